"""Rules of thumb that turn one measurement into another. The bibliography has their sources."""

import numpy as np

from pilelib._core import Array
from pilelib.units import KGF_CM2

ATMOSPHERE = 100.0  # kPa
QU_PER_BLOW = 12.5  # kPa (Terzaghi and Peck)
HARDEST_CLAY = 60  # the largest N that we turn into a strength
MODULUS_PER_QU, MODULUS_PER_BLOW = 170, 16 * KGF_CM2  # Kishida, Ina and Nakai, eqs. 21 and 22
MODULUS_RULE = "the mean of 170·qu in clay and 16·N kgf/cm² in sand"
SHEAR_RULE = f"Es/2.7, where Es is {MODULUS_RULE}"
POISSON = 0.35  # assumed, wherever sand and clay are averaged

_WEIGHTS = {"sand": 19.8, "gravel": 20.7}  # kN/m³, as given in edafos
_ASSUMED_WEIGHTS = {"peat": 11.0, "fill": 18.0, "rock": 21.0, "clay": 16.0, "silt": 16.0}
# Unknown ground is as light as the softest clay. Water is a shade heavy, so that σ′ is never zero.
_ASSUMED_WEIGHTS |= {"unknown": 14.1, "water": 9.82}


def unit_weight(soil: str, N: float | None) -> tuple[float, str]:
    """A total unit weight in kN/m³, and the rule that gave it."""
    if soil in _WEIGHTS:
        return _WEIGHTS[soil], f"typical of {soil}"
    if soil in ("clay", "silt") and N is not None:
        weight = np.interp(N, [0, 2, 4, 8, 15], [14.1, 15.7, 17.3, 18.9, 20.4])
        return float(weight), "typical of saturated clay with this N"
    return _ASSUMED_WEIGHTS[soil], f"our assumption for {soil}"


def N60(N: Array, depth: Array, energy_ratio: Array | float) -> Array:
    """The count that a hammer of 60 % efficiency would give, with long rods."""
    rods = np.select([depth < 4, depth < 6, depth < 10], [0.75, 0.85, 0.95], 1.0)
    return np.asarray(N * energy_ratio / 60 * rods)


def behaviour(qt: Array, fs: Array, total: Array, effective: Array) -> tuple[Array, Array, Array]:
    """Robertson's (2009) index Ic, with the normalised resistance Q and friction ratio F (%)."""
    net, stress = np.maximum(qt - total, 1.0), np.maximum(effective, 1.0)
    F = np.maximum(100 * fs / net, 0.1)  # the edge of Robertson's chart
    n = np.ones_like(net)
    for _ in range(20):  # Q needs n, and n needs Ic
        Q = net / ATMOSPHERE * (ATMOSPHERE / stress) ** n
        Ic = np.hypot(3.47 - np.log10(Q), 1.22 + np.log10(F))
        n = np.minimum(0.381 * Ic + 0.05 * stress / ATMOSPHERE - 0.15, 1)
    return Ic, Q, F


def N60_from_cone(qt: Array, Ic: Array) -> Array:
    """Robertson (2012)."""
    return np.asarray(qt / ATMOSPHERE / 10 ** (1.1268 - 0.2817 * np.minimum(Ic, 4)))
