"""The thousand sites and the game take short cuts. Each must agree with a reader's own code."""

import json
import re

import numpy as np
import pytest
from pytest import approx

from pilelib import PileError, capacity
from pilelib.teaching import Prices, Site
from pilelib.teaching._chapters import project
from pilelib.teaching._site.game import Game
from pilelib.teaching._site.study import Plan, Study, drilled, survey

SEEDS, TRIED = range(16), np.arange(3, 41)


@pytest.fixture(scope="module")
def sites():
    return survey(SEEDS)


def calculated(site, log):
    return capacity.profile(site.pile(20), log, lengths=TRIED).ultimate_load


def from_the_foot(R, needed):
    length = 40
    while length > 3 and R[length - 3] >= needed and R[length - 4] >= needed:
        length -= 1
    return length


def by_hand(site, places, factor, extra, test):
    curves, ratio = [calculated(site, site.borehole(x)) for x in places], 1
    if test == "one":
        length = from_the_foot(curves[0], 2.5 * 1500)
        ratio = np.sqrt(site.load_test(places[0], length).load.max() / curves[0][length - 3] / 0.84)
    own = [from_the_foot(ratio * R, factor * 1500) for R in curves]
    lengths = [np.ceil(np.interp(x, places, own) - 1e-9) for x in site.columns]
    lengths = [L + extra * (x not in places) for L, x in zip(lengths, site.columns, strict=True)]
    return site.build(np.minimum(lengths, 40))


@pytest.mark.parametrize(
    ("places", "rule"), [([15, 45, 65], (2, 3, "none")), ([25, 65], (1.5, 0, "one"))]
)
def test_the_study_is_the_rule_applied_site_by_site(sites, places, rule):
    study, plan = Study(sites), Plan(len(places), *rule)
    outcomes = [by_hand(Site(seed), places, *rule) for seed in SEEDS]
    assert study.lengths(plan).tolist() == [list(each.lengths) for each in outcomes]
    assert study.build(plan).failures.tolist() == [each.failures for each in outcomes]
    assert project.total(study, plan) == approx(np.mean([each.cost for each in outcomes]))
    assert project.failing(study, plan) == approx(100 * np.mean([o.failed for o in outcomes])) != 0


def test_every_log_of_the_study_is_the_one_that_is_sold(sites):
    for seed in (5, 6, 10, 11, 13):  # with lenses, and a channel
        site = Site(seed)
        sold = [calculated(site, site.borehole(x)) for x in site.columns]
        assert sites.calculated[seed] == approx(np.array(sold))


def test_a_blind_length_meets_a_factor_where_every_log_would_show_it(sites):
    least = [
        min(calculated(site, site.borehole(x))[22 - 3] for x in site.columns)
        for site in map(Site, SEEDS)
    ]
    assert 0 < Study(sites).meets(Plan(0, 0, 22), 2) == np.mean(np.array(least) >= 3000) < 1


def test_the_holes_are_spread_and_never_share_a_column():
    assert [drilled(n) for n in (1, 2, 4)] == [[4], [2, 6], [1, 3, 5, 7]]
    assert [len(set(drilled(n))) for n in range(9)] == list(range(9))


def test_the_best_plan_follows_the_prices(sites):
    study = Study(sites)
    assert study.best(0, Prices(failure=0)).extra == 3
    safe = study.best(0, Prices(failure=1e9)).extra
    failures = [sum(Site(seed).build(L).failures for seed in SEEDS) for L in (safe - 1, safe)]
    assert failures[0] > failures[1] == 0


def test_a_perfect_test_takes_the_sites_share_out_of_the_scatter(sites):
    wide = Study(sites, 0.55)
    assert wide.true / wide.common[:, None, None] == approx(
        sites.true / Study(sites).common[:, None, None]
    )
    free = (wide.tested < 7500) & (sites.tested < 7500)  # of the jack's limit
    assert (wide.tested / wide.true)[free] == approx((sites.tested / sites.true)[free], rel=0.05)
    for seed in SEEDS:
        found = wide.lengths(Plan(8, 2, 0, "perfect"))[seed, 0]
        assert found == from_the_foot(sites.calculated[seed, 0] * wide.common[seed], 3000 * 0.84)


def test_the_game_holds_what_the_site_would_sell():
    page, site = Game(["</script> 10"])._repr_html_(), Site("</script> 10")
    (states,) = json.loads(re.search('class="pl-sites">(.*?)</script>', page)[1])["sites"]
    for column, length in ((1, 12), (4, 24), (6, 40)):
        x, at = site.columns[column], length - 3
        assert states["tested"][column][at] == site.load_test(x, length).load.max()
        true = site.build(length).capacities[column]
        assert 0 <= true / 1500 - states["true"][column][at] < 0.1
        R = calculated(site, site.borehole(x))[at]
        assert 0 <= R / 1500 - states["borehole"][column]["factor"][at] < 0.1
        assert states["sounding"][column]["covers"] == int(site.sounding(x).bottom - 2.4)
    assert states["needed"] == list(site.build(20).needed)


@pytest.mark.parametrize("seeds", [[], 7, "team 3", [None]])
def test_a_game_needs_a_list_of_seeds(seeds):
    with pytest.raises(PileError, match="seed"):
        Game(seeds)


def test_the_game_warns_of_a_lens_only_where_the_formula_feels_it():
    (states,) = Game([10])._sites  # at B it is from 23.2 to 24.8 m, and the pile is 0.6 m wide
    assert states["borehole"][1]["nearLens"] == [21, 22, 23, 24, 25]
    assert states["borehole"][6]["nearLens"] == states["sounding"][1]["nearLens"] == []


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (Plan(9, 2, 0), "holes is 9"),
        (Plan(3, 0, 0), "factor is 0"),
        (Plan(3, 2, 2.5), "whole metres"),
        (Plan(3, 2, 0, "yes"), "test is 'yes'"),
        (Plan(0, 2, 26, "one"), "test is 'one'"),
        (Plan(0, 2, 0), "lengths is 0 m"),
    ],
)
def test_a_plan_that_the_study_cannot_score_is_refused(sites, plan, message):
    with pytest.raises(PileError, match=message):
        Study(sites).build(plan)
