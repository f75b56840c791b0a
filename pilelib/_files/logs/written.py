"""The plain table that we write. It is a stored format: docs/logs.md defines it.

Every later release must read every version of it, so add to it and change nothing.
"""

import csv
import io
from collections.abc import Mapping, Sequence

from pilelib._core import Caution
from pilelib._files.logs.found import TAKE_CARE, Assumed
from pilelib._files.logs.preamble import FORMAT, VERSION

Values = Mapping[str, str | float | None]  # one row, by the name of each quantity

_HEADERS = {
    "top": "top (m)", "bottom": "bottom (m)", "soil": "soil", "depth": "depth (m)", "N": "N",
    "qu": "qu (kPa)", "unit_weight": "unit weight (kN/m3)", "phi": "phi (degrees)",
    "k": "k (kN/m3)", "eps50": "eps50", "modulus": "constrained modulus (kPa)",
    "CR": "compression ratio", "RR": "recompression ratio", "OCR": "overconsolidation ratio",
    "energy_ratio": "energy ratio (%)", "qc": "qc (kPa)",
    "fs": "fs (kPa)", "estimates": "estimates (not read)", "name": "logged as",
}  # fmt: skip
_IF_USED = ("phi", "k", "eps50", "modulus", "CR", "RR", "OCR", "energy_ratio", "qc", "fs")
_HOW = (
    "A row with a top and a bottom is a stratum. A row with a depth is a test: add one for each "
    "that is missing. An N or qu in a stratum's own row replaces its estimates and all its tests."
)


def text(
    name: str,
    water: float | str | None,
    energy_ratio: float | None,
    remarks: Sequence[str],
    rows: Sequence[Values],
) -> str:
    used = [q for q in _HEADERS if q not in _IF_USED or any(r.get(q) is not None for r in rows)]
    lines: list[Sequence[str | float | None]] = [
        ("Format", f"{FORMAT} {VERSION}"),
        ("How to edit", _HOW),
        ("Hole", name),
        ("Water table (m)", water),
        ("Energy ratio (%)", energy_ratio),
        *map(_labelled, remarks),
        [_HEADERS[quantity] for quantity in used],
        *([row.get(quantity) for quantity in used] for row in rows),
    ]
    out = io.StringIO()
    csv.writer(out).writerows([*map(_cell, line)] for line in lines)
    return out.getvalue()


def _labelled(remark: str) -> tuple[str, str]:
    if isinstance(remark, Caution) or remark.startswith(TAKE_CARE):
        return "Take care", remark.removeprefix(TAKE_CARE)
    return "Assumed" if isinstance(remark, Assumed) else "Note", remark


def _cell(value: str | float | None) -> str:
    if not isinstance(value, str):
        return "" if value is None else f"{value:.10g}"
    words = " ".join(value.split())
    # A spreadsheet would run such text as a formula. The space is dropped on reading.
    return " " * words.startswith(("=", "+", "-", "@")) + words
