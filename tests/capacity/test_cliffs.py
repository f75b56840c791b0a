"""A small change in N, or in the length, makes a small change in the capacity that governs."""

import numpy as np
import pytest
from grounds import layered

from pilelib import Pile, capacity

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
SOILS = ["sand", "silty sand", "gravel", "silt", "clay"]
EDGES = [4, 10, 30, 50]  # of the API's classes


def site(seed):
    dice = np.random.default_rng(seed)
    bases = [*np.cumsum(dice.uniform(1, 7, 5)).round(1), 45]
    counts = [dice.choice(EDGES) if dice.random() < 0.6 else dice.uniform(1, 60) for _ in bases]
    return list(zip(bases, dice.choice(SOILS, 6).tolist(), counts, strict=True)), dice.uniform(
        6, 30
    )


def governing(layers, length, how, times=1.0):
    log = layered(*((base, soil, times * N) for base, soil, N in layers))
    return capacity.compare(Pile(0.6, length), log, how).least


@pytest.mark.parametrize("how", ["driven", "bored"])
@pytest.mark.parametrize("seed", range(30))
def test_in_N(seed, how):
    low, middle, high = (governing(*site(seed), how, times) for times in (0.995, 1, 1.005))
    assert low <= middle <= high < 1.04 * low  # the steepest climb makes 3 % of 1 %


@pytest.mark.parametrize("how", ["driven", "bored"])
@pytest.mark.parametrize("seed", range(15))
def test_in_the_length_at_each_boundary(seed, how):
    layers, _ = site(seed)
    for base, _, _ in layers[1:-1]:
        short, long = (governing(layers, base + step, how) for step in (-0.002, 0.002))
        assert long == pytest.approx(short, rel=0.03)


@pytest.mark.parametrize("soil", SOILS)
def test_no_N_is_a_cliff_in_uniform_ground(soil):
    counts = np.geomspace(1, 70, 200)  # each is 2.2 % more than the last
    loads = np.array([governing([(40, soil, N)], 15, "driven") for N in counts])
    steps = loads[1:] / loads[:-1]
    assert steps.min() > 1 - 1e-9 and steps.max() < 1.07
