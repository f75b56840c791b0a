import json
import re
import warnings

import numpy as np
import pytest

from pilelib import PileError, PileWarning
from pilelib.teaching import Explorer, Slider, curve, panel
from pilelib.teaching._explorer import STATIC


def explorer(last=1.0, start=None):
    ax = panel("x (m)", "Depth (m)", (0, 1), (2, 0))
    line = curve(ax, "A line")

    def view(k, name):
        if k == 3:
            raise PileError("k <3> is refused")
        if k == 2:
            warnings.warn("k is doubtful", PileWarning, stacklevel=1)
        return {line: ([0, last if k == 4 else 1], [0, k]), "Name": name}

    k, name = Slider("k", [1, 2, 3, 4], "m", start), Slider("Name", ["a", "</script>"])
    return Explorer("Title", view, [ax], k=k, name=name), ax


def live(shown):
    _, k, name, stack = shown.widget().children
    return k, name, stack.children[-1]


def path(html):
    return re.search(r'class="pl-curve"[^>]* d="([^"]*)"', html)[1]


def test_a_curve_lands_on_the_axes_with_depth_downward():
    shown, ax = explorer()
    *_, picture = live(shown)
    assert path(picture.value) == f"M0 0l{10 * ax.bbox.width:.0f} {5 * ax.bbox.height:.0f}"


def test_the_live_widget_shows_warnings_and_refusals_and_recovers():
    k, _, picture = live(explorer()[0])
    first = picture.value
    k.index = 1
    assert "k is doubtful" in picture.value and path(picture.value) != path(first)
    k.index = 2
    assert "k &lt;3&gt; is refused" in picture.value and path(picture.value) == ""
    k.index = 0
    assert picture.value == first


def test_the_static_states_are_the_live_ones(monkeypatch):
    shown, _ = explorer()
    monkeypatch.setenv(STATIC, "1")
    html = shown._repr_mimebundle_()["text/html"]
    data = json.loads(re.search(r"<script[^>]*>(.*?)</script>", html)[1])
    k, name, picture = live(shown)
    assert len(data["states"]) == 8
    for index, (paths, *_) in enumerate(data["states"]):
        k.index, name.index = divmod(index, 2)
        assert data["strings"][paths[0]] == path(picture.value)


def test_a_bad_corner_fails_at_once():
    with pytest.raises(ValueError, match="not finite"):
        explorer(last=np.nan)


def test_an_explorer_must_start_on_a_figure_with_fixed_axes():
    with pytest.raises(PileError, match="starts on a state that is refused"):
        explorer(start=3)
    with pytest.raises(PileError, match="must start on one of them"):
        explorer(start=7)
    with pytest.raises(PileError, match="limits"):
        curve(panel("x (m)", "y (m)"))
