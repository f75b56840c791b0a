"""A student's notebook. It is read as data, and never run."""

import hashlib
import html
import json
import re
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
_WORKING = "# Your working"
_QUESTION = "**Reply {}.** Give one reason why the real pile might differ."
_INVITATION = "*Double-click here, and write in place of this line.*"
_OLD_QUESTION = "**Your answers, and one reason why the real pile might differ:**"
_PLACE = re.compile(r"\banswer_(\d{1,3}[a-z])\b", re.IGNORECASE)
_STATEMENT = re.compile(r"\s*## (\d{1,3})\. .*?\nFind:\s*(- [^\n]*\n?)*", re.DOTALL)
_ASKED = re.compile(re.escape(_QUESTION).replace(r"\{\}", r"(\d{1,3})"))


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
        return f"{readable}-{digest(self.key)}.ipynb"


def drawn_from(student: Student) -> str:
    """The text that gives a student's numbers. A class list may have set another than the key."""
    return getattr(student, "drawn_from", "") or student.key


def digest(key: str) -> str:
    """The end of the name of a student's file."""
    return hashlib.sha256(key.encode()).hexdigest()[:6]


def code(student: Student, problems: list[Problem]) -> str:
    """It tells this paper from any other student's or year's, and gives nothing away."""
    text = "\n".join([drawn_from(student), *(problem.text for problem in problems)])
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
            new_code_cell(_WORKING),
            new_code_cell("\n".join(blanks)),
            new_markdown_cell(f"{_QUESTION.format(number)}\n\n{_INVITATION}"),
        ]
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    ours = {"format": FORMAT, "code": code(student, problems)}
    # JupyterLite's kernel has another name, and is found by its language.
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}, "pilelib": ours}
    return new_notebook(cells=cells, metadata=metadata)


class Work(NamedTuple):
    """What a notebook holds."""

    code: str  # empty in version 1
    owner: str  # from the line "For: ..."
    answers: dict[str, list[str]]  # all that was typed for each place
    replies: dict[int, str]  # by the number of the problem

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
    name = html.unescape(owner[1]).strip() if owner else ""
    return Work(found[0] if found else "", name, _answers(everything), _replies(cells))


def _answers(text: str) -> dict[str, list[str]]:
    """A number that is near its place, but not in it, is kept for the lecturer to judge."""
    answers: dict[str, list[str]] = {}
    for line in text.splitlines():
        names, _, rest = line.replace("＝", "=").partition("=")
        value, _, comment = rest.partition("#")
        value = value.strip().strip("\"'“”‘’＂").strip()
        if not _PLACE.fullmatch(names.strip(" \t`")):
            has_number = re.search(r"\d", value) and not names.strip().startswith("#")
            value = line.strip() if has_number else ""
        elif not value and re.search(r"\d", comment):
            value = f"#{comment}"
        for place in _PLACE.findall(names) if rest and "(" not in names else ():
            typed = answers.setdefault(place.lower(), [])
            if value and value not in typed:
                typed.append(value)
    return answers


def _replies(cells: list[tuple[str, str]]) -> dict[int, str]:
    """All of a student's prose under each problem, and any code that follows its question."""
    found: dict[int, list[str]] = {}
    number, is_asked = 0, False
    for kind, text in cells:
        if statement := _STATEMENT.match(text):
            number, is_asked, text = int(statement[1]), False, text[statement.end() :]
        elif question := _ASKED.search(text):
            number, is_asked = int(question[1]), True
        elif (place := _PLACE.match(text)) and int(place[1][:-1]) > number:
            number, is_asked = int(place[1][:-1]), False  # its statement has been deleted
        is_asked |= _OLD_QUESTION in text
        text = _ASKED.sub("", text).replace(_INVITATION, "").replace(_OLD_QUESTION, "").strip()
        if number and text not in ("", _WORKING) and (kind != "code" or is_asked):
            found.setdefault(number, []).append(text)
    return {number: "\n\n".join(texts) for number, texts in found.items()}
