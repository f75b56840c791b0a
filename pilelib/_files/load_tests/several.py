"""Noticing that a table holds more than one test, and picking one.

A new pile and a new cycle of the same pile look alike: the load starts again from low down. So the
numbers say where a test might start, and the labels say whether one does.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from pilelib._core import Array, Caution
from pilelib._files.load_tests import words
from pilelib._files.load_tests.body import Body
from pilelib._files.load_tests.readings import Readings
from pilelib._files.load_tests.unit_names import QUANTITIES, in_header
from pilelib._files.tables.cells import tidy
from pilelib._files.tables.numbers import is_number
from pilelib.errors import PileError

Tests = dict[str, list[int]]  # the positions of each test's rows, by its name
ALL = "all"


def choose(body: Body, readings: Readings, test: str | int | None, notes: list[str]) -> list[int]:
    """The positions of the rows to read."""
    used = {column.index for column in readings.columns}
    load, moved = np.abs(readings.loads[0].values), np.abs(readings.gauges[0].values)
    everything = list(range(len(body.rows)))
    labelled = _by_column(body, used, load, moved) or _by_breaks(body, load, moved)
    tests, evidence = labelled or (_by_new_zero(load, moved), "The readings start again from zero")
    if test is None and len(tests) < 2:
        return everything
    choices = "; ".join(
        _offer(name, rows, body) for name, rows in itertools.islice(tests.items(), 60)
    )
    choices += f"; and so on for {len(tests)} in all" * (len(tests) > 60)
    if test is None and not labelled:
        notes.append(Caution("file", f"{evidence}. If these are separate tests, give {choices}."))
        return everything
    if test is None:
        raise PileError(
            f"{evidence}, so the table seems to hold {len(tests)} tests. Give {choices}; or "
            f"test={ALL!r} if they are cycles on one pile."
        )
    for name, rows in tests.items():
        if tidy(str(test)).lower() == name.lower():
            notes.append(f"This is test {name!r}, of {len(tests)} in the table.")
            return rows
    if test == ALL:
        return everything
    raise PileError(f"test is {test!r}. Give {choices}; or test={ALL!r}.")


def _offer(name: str, rows: list[int], body: Body) -> str:
    first, last = body.rows[rows[0]].number, body.rows[rows[-1]].number
    is_plain_number = name.isascii() and name.isdecimal() and not name.startswith("0")
    return f"test={name if is_plain_number else repr(name)} for rows {first} to {last}"


def _by_column(body: Body, used: set[int], load: Array, moved: Array) -> tuple[Tests, str] | None:
    """A column of labels, whatever it is called, each of which has a loading curve of its own."""
    only = None
    for index in range(max(len(body.header.names), len(body.rows[0].cells))):
        header = body.header.name(index)
        is_measured = any(words.names(header, q) or in_header(header, q) for q in QUANTITIES)
        is_a_label = words.is_a_pile(header) or not (is_measured or words.is_within_a_test(header))
        if index in used or not is_a_label:
            continue
        tests = _grouped(tidy(row.at(index)) for row in body.rows)
        evidence = f"Column {index + 1} ({header!r:.40}) changes"
        if words.is_a_pile(header) and not any(map(words.is_within_a_test, tests)):
            if len(tests) > 1:
                return tests, evidence
            only = tests, evidence
        elif 1 < len(tests) <= len(load) / 2 and _are_tests(tests, load, moved):
            return tests, evidence
    return only if only and not _by_breaks(body, load, moved) else None


def _grouped(labels: Iterator[str]) -> Tests:
    """A label that is written once holds until the next."""
    tests, current = defaultdict(list), "unnamed"
    for position, label in enumerate(labels):
        current = label or current
        tests[current].append(position)
    return dict(tests)


def _are_tests(tests: Tests, load: Array, moved: Array) -> bool:
    if any(map(words.is_within_a_test, tests)):
        return False
    curves = [rows for rows in tests.values() if _is_loaded_from_low(load[rows])]
    # Stages rise through separate ranges of load. Tests all pass through the same low ones.
    overlapping = sum(np.nanmin(load[rows]) < 0.6 * np.nanmax(load[curves[0]]) for rows in curves)
    if overlapping < max(2, 0.75 * len(tests)):
        return False
    if all(rows[-1] - rows[0] < len(rows) for rows in tests.values()):
        return True
    # Numbers that take turns may only count the readings of each hold. Those never go against
    # the load, as the readings of two piles in turn do.
    against = np.sign(np.diff(load)) * np.diff(moved) < -0.02 * np.nanmax(moved)
    return not all(map(is_number, tests)) or bool(against.sum() > 1)


def _is_loaded_from_low(load: Array) -> bool:
    """At its start, or at its end if the rows are newest first."""
    known = load[np.isfinite(load)]
    return known.size > 1 and bool(min(known[0], known[-1]) < 0.6 * known.max())


def _by_breaks(body: Body, load: Array, moved: Array) -> tuple[Tests, str] | None:
    """A repeated header or a line of text, after which the load starts again."""
    numbers = [row.number for row in body.rows]
    labels = defaultdict(list)
    for row in [*body.repeated_headers, *body.remarks]:
        said = " ".join(map(tidy, row.cells)) if row in body.remarks else ""
        labels[int(np.searchsorted(numbers, row.number))].append(said)
    breaks = sorted(position for position in labels if 0 < position < len(numbers))
    starts = [0]
    for position, end in zip(breaks, [*breaks[1:], len(numbers)], strict=False):
        is_cycle = any(map(words.is_within_a_test, labels[position]))
        last = position - 1
        springs_back = load[position] >= load[last] and moved[position] < 0.8 * moved[last]
        restarts = springs_back or _starts_again(load[starts[-1] : position], load[position:end])
        if restarts and not is_cycle:
            starts.append(position)
    if len(starts) < 2:
        return None
    return _between(starts, len(numbers)), f"The load starts again in row {numbers[starts[1]]}"


def _starts_again(before: Array, after: Array) -> bool:
    before, after = before[np.isfinite(before)], after[np.isfinite(after)]
    if before.size < 2 or after.size < 2:
        return False
    rises_from_low = after[0] < 0.6 * min(before.max(), after.max())
    both_fall = before[-1] < 0.6 * after[0] and before[0] == before.max() and after[0] > after[-1]
    return bool(rises_from_low or both_fall)


def _by_new_zero(load: Array, moved: Array) -> Tests:
    """With no label, the sign is a pile that has lost all its settlement, and is reloaded."""
    deepest_yet = np.fmax.accumulate(moved)
    at_zero = (moved[1:-1] == 0) & (moved[:-2] > 0) & (load[2:] > load[1:-1])
    restarts = 1 + np.flatnonzero(at_zero & (deepest_yet[1:-1] > 0.25 * deepest_yet[-1]))
    return _between([0, *restarts.tolist()], len(load))


def _between(starts: list[int], end: int) -> Tests:
    spans = itertools.pairwise([*starts, end])
    return {str(number): list(range(*span)) for number, span in enumerate(spans, 1)}
