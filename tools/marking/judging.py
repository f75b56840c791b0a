"""Which notebook is whose, and which of its answers are right."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from marking.handed_in import File
from marking.key import Paper, Question
from pilelib import PileError
from pilelib.teaching._exercise import _WORDS, Answer

_CODE = re.compile(r"[A-Za-z_][\w.]*(\(|\[| ?[*/]|$)|1(000|e3) ?\* ?[A-Za-z_]")


class Verdict(NamedTuple):
    typed: str
    mark: int | None  # None where the lecturer must decide
    comment: str


@dataclass
class Result:
    paper: Paper
    files: list[File] = field(default_factory=list)  # all that seem to be this student's
    read: list[File] = field(default_factory=list)  # those whose work counts
    status: str = "missing"
    note: str = "No notebook was found."
    verdicts: dict[str, Verdict] = field(default_factory=dict)  # by place

    def count(self, mark: int | None) -> int:
        return sum(verdict.mark == mark for verdict in self.verdicts.values())


def judge(
    question: Question, typed: list[str], within: float, uses_points: bool = False
) -> Verdict:
    """Nothing is guessed: what is not one plain number is left to the lecturer.

    `uses_points` says that the student's other answers show the point to be their decimal mark.
    """
    name, _, unit = question.quantity.removesuffix(")").rpartition(" (")
    shown, answer, slips = " or ".join(typed), float(question.answer), dict[str, float]()
    if not typed:
        return Verdict("", 0, "No answer.")
    for hint, value in question.slips.items():
        with suppress(PileError):  # with these numbers, the slip is too near another to be told
            Answer(name, answer, unit, {**slips, hint: value}, within)
            slips[hint] = value
    box = Answer(name, answer, unit, slips, within)
    # A place may also be assigned to in the working, by code that is not a number.
    numbers = [text for text in typed if not _CODE.match(text)] or typed
    replies = {box.check(_plain(text, unit)) for text in numbers}
    if len(replies) > 1 or _WORDS["unreadable"] in replies:
        why = "More than one answer is given." if replies - {_WORDS["unreadable"]} else ""
        why = why or f"Not a plain number in {unit}."
        return Verdict(shown, None, why)
    if (reply := replies.pop()) == _WORDS["which"]:
        return Verdict(shown, None, "Right only if the comma is a decimal mark.")
    if reply == _WORDS["right"]:
        return Verdict(shown, 1, "Right.")
    grouped = re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", plain := _plain(numbers[0], unit))
    if grouped and not uses_points and box.check(plain.replace(".", "")) == _WORDS["right"]:
        return Verdict(shown, None, "Right only if the point is a thousands mark.")
    return Verdict(shown, 0, "Wrong." if reply == _WORDS["wrong"] else reply.removeprefix("✗ "))


def _plain(text: str, unit: str) -> str:
    """Without the unit that was asked for, and with a point for a comma that can only be one."""
    if not re.search("[²³¹⁰-⁹]", text):  # a power would become one more digit
        text = unicodedata.normalize("NFKC", text)
    text = re.sub(rf"\s*(?:{unit}|{unit.replace('kN', '(?i:kn)')})$", "", text).lstrip("≈~ ")
    is_decimal = re.fullmatch(r"-?(\d+,(\d\d?|\d{4,})|(0|\d{4,}),\d+)", text)
    return text.replace(",", ".") if is_decimal else text


def _uses_points(answers: dict[str, list[str]]) -> bool:
    def has_decimal(mark: str) -> bool:
        fraction = rf"\d{mark}(\d\d?|\d{{4,}})(?!\d)|\b0{mark}\d"
        return any(re.search(fraction, text) for typed in answers.values() for text in typed)

    return has_decimal(r"\.") and not has_decimal(",")


def _owner(file: File, results: list[Result]) -> Result | None:
    """By what is inside the file, and only then by its name."""
    code, owner = (file.work.code, file.work.owner) if file.work else (file.code, "")
    for is_theirs in (
        lambda paper: code and code == paper.code,
        lambda paper: owner == paper.student.label,
        lambda paper: paper.file.removesuffix(".ipynb")[-7:] in file.name,
    ):
        if len(found := [r for r in results if is_theirs(r.paper)]) == 1:
            return found[0]
    return None


def _is_named_for(file: File, other: Result, owner: Result) -> bool:
    label = other.paper.student.label
    inside = file.work and file.work.owner == label != owner.paper.student.label
    return bool(inside) or other.paper.file.removesuffix(".ipynb") in file.name


def _names(files: list[File]) -> str:
    return ", ".join(repr(file.name) for file in files)


def _settle(result: Result, within: float) -> None:
    paper, opened = result.paper, [file for file in result.files if file.work]
    faults = [f"{file.name!r} {file.fault}." for file in result.files if not file.work]
    others = [f for f in opened if f.work and paper.code and f.work.code not in ("", paper.code)]
    if others:
        faults.append(f"{_names(others)} has other numbers: it is from another seed or set.")
    opened = [file for file in opened if file not in others]
    begun = [f for f in opened if f.work and not f.work.is_untouched] or opened
    result.read = [f for i, f in enumerate(begun) if f.work not in [g.work for g in begun[:i]]]
    if not opened:
        result.status, notes = "wrong paper" if others else "broken", []
    elif len(result.read) > 1:
        result.status = "duplicate"
        notes = [f"These differ: {_names(begun)}. Remove all but one, and mark again."]
    elif not (work := result.read[0].work) or not paper.code or not work.answers:
        result.status = "by hand"
        why = "The key is of version 1" if work and work.answers else "It has no named places"
        notes = [f"{why}, so mark {_names(opened)} by hand."]
    elif not any(work.answers.values()):
        result.status = "blank"
        notes = [
            f"No answer is in its place in {_names(opened)}. Look for them, or ask for it again."
        ]
    else:
        result.status, notes = "marked", []
        uses_points = _uses_points(work.answers)
        for question in paper.questions:
            result.verdicts[question.place] = (
                judge(question, work.answers[question.place], within, uses_points)
                if question.place in work.answers
                else Verdict("", None, "Its place has been removed from the notebook.")
            )
        if spare := [file for file in opened if file is not result.read[0]]:
            notes.append(f"Passed over, as blank or with the same answers: {_names(spare)}.")
        if doubtful := [place for place, v in result.verdicts.items() if v.mark is None]:
            result.status = "partly marked"
            notes.append(f"Check {', '.join(doubtful)} by hand, in {_names(result.read)}.")
    result.note = " ".join(notes + faults)


def mark(papers: list[Paper], files: list[File], within: float) -> tuple[list[Result], list[File]]:
    """A result for each student in the key, and the files that are nobody's."""
    results, strays = [Result(paper) for paper in papers], []
    for file in files:
        if result := _owner(file, results):
            result.files.append(file)
        elif file.work and file.work.owner:
            strays.append(file._replace(fault=f"is for {file.work.owner!r}, who is not in the key"))
        else:
            strays.append(file._replace(fault=file.fault or "is not one of these assignments"))
    for result in results:
        if result.files:
            _settle(result, within)
    for result, other in permutations(results, 2):
        if claimed := [file for file in result.files if _is_named_for(file, other, result)]:
            words = f" {_names(claimed)} has the numbers of {result.paper.student.label}, but the "
            words += f"name of {other.paper.student.label}. Find out whose work it is."
            result.note, other.note = (result.note + words).strip(), (other.note + words).strip()
    return results, strays
