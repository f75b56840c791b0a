"""Cubic beam elements: from the nodes to points along the pile, and from forces back to nodes.

Every array has a row for each load, so that a whole curve is solved at once.
"""

from typing import NamedTuple

import numpy as np

from pilelib._core import Array


def cubics(s: Array) -> Array:
    """The four shapes that multiply y₁, ℓ·y₁′, y₂ and ℓ·y₂′, at s from 0 to 1 along an element."""
    of_top = [1 - 3 * s**2 + 2 * s**3, s * (1 - s) ** 2]
    of_bottom = [s**2 * (3 - 2 * s), s**2 * (s - 1)]
    return np.array(of_top + of_bottom)


def cubic_slopes(s: Array) -> Array:
    """Their derivatives with respect to s."""
    of_top = [6 * s * (s - 1), (1 - s) * (1 - 3 * s)]
    of_bottom = [6 * s * (1 - s), s * (3 * s - 2)]
    return np.array(of_top + of_bottom)


# Each element has its springs at Gauss's three points, which integrate a quintic exactly.
GAUSS_POINTS = 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1])
GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18
_SHAPES = cubics(GAUSS_POINTS)


def _banded(matrix: Array) -> Array:
    """An element's symmetric 4 by 4 matrix as LAPACK stores it.

    That is, for each unknown in turn, its diagonal term and the three under it. The first eight
    numbers belong to the element's top node, and the last eight to its bottom node.

        a b c d
        b e f g   becomes   a b c d  e f g 0    h i 0 0  j 0 0 0
        c f h i                y₁       y₁′        y₂       y₂′
        d g i j
    """
    padded = np.concatenate([matrix, np.zeros((3, 4))])
    return np.concatenate([padded[column : column + 4, column] for column in range(4)])


# The stiffness of the beam, over EI/ℓ³, and that of a unit spring at each of the three points.
_BENDING = _banded(np.array([
    [ 12,  6, -12,  6],
    [  6,  4,  -6,  2],
    [-12, -6,  12, -6],
    [  6,  2,  -6,  4],
]))  # fmt: skip
_BEDDING = np.array([_banded(np.outer(shapes, shapes)) for shapes in _SHAPES.T])
# What a thrust P takes from the stiffness, over P/ℓ: it does the work P·∫y′²dz/2 as the pile leans.
_LEANING = _banded(np.array([
    [ 36,  3, -36,  3],
    [  3,  4,  -3, -1],
    [-36, -3,  36, -3],
    [  3, -1,  -3,  4],
]) / 30)  # fmt: skip
_RIGID = 1e30  # kN/m; a spring so stiff that the node goes where it is told
# The shapes multiply ℓ·y′, but the unknown is y′. So its rows and its columns each gain a factor ℓ.
_POWER_OF_LENGTH = _banded(np.add.outer([0, 1, 0, 1], [0, 1, 0, 1]))


class Line(NamedTuple):
    """A smooth line down the pile, such as its deflection, given at the nodes."""

    value: Array
    slope: Array


class Forces(NamedTuple):
    """What acts at the nodes, in the directions of y and of dy/dz."""

    force: Array
    moment: Array


class Elements:
    """A pile cut at `nodes`, with one `EI` for each element, under a constant `thrust` in kN."""

    def __init__(self, nodes: Array, EI: Array, thrust: float = 0.0) -> None:
        self.nodes, self.EI, self.thrust = nodes, EI, thrust
        self.length = np.diff(nodes)
        self.spring_depth = self.depths(GAUSS_POINTS).ravel()
        self.spring_length = np.outer(self.length, GAUSS_WEIGHTS).ravel()  # of pile, for each
        self._turn_stiffness = 2 * EI / self.length
        self._bending = np.outer(EI / self.length**3, _BENDING)
        if thrust:
            self._bending -= np.outer(thrust / self.length, _LEANING)
        self._length_factor = np.power.outer(self.length, _POWER_OF_LENGTH)

    def depths(self, s: Array) -> Array:
        """A row for each element."""
        return np.asarray(self.nodes[:-1, None] + np.outer(self.length, s))

    def interpolate(self, line: Line, shapes: Array) -> Array:
        """The line inside each element, with the axes (load, element, point)."""
        ends = np.empty((len(line.value), len(self.length), 4))
        ends[..., 0] = line.value[:, :-1]
        ends[..., 1] = line.slope[:, :-1] * self.length
        ends[..., 2] = line.value[:, 1:]
        ends[..., 3] = line.slope[:, 1:] * self.length
        return np.asarray(ends.reshape(-1, 4) @ shapes).reshape(*ends.shape[:2], -1)

    def at_springs(self, line: Line) -> Array:
        return self.interpolate(line, _SHAPES).reshape(len(line.value), -1)

    def forces_on_nodes(self, deflection: Line, reaction: Array) -> Forces:
        """What the bent elements and the soil do to the nodes. At balance, the load cancels it."""
        y, slope = deflection
        # The slope-deflection equations. Taking off the chord's slope first keeps round-off from
        # pushing a very stiff element sideways.
        chord = (y[:, 1:] - y[:, :-1]) / self.length
        top_turn, bottom_turn = slope[:, :-1] - chord, slope[:, 1:] - chord
        both_turns = top_turn + bottom_turn
        top_moment = self._turn_stiffness * (top_turn + both_turns)
        bottom_moment = self._turn_stiffness * (bottom_turn + both_turns)
        leaning: Array | float = 0.0
        if self.thrust:  # the same terms as in _LEANING
            leaning = self.thrust * chord
            top_moment -= self.thrust * self.length * (4 * top_turn - bottom_turn) / 30
            bottom_moment -= self.thrust * self.length * (4 * bottom_turn - top_turn) / 30
        shear = (top_moment + bottom_moment) / self.length + leaning

        # By virtual work, each spring's force goes to the element's ends in the four shapes.
        shared = (_SHAPES @ self._by_element(reaction).T).reshape(4, *shear.shape)
        top_push, top_arm, bottom_push, bottom_arm = shared
        return Forces(
            force=-_onto_nodes(top_push + shear, bottom_push - shear),
            moment=-_onto_nodes(
                top_arm * self.length + top_moment, bottom_arm * self.length + bottom_moment
            ),
        )

    def deflection_under(
        self, loads: Forces, modulus: Array, restraint: float, moved: Array | None = None
    ) -> Line | None:
        """Solve the pile on linear springs (kN/m²). None if it buckles, or nothing holds it.

        A spring of stiffness `restraint` (kN·m/rad) resists rotation of the first node. If `moved`
        is given, that node is pushed so far (m), whatever force it takes.
        """
        from scipy.linalg.lapack import dpbsv  # here, so that a capacity can be found without SciPy

        # The unknowns are y and y′ at each node in turn, and then the same for the next load.
        # None is tied to one more than three places away, so the matrix is a narrow band.
        count, nodes = loads.force.shape
        right_side = np.empty((count, nodes, 2))
        right_side[..., 0], right_side[..., 1] = loads
        band = self._band(modulus, restraint)
        if moved is not None:
            band[0, :: 2 * nodes] = _RIGID
            right_side[:, 0, 0] = _RIGID * moved
        _, unknowns, failed = dpbsv(band, right_side.reshape(-1, 1), lower=1, overwrite_ab=1)
        unknowns = unknowns.reshape(count, nodes, 2)
        return None if failed else Line(value=unknowns[..., 0], slope=unknowns[..., 1])

    def _band(self, modulus: Array, restraint: float) -> Array:
        """The whole stiffness matrix, with a column of four terms for each unknown."""
        of_soil = (self._by_element(modulus) @ _BEDDING).reshape(len(modulus), -1, 16)
        terms = (self._bending + of_soil) * self._length_factor
        band = _onto_nodes(at_top=terms[..., :8], at_bottom=terms[..., 8:])
        band[:, 0, 4] += restraint  # the diagonal term of the first node's y′
        return band.reshape(-1, 4).T

    def _by_element(self, per_metre: Array) -> Array:
        """What each spring's piece of pile gathers, in a row of three for each element."""
        return np.asarray(per_metre * self.spring_length).reshape(-1, 3)


def _onto_nodes(at_top: Array, at_bottom: Array) -> Array:
    """Each node gathers from the element below it and the one above."""
    count, elements, *rest = at_top.shape
    total = np.empty((count, elements + 1, *rest))
    total[:, 0], total[:, -1] = at_top[:, 0], at_bottom[:, -1]
    np.add(at_top[:, 1:], at_bottom[:, :-1], out=total[:, 1:-1])
    return total
