"""The whole pile: an elastic tip under a shaft whose friction is elastic, then plastic."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from pilelib import PileError
from pilelib._core import Array, Result, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions
from pilelib.pile import Pile, _required
from pilelib.pipe._tip import disc_flexibility, load_ratio

Tip: TypeAlias = Literal["closed", "open"]


@dataclass(frozen=True, repr=False, eq=False)
class Profile(Result):
    """One value, or one row along `depth`, for each load."""

    regime: str | np.ndarray = field(metadata=about("of the friction"))
    head_displacement: Values = field(metadata=about("settlement of the head", "m"))
    tip_displacement: Values = field(metadata=about("settlement of the tip", "m"))
    tip_load: Values = field(metadata=about("carried by the tip", "kN"))
    yield_depth: Values = field(metadata=about("zy: friction has yielded down to here", "m"))
    first_yield_load: float | None = field(metadata=about("friction yields at the head", "kN"))
    full_yield_load: float | None = field(metadata=about("friction has all yielded", "kN"))
    depth: Array = field(metadata=about("below the head", "m"))
    displacement: Array = field(metadata=about("along the pile", "m"))
    force: Array = field(metadata=about("along the pile", "kN"))
    friction: Array = field(metadata=about("along the pile", "kPa"))
    load: Values | None = None
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


class _Model:
    def __init__(self, pile: Pile, Es: float, nu: float, tip: Tip, beta: float, fy: float) -> None:
        self.EA, self.L, self.U = _required(pile, "EA"), pile.length, pile.perimeter
        check.choice("tip", tip, ("closed", "open"))
        check.choice("The pile's shape", pile.shape, ("circle",))
        self.alpha = disc_flexibility(pile.diameter, Es, nu)
        if tip == "open":
            self.alpha /= float(load_ratio(pile.diameter, _required(pile, "wall")))
        self.beta = check.non_negative("beta", beta, "kN/m³")
        limited = not (isinstance(fy, float) and fy == math.inf)
        self.fy = check.non_negative("fy", fy, "kPa") if limited else 0.0
        ranges.plausible("subgrade modulus", "beta", self.beta)
        ranges.plausible("friction", "fy", self.fy)
        if self.fy and not self.beta:
            raise PileError(
                f"fy is {fy:g} kPa but beta is 0, so no friction can arise; give beta too."
            )
        if limited and not self.fy:
            self.beta = 0.0
        self.gamma = math.sqrt(self.beta * self.U / self.EA)
        self.first, self.full = (self.load_at(z) if self.fy else math.inf for z in (0, self.L))

    def flexibility(self, length: Values) -> Values:
        """Movement per unit force at the top of this much elastic shaft, standing on the tip."""
        reach = np.tanh(self.gamma * length) / self.gamma if self.gamma else length
        return (self.alpha + reach / self.EA) / (1 + self.alpha * self.beta * self.U * reach)

    def load_at(self, zy: float) -> float:
        return float(self.fy * (self.U * zy + 1 / (self.beta * self.flexibility(self.L - zy))))

    def state(self, P: float) -> tuple[float, float, float]:
        """The yield depth, the force there, and the settlement of the head."""
        if self.first < P < self.full:
            zy = float(brentq(lambda z: self.load_at(z) - P, 0, self.L, xtol=1e-13))
        else:
            zy = 0.0 if self.first >= P else self.L
        N = P - self.fy * self.U * zy
        shortening = (P + N) * zy / (2 * self.EA)  # of the yielded length
        return zy, N, float(N * self.flexibility(self.L - zy) + shortening)


def _each(function: Callable[[float], object], loads: Array) -> Array:
    values = np.array([function(P) for P in check.searches(loads).ravel().tolist()])
    return values.reshape(loads.shape + values.shape[1:])


@carries_cautions
def profile(
    pile: Pile,
    load: ArrayLike,
    Es: float,
    nu: float,
    tip: Tip = "closed",
    beta: float = 0.0,
    fy: float = math.inf,
    *,
    depth: ArrayLike | None = None,
) -> Profile:
    """Movement, force and friction along the pile of `head_settlement`, at `depth` (m).

    The `regime` is "no friction", "elastic", "elasto-plastic" or "plastic" (the paper's Fig. 1).
    The yield depth zy is where β·u = fy (eqs. 12, 20, 28).

    >>> pile = Pile.pipe(0.6, 0.0096, 26.4, E=206e6)
    >>> profile(pile, [100, 250, 1000], 1e5, 0.35, beta=4800, fy=7.8).regime.tolist()
    ['elastic', 'elastic', 'plastic']
    """
    m, loads = _Model(pile, Es, nu, tip, beta, fy), check.numbers("load", load, "kN")
    z = np.linspace(0, m.L, 121) if depth is None else check.numbers("depth", depth, "m", high=m.L)
    check.profile_size(loads, z)
    zy, top, head = np.moveaxis(_each(m.state, loads), -1, 0)[..., None]
    ranges.movement(pile.diameter, head)
    at = np.append(z, m.L)
    above, below = np.maximum(zy - at, 0), np.maximum(at, zy)

    def growth(s: Array) -> Array:
        """Force at a height s above the tip, over the tip's, without its factor exp(γs)."""
        fade = np.exp(-2 * m.gamma * s)
        return np.asarray((1 + fade + m.alpha * m.EA * m.gamma * (1 - fade)) / 2)

    decay = np.exp(-m.gamma * (below - zy))
    elastic = top * decay * growth(m.L - below) / growth(m.L - zy)
    N = elastic + m.fy * m.U * above
    u = elastic * m.flexibility(m.L - below) + (N + elastic) * above / (2 * m.EA)
    f = np.minimum(m.beta * u, m.fy or math.inf)
    names = np.array(["elastic" if m.beta else "no friction", "elasto-plastic", "plastic"])
    regime = names[(loads > m.first).astype(int) + (loads >= m.full)]
    moved, foot, foot_load, yielded = (check.plain(v[..., -1]) for v in (head, u, N, zy))
    shape = loads.shape + z.shape
    u, N, f = (v[..., :-1].reshape(shape) for v in (u, N, f))  # less the point added at the tip
    first, full = (m.first, m.full) if m.fy else (None, None)
    state = regime if loads.ndim else str(regime)
    return Profile(
        state, moved, foot, foot_load, yielded, first, full, z, u, N, f, check.plain(loads)
    )


def head_settlement(
    pile: Pile,
    load: ArrayLike,
    Es: float,
    nu: float,
    tip: Tip = "closed",
    beta: float = 0.0,
    fy: float = math.inf,
) -> Values:
    """Settlement (m) of a pipe pile under a `load` P (kN), with its `tip` "closed" or "open".

    The tip moves α·(its load), with α from `disc_settlement` or `ring_settlement` for a bearing
    layer with modulus `Es` (kPa) and Poisson's ratio `nu`. The friction is min(β·u, fy), with
    `beta` in kN/m³ and `fy` in kPa. With γ² = β·U/EA, N = P − fy·U·zy and l = L − zy,

        w = N·(α + tanh(γl)/(EA·γ))/(1 + α·EA·γ·tanh(γl)) + (P + N)·zy/(2·EA)

    which holds eqs. 17, 18, 25, 26, 33 and 34. The regime, and zy, follow from the load. The pile
    needs `EA`, and `wall` if open. **The tip never yields**, so this is for working loads only.

    >>> from pilelib.units import KGF_CM2, KGF_CM3, TF
    >>> pile = Pile.pipe(0.6, 0.0096, 26.4, E=2.1e6 * KGF_CM2)
    >>> friction = {"beta": 0.49 * KGF_CM3, "fy": 0.08 * KGF_CM2}
    >>> round(head_settlement(pile, 313.5 * TF, 1100 * KGF_CM2, 0.35, **friction), 4)    # Table 9
    0.0601
    """
    m = _Model(pile, Es, nu, tip, beta, fy)
    head = _each(lambda P: m.state(P)[2], check.numbers("load", load, "kN"))
    ranges.movement(pile.diameter, head)
    return check.plain(head)


def head_load_ratio(
    pile: Pile, load: ArrayLike, Es: float, nu: float, beta: float = 0.0, fy: float = math.inf
) -> Values:
    """Load on the open pile over `load` (kN) on the closed one, at the same head settlement.

    This is eqs. 19, 27 and 35, and the cases between them, where the two piles are in different
    regimes. While the friction is elastic it does not depend on the load. Units and limits are
    those of `head_settlement`.

    >>> round(head_load_ratio(Pile.pipe(1.2, 0.012, 20, E=206e6), 1000, Es=1e5, nu=0.35), 2)
    0.75
    """
    closed, opened = (_Model(pile, Es, nu, tip, beta, fy) for tip in ("closed", "open"))

    def ratio(P: float) -> float:
        if not P:
            return float(closed.flexibility(closed.L) / opened.flexibility(opened.L))
        w = closed.state(P)[2]
        return float(brentq(lambda r: opened.state(r * P)[2] / w - 1, 0, 2))

    return check.plain(_each(ratio, check.numbers("load", load, "kN")))
