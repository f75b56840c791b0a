import csv
import json
import math
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import assign
import nbformat
import openpyxl
import pytest
from mark import mark
from marking.judging import _uses_points, judge
from marking.key import Question
from marking.paper import Student

from pilelib import PileError

FIRST = Path(__file__).with_name("assignments-v1")
CLASS = [Student("Student A", "00123"), Student("学生 B", "21E101"), Student("=C()", "")]


class Course:
    def __init__(self, folder):
        self.folder, self.inbox, self.key = folder, folder / "in", folder / "set" / "answer-key.csv"
        assign.write(CLASS, folder / "set", "seed", ["settlement", "foundation"])
        self.inbox.mkdir()

    def by_hand(self, who):
        """The first problem's answers, by Yokoyama's formula from the notebook's own text."""
        text = self.notebook(who).cells[3].source.replace(",", "").split("\n\n")[1]
        D, EA, _, N, P = map(float, re.findall(r"(?<= )\d+\.?\d*", text))
        Uks = math.pi * D * 4 * N * 9.80665
        S = (P / math.sqrt(4 / 3 * EA * Uks)) ** (4 / 3)
        return 1000 * S, 3 * P / (Uks * math.sqrt(S))

    def notebook(self, who):
        return nbformat.read(self.folder / "set" / "students" / CLASS[who].file, 4)

    def hand_in(self, who, name, a="", b="", reply=""):
        notebook = self.notebook(who)
        notebook.cells[4].source = f"open({str(self.folder / 'ran')!r}, 'w')\nnot Python at all"
        notebook.cells[5].source = f'answer_1a = "{a}"  # mm\nanswer_1b = {b}'
        notebook.cells[6].source += f"\n\n{reply}"
        (self.inbox / name).parent.mkdir(exist_ok=True)
        (self.inbox / name).write_text(json.dumps(notebook))

    def mark(self, source=None):
        self.said = "\n".join(mark(source or self.inbox, self.key, out := self.folder / "marks"))
        self.book = openpyxl.load_workbook(out / "gradebook.xlsx")
        header, *rows = self.book["Marks"].values
        return [dict(zip(header, row, strict=True)) for row in rows]

    def text(self, pattern):
        return next((self.folder / "marks").rglob(pattern)).read_text(encoding="utf-8")


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


def test_a_class_is_marked_from_its_text_alone(course):
    S, length = course.by_hand(0)
    course.hand_in(0, "lms_4471_upload", f"{S:.3g}", f"{length:.3g}", "Creep <script>x</script>")
    S, _ = course.by_hand(1)
    course.hand_in(1, CLASS[0].file, f"{S * 9.80665 ** (2 / 3):.3g} mm", "=1+1\x07")
    a, b, c = course.mark()
    assert [a[k] for k in ("ID", "Status", "Right", "Out of")] == ["00123", "marked", 2, 4]
    assert [b[k] for k in ("ID", "1a", "To check")] == ["21E101", 0, 1]
    assert [c[k] for k in ("Name", "Status", "Right")] == ["=C()", "missing", None]
    assert "4N is in tonnes-force" in course.text("学生*.txt")
    assert "2 of 4 right" in course.text("Student-A*.txt")
    assert "<dt>Student A 00123</dt><dd>Creep &lt;script&gt;" in course.text("replies.html")
    assert not any(c.data_type == "f" for sheet in course.book for row in sheet for c in row)
    assert all("whose work" in row["Note"] for row in (a, b))
    assert not (course.folder / "ran").exists()


@pytest.mark.parametrize(
    ("right", "typed", "expected"),
    [
        (1687, ["1,690"], 1), (1687, ["1.69e3 KN"], 1), (1687, ["１６９０"], 1),
        (1687, ["1730"], 0),
        (2.288, ["2,29"], 1), (2.288, ["2,288"], None), (0.228, ["0,228"], 1), (1687, [], 0),
        (1687, ["1.687 MN"], None), (1687, ["nan"], None), (1687, ["1e999"], None),
        (103, ["10³"], None), (1687, ["r.load"], None), (1687, ["r.load", "1690"], 1),
        (1687, ["1690", "900"], None), (1687, ["1690 or 900"], None),
        (1687, ["0", "1690 (corrected)"], None), (1687, ["1690", "5 MN"], None),
    ],
)  # fmt: skip
def test_only_a_plain_number_is_judged(right, typed, expected):
    assert judge(Question("1a", "P", "Load (kN)", right, {}), typed, 0.02).mark == expected


def test_a_point_may_be_a_thousands_mark_unless_the_student_shows_otherwise():
    question = Question("1a", "P", "Load (kN)", 5071, {})
    for other, earned in (("2,46", None), ("246", None), ("2.46", 0)):
        assert judge(question, ["5.071"], 0.02, _uses_points({"1b": [other]})).mark == earned
    assert judge(question, ["6.071"], 0.02).mark == 0


def test_a_slip_that_is_within_the_tolerance_is_not_held_against_anyone():
    question = Question("1a", "P", "Load (kN)", 100, {"Near.": 101, "Far.": 50})
    comments = [judge(question, [text], 0.02).comment for text in ("101", "50", "0.1", "70")]
    assert [c[:10] for c in comments] == ["Right.", "Far.", "Out by a f", "Wrong."]


def test_a_zip_with_every_mishap_names_each(course):
    course.hand_in(0, "a/first.ipynb", "1")
    course.hand_in(0, "a/second.ipynb", "2")
    course.hand_in(1, "b/work.ipynb.txt", "1")
    course.hand_in(1, "b/blank.ipynb")
    course.hand_in(1, ".ipynb_checkpoints/work.ipynb", "7")
    course.hand_in(2, "cut.ipynb")
    (course.inbox / "cut.ipynb").write_bytes((course.inbox / "cut.ipynb").read_bytes()[:900])
    for name, content in {"x.pdf": "%PDF", "bad.zip": "PK..", "odd.ipynb": '{"cells": 3}'}.items():
        (course.inbox / name).write_text(content)
    shutil.make_archive(course.inbox / "b", "zip", course.inbox / "b")
    shutil.rmtree(course.inbox / "b")
    archive = Path(shutil.make_archive(course.folder / "all", "zip", course.inbox))
    with zipfile.ZipFile(archive, "a") as opened:
        opened.writestr("../escaped.ipynb", "")
    assert [row["Status"] for row in course.mark(archive)] == ["duplicate", "marked", "broken"]
    for name in ("first", "second", "blank", "cut", "x.pdf", "bad.zip", "odd", "escaped"):
        assert name in course.said
    assert not list(course.folder.parent.glob("escaped*"))


def test_a_notebook_of_another_year_is_not_marked_against_this_key(course):
    assign.write(CLASS[:1], course.folder / "old", "other", ["settlement", "foundation"])
    assert course.mark(course.folder / "old" / "students")[0]["Status"] == "wrong paper"


@pytest.mark.parametrize("lost", ["metadata", "first cell"])
def test_a_notebook_is_known_without(course, lost):
    notebook = course.notebook(0)
    notebook.update({"metadata": {}} if lost == "metadata" else {"cells": notebook.cells[1:]})
    (course.inbox / "x.ipynb").write_text(json.dumps(notebook), encoding="utf-16")
    assert course.mark()[0]["Status"] == "blank"


@pytest.mark.parametrize("line", ['answer_1a = ""  # 7.5', 'answer_1a, answer_1b = "4", "43"'])
def test_a_number_beside_its_place_goes_to_the_lecturer(course, line):
    notebook = course.notebook(0)
    notebook.cells[5].source = line
    nbformat.write(notebook, course.inbox / "a.ipynb")
    assert course.mark()[0]["1a"] == "?"


def test_no_reply_is_lost_or_misfiled(course):
    cells = course.notebook(0).cells
    above, comment = {"cell_type": "markdown", "source": "One"}, {**cells[4], "source": "# Two"}
    cells[10].update(cell_type="code", source=cells[10].source + "\nThree")
    cells = [*cells[:6], above, cells[6], comment, *cells[8:]]  # without the second statement
    (course.inbox / "a.ipynb").write_text(json.dumps({"cells": cells}))
    course.mark()
    assert re.findall("(?s)<dd>(.*?)</dd>", course.text("replies.html")) == [
        "One\n\n# Two",
        "Three",
    ]


def test_a_key_that_a_spreadsheet_has_saved_still_marks(course):
    with course.key.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    for row in rows:
        row[1], row[5] = row[1].lstrip("0").replace("21E101", "2,1E+102"), row[5].replace(".", "")
    with course.key.open("w", encoding="cp1252", errors="replace", newline="") as file:
        csv.writer(file, delimiter=";").writerows([header, *rows])
    course.hand_in(0, "a.ipynb", course.by_hand(0)[0])
    a, b, _ = course.mark()
    assert (a["ID"], a["Right"], b["Name"], b["ID"]) == ("00123", 1, "学生 B", "21E101")
    assert "Answer has been changed" in course.said


@pytest.mark.parametrize("key", ["of version 1", "made again"])
def test_version_1_opens_and_is_listed_for_marking_by_hand(course, key):
    assign.write(assign.read_class(FIRST / "class.csv"), course.folder / "v", "v1", ["springs"])
    course.key = (FIRST if key == "of version 1" else course.folder / "v") / "answer-key.csv"
    notebook = nbformat.read(next(FIRST.glob("students/*")), 4)
    notebook.cells[4].source += " 2.29 mm. The springs are not linear."
    nbformat.write(notebook, course.inbox / "renamed.ipynb")
    assert [row["Status"] for row in course.mark()] == ["by hand", *["missing"] * 3]
    assert "renamed.ipynb" in course.said and "not linear" in course.text("replies.html")
    assert str(course.book["Answers"]["F2"].value) == "2.288"


def test_bad_input_is_named_and_leaves_nothing_behind(course):
    with pytest.raises(PileError, match="no files"):
        course.mark()
    course.hand_in(0, "a.ipynb")
    course.key.write_bytes(course.key.read_bytes()[:-30])
    with pytest.raises(PileError, match="Row 13 .*damaged"):
        course.mark()
    course.key = FIRST / "class.csv"
    with pytest.raises(PileError, match="Found no answer key"):
        course.mark()
    assert {path.name for path in course.folder.iterdir()} == {"in", "set"}


@pytest.mark.parametrize("seed", [[], ["--seed", "private"]])
def test_no_seed_is_warned_of(tmp_path, seed):
    command = [sys.executable, assign.__file__, FIRST / "class.csv", "--chapters", "pipe", *seed]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert ("NOT SECRET" in done.stderr) == (not seed)
