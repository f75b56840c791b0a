"""What would change the verdict: each estimate in turn, taken to the ends of its range."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from pilelib import Borehole
from pilelib._core.cautions import withheld
from pilelib._core.display import html_table, text_table
from pilelib.design._check import ALL, Study, briefed
from pilelib.design._inputs import Case, Factors, Foundation, Pair
from pilelib.design._trials import Trial, trials
from pilelib.design._verdict import Status, Verdict

_MATTERS = 0.5, 4  # of a limit; a change outside this range does not count


class Influence(NamedTuple):
    """One input, `name`, from `top` to `bottom` (m), taken from a weak end to a strong one.

    `ends` describes those two. `check`, in the load `case`, is the one that moves most, or
    that crosses its limit. It has `used` these shares of that limit at the weak end, as the log
    stands, and at the strong end. `effect` is the factor by which that share moves, counted between
    0.5 and 4. `statuses` are the whole verdict's at each end, and `test` would settle the matter.

    >>> Influence._fields[:3]
    ('name', 'top', 'bottom')
    """

    name: str
    top: float
    bottom: float
    ends: str
    check: str
    case: str
    used: tuple[float, float, float]
    statuses: tuple[Status, Status]
    test: str
    effect: float

    @property
    def _decides(self) -> bool:
        return self.statuses[0] != self.statuses[1]

    @property
    def _tells(self) -> bool:
        return self._decides or self.effect > 1.02

    @property
    def _cells(self) -> tuple[str, ...]:
        weak, _, strong = (
            "over 10" if u > 10 else f"{u:.2f}".replace("nan", "–") for u in self.used
        )
        return (
            f"{self.top:.1f} to {self.bottom:.1f}",
            self.name,
            self.ends,
            f"{self.check} ({self.case})" if self.effect > 1 else "none near its limit",
            f"{weak} to {strong}" if self.effect > 1 else "",
            " to ".join(dict.fromkeys(self.statuses)),
            self.test,
        )


class Influences(tuple[Influence, ...]):
    """What `influence` finds, the most telling first. It shows itself as a table, as does a slice.

    >>> len(Influences([])[:3])
    0
    """

    _HEADER = (
        "Depth (m)",
        "Input",
        "Weak end to strong",
        "Moves",
        "Share of limit",
        "Verdict",
        "Test",
    )

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return Influences(found) if isinstance(index, slice) else found

    def __repr__(self) -> str:
        return text_table([self._HEADER, *(row._cells for row in self)])

    def _repr_html_(self) -> str:
        return html_table(self._HEADER, (row._cells for row in self))


def influence(
    cap: Foundation,
    log: Borehole,
    cases: Sequence[Case],
    allowed_settlement: float | None = None,
    fill: float = 0.0,
    *,
    method: str | None = None,
    factors: Factors | None = None,
    allowed_sway: float | None = None,
    liquefiable: Sequence[Pair] | None = None,
    progress: bool | Callable[[int, int], object] = True,
) -> Influences:
    """Run `check` again with each estimated input, alone, at each end of its range. Rank them.

        qu or N, from the other or from neighbours    half to twice
        a modulus, k or eps50                         half to twice
        OCR                                           two thirds to twice
        CR, and phi                                   by a half, and by a tenth
        all unit weights, and the hammer's energy     by a tenth, and 45 to 80 %
        unknown ground, and that below the log        soft clay to dense sand
        ground that may liquefy                       it does, or it does not

    The ranges are our own judgement. A strength or a stiffness is given to its whole stratum, as by
    `log.change`. What was measured is not varied, though it scatters too; nor are two inputs
    together. It prints a dot for each input, unless `progress` is False or a function of (done,
    all). It gives no cautions: those are `check`'s.

    >>> from pilelib import Pile, Stratum
    >>> log = Borehole([Stratum(0, 40, "clay", N=8, unit_weight=18)], water_table=0)
    >>> cap = Foundation(Pile.pipe(0.6, 0.014, 18, 205e6, 315e3), [(0, 0)])
    >>> first = influence(cap, log, [Case("service", 400)], 0.025, progress=False)[0]
    >>> first.name, first.check, first.statuses
    ('qu', 'bearing', ('fails', 'passes'))
    """
    given = allowed_settlement, fill, method, factors, allowed_sway, liquefiable
    with withheld():
        study = Study(briefed(cap, log, cases, *given), log)
        base, rows = study.verdict(), []
        each = trials(study, base)
        show = _dots if progress is True else progress or (lambda *_: None)
        for done, trial in enumerate(each, 1):
            rows.append(tried(trial, base))
            show(done, len(each))
    return ranked(rows)


def ranked(rows: Sequence[Influence]) -> Influences:
    return Influences(sorted(rows, key=lambda row: (not row._decides, -row.effect)))


def _dots(done: int, total: int) -> None:
    start = f"Varying {total} inputs " * (done == 1)
    print(f"{start}.", end=" done\n" * (done == total), flush=True)


def _shares(verdict: Verdict) -> dict[tuple[str, str], float]:
    """Of each check's limit. Where the cap has no balance, any share is too large."""

    shares = {(row.name, row.case): row.used for row in verdict.checks if not math.isnan(row.used)}
    if limit := verdict._brief.allowed_settlement:
        highest = verdict.settlement_range[1] / limit
        shares |= {} if math.isnan(highest) else {("settlement at its highest", ALL): highest}
    lost = (row for row in verdict.checks if row.name.startswith("equilibrium"))
    return shares | {(row.name, row.case): math.inf for row in lost}


def tried(trial: Trial, base: Verdict) -> Influence:
    weak, strong = (make().verdict() for make in trial.studies)
    shares = [_shares(verdict) for verdict in (weak, base, strong)]
    keys = list(dict.fromkeys(key for each in shares for key in each))

    def used(key: tuple[str, str]) -> list[float]:
        name, case = key
        intact = name.removesuffix(", liquefied"), case  # what is left, where nothing liquefies
        absent = 0 if name.startswith(("equilibrium", "uplift", "tension")) else math.nan
        return [each.get(key, each.get(intact, absent)) for each in shares]

    def effect(key: tuple[str, str]) -> float:
        clipped = np.clip(used(key), *_MATTERS)
        return float(np.nanmax(clipped) / np.nanmin(clipped))

    def weight(key: tuple[str, str]) -> tuple[bool, bool, float]:
        crosses = bool(np.nanmin(used(key)) <= 1 < np.nanmax(used(key)))
        return crosses, key[1] != ALL, effect(key)  # the top of a range, only if it decides

    most = max(keys, key=weight, default=None)
    statuses = weak.status, strong.status
    if most is None:
        return Influence(*trial[:4], "", "", (0, 0, 0), statuses, trial.test, 1.0)
    at_weak, as_it_is, at_strong = used(most)
    shown = at_weak, as_it_is, at_strong
    return Influence(*trial[:4], *most, shown, statuses, trial.test, effect(most))
