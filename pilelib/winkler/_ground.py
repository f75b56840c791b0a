"""Layered ground."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib import _ranges
from pilelib._checks import Array, Values
from pilelib.borehole import Borehole
from pilelib.borehole._correlations import LIGHTEST_MINERAL_SOIL, WATER
from pilelib.errors import PileError
from pilelib.pile import Pile
from pilelib.winkler._laws import Law, Role

TOUCHING = 1e-9  # m; the round-off in a sum of thicknesses
_ORGANIC = re.compile("peat|organic|gyttja|泥炭|腐植|有機", re.IGNORECASE)

LawOrFunction: TypeAlias = Law | Callable[..., ArrayLike]


def check_law(role: Role, law: object) -> None:
    if isinstance(law, Law) and role not in law._roles:
        raise PileError(f"{role} is {law!r}, which is a law for {law._roles[0]}=.")
    if isinstance(law, Borehole):
        raise PileError(
            f"{role} is a Borehole, which has no springs. Use capacity.axial(pile, log).ground."
        )
    if not isinstance(law, Law) and (isinstance(law, type) or not callable(law)):
        raise PileError(
            f"{role} is {law!r:.60}; it must be a law such as Linear(k), or a function."
        )


@dataclass(frozen=True)
class Layer:
    """Soil from depth `top` to `bottom` (m), with its **total** `unit_weight` (kN/m³).

    Give the laws that your analysis needs: `reaction` for `lateral`; `friction`, and `tip` in the
    layer where the pile ends, for `axial`.

    >>> Layer(0, 5, 18, name="Fill").bottom
    5.0
    """

    top: float
    bottom: float
    unit_weight: float
    _: KW_ONLY
    reaction: LawOrFunction | None = None
    friction: LawOrFunction | None = None
    tip: LawOrFunction | None = None
    name: str = ""

    def __post_init__(self) -> None:
        for name in ("top", "bottom"):
            object.__setattr__(self, name, check.non_negative(name, getattr(self, name), "m"))
        if self.bottom <= self.top:
            raise PileError(f"bottom is {self.bottom:g} m; it must be below top, {self.top:g} m.")
        check.between("unit_weight", self.unit_weight, 1, 40, "kN/m³")
        _ranges.plausible("total unit weight", "unit_weight", self.unit_weight)
        _ranges.plausible("length", "bottom", self.bottom)
        for role in Law._roles:
            if getattr(self, role) is not None:
                check_law(role, getattr(self, role))


@dataclass(frozen=True)
class Ground:
    """Layers from the surface down, with no gap or overlap.

    `water_table` is a depth in m: 0 if the water is at or above the surface, None if dry.

    Under water, a layer of less than 12 kN/m³ may have been given its submerged weight, and warns.
    Peat does not: put "peat" or "organic" in its name, if it makes up most of the ground.

    >>> Ground([Layer(0, 10, 19.81)], water_table=0).effective_stress(4)
    40.0
    """

    layers: Sequence[Layer]
    water_table: float | None

    def __post_init__(self) -> None:
        if not isinstance(self.layers, Sequence) or not self.layers:
            raise PileError(f"layers is {self.layers!r:.60}; it must be a list of Layers.")
        object.__setattr__(self, "layers", tuple(self.layers))
        if self.water_table is not None:
            check.non_negative("water_table", self.water_table, "m")
            _ranges.plausible("depth of water", "water_table", self.water_table)
        above = 0.0
        for number, layer in enumerate(self.layers, 1):
            check.instance(f"Layer {number}", layer, Layer)
            if abs(layer.top - above) > TOUCHING:
                fault = "leaves a gap" if layer.top > above else "overlaps the one above"
                raise PileError(
                    f"Layer {number} starts at {layer.top:g} m and {fault}; "
                    f"it must start at {above:g} m."
                )
            if self._is_wet(layer) and layer.unit_weight <= WATER:
                raise PileError(
                    f"Layer {number} lies under water and weighs {layer.unit_weight:g} kN/m³; "
                    f"give its total unit weight, which is the submerged one plus {WATER}."
                )
            above = layer.bottom
        self._doubt_light_layers()

    def _doubt_light_layers(self) -> None:
        light = [
            layer
            for layer in self.layers
            if self._is_wet(layer)
            and layer.unit_weight < LIGHTEST_MINERAL_SOIL
            and not _ORGANIC.search(str(layer.name))
        ]
        # A seam this light may be peat with no name. A sand, or most of the ground, is not.
        mostly = sum(layer.bottom - layer.top for layer in light) > self.layers[-1].bottom / 2
        for layer in light:
            laws = (layer.reaction, layer.friction, layer.tip)
            if mostly or any(isinstance(law, Law) and law._for_sand for law in laws):
                check.warn(
                    f"The layer from {layer.top:g} to {layer.bottom:g} m lies under water and "
                    f"weighs only {layer.unit_weight:g} kN/m³. If that is its submerged weight, "
                    f"give the total, {layer.unit_weight + WATER:g}. If it is peat, name it so."
                )
                return

    @property
    def _pulled(self) -> "Ground":
        """The ground that a pull meets. Only that of a capacity differs from the one pushed."""
        return self

    def _with_laws(self, change: Callable[[LawOrFunction], LawOrFunction]) -> "Ground":
        layers = []
        with _ranges.unchecked_units():
            for layer in self.layers:
                laws: dict[str, Any] = {role: getattr(layer, role) for role in Law._roles}
                laws = {role: law and change(law) for role, law in laws.items()}
                layers.append(replace(layer, **laws))
            return replace(self, layers=layers)

    def _is_wet(self, layer: Layer) -> bool:
        return layer.bottom > self._water + TOUCHING

    def _layer_at(self, depth: float) -> Layer:
        """A depth on a boundary is in the layer below."""
        return [layer for layer in self.layers if layer.top <= depth + TOUCHING][-1]

    @property
    def _water(self) -> float:
        return math.inf if self.water_table is None else self.water_table

    def effective_stress(self, depth: ArrayLike) -> Values:
        """Vertical effective stress, kPa: the weight of the soil above, less the water pressure."""
        bottom = self.layers[-1].bottom + TOUCHING
        return check.plain(self._stress(check.numbers("depth", depth, "m", high=bottom)).round(9))

    @cached_property
    def _total_stress(self) -> tuple[Array, Array]:
        """The depth of each boundary, and the weight of the soil above it."""
        levels = np.array([0, *(layer.bottom for layer in self.layers)])
        weights = np.diff(levels) * [layer.unit_weight for layer in self.layers]
        return levels, np.append(0, weights.cumsum())

    def _stress(self, depth: Array) -> Array:
        total = np.interp(depth, *self._total_stress)
        return np.asarray(total - WATER * np.maximum(depth - self._water, 0))


Spring: TypeAlias = Ground | LawOrFunction


def boundaries(spring: Spring, pile: Pile) -> list[float]:
    """The depths at which the mesh must have a node."""
    layers = spring.layers if isinstance(spring, Ground) else ()
    return sorted([layer.bottom for layer in layers if layer.bottom < pile.length] + pile._joints)
