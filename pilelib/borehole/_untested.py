"""Ground that nobody tested. It is not zero, and it is not the same as the ground above.

A test speaks for its own stratum, to 2 m each way. Beyond that, the ground is *bridged* with a low
N in three cases, and each is listed among the log's estimates:

- within 5 m of a test in the same stratum, which has only been tested less often;
- a run of 2 m or less, which the tests have stepped over;
- rock, which is cored and not counted, and which no method here asks much of.

The rest is *unknown*. It gives no support, and an answer that needs it is refused. The distances
are our own judgement.
"""

import re
from typing import TYPE_CHECKING

import numpy as np

from pilelib._core import Caution
from pilelib._files.logs.soils import GRANULAR
from pilelib._files.logs.strata import CHOICES
from pilelib.errors import PileError

if TYPE_CHECKING:
    from pilelib.borehole._slices import Slices

NEAR, FAR, THIN = 2.0, 5.0, 2.0  # m
_ALIKE = 15.0  # m; like soil any further off says nothing
SHARE = 0.2  # of a depth over which a mean is taken; more bridging than this is a caution
# The foot of the range of N that each word stands for, after Terzaghi and Peck.
_MOST_N = {"very soft": 0, "soft": 2, "firm": 4, "medium stiff": 4, "stiff": 8, "very stiff": 15}
_MOST_N |= {"very loose": 0, "loose": 4, "medium dense": 10, "dense": 30, "very dense": 50}
_IN_ITS_STRATUM = "far from a test: the least of the nearest in this stratum"
_BETWEEN = "no test here: the least of those above, below and in the nearest like soil"
_WEAK = (
    "no test in like soil near by: the least of those above and below, and at most a weak soil's"
)


def bridge(ground: "Slices") -> tuple[np.ndarray, np.ndarray]:
    """Put an N where that is allowed. The slices that are bridged, and those that are unknown."""
    untested = ~ground.tested & (ground.soil != "water")
    bridged = untested & (ground.to_a_test <= FAR) & (ground.soil != "unknown")
    thin = np.zeros_like(untested)
    for group in (~ground.needs_no_test & (ground.soil != "rock"), ground.needs_no_test):
        for top, bottom in ground.where(untested & ~bridged & group):
            thin |= ground.within(top, bottom) & (bottom - top <= THIN + 1e-9)
    bridged |= (thin | (untested & (ground.soil == "rock"))) & ground.tested.any()
    ground.N[untested], ground.refused[untested] = 0, False
    for i in np.unique(ground.stratum[bridged & (ground.soil != "unknown")]):
        for top, bottom in ground.where(bridged & (ground.stratum == i)):
            run = ground.within(top, bottom)
            ground.N[run], rule = _low_count(ground, i, top, bottom)
            ground.estimated(run, "N", "", rule)
    return bridged, untested & ~bridged & ~ground.needs_no_test


def _low_count(ground: "Slices", i: int, top: float, bottom: float) -> tuple[float, str]:
    stratum, tested = ground.strata[i], ground.tested
    if (own := tested & (ground.stratum == i)).any():
        distance = np.maximum(top - ground.depth, ground.depth - bottom)
        return float(ground.N[own & (distance <= distance[own].min() + FAR)].min()), _IN_ITS_STRATUM
    inside = ground.stratum == i
    family = next((f for f in (ground.cohesive, ground.granular) if f[inside].all()), None)
    alike = tested & (ground.soil == stratum.soil if family is None else family)
    distance = abs(ground.depth - (top + bottom) / 2)
    alike &= (~ground.made | stratum.made) & (distance < _ALIKE)
    above, below = tested & (ground.depth < top), tested & (ground.depth > bottom)
    counts = [*ground.N[above][-1:], *ground.N[below][:1]]
    if stratum.soil != "rock":
        counts += [_MOST_N[w] for w in re.findall("|".join(_MOST_N), stratum.name.lower())]
    if alike.any():
        nearest = distance[alike].argmin()
        return float(min(ground.N[alike][nearest], *counts)), _BETWEEN
    if stratum.soil == "rock":
        return float(min(counts)), "no test in rock: the least of those above and below"
    return float(min(_MOST_N["loose" if stratum.soil in GRANULAR else "soft"], *counts)), _WEAK


def caution(ground: "Slices", chosen: np.ndarray) -> Caution:
    where = ground.where(chosen)
    left_out = (ground.unknown | (ground.soil == "unknown"))[chosen]
    how = "it is given the least N of the nearest tests"
    if left_out.any():
        how = f"{'none' if left_out.all() else 'not all'} of it is counted as support"
    said = f"The ground at {where} was not tested, or not described: {how}."
    return Caution("unknown ground", f"{said} {_advice(ground, chosen)}", where)


def refuse(ground: "Slices", chosen: np.ndarray) -> None:
    """Raise if any slice is `chosen`, with the way to supply what the first of them lacks."""
    if not chosen.any():
        return
    i = ground.stratum[chosen][0]
    stratum = ground.strata[i]
    whole = ground.where(ground.unknown & (ground.stratum == i))
    what = f"The {stratum.soil} at {whole} has no {'N' if stratum.soil in GRANULAR else 'N or qu'}"
    if stratum.soil == "unknown":
        what = f"The soil at {whole} has no class" + f" ({stratum.name!r:.60})" * bool(stratum.name)
    elif ground.cone and whole[-1][1] > ground.cone.bottom:
        what += f", for the sounding ends at {ground.cone.bottom:.1f} m"
    elif (ground.tested & (ground.stratum == i)).any():
        what += f" within {FAR:g} m"
    said = f"{what}. That ground is unknown, and the pile draws on it. {_advice(ground, chosen)}"
    raise PileError(f"{said} {ground.unread or ''}".rstrip())


def _advice(ground: "Slices", chosen: np.ndarray) -> str:
    i = ground.stratum[chosen][0]
    stratum = ground.strata[i]
    middle = round((stratum.top + stratum.bottom) / 2, 2)
    if stratum.soil == "unknown" and ground.unread is not None:
        return f"If you know the soil at {middle:g} m, name it with soils=: {CHOICES}."
    if stratum.soil == "unknown":
        return f"If you know its soil, give it with log.change({middle:g}, soil=…): {CHOICES}."
    if (ground.tested & (ground.stratum == i)).any():  # one N would replace the tests that it has
        return "If you have a test from there, add it to the log."
    return f"If you know its N, give it with log.change({middle:g}, N=…)."
