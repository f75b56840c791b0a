"""A plain table of strata, or of a cone's readings, in a text file or a workbook."""

import re
from itertools import islice, pairwise

import numpy as np

from pilelib._files import tables
from pilelib._files.logs import found as f
from pilelib._files.logs.columns import Body, Column, column, may_be_a_strength
from pilelib._files.logs.soils import GRANULAR, classify
from pilelib._files.tables.cells import Row, Table, listed, tidy
from pilelib._files.tables.source import Source
from pilelib.errors import PileError
from pilelib.units import MM, _sizes

_WANTED = tables.Wanted(
    "borehole log",
    "A table needs the headers top, bottom and soil, and may have N, qu and unit weight. "
    "A sounding needs depth, qc and fs.",
    f.WORDS,
)
_RANGE = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:-|~|〜|to) ?(\d+(?:[.,]\d+)?) ?m?")
_ASSUMED = {
    "bottom": "depths in m",
    "qu": "qu in kPa",
    "su": "su in kPa",
    "unit_weight": "unit weight in kN/m³",
}
_TEST_SPACING = 3.0  # m; depths that are typically no further apart are those of tests
_TEST_LENGTH = 0.45  # m


def read(
    source: Source,
    hole: str | None,
    sheet: str | int | None,
    encoding: str | None,
    mark: str | None,
) -> f.Found:
    body, remarks = tables.find(source, _recognise, _WANTED, sheet=sheet, encoding=encoding)
    if not body.rows:
        raise PileError("The table has a header, but no rows.")
    names = [""]
    for row in body.rows:  # a name written once holds for the rows under it
        names.append(body.text(row, "hole") or names[-1])
    found = f.Found(f.choose_hole(names[1:], hole), remarks=remarks)
    found.above, found.separator = body.above, body.separator
    body.rows = [row for row, name in zip(body.rows, names[1:], strict=True) if name == found.name]
    body.mark = mark
    if mark is None:
        body.find_decimal_mark()
    if body.unread:
        found.remarks.append(f"Not read: the columns {', '.join(map(repr, body.unread))}.")
    for header in filter(may_be_a_strength, body.unread if "soil" in body.index else ()):
        found.doubt(
            f"the column {header!r} is not read. If it is a clay's strength, head it "
            "qu or su, with its unit."
        )
    _water(body, found)
    (_sounding if "fs" in body.index and "depth" in body.index else _strata)(body, found)
    return found


def _recognise(table: Table) -> Body | None:
    rows = [Row(0, []), *islice(table.rows(), 100), Row(0, [])]
    for row, next_row in pairwise(rows):
        # "From" and "To" may stand under one "Depth (m)", in a second row of the header.
        lower = {i: c for i, cell in enumerate(next_row.cells) if (c := column(cell))}
        columns = {i: c for i, cell in enumerate(row.cells) if (c := column(cell))}
        if {"top", "bottom"} <= (
            below := {c.quantity for c in lower.values()}
        ) and "soil" not in below:
            unit = next((c.unit for c in columns.values() if c.quantity == "depth"), "")
            for i, c in lower.items():
                is_depth = c.quantity in ("top", "bottom")
                columns[i] = c._replace(unit=c.unit or unit * is_depth)
            row = Row(next_row.number, [row.at(i) for i in range(max(len(row.cells), *lower) + 1)])
        has = {found.quantity for found in columns.values()}
        is_log = "soil" in has and has & {"bottom", "depth"}
        if is_log or ({"depth", "fs"} <= has and has & {"qc", "qt"}):
            return Body(table, row, columns)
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
    plain = [q for q in _ASSUMED if q in body.index]
    if plain := [quantity for quantity in plain if not body.columns[quantity].unit]:
        assumed = ", ".join(_ASSUMED[quantity] for quantity in plain)
        found.remarks.append(f"No unit is given, so these are assumed: {assumed}.")
    if {"top", "bottom"} <= body.index.keys() and not body.columns["top"].unit:
        body.columns["top"] = Column("top", body.columns["bottom"].unit)
    if "bottom" not in body.index and not _RANGE.fullmatch(body.text(body.rows[0], "depth")):
        return _a_row_for_each_test(body, found)
    has_tests = "bottom" in body.index and "depth" in body.index
    for row in body.rows:
        test = _blow_count(body, row, found)
        if has_tests and test:
            found.tests.append(test._replace(depth=body.required(row, "depth")))
        if (
            has_tests
            and found.strata
            and body.value(row, "bottom") in (None, found.strata[-1].bottom)
        ):
            if _measured(body, row).items() - found.strata[-1].measured.items():
                raise PileError(
                    f"Row {row.number}: give each stratum's properties on its first row."
                )
            continue  # one more test in the same stratum
        measured = _measured(body, row)
        if test and not has_tests:
            measured |= {"N": test.N, "refused": test.refused}
        top, bottom = _extent(body, row, found.strata[-1].bottom if found.strata else 0.0)
        found.strata.append(
            f.Described(top, bottom, body.soil(row), measured, f"Row {row.number}: ")
        )


def _extent(body: Body, row: Row, above: float) -> tuple[float, float]:
    if "bottom" in body.index:
        top = body.required(row, "top") if "top" in body.index else above
        return top, body.required(row, "bottom")
    if not (ends := _RANGE.fullmatch(text := body.text(row, "depth"))):
        raise PileError(
            f"Row {row.number}: depth is {text!r:.40}; it must be a range, such as 2-5."
        )
    top, bottom = (
        float(end.replace(",", ".")) * body.columns["depth"].size for end in ends.groups()
    )
    return top, bottom


def _a_row_for_each_test(body: Body, found: f.Found) -> None:
    """The soil is known only at the tests, so each boundary is put halfway between two."""
    depths = [body.required(row, "depth") for row in body.rows]
    if len(depths) < 4 or np.median(np.diff(depths)) > _TEST_SPACING:
        raise PileError(
            "The table has one depth for each soil. If that is the base of each stratum, head it "
            "'bottom'. If it is the depth of a test, add the columns 'top' and 'bottom' too."
        )
    levels = [
        0,
        *((a + b + _TEST_LENGTH) / 2 for a, b in pairwise(depths)),
        depths[-1] + _TEST_LENGTH,
    ]
    for row, depth, (top, bottom) in zip(body.rows, depths, pairwise(levels), strict=True):
        if test := _blow_count(body, row, found):
            found.tests.append(test._replace(depth=depth))
        last = found.strata[-1] if found.strata else None
        soil, measured = body.soil(row) or (last.description if last else ""), _measured(body, row)
        if last and (last.description, last.measured) == (soil, measured):
            top = found.strata.pop().top
        found.strata.append(f.Described(top, bottom, soil, measured, f"Row {row.number}: "))
    found.doubt(
        "each depth is read as that of a test, with the strata changing halfway between tests. "
        "If it is the base of a stratum, head the column 'bottom'."
    )


def _measured(body: Body, row: Row) -> dict[str, float]:
    values = {name: body.value(row, name) for name in ("unit_weight", "phi")}
    values["qu"] = _strength(body, row, body.soil(row))
    return {name: value for name, value in values.items() if value is not None}


def _strength(body: Body, row: Row, soil: str) -> float | None:
    qu, su = body.value(row, "qu"), body.value(row, "su")
    if qu and su and abs(qu - 2 * su) > 0.05 * qu:
        raise PileError(f"Row {row.number}: qu is not twice su. Keep the one that you trust.")
    qu = 2 * su if qu is None and su is not None else qu
    kind = classify(soil)
    return None if qu == 0 and kind and kind.soil in (*GRANULAR, "fill") else qu


def _blow_count(body: Body, row: Row, found: f.Found) -> f.Blows | None:
    text = body.text(row, "N").lower()
    if re.fullmatch(r"wo[hr]|自沈", text):  # it sank under its own weight
        return f.Blows(0, 0.0, False)
    if drive := re.fullmatch(r'(\d+) ?(?:/|for) ?(\d+) ?(mm|cm|in|")?', text):
        # With no unit, 50/10 could be in mm, cm or inches, so only its being a refusal is used.
        unit = "in" if drive[3] == '"' else drive[3]
        size = _sizes(unit)[unit] / MM if unit else None
        count = float(drive[1])
        if size is None and count < f.REFUSAL:
            raise PileError(f"Row {row.number}: N is {text!r}. Add a unit, as in '{text} cm'.")
        test = f.blows(0, count, float(drive[2]) * size if size else f.DRIVE, stopped=not size)
    elif re.fullmatch(r"r|ref\.?|refusal|[>≥]=? ?([5-9]\d|100)|([5-9]\d|100) ?(\+|以上)", text):
        test = f.blows(0, f.REFUSAL, f.DRIVE, stopped=True)
    else:
        return None if (N := body.value(row, "N")) is None else f.Blows(0, N, False)
    found.remarks.append(f"Row {row.number}: {text!r} is read as N = {test.N:.3g}.")
    return test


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
    found.cone = depth, qc, fs
