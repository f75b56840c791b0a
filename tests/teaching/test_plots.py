import cases
import pytest

from pilelib import Pile, winkler
from pilelib._core.colours import PATTERNS
from pilelib.teaching import plot_ground, plot_result, plot_springs
from pilelib.teaching._sketch import NEUTRAL


@pytest.mark.parametrize(("case", "words"), [("clay", "Moment (kN·m)"), ("axial", "2000 kN")])
def test_a_result_is_labelled(case, words):
    assert words in plot_result(cases.solve(case))._repr_html_()


def test_the_ground_and_its_springs_are_labelled():
    pile, ground = cases.model("axial")
    assert "Layer 1, 17.81 kN/m³" in plot_ground(ground, pile)._repr_html_()
    assert "z = 5 m" in plot_springs(ground, pile, [5], "t-z")._repr_html_()


def test_a_layer_takes_the_colour_of_the_soil_in_its_name():
    layers = [winkler.Layer(0, 5, 18, name="Soft clay"), winkler.Layer(5, 20, 18)]
    html = plot_ground(winkler.Ground(layers, None), Pile(0.6, 15))._repr_html_()
    assert html.index(PATTERNS["clay"][0]) < html.index(NEUTRAL)
    assert PATTERNS["sand"][0] not in html
