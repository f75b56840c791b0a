"""The checks on the worst pile: of the ground around it, and of its section."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pilelib._core import Array
from pilelib.capacity import _reliance
from pilelib.design._inputs import Case, Foundation
from pilelib.design._support import Demand, Support
from pilelib.design._verdict import Check, judged, unmade
from pilelib.downdrag import Dragged
from pilelib.group._bounds import column_strength
from pilelib.winkler._tied import NoBalance

_ENDLESS = 1e9  # times the load: the ground is not asked for any side support
_LITTLE = 0.025  # m of compression beside the pile
_THINNEST_WALL = 100  # diameter over wall; a thinner pipe may buckle locally before it yields


def on_the_ground(support: Support, case: Case) -> Array:
    """The axial loads that the ground is checked for. No code asks for the corners' extra share."""
    demand = support.demand(case)
    return demand.axial if support.brief.method else np.append(demand.axial, demand.cornered)


def with_drag(support: Support, case: Case, drag: Dragged | None) -> Iterator[Check]:
    alone = {row.name: row for row in checks(support, case, 0)}
    for row in checks(support, case, drag.most_drag) if drag else alone.values():
        is_dragged_down = row.name not in alone or alone[row.name].status != "fails"
        yield row._unless(too_little(drag), is_dragged_down, only="fails")


def too_little(drag: Dragged | None) -> str:
    """The drag takes all the friction there is, which is too much if the ground hardly moves."""
    if drag and drag.surface_settlement - drag.ground_settlement[-1] < _LITTLE:
        return "the ground settles so little that this drag is only an upper limit"
    return ""


def checks(support: Support, case: Case, drag: float) -> Iterator[Check]:
    """`drag` (kN) is what settling ground adds to the force in the section."""
    demand, loads = support.demand(case), on_the_ground(support, case)
    rows = [*_bearing(support, case, loads.max()), *_uplift(support, case, -loads.min())]
    rows += _section(support, case, demand, drag)
    if case.side or case.moment:
        sideways = [_bending(support, case, demand, drag), *_sideways(support, case, demand)]
        rows += [row._unless(support.side_doubt) for row in sideways]
    if demand.error is None:
        yield from rows
        return
    failure = Check("equilibrium", case.name, math.nan, math.nan, "fails", "", str(demand.error))
    if isinstance(demand.error, NoBalance):
        yield failure._unless(support.doubt)._unless(support.side_doubt, case.side or case.moment)
    else:
        yield failure._unless(str(demand.error))
    for row in rows:
        if not math.isnan(row.found):
            yield row._unless("the loads on the piles could not be found", only="passes")


def _bearing(support: Support, case: Case, push: float) -> Iterator[Check]:
    if push <= 0:
        return
    c, methods = support.least, support.capacities.values()
    F = support.brief.factors._of("push", case)
    weight = _reliance.extra_weight(support.brief.cap.pile, support.log)
    how = f"The push on the worst pile, against {c.ultimate_load:,.0f} kN ({c.method}) over {F:g}"
    how += f", less {weight:,.0f} kN that it weighs beyond the soil." if weight else "."
    row = judged("bearing", case.name, push, c.ultimate_load / F - weight, "kN", how)
    row, needed = row._unless(support.doubt), F * (push + weight) * (1 - 1e-9)
    short = (each for each in methods if each.ultimate_load < needed)
    punches = min(map(_reliance.if_it_punches, methods)) < needed
    row = row._unless(_reliance.without_a_rule(short), only="fails")
    yield row._unless(_reliance.PUNCHES, punches, only="passes")


def _uplift(support: Support, case: Case, pull: float) -> Iterator[Check]:
    cap, F = support.brief.cap, support.brief.factors._of("pull", case)
    weight = _reliance.net_weight(cap.pile, support.log, cap.tip, cap.height)
    if pull <= min(weight, 0):
        return
    c = min(support.capacities.values(), key=lambda c: c.uplift_load)
    how = (
        f"The pull on the worst pile, against {c.uplift_load:,.0f} kN of friction ({c.method}) "
        f"over {F:g}, and {weight:+,.0f} kN for its weight less buoyancy."
    )
    row = judged("uplift", case.name, pull, c.uplift_load / F + weight, "kN", how)
    ground = support.log._slices
    in_rock = bool((ground.soil[ground.within(0, cap.pile.length)] == "rock").any())
    yield row._unless(support.shaft_doubt)._unless(
        "rock is given no friction", in_rock, only="fails"
    )


def is_elastic(cap: Foundation) -> bool:
    """Whether the pile's own yield moment is a resistance: it is steel, or that was given."""
    pile = cap.pile
    return pile._material == "steel" or pile.yield_moment != pile._by_stress


def _squash_load(cap: Foundation) -> float | None:
    """A concrete's comes from its strength, even if its yield moment has been given since."""
    pile = cap.pile
    if pile._by_stress and pile._material != "steel":
        return replace(pile, yield_moment=pile._by_stress).squash_load
    return pile.squash_load


def _pull_resistance(cap: Foundation) -> float:
    of_steel = cap.pile.squash_load if cap.pile._material == "steel" else None
    return cap.pull_resistance or of_steel or math.nan


def _thin_wall(cap: Foundation) -> str:
    is_thin = cap.pile.diameter > _THINNEST_WALL * (cap.pile.wall or math.inf) * (1 + 1e-9)
    return "so thin a wall may buckle before it yields" * is_thin


def _section(support: Support, case: Case, demand: Demand, drag: float) -> Iterator[Check]:
    cap, factors = support.brief.cap, support.brief.factors
    loads = np.append(demand.axial, demand.cornered)
    if (push := loads.max() + drag) > 0:
        F = factors._of("steel" if cap.pile._material == "steel" else "concrete", case)
        what = "The push on the worst pile" + f", with {drag:,.0f} kN of drag" * bool(drag)
        if squash := _squash_load(cap):
            how = f"{what}, against a squash load of {squash:,.0f} kN over {F:g}."
            row = judged("section", case.name, push, squash / F, "kN", how)
            yield row._unless(_thin_wall(cap), only="passes")
        else:
            yield unmade("section", case.name, _missing(cap, "yield_stress"), push)
        yield _buckling(support, case, push, what, F)
    if (pull := -loads.min()) > 0:
        F, resistance = factors._of("steel", case), _pull_resistance(cap)
        how = f"The pull on the worst pile, against {resistance:,.0f} kN over {F:g}."
        if math.isnan(resistance):
            yield unmade("tension", case.name, _missing(cap, "pull_resistance"), pull)
        else:
            yield judged("tension", case.name, pull, resistance / F, "kN", how)


def _buckling(support: Support, case: Case, push: float, what: str, of_section: float) -> Check:
    F, critical = support.brief.factors._of("buckling", case), support.buckling_load
    limit = critical / F
    how = f"{what}, against {critical:,.0f} kN for a straight pile that is free to sway, over {F:g}"
    if squash := _squash_load(support.brief.cap):
        crooked = column_strength(squash, critical)
        limit = min(limit, crooked / of_section)
        how += f"; and {crooked:,.0f} kN for one that is not quite straight, over {of_section:g}"
    row = judged("buckling", case.name, push, limit, "kN", f"{how}.")
    # Untested ground has been taken as weak, but that under open water as too strong.
    return row._unless(support.side_doubt, row.status == "fails" or support.starts_in_water)


def _missing(cap: Foundation, name: str) -> str:
    wanted = "yield_stress" if cap.pile._material == "steel" else name
    return f"its strength is not known; give {wanted}="


def _bending(support: Support, case: Case, demand: Demand, drag: float) -> Check:
    cap, F = support.brief.cap, support.brief.factors._of("steel", case)
    M = np.tile(demand.moments, 2)
    P = np.append(demand.axial, demand.cornered)
    resistance = cap.moment_resistance or (cap.pile.yield_moment if is_elastic(cap) else None)
    if not resistance:
        return unmade("bending", case.name, _missing(cap, "moment_resistance"), M.max(), "kN·m")
    if cap.moment_resistance and cap.pile._material != "steel":
        squash = math.inf  # that resistance has allowed for the push already
    elif of_section := _squash_load(cap):
        squash = column_strength(of_section, support.buckling_load)
    else:
        return unmade("bending", case.name, _missing(cap, "yield_stress"), M.max(), "kN·m")
    of_pull = np.where(P < 0, -P / _pull_resistance(cap), 0)
    taken = np.maximum((P + drag) / squash, of_pull)
    if np.isnan(taken).any():
        return unmade("bending", case.name, _missing(cap, "pull_resistance"), M.max(), "kN·m")
    i = np.argmax(M / resistance + taken)
    how = (
        f"The largest moment in the worst pile, against {resistance:,.0f} kN·m × (1/{F:g} − "
        f"{taken[i]:.3f}). That last share is taken by its axial load."
    )
    row = judged("bending", case.name, M[i], resistance * (1 / F - taken[i]), "kN·m", how)
    return row._unless(_thin_wall(cap), only="passes")


def _sideways(support: Support, case: Case, demand: Demand) -> Iterator[Check]:
    brief, F = support.brief, support.brief.factors._of("push", case)
    load, unit = (abs(case.side), "kN") if case.side else (abs(case.moment), "kN·m")
    if demand.error is None and demand.side_factor < _ENDLESS:
        most = load * demand.side_factor
        how = f"The load on the cap, against {most:,.0f} {unit} over {F:g}. That is the soil's"
        how += " limit, for piles that never yield. Long piles fail in bending far sooner."
        yield judged("sideways", case.name, load, most / F, unit, how)
    limit = brief.allowed_sway or brief.allowed_settlement
    if limit is None:
        yield unmade("sway", case.name, "it has no limit; give allowed_sway=", demand.sway, "m")
        return
    row = judged("sway", case.name, demand.sway, limit, "m", "The cap's movement, as it tilts.")
    borrowed = "that limit is the settlement's; give allowed_sway="
    yield row._unless(borrowed, not brief.allowed_sway, only="fails")
