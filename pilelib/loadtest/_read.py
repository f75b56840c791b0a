"""From the engineer's file to a `LoadTest`, guessing nothing that could change a number."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from pilelib import _checks as check
from pilelib._checks import Array
from pilelib.errors import PileError
from pilelib.loadtest import _cells, _envelope, _files
from pilelib.loadtest._files import Cell, Source
from pilelib.loadtest._layout import Column, Layout, find
from pilelib.loadtest._rows import listed, readings
from pilelib.loadtest._test import CAUTION, LoadTest


def read(
    source: Source,
    *,
    load_column: Column | None = None,
    settlement_column: Column | Sequence[Column] | None = None,
    load_unit: str | None = None,
    settlement_unit: str | None = None,
    sheet: str | int | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    skip_rows: Sequence[int] = (),
    fill_loads: bool = False,
) -> LoadTest:
    """Read a load test from CSV, TSV, .xlsx or pasted text, into kN and m.

    `source` is a path, text with line breaks in it, bytes, or an open file. The columns and their
    units are taken from the headers, in English or Japanese. Several gauges are averaged, and
    values that are negative downward are turned over. The result's `notes` say all that was done.

    Whatever is unreadable or ambiguous raises `PileError`, naming the argument that settles it:

    - `load_column`, `settlement_column`: a header, or a number counted from 1. Give a list of
      settlement columns to average them.
    - `load_unit`: kN, MN, N, tf, kgf, kips or lbf. `settlement_unit`: mm, cm, m or in.
    - `sheet`: a name, or a number counted from 1. `decimal`: "." or ",". `encoding`: a codec.
    - `skip_rows`: rows to leave out, numbered as in the file.
    - `fill_loads`: True if the load is written once for each hold, with empty cells under it.

    Readings that look like slips are kept, with a `PileWarning` and a note.

    A file may be up to 50 MB, and a workbook up to 200 MB when unpacked.

    >>> test = read("Settlement [mm];Load [MN]\\n0,5;0,4\\n1,75;0,8\\n")
    >>> test.load, test.settlement
    (array([400., 800.]), array([0.0005 , 0.00175]))
    """
    chosen = {
        "load": _columns("load_column", load_column),
        "settlement": _columns("settlement_column", settlement_column),
    }
    if len(chosen["load"]) > 1:
        raise PileError(f"load_column is {load_column!r}; it must be a single column.")
    if decimal is not None:
        check.choice("decimal", decimal, (".", ","))
    skipped = (
        set(check.numbers("skip_rows", skip_rows).ravel().tolist()) if np.size(skip_rows) else set()
    )
    layout, separator, notes = _table(_files.contents(source), chosen, sheet, encoding, skipped)
    if layout.header_rows:
        notes.append(f"The headers are from {listed(list(layout.header_rows))}.")
    rows, cells = readings(layout, separator, notes)
    if skipped:
        notes.append(f"Left out on request: {listed(sorted(map(int, skipped)))}.")
    if fill_loads:
        _fill_down(cells[layout.columns["load"][0]], rows, notes)
    mark = decimal or _decimal_mark(layout, cells) or ("." if separator == "," else None)
    load, settlement = (
        _quantity(layout, quantity, unit, rows, cells, mark, notes)
        for quantity, unit in (("load", load_unit), ("settlement", settlement_unit))
    )
    used = [*layout.columns["load"], *layout.columns["settlement"]]
    if unused := [
        layout.name(i) for i, text in enumerate(layout.headers) if text and i not in used
    ]:
        notes.append(f"Not used: {', '.join(unused)}.")
    _check_sense(load, settlement, rows, notes)
    return LoadTest(load, settlement, notes=tuple(notes), rows=tuple(rows))


def _columns(name: str, given: Column | Sequence[Column] | None) -> Sequence[Column]:
    columns = [] if given is None else list(given) if isinstance(given, list | tuple) else [given]
    for column in columns:
        if not isinstance(column, str) and not (type(column) is int and column > 0):
            raise PileError(
                f"{name} is {given!r}; it must be a header, or a number counted from 1."
            )
    return columns  # type: ignore[return-value]


def _table(
    data: bytes | str,
    chosen: dict[str, Sequence[Column]],
    sheet: str | int | None,
    encoding: str | None,
    skipped: set[float],
) -> tuple[Layout, str, list[str]]:
    """The one sheet, or the first separator, that gives a table with both quantities."""

    def look(rows: _files.Rows, spaced: bool = False) -> Layout | None:
        return find((row for row in rows if row[0] not in skipped), chosen, spaced)

    start = ""
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
        sheets = _files.sheets(data)
        names = [name for name in sheets if sheet in (None, name)] or [
            name for i, name in enumerate(sheets, 1) if str(sheet) == str(i)
        ]
        if not names:
            raise PileError(f"sheet is {sheet!r}; the workbook has {', '.join(map(repr, sheets))}.")
        found = {name: layout for name in names if (layout := look(sheets[name]))}
        if len(found) > 1:
            raise PileError(f"Sheets {', '.join(map(repr, found))} each hold a test. Give sheet=.")
        for name, layout in found.items():
            return layout, "", [f"Read from the sheet {name!r}."]
    elif sheet is not None:
        raise PileError(f"sheet is {sheet!r}, but this is not an .xlsx workbook.")
    else:
        text = data if isinstance(data, str) else _files.decode(data, encoding)
        if not text.strip():
            raise PileError("The file is empty.")
        for separator in _files.SEPARATORS:
            if separator in text and (
                layout := look(_files.split(text, separator), separator == " ")
            ):
                return layout, separator, []
        start = f" The text starts {text.strip()[:60]!r}."
    asked = [f"{q}_column={list(given)}" for q, given in chosen.items() if given]
    raise PileError(
        f"Found no header that names a load and a settlement with readings under it"
        f"{' for ' + ' and '.join(asked) if asked else ''}.{start} Give load_column= and "
        "settlement_column=, as headers or as numbers counted from 1."
    )


def _fill_down(cells: list[Cell], rows: list[int], notes: list[str]) -> None:
    empty = [i for i, cell in enumerate(cells) if i and cell == ""]
    for i in empty:
        cells[i] = cells[i - 1]
    if empty:
        notes.append(f"The load is copied from above in {listed([rows[i] for i in empty])}.")


def _decimal_mark(layout: Layout, cells: dict[int, list[Cell]]) -> str | None:
    """The mark that the first telling number uses. Any number that disagrees is refused later."""
    marks = (
        _proven(cell, quantity)
        for quantity in ("settlement", "load")
        for column in layout.columns[quantity]
        for cell in cells[column]
    )
    return next(filter(None, marks), None)


def _proven(cell: Cell, quantity: str) -> str | None:
    return _cells.decimal_mark(cell, quantity) if isinstance(cell, str) else None


def _quantity(
    layout: Layout,
    quantity: str,
    given: str | None,
    rows: list[int],
    cells: dict[int, list[Cell]],
    mark: str | None,
    notes: list[str],
) -> Array:
    """One quantity in the library's units: the mean of its columns, positive downward."""
    allowed, columns, units = _cells.UNITS[quantity], [], []
    other = "." if mark == "," else ","
    for column in layout.columns[quantity]:
        name = layout.name(column)
        values: list[float] = []
        suffixes: dict[str, int] = {}
        for row, cell in zip(rows, cells[column], strict=True):
            try:
                value, suffix = (cell, "") if isinstance(cell, float) else _cells.number(cell, mark)
                if other in str(cell) and other == _proven(cell, quantity):
                    raise PileError(f"does not use the decimal mark {mark!r} (see decimal=)")
            except PileError as error:
                hold = quantity == "load" and cell == "" and bool(values)
                fill = " If the load above still applies, give fill_loads=True." * hold
                raise PileError(
                    f"Row {row}, {name}: {cell!r:.40} {error}. "
                    f"Mend it, or leave the row out with skip_rows=[{row}].{fill}"
                ) from None
            values.append(value)
            suffixes.setdefault(suffix, row)
        header = layout.headers[column] if column < len(layout.headers) else ""
        stated = given or _cells.unit_in(header, quantity) or next(iter(suffixes))
        if not stated and _cells.is_scaled(header):
            raise PileError(
                f"The unit of {name} seems to have a multiplier. Convert the values to a plain "
                f"unit in the file. Only if there is no multiplier, give {quantity}_unit=."
            )
        if not (unit := _cells.unit_named(str(stated), quantity)):
            fault = (
                f"{quantity}_unit is {given!r}" if given else f"No unit that we know is in {name}"
            )
            raise PileError(f"{fault}. Give {quantity}_unit= as one of {', '.join(allowed)}.")
        for suffix, row in suffixes.items():
            if suffix and allowed.get(_cells.unit_named(suffix, quantity) or "") != allowed[unit]:
                raise PileError(
                    f"Row {row}, {name}: the value ends in {suffix!r}, but the unit is {unit}. "
                    f"Mend it, or leave the row out with skip_rows=[{row}]."
                )
        columns.append(np.array(values) * allowed[unit])
        units.append(f"{name} in {unit}")
    mean = "the mean of " * (len(units) > 1)
    notes.append(f"The {quantity} is {mean}{', '.join(units)}{', as you specified' * bool(given)}.")
    negative = {bool(-column.min() > column.max()) for column in columns if column.any()}
    if len(negative) > 1:
        raise PileError(
            f"The gauges in {', '.join(units)} have opposite signs. Give settlement_column=."
        )
    if len(columns) > 1 and np.ptp(peaks := np.abs(columns).max(axis=1)) > 0.5 * peaks.max():
        _caution(
            "The gauges differ by more than half. One may be stuck: see settlement_column=.", notes
        )
    if True in negative:
        notes.append(f"The {quantity} was negative in the file, and its sign has been changed.")
    return np.asarray(np.mean(columns, axis=0) * (-1 if True in negative else 1) + 0.0)


def _caution(message: str, notes: list[str]) -> None:
    notes.append(CAUTION + message)
    check.warn(message)


def _check_sense(load: Array, settlement: Array, rows: list[int], notes: list[str]) -> None:
    top = int(load.argmax())
    if settlement[top] < settlement[0]:
        raise PileError(
            f"The settlement falls between row {rows[0]} and the largest load, in row {rows[top]}. "
            "If these are raw dial readings, subtract each from the first."
        )
    if abs(load[0]) <= 0.005 * load[top] and abs(settlement[0]) > 0.05 * settlement.max():
        _caution(
            f"Row {rows[0]} has a settlement of {1000 * settlement[0]:.4g} mm with no load. It is "
            "used as it stands: check the gauges' zero, and that the rows are in time order.",
            notes,
        )
    if settlement.max() > 2:
        _caution(f"The settlement reaches {settlement.max():.4g} m. Check its unit.", notes)
    if load.max() > 300_000:
        _caution(f"The load reaches {load.max():,.0f} kN. Check its unit and decimal=.", notes)
    for doubt in _envelope.doubts(load, settlement, rows):
        _caution(doubt, notes)
