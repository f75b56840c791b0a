"""Who is in the class: from a list of names, or a table from Moodle, Canvas or a spreadsheet."""

import csv
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from marking.paper import Student
from pilelib import PileError
from pilelib._files.tables import encodings, source, workbooks

# Headers, in lower case and without spaces or dots. Of the ids, the best comes first.
_GIVEN = "(first|given|fore|middle|vor)names?|prénom|名"
_FAMILY = "(last|family|sur|nach|familien)name|apellidos?|姓"
_WHOLE = "(student'?s?|full|preferred|display)?name|student|nom|nome|nombre|氏名|名前"
_IDS = (
    "sisuserid",
    "(student|registration|roll|candidate)(id|number|no)|idnumber|matrikel(nummer|nr)|学籍番号",
    "id",
    "number|no|nr|#",
    "username|sisloginid",
)
_NO_STUDENT = re.compile(
    r"points possible|student, test|test student|(total|(overall )?average)\b.*"
)
_A_TITLE = re.compile(r"(?i)\d|\b(class|list|students|course|roster|names)\b")
_CHOOSE = "To use headers of your own, give --name-column and --id-column."

Rows = list[tuple[int, list[str]]]  # each with its number in the file


class Listed(Student):
    """A student, with the text from which the numbers of their problems are drawn."""

    drawn_from = ""


class ClassList(NamedTuple):
    students: list[Student]
    account: list[str]  # of how it was read


def read(
    path: Path, encoding: str | None = None, names: tuple[str, ...] = (), ids: str | None = None
) -> ClassList:
    lines = _lines(path, encoding)
    separator = next((s for s in "\t;" if any(s in line for _, line in lines[:10])), ",")
    rows = [(n, [*map(_tidy, next(csv.reader([line], delimiter=separator)))]) for n, line in lines]
    start = next((i for i, (_, cells) in enumerate(rows[:10]) if _named(cells, names)), None)
    if start is not None:
        if len(rows[start][1]) == 1:  # a comma is then part of a name
            rows = [(n, [*map(_tidy, next(csv.reader([t], delimiter="\t")))]) for n, t in lines]
        found, account = _under_a_header(rows[start][1], rows[start + 1 :], names, ids, start == 0)
        account += [f"Row {n} is not a student: {line.strip()!r:.60}" for n, line in lines[:start]]
    elif names or ids:
        raise PileError("No row has that header. Put the headers name and id above the students.")
    else:
        found, account = _with_no_header(lines, rows)
    _check(found)
    return ClassList([student for _, student in found], account)


def _lines(path: Path, encoding: str | None) -> list[tuple[int, str]]:
    data = source.contents(path)
    assert isinstance(data, bytes)
    if workbooks.is_workbook(data):
        raise PileError("Save the class list as CSV or plain text.")
    text, doubt = encodings.decode(data, encoding, words=re.compile("氏名|名前|学籍番号"))
    if doubt:  # a student's numbers depend on the spelling of the name
        raise PileError(f"{doubt} Give the one that is right.")
    text = unicodedata.normalize("NFC", text).lstrip("\ufeff")
    return [(n, line) for n, line in enumerate(text.splitlines(), 1) if line.strip(" \t,;")]


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _headed(header: list[str], words: str) -> list[int]:
    return [i for i, h in enumerate(header) if re.fullmatch(words, re.sub("[ ._-]", "", h.lower()))]


def _chosen(header: list[str], column: str) -> list[int]:
    return [i for i, h in enumerate(header) if h.lower() == column.lower()][:1]


def _named(header: list[str], given: tuple[str, ...]) -> list[int]:
    """The columns that make up a name."""
    if given:
        chosen = [_chosen(header, column) for column in given]
        return [i for places in chosen for i in places] * all(chosen)
    first, last = _headed(header, _GIVEN), _headed(header, _FAMILY)
    return sorted(first + last + ([] if first and last else _headed(header, _WHOLE)[:1]))


def _id_column(header: list[str], rows: Rows, given: str | None) -> list[int]:
    if given is not None:
        if given.lower() != "none" and not _chosen(header, given):
            raise PileError(f"--id-column is {given!r}; the headers are {', '.join(header)}.")
        return _chosen(header, given)
    for words in _IDS:
        for i in _headed(header, words):
            values = [cells[i] for _, cells in rows if cells[i]]
            if values and not (words == _IDS[3] and _only_counts(values)):
                return [i]
    return []


def _only_counts(values: list[str]) -> bool:
    return [v.rstrip(".") for v in values] == [str(i + 1) for i in range(len(values))]


def _under_a_header(
    header: list[str], rows: Rows, names: tuple[str, ...], ids: str | None, is_first: bool
) -> tuple[list[tuple[int, Listed]], list[str]]:
    for number, cells in rows:
        if any(cells[len(header) :]):
            raise PileError(f"Row {number} has more cells than the header. Put the name in quotes.")
        cells += [""] * len(header)
    of_name, of_id = _named(header, names), _id_column(header, rows, ids)
    found: list[tuple[int, Listed]] = []
    passed, plain = [], []
    for number, cells in rows:
        student = Listed(*(_tidy(" ".join(cells[i] for i in at)) for at in (of_name, of_id)))
        is_extra = _NO_STUDENT.fullmatch(student.name.lower()) or not (student.name or found)
        if (is_extra and not student.id) or cells[: len(header)] == header:
            passed.append(f"Row {number} is not a student: {' '.join(filter(None, cells))!r:.60}")
        else:
            found.append((number, student))
            plain.append(_by_plain_headers(header, cells))
    if is_first and not names and ids is None and not _only_counts(plain):
        counts = Counter(text.casefold() for text in plain)
        for (_, student), text in zip(found, plain, strict=True):
            student.drawn_from = text * (counts[text.casefold()] == 1)

    def listed(columns: list[int]) -> str:
        return ", ".join(repr(header[i]) for i in columns)

    unused = [i for i, h in enumerate(header) if h and i not in of_name + of_id]
    said = f"Names are from {listed(of_name)}. "
    said += f"Ids are from {listed(of_id)}." if of_id else "There are no ids."
    return found, [said + f" Not used: {listed(unused)}." * bool(unused), *passed]


def _by_plain_headers(header: list[str], cells: list[str]) -> str:
    """The id, or else the name, under these headers alone. Released numbers are drawn from it."""

    def under(words: str) -> list[str]:
        return [cells[i] for i, h in enumerate(header) if re.fullmatch(words, h.lower())]

    name = _tidy(" ".join(under(r"(\w+ )?(sur)?name|student|氏名|名前")))
    return name and ("".join(under("(student )?(id|number)|学籍番号")[:1]) or name)


def _with_no_header(
    lines: list[tuple[int, str]], rows: Rows
) -> tuple[list[tuple[int, Listed]], list[str]]:
    found = []
    for (number, line), (_, cells) in zip(lines, rows, strict=True):
        ids = [cell for cell in cells if len(cells) > 1 and re.fullmatch(r"\S*[\d@]\S*", cell)]
        name = " ".join(cell for cell in cells if cell and cell not in ids)
        found.append((number, Listed(name, ids[0]) if ids else Listed(_tidy(line), "")))
        found[-1][1].drawn_from = _tidy(line)
        if len(ids) > 1:
            raise PileError(
                f"No header is understood, and row {number} has several numbers or addresses. "
                f"Put the headers name and id above the students. {_CHOOSE}"
            )
    first, *others = [student for _, student in found] or [Listed("", "")]
    has_ids = any(student.id for student in others)
    is_title = _A_TITLE.search(first.name) and not any(_A_TITLE.search(s.name) for s in others)
    if others and (is_title or (has_ids and not first.id)):
        raise PileError(
            f"Row {found[0][0]}, {first.name!r:.80}, may be a title or a header, and not a "
            f"student. Remove it, or put the headers name and id above the students. {_CHOOSE}"
        )
    return found, ["There is no header, so each line is a student" + ", with an id" * has_ids + "."]


def _check(found: list[tuple[int, Listed]]) -> None:
    if not found:
        raise PileError("The class list has no students in it.")
    seen: dict[str, int] = {}
    for number, student in found:
        if not student.name:
            raise PileError(f"Row {number} has no name.")
        if (earlier := seen.setdefault(student.key.casefold(), number)) != number:
            raise PileError(
                f"Rows {earlier} and {number} are both {student.key!r}. Use the headers name and "
                "id, and give each student a different id."
            )
