"""Synthetic files, in the layouts of real ones."""

import io

import openpyxl
import pytest

from pilelib import Pile, PileError, PileWarning, borehole, capacity

AGS = """\
"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
"UNIT","","m","m",""
"TYPE","ID","2DP","2DP","X"
"DATA","A","4.00","12.00","Very dense SAND, with shells"
"DATA","A","0.00","4.00","Soft CLAY"
"DATA","B","0.00","9.00","No recovery."

"GROUP","ISPT"
"HEADING","LOCA_ID","ISPT_TOP","ISPT_MAIN","ISPT_NPEN","ISPT_NVAL","ISPT_REP"
"DATA","A","1.00","0","450","0","N=0"
"DATA","A","2.00","","","",""
"DATA","A","5.00","50","390","","50 (5,6/50 for 240mm)"
"DATA","A","6.00","0","0","","0 (25 for 0mm/0 for 0mm)"
"DATA","A","7.00","10","200","",""
"DATA","A","8.00","","","20","20 (10,13/20 for 100mm)"

"GROUP","WSTG"
"HEADING","LOCA_ID","WSTG_DPTH"
"DATA","A",""
"DATA","A","4.00"

"GROUP","WSTD"
"HEADING","LOCA_ID","WSTG_DPTH","WSTD_POST"
"DATA","A","4.00","2.50"
"""


def xml(version="3.00", size=1, soil="砂礫", water=("2.1", "-99.99", "0.8")):
    tag = {"3.00": "岩石土区分"}.get(version, "工学的地質区分名現場土質名")
    name = {"3.00": "岩石土名"}.get(version, tag)

    def record(tag, **fields):
        return f"<{tag}>{''.join(f'<{tag}_{k}>{v}</{tag}_{k}>' for k, v in fields.items())}</{tag}>"

    body = [record(tag, 下端深度=z, **{name: s}) for z, s in ((3, "粘土"), (8, soil))]
    body += [
        record("標準貫入試験", 開始深度=z, 合計打撃回数=n, 合計貫入量=cm * size)
        for z, n, cm in (
            (1.15, 0, 45),
            (2.15, 3, 36),
            (4.15, 20, 30),
            (5.15, 50, 20),
            (6.15, 50, 0),
        )
    ]
    body += [record("孔内水位", 孔内水位=level) for level in water]
    return (
        '<?xml version="1.0" encoding="shift_jis"?>\n<!DOCTYPE ボーリング情報 SYSTEM "B.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}">{"".join(body)}</ボーリング情報>'
    )


def test_ags_refusals_are_never_small_and_a_missing_test_is_not_zero():
    log = borehole.read(AGS.encode(), hole="A")
    assert [(s.bottom, s.soil) for s in log.strata] == [(4, "clay"), (12, "sand")]
    assert log.spt.depth.tolist() == [1, 5, 6, 7, 8]
    assert log.spt.N.tolist() == [0, 62.5, 100, 50, 60]
    assert log.water_table == 2.5 and any("2 m has no result" in note for note in log.notes)


def test_each_question_names_its_argument_and_the_advice_works():
    with pytest.raises(PileError, match=r"'A' \(12 m deep, 6 SPTs\), 'B'.*hole="):
        borehole.read(AGS)
    with pytest.raises(PileError, match="water_table="):
        borehole.read(AGS, hole="B")
    with pytest.raises(PileError, match=r"No recovery.*soils=\{4.5: 'unknown'\}"):
        borehole.read(AGS, hole="B", water_table=0)
    for soils in ({4.5: "clay"}, {"no recovery": "clay"}):
        log = borehole.read(AGS, hole="B", water_table="dry", soils=soils)
        assert (log.strata[0].soil, log.water_table) == ("clay", None)


def test_overlapping_ags_strata_warn():
    with pytest.warns(PileWarning, match="overlaps"):
        assert borehole.read(AGS.replace('"4.00","12', '"3.00","12'), hole="A").strata[1].top == 4


@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
@pytest.mark.parametrize(("version", "size"), [("3.00", 1), ("4.00", 10)])
def test_both_versions_of_the_xml_agree(version, size, encoding):
    log = borehole.read(xml(version, size).encode(encoding))
    assert [(s.bottom, s.soil) for s in log.strata] == [(3, "clay"), (8, "gravel")]
    assert log.spt.N.tolist() == [0, 2.5, 20, 75, 100]
    assert log.spt.refused.tolist() == [False, False, False, True, True]
    assert log.water_table == 0.8


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (xml("4.00", 1), "driven 33 mm"),
        (xml("1.10"), "DTD '1.10'"),
        (xml(soil=""), "soils="),
        (xml(water=["-99.99"]), "water_table="),
        (xml()[:-9], "damaged"),
        ('<!DOCTYPE a [<!ENTITY b "c">]>\n<a>&b;</a>', "entities"),
        ("<a>\n" + " " * 5_000_000 + "</a>", "limit of 5 MB"),
        ('"**PROJ"\n', "no strata"),
        ('<a xmlns="http://www.broservices.nl/xsd/dscpt/1.1">\n</a>', "BRO XML.*as a GEF file"),
        ("From,To,Soil,Su (psf)\n0,5,clay,600", r"Put \(ft\) or \(m\)"),
        ("From,To,Layer,Blows\n0,5,clay,6", "not understood: 'Layer', 'Blows'"),
        ("top,bottom,soil,N\n0,5,clay,4O", "Row 2: N '4O'"),
        ("top,bottom,soil,N\n0,5,clay,3/35", "Add a unit"),
        ("top,bottom,soil,N\n0,5,clay, soft,4", "more cells"),
        ("top,bottom,soil,N,SPT\n0,5,clay,4,5", "Two columns"),
        ("top,bottom,soil,qu (stone)\n0,5,clay,4", "unit of qu"),
        ("depth,soil,N\n5,clay,4", "head it 'bottom'"),
        ("load,settlement\n1,2", "Found no borehole log"),
    ],
    ids=lambda value: value[:20],
)
def test_faulty_files_are_refused(text, message):
    with pytest.raises(PileError, match=message):
        borehole.read(text)


@pytest.mark.parametrize(
    "text",
    [
        "top,bottom,soil,N,qu,unit weight\n0,3.048,clay,,60,17.5\n3.048,9.144,sand,>50,,",
        "Base (ft);Description;SPT N;su (kPa);γ (kN/m³)\n10;soft clay;-;30;17,5\n30;sand;50/10;;",
        "from_m\tto_m\tsoil\tN\tqu_MPa\tgamma\n0\t3.048\tCH\t\t0.06\t17.5\n3.048\t9.144\tSP\tR\t0\t",
        "Depth (ft),Soil,Description,N,qu,gamma\n0-10,clay,grey,,60,17.5\n10 - 30,sand,,>50,,",
        "Depth (ft),,Soil,N,qu,gamma\nFrom,To,,N,,\n0,10,clay,,60,17.5\n10,30,sand,>50,,",
        "下端深度,土質,N値,qu,単位体積重量\ncm,,回,kN/m2,kN/m3\n304.8,粘土,,60,17.5\n914.4,砂,50以上,,",
    ],
)
def test_tables_in_many_layouts_give_one_log(text):
    clay, sand = borehole.read(text, water_table=1).strata
    assert (clay.soil, sand.soil, clay.N, sand.N, sand.qu) == ("clay", "sand", None, 50, None)
    assert (clay.qu, clay.unit_weight, sand.top, sand.bottom) == pytest.approx(
        (60, 17.5, 3.048, 9.144)
    )


def test_a_workbook_with_its_water_level_and_two_holes():
    book, file = openpyxl.Workbook(), io.BytesIO()
    rows = [["Water table (m)", 1.5], ["Hole", "Bottom", "Soil", "N"], ["A", 9, "clay", 4]]
    for row in [*rows, ["B", 4, "clay", 2], [None, 20, "sand", 30]]:
        book.active.append(row)
    book.save(file)
    log = borehole.read(file.getvalue(), hole="B")
    assert (log.water_table, [s.N for s in log.strata]) == (1.5, [2, 30])


@pytest.mark.parametrize("header", ["depth,qc,fs", "Depth (m),qc (MPa),fs (kPa)"])
def test_a_sounding_gives_strata_of_its_own(header):
    rows = [f"{z / 2},{0.6 if z < 16 else 20},{25 if z < 16 else 120}" for z in range(1, 41)]
    log = borehole.read("\n".join([header, *rows, "20.5,20,-9999"]), water_table=1)
    assert (log.cpt.qc[-1], log.cpt.fs[-1], log.cpt.depth[-1]) == (20_000, 120, 20)
    soil_at = {z: [s.soil for s in log.strata if s.top <= z][-1] for z in (6, 15)}
    assert soil_at == {6: "clay", 15: "sand"}


def test_a_row_for_each_test():
    with pytest.warns(PileWarning, match="halfway"):
        log = borehole.read("depth,soil,N\n1,clay,2\n2,,3\n3,sand,20\n4,sand,R", water_table=0)
    assert [(s.bottom, s.soil) for s in log.strata] == [(2.725, "clay"), (4.45, "sand")]
    both = "top,bottom,soil,depth,N\n0,2.6,clay,1,2\n,,,2,3\n2.6,9,sand,3,20\n2.6,9,sand,4,R"
    other = borehole.read(both, water_table=0)
    assert [s.bottom for s in other.strata] == [2.6, 9] and other.spt == log.spt
    assert (log.spt.N.tolist(), log.spt.refused[-1]) == ([2, 3, 20, 50], True)


def test_what_a_table_says_of_a_clay_is_never_lost_in_silence():
    with pytest.warns(PileWarning, match="'c .kPa.' is not read"):
        borehole.read("top,bottom,soil,N,c (kPa)\n0,30,clay,10,20", water_table=0)
    log = borehole.read("top,bottom,soil,N\n0,30,clay,R", water_table=0)
    with pytest.warns(PileWarning, match="met a stone"):
        capacity.axial(Pile(0.5, 18), log, "api")
    log = borehole.read("top,bottom,soil,N,qu\n0,30,clay,0,40", water_table=0)
    assert capacity.profile(Pile(1, 18, shape="square"), log, lengths=18).tip_load == pytest.approx(
        180
    )
