"""Reasons not to trust a capacity. The thresholds are our own judgement."""

from collections.abc import Iterator

import numpy as np

from pilelib._core import Caution
from pilelib.borehole import _untested
from pilelib.capacity._method import BELOW, Method
from pilelib.pile import _CONCRETE, _STEEL, Pile

_WEAKER = 0.5  # ground with less than this share of the bearing is another layer
_SEAM = 0.2  # m; anything thinner is averaged away
_EMBEDMENT = 2  # diameters
_SHORTEST = 5  # diameters
_STRAIN = 0.001  # 205 MPa in steel, and 25 to 35 MPa in concrete
_SOFT_QU, _SOFT_THICKNESS = 50, 3  # kPa and m, of clay that may drag
_GUESSED = 0.5  # diameters; less untested ground than this, around the tip, is only listed
LOOSE_N, LIQUEFIES_TO = 20, 20  # and m
_WIDEST_DRIVEN = 0.8  # m, if solid


def cautions(method: Method, length: float, ultimate_load: float) -> Iterator[Caution]:
    yield from _of_the_pile(method, length, ultimate_load)
    yield from _of_the_tip(method, length)
    yield from _of_untested_ground(method, length)
    yield from method.outside_its_range(length)
    yield from _of_the_ground(method, length)
    yield from _of_what_is_at_stake(method, length)


def _of_the_pile(method: Method, length: float, ultimate_load: float) -> Iterator[Caution]:
    pile, squash = method.pile, method.pile.squash_load
    if squash and squash < ultimate_load:
        said = f"The section would yield first, at {squash:,.0f} kN. That is the pile's limit."
        yield Caution("yield", said)._about(pile)
    if not squash and ultimate_load > (limit := _STRAIN * (pile.EA or _likely_EA(pile))):
        said = f"The section may yield first: at {limit:,.0f} kN its strain is about 0.1 %."
        yield Caution("yield", f"{said} Give yield_stress=, to have this checked.")._about(pile)
    solid = pile._worked_out and pile.wall is None
    if method.installation == "driven" and solid and pile.diameter > _WIDEST_DRIVEN:
        said = "A solid pile this wide is seldom driven. If it is bored, give installation='bored'."
        yield Caution("input", said)
    if length < _SHORTEST * pile.diameter:
        said = f"The pile is under {_SHORTEST} diameters long, and these methods are for deep tips."
        yield Caution("range", said)


def _likely_EA(pile: Pile) -> float:
    return _STEEL * pile.perimeter * pile.wall if pile.wall else _CONCRETE * pile.tip_area


def _of_untested_ground(method: Method, length: float) -> Iterator[Caution]:
    ground, reach = method.ground, length + BELOW * method.D
    if method.bottom < reach - 1e-9:
        what = "log" if method.bottom == ground.bottom else "sounding"
        said = (
            f"The {what} ends {method.bottom - length:.1f} m below the tip, and should go {BELOW} "
            f"diameters below, to {reach:.1f} m. That ground is unknown, and is taken to be like "
            "the weakest in the last 2 m."
        )
        yield Caution("unknown ground", said, [(method.bottom, reach)])
    at_the_tip = method.guessed & ground.within(length - method.D, reach)
    beside = method.guessed & ground.within(0, length) & (ground.soil != "rock")
    told = at_the_tip & (ground.where(at_the_tip).total > _GUESSED * method.D)
    told |= at_the_tip & method.left_out
    told |= beside & (ground.where(beside).total > _untested.SHARE * length)
    told |= beside & ground.unknown
    if told.any():
        yield method.doubt(told)


def _of_the_tip(method: Method, length: float) -> Iterator[Caution]:
    ground, D = method.ground, method.D
    reach = length + BELOW * D
    tip = np.array([length])
    seams = ground.mean(method.bearing, ground.depth - _SEAM / 2, ground.depth + _SEAM / 2)
    counted = max(method.pressure(tip)[0], method.around(method.bearing, tip, 1, 0)[0])
    under = ground.within(length, min(reach, method.bottom - _SEAM))
    if weak := ground.where(under & (seams < _WEAKER * counted)):
        said = f"Weaker ground lies within {BELOW} diameters below the tip, at {weak}."
        said += " The tip could punch into it, which no method here checks."
        yield Caution("weak layer", said, weak)
    layer = method.around(method.bearing, tip, 0, _EMBEDMENT)[0]
    over = ground.within(length - _EMBEDMENT * D, length)
    if (weak := ground.where(over & (seams < _WEAKER * layer))) and length >= _SHORTEST * D:
        inside = length - weak[-1][1]
        state = f"is only {inside:.1f} m into" if inside > 0.05 else "has not entered"
        said = (
            f"The tip {state} the bearing layer. With a penetration under {_EMBEDMENT} diameters "
            "its resistance is doubtful, for that layer may lie deeper at the pile than in the log."
        )
        yield Caution("embedment", said, weak)


def _of_the_ground(method: Method, length: float) -> Iterator[Caution]:
    ground = method.ground
    shaft, used = ground.within(0, length), ground.within(0, length + BELOW * method.D)
    if rock := ground.where(used & (ground.soil == "rock")):
        said = (
            f"No method here is for rock ({rock}). It is given no friction, and a soil's rule at "
            "the tip, with a ceiling. Sound rock may bear more, and chalk, broken rock or rock "
            "over voids less."
        )
        yield Caution("range", said, rock)
    if not method.supports[shaft][-1]:
        is_made = (ground.made | (ground.soil == "peat"))[shaft][-1]
        what = "made ground or peat" if is_made else "water or unknown ground"
        said = f"The tip is in {what}, which is not counted on for any support."
        yield Caution("tip", said, [(length, length)])
    if hard := ground.where(used & ground.cohesive & ground.refused & method.supports):
        said = f"The clay at {hard} takes its strength from a refusal of the sampler, which may"
        yield Caution("refusal", f"{said} only have met a stone.", hard)


def _of_what_is_at_stake(method: Method, length: float) -> Iterator[Caution]:
    """Ground that may turn from a support into a load, and what the method counts on from it."""
    ground = method.ground
    shaft, used = ground.within(0, length), ground.within(0, length + BELOW * method.D)
    soft_clay = ground.has_N & ground.cohesive & (ground.qu <= _SOFT_QU)
    soft = shaft & (soft_clay | (ground.soil == "peat"))
    if (where := ground.where(soft)).total > _SOFT_THICKNESS:
        said = (
            f"The soft ground at {where} may settle under fill or pumping. It would then drag the "
            f"pile down (negative skin friction). {_counted(method, soft, length)} Check the "
            "force and settlement."
        )
        yield Caution("downdrag", said, where)
    wet = (ground.depth > ground.water_table) & (ground.depth < LIQUEFIES_TO)
    loose = used & wet & ground.has_N & (ground.soil == "sand") & (ground.N < LOOSE_N)
    if (where := ground.where(loose)).total > 1:
        said = (
            f"The wet sand at {where} may liquefy: its N is under {LOOSE_N}, which is our own "
            f"rough screen. {_counted(method, loose, length)} Liquefaction is not checked."
        )
        yield Caution("liquefaction", said, where)


def _counted(method: Method, chosen: np.ndarray, length: float) -> str:
    load = method.on_slices(np.array([length]))[0, chosen].sum()
    at_the_tip = chosen[method.ground.within(length - 1e-6, length + method.D)].any()
    more = ", and the tip bears on it too" * bool(at_the_tip)
    return f"By the {method.title} its friction is {load:,.0f} kN{more}."
