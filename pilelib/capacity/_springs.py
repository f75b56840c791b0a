"""Springs from a log: axial ones that rise to a method's limits, and p-y curves."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, winkler
from pilelib._core import Array, ranges
from pilelib._core.cautions import Caution, held_by, withheld
from pilelib._files.logs.soils import GRANULAR
from pilelib.borehole import Constant, Stratum, _untested
from pilelib.borehole._correlations import ATMOSPHERE
from pilelib.borehole._slices import Slices
from pilelib.capacity._cpt import Unified
from pilelib.capacity._method import Method
from pilelib.lateral._soil import friction_angle
from pilelib.units import MM
from pilelib.winkler._api import SHAFT_SHARE, SHAFT_SLIP, TIP_SETTLEMENT, TIP_SHARE
from pilelib.winkler._laws import Law, Role, Site

_LAYERS = 25  # at least, along the pile. Each has the mean friction of its slices.
SIDEWAYS = 8  # diameters, within which most of a side load is resisted
_STEPS = np.linspace(0.05, 1, 20)
_PEAK_SLIP, _FULL_TIP = 0.01, 0.1  # diameters
# The API's chart of k (kN/m³) against φ, with the floor that openpile gives it.
_PHI = (29, 30, 32, 35, 38, 40)
_K_WET = (5400, 9000, 13_600, 23_100, 33_100, 42_100)
_K_DRY = (5400, 12_200, 21_700, 38_000, 58_400, 74_600)
_N_AT_40 = 32  # where φ reaches the end of the chart

_Shape: TypeAlias = tuple[ArrayLike, ArrayLike]  # movements in m, and the share of the limit


@dataclass(frozen=True, kw_only=True)
class _Spring(winkler.Tabulated):
    """It knows its pile and its capacity's cautions, and so does any `Ground` made of it."""

    _method: Method = field(repr=False, compare=False)
    _cautions: tuple[Caution, ...] = field(repr=False, compare=False)

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        own, other = self._method.pile._sections[-1][1], site.pile
        made_for, used_on = _size(own), _size(other)
        if made_for == used_on and role == "tip" and self._method.bore:
            made_for, used_on = (f"{(p.wall or 0) / MM:g} mm in the wall" for p in (own, other))
        if made_for == used_on:
            return []
        said = f"The springs were found for a pile {made_for}, and this one is {used_on}."
        said += " They do not give its capacity: take those of capacity.axial for this pile."
        return [Caution("input", said)]


def _size(pile: Pile) -> str:
    across = "square" if pile.shape == "square" else "wide"
    return f"{pile.diameter:g} m {across} and {pile.length:g} m long"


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


def ground(method: Method, tip_load: float, cautions: tuple[Caution, ...]) -> winkler.Ground:
    """It ends at the tip, for it belongs to this pile alone."""
    # The doubts about the pile itself come with whichever pile is put on the springs.
    cautions = tuple(note for note in cautions if note not in held_by(method.pile))
    spring = partial(_Spring, _method=method, _cautions=cautions)
    friction = np.ravel(method.friction(np.array([method.pile.length])))
    share = method.uplift_share()
    water = None if math.isinf(method.ground.water_table) else method.ground.water_table
    with ranges.unchecked_units(), withheld():  # the log has been checked
        pushed = _layers(method, spring, friction, spring(*_tip(method), tip_load))
        if (share == 1).all():
            return _Ground(pushed, water)
        tops, bottoms = np.array([(k.top, k.bottom) for k in pushed]).T
        limits = np.maximum(method.ground.mean(friction * share, tops, bottoms), 0).tolist()
        pulled = [
            replace(k, friction=spring(*_shaft(method, k.top, k.bottom, True), limit), tip=None)
            for k, limit in zip(pushed, limits, strict=True)
        ]
        return _Ground(pushed, water, _Ground(pulled, water))


def _layers(
    method: Method, spring: Callable[..., _Spring], friction: Array, tip: _Spring
) -> list[winkler.Layer]:
    slices, length, layers = method.ground, method.pile.length, []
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
                    friction=spring(*_shaft(method, top, bottom, pull=False), limit),
                    tip=tip if bottom == length else None,
                    name=stratum.soil,
                )
            )
    # Sideways, it is the top few diameters that matter, however short a part of the shaft.
    depth = min(SIDEWAYS * method.D, length)
    guessed = (slices.on_a_bridge | slices.unknown) & slices.within(0, depth)
    if slices.where(guessed).total > _untested.SHARE * depth:
        vars(layers[0].reaction)["_when_used"] = (_untested.caution(slices, guessed),)
    return layers


def _shaft(method: Method, top: float, bottom: float, pull: bool) -> _Shape:
    D, peak = method.D, _PEAK_SLIP
    if isinstance(method, Unified):
        i = np.searchsorted(method.ground.edges, (top + bottom) / 2) - 1
        if not method.clay[i]:
            scale = method.qc[i] ** 0.5 * method.ground.stress[i] ** 0.25 / ATMOSPHERE**0.75
            peak = scale / (625 if pull else 1250) or peak  # where the cone did not go
    elif method.installation == "driven":
        return D * np.array(SHAFT_SLIP), SHAFT_SHARE
    return peak * D * _STEPS, 2 * _STEPS - _STEPS**2


def _tip(method: Method) -> _Shape:
    D, share = method.D, _STEPS
    if isinstance(method, Unified):
        return D * 0.01 * share / (1 - 0.9 * share), share
    if method.installation == "driven":
        return D * np.array(TIP_SETTLEMENT), TIP_SHARE
    # Boring loosens the ground that driving would have packed, so this tip starts softer.
    return _FULL_TIP * D * share / (2 - share), share


def reaction(ground: Slices, stratum: Stratum, top: float, bottom: float) -> Law:
    """For a part of a stratum that is all above the water, or all below."""
    N, qu = (float(ground.mean(values, top, bottom)) for values in (ground.N, ground.qu))
    if ground.unknown[ground.within(top, bottom)].all():
        return winkler.Linear(0)
    if stratum.soil in GRANULAR or (stratum.soil == "fill" and N > 0 and not stratum.qu):
        phi = stratum.phi or friction_angle(min(max(N, 0), _N_AT_40))
        chart = _K_WET if bottom > ground.water_table + 1e-9 else _K_DRY
        return winkler.APISand(phi, stratum.k or float(np.interp(phi, _PHI, chart)))
    if qu < 3:  # too soft to measure, or not described
        return winkler.Linear(0)
    step = np.searchsorted([25, 50, 100, 200], round(qu / 2, 6), "right")
    stiff_and_dry = qu > 200 and bottom <= ground.water_table + 1e-9
    law = winkler.StiffClay if stiff_and_dry else winkler.APIClay
    return law(qu / 2, stratum.eps50 or (0.02, 0.01, 0.007, 0.005, 0.004)[step])


def lateral_constants(ground: Slices, length: float) -> Iterator[Constant]:
    """Those of each stratum's mean. The curves themselves follow each test."""
    for stratum, top, bottom in ground.down_to(length):
        law = reaction(ground, stratum, top, bottom)
        if isinstance(law, winkler.APISand):
            rule = "given" if stratum.phi else "√(8(N − 4)) + 25°, up to 40°"
            yield Constant("phi", cast(float, law.phi), "degrees", rule, top, bottom)
            rule = "given" if stratum.k else "the API's chart for this φ"
            yield Constant("k", cast(float, law.k), "kN/m³", rule, top, bottom)
        elif isinstance(law, winkler.MatlockClay):
            rule = "given" if stratum.eps50 else "typical of this su"
            yield Constant("eps50", cast(float, law.eps50), "", rule, top, bottom)
        else:
            yield Constant("p", 0, "kN/m", "no strength is known", top, bottom)
