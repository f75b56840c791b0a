"""How long the workbench keeps a reader waiting: for a first result, and after each change."""

import os
import statistics
import sys
import time

import driving
from chromium import chromium
from pages import served

from pilelib import samples

# The seconds from each change until its answer is current, and has been painted.
CHANGES = """async ([selector, texts]) => {
  const form = document.querySelector("form.pl-bench"), times = [];
  for (const text of texts) {
    const [control, start] = [form.querySelector(selector), performance.now()];
    control.value = text;
    control.dispatchEvent(new Event("input", { bubbles: true }));
    while (form.matches(".pl-stale")) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    times.push((performance.now() - start) / 1000);
  }
  return times;
}"""
LENGTHS = "[name=length]", [20 + i / 2 for i in range(20)]


def timed(page, what, selector, texts):
    times = page.evaluate(CHANGES, [selector, texts])
    print(f"  {what}: median {statistics.median(times):.2f} s, slowest {max(times):.2f} s")


def waited(what, locator):
    start = time.perf_counter()
    locator.wait_for()
    print(f"  {what}: {time.perf_counter() - start:.1f} s")


def first_capacity(page):
    page.get_by_role("button", name="a borehole", exact=True).click()
    page.wait_for_function("document.querySelector('.pl-found text')")


def changes(page):
    timed(page, "length, while the rest loads", *LENGTHS)
    page.get_by_role("button", name="Make the sheet").click()
    waited("then its sheet", page.get_by_role("button", name="Download the sheet"))
    timed(page, "length", *LENGTHS)
    timed(page, "diameter", "[name=diameter]", [0.4 + i / 50 for i in range(20)])
    timed(page, "a stratum's qu", ".pl-row:nth-child(10) [data-column=qu]", [*range(40, 60)])
    page.get_by_text("A layout and load cases").click()
    for name, text in {"rows": "3", "columns": "2", "spacing": "2.4"}.items():
        page.locator(f"[name={name}]").fill(text)
    page.get_by_role("button", name="Add a load case").click()
    page.get_by_label("Down (kN)").fill("9000")
    waited("a verdict on six piles", page.locator(".pl-verdict").get_by_text("Verdict:"))
    waited("what would change it", page.get_by_text("were varied"))
    timed(page, "length, with that case", *LENGTHS)


def first_sheet_of_a_load_test(page):
    page.locator("[type=file]").set_input_files(samples.AMALIAHAVEN)
    page.frame_locator("iframe").locator("svg").first.wait_for()


def through_jupyterlite(page):
    page.goto(page.url.replace("book/workbench.html", "lite/lab/index.html?path=workbench.ipynb"))
    driving.run_all(page)
    page.get_by_role("link", name="Download DP1.html").wait_for()


if __name__ == "__main__":
    if not os.environ.get("PILELIB_PYODIDE"):
        sys.exit("Set PILELIB_PYODIDE, as docs/publishing.md describes.")
    if "--built" not in sys.argv:
        driving.run_task("site")
    with served() as base:
        for way in (first_capacity, first_sheet_of_a_load_test, through_jupyterlite) * 3:
            with chromium() as browser:  # a new one, with nothing cached
                page, sizes = browser.new_page(), []
                page.set_default_timeout(300_000)
                page.goto(f"{base}book/workbench.html", wait_until="networkidle")
                page.context.on(
                    "response", lambda r, s=sizes: s.append(int(r.headers.get("content-length", 0)))
                )
                start = time.perf_counter()
                way(page)
                seconds = time.perf_counter() - start
                print(f"{way.__name__}: {seconds:.1f} s, {sum(sizes) / 1e6:.0f} MB")
                if way is first_capacity:
                    changes(page)
