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
        "kip": units.KIP, "lbf": units.KIP / 1000, "lb": units.KIP / 1000,
        "lbs": units.KIP / 1000,
    },
    "settlement": {
        "mm": units.MM, "cm": units.CM, "m": 1.0, "in": units.INCH, "inch": units.INCH,
        "inches": units.INCH,
    },
}  # fmt: skip

_ELSEWHERE = r"\btip\b|\btoe\b|\bbase\b|anchor|reaction|reference|先端|反力|アンカー|基準"
_NOT_A_READING = (
    r"time|date|\brate\b|incre|added|\bstep|stage|cycle|\bno\b|number|%|remark|comment|note|"
    r"\bratio|δ ?[sp]|時間|時刻|段階|速度|増分|増加|区間|備考|サイクル|" + _ELSEWHERE
)
_MEANINGS = {
    "load": (
        r"load|force|applied|荷重|載荷力|^[pq][o0]?\b",
        _NOT_A_READING + "|pressure|stress|design|target|planned|圧|計画|設計|予定",
    ),
    "settlement": (
        r"settl|\bsett\b|displ|\bdisp\b|deflec|movement|dial|gauge|gage|lvdt|沈下|変位|ダイヤル|"
        r"ゲージ|^(so|[swδ]|dg|[dg](?= ?\d)) ?\d*\b",
        _NOT_A_READING + r"|strain|pressure|load|resid|elastic|rebound|creep|\bnet\b|lateral|"
        r"horiz|残留|弾性|水平|ひずみ|荷重",
    ),
}
_HARMLESS = r"\bno\.? ?(?=\d)|end of (the )?(stage|step)|under load"
_JOINS_NEXT = (
    r"applied|pile|head|top|test|axial|vertical|total|mean|average|avg\.?|elapsed|dial|jack|"
    r"measured|cumulative"
)
_BRACKETS = re.compile(r"[(\[【](?:in )?(.{0,60}?)[)\]】]")
_MISTYPED = re.compile(r"[<>~≈+-]? ?[.,OolI]*\d[\d.,OolI]* ?[*?+!]*")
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
    words = re.sub(_HARMLESS, "", header.lower().replace("_", " "))
    wanted, unwanted = _MEANINGS[quantity]
    return bool(re.search(wanted, words)) and not re.search(unwanted, words)


def is_elsewhere(label: str) -> bool:
    """Whether a label names something other than the test pile's head."""
    return bool(re.search(_ELSEWHERE, label.lower()))


def sums_up(header: str) -> bool:
    """Whether a header beside a set of gauges is the settlement that was worked out from them."""
    pattern = r"mean|average|\bavg|\bave\b|平均|^(pile |head |杭頭)*(settlement|沈下量?)$"
    return bool(re.search(pattern, _without_unit(header)))


def _without_unit(header: str) -> str:
    words = _BRACKETS.sub(lambda m: "" if unit_named(m[1], "settlement") else f" {m[1]} ", header)
    return re.sub(r"[ /](mm|cm|in)$", "", words.lower().replace("_", " ").strip()).strip()


def are_gauges(headers: list[str]) -> bool:
    """Whether the headers differ only by an index, such as 1, 2 or A, B or north, south."""
    names = [_without_unit(header) for header in headers]
    index = r"\d+|[東西南北左右]|\b([a-d]|[ns][ew]?|[ew]|north|south|east|west|left|right)\b"
    stems = {re.sub(index, "", name).replace(" ", "") for name in names}
    # A number may also be a time, a depth or another pile.
    other = r"\d ?(min|h|sec|s\b|m\b|ft|分|時|秒)|(\bt?p|pile|杭)[ -]?(no\.? ?|#)?\d"
    numbers = {tuple(re.findall(r"\d+", name)) for name in names}
    in_fives = len(numbers) > 1 and all(n and int(n[-1][-1]) % 5 == 0 for n in numbers)
    differing = {m[0] if (m := re.search(other, name)) else "" for name in names}
    return len(stems) == len(differing) == 1 and len(set(names)) == len(names) > 1 and not in_fives


def is_scaled(header: str) -> bool:
    """Whether a header has a multiplier, as in 0.01 mm or ×10 kN."""
    pattern = r"(\bx|[×*/]) ?\d|\d[./]\d|\^|\d ?(mm|cm|kn|tf)\b"
    return bool(re.search(pattern, header.lower()))


def unit_named(text: str, quantity: str) -> str | None:
    return next((unit for unit in UNITS[quantity] if unit.lower() == text.lower()), None)


def unit_in(header: str, quantity: str) -> str | None:
    """The one unit that a header states. A scaled unit, such as 0.01 mm, is not understood."""
    if is_scaled(header):
        return None
    found = {unit_named(part.strip(" ."), quantity) for part in _BRACKETS.findall(header)} - {None}
    # Outside brackets, a single letter could be the name of a gauge.
    ending = re.search(r"(?:(?:[_/,:]|\bin) ?([a-zA-Z]+)|(?<![a-zA-Z])([a-zA-Z]{2,}))\.?$", header)
    if not found and ending and not re.search(r"(kn|mm|tf) ?/", header.lower()):
        return unit_named(ending[1] or ending[2], quantity)
    return found.pop() if len(found) == 1 else None


def join_words(words: list[str]) -> list[str]:
    """The headers in a row that has been cut at every space."""
    headers: list[str] = []
    for word in words[:1000]:  # a longer line is prose
        last = headers[-1].lower() if headers else ""
        belongs = (
            word[:1] in "(["
            or last.count("(") > last.count(")")
            or re.fullmatch(r"#?\d|[A-C]|(?i:cell|no\.\d)", word)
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


def is_reading(cell: Cell) -> bool:
    """Whether a cell is a number, or was meant for one, as 25O or >50 was."""
    return is_number(cell) or bool(_MISTYPED.fullmatch(tidy(cell)))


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
