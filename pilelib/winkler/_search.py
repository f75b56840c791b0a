"""Searching among the stages of `_march` for the states that were asked for.

A march costs little more for hundreds of stages than for one. So the search never takes one clever
step. It cuts every interval that is still too wide into many parts, and marches them all at once.
"""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pilelib._checks import Array
from pilelib.winkler._march import HUGE, Bar, State, stage_at

Control: TypeAlias = Literal["load", "displacement"]

# Twelve parts: two such cuts bring an interval of the first look within the usual tolerance.
_FRACTIONS = np.linspace(0, 1, 13)
_MOST_ROUNDS = 14  # by then an interval is as narrow as floating point allows
_MOST_CUTS = 6  # of a whole curve. What is still wide after that is a jump, and would never close.
_MOST_PEAKS = 8  # a saw-toothed curve has one for every element, and only the highest matter
_ROUND_OFF = 1e-12
_FIRST_LOOK = np.concatenate(
    [
        np.linspace(0, 1, 8, endpoint=False),  # the springs wake
        np.linspace(1, stage_at(1e-6), 9, endpoint=False),
        np.linspace(stage_at(1e-6), stage_at(1), 69, endpoint=False),  # most piles work here
        np.linspace(stage_at(1), stage_at(HUGE), 7),
    ]
)


class Found(NamedTuple):
    state: State
    # How many per cent the head's displacement changes there, for one per cent more load.
    softness: Array


def first_reaching(bar: Bar, control: Control, targets: Array) -> Found:
    """The first state with each head load or displacement. Past the peak, it is the peak."""
    # The mesh's own error goes as 1/elements², and a closer search would gain nothing.
    tolerance = max(2 / bar.element_count**2, 1e-6)
    curve = _HeadCurve(bar, stage_at(HUGE))
    curve.sharpen_peaks(control, targets.max(), tolerance / 4)

    # Aim no higher than the peak, and a hair low, so as to find the start of a plateau.
    highest_yet = np.maximum.accumulate(at_head(curve, control))
    goals = np.minimum(targets, highest_yet[-1]) * (1 - _ROUND_OFF)
    first_past = np.maximum(np.searchsorted(highest_yet, goals), 1)
    gap = _narrowed(bar, control, goals, curve.stage[first_past - 1], curve.stage[first_past])
    for _ in range(_MOST_ROUNDS):
        if gap.is_within(tolerance):
            break
        gap = _narrowed(bar, control, goals, gap.first_stage, gap.last_stage)
    softness = gap.displacement_step / np.maximum(gap.load_step, _ROUND_OFF)
    return Found(blend(gap.below, gap.above, control, targets), softness)


class _Gap(NamedTuple):
    """For each goal, a state just short of it and one just past it."""

    first_stage: Array
    last_stage: Array
    below: State
    above: State
    load_step: Array  # from one to the other, relative
    displacement_step: Array

    def is_within(self, tolerance: float) -> bool:
        is_narrow = np.maximum(self.load_step, self.displacement_step) <= tolerance
        is_a_jump = self.last_stage - self.first_stage <= _ROUND_OFF
        return bool((is_narrow | is_a_jump).all())


def _narrowed(bar: Bar, control: Control, goals: Array, first: Array, last: Array) -> _Gap:
    """Cut each interval of stages into parts, and keep the part in which its goal is passed."""
    stages = np.outer(first, 1 - _FRACTIONS) + np.outer(last, _FRACTIONS)  # a row for each goal
    states = bar.march(stages.ravel())
    has_passed = at_head(states, control).reshape(stages.shape) >= goals[:, None]
    column = np.maximum(has_passed.argmax(axis=1), 1)
    place = np.ravel_multi_index((np.arange(len(goals)), column), stages.shape)  # among the states
    below, above = states.pick(place - 1), states.pick(place)
    return _Gap(
        first_stage=stages.flat[place - 1],
        last_stage=stages.flat[place],
        below=below,
        above=above,
        load_step=_relative_step(below.head_load, above.head_load),
        displacement_step=_relative_step(below.head_displacement, above.head_displacement),
    )


def evenly_spaced(bar: Bar, last_stage: float, count: int) -> State:
    """About `count` states at equal steps along the head's curve, with its peak among them."""
    curve = _HeadCurve(bar, last_stage)
    for _ in range(_MOST_CUTS):
        steps = curve.steps()
        wide = np.flatnonzero(steps > steps.sum() / count)
        if not curve.cut(np.append(wide, curve.beside_peaks("load", np.inf, 1e-6))):
            break
    distance = np.append(0, curve.steps().cumsum())
    even = np.searchsorted(distance, np.linspace(0, distance[-1], count))
    peak = np.argmax(curve.head_load >= curve.head_load.max() * (1 - 1e-9))  # a plateau's start
    return bar.march(curve.stage[np.union1d(even, [peak, curve.stage.size - 1])])


class _HeadCurve:
    """The head's load and displacement at the stages tried so far, in their order."""

    def __init__(self, bar: Bar, last_stage: float) -> None:
        self._bar = bar
        self.stage = np.append(_FIRST_LOOK[last_stage > _FIRST_LOOK], last_stage)
        states = bar.march(self.stage)
        self.head_load, self.head_displacement = states.head_load, states.head_displacement

    def cut(self, intervals: np.ndarray) -> bool:
        """Try more stages inside these intervals. False if none can be cut any finer."""
        low, high = self.stage[intervals], self.stage[intervals + 1]
        if not (roomy := high - low > _ROUND_OFF).any():
            return False
        stages = np.linspace(low[roomy], high[roomy], _FRACTIONS.size)[1:-1].ravel()
        states = self._bar.march(stages)
        self.stage, order = np.unique(np.append(self.stage, stages), return_index=True)
        self.head_load = np.append(self.head_load, states.head_load)[order]
        self.head_displacement = np.append(self.head_displacement, states.head_displacement)[order]
        return True

    def sharpen_peaks(self, control: Control, target: float, tolerance: float) -> None:
        for _ in range(_MOST_CUTS):
            if not self.cut(self.beside_peaks(control, target, tolerance)):
                break

    def beside_peaks(self, control: Control, target: float, tolerance: float) -> np.ndarray:
        """The intervals around sharp peaks short of `target`. Each may hide a higher state."""
        values = at_head(self, control)
        values = values[: np.searchsorted(np.maximum.accumulate(values), target) + 1]
        if (values[1:] >= values[:-1]).all():  # as it usually is
            return np.empty(0, int)
        middle = values[1:-1]
        rise, fall = middle - values[:-2], middle - values[2:]
        sharp = (rise > 0) & (fall >= 0) & (np.maximum(rise, fall) > tolerance * middle)
        peaks = 1 + np.flatnonzero(sharp)
        highest = peaks[np.argsort(-values[peaks])[:_MOST_PEAKS]]
        return np.append(highest - 1, highest)

    def steps(self) -> Array:
        """The length of each interval, on a plot that the curve just fills."""
        across = np.diff(self.head_displacement) / max(self.head_displacement.max(), 1e-300)
        up = np.diff(self.head_load) / max(self.head_load.max(), 1e-300)
        return np.asarray(np.hypot(across, up))


def at_head(states: State | _HeadCurve, control: Control) -> Array:
    return states.head_load if control == "load" else states.head_displacement


def _relative_step(start: Array, end: Array) -> Array:
    return np.asarray(np.abs(end - start) / np.maximum(end, 1e-200))


def blend(below: State, above: State, control: Control, targets: Array) -> State:
    """A blend of two states is in equilibrium too, and can have exactly the value asked for."""
    low, high = at_head(below, control), at_head(above, control)
    share = np.minimum((targets - low) / np.maximum(high - low, 1e-200), 1)
    return below.times(1 - share).plus(above.times(share))
