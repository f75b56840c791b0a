"""What number a cell holds, with a decimal point or a decimal comma."""

import re
from collections.abc import Container

from pilelib._files.tables.cells import Cell, tidy

_PLAIN = re.compile(r"-?[0-9]{1,9}(\.[0-9]+)?")
_NUMBER = re.compile(r"([-+]?) ?([\d.,' ]{0,40}\d[.,]?)([eE][-+]?\d{1,3})? ?([a-zA-Z]*)")
_MISTYPED = re.compile(r"[<>~≈+-]? ?[.,OolI]{0,9}\d[\d.,OolI]{0,40} ?[*?+!]*")  # 25O, >50, 12.5*
_FAILED_FORMULA = re.compile(r"#(N/A|[A-Z/0]+[!?])|#{3,}|=[^=]+")


class NotANumber(Exception):
    """Its text completes a sentence about the cell."""


class NoDecimalMark(NotANumber):
    """It could be a number, if the file's decimal mark were known."""


def is_number(cell: Cell, units: Container[str] = ()) -> bool:
    """`units`, in lower case, may follow the digits."""
    if isinstance(cell, float) or _PLAIN.fullmatch(cell):
        return True
    match = _NUMBER.fullmatch(tidy(cell))
    return bool(match and (not match[4] or match[4].lower() in units))


def is_meant_as_number(cell: Cell, units: Container[str] = ()) -> bool:
    """Such a cell must be read or refused. It must never be passed over as a remark."""
    if is_number(cell, units):
        return True
    return bool(_MISTYPED.fullmatch(text := tidy(cell)) or _FAILED_FORMULA.fullmatch(text))


def decimal_mark(text: str, may_be_thousands: bool) -> str | None:
    """The mark that this number proves its file to use, or None if it proves nothing."""
    match = _NUMBER.fullmatch(text)
    marks: list[str] = re.findall("[.,]", match[2]) if match else []
    if not match or not marks:
        return None
    if marks.count(marks[-1]) > 1:  # only a thousands mark can come twice
        return "." if marks[-1] == "," else ","
    could_group = may_be_thousands and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", match[2])
    return None if could_group and not match[3] else marks[-1]


def number(text: str, mark: str | None, may_be_thousands: bool) -> tuple[float, str]:
    """The value in a tidy cell, and any unit written after it."""
    if _PLAIN.fullmatch(text) and (mark == "." or "." not in text):  # most cells, quickly
        return float(text), ""
    if not (match := _NUMBER.fullmatch(text)):
        raise NotANumber("is not a number" if text else "is empty")
    sign, digits, power, unit = match.groups(default="")
    if mark is None and re.search("[.,]", digits):
        raise NoDecimalMark(
            "could have a decimal mark or a thousands mark; give decimal='.' or decimal=','"
        )
    whole, _, fraction = digits.partition(mark or ".")
    grouped = re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*", whole)
    other_mark = decimal_mark(text, may_be_thousands) not in (None, mark)
    if not grouped or (fraction and not fraction.isdecimal()) or other_mark:
        raise NotANumber(f"is not a number with the decimal mark {mark or '.'!r} (see decimal=)")
    value = float(f"{sign}{re.sub('[^0-9]', '', whole) or 0}.{fraction}{power}")
    if abs(value) > 1e15:
        raise NotANumber("is too large")
    return value, unit
