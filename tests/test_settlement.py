import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from pilelib import Pile, PileError, PileWarning, settlement, winkler
from pilelib.units import TF

SP1 = Pile(0.8128, 30, EA=8.70e5 * TF)
ENDLESS = Pile(0.8128, 900, EA=SP1.EA)


@pytest.mark.parametrize("m", [0, 0.5, 1])
@pytest.mark.parametrize("n", [0.1, 0.5, 1])
@pytest.mark.parametrize("kv", [0, 3000])
def test_the_finite_pile_against_shooting(m, n, kv):
    ks, tip = 30 / 0.003**n / 15**m, 0.002

    def slope(x, state):
        return -state[1] / SP1.EA, -SP1.perimeter * ks * x**m * state[0] ** n

    start = tip, kv * math.pi * 0.4064**2 * tip**n
    head, load = solve_ivp(slope, (30, 0), start, rtol=1e-10, atol=1e-14).y[:, -1]
    assert settlement.solve(SP1, load, ks, m, n, kv).head_displacement == approx(head, rel=2e-3)


@pytest.mark.parametrize("n", [0, 0.2, 0.5, 0.999999, 1])
@pytest.mark.parametrize("limit", [None, 20])
def test_the_formula_against_a_very_long_pile_on_springs(n, limit):
    ks, loads = 40 / 0.01**n, [500, 3000]
    law = lambda x, v: np.minimum(ks * v**n, limit or np.inf)  # noqa: E731
    numerical = winkler.axial(ENDLESS, loads, law)
    r = settlement.semi_infinite(SP1, loads, ks, n, depth=numerical.depth, friction_limit=limit)
    assert r.head_displacement == approx(numerical.head_displacement, rel=2e-3)
    assert r.displacement == approx(numerical.displacement, abs=2e-3 * r.head_displacement[1])
    assert r.force == approx(numerical.force, abs=6)
    assert SP1.perimeter * np.trapezoid(r.friction, r.depth) == approx(
        loads, rel=0.02 if n else 0.05
    )


def test_table_4():
    ks, fu, load = 40 * TF, 2 * TF, 500 * TF
    T = settlement.characteristic_length(SP1, ks)
    phi, strain = fu / (ks * T**0.5), load / SP1.EA
    Zy = strain / phi - 2 / 3**0.5 * phi**0.5
    r = settlement.semi_infinite(SP1, load, ks, friction_limit=fu)
    assert r.yield_depth == approx(Zy * T)
    assert r.head_displacement == approx(T * (phi**2 + strain * Zy - phi * Zy**2 / 2))


def test_the_active_length_and_no_load():
    r = settlement.semi_infinite(SP1, [0, 330 * TF], 40 * TF, depth=[0, 30, 99, 100])
    assert not r.force[0].any() and r.active_length[0] == 0
    assert r.force[1, 1] / r.force[1, 0] == approx(0.34, abs=0.005)
    assert r.displacement[1, 2] > 0 == r.displacement[1, 3]
    assert settlement.semi_infinite(SP1, 100, 1e4, n=1).active_length == math.inf
    assert settlement.head_settlement(SP1, 100, 5, n=1e-9, friction_limit=50) > 0


@pytest.mark.parametrize(("m", "n"), [(0, 0), (0, 0.5), (1, 0.5), (1, 1)])
def test_similarity_against_the_solver(m, n):
    e, ks = settlement.similarity(m, n), 40 / 0.01**n
    v = settlement.solve(ENDLESS, 1000, ks, m, n).head_displacement
    other = Pile(ENDLESS.diameter, 900, EA=2 * SP1.EA)
    load = 1000 * 2**e.stiffness * 3**e.soil * 5**e.settlement
    assert settlement.solve(other, load, 3 * ks, m, n).head_displacement == approx(5 * v, rel=3e-3)


def test_the_dimensionless_form_scales_back():
    T, kv = settlement.characteristic_length(SP1, 50, m=1), 1e4
    rho = kv * SP1.tip_area * T**0.5 / SP1.EA
    w = settlement.dimensionless(3000 / SP1.EA, 30 / T, m=1, rho=rho).head_displacement
    assert w * T == approx(settlement.solve(SP1, 3000, 50, m=1, kv=kv).head_displacement, rel=1e-3)


@pytest.mark.parametrize("n", [0, 0.3, 0.5, 1])
def test_the_fit_recovers_a_curve_below_yield(n):
    loads = np.linspace(0, 4000, 9)
    v = (loads / math.sqrt(2 * SP1.EA * SP1.perimeter * 5000**n * 30 / (1 + n))) ** (2 / (1 + n))
    v[-1] *= 3
    found = settlement.fit(SP1, loads, v, yield_load=3500)
    assert (found.n, found.ks, found.count) == approx((n, 30 * 5000**n, 7), rel=1e-4, abs=1e-6)


def test_table_1_at_yield():
    rows = [(0.8128, 7.25e5, 200, 9.3), (1.2, 2.99e6, 310, 9.0), (1.2, 2.99e6, 400, 7.3)]
    fits = [settlement.fit(Pile(D, 30, EA=EA * TF), P * TF, v / 1000, 0.5) for D, EA, P, v in rows]
    assert [f.ks / TF for f in fits] == approx([18.1, 7.5, 17.1], abs=0.05)


def test_warnings():
    for method in (settlement.head_settlement, settlement.solve):
        method(SP1, 2000, 400, ultimate_load=3000)
        with pytest.warns(PileWarning, match="two thirds"):
            method(SP1, 2001, 400, ultimate_load=3000)
    with pytest.warns(PileWarning, match="rebound exceeds"):
        assert settlement.residual_settlement(SP1, 1, 400, 1e4) == 0
    with pytest.warns(PileWarning, match="best n is 0"):
        settlement.fit(SP1, [1, 2, 3], [0.001, 0.008, 0.027])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: settlement.head_settlement(SP1, -1, 400), "load is -1 kN"),
        (lambda: settlement.head_settlement(SP1, 1, 0), "ks is 0"),
        (lambda: settlement.head_settlement(SP1, 1, 400, n=1.5), "n is 1.5"),
        (lambda: settlement.head_settlement(Pile(1, 9), 1, 400), "no EA"),
        (lambda: settlement.solve(SP1, 1, 400, m=-1), "m is -1"),
        (lambda: settlement.solve(SP1, 9000, 40, n=0), "capacity"),
        (lambda: settlement.fit(SP1, [1, 2], [0.001, 0.002]), "at least 3"),
        (lambda: settlement.fit(SP1, [1, 2], [0.001]), "pair up"),
        (lambda: settlement.fit(SP1, 3000, 9.7, 0.5), "settlement is 9.7 m"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(PileError, match=message):
        call()
