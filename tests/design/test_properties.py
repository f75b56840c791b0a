"""What must hold on any site. The sites are synthetic, and seeded."""

import math
from dataclasses import replace

import numpy as np
import pytest
from grounds import layered
from pytest import approx

from pilelib import Pile, design, group

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
RANK = {"fails": 0, "not checked": 1, "passes": 2}


@pytest.fixture(params=range(10))
def site(request):
    rng = np.random.default_rng(request.param)
    D, L = rng.uniform(0.4, 1), rng.uniform(12, 25)
    bottoms = [*np.sort(rng.uniform(2, L - 1, 2)), *(L + np.cumsum(rng.uniform(1.5, 3, 2))), 90]
    soils = rng.choice(["sand", "clay"], 5).tolist()
    counts = [rng.uniform(*((12, 50) if soil == "sand" else (3, 20))) for soil in soils]
    log = layered(*zip(bottoms, soils, counts, strict=True), water=rng.uniform(0, 4))
    xy = group.grid(rng.integers(2, 5), rng.integers(2, 4), D * rng.uniform(3, 4))
    xy = xy[rng.integers(0, 2) :]  # some lack a corner
    head, height = rng.choice(["fixed", "pinned"]).item(), rng.choice([0, 0, 2])
    pile = Pile.pipe(D, D / 45, L, 205e6, 315e3)
    cap = design.Foundation(pile, xy - xy.mean(axis=0), head=head, height=height)
    V = len(xy) * D * rng.uniform(300, 700)
    cases = [
        design.Case("service", V),
        design.Case("wind", V * rng.uniform(-0.3, 1), V / 12, V * rng.uniform(-0.3, 0.5), "short"),
    ]
    return cap, log, cases


def test_forces_and_moments_balance(site):
    cap, log, cases = site
    v, (x, y) = design.check(cap, log, cases, 0.04), cap.positions.T
    for case in cases:
        r, near = v.cases[case.name], {"abs": 1e-5 * cases[0].down}
        assert r.axial_loads.sum() == approx(case.down, **near)
        assert r.side_loads.sum() == approx(case.side, **near)
        assert r.axial_loads @ x + r.head_moments.sum() == approx(case.moment, **near)
        assert r.axial_loads @ y == approx(0, **near)


@pytest.mark.parametrize("fill", [0, 20])
def test_more_load_never_helps(site, fill):
    cap, log, cases = site
    more = [replace(c, down=1.4 * c.down, side=1.4 * c.side, moment=1.4 * c.moment) for c in cases]
    before, after = (design.check(cap, log, each, 0.04, fill) for each in (cases, more))
    assert RANK[after.status] <= RANK[before.status] and after.settlement >= before.settlement
    earlier = {(row.name, row.case): row for row in before.checks}
    for row in after.checks:
        if old := earlier.get((row.name, row.case)):
            assert RANK[row.status] <= RANK[old.status]
            # On a floating pile, more load lifts the neutral plane, and so takes some drag away.
            assert row.used >= old.used or (fill and row.case == "service")


def test_more_fill_never_settles_less(site):
    cap, log, cases = site
    found = [design.check(cap, log, cases[:1], 0.04, fill).settlement for fill in (0, 5, 40)]
    assert found[0] < found[1] < found[2]


def test_a_softer_layer_within_reach_settles_more(site):
    cap, log, cases = site
    base = design.check(cap, log, cases[:1], 0.04)
    reached = [s for s in log.strata if s.bottom > base.raft.level and s.top < base.raft.reach]
    assert reached
    for stratum in reached:
        middle = (stratum.top + stratum.bottom) / 2
        weaker = design.check(cap, log.change(middle, N=stratum.N / 2), cases[:1], 0.04)
        if stratum.top > cap.pile.length or weaker.raft.level == base.raft.level:  # see the docs
            assert weaker.settlement >= base.settlement * (1 - 1e-9)
        softer = {"CR": 0.4} if stratum.soil == "clay" else {"modulus": 400 * stratum.N}
        found = design.check(cap, log.change(middle, **softer), cases[:1], 0.04)
        assert found.settlement >= base.settlement
        if stratum.bottom > cap.pile.length:  # every layer under the tips matters
            assert found.raft.settlement > base.raft.settlement


def test_to_cut_a_stratum_in_two_changes_nothing(site):
    cap, log, cases = site
    L = cap.pile.length
    whole, cut = (
        design.check(cap, each, cases[:1], 0.04) for each in (log, log._with(L - 0.5, L + 1))
    )
    assert [row.used for row in cut.checks] == approx([row.used for row in whole.checks], rel=0.01)


def test_an_unmade_check_never_passes(site):
    cap, log, cases = site
    L, pile = cap.pile.length, cap.pile
    lacking = [
        (replace(cap, pile=replace(pile, yield_moment=None)), log, cases, 0.9),
        (
            cap,
            replace(log, strata=[s for s in log._with(0, L + 1).strata if s.top < L]),
            cases,
            0.9,
        ),
        (cap, log._with(L + 0.5, L + 6, N=None), cases, 0.9),
        (cap, log, cases[1:], 0.9),
        (cap, log, cases, None),
    ]
    for v in (design.check(*given) for given in lacking):
        assert v.status != "passes" and "not checked" in {row.status for row in v.checks}
        for row in v.checks:
            assert bool(row.why) == (row.status == "not checked")
            assert row.status != "passes" or row.found <= row.limit
            assert row.status != "passes" or not math.isnan(row.used)
