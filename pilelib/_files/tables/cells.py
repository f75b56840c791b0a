"""Tables, rows and cells, whatever kind of file they came from."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import NamedTuple, TypeAlias

Cell: TypeAlias = str | float

# Minus signs, apostrophes and powers. Left to NFKC, a power would become one more digit.
_SIGNS = str.maketrans("−–▲△’⁰¹²³⁴⁵⁶⁷⁸⁹", "----'0123456789")
_POWERS = str.maketrans({digit: f"^{digit}" for digit in "⁰¹²³⁴⁵⁶⁷⁸⁹"} | {"⁻": "^-"})


class Merged(str):
    """An empty cell that is part of the one on its left."""


class Row(NamedTuple):
    number: int  # as the user sees it in the file
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, eq=False)
class Table:
    rows: Callable[[], Iterator[Row]]  # they are read only when asked for
    name: str = ""  # of a worksheet
    hidden: bool = False
    separator: str = ""  # of a text


def as_cell(value: object) -> Cell:
    """A value from a workbook or a data frame."""
    if isinstance(value, float | int | Real) and not isinstance(value, bool):
        return float(value) if value == value else ""  # NaN is a frame's empty cell
    return "" if value is None or str(value) in ("<NA>", "NaT") else str(value)


def tidy(cell: Cell) -> str:
    """As text, with plain characters for full-width ones, and single spaces."""
    if isinstance(cell, float):
        return f"{cell:.12g}"
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_POWERS).translate(_SIGNS))
    return " ".join(cell.split())


def listed(rows: Sequence[int]) -> str:
    more = f" and {len(rows) - 10} more" if len(rows) > 10 else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:10]))}{more}"
