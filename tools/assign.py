"""Turn a class list into one assignment notebook for each student, and an answer key."""

import argparse
import io
import random
import sys
from pathlib import Path

import nbformat
from marking import class_list, key
from marking.folder import new_folder
from marking.paper import Student, drawn_from, notebook
from problems import PROBLEMS

from pilelib import PileError
from pilelib._app.wording import as_flags
from pilelib._core.display import text_table

NO_SEED = """
WARNING: NO --seed WAS GIVEN, SO THESE ANSWERS ARE NOT SECRET.
Any student with a copy of the book can make this same key. If the work counts for marks, remove
{folder} and run the command again with --seed "a private phrase"."""


def read_class(path: Path, encoding: str | None = None) -> list[Student]:
    return class_list.read(path, encoding).students


def show(found: class_list.ClassList) -> None:
    rows = [(s.name, s.id or "-", drawn_from(s)) for s in found.students]
    print(*found.account, text_table([("Name", "Id", "Numbers drawn from"), *rows]), sep="\n")


def write(students: list[Student], folder: Path, seed: str, chapters: list[str]) -> None:
    with new_folder(folder) as draft:
        papers = {
            student: [
                PROBLEMS[c](random.Random(f"{seed}\n{drawn_from(student)}\n{c}"))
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
    parser.add_argument("students", type=Path, help="one name to a line, or a CSV file")
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("assignments"), help="a new folder"
    )
    parser.add_argument(
        "--seed", default="", help="any phrase; keep it private, and change it each year"
    )
    parser.add_argument("--chapters", nargs="+", choices=PROBLEMS, default=list(PROBLEMS))
    parser.add_argument("--encoding", help="of the class list, such as cp932")
    parser.add_argument(
        "--name-column", action="append", help="repeat it to join", metavar="HEADER"
    )
    parser.add_argument("--id-column", help="or none, to go by the names", metavar="HEADER")
    given = parser.parse_args()
    try:
        names = tuple(given.name_column or ())
        found = class_list.read(given.students, given.encoding, names, given.id_column)
        write(found.students, given.output, given.seed, given.chapters)
    except (PileError, OSError) as error:
        sys.exit(f"Error: {as_flags(str(error))}")
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack the letters of a name
        sys.stdout.reconfigure(errors="backslashreplace")
    show(found)
    print(f"Wrote {len(found.students)} notebooks to {given.output / 'students'}.")
    print(f"Keep {given.output / 'answer-key.csv'} to yourself.", flush=True)
    if not given.seed.strip():
        print(NO_SEED.format(folder=given.output), file=sys.stderr)


if __name__ == "__main__":
    main()
