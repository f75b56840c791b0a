"""Chang's solution: a long elastic pile on uniform linear springs."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import Array, Result, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions
from pilelib.pile import Pile, _required

Head = Literal["free", "fixed"]
LONG = 3.0  # β times the elastic length of a pile that counts as long


@dataclass(frozen=True, repr=False, eq=False)
class Profile(Result):
    """The state of an elastic pile. With several loads, each array has a row per load.

    Depth is measured down from the ground. Deflection is positive along the load and soil
    reaction against it; rotation is dy/dz, moment is EI·y″ and shear is EI·y‴.
    """

    beta: float = field(metadata=about("β", "1/m"))
    head_displacement: Values = field(metadata=about("deflection at the load", "m"))
    head_moment: Values = field(metadata=about("size of the moment that holds the head", "kN·m"))
    moment_below_ground: Values = field(metadata=about("peak where the shear is zero", "kN·m"))
    peak_depth: float = field(metadata=about("depth of that peak", "m"))
    depth: Array
    deflection: Array
    rotation: Array
    moment: Array
    shear: Array
    reaction: Array
    load: Values | None = None
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))

    @property
    def max_moment(self) -> Values:
        """The largest in size, the head included, as in every other result (kN·m)."""
        return check.plain(np.maximum(self.head_moment, self.moment_below_ground))


def characteristic(pile: Pile, k0: float) -> float:
    """β, eq. 7."""
    EI = _required(pile, "EI")
    return math.pow(k0 * pile.diameter / (4 * EI), 0.25)


def flexibility(EI: float, beta: float, h: float, head: Head) -> float:
    """Ad, eqs. 3 and 5."""
    if head == "free":
        return ((1 + beta * h) ** 3 + 0.5) / (3 * EI * beta**3)
    return ((1 + beta * h) ** 3 + 2) / (12 * EI * beta**3)


def head_arm(beta: float, h: float, head: Head) -> float:
    """The restraining moment at the head, per unit load."""
    return 0.0 if head == "free" else (1 + beta * h) / (2 * beta)


def peak(beta: float, h: float, head: Head) -> tuple[float, float]:
    """The depth of zero shear, and Am, the moment there per unit load (eqs. 4 and 6)."""
    a = 1 + 2 * beta * h if head == "free" else beta * h
    angle = math.atan2(1, a)
    return angle / beta, math.hypot(1, a) / (2 * beta) * math.exp(-angle)


def check_head(pile: Pile, height: float, head: Head) -> float:
    check.instance("pile", pile, Pile)
    check.choice("head", head, ("free", "fixed"))
    return ranges.height(height, pile.diameter)


def check_long(pile: Pile, beta: float, plastic_depth: float = 0.0) -> float:
    """The length that the pile needs, which it must have."""
    needed = plastic_depth + LONG / beta
    if pile.length < needed:
        yielded = f"Ly + 3/β = {plastic_depth:.2f} + {LONG / beta:.2f}" if plastic_depth else "3/β"
        raise PileError(
            f"The pile is too short for this method: its embedded length is {pile.length:g} m, "
            f"and it needs at least {yielded} = {needed:.2f} m."
        )
    return needed


@carries_cautions
def elastic(
    pile: Pile,
    load: ArrayLike,
    k0: float,
    *,
    height: float = 0.0,
    head: Head = "free",
    depth: ArrayLike | None = None,
) -> Profile:
    """Chang's solution for a horizontal `load` Q (kN) at `height` h (m) above the ground.

    Below the ground, with β = (k0·B/4EI)^¼ and the moment Mg at ground level,

        y = e^(−βz)·[(Q + β·Mg)·cos βz − β·Mg·sin βz] / (2·EI·β³).

    The head values are eqs. 1-7 of Kishida, Ina and Nakai. `k0` is in kN/m³. `depth` (m, from
    −height to the tip) chooses the points. The pile must be long, β·L ≥ 3, and nothing yields.

    >>> r = elastic(Pile(1.0, 30, EI=4e4), load=100, k0=1e4)
    >>> r.beta, r.head_displacement, round(r.moment_below_ground, 1)
    (0.5, 0.01, 64.5)
    """
    h, EI = check_head(pile, height, head), _required(pile, "EI")
    Q = check.numbers("load", load, "kN")
    beta = characteristic(pile, ranges.positive("subgrade modulus", "k0", k0))
    check_long(pile, beta)
    if depth is None:
        depth = np.union1d(np.linspace(-h, 0, 11), np.linspace(0, pile.length, 201))
    z = np.atleast_1d(check.numbers("depth", depth, "m", -h, pile.length))
    check.profile_size(Q, z)
    moved = Q * flexibility(EI, beta, h, head)
    ranges.movement(pile.diameter, moved)

    # The state under a unit load: the ground's waves, plus a cantilever where z is negative.
    Mg = h - head_arm(beta, h, head)
    above, bz = np.minimum(z, 0), beta * np.maximum(z, 0)
    cos, sin = np.exp(-bz) * np.cos(bz), np.exp(-bz) * np.sin(bz)
    shear = cos - (1 + 2 * beta * Mg) * sin
    moment = Mg * cos + (Mg + 1 / beta) * sin + above
    slope = -((1 + 2 * beta * Mg) * cos + sin) / (2 * EI * beta**2)
    y = ((1 + beta * Mg) * cos - beta * Mg * sin) / (2 * EI * beta**3)
    y = y + slope * above + (Mg * above**2 / 2 + above**3 / 6) / EI
    slope = slope + (Mg * above + above**2 / 2) / EI

    peak_depth, Am = peak(beta, h, head)
    return Profile(
        beta=beta,
        head_displacement=check.plain(moved),
        head_moment=check.plain(Q * head_arm(beta, h, head)),
        moment_below_ground=check.plain(Q * Am),
        peak_depth=peak_depth,
        depth=z,
        deflection=np.multiply.outer(Q, y),
        rotation=np.multiply.outer(Q, slope),
        moment=np.multiply.outer(Q, moment),
        shear=np.multiply.outer(Q, shear),
        reaction=np.multiply.outer(Q, k0 * pile.diameter * y * (z >= 0)),
        load=check.plain(Q),
    )


def back_calculate_kh(
    pile: Pile, load: ArrayLike, deflection: ArrayLike, *, height: float = 0.0, head: Head = "free"
) -> Values:
    """The uniform kh (kN/m³) with which Chang's solution gives a measured deflection.

    It solves Ad(β) = deflection/load (m, kN; both at `height`) for β, and kh = 4·EI·β⁴/B
    (Kishida, Ina and Nakai, section 4). This is a secant value, good for that load and that
    head only. The pile must still be long with it, β·L ≥ 3.

    >>> round(back_calculate_kh(Pile(1.0, 30, EI=4e4), load=100, deflection=0.01))
    10000
    """
    h, EI = check_head(pile, height, head), _required(pile, "EI")
    loads, moved = check.numbers("load", load, "kN"), check.numbers("deflection", deflection, "m")
    if loads.shape != moved.shape:
        raise PileError(f"There are {loads.size} loads and {moved.size} deflections; give pairs.")
    check.searches(loads)
    ranges.plausible("deflection", "deflection", moved.max(), per=pile.diameter)
    cantilever = h**3 / ((3 if head == "free" else 12) * EI)

    def one(Q: float, y: float) -> float:
        from scipy.optimize import brentq  # here, so that a capacity can be found without SciPy

        if y <= check.positive("load", Q, "kN") * cantilever * (1 + 1e-6):
            raise PileError(
                f"deflection is {y:g} m; it must exceed the {Q * cantilever:.3g} m that the "
                "free length would bend in rigid ground."
            )
        # Search in 1/β, between nearly rigid ground and a value that is surely too soft.
        soft = 2 * (4 * EI * y / Q) ** (1 / 3)
        reach = brentq(lambda t: flexibility(EI, 1 / t, h, head) - y / Q, 1e-9 * soft, soft)
        check_long(pile, 1 / reach)
        return float(4 * EI / (reach**4 * pile.diameter))

    return check.plain(np.vectorize(one, otypes=[float])(loads, moved))
