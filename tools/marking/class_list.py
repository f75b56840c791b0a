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
_GIVEN = "(first|given|fore|middle|other|vor)names?|prénom|名"
_FAMILY = "(last|family|sur|nach|familien)name|apellidos?|姓"
_WHOLE = ("(student'?s?|full|legal)?name|nom|nome|nombre|氏名|名前", "student")
_OTHER_NAME = r"(?!user|login|group|course|file)\w+name"
_ROW = "number|no|nr|#|s/?n"
_IDS = (
    "sisuserid",
    r"(student|reg\w*|roll|candidate|matr\w*)(id|number|no|nr|nummer)|idnumber|orgdefinedid"
    "|n°étudiant|学籍番号",
    "id|student",
    _ROW,
    "username|sisloginid",
)
_ANY_HEADER = "|".join([_GIVEN, _FAMILY, *_WHOLE, _OTHER_NAME, *_IDS, r"e?mail\w*|groups?|section"])
_NO_STUDENT = re.compile(
    r"(?i)points possible|student, test|.*_previewuser.*|(total|(overall )?average)\b.*"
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
    # The header is the row, cut at any separator, that has the most names that we know.
    cuts = {separator: _cut(lines, separator) for separator in "\t;,"}
    scores = {
        (separator, i): _as_a_header(cells, names, i == 0)
        for separator, rows in cuts.items()
        for i, (_, cells) in enumerate(rows[:10])
    }
    separator, start = max(scores, key=lambda at: (scores[at], -at[1]), default=(",", 0))
    if any(scores.values()):
        rows = cuts[separator]
        found, account = _under_a_header(rows[start][1], rows[start + 1 :], names, ids, start == 0)
        account += [_passed_over(*row) for row in rows[:start]]
    elif names or ids:
        raise PileError("No row has that header. Put the headers name and id above the students.")
    else:
        separator = next((s for s in "\t;" if lines and s in lines[0][1].strip()), ",")
        found, account = _with_no_header(lines, cuts[separator])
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
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(text.splitlines(), 1):
        if lines and _is_open(lines[-1][1]):
            lines[-1] = lines[-1][0], f"{lines[-1][1]} {line}"  # a quoted cell of several lines
        elif line.strip(" \t,;"):
            lines.append((number, line))
    if lines and _is_open(lines[-1][1]):
        raise PileError(f"Row {lines[-1][0]} has a quotation mark that is not closed.")
    return lines


def _is_open(line: str) -> bool:
    return bool(re.search(r'(^|[,;\t])"[^"]*$', line) and line.count('"') % 2)


def _cut(lines: list[tuple[int, str]], separator: str) -> Rows:
    return [(n, [*map(_tidy, next(csv.reader([line], delimiter=separator)))]) for n, line in lines]


def _as_a_header(cells: list[str], names: tuple[str, ...], is_first: bool) -> int:
    """Below the first row, one such word among others may be someone's name, or a label."""
    known = len(_headed(cells, _ANY_HEADER)) + 2 * len(names)
    return known * bool(_named(cells, names) and (is_first or known > 1 or len(cells) == 1))


def _passed_over(number: int, cells: list[str]) -> str:
    return f"Row {number} is not a student: {' '.join(filter(None, cells))!r:.60}"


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
    whole = [i for words in _WHOLE for i in _headed(header, words)][:1]
    return sorted(first + last + whole * (not (first and last))) or _headed(header, _OTHER_NAME)


def _id_column(header: list[str], rows: Rows, given: str | None, taken: list[int]) -> list[int]:
    if given is not None:
        if given.lower() != "none" and not _chosen(header, given):
            raise PileError(f"--id-column is {given!r}; the headers are {', '.join(header)}.")
        return _chosen(header, given)
    for words in _IDS:
        for i in _headed(header, words):
            values = [cells[i] for _, cells in rows if cells[i]]
            if values and i not in taken and not (words == _ROW and _only_counts(values)):
                return [i]
    return []


def _only_counts(values: list[str]) -> bool:
    """Row numbers, even if a few rows have gone."""
    counts = [v.rstrip(".") for v in values]
    return all(c.isdecimal() and c[0] != "0" and int(c) <= 2 * len(values) + 5 for c in counts)


def _under_a_header(
    header: list[str], rows: Rows, names: tuple[str, ...], ids: str | None, is_first: bool
) -> tuple[list[tuple[int, Listed]], list[str]]:
    for number, cells in rows:
        if any(cells[len(header) :]):
            raise PileError(f"Row {number} has more cells than the header. Put the name in quotes.")
        cells += [""] * len(header)
    of_name, passed = _named(header, names), []
    kept: Rows = []
    for number, cells in rows:
        name = _tidy(" ".join(cells[i] for i in of_name))
        is_extra = _NO_STUDENT.fullmatch(name or next(filter(None, cells), ""))
        is_heading = not (name or kept or re.search(r"\d", "".join(cells)))  # Canvas has a second
        if is_extra or is_heading or cells[: len(header)] == header:
            passed.append(_passed_over(number, cells))
        else:
            kept.append((number, cells))
    of_id = _id_column(header, kept, ids, of_name)
    found = [
        (number, Listed(*(_tidy(" ".join(cells[i] for i in at)) for at in (of_name, of_id))))
        for number, cells in kept
    ]
    plain = [_by_plain_headers(header, cells) for _, cells in kept]
    is_row_number = of_id and _only_counts(plain) and not _headed(header, "id")
    if is_first and not names and ids is None and not is_row_number:
        counts = Counter(text.casefold() for text in plain)
        for (_, student), text in zip(found, plain, strict=True):
            student.drawn_from = text * (counts[text.casefold()] == 1)
    passed += [
        f"Row {n} has no id. Is {s.name!r} a student?" for n, s in found if of_id and not s.id
    ]

    def listed(columns: list[int]) -> str:
        return ", ".join(repr(header[i]) for i in columns)

    unused = [i for i, h in enumerate(header) if h and i not in of_name + of_id]
    said = f"Names are from {listed(of_name)}. "
    said += f"Ids are from {listed(of_id)}." if of_id else "There are no ids."
    if not of_id and any(s.drawn_from.isdecimal() for _, s in found):
        passed.append("The numbers follow the rows' own, so do not renumber the list.")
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
