import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_an_installed_copy_works_away_from_the_checkout(tmp_path):
    def python(*args):
        env = {**os.environ, "PYTHONPATH": str(tmp_path / "installed")}
        return subprocess.check_output([sys.executable, *args], cwd=tmp_path, env=env, text=True)

    shutil.copytree(ROOT / "pilelib", tmp_path / "source" / "pilelib")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path / "source")
    python("-m", "pip", "install", "--quiet", "--no-deps", "--target=installed", "./source")
    sample = python("-c", "from pilelib import samples; print(samples.AMALIAHAVEN)").strip()
    assert "installed" in Path(sample).parts and (tmp_path / "installed/pilelib/py.typed").exists()
    python("-m", "doctest", "source/README.md")
    assert "8,101 kN" in python("-m", "pilelib", "report", sample, "-o", "report.html")


def test_the_mechanics_imports_no_plotting():
    program = (
        "import sys, pilelib; "
        "[getattr(pilelib, name) for name in pilelib._METHODS if name != 'report']; "
        "print(*{'matplotlib', 'ipywidgets', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b""
