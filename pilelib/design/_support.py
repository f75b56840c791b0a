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
from pilelib.borehole._depths import Depths
from pilelib.capacity import _reliance
from pilelib.design._inputs import Brief, Case, Foundation
from pilelib.group import _bounds, _cap
from pilelib.group._axial import corner_shares
from pilelib.group._lateral import in_rows
from pilelib.group._layout import centred, checked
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
    """The ground at the depths that are `lost` does not hold the piles, in any direction."""

    def __init__(self, brief: Brief, log: Borehole, lost: Depths) -> None:
        self.brief, self.lost, self.log = brief, lost, without(log, lost)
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

        def left(k: winkler.Layer) -> winkler.Layer:
            is_lost = any(top < (k.top + k.bottom) / 2 < bottom for top, bottom in self.lost)
            return replace(k, reaction=nothing) if is_lost else k

        with ranges.unchecked_units():
            return replace(ground, layers=[*map(left, ground.layers)])

    @cached_property
    def curve(self) -> tuple[Array, Array]:
        return head_curve(self.brief.cap.pile, self.springs, self.brief.cap.height)

    @property
    def starts_in_water(self) -> bool:
        return self.log.strata[0].soil == "water"

    @property
    def side_doubt(self) -> str:
        if self.starts_in_water:
            return "the p-y curves need a log that starts at the bed, with the water as a height"
        return _reliance.UNKNOWN * bool(getattr(self.springs.layers[0].reaction, "_when_used", ()))

    @cached_property
    def buckling_load(self) -> float:
        cap = self.brief.cap
        return _bounds.buckling_load(cap.pile, self.springs, cap._xy, cap.height, cap._head)

    def demand(self, case: Case) -> Demand:
        if case not in self._demands:
            each = [self._towards(case, angle) for angle in _directions(self.brief.cap, case)]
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

    def _towards(self, case: Case, angle: float) -> Demand:
        cap, (V, H, M) = self.brief.cap, (loads := (case.down, case.side, case.moment))
        pile, xy, n = cap.pile, _turned(cap, angle), len(cap._xy)
        to_corners = V * (self.elastic.loads - 1 / n)
        facing = np.sign(H or M) * _turned(cap, 90 * round(angle / 90))
        try:
            with withheld() as notes:
                shadows = in_rows(pile, facing, checked(pile, cap.positions)[1]) if H or M else None
                piles = Piles(pile, self.springs, cap.height, cap._head, thrust=max(V / n, 0))
                r = _cap.balanced(piles, self.curve, xy, loads, shadows)
        except PileError as error:
            P = _bounds.by_the_rule(xy, V, M)
            return Demand(None, P, P + to_corners, np.full(n, np.nan), math.nan, math.nan, error)
        self.notes += [note for note in notes if note.kind in ("range", "mesh", "overload")]
        # Soft springs shed load from the worst pile, and a tilt eases the heads. Rely on neither.
        linear = _bounds.by_the_rule(xy, V, M - r.head_moments.sum())
        bounds = [(r.axial_loads, r.max_moments), (linear, r.max_moments)]
        if M and _bounds.is_braced(pile, xy):
            bounds.append((_bounds.by_the_rule(xy, V, M), r.max_moments))
        with withheld():
            if H and shadows and cap.head == "fixed" and _bounds.is_braced(pile, xy):
                bounds.append(_bounds.held_level(piles, xy, loads, shadows))
            factor = _bounds.side_factor(piles, xy, H, M, shadows[0]) if shadows else math.inf
        if (
            case._is_every_way
            and _bounds.is_braced(pile, xy)
            and _bounds.is_braced(pile, xy[:, ::-1])
        ):
            # Along a diagonal, the same overturning falls on a corner pile alone.
            P, largest = max(bounds, key=lambda bound: abs(bound[0] @ xy[:, 0]))
            turns = _turned(cap, angle + 45), _turned(cap, angle - 45)
            bounds += [
                (_bounds.by_the_rule(turned, V, float(P @ xy[:, 0])), largest) for turned in turns
            ]
        axial, moments = (np.concatenate(values) for values in zip(*bounds, strict=True))
        axial += (axial >= 0) * _reliance.weight_per_metre(pile) * cap.height
        cornered = axial + np.tile(to_corners, len(bounds))
        return Demand(r, axial, cornered, moments, abs(r.sway), factor, None)


def without(log: Borehole, lost: Depths) -> Borehole:
    for top, bottom in lost:
        log = log._with(top, bottom, made=True)  # which no method counts on
    return log


def _is_failure(error: PileError) -> bool:
    return isinstance(error, NoBalance)


def _directions(cap: Foundation, case: Case) -> Iterator[float]:
    """In degrees, leaving out any from which the layout looks the same."""
    seen = []
    for angle in (0, 90, 180, 270) if case._is_every_way else (case.towards or 0,):
        if (shape := sorted(_turned(cap, angle).round(6).tolist())) not in seen:
            seen.append(shape)
            yield angle


def _turned(cap: Foundation, degrees: float) -> Array:
    """The positions, as seen with that direction along +x."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return centred(cap.pile, np.asarray(cap.positions) @ np.array([[cos, -sin], [sin, cos]]))
