import cases
import pytest

from pilelib.teaching import plot_ground, plot_result, plot_springs


@pytest.mark.parametrize(("case", "words"), [("clay", "Moment (kN·m)"), ("axial", "2000 kN")])
def test_a_result_is_labelled(case, words):
    assert words in plot_result(cases.solve(case))._repr_html_()


def test_the_ground_and_its_springs_are_labelled():
    pile, ground = cases.model("axial")
    assert "Layer 1, 17.81 kN/m³" in plot_ground(ground, pile)._repr_html_()
    assert "z = 5 m" in plot_springs(ground, pile, [5], "t-z")._repr_html_()
