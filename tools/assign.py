"""Turn a class list into one assignment notebook for each student, and an answer key."""

import argparse
import csv
import hashlib
import random
import re
import sys
import unicodedata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from problems import PROBLEMS, Problem

from pilelib import PileError
from pilelib._tables import encodings, source, workbooks
from pilelib._wording import as_flags

IMPORTS = (
    "import numpy as np\n\n"
    "from pilelib import Pile, lateral, loadtest, pipe, settlement, units, uplift, winkler"
)


class Student(NamedTuple):
    name: str
    id: str

    @property
    def key(self) -> str:
        return self.id or self.name

    @property
    def file(self) -> str:
        """Safe on any system. The digest keeps apart names that differ only in what is dropped."""
        readable = re.sub(r"\W+", "-", self.name).strip("-")[:40] or "student"
        return f"{readable}-{hashlib.sha256(self.key.encode()).hexdigest()[:6]}.ipynb"


def read_class(path: Path, encoding: str | None = None) -> list[Student]:
    data = source.contents(path)
    assert isinstance(data, bytes)
    if workbooks.is_workbook(data):
        raise PileError("Save the class list as CSV or plain text.")
    text, doubt = encodings.decode(data, encoding, words=re.compile("氏名|名前|学籍番号"))
    if doubt:  # a student's numbers depend on the spelling of the name
        raise PileError(f"{doubt} Give the one that is right.")
    text = unicodedata.normalize("NFC", text).lstrip("\ufeff")
    lines = [(n, line) for n, line in enumerate(text.splitlines(), 1) if line.strip(" \t,;")]
    found = [(n, Student(" ".join(line.split()), "")) for n, line in lines]
    first = lines[0][1] if lines else ""
    separator = next((s for s in "\t;" if s in first), ",")
    header = [h.strip().lower() for h in next(csv.reader([first], delimiter=separator), [])]
    names = [
        i for i, h in enumerate(header) if re.fullmatch(r"(\w+ )?(sur)?name|student|氏名|名前", h)
    ]
    ids = [i for i, h in enumerate(header) if re.fullmatch(r"(student )?(id|number)|学籍番号", h)]
    if names:
        found = []
        for number, line in lines[1:]:
            cells = next(csv.reader([line], delimiter=separator if len(header) > 1 else "\t"))
            if any(cells[len(header) :]):
                raise PileError(
                    f"Row {number} has more cells than the header. Put the name in quotes."
                )
            cells += [""] * len(header)
            name, own = (
                " ".join(" ".join(cells[i] for i in at).split()) for at in (names, ids[:1])
            )
            found.append((number, Student(name, own)))
    seen: dict[str, int] = {}
    for number, student in found:
        if not student.name:
            raise PileError(f"Row {number} has no name.")
        if (earlier := seen.setdefault(student.key.casefold(), number)) != number:
            raise PileError(
                f"Rows {earlier} and {number} are both {student.key!r}. Use the headers name and "
                "id, and give each student a different id."
            )
    if not found:
        raise PileError("The class list has no students in it.")
    return [student for _, student in found]


def notebook(student: Student, problems: list[Problem]) -> Any:
    # As character references, a name cannot be taken for Markdown, HTML or mathematics.
    name = re.sub(
        r"[^\w .,'-]|_", lambda m: f"&#{ord(m[0])};", f"{student.name} {student.id}".strip()
    )
    cells = [
        new_markdown_cell(
            f"# Pile foundations: assignment\n\nFor: {name}\n\nShow your working, by hand or in "
            "code, and give three significant figures."
        ),
        new_code_cell(IMPORTS),
    ]
    for number, problem in enumerate(problems, 1):
        asked = "".join(f"\n- {what}" for what in problem.answers)
        cells += [
            new_markdown_cell(f"## {number}. {problem.title}\n\n{problem.text}\n\nFind:\n{asked}"),
            new_code_cell(""),
            new_markdown_cell("**Your answers, and one reason why the real pile might differ:**"),
        ]
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return new_notebook(cells=cells, metadata={"kernelspec": kernel})


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell


def write(students: list[Student], folder: Path, seed: str, chapters: list[str]) -> None:
    if folder.exists():
        raise PileError(f"{str(folder)!r} already exists. Remove it, or give another --output.")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch, "draft")
        (draft / "students").mkdir(parents=True)
        with (draft / "answer-key.csv").open("w", encoding="utf-8-sig", newline="") as file:
            key = csv.writer(file)
            key.writerow(["Name", "ID", "File", "Problem", "Quantity", "Answer"])
            for student in students:
                problems = [
                    PROBLEMS[c](random.Random(f"{seed}\n{student.key}\n{c}")) for c in chapters
                ]
                nbformat.write(notebook(student, problems), draft / "students" / student.file)
                key.writerows(
                    [*map(as_text, student), student.file, p.title, what, float(f"{value:.4g}")]
                    for p in problems
                    for what, value in p.answers.items()
                )
        draft.rename(folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python tasks.py assign", description=__doc__)
    parser.add_argument("students", type=Path, help="one name to a line, or CSV with name and id")
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("assignments"), help="a new folder"
    )
    parser.add_argument(
        "--seed", default="", help="any phrase; keep it private, and change it each year"
    )
    parser.add_argument("--chapters", nargs="+", choices=PROBLEMS, default=list(PROBLEMS))
    parser.add_argument("--encoding", help="of the class list, such as cp932")
    given = parser.parse_args()
    try:
        students = read_class(given.students, given.encoding)
        write(students, given.output, given.seed, given.chapters)
    except (PileError, OSError) as error:
        sys.exit(f"Error: {as_flags(str(error))}")
    print(f"Wrote {len(students)} notebooks to {given.output / 'students'}.")
    print(f"Keep {given.output / 'answer-key.csv'} to yourself.")


if __name__ == "__main__":
    main()
