"""Force, movement and friction along a pile under axial load, and the error of its mesh."""

from typing import NamedTuple

import numpy as np

from pilelib._checks import Array
from pilelib.pile import Pile, _required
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


def along_the_shaft(pile: Pile, friction: Spring, nodes: Array, state: State) -> Shaft:
    EA, length = _required(pile, "EA"), np.diff(nodes)
    spring_force = state.friction_force.T
    axial_force = sum_from_tip(spring_force) + state.tip_load[:, None]
    shortening = (axial_force[:, :-1] + axial_force[:, 1:]) / 2 * length / EA
    displacement = sum_from_tip(shortening) + state.tip_displacement[:, None]

    tops, bottoms = just_inside(nodes)
    at_top = Springs(friction, "friction", pile, tops).signed(displacement[:, :-1])
    at_bottom = Springs(friction, "friction", pile, bottoms).signed(displacement[:, 1:])

    # The mesh errs twice. Each error is measured as work, against the work of the load.
    # It samples the friction at an element's middle, where Simpson's rule also uses the ends.
    from_ends = pile.perimeter * length * (at_top + at_bottom) / 2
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
