import os

import driving
import pytest


@pytest.fixture(scope="package")
def browser():
    if not driving.find_chromium():
        reason = "Chromium was not found: install it, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with driving.chromium() as started:
        yield started


@pytest.fixture(scope="package")
def site(browser):
    driving.build_site()
    return driving.SITE
