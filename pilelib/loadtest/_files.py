"""From a file, or pasted text, to the tables of cells that it might be."""

import codecs
import csv
import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, TypeAlias

from pilelib.errors import PileError

LARGEST_FILE = 50_000_000  # bytes
LARGEST_UNPACKED = 200_000_000

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[Any]
Cell: TypeAlias = str | float
Rows: TypeAlias = Iterator[tuple[int, list[Cell]]]  # each with its number in the file

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_JAPANESE = re.compile("[ぁ-ヶ]{2}|荷重|沈下|変位|[一-龥]{3}")
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}


def contents(source: Source) -> bytes | str:
    """Text with a line break in it is the data itself. Any other text is a path."""
    data: object = source
    if isinstance(source, os.PathLike) or (
        isinstance(source, str) and not re.search("[\r\n]", source)
    ):
        try:
            with Path(source).open("rb") as file:
                data = file.read(LARGEST_FILE + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise PileError(f"Cannot open {os.fspath(source)!r:.200}: {reason}.") from None
    elif hasattr(source, "read"):
        data = source.read(LARGEST_FILE + 1)
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise PileError(
            f"source is {source!r:.60}; it must be a path, text, bytes or an open file."
        )
    if len(data) > LARGEST_FILE:
        raise PileError(f"The file is larger than the limit of {LARGEST_FILE // 10**6} MB.")
    return data if isinstance(data, str) else bytes(data)


def decode(data: bytes, encoding: str | None) -> str:
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise PileError("This is an old .xls, a locked workbook or a PDF. Save it as .xlsx or CSV.")
    encoding = encoding or next((e for mark, e in _MARKS.items() if data.startswith(mark)), None)
    if not encoding and data[:2000].count(0) > len(data[:2000]) / 5:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    if not encoding:
        with suppress(UnicodeError):
            return data.decode("utf-8")
        # Nothing in a file marks its code page. Only the headers depend on it.
        with suppress(UnicodeError):
            if _JAPANESE.search(text := data.decode("cp932")):
                return text
    try:
        return data.decode(encoding or "cp1252")
    except (UnicodeError, LookupError) as error:
        raise PileError(f"The file cannot be read as text ({error}). Give encoding=.") from None


def split(text: str, separator: str) -> Rows:
    lines = io.StringIO(text.lstrip("\ufeff").rstrip("\x1a\0"), newline=None)
    if separator == " ":
        for number, line in enumerate(lines, 1):
            words = re.findall(r'"[^"]*"|[^ \t\n\u3000]+', line)
            if line.count(")") > 1:  # a header may be set out in columns, with wider gaps
                columns = re.split(r"\s{2,}", line.strip())
                if all(re.fullmatch(r'[^\d("][^("]*(\([^(]*\))?', name) for name in columns):
                    words = columns
            yield number, [word.strip('"') for word in words]
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            # An unclosed quotation mark would swallow the readings that follow it.
            if reader.line_num > start and re.search(
                rf"\n[^\n]*\d{re.escape(separator)} *-?\d",
                separator.join(c for c in cells if "\n" in c),
            ):
                raise csv.Error("a quotation mark is not closed")
            yield start, list(cells)
            start = reader.line_num + 1
    except csv.Error as error:
        raise PileError(f"Row {start} cannot be read: {error}. Mend it in the file.") from None


def sheets(data: bytes) -> dict[str, Rows]:
    """Each worksheet's rows. They are read only when asked for."""
    import openpyxl

    def damaged(error: Exception) -> PileError:
        return PileError(f"The file is not a readable .xlsx workbook ({error}).")

    def open_book(values: bool) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles, which we do not use
            return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)

    def cells(book: Any, name: str) -> Any:
        book[name].reset_dimensions()  # some programs record the wrong size
        return book[name].iter_rows(values_only=True)

    def rows(name: str) -> Rows:
        try:
            formulas = cells(open_book(False), name) if unsaved else None
            for number, row in enumerate(cells(workbook, name), 1):
                if formulas:  # show a formula with no value, so that it is not taken for a blank
                    row = [f if v is None else v for v, f in zip(row, next(formulas), strict=True)]
                yield (
                    number,
                    [
                        float(v) if type(v) in (int, float) else "" if v is None else str(v)
                        for v in row
                    ],
                )
        except Exception as error:  # openpyxl passes on whatever its parsers raise
            raise damaged(error) from None

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if (size := sum(item.file_size for item in archive.infolist())) > LARGEST_UNPACKED:
                raise PileError(
                    f"The workbook unpacks to {size // 10**6} MB; "
                    f"the limit is {LARGEST_UNPACKED // 10**6} MB."
                )
            parts = (archive.read(n) for n in archive.namelist() if "worksheets/" in n)
            unsaved = any(re.search(rb"</f>(<v ?/>|<v></v>|</c>)", part) for part in parts)
        workbook = open_book(True)
    except PileError:
        raise
    except Exception as error:
        raise damaged(error) from None
    return {sheet.title: rows(sheet.title) for sheet in workbook.worksheets}
