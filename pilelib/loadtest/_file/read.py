"""The steps from a file to a `LoadTest`."""

import inspect
import itertools
from collections.abc import Sequence
from functools import partial
from typing import Literal, TypeAlias, get_args

import numpy as np

from pilelib import _checks as check
from pilelib import _tables
from pilelib._checks import Array
from pilelib._tables.cells import Table, listed, tidy
from pilelib._tables.origin import opened
from pilelib._tables.source import Source
from pilelib.errors import PileError
from pilelib.loadtest import _doubts
from pilelib.loadtest._file import body as bodies
from pilelib.loadtest._file import (
    choice,
    columns,
    faults,
    header,
    quantity,
    several,
    unit_names,
    words,
)
from pilelib.loadtest._file.body import Body
from pilelib.loadtest._file.columns import Column
from pilelib.loadtest._file.header import Chosen
from pilelib.loadtest._file.order import Order, by_the_clock
from pilelib.loadtest._file.quantity import Zero
from pilelib.loadtest._file.readings import Readings, Units
from pilelib.loadtest._file.unit_names import Quantity, Unit
from pilelib.loadtest._test import Kind, LoadTest

Columns: TypeAlias = int | str | Sequence[int | str] | None


def read(
    source: Source,
    *,
    load_column: Columns = None,
    settlement_column: Columns = None,
    load_unit: str | None = None,
    settlement_unit: str | None = None,
    sheet: str | int | None = None,
    table: int | None = None,
    test: str | int | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    skip_rows: Sequence[int] = (),
    fill_loads: bool = False,
    zero: Zero = None,
    order: Order | None = None,
    kind: Kind | None = None,
) -> LoadTest:
    """Read a load test from CSV, TSV, .xlsx, .xls, pasted text or a DataFrame, into kN and m.

    `source` is a path, text with line breaks in it, bytes, an open file or a DataFrame. The headers
    say which columns could be the load and the settlement. Where several could, their numbers
    decide: a running total is taken over its increments, a sum over its load cells, and a mean over
    its gauges. Values that are negative downward are turned over, and rows whose times run backward
    are reversed. The result's `notes` say all that was done.

    Whatever is unreadable or ambiguous raises `PileError`, naming the argument that settles it:

    - `load_column`, `settlement_column`: a header, or a number counted from 1. A list of loads is
      added up, and a list of settlements is averaged.
    - `load_unit`: kN, MN, N, tf, kgf, kips, lbf, "short ton" or "long ton". `settlement_unit`: mm,
      cm, m, in or ft. Either may have a power of ten in front, as in "0.01 mm".
    - `sheet`: a name, or a number counted from 1. `table`: a number, where one sheet has several
      under different headers. `test`: a name or number, where one table has several, or "all".
    - `decimal`: "." or ",". `encoding`: a codec, such as "cp932".
    - `skip_rows`: rows to leave out, numbered as in the file.
    - `fill_loads`: True if the load is written once for each hold, with empty cells under it.
    - `zero`: "first" to count each gauge from its first reading. Or give what the gauges read
      before the test, in their own unit: one number, or one for each.
    - `order`: "oldest-first" or "newest-first". `kind`: "compression", "tension" or "lateral".

    Readings that look like slips are kept, with a `PileWarning` and a note.

    A file may be up to 50 MB, and a workbook up to 200 MB when unpacked.

    >>> test = read("Settlement [mm];Load [MN]\\n0,5;0,4\\n1,75;0,8\\n")
    >>> test.load, test.settlement
    (array([400., 800.]), array([0.0005 , 0.00175]))
    """
    chosen: Chosen = {
        "load": _columns("load_column", load_column),
        "settlement": _columns("settlement_column", settlement_column),
    }
    units: Units = {
        "load": _unit("load", load_unit),
        "settlement": _unit("settlement", settlement_unit),
    }
    for name, value, allowed in (("decimal", decimal, ".,"), ("order", order, get_args(Order))):
        if value is not None:
            check.choice(name, value, tuple(allowed))
    skipped = _row_numbers(skip_rows)

    recognise = partial(_tables_in, chosen, skipped)
    data, origin = opened(source)
    found, notes = _tables.find(data, recognise, _wanted(chosen), sheet=sheet, encoding=encoding)
    body = bodies.choose(found, table)
    readings = _choose_columns(body, chosen, units, decimal, kind, notes)
    notes += _what_was_passed_over(body, readings.columns, skipped)
    readings = _choose_test(body, readings, test, notes)

    readings = readings.with_units(units).with_empty_loads(fill_loads, notes)
    faults.refuse(body, readings, skipped)
    notes += faults.doubt_last_row(readings)
    if (order or by_the_clock(body.header, readings.rows, notes)) == "newest-first":
        notes.append("The rows are newest first, and have been reversed.")
        readings = readings.at(list(reversed(range(len(readings.rows)))))

    load = quantity.total_load(readings.loads, notes)
    settlement = quantity.mean_settlement(readings.gauges, zero, notes)
    rows = tuple(row.number for row in readings.rows)
    _refuse_falling_settlement(load, settlement, rows, order)
    if not kind and (kind := _direction(body, readings.columns)):
        notes.append(f"By its headers or its title this is a {kind} test. If not, give kind=.")
    made = LoadTest(load, settlement, notes=tuple(notes), rows=rows, kind=kind or "compression")
    origin = origin.under(found[0].header.above, body.separator)
    parts = [f"table {table}"] * (len(found) > 1) + [f"test {test}"] * (test not in (None, "all"))
    vars(made)["_origins"] = (origin._replace(part=", ".join(parts)),)
    return made


OPTIONS = tuple(inspect.signature(read).parameters)[1:]  # each is also a flag, and a field


def zero_from_text(texts: Sequence[str]) -> Zero:
    """As it is typed on the command line or in the form."""
    if not texts or list(texts) == ["first"]:
        return "first" if texts else None
    try:
        return [float(text) for text in texts]
    except ValueError:
        raise PileError(f"zero is {' '.join(texts)!r}; it must be first, or numbers.") from None


def _columns(name: str, given: Columns) -> Sequence[int | str]:
    chosen = [] if given is None else list(given) if isinstance(given, list | tuple) else [given]
    for column in chosen:
        is_valid = isinstance(column, str) or (type(column) is int and column > 0)
        if not is_valid or chosen.count(column) > 1:
            raise PileError(
                f"{name} is {given!r}; it must be a header, or a number counted from 1."
            )
    return chosen  # type: ignore[return-value]


def _unit(name: Quantity, given: str | None) -> Unit | None:
    unit = unit_names.named(tidy(str(given)), name)
    if given and not unit:
        raise PileError(
            f"{given!r} is not known. Give {name}_unit= as one of {unit_names.known(name)}."
        )
    return unit


def _row_numbers(given: Sequence[int]) -> set[int]:
    rows = list(given) if isinstance(given, set | range | list | tuple) else given
    return set(map(int, check.numbers("skip_rows", rows).ravel())) if np.size(rows) else set()


def _wanted(chosen: Chosen) -> _tables.Wanted:
    asked = " and ".join(f"{name}_column={list(given)}" for name, given in chosen.items() if given)
    return _tables.Wanted(
        "header that names a load and a settlement with readings under it"
        + (asked and f" for {asked}"),
        "Each reading needs a row of its own, and increments need a running total beside them. If "
        "they have that, give load_column= and settlement_column=, as headers or as numbers "
        "counted from 1.",
        words.EXPECTED,
    )


def _tables_in(chosen: Chosen, skipped: set[int], table: Table) -> list[Body] | None:
    rows = (row for row in table.rows() if row.number not in skipped)
    if not (found := header.find(rows, chosen, spaced=table.separator == " ")):
        return None
    first, started = found
    first.title += f" {table.name} test"  # a sheet called "Lateral" holds a lateral test
    return bodies.tables(first, itertools.chain(started, rows), chosen, table.separator)


def _choose_columns(
    body: Body,
    chosen: Chosen,
    units: Units,
    decimal: str | None,
    kind: Kind | None,
    notes: list[str],
) -> Readings:
    mark = decimal or columns.decimal_mark(body)

    def as_chosen(name: Quantity) -> list[Column]:
        indices = body.header.candidates[name] if chosen[name] else []
        return [columns.parse(body, index, name, mark) for index in indices]

    loads = as_chosen("load") or choice.load(body, mark, units["load"], notes)
    sideways = (kind or _direction(body, loads)) == "lateral"
    gauges = as_chosen("settlement") or choice.settlement(
        body, mark, units["settlement"], sideways, notes
    )
    return Readings(body.rows, loads, gauges)


def _what_was_passed_over(body: Body, used: list[Column], skipped: set[int]) -> list[str]:
    indices = [column.index for column in used]
    if len(set(indices)) < len(indices):
        raise PileError(
            "One column cannot be used twice. Give load_column= and settlement_column=."
        )
    width = max(len(body.header.names), len(body.rows[-1].cells))
    unused = [
        columns.described(index, body.header.name(index))
        for index in range(width)
        if index not in indices and (body.header.name(index) or tidy(body.rows[-1].at(index)))
    ]
    said = {
        "The headers are from {}.": [row.number for row in body.header.rows],
        "The headers come again in {}.": [row.number for row in body.repeated_headers],
        "No reading, only text, in {}.": [row.number for row in body.remarks],
        "Left out on request: {}.": sorted(skipped),
    }
    notes = [text.format(listed(rows)) for text, rows in said.items() if rows]
    return notes + [f"Not used: {', '.join(unused)}."] * bool(unused)


def _choose_test(
    body: Body, readings: Readings, test: str | int | None, notes: list[str]
) -> Readings:
    """Its rows, less those that have a number only in some other column."""
    readings = readings.at(several.choose(body, readings, test, notes))
    empty = {p for p in readings.loads[0].faults if all(c.is_empty(p) for c in readings.columns)}
    if len(empty) == len(readings.rows):
        raise PileError(f"There are no readings in {', '.join(map(str, readings.columns))}.")
    if empty:
        notes.append(f"No reading in {listed([readings.rows[p].number for p in sorted(empty)])}.")
    return readings.at([p for p in range(len(readings.rows)) if p not in empty])


def _refuse_falling_settlement(
    load: Array, settlement: Array, rows: tuple[int, ...], order: Order | None
) -> None:
    """`LoadTest` would only caution. But here one argument gives the right answer."""
    if _doubts.runs_backward(load, settlement) and not order:
        raise PileError(
            f"The pile is deeper in row {rows[0]} than in row {rows[-1]}, so the readings seem to "
            "run backward. Give order='newest-first' if they do, or order='oldest-first' if not."
        )
    if _doubts.counts_down(load, settlement):
        raise PileError(
            f"The settlement falls between row {rows[0]} and the largest load, in row "
            f"{rows[load.argmax()]}. If these are raw dial readings, give zero='first'."
        )


def _direction(body: Body, used: list[Column]) -> Kind | None:
    in_headers = (words.direction(column.header) for column in used)
    return next(filter(None, in_headers), words.direction_in_title(body.header.title))
