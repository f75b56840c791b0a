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
