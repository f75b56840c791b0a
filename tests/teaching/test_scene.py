import numpy as np
import pytest
from pytest import approx

from pilelib import Pile, lateral
from pilelib.teaching._chapters.lateral import hinge_load
from pilelib.teaching._scene import arrows
from pilelib.units import TF


@pytest.mark.parametrize(("head", "hinges"), [("free", 1), ("fixed", 2)])
def test_the_drawn_pile_fails_at_broms_load(head, hinges):
    # Q·(h + 1.5B + Q/2pu) = My for each hinge, in tf and m.
    pu, arm = 9 * 0.6096, 0.5 + 1.5 * 0.6096
    by_hand = np.roots([1 / (2 * pu), arm, -hinges * 112.5]).max()
    pile = Pile(0.6096, 28.7, EI=22_260 * TF, yield_moment=112.5 * TF)
    assert hinge_load(pile, lateral.Clay(2 * TF), 0.5, head) / TF == approx(by_hand, rel=0.005)


def test_an_arrow_has_its_barbs_behind_its_tip_and_no_force_has_none():
    x, y = arrows([0, 5], 0, 0, [2, 0])
    assert y.shape == (1, 5) and y[0, 1] == 2 and y[0, 2] == y[0, 4] < 2 and x[0, 2] == -x[0, 4]
