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
    name = source if data is not source else None
    name = name if isinstance(name, str | os.PathLike) else getattr(name, "name", None)
    raw = data.encode("utf-8", "replace") if isinstance(data, str) else data
    if isinstance(data, str) and name:  # a file opened as text has lost its own bytes
        return data + "\n", Origin(Path(str(name)).name, "")
    origin = Origin(Path(str(name)).name if name else "text", hashlib.sha256(raw).hexdigest())
    # With no line break, text would be taken for a path.
    return data + "\n" if isinstance(data, str) else data, origin
