"""Add JupyterLite to the built site, with the wheels that `pyodide_files` has gathered."""

import json
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from pages import SITE, fill
from pyodide_files import LOCAL, ROOT, WHEELS, module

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


def main() -> None:
    notebooks = sorted((ROOT / "book").glob("*.ipynb"))
    with TemporaryDirectory() as scratch:
        work = Path(scratch)
        shutil.copytree(WHEELS, work / "pypi")
        (work / "files").mkdir()
        for path in notebooks:
            notebook = nbformat.read(path, as_version=4)
            cells = [c for c in notebook.cells if "quoted" not in c.metadata.get("tags", [])]
            notebook.cells = [nbformat.v4.new_code_cell(INSTALL, id="install"), *cells]
            notebook.metadata.kernelspec = {"name": "python", "display_name": "Python (Pyodide)"}
            nbformat.write(notebook, work / "files" / path.name)
        (work / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": SETTINGS}))
        if LOCAL:
            shutil.copytree(LOCAL, work / "static" / "pyodide")  # where JupyterLite looks
        options = ["--apps=lab", "--no-sourcemaps", "--no-unused-shared-packages"]
        options.append(f"--output-dir={SITE / 'lite'}")
        failure = "Its own builder, jupyterlite-core, failed."
        module("jupyterlite_core", "build", *options, folder=work, failure=failure)
    names = {path.stem: path.name for path in notebooks if path.stem != "workbench"}
    fill("run", lambda _, page: LINK.format(names[page]) if page in names else "")


if __name__ == "__main__":
    main()
