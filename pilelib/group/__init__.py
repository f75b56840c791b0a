"""Identical vertical piles under one cap, which itself does not bear on the ground.

`positions` are the (x, y) of the piles' centres, in m: `grid` makes a rectangle of them.
`tilting_cap` shares the loads among the piles, and `raft` gives the settlement. `design.check`
joins all that is here into one verdict.
"""

from pilelib.group._axial import CapResult, from_borehole, pile_stiffness, rigid_cap
from pilelib.group._block import UpliftBlock, WeakLayer, block_capacity, uplift_block, weak_layer
from pilelib.group._cap import TiltingResult, tilting_cap
from pilelib.group._lateral import RowsResult, lateral, p_multiplier
from pilelib.group._layout import grid
from pilelib.group._raft import Raft, raft, raft_stress

__all__ = [
    "CapResult", "Raft", "RowsResult", "TiltingResult", "UpliftBlock", "WeakLayer",
    "block_capacity", "from_borehole", "grid", "lateral", "p_multiplier", "pile_stiffness", "raft",
    "raft_stress", "rigid_cap", "tilting_cap", "uplift_block", "weak_layer",
]  # fmt: skip
