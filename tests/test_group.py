import math

import numpy as np
import pytest

from pilelib import Borehole, Pile, PileError, PileWarning, Stratum, group, winkler

approx = pytest.approx
PILE = Pile.solid(0.6, 20, E=3e7)


def test_a_rigid_pile_is_a_shaft_beside_a_punch():
    rigid, G = Pile(0.6, 20, EA=1e16), 1e4
    rm = (0.25 + 0.2 * (2.5 * 0.6 * 0.7 - 0.25)) * 20
    by_hand = 2 * math.pi * 0.6 * G * 20 / math.log(rm / 0.3) + 4 * 0.3 * 5 * G / 0.7
    assert group.pile_stiffness(rigid, G, 0.3, G_mid=0.6 * G, G_base=5 * G) == approx(by_hand)


def test_interaction_against_an_unloaded_pile_in_the_moving_ground():
    zeta = math.log(35 / 0.3)
    springs = winkler.Linear(1e4 / (0.3 * zeta)), winkler.Linear(4 * 0.3 * 1e4 / 0.7)
    loaded = winkler.axial(PILE, 1000, *springs)

    def ground(z):  # the tips do not interact
        return (
            math.log(35 / 1.8) / zeta * np.interp(z, loaded.depth, loaded.displacement) * (z < 20)
        )

    beside = winkler.axial(PILE, 0, *springs, ground_settlement=ground)
    pair = group.rigid_cap(PILE, 2000, [(0, 0), (0, 1.8)], 1e4, 0.3)
    assert pair.settlement == approx(loaded.head_displacement + beside.head_displacement, rel=1e-3)


def test_corners_take_most_and_far_piles_act_alone():
    loads = group.rigid_cap(PILE, 9000, group.grid(3, 3, 1.8), 1e4, 0.3).loads
    assert loads.sum() == approx(9000) and loads[0] > loads[1] > loads[4]
    far = group.rigid_cap(PILE, 4000, group.grid(2, 2, 40), 1e4, 0.3)
    assert far.settlement == approx(1000 / 229_550, rel=1e-4)


def test_a_cap_that_tilts_obeys_statics():
    g = group.rigid_cap(PILE, 900, [(0, 0), (3, 0), (0, 3)], 1e4, 0.3, at=(0.5, 1.5))
    assert g.loads == approx([300, 150, 450])
    with pytest.raises(PileError, match="tip over"):
        group.rigid_cap(PILE, 900, [(0, 0), (3, 0)], 1e4, 0.3, at=(1, 1))
    with pytest.warns(PileWarning, match="against the rest"):
        group.rigid_cap(PILE, 900, [(0, 0), (3, 0)], 1e4, 0.3, at=(4, 0))


@pytest.mark.parametrize(
    ("pile", "positions", "message"),
    [
        (PILE, [(0, 0), (5, 5), (0.5, 0)], "Piles 1 and 3 overlap"),
        (Pile.square(0.6, 20, 3e7), [(0, 0), (0.5, 0.5)], "overlap"),
        (PILE, [0, 2, 4], r"list \(x, y\)"),
    ],
)
def test_bad_layouts(pile, positions, message):
    with pytest.raises(PileError, match=message):
        group.rigid_cap(pile, 100, positions, 1e4, 0.3)


def test_a_block_is_the_same_however_it_is_turned():
    c, s = math.cos(math.pi / 6), math.sin(math.pi / 6)
    turned = group.grid(3, 3, 1.2) @ [[c, s], [-s, c]]
    assert group.block_capacity(Pile(0.4, 15), turned, 50) == approx(11_928)


def test_rows_on_linear_springs_against_chang():
    pile, positions = Pile(0.5, 30, EI=1e5), group.grid(4, 2, 2.0)
    g = group.lateral(pile, 800, positions, winkler.Linear(25_000))
    factors = np.repeat([0.5, 0.5, 0.625, 0.9], 2)
    stiffness = 4e5 * (factors * 25_000 / 4e5) ** 0.75  # 4·EI·β³
    assert g.multipliers == approx(factors)
    assert g.loads == approx(800 * stiffness / stiffness.sum(), rel=1e-3)
    assert g.head_displacement == approx(800 / stiffness.sum(), rel=1e-3)
    with pytest.raises(PileError, match="only from 3 up"):
        group.lateral(pile, 800, group.grid(2, 2, 1.0), winkler.Linear(25_000))
    with pytest.raises(PileError, match="cannot carry"):
        group.lateral(pile, 1e5, positions, winkler.ElasticPlastic(25_000, 50))


def test_a_wide_group_feels_a_soft_layer_that_one_pile_does_not():
    log = Borehole([Stratum(0, 23, "sand", N=30), Stratum(23, 50, "clay", N=3)], 0)
    assert not group.from_borehole(PILE, 500, log, [(0, 0)]).notes
    with pytest.warns(PileWarning, match="softer"):
        group.from_borehole(PILE, 8000, log, group.grid(4, 4, 2))
    with pytest.raises(PileError, match="of all the piles"):
        group.from_borehole(PILE, -3000, log, [(0, 0)])


@pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
def test_close_tips_on_a_firm_layer_settle_about_as_a_raft_on_it_does():
    pile = Pile(1.5, 10, EA=1e14)
    g = group.rigid_cap(pile, 25_000, group.grid(9, 9, 1.5), 200, 0.3, G_base=1e5)
    raft = 25_000 * 0.7 / (4 * 1e5 * 13.5 / math.sqrt(math.pi))  # a rigid punch of that area
    assert g.settlement == approx(raft, rel=0.15)
