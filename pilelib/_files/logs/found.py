"""What each reader finds in a file, before any of it is judged."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from pilelib._core import Array, Caution
from pilelib._core.check import asking
from pilelib._files.tables.cells import Row, tidy
from pilelib._files.tables.origin import Origin
from pilelib.errors import PileError

DRIVE = 300.0  # mm, over which the blows are counted
REFUSAL, LARGEST_N = 50.0, 100.0
TAKE_CARE = "Take care: "  # how a remark that is a caution is shown
WORDS = re.compile("depth|soil|clay|sand|深度|土質|粘土|砂|シルト|ボーリング", re.IGNORECASE)


class Described(NamedTuple):
    top: float
    bottom: float
    description: str
    measured: dict[str, float]
    place: str = ""  # in the file


class Blows(NamedTuple):
    depth: float
    N: float
    refused: bool


@dataclass
class Found:
    name: str = ""
    strata: list[Described] = field(default_factory=list)
    tests: list[Blows] = field(default_factory=list)
    water: list[float] = field(default_factory=list)
    cone: tuple[Array, Array, Array] | None = None  # depth, qc and fs, in m and kPa
    energy_ratio: float | None = None
    remarks: list[str] = field(default_factory=list)
    above: list[Row] = field(default_factory=list)  # what the file says of itself
    separator: str = ""
    origins: list[Origin] = field(default_factory=list)

    def doubt(self, sentence: str, *depths: tuple[float, float]) -> None:
        """A remark that must not be missed."""
        self.remarks.append(Caution("file", TAKE_CARE + sentence, depths))


def blows(depth: float, count: float, millimetres: float, stopped: bool = False) -> Blows:
    """N for a drive of any length. `stopped` says that the sampler would go no further."""
    N = count * DRIVE / millimetres if millimetres > 0 else LARGEST_N
    if stopped or (millimetres < DRIVE and N >= REFUSAL):
        return Blows(depth, min(max(N, REFUSAL), LARGEST_N), True)
    return Blows(depth, N, False)


def number(text: str | None, what: str) -> float | None:
    """None for an empty field."""
    if not (text := tidy(text or "")):
        return None
    if not re.fullmatch(r"[-+]?(\d{1,9}\.?\d*|\.\d+)", text):
        raise PileError(f"{what} is {text!r:.40}, which is not a number. Mend it in the file.")
    return float(text)


def required(text: str | None, what: str) -> float:
    if (value := number(text, what)) is None:
        raise PileError(f"{what} is empty. Mend it in the file.")
    return value


def choose_hole(names: Iterable[str], hole: str | None) -> str:
    holes = list(dict.fromkeys(names))
    listed = ", ".join(map(repr, holes[:60])) + " and more" * (len(holes) > 60)
    if hole is None and len(holes) > 1:
        message = f"The file has {len(holes)} holes: {listed}. Choose one with hole=."
        raise asking(message, "hole", holes)
    if hole is not None and str(hole) not in holes:
        raise PileError(f"hole is {hole!r}; the file has {listed if any(holes) else 'no names'}.")
    return holes[0] if hole is None else str(hole)
