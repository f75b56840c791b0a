"""The rows and the columns that have been chosen, on their way to being numbers with a unit."""

import re
from dataclasses import dataclass, replace
from typing import Self, TypeAlias

import numpy as np

from pilelib._core import Caution
from pilelib._core.check import asking
from pilelib._files.load_tests import unit_names
from pilelib._files.load_tests.body import Body, strays
from pilelib._files.load_tests.columns import Column, Fault
from pilelib._files.load_tests.unit_names import Quantity, Unit
from pilelib._files.tables.cells import Row, listed, tidy
from pilelib._files.tables.numbers import is_number
from pilelib.errors import PileError

Units: TypeAlias = dict[Quantity, Unit | None]  # that the user has named
_PLAIN_UNIT = {"load": "kN", "settlement": "mm"}
_DITTO = re.compile(r"-? ?(do|ditto)\.? ?-?|[〃\"″]|同上?", re.IGNORECASE)


@dataclass(frozen=True)
class Readings:
    rows: list[Row]
    loads: list[Column]  # to be added
    gauges: list[Column]  # to be averaged

    @property
    def columns(self) -> list[Column]:
        return [*self.loads, *self.gauges]

    def at(self, positions: list[int]) -> "Readings":
        return Readings(
            [self.rows[position] for position in positions],
            [column.at(positions) for column in self.loads],
            [column.at(positions) for column in self.gauges],
        )

    def with_units(self, given: Units) -> Self:
        loads = [_with_unit(column, "load", given["load"]) for column in self.loads]
        gauges = [_with_unit(column, "settlement", given["settlement"]) for column in self.gauges]
        return replace(self, loads=loads, gauges=gauges)

    def with_empty_loads(self, fill: bool, notes: list[str]) -> Self:
        """No load is written at the zero reading. With `fill`, none is written during a hold."""
        return replace(self, loads=[self._filled(column, fill, notes) for column in self.loads])

    def _filled(self, load: Column, fill: bool, notes: list[str]) -> Column:
        values, faults, copied = load.values.copy(), dict(load.faults), []
        if load.is_empty(0) and (fill or self.gauges[0].values[0] == 0):
            values[0] = 0
            del faults[0]
            notes.append(f"The empty load in row {self.rows[0].number} is taken as zero.")
        for position in sorted(faults):
            is_ditto = _DITTO.fullmatch(tidy(self.rows[position].at(load.index)))
            is_held = is_ditto or (fill and load.is_empty(position))
            if is_held and position > 0 and position - 1 not in faults:
                values[position] = values[position - 1]
                del faults[position]
                copied.append(self.rows[position].number)
        if copied:
            notes.append(f"The load is copied from above in {listed(copied)}.")
        return replace(load, values=values, faults=faults)


def _with_unit(column: Column, quantity: Quantity, given: Unit | None) -> Column:
    """The column with its unit settled. A value written in another unit becomes a fault."""
    unit = given or column.unit
    if unit is None:
        raise _ask_for_unit(column, quantity)
    known = column.values[np.isfinite(column.values)]
    if not given and unit.scale < 1 and (known * 2 % 1).any():
        plain = unit.name.partition(" ")[2]
        raise PileError(
            f"The values in {column} have decimals, so {unit.name} may be only the gauge's "
            f"precision. Give {quantity}_unit={plain!r} if they are in {plain}, or "
            f"{quantity}_unit={unit.name!r} if they count its divisions."
        )
    faults = {
        position: Fault(f"the value ends in {suffix!r}, but the unit is {unit.name}")
        for position, suffix in column.suffixes.items()
        if unit_names.named(suffix, quantity) != unit
        and not (given and unit_names.says_ton(suffix))
    }
    return replace(column, unit=unit, faults=column.faults | faults)


def _ask_for_unit(column: Column, quantity: Quantity) -> PileError:
    if quantity == "load" and unit_names.says_ton(
        " ".join([column.header, *column.suffixes.values()])
    ):
        return PileError(
            f"Which ton is {column} in? Give load_unit='short ton' for the US one (8.90 kN), "
            "load_unit='tf' for the metric one (9.81 kN), or load_unit='long ton' (9.96 kN)."
        )
    if unit_names.has_loose_multiplier(column.header):
        largest, plain = np.nanmax(np.abs(column.values), initial=0), _PLAIN_UNIT[quantity]
        return PileError(
            f"The header of {column} has a multiplier, which could be read two ways. Its largest "
            f"value is {largest:g}. If that means {largest:g} {plain}, give "
            f"{quantity}_unit={plain!r}. If not, write in {quantity}_unit= what a value of 1 "
            f"stands for, with a power of ten in front of the unit."
        )
    return asking(
        f"The {quantity} is in {column}, which has no unit that we know. Give {quantity}_unit= as "
        f"one of {unit_names.known(quantity)}.",
        f"{quantity}_unit",
        unit_names.every(quantity),
    )


def refuse_faults(body: Body, readings: Readings, skipped: set[int]) -> None:
    """Refuse the cells that cannot be read, with the remedy that loses least."""
    rows = readings.rows
    stray = list(strays(body, rows, min(column.index for column in readings.columns)))
    faults = [(number, said, False) for number, said in stray]
    for column in readings.columns:
        for position, fault in column.faults.items():
            number = rows[position].number
            faults.append((number, f"Row {number}, {column}: {fault.said}.", fault.needs_mark))
    if not faults:
        return
    _, first, needs_mark = min(faults, key=lambda fault: fault[0])
    if needs_mark:  # giving that mends them all
        raise PileError(first)
    bad_rows = sorted({number for number, *_ in faults})
    also = f" There are faults in {listed(bad_rows[1:])} too." if bad_rows[1:] else ""
    remedy = None if stray else _without_losing_a_row(readings)
    raise PileError(f"{first}{also} {remedy or _by_leaving_out(readings, bad_rows, skipped)}")


def doubt_last_row(readings: Readings) -> list[Caution]:
    """Words among numbered stages may name a last stage, or a limit that was never applied."""
    load, first, last = np.abs(readings.loads[0].values), readings.rows[0], readings.rows[-1]
    if load.size < 3 or load[-1] <= load[:-1].max():
        return []
    for column in range(min(column.index for column in readings.columns)):
        if is_number(first.at(column)) and tidy(last.at(column))[:1].isalpha():
            said = (
                f"The largest load is in row {last.number}, which says {last.at(column)!r:.40} "
                "where the rows above have a number. If it is no reading, give "
                f"skip_rows=[{last.number}]."
            )
            return [Caution("file", said)]
    return []


def _without_losing_a_row(readings: Readings) -> str | None:
    load_faults = [(load, position) for load in readings.loads for position in load.faults]
    if any(load.is_empty(0) for load in readings.loads):
        first = readings.rows[0].number
        return f"Write 0 there if it is the zero reading. If it is none, give skip_rows=[{first}]."
    if any(load.is_empty(position) for load, position in load_faults):
        return "If the load above still applies, give fill_loads=True. Otherwise write it in."
    live = [gauge.index + 1 for gauge in readings.gauges if not gauge.faults]
    if live and not load_faults:
        return (
            f"Mend it, or give settlement_column={live} for the gauges that were read throughout."
        )
    return None


def _by_leaving_out(readings: Readings, bad_rows: list[int], skipped: set[int]) -> str:
    if len(bad_rows) > 200 or len(bad_rows) == len(readings.rows):
        return "Mend the file, or see whether load_column= and settlement_column= should be others."
    is_bad = np.isin([row.number for row in readings.rows], bad_rows)
    load = np.abs(np.nan_to_num(readings.loads[0].values))
    # A load beside an unreadable settlement was real. One in a footer was not.
    was_real = np.isnan(readings.gauges[0].values)
    loses_top = load[was_real].max(initial=0) > load[~is_bad].max()
    warning = " That would lose the largest load." if loses_top else ""
    return f"Mend it, or leave it out with skip_rows={sorted({*skipped, *bad_rows})}.{warning}"
