"""A student's notebook. It is read as data, and never run."""

import hashlib
import html
import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from problems import Problem

FORMAT = 2
CODE = re.compile(r"\bpaper-[0-9a-f]{10}\b")
_INSTRUCTIONS = """**To start.** Open this file in either way, and run its first two code cells.

- In a copy of the book, run `python tasks.py lab`, and drag this file into the list on the left.
- Or, on the book's own site, follow "Run this page in your browser" in any chapter, and drag this \
file into the list on the left. If you are asked for a kernel, choose Python.

**To answer.** Show your working, by hand or in code. Then type each answer between its quotation \
marks, to three significant figures and in the unit shown, as in `"12.3"`. Type the number itself: \
your code is not run when the numbers are marked. Write each reply under its question.

**To hand in.** Save, choose *File*, then *Download*, and hand in that `.ipynb` file as your \
lecturer asks. Its name does not matter. Keep this cell as it is."""
_INSTALL = """import sys

if sys.platform == "emscripten":  # in the browser, where the book's site supplies pilelib
    import piplite

    await piplite.install("pilelib")"""
_IMPORTS = """import numpy as np

from pilelib import Borehole, Pile, Stratum, capacity, downdrag, group, lateral, loadtest
from pilelib import pipe, settlement, units, uplift, winkler"""
_QUESTION = "**Your reply.** Give one reason why the real pile might differ."
_INVITATION = "*Double-click here, and write in place of this line.*"
_OLD_QUESTION = "**Your answers, and one reason why the real pile might differ:**"
_ASSIGNMENT = re.compile(r"^\s*answer_(\d+[a-z])\s*[=＝](?!=)([^#\n]*)", re.MULTILINE)


class Student(NamedTuple):
    name: str
    id: str

    @property
    def key(self) -> str:
        return self.id or self.name

    @property
    def label(self) -> str:
        return f"{self.name} {self.id}".strip()

    @property
    def file(self) -> str:
        """Safe on any system. The digest keeps apart names that differ only in what is dropped."""
        readable = re.sub(r"\W+", "-", self.name).strip("-")[:40] or "student"
        return f"{readable}-{hashlib.sha256(self.key.encode()).hexdigest()[:6]}.ipynb"


def code(student: Student, problems: list[Problem]) -> str:
    """It tells this paper from any other student's or year's, and gives nothing away."""
    text = "\n".join([student.key, *(problem.text for problem in problems)])
    return f"paper-{hashlib.sha256(text.encode()).hexdigest()[:10]}"


def places(number: int, problem: Problem) -> dict[str, str]:
    """The name of each answer's place, such as 3b, and what goes there."""
    return {f"{number}{chr(ord('a') + i)}": what for i, what in enumerate(problem.answers)}


def notebook(student: Student, problems: list[Problem]) -> Any:
    # As character references, a name cannot be taken for Markdown, HTML or mathematics.
    name = re.sub(r"[^\w .,'-]|_", lambda m: f"&#{ord(m[0])};", student.label)
    title = f"# Pile foundations: assignment\n\nFor: {name}\n\n`{code(student, problems)}`"
    cells = [new_markdown_cell(f"{title}\n\n{_INSTRUCTIONS}")]
    cells += [new_code_cell(_INSTALL), new_code_cell(_IMPORTS)]
    for number, problem in enumerate(problems, 1):
        asked = "".join(f"\n- {what}" for what in problem.answers)
        blanks = (f'answer_{at} = ""  # {what}' for at, what in places(number, problem).items())
        cells += [
            new_markdown_cell(f"## {number}. {problem.title}\n\n{problem.text}\n\nFind:\n{asked}"),
            new_code_cell("# Your working"),
            new_code_cell("\n".join(blanks)),
            new_markdown_cell(f"{_QUESTION}\n\n{_INVITATION}"),
        ]
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    ours = {"format": FORMAT, "code": code(student, problems)}
    return new_notebook(cells=cells, metadata={"kernelspec": kernel, "pilelib": ours})


class Work(NamedTuple):
    """What a notebook holds."""

    code: str  # empty in version 1
    owner: str  # from the line "For: ..."
    answers: dict[str, list[str]]  # all that was typed for each place
    replies: dict[str, str]  # by the title of the problem

    @property
    def is_untouched(self) -> bool:
        return not any(self.answers.values()) and not any(self.replies.values())


def read(data: bytes) -> Work:
    """Raises ValueError if this is not a notebook. It asks less of one than Jupyter does."""
    try:
        whole = json.loads(data)
        cells = [(cell["cell_type"], "".join(cell.get("source", ""))) for cell in whole["cells"]]
    except (KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("it has no list of cells") from None
    cells = [(kind, text.replace("\r\n", "\n")) for kind, text in cells]
    everything = "\n".join(text for _, text in cells)
    # Some editors drop the metadata, and some students the first cell.
    found = CODE.search(everything) or CODE.search(str(whole.get("metadata")))
    owner = re.search(r"^For: (.+)", everything, re.MULTILINE)
    answers: dict[str, list[str]] = {}
    for place, text in _ASSIGNMENT.findall(everything):
        typed = answers.setdefault(place, [])
        if (text := text.strip().strip("\"'“”‘’＂").strip()) and text not in typed:
            typed.append(text)
    replies = {title: _reply(section) for title, section in _sections(cells)}
    return Work(
        found[0] if found else "", html.unescape(owner[1]) if owner else "", answers, replies
    )


def _sections(cells: list[tuple[str, str]]) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Each problem's title, and the cells after it. A student's own headings have no "Find"."""
    pattern = re.compile(r"## \d+\. (.+)\n(?s:.*)\nFind:\n")
    starts = [(i, m[1]) for i, (_, text) in enumerate(cells) if (m := pattern.match(text))]
    ends = [i for i, _ in starts[1:]] + [len(cells)]
    for (start, title), end in zip(starts, ends, strict=False):
        yield title.strip(), cells[start + 1 : end]


def _reply(cells: list[tuple[str, str]]) -> str:
    """The prose from the question onward, or all of it if the question was written over."""
    asked = [i for i, (_, text) in enumerate(cells) if _QUESTION in text or _OLD_QUESTION in text]
    prose = "\n\n".join(text for kind, text in cells[min(asked, default=0) :] if kind != "code")
    for ours in (_QUESTION, _INVITATION, _OLD_QUESTION):
        prose = prose.replace(ours, "")
    return prose.strip()
