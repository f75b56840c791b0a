"""What the pile is asked to do, and one row of the table that checks it."""

from dataclasses import dataclass
from typing import NamedTuple

from pilelib._core import check
from pilelib.errors import PileError
from pilelib.units import MM

LONG_TERM = 3  # the factor of safety of Japanese building practice
GROUND_ONLY = "passes, for the ground only"  # where the section's strength is not known


class Check(NamedTuple):
    what: str
    found: str
    needed: str
    verdict: str  # one of a few words, and then any reason

    @property
    def status(self) -> str:
        if self.verdict == verdict(False):
            return "fails"
        return "passes" if self.verdict == verdict(True) else "not checked"


def verdict(passes: bool) -> str:
    return "passes" if passes else "FAILS"


@dataclass(frozen=True)
class Demand:
    load: float | None = None  # kN
    allowed_settlement: float | None = None  # m
    factor: float | None = None

    def __post_init__(self) -> None:
        for name, unit in (("load", "kN"), ("allowed_settlement", "m"), ("factor", "")):
            if (value := getattr(self, name)) is not None:
                vars(self)[name] = check.positive(name, value, unit)
                if self.load is None:
                    raise PileError(f"{name} is of no use without a working load. Give load=.")
        if (self.allowed_settlement or 0) > 1:
            raise PileError(
                f"allowed_settlement is {self.allowed_settlement:g} m, which would pass any pile. "
                "Check its unit."
            )
        if self.required < 1:
            raise PileError(f"factor is {self.factor:g}; a factor of safety must be at least 1.")

    @property
    def required(self) -> float:
        return self.factor or LONG_TERM

    def safety(self, what: str, factor: float) -> Check:
        passes = factor >= self.required * (1 - 1e-9)
        shown = f"{factor:.2f}" if passes else f"{min(factor, self.required - 0.01):.2f}"
        return Check(what, shown, f"at least {self.required:g}", verdict(passes))

    def settlement(self, what: str, found: float) -> Check:
        if self.allowed_settlement is None:
            return Check(what, f"{found / MM:.1f} mm", "no limit given", "not checked")
        passes = found <= self.allowed_settlement * (1 + 1e-9)
        shown = f"{found / MM:.1f} mm" if passes else f"{found / MM:.2f} mm"
        return Check(what, shown, f"at most {self.allowed_settlement / MM:g} mm", verdict(passes))
