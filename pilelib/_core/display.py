"""Dataclasses that show themselves as a small table with units."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from html import escape
from typing import Any

import numpy as np


def about(meaning: str, unit: str = "") -> dict[str, str]:
    """Metadata that gives a dataclass field a row in the table."""
    return {"meaning": meaning, "unit": unit}


def digits(value: object) -> str:
    """Four significant digits, without an exponent at everyday sizes."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "U":
        return ", ".join(dict.fromkeys(value.ravel().tolist()))
    if isinstance(value, np.ndarray):
        return f"{value.size} values, {digits(value.min())} to {digits(value.max())}"
    if isinstance(value, tuple) and all(isinstance(part, str) for part in value):
        return " ".join(value)
    if isinstance(value, float):
        return f"{value:,.0f}" if 1e3 <= abs(value) < 1e9 else f"{value + 0.0:.4g}"
    return str(value)


def text_table(rows: Iterable[Sequence[str]]) -> str:
    cells = list(rows)
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def html_table(header: Sequence[str], rows: Iterable[Sequence[str]], caption: str = "") -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        inner = "".join(f'<{tag} style="text-align:left">{escape(c)}</{tag}>' for c in cells)
        return f"<tr>{inner}</tr>"

    title = caption and f'<caption style="caption-side:top">{escape(caption)}</caption>'
    body = "".join(line("td", row) for row in rows)
    return (
        f'<div class="pl-table" style="overflow-x:auto" tabindex="0"><table>{title}'
        f"<thead>{line('th', header)}</thead><tbody>{body}</tbody></table></div>"
    )


def _is_shown(value: object) -> bool:
    return bool(value) if isinstance(value, tuple) else value is not None


class Tabular:
    """Subclasses are dataclasses declared with `repr=False`.

    Those that hold arrays add `eq=False`, and are compared here.
    """

    def __eq__(self: Any, other: object) -> bool:
        names = [f.name for f in fields(self) if f.name != "notes" or not isinstance(self, Result)]
        return type(other) is type(self) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in names
        )

    def __hash__(self: Any) -> int:
        values = (getattr(self, f.name) for f in fields(self))
        return hash(tuple(value for value in values if isinstance(value, float | str)))

    def _rows(self: Any) -> list[tuple[str, str, str]]:
        return [
            (f.name, f"{digits(value)} {f.metadata['unit']}".rstrip(), f.metadata["meaning"])
            for f in fields(self)
            if f.metadata and _is_shown(value := getattr(self, f.name))
        ]

    def __repr__(self) -> str:
        return f"{type(self).__name__}\n{text_table(self._rows())}"

    def _repr_html_(self) -> str:
        return html_table(("Name", "Value", "Meaning"), self._rows())


class Result(Tabular):
    """What a method finds. Its `notes` are its cautions, and those of all that it was built on."""

    @property
    def _cautions(self: Any) -> Any:
        return self.notes
