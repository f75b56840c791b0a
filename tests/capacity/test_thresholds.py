"""Each caution of a capacity, on both sides of its threshold."""

import pytest
from grounds import depths_of, layered, said

from pilelib import Caution, Pile, capacity
from pilelib.capacity._compare import _without_repeats

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
PILE = Pile(0.5, 20, EA=5e7)
SAND = (40, "sand", 40)


def clay(bottom, qu):
    return bottom, "clay", {"qu": qu}


@pytest.mark.parametrize(
    ("layers", "kind", "depths"),
    [
        ([(22, "sand", 40)], "unknown ground", []),
        ([(21.9, "sand", 40)], "unknown ground", [(21.9, 22)]),
        # Under half the bearing, within 4D. The mean over 0.2 m blurs a boundary by a slice.
        ([(21.5, "sand", 40), (40, "sand", 21)], "weak layer", []),
        ([(21.5, "sand", 40), (40, "sand", 19)], "weak layer", [(21.6, 22)]),
        ([(21.5, "sand", 40), (40, "sand", 10)], "weak layer", [(21.5, 22)]),
        ([(22, "sand", 40), (40, "sand", 10)], "weak layer", []),
        ([(21, "sand", 40), (21.5, "sand", 10)], "weak layer", [(21, 21.3)]),  # the log ends
        ([(21, "sand", 40), (21.1, "sand", 2), SAND], "weak layer", []),  # a seam
        ([(21, "sand", 40), (21.2, "sand", 2), SAND], "weak layer", [(21, 21.2)]),
        # The bearing is that over 1D above the tip, even where the ground below has lowered it.
        ([(19.5, "sand", 2), (20, "sand", 40), (40, "sand", 19)], "weak layer", [(20.1, 22)]),
        ([(19, "sand", 10), SAND], "embedment", []),
        ([(19.2, "sand", 10), SAND], "embedment", [(19, 19.2)]),
        ([(19.5, "sand", 21), SAND], "embedment", []),
        ([(19.5, "sand", 19), SAND], "embedment", [(19, 19.4)]),
        ([clay(3, 50), SAND], "downdrag", []),
        ([clay(3.1, 50), SAND], "downdrag", [(0, 3.1)]),
        ([clay(9, 50.5), SAND], "downdrag", []),
        ([clay(2, 30), (5, "sand", 40), (7, "peat", 1), SAND], "downdrag", [(0, 2), (5, 7)]),
        ([(18, "sand", 40), clay(40, 30)], "downdrag", []),  # only 2 m is on the shaft
        ([(1, "sand", 19.9), SAND], "liquefaction", []),
        ([(1.1, "sand", 19.9), SAND], "liquefaction", [(0, 1.1)]),
        ([(9, "sand", 20), SAND], "liquefaction", []),
        ([(9, "gravel", 5), SAND], "liquefaction", []),
        ([(18, "sand", 40), (40, "sand", 5)], "liquefaction", [(18, 20)]),
        ([(22, "sand", 40), (40, "rock", 50)], "range", []),
        ([(21.9, "sand", 40), (40, "rock", 50)], "range", [(21.9, 22)]),
        ([(0.5, "rock", 50), SAND], "range", [(0, 0.5)]),
        ([(19.9, "sand", 40), clay(40, 200)], "tip", [(20, 20)]),
        ([clay(19.9, 200), SAND], "tip", []),
        ([(19.9, "sand", 40), (40, "fill", 20)], "tip", [(20, 20)]),
        ([(19.9, "fill", 20), SAND], "tip", []),
        ([(4, "clay", {"N": 50, "refused": True}), SAND], "refusal", [(0, 4)]),
        ([(4, "clay", 50), (40, "sand", {"N": 50, "refused": True})], "refusal", []),
        ([(4, "fill: clay", {"N": 50, "refused": True}), SAND], "refusal", []),
    ],
)
def test_of_the_ground(layers, kind, depths):
    assert depths_of(capacity.axial(PILE, layered(*layers)), kind) == depths


def test_only_wet_sand_liquefies():
    log = layered((9, "sand", 5), SAND, water=4)
    assert depths_of(capacity.axial(PILE, log), "liquefaction") == [(4, 9)]


@pytest.mark.parametrize(
    ("layers", "kind", "words"),
    [
        ([(21.5, "sand", 40)], "unknown ground", "ends 1.5 m below the tip"),
        ([(19.7, "sand", 10), SAND], "embedment", "is only 0.3 m into"),
        ([(19.9, "sand", 10), SAND], "embedment", "is only 0.1 m into"),
        ([(20, "sand", 10), SAND], "embedment", "has not entered"),
        ([(19.1, "sand", 5), (19.4, "sand", 40), (19.6, "sand", 2), SAND], "embedment", "only 0.4"),
        ([(4, "clay", {"N": 50, "refused": True}), SAND], "refusal", "clay at 0.0 to 4.0 m takes"),
        ([clay(40, 200)], "tip", "The tip is in clay or silt"),
        ([clay(10, 40), SAND], "downdrag", "friction is 314 kN."),  # 20 kPa on 5π m²
        ([(10, "sand", 12), SAND], "liquefaction", "friction is 628 kN."),
        (
            [(40, "sand", 12)],
            "liquefaction",
            "1,257 kN, and the tip",
        ),
    ],
)
def test_the_figures_in_a_caution(layers, kind, words):
    assert words in said(capacity.axial(PILE, layered(*layers)), kind)


@pytest.mark.parametrize(
    ("method", "layers", "depths"),
    [
        ("api", [(0.5, "sand", 9.9), (9, "sand", 10), SAND], [(0, 0.5)]),
        ("api", [(9, "fill: sand", 5), clay(12, 30), SAND], []),
        ("api", [(20.5, "sand", 40), (40, "gravel", 40)], [(20.5, 20.8)]),
        ("fhwa", [clay(0.5, 501), clay(9, 500), SAND], [(0, 0.5)]),
        ("fhwa", [(9, "fill: clay", {"qu": 600}), SAND], []),
        ("fhwa", [(20.5, "sand", 40), clay(40, 600)], [(20.5, 21)]),
    ],
)
def test_outside_a_methods_range(method, layers, depths):
    c = capacity.axial(PILE, layered(*layers), method, "driven" if method == "api" else "bored")
    assert depths_of(c, "range") == depths
    assert all(f"{top:.1f} to {bottom:.1f} m" in said(c, "range") for top, bottom in depths)


# In this sand a round pile 0.5 m wide and 20 m long carries 1000π + 750π = 5,498 kN.
@pytest.mark.parametrize(
    ("pile", "kind", "words"),
    [
        (Pile.solid(0.5, 20, 3e7, 27_900), "yield", "would yield first, at 5,478 kN"),
        (Pile.solid(0.5, 20, 1e7, 28_100), "yield", ""),
        (Pile(0.5, 20, EA=5.49e6), "yield", "may yield first: at 5,490 kN"),
        (Pile(0.5, 20, EA=5.51e6), "yield", ""),
        (Pile(0.5, 20), "yield", "at 4,909 kN"),  # concrete, at 25 GPa
        (Pile(0.5, 20, wall=0.01), "yield", "at 3,220 kN"),  # steel at 205 GPa, roughly: π·D·t
        (Pile.solid(0.8, 20, 3e7), "input", ""),
        (Pile.solid(0.81, 20, 3e7), "input", "seldom driven"),
        (Pile.pipe(0.81, 0.02, 20, 205e6), "input", ""),
        (Pile(0.81, 20), "input", ""),  # which may be a pipe
        (Pile(0.5, 2.5), "range", ""),
        (Pile(0.5, 2.4), "range", "under 5 diameters"),
    ],
)
def test_of_the_pile(pile, kind, words):
    told = said(capacity.axial(pile, layered(SAND)), kind)
    assert words in told and bool(told) == bool(words)


def test_a_short_pile_is_not_also_told_of_its_embedment():
    log = layered((2.2, "sand", 10), SAND)
    assert [bool(said(capacity.axial(Pile(0.5, L), log), "embedment")) for L in (2.4, 2.5)] == [
        0,
        1,
    ]


def test_an_open_tip_by_the_japanese_formula_is_told():
    c = capacity.axial(Pile(0.5, 20, wall=0.02), layered(SAND), tip="open")
    assert "no Japanese rule for an open tip" in said(c, "range")


def test_a_comparison_keeps_the_widest_account_of_a_weak_layer():
    # To the Japanese formula the silty sand has 5/8 of the bearing, and to the API 1/3.
    log = layered((21, "sand", 40), (21.5, "silty sand", 25), (40, "sand", 6))
    found = capacity.compare(PILE, log)
    assert depths_of(found.results["japan"], "weak layer") == [(21.5, 22)]
    assert depths_of(found, "weak layer") == depths_of(found.results["api"], "weak layer")
    assert depths_of(found, "weak layer") == [(21, 22)]


def test_a_comparison_drops_only_what_another_caution_takes_in():
    wide, inside, apart = (
        Caution("weak layer", f"At {span}.", [span]) for span in ((21, 23), (21, 22), (22.5, 24))
    )
    others = [Caution("embedment", "a", [(21, 22)]), *(Caution("range", s) for s in "bc")]
    for first in ([wide, inside], [inside, wide]):
        assert _without_repeats([*first, apart, *others]) == [wide, apart, *others]


def test_a_comparison_tells_once_what_is_at_stake():
    (note,) = (n for n in capacity.compare(PILE, layered(clay(10, 40), SAND)).notes)
    assert "By the Japanese building formula its friction is 314 kN" in note
