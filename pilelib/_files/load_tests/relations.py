"""How the numbers in two or more columns relate. Rows with an unreadable cell are passed over."""

import itertools
from collections.abc import Iterator
from typing import TypeVar

import numpy as np

from pilelib._core import Array

Item = TypeVar("Item")

AGREE = 0.01  # of the largest value; a sheet's own sums and means are rounded
_MOST_PARTS = 8  # with more columns there are too many subsets, and only the whole set is tried


def _shared(*columns: Array) -> Array:
    table = np.array(columns)
    return table[:, np.isfinite(table).all(axis=0)]


def _agree(a: Array, b: Array, within: float) -> bool:
    """In size: one column may well count down, or be negative."""
    allowed = within * np.abs(a).max()
    return bool(min(np.abs(a - b).max(), np.abs(a + b).max()) <= allowed and allowed > 0)


def varies(values: Array) -> bool:
    (known,) = _shared(values)
    return known.size > 1 and bool(np.ptp(known) > 0)


def counts(values: Array) -> bool:
    return values.size > 2 and bool((np.diff(values) == 1).all())


def same(a: Array, b: Array, within: float = AGREE) -> bool:
    a, b = _shared(a, b)
    return a.size > 1 and _agree(a, b, within)


def same_to_the_last_digit(a: Array, b: Array) -> bool:
    """As when `a` is `b` rounded."""
    a, b = _shared(a, b)
    return same(a, b) and _agree(a, b, 0.51 * _rounding(a) / np.abs(a).max())


def same_changes(a: Array, b: Array, within: float = AGREE) -> bool:
    """The same but for where they start, as a raw dial reading and its settlement are."""
    a, b = _shared(a, b)
    return a.size > 2 and _agree(a - a[0], b - b[0], within)


def multiple(a: Array, b: Array) -> float:
    """The factor k, in size, if a = k·b. Otherwise zero."""
    a, b = _shared(a, b)
    factor = float(abs(a @ b) / (b @ b)) if a.size > 2 and b.any() else 0.0
    return factor if factor and _agree(a, factor * b, AGREE) else 0.0


def alike(a: Array, b: Array) -> bool:
    """Whether they rise together, to sizes within a factor of three."""
    a, b = _shared(a, b)
    if not varies(a) or not varies(b):
        return len(a) == 1  # too little to tell
    return bool(abs(np.corrcoef(a, b)[0, 1]) > 0.9 and 1 / 3 < np.ptp(a) / np.ptp(b) < 3)


def bounds(maximum: Array, values: Array) -> bool:
    """Whether the values stay under the maximum, and come near it. Increments would not."""
    maximum, values = np.abs(_shared(maximum, values))
    if values.size < 2:
        return False
    return bool((values <= (1 + AGREE) * maximum).all() and values.max() > 0.8 * maximum.max())


def is_running_total(total: Array, part: Array) -> bool:
    """Whether `part` is what `total` has gained since the last row, or the last stage."""
    total, part = _shared(total, part)
    if total.size < 3 or np.abs(part).max() > np.abs(total).max() or same(total, part):
        return False
    allowed = min(1.01 * max(_rounding(total), _rounding(part)), AGREE * np.abs(total).max())
    total = total * np.sign(total.sum() * part.sum() or 1)
    return _adds_up(total, part, allowed) or _adds_up(total[::-1], part[::-1], allowed)


def _adds_up(total: Array, part: Array, allowed: float) -> bool:
    start, restarts = total[0] - part[0], 0  # the total from which the part is being counted
    for before, now, gained in zip(total, total[1:], part[1:], strict=False):
        if abs(now - start - gained) <= allowed:
            continue
        if abs(now - before - gained) <= allowed:
            start, restarts = before, restarts + 1
        elif abs(now - before + gained) <= allowed:  # a rebound, written with no sign
            start = before
        elif abs(now - gained) <= allowed:  # another test begins
            start = 0
        else:
            return False
    return restarts > 0


def _rounding(values: Array) -> float:
    """The last decimal place in use."""
    places = (n for n in range(6) if np.allclose(values, values.round(n), rtol=1e-9, atol=0))
    return float(10.0 ** -next(places, 6))


def subsets(items: list[Item]) -> Iterator[list[Item]]:
    """Of two or more, the largest first."""
    for size in range(len(items), 1, -1) if len(items) <= _MOST_PARTS else [len(items)]:
        yield from map(list, itertools.combinations(items, size))
