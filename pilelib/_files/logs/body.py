"""The rows of a plain table, with their cells found by quantity."""

from pilelib._files.logs.headers import Column, is_unit, unit_in
from pilelib._files.tables import numbers
from pilelib._files.tables.cells import Row, Table, tidy
from pilelib.errors import PileError

_EMPTY = ("", "-", "--", "—", "ー", "n/a", "na")
_WORDS = ("soil", "hole")


class Body:
    def __init__(self, table: Table, header: Row, columns: dict[int, Column]) -> None:
        rows = [row for row in table.rows() if any(map(tidy, row.cells))]
        self.separator = table.separator
        self.above = [row for row in rows if row.number < header.number]
        self.rows = [r for r in rows if r.number > header.number and r.cells != header.cells]
        if self.rows and all(is_unit(cell) for cell in self.rows[0].cells if tidy(cell)):
            units = self.rows.pop(0)
            columns = {
                i: c._replace(unit=c.unit or unit_in(units.at(i))) for i, c in columns.items()
            }
        self.index: dict[str, int] = {}
        for i, found in columns.items():
            if self.index.setdefault(found.quantity, i) != i and found.quantity != "soil":
                raise PileError(f"Two columns hold {found.quantity}. Remove or rename one.")
        self.columns = {quantity: columns[i] for quantity, i in self.index.items()}
        self._soils = [i for i, found in columns.items() if found.quantity == "soil"]
        self.unread = [tidy(c) for i, c in enumerate(header.cells) if tidy(c) and i not in columns]
        for row in self.rows:
            if any(map(tidy, row.cells[len(header.cells) :])):
                raise PileError(
                    f"Row {row.number} has more cells than the header. If a description or a "
                    "number holds a comma, put it in quotation marks."
                )
        self.mark: str | None = None

    def text(self, row: Row, quantity: str) -> str:
        return tidy(row.at(self.index[quantity])) if quantity in self.index else ""

    def soil(self, row: Row) -> str:
        """Where there is a name and a description too, the name comes first."""
        return ". ".join(filter(None, (tidy(row.at(i)) for i in self._soils)))

    def find_decimal_mark(self) -> None:
        quantities = [quantity for quantity in self.index if quantity not in _WORDS]
        cells = (row.at(self.index[quantity]) for row in self.rows for quantity in quantities)
        marks = (numbers.decimal_mark(tidy(c), True) for c in cells if isinstance(c, str))
        self.mark = next(filter(None, marks), None)

    def value(self, row: Row, quantity: str) -> float | None:
        """In kN and m, or None if the cell is empty."""
        if (text := self.text(row, quantity)).lower() in _EMPTY:
            return None
        if isinstance(cell := row.at(self.index[quantity]), float):
            return cell * self.columns[quantity].size
        try:
            value, unit = numbers.number(text, self.mark, True)
        except numbers.NotANumber as fault:
            raise PileError(f"Row {row.number}: {quantity} {text!r:.40} {fault}.") from None
        if unit and not is_unit(unit):
            raise PileError(f"Row {row.number}: {quantity} {text!r:.40} is not a number.")
        return value * Column(quantity, unit.lower() or self.columns[quantity].unit).size

    def required(self, row: Row, quantity: str) -> float:
        if (value := self.value(row, quantity)) is None:
            raise PileError(f"Row {row.number} has no {quantity}. Fill it in, or remove the row.")
        return value
