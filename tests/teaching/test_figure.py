import json
import re
from pathlib import Path

import numpy as np
import pytest
from matplotlib.colors import to_hex, to_rgb

from pilelib import PileError
from pilelib._core.colours import COLOURS, PATTERNS
from pilelib.teaching import Figure, Sketch, panel, points, style
from pilelib.teaching._figure import shortened
from pilelib.teaching._scene import Scene
from pilelib.teaching._sketch import NEUTRAL, tint

ROOT = Path(__file__).parents[2]


def test_an_axis_needs_a_unit_and_a_point_an_origin():
    with pytest.raises(PileError, match="'Load' has no unit"):
        panel("Load", "Depth (m)")
    with pytest.raises(PileError, match="origin"):
        points(panel("x (m)", "y (m)"), 1, 1, "guessed", "A point")


def test_ink_follows_the_page_and_labels_keep_their_digits():
    ax = panel("x (m)", "y (m)")
    ax.plot([0, 1], [0, 1], label="t = 0.0127")
    html = Figure("a < b", ax)._repr_html_()
    assert "currentColor" in html and "#000000" not in html
    assert "t = 0.0127" in html and "a &lt; b" in html


def luminance(colour):
    linear = [c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in to_rgb(colour)]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05


@pytest.mark.parametrize("index", range(5))
def test_colours_stand_out_in_both_themes(index):
    assert 3 * luminance("#14181e") < luminance(style(index)["color"]) < luminance("white") / 3


def test_only_an_explorer_of_two_rows_is_shortened_and_its_scene_stays_level():
    def height(*panels):
        return round(shortened(panels)[-1].figure.bbox.height)

    def wide():
        return panel("x (m)", "y (m)")

    assert (height(wide()), height(wide(), wide())) == (240, 216)
    scene = Scene("A pile", 20, 0, [])
    beside = scene.beside("x (m)", (0, 1))
    Figure("", *shortened([scene.ax, beside]))
    for depth in (0, 20):
        levels = [
            ax.figure.bbox.height - ax.transData.transform((0, y))[1]
            for ax, y in ((scene.ax, scene.y(depth)), (beside, depth))
        ]
        assert levels[0] == pytest.approx(levels[1])


@pytest.mark.parametrize(
    ("name", "soil"),
    [("Soft clay", "clay"), ("silty sand", "sand"), ("Clay with sand", "clay")]
    + [("sand fill", "fill"), ("Below the water", None), ("bearing layer", None), ("", None)],
)
def test_a_soil_has_one_colour_in_a_sketch_and_in_a_scene(name, soil):
    sketch, scene = Sketch(30, 20), Scene("A pile", 20, 0, [(name, 0, 20)])
    sketch.ground(0, 30, 5, 20, name)
    fills = {to_hex(ax.patches[0].get_facecolor(), keep_alpha=True) for ax in (sketch.ax, scene.ax)}
    assert fills == {tint(name)} and tint(name)[:7] == (PATTERNS[soil][0] if soil else NEUTRAL)


def test_plain_ground_looks_like_no_soil():
    for colour, _ in PATTERNS.values():
        assert 255 * np.abs(np.subtract(to_rgb(colour), to_rgb(NEUTRAL))).max() > 25


def test_no_drawing_mixes_a_colour_of_its_own():
    """A colour is named in `_sketch.py`, `_figure.py` or PATTERNS, and a soil's comes by `tint`."""
    teaching = ROOT / "pilelib" / "teaching"
    files = [*teaching.glob("_chapters/*.py"), teaching / "_scene.py", teaching / "_plots.py"]
    code = {path.name: path.read_text("utf-8") for path in [*files, ROOT / "tools" / "landing.py"]}
    for path in (ROOT / "book").glob("*.ipynb"):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        code[path.name] = "".join("".join(c["source"]) for c in cells if c["cell_type"] == "code")
    colour = r"""["'](#[0-9a-fA-F]{3,6})|(?:color=|\bfc=|\.shape\()["']([^#"']+)|(PATTERNS)"""
    used = {
        (name, "".join(found)) for name, text in code.items() for found in re.findall(colour, text)
    }
    assert len(code) > 25
    assert not {use for use in used if use[1] not in ("black", "none", COLOURS[4])}


def test_the_grounds_line_passes_behind_a_pile():
    s = Sketch(30, 20)
    s.ground(0, 30, 5, 20)
    s.pile(15, 2, 18)
    pile = s.ax.patches[-1]
    assert pile.get_facecolor()[3] == 1 and pile.zorder > s.ax.lines[0].zorder
    scene = Scene("A pile", 20, 0, [])
    order = list(scene.ax.lines).index
    assert order(scene.pile) > max(order(scene.surface), order(scene.marks))
