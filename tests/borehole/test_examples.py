"""Made-up files, each with a quirk of real ones. A table with a twin must give the same ground."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from pilelib import Pile, PileError, borehole, capacity

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
FILES = Path(__file__).with_name("files")


def read(name, **given):
    return borehole.read(FILES / name, **given)


def loads(log, length=18):
    found = capacity.compare(Pile(0.5, length), log)
    return {name: c.ultimate_load for name, c in found.results.items()}


def classes(log):
    return [
        "made " * s.made + "silty " * (s.fines and s.soil == "sand") + s.soil for s in log.strata
    ]


@pytest.mark.parametrize(
    ("name", "twin", "water"),
    [
        ("uk-quoted-N", "uk-twin", 2.2),
        ("uk-stratum-description", "uk-twin", 2.2),
        ("india", "india-twin", 2),
        ("germany", "germany-twin", 2.1),
        ("brazil", "brazil-twin", 2.5),
        ("water-in-feet", "us-twin", 8 * 0.3048),
        ("us-sp-sm-column", "us-twin", 8 * 0.3048),
    ],
)
def test_a_countrys_table_gives_its_twins_capacity_and_its_own_water(name, twin, water):
    log = read(f"{name}.csv")
    assert log.water_table == approx(water)
    assert loads(log) == approx(loads(read(f"{twin}.csv", water_table=water)), rel=5e-4)


@pytest.mark.parametrize(
    ("name", "twin"),
    [("feet-in-title", "us-twin")]
    + [
        (f"cone-{quirk}", "cone-twin")
        for quirk in ("tsf-in-title", "void-9999", "repeated-depth", "negative-depth", "qt-and-Qt")
    ],
)
def test_a_quirk_does_not_change_the_capacity(name, twin):
    own, twins = (loads(read(f"{n}.csv", water_table=3)) for n in (name, twin))
    assert own == approx(twins, rel=5e-3)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("rock-as-sand.xml", ["silt", "rock", "rock"]),
        ("english-classes.ags", ["sand", "silt", "silty sand", "clay", "rock"]),
        ("made-ground-by-code.ags", ["made silty sand"]),
        ("zero-thickness.ags", ["clay", "clay"]),
        ("trailing-spaces.ags", ["clay", "sand"]),
        ("empty-spt-element.xml", ["sand"]),
        ("cone-only.ags", ["unknown", "sand"]),
        ("sand-some-silt-SM.csv", ["clay", "silty sand"]),
        ("type-and-description.csv", ["clay", "silty sand"]),
        ("sand-little-silt.csv", ["clay", "sand"]),
    ],
)
def test_classes(name, expected):
    assert classes(read(name, water_table=1)) == expected


def test_talus_is_a_question_whose_advice_adds_nothing():
    with pytest.raises(PileError, match=r"崖錐.*'silty sand'.*\{1.0: 'unknown', 3.0: 'unknown'\}"):
        read("common-names-unclassed.xml")
    log = read("common-names-unclassed.xml", soils={1: "unknown", 3: "silty sand"})
    assert classes(log) == ["unknown", "silty sand", "sand", "rock"]


@pytest.mark.parametrize(
    ("name", "N", "refused"),
    [
        ("self-sinking-dropped.xml", [3, 16, 0, 5, 0.75], 0),
        ("refusal-last-increment.ags", [15_000 / 285, 15_000 / 290], 2),
        ("refusal-not-scaled.ags", [15_000 / 220, 100, 100], 3),
    ],
)
def test_blow_counts(name, N, refused):
    spt = read(name).spt
    assert (spt.N.tolist(), spt.refused.sum()) == (approx(N), refused)


def test_water():
    with pytest.raises(PileError, match=r"169.88 m, in a hole 12 m deep.*water_table="):
        read("water-elevation.xml")
    names = "water-9999.xml", "water-zero-means-none.xml", "standpipe-ignored.ags"
    assert [read(name).water_table for name in names] == [None, 8.66, 3.5]


def test_a_hammer_is_known_by_its_code():
    assert read("hammer-code.xml").energy_ratio == 78
    assert read("water-9999.xml").energy_ratio is None


def test_a_sounding_that_starts_deep_keeps_its_readings_and_knows_nothing_above_them():
    log = read("cone-starts-deep-qt-blank.csv", water_table=1)
    assert classes(log) == ["unknown", "sand"] and log.cpt.qc[[0, -1]] == approx([20_100, 20_000])
    with pytest.raises(PileError, match=r"0\.0 to 9\.5 m.*unknown"):
        loads(log)


def test_one_workbook_can_give_the_strata_and_the_cone():
    log = read(
        "layers-and-cone.xlsx", sheet="Layers", cpt=FILES / "layers-and-cone.xlsx", water_table=3
    )
    assert classes(log) == ["sand", "silt"] and log.cpt == read("cone-twin.csv", water_table=3).cpt


def test_untested_ground():
    with pytest.raises(PileError, match=r"10\.2 to 30\.0 m has no N within 5 m"):
        loads(read("tip-far-below-last-test.xml"), 26)
    log = read("thin-untested-layer.ags")
    assert [e.value for e in log.estimates if e.name == "N" and e.top == 0.4] == [2]
    assert loads(log, 9)["japan"] == approx(3.1416 * (0.5 * (0.4 * 12.5 + 820) + 656.25), rel=1e-4)


@pytest.mark.parametrize("path", sorted(FILES.iterdir()), ids=lambda path: path.name)
def test_each_is_written_and_read_back_whole(path):
    given = {"sheet": "Layers", "cpt": path} if path.suffix == ".xlsx" else {}
    given |= {"soils": {1: "unknown", 3: "unknown"}} if "unclassed" in path.name else {}
    log = borehole.read(path, water_table=1, **given)
    back = borehole.read(borehole.write(log))
    assert classes(back) == classes(log) and set(log.remarks) <= set(back.remarks)
    assert replace(back, remarks=()).notes == replace(log, remarks=()).notes
    for name in ("N60", "qu", "stress", "unknown", "refused"):
        assert getattr(back._slices, name) == approx(getattr(log._slices, name), rel=1e-6)
