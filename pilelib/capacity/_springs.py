"""From a method's limits to springs that rise to them."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from pilelib import _ranges, winkler
from pilelib._checks import Array
from pilelib.borehole._correlations import ATMOSPHERE
from pilelib.capacity._cpt import Unified
from pilelib.capacity._method import Method
from pilelib.capacity._sideways import reaction
from pilelib.winkler._api import SHAFT_SHARE, SHAFT_SLIP, TIP_SETTLEMENT, TIP_SHARE

_LAYERS = 25  # at least, along the pile. Each has the mean friction of its slices.
_STEPS = np.linspace(0.05, 1, 20)
_PEAK_SLIP, _FULL_TIP = 0.01, 0.1  # diameters


@dataclass(frozen=True, repr=False)
class _Ground(winkler.Ground):
    in_tension: winkler.Ground | None = field(default=None, compare=False)

    @property
    def _pulled(self) -> winkler.Ground:
        return self.in_tension or self

    def _with_laws(self, change: Any) -> winkler.Ground:
        pulled = self.in_tension and self.in_tension._with_laws(change)
        return _Ground(super()._with_laws(change).layers, self.water_table, pulled)

    def __repr__(self) -> str:
        return f"Ground of {len(self.layers)} layers, to {self.layers[-1].bottom:g} m"


def rule(method: Method) -> str:
    if isinstance(method, Unified):
        return "Lehane's curves for the Unified method"
    if method.installation == "driven":
        return "the API's t-z and Q-z curves, with no softening"
    return "our assumption: a parabola to 0.01D on the shaft, and a hyperbola to 0.1D at the tip"


def ground(method: Method, length: float, tip_load: float) -> winkler.Ground:
    """It ends at the tip, for it belongs to this pile alone."""
    friction = np.ravel(method.friction(np.array([length])))
    share = method.uplift_share()
    water = None if math.isinf(method.ground.water_table) else method.ground.water_table
    with _ranges.unchecked_units():  # the log has been checked
        pushed = _layers(method, length, friction, _tip(method, tip_load), pull=False)
        pulled = _layers(method, length, friction * share, None, pull=True)
        return _Ground(pushed, water, None if (share == 1).all() else _Ground(pulled, water))


def _layers(
    method: Method, length: float, friction: Array, tip: winkler.Tabulated | None, pull: bool
) -> list[winkler.Layer]:
    slices, layers = method.ground, []
    jumps = [*slices.levels[slices.levels < length - 1e-6], length]
    for upper, lower in pairwise(jumps):
        stratum = slices.strata[slices.stratum[slices.within(upper, lower)][0]]
        count = math.ceil(_LAYERS * (lower - upper) / length)
        for top, bottom in pairwise(np.linspace(upper, lower, count + 1).tolist()):
            limit = max(float(slices.mean(friction, top, bottom)), 0)
            layers.append(
                winkler.Layer(
                    top,
                    bottom,
                    float(slices.mean(slices.unit_weight, top, bottom)),
                    reaction=reaction(slices, stratum, top, bottom),
                    friction=_shaft(method, limit, (top + bottom) / 2, pull),
                    tip=tip if bottom == length else None,
                    name=stratum.soil,
                )
            )
    return layers


def _shaft(method: Method, limit: float, depth: float, pull: bool) -> winkler.Tabulated:
    D, peak = method.D, _PEAK_SLIP
    if isinstance(method, Unified):
        i = np.searchsorted(method.ground.edges, depth) - 1
        if not method.clay[i]:
            scale = method.qc[i] ** 0.5 * method.ground.stress[i] ** 0.25 / ATMOSPHERE**0.75
            peak = scale / (625 if pull else 1250)
    elif method.installation == "driven":
        return winkler.Tabulated(D * np.array(SHAFT_SLIP), SHAFT_SHARE, limit)
    return winkler.Tabulated(peak * D * _STEPS, 2 * _STEPS - _STEPS**2, limit)


def _tip(method: Method, load: float) -> winkler.Tabulated:
    D, share = method.D, _STEPS
    if isinstance(method, Unified):
        return winkler.Tabulated(D * 0.01 * share / (1 - 0.9 * share), share, load)
    if method.installation == "driven":
        return winkler.Tabulated(D * np.array(TIP_SETTLEMENT), TIP_SHARE, load)
    # Boring loosens the ground that driving would have packed, so this tip starts softer.
    return winkler.Tabulated(_FULL_TIP * D * share / (2 - share), share, load)
