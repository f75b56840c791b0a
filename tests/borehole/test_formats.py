"""Synthetic AGS, GEF and tables: what each says, and what it must not be taken to say."""

import pytest
from pytest import approx

from pilelib import Pile, PileError, borehole, capacity, report
from pilelib._files.logs.found import Assumed

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
CLAY = [{"TOP": 0, "BASE": 12, "DESC": "Firm CLAY"}]


def ags(**groups):
    """Each group is its records, in which a heading leaves off the group's name."""
    lines = []
    for group, records in ({"GEOL": CLAY} | groups).items():
        names = list(dict.fromkeys(name for record in records for name in record))
        lines += [["GROUP", group], ["HEADING", "LOCA_ID"]]
        lines[-1] += [name if "_" in name else f"{group}_{name}" for name in names]
        lines += [["DATA", "A", *(record.get(name, "") for name in names)] for record in records]
    return "".join(",".join(f'"{cell}"' for cell in line) + "\n" for line in lines)


def assumed(log):
    return " ".join(remark for remark in log.remarks if isinstance(remark, Assumed))


def steps(blows, millimetres):
    return {f"{k}{i}": v for i in range(3, 7) for k, v in (("INC", blows), ("PEN", millimetres))}


@pytest.mark.parametrize(
    ("record", "N", "conflict"),
    [
        ({"NVAL": 6, "REM": "No refusal"}, 6, False),
        ({"NVAL": 6, "REM": "Refuse and ash"}, 6, False),
        ({"NVAL": 6, "REM": "Refusal"}, 6, True),
        ({"NVAL": 20, "REM": "Rods sank"}, 0, True),
        ({"NVAL": 20, "REM": "Sank 50 mm"}, 20, False),
        ({"NVAL": 8, "NPEN": 450, "REP": "N=8 (1,2/2,2,2,2 for 75mm)"}, 8, False),
        ({"NPEN": 0, "REP": "N=0"}, 0, False),
        ({"MAIN": 3, "NPEN": 440}, 3, False),
        ({"MAIN": 25, "NPEN": 300}, 25, False),
        ({"MAIN": 15, "NPEN": 45}, 15, False),
        ({"REP": "6,8/8,9,9,9 N=35"}, 35, False),
        ({"REP": "50 (8,12/27,23 for 25mm)"}, 100, False),
        ({"REP": "50 (4,5/12,13,14,11 for 25mm)"}, 60, False),
        ({"REP": "10/15/20"}, 35, False),
        ({"REP": "20/30cm"}, 20, False),
        ({"REP": "WOH"}, 0, False),
        ({"NVAL": "50/0.250"}, 60, False),
        ({"SEAT": 25, "NPEN": 100}, 75, False),
        ({"NVAL": 31, **steps(3, 75)}, 12, True),
        ({"NVAL": 12, **steps(3, 0.075)}, 12, True),
        ({"REM": "Hammer bouncing"}, 50, False),
        ({"REM": "No penetration test carried out"}, None, False),
        ({"REM": "Not done: refusal of the casing"}, None, False),
        ({"NVAL": 999}, None, False),
        ({"NVAL": -1}, None, False),
    ],
)
def test_a_blow_count_comes_from_its_numbers_and_a_conflict_is_told(record, N, conflict):
    log = borehole.read(ags(ISPT=[{"TOP": 3, **record}]), water_table=1)
    assert log.spt.N.tolist() == [N] * (N is not None)
    assert ("conflict" in assumed(log), "no result" in assumed(log)) == (conflict, N is None)


def test_each_test_keeps_its_energy_ratio():
    tests = [{"TOP": z, "NVAL": 9, "ERAT": ratio} for z, ratio in enumerate(["45%", 80, 0.6])]
    log = borehole.read(ags(ISPT=tests), water_table=1)
    assert log.spt.energy_ratio.tolist() == [45, 80, 0] and "'0.6' is not 30" in assumed(log)


def test_only_the_grounds_own_undrained_strengths_are_read():
    text = ags(
        TRIG=[{"SAMP_TOP": 6, "TYPE": "CU"}, {"SAMP_TOP": 8, "TYPE": "UU", "COND": "Remoulded"}],
        TRIT=[{"SAMP_TOP": z, "CU": cu} for z, cu in ((4, 60), (4, 55), (6, 200), (8, 10))],
        IVAN=[{"DPTH": z, "IVAN": cu} for z, cu in ((1, 30), (2, "<5"), (3, "failed"))],
        LDEN=[{"BDEN": 1.9}],
    )
    log = borehole.read(text, water_table=1)
    assert (log.strengths.depth.tolist(), log.strengths.qu.tolist()) == ([1, 2, 4], [60, 10, 110])
    for words in ("at 3 m is not a plain number", "taken as kPa", "densities (LDEN)"):
        assert words in assumed(log)


@pytest.mark.parametrize(
    ("groups", "level"),
    [
        ({"ISPT": [{"TOP": 5, "NVAL": 9, "WAT": 2}, {"TOP": 6, "NVAL": 9, "WAT": "Dry"}]}, 2),
        ({"PTIM": [{"WAT": 3}]}, 3),
        ({"WSTD": [{"REM": "Rose to 1.5m after 20 mins"}]}, 1.5),
        ({"LOCA": [{"WDEP": 4}]}, 0),
        ({"MOND": [{"TYPE": "GCH4", "RDNG": 0.1}]}, 9),
        ({"WSTD": [{"POST": 0, "REM": "No groundwater"}]}, 9),
    ],
)
def test_the_water_is_the_shallowest_wherever_the_file_has_it(groups, level):
    assert borehole.read(ags(WSTG=[{"DPTH": 9}], **groups)).water_table == level


def test_an_inclined_hole_is_stood_upright_or_refused():
    log = borehole.read(ags(HORN=[{"INCL": 30}], ISPT=[{"TOP": 8, "NVAL": 9}]), water_table=1)
    assert (log.bottom, log.spt.depth[0], log.notes[0].kind) == (6, 4, "file")
    assert borehole.read(ags(HORN=[{"INCL": 0}]), water_table=1).bottom == 12
    with pytest.raises(PileError, match="inclined, at 80°"):
        borehole.read(ags(HORN=[{"INCL": 10}]), water_table=1)


def test_a_code_fills_in_or_weakens_and_an_overlap_keeps_the_weaker():
    strata = [
        {"TOP": 0, "BASE": 3, "DESC": "Open hole", "LEG": 401},
        {"TOP": 3, "BASE": 6, "DESC": "Dense SAND", "LEG": 201},
        {"TOP": 6, "BASE": 12, "DESC": "Dense SAND", "GEOL": "London Clay"},
        {"TOP": 8, "BASE": 9, "DESC": "PEAT"},
        {"TOP": 13, "BASE": 20, "DESC": "Stiff CLAY", "LEG": 401},
    ]
    log = borehole.read(ags(GEOL=strata), water_table=1)
    soils = ["sand", "clay", "sand", "peat", "sand", "unknown", "clay"]
    assert [s.soil for s in log.strata] == soils and "the weaker: clay" in assumed(log)


def test_open_water_needs_no_question_and_overrules_a_given_level():
    text = ags(
        GEOL=[{"TOP": 0, "BASE": 5, "DESC": "WATER"}, {"TOP": 5, "BASE": 20, "DESC": "SAND"}]
    )
    for log in (borehole.read(text), borehole.read(text, water_table=2)):
        assert log.effective_stress(15) == approx(100, abs=0.1)


def test_a_cone_that_cannot_be_used_does_not_stop_a_hole_that_has_strata():
    log = borehole.read(ags(SCPT=[{"DPTH": z, "RES": 5} for z in (1, 2)]), water_table=1)
    assert log.cpt is None and "cone is not read" in log.notes[0]


AGS3 = """\
"**GEOL"
"*HOLE_ID","*GEOL_TOP",
"*GEOL_BASE","*?GEOL_DESC"
"<UNITS>","m",
"m",""
"A","0.00","4.00","Soft brown"
"<CONT>","","","CLAY with a 6" cobble, wet"
"A","4.00","9.00","Dense
SAND"
"B","0.00"

"**STCN"
"*HOLE_ID","*STCN_DPTH","*STCN_RES","*STCN_FRES"
"<UNITS>","m","MN/m2","kN/m2"
"A","1.0","2.0","40"
"A","2.0","3.0","50"

"**WSTK"
"*HOLE_ID","*WSTK_DEP","*WSTK_POST"
"A","4.0","2.5"
"""


def test_ags3_with_its_continued_lines():
    log = borehole.read(AGS3.replace('"B","0.00"', ""))
    assert [(s.bottom, s.soil) for s in log.strata] == [(4, "clay"), (9, "sand")]
    assert (log.water_table, log.cpt.qc.tolist(), log.cpt.fs[0]) == (2.5, [2000, 3000], 40)
    with pytest.raises(PileError, match="Line 10 cannot be read"):
        borehole.read(AGS3)


GEF = """\
#GEFID= 1, 1, 0
#TESTID= S1
#COLUMNSEPARATOR= ;
#COLUMNINFO= 1, m, sondeerlengte, 1
#COLUMNINFO= 2, MPa, wrijving, 3
#COLUMNINFO= 3, MPa, conus, 2
#COLUMNINFO= 4, m, gecorrigeerde diepte, 11
#COLUMNVOID= 3, 777
#MEASUREMENTVAR= 13, 0.5, m, voorgeboord
#EOH=
0.2;0.01;0.1;0.2;!
0.6;0.05;8.0;0.6;!
0.8;0.05;777;0.8;!
1.0;-0.001;2.0e-001;0.99;!
1.2;0.06;9.0;1.18;!
"""


def test_gef_by_its_quantities_numbers():
    cone = borehole.read(GEF, water_table=0).cpt
    assert cone.depth.tolist() == [0.6, 0.99, 1.18]
    assert (cone.qc.tolist(), cone.fs.tolist()) == ([8000, 200, 9000], [50, 0, 60])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("#TESTID", "#REPORTCODE= GEF-BORE-Report\n#TESTID", "not a cone sounding"),
        ("wrijving, 3", "wrijving, 99", "no column of fs"),
        ("9.0;1.18;!", "", "Reading 5 has too few"),
        ("#EOH=", "", "cut short"),
    ],
)
def test_a_faulty_gef_is_refused(old, new, message):
    with pytest.raises(PileError, match=message):
        borehole.read(GEF.replace(old, new), water_table=0)


TABLE = "\ntop (m),bottom (m),soil,N\n0,20,sand,25"


@pytest.mark.parametrize(
    ("phrase", "level"),
    [("Water table: 2.5 m bgl", 2.5), ("GWL,10,ft", 3.048), ("Groundwater: not encountered", None)],
)
def test_a_plain_phrase_gives_the_water(phrase, level):
    assert borehole.read(phrase + TABLE).water_table == approx(level)


@pytest.mark.parametrize(
    "phrase",
    [
        "Water struck at 8.0 m, rose to 2.0 m",
        "Elevation of water table: 8.5 m",
        "Water level 8.5 mAOD",
        "Water level (m AOD),8.5",
        "Water level 12 March 2020: 1.5 m",
        "Groundwater: dry season 9 m",
        "Drilling water: none",
        "Water strike,8\nStanding water in the piezometer,2",
    ],
)
def test_any_other_phrase_is_a_question_that_quotes_it(phrase):
    with pytest.raises(PileError, match=r"water_table=.*is not understood"):
        borehole.read(phrase + TABLE)


@pytest.mark.parametrize(("N", "whole"), [(11, True), (10, False)])
def test_one_strength_holds_for_its_stratum_unless_a_test_belies_it(N, whole):
    log = borehole.read(f"top,bottom,soil,depth,N,su\n0,20,clay,1,,150\n,,,5,{N},", water_table=0)
    assert (log.strata[0].qu, log.strengths is None) == (300 if whole else None, whole)


def test_a_column_that_was_not_read_is_named_wherever_a_value_is_missing():
    log = borehole.read("top,bottom,soil,Schläge\n0,30,sand,25", water_table=0)
    with pytest.raises(PileError, match=r"has no N.*Not read: the columns 'Schläge'"):
        capacity.axial(Pile(0.5, 15), log)


def test_the_first_page_tells_what_was_assumed_and_the_classes_that_matter():
    text = "top,bottom,soil,N,Colour\n0,2,Brick fill,,\n2,3,clay,,\n3,5,sand,9,\n5,8,silt,,\n"
    text += "8,30,Dense silty SAND,25,red"
    page = report.capacity(Pile(0.5, 15), borehole.read(text, water_table=1))._body
    first = page.partition("<svg")[0].replace("&#x27;", "'")
    for words in (
        "The tip is in sand with fines, logged as 'Dense silty SAND'",
        "made ground at 0.0 to 2.0 m",
        "no test at 2.0 to 3.0 m, where N is taken as 2.",
        "5.0 to 8.0 m is unknown",
        "The depths have no unit",
        "Not read: the columns 'Colour'",
    ):
        assert words in first
