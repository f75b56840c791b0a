"""Add JupyterLite to the built site, with this pilelib, and the workbench's form.

Pyodide comes from its official distribution when a reader follows a link. Set PILELIB_PYODIDE to a
folder that holds Pyodide 0.27, to copy that into the site instead.
"""

import json
import os
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
import workbench_page
from pages import SITE, fill

ROOT = Path(__file__).resolve().parents[1]
NOT_IN_PYODIDE = [
    "ipywidgets",
    "comm",
    "jupyterlab_widgets",
    "openpyxl",
    "et_xmlfile",
    "xlrd",
    "charset_normalizer",
]
INSTALL = (
    "# The first run loads Python into your browser, which takes a minute.\n"
    "%pip install -q pilelib ipywidgets\n"
    "import logging\n"
    'logging.getLogger("matplotlib.font_manager").setLevel("ERROR")  # no notice about fonts'
)
LINK = (
    '<p class="pl-run"><a href="../lite/lab/index.html?path={}">Run this page in your browser</a>'
    ", with nothing to install. Choose <em>Run</em>, then <em>Run All Cells</em>.</p>"
)
SETTINGS = {
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {"disablePyPIFallback": True}
    },
    "settingsOverrides": {
        # Draw every cell, so that a solution's code can stay folded with its text.
        "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        # These two would take the arrow keys away from a slider.
        "@jupyterlab/shortcuts-extension:shortcuts": {
            "shortcuts": [
                {
                    "command": f"notebook:move-cursor-heading-{move}",
                    "keys": [key],
                    "selector": ".jp-Notebook.jp-mod-commandMode:not(.jp-mod-readWrite) :focus",
                    "disabled": True,
                }
                for move, key in (
                    ("above-or-collapse", "ArrowLeft"),
                    ("below-or-expand", "ArrowRight"),
                )
            ]
        },
    },
    "exposeAppInBrowser": True,  # for the browser test
}


def module(*args: object, folder: Path) -> None:
    done = subprocess.run([sys.executable, "-m", *map(str, args)], cwd=folder, capture_output=True)
    if done.returncode:
        sys.exit((done.stdout + done.stderr).decode(errors="replace")[-3000:])


def main() -> None:
    setting = os.environ.get("PILELIB_PYODIDE")
    if setting and not Path(setting, "pyodide-lock.json").is_file():
        sys.exit(f"PILELIB_PYODIDE is {setting!r}, which has no pyodide-lock.json in it.")
    notebooks = sorted((ROOT / "book").glob("*.ipynb"))
    with TemporaryDirectory() as scratch:
        work = Path(scratch)
        # Build from a copy, so that no stale build folder can slip into the wheel.
        shutil.copytree(ROOT / "pilelib", work / "source" / "pilelib")
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, work / "source")
        pinned = [f"{name}=={version(name)}" for name in NOT_IN_PYODIDE]
        module("pip", "wheel", "--no-deps", "-w", "pypi", "./source", folder=work)
        pure_python = ["--only-binary=:all:", "--platform=any", "--no-deps"]
        module("pip", "download", *pure_python, "-d", "pypi", *pinned, folder=work)
        (work / "files").mkdir()
        for path in notebooks:
            notebook = nbformat.read(path, as_version=4)
            cells = [c for c in notebook.cells if "quoted" not in c.metadata.get("tags", [])]
            notebook.cells = [nbformat.v4.new_code_cell(INSTALL, id="install"), *cells]
            notebook.metadata.kernelspec = {"name": "python", "display_name": "Python (Pyodide)"}
            nbformat.write(notebook, work / "files" / path.name)
        (work / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": SETTINGS}))
        if setting:
            shutil.copytree(setting, work / "static" / "pyodide")  # where JupyterLite looks
        options = ["--apps=lab", "--no-sourcemaps", "--no-unused-shared-packages"]
        module("jupyterlite_core", "build", f"--output-dir={SITE / 'lite'}", *options, folder=work)
        workbench_page.add(sorted((work / "pypi").glob("*.whl")), is_pyodide_local=bool(setting))
    names = {path.stem: path.name for path in notebooks if path.stem != "workbench"}
    fill("run", lambda _, page: LINK.format(names[page]) if page in names else "")
    print(f"Done. The site needs a web server. Try: python -m http.server --directory {SITE}")


if __name__ == "__main__":
    main()
