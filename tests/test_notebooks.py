"""What the notebooks store. nbval checks that running them gives the same."""

import re
from pathlib import Path

import nbformat
import pytest

NOTEBOOKS = sorted((Path(__file__).parents[1] / "book").glob("*.ipynb"))


@pytest.fixture(params=NOTEBOOKS, ids=lambda path: path.stem)
def notebook(request):
    return nbformat.read(request.param, as_version=4)


def test_every_cell_has_run_and_stores_text_only(notebook):
    advice = "run: python tasks.py refresh"
    assert "widgets" not in notebook.metadata, advice
    for cell in notebook.cells:
        if cell.cell_type == "code":
            assert cell.execution_count, advice  # nbval does not compare a cell that never ran
            for output in cell.outputs:
                assert output.get("name") == "stdout" or set(output.data) == {"text/plain"}, advice


def test_the_prose_quotes_the_computed_numbers(notebook):
    prose, missing = "", []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            prose += " " + " ".join(re.sub(r"</?span\b[^>]*>", "", cell.source).split())
        elif "quoted" in cell.metadata.get("tags", []):
            lines = cell.outputs[0].data["text/plain"].splitlines()
            missing += [line for line in lines if line not in prose]
            prose = ""  # each such cell answers for the text since the last one
    assert not missing


@pytest.mark.parametrize("paper", ["settlement", "pipe", "uplift", "lateral", "loadtest"])
def test_no_chapter_has_a_wall_of_code(paper):
    cells = nbformat.read(NOTEBOOKS[0].with_stem(paper), as_version=4).cells
    assert max(cell.source.count("\n") for cell in cells if cell.cell_type == "code") < 42


def test_every_prediction_names_its_explorer(notebook):
    """The build then checks the title, and the case."""
    asked = [c.source for c in notebook.cells if c.cell_type == "code" and "Predict(" in c.source]
    assert [source for source in asked if "explorer=" not in source] == []
