"""What a sheet is for, who stands behind it, and which files it was made from."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from html import escape
from itertools import takewhile

from pilelib._tables.origin import Origin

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
_OF_THE_INPUT = ("date", "prepared", "checked")  # a file cannot date or sign a later calculation


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """The fields at the head of a sheet. Each is text, and one that is empty is left for a pen.

    An empty project or pile is filled from a row such as "Project, North quay" at the top of the
    input file. The file's own date, author and checker are shown beside the sheet's, as the file's.

    >>> TitleBlock(project="North quay", pile="P12").checked
    ''
    """

    project: str = ""
    pile: str = ""
    date: str = ""
    prepared: str = ""
    checked: str = ""


def _labelled(cell: str) -> tuple[str, str] | None:
    """The field that a cell names, and any text after its colon."""
    label, text = [*re.split("[:=]", cell, maxsplit=1), ""][:2]
    names = (n for n, words in _LABELS.items() if re.fullmatch(words, label.strip("#. ").lower()))
    return next(((name, text.strip()) for name in names), None)


def _is_label(cell: str) -> bool:
    return bool(_labelled(cell) or _OTHER_LABEL.fullmatch(cell.lower()))


def _in_the_file(origin: Origin) -> Iterator[tuple[str, str]]:
    """Only what is beyond doubt. The rest is still shown, by `top_rows`."""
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


def _said(name: str, origins: Sequence[Origin]) -> str:
    """What the first file says for a field, unless it says two things or speaks of a size."""
    if not origins or (origins[0].part and name != "project"):
        return ""
    texts = {text for field, text in _in_the_file(origins[0]) if field == name and text}
    texts = {text for text in texts if name != "pile" or not re.search(r"\d ?m?m\b", text)}
    return texts.pop()[:200] if len(texts) == 1 else ""


def html(block: TitleBlock, origins: Sequence[Origin]) -> str:
    boxes = []
    for name, given in asdict(block).items():
        text, said = escape(str(given or "")), escape(_said(name, origins))
        if said and name in _OF_THE_INPUT:
            text += f"<small>Of the input file: {said}</small>"
        elif said and not text:
            text = f"{said} (from the file)"
        boxes.append(f'<div class="{name}"><b>{name.capitalize()}</b> {text}</div>')
    for origin in origins:
        what = escape(", ".join(filter(None, (origin.name, origin.part))))
        checksum = f" <span>SHA-256 {origin.sha256}</span>" * bool(origin.sha256)
        boxes.append(f'<div class="input"><b>Input</b> {what}{checksum}</div>')
    if not origins:
        boxes.append('<div class="input"><b>Input</b> Given in code, and listed below.</div>')
    return f'<div class="title-block">{"".join(boxes)}</div>'


def top_rows(origins: Sequence[Origin]) -> list[str]:
    """Every row above the table, whether or not it filled a field."""
    rows = (" | ".join(filter(None, row)) for origin in origins for row in origin.top)
    return [f"At the top of the file: {row}" for row in rows]
