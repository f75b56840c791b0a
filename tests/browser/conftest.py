import os

import driving
import pytest
from chromium import chromium, find_chromium


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        reason = "Chromium was not found: install it, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with chromium() as started:
        yield started


@pytest.fixture(scope="package")
def site(browser):
    driving.run_task("book")
    return driving.SITE


@pytest.fixture(scope="package")
def whole_site(site):
    if not os.environ.get("PILELIB_PYODIDE"):
        pytest.skip("PILELIB_PYODIDE is not set")
    driving.run_task("site")


@pytest.fixture
def page(browser, site, name):
    """The page `name`, opened as a file. It may raise no error, and ask nothing of any host."""
    page = browser.new_page(offline=True)
    faults, local = [], ("file:", "data:", "blob:")
    page.on("console", lambda m: m.type == "error" and faults.append(m.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda r: r.url.startswith(local) or faults.append(r.url))
    page.goto(driving.address(name))
    page.evaluate("window.MathJax?.startup?.promise.then(() => 0)")
    yield page
    page.close()
    assert not faults
