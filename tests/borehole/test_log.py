import numpy as np
import pytest

from pilelib import Borehole, Pile, PileError, PileWarning, Stratum, capacity, samples
from pilelib.borehole import SPT, Sounding
from pilelib.borehole import _correlations as rules


@pytest.mark.parametrize(
    ("description", "soil", "made", "fines"),
    [
        ("Stiff grey with rare orange mottling silty CLAY. Sand is fine.", "clay", False, True),
        ("MEDIUM DENSE brown silty SAND with inclusions of PEAT", "sand", False, True),
        ("slightly silty sand with clay lenses", "sand", False, False),
        ("Sandy GRAVEL of sandstone", "gravel", False, False),
        ("VERY SOFT black CLAY and Amorphous PEAT", "peat", False, False),
        ("MADE GROUND - Very soft brown clay", "clay", True, False),
        ("Weak MUDSTONE. Recovered as a firm CLAY", "rock", False, False),
        ("Stiff silty clay, SAND lenses", "clay", False, True),
        ("Interbedded SAND and clay", "clay", False, False),
        ("Reclaimed sand", "sand", True, False),
        ("Sand with gravel (Probable Fill)", "sand", True, False),
        ("Asphalt.", "fill", True, False),
        ("SM", "sand", False, True),
        ("Poorly graded sand with silt", "sand", False, True),
        ("Dense SAND. Interbedded with stiff CLAY", "clay", False, False),
        ("Grey SANDSTONE recovered as angular GRAVEL", "rock", False, False),
        ("Strong interlaminated MUDSTONE (with sand)", "rock", False, False),
        ("Strong DOLERITE. Joints have a clay fill", "rock", False, False),
        ("Structureless CHALK composed of sandy GRAVEL", "rock", False, False),
        ("Firm grey clay (TERRACE GRAVEL)", "clay", False, False),
        ("Soft silty clay, occasional GRAVEL", "clay", False, True),
        ("Colliery spoil: GRAVEL", "gravel", True, False),
        ("空洞(石灰岩)", "unknown", False, False),
        ("Brickearth", "silt", False, False),
        ("Sand, schwach schluffig", "sand", False, False),
        ("arena limosa", "sand", False, True),
        ("Sea water", "water", False, False),
        ("礫混じりシルト・礫混じり砂互層", "silt", False, False),
        ("凝灰岩 礫質土・礫質土互層", "rock", False, False),
        ("岩片混り砂", "sand", False, False),
        ("混在岩", "rock", False, False),
        ("礫混りシルト質砂", "sand", False, True),
        ("砂質シルト", "silt", False, False),
        ("有機質土混り粘性土", "clay", False, False),
        ("粘土混り高有機質土(腐植土)", "peat", False, False),
        ("玉石混り砂礫", "gravel", False, False),
        ("砂岩", "rock", False, False),
        ("砂・シルト互層", "silt", False, False),
        ("盛土(砂質粘土)", "clay", True, False),
        ("盛土(礫混りシルト質砂)", "sand", True, True),
    ],
)
def test_descriptions_are_classed_by_their_main_soil(description, soil, made, fines):
    stratum = Stratum(0, 1, description)
    assert (stratum.soil, stratum.made, stratum.fines) == (soil, made, fines)


def test_correlations_give_their_check_values():
    one = np.ones(1)
    assert rules.N60(20 * one, 8 * one, 78) == pytest.approx(24.7)
    Ic = rules.behaviour(10_000 * one, 60 * one, 180 * one, 100 * one)[0]
    assert Ic == pytest.approx(1.788, abs=5e-4)  # groundhog's


def test_what_is_left_out_is_listed_and_can_be_overridden():
    log = Borehole([Stratum(0, 10, "clay", N=8)], water_table=2)
    assert (log.estimates["qu"], log.estimates["unit_weight"]) == (100, 18.9)
    assert log.effective_stress(10) == pytest.approx(189 - 8 * 9.81)
    assert any("qu = 100 kPa" in note for note in log.notes)
    assert not log.change(5, qu=150, unit_weight=18).notes


def test_a_seam_between_tests_does_not_borrow_the_gravels_strength():
    assert [e.value for e in samples.OBAMA_PORT.estimates if e.top == 34.1 and e.name == "N"] == [4]
    strata = [Stratum(0, 9.3, "sand"), Stratum(9.3, 9.8, "clay"), Stratum(9.8, 30, "sand")]
    log = Borehole(strata, 0, spt=SPT([5, 9, 10, 20], [40] * 4))
    assert [e.value for e in log.estimates if e.top == 9.3 and e.name == "N"] == [2]
    found = capacity.profile(Pile(0.6, 20), log.change(9.55, N=4), lengths=20)
    assert found.shaft_load == pytest.approx(np.pi * 0.6 * (19.5 * 100 + 0.5 * 25))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Borehole([Stratum(0, 5, "sand")]), "water_table="),
        (lambda: Borehole([Stratum(0, 5, "sand"), Stratum(6, 9, "clay")], 0), "leaves a gap"),
        (lambda: Borehole([Stratum(0, 5, "sand", unit_weight=9)], 0), "total unit weight"),
        (lambda: Borehole([Stratum(0, 5, "sand")], 0, spt=SPT([9], [4])), "test at 9 m"),
        (lambda: Stratum(0, 5, "礫混じり土砂"), "must be one of"),
        (lambda: Borehole([Stratum(0, 5, "water")], 2), "water_table must be 0"),
        (lambda: Stratum(0, 5, "cheese"), "soil is 'cheese'"),
        (lambda: Stratum(0, 5, "sand", qu=50), "sand has none"),
        (lambda: Stratum(0, 5, "sand", N=-1), "N is -1"),
        (lambda: Sounding([1, 2], [5, 8], [40, 60]), "MPa"),
        (lambda: Sounding([1, 2], [5000, 8000], [0.04, 0.06]), "both in kPa"),
        (lambda: Sounding([2, 1], [5000, 8000], [40, 60]), "must increase"),
    ],
)
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(PileError, match=message):
        make()


def test_a_strength_in_another_unit_warns():
    with pytest.warns(PileWarning, match="MPa"):
        Borehole([Stratum(0, 5, "clay", qu=0.06)], 0)
    with pytest.warns(PileWarning, match="called very loose"):
        Borehole([Stratum(0, 5, "Very loose SAND", N=45)], 0)
    with pytest.warns(PileWarning, match="too much for N"):
        Borehole([Stratum(0, 5, "clay", qu=1200, N=4)], 0)
