"""Reasons not to trust a capacity. The thresholds are our own judgement."""

from collections.abc import Iterator

import numpy as np

from pilelib._core import Caution
from pilelib.capacity._method import BELOW, Method
from pilelib.pile import _CONCRETE, _STEEL, Pile

_WEAKER = 0.5  # ground with less than this share of the bearing is another layer
_SEAM = 0.2  # m; anything thinner is averaged away
_EMBEDMENT = 2  # diameters
_SHORTEST = 5  # diameters
_STRAIN = 0.001  # 205 MPa in steel, and 25 to 35 MPa in concrete
_SOFT_QU, _SOFT_THICKNESS = 50, 3  # kPa and m, of clay that may drag
_LOOSE_N, _LIQUEFIES_TO = 10, 20  # and m
_WIDEST_DRIVEN = 0.8  # m, if solid


def cautions(method: Method, length: float, ultimate_load: float) -> Iterator[Caution]:
    yield from _of_the_pile(method, length, ultimate_load)
    yield from _of_the_tip(method, length)
    yield from method.outside_its_range(length)
    yield from _of_the_ground(method, length)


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


def _of_the_tip(method: Method, length: float) -> Iterator[Caution]:
    ground, D = method.ground, method.D
    reach = length + BELOW * D
    if method.bottom < reach - 1e-9:
        said = (
            f"The log ends {method.bottom - length:.1f} m below the tip, and should go {BELOW} "
            f"diameters below, to {reach:.1f} m. The ground is assumed to go on unchanged."
        )
        yield Caution("unknown ground", said, [(method.bottom, reach)])
    tip = np.array([length])
    seams = ground.mean(method.bearing, ground.depth - _SEAM / 2, ground.depth + _SEAM / 2)
    counted = max(method.pressure(tip)[0], method.around(tip, 1, 0)[0])
    under = ground.within(length, min(reach, method.bottom - _SEAM))
    if weak := ground.where(under & (seams < _WEAKER * counted)):
        said = f"Weaker ground lies within {BELOW} diameters below the tip, at {weak}."
        said += " The tip could punch into it, which no method here checks."
        yield Caution("weak layer", said, weak)
    layer = method.around(tip, 0, _EMBEDMENT)[0]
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
            "the tip. That is too little for sound rock, and may be too much for chalk, or over "
            "voids."
        )
        yield Caution("range", said, rock)
    if not method.supports[shaft][-1]:
        said = "The tip is in made ground or peat, which is not counted on for any support."
        yield Caution("tip", said, [(length, length)])
    if hard := ground.where(used & ground.cohesive & ground.refused & method.supports):
        said = f"The clay at {hard} takes its strength from a refusal of the sampler, which may"
        yield Caution("refusal", f"{said} only have met a stone.", hard)
    soft_clay = ground.cohesive & (ground.qu <= _SOFT_QU)
    if (
        soft := ground.where(shaft & (soft_clay | (ground.soil == "peat")))
    ).total > _SOFT_THICKNESS:
        said = (
            f"The soft ground at {soft} may settle under fill or pumping. It would then drag the "
            "pile down (negative skin friction). Check the force and settlement."
        )
        yield Caution("downdrag", said, soft)
    wet = (ground.depth > ground.water_table) & (ground.depth < _LIQUEFIES_TO)
    loose = ground.where(used & wet & (ground.soil == "sand") & (ground.N < _LOOSE_N))
    if loose.total > 1:
        said = f"The loose, wet sand at {loose} may liquefy. That is not checked."
        yield Caution("liquefaction", said, loose)
