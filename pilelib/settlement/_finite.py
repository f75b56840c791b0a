"""The paper's section 3: the pile with its real length, and how its answers scale."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import ParamSpec, TypeVar

from numpy.typing import ArrayLike

from pilelib import winkler
from pilelib._core import Tabular, about, carries_cautions, check, ranges, warn
from pilelib.pile import Pile, _required
from pilelib.settlement._formula import friction_constant, working_load

P = ParamSpec("P")
R = TypeVar("R")


def _exponents(m: float, n: float) -> tuple[float, float]:
    return check.between("m", m, 0, 10), check.between("n", n, 0, 1)


def _m_by_name(function: Callable[P, R]) -> Callable[P, R]:
    """Warn of a lone exponent with no name. Here it is m, but in `head_settlement` it is n."""
    place = list(inspect.signature(function).parameters).index("m")

    @wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> R:
        if len(args) == place + 1 and "n" not in kwargs:
            m = args[place]
            warn(
                "input",
                f"{function.__name__} takes {m} as m, the power of depth. Write m={m} if that is "
                f"meant, or n={m} for the power of movement.",
            )
        return function(*args, **kwargs)

    return checked


@dataclass(frozen=True, repr=False)
class Similarity(Tabular):
    """The head load goes as the product of three quantities, each to its power."""

    stiffness: float = field(metadata=about("power of EA"))
    soil: float = field(metadata=about("power of U·ks"))
    settlement: float = field(metadata=about("power of v0: the slope on a log-log plot"))


@_m_by_name
def similarity(m: float = 0.0, n: float = 0.5) -> Similarity:
    """P ∝ EA^((1+m)/(2+m)) · (U·ks)^(1/(2+m)) · v0^((1+m+n)/(2+m)) (eq. 9, Table 2).

    It holds while the tip plays no part, for m ≥ 0 and 0 ≤ n ≤ 1.

    >>> similarity(m=0, n=0.5).settlement
    0.75
    """
    m, n = _exponents(m, n)
    return Similarity((1 + m) / (2 + m), 1 / (2 + m), (1 + m + n) / (2 + m))


@_m_by_name
def characteristic_length(pile: Pile, ks: float, m: float = 0.0, n: float = 0.5) -> float:
    """T = (EA/(U·ks))^(1/(1+m+n)), in m, for `ks` in kN/m^(2+m+n) (eq. 10).

    >>> round(characteristic_length(Pile(1.0, 30, EA=4e6, shape="square"), ks=1000))
    100
    """
    m, n = _exponents(m, n)
    ratio = _required(pile, "EA") / (pile.perimeter * check.positive("ks", ks))
    return float(ratio ** (1 / (1 + m + n)))


@carries_cautions
@_m_by_name
def solve(
    pile: Pile,
    load: ArrayLike,
    ks: float,
    m: float = 0.0,
    n: float = 0.5,
    kv: float = 0.0,
    *,
    ultimate_load: float | None = None,
) -> winkler.AxialResult:
    """Solve EA·v″ = U·ks·xᵐ·vⁿ on the pile's real length, for a `load` in kN (eqs. 3, 14, 15).

    The tip carries kv·(tip area)·vⁿ, with `kv` in kN/m^(2+n). Here `ks`, in kN/m^(2+m+n), is the
    soil's own constant. One from `ks_from_N` or `fit` belongs to the semi-infinite formula, and
    gives too much settlement here. Valid for 0 ≤ n ≤ 1, m ≥ 0, and working loads: give
    `ultimate_load` (kN) to be warned above two thirds of it. Give the exponents by name.

    >>> from pilelib.units import TF
    >>> pile = Pile(0.8128, 30, EA=8.70e5 * TF)                  # the paper's SP-1
    >>> round(1000 * solve(pile, 330 * TF, 5 * TF, m=1).head_displacement, 1)
    9.2
    """
    m, n = _exponents(m, n)
    check.instance("pile", pile, Pile)
    ks, kv = friction_constant(ks, m, n), check.non_negative("kv", kv)
    friction = winkler.PowerLaw(lambda x: ks * x**m, n)
    tip = winkler.PowerLaw(kv * pile.tip_area, n)
    return winkler.axial(pile, working_load(load, ultimate_load), friction, tip)


@carries_cautions
@_m_by_name
def dimensionless(
    strain: ArrayLike, length: float, m: float = 0.0, n: float = 0.5, rho: float = 0.0
) -> winkler.AxialResult:
    """Solve w″ = zᵐ·wⁿ, where z = x/T and w = v/T (eqs. 11-15), as in the paper's Figs. 6 and 7.

    `strain` is P/EA, `length` is L/T, and the tip has N/EA = ρ·wⁿ with ρ = kv·(tip area)·Tⁿ/EA.
    In the result, lengths are in units of T, forces of EA, and friction of ks·T^(m+n).

    >>> w0 = dimensionless(0.001, length=1).head_displacement
    >>> round(w0 / (3**0.5 / 2 * 0.001) ** (4 / 3), 2)       # Table 4's semi-infinite pile
    1.0
    """
    with ranges.unchecked_units():  # these numbers have no unit to get wrong
        unit = Pile(0.25, check.positive("length", length), EA=1, shape="square")
        kv = check.non_negative("rho", rho) / unit.tip_area
        return solve(unit, check.numbers("strain", strain), ks=1, m=m, n=n, kv=kv)
