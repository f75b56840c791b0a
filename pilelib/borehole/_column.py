"""What any column of layers must satisfy: a `Borehole`'s strata, or a `winkler.Ground`'s layers."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pilelib._core import Array, Caution, check, ranges
from pilelib.errors import PileError

TOUCHING = 1e-9  # m; the round-off in a sum of thicknesses
WATER = 9.81  # kN/m³
_LIGHTEST_MINERAL_SOIL = 12  # kN/m³, total. Submerged weights go up to about this, as does peat.


def water_depth(water_table: float | None) -> float:
    return math.inf if water_table is None else water_table


def water_pressure(depth: Array, water_table: float | None) -> Array:
    return np.asarray(WATER * np.maximum(depth - water_depth(water_table), 0))


def check_extent(layer: Any, deepest: float = math.inf) -> None:
    top = check.between("top", layer.top, 0, deepest, "m")
    bottom = check.between("bottom", layer.bottom, 0, deepest, "m")
    if bottom <= top:
        raise PileError(f"bottom is {bottom:g} m; it must be below top, {top:g} m.")
    vars(layer).update(top=top, bottom=bottom)


def check_column(layers: Sequence[Any], kind: type, water_table: float | None) -> None:
    """They are all of one `kind`, leave no gap, and do not float."""
    if water_table is not None:
        check.non_negative("water_table", water_table, "m")
        ranges.plausible("depth of water", "water_table", water_table)
    above = 0.0
    for number, layer in enumerate(layers, 1):
        name = f"{kind.__name__} {number}"
        check.instance(name, layer, kind)
        if abs(layer.top - above) > TOUCHING:
            fault = "leaves a gap" if layer.top > above else "overlaps the one above"
            raise PileError(
                f"{name} starts at {layer.top:g} m and {fault}; it must start at {above:g} m."
            )
        if is_light(layer, water_table, WATER):
            raise PileError(
                f"{_weighed(layer)} Give its total unit weight, which is the submerged one plus "
                f"{WATER}."
            )
        above = layer.bottom


def is_light(layer: Any, water_table: float | None, most: float = _LIGHTEST_MINERAL_SOIL) -> bool:
    is_wet = layer.bottom > water_depth(water_table) + TOUCHING
    return bool(is_wet and layer.unit_weight and layer.unit_weight <= most)


def doubt_weight(layer: Any) -> Caution:
    advice = f"If that is its submerged weight, give the total, {layer.unit_weight + WATER:g}."
    said = f"{_weighed(layer)} {advice} If it is peat, name it so."
    return Caution("input", said, [(layer.top, layer.bottom)])


def _weighed(layer: Any) -> str:
    return f"{layer._place} lies under water and weighs only {layer.unit_weight:g} kN/m³."
