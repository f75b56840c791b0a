"""Piles whose heads a cap ties together, pushed sideways, and all solved at once.

In each step of Newton's method the springs are straight. The force and the moment at a head are
then straight lines in the cap's sway u and its tilt θ, and three solutions of the beam give those
lines. The cap finds its own balance on them, and every pile follows it.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from pilelib import Pile, PileError
from pilelib._core import Array, ranges, warn_of
from pilelib._core.cautions import held_by
from pilelib.pile import _required
from pilelib.winkler import _mesh
from pilelib.winkler._beam import FULL_STEPS, MOST_STEPS, Beam, Loads, State, collapse
from pilelib.winkler._bending import Bending, along_the_pile
from pilelib.winkler._elements import Elements, Forces, Line
from pilelib.winkler._ground import Spring
from pilelib.winkler._lateral import (
    Head,
    LateralResult,
    _first_mesh,
    _restraint,
    _result,
    _warn_of_the_answer,
)
from pilelib.winkler._springs import Springs, doubts

# The heads take the force and moment `forces + stiffness @ (u, θ)`. Given those two, a cap returns
# the (u, θ) that balances it, or None if there is none.
Cap: TypeAlias = Callable[[Array, Array], Array | None]

_FARTHEST = 2  # diameters


class NoBalance(PileError):
    """The piles cannot carry the loads."""


class Rows(NamedTuple):
    """Rows of like piles. Each has its own factor on the p-y curves."""

    factors: Array
    counts: Array


class _Tied(Beam):
    """Each array has a row for each row of piles. `self.springs` are without their factors."""

    def balance(self, rows: Rows, cap: Cap, steps: int) -> State | None:
        factor, length = rows.factors[:, None], self.elements.spring_length
        deflection, springs = self._at_rest(len(factor))
        for number in range(steps):
            reaction, modulus = factor * springs.reaction, factor * springs.modulus
            if (step := self._together(deflection, reaction, modulus, rows.counts, cap)) is None:
                return None
            share = 1.0 if number < FULL_STEPS else 0.5  # half steps end a cycle between two states
            deflection = Line(*(np.array(deflection) + share * step))
            y = self.elements.at_springs(deflection)
            expected = springs.reaction + springs.modulus * (y - springs.y) / share
            springs = self._straighten(y, expected)
            at_head = Loads(expected @ length, np.zeros(len(factor)))
            if (done := self._is_balanced(at_head, springs.reaction, expected)).all():
                return State(deflection, factor * expected, done, softness=np.ones(len(factor)))
        return None

    def _together(
        self, deflection: Line, reaction: Array, modulus: Array, counts: Array, cap: Cap
    ) -> Array | None:
        """The further deflection and slope that would balance the cap on straight springs."""
        # The three solutions: with the cap put back at rest, for a unit u, and for a unit θ.
        elements, n = self.elements, len(counts)
        force, moment = np.zeros((2, 3 * n, len(elements.nodes)))
        force[:n], moment[:n] = elements.forces_on_nodes(deflection, reaction)
        moment[:n, 0] -= self.restraint * deflection.slope[:, 0]
        moment[2 * n :, 0] = -self.restraint  # θ turns the head against dy/dz
        moved = np.concatenate([-deflection.value[:, 0], np.ones(n), np.zeros(n)])
        modulus = np.tile(np.maximum(modulus, 1e-9 * modulus.max()), (3, 1))
        steps = elements.deflection_under(Forces(force, moment), modulus, self.restraint, moved)
        if steps is None:
            return None

        # By statics, each head carries what the ground takes, and the thrust's moment.
        taken = modulus * elements.at_springs(steps)
        taken[:n] += reaction
        lean = steps.value[:, 0] - steps.value[:, -1]
        lean[:n] += deflection.value[:, 0] - deflection.value[:, -1]
        arm = elements.spring_depth - elements.nodes[0]
        shear = taken @ elements.spring_length
        bending = -taken @ (elements.spring_length * arm) - elements.thrust * lean
        heads = np.array([shear, bending * bool(self.restraint)]).reshape(2, 3, n) @ counts
        if (motion := cap(heads[:, 0], heads[:, 1:])) is None or abs(motion[0]) > 1e3:
            return None
        at_rest, swayed, tilted = np.split(np.array(steps), 3, axis=1)
        return np.asarray(at_rest + motion[0] * swayed + motion[1] * tilted)


class Piles:
    """Piles that stand `height` (m) above the ground, each under the same `thrust` (kN)."""

    def __init__(
        self, pile: Pile, reaction: Spring, height: float, head: Head, thrust: float
    ) -> None:
        self.pile, self.reaction, self.thrust = pile, reaction, thrust
        self.restraint, self._cautions = _restraint(head, pile), tuple(held_by(pile, reaction))
        height = ranges.height(height, pile.diameter)
        self.nodes, self.tolerance = _first_mesh(pile, reaction, None, height, thrust)

    def _beam(self, nodes: Array, thrust: float, first_guess: float = 1.0) -> _Tied:
        elements = Elements(nodes, self.pile._along("EI", (nodes[:-1] + nodes[1:]) / 2), thrust)
        springs = Springs(self.reaction, "reaction", self.pile, elements.spring_depth)
        return _Tied(elements, springs, first_guess * self.pile.diameter, self.restraint)

    def solve(self, rows: Rows, cap: Cap, refusal: str) -> tuple[LateralResult, ...]:
        """A result for each row. If there is no balance, `refusal` is the error's message."""

        def attempt(nodes: Array) -> _mesh.Attempt[Bending]:
            # If the quick way fails, start again from stiff springs, which never overshoot.
            for first_guess, steps in ((1, FULL_STEPS), (1e-3, MOST_STEPS)):
                beam = self._beam(nodes, self.thrust, first_guess)
                state = beam.balance(rows, cap, steps)
                if state and abs(state.deflection.value[0, 0]) <= _FARTHEST * self.pile.diameter:
                    found = along_the_pile(
                        self.pile, self.reaction, beam.elements, state, rows.factors
                    )
                    return _mesh.Attempt(*found, magnified=state.softness)
            warn_of(doubts(self.reaction, "reaction", self.pile, self.pile.length))
            raise NoBalance(refusal)

        bending, error = _mesh.solved(attempt, self.nodes, len(rows.counts), self.tolerance)
        _warn_of_the_answer(self.pile, self.reaction, bending, self.thrust)
        loads = bending.shear[:, 0] + self.thrust * bending.rotation[:, 0]
        return tuple(
            _result(np.array(load), Bending(bending.depth, *(v[[i]] for v in bending[1:])), error)
            for i, load in enumerate(loads)
        )

    def collapse_factor(self, side: float, moment: float, may_turn: bool) -> float:
        """How many times these loads on one head the ground can carry, if the pile is rigid."""
        beam = self._beam(self.nodes, 0)
        beam.restraint *= not may_turn
        return float(collapse(beam, Loads(np.array([side]), np.array([moment]))).factor[0])

    def buckling_load(self, factor: float) -> float:
        """Of a pile that is free to sway, on `factor` times each spring's secant at 0.01D."""
        beam = self._beam(self.nodes, 0)
        beyond_any = 1e3 * _required(self.pile._sections[0][1], "EA")
        # To soften the springs is to stiffen the pile, and to scale the answer back.
        beam.elements = Elements(self.nodes, beam.elements.EI / factor, beyond_any)
        return factor * (beam.buckling_load(held=False) or 0.0)
