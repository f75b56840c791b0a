"""Each check against a hand calculation, on both sides of its limit."""

import math
from dataclasses import replace

import numpy as np
import pytest
from grounds import layered, said, sounded
from pytest import approx

from pilelib import Pile, PileError, PileWarning, Stratum, design, group, samples, winkler
from pilelib.design import Case, Factors, Foundation

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")

# By the Japanese formula: 100 kPa on 20 m of shaft, and 9,000 kPa under the tip.
SAND = layered((60, "sand", 30))
STEEL = Pile.pipe(0.5, 0.02, 20, 205e6, 235e3)
AREA = math.pi * 0.02 * 0.48
SHAFT, TIP, SQUASH = math.pi * 0.5 * 2000, math.pi / 16 * 9000, 235e3 * AREA
CONCRETE = Pile.solid(1.0, 20, 25e6, 24e3)
ONE, FOUR = [(0, 0)], group.grid(2, 2, 1.5)
GAP = layered((5, "sand", 30), (9, "clay", {}), (60, "sand", 30))
CRUST = layered((18, "clay", 1), (23, "sand", 60), (60, "clay", 1))
SERVICE = Case("service", 400)


def verdict(*cases, pile=STEEL, at=ONE, log=SAND, cap=None, limit=0.05, **more):
    foundation = Foundation(pile, at, **(cap or {}))
    return design.check(foundation, log, list(cases), limit, **{"method": "japan", **more})


def row(name, *cases, **more):
    (found,) = [r for r in verdict(*cases, **more).checks if r.name == name]
    return found


@pytest.mark.parametrize(("term", "factor"), [("long", 3), ("short", 1.5)])
def test_bearing_at_its_limit(term, factor):
    limit = (SHAFT + TIP) / factor
    rows = [row("bearing", Case("a", limit * k, term=term)) for k in (0.999, 1.001)]
    assert [r.status for r in rows] == ["passes", "fails"] and rows[0].limit == approx(limit)


def test_the_least_method_or_one_with_its_own_factors():
    api = verdict(SERVICE, method="api").capacities["api"].ultimate_load
    assert api < SHAFT + TIP
    assert row("bearing", SERVICE, method=None).limit == approx(api / 3)
    assert row("bearing", SERVICE, method="api").limit == approx(api / 2)
    assert row("bearing", SERVICE, method="api", factors=Factors(push=(4, 2))).limit == approx(
        api / 4
    )


def test_a_heavy_pile_carries_what_it_weighs_beyond_the_soil():
    found = row("bearing", SERVICE, pile=CONCRETE, cap={"installation": "bored"})
    area = math.pi / 4
    assert found.limit == approx((2 * SHAFT + 4500 * area) / 3 - (24 - 19.81) * 20 * area)


@pytest.mark.parametrize(("tip", "displaced"), [("closed", math.pi / 16), ("open", AREA)])
@pytest.mark.parametrize(("term", "factor"), [("long", 3), ("short", 1.5)])
def test_uplift_counts_weight_and_buoyancy(tip, displaced, term, factor):
    found = row("uplift", Case("a", -100, term=term), cap={"tip": tip})
    assert found.limit == approx(2 / 3 * SHAFT / factor + 20 * (77 * AREA - 9.81 * displaced))


def test_a_corner_is_the_worst_pile_unless_one_method_is_followed():
    nine = group.grid(3, 3, 1.5)
    corner = group.from_borehole(STEEL, 900, SAND, nine).loads.max()
    assert corner > 115
    for name, down in (("bearing", 900), ("uplift", -900)):
        assert row(name, Case("a", down), at=nine, method=None).found == approx(corner)
        assert row(name, Case("a", down), at=nine).found == approx(100)
    assert row("section", Case("a", 900), at=nine).found == approx(corner)


def test_a_moment_is_shared_by_the_rule_even_where_springs_would_ease_it():
    case, given = Case("a", 12_000, moment=9000, term="short"), {"at": group.grid(4, 2, 1.5)}
    v = verdict(case, cap={"head": "pinned"}, **given)
    assert v.cases["a"].axial_loads.max() < 2390
    assert v.checks[0].found == approx(1500 + 9000 * 2.25 / 22.5)


def test_fixed_heads_are_checked_as_if_the_cap_stayed_level():
    v = verdict(Case("a", 2000, 400), at=FOUR)
    level = group.lateral(STEEL, 400, FOUR, v.capacities["japan"].ground, axial_load=500)
    rows, at_heads = {r.name: r for r in v.checks}, 2 * sum(r.head_moment for r in level.rows)
    assert rows["bending"].found == approx(level.max_moment)
    assert rows["bearing"].found == approx(500 - at_heads / 3)
    assert level.max_moment > v.cases["a"].max_moments.max()
    assert rows["sway"].found == v.cases["a"].sway > level.head_displacement


def test_shaking_comes_from_every_side():
    def push(**more):
        case = Case("a", 6000, moment=1800, term="short", **more)
        return row("bearing", case, at=group.grid(3, 2, 1.5), cap={"head": "pinned"}).found - 1000

    along, across = 1800 * 1.5 / 9, 1800 / (6 * 0.75)
    assert push() == approx(along, rel=0.03)
    assert push(towards=90, shaking=True) == approx(across, rel=0.03)
    assert push(shaking=True) == approx((along + across) / math.sqrt(2), rel=1e-6)


@pytest.mark.parametrize(("term", "steel", "concrete"), [("long", 1.5, 4), ("short", 1, 2)])
def test_the_section(term, steel, concrete):
    assert row("section", Case("a", 1, term=term)).limit == approx(SQUASH / steel)
    assert row("tension", Case("a", -1, term=term)).limit == approx(SQUASH / steel)
    found = row("section", Case("a", 1, term=term), pile=CONCRETE)
    assert found.limit == approx(24e3 * math.pi / 4 / concrete)


def test_bending_has_what_the_push_leaves():
    stiff = layered((60, "clay", {"qu": 5000}))  # so that it cannot buckle
    for given in ({}, {"moment_resistance": STEEL.yield_moment}):
        found = row("bending", Case("a", SQUASH / 6, moment=100), log=stiff, cap=given)
        assert found.found == approx(100, rel=0.01)
        assert found.limit == approx(STEEL.yield_moment * (1 / 1.5 - 1 / 6))


def test_a_free_standing_pile_is_a_column():
    case, given = Case("a", 4 * 0.9 * SQUASH, term="short"), {"cap": {"height": 6}, "at": 2 * FOUR}
    hard = layered((60, "sand", 60))
    rows = {r.name: r for r in verdict(replace(case, down=16_000), log=hard, **given).checks}
    euler = math.pi**2 * STEEL.EI / (6 + 3) ** 2  # fixed about 3 m down
    assert 0.7 * SQUASH < rows["buckling"].limit < 0.85 * SQUASH < euler / 2
    assert row("buckling", case, log=hard, **given).status == "fails"


@pytest.mark.parametrize("pile", [CONCRETE, Pile.pipe(0.8, 0.11, 20, 40e6, 80e3)])
def test_concrete_in_bending_or_tension_needs_its_resistance(pile):
    bent, pulled = Case("a", 400, 10), Case("b", -10, 10, term="short")
    v = verdict(bent, pulled, pile=pile)
    assert v.status == "not checked"
    assert [r.name for r in v.checks if r.status != "passes"] == ["bending", "tension", "bending"]
    given = {"moment_resistance": 300, "pull_resistance": 50}
    assert row("bending", bent, pile=pile, cap=given).limit == approx(200)
    assert row("bending", pulled, pile=pile, cap=given).limit == approx(240)
    assert row("bending", pulled, pile=pile, cap={"moment_resistance": 300}).status == "not checked"
    assert verdict(bent, pulled, pile=pile, cap=given).status == "passes"
    assert row("bending", bent, pile=replace(pile, yield_moment=900)).status == "passes"


@pytest.mark.parametrize(
    ("name", "why", "given"),
    [
        ("section", "yield_stress=", {"pile": Pile.pipe(0.5, 0.02, 20, 205e6)}),
        ("section", "so thin a wall", {"pile": Pile.pipe(1.01, 0.01, 20, 205e6, 235e3)}),
        ("settlement", "allowed_settlement=", {"limit": None}),
        ("settlement", "no case is long-term", {"case": Case("a", 400, term="short")}),
        ("settlement", "unknown ground", {"log": layered((24, "sand", 30)), "fill": 30}),
        ("settlement", "it may reach", {"limit": 0.006, "case": Case("a", 2000), "at": FOUR}),
        ("bearing", "unknown ground", {"log": layered((21, "sand", 30))}),
        ("bearing", "log ends at 19", {"log": layered((19, "sand", 30))}),
        ("bearing", "has no N", {"log": layered((18, "sand", 30), (60, "sand", {}))}),
        ("bearing", "for rock", {"log": layered((19, "sand", 30), (60, "rock", 60))}),
        ("bearing", "no rule for gravel", {"log": layered((60, "gravel", 30)), "method": None,
                                           "case": Case("a", 1500)}),
        ("bearing", "may punch", {"log": layered((21.5, "sand", 30), (60, "clay", 2)),
                                  "case": Case("a", 1400)}),
        ("uplift", "unknown ground", {"log": GAP, "case": Case("a", -100)}),
        ("sway", "allowed_sway=", {"limit": 0.001, "case": Case("a", 100, 100)}),
        ("bending", "starts at the bed", {"log": layered((3, "water", {}), (60, "sand", 30)),
                                          "case": Case("a", 100, 10)}),
        ("equilibrium", "only from 3 up", {"at": FOUR * 0.8, "case": Case("a", 100, 10)}),
        ("weak layer", "cautious screen", {"log": CRUST, "at": FOUR, "case": Case("a", 3000)}),
        ("inputs", "wrong unit", {"log": None}),
    ],
)  # fmt: skip
def test_a_check_that_cannot_be_made_never_passes(name, why, given):
    given = dict(given)
    if "log" in given and given["log"] is None:
        given["log"] = layered((60, "sand", {"N": 30, "k": 20}))
    v = verdict(given.pop("case", SERVICE), **given)
    (found,) = [r for r in v.checks if r.name == name]
    assert found.status == "not checked" and why in found.why and v.status != "passes"


def test_the_sound_foundation_that_those_start_from_passes():
    v = verdict(SERVICE, Case("wind", -100, 50, 20, "short"), method=None)
    assert v.status == "passes" and not v.notes and v == verdict(*v._brief.cases, method=None)


def test_the_sway_has_its_own_limit_and_the_soil_its_factor():
    assert row("sway", Case("a", 100, 100), allowed_sway=0.001).status == "fails"
    stub, clay = Pile.solid(1.0, 6, 205e6, 235e3), layered((60, "clay", {"qu": 100}))
    long, short = (
        row("sideways", Case("a", 0, 400, term=t), pile=stub, log=clay) for t in ("long", "short")
    )
    # Matlock's limit is 150 + 35·z kN/m, and a rigid pile turns 4.54 m down.
    assert (3 * long.limit, 1.5 * short.limit) == approx((553, 553), rel=0.03)
    assert long.status == "fails"


def test_a_cap_with_no_balance_fails():
    v = verdict(Case("a", 400, moment=50), cap={"head": "pinned"})
    assert (v.status, v.checks[0].name, v.cases["a"]) == ("fails", "equilibrium", None)
    assert "passes" not in {r.status for r in v.checks if r.name in ("bearing", "settlement")}
    assert row("bearing", Case("a", 9e4)).status == "fails"


def test_a_close_group_in_clay_fails_as_a_block():
    clay, many = layered((60, "clay", {"qu": 60})), group.grid(7, 7, 0.75)
    found = row("block", Case("a", 49 * 300), log=clay, at=many)
    assert found.limit == approx((20 * 20 * 30 + 25 * 9 * 30) / 3) and found.status == "fails"


def test_a_block_is_lifted_by_a_pull_or_by_a_moment():
    short, clusters = replace(STEEL, length=12), np.vstack([FOUR - (10, 0), FOUR + (10, 0)])
    weight = 10 * (4 * 12 + 4 * 144 / 4 + 144)
    for case in (Case("a", -4000), Case("a", 0, moment=40_000)):
        found = row("block uplift", case, pile=short, at=clusters, cap={"head": "pinned"})
        assert (found.found, found.limit) == approx((2000, weight / 3), rel=0.01)


def test_clusters_settle_as_each_does_alone():
    log = layered((17, "clay", 3), (23, "sand", 40), (28, "clay", 4), (60, "sand", 50))
    far = np.vstack([FOUR + (x, y) for x in (-10, 10) for y in (-10, 10)])
    alone = group.raft(STEEL, 2400, log, positions=FOUR)
    assert alone.in_clay > 0.03
    assert verdict(Case("a", 9600), at=far, log=log).settlement == approx(alone.settlement)


def test_the_settlement_is_the_rafts_or_the_springs():
    v = verdict(Case("a", 1000), Case("b", 500), Case("c", 1400, term="short"), cap={"height": 2})
    alone = winkler.axial(STEEL, 1000, v.capacities["japan"].ground, height=2).head_displacement
    by_raft = v.raft.settlement + 2 * (1000 + 2 * 77 * AREA) / STEEL.EA
    assert v.settlement == approx(max(alone, by_raft), rel=0.003)
    log = layered((22, "sand", 30), (60, "clay", 2))
    v = verdict(Case("a", 8000), at=group.grid(3, 3, 1.5), log=log, cap={"height": 2})
    assert v.settlement == approx(v.raft.settlement + 2 * (8000 / 9 + 2 * 77 * AREA) / STEEL.EA)


def test_fill_drags_on_the_section_the_ground_and_the_settlement():
    rigid = {"N": 50, "modulus": 3e6}
    log = layered((15, "clay", {"qu": 20, "modulus": 1500}), (30, "sand", rigid), (31, "rock", 99))
    bare, v = (
        verdict(SERVICE, log=log),
        verdict(SERVICE, Case("b", 400, term="short"), log=log, fill=40),
    )
    rows = {(r.case, r.name): r for r in v.checks}
    drag = math.pi * 0.5 * 0.3 * (40 + 75) * 15
    assert rows["service", "downdrag"].found == approx(400 + drag, rel=0.03)
    assert rows["service", "downdrag"].limit == approx((SHAFT / 4 + TIP * 50 / 30) / 1.5, rel=0.01)
    assert rows["service", "section"].found == approx(400 + drag, rel=0.01)
    assert rows["b", "section"].found == 400
    assert (
        v.settlement >= bare.settlement + v.drag.added_settlement - 1e-9 > bare.settlement + 0.002
    )
    assert said(bare, "downdrag") and not said(v, "downdrag")


@pytest.mark.parametrize(
    ("soil", "measured", "liquefies"),
    [
        ("sand", 19, True), ("sand", 20, False), ("gravel", 9, True), ("fill", 9, True),
        ("silt", 9, True), ("silt", {"qu": 110}, False), ("clay", 9, False),
    ],
)  # fmt: skip
def test_a_design_that_leans_on_ground_that_may_liquefy(soil, measured, liquefies):
    log = layered((3, "clay", 12), (12, soil, measured), (60, "sand", 30))
    quake = Case("quake", 2000, 600, term="short", shaking=True)
    v = verdict(SERVICE, quake, log=log, at=FOUR)
    assert v.status == ("not checked" if liquefies else "passes")
    assert {r.status for r in v.checks if "liquefied" not in r.name} == {"passes"}
    if liquefies:
        assert row("bearing, liquefied", quake, log=log, at=FOUR).limit == approx(
            (0.4 * SHAFT + TIP) / 1.5
        )
        for cleared in ({"liquefiable": []}, {"log": replace(log, water_table=12)}):
            assert verdict(SERVICE, quake, **{"log": log, "at": FOUR, **cleared}).status == "passes"
        assert verdict(SERVICE, replace(quake, side=20), log=log, at=FOUR).status == "passes"
        assert verdict(SERVICE, replace(quake, shaking=False), log=log, at=FOUR).status == "passes"


@pytest.mark.parametrize(
    ("layers", "more", "lost"),
    [
        ([(21, "clay", 9), (24, "sand", 8), (60, "sand", 50)], {}, "21.0 to 24.0 m"),
        ([(8, "clay", 9), (14, "sand", 20), (60, "sand", 50)], {"energy_ratio": 45}, "0.0 to 14.0"),
        ([(8, "clay", 9), (14, "sand", 20), (60, "sand", 50)], {}, None),
        ([(33, "clay", 9), (60, "sand", 8)], {}, None),
    ],
)
def test_loose_ground_is_screened_at_depth_and_by_its_corrected_count(layers, more, lost):
    quake = Case("quake", 10, term="short", shaking=True)
    v = verdict(quake, log=layered(*layers, **more), pile=replace(STEEL, length=30))
    assert (
        f"no support from {lost}" in said(v, "liquefaction")
        if lost
        else not said(v, "liquefaction")
    )


def test_the_cone_finds_a_lens_that_the_strata_hide():
    lensed = sounded((23, 20_000, 120), (25, 900, 35), (60, 20_000, 120))
    v = verdict(Case("a", 15_000), at=group.grid(3, 3, 1.5), log=lensed)
    width = v.raft.width + 24 - v.raft.level
    assert v.raft.in_clay == approx(2 * 0.2 * math.log10(1 + 15_000 / width**2 / 240), rel=0.02)
    (weak,) = [r for r in v.checks if r.name == "weak layer"]
    assert f"su = {(900 - 25 * 19.81) / 14:.0f} kPa" in weak.how


def test_shaking_every_way_is_no_easier_than_one_way():
    quake = Case("a", 3000, 900, 500, "short", True)
    every = {r.name: r.used for r in verdict(quake, at=group.grid(3, 3, 1.5)).checks}
    for angle in (22, 45, 200):
        for r in verdict(replace(quake, towards=angle), at=group.grid(3, 3, 1.5)).checks[:-1]:
            assert r.used <= 1.02 * every[r.name]


def test_a_few_millimetres_off_a_line_change_nothing():
    case = Case("a", 1200, 100, 1200)
    on, off = (row("sway", case, at=[(-1.2, -y), (1.2, y)]).found for y in (0, 0.005))
    assert off == approx(on, rel=1e-3)


def test_a_given_moment_does_not_strengthen_concrete_in_a_push():
    given = replace(CONCRETE, yield_moment=9000)
    assert row("section", SERVICE, pile=given).limit == approx(24e3 * math.pi / 16)


def test_ground_that_hardly_settles_does_not_fail_a_pile_by_its_drag():
    stiff = layered((40, "clay", {"qu": 200, "modulus": 20_000}), (41, "rock", 99))
    assert row("downdrag", Case("a", 1000), log=stiff, fill=24).status == "not checked"
    assert row("downdrag", Case("a", 1000), log=stiff, fill=26).status == "fails"
    assert row("section", Case("a", 6000), log=stiff, fill=12).status == "fails"


def test_a_cap_that_plunges_settles_without_end():
    assert verdict(Case("a", 9e4)).settlement == math.inf


def test_ground_that_liquefies_under_the_tips():
    quake = Case("quake", 10, term="short", shaking=True)
    assert verdict(SERVICE, quake, liquefiable=[(25, 27)]).status == "not checked"


def test_the_first_capstone_does_not_pass_and_feels_what_lies_below():
    cap = Foundation(Pile.pipe(0.8, 0.016, 30.5, 205e6, 235e3), group.grid(2, 3, 2.4))
    log = samples.OBAMA_PORT
    soft = [*log.strata[:-2], Stratum(34.1, 60, "clay", N=4)]
    logs = log, replace(log, strata=soft)
    real, worse = (design.check(cap, each, [Case("a", 12_000)], 0.04) for each in logs)
    assert 0.039 < real.settlement < 0.059 and real.status == "fails"
    assert worse.settlement > 2 * real.settlement


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: verdict(), "list of one Case or more"),
        (lambda: verdict(SERVICE, SERVICE), "Two cases are named 'service'"),
        (lambda: verdict(400), "must be a Case"),
        (lambda: verdict(SERVICE, limit=40), "40 m, which would pass anything"),
        (lambda: verdict(SERVICE, fill=-1), "fill is -1 kPa"),
        (lambda: verdict(SERVICE, method="fhwa"), "for bored piles"),
        (lambda: verdict(SERVICE, liquefiable=[2, 9]), "pairs"),
        (lambda: verdict(SERVICE, liquefiable=[(9, 2)]), "pairs"),
        (lambda: verdict(SERVICE, factors=3), "must be a Factors"),
        (lambda: verdict(SERVICE, log="site.ags"), "must be a Borehole"),
        (lambda: Foundation(Pile(0.5, 20, EA=1e6), ONE), "has no EI"),
        (lambda: Foundation(STEEL, ONE, head="hinged"), "head is 'hinged'"),
        (lambda: Foundation(STEEL, [(0, 0), (0.1, 0)]), "overlap"),
        (lambda: Case("a", math.nan), "finite"),
        (lambda: Case(400), "a case needs one"),
        (lambda: Case("a", 1, term="medium"), "term is 'medium'"),
        (lambda: Case("a", 1, shaking="no"), "must be a bool"),
        (lambda: Factors(push=3), "pair of factors"),
        (lambda: Factors(pull=(3, 0.5)), "1 or more"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(PileError, match=message):
        make()


def test_a_layout_off_the_origin_is_told_where_its_loads_act():
    with pytest.warns(PileWarning, match=r"centroid, \(0.75, 0.75\)"):
        Foundation(STEEL, FOUR + 0.75)


def test_a_fill_on_a_log_that_ends_in_soft_clay():
    def settlement(OCR):
        log = layered(
            (40, "sand", 45), (41, "clay", {"qu": 150, "CR": 0.2, "RR": 0.03, "OCR": OCR})
        )
        return row("settlement", SERVICE, log=log, fill=20)

    assert (settlement(1).status, settlement(2).status) == ("not checked", "passes")


def test_the_free_length_has_weight_and_may_float():
    push = row("bearing", SERVICE, pile=CONCRETE, cap={"height": 8})
    assert push.found == approx(400 + 24 * math.pi / 4 * 8)
    thin = Pile.pipe(1.0, 0.012, 20, 205e6, 235e3)
    net = math.pi * (77 * 0.012 * 0.988 - 9.81 / 4)
    pull = row("uplift", Case("a", 50), pile=thin, cap={"height": 0})  # it floats under a push
    assert (pull.found, pull.limit) == approx((-50, 4 / 9 * SHAFT + 20 * net))
    high = row("uplift", Case("a", -50), pile=thin, cap={"height": 5})
    assert high.limit == approx(4 / 9 * SHAFT + 25 * net)


def test_the_plain_rule_is_a_bound_for_fixed_heads_too():
    assert row("bearing", Case("a", 2000, moment=900), at=FOUR).found == approx(800)


def test_buckling_under_open_water_and_of_a_slender_column():
    wet = layered((3, "water", {}), (60, "sand", 30))
    assert row("buckling", SERVICE, log=wet).status == "not checked"
    euler = math.pi**2 * STEEL.EI / (2 * (15 + 2.3)) ** 2  # fixed about 1.8·(EI/k)^0.2 down
    assert row("buckling", SERVICE, cap={"height": 15}).limit == approx(euler / 3, rel=0.08)


def test_uplift_takes_the_method_that_holds_least():
    v = verdict(Case("a", -100), log=layered((60, "sand", 12)), method=None)
    pushed, pulled = (
        min(v.capacities.values(), key=lambda c: getattr(c, name))
        for name in ("ultimate_load", "uplift_load")
    )
    assert pushed is not pulled and pulled.method in v.checks[0].how


def test_shaking_is_tried_backwards_too():
    xy, case = (
        [(-1, -1.5), (-1, 1.5), (2, 0)],
        Case("a", 3000, moment=-900, term="short", shaking=True),
    )
    assert row("bearing", case, at=xy, cap={"head": "pinned"}).found >= 1300 - 1e-6
    lopsided = [(-2, 0), (1, 0), (4, 0), (-3, 3), (0, 3), (0, -6)]
    ways = (replace(case, moment=m) for m in (900, -900))
    one, other = (row("bearing", each, at=lopsided).found for each in ways)
    assert one == approx(other)


def test_a_weak_layer_is_not_cleared_by_a_short_log():
    found = row("weak layer", Case("a", 6000), at=FOUR, log=layered((23, "sand", 30)))
    assert found.status == "not checked"


def test_what_goes_into_the_settlement():
    log = layered((22, "sand", 30), (60, "clay", 2))
    given = {"at": FOUR, "log": log, "cap": {"head": "pinned"}}
    leaning = verdict(Case("a", 4000, moment=1500), **given)  # 1,500 kN on the worst pile
    assert leaning.settlement == approx(group.raft(STEEL, 6000, log, positions=FOUR).settlement)

    rigid = layered((60, "sand", {"N": 30, "modulus": 3e6}))
    v = verdict(Case("a", 4000), at=FOUR, log=rigid)
    elastic = group.from_borehole(STEEL, 4000, rigid, FOUR)
    alone = winkler.axial(STEEL, 1000, v.capacities["japan"].ground).head_displacement
    neighbours = elastic.settlement - elastic.settlement / elastic.settlement_ratio
    assert v.settlement == approx(alone + neighbours, rel=0.003)

    stiff = layered((40, "clay", {"qu": 300, "CR": 0.4, "RR": 0.01, "OCR": 1.25}), (41, "rock", 99))
    v = verdict(Case("a", 4000), at=FOUR, log=stiff, fill=30)  # only together do they pass σp
    assert v.settlement == approx(
        group.raft(STEEL, 4000, stiff, positions=FOUR, fill=30).settlement
    )


def test_the_drag_is_the_most_of_any_method_and_has_its_range():
    log = layered((15, "clay", {"qu": 120, "OCR": 1}), (30, "sand", 50), (31, "rock", 99))
    case = Case("a", 400, moment=20)
    v = verdict(case, log=log, fill=30, method=None)
    assert v.drag.force - 400 >= math.pi * 0.5 * 60 * 14  # the Japanese qu/2; the API has less
    bare, drag = verdict(case, log=log, method=None), v.drag
    assert drag.least_added < drag.added_settlement < drag.most_added
    ends = np.add(bare.settlement_range, (drag.least_added, drag.most_added))
    assert v.settlement_range == approx(ends)
    before, after = (next(r for r in each.checks if r.name == "bending") for each in (bare, v))
    assert before.limit - after.limit >= STEEL.yield_moment * drag.most_drag / SQUASH
