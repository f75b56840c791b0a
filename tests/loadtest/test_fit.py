import math
import warnings

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.optimize import curve_fit, differential_evolution

from pilelib import Pile, PileError, PileWarning, loadtest, samples
from pilelib.loadtest import LoadTest
from pilelib.teaching import plot_criteria
from pilelib.teaching._criteria import PAPERS

DP1 = loadtest.read(samples.AMALIAHAVEN)


def model(S, top, reach, m=1.0):
    return top * (1 - np.exp(-((S / reach) ** m)))


def test_the_envelope_of_a_real_test():
    assert len(DP1.load) == 23
    wanted = [223, 379, 911, 1823, 2748, 3663, 4580, 5482, 6406, 7319, 7776, 7977]
    assert DP1.envelope.load.tolist() == wanted


def test_a_drifting_hold_gives_its_last_reading():
    test = LoadTest([500, 1000, 998, 1001, 999, 0, 1002, 2000], np.arange(1, 9) / 1000)
    assert test.envelope.rows == (1, 5, 8)


@pytest.mark.parametrize(
    ("load", "rows"),
    [
        ([1000, 2000, 1988, 2000, 2000], (1, 5)),  # pumped up again
        ([1030, 1000, 1000, 2030, 2000, 2000], (3, 6)),  # each overshoots
        ([1000, 985, 970, 2000], (3, 4)),  # left to sag
        ([500, 501, 502, 1000, 1001, 1002, 2000, 2001, 2002], (3, 6, 9)),
        ([1000, 1500, 2000, 2001, 2002], (1, 2, 3, 4, 5)),  # no holds: a plunge
        ([1000, 920, 880, 2000], (3, 4)),  # a leaking jack
        ([1000, 2000, 1800, 2000], (1, 4)),  # which is pumped up again
        ([1100, 1000, 1000, 2000], (3, 4)),  # a large overshoot
        ([1000, 2000, 1700, 1700, 1700], (1, 2)),  # a fall to a residual load
        ([1000, 2000, 1960, 1920], (1, 2)),  # past a peak
        ([900, 1000, 1030, 1000, 1000, 2000], (1, 5, 6)),  # a logger sees the way up
    ],
)
def test_holds_as_a_jack_really_keeps_them(load, rows):
    assert LoadTest(load, np.arange(1, len(load) + 1) / 1000).envelope.rows == rows


def test_a_small_unloading_is_not_part_of_the_hold():
    test = LoadTest([1000, 2000, 1920, 1920], [0.002, 0.01, 0.0098, 0.0098])
    assert test.envelope.rows == (1, 2)


def test_a_pile_that_has_failed_is_not_forecast_in_silence():
    load, moved = [400, 800, 1200, 1600, 1800, 2000, 900], [1, 2.4, 4.5, 8, 11.5, 20, 70]
    with pytest.warns(PileWarning, match="in MN"):
        pile = Pile(0.6, 20, EA=8000)
    found = loadtest.criteria(LoadTest(load, np.array(moved) / 1000), pile)
    assert found["10 % of the diameter"].load == 2000 and "in MN" in found["Davisson"].note
    for name in ("Weibull fit", "Chin-Kondner", "Decourt"):
        assert "at most 2000 kN" in found[name].note


def test_brinch_hansen_uses_the_readings_after_a_peak():
    S = np.array([2, 5, 10, 25, 60, 100]) / 1000
    P = np.sqrt(S) / (0.005 * S + 0.000125) * [1, 1, 1, 1, 0.95, 0.9]
    line = stats.linregress(S, np.sqrt(S) / P)
    wanted = 0.5 / math.sqrt(line.slope * line.intercept)
    assert loadtest.brinch_hansen(LoadTest(P, S)).load == approx(wanted)


def test_a_logger_file_is_thinned_to_its_curve():
    S = np.linspace(0, 0.03, 50_000)
    noise = np.random.default_rng(0).normal(0, 0.5, S.size)
    test = LoadTest(model(S, 800, 0.01) + noise, S)
    assert len(test.envelope.load) < 250
    assert loadtest.fit(test).ultimate_load == approx(800, rel=2e-3)


def test_a_real_test_against_scipy():
    f = loadtest.fit(DP1)
    wanted, _ = curve_fit(model, f.settlement, f.load, (8000, 0.02, 1))
    assert (f.ultimate_load, f.reference_settlement, f.shape) == approx(wanted, rel=1e-4)
    assert (f.ultimate_load, f.yield_load) == approx((8100, 0.632 * 8100), rel=5e-3)
    assert f.residuals == approx(f.load - model(f.settlement, *wanted), abs=0.1)
    assert f.cv == approx(math.sqrt(f.ssr / 8) / f.load.mean())


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
@pytest.mark.parametrize(
    ("name", "printed"), [("exponential", (800, 8.49, 1)), ("weibull", (829, 9.21, 0.9065))]
)
@pytest.mark.filterwarnings("ignore:.*Check its unit")
def test_any_scale_recovers_the_printed_curves(scale, name, printed):
    S = np.array([0, 0.5, 1.5, 3, 6, 10, 16, 25])
    f = loadtest.fit(LoadTest(model(S, *printed) * scale, S / scale), name)
    assert (f.ultimate_load / scale, f.reference_settlement * scale, f.shape) == approx(
        printed, rel=1e-5
    )


@pytest.mark.parametrize("seed", range(12))
def test_no_global_search_does_better(seed):
    rng = np.random.default_rng(seed)
    S = np.sort(rng.uniform(0.02, 1, 8)) * 10 ** rng.uniform(-0.5, 1)
    P = np.sort(model(S, 1, 1, rng.uniform(0.4, 2.5)) * rng.normal(1, 0.05, 8))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PileWarning)
        f = loadtest.fit(LoadTest(P, S))

    def ssr(v):
        return np.sum((f.load[:, None] - model(f.settlement[:, None], *np.exp(v))) ** 2, axis=0)

    box = [(-5, 5), (-5, 8), (-2, 2)]
    best = differential_evolution(
        ssr, box, seed=1, vectorized=True, updating="deferred", polish=False, tol=1e-6
    )
    assert f.ssr <= best.fun * (1 + 1e-6)


@pytest.mark.parametrize("name", ["weibull", "exponential"])
def test_the_interval_ends_where_the_f_test_does(name):
    f = loadtest.fit(DP1, name)
    start = (0.02, 1) if name == "weibull" else (0.02,)
    spare = 11 - 1 - len(start)
    for top in f.interval(bounded=False):
        rest, _ = curve_fit(lambda S, *v, top=top: model(S, top, *v), f.settlement, f.load, start)
        ssr = np.sum((f.load - model(f.settlement, top, *rest)) ** 2)
        assert (ssr / f.ssr - 1) * spare == approx(stats.f.ppf(0.95, 1, spare), rel=1e-3)


def test_a_far_extrapolation_is_unreliable():
    S = np.arange(1, 7) / 1000
    with pytest.warns(PileWarning, match="1.58 times"):
        f = loadtest.fit(LoadTest(model(S, 800, 0.006), S))
    assert not f.reliable and f.ultimate_load == approx(800)


@pytest.mark.parametrize(
    ("name", "power"), [("weibull", 0.75), ("exponential", 1), ("exponential", 1.3)]
)
def test_a_curve_that_does_not_level_off_has_no_ultimate(name, power):
    S = np.arange(1, 7) / 1000
    test = LoadTest(1e4 * S**power, S)
    with pytest.warns(PileWarning, match="no finite"):
        f = loadtest.fit(test, name)
    assert (f.ultimate_load, f.yield_load, f.reliable) == (None, None, False)
    assert f.interval()[1] == math.inf and f.load_at(S) == approx(f.load - f.residuals)
    if power >= 1:
        assert {c.status for c in loadtest.criteria(test, Pile(1, 9, EA=1e6)).values()} == {
            "not reached"
        }


def test_the_criteria_on_a_real_test():
    found = loadtest.criteria(DP1, Pile.square(0.4, 31.74, 40e6))
    assert found["10 % of the diameter"].load == approx(
        7319 + 457 * (40 - 37.833) / (72.763 - 37.833)
    )
    load = found["Davisson"].load
    line = load * 31.74 / 6.4e6 + 0.00381 + 0.4 / 120
    assert np.interp(load, DP1.envelope.load, DP1.envelope.settlement) == approx(line)
    P, S = DP1.envelope.load[6:], DP1.envelope.settlement[6:]
    assert found["Chin-Kondner"].load == approx(1 / stats.linregress(S, S / P).slope)
    assert found["Chin-Kondner"].status == "extrapolated"


def test_a_plunge_meets_the_criteria_and_an_unloading_does_not():
    pile = Pile(0.5, 20, EA=4e6)
    plunged = LoadTest([500, 1000, 900], [0.002, 0.006, 0.06])
    assert loadtest.davisson(plunged, pile).load == loadtest.ten_percent(plunged, pile).load == 1000
    unloaded = LoadTest([500, 1000, 600, 0], [0.004, 0.012, 0.0115, 0.009])
    assert loadtest.davisson(unloaded, pile).status == "not reached"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: loadtest.fit(LoadTest([0, 1, 2, 3], [0, 0.001, 0.003, 0.009])),
            "has 3 .* at least 4",
        ),
        (lambda: loadtest.fit(DP1, "chin"), "'chin'"),
        (lambda: loadtest.fit([1, 2]), "LoadTest"),
        (lambda: LoadTest([1, 2], [1]), "same length"),
        (lambda: LoadTest([1, 2], [1, math.nan]), "nan"),
        (lambda: LoadTest([1, 2], [-1, -2]), "must be positive"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(PileError, match=message):
        call()


def test_the_readings_of_a_line_can_be_chosen():
    P, S = np.array([800, 1200, 1600, 2000, 2100]), np.array([3.5, 5, 9, 16, 30]) / 1000
    test, wanted = LoadTest(P, S), 1 / stats.linregress(S[:4], (S / P)[:4]).slope
    assert loadtest.chin(test, from_load=800, to_load=2000).load == approx(wanted)
    assert loadtest.criteria(test, from_load=0, to_load=2050)["Chin-Kondner"].load == approx(wanted)
    with pytest.raises(PileError, match="2 usable readings between the loads that were chosen"):
        loadtest.decourt(test, from_load=2000)


def test_no_limit_is_given_in_silence_below_a_load_that_was_carried():
    assert loadtest.fit(DP1).interval(bounded=False)[0] < 7977 == loadtest.fit(DP1).interval()[0]
    test = LoadTest([400, 800, 1000, 1100, 1150, 1500], np.array([1, 3, 6, 12, 24, 40]) / 1000)
    found = loadtest.decourt(test, from_load=0)
    assert found.load < 1500 and "carried 1500 kN, which is more" in found.note


def test_davisson_notes_a_wide_pile():
    assert "up to 0.6 m wide" in loadtest.davisson(DP1, Pile(0.9, 32, EA=2e7)).note
    assert loadtest.davisson(DP1, Pile(0.6096, 32, EA=9e6)).note is None


def test_each_line_is_straight_on_its_own_paper():
    found = loadtest.criteria(DP1, Pile.square(0.4, 31.74, 40e6))
    for name in ("Chin-Kondner", "Decourt", "Brinch Hansen 80 %", "Van der Veen"):
        c, place = found[name], PAPERS[name].place
        wanted = stats.linregress(*place(c.readings.load, 1000 * c.readings.settlement, c.load))
        x, y = place(c.line.load, 1000 * c.line.settlement, c.load)
        assert y == approx(wanted.slope * x + wanted.intercept)
    assert found["Log-log break (yield)"].line.load[1] == approx(
        found["Log-log break (yield)"].load
    )
    with pytest.raises(PileError, match="no line to draw"):
        plot_criteria(DP1, [found["Weibull fit"]])
