"""Numbers that were derived from a log, each with the rule that gave it.

The papers' methods return them in an estimate, whose names and signs are those of `winkler`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from pilelib._core import Array, Caution, Result, Values, about
from pilelib._core.display import html_table, text_table

_HEADER = ("Depth (m)", "Quantity", "Value", "Rule")


class Constant(NamedTuple):
    """One derived `value`, which holds from `top` to `bottom` (m). It is a mean, if it varies.

    >>> print(Constant("qu", 50.0, "kPa", "12.5·N", 2, 6))
    2 to 6 m: qu = 50 kPa (12.5·N).
    """

    name: str
    value: float
    unit: str
    rule: str
    top: float
    bottom: float

    @property
    def _cells(self) -> tuple[str, str, str, str]:
        value = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        depth = f"{self.top:.4g} to {self.bottom:.4g}"
        return depth, self.name, f"{value} {self.unit}".rstrip(), self.rule

    def __str__(self) -> str:
        return "{} m: {} = {} ({}).".format(*self._cells)


class Constants:
    """A list of `Constant`s that shows itself as a table. Index it by name for a value.

    >>> Constants([Constant("qu", 50.0, "kPa", "12.5·N", 2, 6)])["qu"]
    50.0
    """

    def __init__(self, rows: Iterable[Constant]) -> None:
        self._rows = tuple(rows)

    def __iter__(self) -> Iterator[Constant]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, name: str) -> float:
        values = [row.value for row in self._rows if row.name == name]
        if len(values) != 1:
            raise KeyError(f"{len(values)} rows are named {name!r}; loop over them to choose.")
        return values[0]

    def __repr__(self) -> str:
        return text_table([_HEADER, *(row._cells for row in self._rows)])

    def _repr_html_(self) -> str:
        return html_table(_HEADER, (row._cells for row in self._rows))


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
