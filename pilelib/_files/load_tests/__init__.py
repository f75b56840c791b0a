"""From the engineer's table to loads and settlements. `tables` opens the file itself.

`read` takes these steps in order, one module for each:

    header     finds the row or rows that name the columns
    body       tells the readings under them from remarks and footers
    columns    turns the cells into numbers
    choice     picks the load and the settlement, by how the `candidates` relate
    several    picks one test, where there are more
    readings   settles the units, and refuses the cells that cannot be read
    order      puts the readings in time order
    quantity   adds the loads and averages the gauges, in kN and m

A header only ever makes a column a candidate. What a header means is in `words` and `unit_names`,
and nowhere else. Checks of physical sense are `LoadTest`'s own.
"""

import itertools
from collections.abc import Sequence
from functools import partial
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from pilelib._core import Array, check
from pilelib._files import tables
from pilelib._files.load_tests import body as bodies
from pilelib._files.load_tests import choice, columns, header, quantity, several, unit_names, words
from pilelib._files.load_tests.body import Body
from pilelib._files.load_tests.columns import Column
from pilelib._files.load_tests.header import Chosen
from pilelib._files.load_tests.order import Order, by_the_clock
from pilelib._files.load_tests.quantity import Zero
from pilelib._files.load_tests.readings import Readings, Units, doubt_last_row, refuse_faults
from pilelib._files.load_tests.unit_names import Quantity, Unit
from pilelib._files.tables.cells import Table, listed, tidy
from pilelib._files.tables.origin import Origin, opened
from pilelib._files.tables.source import Source
from pilelib.errors import PileError

Kind: TypeAlias = Literal["compression", "tension", "lateral"]
Columns: TypeAlias = int | str | Sequence[int | str] | None


class Found(NamedTuple):
    load: Array  # kN
    settlement: Array  # m
    rows: tuple[int, ...]
    kind: Kind
    notes: tuple[str, ...]
    origin: Origin


def read(
    source: Source, *, load_column: Columns, settlement_column: Columns, load_unit: str | None,
    settlement_unit: str | None, sheet: str | int | None, table: int | None,
    test: str | int | None, decimal: str | None, encoding: str | None, skip_rows: Sequence[int],
    fill_loads: bool, zero: Zero, order: Order | None, kind: Kind | None,
) -> Found:  # fmt: skip
    """`loadtest.read` describes the arguments."""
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
    found, notes = tables.find(data, recognise, _wanted(chosen), sheet=sheet, encoding=encoding)
    body = bodies.choose(found, table)
    readings = _choose_columns(body, chosen, units, decimal, kind, notes)
    notes += _what_was_passed_over(body, readings.columns, skipped)
    readings = _choose_test(body, readings, test, notes)

    readings = readings.with_units(units).with_empty_loads(fill_loads, notes)
    refuse_faults(body, readings, skipped)
    notes += doubt_last_row(readings)
    if (order or by_the_clock(body.header, readings.rows, notes)) == "newest-first":
        notes.append("The rows are newest first, and have been reversed.")
        readings = readings.at(list(reversed(range(len(readings.rows)))))

    load = quantity.total_load(readings.loads, notes)
    settlement = quantity.mean_settlement(readings.gauges, zero, notes)
    rows = tuple(row.number for row in readings.rows)
    if not kind and (kind := _direction(body, readings.columns)):
        notes.append(f"By its headers or its title this is a {kind} test. If not, give kind=.")
    origin = origin.under(found[0].header.above, body.separator)
    parts = [f"table {table}"] * (len(found) > 1) + [f"test {test}"] * (test not in (None, "all"))
    origin = origin._replace(part=", ".join(parts))
    return Found(load, settlement, rows, kind or "compression", tuple(notes), origin)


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


def _wanted(chosen: Chosen) -> tables.Wanted:
    asked = " and ".join(f"{name}_column={list(given)}" for name, given in chosen.items() if given)
    return tables.Wanted(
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


def _direction(body: Body, used: list[Column]) -> Kind | None:
    in_headers = (words.direction(column.header) for column in used)
    return next(filter(None, in_headers), words.direction_in_title(body.header.title))
