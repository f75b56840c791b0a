"""What a sheet is for, who stands behind it, and which files it was made from."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from html import escape

from pilelib._tables.origin import Origin

# The labels that a file may have above its table.
_LABELS = {
    "project": r"(project|job)( name| title)?|工事件?名|件名|調査名",
    "pile": r"(test )?pile( no| number| id| name| ref| reference)?|(試験)?杭 ?(番号|no|名)|試験杭",
    "date": r"(test )?date( of test| tested)?|日付|(試験)?年月日|試験日",
    "prepared": r"prepared( by)?|作成者?",
    "checked": r"checked( by)?|照査者?|確認者",
}


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """The fields at the head of a sheet. Each is text, and one that is empty is left for a pen.

    An empty field is filled from a row such as "Project, North quay" at the top of the input file,
    and is then marked as the file's.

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


def _in_the_file(origin: Origin) -> Iterator[tuple[str, str]]:
    for row, below in zip(origin.top, [*origin.top[1:], ()], strict=False):
        labels = [_labelled(cell) for cell in row]
        is_header = sum(map(bool, labels)) > 1 and all(
            label and not label[1] for label, cell in zip(labels, row, strict=True) if cell
        )
        for i, label in enumerate(labels):
            if label is None:
                continue
            name, text = label
            after = [cell for cell in row[i + 1 :] if cell]
            stop = next((k for k, c in enumerate(after) if ":" in c or _labelled(c)), len(after))
            if text:  # any commas in it have cut it into cells
                yield name, ", ".join([text, *after[:stop]])
            elif after and not _labelled(after[0]):
                yield name, after[0]
            elif is_header and i < len(below) and not any(map(_labelled, below)):
                yield name, below[i]


def entries(block: TitleBlock, origins: Sequence[Origin]) -> dict[str, str]:
    found: dict[str, str] = {}
    for origin in origins:
        for name, text in _in_the_file(origin):
            if text and (name == "project" or not origin.is_one_of_several):
                found.setdefault(name, f"{text[:200]} (from the file)")
    return {name: str(text or "") or found.get(name, "") for name, text in asdict(block).items()}


def html(block: TitleBlock, origins: Sequence[Origin]) -> str:
    boxes = [
        f'<div class="{name}"><b>{name.capitalize()}</b> {escape(text)}</div>'
        for name, text in entries(block, origins).items()
    ]
    for name, digest, *_ in origins:
        checksum = f" <span>SHA-256 {digest}</span>" * bool(digest)
        boxes.append(f'<div class="input"><b>Input</b> {escape(name)}{checksum}</div>')
    if not origins:
        boxes.append('<div class="input"><b>Input</b> Given in code, and listed below.</div>')
    return f'<div class="title-block">{"".join(boxes)}</div>'


def top_rows(origins: Sequence[Origin]) -> list[str]:
    """Every row above the table, whether or not it filled a field."""
    rows = (" | ".join(filter(None, row)) for origin in origins for row in origin.top)
    return [f"At the top of the file: {row}" for row in rows]
