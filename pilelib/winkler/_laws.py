"""What a spring law is, and the general-purpose ones."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError
from pilelib._core import Array, Caution, check, ranges

Role: TypeAlias = Literal["reaction", "friction", "tip"]
# A number, a pair (at the top, at the bottom) of the layer or pile, or a function of depth.
Parameter: TypeAlias = float | tuple[float, float] | Callable[[Array], ArrayLike]
# Resistance of the springs at site.depth[index], for displacements of zero or more.
Curve: TypeAlias = Callable[[int | slice, Array], Array]


@dataclass(frozen=True)
class Site:
    """The depths, all in one layer, at which a law is asked for its curves."""

    pile: Pile
    depth: Array
    top: float
    bottom: float
    effective_stress: Array | None

    @property
    def stress(self) -> Array:
        if self.effective_stress is None:
            raise PileError("This law needs the effective stress: put it in a Layer of a Ground.")
        return self.effective_stress

    def value(self, name: str, parameter: Parameter) -> Array:
        if callable(parameter):
            return returned(name, parameter(self.depth), self.depth)
        if isinstance(parameter, tuple):
            return np.interp(self.depth, (self.top, self.bottom), parameter)
        return np.full(self.depth.shape, float(parameter))


def returned(name: str, values: ArrayLike, depth: Array) -> Array:
    """What a user's function gave back, once it is known to be usable."""
    try:
        array = np.asarray(values, dtype=float)
        if array.shape != depth.shape:
            array = np.broadcast_to(array, depth.shape)
    except (TypeError, ValueError):
        raise PileError(
            f"{name} returned {values!r:.60}; it must return one number for each it is given."
        ) from None
    if not 0 <= array.min() <= array.max() < np.inf:
        at = np.argmin((array >= 0) & np.isfinite(array))
        raise PileError(
            f"{name} is {array.flat[at]:g} at a depth of {depth.flat[at]:.3g} m; "
            "it must be a finite number, 0 or more."
        )
    return array


def scaled(shape: Callable[[Array], Array], strength: Array, rate: Array) -> Curve:
    """Most laws are one shape, stretched to suit each depth."""
    return lambda index, u: strength[index] * shape(rate[index] * u)


def ratio(a: Array, b: Array) -> Array:
    """a/b, and zero where a spring has no strength b."""
    return np.asarray(a / np.where(b > 0, b, np.inf))


def _doubt_stiffness(k: Parameter, role: Role, site: Site) -> list[Caution]:
    """Whatever its role, a spring stands for so many kPa of pressure for each metre it moves."""
    per, unit = {
        "reaction": (site.pile.diameter, "kN/m²"),
        "friction": (1.0, "kN/m³"),
        "tip": (site.pile.tip_area, "kN/m"),
    }[role]
    largest = site.value("k", k).max()
    return ranges.doubt("subgrade modulus", f"The {role} spring's k", largest, per=per, unit=unit)


class Law:
    """Base of the laws, which are frozen dataclasses."""

    _roles: ClassVar[tuple[Role, ...]] = ("reaction", "friction", "tip")
    _for_sand: ClassVar[bool] = False
    _when_used: tuple[Caution, ...] = ()  # of the log that it came from, if it came from one

    def _curve(self, site: Site) -> Curve:
        raise NotImplementedError

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        """Any sign that a constant is in the wrong unit, or outside the law's range."""
        return []

    def _within(self, name: str, low: float, high: float, unit: str = "") -> None:
        """Check a `Parameter` that has a range. A function is checked as it is used."""
        self._check(**{name: unit})
        if not callable(value := getattr(self, name)):
            check.numbers(name, value, unit, low, high)

    def _check(self, **units: str) -> None:
        """Check the named `Parameter`s, and keep a pair as a tuple."""
        for name, unit in units.items():
            value: Any = getattr(self, name)
            if not callable(value):
                array = check.numbers(name, value, unit)
                if array.shape not in ((), (2,)):
                    raise PileError(
                        f"{name} has {array.size} values; it must be a number, a pair "
                        "(at the top, at the bottom) or a function of depth."
                    )
                object.__setattr__(
                    self, name, tuple(array.tolist()) if array.ndim else float(array)
                )


@dataclass(frozen=True)
class Linear(Law):
    """Resistance k·u. `Linear(0)` is ground that does not resist at all.

    The resistance is in kN/m as a `reaction`, kPa as a `friction` and kN as a `tip`, and u is in
    m. Like the stiffness and strength of every law, `k` may be a number, a pair (at the top, at
    the bottom) of its layer or pile, or a function of depth.

    >>> from pilelib.winkler import p_y
    >>> p_y(Linear((0, 8000)), Pile(0.6, 20), depth=5, y=0.01)
    20.0
    """

    k: Parameter

    def __post_init__(self) -> None:
        self._check(k="")

    def _curve(self, site: Site) -> Curve:
        k = site.value("k", self.k)
        return lambda index, u: k[index] * u

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        return _doubt_stiffness(self.k, role, site)


@dataclass(frozen=True)
class ElasticPlastic(Law):
    """Resistance min(k·u, limit). Units as for `Linear`.

    >>> from pilelib.winkler import t_z
    >>> t_z(ElasticPlastic(k=10_000, limit=50), Pile(0.6, 20), depth=5, u=[0.001, 0.1])
    array([10., 50.])
    """

    k: Parameter
    limit: Parameter

    def __post_init__(self) -> None:
        self._check(k="", limit="")

    def _curve(self, site: Site) -> Curve:
        k, limit = site.value("k", self.k), site.value("limit", self.limit)
        return lambda index, u: np.minimum(k[index] * u, limit[index])

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        found = _doubt_stiffness(self.k, role, site)
        if role == "friction":
            found += ranges.doubt("friction", "limit", site.value("limit", self.limit).max())
        return found


@dataclass(frozen=True)
class PowerLaw(Law):
    """Resistance k·uⁿ with u in m, for n from 0 (rigid-plastic) to 1 (linear).

    Units as for `Linear`. With n = 0.5 this is the law of Yokoyama's paper.

    >>> from pilelib.winkler import t_z
    >>> t_z(PowerLaw(k=400, n=0.5), Pile(0.6, 20), depth=5, u=0.01)
    40.0
    """

    k: Parameter
    n: float

    def __post_init__(self) -> None:
        self._check(k="")
        check.between("n", self.n, 0, 1)

    def _curve(self, site: Site) -> Curve:
        k = site.value("k", self.k)
        return lambda index, u: k[index] * u**self.n


@dataclass(frozen=True)
class Tabulated(Law):
    """Straight lines from the origin through your points, and level after the last.

    `displacement` is in m and must increase. The resistance is `scale` times `resistance`, in
    the units given for `Linear`. It may fall after a peak.

    >>> from pilelib.winkler import t_z
    >>> t_z(Tabulated([0.002, 0.01], [50, 30]), Pile(0.6, 20), depth=5, u=[0.001, 0.5])
    array([25., 30.])
    """

    displacement: ArrayLike
    resistance: ArrayLike
    scale: Parameter = 1.0

    def __post_init__(self) -> None:
        self._check(scale="")
        u = np.atleast_1d(check.numbers("displacement", self.displacement, "m"))
        f = np.atleast_1d(check.numbers("resistance", self.resistance))
        if u.ndim > 1 or u.shape != f.shape:
            raise PileError(
                f"The table has displacements of shape {u.shape} and resistances of shape "
                f"{f.shape}; they must be two lists of the same length."
            )
        check.increasing("displacement", u)
        origin = () if u[0] == 0 else (0.0,)
        object.__setattr__(self, "displacement", (*origin, *u.tolist()))
        object.__setattr__(self, "resistance", (*origin, *f.tolist()))

    def _curve(self, site: Site) -> Curve:
        scale = site.value("scale", self.scale)
        x, y = np.asarray(self.displacement, float), np.asarray(self.resistance, float)
        return lambda index, u: scale[index] * np.interp(u, x, y)

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        first = min((u for u in np.asarray(self.displacement, float) if u > 0), default=0.0)
        return ranges.doubt("slip", "The table's first displacement", first, per=site.pile.diameter)
