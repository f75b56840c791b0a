"""Layered ground, and the springs that it gives a pile at each depth."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib._checks import Array, Values
from pilelib.errors import PileError
from pilelib.pile import Pile
from pilelib.winkler._laws import Curve, Law, Role, Site, returned

WATER = 9.81  # kN/m³
_TOUCHING = 1e-9  # m; the round-off in a sum of thicknesses

LawOrFunction: TypeAlias = Law | Callable[..., ArrayLike]


def _check_law(role: Role, law: object) -> None:
    if isinstance(law, Law) and role not in law._roles:
        raise PileError(f"{role} is {law!r}, which is a law for {law._roles[0]}=.")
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
        for role in Law._roles:
            if getattr(self, role) is not None:
                _check_law(role, getattr(self, role))


@dataclass(frozen=True)
class Ground:
    """Layers from the surface down, with no gap or overlap.

    `water_table` is a depth in m: 0 if the water is at or above the surface, None if dry.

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
        above = 0.0
        for number, layer in enumerate(self.layers, 1):
            check.instance(f"Layer {number}", layer, Layer)
            if abs(layer.top - above) > _TOUCHING:
                fault = "leaves a gap" if layer.top > above else "overlaps the one above"
                raise PileError(
                    f"Layer {number} starts at {layer.top:g} m and {fault}; "
                    f"it must start at {above:g} m."
                )
            if layer.bottom > self._water and layer.unit_weight <= WATER:
                raise PileError(
                    f"Layer {number} lies under water and weighs {layer.unit_weight:g} kN/m³; "
                    f"give its total unit weight, which is the submerged one plus {WATER}."
                )
            above = layer.bottom

    @property
    def _water(self) -> float:
        return math.inf if self.water_table is None else self.water_table

    def effective_stress(self, depth: ArrayLike) -> Values:
        """Vertical effective stress, kPa: the weight of the soil above, less the water pressure."""
        bottom = self.layers[-1].bottom + _TOUCHING
        return check.plain(self._stress(check.numbers("depth", depth, "m", high=bottom)).round(9))

    def _stress(self, depth: Array) -> Array:
        weights = (layer.unit_weight * (layer.bottom - layer.top) for layer in self.layers)
        levels = [0, *(layer.bottom for layer in self.layers)]
        total = np.interp(depth, levels, [0, *itertools.accumulate(weights)])
        return np.asarray(total - WATER * np.maximum(depth - self._water, 0))


Spring: TypeAlias = Ground | LawOrFunction


def boundaries(spring: Spring, pile: Pile) -> list[float]:
    """The depths at which the mesh must have a node."""
    layers = spring.layers if isinstance(spring, Ground) else ()
    return [layer.bottom for layer in layers if layer.bottom < pile.length]


class Springs:
    """A spring's curves at depths that increase. A depth on a boundary is in the layer below."""

    def __init__(self, spring: Spring, role: Role, pile: Pile, depth: Array) -> None:
        self.role = role
        self._groups: list[tuple[int, int, Curve]] = []
        if not isinstance(spring, Ground):
            _check_law(role, spring)
            self._add(spring, 0, Site(pile, depth, 0, pile.length, None))
            return
        if (deepest := spring.layers[-1].bottom) < pile.length - _TOUCHING:
            raise PileError(
                f"The ground ends at {deepest:g} m; it must reach the tip, at {pile.length:g} m."
            )
        stress = spring._stress(depth)
        starts = np.searchsorted(depth, [layer.top for layer in spring.layers]).tolist()
        for layer, a, b in zip(spring.layers, starts, [*starts[1:], len(depth)], strict=True):
            if a == b:
                continue
            if (law := getattr(layer, role)) is None:
                raise PileError(
                    f"The layer from {layer.top:g} to {layer.bottom:g} m has no {role} law; "
                    f"give it {role}=, which may be Linear(0)."
                )
            self._add(law, a, Site(pile, depth[a:b], layer.top, layer.bottom, stress[a:b]))

    def _add(self, law: LawOrFunction, start: int, site: Site) -> None:
        def from_function(index: int | slice, u: Array) -> Array:
            assert not isinstance(law, Law)
            depth = np.empty_like(u)
            depth[...] = site.depth[index]
            given = (u.copy(),) if self.role == "tip" else (depth, u.copy())
            try:
                return returned(self.role, law(*given), depth)
            except PileError:
                raise
            except (TypeError, ValueError) as error:
                takes = "u" if self.role == "tip" else "depth, displacement"
                raise PileError(
                    f"The {self.role} function failed: {error}. It must take arrays ({takes}), "
                    "so use np.minimum and np.where in place of min and if."
                ) from error

        curve = law._curve(site) if isinstance(law, Law) else from_function
        self._groups.append((start, start + len(site.depth), curve))

    def __call__(self, u: Array) -> Array:
        """Resistance for displacements of zero or more, with depth along the last axis."""
        parts = [curve(slice(None), u[..., a:b]) for a, b, curve in self._groups]
        return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=-1)

    def one_by_one(self) -> list[tuple[Curve, int]]:
        return [(curve, index) for a, b, curve in self._groups for index in range(b - a)]


def _resistance(spring: Spring, role: Role, pile: Pile, depth: float, u: ArrayLike) -> Values:
    at = np.array([check.between("depth", depth, 0, pile.length, "m")])
    moved = check.numbers("displacement", u, "m", low=-math.inf)
    size = Springs(spring, role, pile, at)(np.abs(moved)[..., None])[..., 0]
    return check.plain(np.sign(moved) * size)


def p_y(spring: Spring, pile: Pile, depth: float, y: ArrayLike) -> Values:
    """The reaction (kN/m) that `lateral` uses at `depth` (m), for deflections `y` (m).

    >>> p_y(lambda depth, y: 1000 * depth * y, Pile(0.6, 20), depth=2, y=[-0.01, 0.02])
    array([-20.,  40.])
    """
    return _resistance(spring, "reaction", pile, depth, y)


def t_z(spring: Spring, pile: Pile, depth: float, u: ArrayLike) -> Values:
    """The friction (kPa) that `axial` uses at `depth` (m), for slips `u` (m).

    >>> t_z(lambda depth, u: 400 * np.sqrt(u), Pile(0.6, 20), depth=2, u=0.01)
    40.0
    """
    return _resistance(spring, "friction", pile, depth, u)


def q_z(spring: Spring, pile: Pile, u: ArrayLike) -> Values:
    """The tip load (kN) that `axial` uses, for tip settlements `u` (m) of zero or more.

    >>> q_z(lambda u: 50_000 * u, Pile(0.6, 20), u=0.01)
    500.0
    """
    return _resistance(spring, "tip", pile, pile.length, check.numbers("u", u, "m"))
