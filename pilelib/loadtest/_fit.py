"""The paper's regression.

Both models are fitted as P = A·(1 − exp(−c·xᵐ))/c, where x = S/(largest S). Then A enters linearly,
and "no finite ultimate load", Pmax = A/c → ∞, is the ordinary point c = 0.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, leastsq
from scipy.special import exprel, fdtri

from pilelib import PileError
from pilelib._core import Array, Caution, Result, Values, about, check, warn
from pilelib.loadtest._test import LoadTest, failure, loading_points

FARTHEST = 1.5  # times the largest test load
_STRAIGHT = 1e-6  # a smaller c puts the ultimate load a million times beyond the test


def weibull(
    settlement: ArrayLike, ultimate_load: float, reference_settlement: float, shape: float = 1.0
) -> Values:
    """The load P = Pmax·(1 − exp(−(S/δs)ᵐ)) in kN (eq. 2), at a `settlement` S ≥ 0 in m.

    With the `shape` m = 1 it is the exponential model (eq. 1).

    >>> round(weibull(0.00921, 829, 0.00921, 0.9065))      # the paper's yield load
    524
    """
    x = check.numbers("settlement", settlement, "m")
    x /= check.positive("reference_settlement", reference_settlement, "m")
    rise = -np.expm1(-(x ** check.positive("shape", shape)))
    return check.plain(check.positive("ultimate_load", ultimate_load, "kN") * rise)


def _shape(x: Array, c: Values, m: Values) -> Array:
    power = x**m
    return np.asarray(power * exprel(-c * power))


def _minimise(residuals: Callable[[Array], Array], start: ArrayLike) -> tuple[float, Array]:
    first = np.asarray(start, dtype=float)
    found, _, details, *_ = leastsq(residuals, first, full_output=True, ftol=1e-12, xtol=1e-10)
    return float(details["fvec"] @ details["fvec"]), np.asarray(found)


def _parameters(v: Array) -> tuple[float, float]:
    """c and m from two unbounded numbers; m is 1 if there is only one."""
    m = math.exp(min(max(v[1], -4.0), 4.0)) if len(v) > 1 else 1.0
    return math.sinh(min(max(v[0], -4.0), 300.0)), m


def _best(x: Array, y: Array, free_shape: bool) -> tuple[float, float, float]:
    """The least sum of squares, with its c ≥ 0 and m: a coarse map first, then its valleys."""

    def misfit(c: float, m: float) -> Array:
        g = _shape(x, c, m)
        g /= g.max()
        return np.asarray(y - g * (g @ y) / (g @ g))

    m = np.geomspace(0.1, 10, 19)[:, None] if free_shape else np.ones((1, 1))
    c = np.exp(m * np.linspace(-4, 1 - math.log(x.min()), 30))
    g = _shape(x, c[..., None], m[..., None])
    g /= g.max(axis=-1, keepdims=True)
    ssr = y @ y - (g @ y) ** 2 / (g * g).sum(axis=-1)
    column, floor = ssr.argmin(axis=1), np.pad(ssr.min(axis=1), 1, constant_values=np.inf)
    before, here, after = floor[:-2], floor[1:-1], floor[2:]
    valleys = np.flatnonzero((here <= before) & (here < after))
    found = []
    for row in sorted(valleys, key=lambda row: here[row])[:3]:
        start = [math.asinh(c[row, column[row]]), math.log(m[row, 0]) + 1e-3]
        least, v = _minimise(lambda v: misfit(*_parameters(v)), start if free_shape else start[:1])
        if _parameters(v)[0] > _STRAIGHT:
            found.append((least, *_parameters(v)))
    if free_shape:
        least, v = _minimise(lambda v: misfit(0, _parameters(np.append(0, v))[1]), [-0.3])
        return min([*found, (least, 0.0, _parameters(np.append(0, v))[1])])
    return min([*found, (float(np.sum(misfit(0, 1) ** 2)), 0.0, 1.0)])


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Result):
    """What `fit` finds. The first three values are None where no finite optimum exists."""

    model: str = field(metadata=about("fitted to the virgin envelope"))
    ultimate_load: float | None = field(metadata=about("Pmax, with no factor of safety", "kN"))
    yield_load: float | None = field(metadata=about("Py = (1 − 1/e)·Pmax", "kN"))
    reference_settlement: float | None = field(metadata=about("δs, the settlement at Py", "m"))
    shape: float = field(metadata=about("m"))
    ssr: float = field(metadata=about("sum of squared residuals", "kN²"))
    cv: float = field(metadata=about("√(SSR/(readings − parameters)) over the mean load"))
    largest_load: float = field(metadata=about("in the test", "kN"))
    reliable: bool = field(metadata=about("finite, and within 1.5 times the largest load"))
    note: str | None = field(metadata=about("take care"))
    load: Array  # the readings that were fitted
    settlement: Array
    residuals: Array  # measured less fitted load, kN
    notes: tuple[Caution, ...] = ()  # the test's cautions, and `note`

    @property
    def head_displacement(self) -> Array:
        """`settlement`, under the name that it has in every other result."""
        return self.settlement

    def load_at(self, settlement: ArrayLike) -> Values:
        """The fitted load (kN) at `settlement` (m). With no finite optimum it is a power law."""
        if self.ultimate_load is not None and self.reference_settlement is not None:
            return weibull(settlement, self.ultimate_load, self.reference_settlement, self.shape)
        x = check.numbers("settlement", settlement, "m") / self.settlement[-1]
        return check.plain((self.load[-1] - self.residuals[-1]) * x**self.shape)

    def interval(self, confidence: float = 0.95, *, bounded: bool = True) -> tuple[float, float]:
        """The profile-likelihood interval for the ultimate load, kN. Its top may be infinite.

        It holds every Pmax for which the other parameters can bring the sum of squares within
        SSR·(1 + F/ν), where ν is readings less parameters and F is that quantile of F(1, ν). It
        measures scatter about the model, **not the error of the model**, which is often larger.

        No ultimate load is below one that the pile has carried, so the interval starts no lower
        than that, unless `bounded` is False. If all of it is lower, there is a warning.
        """
        low, high = self._profile_interval(check.between("confidence", confidence, 0.5, 0.9999))
        if not bounded:
            return low, high
        if high < self.largest_load:
            warn(
                "range",
                f"The whole interval is below the {self.largest_load:.5g} kN that the pile "
                "carried, so the model does not suit this test.",
            )
            return low, high
        return max(low, self.largest_load), high

    def _profile_interval(self, level: float) -> tuple[float, float]:
        free, top = self.model == "weibull", self.load.max()
        y, log_x = self.load / top, np.log(self.settlement / self.settlement.max())
        spare = y.size - 2 - free
        allowed = self.ssr / top**2 * (1 + fdtri(1, spare, level) / spare) + 1e-16

        def excess(log_limit: float) -> float:
            limit = math.exp(log_limit)

            def misfit(v: Array) -> Array:
                power = np.minimum(v[0] + _parameters(v)[1] * log_x, 30)
                return np.asarray(y + limit * np.expm1(-np.exp(power)))

            line = np.log(-np.log1p(-np.minimum(y / limit, 0.99)))
            starts = [[np.mean(line - self.shape * log_x), math.log(self.shape) + 1e-3]]
            if self.reference_settlement:
                reach = self.settlement.max() / self.reference_settlement
                starts.append([self.shape * math.log(reach), starts[0][1]])
            return float(min(_minimise(misfit, v[: 1 + free])[0] for v in starts) - allowed)

        endless = -2 * math.log(_STRAIGHT)
        centre = math.log(self.ultimate_load / top) if self.ultimate_load else endless
        if excess(centre) >= 0:  # the readings lie exactly on the curve
            return self.ultimate_load or math.inf, self.ultimate_load or math.inf
        low = top * math.exp(brentq(excess, -5, centre, xtol=1e-6)) if excess(-5) > 0 else 0.0
        if excess(endless) <= 0:
            return low, math.inf
        return low, top * math.exp(brentq(excess, centre, endless, xtol=1e-6))


def fit(test: LoadTest, model: Literal["weibull", "exponential"] = "weibull") -> Fit:
    """Fit the virgin envelope by least squares on load, after Uto, Fuyuki and Sakurai.

        "exponential":  P = Pmax·(1 − exp(−S/δs))        (eq. 1)
        "weibull":      P = Pmax·(1 − exp(−(S/δs)ᵐ))     (eq. 2)

    No starting values are needed. It takes one reading more than the model has parameters, with
    load and settlement above zero. If Pmax is over 1.5 times the largest test load, or has no
    finite best value, `reliable` is False, `note` says why, and there is a `PileWarning`. That
    limit is this library's, not the paper's, and passing it does not make the estimate right.

    >>> S = np.array([1, 2, 4, 7, 12, 20, 30]) / 1000            # synthetic readings
    >>> f = fit(LoadTest(weibull(S, 829, 0.00921, 0.9065), S))
    >>> round(f.ultimate_load), round(f.yield_load), round(f.shape, 4), f.reliable
    (829, 524, 0.9065, True)
    """
    result = quiet_fit(test, model)
    if not result.reliable and result.note not in test._grave:  # those were given with the test
        warn("range", str(result.note))
    return result


def quiet_fit(test: LoadTest, model: str) -> Fit:
    check.choice("model", model, ("weibull", "exponential"))
    P, S = loading_points(test)
    parameters = 3 if model == "weibull" else 2
    if (count := np.unique(S).size) <= parameters:
        raise PileError(
            f"The virgin envelope has {count} different readings with load and settlement above "
            f"zero; the {model} model needs at least {parameters + 1}."
        )
    x, largest = S / S.max(), float(test.load.max())
    _, c, m = _best(x, P / P.max(), parameters == 3)
    g = _shape(x, c, m) * (c or 1)
    size = float(g @ P / (g @ g))
    residuals = P - size * g
    ssr = float(residuals @ residuals)
    reliable, note = bool(c) and size <= FARTHEST * largest, None
    if test.kind == "lateral":
        reliable, note = False, "This is a lateral test, and the model is for an axial one."
    elif test._grave:
        reliable, note = False, test._grave[0]
    elif not c:
        note = (
            f"The {model.capitalize()} model has no finite best ultimate load: the curve does not "
            f"level off. The test shows only that the pile carried {largest:.5g} kN."
        )
    elif not reliable:
        note = (
            f"The {model.capitalize()} ultimate load is {size / largest:.3g} times the largest "
            f"test load. Beyond {FARTHEST} times it is an extrapolation that must not be relied on."
        )
    elif size < largest:
        note = f"The pile carried {largest:.5g} kN, which is more than the fitted ultimate load."
    else:
        note = failure(test)
    own = [Caution("range", note)] if note and note not in test._grave else []
    return Fit(
        model=model,
        ultimate_load=size if c else None,
        yield_load=-size * math.expm1(-1) if c else None,
        reference_settlement=float(S.max()) * c ** (-1 / m) if c else None,
        shape=m,
        ssr=ssr,
        cv=math.sqrt(ssr / (P.size - parameters)) / float(P.mean()),
        largest_load=largest,
        reliable=reliable,
        note=note,
        load=P,
        settlement=S,
        residuals=residuals,
        notes=(*test._cautions, *own),
    )
