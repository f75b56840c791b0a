"""Chromium, the built site and JupyterLab, for the browser tests and the benchmark."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[1]
SITE = ROOT / "_build" / "html"
PAGES = sorted(p.stem for p in (ROOT / "book").iterdir() if p.suffix in (".md", ".ipynb"))


def find_chromium():
    names = [
        os.environ.get("CHROMIUM", "chromium"),
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        os.path.expandvars(r"%ProgramFiles%\Google\Chrome\Application\chrome.exe"),
    ]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        yield browser
        browser.close()


def build_site():
    subprocess.run([sys.executable, ROOT / "tasks.py", "book"], check=True)


def address(name):
    return (SITE / "book" / f"{name}.html").as_uri()


@contextmanager
def running_in_lab(browser, name):
    """A page on which a copy of the chapter has been run to its end."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    base, token = f"http://127.0.0.1:{port}", secrets.token_hex()
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        shutil.copy(ROOT / "book" / f"{name}.ipynb", folder)
        settings = Path(folder, "settings", "@jupyterlab", "notebook-extension")
        settings.mkdir(parents=True)
        (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
        options = [
            "--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}",
            "--log-level=CRITICAL", f"--IdentityProvider.token={token}", "--expose-app-in-browser",
            "--LabApp.extension_manager=readonly", "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            f"--LabApp.user_settings_dir={folder}/settings", f"--LabApp.workspaces_dir={folder}/w",
        ]  # fmt: skip
        command = [sys.executable, "-m", "jupyterlab", *options]
        server = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
        page = browser.new_page(viewport={"width": 1300, "height": 1000})
        page.set_default_timeout(120_000)
        try:
            _wait_for(f"{base}/api")
            page.goto(f"{base}/lab/tree/{name}.ipynb?token={token}")
            page.wait_for_function(
                """() => window.jupyterapp?.shell.currentWidget?.sessionContext
                    ?.session?.kernel?.status === 'idle'"""
            )
            page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => 0)")
            yield page
        finally:
            page.close()
            server.terminate()
            server.wait(30)


def _wait_for(url):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(300):
        with suppress(OSError), direct.open(url, timeout=5):
            return
        time.sleep(0.2)
    raise TimeoutError(f"JupyterLab did not answer at {url}")
