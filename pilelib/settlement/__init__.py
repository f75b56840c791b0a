"""Settlement under working load, after Yokoyama, with the friction law f = ks·xᵐ·vⁿ.

Here x is the depth and v the pile's movement there, both in m, and f is in kPa. So `ks` is in
kN/m^(2+m+n), and the paper's values, in tf and m, need only multiplying by `units.TF`. Start with
`head_settlement`. Equation numbers are those of the paper, "Non-linear Behavior of Axially Loaded
Pile under Working Load".
"""

from pilelib.settlement._borehole import from_borehole
from pilelib.settlement._finite import (
    Similarity,
    characteristic_length,
    dimensionless,
    similarity,
    solve,
)
from pilelib.settlement._fit import Fit, fit
from pilelib.settlement._formula import (
    Profile,
    head_settlement,
    ks_from_N,
    rebound,
    residual_settlement,
    semi_infinite,
)

__all__ = [
    "Fit", "Profile", "Similarity", "characteristic_length", "dimensionless", "fit",
    "from_borehole", "head_settlement", "ks_from_N", "rebound", "residual_settlement",
    "semi_infinite", "similarity", "solve",
]  # fmt: skip
