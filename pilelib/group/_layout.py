"""Where the piles stand."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import cdist

from pilelib import Borehole, Pile, PileError
from pilelib._core import Array, check, warn
from pilelib.borehole._slices import Slices

_MOST_PILES = 2500


def grid(rows: int, columns: int, spacing: float) -> Array:
    """Positions (m) about the origin: `rows` one behind another along x, each of `columns` piles.

    >>> grid(2, 1, 3.0).tolist()
    [[-1.5, 0.0], [1.5, 0.0]]
    """
    step, lines = check.positive("spacing", spacing, "m"), []
    for name, count in (("rows", rows), ("columns", columns)):
        if check.between(name, count, 1, 200) % 1:
            raise PileError(f"{name} is {count}; it must be a whole number.")
        lines.append(step * (np.arange(count) - (count - 1) / 2))
    return np.array([(x, y) for x in lines[0] for y in lines[1]])


def checked(pile: Pile, positions: ArrayLike) -> tuple[Array, Array]:
    """The positions, and the distance between each pair. A pile is infinitely far from itself."""
    check.instance("pile", pile, Pile)
    xy = check.numbers("positions", positions, "m", low=-math.inf)
    if xy.ndim != 2 or xy.shape[1] != 2 or len(xy) > _MOST_PILES:
        raise PileError(
            f"positions has shape {xy.shape}; it must list (x, y) for 1 to {_MOST_PILES:,} piles."
        )
    distance = cdist(xy, xy)
    np.fill_diagonal(distance, np.inf)
    clear = cdist(xy, xy, "chebyshev" if pile.shape == "square" else "euclidean")
    np.fill_diagonal(clear, np.inf)
    if clear.min() < pile.diameter * (1 - 1e-9):
        i, j = np.unravel_index(clear.argmin(), clear.shape)
        raise PileError(
            f"Piles {i + 1} and {j + 1} overlap: their centres are {distance[i, j]:.3g} m apart, "
            f"and each is {pile.diameter:g} m wide."
        )
    if len(xy) > 1 and distance.min() > 200 * pile.diameter:
        warn(
            "unit", f"The nearest piles are {distance.min():,.0f} m apart. Positions are in metres."
        )
    return xy, distance


def plan(pile: Pile, xy: Array) -> tuple[float, float]:
    """The short and the long side of the least rectangle around the piles, however it is turned."""
    angle = np.radians(np.arange(0, 90, 0.25))
    x, y = xy[:, :1], xy[:, 1:]  # a row for each pile, and below a column for each angle
    cos, sin = np.cos(angle), np.sin(angle)
    along = np.ptp(x * cos + y * sin, axis=0) + pile.diameter
    across = np.ptp(y * cos - x * sin, axis=0) + pile.diameter
    best = np.argmin(along * across)
    B, W = sorted([float(along[best]), float(across[best])])
    return B, W


def reaching(pile: Pile, log: Borehole) -> Slices:
    """The ground of a log that reaches the tips."""
    check.instance("log", log, Borehole)
    if pile.length > log.bottom + 1e-9:
        raise PileError(
            f"The pile is {pile.length:g} m long, but the log ends at {log.bottom:g} m."
        )
    return log._slices


def footprint(pile: Pile, positions: ArrayLike) -> tuple[float, float, int]:
    """`plan`, and the number of piles, with a caution if that is a poor picture of them."""
    xy, distance = checked(pile, positions)
    B, W = plan(pile, xy)
    if len(xy) > 1 and 1.5 * len(xy) * min(distance.min(), 6 * pile.diameter) ** 2 < B * W:
        said = "The piles fill little of the rectangle around them, and may not act as one."
        warn("range", f"{said} Try each cluster, and one pile, by itself.")
    return B, W, len(xy)


def parts(pile: Pile, xy: Array, loads: Array) -> Iterator[tuple[Array, float]]:
    """The positions and load of the whole group, and of each part that is more heavily loaded.

    `loads` has a row for each way in which the piles may share their load. The parts are the piles
    that share its sign, and the most loaded circle of piles at each of several sizes.
    """
    distance = cdist(xy, xy)
    radii = np.append(0, pile.diameter * 1.5 ** np.arange(2, 20))
    circles = [distance <= r for r in radii[radii < distance.max()]]
    most: dict[tuple[int, ...], float] = {}  # the largest load on each set of piles
    for P in np.unique(loads, axis=0):
        for chosen in (np.ones(len(xy), bool), P > 0, *(c[(c @ P).argmax()] for c in circles)):
            piles = tuple(np.flatnonzero(chosen).tolist())
            most[piles] = max(float(P[chosen].sum()), most.get(piles, 0))

    def pressure(load: float, size: tuple[float, float]) -> float:
        return load / ((size[0] + 2 * pile.diameter) * (size[1] + 2 * pile.diameter))

    whole, seen = most.pop(tuple(range(len(xy)))), set()
    if whole > 1e-6:
        yield xy, whole
    least = max(1.05 * pressure(whole, plan(pile, xy)), 1e-6)
    for piles in sorted((p for p in most if most[p] > 0), key=lambda p: -most[p]):
        B, W = plan(pile, xy[list(piles)])
        if (size := (round(B, 3), round(W, 3))) not in seen and pressure(most[piles], size) > least:
            yield xy[list(piles)], most[piles]
        seen.add(size)


def centred(pile: Pile, xy: Array) -> Array:
    """About the centroid. Piles within a quarter of a diameter of a line along x are put on it."""
    is_a_line = np.ptp(xy[:, 1]) < pile.diameter / 4
    return np.asarray((xy - xy.mean(axis=0)) * (1, not is_a_line)).round(9)
