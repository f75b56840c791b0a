import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

from pilelib import Pile, PileError, uplift, winkler
from pilelib.units import KGF_CM2, TF

PILE = Pile.pipe(0.4, 0.009, 3, E=2.1e6 * KGF_CM2)
G, TAU = 400 * KGF_CM2, 4 * KGF_CM2
SOIL = uplift.Soil(G, TAU, 0.02, 0.5, 0.3)


@pytest.fixture(scope="module")
def curve():
    return uplift.pull(PILE, SOIL)


def stress(height, u, length=3, n=0.5, least_log=0):
    """Equations 10 to 12, written afresh."""
    rm = 0.3 + 2.7 * (height / length) ** 2
    ring = 0.5 * max(math.log(rm / 0.5), least_log) / G
    if u <= 0.02 * 0.3 + TAU * ring:
        return min(G * u / (0.2 * math.log(rm / 0.2)), TAU)
    start = max(
        0.02, (n * TAU * max(ring, 0) * 0.02**n / 0.3) ** (1 / (1 + n))
    )  # the rising branch
    strain = brentq(lambda g: 0.3 * g + ring * TAU * (0.02 / g) ** n - u, start, 1e3)
    return TAU * (0.02 / strain) ** n


def shoot(pile, tip):
    def slope(height, v):
        return v[1] / pile.EA, pile.perimeter * stress(height, v[0], pile.length)

    return solve_ivp(slope, (0, pile.length), (tip, 0), rtol=1e-8, atol=1e-13).y[:, -1]


@pytest.mark.parametrize("tip", [0.0002, 0.001, 0.0025, 0.004])
def test_before_softening_against_shooting(curve, tip):
    head, load = shoot(PILE, tip)
    assert curve.displacement_at(load) == approx(head, rel=2e-3)


@pytest.mark.parametrize("n", [0.2, 0.5, 3])
def test_after_softening_against_the_rigid_pile(n):
    c = uplift.pull(Pile(0.4, 3, EA=1e13), uplift.Soil(G, TAU, 0.02, n, 0.3))
    for u, load in zip(c.displacement[::20], c.load[::20], strict=True):
        wanted = 0.4 * math.pi * quad(stress, 0, 3, (u, 3, n), limit=200, epsrel=1e-5)[0]
        assert load == approx(wanted, abs=3e-3 * c.capacity)


def test_a_long_pile_fails_progressively_and_snaps_back():
    long = Pile(0.4, 20, EA=PILE.EA)
    c = uplift.pull(long, SOIL)
    assert c.capacity < 0.85 * c.rigid_capacity and c.snaps_back
    for i in (c.peak, c.peak + 30, -1):
        point = c.at(i)
        assert shoot(long, point.displacement[-1]) == approx(
            (c.displacement[i], c.load[i]), rel=3e-3
        )
    assert c.at(c.peak).state[[0, -1]].tolist() == ["softening", "elastic"]
    assert c.displacement_at(c.capacity) == approx(c.displacement[c.peak], rel=0.02)


def test_the_papers_pile(curve):
    assert curve.capacity == approx(math.pi * 0.4 * 3 * TAU) and not curve.snaps_back
    rise = curve.displacement_at(np.array([0, 50, 100, 120, 150]) * TF)
    assert 1000 * rise == approx([0, 1.05, 2.32, 3.06, 5.09], abs=0.01)
    assert curve.at_load(120 * TF).state[[0, -1]].tolist() == ["elastic", "plastic"]


def test_the_heave_meets_the_pile_and_dies_at_the_reach(curve):
    for i in range(0, len(curve.load), 7):
        point = curve.at(i)
        w = point.heave(np.linspace(0.2, 3.2, 61))
        assert w[0] == approx(point.head_displacement) and w[-5:] == approx(0, abs=1e-12)
        assert (np.diff(w) <= 1e-15).all()
    early, late = curve.at_load(50 * TF), curve.at(-1)
    assert early.heave(1.0) == approx(early.friction[0] * 0.2 / G * math.log(3))
    assert late.heave(1.0) == approx(late.friction[0] * 0.5 / G * math.log(3))
    assert SOIL.stress(late.band_slip / 0.3) == approx(late.friction[0], rel=1e-4)


def test_the_spring_against_the_equations():
    for depth in (0, 1.5, 2.9):
        u = np.geomspace(1e-4, 1, 40)
        found = winkler.t_z(uplift.ShearBand(SOIL, 3, 0.3), PILE, depth, u)
        assert found == approx([stress(3 - depth, x) for x in u], rel=2e-4)


def test_gauges_recover_the_friction(curve):
    point = curve.at_load(500)
    found = uplift.friction_from_gauges(PILE, point.depth, point.force)
    assert found == approx((point.friction[1:] + point.friction[:-1]) / 2, rel=0.01)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda c: c.displacement_at(1480), "above the uplift capacity of 1478"),
        (lambda c: c.displacement_at(-1), "load is -1"),
        (lambda c: c.at(1.5), "whole number"),
        (lambda c: c.at(0).heave(0.1), "radius is 0.1"),
        (lambda c: uplift.pull(PILE, SOIL, reach_tip=0.2), "inside the pile"),
        (lambda c: uplift.pull(PILE, SOIL, until=0.001), "to pass the peak"),
        (lambda c: uplift.pull(Pile(0.4, 3), SOIL), "no EA"),
        (lambda c: uplift.Soil(G, TAU, 0.005, 0.5, 0.3), "at least the yield strain"),
        (lambda c: uplift.Soil(G, TAU, 0.02, -1, 0.3), "n is -1"),
        (lambda c: uplift.friction_from_gauges(PILE, [2, 1], [1, 2]), "increase"),
        (lambda c: uplift.friction_from_gauges(PILE, [1, 2], [1]), "2 values"),
    ],
)
def test_bad_input(curve, call, message):
    with pytest.raises(PileError, match=message):
        call(curve)


@pytest.mark.parametrize("diameter", [0.4, 0.6, 2])
def test_the_default_reaches_grow_with_the_pile(diameter):
    c = uplift.pull(Pile.solid(diameter, 3, 3e7), uplift.Soil(G, TAU, 0.02, 0, 0.3))
    assert (c.law.reach_head, c.law.reach_tip) == approx((7.5 * diameter, 0.75 * diameter))
    assert c.capacity == approx(math.pi * diameter * 3 * TAU)


def test_a_brittle_ground_up_to_its_capacity():
    pile = Pile(0.74, 42.6, EA=4.41e6)
    c = uplift.pull(pile, uplift.Soil(77400, 123, 0.0215, 1.96, 0.025), 8.36, 0.48)
    rise = c.displacement_at(np.linspace(0, c.capacity, 20))
    assert (np.diff(rise) > 0).all() and rise[-1] == approx(c.displacement[c.peak], rel=1e-3)
    assert winkler.axial(pile, c.capacity, c.law).load == approx(c.capacity)


def test_eq_12f_as_printed():
    law, u = uplift.ShearBand(SOIL, 3, 0.3, negative_log=True), np.geomspace(1e-4, 1, 40)
    for depth in (0, 2.5, 3):
        wanted = [stress(3 - depth, x, least_log=-math.inf) for x in u]
        assert winkler.t_z(law, PILE, depth, u) == approx(wanted, rel=2e-4)
    c = uplift.pull(PILE, SOIL, negative_log=True)
    assert c.at(c.peak).state[-1] == "softening"  # as the paper's section 4.2 reports
    assert c.capacity / TF == approx(150, abs=0.5)
