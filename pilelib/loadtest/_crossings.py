"""Criteria that define failure by a settlement, in their common forms."""

from dataclasses import replace

import numpy as np

from pilelib._core import Caution, carries_cautions, check, ranges
from pilelib._core.cautions import held_by
from pilelib.loadtest._criterion import Criterion, Points, doubted, noted, result
from pilelib.loadtest._test import LoadTest, loading_points
from pilelib.pile import Pile, _required
from pilelib.units import INCH


def _with_line(name: str, test: LoadTest, offset: float, flexibility: float) -> Criterion:
    check.instance("test", test, LoadTest)
    loads = np.array([0, 1.1 * test.load.max()])
    line = Points(loads, offset + flexibility * loads)
    found = _crossing(name, test, offset, flexibility)
    return replace(found, readings=Points(*loading_points(test)), line=line)


def _crossing(name: str, test: LoadTest, offset: float, flexibility: float) -> Criterion:
    """Where the curve first meets the line S = offset + flexibility·P."""
    P, S = (np.append(0, values) for values in loading_points(test))
    past = S - offset - flexibility * P
    if (past >= 0).any():
        i = int(np.argmax(past >= 0))
        note = "It is met before the first reading, so it is only a guess." if i == 1 else None
        leg = slice(i - 1, i + 1)
        return result(name, test, np.interp(0, past[leg], P[leg]), note)
    # A pile that plunges sheds load, so those readings are not on the envelope.
    after = test._sinking
    load = np.where(test.load[after] > P[-1] / 2, test.load[after], P[-1])
    if (test.settlement[after] >= offset + flexibility * load).any():
        return result(name, test, P[-1], "Met after the peak load, which is given.")
    needed = 1000 * (offset + flexibility * P[-1])
    return result(name, test, None, f"At the largest load it needs {needed:.1f} mm.")


@carries_cautions
def davisson(test: LoadTest, pile: Pile) -> Criterion:
    """Davisson's load, kN: where the curve meets S = P·L/EA + 3.81 mm + D/120.

    The pile needs `EA`, and its `length` should be the whole length below the gauges. Readings
    are joined by straight lines. It was made for quick tests on driven piles up to about 0.6 m.
    A wider pile, or a tension test, gets a note.

    >>> test = LoadTest([0, 1000, 1100], [0, 0.01, 0.03])
    >>> round(davisson(test, Pile(0.6, 20, EA=4e6)).load)
    1020
    """
    EA = _required(pile, "EA")
    found = _with_line("Davisson", test, 0.15 * INCH + pile.diameter / 120, pile.length / EA)
    if found.status == "not available":
        return found
    if pile.diameter > 0.61:  # 24 inches
        found = noted(found, "It was made for piles up to 0.6 m wide, and is low for wider ones.")
    if test.kind == "tension":
        found = noted(found, "Its offset allows for a tip in compression, and this is a pull.")
    return doubted(found, misfits(test, pile))


def misfits(test: LoadTest, pile: Pile) -> list[Caution]:
    """Signs that the pile's data and the readings are not in the same units."""
    found = (held_by(pile) or pile._doubts())[:1]
    if test.kind == "compression":
        largest = test.load.max()
        found += ranges.doubt("test pressure", "The largest load", largest, per=pile.tip_area)
    deepest = test.settlement.max()
    return found + ranges.doubt("deflection", "The largest movement", deepest, per=pile.diameter)


@carries_cautions
def ten_percent(test: LoadTest, pile: Pile) -> Criterion:
    """The load, kN, at a settlement of a tenth of the pile's diameter or width.

    >>> ten_percent(LoadTest([0, 1000, 1100], [0, 0.01, 0.03]), Pile(0.6, 20)).status
    'not reached'
    """
    check.instance("pile", pile, Pile)
    found = _with_line("10 % of the diameter", test, pile.diameter / 10, 0)
    return doubted(found, misfits(test, pile))
