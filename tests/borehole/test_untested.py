"""Ground that nobody tested: each rule, on both sides of its limit."""

import numpy as np
import pytest
from grounds import depths_of, friction_at, layered, said
from pytest import approx

from pilelib import Pile, PileError, capacity, downdrag, group, lateral, report, winkler
from pilelib.borehole import SPT, Sounding, Strengths

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
PILE = Pile.square(0.5, 20, 30e6, 40_000)


def at(log, name, depth):
    return getattr(log._slices, name)[np.searchsorted(log._slices.edges, depth) - 1]


def spt(counts):
    """By the depth to which each test belongs."""
    return SPT([z - 0.15 for z in counts], list(counts.values()))


def cone(top, bottom):
    depth = np.arange(top, bottom + 0.01, 0.1)
    return Sounding(depth, 0 * depth + 15_000, 0 * depth + 80)


def test_a_test_speaks_for_two_metres_and_is_bridged_for_five():
    log = layered((30, "sand", {}), spt=spt({1: 40, 9: 20, 11: 50}))
    assert [at(log, "N", z) for z in (2.95, 3.05, 7.05, 12.95, 13.05)] == [40, 20, 20, 50, 20]
    assert [at(log, "unknown", z) for z in (15.95, 16.05)] == [False, True]
    assert [(e.top, e.bottom) for e in log.estimates] == [(3, 7), (13, 16)]
    assert "20 to 50*, and unknown" in repr(log)


@pytest.mark.parametrize(
    ("seam", "other", "N"),
    [
        ("clay", "sand", 2),  # no clay was tested
        ("sand", "clay", 4),
        ("very soft clay", "sand", 0),
        ("gravel", "sand", 30),  # the least of its neighbours
        ("loose gravel", "sand", 4),
        ("firm clay", "clay", 4),
        ("very stiff clay", "clay", 15),
        ("medium dense gravel", "sand", 10),
        ("rock", "sand", 30),
    ],
)
def test_a_thin_run_takes_a_low_count(seam, other, N):
    log = layered((9, other, 40), (11, seam, {}), (30, other, 30))
    assert at(log, "N", 10) == N and not log._slices.unknown.any()


def test_the_nearest_like_soil_counts_but_fill_is_not_like_the_ground():
    layers = (3, "clay", 9), (9, "sand", 40), (10, "clay", {}), (30, "sand", 30)
    assert at(layered(*layers), "N", 9.5) == 9
    assert at(layered((3, "fill: clay", 9), *layers[1:]), "N", 9.5) == 2


def test_thin_strata_that_touch_are_one_run():
    log = layered((9, "sand", 40), (10, "clay", {}), (11.1, "silt", {}), (30, "sand", 40))
    assert log._slices.where(log._slices.unknown) == ((9, 11.1),)


@pytest.mark.parametrize("method", ["japan", "api"])
def test_unknown_ground_on_the_shaft_is_left_out_and_is_not_called_soft_or_loose(method):
    log = layered((3.3, "clay", {}), (6.6, "sand", {}), (40, "sand", 40))
    c = capacity.axial(PILE, log, method)
    assert friction_at(c, [2, 5]).tolist() == [0, 0]
    assert [(note.kind, note.depths) for note in c.notes] == [("unknown ground", ((0, 6.6),))]
    assert next(iter(c.constants)).rule == "none is counted in unknown ground"
    assert winkler.p_y(c.ground, PILE, 5, 0.01) == 0
    with pytest.raises(PileError, match=r"has no N or qu.*log.change\(3.35, N"):
        capacity.axial(PILE, layered((6.7, "clay", {}), (40, "sand", 40)), method)


@pytest.mark.parametrize(
    ("seams", "told"),
    [
        ([(21, 21.2)], []),  # half a diameter is 0.28 m
        ([(21, 21.3)], [(21, 21.3)]),
        ([(2, 4), (6, 8)], []),
        ([(2, 4), (6, 8), (9, 9.1)], [(2, 4), (6, 8), (9, 9.1)]),
    ],
)
def test_a_bridge_is_a_caution_where_it_matters(seams, told):
    layers = [row for top, bottom in seams for row in ((top, "sand", 40), (bottom, "gravel", {}))]
    assert (
        depths_of(capacity.axial(PILE, layered(*layers, (40, "sand", 40))), "unknown ground")
        == told
    )


def test_below_the_log_is_the_weakest_of_its_last_two_metres():
    def pressure(top):
        log = layered((top, "sand", 40), (top + 0.2, "sand", 10), (20.5, "sand", 40))
        return capacity.axial(Pile(1, 20), log).constants["tip pressure"]

    assert [pressure(18.3), pressure(18.4)] == approx([12_000, 300 * (1.5 * 40 + 3.5 * 10) / 5])


def test_the_ground_below_a_cone_is_unknown():
    log = layered((35, "sand", {}), cpt=cone(0.05, 15))
    for call in (capacity.axial, lambda pile, log: downdrag.from_borehole(pile, 100, log)):
        with pytest.raises(PileError, match=r"sounding ends at 15\.\d m. That ground is unknown"):
            call(PILE, log)


def test_a_predrilled_cone_has_springs_and_a_verdict():
    whole, predrilled = (layered((35, "sand", {}), cpt=cone(top, 35)) for top in (0.05, 0.5))
    sheets = [
        report.capacity(PILE, log, load=500, allowed_settlement=0.01) for log in (whole, predrilled)
    ]
    assert [row.verdict for row in sheets[1]._checks] == ["passes", "passes"]
    assert sheets[0]._checks[1].found == sheets[1]._checks[1].found


def test_a_cone_that_starts_deep():
    def by_the_cone(top):
        return capacity.axial(PILE, layered((35, "sand", 30), cpt=cone(top, 35)), "cpt")

    assert depths_of(by_the_cone(6.05), "unknown ground") == [(0, 6)]
    assert "was not sounded" in said(by_the_cone(6.05), "unknown ground")
    with pytest.raises(PileError, match=r"sounding starts at 7\.0 m"):
        by_the_cone(7.05)


def test_a_gap_in_a_sounding_takes_its_weaker_end():
    gappy = Sounding([0, 1, 2, 5, 6], [9e3, 9e3, 4e3, 9e3, 9e3], [60] * 5)
    slices = layered((6, "sand", {}), cpt=gappy)._slices
    assert set(slices.cone.qt[slices.within(2, 5)]) == {4000}


def test_for_downdrag_untested_ground_is_strong():
    # The clay takes the sand's 100 kPa, so the shaft has 4,000 kN and the tip 3,000.
    found = downdrag.from_borehole(PILE, 1000, layered((5, "clay", {}), (40, "sand", 40)))
    assert found.max_force == approx((1000 + 4000 + 3000) / 2, rel=1e-3)


def test_a_mean_of_the_ground_needs_it_known():
    with pytest.raises(PileError, match="unknown"):
        group.from_borehole(PILE, 500, layered((5, "clay", {}), (40, "sand", 40)), [(0, 0)])
    pipe = Pile.pipe(0.6, 0.02, 20, 205e6, 355e3)
    r = lateral.from_borehole(pipe, 50, layered((2, "sand", {}), (40, "sand", 20)))
    assert "0.0 to 2.0 m was not tested" in said(r, "unknown ground")


@pytest.mark.parametrize("load", [100, 3000])
@pytest.mark.parametrize(
    ("layers", "why"),
    [
        ([(21, "sand", 40)], "unknown ground"),
        ([(3, "clay", {}), (40, "sand", 40)], "unknown ground"),
        ([(20.2, "sand", 40), (40, "rock", 60)], "for rock"),
    ],
)
def test_a_check_on_such_ground_neither_passes_nor_fails(layers, why, load):
    strong = Pile.square(0.5, 20, 30e6, 60_000)  # so that only the ground is in question
    rows = report.capacity(strong, layered(*layers), load=load, allowed_settlement=0.01)._checks
    assert all(row.verdict.startswith("not checked") for row in rows) and why in rows[0].verdict


def test_a_section_fails_in_any_ground():
    weak = Pile.square(0.5, 20, 30e6, 8000)
    assert report.capacity(weak, layered((21, "sand", 40)), load=700)._checks[0].verdict == "FAILS"


def test_a_measured_strength_comes_before_an_estimate_unless_a_nearer_test_is_weaker():
    tests = {"spt": spt({3: 2, 6: 20, 9: 20}), "strengths": Strengths([1, 7], [200, 90])}
    log = layered((11, "clay", {}), **tests)
    depths = 1.95, 2.05, 4.95, 5.05, 8.95, 9.05
    assert [at(log, "qu", z) for z in depths] == [200, 25, 90, 90, 90, 90]
    assert at(log.change(5, qu=70), "qu", 1) == 70


def test_each_test_has_its_own_hammer():
    tests = SPT([11, 13], [20, 20], energy_ratio=[90, 0])
    log = layered((15, "sand", {}), spt=tests, energy_ratio=45)
    assert [at(log, "N60", z) for z in (11, 13)] == [30, 15]
    with pytest.raises(PileError, match="energy_ratio"):
        SPT([1], [20], energy_ratio=[0.6])


@pytest.mark.parametrize(
    ("method", "how"), [("japan", "driven"), ("api", "driven"), ("fhwa", "bored")]
)
def test_open_water_adds_nothing_to_the_ground_below_it(method, how):
    afloat = layered((6, "WATER", {"unit_weight": None}), (9, "clay", 8), (40, "sand", 25))
    from_the_bed = layered((3, "clay", 8), (34, "sand", 25))
    long, short = (
        capacity.axial(Pile(0.5, L), log, method, how).ultimate_load
        for L, log in ((24, afloat), (18, from_the_bed))
    )
    assert long == approx(short, rel=0.02)  # the longer rods raise N60 a little


def test_for_downdrag_weak_neighbours_do_not_make_untested_ground_weak():
    soft = {"qu": 30}  # 15 kPa, or 0.3·σ′ from 5 m down
    log = layered((5, "sand", {}), (19, "clay", soft), (40, "rock", {}))
    found = downdrag.from_borehole(PILE, 100, log)
    shaft = 2 * (500 + 1.5 * (19**2 - 5**2) + 100)
    assert found.max_force == approx(100 + shaft, rel=2e-3)  # on 12 MPa, the whole shaft drags
    assert "taken as strong" in said(found, "unknown ground")


def test_any_undescribed_ground_under_the_tip_is_told():
    log = layered((21, "sand", 40), (21.1, "Cavity in limestone", {}), (40, "sand", 40))
    assert depths_of(capacity.axial(PILE, log), "unknown ground") == [(21, 21.1)]


@pytest.mark.parametrize(("qc", "told"), [(2000, [(15.05, 20)]), (30_000, [])])
def test_passing_the_end_of_a_weak_sounding_earns_nothing(qc, told):
    depth = np.arange(0, 15.01, 0.1)
    log = layered((40, "sand", 30), cpt=Sounding(depth, 0 * depth + qc, 0 * depth + qc / 200))
    assert depths_of(capacity.compare(PILE, log), "unknown ground") == told


def test_a_profile_has_no_tip_on_unknown_ground():
    log = layered((10, "sand", 30), (14, "clay", {}), (35, "sand", 30))
    with pytest.raises(PileError, match=r"10\.0 to 14\.0 m has no N"):
        capacity.profile(PILE, log, lengths=[9.5, 20])
    lengths = capacity.profile(PILE, log).length
    assert lengths[lengths < 14][-1] == approx(7.7, abs=0.17)  # 4D above it
    assert lengths[lengths > 10][0] == approx(14.6, abs=0.17)  # 1D below


def test_an_untested_top_is_told_sideways_though_it_is_little_of_the_shaft():
    c = capacity.axial(PILE, layered((1.5, "sand", {}), (40, "sand", 30)))
    assert not c.notes and not winkler.axial(PILE, 100, c.ground).notes
    assert depths_of(winkler.lateral(PILE, 20, c.ground), "unknown ground") == [(0, 1.5)]


def test_strength_tests_are_bridged_as_blow_counts_are():
    log = layered((12, "clay", {}), strengths=Strengths([1, 10], [100, 150]))
    assert at(log, "qu", 7) == 100 and not log._slices.unknown.any()


@pytest.mark.parametrize(
    ("layers", "load", "verdict"),
    [
        ([(40, "gravel", 40)], 1400, "no rule for gravel"),  # 3,840 kN by the API, and 7,000
        ([(40, "gravel", 40)], 2400, "FAILS"),
        ([(40, "gravel", 40)], 1200, "passes"),
        ([(40, "sand", 40)], 1400, "FAILS"),
        ([(16, "rock", 50), (40, "sand", 40)], 1400, "no rule for rock"),
    ],
)
def test_a_method_with_no_rule_for_the_ground_cannot_fail_a_pile(layers, load, verdict):
    assert report.capacity(PILE, layered(*layers), load=load)._checks[0].verdict.endswith(verdict)


@pytest.mark.parametrize(
    ("soil", "own", "words"),
    [
        ("clay", {"N": 15, "qu": 45}, ""),
        ("clay", {"N": 16}, "N = 16, which replaces its tests. One of them gave only 10"),
        ("clay", {"qu": 46}, "gave only 30"),
        ("sand", {}, "qu = 30 kPa, which is not used"),
    ],
)
def test_a_weak_test_is_never_passed_over_in_silence(soil, own, words):
    log = layered((40, soil, own), spt=spt({3: 10, 5: 30}), strengths=Strengths([4], [30]))
    told = " ".join(note for note in log.notes if getattr(note, "kind", "") == "input")
    assert words in told and bool(told) == bool(words)


def test_a_strength_holds_down_an_estimate_for_five_metres():
    log = layered((12, "clay", 20), strengths=Strengths([1], [30]))
    assert [at(log, "qu", z) for z in (5.95, 6.05)] == [30, 250]


def test_for_downdrag_the_ground_below_the_log_is_strong():
    found = downdrag.from_borehole(PILE, 100, layered((20.2, "clay", {"qu": 130})))
    assert found.max_force == approx(100 + 2 * 65 * 20, rel=1e-3)


def test_untested_fill_does_not_lengthen_the_run_below_it():
    log = layered((3, "fill", {}), (4, "clay", {}), (30, "sand", 40))
    assert (at(log, "N", 1), at(log, "N", 3.5), log._slices.unknown.any()) == (0, 2, False)


@pytest.mark.parametrize(("below", "is_strong"), [(22.2, True), (22.3, False)])
@pytest.mark.parametrize("then", [[], [(40, "rock", 50)]])
def test_for_downdrag_the_tip_is_strong_if_rock_or_the_logs_end_is_within_4D(
    below, is_strong, then
):
    log = layered((below, "clay", {"qu": 130}), *then)
    assert (downdrag.from_borehole(PILE, 100, log).tip_load > 1000) == is_strong


@pytest.mark.parametrize(
    ("gap", "kind"),
    [((3, 7), "range"), ((3, 7.1), "unknown ground"), ((18, 19.5), "unknown ground")],
)
def test_a_gap_in_a_sounding_is_unknown_ground_where_it_matters(gap, kind):
    depth = np.arange(0, 30, 0.1).round(1)
    depth = depth[(depth <= gap[0]) | (depth >= gap[1])]
    log = layered((30, "sand", 30), cpt=Sounding(depth, 0 * depth + 15_000, 0 * depth + 80))
    assert depths_of(capacity.axial(PILE, log, "cpt"), kind) == [gap]


@pytest.mark.parametrize(("top", "told"), [(19, []), (19.1, []), (19.4, [(19.4, 19.8)])])
def test_the_tip_draws_on_one_diameter_above_it(top, told):
    log = layered((top, "sand", 40), (top + 0.4, "gravel", {}), (40, "sand", 40))
    assert depths_of(capacity.axial(PILE, log), "unknown ground") == told
