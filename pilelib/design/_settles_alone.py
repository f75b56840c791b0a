"""The settlement of one pile under its working load, for a capacity's sheet and the workbench."""

import math

from pilelib import Borehole, Pile, PileError, capacity, group, winkler
from pilelib._core.cautions import warn, withheld
from pilelib._core.demand import Check, Demand
from pilelib.capacity._working_load import if_known
from pilelib.pile import _CONCRETE, _required
from pilelib.units import MM


def checks(pile: Pile, log: Borehole, found: capacity.Comparison, demand: Demand) -> list[Check]:
    if (load := demand.load) is None or demand.allowed_settlement is None:
        return []
    EA = _required(pile, "EA")
    usual = ", for concrete at 25 GPa" * math.isclose(EA, _CONCRETE * pile.tip_area)
    what = f"Largest settlement of one pile on springs (EA = {EA:,.0f} kN{usual})"
    try:
        moved = [winkler.axial(pile, load, c.ground) for c in found.results.values()]
        with withheld():
            raft = group.raft(pile, load, log, positions=[(0, 0)])
    except PileError as error:
        warn("no answer", f"The settlement could not be found. {error}")
        return [demand.settlement(what, 0)._replace(found="no answer", verdict="not checked")]
    largest = max(float(r.head_displacement) for r in moved)
    row = if_known(demand.settlement(what, largest), found)
    # Springs know nothing of a clay that consolidates below the tip.
    if row.status == "passes" and raft.in_clay > 0 and raft.settlement > demand.allowed_settlement:
        why = f"with the clay below, the equivalent raft gives {raft.settlement / MM:.1f} mm"
        row = row._replace(verdict=f"not checked: {why}")
    return [row]
