"""A pile in ground that settles past it.

The march of `_march` still works, but the tip may now lag the ground as well as lead it. So states
are labelled by the tip's slip, of either sign.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pilelib import Pile, PileError
from pilelib._core import Array, check, ranges, warn
from pilelib.winkler import _mesh
from pilelib.winkler._ground import Spring, boundaries
from pilelib.winkler._march import HUGE, Bar, State
from pilelib.winkler._search import Control, at_head, closing_in
from pilelib.winkler._shaft import Shaft, along_the_shaft

Settlement = Callable[[Any], Any]

_SLIPS = np.geomspace(1e-9, HUGE, 240)
_FIRST_LOOK = np.concatenate([-_SLIPS[::-1], [0], _SLIPS])
_ROUNDS, _MOST_RELAXATIONS = 8, 2000
_ELEMENTS, _MOST_ELEMENTS, _TOLERANCE = 100, 1600, 1e-3


def dragged(
    pile: Pile,
    springs: tuple[Spring, Spring | None],
    control: Control,
    targets: Array,
    settlement: Settlement,
    height: float,
    element: float | None,
) -> tuple[Shaft, float]:
    """The state for each target, and its error, from how it changes as the elements are halved."""
    levels = boundaries(springs[0], pile)

    def solve(size: float) -> Shaft:
        nodes = _mesh.uniform(pile.length, levels, min(size, pile.length / 2))
        _mesh.check_size(targets.size, nodes)
        bar = Bar(pile, nodes, *springs, height)
        ground = _settled(settlement, np.append(bar.middles, pile.length))
        state = _reaching(bar, ground, control, targets)
        return along_the_shaft(pile, springs[0], nodes, state, _settled(settlement, nodes))

    size = pile.length / _ELEMENTS if element is None else check.positive("element", element, "m")
    fine = solve(size)
    ranges.plausible("movement", "ground_settlement", abs(_settled(settlement, fine.depth)).max())
    error = _change(solve(2 * size), fine)
    while element is None and error > _TOLERANCE and len(fine.depth) < _MOST_ELEMENTS:
        coarse, fine = fine, solve(size := size / 2)
        error = _change(coarse, fine)
    if element is None and error > 5 * _TOLERANCE:
        warn(
            "mesh", f"The mesh may be {error:.1%} in error, because the springs change so sharply."
        )
    return fine, error


def _settled(settlement: Settlement, depth: Array) -> Array:
    """One depth at a time, so that the function may use `if` and `max`."""
    if not callable(settlement):
        raise PileError(f"ground_settlement is {settlement!r:.60}; it must be a function of depth.")
    return check.numbers("ground_settlement", [settlement(z) for z in depth], "m", -HUGE, HUGE)


def _reaching(bar: Bar, ground: Array, control: Control, targets: Array) -> State:
    march = partial(bar.march_past, ground)
    values = at_head(march(_FIRST_LOOK), control)
    for target in targets[(targets > values.max()) | (targets < values.min())]:
        raise PileError(
            f"{control} is {target:g}, beyond the pile's capacity: the loads carried run from "
            f"{values.min():.6g} to {values.max():.6g} kN."
        )
    start = int(np.argmin(values))  # if springs soften, that is not at the end
    near_enough = 1e-4 * abs(targets) + (1e-3 if control == "load" else 1e-9)
    for gap in closing_in(march, control, targets, _FIRST_LOOK[start:], values[start:], _ROUNDS):
        closed = at_head(gap.above, control) - at_head(gap.below, control) <= near_enough
        if closed.all():
            break
    state = gap.blend(control, targets)
    # Where the lower pile is held fast, no slip of its tip can be told from the next.
    for i in np.flatnonzero(~closed):
        for values, found in zip(state, _relaxed(bar, ground, control, targets[i]), strict=True):
            values[..., i] = found
    return state


def _relaxed(bar: Bar, ground: Array, control: Control, target: float) -> State:
    """Solve the whole pile on linear springs, each the secant at its last slip, until none changes.

    That is slow near the capacity, where the march is good, and quick where the march fails.
    """
    from scipy.linalg import solve_banded  # here, so that a capacity can be found without SciPy

    link = 1 / bar.flexibility  # kN/m, from each spring, and the tip, up to the one above
    head = link[0] * (control == "displacement")
    up, down = np.append(head, link[1:]), np.append(link[1:], 0)  # at each spring
    band = np.array([-up, 0 * up, -down])  # its two corners are never read
    slip, force = np.full(ground.size, 1e-3), np.zeros(ground.size)
    for _ in range(_MOST_RELAXATIONS):
        size = np.maximum(abs(slip), 1e-12)
        at_tip = bar.tip(size[-1:]) * (slip[-1] > 0) if bar.tip else 0
        secant = np.append(bar.side_area * bar.springs(size[:-1]), at_tip) / size
        band[1] = up + down + secant
        pushes = secant * ground
        pushes[0] += head * target if head else target
        slip, before = solve_banded((1, 1), band, pushes) - ground, force
        force = secant * slip
        if abs(force - before).sum() <= 1e-5 * abs(force).sum():
            moved = ground + slip
            at_top = moved[0] + force.sum() / link[0]
            return State(force.sum(), at_top, force[-1], moved[-1], force[:-1])
    raise PileError(f"The solution did not converge at a {control} of {target:g}.")


def _change(coarse: Shaft, fine: Shaft) -> float:
    """In the largest force or the largest movement, whichever changes more."""
    changes = []
    for a, b in ((coarse.axial_force, fine.axial_force), (coarse.displacement, fine.displacement)):
        before, after = abs(a).max(axis=1), abs(b).max(axis=1)
        changes.append((abs(after - before) / np.maximum(after, 1e-6)).max())
    return float(max(changes))
