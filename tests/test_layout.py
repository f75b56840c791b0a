"""Imports point one way, and the README's account of the library's size is true."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pilelib

LIBRARY = Path(pilelib.__file__).parent
PAPERS = ["settlement", "pipe", "uplift", "lateral", "loadtest"]
# Each may import those before it, and those beside it so long as that makes no circle.
LAYERS = [
    ["units", "errors"], ["_core"], ["_files"], ["pile", "borehole"], ["winkler", "samples"],
    [*PAPERS, "capacity", "group", "downdrag"], ["design"], ["teaching"], ["report"],
    ["_app"], ["workbench", "__main__"],
]  # fmt: skip
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}
FRONT_DOOR = {name: getattr(getattr(pilelib, name), "__module__", None) for name in pilelib.__all__}


def imported_by(path):
    """Every dotted name, even if it is imported inside a function."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            for alias in node.names:
                origin = FRONT_DOOR.get(alias.name) if node.module == "pilelib" else None
                yield origin or f"{node.module}.{alias.name}"


def imports():
    found = {}
    for path in LIBRARY.rglob("*.py"):
        entry = path.relative_to(LIBRARY).parts[0].removesuffix(".py")
        found.setdefault(entry, set()).update(imported_by(path))
    del found["__init__"]
    return found


def test_imports_point_one_way():
    found = imports()
    assert found.keys() == LEVEL.keys()
    ours = {
        entry: {name.split(".")[1] for name in names if name.startswith("pilelib.")}
        - {entry, "__version__"}
        for entry, names in found.items()
    }
    assert not [(a, b) for a in ours for b in ours[a] if LEVEL[b] > LEVEL[a]]
    TopologicalSorter(ours).prepare()  # it raises on a circle


def test_only_the_readers_parse_and_only_the_pages_draw():
    for entry, names in imports().items():
        packages = {name.split(".")[0] for name in names}
        assert entry == "_files" or not packages & {"csv", "xml", "zipfile", "openpyxl", "xlrd"}
        assert LEVEL[entry] >= LEVEL["teaching"] or not packages & {"matplotlib", "ipywidgets"}
        assert entry in ("_core", "_files") or "warnings" not in packages


def test_the_readme_gives_each_papers_size():
    readme = (LIBRARY.parent / "README.md").read_text(encoding="utf-8")
    sizes = dict(re.findall(r"\| \[`pilelib/(\w+)`\].*\| ([\d,]+) \|", readme))
    assert set(PAPERS) <= sizes.keys()
    for name, stated in sizes.items():
        lines = sum(path.read_bytes().count(b"\n") for path in (LIBRARY / name).rglob("*.py"))
        assert abs(int(stated.replace(",", "")) / lines - 1) < 0.1, f"{name} has {lines} lines"
