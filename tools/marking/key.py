"""The answer key: a CSV file with a row for each answer of each student.

Its first six columns are for the lecturer, and are all that version 1 had. The last repeats the row
as JSON in ASCII, with the known slips. That is what is marked from, since a spreadsheet that saves
the file may turn the id 00123 into 123, or 2.288 into 2288, but leaves such a cell alone.
"""

import csv
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from problems import Problem

from marking.paper import FORMAT, Student, code, digest, places
from pilelib import PileError
from pilelib._files import tables
from pilelib._files.tables.cells import Table, listed, tidy

HEADER = ["Name", "ID", "File", "Problem", "Quantity", "Answer", "For marking"]
_WANTED = tables.Wanted(
    "answer key", "Give the answer-key.csv that `assign` wrote.", re.compile("Quantity")
)


class Question(NamedTuple):
    place: str  # such as 3b
    problem: str
    quantity: str
    answer: float | str  # in version 1, the text of the cell
    slips: dict[str, float]


@dataclass
class Paper:
    student: Student
    file: str
    code: str  # empty in version 1
    questions: list[Question] = field(default_factory=list)


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell


def _rounded(value: float) -> float:
    return float(f"{value:.4g}")


def _rows(student: Student, problems: list[Problem]) -> Iterator[list[object]]:
    who = {"format": FORMAT, "student": student, "code": code(student, problems)}
    for number, problem in enumerate(problems, 1):
        for (place, what), slips in zip(
            places(number, problem).items(), problem.slips, strict=True
        ):
            answer = _rounded(problem.answers[what])
            known = {hint: _rounded(value) for hint, value in slips.items() if value}
            record = json.dumps({**who, "question": [place, problem.title, what, answer, known]})
            yield [*map(_as_text, student), student.file, problem.title, what, answer, record]


def write(path: Path, papers: dict[Student, list[Problem]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([HEADER, *(row for p in papers.items() for row in _rows(*p))])


def _recognise(table: Table) -> list[tuple[int, dict[str, str]]] | None:
    rows = table.rows()
    for _, header in zip(range(20), rows, strict=False):
        names = [tidy(cell).lower() for cell in header.cells]
        if {name.lower() for name in HEADER[:6]} <= set(names):
            return [
                (row.number, {name: _cell(row.at(i)) for i, name in enumerate(names)})
                for row in rows
                if any(map(tidy, row.cells))
            ]
    return None


def _cell(cell: str | float) -> str:
    return cell.strip() if isinstance(cell, str) else tidy(cell)


def read(path: Path, encoding: str | None = None) -> tuple[list[Paper], list[str]]:
    """Each student's paper, and any doubts about the file."""
    rows, notes = tables.find(path, _recognise, _WANTED, encoding=encoding)
    papers: dict[str, Paper] = {}
    changed = []
    for number, row in rows:
        if [*row.values()][:6] == HEADER[:6]:  # the key of a late student, pasted under the first
            continue
        paper, question = _recorded(number, row) if "for marking" in row else _of_version_1(row)
        if paper.code and row["answer"].replace(",", ".") not in _spellings(question.answer):
            changed.append(number)
        paper = papers.setdefault(paper.code or paper.file, paper)
        question = question._replace(place=question.place or _next_place(paper, question))
        if question not in paper.questions:
            paper.questions.append(question)
    if not papers:
        raise PileError("The answer key has no students in it.")
    if changed:
        notes.append(
            f"In the key, Answer has been changed in {listed(changed)}, perhaps by a spreadsheet. "
            "The values that `assign` wrote are used."
        )
    for paper in papers.values():
        if not paper.code and not _is_the_id_of(paper.file, paper.student.key):
            notes.append(f"A spreadsheet seems to have changed {paper.student.key!r} in the key.")
    return list(papers.values()), notes


def _spellings(answer: float | str) -> tuple[str, str]:
    return str(answer), str(answer).removesuffix(".0")


def _recorded(number: int, row: dict[str, str]) -> tuple[Paper, Question]:
    try:
        record: Any = json.loads(row["for marking"])
        if record["format"] > FORMAT:
            raise PileError("This key was made by a later version. Mark with that version.")
        student, question = Student(*record["student"]), Question(*record["question"])
        if not all(map(math.isfinite, [float(question.answer), *question.slips.values()])):
            raise TypeError
        return Paper(student, student.file, record["code"]), question
    except (json.JSONDecodeError, KeyError, TypeError, AttributeError):
        raise PileError(
            f"Row {number} of the key is damaged, in the column 'For marking'. Make the key again "
            "with `assign`, from the same class list and seed."
        ) from None


def _of_version_1(row: dict[str, str]) -> tuple[Paper, Question]:
    name, own = (re.sub(r"^'(?=[-=+@])", "", row[column]) for column in ("name", "id"))
    # The file's name holds a digest of the id, which brings back any zeros that were lost.
    own = next((own.zfill(n) for n in range(20) if _is_the_id_of(row["file"], own.zfill(n))), own)
    question = Question("", row["problem"], row["quantity"], row["answer"], {})
    return Paper(Student(name, own), row["file"], ""), question


def _is_the_id_of(file: str, key: str) -> bool:
    return file.endswith(f"-{digest(key)}.ipynb")


def _next_place(paper: Paper, question: Question) -> str:
    titles = [q.problem for q in paper.questions]
    number = [*dict.fromkeys([*titles, question.problem])].index(question.problem) + 1
    return f"{number}{chr(ord('a') + titles.count(question.problem))}"
