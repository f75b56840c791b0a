"""The one table of plausible values, behind every warning about a unit.

The ranges are our own judgement, and wide on purpose. They take in peat, timber, a model pile in a
laboratory and a 10 m monopile. So they catch a slip of a thousand, and miss tf taken for kN.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import check
from pilelib._core.cautions import Caution, warn, warn_of
from pilelib._core.display import digits
from pilelib.units import _sizes


class Range(NamedTuple):
    low: float
    high: float
    unit: str
    slips: dict[str, float]  # other units that people type, the likeliest first
    may_be_rigid: bool = False  # a value too large for any slip is then meant as "rigid"


_LENGTH = _sizes("mm", "cm", "inches")
_FORCE = _sizes("MN", "N", "kgf")
_STRESS = _sizes("MPa", "GPa", "Pa", "kgf/cm²")
_STRENGTH = _sizes("MPa", "kgf/cm²", "Pa", "psf")
_MODULUS = _sizes("MN/m³", "N/m³", "kgf/cm³")
_WEIGHT = _sizes("t/m³", "kg/m³", "pcf")

RANGES = {
    # The pile. The length has room for one that stands for an endless pile.
    "diameter": Range(0.004, 15, "m", _LENGTH),
    "length": Range(0, 1000, "m", _LENGTH),
    "Young's modulus": Range(5e5, 3e8, "kPa", _STRESS, may_be_rigid=True),  # plastic to steel
    "yield stress": Range(1500, 3e6, "kPa", _STRESS),  # cracking concrete to the best steel
    # The section's values are per unit of what a solid section has, so that a tube is allowed for.
    "axial stiffness": Range(1e5, 3e8, "kN", _FORCE, may_be_rigid=True),
    "bending stiffness": Range(1e5, 3e8, "kN·m²", _sizes("MN·m²", "N·m²"), may_be_rigid=True),
    "yield moment": Range(500, 2e6, "kN·m", _sizes("MN·m", "N·m")),
    # Per metre of the pile's width.
    "height": Range(0, 70, "m", _LENGTH),
    "reach": Range(0, 100, "m", _LENGTH),
    "band width": Range(0, 10, "m", _LENGTH),
    "deflection": Range(0, 1, "m", _LENGTH),
    "slip": Range(0, 0.5, "m", _LENGTH),
    # The ground.
    "depth of water": Range(0, 300, "m", _LENGTH),
    "total unit weight": Range(4, 40, "kN/m³", _WEIGHT),
    "effective unit weight": Range(3, 30, "kN/m³", _WEIGHT),
    "soil strength": Range(1.5, 5000, "kPa", _STRENGTH),  # peat to weak rock
    "unconfined strength": Range(5, 5000, "kPa", _STRENGTH),
    "friction": Range(0.5, 5000, "kPa", _STRENGTH),
    "tip pressure": Range(100, 1e5, "kPa", _STRENGTH),
    "soil modulus": Range(150, 3e6, "kPa", _STRESS),  # peat to weak rock
    "bearing layer's modulus": Range(1000, 5e7, "kPa", _STRESS, may_be_rigid=True),
    "subgrade modulus": Range(150, 1e7, "kN/m³", _MODULUS, may_be_rigid=True),
    "sand modulus": Range(500, 5e5, "kN/m³", _MODULUS),
    # What a test or a calculation reaches.
    "movement": Range(0, 2, "m", _LENGTH),
    "test load": Range(0, 300_000, "kN", _FORCE),
    "test settlement": Range(1e-4, 1, "m", _sizes("mm", "cm")),
    "test pressure": Range(50, 2e5, "kN", _FORCE),  # per m² inside the pile's outline
}

_checking = ContextVar("checking", default=True)


@contextmanager
def unchecked_units() -> Iterator[None]:
    """Inside this block, no value is doubted for its size. It is for dimensionless work.

    Elsewhere a value that no real pile or ground has gives a `PileWarning` that names the likely
    unit. The ranges are wide: they catch a slip of a thousand, and miss tf taken for kN.

    >>> from pilelib import Pile
    >>> with unchecked_units():
    ...     Pile(1, 10, EA=1).EA
    1.0
    """
    token = _checking.set(False)
    try:
        yield
    finally:
        _checking.reset(token)


def doubt(kind: str, name: str, value: float, *, per: float = 1.0, unit: str = "") -> list[Caution]:
    """A note if `value`, divided by `per`, is implausible. Zero never is: no unit changes it."""
    known = RANGES[kind]
    low, high, unit = known.low * per, known.high * per, unit or known.unit
    if value == 0 or low <= value <= high or not _checking.get():
        return []
    fitting = [(slip, size) for slip, size in known.slips.items() if low <= value * size <= high]
    if value > high and known.may_be_rigid and not fitting:
        return []
    usual = f"up to {_rounded(high)}" if low == 0 else f"{_rounded(low)} to {_rounded(high)}"
    said = f"{name} is {digits(float(value))} {unit}, where {usual} {unit} would be plausible."
    said += " Lengths are in metres." * (unit == "m")
    if not fitting:
        return [Caution("unit", f"{said} Check its unit.")]
    slip, size = fitting[0]
    if unit != known.unit:  # the same slip, in a unit with another power of the metre
        slip = slip.replace("/m³", unit.removeprefix("kN"))
    said += f" Check its unit: if it is in {slip}, that is {digits(value * size)} {unit}."
    return [Caution("unit", said)]


def _rounded(limit: float) -> str:
    return digits(float(f"{limit:.2g}"))


def plausible(kind: str, name: str, value: float, *, per: float = 1.0) -> None:
    """Warn if it is not."""
    warn_of(doubt(kind, name, value, per=per))


def positive(kind: str, name: str, value: object, *, per: float = 1.0) -> float:
    """A number above zero, with a warning if it is implausible."""
    checked = check.positive(name, value, RANGES[kind].unit)
    plausible(kind, name, checked, per=per)
    return checked


def height(value: object, diameter: float) -> float:
    """Of a head above the ground."""
    checked = check.non_negative("height", value, "m")
    plausible("height", "height", checked, per=diameter)
    return checked


def movement(diameter: float, moved: ArrayLike) -> None:
    """Warn of an answer that no pile could give. It catches the slips that the table cannot."""
    if (largest := float(np.abs(moved).max())) > diameter and _checking.get():
        warn(
            "unit",
            f"The head moves {largest:.3g} m, more than the pile's width. Either the pile has "
            "failed, or a unit is wrong: loads are in kN, and lengths in m.",
        )
