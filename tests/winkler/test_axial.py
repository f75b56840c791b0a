import math

import cases
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from pilelib import Pile, PileError, PileWarning, winkler
from pilelib.winkler import ElasticPlastic, Ground, Layer, Linear, PowerLaw, Tabulated

PILE = Pile(0.25, 30, EA=1e6, shape="square")  # a perimeter of 1 m
BRITTLE = Tabulated([0.002, 0.004], [100, 20])


def test_opensees():
    r = cases.solve("axial")
    assert 1000 * r.head_displacement[cases.STEPS] == approx(cases.HEAD_MM["axial"], rel=1e-3)
    pile, ground = cases.model("axial")
    assert winkler.axial(pile, None, ground, ground, displacements=0.04).load == approx(
        1958.9, 1e-3
    )


@pytest.mark.parametrize("k", [10, 1e3, 1e4, 1e5, 1e7, 1e9])
@pytest.mark.parametrize("tip", [0, 1e5])
@pytest.mark.filterwarnings("ignore:.*Check its unit")
def test_cosh_and_sinh(k, tip):
    r = winkler.axial(PILE, 20, Linear(k), lambda u: tip * u)
    rate = math.sqrt(k / 1e6)
    echo = (1e6 * rate - tip) / (1e6 * rate + tip) * np.exp(-rate * (60 - r.depth))
    wave = np.exp(-rate * r.depth)
    u = 20 / (1e6 * rate) * (wave + echo) / (1 - echo[0])
    assert r.displacement == approx(u, abs=1e-3 * u[0])
    assert r.force == approx(20 * (wave - echo) / (1 - echo[0]), abs=0.02)
    assert r.friction == approx(k * u, abs=1e-3 * k * u[0])


def test_second_order_convergence():
    exact = 1000 / (1e5 * math.tanh(3))
    errors = [
        winkler.axial(PILE, 1000, Linear(1e4), element=h).head_displacement - exact
        for h in (1, 0.5, 0.25)
    ]
    assert -np.diff(np.log2(errors)) == approx([2, 2], abs=0.02)


@pytest.mark.parametrize("n", [0, 0.1, 1 / 3, 0.5, 0.8])
def test_power_laws_leave_the_lower_part_still(n):
    pile, loads, k = Pile(0.25, 400, EA=1e6, shape="square"), np.array([20, 300]), 50 * 500**n
    r = winkler.axial(pile, loads, lambda depth, u: k * u**n)
    by_energy = ((n + 1) * loads**2 / (2e6 * k)) ** (1 / (n + 1))
    assert r.head_displacement == approx(by_energy, rel=1.5e-3)
    assert r.tip_displacement == approx(0, abs=1e-12)


def test_snap_back_against_runge_kutta():
    r = winkler.axial_path(PILE, BRITTLE, until=0.01)
    assert np.diff(r.head_displacement).min() < 0 < np.diff(r.tip_displacement).min()
    for i in [*range(10, len(r.load), 25), r.load.argmax()]:

        def slope(_, v):
            return v[1] / 1e6, np.interp(v[0], [0, 0.002, 0.004], [0, 100, 20])

        u, N = solve_ivp(slope, (0, 30), (r.tip_displacement[i], 0), rtol=1e-9, atol=1e-14).y[:, -1]
        assert (r.head_displacement[i], r.load[i]) == approx((u, N), rel=3e-3)
    assert r.load[-1] == approx(600)


def test_load_control_reaches_the_peak_and_no_further():
    path = winkler.axial_path(PILE, BRITTLE, until=0.01)
    top = path.load.argmax()
    near = winkler.axial(PILE, 0.998 * path.load[top], BRITTLE)
    assert near.tip_displacement < path.tip_displacement[top]
    with pytest.raises(PileError, match="above the pile's capacity in a push") as caught:
        winkler.axial(PILE, [100, 2900], BRITTLE)
    assert float(str(caught.value).split()[-2]) == approx(path.load[top], rel=1e-3)


def test_a_sharp_peak_on_a_rigid_pile():
    rigid = Pile(0.25, 30, EA=1e14, shape="square")
    r = winkler.axial(rigid, friction=BRITTLE, displacements=[0.001, 0.00199, 0.003, 0.1])
    assert r.load == approx([1500, 2985, 1800, 600], rel=1e-3)
    assert winkler.axial(rigid, 2995, BRITTLE).head_displacement == approx(2995 / 1.5e6, rel=1e-3)


def test_the_tip_lifts_off_in_a_pull():
    shaft, tip = ElasticPlastic(1e4, 10), ElasticPlastic(1e5, 200)
    r = winkler.axial(PILE, [-300, 0, 500], shaft, tip)
    assert r.tip_load == approx([0, 0, 200])
    assert r.head_displacement == approx([-0.0055, 0, 0.0125], rel=2e-3)
    with pytest.raises(PileError, match="in a pull: the largest load carried is 300 kN"):
        winkler.axial(PILE, -301, shaft, tip)
    assert winkler.axial_path(PILE, shaft, tip, until=-0.01).load[-1] == approx(-300)


def test_a_column_on_its_tip():
    r = winkler.axial(PILE, 100, Linear(0), PowerLaw(1000, 0.5))
    assert r.head_displacement == approx(0.01 + 0.003, rel=1e-4)


def test_a_jump_hidden_in_a_function():
    r = winkler.axial(PILE, 500, lambda z, u: np.where(z > 7.3, 1e5 * u, 0))
    rate = math.sqrt(0.1)
    assert r.head_displacement == approx(5e-4 * (7.3 + 1 / rate / math.tanh(22.7 * rate)), rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_equilibrium_in_random_ground(seed):
    rng = np.random.default_rng(seed)
    pile = Pile.solid(rng.uniform(0.4, 1.5), rng.uniform(15, 60), 3e7)
    levels = [0, *np.sort(rng.uniform(0, 40, 2)), 60]
    laws = [
        winkler.APIClayFriction(rng.uniform(30, 150), 0.7),
        winkler.APISandFriction(0.4, 80),
        PowerLaw(800, rng.uniform(0.2, 0.6)),
    ]
    tip = winkler.APISandTip(20, 5000)
    layers = [
        Layer(*levels[i : i + 2], 19, friction=laws[j], tip=tip)
        for i, j in enumerate(rng.permutation(3))
    ]
    ground, loads = Ground(layers, 3), rng.uniform(-15, 25, 4) * pile.perimeter * pile.length
    r = winkler.axial(pile, loads, ground, ground, element=0.02)
    assert r.load == approx(loads)
    assert pile.perimeter * np.trapezoid(r.friction, r.depth) + r.tip_load == approx(
        loads, rel=0.01
    )
    shortening = np.trapezoid(r.force, r.depth) / pile.EA
    assert r.head_displacement - r.tip_displacement == approx(shortening)
    default = winkler.axial(pile, loads, ground, ground)
    assert default.head_displacement == approx(r.head_displacement, rel=2e-3)


def test_an_absurd_settlement_warns():
    with pytest.warns(PileWarning, match="more than the pile's width"):
        winkler.axial(PILE, 10_000, Linear(200))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"loads": math.inf}, "load is inf"),
        ({"displacements": 0.01}, "not both"),
        ({"loads": None}, "either loads"),
        ({"friction": None}, "friction is missing"),
        ({"friction": Linear(0)}, "largest load carried is 0 kN"),
        ({"friction": lambda z, u: u + np.nan}, "friction is nan"),
        ({"tip": lambda z, u: u}, r"must take arrays \(u\)"),
        ({"element": 0}, "element is 0 m"),
        ({"pile": Pile(0.5, 40)}, "no EA"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(PileError, match=message):
        winkler.axial(**{"pile": PILE, "loads": 10, "friction": Linear(1e4), **change})
