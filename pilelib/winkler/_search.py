"""Searching among the stages of `_march` for the states that were asked for.

A march costs little more for hundreds of stages than for one. So the search never takes one clever
step. It cuts every interval that is still too wide into many parts, and marches them all at once.
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pilelib._core import Array
from pilelib.winkler._march import HUGE, Bar, State, stage_at

Control: TypeAlias = Literal["load", "displacement"]
March: TypeAlias = Callable[[Array], State]

# Twelve parts: two such cuts bring an interval of the first look within the usual tolerance.
_FRACTIONS = np.linspace(0, 1, 13)
_MOST_ROUNDS = 15  # by then an interval is as narrow as floating point allows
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
    values = at_head(curve, control)
    goals = np.minimum(targets, values.max()) * (1 - _ROUND_OFF)
    for gap in closing_in(bar.march, control, goals, curve.stage, values, _MOST_ROUNDS):
        load_step = _relative_step(gap.below.head_load, gap.above.head_load)
        move_step = _relative_step(gap.below.head_displacement, gap.above.head_displacement)
        is_a_jump = gap.width <= _ROUND_OFF
        if ((np.maximum(load_step, move_step) <= tolerance) | is_a_jump).all():
            break
    return Found(gap.blend(control, targets), move_step / np.maximum(load_step, _ROUND_OFF))


class Gap(NamedTuple):
    """For each goal, a state just short of it and one just past it."""

    below: State
    above: State
    width: Array  # in stages

    def blend(self, control: Control, targets: Array) -> State:
        """A blend of two states is in equilibrium too, and can have exactly the value asked for."""
        low, high = at_head(self.below, control), at_head(self.above, control)
        share = np.minimum((targets - low) / np.maximum(high - low, 1e-200), 1)
        return self.below.times(1 - share).plus(self.above.times(share))


def closing_in(
    march: March, control: Control, goals: Array, stages: Array, values: Array, rounds: int
) -> Iterator[Gap]:
    """Ever narrower gaps about where each goal is first passed. `stages` gave the head `values`."""
    first_past = np.maximum(np.searchsorted(np.maximum.accumulate(values), goals), 1)
    first, last = stages[first_past - 1], stages[first_past]
    for _ in range(rounds):  # cut each interval into parts, and keep the part that holds its goal
        stages = np.outer(first, 1 - _FRACTIONS) + np.outer(last, _FRACTIONS)  # a row for each goal
        states = march(stages.ravel())
        has_passed = at_head(states, control).reshape(stages.shape) >= goals[:, None]
        column = np.maximum(has_passed.argmax(axis=1), 1)
        place = np.arange(len(goals)) * _FRACTIONS.size + column  # among all the states
        first, last = stages.flat[place - 1], stages.flat[place]
        yield Gap(states.pick(place - 1), states.pick(place), last - first)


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
