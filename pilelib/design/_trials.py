"""The inputs that were estimated, and the study that each gives at the ends of its range."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pilelib import Borehole, Pile, Stratum
from pilelib.borehole import Constant
from pilelib.borehole._compression import Compression
from pilelib.borehole._depths import Depths
from pilelib.borehole._records import DEEPEST
from pilelib.capacity._method import BELOW
from pilelib.capacity._springs import SIDEWAYS
from pilelib.design._check import Study
from pilelib.design._verdict import Verdict
from pilelib.group._layout import plan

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


class Trial(NamedTuple):
    name: str
    top: float
    bottom: float
    ends: str
    test: str
    studies: list[Callable[[], Study]]  # at the weak end, and at the strong


def trials(study: Study, base: Verdict) -> list[Trial]:
    return [*_of_strata(study, base), *_of_the_whole(study, base)]


def _reach(pile: Pile, base: Verdict) -> float:
    return max(pile.length + BELOW * pile.diameter, base.raft.reach if base.raft else 0)


def _is_far(pile: Pile, depth: float) -> bool:
    """Below all that one pile draws on. A square counts as a circle 1.13 times as wide."""
    return depth > pile.length + 1.2 * BELOW * pile.diameter


def _varied(study: Study, top: float, bottom: float, **values: Any) -> Study:
    """It keeps each state of the piles' support that the change cannot touch."""
    only_settles = values.keys() <= {*_OF_SETTLEMENT}
    is_far = only_settles or _is_far(study.brief.cap.pile, top)

    def is_within(lost: Depths) -> bool:
        return any(a <= top and bottom <= b for a, b in lost)

    kept = {lost: s for lost, s in study.supports.items() if is_far or is_within(lost)}
    # To give a silt a strength must not clear it of liquefying as well.
    brief = study.brief if "N" in values else study.brief._replace(liquefiable=study.liquefiable)
    varied = Study(brief, study.log._with(top, bottom, **values), kept)
    if only_settles:
        varied.blocks = study.blocks
    return varied


def _estimates(study: Study, base: Verdict) -> Iterator[Constant]:
    """Those of the ground that the foundation can feel."""
    brief, ground, pile = study.brief, study.log._slices, study.brief.cap.pile
    reach = _reach(pile, base)
    punched = max(reach, pile.length + 3 * plan(pile, brief.cap._xy)[0])
    for e in study.log.estimates:
        here = ground.within(e.top, e.bottom)
        is_derived = e.name == "N" and (ground.qu[here] > 0).any()  # its qu is what counts
        if e.name in ("N", "qu") and e.top < punched and not is_derived:
            yield e
    if base.raft:
        top = 0 if brief.fill else base.raft.level
        settling = Compression(ground).estimates(top, reach)
        for e in (each for each in settling if each.name in _OF_SETTLEMENT):
            # Clay that only the cone saw is not varied: its ratios would spread to the sand too.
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


def _of_strata(study: Study, base: Verdict) -> Iterator[Trial]:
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
        yield Trial(e.name, top, bottom, f"{words} {e.unit}".rstrip(), test, [*studies])


def _of_the_whole(study: Study, base: Verdict) -> Iterator[Trial]:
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
        yield Trial("unknown ground", top, bottom, either, "a borehole through it", [*studies])
    reach = _reach(pile, base)
    if reach > log.bottom:
        bottom = min(reach + pile.diameter, DEEPEST - 1)
        floor = Stratum(bottom, bottom + 1, "rock", N=100)  # so that nothing is unknown
        below = (Stratum(log.bottom, bottom, **soil) for soil in (soft, dense))
        is_far = _is_far(pile, log.bottom)
        deeper = [of(is_far, strata=[*log.strata, stratum, floor]) for stratum in below]
        yield Trial("ground below the log", log.bottom, reach, either, "a deeper borehole", deeper)
    if study.liquefiable and any(case.shaking for case in brief.cases):
        firm = partial(Study, brief._replace(liquefiable=[]), log, study.supports)
        span = study.liquefiable[0][0], study.liquefiable[-1][1]
        test = "grading and plasticity tests, and a study of triggering"
        yield Trial("liquefaction", *span, "it does, to it does not", test, [lambda: study, firm])
    if any(s.unit_weight is None for s in log.strata):
        ends = [of(strata=_weighed(log, factor)) for factor in (0.9, 1.1)]
        yield Trial("unit weights", *whole, "−10 to +10 %", "weighing samples", ends)
    if log.energy_ratio is None and not (log.spt.energy_ratio.all() and log.spt.N.size):
        is_far = brief.cap.installation == "driven"  # no method for driven piles uses N60
        ends = [of(is_far, energy_ratio=ratio) for ratio in (45, 80)]
        yield Trial("energy ratio", *whole, "45 to 80 %", "calibrating the hammer", ends)


def _weighed(log: Borehole, factor: float) -> list[Stratum]:
    ground, strata = log._slices, []
    for i, s in enumerate(log.strata):
        weight = max(factor * float(ground.unit_weight[ground.stratum == i][0]), 10)
        strata.append(s if s.unit_weight or s.soil == "water" else replace(s, unit_weight=weight))
    return strata
