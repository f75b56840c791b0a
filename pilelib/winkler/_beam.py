"""The lateral solver: cubic beam elements, and Newton's method for all the loads at once."""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbsv

from pilelib._checks import Array
from pilelib.pile import Pile
from pilelib.winkler._ground import Spring, Springs


def hermite(s: Array) -> Array:
    """The four cubics, at s from 0 to 1, that multiply y₁, h·y₁′, y₂ and h·y₂′."""
    return np.array([1 - 3 * s**2 + 2 * s**3, s * (1 - s) ** 2, s**2 * (3 - 2 * s), s**2 * (s - 1)])


GAUSS, WEIGHTS = 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1]), np.array([5, 8, 5]) / 18
_SHAPES = hermite(GAUSS)
# An element bends only by the turn of its ends against its chord. Going through those two
# turns keeps round-off from pushing a stiff element sideways.
_TURNS = np.array([[1.0, 1, -1, 0], [1, 0, -1, 1]])
_FORCES = np.array([[4.0, 2], [2, 4]]) @ _TURNS
# LAPACK keeps, for each unknown, its diagonal term and the three under it. These are the places
# of those 16 terms in an element's 4 by 4 matrix, and which of them exist.
_COLUMN, _BELOW = np.divmod(np.arange(16), 4)
_ROW, _INSIDE = (_COLUMN + _BELOW) % 4, _COLUMN + _BELOW < 4
_BENDING = (_TURNS.T @ _FORCES)[_ROW, _COLUMN] * _INSIDE
_BEDDING = _SHAPES[_ROW].T * _SHAPES[_COLUMN].T * _INSIDE
_NUDGE = np.array([1, 1 + 1e-6])[:, None, None]


class State(NamedTuple):
    nodal: Array  # load, node, (y, y′)
    reaction: Array  # load, Gauss point; in equilibrium with the load
    converged: np.ndarray


def _assemble(parts: Array) -> Array:
    """Add each element's terms, those for its top node and then its bottom one, to the nodes."""
    loads, elements, width = parts.shape
    total = np.zeros((loads, elements + 1, width // 2))
    total[:, :-1] = parts[..., : width // 2]
    total[:, 1:] += parts[..., width // 2 :]
    return total


class Beam:
    """The embedded pile. At ground level a spring of stiffness `restraint` resists rotation."""

    def __init__(self, pile: Pile, EI: float, nodes: Array, spring: Spring, restraint: float):
        self.h = h = np.diff(nodes)[:, None]
        self.depth = (nodes[:-1, None] + h * GAUSS).ravel()
        self.weight = (h * WEIGHTS).ravel()
        self.springs = Springs(spring, "reaction", pile, self.depth)
        self._width, self._restraint, self._stiffness = pile.diameter, restraint, EI / h**3
        self._scale = h ** np.array([0, 1, 0, 1])
        self._band_scale = self._scale[:, _ROW] * self._scale[:, _COLUMN]

    def ends(self, nodal: Array) -> Array:
        """Each element's four numbers for `hermite`."""
        return np.asarray(np.concatenate([nodal[:, :-1], nodal[:, 1:]], axis=2) * self._scale)

    def solve(self, applied: Array, start: State | None = None) -> State:
        """Balance `applied`: for each load, the force on y and the moment on y′ at the ground."""
        count, elements = len(applied), len(self.h)
        nodal: Array
        ends: Array
        p: Array
        if start is None:
            nodal = np.zeros((count, elements + 1, 2))
            y = p = np.zeros((count, 3 * elements))
            trial = self._width * np.array([[0.005], [1.0]])  # the second finds springs with a gap
            k = np.tile((self.springs(trial + y[0]) / trial).max(axis=0), (count, 1))
            ends = np.zeros((count, elements, 4))
        else:
            nodal, ends = start.nodal.copy(), self.ends(start.nodal)
            y = (ends @ _SHAPES).reshape(count, -1)
            p, k = self._linearise(y, start.reaction)
        for iteration in range(150):
            k = np.maximum(k, 1e-9 * k.mean(axis=1, keepdims=True))
            step = self._step(applied, nodal, ends, p, k)
            if step is None or np.abs(step).max() > 1e9:
                return State(nodal, p, np.zeros(count, bool))
            share = 1.0 if iteration < 40 else 0.5  # short steps end a cycle between two states
            nodal += share * step
            ends = self.ends(nodal)
            before, y = y, (ends.reshape(-1, 4) @ _SHAPES).reshape(count, -1)
            expected = p + k * (y - before) / share
            p, k = self._linearise(y, expected)
            size = np.abs(p) @ self.weight + np.abs(applied[:, 0])
            wrong = np.abs(p - expected) @ self.weight
            wrong += np.abs(expected @ self.weight - applied[:, 0])  # round-off
            if (converged := wrong <= 1e-5 * size).all():
                break
        return State(nodal, expected, converged)

    def step_up(self, applied: Array) -> tuple[float, State | None]:
        """Approach one stubborn load in steps: the fraction reached, and the state if that is 1."""
        reached, step, last = 0.0, 1.0, None
        while step > max(1e-4 * reached, 1e-9):
            trial = min(reached + step, 1)
            state = self.solve(trial * applied[None], last)
            if not state.converged[0]:
                step = (trial - reached) / (2 if last else 8)
            elif trial < 1:
                reached, last = trial, state
            else:
                return 1.0, state
        return reached, None

    def can_carry(self, applied: Array) -> bool:
        """False if the load does more work than the springs can, as the pile slides or turns."""
        z, (force, moment) = self.depth, applied
        limit = (
            self.springs(np.geomspace(1e-6, 1e6, 300)[:, None] + 0 * z).max(axis=0) * self.weight
        )
        above, lever = limit.cumsum(), (limit * z).cumsum()
        about_each_depth = z * (2 * above - above[-1]) + lever[-1] - 2 * lever
        turns = not self._restraint and (about_each_depth < np.abs(force * z - moment)).any()
        return bool(above[-1] >= abs(force) and not turns)

    def _linearise(self, y: Array, expected: Array) -> tuple[Array, Array]:
        """Each spring's reaction, and the stiffness to use for the next step.

        The tangent is fast but overshoots where a curve bends sharply, and the secant is safe but
        slow. A spring gets as much tangent as the last step was right about its reaction.
        """
        # Below a millionth of the largest deflection, every spring is taken as linear.
        moved = np.abs(y)
        size = np.maximum(moved, 1e-6 * moved.max(axis=1, keepdims=True) + 1e-100)
        here, beyond = self.springs(size * _NUDGE)
        secant = here / size
        p = secant * y
        trust = (expected * p / (p * p + 1e-300)).clip(-1, 1) * (moved == size)
        tangent = np.maximum(beyond - here, 0) / (1e-6 * size)
        return p, np.maximum(tangent, secant + trust * (tangent - secant))

    def _step(self, applied: Array, nodal: Array, ends: Array, p: Array, k: Array) -> Array | None:
        """One banded solve. The loads do not touch one another, so they share one long matrix."""
        count, elements = ends.shape[:2]
        soil = ((p * self.weight).reshape(-1, 3) @ _SHAPES.T).reshape(ends.shape)
        pile = (ends.reshape(-1, 4) @ _TURNS.T @ _FORCES).reshape(ends.shape) * self._stiffness
        excess = _assemble((soil + pile) * self._scale)
        excess[:, 0] -= applied
        excess[:, 0, 1] += self._restraint * nodal[:, 0, 1]
        bedding = ((k * self.weight).reshape(-1, 3) @ _BEDDING).reshape(count, elements, 16)
        bedding += self._stiffness * _BENDING
        bedding *= self._band_scale
        band = _assemble(bedding)
        band[:, 0, 4] += self._restraint
        _, step, failed = dpbsv(
            band.reshape(-1, 4).T, excess.reshape(-1, 1), lower=1, overwrite_ab=1
        )
        return None if failed else -step.reshape(nodal.shape)
