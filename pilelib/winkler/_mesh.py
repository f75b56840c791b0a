"""Where the nodes go: on layer boundaries, close together at the top, and wherever needed."""

import itertools
import math
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from pilelib import PileError
from pilelib._core import Array, check, warn

MOST_ELEMENTS = 10_000
MOST_WORK = 2_000_000  # loads times elements; about 2 GB
_MOST_ADAPTED = 1_000  # elements that the solver may choose by itself
# As shares of the pile's length. A shorter element would drown the others in round-off.
_THINNEST_LAYER, _SHORTEST_PART = 1e-4, 1e-6
_MOST_MAGNIFIED = 30  # at the very peak no mesh is fine enough, so do not refine without end

Answer = TypeVar("Answer")


class Errors(NamedTuple):
    """Each element's share of the relative error, with a row for each load."""

    of_pile: Array  # from the shapes that an element cannot take
    of_springs: Array  # from sampling the springs at a few points only


class Attempt(NamedTuple, Generic[Answer]):
    """A solution on one mesh."""

    answer: Answer
    errors: Errors
    # Where the curve is nearly level, a small error in the springs moves the head a long way under
    # a given load. This says how many times further, for each load.
    magnified: Array


def _pieces(length: float, boundaries: list[float]) -> list[float]:
    ends = [0.0]
    for depth in boundaries:
        if min(depth - ends[-1], length - depth) > _THINNEST_LAYER * length:
            ends.append(depth)
    return [*ends, length]


def _split(nodes: Array, counts: np.ndarray) -> Array:
    """Cut each interval into its count of equal parts."""
    at = np.concatenate([[0], counts.cumsum()])
    return np.interp(np.arange(at[-1] + 1), at, nodes)


def uniform(length: float, boundaries: list[float], element: float) -> Array:
    """No element longer than `element`."""
    size = check.positive("element", element, "m")
    if not length / MOST_ELEMENTS <= size <= length / 2:
        raise PileError(
            f"element is {size:g} m; it must be from {length / MOST_ELEMENTS:g} to "
            f"{length / 2:g} m, which cuts this pile into 2 to {MOST_ELEMENTS:,} elements."
        )
    ends = np.array(_pieces(length, boundaries))
    return _split(ends, np.ceil(np.diff(ends) / size - 1e-9).astype(int))


def graded(length: float, boundaries: list[float], count: int, spread: float) -> Array:
    """About `count` elements that grow steadily, the last `spread` times as long as the first."""
    offset, nodes = length / (spread - 1), [np.zeros(1)]
    for top, bottom in itertools.pairwise(_pieces(length, boundaries)):
        growth = (bottom + offset) / (top + offset)
        n = math.ceil(count * math.log(growth) / math.log(spread) - 1e-9)
        nodes += [(top + offset) * growth ** (np.arange(1, n) / n) - offset, np.array([bottom])]
    return np.concatenate(nodes)


def check_size(loads: int, nodes: Array) -> None:
    if loads * len(nodes) > MOST_WORK:
        raise PileError(
            f"{loads:,} loads on {len(nodes) - 1:,} elements are too many at once; "
            f"their product must be under {MOST_WORK:,}."
        )


def solved(
    solve: Callable[[Array], Attempt[Answer]], nodes: Array, loads: int, tolerance: float | None
) -> tuple[Answer, float]:
    """Solve, and split the elements that cause most error until it is within `tolerance`.

    With no tolerance the user has chosen the mesh, and it is left alone. Returns the answer, and
    an estimate of its largest relative error.
    """
    check_size(loads, nodes)
    while True:
        attempt = solve(nodes)
        # The springs' errors are summed in size, though about half of them cancel.
        magnified = np.clip(attempt.magnified / 2, 1, _MOST_MAGNIFIED)[:, None]
        shares = attempt.errors.of_pile + magnified * attempt.errors.of_springs
        error = float(shares.sum(axis=1).max())
        if tolerance is None or error <= tolerance:
            return attempt.answer, _estimate(attempt)
        parts = _parts_needed(nodes, shares.max(axis=0), tolerance, loads)
        # Stop when there are too few new elements, or too little room, to be worth a solution.
        if parts.sum() < 1.02 * len(parts) or len(parts) > 0.6 * _MOST_ADAPTED:
            break
        nodes = _split(nodes, parts)
    if error > 0.005:
        warn(
            "mesh",
            f"The mesh may be {error:.1%} in error, because the springs change so sharply. "
            "Set element= and see whether the answer changes.",
        )
    return attempt.answer, _estimate(attempt)


def _estimate(attempt: Attempt[Answer]) -> float:
    of_pile, of_springs = (shares.sum(axis=1) for shares in attempt.errors)
    # At a rounded peak the magnification is infinite, but an error e moves the head only a few √e.
    magnified = np.minimum(of_springs * np.maximum(attempt.magnified, 1), 3 * np.sqrt(of_springs))
    return float((of_pile + magnified).max())


def _parts_needed(nodes: Array, shares: Array, tolerance: float, loads: int) -> np.ndarray:
    """Into how many parts to cut each element."""
    # An element's error falls as the square of the number of its parts. The fewest parts in all
    # come from making that number go as the cube root of the error. The 1.5 is a margin.
    weight = np.cbrt(shares)
    wanted = np.ceil(weight * math.sqrt(1.5 * weight.sum() / tolerance))
    # The estimate is rough on a coarse element, so cut it into 8 at most, and look again.
    fitting = np.diff(nodes) // (_SHORTEST_PART * nodes[-1])
    extra = np.clip(np.minimum(wanted, fitting), 1, 8).astype(int) - 1
    room = max(min(_MOST_ADAPTED, MOST_WORK // loads) - len(shares), 0)
    if extra.sum() > room:
        extra = extra * room // extra.sum()
    return np.asarray(1 + extra)


def just_inside(nodes: Array) -> tuple[Array, Array]:
    """The top and the bottom of each element, moved in so that each is in the element's layer."""
    inset = np.minimum(1e-8, np.diff(nodes) / 4)  # m; more than the round-off of a boundary
    return nodes[:-1] + inset, nodes[1:] - inset


def sum_from_tip(per_element: Array) -> Array:
    """At each node, the sum over all the elements below it. Each row is summed on its own."""
    rows, elements = per_element.shape
    total = np.zeros((rows, elements + 1))
    total[:, :-1] = np.cumsum(per_element[:, ::-1], axis=1)[:, ::-1]
    return total
