import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid

from pilelib import Pile, PileError, PileWarning, lateral
from pilelib.units import KGF_CM2, KGF_CM3, TF

PILE = Pile(0.6096, 28.7, EI=22260 * TF, yield_moment=112.5 * TF)
CLAY = lateral.Clay(qu=2 * TF)
SAND = lateral.Sand(N=15, unit_weight=9)


def test_the_papers_example_from_its_raw_inputs():
    r = lateral.analyse(PILE, CLAY, height=0.5, head="free")
    assert r.beta == approx(0.251, abs=5e-4)
    assert r.ultimate_load / TF == approx(28.22, abs=0.005)
    assert r.plastic_depth == approx(6.05, abs=0.01)
    assert r.ultimate_deflection == approx(0.26125, rel=0.003)
    assert r.deflection(20 * TF) == approx(0.142, abs=5e-4)
    assert r.moment_below_ground(20 * TF) / TF == approx(66.0, abs=0.05)
    kh = lateral.back_calculate_kh(PILE, [20 * TF] * 2, [0.099, 0.142], height=0.5)
    assert kh / KGF_CM3 == approx([0.14, 0.08], abs=0.005)


@pytest.mark.parametrize("soil", [CLAY, SAND], ids=["clay", "sand"])
@pytest.mark.parametrize("head", ["free", "fixed"])
@pytest.mark.parametrize("h", [0, 0.5, 4])
def test_ultimate_state_by_direct_integration(soil, head, h):
    r = lateral.analyse(PILE, soil, h, head)
    B, EI, My = PILE.diameter, PILE.EI, PILE.yield_moment
    z = np.linspace(-h, r.plastic_depth, 200_001)
    Kp = (1 + np.sin(np.radians(SAND.phi))) / (1 - np.sin(np.radians(SAND.phi)))
    p = 9 * TF * B * (z > 1.5 * B) if soil is CLAY else 3 * Kp * 9 * B * z.clip(0)
    V = r.ultimate_load - cumulative_trapezoid(p, z, initial=0)
    M = cumulative_trapezoid(V, z, initial=0) - (My if head == "fixed" else 0)
    assert V[-1] == approx(0, abs=0.01)
    assert M[-1] == approx(My, rel=1e-4)
    base, lean = My / (2 * EI * r.beta**2), My / (EI * r.beta)
    expected = base + lean * (z[-1] + h) + np.trapezoid(M * (z + h), z) / EI
    assert r.ultimate_deflection == approx(expected, rel=1e-4)


def test_sand_matches_the_papers_equations_14_and_17():
    B, EI, My = PILE.diameter, PILE.EI, PILE.yield_moment
    for head, h, M0 in [("free", 1.5, 0), ("fixed", 0, My)]:
        r = lateral.analyse(PILE, SAND, h, head)
        b, D = r.beta, r.plastic_depth
        terms = D**2 * (5 * h + 4 * D) / 60 + D * (h + D) / (3 * b)
        terms += (3 * h + 4 * D) / (6 * b**2) + 1 / (2 * b**3)
        expected = ((1 + b * (h + D)) ** 3 + 0.5) / (3 * EI * b**3) * r.ultimate_load
        expected -= (1 + b * D) ** 2 / (2 * EI * b**2) * M0
        expected -= 3 * SAND.Kp * 9 * B * D**2 / (2 * EI) * terms
        assert r.ultimate_deflection == approx(expected)


def test_parabolas_leave_along_changs_line_and_end_at_the_ultimate_point():
    rng = np.random.default_rng(1)
    for _ in range(50):
        soil = lateral.Clay(rng.uniform(20, 200))
        if rng.random() < 0.5:
            soil = lateral.Sand(rng.uniform(4, 50), rng.uniform(7, 20))
        h, head = rng.uniform(0, 3), str(rng.choice(["free", "fixed"]))
        r = lateral.analyse(PILE, soil, h, head)
        chang = lateral.elastic(PILE, 1e-6, r.k0, height=h, head=head)
        loads = [1e-6, r.ultimate_load]
        assert r.deflection(loads) == approx(
            [chang.head_displacement, r.ultimate_deflection], 1e-6, 0
        )
        assert r.moment_below_ground(loads) == approx([chang.moment_below_ground, 112.5 * TF], 1e-6)
        assert r.elastic_head_moment(1e-6) == approx(chang.head_moment)


def test_a_number_gives_a_number_and_an_array_keeps_its_shape():
    r = lateral.analyse(PILE, CLAY)
    assert type(r.deflection(0)) is float
    assert r.deflection(np.ones((2, 3))).shape == (2, 3)


def test_a_head_moment_beyond_yield_warns():
    r = lateral.analyse(Pile(0.6, 40, EI=2e5, yield_moment=100), lateral.Clay(60), head="fixed")
    assert r.head_yield_load == approx(2 * r.beta * 100)
    with pytest.warns(PileWarning, match="head yields"):
        r.elastic_head_moment(r.ultimate_load)


def test_both_conditions_of_use():
    with pytest.warns(PileWarning, match="uniform to 10 m.*10.04 m") as caught:
        lateral.analyse(PILE, CLAY, 0.5, uniform_depth=10)
    assert caught[0].filename == __file__
    with pytest.raises(PileError, match="too short.*18 m.*18.02 m"):
        lateral.analyse(Pile(0.6096, 18, EI=PILE.EI, yield_moment=PILE.yield_moment), CLAY, 0.5)


def test_a_parabola_that_bends_the_wrong_way_warns():
    with pytest.warns(PileWarning, match="wrong way"):
        lateral.analyse(PILE, lateral.Clay(300, k0=1000))


def test_a_given_stiffness_replaces_the_correlation():
    k0 = lateral.subgrade_modulus
    assert k0(PILE, lateral.Clay(999, Es=340 * TF)) * 0.6096 / TF == approx(352.7, abs=0.05)
    assert k0(PILE, lateral.Clay(20, k0=1234)) == 1234
    # Equation 20 by hand for N = 15: Es = 2400 tf/m².
    by_hand = 1.3 * 2400 / 0.91 * (2400 * 0.6096**4 / 22260) ** (1 / 12)
    assert k0(PILE, SAND) * 0.6096 / TF == approx(by_hand)
    assert k0(PILE, lateral.Sand(unit_weight=9, phi=30, Es=240 * KGF_CM2)) == approx(k0(PILE, SAND))


@pytest.mark.parametrize(
    ("N", "angles"), [(0, [20, 25, 30]), (4, [20, 25, 30]), (22, [32, 37, 42]), (54, [40, 45, 45])]
)
def test_friction_angles(N, angles):
    assert [lateral.friction_angle(N, e) for e in ("lower", "mean", "upper")] == approx(angles)


def test_a_mean_angle_above_the_upper_bound_warns():
    with pytest.warns(PileWarning, match="49.0°"):
        lateral.Sand(76, 18)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lateral.analyse(PILE, CLAY, 0.5).deflection([1, 280]), "280 kN.*ultimate.*276.7"),
        (lambda: lateral.analyse(PILE, CLAY).moment_below_ground(-1), "load is -1 kN"),
        (lambda: lateral.analyse(PILE, CLAY).deflection([1, np.nan]), "load is nan"),
        (lambda: lateral.analyse(PILE, CLAY).deflection("20"), "load is '20'"),
        (lambda: lateral.analyse(PILE, CLAY, head="pinned"), "'pinned'.*'free' or 'fixed'"),
        (lambda: lateral.analyse(PILE, CLAY, height=-1), "height is -1 m"),
        (lambda: lateral.analyse(PILE, "clay"), "Clay or Sand"),
        (lambda: lateral.analyse(Pile(1, 30, EI=1e5), CLAY), "no yield_moment"),
        (lambda: lateral.Clay(0), "qu is 0 kPa"),
        (lambda: lateral.Clay(20, Es=1, k0=1), "give one"),
        (lambda: lateral.Clay(20, nu=0.6), "nu is 0.6"),
        (lambda: lateral.Sand(0, 18), "no stiffness"),
        (lambda: lateral.Sand(10), "unit_weight is None"),
        (lambda: lateral.Sand(10, 18, phi=0.6), "phi is 0.6 degrees"),
        (lambda: lateral.Sand(10, 18, phi="best"), "'best'"),
        (lambda: lateral.Sand(unit_weight=18, k0=1e4), "without N"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(PileError, match=message):
        call()
