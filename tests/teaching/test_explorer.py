import json
import re
import warnings

import numpy as np
import pytest
from markup import mark_up
from printing import answers
from printing.articles import Article, for_paper, states_of
from printing.drawings import Drawings

from pilelib import PileError, PileWarning
from pilelib.teaching import Explorer, Predict, Slider, _live, curve, panel, points
from pilelib.teaching._explorer import STATIC
from pilelib.teaching._scene import Scene, arrows, strip


@pytest.fixture(autouse=True)
def fresh_kernel(monkeypatch):
    monkeypatch.setattr(_live.Live, "shown", {})
    monkeypatch.setattr(_live.Live, "asked", {})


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


def path(html, kind="curve"):
    return re.search(rf'class="pl-{kind}"[^>]* d="([^"]*)"', html)[1]


def line_to(depth):
    box = explorer()[1].bbox
    return f"M0 0l{10 * box.width:.0f} {5 * depth * box.height:.0f}"


def question(**case):
    return Predict("Up", "Down", right=2, explorer="Title", **case)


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


def test_the_live_ghost_is_the_state_before_the_drag_began(monkeypatch):
    k, _, picture = live(explorer()[0])
    assert path(picture.value, "ghost") == ""
    monkeypatch.setattr(_live, "_PAUSE", np.inf)
    k.index = 1
    k.index = 3
    assert path(picture.value, "ghost") == line_to(1)
    monkeypatch.setattr(_live, "_PAUSE", -1)
    k.index = 1
    assert path(picture.value, "ghost") == line_to(4)


def test_only_curves_and_the_pile_leave_a_ghost():
    scene, ax = Scene("Title", 10, 1, []), panel("x (m)", "y (m)", (0, 2), (0, 2))
    line, dot = curve(ax), curve(ax, dots=True)
    points(ax, 1, 1, "measured", "A reading")

    def view(k):
        drawn = {scene.pile: strip(k, [6, 9], 1), scene.zone: strip(k, [6, 9], 2)}
        return drawn | {scene.load: arrows(k, 1, 0, 2), line: ([0, 1], [0, k]), dot: (k, k)}

    _, k, stack = Explorer("Title", view, [scene.ax, ax], k=Slider("k", [1, 2])).widget().children
    before = stack.children[-1].value
    k.index = 1
    ghosts = re.findall(r'class="pl-ghost"[^>]* d="([^"]+)"', stack.children[-1].value)
    pile = re.search(r'fill="#a8b0b8" d="([^"]*)"', before)[1]
    assert ghosts == [pile, re.search(r'stroke="#0072b2"[^>]* d="([^"]+)"', before)[1]]


@pytest.mark.parametrize("button", [0, 2])  # a choice, and Skip
@pytest.mark.parametrize("order", ["explorer, choice", "choice, explorer"])
def test_a_live_prediction_sends_its_explorer_to_the_case(button, order):
    choose = question(case={"k": 4}, before={"k": 1}).widget().children[0].children[button].click
    if order == "choice, explorer":
        choose()
    k, name, picture = live(explorer()[0])
    if order == "explorer, choice":
        k.index, name.index = 1, 1
        choose()
    assert (k.value, name.value) == ("4 m", "a")
    assert (path(picture.value), path(picture.value, "ghost")) == (line_to(4), line_to(1))
    assert "Drawn faintly (k: 1 m)" in picture.value

    question(case={"k": 4}).widget()  # its cell is run again
    assert k.value == live(explorer()[0])[0].value == "1 m"


def test_a_live_explorer_that_was_edited_says_that_it_lacks_the_case():
    question(case={"k": 9}).widget().children[0].children[0].click()
    *_, picture = live(explorer()[0])
    assert "not the case that the prediction asked about" in picture.value
    assert path(picture.value) == line_to(1)
    with pytest.raises(PileError, match="explorer="):
        Predict("Up", "Down", right=2, case={"k": 1})


@pytest.fixture
def built(monkeypatch):
    """A page of a prediction, its explorer and its explanation, as the site has them."""
    monkeypatch.setenv(STATIC, "1")

    def page(asked, words="", explorer_first=False):
        cells = [
            f'<div class="cell">{shown._repr_mimebundle_()["text/html"]}</div>'
            for shown in (asked, explorer()[0])
        ]
        content = "".join(reversed(cells) if explorer_first else cells)
        notice = f'<details class="notice"><summary>Why</summary><p>{words}</p></details>'
        return str(mark_up(f"<article><h1>A</h1><p>Guess.</p>{content}{notice}</article>", "a"))

    return page


@pytest.mark.parametrize(
    ("phrase", "message"),
    [
        ('data-set="load=2">so', "In “so”: The explorer has no control 'load'. It has k, name."),
        ('data-set="k=2.5">so', "The control 'k' has no value '2.5'. It has 1, 2, 3, 4."),
        ('data-set="k=2" data-before="name=b">so', "The control 'name' has no value 'b'."),
        ('data-set="k=2" data-before="k=2">so', "The state before is the same"),
        ('data-set="k=2"><a href="b.html">so</a>', "cannot hold a link"),
    ],
)
def test_a_wrong_phrase_is_reported_by_the_build(built, caplog, phrase, message):
    built(question(), f"<span {phrase}</span>")
    assert message in caplog.text


def test_a_wrong_case_is_reported_by_the_build(built, caplog):
    assert 'data-at="[1, 0]"' in built(question(), '<span data-set="k=2; name=a">so</span>')
    assert not caplog.text
    built(question(case={"k": 5}))
    assert "In prediction-1: The control 'k' has no value '5'." in caplog.text
    built(Predict("Up", "Down", right=2, explorer="Another"))
    assert "Its explorer is 'Title', and not 'Another'." in caplog.text


@pytest.mark.parametrize("explorer_first", [False, True])
def test_the_printed_answer_shows_the_case(built, explorer_first):
    page = built(question(case={"k": 2, "name": "</script>"}, before={"k": 1}), "", explorer_first)
    drawings = Drawings()
    chapter = Article("a", "", "1", "A", for_paper("a", drawings.hold(page)), states_of("a", page))
    back = answers.gather([chapter], drawings).body
    drawn = drawings.restore(str(back))
    assert (path(drawn), path(drawn, "ghost")) == (line_to(2), "")
    assert back.output.text == "2 m" and "k is doubtful" in back.text
    assert back.select_one("[aria-pressed=true]").text == "</script>"
    assert back.select_one(".pl-readouts").text == "Name: </script>"
    if explorer_first:
        assert path(drawings.restore(str(chapter.body))) == line_to(1)
