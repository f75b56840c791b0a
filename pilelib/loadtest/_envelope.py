"""Which readings are first loading, and which come after failure."""

import numpy as np

from pilelib._core import Array

DRIFT = 0.005  # of the largest load; a jack holds no better
SAG, DEEP_SAG = 0.05, 0.2  # of a hold's load; a larger fall is an unloading


def _stages(P: Array, S: Array) -> list[list[int]]:
    """The readings at each new load, up to the next load or to an unloading."""
    loads, drift = P.tolist(), DRIFT * P.max()
    highest_to_come = np.maximum.accumulate(P[::-1])[::-1]
    stages, highest, unloaded = [[0]], loads[0], False
    for i, load in enumerate(loads[1:], 1):
        # A pile that sheds its load for good, and sinks on, has failed. That is no hold.
        failing = highest_to_come[i] < highest - drift and S[i] > 1.25 * S[stages[-1][0]]
        sag = SAG if failing else DEEP_SAG
        if load < highest - max(drift, sag * highest) or (unloaded and load <= highest + drift):
            unloaded = True
            continue
        if unloaded or (load > loads[stages[-1][0]] + drift and load > highest):
            stages.append([])
        stages[-1].append(i)
        highest, unloaded = max(highest, load), False
    return stages


def _end_of_hold(P: Array, S: Array, drift: float, raised: bool) -> int:
    """The reading that stands for one stage. `raised` says that a higher load came next."""
    at_top = P.max() - drift <= P
    # Below the top, a pile that is rising again is being unloaded.
    held = np.flatnonzero(at_top | (np.maximum.accumulate(S) <= S))
    if raised:
        return int(held[-1])
    level = np.median(P[held])
    if np.sum(np.abs(P[held] - level) <= drift) > max(held.size / 2, 1):  # a steady hold
        return int(held[P[held] >= level - drift][-1])
    return int(np.flatnonzero(at_top)[-1])  # the pile is shedding load, so keep its peak


def virgin(P: Array, S: Array) -> list[int]:
    """The indices of the envelope, whose loads rise."""
    stages, drift = _stages(P, S), DRIFT * P.max()
    starts = [stage[0] for stage in stages]
    # In a test of big steps with several readings at each, even a creeping load is a hold.
    in_steps = (
        len(stages) > 2
        and np.median([len(stage) for stage in stages]) > 1
        and np.median(np.diff(P[starts])) > 4 * drift
    )
    kept: list[int] = []
    for stage, following in zip(stages, [*starts[1:], -1], strict=True):
        rising = len(stage) <= 3 and not in_steps and (np.diff(P[stage]) > 0).all()
        if not rising:
            stage = [stage[_end_of_hold(P[stage], S[stage], drift, following == stage[-1] + 1)]]
        while kept and P[kept[-1]] >= P[stage[0]]:  # passed on the way up to an overshoot
            kept.pop()
        kept += stage
    return kept


def sinking(P: Array, S: Array, end: int) -> list[int]:
    """The readings after the envelope's `end` at which the loaded pile is deeper than ever."""
    after = np.arange(end + 1, P.size)
    deeper = S[after] > np.maximum.accumulate(S)[after - 1]
    return list(after[deeper & (P[after] > 0.25 * P.max())].tolist())
