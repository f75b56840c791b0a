"""The frame of a calculation sheet."""

import os
from html import escape
from pathlib import Path

import pilelib
from pilelib import PileError
from pilelib._core import Tabular, check
from pilelib._core.demand import Check
from pilelib._files import save
from pilelib._files.tables.origin import Origin
from pilelib.borehole import Borehole, Constants
from pilelib.report import _title_block
from pilelib.report._title_block import TitleBlock
from pilelib.teaching import Figure, Table

_STYLE = Path(__file__).with_name("sheet.css").read_text(encoding="utf-8")
_CHECKS = "<!--checks-->"  # their place is kept, since later steps may add to them


class Sheet:
    """A calculation sheet. Add to it in order, and then `save` it. Text is never taken as HTML.

    It opens with its `block`, and its pages are numbered when printed from Chrome or Edge.

    >>> sheet = Sheet("Pile <P1>")
    >>> sheet.add("Loads", Table(["Load (kN)"], [[100]]), "From the frame analysis.")
    >>> "Pile &lt;P1&gt;" in sheet.html
    True
    """

    def __init__(self, title: str, block: TitleBlock | None = None) -> None:
        self.title, self.block = str(title), TitleBlock() if block is None else block
        check.instance("block", self.block, TitleBlock)
        self._origins: tuple[Origin, ...] = ()
        self._checks: list[Check] = []
        self._parts: list[str] = []
        self._said: list[str] = []  # the cautions

    def add(
        self, heading: str, *items: str | Figure | Table | Tabular | Borehole | Constants
    ) -> None:
        """A section of paragraphs, figures, tables and results. An empty heading adds none."""
        for item in items:
            if not hasattr(item, "_repr_html_"):
                check.instance("An item", item, str, Figure, Table)
        self._parts += [f"<h2>{escape(heading)}</h2>"] * bool(heading)
        self._parts += [
            f"<p>{escape(i)}</p>" if isinstance(i, str) else i._repr_html_() for i in items
        ]

    def caution(self, text: str) -> None:
        """A paragraph that stands out."""
        self._said.append(text)
        self._parts.append(f'<p class="caution">{escape(text)}</p>')

    def _conclude(self, paragraphs: dict[str, str], checks: list[Check]) -> None:
        self.add("Conclusion")
        for lead, text in paragraphs.items():
            self._parts.append(f"<p><b>{escape(lead)}.</b> {escape(text)}</p>")
        self._parts.append(_CHECKS)
        self._checks = checks

    @property
    def _table_of_checks(self) -> Table:
        return Table(["Check", "Found", "Needed", "Verdict"], self._checks)

    @property
    def _body(self) -> str:
        table = self._table_of_checks._repr_html_()
        checks = f'<div class="checks">{table}</div>' * bool(self._checks)
        return "".join(self._parts).replace(_CHECKS, checks)

    @property
    def _footer_style(self) -> str:
        """What names a loose page. Every character is escaped, since it is the user's."""
        name = " · ".join(filter(None, map(str, (self.block.pile, self.title))))[:80]
        text = "".join(f"\\{ord(character):06x}" for character in name)
        return f'@page {{ @bottom-left {{ content: "{text}"; font: 8pt sans-serif }} }}'

    @property
    def html(self) -> str:
        """The whole document."""
        return (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{escape(self.title)}</title><style>{_STYLE}{self._footer_style}</style>"
            f"</head><body><h1>{escape(self.title)}</h1>"
            f"{_title_block.html(self.block, self._origins)}{self._body}"
            "<footer>Calculated with pilelib "
            f"{pilelib.__version__}. No value contains a factor of safety unless it says so. "
            "This sheet is not a design, and must be checked by an "
            "engineer.</footer></body></html>\n"
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file. If that fails, any file already there is left as it was."""
        if isinstance(path, pilelib.Pile):
            raise PileError(
                "path is a Pile; it must be a file's name. Give a pile by name, as pile=."
            )
        save(path, self.html.encode("utf-8", "replace"))

    def __repr__(self) -> str:
        return f"Calculation sheet: {self.title}"
