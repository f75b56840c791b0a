"""A cone's readings, from any format, put in order and into kPa."""

import re
from collections.abc import Sequence

import numpy as np

from pilelib._files.logs.found import Found, at
from pilelib.errors import PileError

Reading = tuple[float, float | None, float | None]  # the depth in m, and qc and fs as written
_HARDEST, _ROUGHEST = 150_000, 5_000  # kPa, of qc and fs: more than a cone can measure
_VOID = -50  # in any unit, less than this is a mark for no reading


def add(
    readings: Sequence[Reading], qc_size: float | None, fs_size: float | None, found: Found
) -> None:
    """Each size is that of its column's unit in kPa, or None if the file gives no unit."""
    depth, qc, fs = np.array(readings, float).reshape(-1, 3).T
    # A reading a little below zero is drift, and comes in the very softest ground.
    qc, fs = (np.where((v < _VOID) | _is_a_mark(v), np.nan, v.clip(0)) for v in (qc, fs))
    whole = np.isfinite(qc + fs)
    if whole.sum() < 2:
        raise PileError("The sounding needs two readings or more that have both qc and fs.")
    if qc_size is None:  # the two usual units are a thousand apart
        qc_size = _guessed("qc", np.percentile(qc[whole], 95) < 150, found)
    if fs_size is None:
        in_MPa = np.median(fs[whole]) < 2e-4 * np.median(qc[whole]) * qc_size
        fs_size = _guessed("fs", in_MPa, found)
    qc, fs = qc * qc_size, fs * fs_size
    for values, most in ((qc, _HARDEST), (fs, _ROUGHEST)):
        if np.nanmedian(values) < most:  # or else it is the unit that is wrong, as is told later
            values[values >= most] = np.nan
    # The sleeve trails the cone, so the last few fs are often missing. Any others are filled in,
    # for fs only tells the kind of soil, and a weak qc must not be lost.
    sleeve = np.flatnonzero(np.isfinite(fs))
    lone = np.isnan(fs) & np.isfinite(qc)
    lone[: sleeve[0]] = lone[sleeve[-1] :] = False
    if lone.any():
        fs[lone] = np.interp(np.flatnonzero(lone), sleeve, fs[sleeve])
        where = at(abs(depth[lone]))
        found.remarks.append(f"fs is void at {where}, and is taken from the readings either side.")
    whole = np.isfinite(qc + fs)
    if depth.max() <= 0:
        depth = abs(depth)
        found.assume("The cone's depths are negative, and are read as below the ground's surface.")
    if not whole.all():
        found.remarks.append(
            f"The cone's readings at {at(depth[~whole])} are void, and are left out."
        )
    order = np.lexsort((qc[whole], depth[whole]))
    depth, qc, fs = (values[whole][order] for values in (depth, qc, fs))
    if not (first := np.append(True, np.diff(depth) > 0)).all():
        found.remarks.append(f"The cone has two readings at {at(depth[~first])}: the less is used.")
    found.cone = depth[first], qc[first], fs[first]


def _is_a_mark(values: np.ndarray) -> np.ndarray:
    """Rows of nines stand for no reading. A true 9,999 kPa would lie among its like."""
    nines = np.array(
        [bool(re.fullmatch(r"9{3,}(\.9+)?|-9[9.]*", f"{v:.10g}")) for v in values], bool
    )
    beside = np.where(nines, 0, np.nan_to_num(values))
    most = np.maximum(np.append(beside[1:], 0), np.append(0, beside[:-1]))
    return np.asarray(nines & ((values < 0) | (values > 1.5 * most)))


def _guessed(name: str, in_MPa: bool | np.bool_, found: Found) -> float:
    found.assume(f"{name} has no unit. From its size, it is in {'MPa' if in_MPa else 'kPa'}.")
    return 1000.0 if in_MPa else 1.0
