"""Of all the columns that could be the load, or the settlement, the one that means the whole pile.

A candidate is set aside when the numbers show another to contain it: as its running total, as the
mean or the sum of several, or as the same thing in another unit. Each such step leaves a note. If
more than one is left, the user is asked.
"""

import itertools
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from pilelib._core import Caution
from pilelib._files.load_tests import candidates, columns, relations, words
from pilelib._files.load_tests.body import Body
from pilelib._files.load_tests.candidates import Candidate
from pilelib._files.load_tests.columns import Column
from pilelib._files.load_tests.header import is_reading
from pilelib._files.load_tests.unit_names import Quantity, Unit, says_ton
from pilelib.errors import PileError


def load(body: Body, mark: str | None, unit: Unit | None, notes: list[str]) -> list[Column]:
    """`unit` is the one that the user has named, if any."""
    contest = _Contest(body, "load", mark, notes)
    contest.by_pairs(candidates.running_total)
    contest.by_subsets()
    contest.by_pairs(candidates.reading_not_maximum)
    contest.by_pairs(candidates.total_of_equal_jacks)
    return contest.winner(unit)


def settlement(
    body: Body, mark: str | None, unit: Unit | None, sideways: bool, notes: list[str]
) -> list[Column]:
    """One column, or a set of gauges."""
    contest = _Contest(body, "settlement", mark, notes)
    contest.keep(
        lambda candidate: (words.direction(candidate.header) == "lateral") == sideways,
        "is not along the load",
    )
    contest.by_pairs(candidates.running_total)  # first for single gauges, then for their mean
    contest.by_pairs(candidates.zeroed)
    contest.gather_gauges(body.header.candidates["load"])
    contest.by_pairs(candidates.running_total)
    contest.by_pairs(candidates.zeroed)
    contest.by_pairs(candidates.mean_not_sum)
    contest.by_subsets()
    contest.by_pairs(candidates.reading_not_maximum)
    return contest.winner(unit)


def _entrants(body: Body, quantity: Quantity, mark: str | None) -> list[Candidate]:
    """The header's candidates, and the columns of numbers about which it says nothing."""
    header, sample = body.header, body.rows[:: len(body.rows) // 50 + 1]
    named = header.candidates[quantity]
    taken = {*header.candidates["load"], *header.candidates["settlement"]}
    silent = [
        index
        for index in range(max(len(row.cells) for row in sample))
        if index not in taken
        and not words.is_ruled_out(header.name(index), quantity)
        and 2 * sum(is_reading(row.at(index)) for row in sample) > len(sample)
    ]
    parsed = {index: columns.parse(body, index, quantity, mark) for index in [*named, *silent]}

    def is_rival(column: Column) -> bool:
        """A nameless column may be a second gauge under a merged header, unless it counts rows."""
        if column.index in named:
            return True
        is_nameless = not column.header and not relations.counts(column.values)
        is_nameless &= quantity == "settlement" or column.index - 1 in named
        return (is_nameless or words.says_whole(column.header)) and any(
            relations.alike(column.values, parsed[index].values) for index in named
        )

    return [Candidate([c], c.unit, is_rival(c)) for _, c in sorted(parsed.items())]


class _Contest:
    def __init__(self, body: Body, quantity: Quantity, mark: str | None, notes: list[str]) -> None:
        self._left, self._quantity, self._notes = _entrants(body, quantity, mark), quantity, notes

    @property
    def _rivals(self) -> list[Candidate]:
        return [candidate for candidate in self._left if candidate.is_rival]

    def by_pairs(self, contains: Callable[[Candidate, Candidate], str | None]) -> None:
        for whole, part in itertools.product(self._left, self._rivals):
            both_left = whole is not part and whole in self._left and part in self._left
            if both_left and (how := contains(whole, part)):
                self._set_aside([part], whole, how)

    def by_subsets(self) -> None:
        """A load that is the sum of others, or a settlement that is their mean."""
        how = "sum" if self._quantity == "load" else "mean"
        for whole in reversed(self._left):  # a total usually comes after its parts
            # One of a series, such as the reading at 10 minutes, may lie midway by chance.
            others = [r for r in self._rivals if words.stem(r.header) != words.stem(whole.header)]
            agrees = (
                relations.same
                if words.says_whole(whole.header)
                else relations.same_to_the_last_digit
            )
            for parts in relations.subsets(others) if whole in self._left else ():
                values = np.array([part.in_unit_of(whole) for part in parts])
                combined = np.abs(values).sum(axis=0) if how == "sum" else values.mean(axis=0)
                if agrees(whole.values, combined):
                    self._set_aside(parts, whole, f"is the {how} of")
                    break

    def gather_gauges(self, load_columns: list[int]) -> None:
        """Gauges on one pile have one name, and no load between them."""
        sets = defaultdict(list)
        for rival in self._rivals:
            loads_before = sum(index < rival.columns[0].index for index in load_columns)
            sets[words.stem(rival.header), loads_before].append(rival)
        for gauges in sets.values():
            if words.are_gauges([gauge.header for gauge in gauges]):
                mean = Candidate([gauge.columns[0] for gauge in gauges], _first_unit(gauges))
                self._left = [*(other for other in self._left if other not in gauges), mean]

    def keep(self, is_good: Callable[[Candidate], bool], fault: str) -> None:
        """Keep only the good rivals, if there are any."""
        bad = [rival for rival in self._rivals if not is_good(rival)]
        if len(bad) < len(self._rivals):
            self._left = [candidate for candidate in self._left if candidate not in bad]
            self._notes += [
                f"Not taken for the {self._quantity}: {rival} {fault}." for rival in bad
            ]

    def winner(self, wanted: Unit | None) -> list[Column]:
        self.by_pairs(candidates.in_a_known_unit)
        self.by_pairs(partial(candidates.same_readings, wanted=wanted))
        self.keep(lambda rival: relations.varies(rival.values), "does not change")
        if any(rival.unit and words.names(rival.header, self._quantity) for rival in self._rivals):
            self.keep(_has_a_claim, "has no unit")

        best, *others = sorted(self._rivals, key=lambda rival: len(rival.columns))
        if len(others) == 1 and candidates.roughly_sums_up(best, others[0]):
            self._notes.append(
                Caution(
                    "file",
                    f"The settlement is taken from {best}, which is not quite {others[0]}. "
                    f"For that mean, give {self._argument(others)}.",
                )
            )
        elif others:
            raise PileError(self._question())
        return [replace(column, unit=column.unit or best.unit) for column in best.columns]

    def _set_aside(self, parts: list[Candidate], whole: Candidate, how: str) -> None:
        whole.is_rival, whole.unit = True, _first_unit([whole, *parts])
        self._left = [candidate for candidate in self._left if candidate not in parts]
        said = f"{whole} {how} {', '.join(map(str, parts))}."
        self._notes.append(said[0].upper() + said[1:])

    def _question(self) -> str:
        choices = "; ".join(
            f"{self._argument([rival])} for {rival}, which reaches {rival.largest:g}"
            for rival in self._rivals
        )
        together = {
            "load": "to add them, if each carries a part of the load",
            "settlement": "for their mean, if all are gauges on this pile's head",
        }[self._quantity]
        return (
            f"Several columns could be the {self._quantity}, and their numbers do not say which. "
            f"Give {choices}; or {self._argument(self._rivals)} {together}."
        )

    def _argument(self, chosen: list[Candidate]) -> str:
        numbers = sorted(column.index + 1 for candidate in chosen for column in candidate.columns)
        return f"{self._quantity}_column={numbers if len(numbers) > 1 else numbers[0]}"


def _first_unit(among: list[Candidate]) -> Unit | None:
    return next((candidate.unit for candidate in among if candidate.unit), None)


def _has_a_claim(rival: Candidate) -> bool:
    """A "gauge" with no unit may be of anything. A total or a nameless column may share one."""
    header = rival.header
    return bool(rival.unit or not header or words.says_whole(header) or says_ton(header))
