"""Which readings are first loading, which come after failure, and which look like slips."""

from collections.abc import Sequence

import numpy as np

from pilelib._checks import Array

DRIFT = 0.005  # of the largest load; a jack holds no better
SAG = 0.05  # of a hold's load; a larger fall is an unloading


def _stages(P: Array) -> list[list[int]]:
    """The readings at each new load, up to the next load or to an unloading."""
    loads, drift = P.tolist(), DRIFT * P.max()
    stages, highest, unloaded = [[0]], loads[0], False
    for i, load in enumerate(loads[1:], 1):
        if load < highest - max(drift, SAG * highest) or (unloaded and load <= highest + drift):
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
    stages, drift = _stages(P), DRIFT * P.max()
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


def doubts(P: Array, S: Array, rows: Sequence[int]) -> list[str]:
    """The first sign of each slip that would bend the envelope."""
    said, fall = [], S[:-1] - S[1:]
    loaded = (P[1:] >= P[:-1]) & (P[1:] > 0.1 * P.max())
    for i in np.flatnonzero(loaded & (fall > 0.1 * S.max()))[:1]:
        said.append(
            f"The settlement falls from {1000 * S[i]:.4g} mm in row {rows[i]} to "
            f"{1000 * S[i + 1]:.4g} mm in row {rows[i + 1]}, with no unloading. Look for a "
            "mistyped value, or a gauge that was reset."
        )
    alone = P[1:-1] > 1.5 * np.maximum(P[:-2], P[2:])
    unmoved = (S[2:] > S[1:-1]) & (P[2:] >= P[:-2]) & (P[1:-1] > 0.25 * P.max())
    for i in 1 + np.flatnonzero(alone & unmoved)[:1]:
        said.append(
            f"The load of {P[i]:.6g} kN in row {rows[i]} is far above its neighbours, and the pile "
            "does not rebound after it. If it is mistyped, it hides the readings that follow."
        )
    for i in np.flatnonzero((S[1:] == 0) & (fall > 0.25 * S.max()) & ~loaded)[:1]:
        said.append(
            f"The settlement goes from {1000 * S[i]:.4g} mm to exactly zero in row {rows[i + 1]}. "
            "Check that the gauges were not zeroed again, and that this is all one pile."
        )
    return said
