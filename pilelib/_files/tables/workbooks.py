"""The sheets of an .xlsx or .xls workbook."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from pilelib._files.tables.cells import Cell, Merged, Row, Table, as_cell
from pilelib.errors import PileError

LARGEST_UNPACKED = 200_000_000  # bytes
_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA_WITHOUT_VALUE = re.compile(rb"(</f>|<f [^>]*/>)(<v ?/>|<v></v>|</c>)")


class _Block(NamedTuple):
    """Merged cells. Rows are counted from 1 and columns from 0."""

    rows: range
    columns: range


def is_workbook(data: bytes) -> bool:
    return data.startswith((_XLSX, _XLS))


def sheets(data: bytes) -> list[Table]:
    return _xlsx_sheets(data) if data.startswith(_XLSX) else _xls_sheets(data)


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    try:
        yield
    except PileError:
        raise
    except Exception as error:  # both libraries pass on whatever their parsers raise
        raise PileError(
            f"The file is not a readable {kind} workbook ({error}). If it opens in a spreadsheet "
            "program, save it from there as .xlsx or CSV, with no password."
        ) from None


def _xlsx_sheets(data: bytes) -> list[Table]:
    with _reading(".xlsx"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(item.file_size for item in archive.infolist())
        if size > LARGEST_UNPACKED:
            raise PileError(
                f"The workbook unpacks to {size // 10**6} MB; "
                f"the limit is {LARGEST_UNPACKED // 10**6} MB."
            )
        return [
            Table(partial(_xlsx_rows, data, sheet), sheet.title, sheet.sheet_state != "visible")
            for sheet in _open_xlsx(data, values=True).worksheets
        ]


def _open_xlsx(data: bytes, values: bool) -> Any:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles, which we do not use
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)


def _xlsx_rows(data: bytes, sheet: Any) -> Iterator[Row]:
    from openpyxl.utils import range_boundaries

    with _reading(".xlsx"):
        # openpyxl's fast mode does not report merged cells, so look for them in the sheet's XML.
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            xml = archive.read(sheet._worksheet_path)
        corners: list[Any] = [range_boundaries(ref.decode()) for ref in _MERGE.findall(xml)]
        blocks = [
            _Block(range(top, bottom + 1), range(left - 1, right))
            for left, top, right, bottom in corners
        ]
        sheet.reset_dimensions()  # some programs record the wrong size
        if _FORMULA_WITHOUT_VALUE.search(xml):
            values = _with_formulas(sheet, _open_xlsx(data, values=False)[sheet.title])
        else:
            values = sheet.iter_rows(values_only=True)
        yield from _with_merges(values, blocks)


def _with_formulas(sheet: Any, formulas: Any) -> Iterator[list[object]]:
    """Show a formula that was never calculated, so that it is not taken for an empty cell.

    One that was calculated, and gave "", has the type "str".
    """
    formulas.reset_dimensions()
    for cells, written in zip(sheet.iter_rows(), formulas.iter_rows(values_only=True), strict=True):
        yield [
            formula if cell.value is None and cell.data_type != "str" else cell.value
            for cell, formula in zip(cells, written, strict=True)
        ]


def _xls_sheets(data: bytes) -> list[Table]:
    import xlrd

    with _reading(".xls"):
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    return [
        Table(partial(_xls_rows, sheet, book.datemode), sheet.name, bool(sheet.visibility))
        for sheet in book.sheets()
    ]


def _xls_rows(sheet: Any, datemode: Any) -> Iterator[Row]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate.xldate_as_datetime(cell.value, datemode)
            return moment.time() if cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    with _reading(".xls"):
        blocks = [
            _Block(range(top + 1, bottom + 1), range(left, right))
            for top, bottom, left, right in sheet.merged_cells
        ]
        yield from _with_merges(([*map(value, row)] for row in sheet.get_rows()), blocks)


def _with_merges(values: Iterable[Iterable[object]], blocks: list[_Block]) -> Iterator[Row]:
    """Mark the cells that are merged sideways, and repeat a number that is merged downward."""
    starting = defaultdict(list)
    for block in blocks:
        starting[block.rows.start].append(block)
    ongoing: list[tuple[_Block, Cell]] = []
    for number, row_values in enumerate(values, 1):
        row = Row(number, [as_cell(value) for value in row_values])
        ongoing = [(block, value) for block, value in ongoing if number in block.rows]
        ongoing += [(block, row.at(block.columns.start)) for block in starting.get(number, ())]
        for block, value in ongoing:
            row.cells.extend([""] * (block.columns.stop - len(row.cells)))
            for column in block.columns[1:]:
                row.cells[column] = Merged()
            if isinstance(value, float):
                row.cells[block.columns.start] = value
        yield row
