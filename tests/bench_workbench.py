"""Time from asking for a first result to seeing it: in the page, and through JupyterLite."""

import os
import sys
import time

import driving
from chromium import chromium
from pages import served

from pilelib import samples


def in_the_page(page):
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
        for way in (in_the_page, through_jupyterlite) * 3:
            with chromium() as browser:  # a new one, with nothing cached
                page, sizes = browser.new_page(), []
                page.set_default_timeout(300_000)
                page.goto(f"{base}book/workbench.html")
                page.context.on(
                    "response", lambda r, s=sizes: s.append(int(r.headers.get("content-length", 0)))
                )
                start = time.perf_counter()
                way(page)
                seconds = time.perf_counter() - start
                print(f"{way.__name__}: {seconds:.1f} s, {sum(sizes) / 1e6:.0f} MB")
