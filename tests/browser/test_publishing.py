"""The PDF, and the notebooks running in a browser."""

import json
from pathlib import Path
from unicodedata import normalize

import driving
from marking import paper
from nbformat.v4 import new_code_cell
from pages import served
from playwright.sync_api import expect
from pypdf import PdfReader

from pilelib import __version__, samples


def test_the_pdf_has_contents_mathematics_and_figures(site):
    driving.run_task("pdf")
    pages = [page.extract_text() for page in PdfReader(site.parent / "book.pdf").pages]
    entry = next(line for line in pages[0].splitlines() if line.startswith("Reading a load test"))
    assert pages[int(entry.split()[-1]) - 1].startswith("Reading a load test")
    whole = " ".join(pages)
    assert "Scrub through the pull-out" in whole and "\\frac" not in whole
    assert "Sixteen times the stiffness only doubles" in " ".join(
        normalize("NFKC", whole).split()
    )  # is unfolded
    assert f"Version {__version__}, " in pages[0]
    assert 'href="../book.pdf"' in (site / "book" / "index.html").read_text(encoding="utf-8")


def test_a_chapter_and_the_workbench_run_in_the_browser(browser, whole_site):
    with served() as base:
        page, asked = browser.new_page(viewport={"width": 1300, "height": 1000}), []
        page.set_default_timeout(240_000)
        page.context.on("request", lambda request: asked.append(request.url))

        def run(name):
            asked.clear()
            page.goto(f"{base}book/{name}.html")
            assert not any("/lite/" in url for url in asked)
            page.get_by_role("link", name="Run this page in your browser").click()
            driving.run_all(page)

        run("lateral")
        page.get_by_label("Her prediction (mm)").wait_for()
        explorer = page.locator(".widget-vbox:has(.pl-curve)").nth(1)
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        expect(explorer).to_contain_text("1/β: 4.67 m", timeout=20_000)
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0

        page.goto(f"{base}lite/lab/index.html?path=workbench.ipynb")
        driving.run_all(page)
        page.get_by_role("link", name="Download DP1.html").wait_for()
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(samples.AMALIAHAVEN)
        with page.expect_download() as download:
            page.get_by_role("link", name="Download report.html").click()
        assert "amaliahaven-dp1.csv" in Path(download.value.path()).read_text(encoding="utf-8")
        elsewhere = {url for url in asked if not url.startswith((base, "data:", "blob:"))}
        assert elsewhere <= {base.removesuffix("html/") + "api/service-worker-heartbeat"}
        page.close()


def test_an_assignment_starts_in_the_browser(browser, whole_site):
    notebook = paper.notebook(paper.Student("Student A", "1"), [])
    notebook.cells.append(new_code_cell("print(round(Pile(0.6, 20).perimeter, 4))"))
    with served() as base:
        page = browser.new_page(viewport={"width": 1300, "height": 1400})
        page.set_default_timeout(240_000)
        page.goto(f"{base}lite/lab/index.html")
        with page.expect_file_chooser() as chooser:
            page.locator(
                "[data-command='filebrowser:upload'], [title='Upload Files']"
            ).first.click()
        content = json.dumps(notebook).encode()
        chooser.value.set_files({"name": "mine.ipynb", "mimeType": "", "buffer": content})
        page.locator(".jp-DirListing-item", has_text="mine.ipynb").dblclick()
        driving.run_all(page)
        expect(page.locator(".jp-OutputArea-output")).to_have_text(["1.885"])
        page.close()
