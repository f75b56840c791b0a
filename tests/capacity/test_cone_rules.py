"""Each rule of the cone's methods, against a value worked by hand, for a closed pile 1 m wide."""

import math

import numpy as np
import pytest
from grounds import depths_of, friction_at, layered, said, sounded
from pytest import approx

from pilelib import Pile, PileError, capacity
from pilelib.borehole import Sounding

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
MEDIUM, DENSE, DENSEST = (10_000, 40), (20_000, 80), (40_000, 160)  # sands: qc and fs
CLAY, STIFF = (1000, 40), (2000, 80)
TAN = math.tan(math.radians(29))
EITHER_WAY = np.linspace(-0.5, 0.5, 11)  # the tips over which the Dutch average is smoothed


def found(length, *layers, how="driven", **more):
    return capacity.axial(Pile(1, length), sounded(*layers, **more), "cpt", how)


def at_ten_metres(Q, F):
    """The qc and fs that give these, where σ′ is one atmosphere."""
    return 100 * Q + 198.1, Q * F


def with_index(Ic):
    return at_ten_metres(50, 10 ** (math.sqrt(Ic**2 - (3.47 - math.log10(50)) ** 2) - 1.22))


def in_sand(qc, height):
    return (qc / 44 * height**-0.4 + qc / 10 * (qc / 100) ** -0.33 * 0.0357) * TAN


@pytest.mark.parametrize(
    ("cone", "length", "by_hand"),
    [
        (with_index(2.0), 26, in_sand(5198.1, 16)),
        (with_index(2.0), 10.5, in_sand(5198.1, 1)),  # within a diameter of the tip
        (with_index(2.1), 26, in_sand(1.0733 * 5198.1, 16)),  # a silt, with its factor
        (with_index(2.45), 26, in_sand(2.1588 * 5198.1, 16)),
        (with_index(2.55), 26, 0.07 * 5198.1 / 2),  # a clay
        (with_index(2.55), 10.5, 0.07 * 5198.1),
        (at_ten_metres(5, 0.65), 26, 0.07 * 698.1 / 2),  # 12·exp(−1.4F) = 4.83, under Q
        (at_ten_metres(5, 0.60), 26, 0.07 * 698.1 / 4),  # and 5.18: sensitive, and halved
    ],
)
def test_the_unified_friction(cone, length, by_hand):
    assert friction_at(found(length, (40, *cone)), 10) == approx(by_hand, rel=3e-4)


@pytest.mark.parametrize(
    ("length", "layers", "by_hand"),
    [
        # The mean within 1.5D governs.
        (19.5, [(20, *MEDIUM), (40, *DENSE)], 0.5 * (2 * 10 + 20) / 3),
        # The Dutch average looks 4D down: I = 15, and II = III = 10.
        (18, [(20, *DENSE), (40, *MEDIUM)], 0.5 * 1.2 * (25 / 4 + 5)),
        # And 8D up: I = II = 20, and III = (2·20 + 6·10)/8.
        (22, [(20, *MEDIUM), (40, *DENSE)], 0.5 * 1.2 * (10 + 12.5 / 2)),
        # It stops under a seam, at a distance d: I = 20 − 5/d, and II = III = 10.
        (
            18.5,
            [(20, *DENSE), (20.5, *MEDIUM), (40, *DENSE)],
            0.5 * 1.2 * ((30 - np.mean(5 / (2 + EITHER_WAY))) / 4 + 5),
        ),
        # On the way back up it keeps the least so far. So a seam of 0.1D counts too.
        (
            18.5,
            [(20, *DENSE), (20.1, *MEDIUM), (40, *DENSE)],
            0.5 * 1.2 * ((30 - np.mean(1 / (1.6 + EITHER_WAY))) / 4 + 5),
        ),
        # It looks at least 0.7D down. As a mean, 7/11 of that is in the upper sand.
        (19.5, [(20, *MEDIUM), (40, *DENSEST)], 0.5 * 1.2 * ((40 - 30 * 7 / 11) / 2 + 5)),
        # A short pile has less than 8D above it: III = 40 − 60/L.
        (4, [(2, *MEDIUM), (40, *DENSEST)], 0.5 * 1.2 * (40 - np.mean(30 / (4 + EITHER_WAY)))),
        # In clay, the mean over 1D below.
        (19.5, [(20, *CLAY), (40, *STIFF)], 0.8 * 1.5),
        # Half of that diameter is clay, so half of each rule.
        (19.5, [(20, *CLAY), (40, *DENSE)], (5.4 + 1.2 * ((10 - 9.2 * 7 / 11) / 2 + 0.4)) / 2),
    ],
)
def test_the_unified_tip(length, layers, by_hand):
    assert found(length, *layers).constants["tip pressure"] == approx(1000 * by_hand, rel=1e-6)


def test_the_bored_method_holds_the_index_to_its_range():
    c = found(9.5, (10, 300, 30), (14, 380, 30), how="bored")  # Ic is near 4
    assert friction_at(c, 9) == approx(0.8 * 3.6**1.6 * 3**0.8)
    assert c.constants["tip pressure"] == approx(0.11 * 3.6 * (2 * 300 + 380) / 3)


@pytest.mark.parametrize(
    ("how", "title", "share", "words", "zone"),
    [
        ("driven", "Unified CPT method", 0.75, ["from qc", "in sand (0.12", "0.75"], (2, 14)),
        ("bored", "Doan and Lehane's CPT method", 0.8, ["0.008", "0.11·Ic", "0.8"], (8.5, 11.5)),
    ],
)
def test_a_pull_loses_friction_in_sand_only(how, title, share, words, zone):
    sand, clay = found(10, (40, *DENSE), how=how), found(10, (40, 500, 50), how=how)
    assert sand.uplift_load == approx(share * sand.shaft_load)
    assert clay.uplift_load == approx(clay.shaft_load, rel=0.01)  # its top may class as a silt
    rows = list(sand.constants)
    assert sand.method == title and all(map(str.startswith, (row.rule for row in rows), words))
    assert (rows[1].top, rows[1].bottom) == approx(zone)


def test_an_open_pipe_is_partly_plugged():
    c = capacity.axial(Pile(1, 10, wall=0.02), sounded((40, *DENSE)), "cpt", tip="open")
    assert c.tip_state == "partly plugged"


def test_below_the_sounding_its_last_reading_is_used_and_told():
    c = found(19.9, (5, *MEDIUM), (20, *DENSE), log_to=40)
    assert c.constants["tip pressure"] == approx(10_000)
    assert depths_of(c, "unknown ground") == [(approx(20.5, abs=0.05), 23.9)]
    with pytest.raises(PileError, match="the sounding ends"):
        found(21, (20, *DENSE), log_to=40)
    log = sounded((20, *DENSE), log_to=40)
    both = capacity.compare(Pile(1, 30, EA=1e8), log)
    assert list(both.results) == ["japan", "api"]
    assert "'cpt' gave no answer. The pile is 30 m long" in said(both, "no answer")


@pytest.mark.parametrize(("length", "told"), [(17.9, []), (18.1, [(20, 23)])])
@pytest.mark.parametrize("how", ["driven", "bored"])
def test_a_gap_in_the_sounding_within_reach_is_told(length, told, how):
    depth = [z for z in range(40) if not 20 < z < 23]
    log = layered((40, "sand", 20), cpt=Sounding(depth, [2e4] * 38, [80] * 38))
    c = capacity.axial(Pile(0.5, length), log, "cpt", how)
    assert depths_of(c, "unknown ground") == told
    assert ("no readings at 20.0 to 23.0 m" in said(c, "unknown ground")) == bool(told)


def test_sensitive_clay_on_the_shaft_is_told():
    layers = (0.5, 30, 0.03), (9, *DENSE), (11, 500, 1), (20, *DENSE), (22, 700, 1), (40, *DENSE)
    assert depths_of(found(15, *layers), "range")[-1] == (9, 11)


@pytest.mark.parametrize(
    ("odd", "told"),
    [
        ([(9, 5000, 50), (10.9, 300, 30)], []),  # under a tenth of the length
        ([(9, 5000, 50), (11.1, 300, 30)], [(9, 11.1)]),
        ([(9, 5000, 50), (11.1, 40_000, 40)], [(9, 11.1)]),
        ([(18, 5000, 50), (25, 500, 50)], [(18, 20.8)]),  # down to 1.5D below the tip
    ],
)
def test_ground_outside_the_bored_methods_range_is_told(odd, told):
    c = capacity.axial(Pile(0.5, 20), sounded(*odd, (40, 5000, 50)), "cpt", "bored")
    assert depths_of(c, "range") == told
