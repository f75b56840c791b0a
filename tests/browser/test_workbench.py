"""The form on the site. Each test runs on Pyodide if there is one, and always on this Python."""

import json
from pathlib import Path

import driving
import pytest
import workbench_page
from axe_playwright_python.sync_playwright import Axe
from pages import served
from playwright.sync_api import expect

from pilelib import samples
from pilelib._app.fields import OF_ONE_FILE
from pilelib._app.reply import respond_in_json

FILES = driving.ROOT / "tests" / "loadtest" / "files"
LOGS = b"hole,top,bottom,soil,N\nA,0,30,clay,4\nB,0,10,clay,6\nB,10,30,sand,30\n"
RELAY = """window.Worker = class {
  async postMessage({ id, file, texts }) {
    const bytes = [...new Uint8Array(await file.arrayBuffer())];
    const reply = JSON.parse(await respond(bytes, file.name, JSON.stringify(texts)));
    this.onmessage({ data: { id, reply } });
  }
}"""


def with_this_python(page, site):
    """The real form, whose worker is this process."""
    form = workbench_page.form({"pyodide": "", "library": "", "ofOneFile": OF_ONE_FILE})
    html = (site / "book" / "workbench.html").read_text(encoding="utf-8")
    html = html.replace("<!--workbench -->", form)
    page.route(
        "**/workbench.html", lambda route: route.fulfill(body=html, content_type="text/html")
    )
    for file in (driving.ROOT / "tools" / "workbench").glob("form.*"):
        page.route(f"**/workbench/{file.name}", lambda route, _, f=file: route.fulfill(path=f))
    page.expose_function("respond", lambda data, *rest: respond_in_json(bytes(data), *rest))
    page.add_init_script(RELAY)


@pytest.fixture(scope="module", params=["here", "pyodide"])
def bench(request, browser, site):
    page, asked = browser.new_page(viewport={"width": 390, "height": 800}), []
    if request.param == "here":
        with_this_python(page, site)
    else:
        request.getfixturevalue("whole_site")
    page.set_default_timeout(120_000)
    page.context.on("request", lambda r: asked.append((r.method, r.url)))
    with served() as base:
        page.goto(f"{base}book/workbench.html")
        assert not [url for _, url in asked if "pyodide" in url or "library" in url]
        yield page
        page.close()
    assert all(m == "GET" and url.startswith((base, "blob:", "data:")) for m, url in asked)


def give(page, name, content):
    page.locator("[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": content})


def sheet(page):
    page.get_by_role("button", name="Download the sheet").wait_for()
    return page.frame_locator("iframe").locator("body")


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
    found = Axe().run(bench, ".pl-bench", {"iframes": False}).response["violations"]
    assert not [v for v in found if v["impact"] in ("serious", "critical")]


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


def test_a_borehole_is_led_to_its_sheet(bench):
    give(bench, "site.csv", LOGS)
    offers = bench.locator(".pl-offers")
    offers.get_by_role("button", name="B", exact=True).click()
    offers.get_by_role("button", name="Water table: 0").click()
    offers.get_by_label("Diameter").fill("0.5")
    expect(bench.locator(".pl-picture svg").first).to_be_visible()
    offers.get_by_label("Length").fill("20")
    offers.get_by_role("button", name="Go on").click()
    offers.get_by_role("button", name="driven").click()
    # By hand: π·0.5·(10·6·6.25 + 10·100) + 300·30·π·0.5²/4 = 3,927 kN, by the Japanese formula.
    expect(sheet(bench)).to_contain_text("3,927")
    bench.locator("[name=length]").fill("21")
    expect(bench.locator("iframe")).to_be_hidden()
