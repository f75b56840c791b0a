"""A column that could be the load or the settlement, and the ways in which one contains another.

Each rule takes two candidates. If the first makes the second needless, it says how, in words.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pilelib._core import Array
from pilelib._files.load_tests import relations, words
from pilelib._files.load_tests.columns import Column
from pilelib._files.load_tests.unit_names import Unit


@dataclass(eq=False)
class Candidate:
    """One column, or a set of gauges that stands for its mean."""

    columns: list[Column]
    unit: Unit | None
    is_rival: bool = True  # if not, its header says nothing, and only its numbers can make it one

    @cached_property
    def values(self) -> Array:
        each = [column.values * _ratio(column.unit, self.unit) for column in self.columns]
        return np.asarray(np.mean(each, axis=0))

    @property
    def header(self) -> str:
        return self.columns[0].header

    @property
    def largest(self) -> float:
        return float(np.abs(np.nan_to_num(self.values)).max())

    def in_unit_of(self, other: "Candidate") -> Array:
        return self.values * _ratio(self.unit, other.unit)

    def __str__(self) -> str:
        return "the mean of " * (len(self.columns) > 1) + ", ".join(map(str, self.columns))


def _ratio(unit: Unit | None, other: Unit | None) -> float:
    """With a unit unknown, values are compared as they are written."""
    return unit.size / other.size if unit and other else 1.0


def running_total(total: Candidate, increments: Candidate) -> str | None:
    holds = relations.is_running_total(total.values, increments.in_unit_of(total))
    return "is the running total of" if holds else None


def zeroed(settlement: Candidate, dial: Candidate) -> str | None:
    raw = dial.in_unit_of(settlement)
    if words.are_a_series([settlement.header, dial.header]) or relations.same(
        settlement.values, raw
    ):
        return None
    holds = (settlement.values == 0).any() and relations.same_changes(settlement.values, raw)
    return "is the change in" if holds else None


def mean_not_sum(gauges: Candidate, total: Candidate) -> str | None:
    count = len(gauges.columns)
    holds = count > 1 and relations.same(count * gauges.values, total.in_unit_of(gauges))
    return "is used in place of their sum," if holds else None


def reading_not_maximum(reading: Candidate, maximum: Candidate) -> str | None:
    if not words.says_largest(maximum.header) or words.says_largest(reading.header):
        return None
    holds = reading.is_rival and relations.bounds(maximum.in_unit_of(reading), reading.values)
    return "is used in place of its maximum," if holds else None


def total_of_equal_jacks(total: Candidate, one_jack: Candidate) -> str | None:
    jacks = relations.multiple(total.values, one_jack.in_unit_of(total))
    holds = words.says_whole(total.header) and any(abs(jacks - n) < 0.02 for n in range(2, 9))
    return f"is {jacks:.0f} times" if holds else None


def in_a_known_unit(known: Candidate, unknown: Candidate) -> str | None:
    """Such as kN beside "tons", or mm beside a dial's divisions."""
    if not known.unit or unknown.unit or not unknown.header:
        return None
    if words.are_a_series([known.header, unknown.header]) or words.says_whole(unknown.header):
        return None
    return "is in proportion to" if relations.multiple(known.values, unknown.values) else None


def same_readings(kept: Candidate, twin: Candidate, wanted: Unit | None) -> str | None:
    if words.are_a_series([kept.header, twin.header]):  # two load cells may each carry half
        return None
    if _preference(kept, wanted) < _preference(twin, wanted):
        return None
    within = relations.AGREE if kept.unit == twin.unit else 0.025  # some take 1 tf as 10 kN
    return "agrees with" if relations.same(kept.values, twin.in_unit_of(kept), within) else None


def _preference(candidate: Candidate, wanted: Unit | None) -> tuple[bool, ...]:
    unit = candidate.unit
    return (
        candidate.is_rival,
        unit is not None,
        unit == wanted,
        not any(column.faults for column in candidate.columns),
        len(candidate.columns) == 1 and words.sums_up_gauges(candidate.header),
        unit is not None and unit.name in ("kN", "mm"),
    )


def roughly_sums_up(summary: Candidate, gauges: Candidate) -> bool:
    """The engineer's own mean may hold a correction. But it cannot be far from the gauges'."""
    return (
        len(summary.columns) == 1 < len(gauges.columns)
        and words.sums_up_gauges(summary.header)
        and relations.same_changes(summary.values, gauges.in_unit_of(summary), within=0.2)
    )
