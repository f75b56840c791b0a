"""Settlement of steel pipe piles with open and closed tips, after Goto and Katsumi.

The tip rests on an elastic half-space. A closed tip is a loaded disc. An open tip is the ring of
steel alone, with no help from the soil inside, so a real pile lies between the two. Start with
`head_settlement`. Equation numbers are those of the paper, "Fundamental Studies on Settlements of
Large Diameter Steel Pipe Piles".
"""

from pilelib.pipe._borehole import from_borehole
from pilelib.pipe._shaft import Profile, head_load_ratio, head_settlement, profile
from pilelib.pipe._tip import (
    back_calculate_kv,
    disc_settlement,
    load_ratio,
    modulus_from_kv,
    ring_settlement,
)

__all__ = [
    "Profile", "back_calculate_kv", "disc_settlement", "from_borehole", "head_load_ratio",
    "head_settlement", "load_ratio", "modulus_from_kv", "profile", "ring_settlement",
]  # fmt: skip
