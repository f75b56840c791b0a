"""Criteria that fit a straight line, or two, to some plot of the virgin envelope.

Van der Veen's plot and the two logarithmic plots are in the paper. The others are the common
forms used in practice; we have not seen their original publications. Each takes `from_load` and
`to_load` (kN), to choose the readings that it uses.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize_scalar

from pilelib import PileError
from pilelib._core import Array, check
from pilelib.loadtest._criterion import NO_LIMIT, Criterion, Points, limit, result
from pilelib.loadtest._test import LoadTest, loading_points


def _points(
    test: LoadTest, from_load: float | None, to_load: float | None, share: float, least: int
) -> Points:
    """The readings between two loads. By default they start at `share` of the largest."""
    P, S = loading_points(test)
    chosen = np.ones(P.size, bool)
    if from_load is not None:
        chosen &= check.non_negative("from_load", from_load, "kN") * (1 - 1e-9) <= P
    if to_load is not None:
        chosen &= check.positive("to_load", to_load, "kN") * (1 + 1e-9) >= P
    P, S = P[chosen], S[chosen]
    if (count := np.unique(S).size) < least:
        where = "" if chosen.all() else " between the loads that were chosen"
        raise PileError(
            f"The virgin envelope has {count} usable readings{where}; this needs {least}."
        )
    if from_load is not None:
        return Points(P, S)
    first = min(int(np.argmax(share * P.max() <= P)), P.size - least)
    return Points(P[first:], S[first:])


def _line(x: Array, y: Array) -> tuple[float, float]:
    dx = x - x.mean()
    slope = float(dx @ (y - y.mean()) / max(dx @ dx, 1e-300))
    flat = abs(slope) * np.ptp(x) < 1e-9 * np.abs(y).max()
    return (0.0 if flat else slope), float(y.mean() - slope * x.mean())


def _drawn(found: Criterion, P: Array, S: Array, line: Points) -> Criterion:
    return replace(found, readings=Points(P, S), line=line)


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
    P, S = _points(test, from_load, to_load, 0.5, 3)
    slope, start = _line(S, S / P)
    found = limit("Chin-Kondner", test, 1 / slope if slope > 0 else None)
    return _drawn(found, P, S, line=Points(S / (slope * S + start), S))


def decourt(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """Decourt's load, kN: where the line of stiffness P/S against P reaches zero.

    It uses the same readings as `chin`.

    >>> S = np.array([2, 5, 10, 20, 40]) / 1000
    >>> round(decourt(LoadTest(1000 * S / (S + 0.004), S)).load)
    1000
    """
    P, S = _points(test, from_load, to_load, 0.5, 3)
    slope, start = _line(P, P / S)
    found = limit("Decourt", test, -start / slope if slope < 0 else None)
    loads = np.array([P[0], 0.999 * found.load if found.load else P[-1]])
    return _drawn(found, P, S, line=Points(loads, loads / (slope * loads + start)))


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
    name, (P, S) = "Brinch Hansen 80 %", _points(test, from_load, to_load, 0.5, 3)
    after = test._sinking if to_load is None else []
    P, S = np.append(P, test.load[after]), np.append(S, test.settlement[after])
    slope, start = _line(S, np.sqrt(S) / P)
    if slope <= 0 or start <= 0:
        found = result(name, test, None, "The curve shows no peak.")
    elif start / slope > S.max():
        found = result(name, test, None, f"It needs a settlement of {1000 * start / slope:.0f} mm.")
    else:
        found = limit(name, test, 0.5 / np.sqrt(slope * start))
    return _drawn(found, P, S, line=Points(np.sqrt(S) / (slope * S + start), S))


def van_der_veen(
    test: LoadTest, *, from_load: float | None = None, to_load: float | None = None
) -> Criterion:
    """The Pmax, kN, that makes S against −ln(1 − P/Pmax) straightest (the paper's section 4).

    The paper judges that by eye. Here it is the largest correlation, over four readings or more.
    The plot is truly straight only for the exponential model, m = 1.

    >>> S = np.array([2, 5, 10, 20, 40]) / 1000
    >>> round(van_der_veen(LoadTest(-800 * np.expm1(-S / 0.01), S)).load)
    800
    """
    P, S = _points(test, from_load, to_load, 0, 4)

    def crookedness(margin: float) -> float:
        x = -np.log1p(-P / (P.max() * (1 + np.exp(margin))))
        slope, start = _line(x, S)
        return float(np.sum((S - slope * x - start) ** 2))

    margins = np.linspace(-14, 7, 43)
    if (at := int(np.argmin([crookedness(margin) for margin in margins]))) == margins.size - 1:
        return result("Van der Veen", test, None, NO_LIMIT)
    best = minimize_scalar(crookedness, bounds=(margins[at] - 0.5, margins[at] + 0.5))
    Pmax = P.max() * (1 + np.exp(best.x))
    x = -np.log1p(-P / Pmax)
    slope, start = _line(x, S)
    return _drawn(limit("Van der Veen", test, Pmax), P, S, line=Points(P, slope * x + start))


def _corner(
    name: str,
    test: LoadTest,
    from_load: float | None,
    to_load: float | None,
    scale: Callable[[Array], Array],
) -> Criterion:
    # The smallest readings are mostly the bedding of the gauges.
    P, S = _points(test, from_load, to_load, 0.1, 5)
    x, y = scale(S / S.max()), np.log(P)

    def two_lines(at: float) -> tuple[float, Array]:
        before, after = np.minimum(x - at, 0), np.maximum(x - at, 0)
        terms = np.column_stack([np.ones_like(x), before, after])
        found = np.linalg.lstsq(terms, y, rcond=None)[0]
        return float(np.sum((terms @ found - y) ** 2)), found

    inner = np.sort(x)[1:-1]  # each line needs two readings
    trials = np.union1d(inner, np.linspace(inner[0], inner[-1], 200))
    i = int(np.argmin([two_lines(at)[0] for at in trials]))
    near = trials[max(i - 1, 0)], trials[min(i + 1, trials.size - 1)]
    corner = minimize_scalar(lambda at: two_lines(at)[0], bounds=near).x
    level, before, after = two_lines(corner)[1]
    # Even a straight load-settlement line bends on log P against S, so ask log-log about a bend.
    if scale is not np.log:
        bent = _corner(name, test, from_load, to_load, np.log).load is not None
    else:
        bent = before > 0 and after < 0.8 * before
    found = result(name, test, *((np.exp(level), None) if bent else (None, "There is no bend.")))
    ends = np.array([x.min(), corner, x.max()])
    loads = np.exp(level + np.array([before, 0, after]) * (ends - corner))
    settlements = S.max() * (np.exp(ends) if scale is np.log else ends)
    return _drawn(found, P, S, line=Points(loads, settlements))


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
    return _corner("Log-log break (yield)", test, from_load, to_load, np.log)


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
    return _corner("Log P-S break", test, from_load, to_load, np.asarray)
