"""A pile pulled out of ground that forms a shear band, after Sato, Matsushima and Takahashi.

Start with `pull`. Loads and displacements are positive upward. Depth is measured down from the
ground, whereas the paper's z runs up from the tip. Equation numbers are those of the paper, "A
Theoretical Model on Load-Displacement Relationship of Pile Foundation Subjected to Uplift Load".
"""

from pilelib.uplift._borehole import from_borehole
from pilelib.uplift._pull import Curve, Snapshot, friction_from_gauges, pull
from pilelib.uplift._soil import ShearBand, Soil

__all__ = [
    "Curve", "ShearBand", "Snapshot", "Soil", "friction_from_gauges", "from_borehole", "pull",
]  # fmt: skip
