"""A plain table of strata, or of a cone's readings, in a text file or a workbook."""

import re
from contextlib import suppress
from itertools import islice, pairwise

import numpy as np

from pilelib._files import tables
from pilelib._files.logs import cone, preamble
from pilelib._files.logs import found as f
from pilelib._files.logs.blows import REFUSAL, Drive
from pilelib._files.logs.columns import Body, column, may_be_a_strength
from pilelib._files.logs.soils import GRANULAR, together
from pilelib._files.tables.cells import Row, Table, tidy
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
_ASSUMED = {"qu": "kPa", "su": "kPa", "cohesion": "kPa", "unit_weight": "kN/m³"}
_TEST_SPACING = 3.0  # m; depths that are typically no further apart are those of tests
_TEST_LENGTH = 0.45  # m
_MOST_QU_PER_BLOW = 25  # kPa, twice the usual


def read(
    source: Source,
    hole: str | None,
    sheet: str | int | None,
    encoding: str | None,
    mark: str | None,
    only_cones: bool = False,
) -> f.Found:
    body, remarks = _find(source, sheet, encoding, only_cones)
    if not body.rows:
        raise PileError("The table has a header, but no rows.")
    found = f.Found(remarks=remarks, above=body.above, separator=body.separator)
    is_ours = preamble.is_ours(body)
    body.mark = mark or ("." if is_ours and body.separator == "," else None)
    if body.mark is None:
        body.find_decimal_mark()
    preamble.take_hammer_and_tilt(body, found)
    if is_ours:
        preamble.take_ours(body, found)
    names = [found.name]
    for row in body.rows:  # a name written once holds for the rows under it
        names.append(body.text(row, "hole") or names[-1])
    found.name = f.choose_hole(names[1:], hole, lambda: _extents(body, names[1:]))
    body.rows = [row for row, name in zip(body.rows, names[1:], strict=True) if name == found.name]
    _tell_of_unread_columns(body, found)
    body.above = found.above
    preamble.take_units(body, found)
    found.water = [z for row in body.rows if (z := body.value(row, "water")) is not None]
    if not is_ours:
        preamble.take_water(body, found)
    if _has_a_cone(body):
        _sounding(body, found)
    if not _has_a_cone(body) or ("bottom" in body.index and "soil" in body.index):
        _strata(body, found)
    return found


def _extents(body: Body, names: list[str]) -> dict[str, str]:
    kinds = {"blow count": ("N", "N60"), "strength": ("qu", "su"), "cone reading": ("qc", "qt")}
    preamble.take_units(body, f.Found())
    depths = dict.fromkeys(names, 0.0)
    tests = {name: dict.fromkeys(kinds, 0) for name in names}
    for row, name in zip(body.rows, names, strict=True):
        for quantity in ("bottom", "depth"):
            with suppress(PileError):  # it is told of if this hole is chosen
                span = _RANGE.fullmatch(body.text(row, quantity))
                if span:
                    depth = float(span[2].replace(",", ".")) * body.columns[quantity].size
                else:
                    depth = body.value(row, quantity) or 0
                depths[name] = max(depths[name], depth)
        for what, quantities in kinds.items():
            tests[name][what] += any(re.search(r"\d", body.text(row, q)) for q in quantities)
    return {name: f.extent(depths[name], tests[name]) for name in depths}


def _find(
    source: Source, sheet: str | int | None, encoding: str | None, only_cones: bool
) -> tuple[Body, list[str]]:
    tried: list[Table] = []

    def recognise(table: Table) -> Body | None:
        first = [tidy(cell) for row in islice(table.rows(), 1) for cell in row.cells]
        if any(cell.find(preamble.FORMAT) > 0 for cell in first):
            return None  # our own table, cut at the wrong separator
        tried.append(table)
        body = _recognise(table)
        return body if body and (_has_a_cone(body) or not only_cones) else None

    try:
        return tables.find(source, recognise, _WANTED, sheet=sheet, encoding=encoding)
    except tables.NoTableError as error:
        rows = (row for table in tried for row in islice(table.rows(), 30))
        if not (nearly := [row for row in rows if any(map(column, row.cells))]):
            raise
        header = max(nearly, key=lambda row: sum(map(bool, map(column, row.cells))))
        strange = [repr(tidy(c)) for c in header.cells if tidy(c) and not column(c)]
        which = f" In row {header.number}, these are not understood: {', '.join(strange)[:400]}."
        raise tables.NoTableError(f"{error}{which * bool(strange)}") from None


def _has_a_cone(body: Body) -> bool:
    return {"depth", "fs"} <= body.index.keys() and bool({"qc", "qt"} & body.index.keys())


def _tell_of_unread_columns(body: Body, found: f.Found) -> None:
    if body.unread:
        found.unread = f"Not read: the columns {', '.join(map(repr, body.unread))}."
    for header in filter(may_be_a_strength, body.unread if not _has_a_cone(body) else ()):
        found.doubt(
            f"the column {header!r} is not read. If it is a clay's strength, head it "
            "qu or su, with its unit."
        )


def _recognise(table: Table) -> Body | None:
    rows = [Row(0, []), *islice(table.rows(), 300), Row(0, [])]
    headed = (
        (row, {i: c for i, cell in enumerate(row.cells) if (c := column(cell))}) for row in rows
    )
    for (row, columns), (next_row, lower) in pairwise(headed):
        # "From" and "To" may stand under one "Depth (m)", in a second row of the header.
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


def _strata(body: Body, found: f.Found) -> None:
    if "N60" in body.index and "N" not in body.index:
        body.index["N"], body.columns["N"] = body.index["N60"], body.columns["N60"]
        found.assume("N60 is read as N, from a hammer that is 60 % efficient.")
    if "cohesion" in body.index and not {"qu", "su"} & body.index.keys():
        found.assume("The cohesion is read as a clay's undrained strength, su.")
    for quantity, unit in _ASSUMED.items():
        if quantity in body.index and not body.columns[quantity].unit:
            found.assume(f"{quantity.replace('_', ' ')} has no unit, and is taken as {unit}.")
    if "bottom" not in body.index and not _RANGE.fullmatch(body.text(body.rows[0], "depth")):
        return _a_row_for_each_test(body, found)
    has_tests = "bottom" in body.index and "depth" in body.index
    groups: list[list[Row]] = []  # a stratum's own row, and then those of its further tests
    for row in body.rows:
        same = groups and body.value(row, "bottom") in (None, body.value(groups[-1][0], "bottom"))
        if has_tests and same and body.soils(row) in ([], body.soils(groups[-1][0])):
            groups[-1].append(row)
        else:
            groups.append([row])
    for rows in groups:
        _stratum(body, rows, has_tests, found)


def _stratum(body: Body, rows: list[Row], has_tests: bool, found: f.Found) -> None:
    """A value belongs to a test if its row has a depth, and otherwise to the stratum."""
    first, soils = rows[0], body.soils(rows[0])
    measured = _measured(body, first, soils)
    strengths, counts = [], []
    for row in rows:
        depth = body.value(row, "depth") if has_tests else None
        own = _measured(body, row, soils)
        if depth is not None and "qu" in own:
            strengths.append((depth, own.pop("qu")))
        if own.items() - measured.items():
            raise PileError(f"Row {row.number}: give each stratum's properties on its first row.")
        if (test := _blow_count(body, row, found)) and depth is None and row is first:
            measured |= {"N": test.N, "refused": test.refused}
            if test.energy_ratio:
                raise PileError(
                    f"Row {row.number} is a stratum, and has an energy ratio. Give that to a test, "
                    "or to the whole log in a row 'Energy ratio (%)' above the header."
                )
        elif test:
            counts.append(test.N)
            found.tests.append(test._replace(depth=body.required(row, "depth")))
    if has_tests and body.value(first, "depth") is not None and "qu" in measured:
        # Given once, beside the first test, it is the stratum's, unless another test belies that.
        is_belied = measured["qu"] > _MOST_QU_PER_BLOW * (min(counts, default=np.inf) + 1)
        if {qu for _, qu in strengths} == {measured["qu"]} and not is_belied:
            strengths = []
            found.assume(f"The strength in row {first.number} is taken for its whole stratum.")
        else:
            del measured["qu"]
    found.strengths += strengths
    top, bottom = _extent(body, first, found.strata[-1].bottom if found.strata else 0.0)
    found.strata.append(_described(body, first, top, bottom, soils, measured))


def _described(
    body: Body, row: Row, top: float, bottom: float, soils: list[str], measured: dict[str, float]
) -> f.Described:
    name = body.text(row, "name") if "name" in body.index else ". ".join(soils)
    first, *others = soils or [""]
    return f.Described(top, bottom, first, measured, f"Row {row.number}: ", tuple(others), name)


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
        above = [last.description, *last.codes] if last else []
        soils = body.soils(row) or above
        measured = _measured(body, row, soils)
        if last and (above, last.measured) == (soils, measured):
            top = found.strata.pop().top
        found.strata.append(_described(body, row, top, bottom, soils, measured))
    found.doubt(
        "each depth is read as that of a test, with the strata changing halfway between tests. "
        "If it is the base of a stratum, head the column 'bottom'."
    )


def _measured(body: Body, row: Row, soils: list[str]) -> dict[str, float]:
    names = "unit_weight", "phi", "k", "eps50", "modulus", "CR", "RR", "OCR"
    values = {name: body.value(row, name) for name in names}
    values["qu"] = _strength(body, row, soils)
    return {name: value for name, value in values.items() if value is not None}


def _strength(body: Body, row: Row, soils: list[str]) -> float | None:
    qu, su = body.value(row, "qu"), body.value(row, "su")
    if qu and su and abs(qu - 2 * su) > 0.05 * qu:
        raise PileError(f"Row {row.number}: qu is not twice su. Keep the one that you trust.")
    kind = together(*soils)[0] if 0 in (qu, su) or "cohesion" in body.index else None
    if not {"qu", "su"} & body.index.keys() and not (kind and kind.soil in GRANULAR):
        su = body.value(row, "cohesion") or None
    qu = 2 * su if qu is None and su is not None else qu
    return None if qu == 0 and kind and kind.soil in (*GRANULAR, "fill") else qu


def _blow_count(body: Body, row: Row, found: f.Found) -> f.Blows | None:
    text, ratio = body.text(row, "N").lower(), body.value(row, "energy_ratio")
    if scaled := re.fullmatch(r"(.+) \(refusal\)", text):  # as we write it
        return f.Blows(
            0, f.required(scaled[1].replace(",", "."), f"Row {row.number}: N"), True, ratio
        )
    if re.fullmatch(r"wo[hr]|自沈", text):  # it sank under its own weight
        return f.Blows(0, 0.0, False, ratio)
    if drive := re.fullmatch(r'(\d+) ?(?:/|for) ?(\d+) ?(mm|cm|in|")?', text):
        count, unit = float(drive[1]), "in" if drive[3] == '"' else drive[3]
        if unit is None and count < REFUSAL:
            raise PileError(f"Row {row.number}: N is {text!r}. Add a unit, as in '{text} cm'.")
        # With no unit, 50/10 could be in mm, cm or inches, so only its being a refusal is used.
        test = f.Blows(0, REFUSAL, True)
        if unit:
            test = Drive(count, float(drive[2]) * _sizes(unit)[unit] / MM).test()
    elif re.fullmatch(r"r|ref\.?|refusal|[>≥]=? ?([5-9]\d|100)|([5-9]\d|100) ?(\+|以上)", text):
        test = f.Blows(0, REFUSAL, True)
    else:
        return None if (N := body.value(row, "N")) is None else f.Blows(0, N, False, ratio)
    found.remarks.append(f"Row {row.number}: {text!r} is read as N = {test.N:.3g}.")
    return test._replace(energy_ratio=ratio)


def _sounding(body: Body, found: f.Found) -> None:
    def size(quantity: str) -> float | None:
        return 1.0 if body.columns[quantity].unit else None  # a known unit is allowed for already

    cones = [quantity for quantity in ("qt", "qc") if quantity in body.index]
    if size(cones[0]) != size(cones[-1]):
        cones = [quantity for quantity in cones if size(quantity)]
    readings: list[cone.Reading] = []
    for row in body.rows:
        values = [value for q in cones if (value := body.value(row, q)) is not None]
        if values or body.value(row, "fs") is not None:
            qc = next((value for value in values if value >= 0), values[-1] if values else None)
            readings.append((body.required(row, "depth"), qc, body.value(row, "fs")))
    cone.add(readings, size(cones[0]), size("fs"), found)
