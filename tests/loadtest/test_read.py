import io
import zipfile

import openpyxl
import pytest
from pytest import approx

from pilelib import PileError, PileWarning, loadtest
from pilelib._files.tables import source, workbooks

CLEAN = "Load (kN),Settlement (mm)\n0,0\n500,1.25\n1500,4.5\n"
JAPANESE = "載荷試験\n荷重（ｋＮ）,沈下量（㎜）,備考\n0,0,開始\n５００,1.25,\n1500,4.5,保持\n"


def is_the_test(test):
    assert test.load == approx([0, 500, 1500], rel=1e-5)
    assert test.settlement == approx([0, 0.00125, 0.0045], rel=1e-5)
    return " ".join(test.notes)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        JAPANESE,
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").upper(),
        CLEAN.replace(",", "   "),
        "sep=;\nload_kN;settlement_mm\n0;0\n500;1,25\n1.500;4,5\n",
        'Load test, settlement record\n\nSettlement,Load\nmm,kN\n0,0\n\n1.25,500\n4.5,"1,500"\n',
        "Time;Load in MN;Settlement in cm;Remarks\n"
        "9:00;0;0;\n9:30;0,5;-0,125;ok\n10:00;1,5;-0,45;\n",
        "Applied load [kN] Dial gauge 1 [mm] Dial gauge 2 [mm]\n0 0 0\n500 1.2 1.3\n1500 4.4 4.6\n",
        "Load (kN),Settlement (mm),\n,1,2\n0,0,0\n500,1.2,1.3\n1500,4.4,4.6\n",
        "Load (kN),Dial A (mm),Dial B (mm),Mean settlement (mm)\n"
        "0,0,0,0\n500,1,1.5,1.25\n1500,4,5,4.5\n",
        ",Head,Anchor\nLoad (kN),G1 (mm),G2 (mm)\n0,0,0\n500,1.25,1\n1500,4.5,3\n",
        "Load (kN),Settlement (0.01 mm)\n0,0\n500,125\n1500,450\n",
        "荷重 (×10 kN),沈下量 (1/100 mm)\n0,0\n50,125\n150,450\n",
        "Last (kN);Setzung (mm)\n0;0\n500;1,25\n1500;4,5\n",
        "Stage,Load (kN),Settlement (mm)\n1,2,3\n0,0,0\n1,500,1.25\n2,1500,4.5\n",
        "Load step,Load (%),Load/kN,Tip settlement (mm),Settlement (m)\n"
        "1,0,0,0,0\n2,33,500,0,1.25e-3\n3,100,1500,1,.0045\n",
        "P (tf)\tS (in)\n0\t0\n50.9858\t0.0492126\n152.9574\t0.177165\n",
        "Load (kips) Settlement (mm) Remarks\n0 0\n112.4045 1.25 held 2 h\n337.2134 4.5\n",
        "Load\tSettlement\n0 kN\t0 mm\n500 kN\t1.25 mm\n1\u202f500 kN\t4.5 mm\n",
        "Design load (kN),Applied (kN),disp_mm,Mean anchor movement (mm)\n"
        "900,0,0,0\n900,500,1.25,-1\n900,1500,4.5,-2\n",
        "Load (kN),Dial No.1 (mm),Dial No.2 (mm)\n0,0,0\n500,1.2,1.3\n1500,4.4,4.6\n",
        "Load (kN),LVDT (North) (mm),LVDT (South) (mm)\n0,0,0\n500,1.2,1.3\n1500,4.4,4.6\n",
        "Load (kN),Dial 1 (mm),Dial 2 (mm),Settlement (mm)\n"
        "0,9,7,0\n500,8,5.5,1.25\n1500,4,3,4.5\n",
        ",Dial readings (mm),\nLoad (kN),A,B\n0,0,0\n500,1.2,1.3\n1500,4.4,4.6\n",
        "Ram force (kN)  Settlement (mm)  Time (min)  Remarks\n"
        "0 0 0 start\n500 1.25 30 ok\n1500 4.5 60 ok\n",
        "Stage,Load (kN),Settlement (mm)\nZero,0,0\nDesign load,500,1.25\nProof,1500,4.5\n",
        CLEAN.replace("\n", "\nP,S\n", 1),
        CLEAN + "Tested by:,the contractor\n",
        "荷重,変位計1,変位計2\n(kN),(mm),(mm)\n0,0,0\n500,1.2,1.3\n1500,4.4,4.6\n",
    ],
)
def test_as_people_type_it(text):
    is_the_test(loadtest.read(text))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            (JAPANESE, e)
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932")
        ),
        ("Prüfung à 20 °C\n" + CLEAN, "cp1252"),
        ("Нагрузка (кН),Осадка (мм)" + CLEAN[25:], "cp1251"),
        *(
            (header + CLEAN[25:], "cp932")
            for header in ("Load（kN）,Settlement (mm)", "Load (kN),δ (mm)", "Load (kN),S (㎜)")
        ),
        (CLEAN.replace("\n", ",備考\n", 1), "cp932"),
    ],
)
def test_as_programs_save_it(text, encoding, tmp_path):
    (path := tmp_path / "test.csv").write_bytes(text.encode(encoding))
    for given in (path, str(path), io.BytesIO(path.read_bytes())):
        is_the_test(loadtest.read(given))


def test_what_was_done_is_said():
    text = "Load (kN),G1 (mm),G2 (mm),Time\n0,0,0,\nHold\n500,-1.2,-1.3,\n9,x,,\n1500,-4.4,-4.6,\n"
    test = loadtest.read(text, skip_rows=[5])
    notes = is_the_test(test)
    for words in (
        "the mean of",
        "headers are from row 1",
        "sign has been changed",
        "text, in row 3",
        "request: row 5",
        "Time",
    ):
        assert words in notes
    assert test.rows == (2, 4, 6)


def test_arguments_override_the_file():
    units = {"load_unit": "kn", "settlement_unit": "mm"}
    is_the_test(
        loadtest.read("0 0\n1.25 500\n4.5 1500\n", load_column=2, settlement_column=1, **units)
    )
    other = CLEAN.replace("Load", "Last").replace("Settlement", "Setzung")
    is_the_test(loadtest.read(other, load_column="last", settlement_column="Setzung (mm)"))
    is_the_test(loadtest.read(other, load_column=1, settlement_column=2))
    is_the_test(loadtest.read(CLEAN.replace("(kN)", "(ton)"), **units))


def test_a_load_written_once_for_each_hold():
    text = "Load (kN),Settlement (mm)\n500,1\n,1.25\n1500,4\n,4.5\n"
    with pytest.raises(PileError, match="Row 3.*fill_loads=True"):
        loadtest.read(text)
    test = loadtest.read(text, fill_loads=True)
    assert test.load.tolist() == [500, 500, 1500, 1500] and "rows 3, 5" in " ".join(test.notes)


def test_workbooks():
    rows = [["Pile 7"], [], [None, "Load", "Settlement"], [None, "kN", "mm"], [None, 0, 0]]
    rows += [[None, 500, "1,25"], [None, 1500, 4.5]]
    assert "'Data'" in is_the_test(loadtest.read(workbook(Cover=[["Hello"]], Data=rows)))
    two = workbook(A=rows[:-1], B=rows)
    is_the_test(loadtest.read(two, sheet="B"))
    is_the_test(loadtest.read(two, sheet=3))
    with pytest.raises(PileError, match="'A', 'B' each hold a table. Give sheet="):
        loadtest.read(two)
    with pytest.raises(PileError, match="Row 8, column 2.*'=B7'"):
        loadtest.read(workbook(A=[*rows, [None, "=B7", "=C7"]]))
    with pytest.raises(PileError, match="not a readable .xlsx"):
        loadtest.read(two[:500])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Load,Settlement (mm)\n1,1\n", "column 1 .*load_unit="),
        ("Load (tons),Settlement (mm)\n1,1\n", "load_unit="),
        ("Load (kN/m2),Settlement (mm)\n1,1\n", "no header"),
        ("Load (kN),Settlement (0.01 mm)\n1,1.25\n", "settlement_unit='mm'.*='0.01 mm'"),
        ("Load (kN),Settlement x10 (mm)\n1,1\n", "settlement_unit="),
        ("Load (kN),Gauge M\n1,1\n", "settlement_unit="),
        ("Load (kN);Settlement (mm)\n1.500;2\n", "Row 2, column 1.*decimal="),
        ("Load (kN);Settlement (mm)\n1;2,5\n2;3.125\n", "Row 3, column 2.*decimal="),
        (CLEAN + "2000,n/a\n", r"Row 5, column 2.*skip_rows=\[5\]"),
        (CLEAN + ",5\n", "Row 5, column 1.*is empty"),
        (CLEAN + "nan,inf\n", "Row 5"),
        (CLEAN + "2,000,6.5\n", "Row 5 does not line up"),
        (CLEAN + "2 MN,6.5\n", "Row 5.*ends in 'MN'"),
        (CLEAN + "Load (tf),Settlement (mm)\n1,1\n", "table=1 for rows 2 to 4.*table=2"),
        (CLEAN.replace("0,0\n", "O,0\n"), "Row 2, column 1"),
        (CLEAN.replace("0,0\n", '0,0,"open\n'), "Row 2 .*quotation"),
        ("Time Load(kN) Settlement(mm) Temp\n1 500 1.2 20\n2 3.4 20\n", "Row 3 does not line up"),
        ("Stage,Load (kN),Settlement (mm)\n1,5,1\nMax,5,1\n", "Row 3.*'Max'"),
        ("Stage,Load (kN),Settlement (mm)\nMax,900,4\n1,5,5\n", "Row 2.*'Max'"),
        ("Jack load (kN),Cell load (kN),Settlement (mm)\n1,1,1\n", "load_column="),
        ("Load (kN),Settlement (mm),Displacement (mm)\n1,1,1\n", "settlement_column="),
        ("Load 1 (kN),Load 2 (kN),Mean load (kN),S (mm)\n1,1,1,1\n", "load_column="),
        ("Load (kN),平均沈下量(mm),累計沈下量(mm)\n1,1,1\n", "settlement_column="),
        ("Load (kN),Dial 1 min (mm),Dial 2 min (mm)\n1,1,1\n", "settlement_column="),
        ("Load (kN),Dial 0 (mm),Dial 30 (mm)\n1,1,1\n", "settlement_column="),
        ("Load (kN),Settlement TP1 (mm),Settlement TP2 (mm)\n1,1,1\n", "settlement_column="),
        ("Load (kN),Dial gauges (mm),\n1,1,1\n", r"settlement_column=\[2, 3\]"),
        ("Load (kN),Δ settlement (mm)\n1,1\n", "no header"),
        ("Load (kN),Settlement (mm) /100\n1,1\n", "multiplier"),
        ("Ram force (kN) S (mm) Time (h) Remarks\n500 1.2 30 ok\n", "Row 2 .*quotation"),
        ("No,Load (kN),S (mm)\n1,5,1\nUltimate (Chin),9,40\n", "Row 3.*'Ultimate"),
        ("Pile,Load (kN),S (mm)\nP1,5,1\nP2,9,4\n", "test='P1' .*test='P2'"),
        ("Max load (kN),Max settlement (mm)\n1500,4.5\n" + CLEAN, "table=2 for rows 4 to 6"),
        (CLEAN.replace("0,0\n", "1O,O.1\n"), "Row 2, column 1"),
        (CLEAN.replace(",", " ") + "2000* >50\n", "Row 5, column 1"),
        ("Load (kN),G1 (mm),G2 (mm)\n1,1,-1\n", "opposite signs"),
        ("Load (kN),Dial (mm)\n0,50\n500,48\n", "raw dial readings"),
        ("0,0\n500,1.25\n", "load_column="),
        ("\n", "empty"),
        ("no such file.csv", "Cannot open"),
        (b"\xd0\xcf\x11\xe0", "not a readable .xls"),
    ],
)
def test_nothing_is_guessed(text, message):
    with pytest.raises(PileError, match=message):
        loadtest.read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Load (kN),G1 (mm),G2 (mm)\n0,0,0\n500,4,0\n", "may be stuck"),
        ("Load (kN),Dial (mm)\n0,10\n500,14\n", "with no load"),
        ("Load (kN),Settlement (m)\n0,0\n500,14\n", "Check its unit"),
        ("Load (MN);Settlement (mm)\n0;0\n1.250;1,2\n", "1,250,000 kN"),
        (CLEAN.replace("1.25", "12.5"), "from 12.5 mm in row 3"),
        (CLEAN.replace("\n500", "\n5000"), "5000 kN in row 3"),
        (CLEAN + CLEAN[26:], "test=1 for rows 2 to 4; test=2"),
        (
            "Load (kN),G1 (mm),G2 (mm),Mean (mm)\n0,0,0,0\n5,1,1,1.2\n9,4,4,4.5\n",
            "not quite the mean",
        ),
        ("Time,Load (kN),S (mm)\n9:00,0,0\n11:00,8,3\n10:00,4,1\n12:00,9,5\n", "backward in row 4"),
        ("Load (kN),S (mm)\n400,1\n400,2.5\n400,5\n", "increments"),
    ],
)
def test_doubtful_readings_warn(text, message):
    with pytest.warns(PileWarning) as caught:
        assert message in " ".join(loadtest.read(text).notes)
    assert any(message in str(warning.message) for warning in caught)


def test_size_limits(monkeypatch):
    with pytest.raises(PileError, match="50 MB"):
        loadtest.read(bytes(source.LARGEST_FILE + 1))
    monkeypatch.setattr(workbooks, "LARGEST_UNPACKED", 10**6)
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(2 * 10**6))
    with pytest.raises(PileError, match="unpacks to 2 MB"):
        loadtest.read(file.getvalue())
