"""Each verdict of the sheets, on both sides of its limit, with the figures worked by hand."""

import math
import re

import numpy as np
import pytest
from grounds import layered
from pytest import approx

from pilelib import Pile, PileError, PileWarning, group, loadtest, report
from pilelib._core import warn
from pilelib._core.demand import Demand
from pilelib.report import _proof
from pilelib.report._steps import Steps

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")

# One pile's capacity. In this sand the API gives less than the Japanese formula's 4,167 kN:
# 2 m round times 0.37·10·20²/2, and 20·200 kPa on a quarter of a square metre.
SAND, LEAST = layered((40, "sand", 20)), 1480 + 1000
SQUARE = Pile.square(0.5, 20, 25e6, 24_000)  # it yields at 6,000 kN


@pytest.fixture(autouse=True)
def undrawn(monkeypatch):
    """The figures are slow, and tests/test_sheet.py draws them."""
    monkeypatch.setattr("pilelib.teaching._figure.draw", lambda *_: "")


def text(sheet):
    return " ".join(re.sub("<[^>]*>", " ", sheet._body).split())


@pytest.mark.parametrize(
    ("pile", "load", "factor", "row"),
    [
        (SQUARE, 820, None, ("2,480 kN over 820 kN", "3.02", "at least 3", "passes")),
        (SQUARE, 827, None, ("2,480 kN over 827 kN", "2.99", "at least 3", "FAILS")),
        (SQUARE, 1240, 2, ("2,480 kN over 1,240 kN", "2.00", "at least 2", "passes")),
        (
            Pile.square(0.5, 20, 25e6, 8000),
            800,
            None,
            ("2,000 kN over 800 kN", "2.50", "at least 3", "FAILS"),
        ),
        (
            Pile.square(0.5, 20, 25e6),
            900,
            None,
            ("2,480 kN over 900 kN", "2.76", "at least 3", "FAILS"),
        ),
    ],
)
def test_a_capacity_sheet_checks_the_least_of_the_methods_and_the_section(pile, load, factor, row):
    sheet = report.capacity(pile, SAND, load=load, factor=factor)
    assert sheet._checks[:1] == [(f"Factor of safety: {row[0]}", *row[1:])]
    assert ("the least factor of safety is" in text(sheet)) == (row[3] == "FAILS")


def test_what_a_capacity_sheet_says():
    page = text(report.capacity(SQUARE, SAND, load=1000))
    for words in (
        "A driven pile, 0.5 m wide and 20 m long. The ground's ultimate load is 2,480 to 4,167 kN",
        "of 3 on the least, the long-term load is 826 kN",
        "capacity is 930 to 8,500 kN",  # 0.3761 and 2.0412 times
        "Deal with the 1 caution under",
        "is 2.48. Japanese building practice asks for 3",
        "API RP 2GEO 1,480 1,000 2,480 1,480 closed 2.48",
        "It is a square 0.5 m wide. Its squash load is 6,000 kN.",
    ):
        assert words in page.replace("&#x27;", "'")
    page = text(report.capacity(Pile(0.5, 20, wall=0.006), SAND, load=1000, factor=2.5))
    assert "You ask for 2.5" in page and "Deal with the 2 cautions" in page
    assert "with a wall of 6 mm. Its squash load is not known" in page and "hammer" not in page


@pytest.mark.parametrize(("energy_ratio", "told"), [(None, True), (60, False)])
def test_an_unknown_hammer_is_told_where_it_matters(energy_ratio, told):
    log = layered((40, "sand", 20), energy_ratio=energy_ratio)
    assert ("taken as 60 %" in text(report.capacity(SQUARE, log, installation="bored"))) == told


def test_a_capacity_sheet_checks_the_largest_settlement():
    # A rigid pile on the API's springs, at 0.0016D = 0.90 mm: 0.3 of its shaft, and 0.2 of its tip.
    rigid, load = Pile.square(0.5, 20, 1e14), 0.3 * 1480 + 0.2 * 1000
    for allowed, row in ((0.00091, ("0.9 mm", "passes")), (0.00089, ("0.90 mm", "FAILS"))):
        sheet = report.capacity(rigid, SAND, load=load, allowed_settlement=allowed)
        assert sheet._checks[1][1::2] == row and "concrete" not in sheet._checks[1].what
    sheet = report.capacity(SQUARE, SAND, load=3000, allowed_settlement=0.5)
    assert sheet._checks[-1][1::2] == ("no answer", "not checked") and "could not be found" in text(
        sheet
    )
    assert "EA = 6,250,000 kN, for concrete at 25 GPa" in sheet._checks[-1].what


def test_the_edges_of_a_demand():
    assert Demand(100, 1.0, 1).safety("", 1).verdict == "passes"
    assert Demand(100, 0.01).settlement("", 0.01)[1:] == ("10.0 mm", "at most 10 mm", "passes")
    assert Demand(100).settlement("", 0.01)[1:] == ("10.0 mm", "no limit given", "not checked")
    with pytest.raises(PileError, match="would pass any pile"):
        Demand(100, 1.01)


# A load test. Davisson's line, 8.81 mm + P/200, lies below these readings.
PILE, LOADS, MOVED = Pile(0.6, 20, EA=4e6), [500, 1000, 1500, 2000], [1, 3, 6, 12]


def judged(*more, load=600, pile=PILE, kind="compression", moved=MOVED):
    P, S = np.transpose([*zip(LOADS, moved, strict=True), *more])
    test = loadtest.LoadTest(P, S / 1000, kind=kind)
    found = loadtest.criteria(test, pile)
    checks = _proof.checks(test, pile, found, Demand(load, 0.05))
    return checks, _proof.conclusion(test, pile, found)


@pytest.mark.parametrize(
    ("moved", "more", "proved"),
    [
        # To have sunk, it must move on by 5 mm, and by a quarter.
        (MOVED, [(1700, 16.9)], "2,000 kN (the load carried)"),
        (MOVED, [(1700, 17.1)], "1,700 kN (the load that it sank under)"),
        ([1, 3, 6, 24], [(1700, 29.9)], "1,833 kN (Davisson)"),  # 10.31/(18/500 − 1/200) = 333
        ([1, 3, 6, 24], [(1700, 30.1)], "1,700 kN (the load that it sank under)"),
        # A rebound is no sinking, and nor is a reading with next to no load.
        (MOVED, [(1700, 18), (900, 17.5)], "1,700 kN (the load that it sank under)"),
        (MOVED, [(1700, 18), (110, 19)], "110 kN (the load that it sank under)"),
        (MOVED, [(1700, 18), (90, 19)], "1,700 kN (the load that it sank under)"),
    ],
)
def test_what_a_load_test_proved(moved, more, proved):
    (strength, _), _ = judged(*more, moved=moved)
    assert strength.what == f"Factor of safety: {proved} over 600 kN"


@pytest.mark.parametrize(
    ("first", "last", "sank"), [(12, 23.9, 0), (12, 24.1, 1), (4, 8.9, 0), (4, 9.1, 1)]
)
def test_a_last_hold_fails_if_it_doubles_the_settlement_and_adds_5_mm(first, last, sank):
    _, said = judged((2000, last), moved=[1, 2, 3, first])
    assert (f"sank from {first:.1f} to {last} mm" in said["Proved"]) == sank


def test_a_working_load_that_the_pile_sank_under_fails_in_settlement_too():
    for load, row in ((1699, ("8.4 mm", "passes")), (1700, ("it sank", "FAILS"))):
        (_, stiffness), said = judged((1700, 18), load=load)
        assert stiffness[1::2] == row
        assert stiffness.what == f"Settlement under {load:,} kN, before any greater load"
    assert (
        "carried 2,000 kN, and settled 18.0 mm. It then sank to 18.0 mm under 1,700"
        in said["Proved"]
    )
    assert said["Forecast, not proved"].startswith("None is needed")


@pytest.mark.parametrize(
    ("load", "found"),
    # Within 0.5 % of a reading's load, that reading counts.
    [(250, "0.5 mm"), (1750, "9.0 mm"), (1985, "11.8 mm"), (1995, "12.0 mm"), (2000, "12.0 mm")],
)
def test_the_settlement_is_read_between_readings(load, found):
    assert judged(load=load)[0][1].found == found


@pytest.mark.parametrize(
    ("given", "verdict"),
    [
        ({}, "passes"),
        ({"pile": None}, "UNCONFIRMED without the pile's diameter, length and EA"),
        ({"kind": "lateral"}, "UNCONFIRMED without a check of its bending"),
        ({"pile": Pile(0.05, 20, EA=4e5)}, "IN DOUBT"),  # 2,000 kN is too much for so thin a pile
        ({"moved": [1, 9, 6, 12]}, "passes, subject to the cautions"),
    ],
)
def test_what_stands_between_a_factor_and_a_pass(given, verdict):
    assert judged(**given)[0][0].verdict == verdict


def test_the_words_of_a_conclusion():
    assert judged(kind="tension")[1]["Proved"].startswith(
        "This is a tension test. The pile carried"
    )
    assert judged()[1]["Proved"] == (
        "The pile carried 2,000 kN, and settled 12.0 mm. Failure by Davisson’s line was not "
        "reached. Failure by 10 % of the diameter was not reached."
    )
    assert "low for wider ones" in judged((2400, 40), pile=Pile(0.7, 20, EA=4e6))[1]["Proved"]


def test_a_forecast_is_only_what_is_reliable_and_above_the_test():
    test = loadtest.LoadTest([1000], [0.01])
    found = {
        name: loadtest.Criterion(name, load, status, None, "", "")
        for name, load, status in [
            ("A", 1004.0, "extrapolated"), ("B", 1200.0, "extrapolated"),
            ("C", 1006.0, "extrapolated"), ("D", 1900.0, "unreliable"),
        ]
    }  # fmt: skip
    assert _proof._forecast(test, found) == (
        "Of 4 fitted curves, 2 put the ultimate load above the test's, at 1,006 kN (C) to 1,200 kN "
        "(B). No other gives one that is both reliable and higher. No check uses a forecast."
    )
    assert "No other" not in _proof._forecast(test, {"B": found["B"]})


# The capstone's steps.
PIPE = Pile.pipe(0.5, 0.02, 20, 205e6, 235e3)  # it yields at 7,087 kN
GOOD = {
    "margin": 3.0, "cap": 20, "sunk": 13, "springs": 3, "moment": 400, "front": 500, "left": 500,
    "bound": 7087, "hold": 900, "block": 9000,
}  # fmt: skip
ROWS = [
    "most loaded",
    "Settlement of the cap",
    "Largest moment",
    "downdrag, against",
    "uplift",
    "block",
]


def steps(pile=PIPE, log=SAND):
    return Steps(pile, log, "driven", "closed", 500, allowed_settlement=0.03)


def concluded(pull=300, pile=PIPE, **changes):
    step = steps(pile)
    step.got.update(GOOD | changes)
    step.conclude(pull, total=3000)
    return step.sheet._checks[2:-1]


def test_the_capstones_checks_pass_at_their_limits():
    rows = concluded()
    assert all(words in row.what for words, row in zip(ROWS, rows, strict=True))
    assert [row[1:] for row in rows] == [
        ("3.00", "at least 3", "passes"),
        ("30.0 mm", "at most 30 mm", "passes"),
        ("500 kN·m", "at most 500 kN·m", "passes"),
        ("7,087 kN", "at most 7,087 kN", "passes"),
        ("3.00", "at least 3", "passes"),
        ("3.00", "at least 3", "passes"),
    ]


@pytest.mark.parametrize(
    ("name", "worse", "row"),
    [
        ("margin", 2.99, 0), ("cap", 20.1, 1), ("sunk", 13.1, 1), ("springs", 2.9, 1),
        ("moment", 501, 2), ("front", 501, 2), ("left", 499, 2), ("bound", 7088, 3),
        ("hold", 899, 4),
    ],
)  # fmt: skip
def test_each_of_them_can_fail_and_none_passes_unmade(name, worse, row):
    for value, verdict in ((worse, "FAILS"), (math.nan, "NOT CHECKED")):
        verdicts = [check.verdict for check in concluded(**{name: value})]
        assert verdicts == ["passes"] * row + [verdict] + ["passes"] * (5 - row)


def test_the_checks_that_do_not_always_apply():
    assert concluded(block=8990)[5].verdict == "FAILS"
    assert len(concluded(pull=0, block=math.nan)) == 4
    assert concluded(pile=Pile.pipe(0.5, 0.02, 20, 205e6))[3].verdict == "NOT CHECKED"


def test_the_steps_own_margins():
    step = steps(SQUARE)
    assert "4.96" in repr(step.capacities) and step.margin(800) == approx(LEAST / 800)
    with pytest.warns(PileWarning, match="factor of safety is 2.48"):
        step.margin(1000)
    with pytest.warns(PileWarning, match="pull of 500 kN the factor of safety is only 2.96"):
        assert step.uplift(500) == approx(1480)
    with pytest.raises(PileError, match="only for a steel pipe"):
        step.moment_left(100)
    assert steps().moment_left(PIPE.squash_load / 4) == approx(0.75 * PIPE.yield_moment)
    with pytest.raises(PileError, match="not in clay"):
        steps(log=layered((19.9, "clay", 8), (40, "sand", 20))).block([(0, 0)])


@pytest.mark.parametrize(("spacing", "governs"), [(0.5, True), (2, False)])
def test_the_block_takes_the_mean_strength_beside_it_and_over_two_diameters_below(spacing, governs):
    log = layered((4, "sand", 20), (20.5, "clay", {"qu": 100}), (40, "clay", {"qu": 200}))
    step, B = steps(SQUARE, log), 2 * spacing + 0.5
    table = step("", block=("Block", "kN", lambda: step.block(group.grid(3, 3, spacing))))
    assert step.got["block"] == approx(4 * B * 20 * 40 + B**2 * 9 * 75)
    assert ("and governs" in repr(table)) == governs


def test_a_step_shows_its_answer_its_refusal_and_each_caution_once():
    def doubtful():
        warn("range", "Take care.")
        return -0.01234

    def refused():
        raise PileError("It cannot be done.")

    step = steps(log=layered((9, "clay", 2), (40, "sand", 20)))
    assert "soft ground" in repr(step.cautions) and "None." in repr(steps().cautions)
    table = step(
        "A step",
        a=("A", "mm", doubtful),
        b=("B", "kN·m", lambda: 100 + 0 * doubtful()),
        c=("C", "kN", refused),
        d=("D", "", lambda: 3.14 + 0 * group.from_borehole(PIPE, 100, step._log, [(0, 0)]).load),
    )
    assert [re.split(" {2,}", line) for line in repr(table).splitlines()] == [
        ["Method", "Result", "Caution"],
        ["A", "12.3 mm", "Take care."],
        ["B", "100 kN·m"],
        ["C", "no answer", "It cannot be done."],
        ["D", "3.1"],
    ]
    assert "Caution" not in repr(step("", e=("E", "kN", lambda: 5))) and math.isnan(step.got["c"])
    assert "Take care." in text(step.sheet) and "checks are incomplete" in text(step.sheet)
    results = {"Ours": lambda: group.from_borehole(PIPE, 100, SAND, [(0, 0)]), "None": refused}
    assert re.search(r"\nOurs +G +11,623 kPa.*\n +G_base", repr(step.constants("", results)))
