"""Cutting text into cells."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from pilelib._files.tables.cells import Row, Table
from pilelib.errors import PileError

# In the order to try them. Commas and spaces come late, since they also occur inside numbers.
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}


def tables(text: str) -> list[Table]:
    """The text as cut by each separator that it contains."""
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if not text.strip():
        raise PileError("The file is empty.")
    return [Table(partial(_rows, text, s), separator=s) for s in SEPARATORS if s in text]


def _rows(text: str, separator: str) -> Iterator[Row]:
    lines = io.StringIO(text, newline=None)
    if separator == " ":
        return (Row(number, [*_words(line)]) for number, line in enumerate(lines, 1))
    return _delimited(lines, separator)


def _words(line: str) -> list[str]:
    if line.count(")") > 1:  # a header may be set out in columns, with wider gaps between them
        columns = re.split(r"\s{2,}", line.strip())
        if all(re.fullmatch(r'[^\d("][^("]*(\([^(]*\))?', name) for name in columns):
            return columns
    return [word.strip('"') for word in re.findall(r'"[^"]*"|[^ \t\n\u3000]+', line)]


def _delimited(lines: io.StringIO, separator: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line_of_numbers = re.compile(rf"\n[^\n]*\d{re.escape(separator)} *-?\d")
    start = 1
    try:
        for cells in reader:
            # An unclosed quotation mark would swallow the rows that follow it.
            if reader.line_num > start and any(map(line_of_numbers.search, cells)):
                raise csv.Error("a quotation mark is not closed")
            yield Row(start, [*cells])
            start = reader.line_num + 1
    except csv.Error as error:
        raise PileError(f"Row {start} cannot be read: {error}. Mend it in the file.") from None
