"""From a file to a `LoadTest`. The reading itself is in `pilelib._files.load_tests`."""

from collections.abc import Sequence
from typing import Literal

from pilelib import PileError
from pilelib._core import Array
from pilelib._files import load_tests
from pilelib._files.load_tests import Columns, Kind
from pilelib._files.load_tests.order import Order
from pilelib._files.load_tests.quantity import Zero
from pilelib._files.tables.source import Source
from pilelib.loadtest import _doubts
from pilelib.loadtest._test import LoadTest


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
    load, settlement, rows, kind, notes, origin = load_tests.read(
        source, load_column=load_column, settlement_column=settlement_column, load_unit=load_unit,
        settlement_unit=settlement_unit, sheet=sheet, table=table, test=test, decimal=decimal,
        encoding=encoding, skip_rows=skip_rows, fill_loads=fill_loads, zero=zero, order=order,
        kind=kind,
    )  # fmt: skip
    _refuse_falling_settlement(load, settlement, rows, order)
    made = LoadTest(load, settlement, notes=notes, rows=rows, kind=kind)
    vars(made)["_origins"] = (origin,)
    return made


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
