"""The formula's constants, from a load test."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar

from pilelib import PileError
from pilelib._core import Caution, Result, about, carries_cautions, check, warn
from pilelib.pile import Pile, _required


@dataclass(frozen=True, repr=False)
class Fit(Result):
    """Constants for `head_settlement`."""

    n: float = field(metadata=about("exponent of the friction law"))
    ks: float = field(metadata=about("for the semi-infinite formula only", "kN/m^(2+n)"))
    slope: float = field(metadata=about("(1 + n)/2, of log load against log settlement"))
    rms_error: float = field(metadata=about("root mean square misfit in settlement", "m"))
    count: int = field(metadata=about("readings used"))
    notes: tuple[Caution, ...] = field(default=(), compare=False, metadata=about("take care"))


@carries_cautions
def fit(
    pile: Pile,
    load: ArrayLike,
    settlement: ArrayLike,
    n: float | None = None,
    *,
    yield_load: float | None = None,
) -> Fit:
    """The n and ks that minimise the squared error of `head_settlement` (section 5.2).

    `load` (kN) and `settlement` (m) are readings from first loading. Only those below yield belong:
    pass no others, or give `yield_load` (kN). Zero loads are left out. Give `n` to fit ks alone,
    for which one reading is enough; fitting both takes three. There is a warning if the best n lies
    at 0 or 1, since the curve is then not of this family.

    >>> from pilelib.units import TF
    >>> pile = Pile(0.8128, 30, EA=8.70e5 * TF)                  # the paper's SP-1, at yield
    >>> round(fit(pile, 330 * TF, 0.0097, n=0.5).ks / TF, 1)
    38.5
    """
    EA = _required(pile, "EA")
    P = check.numbers("load", load, "kN").ravel()
    v = check.numbers("settlement", settlement, "m", -pile.diameter, pile.diameter).ravel()
    if P.size != v.size:
        raise PileError(f"There are {P.size} loads and {v.size} settlements; they must pair up.")
    limit = np.inf if yield_load is None else check.positive("yield_load", yield_load, "kN")
    used = (P > 0) & (limit * (1 + 1e-12) >= P)
    P, v, needed = P[used], v[used], 3 if n is None else 1
    if (found := np.unique(P[v > 0]).size) < needed:
        raise PileError(
            f"There are {found} different loads below yield with a settlement above zero; "
            f"this fit needs at least {needed}."
        )

    def best(n: float) -> tuple[float, float]:
        """The misfit, and the fitted settlement at the largest load, which enters linearly."""
        shape = (P / P.max()) ** (2 / (1 + n))
        size = float(shape @ v / (shape @ shape))
        return float(np.sqrt(np.mean((v - size * shape) ** 2))), size

    if n is None:
        search = minimize_scalar(
            lambda n: best(n)[0] ** 2, bounds=(0, 1), method="bounded", options={"xatol": 1e-9}
        )
        n = min((0.0, 1.0, float(search.x)), key=lambda n: best(n)[0])
        if n in (0, 1) and best(n)[0] > 1e-9 * v.max():
            warn(
                "readings",
                f"The best n is {n:g}, the end of its range. The readings may pass the yield "
                "load, or have a false zero.",
            )
    n = check.between("n", n, 0, 1)
    error, size = best(n)
    if size <= 0:
        raise PileError("The settlements are mostly negative; give them as positive downward.")
    ks = (1 + n) * P.max() ** 2 / (2 * EA * pile.perimeter * size ** (1 + n))
    return Fit(n, float(ks), (1 + n) / 2, error, P.size)
