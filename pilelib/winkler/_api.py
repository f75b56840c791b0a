"""The t-z and Q-z curves of offshore practice (API RP 2A and RP 2GEO). `_py_curves` has the p-y.

We have not seen the standards. The lateral laws and the axial laws for clay are checked against
openpile 1.0.3, which implements them. In the formulas D is the pile's diameter, z the depth and
σ′ the vertical effective stress. Each layer uses the true z and σ′, with no correction for the
layers above it. A soil's constant may be a number, a pair (at the top and the bottom of its layer)
or a function of depth.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from pilelib._core import Array, Caution, carries_cautions, check, ranges
from pilelib.winkler._laws import Curve, Law, Parameter, Role, Site, ratio, scaled

# The t-z and Q-z curves: movements in diameters, and the share of the peak that each gives.
SHAFT_SLIP, SHAFT_SHARE = (0.0016, 0.0031, 0.0057, 0.008, 0.01), (0.3, 0.5, 0.75, 0.9, 1)
TIP_SETTLEMENT, TIP_SHARE = (0.002, 0.013, 0.042, 0.073, 0.1), (0.25, 0.5, 0.75, 0.9, 1)


def clay_friction(su: Array, stress: Array) -> Array:
    """α·su. See `APIClayFriction`."""
    root = np.sqrt(ratio(stress, su))
    return np.asarray(su * np.minimum(0.5 * np.maximum(root, np.sqrt(root)), 1))


def _table(x: Sequence[float], y: Sequence[float]) -> Callable[[Array], Array]:
    xs, ys = np.array([0, *x]), np.array([0, *y])
    return lambda at: np.interp(at, xs, ys)


def _shaft(site: Site, peak: Array, residual: float) -> Curve:
    u = site.pile.diameter * np.array([0, *SHAFT_SLIP, 0.02])
    share = np.array([0, *SHAFT_SHARE, residual])
    return lambda index, at: peak[index] * np.interp(at, u, share)


def _tip(site: Site, pressure: Array) -> Curve:
    shape = _table(TIP_SETTLEMENT, TIP_SHARE)
    rate = np.full_like(pressure, 1 / site.pile.diameter)
    return scaled(shape, pressure * site.pile.tip_area, rate)


def _check_sand(law: "APISandFriction | APISandTip", factor: str, kind: str) -> None:
    for name in (factor, "limit"):
        if np.isscalar(value := getattr(law, name)):
            check.positive(name, value)
    law._check(**{factor: "", "limit": "kPa"})
    if not callable(law.limit):
        ranges.plausible(kind, "limit", float(np.max(law.limit)))


def _doubt_su(su: Parameter, site: Site) -> list[Caution]:
    return ranges.doubt("soil strength", "su", site.value("su", su).max())


@dataclass(frozen=True)
class APIClayFriction(Law):
    """Shaft friction of a driven pile in clay, in kPa: the API's t-z curve, with peak α·su.

    With ψ = su/σ′, α = 0.5·ψ^−0.5 for ψ ≤ 1 and 0.5·ψ^−0.25 above, and at most 1. `su` is in kPa.

        u/D      0.0016  0.0031  0.0057  0.008  0.01  0.02
        t/peak   0.3     0.5     0.75    0.9    1     `residual` (the API suggests 0.7 to 0.9)

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Ground, Layer, t_z
    >>> clay = Ground([Layer(0, 30, 20, friction=APIClayFriction(50))], water_table=None)
    >>> t_z(clay, Pile(1.0, 30), depth=2.5, u=[0.01, 0.05])    # ψ = 1, so α = 0.5
    array([25. , 22.5])
    """

    su: Parameter
    residual: float = 0.9
    _roles = ("friction",)

    def __post_init__(self) -> None:
        self._check(su="kPa")
        check.between("residual", self.residual, 0, 1)

    def _curve(self, site: Site) -> Curve:
        return _shaft(site, clay_friction(site.value("su", self.su), site.stress), self.residual)

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        return _doubt_su(self.su, site)


@dataclass(frozen=True)
class APISandFriction(Law):
    """Shaft friction in sand, in kPa: the curve of `APIClayFriction` with no fall after its peak.

    The peak is min(β·σ′, limit). `capacity.axial` chooses `beta` and `limit` (kPa) from a log.

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Ground, Layer, t_z
    >>> sand = Ground([Layer(0, 30, 20, friction=APISandFriction(0.4, 80))], water_table=None)
    >>> t_z(sand, Pile(1.0, 30), depth=5, u=0.05)
    40.0
    """

    beta: Parameter
    limit: Parameter
    _roles = ("friction",)
    _for_sand = True

    @carries_cautions
    def __post_init__(self) -> None:
        _check_sand(self, "beta", "friction")

    def _curve(self, site: Site) -> Curve:
        beta, limit = site.value("beta", self.beta), site.value("limit", self.limit)
        return _shaft(site, np.minimum(beta * site.stress, limit), 1.0)


@dataclass(frozen=True)
class APIClayTip(Law):
    """A closed or plugged tip in clay, in kN: the API's Q-z curve, rising to 9·su·(tip area).

        u/D      0.002  0.013  0.042  0.073  0.1
        Q/peak   0.25   0.5    0.75   0.9    1

    >>> from pilelib import Pile
    >>> from pilelib.winkler import q_z
    >>> q_z(APIClayTip(su=100), Pile(1.0, 30, shape="square"), u=[0.013, 0.1])
    array([450., 900.])
    """

    su: Parameter
    _roles = ("tip",)

    def __post_init__(self) -> None:
        self._check(su="kPa")

    def _curve(self, site: Site) -> Curve:
        return _tip(site, 9 * site.value("su", self.su))

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        return _doubt_su(self.su, site)


@dataclass(frozen=True)
class APISandTip(Law):
    """A closed or plugged tip in sand, in kN: the curve of `APIClayTip`.

    The peak is min(Nq·σ′, limit)·(tip area). `capacity.axial` chooses `Nq` and `limit` (kPa).

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Ground, Layer, q_z
    >>> sand = Ground([Layer(0, 30, 20, tip=APISandTip(20, 5000))], water_table=None)
    >>> q_z(sand, Pile(1.0, 10, shape="square"), u=0.1)
    4000.0
    """

    Nq: Parameter
    limit: Parameter
    _roles = ("tip",)
    _for_sand = True

    @carries_cautions
    def __post_init__(self) -> None:
        _check_sand(self, "Nq", "tip pressure")

    def _curve(self, site: Site) -> Curve:
        Nq, limit = site.value("Nq", self.Nq), site.value("limit", self.limit)
        return _tip(site, np.minimum(Nq * site.stress, limit))
