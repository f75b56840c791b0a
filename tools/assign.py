"""Turn a class list into one assignment notebook for each student, and an answer key."""

import argparse
import csv
import random
import re
import sys
import unicodedata
from pathlib import Path

import nbformat
from marking import key
from marking.folder import new_folder
from marking.paper import Student, notebook
from problems import PROBLEMS

from pilelib import PileError
from pilelib._app.wording import as_flags
from pilelib._files.tables import encodings, source, workbooks

NO_SEED = """
WARNING: NO --seed WAS GIVEN, SO THESE ANSWERS ARE NOT SECRET.
Any student with a copy of the book can make this same key. If the work counts for marks, remove
{folder} and run the command again with --seed "a private phrase"."""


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


def write(students: list[Student], folder: Path, seed: str, chapters: list[str]) -> None:
    with new_folder(folder) as draft:
        papers = {
            student: [
                PROBLEMS[c](random.Random(f"{seed}\n{student.key}\n{c}"))
                for c in dict.fromkeys(chapters)
            ]
            for student in students
        }
        key.write(draft / "answer-key.csv", papers)
        (draft / "students").mkdir()
        for student, problems in papers.items():
            nbformat.write(notebook(student, problems), draft / "students" / student.file)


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
    print(f"Keep {given.output / 'answer-key.csv'} to yourself.", flush=True)
    if not given.seed.strip():
        print(NO_SEED.format(folder=given.output), file=sys.stderr)


if __name__ == "__main__":
    main()
