"""Discs and rings on the surface of an elastic half-space."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ellipe, ellipkm1

from pilelib import PileError
from pilelib._core import Values, check, ranges


def load_ratio(diameter: ArrayLike, wall: ArrayLike) -> Values:
    """Load on a ring over load on a full disc, at the same mean settlement (eq. 7).

        λ = (1 − k²)² / [1 + k³ − (1 + k²)·E(k) + (1 − k²)·K(k)],   k = inside/outside radius

    K and E are the complete elliptic integrals. `diameter` and `wall` are in m, and may be arrays.
    Any wall up to half the diameter is allowed. The ratio passes 1 slightly for very thick walls.

    >>> round(load_ratio(0.076, 0.003), 2)      # Table 3 prints 0.844
    0.84
    """
    D, t = check.numbers("diameter", diameter, "m"), check.numbers("wall", wall, "m")
    check.positive("diameter", D.min(), "m")
    check.positive("wall", t.min(), "m")
    try:
        x = 2 * t / D
    except ValueError:
        raise PileError(
            f"diameter has the shape {D.shape}, and wall {t.shape}; they must match."
        ) from None
    check.between("wall over diameter", x.max() / 2, 0, 0.5)
    # For the thinnest walls the closed form cancels to nothing, and the thin-ring limit is exact.
    thin = 16 / 3 * (1 - x / 2) / (np.log(8 / x - 4) + 1.5)
    wide = np.maximum(x, 2e-4)
    k, gap = 1 - wide, wide * (2 - wide)
    exact = gap**2 / (1 + k**3 - (1 + k**2) * ellipe(k**2) + gap * ellipkm1(gap))
    return check.plain(np.where(x < 2e-4, thin, exact))


def disc_settlement(
    load: ArrayLike, diameter: float, Es: float, nu: float, *, rigid: bool = False
) -> Values:
    """Mean settlement (m) of a disc of radius R under a uniform pressure of total `load` P (kN).

        w = 16/(3π²)·(1 − ν²)·P/(R·Es)    (eq. 1), or with 1/2 for 16/(3π²) if `rigid` (eq. 2)

    The soil is linear, with Young's modulus `Es` (kPa) and Poisson's ratio `nu` from 0 to 0.5.

    >>> disc_settlement(1000, 1.0, Es=75_000, nu=0.5, rigid=True)
    0.01
    """
    ranges.positive("diameter", "diameter", diameter)
    moved = disc_flexibility(diameter, Es, nu, rigid) * check.numbers("load", load, "kN")
    ranges.movement(diameter, moved)
    return check.plain(moved)


def disc_flexibility(diameter: float, Es: float, nu: float, rigid: bool = False) -> float:
    """Settlement per unit load, m/kN."""
    Es = ranges.positive("bearing layer's modulus", "Es", Es)
    factor = 0.5 if rigid else 16 / (3 * math.pi**2)
    return factor * (1 - check.between("nu", nu, 0, 0.5) ** 2) / (diameter / 2 * Es)


def ring_settlement(load: ArrayLike, diameter: float, wall: float, Es: float, nu: float) -> Values:
    """Mean settlement (m) of a ring: `disc_settlement` over `load_ratio` (eq. 6). Units as there.

    >>> round(ring_settlement(1000, 1.2, 0.009, Es=1e5, nu=0.35), 4)
    0.0116
    """
    return disc_settlement(load, diameter, Es, nu) / load_ratio(diameter, wall)


def modulus_from_kv(kv: float, diameter: float, nu: float) -> float:
    """The soil's modulus in kPa, Es = 16·(1 − ν²)·R·kv/(3π), from a closed tip's `kv` (eq. 36).

    `kv` (kN/m³) is the mean pressure under the tip over its settlement, for a linear soil.

    >>> from pilelib.units import KGF_CM2, KGF_CM3
    >>> round(modulus_from_kv(24.6 * KGF_CM3, 0.6, 0.35) / KGF_CM2, -1)    # as the paper prints
    1100.0
    """
    kv = ranges.positive("subgrade modulus", "kv", kv)
    R = ranges.positive("diameter", "diameter", diameter) / 2
    return 16 * (1 - check.between("nu", nu, 0, 0.5) ** 2) * R * kv / (3 * math.pi)


def back_calculate_kv(
    tip_load: float, tip_settlement: float, diameter: float, wall: float | None = None
) -> float:
    """A closed tip's kv = Pl/(πR²·wl·λ), in kN/m³, from a test (section 3.2b).

    `tip_load` Pl is in kN. `tip_settlement` wl (m) is that of the head less the shortening of the
    pile. Give `wall` (m) if the test pile was open: then λ is `load_ratio`, and otherwise 1.

    >>> round(back_calculate_kv(785.4, 0.01, diameter=1.0))
    100000
    """
    area = math.pi * ranges.positive("diameter", "diameter", diameter) ** 2 / 4
    ratio = 1.0 if wall is None else float(load_ratio(diameter, wall))
    moved = ranges.positive("deflection", "tip_settlement", tip_settlement, per=diameter)
    return check.positive("tip_load", tip_load, "kN") / (area * moved * ratio)
