"""The frame that every sheet shares, and its checks."""

import hashlib
import os
import re
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest

from pilelib import (
    Borehole,
    Pile,
    PileError,
    PileWarning,
    Stratum,
    borehole,
    capacity,
    loadtest,
    report,
    samples,
)
from pilelib._app.reply import Reply
from pilelib._core.demand import Demand
from pilelib.report import _capacity

READINGS = "Load (kN),Settlement (mm)\n500,1\n1000,3\n1500,6\n2000,12\n2400,30\n"
PILE = Pile(0.6, 20, EA=4e6)


@pytest.fixture
def undrawn(monkeypatch):
    """For the title block. The figures of READINGS are slow, and the other tests draw them."""
    monkeypatch.setattr("pilelib.teaching._figure.draw", lambda *_: "")


def text(sheet):
    return " ".join(re.sub("<[^>]*>", " ", sheet.html.partition("<body>")[2]).split())


def block(sheet):
    return dict(re.findall(r'<div class="\w+"><b>(\w+)</b> ([^<]*)', sheet.html))


def checks(readings=READINGS, **given):
    return [row[1::2] for row in report.load_test(loadtest.read(readings), **given)._checks]


@pytest.mark.parametrize(
    "top",
    [
        'Project,"Quay, north"\nPile No.,007\nDate,2026-03-01\n',
        "# Project: Quay, north\nPile: 007,Test date: 2026-03-01\n",
        'Project:,,"Quay, north",Pile,007,Date,2026-03-01\n\n',
        'Project,Pile,Date\n"Quay, north",007,2026-03-01\n\nRemarks\n',
        '工事名,"Quay, north"\n杭番号：007\n試験日,2026-03-01\n',
    ],
)
def test_the_top_of_a_file_fills_the_title_block(top, undrawn):
    found = block(sheet := report.load_test(loadtest.read(top + READINGS)))
    wanted = {"Project": "Quay, north", "Pile": "007"}
    assert {k: found[k].removesuffix(" (from the file)") for k in wanted} == wanted
    assert "Date Of the input file: 2026-03-01 Prepared Checked Input" in text(sheet)


@pytest.mark.parametrize(
    ("top", "field", "value"),
    [
        ("Checked by,,Approved by,Person B\n", "Checked", ""),
        ("Checked by,Person B\n", "Checked", ""),
        ("Project:,,Company:,X Ltd\n", "Project", ""),
        ("Project,Client,Contractor\nQuay,Port Co,Build Co\n", "Project", "Quay"),
        ("Project,Owner,Builder\nQuay,Port Co,Build Co\n", "Project", ""),
        ("Pile No,Diameter (m),Length (m)\nP12,0.6,20\n", "Pile", "P12"),
        ("Pile,600 mm bored\nPile No,P12\n", "Pile", "P12"),
    ],
)
def test_a_label_is_not_taken_for_a_value_and_a_file_signs_nothing(top, field, value, undrawn):
    found = block(report.load_test(loadtest.read(top + READINGS)))
    assert found[field].removesuffix(" (from the file)") == value


def test_a_workbook_is_named_with_its_checksum_and_given_fields_come_first(tmp_path, undrawn):
    book = openpyxl.Workbook()
    for row in (["Date", datetime(2026, 3, 1)], ["Pile", "P1"], ["Jack", "J-9"]):
        book.active.append(row)
    for line in READINGS.splitlines():
        book.active.append(line.split(","))
    book.save(path := tmp_path / "t.xlsx")
    sheet = report.load_test(loadtest.read(path), block=report.TitleBlock(pile='"</style><i>'))
    assert f"t.xlsx SHA-256 {hashlib.sha256(path.read_bytes()).hexdigest()}" in text(sheet)
    assert "file: 2026-03-01 Prepared" in text(sheet) and "Jack | J-9" in text(sheet)
    assert "<i>" not in sheet.html and "P1" not in block(sheet)["Pile"]


def test_one_test_of_several_does_not_take_the_name_of_another():
    both = (
        "Pile,A\nProject,Quay\nTest,Load (kN),Settlement (mm)\nA,100,1\nA,200,2\nB,100,2\nB,200,5\n"
    )
    found = block(report.load_test(loadtest.read(both, test="B")))
    assert (found["Project"], found["Pile"]) == ("Quay (from the file)", "")
    assert found["Input"] == "text, test B "


def test_a_working_load_is_checked_against_what_was_proved():
    # Davisson's line, 8.81 mm + P/200, meets the last leg at 2000 + 6.81/0.04 = 2170 kN.
    assert checks(pile=PILE, load=700, allowed_settlement=0.002) == [
        ("3.10", "passes"),
        ("1.8 mm", "passes"),
    ]
    assert checks(pile=PILE, load=800, allowed_settlement=0.002) == [
        ("2.71", "FAILS"),
        ("2.20 mm", "FAILS"),
    ]
    assert checks(pile=PILE, load=800, factor=2.5)[0] == ("2.71", "passes")
    assert checks(pile=PILE, load=724)[0] == ("2.99", "FAILS")  # 2.998 is not shown as 3.00


def test_a_forecast_never_passes_a_check():
    short = READINGS.rpartition("2400")[0]
    assert checks(short, pile=PILE, load=700)[0] == ("2.86", "NOT PROVED")
    assert checks(short, load=2100, allowed_settlement=0.1)[1] == ("beyond the test", "NOT PROVED")
    assert checks(pile=Pile(0.6, 20), load=700)[0][1].startswith("UNCONFIRMED")


@pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
@pytest.mark.parametrize(
    ("end", "factor"),
    [("0,7\n500,9\n1000,14\n1200,30\n1200,75", "1.71"), ("1750,13\n1750,20\n1750,70", "2.50")],
)
def test_a_pile_that_sank_under_less_is_not_credited_with_its_peak(end, factor):
    readings = READINGS.rpartition("2400")[0] + end
    assert checks(readings, pile=PILE, load=700)[0] == (factor, "FAILS")


def test_a_plunge_in_the_last_hold_is_told():
    sheet = report.load_test(loadtest.read(READINGS + "2400,90\n"))
    assert "sank from 30.0 to 90.0 mm, which is a failure" in text(sheet)


def test_a_lateral_test_that_ran_away_is_cautioned():
    test = loadtest.read(READINGS + "2000,60\n2000,90\n", kind="lateral")
    assert "its capacity is at most 2400 kN" in text(report.load_test(test))


def test_cycles_under_the_working_load_count():
    cycles = "Load (kN),Settlement (mm)\n500,1\n1000,3\n0,2\n1000,5\n0,4\n1000,8\n1500,12\n2000,15"
    assert checks(cycles, load=1000, allowed_settlement=0.005)[1] == ("8.00 mm", "FAILS")


def test_readings_in_doubt_pass_nothing():
    with pytest.warns(PileWarning):
        found = checks(READINGS.replace("kN", "MN"), pile=PILE, load=700, allowed_settlement=0.01)
    assert [verdict for _, verdict in found] == ["IN DOUBT"] * 2


def test_the_conclusion_keeps_proof_yield_and_forecast_apart():
    page = text(report.load_test(loadtest.read(READINGS), pile=PILE))
    proved, bend, forecast = re.split(r"Yield\. |Forecast, not proved\. ", page)
    assert "2,400 kN" in proved and "2,170 kN" in proved and "Chin" not in proved + bend
    assert "break" in bend and "break" not in forecast.partition("No check uses")[0]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"load": 700, "allowed_settlement": 25}, "25 m, which would pass any pile"),
        ({"allowed_settlement": 0.025}, "without a working load"),
        ({"load": 700, "factor": 0.5}, "at least 1"),
        ({"load": -1}, "load is -1"),
    ],
)
def test_a_senseless_demand_is_refused(given, message):
    with pytest.raises(PileError, match=message):
        checks(**given)


def test_a_capacity_sheet_checks_strength_and_settlement():
    log = Borehole([Stratum(0, 10, "clay", N=6), Stratum(10, 30, "sand", N=40)], 0)

    def verdicts(allowed):
        pile = Pile.solid(0.5, 20, 25e6)
        return report.capacity(pile, log, load=600, allowed_settlement=allowed)._checks

    # The column alone would shorten by 600·20/4.9e6 = 2.4 mm, and friction takes part of that.
    assert [row.verdict for row in verdicts(0.01)] == ["passes, for the ground only", "passes"]
    assert verdicts(0.001)[1].verdict == "FAILS"


def test_a_log_keeps_its_origin_when_a_stratum_is_changed(tmp_path):
    (path := tmp_path / "log.csv").write_text("Project,Quay\ntop,bottom,soil,N\n0,30,sand,25\n")
    sheet = report.capacity(Pile(0.5, 20), borehole.read(path, water_table=0).change(1, N=20))
    assert block(sheet)["Input"] == "log.csv " and block(sheet)["Project"].startswith("Quay")


def test_the_form_has_the_same_frame():
    texts = {"project": "Quay", "load": "800", "allowed_settlement": "2", "factor": "2"}
    sheet = Reply(READINGS.encode(), "p.csv", texts).sheet
    assert f"p.csv SHA-256 {hashlib.sha256(READINGS.encode()).hexdigest()}" in text(sheet)
    assert block(sheet)["Project"] == "Quay" and "2.20 mm at most 2 mm FAILS" in text(sheet)


def test_the_command_checks_and_survives_a_western_console(tmp_path):
    (tmp_path / "杭.csv").write_text(READINGS)
    flags = ["-o", "杭.html", "--load=800", "--allowed-settlement=3", "--checked=X"]
    done = subprocess.run(
        [sys.executable, "-m", "pilelib", "report", "杭.csv", *flags],
        cwd=tmp_path,
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert done.returncode == 0 and b"2.2 mm (at most 3 mm): passes" in done.stdout
    assert "<b>Checked</b> X<" in (tmp_path / "杭.html").read_text(encoding="utf-8")


@pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
@pytest.mark.parametrize(
    ("installation", "factor", "said"),
    [("driven", None, True), ("driven", 2, False), ("bored", None, False)],
)
def test_the_sheet_says_when_it_puts_japans_factor_on_the_apis_value(installation, factor, said):
    found = capacity.compare(Pile(0.8, 30.5), samples.OBAMA_PORT, installation)
    assert (
        "stricter than either" in _capacity.conclusion(found, Demand(2000, factor=factor))
    ) == said
