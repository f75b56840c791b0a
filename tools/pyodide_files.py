"""What Python in a browser needs, for the workbench's form and for JupyterLite.

Pyodide comes from its official distribution when a reader needs it. Set PILELIB_PYODIDE to a
folder that holds Pyodide 0.27, to copy that into the site instead.
"""

import os
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from pages import SITE

ROOT = Path(__file__).resolve().parents[1]
WHEELS = SITE.with_name("wheels")
LOCAL = os.environ.get("PILELIB_PYODIDE")
NOT_IN_PYODIDE = [
    "ipywidgets",
    "comm",
    "jupyterlab_widgets",
    "openpyxl",
    "et_xmlfile",
    "xlrd",
    "charset_normalizer",
]


def module(*args: object, folder: Path, failure: str) -> None:
    """Run it. If that fails, show what it printed, and end on `failure`."""
    done = subprocess.run([sys.executable, "-m", *map(str, args)], cwd=folder, capture_output=True)
    if done.returncode:
        sys.exit(f"{(done.stdout + done.stderr).decode(errors='replace')}\n{failure}")


def main() -> None:
    if LOCAL and not Path(LOCAL, "pyodide-lock.json").is_file():
        sys.exit(f"PILELIB_PYODIDE is {LOCAL!r}, which has no pyodide-lock.json in it.")
    shutil.rmtree(WHEELS, ignore_errors=True)
    with TemporaryDirectory() as scratch:
        work = Path(scratch)
        # Build from a copy, so that no stale build folder can slip into the wheel.
        shutil.copytree(ROOT / "pilelib", work / "pilelib")
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, work)
        failure = "pip could not make or fetch the wheels that a browser needs. It must reach PyPI."
        module("pip", "wheel", "--no-deps", "-w", WHEELS, ".", folder=work, failure=failure)
        pinned = [f"{name}=={version(name)}" for name in NOT_IN_PYODIDE]
        pure_python = ["--only-binary=:all:", "--platform=any", "--no-deps"]
        module("pip", "download", *pure_python, "-d", WHEELS, *pinned, folder=work, failure=failure)
    if LOCAL:  # where JupyterLite would put it, so that the form works even if that fails
        shutil.copytree(LOCAL, SITE / "lite" / "static" / "pyodide", dirs_exist_ok=True)


if __name__ == "__main__":
    main()
