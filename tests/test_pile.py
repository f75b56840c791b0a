import dataclasses
from math import inf, pi

import pytest
from pytest import approx

from pilelib import Pile, PileError, PileWarning, units


@pytest.mark.filterwarnings("ignore:.*Check its unit")
def test_sections():
    pipe = Pile.pipe(1.0, 0.1, 20, E=2, yield_stress=3)
    inertia = pi * (1 - 0.8**4) / 64
    assert (pipe.EA, pipe.EI, pipe.yield_moment) == approx((0.18 * pi, 2 * inertia, 6 * inertia))
    solid = Pile.solid(2, 20, E=1, yield_stress=1)
    assert (solid.EA, solid.EI, solid.yield_moment, solid.tip_area) == approx(
        (pi, pi / 4, pi / 4, pi)
    )
    square = Pile.square(2, 20, E=3, yield_stress=3)
    assert (square.EA, square.EI, square.yield_moment, square.tip_area) == approx((12, 4, 4, 4))


def test_units():
    assert approx((98.0665, 9806.65)) == (units.KGF_CM2, units.KGF_CM3)


def test_a_pile_is_frozen_and_shows_its_units():
    pile = Pile(0.6, 20, EI=2e5)
    assert "200,000 kN·m²" in repr(pile)
    assert "200,000 kN·m²" in pile._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        pile.length = 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Pile(-1, 20), "diameter is -1 m; it must be greater than zero"),
        (lambda: Pile(1, inf), "length is inf"),
        (lambda: Pile(1, "20"), "length is '20'"),
        (lambda: Pile(1, 20, EA=0), "EA is 0 kN"),
        (lambda: Pile.pipe(0.6, 12.7, 20, 2e8), "wall is 12.7 m; it must be from 0 to 0.3"),
        (lambda: Pile.solid(0.6, 20, -2), "E is -2 kPa"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(PileError, match=message):
        call()


def test_millimetres_for_metres_warns():
    with pytest.warns(PileWarning, match="metres"):
        Pile(609.6, 28.7)
