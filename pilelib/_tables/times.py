"""What moment a cell names, as far as is needed to put rows in order."""

import re
from datetime import date
from typing import NamedTuple

DAY = 86_400  # s
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_CLOCK = re.compile(r"(\d{1,3}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?")
_DATE = re.compile(r"(\d{1,4})[-/.年 ](\d{1,2}|[a-z]{3})[-/.月 ](\d{1,4})")


class Moment(NamedTuple):
    day: tuple[int, int, int] | None  # its three numbers in the order written
    seconds: float | None  # after midnight


def moment(text: str) -> Moment:
    day = seconds = None
    if found := _DATE.search(text := text[:60].lower()):
        month = _MONTHS.index(found[2]) + 1 if found[2] in _MONTHS else found[2]
        day = (int(found[1]), int(month), int(found[3])) if str(month).isdecimal() else None
    if found := _CLOCK.search(text):
        hour = int(found[1]) % 12 + 12 * (found[4] == "pm") if found[4] else int(found[1])
        seconds = 3600 * hour + 60 * int(found[2]) + float(found[3] or 0)
    return Moment(day, seconds)


def day_numbers(days: list[tuple[int, int, int]]) -> list[int] | None:
    """Of year-month-day, day-month-year and month-day-year, the one that spans least time."""
    readings = []
    for year, month, day in ((0, 1, 2), (2, 1, 0), (2, 0, 1)):
        try:
            readings.append([date(d[year], d[month], d[day]).toordinal() for d in days])
        except ValueError:
            continue
    return min(readings, key=lambda numbers: max(numbers) - min(numbers), default=None)
