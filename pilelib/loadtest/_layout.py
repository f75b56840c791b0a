"""Finding the header, and the columns of load and settlement, in a table of cells."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pilelib.errors import PileError
from pilelib.loadtest import _cells
from pilelib.loadtest._files import Rows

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


def _has_units(headers: list[str], columns: dict[str, list[int]]) -> bool:
    return all(
        any(i < len(headers) and _cells.unit_in(headers[i], quantity) for i in found)
        for quantity, found in columns.items()
    )


def find(rows: Rows, chosen: dict[str, Sequence[Column]], spaced: bool) -> Layout | None:
    """The last row before the readings that names both quantities, or None if there is none."""
    headers: list[str] = []
    header_rows: dict[int, list[str]] = {}
    previous: dict[int, list[str]] = {}  # the row of words just before this one
    over: list[str] = []  # and the one just before the headers

    def named_in(names: list[str]) -> dict[str, list[int]]:
        return {quantity: _matching(names, quantity, given) for quantity, given in chosen.items()}

    def names_both(names: list[str]) -> bool:
        load, settlement = named_in(names).values()
        return bool(load and settlement and set(load) != set(settlement))

    columns = named_in([])
    for number, cells in itertools.islice(rows, _DEEPEST_HEADER):
        texts = [_cells.tidy(cell) for cell in cells]
        if not any(texts):
            previous = {}
            continue
        load, settlement = (
            any(i < len(cells) and _cells.is_reading(cells[i]) for i in columns[quantity])
            for quantity in chosen
        )
        # Gauges numbered 1, 2, ... under a merged header are not a reading with no load.
        first = columns["settlement"][0] if settlement else 0
        numbering = texts[first : first + 2] == ["1", "2"] and not load
        if (load or settlement) and not numbering and (headers or (load and settlement)):
            if spaced and len(cells) < 2:  # spaces are not what separates these
                return None
            columns = _settle(headers, chosen, columns)
            if not chosen["settlement"] and not spaced:
                _check_gauges(headers, over, texts, columns["settlement"])
            return Layout(headers, header_rows, columns, itertools.chain([(number, cells)], rows))
        names = _cells.join_words(texts) if spaced else texts
        above = next(iter(previous.values()), [])
        only_units = all(
            not t or any(_cells.unit_named(t.strip("()[]"), q) for q in chosen) or t[0] in "([-"
            for t in texts
        )
        loses_units = _has_units(headers, columns) and not _has_units(names, named_in(names))
        if names_both(names) and not (headers and (only_units or loses_units)):
            headers, header_rows, columns, over = names, {number: texts}, named_in(names), above
        elif headers:
            headers = _with_row_below(headers, texts, spaced)
            header_rows[number] = texts
        elif (
            not spaced
            and any(_cells.unit_in(text, q) for text in above for q in chosen)
            and names_both(merged := _with_row_below(above, texts, spaced))
        ):
            headers, header_rows, columns = merged, {**previous, number: texts}, named_in(merged)
        previous = {number: texts}
    return None


def _check_gauges(headers: list[str], over: list[str], first: list[str], found: list[int]) -> None:
    """Refuse where merged cells leave it open which gauges are the pile head's."""
    for i in found:
        label = next(filter(None, reversed(over[1 : i + 1])), "")  # the first cell is a title
        if len(found) > 1 and _cells.is_elsewhere(label):
            raise PileError(
                f"Column {i + 1} stands under {label!r:.40}, so it may not be the pile's head. "
                "Give settlement_column=."
            )
    beside = found[-1] + 1
    unnamed = not any(headers[beside : beside + 1]) and any(first[beside : beside + 1])
    if unnamed and re.search(r"(dial|gauge|gage|lvdt)s", headers[found[-1]].lower()):
        raise PileError(
            f"Column {beside + 1} has no header, and may be another gauge. Give settlement_column=."
        )


def _narrow(headers: list[str], found: list[int], quantity: str) -> list[int]:
    """Of several candidates: a set of gauges, the column that sums them up, or the only unit."""

    def are_gauges(columns: list[int]) -> bool:
        return quantity == "settlement" and _cells.are_gauges([headers[i] for i in columns])

    if are_gauges(found):
        return found
    found = [i for i in found if _cells.unit_in(headers[i], quantity)] or found
    if len(found) == 1 or are_gauges(found):
        return found
    for i in found:
        if _cells.sums_up(headers[i]) and are_gauges([j for j in found if j != i]):
            return [i]
    listed = ", ".join(f"{i + 1} ({headers[i]!r:.40})" for i in found)
    raise PileError(f"Columns {listed} could each be the {quantity}. Give {quantity}_column=.")


def _settle(
    headers: list[str], chosen: dict[str, Sequence[Column]], before: dict[str, list[int]]
) -> dict[str, list[int]]:
    """Narrow the candidates down to one load, and to one settlement or one set of gauges."""
    columns = {}
    for quantity, given in chosen.items():
        found = _matching(headers, quantity, given) or before[quantity]
        if not given and len(found) > 1:
            found = _narrow(headers, found, quantity)
        columns[quantity] = found
    if both := set(columns["load"]) & set(columns["settlement"]):
        raise PileError(
            f"Column {both.pop() + 1} cannot be both load and settlement. "
            "Give load_column= and settlement_column=."
        )
    return columns
