"""Made-up class lists, in the layouts that real systems export."""

import subprocess
import sys
from pathlib import Path

import assign
import pytest
from marking import class_list
from marking.paper import Student, code

from pilelib import PileError

FILES = Path(__file__).with_name("classes")
ADA, BEN = ("Ada Example", "00123"), ("Ben Sample", "20456")
CANVAS = [("Example, Ada", "00123"), ("Sample, Ben", "20456")]


def read(tmp_path, text, **given):
    (path := tmp_path / "class.csv").write_text(text, encoding="utf-8")
    return class_list.read(path, **given).students


@pytest.mark.parametrize(
    ("name", "students", "first_is_drawn_from"),
    [
        # Where a release has drawn a student's numbers from some text, that text is kept.
        ("canvas", CANVAS, "5501"),
        ("canvas-graded", CANVAS, "5501"),
        ("moodle", [ADA, BEN], "Ada Example"),
        ("name-vorname", [("Beispiel Ada", "00123"), ("Muster Ben", "20456")], "Beispiel"),
        ("moodle-twins", [("Wei Example", "00123"), ("Wei Example", "20456")], "00123"),
        ("nbgrader", [("Ada Example", "aex"), ("Ben Sample", "bsa")], "aex"),
        ("row-number", [ADA, BEN], "00123"),
        ("title", [ADA, BEN], "00123"),
    ],
)
def test_each_export_gives_its_two_students(name, students, first_is_drawn_from):
    found = assign.read_class(FILES / f"{name}.csv")
    assert found == students and assign.drawn_from(found[0]) == first_is_drawn_from


@pytest.mark.parametrize(
    "text",
    [
        "Ada Example,00123\nBen Sample,20456",
        "No.,Full name,Student No\n1,Ada Example,00123\n2,Ben Sample,20456\n,Total: 2,",
        "name,id,groups\nAda Example,00123,A;B\nBen Sample,20456,A\t",
        "Course,CE\nName,Piles\nMatric No,Legal name\n00123,Ada Example\n20456,Ben Sample",
        "No.,Student,Name\n1,00123,Ada Example\n4,20456,Ben Sample",
        'name,id,note\nAda Example,00123,"two\nlines"\nBen Sample,20456,',
        "name;id\nAda Example;00123\nname;id\nBen Sample;20456",
    ],
)
def test_other_layouts(tmp_path, text):
    assert read(tmp_path, text) == [ADA, BEN]


@pytest.mark.parametrize(
    "text", ["CE 410 class list\nAda Example\nBen Sample", "Élève,Code\nAda,00123\nBen,20456"]
)
def test_a_title_or_a_strange_header_is_a_question(tmp_path, text):
    with pytest.raises(PileError, match=r"Row 1.*may be a title or a header"):
        read(tmp_path, text)


def test_the_lecturer_can_choose_the_columns(tmp_path):
    text = "Élève,Code\nAda Example,00123\nBen Sample,20456"
    assert read(tmp_path, text, names=("élève",), ids="Code") == [ADA, BEN]
    with pytest.raises(PileError, match="the headers are Élève, Code"):
        read(tmp_path, text, names=("élève",), ids="id")


def test_the_command_shows_how_it_read_the_list(tmp_path):
    command = [sys.executable, assign.__file__, FILES / "canvas.csv", "--chapters", "pipe"]
    shown = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    for words in ("Ids are from 'SIS User ID'", "Row 2 is not a student", "Sample, Ben   20456"):
        assert words in shown


def test_a_list_with_only_row_numbers_keeps_its_numbers_but_has_no_ids(tmp_path):
    first, _ = read(tmp_path, "Number,Name\n1,Ada Example\n2,Ben Sample")
    assert (first.id, assign.drawn_from(first)) == ("", "1")


def test_a_name_that_is_also_a_header_is_a_student(tmp_path):
    assert len(read(tmp_path, "Example, Ada\nNom, Sok\nSample, Ben")) == 3


def test_a_paper_keeps_its_code_when_its_student_gains_an_id():
    # So that a key made again still marks the notebooks that were handed out.
    with_id = assign.read_class(FILES / "moodle.csv")[0]
    assert code(with_id, []) == code(Student("Ada Example", ""), [])
