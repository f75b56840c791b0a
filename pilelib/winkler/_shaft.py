"""Force, movement and friction along a pile under axial load, and the error of its mesh."""

from typing import NamedTuple

import numpy as np

from pilelib import Pile
from pilelib._core import Array
from pilelib.winkler._ground import Spring
from pilelib.winkler._march import State
from pilelib.winkler._mesh import Errors, just_inside, sum_from_tip
from pilelib.winkler._springs import Springs


class Shaft(NamedTuple):
    """The profiles have a row for each state."""

    depth: Array  # of the nodes
    axial_force: Array
    displacement: Array
    friction: Array
    errors: Errors

    def times(self, factor: Array) -> "Shaft":
        force, moved = self.axial_force * factor, self.displacement * factor
        return Shaft(self.depth, force, moved, self.friction * factor, self.errors)

    def with_free_length(self, height: float, EA: float) -> "Shaft":
        """One more node, at the head, if that is above the ground."""
        if not height:
            return self
        load, at_ground = self.axial_force[:, :1], self.displacement[:, :1]
        return Shaft(
            depth=np.append(-height, self.depth),
            axial_force=np.hstack([load, self.axial_force]),
            displacement=np.hstack([at_ground + load * height / EA, self.displacement]),
            friction=np.hstack([0 * load, self.friction]),
            errors=self.errors,
        )


def along_the_shaft(
    pile: Pile, friction: Spring, nodes: Array, state: State, ground: Array | float = 0.0
) -> Shaft:
    """`ground` is how far the ground has settled at each node."""
    middles, length = (nodes[:-1] + nodes[1:]) / 2, np.diff(nodes)
    EA, perimeter = pile._along("EA", middles), pile._along("perimeter", middles)
    spring_force = state.friction_force.T
    axial_force = sum_from_tip(spring_force) + state.tip_load[:, None]
    shortening = (axial_force[:, :-1] + axial_force[:, 1:]) / 2 * length / EA
    displacement = sum_from_tip(shortening) + state.tip_displacement[:, None]

    (tops, bottoms), slip = just_inside(nodes), displacement - ground
    at_top = Springs(friction, "friction", pile, tops).signed(slip[:, :-1])
    at_bottom = Springs(friction, "friction", pile, bottoms).signed(slip[:, 1:])

    # The mesh errs twice. Each error is measured as work, against the work of the load.
    # It samples the friction at an element's middle, where Simpson's rule also uses the ends.
    from_ends = perimeter * length * (at_top + at_bottom) / 2
    missed_force = (from_ends - spring_force) / 3
    sampling = np.abs(missed_force * displacement[:, :-1])
    # And gathering it into one force F misplaces that middle by F·length/(8·EA). We allow double.
    gathering = spring_force**2 * length / (4 * EA)
    work_of_load = np.maximum(state.head_load * state.head_displacement, 1e-300)[:, None]

    return Shaft(
        depth=nodes,
        axial_force=axial_force,
        displacement=displacement,
        friction=np.column_stack([at_top, at_bottom[:, -1]]),
        errors=Errors(of_pile=gathering / work_of_load, of_springs=sampling / work_of_load),
    )
