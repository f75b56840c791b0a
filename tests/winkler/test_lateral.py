import math

import cases
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from pilelib import Pile, PileError, PileWarning, lateral, unchecked_units, winkler
from pilelib.winkler import ElasticPlastic, Ground, Layer, Linear, PowerLaw, Tabulated

PILE = Pile(0.5, 40, EI=1e5)
with unchecked_units():  # as good as rigid, which looks like a slip of units
    POST = Pile(1.0, 4, EI=1e9)


@pytest.mark.parametrize("case", cases.MAX_MOMENT)
def test_opensees(case):
    r = cases.solve(case)
    assert 1000 * r.head_displacement[cases.STEPS] == approx(cases.HEAD_MM[case], rel=2e-3)
    assert r.max_moment[-1] == approx(cases.MAX_MOMENT[case], rel=1e-3)


@pytest.mark.parametrize("head", ["free", "fixed"])
@pytest.mark.parametrize("height", [0, 1e-6, 2])
@pytest.mark.parametrize("k0", [4e3, 5e4, 1e8])
@pytest.mark.filterwarnings("ignore:.*Check its unit")
def test_chang(head, height, k0):
    r = winkler.lateral(PILE, 100, Linear(k0 * 0.5), height, head)
    exact = lateral.elastic(PILE, 100, k0, height=height, head=head, depth=r.depth)
    assert r.head_displacement == approx(exact.head_displacement, rel=1e-3)
    assert r.max_moment == approx(max(exact.head_moment, exact.moment_below_ground), rel=1e-3)
    for name in ("deflection", "rotation", "moment", "shear", "reaction"):
        wanted = getattr(exact, name)
        assert getattr(r, name) == approx(wanted, abs=0.01 * np.abs(wanted).max()), name


def test_matlock_and_reese():
    pile, soil = Pile(0.1, 12, EI=1), lambda depth, y: depth * y  # so that T = 1
    force, turn = (winkler.lateral(pile, Q, soil, moment=M) for Q, M in ((0.1, 0), (0, 0.1)))
    fixed = winkler.lateral(pile, 0.1, soil, head="fixed")
    found = [
        force.head_displacement, -force.head_rotation, force.max_moment,
        turn.head_displacement, -turn.head_rotation, fixed.head_displacement,
    ]  # fmt: skip
    wanted = [2.42918, 1.61940, 0.77176, 1.61940, 1.74677, 0.92786]
    assert 10 * np.array(found) == approx(wanted, rel=2e-4)


def test_a_spring_head_with_a_moment_above_the_ground():
    Q, M, h, cap, beta, EI = 100, 50, 1.5, 3e4, 0.5, 1e5
    a, b = (1 + beta * h) ** 2 / (2 * EI * beta**2), (1 + beta * h) / (EI * beta)
    lean = (a * Q + b * M) / (1 + b * cap)
    moved = ((1 + beta * h) ** 3 + 0.5) / (3 * EI * beta**3) * Q + a * (M - cap * lean)
    r = winkler.lateral(PILE, Q, Linear(25_000), h, cap, moment=M)
    found = r.head_displacement, r.head_rotation, r.head_moment
    assert found == approx((moved, -lean, M - cap * lean), rel=1e-3)


def test_fourth_order_convergence():
    errors = [
        winkler.lateral(PILE, 100, Linear(25_000), element=h).head_displacement / 0.004 - 1
        for h in (0.8, 0.4, 0.2)
    ]
    assert -np.diff(np.log2(np.abs(errors))) == approx([4, 4], abs=0.15)


def test_layers_against_collocation():
    def beam(s, v):  # both layers, each mapped onto s from 0 to 1
        upper = [*v[1:4], -50 * np.tanh(100 * v[0]) / 1e5]
        lower = [*v[5:8], -400 * np.tanh(200 * v[4]) / 1e5]
        return np.vstack([3.3 * np.array(upper), 8.7 * np.array(lower)])

    def ends(a, b):
        return [a[2], a[3] - 200 / 1e5, *(b[:4] - a[4:]), b[6], b[7]]

    exact = solve_bvp(beam, ends, np.linspace(0, 1, 50), np.zeros((8, 50)), tol=1e-8)
    layers = [
        Layer(0, 3.3, 18, reaction=lambda z, y: 50 * np.tanh(100 * y)),
        Layer(3.3, 20, 18, reaction=lambda z, y: 400 * np.tanh(200 * y)),
    ]
    pile = Pile(0.5, 12, EI=1e5)
    r = winkler.lateral(pile, 200, Ground(layers, None))
    assert exact.success and 3.3 in r.depth
    assert r.head_displacement == approx(exact.y[0, 0], rel=1e-3)

    def hidden(z, y):  # the same ground, with a jump that the mesh has to find
        return np.where(z < 3.3, *(layer.reaction(z, y) for layer in layers))

    assert winkler.lateral(pile, 200, hidden).head_displacement == approx(exact.y[0, 0], rel=2e-3)


@pytest.mark.parametrize("n", [0, 0.1, 1 / 3, 0.5])
def test_power_laws_follow_their_similarity_rule(n):
    loads = np.array([0.5 if n else 20, 50, 200])
    r = winkler.lateral(PILE, loads, PowerLaw(300 * 100**n, n))
    exponents = np.diff(np.log(r.head_displacement)) / np.diff(np.log(loads))
    assert exponents == approx(4 / (1 + 3 * n), rel=2e-3 if n else 1e-2)
    assert np.abs(r.deflection[:, -1]).max() < 1e-6 * r.head_displacement[-1]


def test_a_post_in_plastic_soil_fails_by_turning():
    capacity = (math.sqrt(2) - 1) * 100 * 4
    soil = ElasticPlastic(1e5, 100)
    assert winkler.lateral(POST, 0.995 * capacity, soil).max_moment > 0
    with pytest.raises(PileError, match="above the capacity of the ground") as caught:
        winkler.lateral(POST, [100, 200], soil)
    assert float(str(caught.value).split()[-2]) == approx(capacity, rel=3e-3)
    with pytest.raises(PileError, match=r"capacity of the ground.* (400|399\.\d) kN"):
        winkler.lateral(POST, 401, soil, head="fixed")


def test_softening_says_that_it_did_not_converge():
    soil = Tabulated([0.001, 0.002], [100, 10])
    assert winkler.lateral(POST, 90, soil).head_displacement == approx(90 / 1e5, rel=2e-3)
    with pytest.raises(PileError, match="did not converge at 150 kN; the largest load carried"):
        winkler.lateral(POST, 150, soil)


def test_a_gap_closes():
    soil = Tabulated([0.01, 0.02], [0, 1000])
    r = winkler.lateral(POST, 400, soil, head="fixed")
    assert r.head_displacement == approx(0.011, rel=1e-3)


@pytest.mark.parametrize("seed", range(25))
def test_equilibrium_in_random_ground(seed):
    rng = np.random.default_rng(seed)
    pile = Pile.solid(rng.uniform(0.4, 2), rng.uniform(12, 60), 3e7)
    levels = [0, *np.sort(rng.uniform(0, 40, 3)), 60]
    laws = [
        winkler.MatlockClay(rng.uniform(15, 90), 0.01),
        winkler.APISand(rng.uniform(28, 42), 2e4),
        ElasticPlastic(10 ** rng.uniform(3, 6), 300),
        PowerLaw(2000, rng.uniform(0.2, 1)),
    ]
    layers = [
        Layer(*levels[i : i + 2], 19, reaction=laws[j]) for i, j in enumerate(rng.permutation(4))
    ]
    loads, h = rng.uniform(-200, 200, 4) * pile.diameter**2, rng.choice([0, 3.0])
    head = ["free", "fixed", 1e5][seed % 3]
    r = winkler.lateral(pile, loads, Ground(layers, 2), h, head, element=0.05)
    buried = r.depth >= 0
    z, p = r.depth[buried], r.reaction[:, buried]
    assert np.trapezoid(p, z) == approx(loads, abs=0.01 * np.abs(loads).max())
    assert r.shear[:, 0] == approx(loads, rel=1e-4)
    assert np.trapezoid(r.shear, r.depth) == approx(-r.head_moment, abs=1e-3 * r.max_moment.max())
    default = winkler.lateral(pile, loads, Ground(layers, 2), h, head)
    assert default.head_displacement == approx(r.head_displacement, rel=2e-3)
    assert default.max_moment == approx(r.max_moment, rel=2e-3)


def test_shapes_signs_and_zero():
    soil = lambda depth, y: 2000 * np.sqrt(y)  # noqa: E731
    r = winkler.lateral(PILE, [[0, 50], [-50, 100]], soil)
    assert r.deflection.shape == (2, 2, len(r.depth))
    assert r.head_displacement[0, 0] == 0
    assert r.head_displacement[1, 0] == approx(-r.head_displacement[0, 1])
    assert isinstance(winkler.lateral(PILE, 0, soil).max_moment, float)


def test_a_yielded_pile_warns():
    with pytest.warns(PileWarning, match="above the yield moment of 50"):
        winkler.lateral(Pile(0.5, 40, EI=1e5, yield_moment=50), 100, Linear(25_000))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"loads": math.nan}, "load is nan"),
        ({"height": -1}, "height is -1 m"),
        ({"head": "pinned"}, "'pinned'"),
        ({"head": -5}, "head is -5"),
        ({"moment": [1, 2, 3]}, "2 loads and 3 moments"),
        ({"element": 1e-9}, "10,000 elements"),
        ({"element": 100}, "element is 100 m"),
        ({"loads": np.ones(1000), "element": 0.005}, "too many at once"),
        ({"pile": Pile(0.5, 40)}, "no EI"),
        ({"reaction": 5000}, "must be a law"),
        ({"reaction": Linear(0)}, "largest load carried is 0 kN"),
        ({"reaction": lambda z, y: -y}, "finite number, 0 or more"),
        ({"reaction": lambda z, y: min(y, 1)}, "np.minimum"),
        ({"reaction": winkler.APISand(35, 2e4)}, "effective stress"),
        ({"reaction": winkler.APIClayFriction(20)}, "a law for friction"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(PileError, match=message):
        winkler.lateral(**{"pile": PILE, "loads": [10, 20], "reaction": Linear(1e4), **change})
