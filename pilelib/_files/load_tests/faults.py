"""Refusing cells that cannot be read, with the remedy that loses least."""

import numpy as np

from pilelib._core import Caution
from pilelib._files.load_tests.body import Body, strays
from pilelib._files.load_tests.readings import Readings
from pilelib._files.tables.cells import listed, tidy
from pilelib._files.tables.numbers import is_number
from pilelib.errors import PileError


def refuse(body: Body, readings: Readings, skipped: set[int]) -> None:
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
