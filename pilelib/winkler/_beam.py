"""Newton's method for a beam on nonlinear springs, and the load at which it has no answer.

Each step replaces every spring by a straight line, and solves that linear problem for the forces
that are still out of balance.
"""

from typing import NamedTuple

import numpy as np

from pilelib._core import Array
from pilelib.winkler._elements import Elements, Forces, Line
from pilelib.winkler._springs import Springs

FULL_STEPS = 40  # an ordinary curve needs about ten
MOST_STEPS = 150
_BALANCED = 1e-5  # force out of balance, as a share of all the forces on the pile
_RUNAWAY = 1e9  # m; a step so long means that nothing holds the pile
_DEFLECTIONS = np.geomspace(1e-6, 1e6, 300)  # m; every curve's peak is somewhere here
_NUDGE = 1e-6  # relative step for a spring's tangent


class Loads(NamedTuple):
    """What acts at the head. The moment is EI·y″, as in the results."""

    shear: Array
    moment: Array
    deflection: Array | None = None  # if it is prescribed; the shear is then found

    def pick(self, index: int, fraction: float = 1.0) -> "Loads":
        moved = None if self.deflection is None else fraction * self.deflection[[index]]
        return Loads(fraction * self.shear[[index]], fraction * self.moment[[index]], moved)


class State(NamedTuple):
    """A row, or one value, for each load."""

    deflection: Line
    reaction: Array  # kN/m at each spring, in equilibrium with the load
    converged: np.ndarray
    softness: Array  # about how many per cent the deflection grows, for one per cent more load


class _StraightSprings(NamedTuple):
    """Each spring as a straight line through the point that it has reached."""

    y: Array
    reaction: Array
    modulus: Array


class Beam:
    """The pile. At its head a spring of stiffness `restraint` resists rotation."""

    def __init__(self, elements: Elements, springs: Springs, width: float, restraint: float):
        self.elements, self.springs = elements, springs
        self._width, self.restraint = width, restraint

    def solve(self, loads: Loads, steps: int, start: State | None = None) -> State:
        deflection, springs = self._resume(start) if start else self._at_rest(len(loads.shear))
        for number in range(steps):
            step = self._step(loads, deflection, springs)
            if step is None:
                failed = np.zeros(len(loads.shear), bool)
                return State(deflection, springs.reaction, failed, np.ones(len(failed)))
            share = 1.0 if number < FULL_STEPS else 0.5  # half steps end a cycle between two states
            deflection = Line(
                deflection.value + share * step.value, deflection.slope + share * step.slope
            )
            y = self.elements.at_springs(deflection)
            # What the straight springs would give after the whole step. That balances the load
            # exactly, so the solution is reached when the true springs agree with it.
            expected = springs.reaction + springs.modulus * (y - springs.y) / share
            springs = self._straighten(y, expected)
            if loads.deflection is not None:
                loads = loads._replace(shear=expected @ self.elements.spring_length)
            converged = self._is_balanced(loads, springs.reaction, expected)
            if converged.all():
                break
        return State(deflection, expected, converged, self._softness(loads, deflection, springs))

    def step_up(self, load: Loads) -> tuple[float, State | None]:
        """Approach one stubborn load in steps: the fraction reached, and the state if that is 1."""
        reached, increment, last = 0.0, 1.0, None
        while increment > max(1e-3 * reached, 1e-9):  # the mesh is no better than 0.1 %
            fraction = min(reached + increment, 1)
            state = self.solve(load.pick(0, fraction), MOST_STEPS, last)
            if not state.converged[0]:
                # Until some load has been carried, even its order of size is unknown.
                increment = (fraction - reached) / (2 if last else 8)
            elif fraction < 1:
                reached, last = fraction, state
            else:
                return 1.0, state
        return reached, None

    def buckling_load(self, held: bool) -> float | None:
        """On the springs of `_at_rest`, if that is under the thrust. The head may be `held`."""
        modulus = self._at_rest(1)[1].modulus
        nothing, still = Forces(*np.zeros((2, 1, len(self.elements.nodes)))), np.zeros(1)

        def stands(thrust: float) -> bool:
            pile = Elements(self.elements.nodes, self.elements.EI, thrust)
            found = pile.deflection_under(nothing, modulus, self.restraint, still if held else None)
            return found is not None

        low, high = 0.0, self.elements.thrust
        if stands(high) or not stands(low):
            return None
        while high - low > 1e-5 * high:
            middle = (low + high) / 2
            low, high = (middle, high) if stands(middle) else (low, middle)
        return low

    def _at_rest(self, count: int) -> tuple[Line, _StraightSprings]:
        # The first guess of a modulus is the secant at a working deflection. A spring with a gap
        # has none there, so try a whole width too.
        rest = np.zeros((count, len(self.elements.spring_depth)))
        trials = self._width * np.array([[0.01], [1.0]]) + rest[0]
        secant = (self.springs(trials) / trials).max(axis=0)
        straight = Line(*np.zeros((2, count, len(self.elements.nodes))))
        return straight, _StraightSprings(y=rest, reaction=rest, modulus=rest + secant)

    def _resume(self, state: State) -> tuple[Line, _StraightSprings]:
        y = self.elements.at_springs(state.deflection)
        return state.deflection, self._straighten(y, state.reaction)

    def _step(self, loads: Loads, deflection: Line, springs: _StraightSprings) -> Line | None:
        """The further deflection that would balance the loads if the springs were straight."""
        unbalanced = self.elements.forces_on_nodes(deflection, springs.reaction)
        unbalanced.force[:, 0] += loads.shear
        # A positive EI·y″ at the top turns the pile against dy/dz.
        unbalanced.moment[:, 0] -= loads.moment + self.restraint * deflection.slope[:, 0]
        # A trace of stiffness in yielded springs keeps the matrix from being singular.
        modulus = np.maximum(springs.modulus, 1e-9 * springs.modulus.max(axis=1, keepdims=True))
        to_go = None if loads.deflection is None else loads.deflection - deflection.value[:, 0]
        step = self.elements.deflection_under(unbalanced, modulus, self.restraint, to_go)
        return None if step is None or np.abs(step.value).max() > _RUNAWAY else step

    def _straighten(self, y: Array, expected: Array) -> _StraightSprings:
        """Each spring's true reaction at `y`, and the modulus to use for the next step.

        The tangent is fast but overshoots where a curve bends sharply, and the secant is safe but
        slow. So the modulus is secant + trust·(tangent − secant), where `trust` is the reaction
        that the last step expected, over the true one. It is 1 for a spring that behaved, which
        gives Newton's tangent. It is negative for one that changed sides, which gives more than
        the secant, and stops it from swinging back.
        """
        # A root law is infinitely stiff at zero. So below a millionth of the largest deflection,
        # every spring is taken as linear.
        moved = np.abs(y)
        size = np.maximum(moved, 1e-6 * moved.max(axis=1, keepdims=True) + 1e-100)
        here, beyond = self.springs(np.array([size, size * (1 + _NUDGE)]))
        secant = here / size
        tangent = np.maximum(beyond - here, 0) / (_NUDGE * size)  # a falling curve counts as level
        reaction = secant * y
        is_curved = (moved == size) & (here > 0)  # not taken as linear, and not in a gap
        trust = (expected / np.where(is_curved, reaction, np.inf)).clip(-1, 1)
        modulus = np.maximum(tangent, secant + trust * (tangent - secant))
        return _StraightSprings(y, reaction, modulus)

    def _is_balanced(self, loads: Loads, reaction: Array, expected: Array) -> np.ndarray:
        length = self.elements.spring_length
        all_forces = np.abs(reaction) @ length + np.abs(loads.shear)
        springs_off = np.abs(reaction - expected) @ length
        round_off = np.abs(expected @ length - loads.shear)  # of the linear solution
        return np.asarray(springs_off + round_off <= _BALANCED * all_forces)

    def _softness(self, loads: Loads, deflection: Line, springs: _StraightSprings) -> Array:
        """The secant stiffness over the tangent stiffness, each as work in the present shape."""
        if loads.deflection is not None:  # then the load is what is sought, and it is not touchy
            return np.ones(len(loads.shear))
        secant = loads.shear * deflection.value[:, 0] - loads.moment * deflection.slope[:, 0]
        lost = (springs.reaction - springs.modulus * springs.y) * springs.y  # as springs yield
        tangent = secant - lost @ self.elements.spring_length
        return np.asarray(secant / np.maximum(tangent, 1e-9 * secant + 1e-300))


class Collapse(NamedTuple):
    factor: Array  # times each load
    softens: bool  # if so the peaks do not all come together, and the factor is an upper limit


def collapse(beam: Beam, loads: Loads) -> Collapse:
    """The most that the ground can carry, by the work done as a rigid pile slides or turns."""
    depth = beam.elements.spring_depth - beam.elements.nodes[0]  # below the head
    curves = beam.springs(np.add.outer(_DEFLECTIONS, 0 * depth))
    peak = curves.max(axis=0)
    limit = peak * beam.elements.spring_length  # kN, in each spring

    factor = limit.sum() / np.maximum(np.abs(loads.shear), 1e-100)  # to slide
    if not beam.restraint:  # to turn, about the weakest depth
        moment_about = np.abs(np.outer(loads.shear, depth) + loads.moment[:, None])
        turning = _resisting_moments(limit, depth) / np.maximum(moment_about, 1e-100)
        factor = np.minimum(factor, turning.min(axis=1))
    return Collapse(factor, softens=bool((curves[-1] < 0.999 * peak).any()))


def _resisting_moments(limit: Array, depth: Array) -> Array:
    """About each spring's depth in turn, the sum of limit times distance over all the springs."""
    force_above, moment_above = limit.cumsum(), (limit * depth).cumsum()
    force_below, moment_below = force_above[-1] - force_above, moment_above[-1] - moment_above
    return np.asarray((depth * force_above - moment_above) + (moment_below - depth * force_below))
