"""The ground in one state, intact or liquefied, and the most that each case asks of a pile."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pilelib import Borehole, Caution, PileError, capacity, group, winkler
from pilelib._core import Array, ranges
from pilelib._core.cautions import withheld
from pilelib.capacity import _reliance
from pilelib.design._inputs import Brief, Case
from pilelib.group import _cap
from pilelib.group._axial import corner_shares
from pilelib.winkler._axial import head_curve
from pilelib.winkler._tied import NoBalance, Piles


class Demand(NamedTuple):
    """The arrays have a value for each pile, in each direction of the case, and by each bound."""

    state: group.TiltingResult | None
    axial: Array  # kN
    cornered: Array  # the same, with what the piles' interaction moves to the corners
    moments: Array  # kN·m
    sway: float
    side_factor: float
    error: PileError | None  # then only `axial` and `cornered` are known, and they are too low


class Support:
    """Nothing above the depth `lost` holds the piles, in any direction."""

    def __init__(self, brief: Brief, log: Borehole, lost: float = 0.0) -> None:
        self.brief, self.lost = brief, lost
        self.log = log._with(0, lost, made=True) if lost else log
        cap, how = brief.cap, (brief.cap.installation, brief.cap.tip)
        found: capacity.Capacity | capacity.Comparison
        with withheld():
            if brief.method:
                found = capacity.axial(cap.pile, self.log, brief.method, *how)
                self.capacities = {brief.method: found}
            else:
                found = capacity.compare(cap.pile, self.log, *how)
                self.capacities = found.results
            self.elastic = corner_shares(cap.pile, log, cap._xy)
        self.least = min(self.capacities.values(), key=lambda c: c.ultimate_load)
        self.doubt = _reliance.doubt(self.least, found.notes)
        unknown = (d for note in found.notes if note.kind == "unknown ground" for d in note.depths)
        self.shaft_doubt = _reliance.UNKNOWN * any(top < cap.pile.length for top, _ in unknown)
        self._demands: dict[Case, Demand] = {}
        self.notes: list[Caution] = list(found.notes)  # and later, those of the cap's states

    @cached_property
    def springs(self) -> winkler.Ground:
        ground, nothing = self.least.ground, winkler.Linear(0)
        if not self.lost:
            return ground
        with ranges.unchecked_units():
            lost = [replace(k, reaction=nothing) for k in ground.layers if k.top < self.lost - 1e-6]
            return replace(ground, layers=[*lost, *ground.layers[len(lost) :]])

    @cached_property
    def curve(self) -> tuple[Array, Array]:
        return head_curve(self.brief.cap.pile, self.springs, self.brief.cap.height)

    @property
    def side_doubt(self) -> str:
        if self.log.strata[0].soil == "water":
            return "the p-y curves need a log that starts at the bed, with the water as a height"
        return _reliance.UNKNOWN * bool(getattr(self.springs.layers[0].reaction, "_when_used", ()))

    @cached_property
    def buckling_load(self) -> float:
        cap = self.brief.cap
        return _cap.buckling_load(cap.pile, self.springs, cap._xy, cap.height, cap._head)

    def demand(self, case: Case) -> Demand:
        if case not in self._demands:
            each = [self._towards(case, xy) for xy in _layouts(self.brief.cap._xy, case)]
            self._demands[case] = Demand(
                each[0].state,
                np.concatenate([d.axial for d in each]),
                np.concatenate([d.cornered for d in each]),
                np.concatenate([d.moments for d in each]),
                float(np.max([d.sway for d in each])),
                float(np.min([d.side_factor for d in each])),
                max((d.error for d in each if d.error), key=_is_failure, default=None),
            )
        return self._demands[case]

    def _towards(self, case: Case, xy: Array) -> Demand:
        cap, V, H, M = self.brief.cap, case.down, case.side, case.moment
        pile, n, stand = cap.pile, len(xy), (cap.height, cap._head)
        to_corners = V * (self.elastic.loads - 1 / n)
        try:
            with withheld() as notes:
                piles = Piles(pile, self.springs, *stand, thrust=max(V / n, 0))
                r = _cap.balanced(piles, self.curve, xy, (V, H, M))
        except PileError as error:
            P = _cap.by_the_rule(xy, V, M)
            return Demand(None, P, P + to_corners, np.full(n, np.nan), math.nan, math.nan, error)
        self.notes += [note for note in notes if note.kind in ("range", "mesh", "overload")]
        # Soft springs shed load from the worst pile, and a tilt eases the heads. Rely on neither.
        linear = _cap.by_the_rule(xy, V, M - r.head_moments.sum())
        bounds = [(r.axial_loads, r.max_moments), (linear, r.max_moments)]
        with withheld():
            if H and cap.head == "fixed" and _cap.is_braced(pile, xy):
                bounds.append(_cap.held_level(pile, self.springs, xy, V, H, M, cap.height))
            factor = _cap.side_factor(pile, self.springs, xy, H, M, *stand) if H or M else math.inf
        if case._is_every_way and _cap.is_braced(pile, xy) and _cap.is_braced(pile, xy[:, ::-1]):
            # Along a diagonal, the same overturning falls on a corner pile alone.
            P, largest = max(bounds, key=lambda bound: abs(bound[0] @ xy[:, 0]))
            turns = _turned(xy, 45), _turned(xy, -45)
            bounds += [
                (_cap.by_the_rule(turned, V, float(P @ xy[:, 0])), largest) for turned in turns
            ]
        axial, moments = (np.concatenate(values) for values in zip(*bounds, strict=True))
        cornered = axial + np.tile(to_corners, len(bounds))
        return Demand(r, axial, cornered, moments, abs(r.sway), factor, None)


def _is_failure(error: PileError) -> bool:
    return isinstance(error, NoBalance)


def _layouts(xy: Array, case: Case) -> Iterator[Array]:
    """The positions, turned so that the load is towards +x, for each direction that differs."""
    angles = [case.towards or 0.0]
    if case._is_every_way:
        angles += [90, 180, 270]
    seen = []
    for turned in (_turned(xy, angle) for angle in angles):
        if (shape := sorted(turned.round(6).tolist())) not in seen:
            seen.append(shape)
            yield turned


def _turned(xy: Array, degrees: float) -> Array:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.asarray(xy @ np.array([[cos, -sin], [sin, cos]])).round(12)
