"""From a path, an open file or pasted text to its contents."""

import os
import re
from pathlib import Path
from typing import IO, Any, TypeAlias

from pilelib._tables.frames import Frame
from pilelib.errors import PileError

LARGEST_FILE = 50_000_000  # bytes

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
