import numpy as np
import pytest
from pytest import approx

from pilelib import Pile, group, lateral, winkler
from pilelib._core.colours import COLOURS, PILE
from pilelib.teaching._chapters import capacity, foundation, raft
from pilelib.teaching._chapters.lateral import hinge_load
from pilelib.teaching._scene import BASE, SURFACE, Scene, arrows, lengths
from pilelib.units import TF


@pytest.mark.parametrize(("head", "hinges"), [("free", 1), ("fixed", 2)])
def test_the_drawn_pile_fails_at_broms_load(head, hinges):
    # Q·(h + 1.5B + Q/2pu) = My for each hinge, in tf and m.
    pu, arm = 9 * 0.6096, 0.5 + 1.5 * 0.6096
    by_hand = np.roots([1 / (2 * pu), arm, -hinges * 112.5]).max()
    pile = Pile(0.6096, 28.7, EI=22_260 * TF, yield_moment=112.5 * TF)
    assert hinge_load(pile, lateral.Clay(2 * TF), 0.5, head) / TF == approx(by_hand, rel=0.005)


def test_an_arrow_has_its_barbs_behind_its_tip_and_no_force_has_none():
    x, y = arrows([0, 5], 0, 0, [2, 0])
    assert y.shape == (1, 5) and y[0, 1] == 2 and y[0, 2] == y[0, 4] < 2 and x[0, 2] == -x[0, 4]


def test_a_light_force_can_be_seen_and_a_greater_one_is_longer():
    light = lengths([2, -1, 0.01, 0], full=100, longest=2)
    assert light[0] > -light[1] > 0.7 and not light[2:].any()
    assert lengths(100, full=100, longest=2) == approx(2)


def test_only_a_fixed_head_has_a_cap():
    scene = Scene("A pile", 20, 10, [])
    r = winkler.lateral(Pile(0.6, 20, EI=2e5), 100, winkler.Linear(1e4), head="fixed")
    for cap, wide in ((True, 4.4), (False, scene.width)):
        x, y = scene.bent(r, 100, 100, cap=cap)[scene.pile]
        assert np.ptp(x[y < SURFACE]) == approx(wide) and y.max() == approx(BASE)


def shown(explorer, **state):
    """The data of each filled shape, by its colour, and the read-outs."""
    found = explorer._view(**state)
    return {getattr(key, "fill", key): data for key, data in found.items()}


def test_the_capacity_lead_draws_the_shaft_and_the_tip_to_scale():
    drawn = shown(capacity.lead(), length=30, installation="driven")
    shaft, tip = (float(drawn[part][:-3].replace(",", "")) for part in ("Shaft", "Tip"))
    assert 1000 * max(drawn[COLOURS[2] + "aa"][0]) == approx(shaft, abs=1)
    assert 1000 * np.ptp(drawn[COLOURS[0] + "aa"][0]) == approx(tip, abs=1)


def test_a_plan_colours_each_pile_as_its_key_says():
    plan = foundation.Plan()
    drawn = plan.draw(np.array([2.1, 1, 1, 1, 0.5, 1, 1, 1, 1]), spacing=3)
    counts = [len(drawn[shape][0]) for shape in plan.classes]
    assert counts == [0, 1, 0, 7, 0, 0, 0, 1]  # the key reads 0.3, 0.6, 0.9, 1.1, 1.4, 1.7, 2.0
    assert drawn[plan.classes[1]][0].mean() == approx(drawn[plan.cap][0].mean())  # the centre


def test_the_drawn_cap_tilts_as_the_solved_one_does_times_its_magnification():
    pile = Pile.pipe(0.6, 0.014, 18, 205e6)
    springs = dict.fromkeys(("reaction", "friction", "tip"), winkler.Linear(8000))
    ground = winkler.Ground([winkler.Layer(0, 20, 18, **springs)], None)
    explorer = foundation.rows_explorer(pile, ground)
    solved = group.tilting_cap(pile, 7200, ground, positions=group.grid(3, 3, 1.8), side=900)
    assert "drawn 60 times their size" in explorer._axes
    for cap, tilt in (("held level", 0), ("free to tilt", solved.tilt)):
        x, y = shown(explorer, spacing=3, thrust=800, cap=cap)[PILE]
        assert (y[1] - y[0]) / (x[1] - x[0]) == approx(60 * tilt)


def test_the_rafts_shading_changes_where_its_stress_does():
    # Nine piles make a raft 5.2 m square at 17 m, and 7,200/(5.2 + z)² is 100 kPa at z = 3.29 m.
    drawn = shown(raft.explorer(Pile.pipe(0.6, 0.014, 18, 205e6), 800), side=3, gap=6)
    depths = (drawn[raft._SHADES[-1]][1] - SURFACE) * 40 / (BASE - SURFACE)
    assert (depths.min(), depths.max()) == approx((17, 20.29), abs=0.15)
    assert drawn["Stress added on top of the clay"] == f"{7200 / 12.2**2:.0f} kPa"
