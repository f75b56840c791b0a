"""The p-y curves of offshore practice, and Welch and Reese's for stiff clay.

The symbols, and the limits, are those of `_api`.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache

import numpy as np

from pilelib import PileError
from pilelib._core import Array, Caution, Values, check, ranges
from pilelib.winkler._api import _doubt_su, _table
from pilelib.winkler._laws import Curve, Law, Parameter, Role, Site, ratio, scaled

_STRAINS = 1e-4, 0.1  # the range of ε50
_SOFT_CLAY = 100  # kPa; the largest su that Matlock's curve was made for


def _sand_coefficients(degrees: Values) -> tuple[Array, Array, Array]:
    phi, K0 = np.radians(check.numbers("phi", degrees, "degrees", 20, 45)), 0.4
    b = np.pi / 4 + phi / 2
    t, spread, friction = np.tan(b), np.tan(phi / 2), np.tan(phi)
    Kp, sides = t**2, friction * np.sin(b)  # tan(b − φ) is 1/t, and Ka is 1/Kp
    C1 = t * (Kp * spread + K0 * (sides / np.cos(phi / 2) + sides - spread))
    return C1, Kp - 1 / Kp, Kp**3 - 1 / Kp + K0 * friction * Kp**2


_of_one_angle = lru_cache(_sand_coefficients)  # the usual case, and much the quicker


@dataclass(frozen=True)
class MatlockClay(Law):
    """Soft clay pushed sideways: p = 0.5·pu·(y/y50)^(1/3) up to pu, in kN/m (Matlock, static).

    Here pu = min[(3·su + σ′)·D + J·su·z, 9·su·D] and y50 = 2.5·ε50·D. The undrained strength `su`
    is in kPa, and the law was made for su up to about 100 kPa: stronger clay warns. `eps50` is the
    strain, as a fraction, at half the strength, and `J` is from 0.25 to 0.5.

    After many `cyclic` loads, p stops at 0.72·pu from y = 3·y50. Above zr = 6·su·D/(γ′·D + J·su) it
    then falls, to 0.72·pu·z/zr at 15·y50. Here γ′ is σ′/z.

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Ground, Layer, p_y
    >>> clay = Ground([Layer(0, 30, 18, reaction=MatlockClay(20, 0.01))], water_table=0)
    >>> p_y(clay, Pile(1.0, 30), depth=20, y=0.025)    # half of 9·su·D, at y50
    90.0
    """

    su: Parameter
    eps50: Parameter
    J: float = 0.5
    _: KW_ONLY
    cyclic: bool = False
    _roles = ("reaction",)

    def __post_init__(self) -> None:
        self._check(su="kPa")
        if not callable(self.eps50):
            check.numbers("eps50 (a fraction, not per cent)", self.eps50, "", *_STRAINS)
        self._check(eps50="")
        check.between("J", self.J, 0.25, 0.5)

    def _shape(self) -> Callable[[Array], Array]:
        return lambda x: np.minimum(0.5 * np.cbrt(x), 1)

    def _curve(self, site: Site) -> Curve:
        su, D = site.value("su", self.su), site.pile.diameter
        pu = np.minimum((3 * su + site.stress) * D + self.J * su * site.depth, 9 * su * D)
        eps50 = site.value("eps50", self.eps50)
        if callable(self.eps50):
            check.numbers("eps50", eps50, "", *_STRAINS)
        y50 = 2.5 * D * eps50
        static = scaled(self._shape(), pu, 1 / y50)
        if not self.cyclic:
            return static
        left = np.minimum(ratio(site.stress * D + self.J * su * site.depth, 6 * su * D), 1)  # z/zr

        def cyclic(index: int | slice, y: Array) -> Array:
            fallen = np.clip((y / y50[index] - 3) / 12, 0, 1) * (1 - left[index])
            return np.asarray(np.minimum(static(index, y), 0.72 * pu[index] * (1 - fallen)))

        return cyclic

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        su = site.value("su", self.su).max()
        stiff = (
            f"su reaches {su:.0f} kPa where the pile bends, but this p-y curve is for soft clay, "
            f"up to about {_SOFT_CLAY} kPa. Stiff clay under free water can lose strength after "
            "its peak. Otherwise, use StiffClay."
        )
        return _doubt_su(self.su, site) or ([Caution("range", stiff)] if su > _SOFT_CLAY else [])


@dataclass(frozen=True)
class APIClay(MatlockClay):
    """`MatlockClay` as the API tabulates it, with straight lines between these points.

        y/y50   0.1   0.3   1     3     8
        p/pu    0.23  0.33  0.5   0.72  1

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Ground, Layer, p_y
    >>> clay = Ground([Layer(0, 30, 18, reaction=APIClay(20, 0.01))], water_table=0)
    >>> round(p_y(clay, Pile(1.0, 30), depth=20, y=0.075), 1)
    129.6
    """

    def _shape(self) -> Callable[[Array], Array]:
        return _table([0.1, 0.3, 1, 3, 8], [0.23, 0.33, 0.5, 0.72, 1])


@dataclass(frozen=True)
class StiffClay(MatlockClay):
    """Stiff clay with no free water: p = 0.5·pu·(y/y50)^(1/4) up to pu (Welch and Reese, 1972).

    Units, pu and y50 are those of `MatlockClay`. It is for a static load, and we know it at second
    hand. Where water can enter the gap beside the pile, stiff clay softens, and this is unsafe.

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Ground, Layer, p_y
    >>> clay = Ground([Layer(0, 30, 19, reaction=StiffClay(100, 0.005))], water_table=None)
    >>> round(p_y(clay, Pile(0.6, 30), depth=2, y=0.015), 1)
    180.0
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.cyclic:
            raise PileError("cyclic is True, but we have only the static curve for stiff clay.")

    def _shape(self) -> Callable[[Array], Array]:
        return lambda x: np.minimum(0.5 * x**0.25, 1)

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        return _doubt_su(self.su, site)


@dataclass(frozen=True)
class APISand(Law):
    """Sand pushed sideways: p = A·pu·tanh(k·z·y/(A·pu)), in kN/m (API).

    Here pu = min(C1·z + C2·D, C3·D)·σ′ and A = max(3 − 0.8·z/D, 0.9), or 0.9 if `cyclic`. The
    coefficients follow from the friction angle `phi`, 20° to 45°, with K0 = 0.4. The initial
    modulus is k·z, with `k` in kN/m³.

    >>> [round(C, 2) for C in APISand(phi=35, k=22_000).coefficients]
    [2.97, 3.42, 53.79]
    """

    phi: Parameter
    k: Parameter
    _: KW_ONLY
    cyclic: bool = False
    _roles = ("reaction",)
    _for_sand = True

    def __post_init__(self) -> None:
        self._check(k="kN/m³")
        self._within("phi", 20, 45, "degrees")

    @property
    def coefficients(self) -> tuple[float, float, float]:
        """C1 and C2 for a wedge near the surface, and C3 for flow around the pile at depth."""
        C1, C2, C3 = map(float, _sand_coefficients(check.number("phi", self.phi, "degrees")))
        return C1, C2, C3

    def _curve(self, site: Site) -> Curve:
        z, D = site.depth, site.pile.diameter
        if isinstance(self.phi, float):
            C1, C2, C3 = _of_one_angle(self.phi)
        else:
            C1, C2, C3 = _sand_coefficients(site.value("phi", self.phi))
        A = 0.9 if self.cyclic else np.maximum(3 - 0.8 * z / D, 0.9)
        limit = A * np.minimum(C1 * z + C2 * D, C3 * D) * site.stress
        return scaled(np.tanh, limit, ratio(site.value("k", self.k) * z, limit))

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        return ranges.doubt("sand modulus", "k", site.value("k", self.k).max())
