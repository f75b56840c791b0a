import pytest
from matplotlib.colors import to_rgb

from pilelib import PileError
from pilelib.teaching import Figure, panel, points, style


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
