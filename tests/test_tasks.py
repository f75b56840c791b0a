"""The tasks, as a reader with a fresh clone meets them."""

import importlib.util
import re
import sys
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
EXTRAS = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]


@pytest.fixture
def tasks(tmp_path):
    """A copy of tasks.py, in a project with no book and no tools."""
    (path := tmp_path / "tasks.py").write_bytes((ROOT / "tasks.py").read_bytes())
    spec = importlib.util.spec_from_file_location("tasks", path)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def installed_by(extra):
    found = set()
    for requirement in EXTRAS[extra]:
        ours = re.fullmatch(r"pilelib\[(.*)\]", requirement)
        found = found.union(*map(installed_by, ours[1].split(",")) if ours else [{requirement}])
    return found


def test_ci_gives_no_task_more_than_it_installs(tasks):
    _, *environments = (ROOT / ".ci" / "run").read_text().split("export PILELIB_VENV=")
    runs = [re.findall(r"python tasks\.py (\w+)", script) for script in environments]
    assert sorted(sum(runs, ["bench"])) == sorted(tasks.TASKS)  # it has the extra of `test`
    for names in runs:
        extras = [tasks.NEEDS[tasks.TASKS[name]] for name in names]
        assert all(installed_by(a) <= installed_by(b) for a, b in pairwise(extras))


@pytest.mark.parametrize(
    ("broken", "lacking", "status"),
    [
        ("", [], None),
        ("pdf", ["the PDF"], None),
        ("lite", ["JupyterLite"], 1),
        ("workbench_page", ["the workbench's form"], 1),
        ("pyodide_files", ["the workbench's form", "JupyterLite"], 1),
    ],
)
def test_a_part_that_fails_is_told_once_and_the_rest_is_built(
    tasks, tmp_path, capsys, broken, lacking, status
):
    for folder in ("tools", "_build"):
        (tmp_path / folder).mkdir()
    for name in ("pdf", "pyodide_files", "workbench_page", "lite"):
        script = "raise OSError('disk full')" if name == broken else "print('built')"
        (tmp_path / "tools" / f"{name}.py").write_text(script)
    tasks.build, tasks.BIN, ended = lambda: None, Path(sys.executable).parent, None
    try:
        tasks.site()
    except SystemExit as stop:
        ended = stop.code
    out, err = capsys.readouterr()
    assert re.findall("  (.*): OSError: disk full", err) == lacking and ended == status
    assert out.splitlines().count("built") == (1 if broken == "pyodide_files" else 4 - len(lacking))
    assert "Traceback" not in out + err
    assert not broken or "Traceback" in tasks.SITE_LOG.read_text()


def test_a_folder_of_other_files_is_not_cleared_to_make_the_environment(tasks, tmp_path):
    for name in ("requirements.txt", "pyproject.toml"):
        (tmp_path / name).touch()
    tasks.VENV = tmp_path
    with pytest.raises(SystemExit, match="holds other files"):
        tasks.set_up("html")
    assert (tmp_path / "tasks.py").exists()
