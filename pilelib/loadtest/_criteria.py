"""The other ways to read a capacity from a test. Each uses the virgin envelope.

Van der Veen's plot and the two logarithmic plots are in the paper. The others are the common
forms used in practice; we have not seen their original publications.

Those that fit a line take `from_load` and `to_load` (kN), to choose the readings that it uses.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from pilelib import _checks as check
from pilelib import _ranges
from pilelib._checks import Array
from pilelib._display import Tabular, about
from pilelib.errors import PileError
from pilelib.loadtest._fit import FARTHEST, quiet_fit
from pilelib.loadtest._test import LoadTest, failure, loading_points
from pilelib.pile import Pile, _required
from pilelib.units import INCH

# For each criterion: its formula, and what to beware of.
_ABOUT = {
    "Weibull fit": (
        "Pmax of P = Pmax·(1 − exp(−(S/δs)^m)), by least squares on load",
        "An asymptote. It drifts when the test is stopped early.",
    ),
    "Exponential fit": (
        "Pmax of P = Pmax·(1 − exp(−S/δs)), by least squares on load",
        "An asymptote. Look for a pattern in the residuals.",
    ),
    "Van der Veen": (
        "The Pmax that makes S against −ln(1 − P/Pmax) most nearly a straight line",
        "Always above the largest load. It needs a smooth curve.",
    ),
    "Chin-Kondner": (
        "1/C1, from the line S/P = C1·S + C2",
        "The asymptote of a hyperbola, reached only at infinite settlement. Usually the highest.",
    ),
    "Decourt": (
        "1/C1, from the line P/S = (1 − C1·P)/C2",
        "The same hyperbola as Chin's, with the readings weighted differently.",
    ),
    "Brinch Hansen 80 %": (
        "1/(2·√(C1·C2)) at S = C2/C1, from the line √S/P = C1·S + C2",
        "It counts only if the test went as far as that settlement.",
    ),
    "Davisson": (
        "Where the curve meets S = P·L/EA + 3.81 mm + D/120",
        "Made for quick tests on driven piles. It is low for wide or bored piles.",
    ),
    "10 % of the diameter": (
        "The load at S = D/10",
        "A convention. On a long pile much of that may be the shortening of the pile.",
    ),
    "Log-log break (yield)": (
        "The corner of the best two straight lines on log P against log S",
        "A yield load, not a capacity. Two lines will find a corner in any bend.",
    ),
    "Log P-S break": (
        "The corner of the best two straight lines on log P against S",
        "Our objective form of a reading made by eye. It marks the bend, not the asymptote.",
    ),
}


@dataclass(frozen=True, repr=False)
class Criterion(Tabular):
    """One reading of a test. Its `status` is one of

    - "reached": the load lies within the test;
    - "extrapolated": it lies beyond the test, by no more than half;
    - "unreliable": it lies further than that, or the readings themselves are in doubt;
    - "not reached": the test did not get there, or its curve does not level off;
    - "not available": readings or the pile's data are missing, or the test is lateral.

    In the last two cases `load` is None.
    """

    name: str = field(metadata=about("criterion"))
    load: float | None = field(metadata=about("with no factor of safety", "kN"))
    status: str = field(metadata=about("against the largest test load"))
    note: str | None = field(metadata=about("about this test"))
    formula: str
    caveat: str


_SIDEWAYS = "This is a lateral test, and the criterion is for an axial one."
_NO_LIMIT = "The curve does not level off."


def _result(name: str, test: LoadTest, load: float | None, note: str | None = None) -> Criterion:
    if test.kind == "lateral":
        return Criterion(name, None, "not available", _SIDEWAYS, *_ABOUT[name])
    if load is None:
        return _doubted(Criterion(name, None, "not reached", note, *_ABOUT[name]), test._grave)
    beyond = load / test.load.max()
    status = "reached" if beyond <= 1 else "extrapolated" if beyond <= FARTHEST else "unreliable"
    if beyond > 1:
        note = note or failure(test)
    return _doubted(Criterion(name, float(load), status, note, *_ABOUT[name]), test._grave)


def _doubted(found: Criterion, doubts: list[str]) -> Criterion:
    if not doubts or found.status == "not available":
        return found
    return replace(found, status="unreliable" if found.load else found.status, note=doubts[0])


def _noted(found: Criterion, note: str) -> Criterion:
    return replace(found, note=f"{found.note} {note}" if found.note else note)


def _limit(name: str, test: LoadTest, load: float | None) -> Criterion:
    """A criterion that claims to be the most that the pile can carry."""
    if load is None:
        return _result(name, test, None, _NO_LIMIT)
    passed = load < 0.995 * test.load.max()  # a jack holds no better
    note = f"The pile carried {test.load.max():.5g} kN, which is more than this limit."
    return _result(name, test, load, note if passed else None)


class _Window(NamedTuple):
    """The loads between which the user wants a line fitted, kN."""

    from_load: float | None
    to_load: float | None


def _points(test: LoadTest, window: _Window, share: float, least: int) -> tuple[Array, Array]:
    """The readings in the window. It starts by default at `share` of its largest load."""
    P, S = loading_points(test)
    chosen = np.ones(P.size, bool)
    if window.from_load is not None:
        chosen &= check.non_negative("from_load", window.from_load, "kN") * (1 - 1e-9) <= P
    if window.to_load is not None:
        chosen &= check.positive("to_load", window.to_load, "kN") * (1 + 1e-9) >= P
    P, S = P[chosen], S[chosen]
    if (count := np.unique(S).size) < least:
        where = "" if chosen.all() else " between the loads that were chosen"
        raise PileError(
            f"The virgin envelope has {count} usable readings{where}; this needs {least}."
        )
    if window.from_load is not None:
        return P, S
    first = min(int(np.argmax(share * P.max() <= P)), P.size - least)
    return P[first:], S[first:]


def _line(x: Array, y: Array) -> tuple[float, float]:
    dx = x - x.mean()
    slope = float(dx @ (y - y.mean()) / max(dx @ dx, 1e-300))
    flat = abs(slope) * np.ptp(x) < 1e-9 * np.abs(y).max()
    return (0.0 if flat else slope), float(y.mean() - slope * x.mean())


def chin(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """Chin and Kondner's load, kN: 1/C1, from the line S/P = C1·S + C2.

    The line is fitted to at least three readings, from `from_load` to `to_load` (kN). By default
    they run from half the largest load upward.

    >>> test = LoadTest([800, 1200, 1600, 2000], [0.0035, 0.005, 0.009, 0.016])
    >>> round(chin(test).load), round(chin(test, from_load=800).load)
    (2878, 3217)
    """
    P, S = _points(test, _Window(from_load, to_load), 0.5, 3)
    slope, _ = _line(S, S / P)
    return _limit("Chin-Kondner", test, 1 / slope if slope > 0 else None)


def decourt(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """Decourt's load, kN: where the line of stiffness P/S against P reaches zero.

    It uses the same readings as `chin`.

    >>> S = np.array([2, 5, 10, 20, 40]) / 1000
    >>> round(decourt(LoadTest(1000 * S / (S + 0.004), S)).load)
    1000
    """
    P, S = _points(test, _Window(from_load, to_load), 0.5, 3)
    slope, start = _line(P, P / S)
    return _limit("Decourt", test, -start / slope if slope < 0 else None)


def brinch_hansen(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """Brinch Hansen's 80 % load, kN: that which gives four times the settlement of 80 % of it.

    From the line √S/P = C1·S + C2, it is 1/(2·√(C1·C2)), at S = C2/C1. It is "not reached" unless
    the test went as far as that settlement. It uses the readings of `chin`, and any after a peak.

    >>> S = np.array([2, 5, 10, 20, 30]) / 1000
    >>> round(brinch_hansen(LoadTest(np.sqrt(S) / (0.005 * S + 0.000125), S)).load)
    632
    """
    name, (P, S) = "Brinch Hansen 80 %", _points(test, _Window(from_load, to_load), 0.5, 3)
    after = test._sinking if to_load is None else []
    P, S = np.append(P, test.load[after]), np.append(S, test.settlement[after])
    slope, start = _line(S, np.sqrt(S) / P)
    if slope <= 0 or start <= 0:
        return _result(name, test, None, "The curve shows no peak.")
    if start / slope > S.max():
        return _result(name, test, None, f"It needs a settlement of {1000 * start / slope:.0f} mm.")
    return _limit(name, test, 0.5 / np.sqrt(slope * start))


def van_der_veen(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """The Pmax, kN, that makes S against −ln(1 − P/Pmax) straightest (the paper's section 4).

    The paper judges that by eye. Here it is the largest correlation, over four readings or more.

    >>> S = np.array([2, 5, 10, 20, 40]) / 1000
    >>> round(van_der_veen(LoadTest(-800 * np.expm1(-S / 0.01), S)).load)
    800
    """
    P, S = _points(test, _Window(from_load, to_load), 0, 4)

    def crookedness(margin: float) -> float:
        x = -np.log1p(-P / (P.max() * (1 + np.exp(margin))))
        slope, start = _line(x, S)
        return float(np.sum((S - slope * x - start) ** 2))

    margins = np.linspace(-14, 7, 43)
    if (at := int(np.argmin([crookedness(margin) for margin in margins]))) == margins.size - 1:
        return _result("Van der Veen", test, None, _NO_LIMIT)
    best = minimize_scalar(crookedness, bounds=(margins[at] - 0.5, margins[at] + 0.5))
    return _limit("Van der Veen", test, P.max() * (1 + np.exp(best.x)))


def _corner(
    name: str, test: LoadTest, window: _Window, scale: Callable[[Array], Array]
) -> Criterion:
    P, S = _points(
        test, window, 0.1, 5
    )  # the smallest readings are mostly the bedding of the gauges
    x, y = scale(S / S.max()), np.log(P)

    def two_lines(at: float) -> tuple[float, Array]:
        terms = np.column_stack([np.ones_like(x), np.minimum(x - at, 0), np.maximum(x - at, 0)])
        found = np.linalg.lstsq(terms, y, rcond=None)[0]
        return float(np.sum((terms @ found - y) ** 2)), found

    inner = np.sort(x)[1:-1]  # each line needs two readings
    trials = np.union1d(inner, np.linspace(inner[0], inner[-1], 200))
    i = int(np.argmin([two_lines(at)[0] for at in trials]))
    near = trials[max(i - 1, 0)], trials[min(i + 1, trials.size - 1)]
    level, before, after = two_lines(minimize_scalar(lambda a: two_lines(a)[0], bounds=near).x)[1]
    # Even a straight load-settlement line bends on log P against S, so ask log-log about a bend.
    if scale is not np.log:
        bent = _corner(name, test, window, np.log).load is not None
    else:
        bent = before > 0 and after < 0.8 * before
    return _result(name, test, *((np.exp(level), None) if bent else (None, "There is no bend.")))


def log_log_break(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """The yield load, kN, at the corner of two lines on log P against log S (section 5).

    The lines meet, and are fitted by least squares from a tenth of the largest load upward, to five
    readings or more. It is "not reached" unless the slope falls by a fifth.

    >>> S = np.array([1, 2, 4, 8, 16, 32]) / 1000
    >>> round(log_log_break(LoadTest(500 * np.minimum(S / 0.006, (S / 0.006) ** 0.2), S)).load)
    500
    """
    return _corner("Log-log break (yield)", test, _Window(from_load, to_load), np.log)


def semi_log_break(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """The load, kN, at the corner of two lines on log P against S (the plot of section 3).

    The paper reads that plot by eye and warns that its scale misleads. This corner does not depend
    on the scale. The readings used, and the test for a bend, are those of `log_log_break`.

    >>> S = np.array([3, 4, 5, 8, 16, 32]) / 1000
    >>> P = 500 * np.exp(np.minimum(300 * (S - 0.006), 5 * (S - 0.006)))
    >>> round(semi_log_break(LoadTest(P, S)).load)
    500
    """
    return _corner("Log P-S break", test, _Window(from_load, to_load), np.asarray)


def _crossing(name: str, test: LoadTest, offset: float, flexibility: float) -> Criterion:
    """Where the curve first meets the line S = offset + flexibility·P."""
    P, S = (np.append(0, values) for values in loading_points(test))
    past = S - offset - flexibility * P
    if (past >= 0).any():
        i = int(np.argmax(past >= 0))
        note = "It is met before the first reading, so it is only a guess." if i == 1 else None
        return _result(name, test, np.interp(0, past[i - 1 : i + 1], P[i - 1 : i + 1]), note)
    # A pile that plunges sheds load, so those readings are not on the envelope.
    after = test._sinking
    load = np.where(test.load[after] > P[-1] / 2, test.load[after], P[-1])
    if (test.settlement[after] >= offset + flexibility * load).any():
        return _result(name, test, P[-1], "Met after the peak load, which is given.")
    needed = 1000 * (offset + flexibility * P[-1])
    return _result(name, test, None, f"At the largest load it needs {needed:.1f} mm.")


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
    found = _crossing("Davisson", test, 0.15 * INCH + pile.diameter / 120, pile.length / EA)
    if found.status == "not available":
        return found
    if pile.diameter > 0.61:  # 24 inches
        found = _noted(found, "It was made for piles up to 0.6 m wide, and is low for wider ones.")
    if test.kind == "tension":
        found = _noted(found, "Its offset allows for a tip in compression, and this is a pull.")
    return _doubted(found, misfits(test, pile))


def misfits(test: LoadTest, pile: Pile) -> list[str]:
    """Signs that the pile's data and the readings are not in the same units."""
    found = pile._doubts()[:1]
    if test.kind == "compression":
        largest = test.load.max()
        found += _ranges.doubt("test pressure", "The largest load", largest, per=pile.tip_area)
    deepest = test.settlement.max()
    return found + _ranges.doubt("deflection", "The largest movement", deepest, per=pile.diameter)


def ten_percent(test: LoadTest, pile: Pile) -> Criterion:
    """The load, kN, at a settlement of a tenth of the pile's diameter or width.

    >>> ten_percent(LoadTest([0, 1000, 1100], [0, 0.01, 0.03]), Pile(0.6, 20)).status
    'not reached'
    """
    check.instance("pile", pile, Pile)
    return _doubted(
        _crossing("10 % of the diameter", test, pile.diameter / 10, 0), misfits(test, pile)
    )


def criteria(
    test: LoadTest,
    pile: Pile | None = None,
    *,
    from_load: float | None = None,
    to_load: float | None = None,
) -> dict[str, Criterion]:
    """Every reading of the test, by name. One that cannot be made says why, and raises nothing.

    `from_load` and `to_load` (kN) choose the readings for the six criteria that fit lines.

    >>> criteria(LoadTest([0, 1000, 1100], [0, 0.01, 0.03]))["Davisson"].status
    'not available'
    """
    check.instance("test", test, LoadTest)
    if pile is not None:
        check.instance("pile", pile, Pile)
    for name, load in (("from_load", from_load), ("to_load", to_load)):
        if load is not None:
            check.non_negative(name, load, "kN")

    def in_window(method: Callable[..., Criterion]) -> Callable[[LoadTest], Criterion]:
        return partial(method, from_load=from_load, to_load=to_load)

    def fitted(model: str, test: LoadTest) -> Criterion:
        found = quiet_fit(test, model)
        return _result(f"{model.capitalize()} fit", test, found.ultimate_load, found.note)

    def with_pile(method: Callable[[LoadTest, Pile], Criterion], test: LoadTest) -> Criterion:
        if pile is None:
            raise PileError("It needs the pile's data.")
        return method(test, pile)

    methods: list[Callable[[LoadTest], Criterion]] = [
        partial(fitted, "weibull"), partial(fitted, "exponential"),
        *map(in_window, (van_der_veen, chin, decourt, brinch_hansen)),
        partial(with_pile, davisson), partial(with_pile, ten_percent),
        *map(in_window, (log_log_break, semi_log_break)),
    ]  # fmt: skip
    found = {}
    for name, method in zip(_ABOUT, methods, strict=True):
        try:
            found[name] = method(test)
        except PileError as error:
            why = _SIDEWAYS if test.kind == "lateral" else str(error)
            found[name] = Criterion(name, None, "not available", why, *_ABOUT[name])
    return found
