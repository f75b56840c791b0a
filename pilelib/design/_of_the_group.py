"""The checks on the piles together with the ground between and below them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from pilelib import Borehole, PileError, downdrag, group
from pilelib._core import Result
from pilelib._core.cautions import withheld
from pilelib.capacity._reliance import UNKNOWN
from pilelib.design._inputs import Brief, Case
from pilelib.design._of_a_pile import on_the_ground
from pilelib.design._support import Support
from pilelib.design._verdict import Check, judged, unmade
from pilelib.pile import _required
from pilelib.units import MM


class Settled(NamedTuple):
    check: Check
    low: float
    high: float
    raft: group.Raft


def _doubt(*results: Result | None) -> str:
    notes = (note for result in results if result for note in result._cautions)
    return UNKNOWN * any(note.kind == "unknown ground" for note in notes)


def as_a_block(brief: Brief, log: Borehole, case: Case) -> Iterator[Check]:
    pile, xy = brief.cap.pile, brief.cap._xy
    if case.down < 0:
        F, up = brief.factors._of("pull", case), group.uplift_block(pile, log, positions=xy)
        how = f"The pull on the cap, against {up.weight:,.0f} kN of soil and {up.shear:,.0f} kN"
        how += f" of shear, over {F:g}."
        row = judged("block uplift", case.name, -case.down, up.ultimate_load / F, "kN", how)
        yield row._unless(_doubt(up), only="fails")
    if case.down > 0:
        F = brief.factors._of("push", case)
        weak = group.weak_layer(pile, case.down, log, positions=xy)
        name, how = "weak layer", "No clay or peat is known to lie within reach of the tips."
        if weak.depth is not None:
            name = "block" if weak.depth < pile.length + pile.diameter else name
            how = f"The load on the cap, against {weak.ultimate_load:,.0f} kN on su = {weak.su:.0f}"
            how += f" kPa at {weak.depth:.1f} m, over {F:g}."
        row = judged(name, case.name, case.down, weak.ultimate_load / F, "kN", how)
        screen = f"a cautious screen cannot clear the clay at {weak.depth or 0:.1f} m"
        row = row._unless(screen, name != "block", only="fails")
        yield row._unless(_doubt(weak), only="passes")


def under_the_fill(support: Support, log: Borehole, case: Case) -> downdrag.Dragged | None:
    """None if the pile cannot carry its load in the first place."""
    push = max(on_the_ground(support, case).max(), 0)
    try:
        return downdrag.dragged(log, [*support.capacities.values()], push, support.brief.fill)
    except PileError:
        return None


def drag_as_a_load(support: Support, case: Case, drag: downdrag.Dragged | None) -> Check:
    if drag is None:
        return unmade("downdrag", case.name, "the pile cannot carry its own load")
    F = support.brief.factors.downdrag
    how = (
        f"The fill settles the surface by {drag.surface_settlement / MM:.0f} mm. The load and the "
        f"drag down to {drag.depth:.1f} m, against {drag.support:,.0f} kN below there, over {F:g}."
    )
    row = judged("downdrag", case.name, drag.force, drag.support / F, "kN", how)
    return row._unless(support.doubt or _doubt(drag))


def settlement(
    support: Support, log: Borehole, case: Case, drag: downdrag.Dragged | None
) -> Settled:
    brief, demand, elastic = support.brief, support.demand(case), support.elastic
    pile, xy = brief.cap.pile, brief.cap._xy
    push = max(demand.axial.max(), 0)  # under a moment, every pile is given the worst one's load
    load, in_the_air = push * len(xy), push * brief.cap.height / _required(pile, "EA")
    bare = filled = group.raft(pile, load, log, positions=xy, fill=brief.fill)
    if brief.fill:
        with withheld():  # it reaches less deep, so it has nothing new to say
            bare = group.raft(pile, load, log, positions=xy)
    springs = 0.0  # the raft misses each pile's own slip, so springs give a floor
    if r := demand.state:
        neighbours = load * elastic.settlement * (1 - 1 / elastic.settlement_ratio)
        springs = float(r.settlements.max()) + neighbours

    def total(end: str, added: float) -> float:
        alone, with_fill = (getattr(raft, end) + in_the_air for raft in (bare, filled))
        return float(max(max(alone, springs) + added, with_fill))

    added, most_added = (drag.added_settlement, drag.most_added) if drag else (0, 0)
    low, found, high = total("low", added), total("settlement", added), total("high", most_added)
    how = (
        f"The larger of the raft's {(bare.settlement + in_the_air) / MM:.1f} mm and "
        f"{springs / MM:.1f} mm for the piles on springs with their neighbours."
    )
    if brief.fill:
        how += f" Downdrag adds {added / MM:.1f} mm. The raft under the fill as well gives"
        how += f" {(filled.settlement + in_the_air) / MM:.1f} mm."
    how += f" The range is {low / MM:.0f} to {high / MM:.0f} mm."
    if (limit := brief.allowed_settlement) is None:
        why = "it has no limit; give allowed_settlement="
        row = Check("settlement", case.name, found, math.nan, "not checked", "m", how, why)
        return Settled(row, low, high, filled)
    row = judged("settlement", case.name, found, limit, "m", how)
    # Unknown ground below can only add to the raft, so a raft that fails without it has failed.
    row = row._unless(support.doubt, filled.settlement <= limit, only="fails")
    row = row._unless(support.doubt or _doubt(filled, drag), only="passes")
    row = row._unless("the loads on the piles could not be found", demand.error, only="passes")
    row = row._unless(f"it may reach {high / MM:.0f} mm", high > limit, only="passes")
    return Settled(row, low, high, filled)
