"""A column's cells as numbers. A cell that cannot be read is NaN, and is refused only if used."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pilelib._core import Array
from pilelib._files.load_tests import unit_names
from pilelib._files.load_tests.body import Body
from pilelib._files.load_tests.unit_names import Quantity, Unit
from pilelib._files.tables import numbers
from pilelib._files.tables.cells import Cell, tidy


class Fault(NamedTuple):
    said: str
    needs_mark: bool = False  # the decimal mark, which the user can give


_EMPTY = Fault("the cell is empty")


@dataclass(frozen=True, eq=False)
class Column:
    index: int  # from 0
    header: str
    values: Array  # as written, with one for each of the body's rows
    unit: Unit | None
    faults: dict[int, Fault]  # by position in `values`
    suffixes: dict[int, str]  # units written after the values

    @property
    def size(self) -> float:
        """Of its unit, once that is settled."""
        assert self.unit
        return self.unit.size

    def at(self, positions: list[int]) -> "Column":
        def kept(texts: dict[int, Any]) -> dict[int, Any]:
            return {new: texts[old] for new, old in enumerate(positions) if old in texts}

        values, faults, suffixes = self.values[positions], kept(self.faults), kept(self.suffixes)
        return Column(self.index, self.header, values, self.unit, faults, suffixes)

    def is_empty(self, position: int) -> bool:
        return self.faults.get(position) == _EMPTY

    def __str__(self) -> str:
        return described(self.index, self.header)


def described(index: int, header: str) -> str:
    return f"column {index + 1}" + (f" ({header[:60]!r})" if header else "")


def decimal_mark(body: Body) -> str | None:
    """The mark that the first telling number uses. Any number that disagrees is refused later."""
    order: tuple[Quantity, ...] = ("settlement", "load")
    for quantity in order:
        for index in body.header.candidates[quantity]:
            thousands = _may_be_thousands(body.header.name(index), quantity)
            for row in body.rows:
                cell = row.at(index)
                if isinstance(cell, str) and (mark := numbers.decimal_mark(tidy(cell), thousands)):
                    return mark
    return "." if body.separator == "," else None


def _may_be_thousands(header: str, quantity: Quantity) -> bool:
    """A settlement of 1,250 is one and a quarter, unless it is in a dial's small divisions."""
    unit = unit_names.in_header(header, quantity)
    return quantity == "load" or (unit is not None and unit.size < 1e-3)


def parse(body: Body, index: int, quantity: Quantity, mark: str | None) -> Column:
    header = body.header.name(index)
    thousands = _may_be_thousands(header, quantity)
    values, faults, suffixes = np.full(len(body.rows), np.nan), {}, {}
    for position, row in enumerate(body.rows):
        cell: Cell = row.at(index)
        if isinstance(cell, float) and np.isfinite(cell):
            values[position] = cell
            continue
        try:
            values[position], suffix = numbers.number(text := tidy(cell), mark, thousands)
        except numbers.NotANumber as fault:
            needs_mark = isinstance(fault, numbers.NoDecimalMark)
            faults[position] = Fault(f"{text!r:.40} {fault}", needs_mark) if text else _EMPTY
        else:
            if suffix:
                suffixes[position] = suffix
    after_values = unit_names.named(next(iter(suffixes.values()), ""), quantity)
    unit = unit_names.in_header(header, quantity) or after_values
    return Column(index, header, values, unit, faults, suffixes)
