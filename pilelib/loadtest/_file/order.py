"""Whether the rows run forward in time."""

from typing import Literal, TypeAlias

import numpy as np

from pilelib._checks import Array
from pilelib._tables import numbers, times
from pilelib._tables.cells import Row, tidy
from pilelib.loadtest._file import words
from pilelib.loadtest._file.header import Header
from pilelib.loadtest._test import CAUTION

Order: TypeAlias = Literal["oldest-first", "newest-first"]


def by_the_clock(header: Header, rows: list[Row], notes: list[str]) -> Order | None:
    """What the times say, if there are any. A row that is out of its place gets a caution."""
    time, wraps = _times(header, rows)
    if time is None or len(rows) < 2:
        return None
    steps = np.diff(time)
    if wraps:  # with no date, take the shorter way round the clock
        steps = (steps + times.DAY / 2) % times.DAY - times.DAY / 2
    back, forward = steps < 0, steps > 0
    if back.sum() > 3 * forward.sum():
        return "newest-first"
    if wraps:  # a long step back is a night, or a clock of twelve hours
        back &= steps > -3 * 3600
    # Times that come again are counted from the start of each hold.
    if back.any() and np.unique(time).size == time.size:
        notes.append(
            f"{CAUTION}Time runs backward in row {rows[back.argmax() + 1].number}. The rows are "
            "read as they stand: sort them, if they are out of order."
        )
    return "oldest-first" if forward.any() else None


def _times(header: Header, rows: list[Row]) -> tuple[Array | None, bool]:
    """Each row's time, and whether it is only a time of day."""
    day = clock = elapsed = None
    readings = {*header.candidates["load"], *header.candidates["settlement"]}
    for index in range(len(rows[0].cells)):
        first = tidy(rows[0].at(index))
        if index in readings or not (
            any(times.moment(first)) or words.is_clock(header.name(index))
        ):
            continue
        texts = [tidy(row.at(index)) for row in rows]
        if all(map(numbers.is_number, texts)):
            elapsed = _elapsed(texts) if elapsed is None else elapsed
            continue
        moments = [times.moment(text) for text in texts]
        if day is None and all(dates := _filled([moment.day for moment in moments])):
            day = times.day_numbers([date for date in dates if date])
        if clock is None and None not in (seconds := [moment.seconds for moment in moments]):
            clock = np.array(seconds, dtype=float)
    if day is not None:
        return np.array(day) * float(times.DAY) + (0 if clock is None else clock), False
    return (elapsed, False) if clock is None else (clock, True)


def _filled(dates: list[tuple[int, int, int] | None]) -> list[tuple[int, int, int] | None]:
    """A date is often written only when it changes."""
    for i in range(1, len(dates)):
        dates[i] = dates[i] or dates[i - 1]
    return dates


def _elapsed(texts: list[str]) -> Array | None:
    try:
        return np.array([float(text.replace(",", ".")) for text in texts])
    except ValueError:
        return None
