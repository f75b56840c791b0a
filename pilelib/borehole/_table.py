"""A plain table of strata, or of a cone's readings, in a text file or a workbook."""

import re
from itertools import islice

import numpy as np

from pilelib import _tables
from pilelib._tables import numbers
from pilelib._tables.cells import Row, Table, listed, tidy
from pilelib._tables.source import Source
from pilelib.borehole import _found as f
from pilelib.borehole._headers import Column, column, is_unit, unit_in
from pilelib.borehole._records import Sounding
from pilelib.borehole._soils import GRANULAR, classify
from pilelib.errors import PileError

_WANTED = _tables.Wanted(
    "borehole log",
    "A table needs the headers top, bottom and soil, and may have N, qu and unit weight. "
    "A sounding needs depth, qc and fs.",
    f.WORDS,
)
_EMPTY = ("", "-", "--", "—", "ー", "n/a", "na")
_WORDS = ("soil", "hole")


class Body:
    """The rows under a header, with their cells found by quantity."""

    def __init__(self, table: Table, header: Row, columns: dict[int, Column]) -> None:
        rows = [row for row in table.rows() if any(map(tidy, row.cells))]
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
        used = self.index.values()
        self.unread = [tidy(c) for i, c in enumerate(header.cells) if tidy(c) and i not in used]
        for row in self.rows:
            if any(map(tidy, row.cells[len(header.cells) :])):
                raise PileError(
                    f"Row {row.number} has more cells than the header. If a description or a "
                    "number holds a comma, put it in quotation marks."
                )
        self.mark: str | None = None

    def text(self, row: Row, quantity: str) -> str:
        return tidy(row.at(self.index[quantity])) if quantity in self.index else ""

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


def read(
    source: Source,
    hole: str | None,
    sheet: str | int | None,
    encoding: str | None,
    mark: str | None,
) -> f.Found:
    body, remarks = _tables.find(source, _recognise, _WANTED, sheet=sheet, encoding=encoding)
    if not body.rows:
        raise PileError("The table has a header, but no rows.")
    names = [""]
    for row in body.rows:  # a name written once holds for the rows under it
        names.append(body.text(row, "hole") or names[-1])
    found = f.Found(f.choose_hole(names[1:], hole), remarks=remarks)
    body.rows = [row for row, name in zip(body.rows, names[1:], strict=True) if name == found.name]
    body.mark = mark
    if mark is None:
        body.find_decimal_mark()
    if body.unread:
        found.remarks.append(f"Not read: the columns {', '.join(map(repr, body.unread))}.")
    _water(body, found)
    (_sounding if "fs" in body.index and "depth" in body.index else _strata)(body, found)
    return found


def _recognise(table: Table) -> Body | None:
    for row in islice(table.rows(), 100):
        columns = {i: found for i, cell in enumerate(row.cells) if (found := column(cell))}
        has = {found.quantity for found in columns.values()}
        if {"bottom", "soil"} <= has or ({"depth", "fs"} <= has and has & {"qc", "qt"}):
            return Body(table, row, columns)
        if {"depth", "soil"} <= has:
            raise PileError(
                "The table has one depth for each soil. If that is the base of each stratum, "
                "head it 'bottom'. Otherwise give both 'top' and 'bottom'."
            )
    return None


def _water(body: Body, found: f.Found) -> None:
    """From a column, or from a row such as "Water table (m), 1.5" above the header."""
    found.water = [z for row in body.rows if (z := body.value(row, "water")) is not None]
    for row in body.above:
        label, text = column(row.at(0)), tidy(row.at(1))
        if label and label.quantity == "water" and re.fullmatch(r"\d+([.,]\d\d?)?", text):
            found.water.append(float(text.replace(",", ".")) * label.size)


def _strata(body: Body, found: f.Found) -> None:
    if "N60" in body.index and "N" not in body.index:
        body.index["N"], body.columns["N"] = body.index["N60"], body.columns["N60"]
        found.remarks.append("N60 is read as N, from a hammer that is 60 % efficient.")
    plain = [q for q in ("bottom", "qu", "su", "unit_weight") if q in body.index]
    if plain := [quantity for quantity in plain if not body.columns[quantity].unit]:
        found.remarks.append(f"No unit is given for {', '.join(plain)}: m and kN are assumed.")
    if "top" in body.index and not body.columns["top"].unit:
        body.columns["top"] = Column("top", body.columns["bottom"].unit)
    above = 0.0
    for row in body.rows:
        top = body.required(row, "top") if "top" in body.index else above
        above, soil = body.required(row, "bottom"), body.text(row, "soil")
        measured = {name: body.value(row, name) for name in ("unit_weight", "phi")}
        measured |= {"N": _blow_count(body, row, found), "qu": _strength(body, row, soil)}
        given = {name: value for name, value in measured.items() if value is not None}
        found.strata.append(f.Described(top, above, soil, given, f"Row {row.number}: "))


def _strength(body: Body, row: Row, soil: str) -> float | None:
    qu, su = body.value(row, "qu"), body.value(row, "su")
    if qu and su and abs(qu - 2 * su) > 0.05 * qu:
        raise PileError(f"Row {row.number}: qu is not twice su. Keep the one that you trust.")
    qu = 2 * su if qu is None and su is not None else qu
    kind = classify(soil)
    return None if qu == 0 and kind and kind.soil in (*GRANULAR, "fill") else qu


def _blow_count(body: Body, row: Row, found: f.Found) -> float | None:
    text = body.text(row, "N").lower()
    if re.fullmatch(r"wo[hr]|自沈", text):  # it sank under its own weight
        return 0.0
    if drive := re.fullmatch(r'(\d+) ?(?:/|for) ?(\d+) ?(mm|cm|in|")?', text):
        # With no unit, 50/10 could be in mm, cm or inches, so only its being a refusal is used.
        size = {"mm": 1.0, "cm": 10.0, "in": 25.4, '"': 25.4}.get(drive[3])
        count = float(drive[1])
        if size is None and count < f.REFUSAL:
            raise PileError(f"Row {row.number}: N is {text!r}. Add a unit, as in '{text} cm'.")
        test = f.blows(0, count, float(drive[2]) * size if size else f.DRIVE, stopped=not size)
    elif re.fullmatch(r"r|ref\.?|refusal|[>≥]=? ?([5-9]\d|100)|([5-9]\d|100) ?(\+|以上)", text):
        test = f.blows(0, f.REFUSAL, f.DRIVE, stopped=True)
    else:
        return body.value(row, "N")
    found.remarks.append(f"Row {row.number}: {text!r} is read as N = {test.N:.3g}.")
    return test.N


def _sounding(body: Body, found: f.Found) -> None:
    cone = "qt" if "qt" in body.index else "qc"
    readings = {
        row.number: (body.required(row, "depth"), body.value(row, cone), body.value(row, "fs"))
        for row in body.rows
    }
    # The sleeve trails the cone, so its last few readings are often missing or marked -9999.
    missing = {
        n for n, (_, qc, fs) in readings.items() if qc is None or fs is None or min(qc, fs) < 0
    }
    if len(missing) > len(readings) - 2:
        raise PileError("The sounding needs two rows or more that have both qc and fs.")
    if missing:
        found.remarks.append(
            f"Left out, for a missing or negative value: {listed(sorted(missing))}."
        )
    depth, qc, fs = np.array([v for n, v in readings.items() if n not in missing], float).T
    if not body.columns[cone].unit:  # the two usual units are a thousand apart
        in_MPa = qc.max() < 150
        qc = qc * (1000 if in_MPa else 1)
        found.remarks.append(
            f"qc has no unit. From its size, it is in {'MPa' if in_MPa else 'kPa'}."
        )
    if not body.columns["fs"].unit:
        in_MPa = np.median(fs) < 2e-4 * np.median(qc)
        fs = fs * (1000 if in_MPa else 1)
        found.remarks.append(
            f"fs has no unit. From its size, it is in {'MPa' if in_MPa else 'kPa'}."
        )
    found.cpt = Sounding(depth, qc, fs)
