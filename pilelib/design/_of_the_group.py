"""The checks on the piles together with the ground between and below them."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from pilelib import Borehole, Caution, Pile, downdrag, group
from pilelib._core import Array, Result, warn_of
from pilelib._core.cautions import withheld
from pilelib.capacity._reliance import UNKNOWN
from pilelib.design._inputs import Case
from pilelib.design._of_a_pile import on_the_ground, too_little
from pilelib.design._support import Support
from pilelib.design._verdict import Check, judged
from pilelib.group._layout import parts
from pilelib.pile import _required
from pilelib.units import MM
from pilelib.winkler._tied import NoBalance

Found = TypeVar("Found")


class Settled(NamedTuple):
    check: Check
    low: float
    high: float
    raft: group.Raft


def _each_part(
    support: Support, loads: Array, solve: Callable[[Array, float], Found], fewest: int = 1
) -> list[tuple[Found, float, str]]:
    """For the whole group and each heavily loaded part: what is found, its load, and its name."""
    cap, found = support.brief.cap, []
    for xy, load in parts(cap.pile, cap._xy, loads.reshape(-1, len(cap._xy))):
        if len(xy) < fewest:
            continue
        with withheld():
            name = "the whole group" if len(xy) == len(cap._xy) else f"{len(xy)} of the piles"
            found.append((solve(xy, load), load, name))
    return found


def _unknown(*results: Result | None) -> list[Caution]:
    notes = (note for result in results if result for note in result._cautions)
    return [note for note in notes if note.kind == "unknown ground"]


def as_a_block(support: Support, log: Borehole, case: Case) -> Iterator[Check]:
    pile, factors, loads = support.brief.cap.pile, support.brief.factors, support.demand(case).axial

    def block(xy: Array, _: float) -> group.UpliftBlock:
        return group.uplift_block(pile, log, positions=xy)

    lifted = _each_part(support, -loads, block, fewest=2)  # one pile has no block
    if lifted:
        up, pull, name = min(lifted, key=lambda part: part[0].ultimate_load / part[1])
        F = factors._of("pull", case)
        how = f"The pull on {name}, against {up.weight:,.0f} kN of soil and {up.shear:,.0f} kN of"
        how += f" shear, over {F:g}."
        row = judged("block uplift", case.name, pull, up.ultimate_load / F, "kN", how)
        yield row._unless(UNKNOWN, _unknown(up), only="fails")
    pushed = _each_part(support, loads, lambda xy, Q: group.weak_layer(pile, Q, log, positions=xy))
    if pushed:
        weak, push, name = min(pushed, key=lambda part: part[0].ultimate_load / part[1])
        unknown = _unknown(*(part[0] for part in pushed))
        warn_of(unknown[:1])
        row = _punching(case, weak, push, name, factors._of("push", case), pile)
        yield row._unless(UNKNOWN, unknown, only="passes")


def _punching(
    case: Case, weak: group.WeakLayer, push: float, of: str, F: float, pile: Pile
) -> Check:
    if weak.depth is None:
        how = "No clay or peat is known where the load adds a tenth or more to the stress."
        return judged("weak layer", case.name, push, math.inf, "kN", how)
    how = f"The load on {of}, against {weak.ultimate_load:,.0f} kN on su = {weak.su:.0f} kPa at"
    how += f" {weak.depth:.1f} m, over {F:g}."
    if weak.depth < pile.length + pile.diameter:
        return judged("block", case.name, push, weak.ultimate_load / F, "kN", how)
    row = judged("weak layer", case.name, push, weak.ultimate_load / F, "kN", how)
    return row._unless(
        f"a cautious screen cannot clear the clay at {weak.depth:.1f} m", only="fails"
    )


def under_the_fill(support: Support, log: Borehole, case: Case) -> downdrag.Dragged:
    push = np.clip(on_the_ground(support, case).max(), 0, support.least.ultimate_load)
    return downdrag.dragged(log, [*support.capacities.values()], push, support.brief.fill)


def drag_as_a_load(support: Support, case: Case, drag: downdrag.Dragged) -> Check:
    F = support.brief.factors.downdrag
    how = (
        f"The fill settles the surface by {drag.surface_settlement / MM:.0f} mm. The load and the "
        f"drag down to {drag.depth:.1f} m, against {drag.support:,.0f} kN below there, over {F:g}."
    )
    row = judged("downdrag", case.name, drag.force, drag.support / F, "kN", how)
    row = row._unless(support.doubt)._unless(UNKNOWN, _unknown(drag))
    return row._unless(too_little(drag), only="fails")


def settlement(
    support: Support, log: Borehole, case: Case, drag: downdrag.Dragged | None
) -> Settled:
    brief, demand, elastic = support.brief, support.demand(case), support.elastic
    pile, xy = brief.cap.pile, brief.cap._xy
    push = max(demand.axial.max(), 0)  # under a moment, every pile is given the worst one's load
    load, in_the_air = push * len(xy), push * brief.cap.height / _required(pile, "EA")

    def rafts(fill: float) -> list[group.Raft]:
        def solve(part: Array, Q: float) -> group.Raft:
            return group.raft(pile, Q, log, positions=part, fill=fill)

        each = _each_part(support, np.full(len(xy), max(push, 1e-3)), solve)
        return [raft for raft, _, _ in each]

    bare = rafts(0)
    filled = rafts(brief.fill) if brief.fill else bare
    raft, unknown = max(filled, key=lambda raft: raft.settlement), _unknown(*filled)
    warn_of(unknown[:1])
    springs = 0.0  # the raft misses each pile's own slip, so springs give a floor
    if r := demand.state:
        neighbours = load * elastic.settlement * (1 - 1 / elastic.settlement_ratio)
        springs = float(r.settlements.max()) + neighbours
    if isinstance(demand.error, NoBalance):
        springs = math.inf

    def largest(rafts: list[group.Raft], end: str = "settlement") -> float:
        return float(max(getattr(raft, end) for raft in rafts) + in_the_air)

    def total(end: str, added: float) -> float:
        alone, with_fill = (largest(each, end) for each in (bare, filled))
        return float(max(max(alone, springs) + added, with_fill))

    least, added, most = (
        (drag.least_added, drag.added_settlement, drag.most_added) if drag else (0,) * 3
    )
    low, found, high = total("low", least), total("settlement", added), total("high", most)
    how = (
        f"The larger of the raft's {largest(bare) / MM:.1f} mm and "
        f"{springs / MM:.1f} mm for the piles on springs with their neighbours."
    )
    if brief.fill:
        how += f" Downdrag adds {added / MM:.1f} mm. The raft under the fill as well gives"
        how += f" {largest(filled) / MM:.1f} mm."
    how += f" The range is {low / MM:.0f} to {high / MM:.0f} mm."
    if math.isinf(found):
        how = "The piles cannot carry this load, so there is no end to it."
    if (limit := brief.allowed_settlement) is None:
        why = "it has no limit; give allowed_settlement="
        row = Check("settlement", case.name, found, math.nan, "not checked", "m", how, why)
        return Settled(row, low, high, raft)
    row = judged("settlement", case.name, found, limit, "m", how)
    # Unknown ground below can only add to the raft, so a raft that fails without it has failed.
    row = row._unless(support.doubt, raft.settlement <= limit, only="fails")
    row = row._unless(support.doubt, only="passes")
    row = row._unless(UNKNOWN, unknown or _unknown(drag), only="passes")
    row = row._unless("the loads on the piles could not be found", demand.error, only="passes")
    row = row._unless(f"it may reach {high / MM:.0f} mm", high > limit, only="passes")
    return Settled(row, low, high, raft)
