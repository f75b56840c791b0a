"""The hidden site: what it sells, what it hides, and what it charges."""

import hashlib
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from pilelib import Borehole, PileError, Stratum, capacity, design, loadtest, report
from pilelib._core.cautions import withheld
from pilelib.teaching import Prices, Site, plot_criteria, plot_log
from pilelib.teaching._chapters import evidence
from pilelib.teaching._site import ground
from pilelib.teaching._site.ground import COLUMNS, Ground

LENS, CHANNEL = 10, 13  # seeds


def V(values):
    return np.std(values) / np.mean(values)


@pytest.fixture(scope="module")
def grounds():
    return [Ground(str(seed)) for seed in range(400)]


def test_a_seed_gives_the_same_site_whatever_was_bought_before():
    fresh, used = Site(5), Site(5)
    used.sounding(30), used.borehole(60), used.load_test(10, 25), used.build(12)
    assert used.borehole(30).spt == fresh.borehole(30).spt != Site(6).borehole(30).spt
    assert used.load_test(30, 20) == fresh.load_test(30, 20)
    assert used.sounding(70).cpt == fresh.sounding(70).cpt
    assert list(used.build(20).capacities) == list(fresh.build(20).capacities)


def test_a_seed_may_be_written_in_any_usual_way():
    for seeds in ((7, "7", np.int64(7)), ("team 3", " team  3 ")):
        assert len({Site(seed).build(20).capacities[0] for seed in seeds}) == 1


def test_released_seeds_keep_their_sites():
    """This is a record of what classes have been given, and no evidence that it is right."""
    numbers = []
    for site in map(Site, (LENS, CHANNEL, "2027 team 3")):
        log, cone, test = site.borehole(15), site.sounding(42), site.load_test(5, 27)
        numbers += [log.spt.N, [s.bottom for s in log.strata], cone.cpt.qc, test.load]
        numbers.append(site.build(24).capacities.round())
    text = ",".join(f"{value:g}" for value in np.concatenate(numbers))
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == "9aa4a93d63b9"


def test_the_bill_by_hand():
    site = Site(CHANNEL, Prices(metre=2, borehole=30, sounding=7, load_test=500, failure=9000))
    site.borehole(5), site.borehole(5.01), site.borehole(6), site.sounding(5)
    site.load_test(5, 30), site.load_test(5, 30), site.load_test(5, 31)
    assert site.spent == 2 * 30 + 7 + 2 * 500
    outcome = site.build([5, 5, 30, 30, 30, 30, 30, 30.5])  # two stop in the clay
    assert (outcome.failures, list(outcome.failed)) == (2, [True] * 2 + [False] * 6)
    assert (outcome.piling, outcome.repairs, outcome.cost) == (381, 18_000, 1067 + 381 + 18_000)
    assert outcome.spare == 2 * (180.5 - outcome.needed[2:].sum())
    assert site.spent == 1067


@pytest.mark.parametrize("seed", [LENS, CHANNEL])
def test_a_pile_of_the_needed_length_just_holds(seed):
    site = Site(seed)
    needed = site.build(30).needed
    just, short = site.build(needed), site.build(needed - 1)
    assert (just.failures, just.spare, short.failures, short.spare) == (0, 0, 8, 0)
    assert just.capacities.min() >= 1500 > short.capacities.max()


def test_a_pile_that_fails_in_a_lens_has_no_spare_length():
    lengths = Site(11).build(30).needed
    lengths[2] = 25  # the lens there is from 24 to 26.4 m
    outcome = Site(11).build(lengths)
    assert (outcome.failures, outcome.spare) == (1, 0) and outcome.needed[2] < 24


@pytest.mark.parametrize("seed", [LENS, CHANNEL])
def test_the_truth_is_the_librarys_formula_in_the_true_ground(seed):
    site, hidden, lengths = Site(seed), Ground(str(seed)), np.arange(3.3, 40, 0.7)
    true = np.array([site.build(length).capacities for length in lengths]).T
    for i in (0, 1, 7):
        soils, N = (values[i].tolist() for values in hidden.truth(COLUMNS))
        strata = [
            Stratum(k / 10, (k + 1) / 10, "sand" if sand else "clay", N=N[k])
            for k, sand in enumerate(soils)
        ]
        R = capacity.profile(site.pile(20), Borehole(strata, 1), lengths=lengths).ultimate_load
        assert true[i] == approx(R * hidden.ratio(COLUMNS)[i])


def test_the_truth_scatters_as_the_book_found(grounds):
    found = evidence.bias_and_scatter(evidence.ratios("driven", "japan"))
    assert found == approx((ground.BIAS, ground.SCATTER), abs=0.005)
    ratios = np.array([hidden.ratio(COLUMNS)[:, 0] for hidden in grounds])
    assert (ratios.mean(), V(ratios)) == approx((0.84, 0.31), abs=0.025)
    tests = np.array([hidden.tested(COLUMNS, 1)[:, 0] for hidden in grounds])
    for other, own in ((np.roll(ratios, 1, axis=1), [0.15] * 2), (tests, [0.15, 0.15, 0.03])):
        assert np.log(ratios / other).std() == approx(np.linalg.norm(own), rel=0.05)
    assert V([hidden.common(0.55) for hidden in grounds]) == approx(0.52, abs=0.05)


def test_the_ground_and_its_counts_vary_as_the_chapter_says(grounds):
    x = np.array([30, 30 + 11 / 2, 30 + 24 / 2])
    true = np.array([hidden.truth(x)[1] for hidden in grounds])
    counted = np.array([hidden.blows(x, N) for hidden, N in zip(grounds, true, strict=True)])
    sand = true[:, :, 380:] / np.array([hidden._density for hidden in grounds])[:, None, None]
    clay = true[:, :, :80] / (1.5 + 0.13 * ground.MIDDLES[:80])
    errors = counted[:, :, 38:] / true[:, :, 383::10]
    assert (V(sand), V(clay), errors.mean()) == approx((0.2, 0.2, 1), abs=0.015)
    assert V(errors) == approx(np.hypot(0.25, 0.1), abs=0.01)
    assert np.cov(errors[..., 0].ravel(), errors[..., 5].ravel())[0, 1] == approx(0.01, abs=0.005)
    # At half the scale of fluctuation, the correlation is exp(−π/4).
    for a, b in (
        (sand[:, 0], sand[:, 1]), (clay[:, 0], clay[:, 2]),
        (sand[..., 5:], sand[..., :-5]), (clay[..., 12:], clay[..., :-12]),
    ):  # fmt: skip
        assert np.corrcoef(a.ravel(), b.ravel())[0, 1] == approx(np.exp(-np.pi / 4), abs=0.08)


def test_the_sand_stays_within_what_the_reader_is_told(grounds):
    levels = np.array([hidden.levels(np.arange(81.0)) for hidden in grounds])
    top, thickness = levels[..., 0], levels[..., 2] - levels[..., 1]
    assert top.min() >= 8 and top.max() <= 30 and thickness.max() < 4.3
    assert thickness[thickness > 0].min() > 0.99
    features = np.array([hidden.feature for hidden in grounds])
    assert list(thickness.any(axis=1)) == list(features == "lens")
    assert [np.mean(features == f) for f in ("lens", "channel")] == approx([1 / 3] * 2, abs=0.07)
    relief = np.ptp(top, axis=1)
    assert relief[features == "channel"].mean() > relief[features == ""].mean() + 3


def test_a_sounding_finds_the_sand_and_stops_short_of_a_deep_lens():
    site = Site(LENS)
    log, cone = site.borehole(15), site.sounding(15)
    assert [s.soil for s in log.strata] == ["clay", "sand", "clay", "sand"] and log.bottom == 45
    assert len(cone.strata) == 2 and cone.bottom == approx(log.strata[1].top + 4)
    # The library's own correlations see in the cone what was put there.
    (sand,), (N,) = (values[:, : cone.cpt.qc.size] for values in site._ground.truth(np.array([15])))
    seen = cone._slices
    at = np.searchsorted(seen.edges, cone.cpt.depth + 0.01) - 1
    assert np.mean((seen.cone.Ic[at] < 2.6) == sand) > 0.97
    assert np.median((seen.N[at] / N)[sand]) == approx(1, abs=0.15)


@pytest.mark.parametrize("length", [8, 20, 24, 26.35])
def test_a_load_test_plunges_at_the_test_piles_capacity(length):
    site, hidden, x = Site(LENS), Ground(str(LENS)), np.array([15.0])
    test, beside = site.load_test(15, length), site.build(length).capacities[1]
    shown = hidden.ratio(x, "test pile") * hidden.error("jack", x, 0.03) / hidden.ratio(x)
    assert test.load.max() == approx(beside * shown.item(), abs=0.6)
    assert test.load[-1] == test.load[-2] and test.settlement[-1] > 0.1
    assert 0.9 < loadtest.ten_percent(test, site.pile(length)).load / test.load.max() <= 1
    assert test.settlement[-3] < 0.06  # with a fifteenth of the load still to come


def test_a_strong_pile_outlasts_the_jack():
    test = Site(2).load_test(35, 40)
    assert test.load.max() == 7500 and test.settlement.max() < 0.06


def test_the_books_methods_take_its_records_and_never_call_them_measured():
    site = Site(2)
    log, cone, test, pile = (
        site.borehole(35),
        site.sounding(35),
        site.load_test(35, 18),
        site.pile(18),
    )
    with withheld():
        assert list(capacity.compare(pile, cone).results) == ["japan", "api", "cpt"]
        foundation = design.Foundation(pile, [(0, 0)])
        assert design.check(foundation, log, [design.Case("service", 9000)]).status == "fails"
        pages = [report.capacity(pile, log).html, report.load_test(test, pile=pile).html]
    figures = plot_log(log), plot_log(cone), plot_criteria(test.envelope, [loadtest.chin(test)])
    for page in [*pages, *(figure._repr_html_() for figure in figures)]:
        assert "(synthetic)" in page and "(measured)" not in page
    assert all("Synthetic site 2" in page for page in pages)


def test_a_site_shows_only_what_was_bought():
    def shown(seed):
        return Site(seed)._repr_html_().replace(f"site {seed}", "")

    assert shown(LENS) == shown(CHANNEL)
    site = Site("<b>")
    site.borehole(0)
    assert "A borehole at 0 m" in repr(site) and "<b>" not in site._repr_html_()
    site.columns[0] = 70
    assert site.columns[0] == 5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Site(None), "seed is None; it must be a whole number, or some text"),
        (lambda: Site(7.5), "seed is 7.5"),
        (lambda: Site(True), "seed is True"),
        (lambda: Site(" "), "seed is ' '"),
        (lambda: Site(1, {"metre": 5}), "prices"),
        (lambda: Prices(failure=-1), "failure is -1 credits"),
    ],
)
def test_a_bad_site_is_refused(call, message):
    with pytest.raises(PileError, match=message):
        call()


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("borehole", [81], "x is 81 m; it must be from 0 to 80"),
        ("sounding", ["C"], "x is 'C'"),
        ("borehole", [np.nan], "finite"),
        ("load_test", [20, 45], "length is 45 m; it must be from 3 to 40"),
        ("build", [[20] * 7], "7 values.*each of the 8 columns"),
        ("build", [[20] * 7 + [20_000]], "lengths is 20000 m"),
        ("build", [None], "lengths is None"),
    ],
)
def test_a_bad_order_is_refused_and_costs_nothing(method, arguments, message):
    site = Site(1)
    with pytest.raises(PileError, match=message):
        getattr(site, method)(*arguments)
    assert site.spent == 0


@pytest.mark.parametrize(("page", "spent"), [("brief", 100), ("teaching", 300)])
def test_the_term_projects_code_runs(page, spent):
    text = (Path(__file__).parents[2] / "book" / f"{page}.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], names)
    assert names["site"].spent == spent
