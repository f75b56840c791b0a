import numpy as np
import pytest

from pilelib import Borehole, Pile, PileError, PileWarning, Stratum, capacity, downdrag, winkler
from pilelib.teaching._chapters.foundation import fhwa_example
from pilelib.units import FOOT, KIP

approx = pytest.approx
PILE = Pile(0.5, 20, EA=8e6, shape="square")


def test_the_fhwa_example():
    found = fhwa_example()
    assert (found.depth / FOOT, found.max_force / KIP) == approx((53.9, 486.6), abs=0.05)


def test_friction_that_grows_with_depth():
    found = downdrag.neutral_plane(PILE, 0, lambda depth: 3 * depth)
    assert (found.depth, found.max_force) == approx((20 / np.sqrt(2), 600), rel=1e-4)


def test_a_strong_tip_puts_the_plane_at_the_tip():
    found = downdrag.neutral_plane(PILE, 400, 30, tip_load=9000)
    assert (found.depth, found.max_force, found.tip_load) == approx((20, 1600, 1600))


def test_a_load_above_capacity_has_no_plane():
    with pytest.raises(PileError, match="no neutral plane"):
        downdrag.neutral_plane(PILE, 1500, 30, tip_load=200)


def test_the_solver_tends_to_the_hand_method_as_the_ground_settles():
    springs = winkler.ElasticPlastic(1e5, 30), winkler.ElasticPlastic(1e5, 200)
    r = winkler.axial(PILE, 400, *springs, ground_settlement=lambda z: 0.3 * (1 - z / 20))
    assert r.force.max() == approx(900, rel=0.01)
    assert r.head_displacement == approx(0.3 * (1 - 8.33 / 20), rel=0.01)


def test_fill_gives_no_support_but_does_drag():
    strata = [Stratum(0, 10, "fill", unit_weight=18), Stratum(10, 30, "sand", N=30)]
    found = downdrag.from_borehole(PILE, 100, Borehole(strata, None))
    assert np.interp(10, found.depths, found.force) == approx(100 + 2 * 0.3 * 900, rel=1e-3)


def test_friction_may_be_a_pair_but_not_a_spring():
    assert downdrag.neutral_plane(PILE, 0, (0, 60)).max_force == approx(600)
    with pytest.raises(PileError, match="a depth alone"):
        downdrag.neutral_plane(PILE, 0, lambda depth, u: 30)


def test_a_pull_in_settling_ground_has_the_friction_of_a_pull():
    c = capacity.axial(PILE, Borehole([Stratum(0, 30, "sand", N=15)], None))
    with pytest.raises(PileError, match="capacity"):
        winkler.axial(PILE, -1.05 * c.uplift_load, c.ground, ground_settlement=lambda z: 0)


def test_the_force_rises_to_the_plane_and_falls_to_the_tip():
    found = downdrag.neutral_plane(PILE, 400, 30, tip_load=200)  # 60 kN for each metre
    assert np.interp([0, 5, 10, 20], found.depths, found.force) == approx([400, 700, 800, 200])
    assert (found.load, found.drag_force, found.tip_load) == approx((400, 500, 200))


def test_a_load_at_capacity_has_its_plane_at_the_head():
    found = downdrag.neutral_plane(PILE, 1400, 30, tip_load=200)
    assert (found.depth, found.drag_force) == approx((0, 0), abs=1e-6)
    with pytest.raises(PileError, match="above the 1400 kN"):
        downdrag.neutral_plane(PILE, 1400.1, 30, tip_load=200)


def test_the_floor_on_friction_drags_but_does_not_support():
    log = Borehole([Stratum(0, 12, "fill", unit_weight=18), Stratum(12, 30, "sand", N=12)], None)
    # Eight metres of 40 kPa on a perimeter of 2 m, and 3,600 kPa on a quarter of a square metre.
    assert downdrag.from_borehole(PILE, 1539, log).max_force > 1539
    with pytest.raises(PileError, match="above the ultimate load of 1540 kN"):
        downdrag.from_borehole(PILE, 1541, log)


def test_a_drag_that_yields_the_section_is_told_with_its_depths():
    weak = Pile.square(0.5, 20, 3e7, 3400)  # it yields at 850 kN
    with pytest.warns(PileWarning, match="reaches 900 kN, and the section yields at 850"):
        (note,) = downdrag.neutral_plane(weak, 400, 30, tip_load=200).notes
    assert note.kind == "yield" and note.depths[0] == approx((7.5, 9.17), abs=0.02)
