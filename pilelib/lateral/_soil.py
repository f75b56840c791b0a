"""From the borehole log to the soil's stiffness and strength."""

import math
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from pilelib import PileError
from pilelib._core import Tabular, about, carries_cautions, check, ranges, warn
from pilelib.borehole._correlations import MODULUS_PER_BLOW, MODULUS_PER_QU
from pilelib.pile import Pile, _required

Estimate = Literal["lower", "mean", "upper"]
_LOOSEST = {"lower": 20.0, "mean": 25.0, "upper": 30.0}  # φ at N ≤ 4
_STEEPEST = 45.0


def friction_angle(N: float, estimate: Estimate = "mean") -> float:
    """Friction angle of sand from the SPT blow count `N`, in degrees.

    φ = √(8(N − 4)) + 20°, 25° or 30° for the "lower", "mean" and "upper" estimate, with the
    root taken as zero below N = 4 (Kishida, Ina and Nakai, eqs. 23-25). The upper estimate
    stops at 45°. The paper gives the other two no ceiling, so they warn when they pass it.

    >>> [friction_angle(12, estimate) for estimate in ("lower", "mean", "upper")]
    [28.0, 33.0, 38.0]
    """
    N = check.non_negative("N", N)
    check.choice("The estimate of phi", estimate, _LOOSEST)
    phi = _LOOSEST[estimate] + math.sqrt(8 * max(N - 4, 0))
    if estimate == "upper":
        return min(phi, _STEEPEST)
    if phi > _STEEPEST:
        warn(
            "range",
            f"N = {N:g} gives a {estimate} phi of {phi:.1f}°, above the {_STEEPEST:g}° at which "
            "the upper estimate stops. Give phi yourself.",
        )
    return phi


@dataclass(frozen=True, repr=False)
class Clay(Tabular):
    """Uniform clay (50 % fines or more) of unconfined compressive strength `qu`, kPa.

    It yields at 9·cu·B per metre of pile below a depth of 1.5B, with cu = qu/2. Its stiffness
    comes from Es = 170·qu (Kishida, Ina and Nakai, eq. 21), unless `Es` (kPa) or the initial
    coefficient of subgrade reaction `k0` (kN/m³) is given.

    >>> Clay(qu=20).cu
    10.0
    """

    qu: float = field(metadata=about("unconfined compressive strength", "kPa"))
    _: KW_ONLY
    Es: float | None = field(default=None, metadata=about("soil modulus, as given", "kPa"))
    k0: float | None = field(default=None, metadata=about("subgrade modulus, as given", "kN/m³"))
    nu: float = field(default=0.5, metadata=about("Poisson's ratio"))

    @carries_cautions
    def __post_init__(self) -> None:
        ranges.positive("soil strength", "qu", self.qu)
        _check_stiffness(self)

    @property
    def cu(self) -> float:
        """Undrained shear strength, kPa."""
        return self.qu / 2


@dataclass(frozen=True, repr=False, init=False)
class Sand(Tabular):
    """Uniform sand of SPT blow count `N` and effective `unit_weight`, kN/m³.

    Below the water table, give the submerged unit weight. The sand yields at 3·Kp·γ·B·z per
    metre of pile at depth z. `phi` is an angle in degrees, or the name of one of the estimates
    of `friction_angle`. Its stiffness comes from Es = 16·N kgf/cm² (Kishida, Ina and Nakai,
    eq. 22), unless `Es` (kPa) or `k0` (kN/m³) is given. With an angle and a stiffness, `N` is
    not needed.

    >>> Sand(N=12, unit_weight=18).phi
    33.0
    >>> round(Sand(unit_weight=9, phi=30, k0=2e4).Kp, 6)
    3.0
    """

    N: float | None = field(metadata=about("SPT blow count"))
    unit_weight: float = field(metadata=about("effective unit weight", "kN/m³"))
    phi: float = field(metadata=about("friction angle", "degrees"))
    Es: float | None = field(metadata=about("soil modulus, as given", "kPa"))
    k0: float | None = field(metadata=about("subgrade modulus, as given", "kN/m³"))
    nu: float = field(metadata=about("Poisson's ratio"))
    # The estimate and the angle that it gave. `dataclasses.replace` passes them on, so that a
    # copy with another N gets its own angle.
    _estimated: tuple[Estimate, float] | None = field(compare=False)

    @carries_cautions
    def __init__(
        self,
        N: float | None = None,
        unit_weight: float | None = None,
        *,
        phi: float | Estimate = "mean",
        Es: float | None = None,
        k0: float | None = None,
        nu: float = 0.3,
        _estimated: tuple[Estimate, float] | None = None,
    ) -> None:
        if _estimated and N is not None and phi == _estimated[1]:
            phi = _estimated[0]
        estimated = None
        if N is not None:
            check.non_negative("N", N)
        if not N and Es is None and k0 is None:
            raise PileError(f"N is {N}, so the sand has no stiffness; give N above 0, Es or k0.")
        if isinstance(phi, str):
            if N is None:
                raise PileError("phi cannot be estimated without N; give N, or phi in degrees.")
            estimated = phi, friction_angle(N, phi)
            phi = estimated[1]
        else:
            phi = check.between("phi", phi, 10, 60, "degrees")
        unit_weight = ranges.positive("effective unit weight", "unit_weight", unit_weight)
        vars(self).update(N=N, unit_weight=unit_weight, phi=phi, Es=Es, k0=k0, nu=nu)
        vars(self).update(_estimated=estimated)
        _check_stiffness(self)

    @property
    def Kp(self) -> float:
        """Rankine's passive earth pressure coefficient, tan²(45° + φ/2)."""
        return math.tan(math.radians(45 + self.phi / 2)) ** 2


def _check_stiffness(soil: Clay | Sand) -> None:
    check.between("nu", soil.nu, 0, 0.5)
    if soil.Es is not None and soil.k0 is not None:
        raise PileError(f"Both Es ({soil.Es}) and k0 ({soil.k0}) are given; give one of them.")
    if soil.Es is not None:
        ranges.positive("soil modulus", "Es", soil.Es)
    if soil.k0 is not None:
        ranges.positive("subgrade modulus", "k0", soil.k0)


def _soil_modulus(soil: Clay | Sand) -> float:
    if soil.Es is not None:
        return soil.Es
    return MODULUS_PER_QU * soil.qu if isinstance(soil, Clay) else MODULUS_PER_BLOW * (soil.N or 0)


def subgrade_modulus(pile: Pile, soil: Clay | Sand) -> float:
    """Initial coefficient of horizontal subgrade reaction k0, kN/m³.

    k0·B = 1.3·Es/(1 − ν²)·(Es·B⁴/EI)^(1/12) (Kishida, Ina and Nakai, eq. 20), unless the soil
    has its own `k0`. It holds for the first, very small movement: at a working load the
    secant value is several times lower.

    >>> from pilelib.units import TF
    >>> pile = Pile(0.6096, 28.7, EI=22260 * TF)
    >>> round(subgrade_modulus(pile, Clay(qu=2 * TF)) / TF)    # the paper prints 579 tf/m³
    579
    """
    check.instance("pile", pile, Pile)
    check.instance("soil", soil, Clay, Sand)
    if soil.k0 is not None:
        return soil.k0
    EI, B, Es = _required(pile, "EI"), pile.diameter, _soil_modulus(soil)
    return 1.3 * Es / (1 - soil.nu**2) * math.pow(Es * B**4 / EI, 1 / 12) / B
