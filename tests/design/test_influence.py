"""What would change a verdict, and the sheet and the command that show it."""

import html
import json
import re
from pathlib import Path

import pytest
from grounds import layered
from pytest import approx

from pilelib import Pile, PileError, borehole, design, group, report
from pilelib._app import command, flags
from pilelib.design import Case, Foundation
from pilelib.teaching import plot_influence, plot_verdict

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
CAP = Foundation(Pile.pipe(0.5, 0.02, 20, 205e6, 235e3), group.grid(3, 3, 1.5))
SEAM = layered((17, "clay", {"qu": 60}), (24, "sand", 50), (25, "clay", 4), (60, "sand", 50))
SERVICE = [Case("service", 5000)]


def rows(log=SEAM, cases=SERVICE, **more):
    found = design.influence(CAP, log, cases, 0.04, progress=False, **more)
    return {(row.name, row.top): row for row in found}


def test_each_row_is_what_a_changed_log_gives():
    found = rows()
    assert {top for _, top in list(found)[:3]} == {17, 24} and (
        "qu",
        0,
    ) not in found  # that one was measured
    row = found["CR", 24]
    ends = [design.check(CAP, SEAM.change(24.5, CR=CR), SERVICE, 0.04) for CR in (0.3, None, 0.1)]
    assert (row.check, row.case, row.bottom, row.test) == (
        "settlement at its highest",
        "all",
        25,
        "an oedometer test",
    )
    assert row.used == approx([v.settlement_range[1] / 0.04 for v in ends])
    assert row.statuses == (ends[0].status, ends[2].status)
    assert row.effect == approx(row.used[0] / row.used[2])
    ranks = [(len(set(r.statuses)), r.effect) for r in found.values()]
    assert ranks == sorted(ranks, reverse=True)


def test_a_strength_beside_the_piles_changes_their_capacity():
    row = rows(layered((60, "clay", 8)), [Case("a", 2000, term="short")], method="japan")["qu", 0]
    assert row.used[0] == approx(2 * row.used[1]) == approx(4 * row.used[2])


def test_what_is_not_known_is_among_them():
    short = layered((17, "clay", {"qu": 60}), (26, "sand", 50))
    row = rows(short)["ground below the log", 26]
    assert row.statuses == ("not checked", "passes") and row.test == "a deeper borehole"
    hidden = layered((17, "clay", {"qu": 60}), (23, "sand", 50), (27, "clay", {}), (60, "sand", 50))
    assert rows(hidden)["unknown ground", 23].statuses == ("fails", "passes")
    loose = layered((12, "sand", 12), (60, "sand", 50))
    found = rows(loose, [*SERVICE, Case("quake", 5000, 900, term="short", shaking=True)])
    assert list(found)[0] == ("liquefaction", 0) and ("phi", 0) in found
    assert found["liquefaction", 0].statuses == ("not checked", "passes")


def test_a_log_that_gives_no_answer_still_says_what_to_do():
    assert rows(layered((19, "sand", 50)))["ground below the log", 19].statuses[1] != "fails"


def test_progress_is_shown(capsys):
    seen = []
    found = design.influence(CAP, SEAM, SERVICE, 0.04, progress=lambda *step: seen.append(step))
    assert seen == [(i + 1, len(found)) for i in range(len(found))] and not capsys.readouterr().out
    design.influence(CAP, SEAM, SERVICE, 0.04)
    assert capsys.readouterr().out == f"Varying {len(found)} inputs {'.' * len(found)} done\n"


def words(page):
    return html.unescape(
        " ".join(re.sub(r"<style.*?</style>|<[^>]*>", " ", page, flags=re.S).split())
    )


def test_the_command_writes_the_same_sheet(tmp_path, capsys):
    cases = [*SERVICE, Case("<quake>", 5000, 300, 200, "short", True, 30)]
    borehole.write(SEAM, path := tmp_path / "log.csv")
    typed = (
        "--diameter 0.5 --wall 0.02 --length 20 --yield-stress 235000 --installation driven --tip "
        "closed --grid 3 3 1.5 --case service down=5000 --case <quake> down=5000 side=300 "
        "moment=200 term=short shaking towards=30 --allowed-settlement 40 --allowed-sway 30 "
        "--fill 5 --method api --factors pull=2.5,2 downdrag=1 --liquefiable 2-4.5 --title T "
        "--influence"
    )
    arguments = ["design", str(path), "-o", str(tmp_path / "a.html"), *typed.split()]
    assert command.run(vars(flags.parser().parse_args(arguments))) == 0
    factors = design.Factors(push=(2, 1.5), pull=(2.5, 2), downdrag=1)
    more = {"method": "api", "factors": factors, "allowed_sway": 0.03, "liquefiable": [(2, 4.5)]}
    given = CAP, borehole.read(path), cases, 0.04, 5
    v = design.check(*given, **more)
    sheet = report.design(v, influence=design.influence(*given, **more), title="T")
    assert words((tmp_path / "a.html").read_text(encoding="utf-8")) == words(sheet.html)
    assert f"Verdict: {v.status}." in capsys.readouterr().out and "<quake>" not in sheet.html
    for row in v.checks:
        assert row.how in words(sheet.html) and f"{row.case}: {row.name}" in words(sheet.html)
    assert "The API method alone, with factors of 2 in the long term" in words(sheet.html)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("--case a down=1", "Where are the piles?"),
        ("--at 0 0 --case down=1", "needs a name"),
        ("--at 0 0 --case a down=1,000", "one number, with no comma"),
        ("--at 0 0 --case a down=1 down=2", "once each"),
        ("--at 0 0 --case a dwn=1", "has 'dwn=1'"),
        ("--at 0 0 --case a down=1 shaking=no", "has 'shaking=no'"),
        ("--at 0 0 --case a down=1 --factors push=3", "two numbers"),
        ("--at 0 0 --case a down=1 --liquefiable 3", "as in 2-3"),
    ],
)
def test_slips_on_the_command_line(tmp_path, capsys, typed, message):
    borehole.write(SEAM, path := tmp_path / "log.csv")
    typed += " --diameter 0.5 --length 20 --installation bored"
    arguments = ["design", str(path), "-o", str(tmp_path / "a.html"), *typed.split()]
    assert command.run(vars(flags.parser().parse_args(arguments))) == 1
    assert message in capsys.readouterr().err and not (tmp_path / "a.html").exists()


@pytest.mark.parametrize("load", [100, 1e6])
@pytest.mark.parametrize("bottom", [19, 60])
def test_a_sheet_is_made_whatever_the_verdict(load, bottom):
    given = CAP, layered((bottom, "sand", 30)), [Case("a", load, 10)], 0.04
    v = design.check(*given)
    page = words(report.design(v, influence=design.influence(*given, progress=False)).html)
    assert f"Verdict: {v.status}." in page and "No one code asks for the least method" in page
    assert not re.search(r"\bnan\b|\binf\b", page)


def test_the_drawings_name_their_rows():
    assert "CR, 24.0 to 25.0 m" in plot_influence([*rows().values()])._repr_html_()
    assert "settlement" in plot_verdict(design.check(CAP, SEAM, SERVICE))._repr_html_()
    with pytest.raises(PileError, match="no rows"):
        plot_influence([])


def test_a_copy_of_the_first_capstone_runs_and_says_that_it_is_incomplete():
    path = Path(__file__).parents[1] / "released" / "capstone-v1.json"
    names = {}
    for cell in json.loads(path.read_text(encoding="utf-8")):
        exec(cell, names)
    shown = names["step"].conclude(400, total=12_000)
    assert "checks are incomplete" in repr(shown) and "checks are incomplete" in names["sheet"].html
    assert names["sheet"]._checks[-1].verdict.startswith("NOT CHECKED")


def test_a_far_layer_is_varied_in_the_liquefied_ground_too():
    log = layered((12, "sand", 12), (23, "sand", 50), (27, "clay", 4), (60, "sand", 50))
    quake = [Case("quake", 9000, term="short", shaking=True)]
    row = rows(log, quake)["qu", 23]
    ends = [design.check(CAP, log.change(25, qu=qu), quake) for qu in (25, 50, 100)]
    assert row.check == "weak layer, liquefied"
    assert row.used == approx([r.used for v in ends for r in v.checks if r.name == row.check])
