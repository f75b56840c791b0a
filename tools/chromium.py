"""Finding and starting the Chromium on this machine. Run as a script, it says if none starts."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Error, sync_playwright


def find_chromium() -> str | None:
    names = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        os.path.expandvars(r"%ProgramFiles%\Google\Chrome\Application\chrome.exe"),
    ]
    chosen = os.environ.get("CHROMIUM")
    return next(filter(None, map(shutil.which, [chosen] if chosen else names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    if not find_chromium():
        sys.exit(
            "Chromium was not found. Install Chromium or Google Chrome (on Debian: apt install "
            "chromium), or set CHROMIUM to its path."
        )
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=find_chromium())
        except Error as error:
            why = error.message.splitlines()[0]
            sys.exit(f"{find_chromium()} did not start ({why}). Set CHROMIUM to one that does.")
        yield browser
        browser.close()


if __name__ == "__main__":
    with chromium():
        pass
