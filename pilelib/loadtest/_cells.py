"""What a header means, and what number a cell holds."""

import re
import unicodedata

from pilelib import units
from pilelib.errors import PileError
from pilelib.loadtest._files import Cell

# "Ton" is missing on purpose: it has three sizes.
UNITS = {
    "load": {
        "kN": 1.0, "MN": units.MN, "N": 1e-3, "tf": units.TF, "t": units.TF,
        "tonne": units.TF, "tonnes": units.TF, "kgf": units.KGF, "kips": units.KIP,
        "kip": units.KIP, "lbf": units.KIP / 1000,
    },
    "settlement": {
        "mm": units.MM, "cm": units.CM, "m": 1.0, "in": units.INCH, "inch": units.INCH,
        "inches": units.INCH,
    },
}  # fmt: skip

_NOT_A_READING = (
    r"time|date|\brate\b|incre|\bstep|stage|cycle|\bno\b|number|%|remark|comment|note|ratio|"
    r"\btip\b|\btoe\b|\bbase\b|時間|時刻|段階|速度|増分|備考|先端|サイクル"
)
_MEANINGS = {
    "load": (r"load|force|荷重|載荷力|^[pq]\b", _NOT_A_READING + "|pressure|圧"),
    "settlement": (
        r"settl|displ|deflec|movement|dial|gauge|gage|lvdt|沈下|変位|ダイヤル|ゲージ|"
        r"^([swδ]|dg|[dg](?= ?\d)) ?\d*\b",
        _NOT_A_READING + r"|strain|pressure|load|resid|elastic|rebound|creep|\bnet\b|lateral|"
        r"horiz|reference|残留|弾性|水平|ひずみ|荷重",
    ),
}
_JOINS_NEXT = r"applied|pile|head|top|test|axial|vertical|total|mean|average|avg\.?|elapsed|dial"
_NUMBER = re.compile(r"([-+]?) ?([\d.,' ]*\d[.,]?)([eE][-+]?\d{1,3})? ?([a-zA-Z]*)")
_PLAIN = re.compile(r"-?[0-9]{1,9}(\.[0-9]+)?")
_SIGNS = str.maketrans("−–▲△’⁰¹²³⁴⁵⁶⁷⁸⁹", "----'" + "^" * 10)


def tidy(cell: Cell) -> str:
    """Plain characters for full-width ones, and single spaces."""
    if isinstance(cell, float):
        return f"{cell:g}"
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_SIGNS))
    return " ".join(cell.split())


def means(header: str, quantity: str) -> bool:
    words, (wanted, unwanted) = header.lower().replace("_", " "), _MEANINGS[quantity]
    return bool(re.search(wanted, words)) and not re.search(unwanted, words)


def is_mean(header: str) -> bool:
    return bool(re.search(r"mean|average|\bavg|\bave\b|平均", header.lower()))


def are_gauges(headers: list[str]) -> bool:
    """Whether the headers differ only by an index, such as 1, 2 or A, B or north, south."""
    index = (
        r"\(.*?\)|\[.*?\]|\d+|[東西南北左右]|"
        r"\b([a-d]|[ns][ew]?|[ew]|north|south|east|west|left|right)\b"
    )
    stems = {re.sub(index, "", h.lower().replace("_", " ")).replace(" ", "") for h in headers}
    unindexed = {re.sub(r"\(.*?\)|\[.*?\]", "", h) for h in headers}
    return len(stems) == 1 and len(unindexed) == len(headers)


def unit_named(text: str, quantity: str) -> str | None:
    return next((unit for unit in UNITS[quantity] if unit.lower() == text.lower()), None)


def unit_in(header: str, quantity: str) -> str | None:
    """The one unit that a header states. A scaled unit, such as 0.01 mm, is not understood."""
    if re.search(r"(\bx|[×*]) ?\d|\d[./]\d|\^|\d ?(mm|cm|kn|tf)\b", header.lower()):
        return None
    found = {
        unit_named(part.strip(" ."), quantity)
        for part in re.findall(r"[(\[【](?:in )?(.*?)[)\]】]", header)
    } - {None}
    # Outside brackets, a single letter could be the name of a gauge.
    ending = re.search(r"(?:(?:[_/,:]|\bin) ?([a-zA-Z]+)|(?<![a-zA-Z])([a-zA-Z]{2,}))\.?$", header)
    if not found and ending and not re.search(r"(kn|mm|tf) ?/", header.lower()):
        return unit_named(ending[1] or ending[2], quantity)
    return found.pop() if len(found) == 1 else None


def join_words(words: list[str]) -> list[str]:
    """The headers in a row that has been cut at every space."""
    headers: list[str] = []
    for word in words:
        last = headers[-1].lower() if headers else ""
        belongs = (
            word[:1] in "(["
            or last.count("(") > last.count(")")
            or re.fullmatch(r"#?\d|[A-C]", word)
            or any(unit_named(word, quantity) for quantity in UNITS)
            or re.fullmatch(_JOINS_NEXT, last.rpartition(" ")[2])
        )
        if headers and belongs:
            headers[-1] += f" {word}"
        elif word != "#":
            headers.append(word)
    return headers


def is_number(cell: Cell) -> bool:
    if isinstance(cell, float) or _PLAIN.fullmatch(cell):
        return True
    match = _NUMBER.fullmatch(tidy(cell))
    return bool(match and (not match[4] or any(unit_named(match[4], q) for q in UNITS)))


def decimal_mark(text: str, quantity: str) -> str | None:
    """The decimal mark that a number proves its file to use, or None if it proves nothing."""
    match = _NUMBER.fullmatch(text)
    marks = re.findall("[.,]", match[2]) if match else []
    if not match or not marks:
        return None
    last: str = marks[-1]
    if marks.count(last) > 1:
        return "." if last == "," else ","
    # No settlement runs to thousands, in any unit that we accept.
    could_group = quantity == "load" and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", match[2])
    return None if could_group and not match[3] else last


def number(text: str, mark: str | None) -> tuple[float, str]:
    """The value in a cell, and any unit written after it. A `PileError` says what is wrong."""
    if _PLAIN.fullmatch(text) and (mark == "." or "." not in text):  # most cells, quickly
        return float(text), ""
    if not (match := _NUMBER.fullmatch(text)):
        raise PileError("is not a number" if text else "is empty")
    sign, digits, power, unit = match.groups(default="")
    if mark is None and re.search("[.,]", digits):
        raise PileError("could have a decimal mark or a thousands mark; give decimal='.' or ','")
    whole, _, fraction = digits.partition(mark or ".")
    grouped = re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*", whole)
    if not grouped or (fraction and not fraction.isdecimal()):
        raise PileError(f"is not a number with the decimal mark {mark or '.'!r} (see decimal=)")
    value = float(f"{sign}{re.sub('[^0-9]', '', whole) or 0}.{fraction}{power}")
    if abs(value) > 1e15:
        raise PileError("is too large to be a reading")
    return value, unit
