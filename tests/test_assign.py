import csv
import math
import random
import re
from pathlib import Path

import assign
import nbformat
import pytest
from problems import PROBLEMS
from pytest import approx

from pilelib import PileError


def make(tmp_path, text, out="out", seed="a", encoding="utf-8"):
    (tmp_path / "class.csv").write_text(text, encoding=encoding)
    assign.write(assign.read_class(tmp_path / "class.csv"), tmp_path / out, seed, ["settlement"])
    with (tmp_path / out / "answer-key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("chapter", PROBLEMS)
def test_inputs_stay_within_the_methods_range(chapter):
    # Outside it a method warns, and warnings are errors here.
    problems = [PROBLEMS[chapter](random.Random(seed)) for seed in range(40)]
    assert all(value > 0 for problem in problems for value in problem.answers.values())
    assert len({problem.text for problem in problems}) > 35


def test_the_key_answers_the_notebook_which_does_not_hold_it(tmp_path):
    row = make(tmp_path, "Student A\n")[0]
    notebook = nbformat.read(tmp_path / "out" / "students" / row["File"], as_version=4)
    text = notebook.cells[3].source.replace(",", "")
    D, EA, _, N, P = map(float, re.findall(r"(?<= )\d+\.?\d*", text.split("\n\n")[1]))
    by_hand = (P / math.sqrt(4 / 3 * EA * math.pi * D * 4 * N * 9.80665)) ** (4 / 3)
    assert float(row["Answer"]) == approx(1000 * by_hand, rel=1e-3)
    assert row["Answer"] not in nbformat.writes(notebook)


def test_a_student_keeps_their_inputs_when_the_class_changes(tmp_path):
    alone = make(tmp_path, "Student A\n")
    assert make(tmp_path, "Name\nStudent B\nStudent A\n", "two", encoding="utf-16")[2:] == alone
    assert make(tmp_path, "Student A\n", "reseeded", seed="b") != alone


def test_names_stay_text(tmp_path):
    names = ["../../up", "=1+1", "<b>$x$</b>", "学生 一", "a/b", "a:b", "CON"]
    key = make(tmp_path, "id;name\n" + "".join(f"{i};{name}\n" for i, name in enumerate(names)))
    files = sorted(tmp_path.rglob("*.ipynb"))
    assert len(files) == len(names) and {f.parent.name for f in files} == {"students"}
    assert [row["Name"] for row in key[::2]] == [n if n != "=1+1" else "'=1+1" for n in names]
    assert not any(re.search("<b>|\\$x", f.read_text(encoding="utf-8")) for f in files)


@pytest.mark.parametrize(
    ("text", "message"),
    [("A\nB\na\n", "Rows 1 and 3"), ("name,id\n,7\n", "Row 2 has no name"), ("\n", "no students")],
)
def test_bad_lists(tmp_path, text, message):
    with pytest.raises(PileError, match=message):
        make(tmp_path, text)


def test_earlier_work_is_not_replaced(tmp_path):
    make(tmp_path, "A\n")
    with pytest.raises(PileError, match="already exists"):
        make(tmp_path, "B\n")


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["山田 太郎", "鈴木 花子"], "cp932"),
        (["Dvořák", "Smith"], "cp1250"),
        (["José García", "Müller"], "cp1252"),
        (["Иванов Иван"], "cp1251"),
        (["김민수", "이영희"], "cp949"),
    ],
)
def test_names_are_read_right_or_the_encoding_is_asked_for(tmp_path, names, encoding):
    (path := tmp_path / "class.txt").write_text("\n".join(names), encoding=encoding)
    try:
        students = assign.read_class(path)
    except PileError as question:
        offered = dict(re.findall(r"encoding='(\w+)' \([^)]*\) gives '([^']*)'", str(question)))
        assert offered[encoding] in names
        students = assign.read_class(path, encoding)
    assert [student.name for student in students] == names


def test_the_same_seed_and_student_keep_the_same_numbers(tmp_path):
    # The files that version 1 of the format wrote for this class and seed.
    first = Path(__file__).with_name("assignments-v1")
    assign.write(assign.read_class(first / "class.csv"), tmp_path / "now", "v1", list(PROBLEMS)[:6])
    for then in [first / "answer-key.csv", *first.glob("students/*.json")]:
        now = tmp_path / "now" / then.relative_to(first)
        if then.suffix == ".csv":
            old, new = (csv.reader(p.read_text(encoding="utf-8").splitlines()) for p in (then, now))
            assert [row[:6] for row in new] == list(old)
        else:
            problems = [cell.source for cell in nbformat.read(now.with_suffix(".ipynb"), 4).cells]
            assert all(c.source in problems for c in nbformat.read(then, 4).cells[2::3])
