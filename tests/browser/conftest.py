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


# For a test that reads no formula. Typesetting is most of the time that a chapter takes to open.
NO_TYPESETTING = """let given;
Object.defineProperty(window, "MathJax", {
  get: () => given,
  set(value) { if (!given) value.startup = { typeset: false }; given = value; },
});"""


class Tab:
    """A tab that opens pages as files. They may raise no error, and ask nothing of any host."""

    def __init__(self, browser, typeset=True, **options):
        self.page, self.faults = browser.new_page(offline=True, **options), []
        if not typeset:
            self.page.add_init_script(NO_TYPESETTING)
        self.page.set_default_navigation_timeout(120_000)  # other tests run at the same time
        fault, local = self.faults.append, ("file:", "data:", "blob:")
        self.page.on("console", lambda m: m.type == "error" and fault(m.text))
        self.page.on("pageerror", lambda error: fault(str(error)))
        self.page.on("request", lambda r: r.url.startswith(local) or fault(r.url))
        self.name = None

    def show(self, name):
        """Typesetting a chapter takes seconds, so a page that is open stays as it is."""
        if name != self.name:
            self.name = None
            self.page.goto(driving.address(name))
            self.page.evaluate("window.MathJax?.startup?.promise.then(() => 0)")
            self.name = name
        return self.page

    def check(self):
        self.page.evaluate("0")  # hear whatever the page has still to say
        faults = self.faults.copy()
        self.faults.clear()
        assert not faults


@pytest.fixture
def tab_options():
    """A module may override this."""
    return {}


@pytest.fixture
def page(browser, site, name, tab_options):
    """The page `name`, in a tab of its own."""
    tab = Tab(browser, **tab_options)
    yield tab.show(name)
    tab.page.close()
    assert not tab.faults


@pytest.fixture(scope="package")
def shared_tabs(browser, site):
    tabs = {
        "phone": Tab(browser, viewport={"width": 390, "height": 700}),
        "desk": Tab(browser, typeset=False),
    }
    yield tabs
    for tab in tabs.values():
        tab.page.close()


@pytest.fixture
def phone(shared_tabs, name):
    """The page `name` on a phone, as the test before left it, if that had the same page."""
    yield shared_tabs["phone"].show(name)
    shared_tabs["phone"].check()


@pytest.fixture
def lateral(shared_tabs):
    """One visit to that chapter, for tests that each use a different part of it."""
    yield shared_tabs["desk"].show("lateral")
    shared_tabs["desk"].check()
