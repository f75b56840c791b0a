import pytest

from pilelib import PileError
from pilelib.teaching import Answer, Predict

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
        ("6,360", "decimal mark"),
        ("6,360.0", "factor of 1000"),
        ("0,636", "Type a number"),
        ("", "Type a number"),
        (float("nan"), "Type a number"),
    ],
)
def test_replies(given, reply):
    assert reply in ANSWER.check(given)


def test_thousands_may_be_typed_as_the_book_prints_them():
    answer = Answer("Load", 1687.2, "kN")
    assert [answer.check(text) for text in ("1,687", "1,687.2", "1687")] == ["✓ Right."] * 3


def test_a_prediction_is_made_once():
    row, reply = Predict("Up", "Down", right=2).widget().children
    row.children[0].click()
    assert "Not so" in reply.value and "“Down”" in reply.value
    assert all(button.disabled for button in row.children[:3])
    with pytest.raises(PileError, match="right is 0"):
        Predict("Up", "Down", right=0)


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
