import math

import pytest

from pilelib import PileError
from pilelib.teaching import Ledger


@pytest.mark.parametrize(
    ("printed", "computed"),
    [("28.22", 28.226), ("66.0", 66.06), ("1.82e-3", 1.826e-3), ("1", math.nan)],
)
def test_a_reproduced_row_must_round_to_the_printed_digits(printed, computed):
    with pytest.raises(PileError, match="they do not"):
        Ledger("").reproduced("Q", "p. 1", printed, computed)


def test_no_status_can_be_claimed_falsely():
    ledger = Ledger("")
    with pytest.raises(PileError, match="no reason"):
        ledger.reproduced("Q", "p. 1", "100", 101, within=0.02)
    with pytest.raises(PileError, match="agree within 2,"):
        ledger.assumed("Q", "p. 1", "100", 103, "why", within=0.02)
    with pytest.raises(PileError, match="differ by more than"):
        ledger.differs("Q", "p. 1", "100", 100.2, "why")
    with pytest.raises(PileError, match="as text"):
        ledger.reproduced("Q", "p. 1", 100, 100)


def test_rows_show_the_difference_and_share_their_notes():
    ledger = Ledger("Caption")
    ledger.differs("Q", "p. 1", "100", 90, "a < b")
    ledger.not_reproducible("R", "p. 2", "7", "a < b")
    assert "Q p. 1 100 90.0 -10.00 % differs [1]" in " ".join(repr(ledger).split())
    assert ledger._repr_html_().count("a &lt; b") == 1


def test_the_rows_are_folded_behind_a_verdict():
    ledger = Ledger("Caption")
    ledger.reproduced("P", "p. 1", "3", 3.1)
    ledger.differs("Q", "p. 1", "100", 90, "why")
    assert ledger.verdict == "Of 2 printed numbers: 1 reproduced, 1 not matched."
    html = ledger._repr_html_()
    assert html.index(ledger.verdict) < html.index("</summary>") < html.index("<table")
