import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_bvp

from pilelib import Pile, PileError, lateral

PILE = Pile(0.5, 60, EI=1e5)
K0 = 2e4


def boundary_value_solution(load, height, head):
    """Both parts of the beam by collocation, sharing no formula with the library."""
    EI, L = PILE.EI, PILE.length

    def beam(s, length, stiffness):  # y, y', M, V
        return length * np.array([s[1], s[2] / EI, s[3], -stiffness * s[0]])

    def slopes(t, s):
        return np.vstack([beam(s[:4], height, 0), beam(s[4:], L, K0 * PILE.diameter)])

    def ends(a, b):
        return [a[2 if head == "free" else 1], a[3] - load, *(b[:4] - a[4:]), b[6], b[7]]

    solved = solve_bvp(slopes, ends, np.linspace(0, 1, 800), np.zeros((8, 800)), tol=1e-5)
    assert solved.success
    return lambda z: np.where(
        z < 0, solved.sol(1 + np.minimum(z, 0) / (height or 1))[:4], solved.sol(z.clip(0) / L)[4:]
    )


@pytest.mark.parametrize("head", ["free", "fixed"])
@pytest.mark.parametrize("height", [0, 0.5, 6])
def test_profiles_match_a_numerical_solution(head, height):
    z = np.linspace(-height, 25, 5001)
    r = lateral.elastic(PILE, 80, K0, height=height, head=head, depth=z)
    y, slope, M, V = boundary_value_solution(80, height, head)(z)
    for ours, theirs in [(r.deflection, y), (r.rotation, slope), (r.moment, M), (r.shear, V)]:
        assert_allclose(ours, theirs, atol=1e-5 * abs(theirs).max())
    assert r.head_displacement == pytest.approx(y[0], rel=1e-5)
    assert r.head_moment == pytest.approx(-M[0], abs=1e-3)
    assert r.moment_below_ground == pytest.approx(M.max(), rel=1e-4)
    assert r.peak_depth == pytest.approx(z[M.argmax()], abs=0.01)
    assert np.trapezoid(r.reaction, z) == pytest.approx(80, rel=5e-3)


def test_several_loads_give_a_row_each():
    r = lateral.elastic(PILE, [0, 40, 80], K0, height=1)
    assert r.moment.shape == (3, r.depth.size)
    assert_allclose(r.deflection[:, 0], r.head_displacement)
    assert (r.depth[0], r.depth[-1]) == (-1, 60)


@pytest.mark.parametrize("head", ["free", "fixed"])
@pytest.mark.parametrize("height", [0, 3])
def test_back_calculation_recovers_the_modulus(head, height):
    y = boundary_value_solution(80, height, head)(np.array([-height], float))[0, 0]
    kh = lateral.back_calculate_kh(PILE, [80, 40], [y, y / 2], height=height, head=head)
    assert_allclose(kh, K0, rtol=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lateral.elastic(Pile(0.5, 5, EI=1e5), 80, K0), "too short.*5 m.*7.54 m"),
        (lambda: lateral.elastic(Pile(0.5, 50), 80, K0), "no EI"),
        (lambda: lateral.elastic(PILE, 80, -1), "k0 is -1 kN/m³"),
        (lambda: lateral.elastic(PILE, 80, K0, depth=[61]), "depth is 61 m"),
        (lambda: lateral.back_calculate_kh(PILE, 80, 0), "deflection is 0 m"),
        (lambda: lateral.back_calculate_kh(PILE, 0, 0.01), "load is 0 kN"),
        (lambda: lateral.back_calculate_kh(PILE, 80, 1e-3, height=5), "rigid ground"),
        (lambda: lateral.back_calculate_kh(PILE, 1, 0.4), "too short"),
        (lambda: lateral.back_calculate_kh(PILE, [1, 2], [0.1]), "2 loads and 1 deflections"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(PileError, match=message):
        call()
