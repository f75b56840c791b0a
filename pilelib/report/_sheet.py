"""The frame of a calculation sheet."""

import os
import tempfile
from html import escape
from pathlib import Path

import pilelib
from pilelib import _checks as check
from pilelib._display import Tabular
from pilelib.borehole import Borehole, Constants
from pilelib.errors import PileError
from pilelib.teaching import Figure, Table

_STYLE = """
body { font: 10.5pt/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em;
  color: #000; background: #fff; overflow-wrap: break-word }
h2 { border-bottom: 1px solid #888; margin-top: 1.6em; font-size: 1.2em; break-after: avoid }
table { border-collapse: collapse; margin: 0.6em 0; font-size: 0.92em }
th, td { border-bottom: 1px solid #ccc; padding: 0.15em 0.7em 0.15em 0; vertical-align: top }
caption { text-align: left; font-weight: bold }
tr, figure { break-inside: avoid }
.caution { border-left: 4px solid #d55e00; padding-left: 0.7em; font-weight: bold }
footer { margin-top: 2em; border-top: 1px solid #888; font-size: 0.9em }
@page { margin: 18mm }
@media print { body { margin: 0; max-width: none } .pl-table { overflow: visible !important } }
"""


class Sheet:
    """A calculation sheet. Add to it in order, and then `save` it. Text is never taken as HTML.

    >>> sheet = Sheet("Pile <P1>")
    >>> sheet.add("Loads", Table(["Load (kN)"], [[100]]), "From the frame analysis.")
    >>> "Pile &lt;P1&gt;" in sheet.html
    True
    """

    def __init__(self, title: str) -> None:
        self.title = str(title)
        self._parts: list[str] = []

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
        self._parts.append(f'<p class="caution">{escape(text)}</p>')

    @property
    def _body(self) -> str:
        return "".join(self._parts)

    @property
    def html(self) -> str:
        """The whole document."""
        return (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{escape(self.title)}</title><style>{_STYLE}</style></head><body>"
            f"<h1>{escape(self.title)}</h1>{self._body}<footer>Calculated with pilelib "
            f"{pilelib.__version__}. No value contains a factor of safety unless it says so. "
            "This sheet is not a design, and must be checked by an "
            "engineer.</footer></body></html>\n"
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file. If that fails, any file already there is left as it was."""
        if not isinstance(path, str | os.PathLike):
            hint = " Give a pile by name, as pile=." * isinstance(path, pilelib.Pile)
            raise PileError(f"path is a {type(path).__name__}; it must be a file's name.{hint}")
        target, content = Path(path).resolve(), self.html.encode("utf-8", "replace")
        try:
            with tempfile.TemporaryDirectory(dir=target.parent) as folder:
                draft = Path(folder, "draft")
                draft.write_bytes(content)
                if target.is_file():
                    draft.chmod(target.stat().st_mode)
                elif target.exists():
                    raise PileError(
                        f"Cannot write {os.fspath(path)!r}: it is not an ordinary file."
                    )
                draft.replace(target)
        except OSError as error:
            raise PileError(f"Cannot write {os.fspath(path)!r}: {error.strerror}.") from None

    def __repr__(self) -> str:
        return f"Calculation sheet: {self.title}"
