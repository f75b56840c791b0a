"""The springs that a capacity gives, against their published or stated shapes."""

import pickle

import numpy as np
import pytest
from grounds import layered, said, sounded
from pytest import approx

from pilelib import Pile, capacity, winkler

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
PILE = Pile(0.5, 20, EA=8e6, EI=1e5)
SAND = layered((40, "sand", 30))  # 100 kPa by the Japanese formula


@pytest.mark.parametrize(
    ("how", "words", "slips", "friction", "settlements", "tip"),
    [
        ("driven", "API's t-z", [0.0016, 0.0057, 0.1], [30, 75, 100], [0.013, 0.1], [0.5, 1]),
        # 2x − x², and x/(2 − x) for the movement of the tip
        ("bored", "parabola", [0.0005, 0.005, 0.1], [9.75, 75, 100], [0.1 / 3, 0.1], [0.5, 1]),
    ],
)
def test_their_shapes(how, words, slips, friction, settlements, tip):
    c = capacity.axial(PILE, SAND, "japan", how)
    assert winkler.t_z(c.ground, PILE, 15, 0.5 * np.array(slips)) == approx(friction)
    assert winkler.q_z(c.ground, PILE, 0.5 * np.array(settlements)) / c.tip_load == approx(tip)
    assert words in c.spring_rule


def test_a_negative_slip_is_a_pull():
    ground = capacity.axial(PILE, SAND).ground
    assert winkler.t_z(ground, PILE, 15, [-0.05, 0.05]) == approx([-200 / 3, 100])
    assert winkler.t_z(winkler.Scaled(ground, 0.5), PILE, 15, -0.05) == approx(-100 / 3)


def test_the_unified_slip_at_the_peak():
    c = capacity.axial(PILE, sounded((8, 600, 60), (40, 20_000, 80)), "cpt")
    in_sand = 0.5 * 20_000**0.5 * 100**0.25 / (1250 * 100**0.75)
    for depth, peak in ((10, in_sand), (10, -2 * in_sand), (7, 0.005)):
        half, whole = winkler.t_z(c.ground, PILE, depth, [peak / 2, 10 * peak])
        assert half / whole == approx(0.75, abs=6e-4)
    assert "Lehane" in c.spring_rule


def test_the_layers_follow_the_log_and_made_ground_holds_nothing():
    ground = capacity.axial(PILE, layered((4, "fill", 20), (40, "sand", 30), water=None)).ground
    assert [layer.bottom for layer in ground.layers] == approx(0.8 * np.arange(1, 26))
    assert winkler.t_z(ground, PILE, 3, 0.05) == 0 and ground.water_table is None


def sideways(soil, measured, water=0):
    c = capacity.axial(PILE, layered((5, soil, measured), (40, "sand", 30), water=water))
    return c.ground.layers[0].reaction, [row for row in c.lateral_constants if row.top == 0]


@pytest.mark.parametrize(
    ("phi", "wet", "dry"),
    [
        (29, 5400, 5400), (29.5, 7200, 8800), (31, 11_300, 16_950), (33.5, 18_350, 29_850),
        (36.5, 28_100, 48_200), (39, 37_600, 66_500),
    ],
)  # fmt: skip
def test_the_apis_chart_of_k(phi, wet, dry):
    assert sideways("sand", {"N": 10, "phi": phi})[0].k == approx(wet)
    assert sideways("sand", {"N": 10, "phi": phi}, water=5)[0].k == approx(dry)


@pytest.mark.parametrize(
    ("soil", "N", "phi"), [("gravel", 12, 33), ("fill", 0.5, 25), ("sand", 60, 39.967)]
)
def test_a_sands_angle_stops_where_the_chart_does(soil, N, phi):
    law, (angle, k) = sideways(soil, N)
    assert (law.phi, angle.value, k.value) == approx((phi, phi, law.k), abs=1e-3)
    assert "√(8(N − 4))" in angle.rule and "chart" in k.rule


@pytest.mark.parametrize(
    ("su", "eps50"),
    [(1.5, 0.02), (24.5, 0.02), (25, 0.01), (49.5, 0.01), (50, 0.007), (99.5, 0.007),
     (100, 0.005), (199.5, 0.005), (200, 0.004)],
)  # fmt: skip
def test_a_clays_strain(su, eps50):
    law, (row,) = sideways("clay", {"qu": 2 * su + 1e-9})
    assert (law.su, law.eps50, row.value) == approx((su, eps50, eps50)) and "typical" in row.rule


@pytest.mark.parametrize(
    ("qu", "water", "law"),
    [(200.5, 5, winkler.StiffClay), (199.5, 5, winkler.APIClay), (300, 0, winkler.APIClay)],
)
def test_only_stiff_clay_above_the_water_has_its_own_curve(qu, water, law):
    assert type(sideways("clay", {"qu": qu}, water)[0]) is law


def test_what_is_given_is_used_and_what_is_unknown_holds_nothing():
    _, rows = sideways("sand", {"N": 10, "phi": 30, "k": 7000})
    _, more = sideways("fill", {"qu": 80, "eps50": 0.03})
    assert [(r.value, r.rule) for r in rows + more] == [(v, "given") for v in (30, 7000, 0.03)]
    for soil, measured in (("fill", {}), ("clay", {"qu": 2.9})):
        law, (row,) = sideways(soil, measured)
        assert law == winkler.Linear(0) and row.value == 0


@pytest.mark.parametrize(
    "other",
    [Pile(0.4, 20, EA=8e6), Pile(0.5, 15, EA=8e6), Pile(0.5, 20, EA=8e6, shape="square")],
)
def test_they_say_so_when_they_are_put_on_another_pile(other):
    ground = capacity.axial(PILE, SAND).ground
    for springs in (ground, winkler.Scaled(ground, 0.9), winkler.Ground(ground.layers, 0)):
        for load in (100, -100):
            told = said(winkler.axial(other, load, springs), "input")
            assert "found for a pile 0.5 m wide and 20 m long, and this one is" in told
    assert not winkler.axial(Pile(0.5, 20, EA=4e6), 100, ground).notes  # only its stiffness differs
    assert not winkler.lateral(Pile(0.4, 15, EI=1e5), 10, ground).notes  # p-y curves suit any pile


def test_what_is_said_of_one_section_does_not_pass_to_another():
    weak, sound = (Pile.pipe(0.5, 0.02, 20, 205e6, stress) for stress in (235, 235e3))
    c = capacity.axial(weak, layered((8, "clay", {"qu": 30}), (40, "sand", 30)))
    assert [note.kind for note in c.notes] == ["unit", "yield", "downdrag"]
    for ground in (c.ground, pickle.loads(pickle.dumps(c.ground))):
        for solve in (winkler.axial, winkler.lateral):
            assert solve(weak, 0.1, ground).notes == c.notes
            assert solve(sound, 0.1, ground).notes == c.notes[2:]


@pytest.mark.parametrize(("tip", "told"), [("open", True), ("closed", False)])
def test_the_wall_matters_only_to_an_open_tip(tip, told):
    thick, thin = (Pile.pipe(0.5, wall, 20, 205e6) for wall in (0.02, 0.01))
    r = winkler.axial(thin, 100, ground := capacity.axial(thick, SAND, tip=tip).ground)
    assert ("20 mm in the wall, and this one is 10 mm" in said(r, "input")) == told
    narrow = winkler.axial(Pile.pipe(0.4, 0.01, 20, 205e6), 100, ground)
    assert [note.kind for note in narrow.notes].count("input") == 1
