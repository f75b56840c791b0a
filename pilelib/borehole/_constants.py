"""Numbers that were derived from a log, each with the rule that gave it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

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
