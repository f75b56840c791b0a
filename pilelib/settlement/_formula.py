"""The paper's section 5: a pile so long that its tip plays no part."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import Array, Result, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn
from pilelib.pile import Pile, _required
from pilelib.units import TF


@dataclass(frozen=True, repr=False, eq=False)
class Profile(Result):
    """One value, or one row along `depth`, for each load."""

    Kv: float = field(metadata=about("head load for a settlement of 1 m, before any yield", "kN"))
    head_displacement: Values = field(metadata=about("settlement of the head", "m"))
    yield_depth: Values = field(metadata=about("friction is at its limit down to here", "m"))
    active_length: Values = field(metadata=about("nothing moves below here", "m"))
    depth: Array = field(metadata=about("below the head", "m"))
    displacement: Array = field(metadata=about("along the pile", "m"))
    force: Array = field(metadata=about("along the pile", "kN"))
    friction: Array = field(metadata=about("along the pile", "kPa"))
    load: Values | None = None
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


def working_load(load: ArrayLike, ultimate_load: float | None) -> Array:
    loads = check.numbers("load", load, "kN")
    if ultimate_load is not None:
        limit = 2 / 3 * check.positive("ultimate_load", ultimate_load, "kN")
        if loads.max() > limit * (1 + 1e-12):
            warn(
                "overload",
                f"load is {loads.max():g} kN, above two thirds of the ultimate load ({limit:g} kN)."
                " The method is for working loads, and underestimates the settlement here.",
            )
    return loads


def friction_constant(ks: float, m: float, n: float) -> float:
    """`ks`, once checked. Its unit changes with m and n, so judge the friction that it gives."""
    ks = check.positive("ks", ks)
    at_10_mm = ks * 10**m * 0.01**n  # and 10 m down
    ranges.plausible("friction", "The friction that ks gives at 10 mm", at_10_mm)
    return ks


def ks_from_N(N: float) -> float:
    """The paper's correlation ks = 4N tf/m^2.5, returned in kN/m^2.5 (its Fig. 13).

    `N` is the mean SPT blow count over the embedded length. The result belongs to
    `head_settlement` with n = 0.5, and must not be used in `solve`. It comes from Japanese load
    tests, whose scatter was in a figure that we lack. There is a warning above N = 50, where the
    test itself is usually stopped.

    >>> round(ks_from_N(10), 1)
    392.3
    """
    if check.positive("N", N) > 50:
        warn("range", f"The mean N is {N:g}. Above 50, ks = 4N is an extrapolation.")
    return 4 * N * TF


@carries_cautions
def semi_infinite(
    pile: Pile,
    load: ArrayLike,
    ks: float,
    n: float = 0.5,
    *,
    depth: ArrayLike | None = None,
    friction_limit: float | None = None,
    ultimate_load: float | None = None,
) -> Profile:
    """Movement, force and friction along the semi-infinite pile of `head_settlement`.

        v^((1−n)/2) = v0^((1−n)/2) − (1−n)/2·α·x,   α = √(2·U·ks/((1+n)·EA))    (eqs. 18, 22)

    down to the active length, and v = 0 below it. For n = 1 this is v0·exp(−α·x), and the active
    length is infinite. `depth` (m) defaults to the real pile's length, and may go beyond it: the
    formula stands for the tip by an imaginary length of shaft.

    With a `friction_limit` fu (kPa), the friction is fu down to the yield depth, and the formula
    starts from there. This is the paper's Table 4, for any n.

    >>> pile = Pile(0.8128, 30, EA=8.70e5 * TF)
    >>> round(semi_infinite(pile, 330 * TF, 40 * TF).active_length, 1)
    99.7
    """
    EA, U = _required(pile, "EA"), pile.perimeter
    P = working_load(load, ultimate_load)[..., None]
    n = check.between("n", n, 0, 1)
    ks = friction_constant(ks, 0, n)
    x = np.linspace(0, pile.length, 121) if depth is None else check.numbers("depth", depth, "m")
    check.profile_size(P, x)
    fu = 0.0
    if friction_limit is not None:
        fu = ranges.positive("friction", "friction_limit", friction_limit)
    if fu and n == 0:
        ks, fu = min(ks, fu), 0.0
    Kv = math.sqrt(2 * EA * U * ks / (1 + n))
    first_yield = math.inf  # the force at which the friction first reaches its limit
    if fu:  # for a small n it may be vast
        power = (1 + n) / (2 * n) * math.log(fu / ks)
        first_yield = Kv * math.exp(min(power, 300))
    below = np.minimum(P, first_yield)
    zy = (P - below) / (U * fu) if fu else 0 * P
    vy = (below / Kv) ** (2 / (1 + n))
    # The force dies away from `below` over this length, times (1 + n)/(1 − n) to reach zero.
    scale = below / np.maximum(U * ks * vy**n, 1e-300)
    s = np.minimum(np.maximum(x.ravel() - zy, 0) / np.maximum(scale, 1e-100), 1e100)
    q = (1 - n) / (1 + n)
    left = np.exp(-s) if n == 1 else np.maximum(1 - q * s, 0) ** (1 / q)
    above = np.maximum(zy - x.ravel(), 0)
    v = vy * left ** (2 / (1 + n)) + (below + U * fu * above / 2) * above / EA
    f = np.where(above > 0, fu, ks * v**n * (v > 0))
    reach = np.where(P > 0, math.inf, 0.0) if n == 1 else zy + scale / q
    v0 = vy + (P + below) * zy / (2 * EA)
    N = below * left + U * fu * above
    head, yielded, active = (check.plain(a[..., 0]) for a in (v0, zy, reach))
    v, N, f = (a.reshape(P.shape[:-1] + x.shape) for a in (v, N, f))
    ranges.movement(pile.diameter, head)
    return Profile(Kv, head, yielded, active, x, v, N, f, check.plain(P[..., 0]))


def head_settlement(
    pile: Pile,
    load: ArrayLike,
    ks: float,
    n: float = 0.5,
    *,
    friction_limit: float | None = None,
    ultimate_load: float | None = None,
) -> Values:
    """Settlement (m) under a working `load` P (kN), by Yokoyama's one-parameter formula.

        v0 = (P/Kv)^(2/(1+n)),   Kv = √(2·EA·U·ks/(1+n))    (eqs. 20, 21)

    U is the perimeter, `ks` is in kN/m^(2+n), and 0 ≤ n ≤ 1. The pile needs `EA`. Its length is not
    used, so **the formula knows nothing of failure**. It holds up to two thirds of the ultimate
    load: give `ultimate_load` (kN) to be warned above that. For `friction_limit` (kPa), see
    `semi_infinite`.

    >>> pile = Pile(0.8128, 30, EA=8.70e5 * TF)                  # the paper's SP-1
    >>> round(1000 * head_settlement(pile, 330 * TF, 40 * TF), 2)    # 9.7 mm was measured
    9.45
    """
    return semi_infinite(
        pile, load, ks, n, depth=0, friction_limit=friction_limit, ultimate_load=ultimate_load
    ).head_displacement


def rebound(pile: Pile, load: ArrayLike, cs: float) -> Values:
    """How far the head comes back (m) when `load` P (kN) is removed: P/√(EA·U·cs) (eq. 24).

    `cs` (kN/m³) is the stiffness of the friction in unloading. Take it from a load test: the
    paper's correlation with N was in a figure that we lack.

    >>> rebound(Pile(1.0, 30, EA=4e6, shape="square"), 1000, cs=1e4)
    0.0025
    """
    cs = ranges.positive("subgrade modulus", "cs", cs)
    with ranges.unchecked_units():  # or it would be doubted again, as ks
        return head_settlement(pile, load, cs, n=1)


def residual_settlement(
    pile: Pile,
    load: ArrayLike,
    ks: float,
    cs: float,
    n: float = 0.5,
    *,
    ultimate_load: float | None = None,
) -> Values:
    """What is left (m) after unloading: `head_settlement` less `rebound` (section 5.4).

    At a small enough load the rebound is the larger, which cannot happen. The result is then zero,
    with a warning.

    >>> round(residual_settlement(Pile(1.0, 30, EA=4e6, shape="square"), 2000, 300, 2e4), 5)
    0.00377
    """
    settled = head_settlement(pile, load, ks, n, ultimate_load=ultimate_load)
    left = np.subtract(settled, rebound(pile, load, cs))
    if (left < -1e-12).any():
        warn(
            "range",
            f"At {np.asarray(load)[left < -1e-12].max():g} kN the rebound exceeds the settlement, "
            "so the residual is given as zero. The load is too small for this ks and cs.",
        )
    return check.plain(np.maximum(left, 0))
