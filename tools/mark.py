"""Mark the numbers in the notebooks that a class has handed in. No notebook is run."""

import argparse
import sys
from collections import Counter
from pathlib import Path

from marking import handed_in, judging, key, results
from marking.folder import new_folder

from pilelib import PileError
from pilelib._app.wording import as_flags


def mark(
    source: Path, answers: Path, folder: Path, within: float = 0.02, encoding: str | None = None
) -> list[str]:
    """Write the results into a new folder, and return what the lecturer should be told."""
    if not 0.001 <= within <= 0.2:
        raise PileError(f"--tolerance is {100 * within:g}; it must be from 0.1 to 20, in per cent.")
    papers, notes = key.read(answers, encoding)
    found, strays = judging.mark(papers, handed_in.files(source, leave_out=answers), within)
    with new_folder(folder) as draft:
        results.gradebook(draft / "gradebook.xlsx", found, strays)
        (draft / "replies.html").write_text(results.replies(found), encoding="utf-8")
        (draft / "feedback").mkdir()
        for result in found:
            path = (draft / "feedback" / result.paper.student.file).with_suffix(".txt")
            path.write_text(results.feedback(result, within), encoding="utf-8")
    notes += [f"{r.paper.student.label}: {r.status}. {r.note}" for r in found if r.note]
    notes += [f"Not used: {file.name!r} {file.fault}." for file in strays]
    counts = ", ".join(f"{n} {status}" for status, n in Counter(r.status for r in found).items())
    return [*notes, f"Of {len(found)} in the key: {counts}."]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python tasks.py mark", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="or a zip, of what was handed in")
    add("--key", type=Path, required=True, help="the answer-key.csv that assign wrote")
    add("-o", "--output", type=Path, default=Path("marks"), help="a new folder")
    add("--tolerance", type=float, default=2, metavar="PERCENT", help="default: 2")
    add("--encoding", help="of a key that a spreadsheet has saved, such as cp932")
    given = parser.parse_args()
    try:
        said = mark(given.folder, given.key, given.output, given.tolerance / 100, given.encoding)
    except (PileError, OSError) as error:
        sys.exit(f"Error: {as_flags(str(error))}")
    print(*said, sep="\n")
    print(f"Wrote gradebook.xlsx, replies.html and feedback in {given.output}.")


if __name__ == "__main__":
    main()
