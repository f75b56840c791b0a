import pytest

from pilelib import PileError
from pilelib.teaching import Answer

ANSWER = Answer("Deflection", 6.36, "mm", {"That is the fixed head.": 3.18})


@pytest.mark.parametrize(
    ("given", "reply"),
    [
        (6.4, "Right"),
        (" 6.3e0 ", "Right"),
        (6.6, "Not yet"),
        (3.19, "fixed head"),
        (3.23, "Not yet"),  # near that slip, but it may be another
        (0.00636, "factor of 1000"),
        (62.4, "tonnes-force"),
        ("−6.36", "sign"),
        ("6,36", "Type a number"),
        ("", "Type a number"),
        (float("nan"), "Type a number"),
    ],
)
def test_replies(given, reply):
    assert reply in ANSWER.check(given)


def test_the_widget_replies():
    entry, reply = ANSWER.widget().children
    entry.children[0].value = "3.18"
    assert "fixed head" in reply.value


def test_a_slip_cannot_be_the_right_answer():
    with pytest.raises(PileError, match="passes as 1"):
        Answer("x", 1, "m", {"Too close.": 1.01})


def test_two_slips_cannot_give_one_number():
    with pytest.raises(PileError, match="passes as 2 .*One"):
        Answer("x", 1, "m", {"One.": 2, "Another.": 2.005})
