"""Ordinary slips in a call give a warning or an error that names them, and never a bare number."""

import dataclasses
import inspect
import warnings

import numpy as np
import pytest
from pytest import approx

from pilelib import (
    Pile,
    PileError,
    PileWarning,
    lateral,
    loadtest,
    pipe,
    report,
    samples,
    settlement,
    units,
    uplift,
    winkler,
)
from pilelib.winkler import APISand, ElasticPlastic, Ground, Layer, Linear, MatlockClay, Tabulated

P = Pile.pipe(0.6, 0.012, 25, 210e6, 355e3)
SOIL = uplift.Soil(40_000, 100, 0.02, 0.5, 0.2)
TEST = loadtest.read(samples.AMALIAHAVEN)


def ground(weight=18, bottom=30, **laws):
    return Ground([Layer(0, bottom, weight, **laws)], water_table=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Pile.pipe(0.6, 0.012, 25, 210e3), r"^E is .* in MPa, that is 210,000,000 kPa"),
        (lambda: Pile.pipe(0.6, 0.012, 25, 210e9), "^E is .* in Pa"),
        (lambda: Pile.solid(0.6, 25, 30), "^E is .* in GPa"),
        (lambda: Pile.square(0.4, 25, 30e6, 40), "^yield_stress is .* in MPa"),
        (lambda: Pile.pipe(0.6, 0.012, 25000, 210e6), "^length is .* in mm, that is 25 m"),
        (lambda: Pile(600, 25, EA=4e6, EI=2e5), "^diameter is .* in mm"),
        (lambda: Pile(0.6, 25, EA=4650), "^EA is .* in MN"),
        (lambda: Pile(0.6, 25, EI=2e8), "^EI is .* in N·m²"),
        (lambda: Pile(0.6, 25, yield_moment=1.1), "^yield_moment is .* in MN·m"),
        (lambda: lateral.Clay(qu=40, Es=100), "^Es is .* in MPa"),
        (lambda: lateral.Clay(qu=0.04), "^qu is .* in MPa"),
        (lambda: lateral.Sand(10, 1.8), "^unit_weight is .* in t/m³"),
        (lambda: lateral.Sand(10, 18, k0=20), "^k0 is .* in MN/m³"),
        (lambda: lateral.analyse(P, lateral.Clay(40), height=500), "^height is .* in mm"),
        (lambda: lateral.elastic(P, 0.1, 1e4, height=50), "^height is"),
        (lambda: lateral.elastic(P, 100_000, 1e4), "more than the pile's width"),
        (lambda: pipe.head_settlement(P, 10, Es=100, nu=0.3), "^Es is .* in MPa"),
        (lambda: pipe.head_settlement(P, 1000, 1e5, 0.3, beta=5), "^beta is .* in MN/m³"),
        (lambda: pipe.head_settlement(P, 1e6, 1e5, 0.3), "more than the pile's width"),
        (lambda: pipe.back_calculate_kv(800, 10, 0.6), "^tip_settlement is .* in mm"),
        (lambda: settlement.head_settlement(P, 10, 0.4), "that ks gives"),
        (lambda: settlement.head_settlement(P, 1e6, 400), "more than the pile's width"),
        (lambda: settlement.rebound(P, 100, cs=20), "^cs is .* in MN/m³"),
        (lambda: uplift.Soil(40, 0.6, 0.02, 0.5, 0.2), "^G is .* in MPa"),
        (lambda: uplift.pull(P, SOIL, 4500), "^reach_head is .* in mm"),
        (lambda: winkler.lateral(P, 0.01, Linear(1e4), height=500), "^height is .* in mm"),
        (lambda: winkler.lateral(P, 10, ground(reaction=APISand(35, 22))), "^k is .* in MN/m³"),
        (lambda: winkler.lateral(P, 10, Linear(12)), "reaction spring's k .* in MN/m²"),
        (lambda: winkler.axial(P, 10, ElasticPlastic(20, 50)), "friction spring's k .* in MN/m³"),
        (lambda: winkler.axial(P, 10, Linear(1e4), Linear(30)), "tip spring's k .* in MN/m,"),
        (lambda: winkler.axial(P, 10, Tabulated([2, 6], [50, 40])), "first displacement .* in mm"),
        (lambda: winkler.axial_path(P, ElasticPlastic(1e4, 50), until=60), "^until is .* in mm"),
        (lambda: winkler.APISandTip(20, 5), "^limit is .* in MPa"),
        (lambda: Layer(0, 5, 1.8), "^unit_weight is .* in t/m³"),
        (lambda: ground(10, reaction=MatlockClay(20, 0.01)), "submerged weight.* 19.81"),
        (
            lambda: Ground([Layer(0, 3, 11, reaction=APISand(35, 2e4)), Layer(3, 30, 19)], 0),
            "submerged weight",
        ),
        (lambda: dataclasses.replace(P, diameter=0.8), "still that of the old one"),
        (lambda: dataclasses.replace(P, diameter=0.8, EA=6e6), "still that of the old one"),
        (lambda: settlement.characteristic_length(P, 400, 0.5), "takes 0.5 as m"),
    ],
)
def test_one_warning_names_the_slip(call, message):
    with pytest.warns(PileWarning, match=message) as caught:
        call()
    assert len(caught) == 1 and caught[0].filename == __file__


def test_real_extremes_are_quiet():
    timber, monopile = Pile.solid(0.2, 12, 7e6, 20e3), Pile.pipe(10, 0.08, 45, 210e6, 355e3)
    model, plastic = Pile.pipe(0.012, 0.001, 0.4, 70e6, 150e3), Pile.pipe(0.03, 0.002, 0.6, 3e6)
    peat = ground(10.2, name="Fibrous peat", reaction=MatlockClay(4, 0.04))
    seam = Ground([Layer(0, 4, 10.5), Layer(4, 30, 19)], water_table=0)
    sand = ground(20, 60, reaction=APISand(38, 40_000))
    results = [
        winkler.lateral(timber, 2, peat),
        winkler.lateral(monopile, 10_000, sand, height=110),
        winkler.lateral(model, 0.005, sand, height=0.05),
        winkler.axial(plastic, 0.1, ElasticPlastic(5000, 3), Linear(20)),
    ]
    assert not any(result.notes for result in results) and len(seam.layers) == 2
    assert lateral.analyse(timber, lateral.Clay(qu=6)).ultimate_load > 0
    assert pipe.head_settlement(P, 3000, Es=2e7, nu=0.2) > 0  # on rock
    assert dataclasses.replace(P, length=30).EA == P.EA


def test_a_lone_exponent_keeps_its_meaning():
    with pytest.warns(PileWarning, match="takes 0.5 as m.* n=0.5"):
        unnamed = settlement.solve(P, 1000, 400, 0.5)
    assert unnamed == settlement.solve(P, 1000, 400, m=0.5) != settlement.solve(P, 1000, 400, n=0.5)


def test_a_copy_of_a_sand_gets_its_own_angle():
    replace = dataclasses.replace
    assert replace(lateral.Sand(10, 18), N=40).phi == approx(25 + (8 * 36) ** 0.5)
    assert replace(replace(lateral.Sand(10, 18, phi="lower"), nu=0.2), N=12).phi == 28
    assert replace(lateral.Sand(10, 18, phi=33), N=40).phi == 33
    assert replace(replace(lateral.Sand(10, 18), phi=35), N=40).phi == 35


def test_us_units():
    # From the definitions: 1 lb = 0.45359237 kg, 1 in = 25.4 mm, and g = 9.80665 m/s².
    pound, foot = 0.45359237 * 9.80665e-3, 12 * 0.0254
    assert approx((pound, 2000 * pound)) == (units.LBF, units.SHORT_TON)
    assert approx((6.894757, 47.88026, 95.76052)) == (units.PSI, units.KSF, units.TSF)
    assert approx((pound / foot**3, 271.4471)) == (units.PCF, units.PCI)


@pytest.mark.parametrize(
    "call",
    [
        lambda loads: lateral.elastic(P, loads, 1e4),
        lambda loads: lateral.back_calculate_kh(P, loads, loads / 1e4),
        lambda loads: settlement.semi_infinite(P, loads, 400),
        lambda loads: pipe.profile(P, loads, 1e5, 0.3),
        lambda loads: pipe.head_load_ratio(P, loads, 1e5, 0.3),
        lambda loads: winkler.axial(P, loads, Linear(1e4)),
        lambda loads: winkler.lateral(P, loads, Linear(1e4)),
    ],
)
def test_a_million_loads_are_refused(call):
    with pytest.raises(PileError, match="too many at once"):
        call(np.linspace(1, 100, 10**6))


# Good arguments for every public function that takes two or more of different kinds.
LAW = Linear(1e4)
CALLS = [
    (winkler.axial, P, 100, LAW), (winkler.lateral, P, 100, LAW), (winkler.p_y, LAW, P, 2, 0.01),
    (winkler.t_z, LAW, P, 2, 0.01), (winkler.q_z, LAW, P, 0.01), (Ground, [Layer(0, 9, 18)], 0),
    (lateral.analyse, P, lateral.Clay(40)), (lateral.elastic, P, 100, 1e4),
    (lateral.subgrade_modulus, P, lateral.Clay(40, k0=1e4)),
    (lateral.back_calculate_kh, P, 100, 0.01), (settlement.head_settlement, P, 100, 400),
    (settlement.semi_infinite, P, 100, 400), (settlement.solve, P, 100, 400),
    (settlement.characteristic_length, P, 400), (settlement.rebound, P, 100, 1e4),
    (settlement.residual_settlement, P, 3000, 400, 1e5),
    (settlement.fit, P, [1, 2, 3], [0.001, 0.0025, 0.0045]),
    (pipe.profile, P, 100, 1e5, 0.3), (pipe.head_settlement, P, 100, 1e5, 0.3),
    (pipe.head_load_ratio, P, 100, 1e5, 0.3), (pipe.ring_settlement, 100, 0.6, 0.01, 1e5, 0.3),
    (uplift.pull, Pile(0.4, 3, EA=2e6), SOIL), (uplift.friction_from_gauges, P, [1, 2], [9, 5]),
    (loadtest.davisson, TEST, P), (loadtest.ten_percent, TEST, P), (loadtest.criteria, TEST, P),
    (loadtest.fit, TEST, "weibull"), (loadtest.chin, TEST), (loadtest.log_log_break, TEST),
    (report.criteria_table, TEST, P), (report.load_test, TEST, None),
]  # fmt: skip


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0].__qualname__)
def test_an_argument_of_the_wrong_kind_is_named(call):
    function, *good = call
    names = list(inspect.signature(function).parameters)
    for i, argument in enumerate(good):
        for wrong in (P, SOIL, TEST, 0.5):
            numeric = isinstance(argument, int | float | list) and wrong == 0.5
            if type(wrong) is type(argument) or numeric:
                continue
            with warnings.catch_warnings(), pytest.raises(PileError):
                warnings.simplefilter("ignore", PileWarning)
                function(*good[:i], wrong, *good[i + 1 :])
                pytest.fail(f"{names[i]} took a {type(wrong).__name__}")


@pytest.mark.parametrize(
    "make",
    [
        lambda load: winkler.axial(P, [load, 200], LAW),
        lambda load: winkler.lateral(P, load, LAW),
        lambda load: lateral.elastic(P, load, 1e4),
        lambda load: settlement.semi_infinite(P, load, 400),
        lambda load: pipe.profile(P, [load, 200], 1e5, 0.3),
        lambda load: uplift.pull(Pile(0.4, load / 30, EA=2e6), SOIL),
        lambda load: uplift.pull(Pile(0.4, 3, EA=2e6), SOIL).at_load(load),
        lambda load: loadtest.fit(loadtest.LoadTest(TEST.load + load, TEST.settlement)),
        lambda load: loadtest.LoadTest([load, 200], [0.001, 0.003]),
    ],
)
def test_results_compare_by_value(make):
    assert make(100) == make(100) and make(100) != make(101) and make(100) != 100
    assert hash(make(100)) == hash(make(100))
