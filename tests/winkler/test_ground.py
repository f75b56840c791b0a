import itertools
import math

import numpy as np
import pytest
from pytest import approx

from pilelib import Pile, PileError, PileWarning, winkler
from pilelib.winkler import (
    APIClay,
    APIClayFriction,
    APIClayTip,
    APISand,
    APISandFriction,
    APISandTip,
    ElasticPlastic,
    Ground,
    Layer,
    Linear,
    Tabulated,
)

PILE = Pile(1.0, 10, EA=1e7, EI=1e6)


def test_effective_stress_across_layers_and_the_water_table():
    ground = Ground([Layer(0, 4, 16), Layer(4, 10, 20)], water_table=3)
    assert ground.effective_stress([2, 4, 10]) == approx([32, 64 - 9.81, 184 - 7 * 9.81])


def test_a_pair_runs_from_the_top_of_its_layer_to_the_bottom():
    layers = [Layer(0, 4, 18, reaction=Linear(1)), Layer(4, 12, 18, reaction=Linear((100, 500)))]
    found = [winkler.p_y(Ground(layers, None), PILE, depth, 1) for depth in (3.9, 4, 10)]
    assert found == approx([1, 100, 400])


def test_sliver_layers_do_not_upset_the_solvers():
    law = {"reaction": Linear(1e4), "friction": Linear(1e4)}
    levels = [0, 1e-7, 0.1 + 0.2, 0.3000001, 10 - 1e-8, 12]
    ground = Ground([Layer(*levels[i : i + 2], 18, **law) for i in range(5)], None)
    for solve in (winkler.axial, winkler.lateral):
        whole = solve(PILE, 100, Linear(1e4)).head_displacement
        assert solve(PILE, 100, ground).head_displacement == approx(whole, rel=1e-3)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Ground([Layer(0, 4, 18), Layer(5, 9, 18)], 0), "Layer 2 .* leaves a gap"),
        (lambda: Ground([Layer(0, 4, 18), Layer(3, 9, 18)], 0), "overlaps"),
        (lambda: Ground([Layer(1, 4, 18)], 0), "must start at 0 m"),
        (lambda: Ground([], 0), "list of Layers"),
        (lambda: Ground([Layer(0, 4, 8)], 0), "total unit weight"),
        (lambda: Ground([Layer(0, 4, 18)], math.nan), "water_table is nan"),
        (lambda: Layer(4, 2, 18), "must be below top"),
        (lambda: Layer(0, 2, 1800), "unit_weight is 1800"),
        (lambda: Layer(0, 2, 18, tip=winkler.APISand(35, 1e4)), "a law for reaction"),
        (lambda: winkler.axial(PILE, 1, Ground([Layer(0, 9, 18)], 0)), "must reach the tip"),
        (lambda: winkler.axial(PILE, 1, Ground([Layer(0, 12, 18)], 0)), "no friction law"),
        (lambda: Linear(-1), "k is -1"),
        (lambda: Linear([1, 2, 3]), "3 values"),
        (lambda: winkler.PowerLaw(1, 2), "n is 2"),
        (lambda: winkler.APIClay(20, 2), "not per cent"),
        (lambda: Tabulated([1, 1], [2, 3]), "must increase"),
        (lambda: Tabulated([1, 2], [2]), "same length"),
        (lambda: winkler.p_y(Linear(1), PILE, 11, 0.1), "depth is 11 m"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(PileError, match=message):
        make()


def test_a_ground_given_once_supplies_its_tip():
    pile = Pile(0.6, 15, EA=4e6)
    laws = {"friction": ElasticPlastic(2e4, 30), "tip": ElasticPlastic(1e5, 1500)}
    ground, shaft = Ground([Layer(0, 20, 18, **laws)], 0), math.pi * 0.6 * 15 * 30
    assert winkler.axial_path(pile, ground, until=0.1).load.max() == approx(shaft + 1500)
    assert winkler.axial(pile, 2000, ground).tip_load == approx(2000 - shaft)
    assert winkler.axial_path(pile, ground, Linear(0), until=0.1).load.max() == approx(shaft)
    with pytest.warns(PileWarning, match="tip is None"):
        assert winkler.axial_path(pile, ground, None, until=0.1).load.max() == approx(shaft)


def test_a_tip_that_misses_its_layer_is_noted():
    upper = Layer(0, 12, 18, friction=Linear(1e4))
    ground = Ground([upper, Layer(12, 20, 18, friction=Linear(1e4), tip=Linear(1e5))], 0)
    with pytest.warns(PileWarning, match="0 to 12 m, which has no tip law"):
        r = winkler.axial(PILE, 100, ground)
    assert r.tip_load == 0 and "no tip law" in repr(r)
    assert not winkler.axial(PILE, -100, ground).notes
    assert not winkler.axial(PILE, 100, Ground([upper], 0)).notes


@pytest.mark.parametrize("boundary", [12.6, 2.7 + 9.9, 12.6 - 2e-15])
@pytest.mark.parametrize("length", [12.6, 2.7 + 9.9])
def test_a_tip_on_a_boundary_is_in_the_layer_below(boundary, length):
    upper = Layer(0, boundary, 18, friction=ElasticPlastic(1e4, 2), tip=ElasticPlastic(1e5, 50))
    ground = Ground([upper, Layer(boundary, 20, 18, tip=ElasticPlastic(1e5, 1000))], 0)
    pile = Pile(0.5, length, EA=4e6, shape="square")
    assert winkler.axial_path(pile, ground, until=0.1).load.max() == approx(1000 + 4 * 12.6)
    assert winkler.t_z(Linear(1e4), pile, boundary, 0.001) == approx(10)


def test_the_limits_of_the_api_friction():
    def peak(law, depth):
        return winkler.t_z(Ground([Layer(0, 30, 20, friction=law)], None), PILE, depth, 0.01)

    assert [peak(winkler.APISandFriction(0.5, 80), z) for z in (7, 9)] == approx([70, 80])
    # With σ′ = 200 kPa: ψ = 0.1 meets the cap α = 1, ψ = 0.5 is below it, and ψ = 2 is above 1.
    found = [peak(winkler.APIClayFriction(su), 10) / su for su in (20, 100, 400)]
    assert found == approx([1, 0.5 * 0.5**-0.5, 0.5 * 2**-0.25])
    sand = Ground([Layer(0, 30, 20, tip=winkler.APISandTip(40, 5000))], None)
    assert winkler.q_z(sand, PILE, 0.1) == approx(5000 * math.pi / 4)


def test_a_soft_clay_curve_in_stiff_clay_is_noted_where_the_pile_bends():
    def ground(top_su):
        laws = [winkler.MatlockClay(su, 0.01) for su in (top_su, 150)]
        return Ground([Layer(0, 20, 18, reaction=laws[0]), Layer(20, 30, 18, reaction=laws[1])], 0)

    pile = Pile(0.6, 25, EI=2e5)
    with pytest.warns(PileWarning, match="su reaches 150 kPa"):
        assert "soft clay" in winkler.lateral(pile, 100, ground(150)).notes[0]
    assert not winkler.lateral(pile, 100, ground(40)).notes


def random_site(seed, parts=1):
    """A pile in three layers, each of which is cut into so many parts at random depths."""
    rng, cuts = np.random.default_rng(seed), np.random.default_rng(parts)
    pile = Pile.pipe(rng.uniform(0.4, 1.2), 0.014, rng.uniform(10, 45), 2e8)
    layers = []
    for top, bottom in itertools.pairwise([0, *np.sort(rng.uniform(1, 40, 2)), 50]):
        is_clay, su, residual = rng.random() < 0.6, rng.uniform(15, 95, 2), rng.uniform(0.7, 1)
        levels = [top, *np.sort(cuts.uniform(top, bottom, parts - 1)), bottom]
        for ends in itertools.pairwise(levels):
            here = tuple(np.interp(ends, (top, bottom), su))
            clay = APIClay(here, 0.01), APIClayFriction(here, residual), APIClayTip(here)
            sand = APISand(35, 2e4), APISandFriction(0.4, 80), APISandTip(20, 5000)
            reaction, friction, tip = clay if is_clay else sand
            layers.append(Layer(*ends, 19, reaction=reaction, friction=friction, tip=tip))
    return pile, Ground(layers, 3)


@pytest.mark.parametrize("seed", range(15))
def test_more_layers_of_the_same_ground_give_the_same_answers(seed):
    def answers(parts):
        pile, ground = random_site(seed, parts)
        capacity = winkler.axial_path(pile, ground, until=0.12).load.max()
        pushed = winkler.axial(pile, 12 * pile.perimeter * pile.length, ground)
        bent = winkler.lateral(pile, 300 * pile.diameter**2, ground, height=1)
        return capacity, pushed.head_displacement, bent.head_displacement, bent.max_moment

    assert answers(2 + 3 * seed) == approx(answers(1), rel=2e-3)


@pytest.mark.parametrize("seed", range(30))
def test_the_peak_of_the_path_can_be_asked_for(seed):
    pile, ground = random_site(seed)
    path = winkler.axial_path(pile, ground, until=0.2 * pile.diameter)
    r = winkler.axial(pile, path.load.max(), ground)
    assert r.load == approx(path.load.max())
    assert r.head_displacement == approx(path.head_displacement[path.load.argmax()], rel=0.05)


@pytest.mark.parametrize("seed", range(10))
def test_the_error_estimate_holds_near_capacity(seed):
    pile, ground = random_site(seed)
    load = 0.98 * winkler.axial_path(pile, ground, until=0.2 * pile.diameter).load.max()
    r, fine = (winkler.axial(pile, load, ground, element=h) for h in (None, pile.length / 1500))
    assert r.head_displacement == approx(fine.head_displacement, rel=2 * r.mesh_error)
    assert r.mesh_error < 2e-3
