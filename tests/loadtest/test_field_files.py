"""Layouts from the field, each of which once gave a wrong answer. All the numbers are made up."""

import ast
import dataclasses
import io
import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest
from pytest import approx

from pilelib import Pile, PileError, PileWarning, loadtest, report
from pilelib.loadtest import LoadTest

FILES = Path(__file__).with_name("files")
PILE = Pile(0.6, 20, EA=8e6)
LOAD, MM = np.arange(7) * 400, np.array([0, 1, 2.5, 5, 9, 16, 30])
# Davisson's line, 8.81 mm + P/400, cuts the curve between 1,600 and 2,000 kN.
DAVISSON = 1600 + 400 * (8.81 + 4 - 9) / (7 - 1)


def read(name, **options):
    return loadtest.read(FILES / name, **options)


def offers(message):
    """Each name=value in a message, as keyword arguments."""
    found = re.findall(r"(\w+)=(\[[\d, ]+\]|'[^']+'|True|\d+)", str(message))
    return [{name: ast.literal_eval(value)} for name, value in found]


def refusal(source, **options):
    with pytest.raises(PileError) as caught:
        loadtest.read(source, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    "name", ["stage-and-cumulative", "merged-header", "newest-first", "pressure-gauge", "gbk"]
)
def test_read_with_no_help(name):
    found = loadtest.davisson(read(f"{name}.csv"), PILE)
    assert (found.load, found.status) == (approx(DAVISSON), "reached") and round(DAVISSON) == 1854


@pytest.mark.parametrize("name", ["two-piles", "us-tons", "gauge-lost"])
def test_the_first_advice_gives_the_right_answer(name):
    advice = offers(refusal(FILES / f"{name}.csv"))[0]
    test = read(f"{name}.csv", **advice)
    assert loadtest.davisson(test, PILE).load == approx(DAVISSON, abs=0.5)
    assert test.load.max() == approx(2400, abs=0.1)


def test_the_second_pile_can_be_chosen():
    assert read("two-piles.csv", test="B").load.tolist() == [600, 1200, 1800, 2400, 3000, 3600]
    assert "test='A'" in refusal(FILES / "two-piles.csv", test="C")


def test_a_logger_offers_its_total():
    message = refusal(FILES / "logger.csv")
    assert "F_total" in message and "loadcell" not in message and "load_unit=" in message
    test = read("logger.csv", load_unit="kN", settlement_unit="mm")
    assert loadtest.davisson(test, PILE).load == approx(DAVISSON)


def test_raw_dials():
    with pytest.warns(PileWarning, match="not zeroed") as caught:
        assert loadtest.davisson(read("raw-dials.csv"), PILE).status == "unreliable"
    for options in (*offers(caught[0].message), {"zero": [5, 7]}, {"zero": 6}):
        assert loadtest.davisson(read("raw-dials.csv", **options), PILE).load == approx(DAVISSON)


def test_a_lateral_test_gets_no_axial_criterion():
    test = read("lateral-test.csv")
    assert test.kind == "lateral" and loadtest.chin(test).load is None
    assert {c.status for c in loadtest.criteria(test, PILE).values()} == {"not available"}
    html = report.load_test(test, pile=PILE).html
    assert "lateral test" in html and not re.search("Davisson|Weibull|Yokoyama", html)
    with pytest.warns(PileWarning, match="lateral test"):
        assert not loadtest.fit(test).reliable


def test_a_pull_out():
    test = read("pull-out.csv")
    assert test.kind == "tension" and test.settlement == approx(MM / 1000)
    assert "this is a pull" in loadtest.davisson(test, PILE).note
    assert "rose 30.0 mm" in report.load_test(test, pile=PILE).html


@pytest.mark.parametrize(
    ("top", "kind", "last"),
    [
        ("Static lateral load test\nLoad (kN),Movement (mm),Temp", "lateral", 0.004),
        ("杭の引抜き試験\n荷重 (kN),変位 (mm),Temp", "tension", 0.004),
        ("Reaction by tension piles\nLoad (kN),Movement (mm),Temp", "compression", 0.004),
        ("Load (kN),Settlement (mm),Horizontal displacement (mm)", "compression", 0.004),
        ("Horizontal load (kN),Settlement (mm),Horizontal displacement (mm)", "lateral", 0.009),
    ],
)
def test_the_direction_of_a_test(top, kind, last):
    test = loadtest.read(f"{top}\n0,0,0\n50,1,2\n100,4,9\n")
    assert (test.kind, test.settlement[-1]) == (kind, approx(last))


def test_a_field_sheet():
    test = read("field-sheet.csv", **offers(refusal(FILES / "field-sheet.csv"))[0]).envelope
    assert test.load == approx([0, 392.3, 784.5, 1176.8], abs=0.05)
    assert 1000 * test.settlement == approx([0, 1, 2.5, 5])


@pytest.mark.parametrize(
    ("name", "last"),
    [("template.xlsx", 31.5), ("old-excel.xls", 31.5), ("merged-no-subheader.xlsx", 37.8)],
)
def test_workbooks(name, last):
    test = read(name)
    assert test.load.tolist() == list(range(0, 3001, 500))
    assert 1000 * test.settlement[-1] == approx(last)


def test_a_hidden_sheet_is_not_read_unasked():
    assert "'Test' starts 'Q, Kopfverschiebung'" in refusal(FILES / "hidden-sheet.xlsx")
    options = {"load_column": 1, "settlement_column": 2, "load_unit": "kN", "settlement_unit": "mm"}
    assert read("hidden-sheet.xlsx", **options).load[-1] == 3000
    assert read("hidden-sheet.xlsx", sheet="old").load[-1] == 200


def test_a_failed_formula_is_named():
    assert re.match(r"Row 8.*#N/A", refusal(FILES / "error-cells.xlsx"))


def test_a_load_merged_down_its_hold():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Load (kN)", "Settlement (mm)"], [500, 1], [None, 1.2], [900, 3], [None, 3.5]):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("A4:A5")
    book.save(file)
    assert loadtest.read(file.getvalue()).load.tolist() == [500, 500, 900, 900]


def test_advice_keeps_the_rows_that_were_already_skipped():
    text = "Load (kN),S (mm)\n0,0\n1,x\n400,1\n800,?\n900,3\n999,lost\n"
    message = refusal(text, skip_rows=[3])
    assert offers(message) == [{"skip_rows": [3, 5, 7]}] and "lose the largest load" in message


def test_parts_of_a_load_are_never_taken_for_the_whole():
    text = "Load cell 1 (kN),Load cell 2 (kN),S (mm)\n0,0,0\n200,200,1\n400,400,3\n"
    advice = offers(refusal(text))
    assert advice == [{"load_column": 1}, {"load_column": 2}, {"load_column": [1, 2]}]
    assert loadtest.read(text, **advice[-1]).load.tolist() == [0, 400, 800]


@pytest.mark.parametrize("header", ["Load (kN),Settlement (mm),", "Load (kN),,Settlement (mm)"])
def test_a_nameless_gauge_is_not_dropped(header):
    assert {"settlement_column": [2, 3]} in offers(refusal(f"{header}\n0,0,0\n400,1,2\n800,3,6\n"))


def test_piles_side_by_side_are_not_averaged():
    text = "Load (kN),Dial 1 (mm),Load (kN),Dial 2 (mm)\n0,0,0,0\n400,1,400,2\n800,3,800,5\n"
    assert offers(refusal(text))[:2] == [{"settlement_column": 2}, {"settlement_column": 4}]


def test_a_frame_needs_no_pandas():
    class Frame:
        columns = ["Load (kN)", "Settlement (mm)"]
        index = SimpleNamespace(names=[None], dtype=LOAD.dtype)

        def itertuples(self, index):
            return zip([*LOAD, np.nan], [*MM, np.nan], strict=True)

    assert loadtest.davisson(loadtest.read(Frame()), PILE).load == approx(DAVISSON)


@pytest.mark.parametrize(
    ("load", "settlement", "message"),
    [
        (LOAD, MM, "if it is in mm"),
        (LOAD * 1000, MM / 1000, "if it is in N"),
        (LOAD[::-1], MM[::-1] / 1000, "time order"),
        (LOAD, (MM + 6) / 1000, "not zeroed"),
        (LOAD, (50 - MM) / 1000, "not zeroed"),
    ],
)
def test_arrays_get_the_same_checks(load, settlement, message):
    with pytest.warns(PileWarning) as caught:
        test = LoadTest(load, settlement)
    assert message in str(caught[0].message) and message in test.notes[0]
    assert "reached" not in {found.status for found in loadtest.criteria(test, PILE).values()}


def test_loads_in_mn_do_not_fit_the_pile():
    for found in loadtest.criteria(LoadTest(LOAD / 1000, MM / 1000), PILE).values():
        assert found.status in ("unreliable", "not reached") and "if it is in MN" in found.note


SERIES = "0,0,0,0\n500,1.6,1.8,2.0\n1000,4.0,4.5,5.0\n1500,8.4,9.5,10.6\n"


@pytest.mark.parametrize(
    "names",
    [
        ["Settlement 1 min", "Settlement 10 min", "Settlement 60 min"],
        ["Settlement TP1", "Settlement TP2", "Settlement TP3"],
        ["Setzung Pfahl 1", "Setzung Pfahl 2", "Setzung Pfahl 3"],
        ["1#桩沉降", "2#桩沉降", "3#桩沉降"],
    ],
)
def test_times_and_piles_are_not_gauges_though_one_lies_midway(names):
    header = ",".join(["Load (kN)", *(f"{name} (mm)" for name in names)])
    assert offers(refusal(f"{header}\n{SERIES}"))[:3] == [
        {"settlement_column": n} for n in (2, 3, 4)
    ]


@pytest.mark.parametrize("label", ["Acceptance criterion", "Grenzlast", "判定値"])
def test_a_footer_in_any_words(label):
    table, footer = "Stage,Load (kN),S (mm)\n1,0,0\n2,500,2\n3,1000,5\n", f"{label},2500,25\n"
    assert offers(refusal(f"{table}\n{footer}")) == [{"skip_rows": [6]}]
    with pytest.warns(PileWarning, match=r"skip_rows=\[5\]"):
        loadtest.read(table + footer)


@pytest.mark.parametrize(
    ("title", "kind"),
    [("PULL OUT LOAD TEST", "tension"), ("Zugversuch", "tension"), ("ASTM D3966", "lateral")],
)
def test_more_titles(title, kind):
    assert loadtest.read(f"{title}\nLoad (kN),Movement (mm)\n0,0\n50,1\n").kind == kind


def test_dittos_and_the_length_of_a_hold():
    text = "Hold time (min),Load (kN),S (mm)\n60,500,1.6\n30,-do-,2\n20,1000,4\n10,〃,5\n"
    assert loadtest.read(text).load.tolist() == [500, 500, 1000, 1000]


def test_a_corrected_copy_loses_its_caution():
    with pytest.warns(PileWarning):
        wrong = LoadTest(LOAD, MM, notes=("From the site.",))
    assert dataclasses.replace(wrong, settlement=MM / 1000).notes == ("From the site.",)
