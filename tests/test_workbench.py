"""The form's model of a borehole, which the site and the notebook share."""

import base64
import inspect
import json
import re
import subprocess
import sys
from html import unescape
from pathlib import Path

import pytest

from pilelib import Pile, PileError, borehole, capacity, design, group, loadtest, samples
from pilelib._app import command, flags, strata
from pilelib._app.drawing import curves
from pilelib._app.fields import LIQUEFIABLE, OF_A_TEST, typed
from pilelib._app.reply import Reply, respond_in_json
from pilelib._app.widgets import Form

LOG = b"Water table (m),0\nhole,top,bottom,soil,N\nB,0,10,clay,6\nB,10,30,sand,30\n"
PILE = {"diameter": "0.5", "length": "20", "installation": "driven"}
OBAMA = borehole.write(samples.OBAMA_PORT).encode()
FILES = Path(__file__).parent / "borehole" / "files"
PIPE = PILE | {"wall": "0.014", "tip": "closed", "yield_stress": "315000"}
CONCRETE = PILE | {"yield_stress": "40000"}
GROUP = PIPE | {"rows": "3", "columns": "2", "spacing": "1.5", "allowed_settlement": "40"}


def words(html):
    return unescape(re.sub(r"\s+", " ", re.sub("<[^>]*>", " ", re.sub("</?b>", "", html))))


def edited(changes=None, source=LOG, texts=PILE, cases=(), **of_the_log):
    """`changes` has the new cells of each row, by its number from 0, or is all the rows."""
    first = Reply(source, "site.csv", {})
    rows = changes
    if isinstance(changes, dict):
        rows = [row | changes.get(i, {}) for i, row in enumerate(first.strata)]
    return Reply(source, "site.csv", texts, {first.key: {"strata": rows, **of_the_log}}, cases)


def japanese(reply):
    return re.search(r"([\d,]+) kN", words(str(reply.drawing)))[1]


def test_a_capacity_needs_neither_scipy_nor_matplotlib():
    script = f"""
import json, sys
sys.modules.update(scipy=None, matplotlib=None)
from pilelib._app.reply import respond_in_json
entries = json.dumps({{"texts": {PILE | {"load": "900"}}}})
print(respond_in_json({LOG!r}, "site.csv", entries, "look"))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert not done.stderr
    # π·0.5·(10·6·6.25 + 10·100) + 300·30·π·0.5²/4, by the Japanese formula
    assert "3,927 kN" in json.loads(done.stdout)["picture"]


def test_every_argument_of_the_reader_of_load_tests_is_a_field():
    assert tuple(inspect.signature(loadtest.read).parameters)[1:] == OF_A_TEST


def test_an_estimate_is_marked_until_it_is_corrected():
    before, after = edited(), edited({0: {"qu": "120"}})
    assert str(before.used[0]["qu"]) == "75*" and "N" not in before.used[0]  # 12.5·6
    assert "qu" not in after.used[0]
    assert japanese(after) == "4,280"  # π·0.5·10·(120 − 75)/2 more than 3,927
    silt = Reply(OBAMA, "", {}).used[7]
    assert [str(silt[name]) for name in ("N", "qu")] == ["2–4", "25–50*"]
    assert str(Reply(OBAMA, "", {}).used[14]["N"]) == "4*?"  # the seam that the tests stepped over


@pytest.mark.parametrize("path", ["english-classes.ags", "rock-as-sand.xml", "uk-quoted-N.csv"])
def test_a_table_that_is_sent_back_untouched_changes_nothing(path):
    source = (FILES / path).read_bytes()
    plain, touched = (edited(rows, source, {}, water_table="1") for rows in (None, {}))
    assert touched.table == plain.table and touched.shown == plain.shown


@pytest.mark.parametrize("field", strata.VALUES, ids=lambda field: field.name)
def test_every_column_reaches_the_log_and_its_sheet(field):
    value = {"unit_weight": 17, "modulus": 9000, "OCR": 2, "phi": 30, "k": 9000, "qu": 50, "N": 5}
    value = value.get(field.name, 0.02)
    reply = edited({0: {field.name: str(value)}})
    assert getattr(borehole.read(reply.table).strata[0], field.name) == value
    name = field.name.replace("unit_", "the unit ")
    assert re.search(rf"At 0 to 10 m, {name} is changed from [^:]* to {value}", reply.table)


def test_a_refusal_stays_one_until_its_count_is_changed():
    stopped = LOG.replace(b"clay,6", b"clay,50/15cm")
    assert "A refusal" in edited({1: {"N": "31"}}, stopped).shown.cautions
    assert "A refusal" not in edited({0: {"N": "60"}}, stopped).shown.cautions


def test_the_first_page_names_the_hole_and_lists_each_change():
    rows = [
        {"bottom": "4", "soil": "peat"},
        {"bottom": "11", "soil": "clay", "N": "6", "qu": "60"},
        {"bottom": "30", "soil": "sand", "N": "30"},
        {"bottom": "35", "soil": "gravel", "N": "50"},
    ]
    reply = edited(rows, water_table="dry")
    first_page = words(reply.sheet.html.partition("<figure")[0])
    assert "B, from site.csv" in first_page and "The hole is 'B'" in first_page
    listed = first_page.partition("The log, as changed. ")[2].partition(" Not checked")[0]
    assert listed.split(". ") == [
        "The water table is changed from 0 m to dry",
        "The log's end is changed from 30 to 35 m",
        "A boundary at 4 m is added",
        "A boundary at 10 m is removed",
        "A boundary at 11 m is added",
        "At 0 to 4 m, the soil is changed from clay to peat",
        "At 0 to 4 m, N is changed from 6 to no value of its own",
        "At 4 to 10 m, qu is changed from 75 kPa (estimated) to 60 kPa",
        "At 10 to 11 m, the soil is changed from sand to clay",
        "At 10 to 11 m, N is changed from 30 to 6",
        "At 10 to 11 m, qu is changed from none to 60 kPa",
        "At 30 to 35 m, gravel, N 50 is added.",
    ]
    again = Reply(reply.table.encode(), "saved.csv", PILE)
    assert japanese(again) == japanese(reply) and listed in words(again.understood)
    assert "changed" not in edited({}).understood


def test_the_command_lists_its_changes_too(tmp_path, capsys):
    (log := tmp_path / "log.csv").write_bytes(LOG)
    pile = [f"--{name}={value}" for name, value in PILE.items()]
    given = ["capacity", str(log), "-o", str(tmp_path / "s.html"), *pile, "--change", "5", "qu=60"]
    assert command.run(vars(flags.parser().parse_args(given))) == 0
    said = "At 0 to 10 m, qu is changed from 75 kPa (estimated) to 60 kPa."
    assert said in capsys.readouterr().out and said in (tmp_path / "s.html").read_text("utf-8")


def test_a_log_can_be_typed_from_nothing():
    assert Reply(None, "log", PILE).alerts[0].startswith("Stratum 1")
    rows = [{"bottom": "10", "soil": "clay", "N": "6"}, {"bottom": "30", "soil": "sand", "N": "30"}]
    unsure = edited(rows, None)
    assert "Where is the water?" in unsure.alerts[0] and not unsure.has_sheet
    assert "kN" not in str(unsure.drawing) and "Water table (m),\r\n" in unsure.table
    assert japanese(edited(rows, None, water_table="0")) == "3,927"


def test_edits_belong_to_their_own_log():
    two = LOG + b"C,0,30,sand,10\n"
    b = Reply(two, "site.csv", PILE | {"hole": "B"})
    edits = {b.key: {"strata": [{"bottom": "30", "soil": "sand", "N": "50"}]}}
    other = Reply(two, "site.csv", PILE | {"hole": "C"}, edits)
    assert japanese(other) == "1,636"  # π·0.5·20·10·10/3 + 300·10·π·0.5²/4


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"bottom": "8"}, "Stratum 2, which starts at 10 m: its base is at 8 m"),
        ({"N": "3,5"}, "Stratum 2, which starts at 10 m: “N” has '3,5'"),
        ({"qu": "80"}, "sand has none"),
        ({"N": "nan"}, "finite"),
        ({"N": ""}, "If you know its N, give it in the table of strata."),
        ({"soil": "unknown"}, "name it in the table of strata."),
    ],
)
def test_a_bad_stratum_is_named_and_gives_no_answer(cells, said):
    reply = edited({1: cells})
    assert said in reply.alerts[0] and reply.key
    assert not (reply.shown.verdict or reply.sheet) and "kN" not in str(reply.drawing)


def test_holes_are_offered_with_their_depths_and_tests():
    table = b"Depths in feet\nhole,top,bottom,soil,N\nA,0,50,clay,\nB,0,9,clay,6\nB,9,100,sand,30\n"
    offered = [choice.label for choice in Reply(table, "", {}).choices]
    assert offered == ["A: 15.24 m deep, no tests", "B: 30.48 m deep, 2 blow counts"]
    groups = {
        "GEOL": ["LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC", "A,0,5,", "A,5,12.5,SAND", "B,0,3,CLAY"],
        "ISPT": ["LOCA_ID,ISPT_TOP,ISPT_NVAL", "A,6,20", "A,8,25"],
        "IVAN": ["LOCA_ID,IVAN_DPTH,IVAN_IVAN", "B,1,30"],
    }
    lines = [
        f"GROUP,{name}\nHEADING,{headings}\n" + "".join(f"DATA,{row}\n" for row in rows)
        for name, (headings, *rows) in groups.items()
    ]
    ags = "".join(lines).encode()
    offered = [choice.label for choice in Reply(ags, "", {}).choices]
    assert offered == ["A: 12.5 m deep, 2 SPTs", "B: 3 m deep, 1 strength test"]
    with pytest.raises(PileError, match="ground with no description at 0 to 5 m"):
        borehole.read(ags, hole="A", water_table=0)


def test_a_file_that_is_neither_is_told_what_each_would_need():
    as_a_log, as_a_test = Reply(b"top,bottom,stuff\n0,9,clay\n", "a", {}).alerts
    assert "'stuff'" in as_a_log and "a load and a settlement" in as_a_test


def test_text_from_a_file_or_a_field_stays_text():
    source = LOG.replace(b"B,", b"<i>B,").replace(b"clay", b"<i>soft clay")
    case = [{"name": "<i>case", "down": "9000"}]
    for texts, cases in ((PILE, ()), (PIPE | {"project": "<i>"}, case), ({"length": "<i>"}, ())):
        reply = Reply(source, "<i>.csv", texts, None, cases)
        reply.step()
        sheet = reply.sheet.html if cases else ""
        html = [
            reply.said,
            reply.understood,
            str(reply.drawing),
            *vars(reply.shown).values(),
            sheet,
        ]
        assert "<i>" not in "".join(html) and "&lt;i&gt;" in "".join(html)
    doubted = borehole.write(borehole.read(LOG)).replace("Hole,", "Take care,<i>\nHole,")
    assert "&lt;i&gt;" in Reply(doubted.encode(), "", {}).shown.cautions


@pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
def test_a_curve_is_broken_where_its_method_would_refuse():
    log = borehole.read(
        "top,bottom,soil,N\n0,10,clay,6\n10,14,sand,\n14,30,sand,30\n", water_table=0
    )
    lengths, loads = curves(Pile(0.5, 5), log, "driven", "closed")
    lacking = lengths[loads["japan"] != loads["japan"]]
    # From four diameters above the untested sand, until the tip is one diameter past it.
    assert [lacking.min(), lacking.max()] == pytest.approx([8.1, 14.4])
    deep = borehole.read("top,bottom,soil,N\n0,8,sand,\n8,30,sand,30\n", water_table=0)
    some = curves(Pile(0.5, 5), deep, "driven", "closed").loads["japan"]
    assert lengths[some > 0].min() == pytest.approx(24, abs=0.11)  # where 8 m is a third of it
    whole = capacity.axial(Pile(0.5, 20), log, "api").ultimate_load
    assert loads["api"][lengths == 20] == pytest.approx(whole)


@pytest.mark.parametrize(("load", "status"), [("800", "passes"), ("1100", "fails")])
def test_one_pile_is_judged_and_told_which_lengths_would_do(load, status):
    sand = b"Water table (m),0\ntop,bottom,soil,N\n0,10,clay,6\n10,30,sand,30\n"
    reply = Reply(sand, "", CONCRETE | {"load": load, "installation": "bored", "factor": "2"})
    assert f"kN: {status}" in reply.shown.status
    first = float(re.search(r"tip at ([\d.]+) to", reply.shown.change)[1])
    log = borehole.read(sand)
    short, enough = (
        capacity.compare(Pile(0.5, L), log, "bored").least for L in (first - 0.1, first)
    )
    assert short < 2 * float(load) <= enough


def test_one_pile_does_not_pass_if_it_may_punch_or_a_unit_is_in_doubt():
    crust = b"Water table (m),0\ntop,bottom,soil,N\n0,10,clay,6\n10,13.5,sand,50\n13.5,30,clay,2\n"
    pile = CONCRETE | {"length": "12", "factor": "2"}
    assert "may punch" in Reply(crust, "", pile | {"load": "550"}).shown.verdict
    assert "kN: passes" in Reply(crust, "", pile | {"load": "300"}).shown.status
    doubtful = Reply(LOG, "", PILE | {"load": "300", "EA": "5000"})
    assert "kN: not checked" in doubtful.shown.status and "wrong unit" in doubtful.shown.verdict


def test_the_cautions_come_gravest_first_and_are_numbered_beside_their_depths():
    reply = Reply(OBAMA, "", {"length": "33"})
    titles = re.findall("<li><b>(.*?), at ", reply.shown.cautions)
    assert titles[:4] == ["Unknown ground", "A weak layer", "Liquefaction", "Downdrag"]
    y = float(re.search(r'<text x="[\d.]+" y="([\d.]+)"[^>]*#fff">2<', str(reply.drawing))[1])
    assert y - 3.5 == pytest.approx(reply.drawing.y((34.1 + 34.8) / 2), abs=0.1)  # the clay seam


@pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
def test_a_load_case_brings_in_the_whole_check_and_what_would_change_it():
    cases = [
        {"name": "service", "down": "4000"},
        {"down": "4000", "side": "600", "moment": "900", "term": "short", "shaking": "yes"},
    ]
    reply = Reply(LOG, "site.csv", GROUP | {"fill": "20", "allowed_sway": "30"}, None, cases)
    assert "Checking the foundation" in reply.shown.status and not reply.has_sheet
    reply.step()
    cap = design.Foundation(Pile.pipe(0.5, 0.014, 20, 205e6, 315e3), group.grid(3, 2, 1.5))
    loads = [design.Case("service", 4000), design.Case("case 2", 4000, 600, 900, "short", True)]
    given = cap, borehole.read(LOG), loads, 0.04, 20
    v = design.check(*given, allowed_sway=0.03)
    assert reply.shown.status.startswith(f"Verdict: {v.status}")
    for case, name, found, limit, _ in (row._cells for row in v.checks if row.limit < 1e9):
        assert f"{name.capitalize()} ({case}): {found}, against {limit}" in words(
            reply.shown.verdict
        )
    assert "before the estimates had been varied" in reply.sheet.html
    first = design.influence(*given, allowed_sway=0.03, progress=False)[0]
    assert f"<ul><li><b>{first.name}, at {first.top:.1f}" in reply.finish().shown.change
    assert "What would change the verdict" in reply.sheet.html


@pytest.mark.parametrize(
    "change",
    [
        {"rows": "4"}, {"columns": "3"}, {"spacing": "2"}, {"fill": "30"}, {"allowed_sway": "5"},
        {"head": "pinned"}, {"height": "2"}, {"moment_resistance": "300"}, {"method": "japan"},
        {"pull_resistance": "900"}, {"factors": "push = 2.5, 2 pull=2,2"},
        {"allowed_settlement": "5"}, {"tip": "open"}, {"yield_stress": "235000"}, {"EA": "3e6"},
        {"rows": "", "columns": "", "spacing": "", "positions": "0,0; 2,0; 0,2; 2,2;"},
    ],
    ids=lambda change: list(change)[-1],
)  # fmt: skip
def test_every_field_of_a_foundation_counts(change):
    cases = [{"down": "3000"}, {"down": "-500", "side": "300", "term": "short", "shaking": "yes"}]

    def checks(texts):
        reply = Reply(LOG, "", texts, None, cases)
        reply.step()
        assert not reply.alerts
        return reply._model._verdict

    assert checks(GROUP | change) != checks(GROUP)


@pytest.mark.parametrize(
    ("texts", "cases", "said"),
    [
        (GROUP, [], "“Piles along x” needs a load case"),
        (GROUP, [{"name": "wind"}], "Load case 1 has no load"),
        (GROUP, [{"down": "9 MN"}], "Load case 1: “Down (kN)” has '9 MN'"),
        (GROUP | {"spacing": ""}, [{"down": "9"}], "Give “Spacing”"),
        (GROUP | {"spacing": "0.3"}, [{"down": "9"}], "overlap"),
        (GROUP | {"rows": "2.5"}, [{"down": "9"}], "“Piles along x” is 2.5"),
        (GROUP | {"positions": "0,0"}, [{"down": "9"}], "not both"),
    ],
)
def test_a_foundation_that_cannot_be_checked_has_no_verdict_and_no_sheet(texts, cases, said):
    reply = Reply(LOG, "", texts, None, cases).finish()
    assert said in reply.alerts[0] and not reply.sheet
    assert "least ultimate load" in reply.shown.verdict


def test_ground_that_may_liquefy_is_said_of_one_log_and_is_told_with_the_verdict():
    loose = LOG.replace(b"B,0,10,clay,6", b"B,0,10,sand,6")
    texts, quake = GROUP | {"allowed_sway": "25"}, {"down": "2000", "side": "600", "shaking": "yes"}
    edits = {Reply(loose, "a", {}).key: {"liquefiable": "none"}}
    own, other, still = (
        Reply(loose, name, texts, edits, [case])
        for name, case in (("a", quake), ("b", quake), ("a", quake | {"shaking": ""}))
    )
    for reply in (own, other, still):
        reply.step()
    assert "liquefied" not in own.shown.verdict and "may liquefy: none" in own.shown.verdict
    assert (
        "liquefied" in other.shown.verdict and "give them in “Liquefiable”" in other.shown.verdict
    )
    assert "“Liquefiable” is not used" in still.shown.verdict


def test_a_file_that_is_saved_again_keeps_its_edits_or_says_that_it_has_not():
    first = Reply(LOG, "a", {})
    edits = {first.key: {"strata": [first.strata[0] | {"qu": "120"}, first.strata[1]]}}
    same = Reply(LOG + b"\n", "a", PILE, edits)
    assert japanese(same) == "4,280" and not same.said
    assert "not applied" in Reply(LOG.replace(b"clay,6", b"clay,7"), "a", PILE, edits).said
    wetter = {first.key: {"water_table": "2"}}
    for other in (LOG + b"B,30,35,sand,40", LOG.replace(b"(m),0", b"(m),1")):
        assert "not applied" in Reply(other, "a", PILE, wetter).said
    unsure = LOG.partition(b"\n")[2]
    dry = {Reply(unsure, "a", {}).key: {"water_table": "dry"}}
    assert "not applied" in Reply(LOG, "a", PILE, dry).said
    assert "no strata" in Reply(LOG, "a", PILE, {first.key: {"strata": []}}).alerts[0]


def test_a_strength_that_the_cones_method_passes_over_is_a_caution():
    cone = samples.AMALIAHAVEN_CPT.read_bytes()
    for cells, is_told in (({"N": "5"}, True), ({"unit_weight": "18"}, False)):
        reply = edited({1: cells}, cone, water_table="3")
        assert ("not from an N or qu" in reply.shown.cautions) == is_told


@pytest.mark.parametrize(("load", "status"), [("1900", "passes"), ("1920", "fails")])
def test_concrete_is_allowed_a_quarter_of_its_strength_by_either_route(load, status):
    dense = b"Water table (m),2\ntop,bottom,soil,N\n0,40,sand,60\n"
    pile = {"length": "30", "yield_stress": "27000"}  # 27,000·π·0.6²/4, over 4, is 1,908.5 kN
    assert "Long-term load: 1,908 kN" in Reply(dense, "", pile).shown.status
    assert f"kN: {status}" in Reply(dense, "", pile | {"load": load}).shown.status
    as_a_case = Reply(dense, "", pile, None, [{"down": load}])
    as_a_case.step()
    assert [c.status for c in as_a_case._model._verdict.checks if c.name == "section"] == [status]


def test_a_section_that_is_unknown_or_has_a_steels_strength_gives_no_pass():
    assert "section is not checked" in Reply(LOG, "", PILE | {"load": "300"}).shown.status
    assert "which is a steel's" in Reply(LOG, "", PIPE | {"wall": "", "tip": ""}).alerts[0]


def test_a_section_that_is_too_weak_is_named_beside_ground_that_is_too():
    weak = PILE | {"yield_stress": "24000", "load": "1200"}  # a quarter of it is 1,178 kN
    shown = Reply(LOG, "", weak).shown
    assert shown.verdict.count("FAILS") == 2 and "No length will do" in shown.change


@pytest.mark.parametrize(("allowed", "status"), [("10", "not checked"), ("50", "passes")])
def test_springs_alone_pass_no_settlement_over_a_clay_that_would_fail_it(allowed, status):
    rows = b"0,20,clay,2,40\n20,24,sand,45,\n24,45,clay,3,70\n"
    log = b"Water table (m),1\ntop,bottom,soil,N,qu\n" + rows
    pile = CONCRETE | {"length": "21.5", "allowed_settlement": allowed}
    alone = Reply(log, "", pile | {"load": "400"}).finish()
    assert f"kN: {status}" in alone.shown.status and alone.sheet._checks[1].status == status
    as_a_case = Reply(log, "", pile, None, [{"down": "400"}])
    as_a_case.step()
    assert (as_a_case._model._verdict.settlement > int(allowed) / 1000) == (status != "passes")


def test_a_pull_is_not_said_to_settle():
    reply = Reply(LOG, "", PIPE | {"allowed_settlement": "1"}, None, [{"down": "-300"}])
    reply.step()
    assert "rises under a pull is not checked" in reply.shown.verdict
    assert "It settles" not in reply.shown.verdict


@pytest.mark.parametrize("text", ["2-5,8-14", "2–5; 8 to 14 m", "2 - 5 8-14", "2-5 m, 8-14m"])
def test_depths_that_may_liquefy_are_read_as_people_write_them(text):
    assert typed({"liquefiable": text}, [LIQUEFIABLE]) == {"liquefiable": ["2-5", "8-14"]}


def test_a_sheet_says_what_was_only_a_trial():
    assert Reply(LOG, "a", {"length": "20"}).sheet.title.endswith("(trial diameter, installation)")


def test_the_notebooks_form_takes_early_water_and_leaves_a_files_answers_with_it():
    form = Form(LOG.decode())
    form.of_the_log.by_name["water_table"].value = "9"
    form.controls.enter({"hole": "B"})
    form.run()
    assert "changed from 0 m to 9 m" in form.output.value
    form.text.value = "top,bottom,soil,N\n0,30,sand,9"
    assert form.strata.box.layout.display == "none"
    form.run()
    assert "gives no water level" in form.output.value and not form.controls.texts["hole"]


def test_the_worker_is_led_from_a_look_to_a_sheet():
    entries = json.dumps({"texts": PILE | {"load": "900", "allowed_settlement": "1"}})
    look, sheet = (json.loads(respond_in_json(LOG, "a", entries, t)) for t in ("look", "sheet"))
    assert look["more"] and not look["sheet"] and "passes" not in look["verdict"]
    assert "900 kN: fails" in sheet["status"] and "at most 1 mm" in sheet["sheet"]


def test_the_notebooks_form_corrects_an_estimate_and_checks_a_design():
    form = Form(LOG.decode())
    form.controls.enter(PILE)
    form.run()
    qu = form.strata._controls.by_name["qu"]
    assert "3,927 kN" in form.output.value and qu.placeholder == "75*"
    qu.value = "120"
    assert "kN" not in form.output.value
    form.run()
    assert "4,280 kN" in form.output.value
    form.cases._controls.by_name["down"].value = "2000"
    form.run()
    assert "Verdict: fails" in form.output.value and "were varied" in form.output.value
    table, sheet = (base64.b64decode(x) for x in re.findall('base64,(.*?)"', form.output.value))
    assert borehole.read(table).strata[0].qu == 120 and b"to 120 kPa" in sheet
