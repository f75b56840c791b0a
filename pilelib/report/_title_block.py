"""What a sheet is for, who stands behind it, and which files it was made from."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from html import escape

from pilelib._files.tables.origin import Origin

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


def html(block: TitleBlock, origins: Sequence[Origin]) -> str:
    boxes = []
    for name, given in asdict(block).items():
        text, said = escape(str(given or "")), escape(origins[0].says(name) if origins else "")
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
