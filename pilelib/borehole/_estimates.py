"""What the papers' methods return when they start from a borehole.

The names and signs are those of the `winkler` results, so that the same plots serve both.
"""

from dataclasses import dataclass, field
from typing import Any, Self

from pilelib._core import Array, Caution, Result, Values, about
from pilelib.borehole._constants import Constant, Constants


@dataclass(frozen=True, repr=False, eq=False)
class AxialEstimate(Result):
    """One value, or one row along `depth`, for each load. A push is positive, a pull negative."""

    load: Values = field(metadata=about("at the head", "kN"))
    head_displacement: Values = field(metadata=about("at ground level", "m"))
    ultimate_load: float = field(metadata=about("in size, with no factor of safety", "kN"))
    depth: Array
    displacement: Array
    force: Array
    friction: Array
    constants: Constants
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))

    @classmethod
    def of(cls, r: Any, ultimate_load: float, constants: list[Constant], sign: int = 1) -> Self:
        """From a method's own result `r`."""
        head = sign * r.load, sign * r.head_displacement
        along = sign * r.displacement, sign * r.force, sign * r.friction
        return cls(*head, ultimate_load, r.depth, *along, Constants(constants))


@dataclass(frozen=True, repr=False, eq=False)
class LateralEstimate(Result):
    """One value for each load. `analysis` has the rest of what the method finds."""

    load: Values = field(metadata=about("at the head", "kN"))
    head_displacement: Values = field(metadata=about("at the load", "m"))
    max_moment: Values = field(metadata=about("largest in size, the head included", "kN·m"))
    ultimate_load: float = field(metadata=about("with no factor of safety", "kN"))
    analysis: Any
    constants: Constants
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))
