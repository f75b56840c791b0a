"""Input checks whose messages name the quantity, its value and what is allowed."""

import math
from collections.abc import Collection, Iterable
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pilelib.errors import PileError

Array: TypeAlias = NDArray[np.floating[Any]]
Values: TypeAlias = float | Array  # a number for a number, an array for an array

_ROUND_OFF = 1e-12  # so that a depth written 2.7 + 9.9 is not beyond one written 12.6
_MOST_VALUES = 25_000_000  # in one array of a result, which is 200 MB
_MOST_SEARCHES = 100_000


def _amount(value: float, unit: str) -> str:
    return f"{value:g} {unit}".rstrip()


def number(name: str, value: object, unit: str = "") -> float:
    """One finite number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
        raise PileError(f"{name} is {value!r}; it must be a number{unit and ' in ' + unit}.")
    if not math.isfinite(value):
        raise PileError(f"{name} is {value}; it must be a finite number.")
    return float(value)


def positive(name: str, value: object, unit: str = "") -> float:
    checked = number(name, value, unit)
    if checked <= 0:
        raise PileError(f"{name} is {_amount(checked, unit)}; it must be greater than zero.")
    return checked


def between(name: str, value: object, low: float, high: float, unit: str = "") -> float:
    checked = number(name, value, unit)
    if not low - _ROUND_OFF * abs(low) <= checked <= high + _ROUND_OFF * abs(high):
        allowed = f"{low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
        raise PileError(f"{name} is {_amount(checked, unit)}; it must be {allowed}.")
    return float(min(max(checked, low), high))


def non_negative(name: str, value: object, unit: str = "") -> float:
    return between(name, value, 0, math.inf, unit)


def numbers(
    name: str, values: ArrayLike, unit: str = "", low: float = 0.0, high: float = math.inf
) -> Array:
    """A copy, as floats, of a number or an array of finite numbers from `low` to `high`."""
    if type(values) is float:  # the usual case, and ten times as quick
        return np.array(between(name, values, low, high, unit))
    try:
        array = np.asarray(values)
    except ValueError:  # rows of unequal length
        array = np.asarray(None)
    if array.dtype.kind not in "iuf" or array.size == 0:
        raise PileError(f"{name} is {values!r:.60}; it must be a number or an array of numbers.")
    for extreme in (array.min(), array.max()):
        between(name, float(extreme), low, high, unit)
    checked = array.astype(float)
    return np.clip(checked, low, high, out=checked)


def increasing(name: str, values: Array) -> None:
    for i in np.flatnonzero(np.diff(values) <= 0):
        raise PileError(f"{name} goes from {values[i]:g} to {values[i + 1]:g} m; it must increase.")


def loads_or_displacements(loads: Any, displacements: Any, farthest: float) -> Array:
    if (loads is None) == (displacements is None):
        raise PileError("Give either loads (kN) or displacements (m), and not both.")
    if loads is None:
        return numbers("displacement", displacements, "m", -farthest, farthest)
    return numbers("load", loads, "kN", low=-math.inf)


def profile_size(loads: Array, depths: Array) -> None:
    """Refuse, before any memory is taken, profiles that would not fit in it."""
    if loads.size * depths.size > _MOST_VALUES:
        raise PileError(
            f"{loads.size:,} loads at {depths.size:,} depths are too many at once; their product "
            f"must be under {_MOST_VALUES:,}. Give fewer loads, or fewer points in depth=."
        )


def searches(loads: Array) -> Array:
    """Loads that each need a search of their own, if they are not absurdly many."""
    if loads.size > _MOST_SEARCHES:
        raise PileError(
            f"{loads.size:,} loads are too many at once; give {_MOST_SEARCHES:,} at most."
        )
    return loads


def choice(name: str, value: object, allowed: Collection[str]) -> None:
    if not isinstance(value, str) or value not in allowed:
        raise PileError(f"{name} is {value!r}; it must be {' or '.join(map(repr, allowed))}.")


def instance(name: str, value: object, *kinds: type) -> None:
    if not isinstance(value, kinds):
        allowed = " or ".join(kind.__name__ for kind in kinds)
        raise PileError(f"{name} is {value!r:.60}; it must be a {allowed}.")


def plain(values: ArrayLike) -> Values:
    """A Python float where the caller gave one number, and an array otherwise."""
    array = np.asarray(values, dtype=float)
    return float(array) if array.ndim == 0 else array


def asking(message: str, argument: str, options: Iterable[str]) -> PileError:
    """An error that also lists the values that an argument may take, for a form to offer.

    If they come as a dict, it has a few words about each.
    """
    error = PileError(message)
    about = options if isinstance(options, dict) else {}
    vars(error)["_options"] = [(argument, option, about.get(option, "")) for option in options]
    return error
