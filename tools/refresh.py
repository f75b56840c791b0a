"""Run notebooks and store their text results, which are what nbval compares."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from kernels import execute

BOOK = Path(__file__).resolve().parents[1] / "book"


def tidy(cell: Any) -> None:
    """Keep the text, and fold in JupyterLab what the site folds."""
    tags = set(cell.metadata.get("tags", []))
    cell.metadata = {"tags": sorted(tags)} if tags else {}
    if cell.cell_type != "code":
        return
    if tags & {"solution", "remove-cell"}:
        cell.metadata["jupyter"] = {"source_hidden": True, "outputs_hidden": True}
        cell.metadata["collapsed"] = True
    elif tags & {"hide-input", "remove-input"}:
        cell.metadata["jupyter"] = {"source_hidden": True}
    for output in cell.outputs:
        if "data" in output:
            output.data, output.metadata = {"text/plain": output.data["text/plain"]}, {}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    execute(notebook, path.parent, coalesce_streams=True)
    for cell in notebook.cells:
        tidy(cell)
    notebook.metadata = {
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    nbformat.write(notebook, path)
    print(f"Refreshed {path.name}. Read its diff: a changed number is a changed claim.")


if __name__ == "__main__":
    for name in sys.argv[1:] or map(str, sorted(BOOK.glob("*.ipynb"))):
        refresh(Path(name).resolve())
