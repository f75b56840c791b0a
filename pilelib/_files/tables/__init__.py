"""Opening a user's file as a table of cells. This package knows nothing of piles.

`find` is the way in. The caller says how to recognise its own kind of table, and `find` tries each
sheet of a workbook, or each separator of a text. `numbers` then turns cells into values.

Nothing that could change a value is guessed. The error names the argument that settles it.
"""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from pilelib._core.check import asking
from pilelib._files.tables import text, workbooks
from pilelib._files.tables.cells import Table, tidy
from pilelib._files.tables.encodings import decode
from pilelib._files.tables.source import Source, contents, frame_table, is_frame
from pilelib.errors import PileError

Found = TypeVar("Found")


class NoTableError(PileError):
    """The file opens, but holds no table of the kind that is wanted."""


class Wanted(NamedTuple):
    """What the caller is looking for."""

    description: str  # completes "Found no ..."
    advice: str  # what to do if it is not found
    words: re.Pattern[str]  # that it may well contain; they help to tell the encoding


def find(
    source: Source,
    recognise: Callable[[Table], Found | None],
    wanted: Wanted,
    *,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> tuple[Found, list[str]]:
    """What `recognise` makes of the one table that it accepts, and notes on where that was."""
    data = source if is_frame(source) else contents(source)
    if isinstance(data, bytes) and workbooks.is_workbook(data):
        return _in_workbook(workbooks.sheets(data), recognise, wanted, sheet)
    if sheet is not None:
        raise PileError(f"sheet is {sheet!r}, but this is not a workbook. Leave out sheet=.")
    notes: list[str] = []
    if isinstance(data, bytes):
        data, doubt = decode(data, encoding, wanted.words)
        notes += [doubt] if doubt else []
    tables = text.tables(data) if isinstance(data, str) else [frame_table(data)]
    for table in tables:
        if (found := recognise(table)) is not None:
            return found, notes
    start = (
        f"The text starts {data.strip()[:80]!r}." if isinstance(data, str) else _start(tables[0])
    )
    raise NoTableError(" ".join([f"Found no {wanted.description}.", start, *notes, wanted.advice]))


def _in_workbook(
    sheets: list[Table],
    recognise: Callable[[Table], Found | None],
    wanted: Wanted,
    sheet: str | int | None,
) -> tuple[Found, list[str]]:
    notes = []
    if sheet is None:
        searched = [table for table in sheets if not table.hidden] or sheets
        if hidden := [table for table in sheets if table not in searched]:
            notes.append(f"Hidden, and not read unless you name it in sheet=: {_names(hidden)}.")
    else:
        by_name = [table for table in sheets if table.name == str(sheet)]
        searched = by_name or [t for i, t in enumerate(sheets, 1) if str(sheet) == str(i)]
        if not searched:
            raise PileError(f"sheet is {sheet!r}; the workbook has {_names(sheets)}.")
    found = {table: value for table in searched if (value := recognise(table)) is not None}
    if len(found) > 1:
        message = f"Sheets {_names(list(found))} each hold a table. Give sheet=."
        raise asking(message, "sheet", [table.name for table in found])
    for table, value in found.items():
        return value, [f"Read from the sheet {table.name!r}.", *notes]
    starts = [_start(table) for table in searched[:5]]
    raise NoTableError(
        " ".join([f"Found no {wanted.description}.", *starts, wanted.advice, *notes])
    )


def _names(sheets: list[Table]) -> str:
    return ", ".join(repr(table.name) for table in sheets)


def _start(table: Table) -> str:
    first = next((row.cells for row in table.rows() if any(map(tidy, row.cells))), [])
    where = f"The sheet {table.name!r}" if table.name else "The table"
    return f"{where} starts {', '.join(map(tidy, first))[:80]!r}."
