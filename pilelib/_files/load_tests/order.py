"""Whether the rows run forward in time."""

import re
from datetime import date
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pilelib._core import Array, Caution
from pilelib._files.load_tests import words
from pilelib._files.load_tests.header import Header
from pilelib._files.tables import numbers
from pilelib._files.tables.cells import Row, tidy

Order: TypeAlias = Literal["oldest-first", "newest-first"]

_DAY = 86_400  # s
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_CLOCK = re.compile(r"(\d{1,3}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?")
_DATE = re.compile(r"(\d{1,4})[-/.年 ](\d{1,2}|[a-z]{3})[-/.月 ](\d{1,4})")


class _Moment(NamedTuple):
    day: tuple[int, int, int] | None  # its three numbers in the order written
    seconds: float | None  # after midnight


def by_the_clock(header: Header, rows: list[Row], notes: list[str]) -> Order | None:
    """What the times say, if there are any. A row that is out of its place gets a caution."""
    time, wraps = _times(header, rows)
    if time is None or len(rows) < 2:
        return None
    steps = np.diff(time)
    if wraps:  # with no date, take the shorter way round the clock
        steps = (steps + _DAY / 2) % _DAY - _DAY / 2
    back, forward = steps < 0, steps > 0
    if back.sum() > 3 * forward.sum():
        return "newest-first"
    if wraps:  # a long step back is a night, or a clock of twelve hours
        back &= steps > -3 * 3600
    # Times that come again are counted from the start of each hold.
    if back.any() and np.unique(time).size == time.size:
        notes.append(
            Caution(
                "file",
                f"Time runs backward in row {rows[back.argmax() + 1].number}. The rows are "
                "read as they stand: sort them, if they are out of order.",
            )
        )
    return "oldest-first" if forward.any() else None


def _times(header: Header, rows: list[Row]) -> tuple[Array | None, bool]:
    """Each row's time, and whether it is only a time of day."""
    day = clock = elapsed = None
    readings = {*header.candidates["load"], *header.candidates["settlement"]}
    for index in range(len(rows[0].cells)):
        first = tidy(rows[0].at(index))
        if index in readings or not (any(_moment(first)) or words.is_clock(header.name(index))):
            continue
        texts = [tidy(row.at(index)) for row in rows]
        if all(map(numbers.is_number, texts)):
            elapsed = _elapsed(texts) if elapsed is None else elapsed
            continue
        moments = [_moment(text) for text in texts]
        if day is None and all(dates := _filled([moment.day for moment in moments])):
            day = _day_numbers([written for written in dates if written])
        if clock is None and None not in (seconds := [moment.seconds for moment in moments]):
            clock = np.array(seconds, dtype=float)
    if day is not None:
        return np.array(day) * float(_DAY) + (0 if clock is None else clock), False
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


def _moment(text: str) -> _Moment:
    day = seconds = None
    if found := _DATE.search(text := text[:60].lower()):
        month = _MONTHS.index(found[2]) + 1 if found[2] in _MONTHS else found[2]
        day = (int(found[1]), int(month), int(found[3])) if str(month).isdecimal() else None
    if found := _CLOCK.search(text):
        hour = int(found[1]) % 12 + 12 * (found[4] == "pm") if found[4] else int(found[1])
        seconds = 3600 * hour + 60 * int(found[2]) + float(found[3] or 0)
    return _Moment(day, seconds)


def _day_numbers(days: list[tuple[int, int, int]]) -> list[int] | None:
    """Of year-month-day, day-month-year and month-day-year, the one that spans least time."""
    readings = []
    for year, month, day in ((0, 1, 2), (2, 1, 0), (2, 0, 1)):
        try:
            readings.append([date(d[year], d[month], d[day]).toordinal() for d in days])
        except ValueError:
            continue
    return min(readings, key=lambda numbers: max(numbers) - min(numbers), default=None)
