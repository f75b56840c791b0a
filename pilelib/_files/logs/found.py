"""What each reader finds in a file, before any of it is judged."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from pilelib._core import Array, Caution
from pilelib._core.check import asking
from pilelib._files.tables.cells import Row, tidy
from pilelib._files.tables.origin import Origin
from pilelib.errors import PileError

TAKE_CARE = "Take care: "  # how a remark that is a caution is shown
WORDS = re.compile(
    "depth|soil|clay|sand|bodenart|auffüllung|argila|m[²³]|深度|土質|粘土|砂|シルト|ボーリング",
    re.IGNORECASE,
)


class Assumed(str):
    """A remark on a choice that the reader made. It is told on a sheet's first page."""


class Described(NamedTuple):
    top: float
    bottom: float
    description: str
    measured: dict[str, float]
    place: str = ""  # in the file
    codes: tuple[str, ...] = ()  # what else the file says of its soil, in words
    name: str | None = None  # to be shown, if that is not the description


class Blows(NamedTuple):
    depth: float
    N: float
    refused: bool
    energy_ratio: float | None = None


@dataclass
class Found:
    name: str = ""
    strata: list[Described] = field(default_factory=list)
    tests: list[Blows] = field(default_factory=list)
    strengths: list[tuple[float, float]] = field(default_factory=list)  # depth and qu
    water: list[float] = field(default_factory=list)  # each level that was read
    stated_water: float | str | None = None  # a depth or "dry", where the file settles it
    cone: tuple[Array, Array, Array] | None = None  # depth, qc and fs, in m and kPa
    energy_ratio: float | None = None
    tilt: float = 0.0  # of the hole, in degrees from straight down
    remarks: list[str] = field(default_factory=list)
    unread: str = ""  # a sentence that names the columns not used
    above: list[Row] = field(default_factory=list)  # what the file says of itself
    separator: str = ""
    origins: list[Origin] = field(default_factory=list)

    def doubt(self, sentence: str, *depths: tuple[float, float]) -> None:
        """A remark that must not be missed."""
        self.remarks.append(Caution("file", TAKE_CARE + sentence, depths))

    def assume(self, sentence: str) -> None:
        self.remarks.append(Assumed(sentence))


def number(text: str | None, what: str) -> float | None:
    """None for an empty field."""
    if not (text := tidy(text or "")):
        return None
    if (value := number_if_any(text)) is None:
        raise PileError(f"{what} is {text!r:.40}, which is not a number. Mend it in the file.")
    return value


def number_if_any(text: str) -> float | None:
    """For a field that may hold a word instead, such as "Dry"."""
    is_number = re.fullmatch(r"[-+]?(\d{1,9}\.?\d*|\.\d+)([eE][-+]?0?\d\d?)?", text := tidy(text))
    return float(text) if is_number else None


def required(text: str | None, what: str) -> float:
    if (value := number(text, what)) is None:
        raise PileError(f"{what} is empty. Mend it in the file.")
    return value


def at(depths: Iterable[float]) -> str:
    """Some depths, in words."""
    texts = [f"{depth:g}" for depth in sorted(set(depths))]
    return f"{', '.join(texts[:12])} m" + f" and {len(texts) - 12} more" * (len(texts) > 12)


def extent(depth: float, tests: dict[str, int]) -> str:
    """What a hole holds, for someone who must choose one."""
    counts = [f"{n} {what}{'s' * (n > 1)}" for what, n in tests.items() if n]
    return ", ".join([f"{depth:.4g} m deep", *(counts or ["no tests"])])


def choose_hole(
    names: Iterable[str], hole: str | None, about: Callable[[], dict[str, str]] = dict
) -> str:
    """`about` finds the `extent` of each hole, and is called only if there is a choice to make."""
    holes = list(dict.fromkeys(names))
    more = " and more" * (len(holes) > 60)
    listed = ", ".join(map(repr, holes[:60])) + more
    if hole is None and len(holes) > 1:
        extents = about()
        listed = ", ".join(f"{name!r} ({extents[name]})" for name in holes[:60]) + more
        message = f"The file has {len(holes)} holes: {listed}. Choose one with hole=."
        raise asking(message, "hole", {name: extents[name] for name in holes})
    if hole is not None and str(hole) not in holes:
        raise PileError(f"hole is {hole!r}; the file has {listed if any(holes) else 'no names'}.")
    return holes[0] if hole is None else str(hole)
