"""Finding the row or rows that name the columns."""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pilelib._files.load_tests import unit_names, words
from pilelib._files.load_tests.unit_names import QUANTITIES, Quantity
from pilelib._files.tables import numbers
from pilelib._files.tables.cells import Cell, Merged, Row, tidy

Chosen: TypeAlias = Mapping[Quantity, Sequence[int | str]]  # the columns that the user named

_DEEPEST, _MOST_ROWS = 500, 4  # of a header


@dataclass
class Header:
    names: list[str]
    rows: list[Row]  # as they stand in the file, where they may be repeated
    candidates: dict[Quantity, list[int]]
    title: str = ""  # all the text above
    above: Sequence[Row] = ()

    def name(self, column: int) -> str:
        return self.names[column] if column < len(self.names) else ""

    def has_reading(self, row: Row, quantity: Quantity) -> bool:
        return any(is_reading(row.at(column)) for column in self.candidates[quantity])


def is_reading(cell: Cell) -> bool:
    return numbers.is_meant_as_number(cell, unit_names.AFTER_NUMBERS)


def find(rows: Iterator[Row], chosen: Chosen, spaced: bool) -> tuple[Header, list[Row]] | None:
    """The header, and the rows that were read past it. They end with the first reading."""
    above: list[Row] = []
    for row in itertools.islice(rows, _DEEPEST):
        if not any(map(tidy, row.cells)):
            continue
        if any(map(is_reading, row.cells)) and (header := _best(above, chosen, spaced)):
            if spaced and len(row.cells) < 2:  # spaces are not what separates these
                return None
            if _starts_the_readings(row, header):
                first = header.rows[0].number if header.rows else row.number
                header.above = [r for r in above if r.number < first]
                titles = (tidy(cell) for r in header.above for cell in r.cells)
                header.title = " ".join(filter(None, titles))
                return header, [*(r for r in above if r.number > first and _is_lone(r)), row]
        above.append(row)
    return None


def _starts_the_readings(row: Row, header: Header) -> bool:
    load, settlement = (header.has_reading(row, quantity) for quantity in QUANTITIES)
    if not header.rows:
        return load and settlement
    if _is_numbering(row) and (not load or len(row.cells) > 2):
        return False
    return load or settlement


def _is_numbering(row: Row) -> bool:
    """1, 2, 3 ... under the headers number the gauges, or all the columns."""
    texts = [text for text in map(tidy, row.cells) if is_reading(text)]
    return len(texts) > 1 and texts == [str(i + 1) for i in range(len(texts))]


def _is_lone(row: Row) -> bool:
    """A title or a remark, in the first cell alone."""
    return not any(map(tidy, row.cells[1:])) and not unit_names.is_unit(tidy(row.at(0)))


def _best(above: list[Row], chosen: Chosen, spaced: bool) -> Header | None:
    """Of the last row, the last two rows and so on, the fewest that say most."""
    rows = [row for row in above[-4 * _MOST_ROWS :] if not _is_lone(row)][-_MOST_ROWS:]
    options = []
    for count in range(1, len(rows) + 1):
        if (
            count > 1
            and any(map(is_reading, rows[-count].cells))
            and not _is_numbering(rows[-count])
        ):
            break  # such as "Design load (kN), 900"
        if header := from_rows(rows[-count:], chosen, spaced):
            options.append(header)
    if not options:
        return from_rows([], chosen, spaced)  # columns chosen by number need no header
    best = max(options, key=_how_much_it_says)
    over = rows[-len(best.rows) - 1 :][0]
    if not spaced and over.number == best.rows[0].number - 1 and _labels_groups(over):
        return from_rows([over, *best.rows], chosen, spaced) or best
    return best


def _how_much_it_says(header: Header) -> int:
    return sum(
        any(says(header.name(column), quantity) for column in columns)
        for quantity, columns in header.candidates.items()
        for says in (words.names, unit_names.in_header)
    )


def _labels_groups(row: Row) -> bool:
    """Whether a row over the headers tells groups of columns apart, as "Head" and "Anchor" do."""
    labels = [text for text in map(tidy, row.cells[1:]) if text]
    return not tidy(row.at(0)) or any(map(words.is_elsewhere, labels))


def from_rows(rows: list[Row], chosen: Chosen, spaced: bool) -> Header | None:
    """These rows as a header, if they offer both a load and a settlement."""
    names: list[str] = []
    for row in rows:
        texts = [tidy(cell)[:200] for cell in row.cells]
        if spaced and not names:
            names = words.joined(texts)
        elif not spaced or len(texts) == len(names):  # with spaces, an empty cell leaves no trace
            names = _with_row_below(names, texts) if _says_more(row, names) else names
    names = _with_merged_cells_numbered(names, rows)
    load, settlement = (_candidates(names, quantity, chosen[quantity]) for quantity in QUANTITIES)
    # A column that the user has chosen for one is no candidate for the other.
    load = load if chosen["load"] or not chosen["settlement"] else _without(load, settlement)
    settlement = settlement if chosen["settlement"] else _without(settlement, load)
    if not load or not settlement:
        return None
    return Header(names, rows, {"load": load, "settlement": settlement})


def _without(columns: list[int], others: list[int]) -> list[int]:
    return [column for column in columns if column not in others]


def _says_more(row: Row, names: list[str]) -> bool:
    """A row that only numbers every column adds nothing to their names."""
    return not (names and _is_numbering(row) and all(map(is_reading, row.cells)))


def _with_row_below(names: list[str], below: list[str]) -> list[str]:
    """A name stands over the empty cells on its right too, if they have something under them."""
    merged, last_name = [], ""
    for name, text in itertools.zip_longest(names, below, fillvalue=""):
        last_name = name or last_name
        text = f"({text})" if names and unit_names.is_unit(text) and len(text) > 1 else text
        text = f"({text})" if names and text in ("m", "t") else text
        merged.append(f"{name or (last_name if text else '')} {text}".strip())
    return merged


def _with_merged_cells_numbered(names: list[str], rows: list[Row]) -> list[str]:
    """Columns under one merged cell, with no names of their own, become a numbered set."""
    numbered, first = list(names), 0
    for column, name in enumerate(names):
        if name or not any(isinstance(row.at(column), Merged) for row in rows):
            first = column
        elif names[first]:
            numbered[first] = f"{names[first]} 1"
            numbered[column] = f"{names[first]} {column - first + 1}"
    return numbered


def _candidates(names: list[str], quantity: Quantity, chosen: Sequence[int | str]) -> list[int]:
    if not chosen:
        return [column for column, name in enumerate(names) if words.could_be(name, quantity)]
    found = []
    for choice in chosen:
        matches = [choice - 1] if isinstance(choice, int) else _called(choice, names)
        if len(matches) != 1:
            return []
        found += matches
    return found


def _called(choice: str, names: list[str]) -> list[int]:
    """The columns with this header, with or without its unit."""
    wanted, lower = tidy(choice).lower(), [name.lower() for name in names]
    exact = [column for column, name in enumerate(lower) if name == wanted]
    return exact or [c for c, name in enumerate(lower) if re.split(r" ?[(\[]", name)[0] == wanted]
