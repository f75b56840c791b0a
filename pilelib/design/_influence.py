"""What would change the verdict: each estimate in turn, taken to the ends of its range."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pilelib import Borehole, Stratum
from pilelib._core.cautions import withheld
from pilelib._core.display import html_table, text_table
from pilelib.borehole import Constant
from pilelib.borehole._compression import Compression
from pilelib.borehole._depths import Depths
from pilelib.borehole._records import DEEPEST
from pilelib.capacity._method import BELOW
from pilelib.capacity._springs import SIDEWAYS
from pilelib.design._check import Study, briefed
from pilelib.design._inputs import Case, Factors, Foundation, Pair
from pilelib.design._verdict import Status, Verdict

# For each estimate: its plausible range, as factors on it, and the test that would settle it.
_RANGES: dict[str, tuple[float, float, str]] = {
    "qu": (0.5, 2, "a triaxial or vane test"),
    "N": (0.5, 2, "SPTs or a cone through it"),
    "CR": (1.5, 0.5, "an oedometer test"),
    "OCR": (2 / 3, 2, "an oedometer test"),
    "modulus": (0.5, 2, "a pressuremeter, or a seismic cone"),
    "phi": (0.9, 1.1, "a cone, or a sideways load test"),
    "k": (0.5, 2, "a sideways load test"),
    "eps50": (2, 0.5, "a triaxial test"),
}
_LIMITS = {"N": (0, 100), "qu": (5, math.inf), "OCR": (1, 100), "phi": (20, 45), "CR": (0, 0.8)}
_OF_SETTLEMENT = ("CR", "OCR", "modulus")
_MATTERS = 0.5, 4  # of a limit; a change outside this range does not count


class Influence(NamedTuple):
    """One input, `name`, from `top` to `bottom` (m), taken from a weak end to a strong one.

    `ends` describes those two. `check`, in the load `case`, is the one that moves most, or
    that crosses its limit. It has `used` these shares of that limit at the weak end, as the log
    stands, and at the strong end.
    `statuses` are the whole verdict's at each end, and `test` is what would settle the matter.
    `effect` is the factor by which that share moves, counted between 0.5 and 4.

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


class _Trial(NamedTuple):
    name: str
    top: float
    bottom: float
    ends: str
    test: str
    studies: list[Callable[[], Study]]  # at the weak end, and at the strong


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

    >>> from pilelib import Pile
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
        trials = [*_of_strata(study, base), *_of_the_whole(study, base)]
        show = _dots if progress is True else progress or (lambda *_: None)
        for done, trial in enumerate(trials, 1):
            rows.append(_compared(trial, base, *(make().verdict() for make in trial.studies)))
            show(done, len(trials))
    return Influences(sorted(rows, key=lambda row: (-len(set(row.statuses)), -row.effect)))


def _dots(done: int, total: int) -> None:
    start = f"Varying {total} inputs " * (done == 1)
    print(f"{start}.", end=" done\n" * (done == total), flush=True)


def _shares(verdict: Verdict) -> dict[tuple[str, str], float]:
    """Of each check's limit. Where the cap has no balance, any share is too large."""

    shares = {(row.name, row.case): row.used for row in verdict.checks if not math.isnan(row.used)}
    lost = (row for row in verdict.checks if row.name.startswith("equilibrium"))
    return shares | {(row.name, row.case): math.inf for row in lost}


def _compared(trial: _Trial, base: Verdict, weak: Verdict, strong: Verdict) -> Influence:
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

    def weight(key: tuple[str, str]) -> tuple[bool, float]:
        return bool(np.nanmin(used(key)) <= 1 < np.nanmax(used(key))), effect(key)

    most = max(keys, key=weight, default=None)
    statuses = weak.status, strong.status
    if most is None:
        return Influence(*trial[:4], "", "", (0, 0, 0), statuses, trial.test, 1.0)
    at_weak, as_it_is, at_strong = used(most)
    shown = at_weak, as_it_is, at_strong
    return Influence(*trial[:4], *most, shown, statuses, trial.test, effect(most))


def _varied(study: Study, top: float, bottom: float, **values: Any) -> Study:
    """It keeps each state of the piles' support that the change cannot touch."""
    pile = study.brief.cap.pile
    is_far = top > pile.length + 1.2 * BELOW * pile.diameter or values.keys() <= {*_OF_SETTLEMENT}

    def is_within(lost: Depths) -> bool:
        return any(a <= top and bottom <= b for a, b in lost)

    kept = {lost: s for lost, s in study.supports.items() if is_far or is_within(lost)}
    # To give a silt a strength must not clear it of liquefying as well.
    brief = study.brief if "N" in values else study.brief._replace(liquefiable=study.liquefiable)
    return Study(brief, study.log._with(top, bottom, **values), kept)


def _estimates(study: Study, base: Verdict) -> Iterator[Constant]:
    """Those of the ground that the foundation can feel."""
    brief, ground, pile = study.brief, study.log._slices, study.brief.cap.pile
    reach = max(pile.length + BELOW * pile.diameter, base.raft.reach if base.raft else 0)
    for e in study.log.estimates:
        here = ground.within(e.top, e.bottom)
        is_derived = e.name == "N" and (ground.qu[here] > 0).any()  # its qu is what counts
        if e.name in ("N", "qu") and e.top < reach and not is_derived:
            yield e
    if base.raft:
        top = 0 if brief.fill else base.raft.level
        settling = Compression(ground).estimates(top, reach)
        for e in (each for each in settling if each.name in _OF_SETTLEMENT):
            # Clay that only the cone saw is varied with the rest of its stratum, by a modulus.
            if e.name == "modulus" or not ground.granular[ground.within(e.top, e.bottom)].any():
                yield e
    if base.capacities and any(case.side or case.moment for case in brief.cases):
        constants = next(iter(base.capacities.values())).lateral_constants
        for e in constants:
            stratum = ground.strata[ground.stratum[ground.within(e.top, e.bottom)][0]]
            is_felt = e.top < SIDEWAYS * pile.diameter
            is_own = e.name != "k" or stratum.phi  # otherwise k follows from phi
            if is_felt and is_own and e.name in _RANGES and getattr(stratum, e.name) is None:
                yield e


def _of_strata(study: Study, base: Verdict) -> Iterator[_Trial]:
    for e in _estimates(study, base):
        if e.bottom < study.brief.cap.pile.diameter / 2:  # a skin on the surface
            continue
        *factors, test = _RANGES[e.name]
        ends = np.clip(np.multiply(e.value or 4, factors), *_LIMITS.get(e.name, (0, math.inf)))
        top, bottom = e.top, e.bottom
        if e.name not in ("N", "qu"):  # to cut a stratum would part it from its tests
            top, bottom = next((s.top, s.bottom) for s in study.log.strata if s.bottom > top + 1e-6)
        studies = [partial(_varied, study, top, bottom, **{e.name: end}) for end in ends.tolist()]
        words = " to ".join(f"{end:,.0f}" if end >= 100 else f"{end:.2g}" for end in ends)
        yield _Trial(e.name, top, bottom, f"{words} {e.unit}".rstrip(), test, [*studies])


def _of_the_whole(study: Study, base: Verdict) -> Iterator[_Trial]:
    brief, log, ground = study.brief, study.log, study.log._slices
    pile, whole = brief.cap.pile, (0.0, log.bottom)
    soft: dict[str, Any] = {"soil": "clay", "N": 3, "qu": None}
    dense: dict[str, Any] = {"soil": "sand", "N": 50, "qu": None}
    either = "soft clay to dense sand"

    def of(is_far: bool = False, **changes: Any) -> Callable[[], Study]:
        return lambda: Study(brief, replace(log, **changes), study.supports if is_far else None)

    for top, bottom in ground.where(ground.unknown | (ground.soil == "unknown")):
        given = dict.fromkeys(("CR", "RR", "OCR", "modulus"))
        studies = [partial(_varied, study, top, bottom, **given, **soil) for soil in (soft, dense)]
        yield _Trial("unknown ground", top, bottom, either, "a borehole through it", [*studies])
    reach = max(pile.length + BELOW * pile.diameter, base.raft.reach if base.raft else 0)
    if reach > log.bottom:
        bottom = min(reach + pile.diameter, DEEPEST - 1)
        floor = Stratum(bottom, bottom + 1, "rock", N=100)  # so that nothing is unknown
        below = (Stratum(log.bottom, bottom, **soil) for soil in (soft, dense))
        is_far = log.bottom > pile.length + 1.2 * BELOW * pile.diameter
        deeper = [of(is_far, strata=[*log.strata, stratum, floor]) for stratum in below]
        yield _Trial("ground below the log", log.bottom, reach, either, "a deeper borehole", deeper)
    if study.liquefiable and any(case.shaking for case in brief.cases):
        firm = partial(Study, brief._replace(liquefiable=[]), log, study.supports)
        span = study.liquefiable[0][0], study.liquefiable[-1][1]
        test = "grading and plasticity tests, and a study of triggering"
        yield _Trial("liquefaction", *span, "it does, to it does not", test, [lambda: study, firm])
    if any(s.unit_weight is None for s in log.strata):
        ends = [of(strata=_weighed(log, factor)) for factor in (0.9, 1.1)]
        yield _Trial("unit weights", *whole, "−10 to +10 %", "weighing samples", ends)
    if log.energy_ratio is None and not (log.spt.energy_ratio.all() and log.spt.N.size):
        is_far = brief.cap.installation == "driven"  # no method for driven piles uses N60
        ends = [of(is_far, energy_ratio=ratio) for ratio in (45, 80)]
        yield _Trial("energy ratio", *whole, "45 to 80 %", "calibrating the hammer", ends)


def _weighed(log: Borehole, factor: float) -> list[Stratum]:
    ground, strata = log._slices, []
    for i, s in enumerate(log.strata):
        weight = max(factor * float(ground.unit_weight[ground.stratum == i][0]), 10)
        strata.append(s if s.unit_weight or s.soil == "water" else replace(s, unit_weight=weight))
    return strata
