"""Finding the header, and the columns of load and settlement, in a table of cells."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pilelib.errors import PileError
from pilelib.loadtest import _cells
from pilelib.loadtest._files import Cell, Rows

Column: TypeAlias = int | str
_DEEPEST_HEADER = 500


@dataclass
class Layout:
    headers: list[str]
    header_rows: dict[int, list[str]]  # as they stand in the file, where they may be repeated
    columns: dict[str, list[int]]
    body: Rows

    def name(self, column: int) -> str:
        header = self.headers[column] if column < len(self.headers) else ""
        return f"column {column + 1}" + (f" ({header!r:.60})" if header else "")


def _matching(headers: list[str], quantity: str, chosen: Sequence[Column]) -> list[int]:
    if not chosen:
        return [i for i, header in enumerate(headers) if _cells.means(header, quantity)]
    found: list[int] = []
    for column in chosen:
        if isinstance(column, int):
            found.append(column - 1)
            continue
        wanted, names = _cells.tidy(column).lower(), [header.lower() for header in headers]
        named = [i for i, name in enumerate(names) if name == wanted] or [
            i for i, name in enumerate(names) if re.split(r" ?[(\[]", name)[0] == wanted
        ]
        if len(named) != 1:
            return []
        found += named
    return found


def _with_row_below(headers: list[str], below: list[str], spaced: bool) -> list[str]:
    """Add a row of units, or of gauge names under a merged cell, to the headers."""
    if spaced and len(below) != len(headers):  # with spaces, an empty cell leaves no trace
        return headers
    merged, above = [], ""
    for header, text in itertools.zip_longest(headers, below, fillvalue=""):
        above = header or above
        if any(_cells.unit_named(text, quantity) for quantity in _cells.UNITS):
            text = f"({text})"
        merged.append(f"{header or (above if text else '')} {text}".strip())
    return merged


def find(rows: Rows, chosen: dict[str, Sequence[Column]], spaced: bool) -> Layout | None:
    """The last row before the readings that names both quantities, or None if there is none."""
    by_number = all(c and all(isinstance(i, int) for i in c) for c in chosen.values())
    headers: list[str] = []
    header_rows: dict[int, list[str]] = {}
    columns = {quantity: _matching([], quantity, given) for quantity, given in chosen.items()}

    def holds_number(cells: list[Cell], quantity: str) -> bool:
        return any(i < len(cells) and _cells.is_number(cells[i]) for i in columns[quantity])

    for number, cells in itertools.islice(rows, _DEEPEST_HEADER):
        texts = [_cells.tidy(cell) for cell in cells]
        if not any(texts):
            continue
        load, settlement = (holds_number(cells, quantity) for quantity in chosen)
        # Gauges numbered 1, 2, ... under a merged header are not a reading with no load.
        first = columns["settlement"][0] if settlement else 0
        numbering = texts[first : first + 2] == ["1", "2"] and not load
        if (load or settlement) and not numbering and (headers or (load and settlement)):
            body = itertools.chain([(number, cells)], rows)
            return Layout(headers, header_rows, _settle(headers, chosen, columns), body)
        names = _cells.join_words(texts) if spaced else texts
        named = {q: _matching(names, q, given) for q, given in chosen.items()}
        only_units = all(not t or t[0] in "([" or len(t) < 5 for t in texts) and any(
            _cells.unit_in(f"({t.strip('()[]')})", q) for t in texts for q in chosen
        )
        apart = all(named.values()) and set(named["load"]) != set(named["settlement"])
        if apart and not (by_number and only_units and headers):
            headers, header_rows, columns = names, {number: texts}, named
        elif headers:
            headers = _with_row_below(headers, texts, spaced)
            header_rows[number] = texts
    return None


def _settle(
    headers: list[str], chosen: dict[str, Sequence[Column]], before: dict[str, list[int]]
) -> dict[str, list[int]]:
    """Narrow the candidates down to one load, and to one settlement or one set of gauges."""
    columns = {}
    for quantity, given in chosen.items():
        found = _matching(headers, quantity, given) or before[quantity]
        if not given and len(found) > 1:
            gauges = quantity == "settlement" and _cells.are_gauges([headers[i] for i in found])
            if not gauges:
                found = [i for i in found if _cells.unit_in(headers[i], quantity)] or found
                found = [i for i in found if _cells.is_mean(headers[i])] or found
            names = [headers[i] for i in found]
            if len(found) > 1 and not (quantity == "settlement" and _cells.are_gauges(names)):
                listed = ", ".join(f"{i + 1} ({headers[i]!r:.40})" for i in found)
                raise PileError(
                    f"Columns {listed} could each be the {quantity}. Give {quantity}_column=."
                )
        columns[quantity] = found
    if both := set(columns["load"]) & set(columns["settlement"]):
        raise PileError(
            f"Column {both.pop() + 1} cannot be both load and settlement. "
            "Give load_column= and settlement_column=."
        )
    return columns
