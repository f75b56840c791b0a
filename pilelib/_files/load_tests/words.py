"""What the words of a header mean, in English, Japanese and Chinese."""

import re
from functools import lru_cache
from typing import Literal

from pilelib._files.load_tests import unit_names
from pilelib._files.load_tests.unit_names import QUANTITIES, Quantity

_NAMES: dict[Quantity, str] = {
    "load": r"load|force|applied|^[pqf][o0]?\b|荷重|載荷力|引抜き?力|水平力|荷载|荷載",
    "settlement": (
        r"settl|\bsett\b|displ|\bdisp\b|deflec|movement|uplift|heave|dial|gauge|gage|lvdt|"
        r"^(so|[swδ]|dg|[dg](?= ?\d)) ?\d*\b|沈下|変位|引抜き?量|ダイヤル|ゲージ|沉降|位移|上拔量"
    ),
}
# Such a column is never the reading at the pile's head, whatever its unit.
_ELSEWHERE = (
    r"\btip\b|\btoe\b|\bbase\b|\bshaft\b|anchor|reaction|reference|tell.?tale|"
    r"先端|反力|アンカー|基準"
)
_WORKED_OUT = r"incre|added|\bchange|\bdiff|\brate\b|\bratio|δ ?[a-z]|速度|増分|増加|区間|本级"
_NEVER: dict[Quantity, str] = {
    "load": rf"{_ELSEWHERE}|{_WORKED_OUT}|pressure|stress|design|target|planned|predict|"
    r"capacity|weight|圧|計画|設計|予定",
    "settlement": rf"{_ELSEWHERE}|{_WORKED_OUT}|strain|pressure|resid|elastic|rebound|creep|"
    r"\bnet\b|^(step|stage)|(per|this) (step|stage)|allow|limit|davisson|diameter|length|depth|"
    r"width|stroke|predict|calculated|theor|kriech|\bram\b|残留|弾性|ひずみ|杭径|杭長|深度",
}
# Such a column is not a reading, unless it has a reading's unit, as "Stage load (kN)" has.
_TIME = r"time|date|elapsed|clock|\bmin(ute)?s?\b|hour|\bday|時間|時刻|日時|日付|时间|历时|日期"
_STAGE = r"\bstep|stage|cycle|phase|\b(un|re)?loading\b|unload|reload|hold|段階|サイクル|除荷"
_REMARK = r"remark|comment|note|備考|备注"
_COUNT = r"\bno\b|number|index|\btemp"
_HARMLESS = r"\bno\.? ?(?=\d)|end of (the )?(stage|step)|under load"

_SIDEWAYS = r"lateral|horiz|水平"
_UPWARD = r"tension|tensile|pull( out)?|uplift|hebung|\bzug|引抜|引き抜|抗拔|上拔"
_INDEX = r"\d+|[東西南北左右]|\b([a-d]|[ns][ew]?|[ew]|north|south|east|west|left|right)\b"
_JOINS_NEXT = (
    r"applied|pile|head|top|test|axial|vertical|total|mean|average|avg\.?|elapsed|dial|jack|"
    r"measured|cumulative|lateral|horizontal|pull-out|stage|max"
)

# Whatever outside ASCII we would understand. Finding it tells a file's encoding.
EXPECTED = re.compile(
    "|".join(re.findall(r"[^\x00-\x7f]{2,}", f"{_NAMES}{_NEVER}{_TIME}{_STAGE}{_REMARK}"))
    + r"|\bδ\b|（\w+）|[㎜㎝０-９]|(?i:ｋｎ|ｍｍ)|\b(?:кН|мм)\b"
)


def _has(pattern: str, header: str) -> bool:
    return bool(re.search(pattern, re.sub(_HARMLESS, "", header[:200].lower().replace("_", " "))))


def names(header: str, quantity: Quantity) -> bool:
    return _has(_NAMES[quantity], header)


@lru_cache(maxsize=4096)
def could_be(header: str, quantity: Quantity) -> bool:
    """By its name or by its unit. This makes a column a candidate, and no more."""
    header = header[:200]
    if is_ruled_out(header, quantity):
        return False
    if unit := unit_names.in_header(header, quantity):
        return names(header, quantity) or unit.name not in ("m", "ft", "N")  # those are too common
    is_a_load_gauge = quantity == "settlement" and _has("load|force|jack|荷重", header)
    is_in_tons = quantity == "load" and unit_names.says_ton(header)
    return (names(header, quantity) or is_in_tons) and not is_a_load_gauge


def is_ruled_out(header: str, quantity: Quantity) -> bool:
    if _has(f"{_NEVER[quantity]}|{_REMARK}", header) or unit_names.is_of_something_else(header):
        return True
    if unit_names.in_header(header, quantity):
        return not names(header, quantity) and is_time(header)
    has_other_unit = any(unit_names.in_header(header, other) for other in QUANTITIES)
    return has_other_unit or _has(f"{_TIME}|{_STAGE}|{_COUNT}", header)


def is_elsewhere(label: str) -> bool:
    return _has(_ELSEWHERE, label)


def is_increment(header: str) -> bool:
    return _has(_WORKED_OUT, header)


def is_for_one_jack(header: str) -> bool:
    return _has(r"(per|each) (jack|ram|cell|cylinder)", header)


def is_clock(header: str) -> bool:
    """A time that runs through the test, and is not how long each load was held."""
    return is_time(header) and not _has("hold|duration|保持", header)


def is_time(header: str) -> bool:
    return _has(_TIME, header)


def is_remark(header: str) -> bool:
    return _has(_REMARK, header)


def is_within_a_test(label: str) -> bool:
    """Whether a label marks a part of one test, such as a cycle or a day."""
    return _has(f"{_TIME}|{_STAGE}|{_REMARK}|^(start|end|initial|final)$", label)


def is_a_pile(label: str) -> bool:
    return _has(
        r"^(test )?(pile|test|specimen|杭|試験杭?|桩) ?(no|id|name|number|ref|#|番?号|名|$)", label
    )


def says_whole(header: str) -> bool:
    return _has(
        r"total|\bsum|cumul|\bcum\b|accum|mean|average|\bave?g?\b|correct|合計|累|平均", header
    )


def says_largest(header: str) -> bool:
    return _has(r"\bmax|peak|最大", header)


def sums_up_gauges(header: str) -> bool:
    """Whether a header beside a set of gauges is the settlement that was worked out from them."""
    pattern = r"mean|average|\bave?g?\b|平均|^(pile |head |杭頭)*(settlement|沈下量?)$"
    return _has(pattern, unit_names.without_unit(header))


def direction(header: str) -> Literal["lateral", "tension"] | None:
    return "lateral" if _has(_SIDEWAYS, header) else "tension" if _has(_UPWARD, header) else None


def direction_in_title(title: str) -> Literal["lateral", "tension"] | None:
    """Only where it describes the test: a compression test may well mention its tension piles."""
    pattern = rf"({_SIDEWAYS}|{_UPWARD})[\w-]{{0,7}} ?(static |pile |load |loading )*"
    pattern += "(test|probe|versuch|試験|试验)"
    found = re.search(rf"{pattern}|(test type|type of test)\W+\w+", title[-2000:].lower())
    if not found:
        standard = re.search(r"astm d ?(3966|3689)", title.lower())
        return None if not standard else "lateral" if standard[1] == "3966" else "tension"
    return direction(found[0])


def stem(header: str) -> str:
    """What is left without the unit and an index, such as 1, A or north."""
    return re.sub(rf"{_INDEX}|\s", "", unit_names.without_unit(header))


def are_a_series(headers: list[str]) -> bool:
    """Whether the headers differ only by an index."""
    names = {unit_names.without_unit(header) for header in headers}
    return len(names) == len(headers) > 1 and len(set(map(stem, headers))) == 1


def are_gauges(headers: list[str]) -> bool:
    """A series of which we know the words. In another language they may be piles."""
    if not are_a_series(headers) or not _has(f"{_NAMES['settlement']}|reading", headers[0]):
        return False
    names = [unit_names.without_unit(header) for header in headers]
    # But the index may be a time, a depth, a cycle or another pile.
    other = r"\d ?(min|h|sec|s\b|m\b|ft|分|時|秒)"
    other += r"|\d ?[#号]? ?[杭桩]|(\bt?p|pile|test|cycle|杭|桩)[ -]?(no\.? ?|#)?(\d|[a-d]\b)"
    others = {found[0] if (found := re.search(other, name)) else "" for name in names}
    numbers = {tuple(re.findall(r"\d+", name)) for name in names}
    in_fives = len(numbers) > 1 and all(n and n[-1][-1] in "05" for n in numbers)
    return len(others) == 1 and not in_fives


def joined(words: list[str]) -> list[str]:
    """The headers in a row that has been cut at every space."""
    headers: list[str] = []
    for word in words[:1000]:  # a longer line is prose
        last = headers[-1].lower() if headers else ""
        belongs = (
            word[:1] in "(["
            or last.count("(") > last.count(")")
            or re.fullmatch(r"#?\d|[A-C]|(?i:cell|no\.\d)", word)
            or unit_names.is_unit(word)
            or re.fullmatch(_JOINS_NEXT, last.rpartition(" ")[2])
        )
        if headers and belongs:
            headers[-1] += f" {word}"
        elif word != "#":
            headers.append(word)
    return headers
