"""From the chosen columns to one load and one settlement, in kN and m, positive along the test."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np

from pilelib._core import Array, Caution, check
from pilelib._files.load_tests import words
from pilelib._files.load_tests.columns import Column
from pilelib._files.load_tests.unit_names import Quantity
from pilelib.errors import PileError

Zero: TypeAlias = Literal["first"] | float | Sequence[float] | None


def total_load(loads: list[Column], notes: list[str]) -> Array:
    _describe("load", "sum", loads, notes)
    each = np.array([load.values * load.size for load in loads])
    return np.asarray(_positive("load", loads, each, notes).sum(axis=0))


def mean_settlement(gauges: list[Column], zero: Zero, notes: list[str]) -> Array:
    _describe("settlement", "mean", gauges, notes)
    starts = zip(gauges, _zeros(zero, gauges, notes), strict=True)
    each = np.array([(gauge.values - start) * gauge.size for gauge, start in starts])
    each = _positive("settlement", gauges, each, notes)
    _doubt_stuck_gauges(gauges, each, notes)
    return np.asarray(each.mean(axis=0))


def _describe(quantity: Quantity, how: str, chosen: list[Column], notes: list[str]) -> None:
    each = ", ".join(f"{column} in {column.unit and column.unit.name}" for column in chosen)
    notes.append(f"The {quantity} is {f'the {how} of ' if chosen[1:] else ''}{each}.")
    for column in chosen:
        if words.is_increment(column.header):
            notes.append(
                Caution(
                    "file",
                    f"By its name, {column} holds increments, and they are not added up. Put "
                    "their running total in the file, and read that.",
                )
            )
        if not chosen[1:] and words.is_for_one_jack(column.header):
            notes.append(Caution("file", f"By its name, {column} is one jack's share of the load."))


def _zeros(zero: Zero, gauges: list[Column], notes: list[str]) -> list[float]:
    if zero is None:
        return [0.0] * len(gauges)
    if isinstance(zero, str):
        check.choice("zero (unless it is a number)", zero, ("first",))
        zeros = [float(gauge.values[0]) for gauge in gauges]
    else:
        zeros = check.numbers("zero", zero, low=-np.inf).ravel().tolist()
        zeros *= len(gauges) if len(zeros) == 1 else 1
    if len(zeros) != len(gauges):
        raise PileError(
            f"zero has {len(zeros)} values, for {len(gauges)} gauges. Give one for each."
        )
    notes.append(f"The gauges are counted from {', '.join(f'{value:g}' for value in zeros)}.")
    return zeros


def _positive(quantity: Quantity, chosen: list[Column], each: Array, notes: list[str]) -> Array:
    """`each` has a row for each column."""
    is_negative = -each.min(axis=1) > each.max(axis=1)
    if not is_negative.any():
        return each
    if not is_negative[each.any(axis=1)].all():
        negative = ", ".join(str(chosen[i]) for i in np.flatnonzero(is_negative))
        lowest = chosen[int(is_negative.argmax())].values.min()
        rest = [chosen[i].index + 1 for i in np.flatnonzero(~is_negative)]
        raise PileError(
            f"The {quantity} goes down to {lowest:g} in {negative} alone, so the columns have "
            f"opposite signs. If that is a logger's error code, mend it in the file, or give "
            f"{quantity}_column={rest}."
        )
    notes.append(f"The {quantity} was negative in the file, and its sign has been changed.")
    return np.asarray(0.0 - each)


def _doubt_stuck_gauges(gauges: list[Column], each: Array, notes: list[str]) -> None:
    travel, steps = np.ptp(each, axis=1), np.abs(np.diff(each, axis=1))
    is_slow = travel < 0.5 * travel.max()
    # One that has run out of travel stands still while the others go on.
    missed = np.where(steps == 0, steps.max(axis=0), 0).sum(axis=1)
    has_stopped = (missed > 0.2 * travel.max()) & (travel < 0.8 * travel.max())
    if (is_stuck := is_slow | has_stopped).any():
        stuck = ", ".join(str(gauges[i]) for i in np.flatnonzero(is_stuck))
        live = [gauges[i].index + 1 for i in np.flatnonzero(~is_stuck)]
        notes.append(
            Caution(
                "file",
                f"The gauge in {stuck} moves much less than the rest, and may be stuck. To "
                f"leave it out, give settlement_column={live}.",
            )
        )
