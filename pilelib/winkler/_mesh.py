"""Where the nodes go: on layer boundaries, close together at the top, and wherever needed."""

import itertools
import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from pilelib import _checks as check
from pilelib._checks import Array
from pilelib.errors import PileError

MOST_ELEMENTS = 10_000
MOST_WORK = 2_000_000  # loads times elements; about 2 GB
_MOST_ADAPTED = 1_000
_SHORTEST = (
    1e-4  # of the pile's length; a thinner layer's element would drown the others in round-off
)

State = TypeVar("State")


def _pieces(length: float, boundaries: list[float]) -> list[float]:
    ends = [0.0]
    for depth in boundaries:
        if min(depth - ends[-1], length - depth) > _SHORTEST * length:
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


def solved(
    solve: Callable[[Array], tuple[State, Array]], nodes: Array, loads: int, tolerance: float | None
) -> tuple[State, float]:
    """Solve, and split the elements that cause most error until it is within `tolerance`.

    `solve` also returns each element's share of the relative error, a row for each load. With no
    tolerance the user has chosen the mesh, and it is left alone.
    """
    if loads * len(nodes) > MOST_WORK:
        raise PileError(
            f"{loads:,} loads on {len(nodes) - 1:,} elements are too many at once; "
            f"their product must be under {MOST_WORK:,}."
        )
    while True:
        state, shares = solve(nodes)
        error = float(shares.sum(axis=1).max())
        if tolerance is None or error <= tolerance:
            return state, error
        # An element's error falls as the square of the number of its parts, and the fewest
        # parts in all come from making that number go as the cube root of the error.
        weight = np.cbrt(shares.max(axis=0))
        counts = np.ceil(weight * math.sqrt(1.5 * weight.sum() / tolerance)).clip(1, 8)
        counts = np.minimum(counts, np.diff(nodes) // (0.01 * _SHORTEST * nodes[-1])).clip(1)
        room = min(_MOST_ADAPTED, MOST_WORK // loads) - len(counts)
        if (extra := (counts - 1).sum()) > room:
            counts = 1 + (counts - 1) * max(room, 0) // max(extra, 1)
        if counts.sum() < 1.02 * len(counts):
            if error > 0.005:
                check.warn(
                    f"The mesh may be {error:.1%} in error, because the springs change so "
                    "sharply. Set element= and see whether the answer changes."
                )
            return state, error
        nodes = _split(nodes, counts.astype(int))
