"""One state of a pile under axial load, found by marching up from its tip.

Choose how far the tip moves. Its spring gives the force there, and statics gives the rest, element
by element up to the head. Every state of equilibrium is found this way with no iteration, in the
order in which it occurs, on through the peak and any snap-back.

One case needs more. A spring whose curve starts vertically, such as a square root, can hold the
lower part of a pile quite still, so that many states share a tip that has not moved. States are
therefore labelled by a `stage`. From 0 to 1 the tip rests, and the springs wake one by one from the
head down. Above 1 the stage measures the logarithm of the tip's movement.
"""

from typing import NamedTuple

import numpy as np

from pilelib import Pile
from pilelib._core import Array
from pilelib.winkler._ground import Spring
from pilelib.winkler._springs import Springs

# A pile at rest is held at TINY, since from exactly zero no spring would ever start to resist.
TINY = 1e-15  # m
# Movement grows exponentially up a long pile on stiff springs. Stop it before it overflows.
HUGE = 1e3  # m


def stage_at(tip_displacement: float) -> float:
    return float(1 + np.log(max(tip_displacement, TINY) / TINY))


class State(NamedTuple):
    """Several states at once: the last axis of each array runs over them."""

    head_load: Array
    head_displacement: Array
    tip_load: Array
    tip_displacement: Array
    friction_force: Array  # kN, a row for each element from the top down

    @staticmethod
    def at_rest(elements: int, count: int) -> "State":
        head_load, head_displacement, tip_load, tip_displacement = np.zeros((4, count))
        friction_force = np.zeros((elements, count))
        return State(head_load, head_displacement, tip_load, tip_displacement, friction_force)

    def pick(self, which: slice | np.ndarray) -> "State":
        return State(*(values[..., which] for values in self))

    def times(self, factor: float | Array) -> "State":
        return State(*(values * factor for values in self))

    def plus(self, other: "State") -> "State":
        return State(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))


class Bar:
    """A pile cut into elements, each with its friction gathered into one spring at its middle."""

    def __init__(
        self, pile: Pile, nodes: Array, friction: Spring, tip: Spring | None, height: float = 0.0
    ) -> None:
        lengths = np.diff(nodes)
        middles = nodes[:-1] + lengths / 2
        self.element_count = len(lengths)
        self.middles = middles
        self.springs = Springs(friction, "friction", pile, middles)
        self.side_area = pile._along("perimeter", middles) * lengths
        self._friction = self.springs.one_by_one()
        self.tip = None if tip is None else Springs(tip, "tip", pile, nodes[-1:]).one_by_one()[0]
        # How much the pile shortens per kN, in m, from each spring up to the next one or the head.
        EA = pile._along("EA", middles)
        half = lengths / 2 / EA
        flexibility = np.append(height / EA[0], half) + np.append(half, 0)
        self.flexibility = flexibility
        *self._above_spring, self._above_tip = flexibility.tolist()

    def march(self, stage: Array) -> State:
        """The state at each stage."""
        awake = self._share_awake(stage)
        working_area = awake[:-1] * self.side_area[:, None]
        tip_displacement = TINY * np.exp(np.maximum(stage - 1, 0))
        tip_load = awake[-1] * self.tip(tip_displacement) if self.tip else np.zeros_like(stage)

        friction_force = np.empty_like(working_area)
        axial_force = tip_load.copy()
        displacement = tip_displacement + axial_force * self._above_tip
        for i in reversed(range(self.element_count)):
            friction_force[i] = force = working_area[i] * self._friction[i](displacement)
            axial_force += force
            displacement += axial_force * self._above_spring[i]
            if i % 8 == 0:  # nothing overflows within eight elements, and the check is not free
                displacement = np.minimum(displacement, HUGE)

        return State(
            head_load=axial_force,
            head_displacement=displacement - TINY,
            tip_load=tip_load,
            tip_displacement=tip_displacement - TINY,
            friction_force=friction_force,
        )

    def march_past(self, ground: Array, tip_slip: Array) -> State:
        """The same march through `ground` that has settled, at each spring and then at the tip.

        Each spring now feels its slip, which may be of either sign.
        """
        tip_load = self.tip(np.maximum(tip_slip, 0)) * (tip_slip > 0) if self.tip else 0 * tip_slip
        friction_force = np.empty((self.element_count, tip_slip.size))
        axial_force = tip_load.copy()
        displacement = ground[-1] + tip_slip + axial_force * self._above_tip
        for i in reversed(range(self.element_count)):
            slip = (displacement - ground[i]).clip(-HUGE, HUGE)
            friction_force[i] = self.side_area[i] * np.sign(slip) * self._friction[i](abs(slip))
            axial_force += friction_force[i]
            displacement += axial_force * self._above_spring[i]
        return State(axial_force, displacement, tip_load, ground[-1] + tip_slip, friction_force)

    def _share_awake(self, stage: Array) -> Array:
        """From 0 to 1, with a row for each spring from the top down. The last is the tip's."""
        count = self.element_count + 1
        springs_awake = count * stage
        springs_above = np.arange(count, dtype=float)[:, None]
        return np.asarray(springs_awake - springs_above).clip(0, 1)
