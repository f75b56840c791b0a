"""The raft, the blocks and the fill, against sums made by hand."""

import math

import numpy as np
import pytest
from grounds import depths_of, layered, said
from pytest import approx
from scipy.integrate import quad

from pilelib import Pile, PileError, Stratum, borehole, downdrag, group, samples
from pilelib.borehole import Sounding
from pilelib.teaching._chapters.raft import ledger

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
PILE, FOUR = Pile(1.0, 18, EA=2e7), group.grid(2, 2, 3)  # 4 m square


def raft(*layers, load=10_000, pile=PILE, **more):
    return group.raft(pile, load, layered(*layers), positions=FOUR, **more)


def in_sand(E, width, level, load=10_000, cut_off=0.1):
    """To where the added stress is a tenth of 10 kPa for each metre."""
    z = np.arange(0, 60 - level, 0.001)
    last = z[load / (width + z) ** 2 >= cut_off * 10 * (level + z)][-1]
    return load / E * (1 / width - 1 / (width + last))


def test_the_published_examples():
    assert ledger().verdict == "Of 5 printed numbers: 5 reproduced."


def test_the_quay_as_it_was_worked_by_hand():
    pile, six = Pile.pipe(0.8, 0.016, 30.5, 205e6), group.grid(2, 3, 2.4)
    r = group.raft(pile, 12_000, samples.OBAMA_PORT, positions=six, embedment=2)
    assert (r.level, r.width, r.length) == approx((29.83, 3.87, 6.27), abs=0.005)
    assert r.in_clay == approx(0.7 * 0.2 * math.log10(436.2 / 306.2), rel=0.01)
    assert r.in_sand == approx(0.0224, rel=0.06)  # that took one mean N for each gravel
    assert depths_of(r, "unknown ground")[0][0] == 40.3
    weak = group.weak_layer(pile, 12_000, samples.OBAMA_PORT, positions=six)
    assert (weak.by_spreading, weak.depth, weak.su) == approx((14_076, 34.1, 25), abs=1)


def test_uniform_sand_and_its_range():
    r = raft((60, "sand", 30))
    piles = 10_000 * 12 / 8e7
    assert (r.in_sand, r.in_clay, r.in_piles) == approx((in_sand(3e4, 10, 12), 0, piles), rel=0.005)
    assert r.low == approx(r.in_sand / 2 + piles)
    assert r.high == approx(in_sand(3e4, 6, 12) + piles, rel=0.005)  # the narrow raft
    assert r.head_displacement == r.settlement and not r.notes
    assert raft((60, "silty sand", 30)).in_sand == approx(2 * r.in_sand)
    assert raft((60, "sand", 30), spread=False).in_sand == approx(in_sand(3e4, 4, 12), rel=0.005)


def test_what_is_measured_is_used_and_not_listed():
    r = raft((60, "sand", {"N": 30, "modulus": 8e4}), embedment=0)
    assert r.in_sand == approx(in_sand(8e4, 4, 18), rel=0.005) and r.low == r.settlement
    assert r.high - r.in_piles == approx(in_sand(8e4, 4, 18, cut_off=0), rel=0.005)
    assert not len(r.constants)
    assert raft((60, "sand", 30)).constants["modulus"] == approx(30_000)
    estimated = raft((60, "sand", 30), embedment=0)
    assert estimated.high - estimated.in_piles == approx(2 * estimated.in_sand)


@pytest.mark.parametrize(
    ("soil", "given", "CR", "RR", "past"),
    [
        ("clay", {"qu": 40}, 0.2, 0.03, 0),
        ("clay", {"qu": 132}, 0.2, 0.03, 300),
        ("clay", {"qu": 40, "CR": 0.1}, 0.1, 0.015, 0),
        ("clay", {"qu": 400, "CR": 0.3, "RR": 0.05, "OCR": 1.2}, 0.3, 0.05, 1.2),
        ("peat", {"qu": 132}, 0.4, 0.06, 0),
    ],
)
def test_a_seam(soil, given, CR, RR, past):
    def by_hand(CR, RR, past):
        def strain(z):
            before, after = 10 * z, 10 * z + 10_000 / (z - 14) ** 2
            top = past * before if 0 < past < 9 else max(past, before)
            return RR * math.log10(min(after, top) / before) + CR * math.log10(
                max(after, top) / top
            )

        return quad(strain, 21, 23)[0]

    rigid = {"N": 50, "modulus": 3e6}
    r = raft((21, "sand", rigid), (23, soil, given), (60, "sand", rigid), embedment=0)
    assert r.in_clay == approx(by_hand(CR, RR, past), rel=0.002)
    if given.keys() == {"qu"}:
        rest = r.in_sand + r.in_piles
        assert r.high - rest == approx(by_hand(1.5 * CR, 1.5 * RR, past / 1.5), rel=0.002)
        assert r.low - rest == approx(by_hand(CR / 2, RR / 2, past * 1.5), rel=0.002)


@pytest.mark.parametrize(
    ("layers", "embedment"),
    [
        ([(15, "clay", 9), (60, "sand", 12)], 3),
        ([(15, "clay", 10), (60, "sand", 40)], 18),
        ([(15, "sand", 9), (60, "sand", 19)], 3),
        ([(15, "sand", 9), (60, "sand", 18)], 18),
        ([(15, "clay", 3), (60, "clay", 7)], 3),
        ([(15, "clay", 4), (60, "clay", 7)], 18),
        ([(6, "made ground: sand", 30), (60, "sand", 30)], 12),
        ([(8, "sand", 30), (9, "clay", 2), (60, "sand", 30)], 9),
        ([(8.1, "sand", 30), (9, "clay", 2), (60, "sand", 30)], 18),
        ([(18, "clay", 2), (60, "sand", 30)], 0),
    ],
)
def test_the_supporting_soil(layers, embedment):
    r = raft(*layers)
    assert (r.level, r.width) == approx((18 - embedment / 3, 4 + embedment / 3))


def test_tips_on_a_stiffer_layer_are_in_the_range():
    layers = (16, "sand", 12), (22, "sand", 50), (30, "clay", 4), (60, "sand", 50)
    assert raft(*layers).high == approx(raft(*layers, embedment=2, spread=False).settlement)


def test_piles_on_sand_bridge_the_clay_between_them():
    r = raft((17, "clay", {"N": 10, "OCR": 1}), (60, "sand", 40))
    assert r.in_clay == approx(2 * 10_000 / 40_000 * (1 / 10 - 1 / 15), rel=0.005)


def test_fill_adds_its_stress_at_every_depth():
    r = raft((40, "sand", 30), (41, "rock", {"modulus": 3e6}), fill=45)
    assert r.in_sand == approx(10_000 / 3e4 * (1 / 10 - 1 / 38) + 45 * 28 / 3e4, rel=0.002)
    assert not r.notes


def test_ground_that_is_not_known_is_told():
    assert depths_of(raft((22, "sand", 30)), "unknown ground") == [(22, 23)]
    assert not raft((23, "sand", 30)).notes
    hidden = raft((19, "sand", 30), (22, "clay", {}), (60, "sand", 30))
    assert depths_of(hidden, "unknown ground") == [(19, 22)] and hidden.in_clay == 0
    assert not raft((19, "sand", 30), (22, "clay", {"modulus": 5e3}), (60, "sand", 30)).notes
    with pytest.raises(PileError, match="18 m long, but the log ends at 17 m"):
        raft((17, "sand", 30))


def test_a_light_load_is_still_felt_under_the_tips():
    r = raft((60, "sand", 30), load=100)
    assert (r.reach, r.in_sand) == approx((22, 100 / 3e4 * (1 / 10 - 1 / 20)), rel=1e-4)
    assert depths_of(raft((21, "sand", 30), load=100), "unknown ground") == [(21, 22)]


def test_untested_rock_is_not_as_soft_as_the_clay_above_it():
    r = raft((18, "clay", 2), (60, "rock", {}), embedment=0)
    assert r.in_sand == approx(in_sand(1e5, 4, 18), rel=0.005)


def test_scattered_piles_are_told():
    log, far = layered((60, "sand", 30)), np.vstack([FOUR - 10, FOUR + 10])
    assert "may not act as one" in said(group.raft(PILE, 100, log, positions=far), "range")


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"modulus": 5000, "CR": 0.2}, "both a modulus and CR"),
        ({"CR": 20}, "a fraction"),
        ({"CR": 0.1, "RR": 0.15}, "at most CR"),
        ({"OCR": 0.5}, "OCR is 0.5"),
        ({"modulus": -1}, "greater than zero"),
        ({"soil": "sand", "OCR": 2}, "has OCR but no CR"),
    ],
)
def test_a_compressibility_that_cannot_be(given, message):
    with pytest.raises(PileError, match=message):
        Stratum(0, 5, **{"soil": "clay", **given})


def test_the_written_table_keeps_a_compressibility():
    clay = {"N": 3, "CR": 0.25, "RR": 0.04, "OCR": 1.5}
    log = layered((5, "clay", clay), (9, "sand", {"N": 9, "modulus": 12_000}))
    assert borehole.read(borehole.write(log)).strata == log.strata
    table = "top,bottom,soil,N,CR,Constrained modulus (MPa)\n0,9,sand,9,85,12"
    (stratum,) = borehole.read(table, water_table=0).strata
    assert (stratum.modulus, stratum.CR) == (12_000, None)


def weak(*layers, load=10_000):
    return group.weak_layer(PILE, load, layered(*layers), positions=FOUR)


def test_the_weakest_clay_within_reach_governs():
    r = weak(
        (20, "sand", 15), (22, "clay", {"qu": 200}), (24, "clay", {"qu": 40}), (60, "sand", 15)
    )
    sides = 16 * 18 * 50
    assert (r.depth, r.su) == approx((22, 20))
    assert (r.as_a_block, r.by_spreading) == approx((sides + 16 * 9 * 20, 64 * 9 * 20))
    assert r.ultimate_load == r.as_a_block
    far = weak((28, "sand", 3), (60, "clay", {"qu": 40}))
    assert far.ultimate_load == approx(14**2 * 6 * 1.4 * 20)


def test_clay_out_of_reach_and_ground_that_is_not_known():
    assert weak((32, "sand", 15), (60, "clay", 1)).ultimate_load == math.inf
    assert weak((31, "sand", 15), (60, "clay", 1)).depth == approx(31)
    assert said(weak((25, "sand", 15)), "unknown ground") and not weak((26, "sand", 15)).notes
    assert said(weak((23, "sand", 15), (27, "clay", {}), (60, "sand", 15)), "unknown ground")


def test_a_block_lifted_out_of_layers():
    log = layered((2, "made ground: sand", 9), (12, "clay", {"qu": 60}), (60, "sand", 30))
    r = group.uplift_block(PILE, log, positions=FOUR)
    frustum = 16 * 6 + 8 * 36 / 4 + 216 / 12
    assert (r.weight, r.shear) == approx((10 * (frustum + 49 * 12), 16 * 10 * 30), rel=1e-4)


SQUARE = Pile(0.5, 15, EA=6e6, shape="square")


def filled(fill, load=500, clay=None, pile=SQUARE):
    clay = {"qu": 80, "modulus": 2000} if clay is None else clay
    log = layered((10, "clay", clay), (30, "sand", {"N": 30, "modulus": 3e6}))
    return downdrag.under_fill(pile, load, log, fill=fill)


def test_the_plane_is_where_pile_and_ground_settle_alike():
    r = filled(10)  # the clay's 40 kPa drags with 80 kN a metre, and the sand holds with 200

    def pile(z):
        force = 500 + 80 * z
        at_sand = force - 80 * (10 - z)
        in_sand = min(at_sand / 200, 5)
        shortening = ((force + at_sand) / 2 * (10 - z) + (at_sand - 100 * in_sand) * in_sand) / 6e6
        return shortening + max(at_sand - 1000, 0) / (0.25 * 2250) * 0.002 * 0.564

    z = np.arange(5, 10, 0.001)
    plane = z[np.argmin(abs(0.005 * (10 - z) - np.vectorize(pile)(z)))]
    assert r.surface_settlement == approx(0.05, rel=0.002)
    assert r.depth == approx(plane, abs=0.03)
    assert (r.force, r.support) == approx((500 + 80 * plane, 3250 + 80 * (10 - plane)), rel=0.003)
    above = (500 + 40 * plane) * plane / 6e6
    before = 500**2 / (2 * 80) / 6e6
    assert r.added_settlement == approx(pile(plane) + above - before, rel=0.03)
    assert r.force < r.max_force < 1300 and r.most_drag == approx(r.max_force - 500)


def test_the_drag_is_at_least_three_tenths_of_the_stress_with_the_fill():
    r = filled(100, clay={"qu": 10, "modulus": 2000})
    assert r.most_drag == approx(2 * 0.3 * (100 + 50) * 10, rel=0.01)


def test_no_fill_no_drag_and_a_floating_pile_sinks_with_the_ground():
    r = filled(0)
    assert (r.depth, r.max_force, r.added_settlement) == (0, 500, 0)
    r = filled(20, load=240, pile=Pile(0.5, 8, EA=6e9, shape="square"))
    assert 2.5 < r.depth < 3.06  # (640 − 240)/160 with no tip, and 90 kN more with all of it
    assert r.added_settlement == approx(0.01 * (10 - r.depth), rel=0.01)


def test_an_estimated_clay_has_a_range_and_an_overloaded_pile_is_refused():
    r = filled(20, clay={"qu": 20})
    assert r.most_added > r.added_settlement > 0
    with pytest.raises(PileError, match="above the ultimate load"):
        filled(20, load=9000)


def test_unknown_ground_below_the_plane_may_drag_too():
    log = layered((5, "clay", 2), (9, "clay", {}), (30, "sand", {"N": 30, "modulus": 3e6}))
    assert "drag the pile further" in said(
        downdrag.under_fill(SQUARE, 500, log, fill=20), "unknown ground"
    )


def test_the_softer_of_a_cone_and_the_blow_counts_is_used():
    cone = Sounding([0, 30, 30.01, 60], [3000, 3000, 1500, 1500], [12, 12, 60, 60])
    clay, su, N60 = layered((30, "sand", 40), (60, "clay", 20), cpt=cone)._slices.at_its_softest
    assert N60[50] == approx(30 / 10 ** (1.1268 - 0.2817 * 2), rel=0.05) and not clay[50]  # Ic = 2
    assert su[-1] == approx((1500 - 59.95 * 19.81) / 14, rel=0.01)
