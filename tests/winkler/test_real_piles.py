"""Thrust, steps, free height, multipliers and settling ground, against independent solutions."""

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from pilelib import Pile, PileError, PileWarning, lateral, winkler
from pilelib.winkler import ElasticPlastic, Ground, Layer, Linear, Scaled

approx = pytest.approx
PILE, BED = Pile(0.5, 30, EI=1e5), Linear(25_000)


def test_a_prescribed_deflection():
    r = winkler.lateral(PILE, reaction=BED, displacements=[0.025, 0, -0.004])
    assert r.load == approx([625, 0, -100], rel=1e-3)


@pytest.mark.parametrize("head", ["free", "fixed", 5e4])
def test_deflection_and_load_are_inverses(head):
    clay = Ground([Layer(0, 30, 18, reaction=winkler.MatlockClay(30, 0.015))], 0)
    given = {"height": 1, "head": head, "axial_load": 800, "moment": 20}
    moved = winkler.lateral(PILE, [50, 120], clay, **given).head_displacement
    found = winkler.lateral(PILE, None, clay, displacements=moved, **given)
    assert found.load == approx([50, 120], rel=2e-3)


def test_thrust_on_a_free_length():
    r = winkler.lateral(PILE, 100, BED, 3, axial_load=1500)
    assert r.head_displacement == approx(0.0505, abs=5e-5)
    ground = np.searchsorted(r.depth, 0)
    assert r.moment[ground] == approx(300 + 1500 * (r.head_displacement - r.deflection[ground]))
    assert r.head_moment == approx(0, abs=0.01)


@pytest.mark.parametrize("P", [-3000, 6000])
def test_thrust_on_springs_that_yield_against_collocation(P):
    def slopes(z, s):
        return [s[1], s[2] / 1e5, s[3] - P * s[1], -80 * np.tanh(s[0] / 0.004)]

    z = np.linspace(0, 30, 300)
    ends = lambda top, tip: [top[2], top[3] - 120, tip[2], tip[3]]  # noqa: E731
    exact = solve_bvp(slopes, ends, z, np.zeros((4, 300)), tol=1e-6, max_nodes=10**5)
    r = winkler.lateral(PILE, 120, lambda z, y: 80 * np.tanh(y / 0.004), axial_load=P)
    assert exact.success and r.head_displacement == approx(exact.y[0, 0], rel=2e-3)
    assert r.max_moment == approx(abs(exact.y[2]).max(), rel=2e-3)


def test_buckling_is_refused():
    # A long beam with a free end on springs k buckles at √(k·EI), which is 50,000 kN (Hetényi).
    assert winkler.lateral(PILE, 1, BED, axial_load=49_000).head_displacement > 0
    with pytest.raises(PileError, match=r"buckles at about (5e\+04|4\.99\de\+04|5\.00\de\+04)"):
        winkler.lateral(PILE, 0, BED, axial_load=60_000)
    with pytest.raises(PileError, match="buckles before 200 kN"):
        winkler.lateral(PILE, 200, ElasticPlastic(25_000, 40), 3, axial_load=1500)


def test_thrust_uses_up_the_yield_moment():
    pile = Pile.square(0.5, 30, 2e7, yield_stress=4000)  # 83 kN·m, and 1,000 kN
    assert not winkler.lateral(pile, 100, BED).notes
    with pytest.warns(PileWarning, match="42 kN·m that the axial load leaves"):
        winkler.lateral(pile, 100, BED, axial_load=500)


def test_a_stepped_pile_sideways():
    pile = Pile.stepped([Pile(0.5, 3, EI=2e5), Pile(0.5, 27, EI=1e5, yield_moment=100)])
    assert winkler.lateral(pile, 100, BED).head_displacement == approx(0.00353, abs=5e-6)
    with pytest.warns(PileWarning, match="yield moment of 100"):
        winkler.lateral(pile, 250, BED)
    with pytest.raises(PileError, match="uniform pile"):
        lateral.elastic(pile, 100, 1e4)


def test_a_stepped_pile_with_a_free_height_pushed_down():
    sections = [Pile(0.8, 8, EA=9e6), Pile(0.5, 12, EA=3e6)]
    K = 5e4
    for section in reversed(sections):  # each stands on the spring that the last one makes
        rate = np.sqrt(section.perimeter * 1e4 / section.EA)
        t, Z = np.tanh(rate * section.length), section.EA * rate
        K = Z * (K + Z * t) / (Z + K * t)
    pile, exact = Pile.stepped(sections), 1000 / K + 1000 * 4 / 9e6
    r = winkler.axial(pile, 1000, Linear(1e4), Linear(5e4), height=4)
    assert (r.head_displacement, r.depth[0]) == approx((exact, -4), rel=1e-3)
    back = winkler.axial(pile, None, Linear(1e4), Linear(5e4), height=4, displacements=exact)
    assert back.load == approx(1000, rel=1e-3)


def test_a_multiplier_on_a_ground_a_law_and_a_function():
    pile, law = Pile.pipe(0.8, 0.02, 20, 210e6), winkler.MatlockClay(30, 0.015)
    for ground in (
        Ground([Layer(0, 20, 18, reaction=Scaled(law, 0.8))], 0),
        Scaled(Ground([Layer(0, 20, 18, reaction=law)], 0), 0.8),
    ):
        assert winkler.lateral(pile, 150, ground).head_displacement == approx(0.0161, abs=5e-5)
    assert winkler.q_z(Scaled(lambda u: 1000 * u, 0.5), pile, 0.1) == approx(50)
    with pytest.raises(PileError, match="a law for reaction="):
        winkler.axial(pile, 100, Scaled(law, 0.8))


def test_cyclic_curves_and_constants_that_vary():
    def p(law, weight, y, depth=2):
        ground = Ground([Layer(0, 20, weight, reaction=law)], None)
        return winkler.p_y(ground, Pile(0.6, 20), depth, y)

    soft = winkler.MatlockClay(20, 0.02, cyclic=True)
    assert p(soft, 8, 0.27) == approx(33.3, abs=0.05)
    assert p(soft, 8, 1.0, depth=10) == approx(0.72 * 9 * 20 * 0.6)
    assert p(winkler.APISand(35, 22_000, cyclic=True), 10, 0.005) == approx(131.0, abs=0.1)
    assert p(winkler.APISand((34, 44), 22_000, cyclic=True), 10, 0.005) == approx(131.0, abs=0.1)
    assert p(winkler.StiffClay(100, lambda z: 0.0025 * z), 19, 0.015) == approx(180.0, abs=0.05)
    sand = Ground([Layer(0, 20, 10, friction=winkler.APISandFriction((0.2, 0.6), 200))], None)
    assert winkler.t_z(sand, Pile(0.6, 20), 10, 0.1) == approx(40)


@pytest.mark.parametrize("P", [0, 800, -300])
def test_settling_ground_on_linear_springs(P):
    # With s = s0·(1 − z/L) and no tip, the slip w = u − s obeys w″ = λ²·w.
    pile, s0 = Pile(1.0, 20, EA=4e6, shape="square"), 0.02
    top, tip = s0 / 20 - P / 4e6, s0 / 20  # w′ at each end
    slip_at_head = (tip - top * np.cosh(2)) / (0.1 * np.sinh(2))
    r = winkler.axial(pile, P, Linear(1e4), ground_settlement=lambda z: s0 * (1 - z / 20))
    assert r.head_displacement == approx(s0 + slip_at_head, rel=1e-3)
    assert r.load == approx(P, abs=1e-6)


def test_settling_ground_leaves_the_capacity_alone():
    pile = Pile(0.5, 20, EA=8e6, shape="square")
    springs = ElasticPlastic(1e4, 30), ElasticPlastic(5e4, 200)

    def settled(depth):
        return max(0.2 * (1 - depth / 15), 0)

    assert winkler.axial(pile, 1399, *springs, ground_settlement=settled).head_displacement > 0.19
    with pytest.raises(PileError, match="to 1400 kN"):
        winkler.axial(pile, 1410, *springs, ground_settlement=settled)
    with pytest.raises(PileError, match="function of depth"):
        winkler.axial(pile, 100, *springs, ground_settlement=0.1)


def test_a_root_law_holds_the_lower_pile_still_in_settling_ground_too():
    pile, law = Pile.pipe(0.3, 0.008, 70, 205e6), winkler.PowerLaw(400, 0.5)
    exact = (200 / np.sqrt(2 * pile.EA * pile.perimeter * 400 / 1.5)) ** (4 / 3)  # Yokoyama
    r = winkler.axial(pile, 200, law, ground_settlement=lambda z: 0.01)
    assert r.head_displacement - 0.01 == approx(exact, rel=5e-3)
    r = winkler.axial(
        pile, 500, winkler.PowerLaw(100, 0.2), ground_settlement=lambda z: 0.02 * max(1 - z / 12, 0)
    )
    assert (r.force.max(), r.head_displacement) == approx((745, 0.0102), rel=0.01)  # by relaxation


def test_a_force_that_yields_the_thin_section_warns():
    thick, thin = (Pile.square(B, 10, 2e7, yield_stress=1e4) for B in (0.5, 0.2))
    assert not winkler.axial(Pile.stepped([thick, thin]), 500, Linear(1e4)).notes
    with pytest.warns(PileWarning, match="yields at 400 kN"):
        winkler.axial(Pile.stepped([thin, thick]), 500, Linear(1e4))


@pytest.mark.parametrize("height", [3e-4, 2e-3, 0.05])
def test_a_tiny_height(height):
    r = winkler.lateral(PILE, 100, BED, height, axial_load=1)
    assert r.head_displacement == approx(((1 + height / 2) ** 3 + 0.5) / 375, rel=1e-3)  # Chang


def test_a_head_held_past_buckling_warns():
    with pytest.warns(PileWarning, match="held back"):
        winkler.lateral(PILE, None, BED, 15, displacements=0.05, axial_load=1500)
