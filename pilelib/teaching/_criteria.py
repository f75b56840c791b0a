"""The plot behind each criterion of a load test."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from pilelib import PileError
from pilelib._core import Array, check
from pilelib._core.colours import COLOURS
from pilelib._core.display import digits
from pilelib.loadtest import Criterion, LoadTest
from pilelib.loadtest._test import loading_points
from pilelib.teaching._figure import Figure, Origin, origin_of, panel, points, style
from pilelib.units import MM


class Paper(NamedTuple):
    """The graph paper on which a criterion's line is straight."""

    x: str
    y: str
    # From loads in kN, settlements in mm and the criterion's own load, to x and y.
    place: Callable[[Array, Array, float], tuple[Array, Array]]
    log: Literal["", "x", "xy"] = ""


_PLAIN = Paper("Load (kN)", "Settlement (mm)", lambda P, S, _: (P, S))
PAPERS = {
    "Van der Veen": Paper(
        "−ln(1 − P/Pmax) (–)", _PLAIN.y, lambda P, S, top: (-np.log1p(-P / top), S)
    ),
    "Chin-Kondner": Paper("S (mm)", "S/P (mm/MN)", lambda P, S, _: (S, 1000 * S / P)),
    "Decourt": Paper("P (kN)", "P/S (kN/mm)", lambda P, S, _: (P, P / S)),
    "Brinch Hansen 80 %": Paper("S (mm)", "√S/P (√mm/MN)", lambda P, S, _: (S, 1000 * S**0.5 / P)),
    "Davisson": _PLAIN,
    "10 % of the diameter": _PLAIN,
    "Log-log break (yield)": _PLAIN._replace(log="xy"),
    "Log P-S break": _PLAIN._replace(log="x"),
}


def plot_criteria(
    test: LoadTest,
    criteria: Iterable[Criterion],
    caption: str = "The plot behind each criterion.",
    origin: Origin = "measured",
) -> Figure:
    """A panel for each criterion, with its line, the readings that it used, and those it did not.

    >>> from pilelib import loadtest, samples
    >>> test = loadtest.read(samples.AMALIAHAVEN)
    >>> plot_criteria(test, [loadtest.chin(test), loadtest.decourt(test, from_load=7000)])
    The plot behind each criterion.
    """
    check.instance("test", test, LoadTest)
    check.instance("criteria", criteria, Iterable)
    return Figure(caption, *(criterion_panel(test, found, origin) for found in criteria))


def criterion_panel(test: LoadTest, found: Criterion, origin: Origin = "measured") -> Axes:
    check.instance("Each criterion", found, Criterion)
    if not found.readings or not found.line:
        raise PileError(f"{found.name} has no line to draw. {found.note or ''}".rstrip())
    origin = origin_of(test) if origin == "measured" else origin
    paper, top = PAPERS[found.name], found.load or np.inf
    P, S = loading_points(test)
    unused = ~np.isin(P, found.readings.load) & ((top > P) | (found.name != "Van der Veen"))
    ax = panel(
        paper.x,
        paper.y,
        (0.7 * P.min(), 1.4 * P.max()) if paper.log else None,
        (0.7 * S.min() / MM, 1.4 * S.max() / MM) if "y" in paper.log else None,
        title=f"{found.name}: {f'{digits(found.load)} kN' if found.load else found.status}",
        down=paper.y == _PLAIN.y,
        log=paper.log,
    )
    ax.plot(*paper.place(found.line.load, found.line.settlement / MM, top), **style(0))
    used = paper.place(found.readings.load, found.readings.settlement / MM, top)
    points(ax, *used, origin, "Used", markersize=4)
    if unused.any():
        rest = paper.place(P[unused], S[unused] / MM, top)
        points(ax, *rest, origin, "Not used", markersize=4, color=COLOURS[4], fillstyle="none")
    if not paper.log:
        ax.set_xlim(left=0)
        ax.locator_params(axis="x", nbins=5)
    return ax
