"""The form on the site. Each test runs on Pyodide if there is one, and always on this Python."""

import json
import re
from pathlib import Path

import driving
import pytest
import workbench_page
from axe_playwright_python.sync_playwright import Axe
from pages import served
from playwright.sync_api import expect

from pilelib import borehole, samples
from pilelib._app.reply import respond_in_json

FILES = driving.ROOT / "tests" / "loadtest" / "files"
LOGS = b"hole,top,bottom,soil,N\nA,0,30,clay,4\nB,0,10,clay,6\nB,10,30,sand,30\n"
RELAY = """window.Worker = class {
  async postMessage({ version, task, name, entries, ...more }) {
    if ("contents" in more) this.bytes = more.contents && [...new Uint8Array(more.contents)];
    const answer = task !== "prepare" && JSON.parse(await respond(this.bytes, name, entries, task));
    this.onmessage({ data: { version, task, answer } });
  }
}"""
# It lets a test keep back each answer, until it calls what it finds in `held`.
GATE = """{
  const Real = Worker;
  window.Worker = function (address) {
    const real = new Real(address);
    const mine = { postMessage: (message) => real.postMessage(message), terminate() {} };
    real.onmessage = (event) => {
      const pass = () => mine.onmessage(event);
      window.held && event.data.task === "look" ? held.push(pass) : pass();
    };
    return mine;
  };
}"""


def with_this_python(page, site):
    """The real form, whose worker is this process."""
    html = (site / "book" / "workbench.html").read_text(encoding="utf-8")
    html = re.sub("<form class=.pl-bench.*?</script>", "<!--workbench -->", html, flags=re.DOTALL)
    html = html.replace("<!--workbench -->", workbench_page.form({"pyodide": ""}))
    page.route(
        "**/workbench.html", lambda route: route.fulfill(body=html, content_type="text/html")
    )
    for file in (driving.ROOT / "tools" / "workbench").iterdir():
        page.route(f"**/workbench/{file.name}", lambda route, _, f=file: route.fulfill(path=f))
    for name, text in workbench_page.SAMPLES.values():
        page.route(f"**/workbench/{name}", lambda route, _, t=text: route.fulfill(body=t))
    page.expose_function(
        "respond", lambda data, *rest: respond_in_json(data and bytes(data), *rest)
    )


@pytest.fixture(scope="module", params=["here", "pyodide"])
def bench(request, browser, site):
    page, asked = browser.new_page(viewport={"width": 390, "height": 760}), []
    if request.param == "here":
        with_this_python(page, site)
    else:
        request.getfixturevalue("whole_site")
    page.add_init_script(f"{RELAY * (request.param == 'here')};{GATE}")
    page.on("pageerror", lambda error: asked.append((str(error), "")))
    page.set_default_timeout(120_000)
    page.context.on("request", lambda r: asked.append((r.method, r.url)))
    with served() as base:
        page.goto(f"{base}book/workbench.html")
        page.wait_for_load_state("networkidle")
        assert not [url for _, url in asked if "pyodide" in url or "library" in url]
        yield page
        page.close()
    assert all(m == "GET" and url.startswith((base, "blob:", "data:")) for m, url in asked)


def give(page, name, content):
    page.locator("[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": content})


def sheet(page):
    page.get_by_role("button", name="Download the sheet").wait_for()
    return page.frame_locator("iframe").locator("body")


def assert_accessible(page):
    found = Axe().run(page, ".pl-bench", {"iframes": False}).response["violations"]
    assert not [v for v in found if v["impact"] in ("serious", "critical")]


def answer(page):
    """The line in the bar, once it is the answer to what is on the page."""
    page.locator("form.pl-bench:not(.pl-stale)").wait_for()
    page.get_by_role("status").filter(has_text="…").wait_for(state="detached")
    return page.locator(".pl-bar p").inner_text()


def drawn(page):
    answer(page)
    return page.locator(".pl-picture").text_content()


def stratum(page, number, label):
    page.locator(".pl-of-strata").evaluate("details => details.open = true")
    row = page.get_by_role("group", name=f"Stratum {number},")
    return row.get_by_label(re.compile(f"^{label}"))


def open_hole_b(page):
    give(page, "site.csv", LOGS)
    page.get_by_role("button", name="B: 30 m deep, 2 blow counts").click()
    answer(page)


def test_a_dropped_load_test_gives_its_sheet(bench):
    text = json.dumps(samples.AMALIAHAVEN.read_text())
    dropped = bench.evaluate_handle(
        f"const d = new DataTransfer(); d.items.add(new File([{text}], 'dp1.csv')); d"
    )
    bench.locator(".pl-drop").dispatch_event("drop", {"dataTransfer": dropped})
    expect(sheet(bench)).to_contain_text("7,977 kN")
    assert sheet(bench).locator("svg").first.bounding_box()["width"] > 280
    assert bench.evaluate("document.documentElement.scrollWidth") <= 390
    with bench.expect_download() as download:
        bench.get_by_role("button", name="Download the sheet").click()
    assert "dp1.csv" in Path(download.value.path()).read_text(encoding="utf-8")
    assert_accessible(bench)


def test_a_question_is_a_choice_and_its_answer_stays_with_its_file(bench):
    unitless = b"Load,Settlement (mm)\n100,1\n200,2.5\n300,5\n"
    give(bench, "one.csv", unitless)
    bench.get_by_role("button", name="tf", exact=True).click()
    expect(sheet(bench)).to_contain_text("2,942 kN")
    give(bench, "two.csv", unitless)
    bench.get_by_role("button", name="kN", exact=True).wait_for()
    expect(bench.locator("iframe")).to_be_hidden()


def test_a_workbook_is_read(bench):
    give(bench, "old.xls", (FILES / "old-excel.xls").read_bytes())
    expect(sheet(bench)).to_contain_text("old.xls")
    give(bench, "<b>.xlsx", (FILES / "hidden-sheet.xlsx").read_bytes())
    bench.locator(".pl-offers").get_by_label("Sheet").fill("old")
    bench.get_by_role("button", name="Go on").click()
    expect(sheet(bench)).to_contain_text("<b>.xlsx")


# The rest follow one reader, in order.


def test_a_borehole_is_led_to_its_capacity(bench):
    open_hole_b(bench)
    bench.get_by_role("button", name="Water table: 0").click()
    assert "Long-term load" in answer(bench)
    bench.get_by_label("Diameter").fill("0.5")
    bench.get_by_label("Length").fill("20")
    # By hand: π·0.5·(10·6·6.25 + 10·100) + 300·30·π·0.5²/4 = 3,927 kN, by the Japanese formula.
    assert "3,927 kN" in drawn(bench)
    assert bench.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_tip_moves_by_keyboard_and_by_dragging(bench):
    tip, address = bench.get_by_role("slider", name="Depth of the tip"), bench.url
    for key in ("PageDown", "ArrowRight", "ArrowUp"):
        tip.press(key)
    assert "4,084 kN" in drawn(bench) and bench.url == address  # π·0.5·100 more for each metre
    tip.evaluate("tip => tip.scrollIntoView({ block: 'center', behavior: 'instant' })")
    pile, handle = bench.locator(".pl-pile").bounding_box(), tip.bounding_box()
    x, y = pile["x"], handle["y"] + handle["height"] / 2
    assert y == pytest.approx(pile["y"] + pile["height"], abs=2)
    bench.mouse.move(x, y)
    bench.mouse.down()
    bench.mouse.move(x, y - (y - pile["y"]) / 3, steps=5)
    bench.mouse.up()
    assert float(bench.get_by_label("Length").input_value()) == pytest.approx(14, abs=0.11)
    bench.get_by_label("Length").fill("20")
    answer(bench)
    expect(tip).to_have_attribute("aria-valuenow", "20")


def test_a_stale_answer_is_never_shown_as_current(bench):
    bench.get_by_role("button", name="Make the sheet").click()
    bench.get_by_role("button", name="Download the sheet").wait_for()
    bench.evaluate("window.held = []")
    bench.get_by_label("Length").fill("21")
    bench.wait_for_function("held.length")
    bench.get_by_label("Length").fill("22")
    bench.evaluate("held.pop()()")  # the answer for 21 m comes too late
    bench.wait_for_function("held.length")
    assert "4,084" not in bench.locator(".pl-picture").text_content()
    for part in (".pl-verdict", ".pl-found"):
        expect(bench.locator(part)).to_have_css("opacity", "0.25")
    expect(bench.locator(".pl-bar p")).to_have_text("Working…")
    expect(bench.locator("iframe")).to_be_hidden()
    expect(bench.get_by_role("button", name="Make the sheet")).to_be_disabled()
    bench.evaluate("held.pop()(); window.held = null")
    assert "4,241 kN" in drawn(bench)
    bench.get_by_label("Length").fill("20")


def test_an_estimate_is_corrected_and_no_error_loses_that(bench):
    expect(stratum(bench, 1, "qu")).to_have_attribute("placeholder", "75*")
    stratum(bench, 1, "qu").fill("120")
    assert "4,280 kN" in drawn(bench)  # π·0.5·10·(120 − 75)/2 more
    stratum(bench, 2, "N").fill("<b>many")
    assert "Stratum 2" in answer(bench) and "<b>many" in answer(bench)
    expect(stratum(bench, 2, "N")).to_be_focused()
    expect(bench.locator(".pl-bar p")).to_be_in_viewport()
    expect(bench.locator(".pl-verdict")).to_be_empty()
    give(bench, "junk.csv", b"no table here")
    assert "no sheet" in answer(bench)
    expect(bench.get_by_label("Diameter")).to_have_value("")  # it was tried as a load test
    open_hole_b(bench)
    expect(stratum(bench, 2, "N")).to_have_value("<b>many")
    stratum(bench, 2, "N").fill("30")
    assert "4,280 kN" in drawn(bench)
    with bench.expect_download() as download:
        bench.get_by_role("button", name="Save the log").click()
    assert borehole.read(download.value.path()).strata[0].qu == 120


def test_load_cases_bring_a_verdict_and_its_sheet(bench):
    bench.get_by_text("A layout and load cases").click()
    for label, text in {"along x": "2", "Spacing": "1.5", "Allowed settlement": "40"}.items():
        bench.get_by_label(label).fill(text)
    bench.get_by_role("button", name="Add a load case").click()
    bench.keyboard.type("9000")
    assert answer(bench) == "Verdict: fails."
    bench.get_by_role("button", name="Make the sheet").click()
    bench.get_by_text("were varied").wait_for()
    sheet(bench).get_by_text("What would change the verdict").first.wait_for()
    expect(sheet(bench)).to_contain_text("B, from site.csv")
    expect(sheet(bench)).to_contain_text("qu is changed from 75 kPa (estimated) to 120 kPa")
    assert_accessible(bench)
    bench.locator(".pl-cases").get_by_role("button", name="Remove").click()
    for label in ("along x", "Spacing", "Allowed settlement"):
        bench.get_by_label(label).fill("")


def test_a_log_is_typed_from_nothing_or_taken_from_the_sample(bench):
    bench.get_by_role("button", name="type in your own strata").click()
    answer(bench)
    stratum(bench, 1, "Base").fill("20")
    stratum(bench, 1, "Soil").select_option("sand")
    stratum(bench, 1, "N").fill("30")
    bench.get_by_role("button", name="Split").click()
    stratum(bench, 1, "Soil").select_option("clay")
    stratum(bench, 1, "N").fill("6")
    answer(bench)
    stratum(bench, 2, "Base").fill("30")
    bench.get_by_label("Water table").fill("0")
    assert "3,927 kN" in drawn(bench)
    bench.get_by_role("button", name="a borehole", exact=True).click()
    expect(bench.locator(".pl-strata .pl-row")).to_have_count(16, timeout=60_000)
    expect(bench.get_by_label("Water table")).to_have_value("")


@pytest.mark.parametrize("name", ["pyodide.asm.wasm", "openblas*"])
def test_a_file_that_is_refused_once_does_not_hang_the_page(browser, whole_site, name):
    with served() as base, browser.new_context() as context:
        context.route(f"**/{name}", lambda route: route.fulfill(status=503), times=1)
        page = context.new_page()
        page.set_default_timeout(120_000)
        page.goto(f"{base}book/workbench.html", wait_until="networkidle")
        page.get_by_role("button", name="a borehole", exact=True).click()
        if name.endswith("wasm"):
            page.get_by_role("button", name="Try again").click()
        page.get_by_role("button", name="Make the sheet").click()
        expect(sheet(page)).to_contain_text("Obama port")
