"""Telling the readings under a header from remarks, footers and other tables."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from pilelib._files.load_tests import header as headers
from pilelib._files.load_tests import unit_names, words
from pilelib._files.load_tests.header import Chosen, Header
from pilelib._files.load_tests.unit_names import QUANTITIES
from pilelib._files.tables import numbers
from pilelib._files.tables.cells import Cell, Row, tidy
from pilelib._files.tables.text import SEPARATORS
from pilelib.errors import PileError

_SUMMARY = r"total|sum|max(imum)?|min(imum)?|mean|average|合計|平均|最大値?"
_RESULT = _SUMMARY + r"|ultimate|allowable|design|yield|working|capacity|極限|降伏|許容|設計"


@dataclass
class Body:
    """One table."""

    header: Header
    separator: str
    rows: list[Row] = field(default_factory=list)  # the readings
    remarks: list[Row] = field(default_factory=list)
    repeated_headers: list[Row] = field(default_factory=list)


def tables(header: Header, rows: Iterator[Row], chosen: Chosen, separator: str) -> list[Body]:
    """The table under this header, and any that follow it under other headers."""
    bodies, spaced = [Body(header, separator)], separator == " "
    while (other := _fill(bodies[-1], rows, spaced)) is not None:
        if not (found := headers.find(itertools.chain([other], rows), chosen, spaced)):
            break
        bodies.append(Body(found[0], separator))
        rows = itertools.chain(found[1], rows)
    return bodies


def _fill(body: Body, rows: Iterator[Row], spaced: bool) -> Row | None:
    """Sort rows into the body. Returns the first row of another table's header, if one comes."""
    header = body.header
    header_texts = [_texts(row) for row in header.rows]
    has_numbers = any(headers.is_reading(cell) for row in header.rows for cell in row.cells)
    for row in rows:
        if header.has_reading(row, "load") or header.has_reading(row, "settlement"):
            is_header = has_numbers and _texts(row) in header_texts
            (body.repeated_headers if is_header else body.rows).append(row)
        elif (texts := _texts(row)) in header_texts:
            body.repeated_headers.append(row)
        elif body.rows and _is_another_header(row, spaced):
            return row
        elif _is_remark(row, header, spaced):
            body.remarks += [row] if texts else []
        else:
            body.rows.append(row)  # it will be refused, with its place
    return None


def _texts(row: Row) -> list[str]:
    return [text for text in map(tidy, row.cells) if text]


def _is_another_header(row: Row, spaced: bool) -> bool:
    nothing_chosen: Chosen = dict.fromkeys(QUANTITIES, ())
    found = (
        None
        if any(map(headers.is_reading, row.cells))
        else headers.from_rows([row], nothing_chosen, spaced)
    )
    # With spaces, any sentence about load and settlement would pass, so ask for units too.
    return found is not None and (
        not spaced
        or all(unit_names.in_header(found.name(c[0]), q) for q, c in found.candidates.items())
    )


def _is_remark(row: Row, header: Header, spaced: bool) -> bool:
    """Words under both a load and a settlement are more likely a reading that failed."""
    load, settlement = (
        [text for column in header.candidates[quantity] if (text := tidy(row.at(column)))]
        for quantity in QUANTITIES
    )
    first = next(iter(_texts(row)), "")
    return spaced or not (load and settlement) or first.startswith("#") or first.endswith(":")


def strays(body: Body, rows: list[Row], first_used: int) -> Iterator[tuple[int, str]]:
    """Rows whose numbers are not to be trusted, each with the reason."""
    width = len(body.header.names) or len(rows[0].cells)
    remarks = [c for c, name in enumerate(body.header.names) if words.is_remark(name)]
    remarks = [column for column in remarks if column > first_used]
    for before, row in zip([rows[0], *rows], rows, strict=False):
        if body.separator in (",", " ") and _is_shifted(row, body.separator, width, remarks):
            yield row.number, _not_lined_up(row, body.separator, width)
        apart = row.number > before.number + 1
        # Below a gap at the foot of the table, any words will do where the others have none.
        at_the_foot = apart and row.number >= rows[max(len(rows) - 3, 0)].number
        for column in range(first_used):
            is_new = _is_words(row.at(column)) and not _is_words(rows[0].at(column))
            stands_out = apart or numbers.is_number(rows[0].at(column))
            if (at_the_foot and is_new) or _is_footer(row, column, stands_out):
                said = f"Row {row.number}, column {column + 1}, says {row.at(column)!r:.40}"
                yield row.number, f"{said}, so it seems not to be a reading."


def _is_words(cell: Cell) -> bool:
    return isinstance(cell, str) and cell[:1].isalpha() and not words.is_within_a_test(cell)


def _not_lined_up(row: Row, separator: str, width: int) -> str:
    quote = " Put a header of several words in quotation marks." if separator == " " else ""
    return (
        f"Row {row.number} does not line up with the {width} columns above it. A number may have "
        f"{SEPARATORS[separator]} in it, or a cell be missing.{quote}"
    )


def _is_shifted(row: Row, separator: str, width: int, remarks: list[int]) -> bool:
    """Whether a row has too many cells or too few, or its remark starts in the wrong place."""
    if remarks and numbers.is_number(row.at(remarks[0])):
        return True
    if separator == " " and remarks:  # a remark is any number of words
        return len(row.cells) < width - len(remarks) or str(row.at(remarks[0] - 1)).isalpha()
    return any(row.cells[width:]) or (separator == " " and len(row.cells) < width)


def _is_footer(row: Row, column: int, stands_out: bool) -> bool:
    """A stage may be called "Design load", but not under a gap or among numbered stages."""
    if numbers.is_number(row.at(column)):
        return False
    label = tidy(row.at(column)).lower().replace(" ", "").rstrip(".:")
    return bool(re.fullmatch(_SUMMARY, label) or (stands_out and re.match(_RESULT, label)))


def choose(bodies: list[Body], table: int | None) -> Body:
    if table is None and len(bodies) == 1:
        return bodies[0]
    if type(table) is int and 1 <= table <= len(bodies):
        return bodies[table - 1]
    choices = "; ".join(
        f"table={i} for rows {body.rows[0].number} to {body.rows[-1].number}, under "
        f"{', '.join(filter(None, body.header.names))!r:.60}"
        for i, body in enumerate(bodies, 1)
    )
    fault = "There are several tables" if table is None else f"table is {table!r}"
    raise PileError(f"{fault}. Give {choices}.")
