"""Layered ground, and a multiplier on it or on any other spring."""

import re
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError
from pilelib._core import Array, Caution, Values, carries_cautions, check, ranges, warn_of
from pilelib.borehole import Borehole, _column
from pilelib.borehole._column import TOUCHING
from pilelib.winkler._laws import Law, Parameter, Role, Site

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

    @carries_cautions
    def __post_init__(self) -> None:
        _column.check_extent(self)
        check.between("unit_weight", self.unit_weight, 1, 40, "kN/m³")
        ranges.plausible("total unit weight", "unit_weight", self.unit_weight)
        ranges.plausible("length", "bottom", self.bottom)
        for role in Law._roles:
            if getattr(self, role) is not None:
                check_law(role, getattr(self, role))

    @property
    def _is_sand(self) -> bool:
        laws = (self.reaction, self.friction, self.tip)
        return any(isinstance(law, Law) and law._for_sand for law in laws)

    @property
    def _place(self) -> str:
        return f"The layer from {self.top:g} to {self.bottom:g} m"


@dataclass(frozen=True)
class Ground:
    """Layers from the surface down, with no gap or overlap.

    `water_table` is a depth in m: 0 if the water is at or above the surface, None if dry.

    Under water, a layer of 12 kN/m³ or less may have been given its submerged weight, and warns.
    Peat does not: put "peat" or "organic" in its name, if it makes up most of the ground.

    >>> Ground([Layer(0, 10, 19.81)], water_table=0).effective_stress(4)
    40.0
    """

    layers: Sequence[Layer]
    water_table: float | None

    @carries_cautions
    def __post_init__(self) -> None:
        if not isinstance(self.layers, Sequence) or not self.layers:
            raise PileError(f"layers is {self.layers!r:.60}; it must be a list of Layers.")
        object.__setattr__(self, "layers", tuple(self.layers))
        _column.check_column(self.layers, Layer, self.water_table)
        warn_of(self._doubts()[:1])

    def _doubts(self) -> list[Caution]:
        mineral = [layer for layer in self.layers if not _ORGANIC.search(str(layer.name))]
        light = [layer for layer in mineral if _column.is_light(layer, self.water_table)]
        # A seam this light may be peat with no name. A sand, or most of the ground, is not.
        mostly = sum(layer.bottom - layer.top for layer in light) > self.layers[-1].bottom / 2
        return [_column.doubt_weight(layer) for layer in light if mostly or layer._is_sand]

    @property
    def _pulled(self) -> "Ground":
        """The ground that a pull meets. Only that of a capacity differs from the one pushed."""
        return self

    @carries_cautions
    def _with_laws(self, change: Callable[[LawOrFunction], LawOrFunction]) -> "Ground":
        layers = []
        with ranges.unchecked_units():
            for layer in self.layers:
                laws: dict[str, Any] = {role: getattr(layer, role) for role in Law._roles}
                laws = {role: law and change(law) for role, law in laws.items()}
                layers.append(replace(layer, **laws))
            return replace(self, layers=layers)

    def _layer_at(self, depth: float) -> Layer:
        """A depth on a boundary is in the layer below."""
        return [layer for layer in self.layers if layer.top <= depth + TOUCHING][-1]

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
        return np.asarray(total - _column.water_pressure(depth, self.water_table))


Spring: TypeAlias = Ground | LawOrFunction


def boundaries(spring: Spring, pile: Pile) -> list[float]:
    """The depths at which the mesh must have a node."""
    layers = spring.layers if isinstance(spring, Ground) else ()
    return sorted([layer.bottom for layer in layers if layer.bottom < pile.length] + pile._joints)


@dataclass(frozen=True)
class Scaled(Law):
    """`factor` times the resistance of a law, a function or a `Ground`, at the same displacement.

    This is the p-multiplier of a pile in a group. Given a `Ground`, it returns another, with every
    law scaled.

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Linear, p_y
    >>> p_y(Scaled(Linear(5000), 0.8), Pile(0.6, 20), depth=5, y=0.01)
    40.0
    """

    spring: Any
    factor: Parameter

    def __new__(cls, spring: Any = None, factor: Any = None) -> Any:
        if isinstance(spring, Ground):
            return spring._with_laws(lambda law: Scaled(law, factor))
        return super().__new__(cls)

    @carries_cautions
    def __post_init__(self) -> None:
        self._check(factor="")
        if isinstance(self.spring, Law):
            vars(self).update(_roles=self.spring._roles, _for_sand=self.spring._for_sand)
            vars(self).update(_when_used=self.spring._when_used)
        else:
            check_law("reaction", self.spring)

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        return self.spring._doubts(role, site) if isinstance(self.spring, Law) else []
