"""A DataFrame of pandas or Polars as a table, with no import of either."""

from collections.abc import Iterator
from typing import Any, Protocol

from pilelib._tables.cells import Row, Table, as_cell


class Frame(Protocol):
    @property
    def columns(self) -> Any: ...


def is_frame(source: object) -> bool:
    return hasattr(source, "columns") and (
        hasattr(source, "itertuples") or hasattr(source, "iter_rows")
    )


def table(frame: Any) -> Table:
    """The column names are row 1, as they would be in a file."""
    if hasattr(frame, "itertuples") and _index_holds_data(frame.index):
        frame = frame.reset_index(allow_duplicates=True)

    def rows() -> Iterator[Row]:
        yield Row(1, [_header(name) for name in frame.columns])
        values = frame.iter_rows() if hasattr(frame, "iter_rows") else frame.itertuples(index=False)
        for number, row in enumerate(values, 2):
            yield Row(number, [as_cell(value) for value in row])

    return Table(rows)


def _index_holds_data(index: Any) -> bool:
    return any(name is not None for name in index.names) or index.dtype.kind not in "iu"


def _header(name: object) -> str:
    """pandas has a tuple for a header of several rows, and makes up names for empty ones."""
    parts = name if isinstance(name, tuple) else (name,)
    named = [part for part in parts if isinstance(part, str) and not part.startswith("Unnamed: ")]
    return " ".join(named)
