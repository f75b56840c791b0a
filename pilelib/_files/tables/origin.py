"""Which file some data came from, and what the file says above its table."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

from pilelib._files.tables.cells import Row, tidy
from pilelib._files.tables.source import Source, contents, is_frame

# The labels that a file may have above its table.
_LABELS = {
    "project": r"(project|job)( name| title)?|工事件?名|件名|調査名",
    "pile": r"(test )?pile( no| number| id| name| ref| reference)?|(試験)?杭 ?(番号|no|名)|試験杭",
    "date": r"(test )?date( of test| tested)?|日付|(試験)?年月日|試験日",
    "prepared": r"prepared( by)?|作成者?",
    "checked": r"checked( by)?|照査者?|確認者",
}
# What stands beside one of those may be another label, and not its value.
_OTHER_LABEL = re.compile(
    r".*(:| by|\((m|mm|kn)\))|client|contractor|company|engineer|operator|location|site|approved"
    r"|signature|signed|diameter|length|type|revision|remarks|発注者|施工者|場所|承認者?|杭径|杭長"
)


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

    def says(self, name: str) -> str:
        """Its project, pile, date and so on, unless it says two things or speaks of a size."""
        if self.part and name != "project":
            return ""
        texts = {text for field, text in _in_the_file(self) if field == name and text}
        texts = {text for text in texts if name != "pile" or not re.search(r"\d ?m?m\b", text)}
        return texts.pop()[:200] if len(texts) == 1 else ""


def opened(source: Source) -> tuple[Any, Origin]:
    """The contents, which can be read again as a source, and where they came from."""
    if is_frame(source):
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


def _labelled(cell: str) -> tuple[str, str] | None:
    """The field that a cell names, and any text after its colon."""
    label, text = [*re.split("[:=]", cell, maxsplit=1), ""][:2]
    names = (n for n, words in _LABELS.items() if re.fullmatch(words, label.strip("#. ").lower()))
    return next(((name, text.strip()) for name in names), None)


def _is_label(cell: str) -> bool:
    return bool(_labelled(cell) or _OTHER_LABEL.fullmatch(cell.lower()))


def _in_the_file(origin: Origin) -> Iterator[tuple[str, str]]:
    """Only what is beyond doubt. A sheet still shows the rest, as it stands."""
    for row, below in zip(origin.top, [*origin.top[1:], ()], strict=False):
        filled = [cell for cell in row if cell]
        is_header = len(filled) > 1 and all(_is_label(c) and ":" not in c for c in filled)
        is_pairs = all(map(_is_label, filled[::2]))
        for i, cell in enumerate(row):
            if (label := _labelled(cell)) is None:
                continue
            name, text = label
            rest = filter(None, row[i + 1 :])
            after = [*takewhile(lambda c: not _is_label(c) and ": " not in c, rest)]
            if text:  # any commas in it have cut it into cells
                yield name, ", ".join([text, *after])
            elif after and (is_pairs or cell.endswith(":")):
                yield name, after[0]
            elif is_header and i < len(below) and not any(map(_is_label, below)):
                yield name, below[i]
