"""The gradebook, the feedback and the written replies. A student's text is only ever text."""

import re
from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import product
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill

from marking.handed_in import File
from marking.judging import Result, Verdict

Rows = Iterator[list[Any]]
_UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_TO_CHECK = "?"
_STYLE = """body { font: 1rem/1.5 system-ui, sans-serif; max-width: 46em; margin: 2em auto;
padding: 0 1em } dt { font-weight: bold } dd { margin: 0 0 1em; white-space: pre-wrap;
overflow-wrap: anywhere }"""


def _clean(text: str) -> str:
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def _mark(verdict: Verdict | None) -> int | str | None:
    return verdict and (_TO_CHECK if verdict.mark is None else verdict.mark)


def _marks(results: list[Result]) -> Rows:
    places = [*dict.fromkeys(q.place for result in results for q in result.paper.questions)]
    yield ["Name", "ID", "Status", "Right", "To check", "Out of", *places, "Note"]
    for r in results:
        counts = [r.count(1), r.count(None)] if r.verdicts else [None, None]  # not marked is not 0
        each = [_mark(r.verdicts.get(place)) for place in places]
        yield [*r.paper.student, r.status, *counts, len(r.paper.questions), *each, r.note]


def _answers(results: list[Result]) -> Rows:
    yield ["Name", "ID", "Place", "Problem", "Quantity", "Key", "Typed", "Mark", "Comment"]
    for r in results:
        for q in r.paper.questions:
            v = r.verdicts.get(q.place)
            yield [*r.paper.student, *q[:4], v and v.typed, _mark(v), v and v.comment]


def _questions(results: list[Result]) -> Rows:
    yield ["Place", "Problem", "Quantity", "Right", "Of", "Commonest slip", "Made by"]
    verdicts: dict[tuple[str, ...], list[Verdict]] = {}
    for r in results:
        for q in r.paper.questions if r.verdicts else ():
            verdicts.setdefault(q[:3], []).append(r.verdicts[q.place])
    for question, found in verdicts.items():
        slips = Counter(v.comment for v in found if v.mark == 0 and v.typed)
        del slips["Wrong."]
        right = sum(v.mark == 1 for v in found)
        yield [*question, right, len(found), *next(iter(slips.most_common(1)), ())]


def _files(results: list[Result], strays: list[File]) -> Rows:
    yield ["File", "Name", "ID", "Status"]
    for r in results:
        yield from ([file.name, *r.paper.student, file.fault or r.status] for file in r.files)
    yield from ([file.name, None, None, file.fault] for file in strays)


def _add_sheet(book: Workbook, title: str, rows: Rows) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell: Any = sheet.cell(number, column)
            cell.value = _clean(value)[:2000] or None if isinstance(value, str) else value
            if value == _TO_CHECK:
                cell.fill = PatternFill("solid", fgColor="FFE699")
            elif isinstance(cell.value, str):  # so that 00123, 21E101 and =A1 all stay as they are
                cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
            cell.font = Font(bold=number == 1)
            size = sheet.column_dimensions[cell.column_letter]
            size.width = min(max(size.width * (number > 1), len(str(value or "")) + 3), 60)


def gradebook(path: Path, results: list[Result], strays: list[File]) -> None:
    """A workbook, since a CSV file cannot tell a spreadsheet that an id is text."""
    book = Workbook()
    book.remove(book.worksheets[0])
    _add_sheet(book, "Marks", _marks(results))
    _add_sheet(book, "Answers", _answers(results))
    _add_sheet(book, "Questions", _questions(results))
    _add_sheet(book, "Files", _files(results, strays))
    book.save(path)


def feedback(result: Result, within: float) -> str:
    """It names no other student, and so no file."""
    lines = [f"Pile foundations: feedback for {result.paper.student.label}", ""]
    if not result.verdicts:
        return _clean("\n".join([*lines, _NOT_MARKED[result.status], ""]))
    lines.append(f"{result.count(1)} of {len(result.verdicts)} right, to {100 * within:g} %.")
    lines.append("Your working and your written replies are not part of this count.")
    for i, q in enumerate(result.paper.questions):
        if not i or q.problem != result.paper.questions[i - 1].problem:
            lines += ["", q.problem]
        typed, mark, comment = result.verdicts[q.place]
        comment += " Your lecturer will check this one." * (mark is None)
        lines += [f"  {q.place}. {q.quantity}", f"      Yours: {typed or '-'}. Ours: {q.answer:g}."]
        lines.append(f"      {comment}")
    return _clean("\n".join([*lines, ""]))


_NOT_MARKED = {
    "missing": "No notebook of yours was found.",
    "broken": "Your file could not be read. Hand in the notebook itself, as an .ipynb file.",
    "wrong paper": "Your notebook is not the one that was set for this assignment.",
    "duplicate": "More than one notebook has your name in it. Tell your lecturer which one counts.",
    "blank": "No answer was in its place. Your lecturer will look at your notebook.",
    "by hand": "Your lecturer will mark your notebook by hand.",
}


def replies(results: list[Result]) -> str:
    parts = []
    for title in dict.fromkeys(q.problem for r in results for q in r.paper.questions):
        parts.append(f"<h2>{escape(title)}</h2><dl>")
        silent = []
        for r in results:
            numbers = {int(q.place[:-1]) for q in r.paper.questions if q.problem == title}
            for file, number in product(r.read, numbers):
                who = r.paper.student.label + f" ({file.name})" * (len(r.read) > 1)
                if text := file.work and file.work.replies.get(number):
                    parts.append(f"<dt>{escape(who)}</dt><dd>{escape(text)}</dd>")
                else:
                    silent.append(who)
        parts.append("</dl>" + f"<p>None found: {escape('; '.join(silent))}.</p>" * bool(silent))
    return _clean(
        '<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>Written replies</title>'
        f'<meta name="viewport" content="width=device-width"><style>{_STYLE}</style>'
        "<h1>Written replies</h1><p>Each student was asked for one reason why the real pile might "
        f"differ.</p>{''.join(parts)}</html>\n"
    )
