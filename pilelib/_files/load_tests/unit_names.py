"""The unit that a header states."""

import re
from typing import Literal, NamedTuple, TypeAlias

from pilelib.units import _sizes

Quantity: TypeAlias = Literal["load", "settlement"]
QUANTITIES: tuple[Quantity, ...] = ("load", "settlement")


class Unit(NamedTuple):
    name: str
    size: float  # in kN or m
    scale: float = 1.0  # the 0.01 of "0.01 mm", which `size` includes


# A bare "ton" is missing on purpose: it has three sizes.
_SIZES: dict[Quantity, dict[str, float]] = {
    "load": _sizes("kN", "MN", "N", "tf", "kgf", "kips", "lbf", "short ton", "long ton"),
    "settlement": _sizes("mm", "cm", "m", "in", "ft", "μm"),
}
_SPELLINGS = {
    "t": "tf", "mt": "tf", "te": "tf", "tonne": "tf", "metric ton": "tf", "tonf": "ton",
    "kg": "kgf", "kip": "kips", "lb": "lbf", "us ton": "short ton", "inch": "in", "inche": "in",
    "feet": "ft", "um": "μm", "トン": "tf", "кн": "kN", "мм": "mm",
}  # fmt: skip
AFTER_NUMBERS = {
    *"kn mn n tf t mt tonne tonnes ton tons kgf kip kips lb lbf lbs".split(),  # noqa: SIM905
    *"mm cm m in inch inches ft".split(),  # noqa: SIM905
}
BRACKETS = re.compile(r"[(\[【](?:in (?=\w))?(.{0,60}?)[)\]】]")
_SCALED = re.compile(r"[x×*]? ?(?:1/(\d+)|10\^(-?)\^?(\d)|(\d+(?:[.,]\d+)?)) ?(\D+)")
_MULTIPLIER = re.compile(r"(\bx|[×*/]) ?\d|\^|\d ?(mm|cm|kn|tf)\b")
_OTHER_UNIT = re.compile(
    r"bar|psi|ksi|[kmg]?pa|%.*|min|mins|h|hr|hrs|s|sec|°?c|°f|m?v|ma|hz|[μu]ε|deg|rad|.+/[a-z].*"
)


def every(quantity: Quantity) -> list[str]:
    return list(_SIZES[quantity])


def known(quantity: Quantity) -> str:
    return ", ".join(map(repr, every(quantity)))


def named(text: str, quantity: Quantity) -> Unit | None:
    """The unit that is the whole of `text`, such as "kN", "inches" or "1/100 mm"."""
    text = text.lower().replace("_", " ").replace("µ", "μ").strip(" .")
    if match := _SCALED.fullmatch(text):
        over, minus, power, factor, rest = match.groups()
        if over:
            scale = 1 / max(int(over), 1)
        else:
            scale = 10.0 ** int(minus + power) if power else float(factor.replace(",", "."))
        is_power_of_ten = f"{scale:e}".startswith("1.000000")
        unit = named(rest, quantity) if is_power_of_ten else None
        return unit and Unit(f"{scale:g} {unit.name}", scale * unit.size, scale)
    spellings = [text, text.removesuffix("s")] if len(text) > 2 else [text]
    for name, size in _SIZES[quantity].items():
        if any(_SPELLINGS.get(word, word).lower() == name.lower() for word in spellings):
            return Unit(name, size)
    return None


def is_unit(text: str) -> bool:
    return any(named(text, quantity) for quantity in QUANTITIES) or says_ton(f"({text})")


def in_header(header: str, quantity: Quantity) -> Unit | None:
    """The one unit in a header's brackets, or else at its end."""
    if has_loose_multiplier(header):
        return None
    found = {named(part, quantity) for part in BRACKETS.findall(header)} - {None}
    # Outside brackets, a single letter could be the name of a gauge.
    ending = re.search(r"(?:(?:[_/,:]|\bin) ?([a-zA-Z]+)|(?<![a-zA-Z])([a-zA-Z]{2,}))\.?$", header)
    if not found and ending and not re.search(r"(kn|mm|tf) ?/", header.lower()):
        return named(ending[1] or ending[2], quantity)
    return found.pop() if len(found) == 1 else None


def has_loose_multiplier(header: str) -> bool:
    """In "Settlement ×10 (mm)", is the unit ten times larger, or the number?"""
    outside = BRACKETS.sub(lambda match: "" if is_unit(match[1]) else match[0], header)
    return bool(_MULTIPLIER.search(outside.lower()))


def says_ton(header: str) -> bool:
    return bool(re.search(r"(?<![a-z])ton[sf]?(?![a-z])", header.lower()))


def is_of_something_else(header: str) -> bool:
    """Whether the header has a unit such as bar, minutes or mm/h."""
    parts = [*BRACKETS.findall(header), *re.findall(r"[_ ](bar|psi|[kM]Pa|%)$", header)]
    if any(is_unit(part) for part in parts):
        return False
    return any(_OTHER_UNIT.fullmatch(part.lower()) and not part.isupper() for part in parts) or (
        "%" in header
    )


def without_unit(header: str) -> str:
    """In lower case."""
    words = BRACKETS.sub(lambda match: "" if is_unit(match[1]) else f" {match[1]} ", header)
    return re.sub(r"[ /](mm|cm|in|kn|tf)$", "", " ".join(words.lower().replace("_", " ").split()))
