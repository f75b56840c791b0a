import math

import pytest
from pytest import approx

from pilelib import Pile, PileError, winkler
from pilelib.winkler import Ground, Layer, Linear, Tabulated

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
