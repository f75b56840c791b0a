"""Which file some data came from, and what the file says above its table."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from pilelib._tables import frames
from pilelib._tables.cells import Row, tidy
from pilelib._tables.source import Source, contents


class Origin(NamedTuple):
    name: str
    sha256: str  # of the file's bytes, or of pasted text in UTF-8
    top: tuple[tuple[str, ...], ...] = ()  # the cells of each row above the table
    part: str = ""  # which was chosen, of several that those rows may describe

    def under(self, rows: Sequence[Row], separator: str) -> "Origin":
        """With these rows at its top. Where spaces part the cells, a row is one sentence."""
        top = [[tidy(cell).removesuffix(" 00:00:00") for cell in row.cells] for row in rows]
        top = [[" ".join(cells)] for cells in top] if separator == " " else top
        return self._replace(top=tuple(tuple(cells) for cells in top if any(cells)))


def opened(source: Source) -> tuple[Any, Origin]:
    """The contents, which can be read again as a source, and where they came from."""
    if frames.is_frame(source):
        return source, Origin("a data frame", "")
    data = contents(source)
    if isinstance(source, str | os.PathLike):
        path = None if data is source else source
    else:
        path = getattr(source, "name", None)  # of an open file
    name = Path(str(path)).name if path else "text"
    if isinstance(data, bytes):
        return data, Origin(name, hashlib.sha256(data).hexdigest())
    # A file opened as text has lost its own bytes, and so has no checksum.
    checksum = "" if path else hashlib.sha256(data.encode("utf-8", "replace")).hexdigest()
    return data + "\n", Origin(name, checksum)  # with no line break, text would be taken for a path
