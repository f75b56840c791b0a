"""Identical vertical piles under one cap, which itself does not bear on the ground.

`positions` are the (x, y) of the piles' centres, in m: `grid` makes a rectangle of them.
"""

from pilelib.group._axial import CapResult, block_capacity, from_borehole, pile_stiffness, rigid_cap
from pilelib.group._lateral import RowsResult, lateral, p_multiplier
from pilelib.group._layout import grid

__all__ = [
    "CapResult", "RowsResult", "block_capacity", "from_borehole", "grid", "lateral",
    "p_multiplier", "pile_stiffness", "rigid_cap",
]  # fmt: skip
