import base64
import re
import shlex
from pathlib import Path

import pytest
from commands import run_command

import pilelib
from pilelib import Pile, PileError, PileWarning, loadtest, report, samples
from pilelib.workbench import Workbench

FILES = Path(__file__).parent / "loadtest" / "files"
TEXT = samples.AMALIAHAVEN.read_text()


def run(*args):
    return run_command("report", *args)


def test_the_command_writes_a_whole_sheet(tmp_path):
    out = tmp_path / "report.html"
    done = run(
        samples.AMALIAHAVEN, "-o", out, "--diameter=0.4", "--length=31.74", "--EA=6.4e6", "--square"
    )
    assert done.returncode == 0 and "Davisson" in done.stdout
    html = out.read_text(encoding="utf-8")
    for words in ("7,977 kN", "83.115", "3.81 mm + D/120", "n = 0.36", "<svg", pilelib.__version__):
        assert words in html
    assert not re.search(r"<script|<link|src=|href=\"[^#]", html)


def test_a_failed_run_leaves_the_report_alone(tmp_path):
    (out := tmp_path / "report.html").write_text("earlier")
    (bad := tmp_path / "bad.csv").write_text(TEXT + "8000,lost\n")
    done = run(bad, "-o", out)
    assert (
        done.returncode == 1 and "--skip-rows 25" in done.stderr and "Traceback" not in done.stderr
    )
    assert "replace the test itself" in run(bad, "-o", bad, "--skip-rows", 25).stderr
    assert out.read_text() == "earlier" and set(tmp_path.iterdir()) == {out, bad}


def test_a_folder_that_is_missing(tmp_path):
    with pytest.raises(PileError, match="Cannot write"):
        report.Sheet("x").save(tmp_path / "missing" / "report.html")


def test_the_users_text_stays_text():
    test = loadtest.read(TEXT.replace("(mm)", "(mm),<img src=x>$x^$", 1))
    html = report.load_test(test, title="</title><b>").html
    assert "<img" not in html and "&lt;img src=x&gt;" in html and "</title><b>" not in html


def test_a_short_or_straight_test_still_gets_a_sheet():
    pile = Pile(0.6, 20, EA=4e6)
    assert "not available" in report.load_test(loadtest.LoadTest([500], [0.002]), pile=pile).html
    straight = loadtest.LoadTest([100, 200, 300, 400, 500], [0.001, 0.002, 0.003, 0.004, 0.005])
    assert "no finite best ultimate load" in report.load_test(straight, pile=pile).html


def test_the_workbench_reads_pasted_text_and_offers_the_report():
    _, text, diameter, *_, button, output = Workbench(TEXT).widget().children
    button.click()
    assert "83.115" in base64.b64decode(re.search('base64,(.*?)"', output.value)[1]).decode()
    diameter.value = "wide"
    button.click()
    assert "plain numbers" in output.value
    diameter.value, text.value = "", "x<b>nothing"
    button.click()
    assert "Found no header" in output.value and "<b>nothing" not in output.value


def test_a_doubtful_reading_is_flagged_above_the_results():
    with pytest.warns(PileWarning, match="falls from 24 mm"):
        test = loadtest.LoadTest([400, 800, 1200, 1600], [0.001, 0.024, 0.0045, 0.008])
    html = report.load_test(test).html
    assert html.index('class="caution">The settlement falls from 24 mm') < html.index("<table")


@pytest.mark.parametrize("name", ["two-piles", "us-tons", "gauge-lost", "raw-dials"])
def test_the_commands_advice_can_be_pasted_back(name, tmp_path):
    out = tmp_path / "report.html"
    given = [FILES / f"{name}.csv", "-o", out, "--diameter=0.6", "--length=20", "--EA=8e6"]
    first = run(*given)
    assert not re.search(r"\w=", first.stderr + first.stdout)
    assert not out.exists() or "--zero first" in out.read_text(encoding="utf-8")
    advice = re.search(r'(--[\w-]+ ("[^"]+"|\w+) ?)+', first.stderr)[0]
    second = run(*given, *shlex.split(advice))
    assert re.search(r"Davisson +1,854 kN +reached", second.stdout) and not second.stderr


def test_the_command_speaks_of_flags(tmp_path):
    out = tmp_path / "report.html"
    done = run(samples.AMALIAHAVEN, "-o", out, "--diameter=400", "--length=32", "--from-load=7000")
    assert "Warning: --diameter is 400 m" in done.stderr and "units." not in done.stderr
    assert re.search("Chin-Kondner +8,551 kN", done.stdout)  # by hand, from the last three
    html = out.read_text(encoding="utf-8")
    assert 'class="caution">--diameter is 400 m' in html and "starts at 7000 kN" in html


def test_the_form_speaks_of_fields():
    _, _, *_, more, button, output = (
        Workbench((FILES / "two-piles.csv").read_text()).widget().children
    )
    button.click()
    assert "“B” in “Test”" in output.value and "test=" not in output.value
    fields = {field.description: field for field in more.children[-2].children}
    fields["Test"].value = "B"
    button.click()
    assert "carried 3,600 kN" in output.value
