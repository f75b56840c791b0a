"""The tilting cap, against Chang's equations and OpenSeesPy."""

import math

import cases
import numpy as np
import pytest
from pytest import approx

from pilelib import Pile, PileError, PileWarning, group, winkler
from pilelib.group import _bounds, _lateral, _layout
from pilelib.winkler._tied import Piles

PILE, SPRINGS, SIX = Pile.solid(0.8, 30, 25e6), winkler.Linear(16_000), group.grid(3, 2, 2.4)
LINEAR = {"stiffness": 4e5, "multiplier": 1, "axial_load": 0}


def shadows(xy):
    return _lateral.in_rows(PILE, *_layout.checked(PILE, xy))


@pytest.mark.parametrize(
    ("head", "moment", "sway", "tilt", "outer", "at_head"),
    [
        ("fixed", 3000, 4.562, 0.4951, 475.3, -260.5),
        ("fixed", 0, 4.066, 0.1986, 190.6, -305.0),
        ("free", 3000, 7.467, 0.3255, 312.5, 0),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_linear_case_solved_by_hand(head, moment, sway, tilt, outer, at_head, sign):
    loads = {"side": sign * 1200, "moment": sign * moment, "head": head}
    r = group.tilting_cap(PILE, 12_000, SPRINGS, positions=SIX + 50, **loads, **LINEAR)
    assert (sign * 1000 * r.sway, sign * 1000 * r.tilt) == approx((sway, tilt), rel=3e-4)
    assert r.axial_loads[::2] == approx(2000 + sign * outer * np.array([-1, 0, 1]), abs=0.1)
    assert r.head_moments == approx([sign * at_head] * 6, abs=0.1)
    assert r.side_loads == approx([sign * 200] * 6)
    assert r.head_displacement == approx(0.005)
    assert r.settlements == approx(r.axial_loads / 4e5)


# From peers_cap.py: sway (mm), tilt (mrad) and settlement (mm); then each row's axial load, side
# load and moment at the head, front row first.
OPENSEES = [
    ([26.652, 1.586, 4.790],
     [[1505.7, 1041.1, 453.2], [211.7, 131.1, 107.2], [-509.5, -357.7, -307.5]]),
    ([18.582, 2.4252, 0.7966],
     [[1119.6, 195.0, -814.5], [144.9, 86.1, 69.0], [-255.2, -156.8, -125.1]]),
    ([28.391, 1.2263, 4.696],
     [[1398.1, 1024.0, 577.9], [116.1, 73.3, 60.6], [0, 0, 0]]),
    ([27.524, 1.6167, 4.799],
     [[1514.7, 1042.8, 442.5], [210.9, 130.8, 108.3], [-524.9, -369.1, -316.7]]),
]  # fmt: skip


@pytest.mark.parametrize(("loads", "theirs"), list(zip(cases.ON_THE_CAP, OPENSEES, strict=True)))
def test_nonlinear_springs_against_opensees(loads, theirs):
    r = cases.cap(*loads)
    assert 1000 * np.array([r.sway, r.tilt, r.head_displacement]) == approx(theirs[0], rel=0.002)
    for ours, expected in zip(
        (r.axial_loads, r.side_loads, r.head_moments), theirs[1], strict=True
    ):
        assert ours[::-2] == approx(expected, abs=0.01 * max(np.abs(expected)) + 1e-9)


def test_a_load_towards_minus_x_puts_the_other_row_in_front():
    ahead, back = cases.cap(6000, 900, 1500, "fixed"), cases.cap(6000, -900, -1500, "fixed")
    assert back.side_loads == approx(-ahead.side_loads[::-1])
    assert back.axial_loads == approx(ahead.axial_loads[::-1])


def test_one_row_carries_the_moment_in_its_heads():
    r = group.tilting_cap(PILE, 100, SPRINGS, positions=[(0, 0), (0, 4)], moment=600, **LINEAR)
    beta = (16_000 / (4 * PILE.EI)) ** 0.25
    assert r.head_moments == approx([300, 300]) and r.axial_loads == approx([50, 50])
    assert r.tilt == approx(300 / (PILE.EI * beta), rel=1e-3)


def test_three_pinned_piles_are_found_by_statics():
    xy = np.array([(0, 0), (3, 0), (0, 6)])
    r = group.tilting_cap(PILE, 900, SPRINGS, positions=xy, moment=600, head="free", **LINEAR)
    assert r.axial_loads == approx([100, 500, 300])
    assert _bounds.by_the_rule(xy, 900, 600) == approx([100, 500, 300])


def test_a_lopsided_layout_is_told():
    xy = [(0, 0), (-3, 0), (-6, 0), (2.4, 9)]
    with pytest.warns(PileWarning, match="would twist"):
        group.tilting_cap(PILE, 900, SPRINGS, positions=xy, side=600, stiffness=4e5)


@pytest.mark.parametrize(
    ("down", "side", "moment", "head", "message"),
    [
        (13_000, 0, 0, "fixed", "beyond the 12[0-9]{3} kN of all"),
        (-12_000, 0, 0, "fixed", "beyond the -1[01][0-9]{3} kN"),
        (6000, 0, 30_000, "free", "tips over"),
        (6000, 50_000, 0, "fixed", "ground fails"),
    ],
)
def test_loads_that_cannot_be_carried(down, side, moment, head, message):
    with pytest.raises(PileError, match=message):
        cases.cap(down, side, moment, head)


def test_a_row_at_its_limit_sheds_load_and_says_so():
    with pytest.warns(PileWarning, match="shed load"):
        r = cases.cap(9500, 0, 4400, "free")
    assert r.axial_loads.sum() == approx(9500)
    assert r.axial_loads @ group.grid(3, 2, 3 * 0.6096)[:, 0] == approx(4400)


def test_a_pinned_row_cannot_take_a_moment():
    with pytest.raises(PileError, match="tips over"):
        group.tilting_cap(PILE, 100, SPRINGS, positions=[(0, 0)], moment=9, head="free", **LINEAR)


def test_a_bare_reaction_needs_a_stiffness():
    with pytest.raises(PileError, match="Give a Ground, or stiffness="):
        group.tilting_cap(PILE, 100, SPRINGS, positions=SIX)


def test_a_cap_held_level_has_changs_moment():
    beta = (16_000 / (4 * PILE.EI)) ** 0.25
    xy, share = group.grid(2, 1, 4), np.array([0.85, 1]) ** 0.75
    at_heads = 400 * share / share.sum() / (2 * beta * np.array([0.85, 1]) ** 0.25)
    axial, largest = _bounds.held_level(
        Piles(PILE, SPRINGS, 0, "fixed", 0), xy, (0, 400, 100), shadows(xy)
    )
    assert largest == approx(at_heads, rel=1e-3)
    assert axial == approx(np.array([-1, 1]) * (100 + at_heads.sum()) / 4, rel=1e-3)


def test_the_soils_limit_against_rigid_piles():
    clay = winkler.ElasticPlastic(1e5, 100)  # 3,000 kN on each pile, if it slides
    pair, one = group.grid(2, 1, 2.4), np.zeros((1, 2))

    def factor(xy, side, moment, head):
        return _bounds.side_factor(Piles(PILE, clay, 0, head, 0), xy, side, moment, shadows(xy)[0])

    turning = (math.sqrt(2) - 1) * 30
    assert factor(pair, 100, 999, "fixed") == approx(1.2 * 30)
    assert factor(pair, 100, 999, "free") == approx(1.2 * turning, rel=0.01)
    assert factor(one, 100, 0, "fixed") == approx(turning, rel=0.01)
    assert factor(one, 0, 100, "fixed") == approx(30**2 / 4, rel=0.01)


@pytest.mark.parametrize(("rows", "columns", "length"), [(2, 2, 10), (2, 1, 20), (1, 1, 20)])
def test_a_free_standing_pile_buckles_as_eulers_column(rows, columns, length):
    xy = group.grid(rows, columns, 3)
    found = _bounds.buckling_load(PILE, winkler.Linear(1e11), xy, 10, "fixed")
    assert found == approx(math.pi**2 * PILE.EI / length**2, rel=0.05)


def test_a_buried_pile_buckles_on_the_springs_of_its_shadow():
    found = _bounds.buckling_load(PILE, SPRINGS, SIX, 0, "free")
    assert found == approx(math.sqrt(0.3 * 16_000 * PILE.EI), rel=0.03)  # Hetényi's free end


@pytest.mark.parametrize(("slenderness", "share"), [(0.1, 1), (0.5, 0.843), (1, 0.540), (2, 0.196)])
def test_perrys_formula_gives_curve_c(slenderness, share):
    assert _bounds.column_strength(1000, 1000 / slenderness**2) == approx(1000 * share, abs=0.6)
