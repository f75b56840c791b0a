"""How far a verdict may rely on a capacity, and what it must add to one."""

from collections.abc import Iterable

import numpy as np

from pilelib import Borehole, Caution, Pile
from pilelib.borehole._column import WATER, water_depth
from pilelib.borehole._correlations import ATMOSPHERE
from pilelib.borehole._depths import Depths
from pilelib.capacity._axial import Capacity
from pilelib.capacity._cautions import LIQUEFIES_TO, LOOSE_N
from pilelib.capacity._method import BELOW

UNKNOWN = "it rests on unknown ground"
PUNCHES = "the tip may punch into weaker ground"
WRONG_UNIT = "a value looks to be in the wrong unit"
_WEIGHTS = {"steel": 77, "concrete": 24, "timber": 5}  # kN/m³
_LOOSE_N1_60 = 15
_THINNEST = 0.3  # m, of ground that may liquefy


def doubt(c: Capacity, notes: Iterable[Caution]) -> str:
    """Why a check of this capacity could neither pass nor fail, or nothing."""
    ground, length = c._method.ground, c._method.pile.length
    if any(note.kind == "unknown ground" for note in notes):
        return UNKNOWN
    if (ground.soil[ground.within(length - 1e-6, length + c._method.D)] == "rock").any():
        return "no method here is for rock"
    return ""


def without_a_rule(short: Iterable[Capacity]) -> str:
    """A method that has no rule for the ground cannot be what fails a pile."""
    lacking = [c._method.without_a_rule(c._method.pile.length) for c in short]
    return f"what falls short has no rule for {lacking[0]}" if lacking and all(lacking) else ""


def if_it_punches(c: Capacity) -> float:
    """The ultimate load (kN) if the tip's load must spread, at 1 in 2, onto any weaker ground."""
    method, tip = c._method, c.tip_load
    ground, pile = method.ground, method.pile
    for top, bottom in (d for note in c.notes if note.kind == "weak layer" for d in note.depths):
        weak = ground.within(top, bottom)
        wider = 1 + np.maximum(ground.edges[:-1][weak] - pile.length, 0) / method.D
        tip = min(tip, float((method.bearing[weak] * wider**2).min()) * pile.tip_area)
    return c.shaft_load + tip


def weight_per_metre(pile: Pile) -> float:
    """In air, kN/m. It is zero if the material is not known."""
    return _WEIGHTS.get(pile._material, 0) * (pile._area or 0)


def net_weight(pile: Pile, log: Borehole, tip: str, height: float) -> float:
    """Of the part in the ground, less its buoyancy (kN). A closed pipe is empty, and may float.

    The `height` (m) above the ground counts only if it may be under water, and would then lift.
    """
    if pile._material == "unknown" or pile._area is None:
        return 0.0
    weight, buoyancy = (
        weight_per_metre(pile),
        WATER * (pile._area if tip == "open" else pile.tip_area),
    )
    wet = max(pile.length - water_depth(log.water_table), 0)
    above = min(weight - buoyancy, 0) * height if log.water_table == 0 else 0
    return weight * pile.length - buoyancy * wet + above


def extra_weight(pile: Pile, log: Borehole) -> float:
    """What a pile weighs beyond the soil that it replaces (kN), which its capacity must carry."""
    soil = float(log._slices.integral(log._slices.unit_weight, pile.length)) * pile.tip_area
    return max(weight_per_metre(pile) * pile.length - soil, 0)


def may_liquefy(pile: Pile, log: Borehole) -> Depths:
    """A capacity's screen for sand, widened to other soils, and to loose ground at any depth."""
    ground = log._slices
    clay, _, N60 = ground.at_its_softest
    may_be_sandy = (ground.soil == "silt") & (ground.from_N | ~ground.has_N)
    sandy = (ground.granular & ~clay) | may_be_sandy | np.isin(ground.soil, ("fill", "unknown"))
    shallow, near = ground.depth < LIQUEFIES_TO, ground.depth < pile.length + BELOW * pile.diameter
    N1_60 = N60 * np.sqrt(ATMOSPHERE / ground.stress)
    loose = (shallow & (ground.N < LOOSE_N)) | ((shallow | near) & (N1_60 < _LOOSE_N1_60))
    runs = ground.where(sandy & loose & (ground.depth > ground.water_table))
    return Depths(run for run in runs if run[1] - run[0] >= _THINNEST - 1e-9)


def lost_with(liquefied: Depths) -> Depths:
    """The ground above a layer that liquefies goes with it, unless that layer is deep."""
    crust = [(0.0, bottom) for top, bottom in liquefied if top < LIQUEFIES_TO]
    return Depths([*crust[-1:], *(span for span in liquefied if span[0] >= LIQUEFIES_TO)])
