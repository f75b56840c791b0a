"""Signs that the readings are not what they seem."""

from collections.abc import Sequence

import numpy as np

from pilelib._core import Array, Caution, ranges
from pilelib.units import MM


def grave(P: Array, S: Array, rows: Sequence[int]) -> list[Caution]:
    """Doubts about the whole test. While one stands, no criterion can be relied on."""
    said = []
    sizes = ranges.doubt("test load", "The largest load", P.max())
    sizes += ranges.doubt("test settlement", "The largest settlement", S.max())
    if runs_backward(P, S):
        said.append(
            f"The pile is deeper in row {rows[0]} than in row {rows[-1]}. The readings must be in "
            "time order, oldest first."
        )
    elif counts_down(P, S) or abs(false_zero(P, S)) > 0.05 * np.ptp(S) > 0:
        said.append(
            f"The readings start from about {false_zero(P, S) / MM:.3g} mm with no load, and are "
            "used as they stand. If the gauges were not zeroed, subtract the first reading from "
            "them all (for a file, give zero='first')."
        )
    if P.size > 2 and np.ptp(P[P > 0]) == 0 and np.count_nonzero(P) > 2:
        said.append(f"Every load is {P.max():g} kN. If those are increments, add them up.")
    return sizes + [Caution("readings", sentence) for sentence in said]


def runs_backward(P: Array, S: Array) -> bool:
    """A pile ends no higher than it began. Backward, load and settlement still move together."""
    ends_higher = S[0] - S[-1] > 0.05 * np.ptp(S)
    return bool(ends_higher and np.diff(P) @ np.diff(S) > 0)


def counts_down(P: Array, S: Array) -> bool:
    return bool(S[P.argmax()] < S[0])


def false_zero(P: Array, S: Array) -> float:
    """The settlement that the first reading has, beyond what its load can account for.

    A pile grows softer under load. So at most it can have settled as the later readings would, if
    they were carried back in a straight line.
    """
    later = int(np.argmax(P[0] + 0.2 * (P.max() - P[0]) < P))
    if S[0] <= 0 or not later:
        return min(float(S[0]), 0.0)
    flexibility = max((S[later] - S[0]) / (P[later] - P[0]), 0)
    # Allow half as much again, for a head that beds down under the first load.
    return float(max(S[0] - 1.5 * flexibility * max(P[0], 0), 0))


def slips(P: Array, S: Array, rows: Sequence[int]) -> list[Caution]:
    """The first sign of each slip that would bend the envelope."""
    said, fall = [], S[:-1] - S[1:]
    loaded = (P[1:] >= P[:-1]) & (P[1:] > 0.1 * P.max())
    for i in np.flatnonzero(loaded & (fall > 0.1 * S.max()))[:1]:
        said.append(
            f"The settlement falls from {S[i] / MM:.4g} mm in row {rows[i]} to "
            f"{S[i + 1] / MM:.4g} mm in row {rows[i + 1]}, with no unloading. Look for a "
            "mistyped value, or a gauge that was reset."
        )
    before, here, after = P[:-2], P[1:-1], P[2:]
    alone = (here > 1.5 * np.maximum(before, after)) & (here > 0.25 * P.max())
    unmoved = (S[2:] > S[1:-1]) & (after >= before)
    for i in 1 + np.flatnonzero(alone & unmoved)[:1]:
        said.append(
            f"The load of {P[i]:.6g} kN in row {rows[i]} is far above its neighbours, and the pile "
            "does not rebound after it. If it is mistyped, it hides the readings that follow."
        )
    drops_to_zero = (S[1:] == 0) & (fall > 0.25 * S.max())
    for i in np.flatnonzero(drops_to_zero & ~loaded)[:1]:
        said.append(
            f"The settlement goes from {S[i] / MM:.4g} mm to exactly zero in row {rows[i + 1]}. "
            "Check that the gauges were not zeroed again, and that this is all one pile."
        )
    return [Caution("readings", sentence) for sentence in said]
