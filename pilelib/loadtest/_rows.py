"""Telling the readings under a header from remarks, footers and other tables."""

import re
from collections.abc import Sequence

from pilelib.errors import PileError
from pilelib.loadtest import _cells, _files
from pilelib.loadtest._files import Cell
from pilelib.loadtest._layout import Layout

_SUMMARY = r"total|sum|max(imum)?|min(imum)?|mean|average|合計|平均|最大値?"
_RESULT = _SUMMARY + r"|ultimate|allowable|design|yield|working|capacity|極限|降伏|許容|設計"
_REMARKS = re.compile("remark|comment|note|備考", re.I)
_PILE = re.compile(r"(test )?pile( ?(no\.?|id|name|number))?|杭(no\.?|番号|名)?", re.I)


def listed(rows: Sequence[int]) -> str:
    more = f" and {len(rows) - 10} more" if len(rows) > 10 else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:10]))}{more}"


def readings(
    layout: Layout, separator: str, notes: list[str]
) -> tuple[list[int], dict[int, list[Cell]]]:
    """The row numbers, and the cells of the columns in use."""
    used = [*layout.columns["load"], *layout.columns["settlement"]]
    width, last = len(layout.headers), max(used)
    remarks = [i for i, text in enumerate(layout.headers) if _REMARKS.search(text) and i > last]
    piles = {i: "" for i, text in enumerate(layout.headers) if _PILE.fullmatch(text)}
    rows: list[int] = []
    kept: list[list[Cell]] = []
    wordy, repeated = [], []
    for number, cells in layout.body:
        mine = [c if isinstance(c, float) else _cells.tidy(c) for c in cells[: last + 1]]
        mine += [""] * (last + 1 - len(mine))
        if not any(_cells.is_reading(mine[i]) for i in used):
            texts = [_cells.tidy(cell) for cell in cells]
            if texts in layout.header_rows.values():
                repeated.append(number)
                continue
            if _is_remark(texts, used, separator):
                wordy += [number] * any(texts)
                continue
            if rows and _is_header(texts):
                raise PileError(
                    f"Row {number} starts another table. Leave out the rows of one of them, and "
                    "its header, with skip_rows=."
                )
        if separator in (",", " "):  # a stray one inside a number would shift the columns
            width = width or len(cells)
            if _shifted(cells, separator, width, remarks):
                quote = " Put a header of several words in quotation marks." * (separator == " ")
                raise PileError(
                    f"Row {number} does not line up with the {width} columns above it. A number "
                    f"may have {_files.SEPARATORS[separator]} in it, or a cell be missing.{quote} "
                    f"Mend the row, or leave it out with skip_rows=[{number}]."
                )
        after_gap = bool(rows) and number > rows[-1] + 1
        _refuse_footer(number, mine[: min(used)], kept[0] if kept else mine, after_gap)
        _refuse_second_pile(number, cells, piles)
        rows.append(number)
        kept.append(mine)
    if wordy:
        notes.append(f"No reading, only text, in {listed(wordy)}.")
    if repeated:
        notes.append(f"The headers come again in {listed(repeated)}. It is all read as one test.")
    return rows, {i: [cells[i] for cells in kept] for i in used}


def _is_remark(texts: list[str], used: list[int], separator: str) -> bool:
    """Words in both columns may be an unreadable reading, or a new table in other units."""
    if separator == " ":
        return not _is_header(_cells.join_words(texts))
    words = [texts[i] for i in sorted(used) if i < len(texts) and texts[i]]
    return len(words) < 2 or texts[0][:1] == "#" or words[0][-1] == ":"


def _is_header(names: list[str]) -> bool:
    return all(any(_cells.unit_in(name, q) for name in names) for q in _cells.UNITS)


def _shifted(cells: list[Cell], separator: str, width: int, remarks: list[int]) -> bool:
    """Whether a row has too many cells or too few, or its remark starts in the wrong place."""
    if remarks and remarks[0] < len(cells) and _cells.is_number(cells[remarks[0]]):
        return True
    if separator == " " and remarks:  # a remark is any number of words
        return len(cells) < width - len(remarks) or str(cells[remarks[0] - 1]).isalpha()
    return any(cells[width:]) or (separator == " " and len(cells) < width)


def _refuse_footer(number: int, labels: list[Cell], first: list[Cell], apart: bool) -> None:
    for i, label in enumerate(labels):
        if isinstance(label, float) or _cells.is_number(label):
            continue
        words = label.replace(" ", "").rstrip(".:")
        # A stage may be called "Design load", but not under a gap or among numbered stages.
        if re.fullmatch(_SUMMARY, words, re.I) or (
            (apart or _cells.is_number(first[i])) and re.match(_RESULT, words, re.I)
        ):
            raise PileError(
                f"Row {number}, column {i + 1}, says {label!r:.40}, so it seems not to be a "
                f"reading. Leave it out with skip_rows=[{number}], or delete those words."
            )


def _refuse_second_pile(number: int, cells: list[Cell], piles: dict[int, str]) -> None:
    for i, first in piles.items():
        name = _cells.tidy(cells[i]) if i < len(cells) else ""
        piles[i] = first or name
        if name and name != piles[i]:
            raise PileError(
                f"Row {number}, column {i + 1}, names the pile {name!r:.40} after {first!r:.40}. "
                "Read one pile at a time: leave out the other's rows with skip_rows=."
            )
