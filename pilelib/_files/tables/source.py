"""The contents of a path, an open file or pasted text, and the cells of a DataFrame."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, Protocol, TypeAlias

from pilelib._files.tables.cells import Row, Table, as_cell
from pilelib.errors import PileError

LARGEST_FILE = 50_000_000  # bytes


class Frame(Protocol):
    """Of pandas or Polars, with no import of either."""

    @property
    def columns(self) -> Any: ...


Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[Any] | Frame


def contents(source: object) -> bytes | str:
    """Text with a line break in it is the data itself. Any other text is a path."""
    data = source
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
        try:
            data = source.read(LARGEST_FILE + 1)
        except (OSError, ValueError) as error:  # closed, or opened in the wrong encoding
            raise PileError(f"Cannot read the open file ({error}). Give its path.") from None
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise PileError(
            f"source is {source!r:.60}; it must be a path, text, bytes, an open file or a "
            "DataFrame."
        )
    if len(data) > LARGEST_FILE:
        raise PileError(f"The file is larger than the limit of {LARGEST_FILE // 10**6} MB.")
    return data if isinstance(data, str) else bytes(data)


def is_frame(source: object) -> bool:
    return hasattr(source, "columns") and (
        hasattr(source, "itertuples") or hasattr(source, "iter_rows")
    )


def frame_table(frame: Any) -> Table:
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
