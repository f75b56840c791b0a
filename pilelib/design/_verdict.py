"""A check, and the verdict on all of them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

from pilelib import Borehole, Caution, capacity, downdrag, group
from pilelib._core import Result
from pilelib._core.display import html_table, text_table
from pilelib.design._inputs import Brief
from pilelib.units import MM

Status: TypeAlias = Literal["passes", "fails", "not checked"]
_ORDER: tuple[Status, ...] = ("fails", "not checked", "passes")
_HEADER = ("Case", "Check", "Found", "Limit", "Status")


def worst(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=_ORDER.index)


@dataclass(frozen=True)
class Check:
    """One row of a verdict. What was `found` must not exceed the `limit`, which has its factor.

    Both are in `unit`: kN, kN·m or m. Either is NaN if there is none. `how` gives the working, and
    `why` the reason that a check was not made.

    >>> Check("bearing", "service", 1500, 2000, "passes", "kN").used
    0.75
    """

    name: str
    case: str
    found: float
    limit: float
    status: Status
    unit: str
    how: str = ""
    why: str = ""

    @property
    def used(self) -> float:
        """The share of the limit that is used."""
        if self.limit <= 0 and not math.isnan(self.found):
            return math.inf if self.found > self.limit else 0.0
        return self.found / self.limit

    def _unless(self, why: str, when: object = True, only: Status | None = None) -> Self:
        """Not checked, `when` there is a reason, and if its status is `only` that."""
        if why and when and self.status != "not checked" and only in (None, self.status):
            return replace(self, status="not checked", why=why)
        return self

    @property
    def _cells(self) -> tuple[str, str, str, str, str]:
        size, unit, places = (MM, "mm", 1) if self.unit == "m" else (1, self.unit, 0)
        places += 0 < self.found - self.limit < size / 10**places  # so that a failure is seen to be
        found, limit = (
            f"{value / size:,.{places}f} {unit}" if math.isfinite(value) else "–"
            for value in (self.found, max(self.limit, 0))  # a limit may be more than used up
        )
        status = "FAILS" if self.status == "fails" else self.status
        return self.case, self.name, found, limit, status + f": {self.why}" * bool(self.why)


def judged(name: str, case: str, found: float, limit: float, unit: str, how: str) -> Check:
    status: Status = "passes" if found <= limit + 1e-9 * abs(limit) else "fails"
    row = Check(name, case, float(found), float(limit), status, unit, how)
    return row._unless("there is no answer", math.isnan(found + limit))


def unmade(name: str, case: str, why: str, found: float = math.nan, unit: str = "kN") -> Check:
    return Check(name, case, float(found), math.nan, "not checked", unit, why=why)


@dataclass(frozen=True, repr=False, eq=False)
class Verdict(Result):
    """What `check` finds. It shows itself as the table of its `checks`.

    - `settlement` (m) is the best estimate, in the worst long-term case, and is what was checked.
      `settlement_range` has its low and high ends. Each is NaN if it could not be found.
    - `cases` has the cap's state under each case's name, from `group.tilting_cap`, or None if there
      is none. It is for the ground intact, and in the case's first direction.
    - `capacities` has one pile's, under the name of each method that was used.
    - `raft` and `drag` are behind the settlement. Either may be None.
    """

    _brief: Brief
    _log: Borehole
    checks: tuple[Check, ...]
    cases: dict[str, group.TiltingResult | None]
    capacities: dict[str, capacity.Capacity]
    settlement: float = math.nan
    settlement_range: tuple[float, float] = (math.nan, math.nan)
    raft: group.Raft | None = None
    drag: downdrag.Dragged | None = None
    notes: tuple[Caution, ...] = ()

    @property
    def status(self) -> Status:
        """It is "fails" if any check does, or else "not checked" if any is, or else a pass."""
        return worst(row.status for row in self.checks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Verdict) and repr(self.checks) == repr(other.checks)  # NaN too

    def __hash__(self) -> int:
        return hash(repr(self.checks))

    @property
    def _caption(self) -> str:
        counts = [sum(row.status == status for row in self.checks) for status in _ORDER]
        words = zip(counts, ("failed", "not checked", "passed"), strict=True)
        parts = ", ".join(f"{count} {word}" for count, word in words if count)
        return f"Verdict: {self.status}. Of its checks, {parts}."

    def __repr__(self) -> str:
        return f"{self._caption}\n{text_table([_HEADER, *(row._cells for row in self.checks)])}"

    def _repr_html_(self) -> str:
        return html_table(_HEADER, (row._cells for row in self.checks), self._caption)
