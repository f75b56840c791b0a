"""The axial solver. Choose how far the tip moves, and statics gives the rest, from the tip up.

Every equilibrium state is found this way without iteration, in order, on through the peak and
any snap-back. What is left is a search, in one variable, for the states that were asked for.
That variable is the `stage`: from 0 to 1 the springs wake one by one from the head to the tip,
and above 1 it measures the logarithm of the tip's movement.
"""

from dataclasses import dataclass

import numpy as np

from pilelib._checks import Array
from pilelib.pile import Pile
from pilelib.winkler._ground import Spring, Springs

# The part of a pile that has not woken rests at TINY, and carries nothing. This is what lets a
# square-root spring, with its infinite first slope, hold the lower part of a pile still.
TINY, HUGE = 1e-15, 1e3  # m
_AROUND = np.array([[-2], [-1], [0], [1]])
_PULL = np.array([0.5, 0.1, 0.02, 0, 0.02, 0.1, 0.5])
_TOWARD = _PULL * (np.arange(7) > 3)


def stage_at(tip_displacement: float | Array) -> Array:
    return np.asarray(1 + np.log(np.maximum(tip_displacement, TINY) / TINY))


# Most piles do their work between a micron and a metre, so look hardest there.
_FIRST_LOOK = np.concatenate([
    np.linspace(0, 1, 9)[:-1],
    np.linspace(1, stage_at(1e-6), 10)[:-1],
    np.linspace(stage_at(1e-6), stage_at(1), 70)[:-1],
    np.linspace(stage_at(1), stage_at(HUGE), 7),
])  # fmt: skip


@dataclass(frozen=True)
class Bar:
    """A pile cut into elements, each with one spring at its middle."""

    pile: Pile
    EA: float
    nodes: Array
    friction: Spring
    tip: Spring | None


class Path:
    """The states found so far, sorted by stage.

    A state is a column: stage, head load, head displacement, tip displacement, and the force in
    each spring from the top down, ending with the tip's.
    """

    def __init__(self, bar: Bar, last_stage: float = _FIRST_LOOK[-1]) -> None:
        pile, h = bar.pile, np.diff(bar.nodes)
        middles = bar.nodes[:-1] + h / 2
        self._springs = Springs(bar.friction, "friction", pile, middles).one_by_one()
        self._area = np.append(pile.perimeter * h, 0.0 if bar.tip is None else 1.0)[:, None]
        if bar.tip is not None:
            self._springs += Springs(bar.tip, "tip", pile, bar.nodes[-1:]).one_by_one()
        # Shortening, per unit force, of the piece of pile above each spring.
        self._give = (np.diff([0, *middles, pile.length]) / bar.EA).tolist()
        self.states = self._march(np.append(_FIRST_LOOK[last_stage > _FIRST_LOOK], last_stage))

    def _march(self, stage: Array) -> Array:
        count = len(self._area)
        states = np.empty((4 + count, len(stage)))
        forces = states[4:]
        forces[:] = (count * stage - np.arange(count)[:, None]).clip(0, 1) * self._area
        states[3] = u = TINY * np.exp(np.maximum(stage - 1, 0))
        N = np.zeros_like(u)
        for i in reversed(range(len(self._springs))):
            curve, index = self._springs[i]
            force = forces[i]
            force *= curve(index, u)
            N += force
            u += N * self._give[i]
            if i % 4 == 0:  # often enough to keep a very long pile from overflowing
                np.minimum(u, HUGE, out=u)
        states[0], states[1], states[2] = stage, N, u - TINY
        states[3] -= TINY
        return states

    def _add(self, stages: Array) -> None:
        states = np.concatenate([self.states, self._march(stages)], axis=1)
        self.states = states[:, np.unique(states[0], return_index=True)[1]]

    def _around_peaks(self, row: int, before: int, tolerance: float) -> Array:
        """More stages beside the highest peaks, any of which may hide a higher state."""
        stage, value = self.states[0], self.states[row, : before + 1]
        if (value[1:] >= value[:-1]).all():
            return np.empty(0)
        rise, fall = value[1:-1] - value[:-2], value[1:-1] - value[2:]
        sharp = np.maximum(rise, fall) > tolerance * value[1:-1]
        peaks = 1 + np.flatnonzero((rise > 0) & (fall >= 0) & sharp)
        peaks = peaks[stage[peaks + 1] - stage[peaks - 1] > 1e-9]
        peaks = peaks[np.argsort(-value[peaks])[:8]]
        return np.linspace(stage[peaks - 1], stage[peaks + 1], 24)[1:-1].ravel()

    def first_reaching(self, row: int, targets: Array) -> Array:
        """The first state with each head load (row 1) or displacement (row 2), or the peak."""
        tolerance = max(0.4 / len(self._area) ** 2, 1e-6)  # keep ahead of the mesh's own error
        for _ in range(60):
            highest = np.maximum.accumulate(self.states[row])
            wanted, last = np.minimum(targets, highest[-1]), len(highest) - 1
            after = np.maximum(np.searchsorted(highest, wanted * (1 - 1e-12)), 1)
            stage, x, y = self.states[[0, row, 3 - row]][:, (after + _AROUND).clip(0, last)]
            dx = np.maximum(x[1:] - x[:-1], 1e-200)
            slope, t = (y[1:] - y[:-1]) / dx, np.minimum((wanted - x[1]) / dx[1], 1)
            # Interpolation is as wrong as the curve's slope is unsteady.
            unsteady = np.abs(slope - slope[1]).max(axis=0)
            level = x[3] <= wanted * (1 + 1e-12)  # a plateau may have begun anywhere before
            doubt = (
                np.maximum(np.minimum(t, 1 - t), level)
                * dx[1]
                * np.minimum(unsteady, 2 * np.abs(slope[1]))
            )
            width = stage[2] - stage[1]
            rough = (doubt > tolerance * (y[1] + t * (y[2] - y[1]))) | (x[2] > 1.5 * x[1])
            rough &= width > 1e-13
            # Close in from both sides on the stage that interpolation suggests.
            tries = stage[1, :, None] + width[:, None] * (t[:, None] * (1 - _PULL) + _TOWARD)
            before = last + 1 if targets.max() > highest[-1] else after.max()
            stages = np.concatenate(
                [tries[rough].ravel(), self._around_peaks(row, before, tolerance)]
            )
            if not stages.size:
                break
            self._add(stages)
        # A blend of two states is in equilibrium too, and has exactly the value asked for.
        return np.asarray((1 - t) * self.states[:, after - 1] + t * self.states[:, after])

    def evenly_spaced(self, count: int) -> Array:
        """About `count` states at equal steps along the head's curve, with its peak among them."""
        for _ in range(12):
            head = self.states[1:3]
            steps = np.hypot(*np.diff(head) / np.maximum(head.max(axis=1, keepdims=True), 1e-300))
            stage = self.states[0]
            coarse = np.flatnonzero((steps > steps.sum() / count) & (np.diff(stage) > 1e-9))
            stages = np.append(
                np.linspace(stage[coarse], stage[coarse + 1], 10)[1:-1],
                self._around_peaks(1, len(stage), 1e-6),
            )
            if not stages.size:
                break
            self._add(stages)
        along = np.append(0, steps.cumsum())
        chosen = stage[np.searchsorted(along, np.linspace(0, along[-1], count))]
        load = self.states[1]
        peak = self.states[0, np.argmax(load >= load.max() * (1 - 1e-9))]
        return self.states[:, np.isin(self.states[0], [*chosen, peak, stage[-1]])]
