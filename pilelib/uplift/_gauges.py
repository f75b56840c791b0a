"""Friction from an instrumented pile."""

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib._checks import Array
from pilelib.errors import PileError
from pilelib.pile import Pile


def friction_from_gauges(pile: Pile, depth: ArrayLike, force: ArrayLike) -> Array:
    """Mean friction (kPa) between neighbouring gauges: the loss of force over the area (eq. 13).

    `depth` (m) must increase. `force` (kN) is EA times the measured strain, with one value for each
    depth, or a row of them for each load. A negative result means that the force grew with depth,
    which usually marks a faulty gauge.

    >>> friction_from_gauges(Pile(0.5, 3, shape="square"), depth=[0, 1, 3], force=[500, 400, 0])
    array([ 50., 100.])
    """
    check.instance("pile", pile, Pile)
    z = check.numbers("depth", depth, "m", high=pile.length)
    N = check.numbers("force", force, "kN", low=-np.inf)
    if z.ndim != 1 or z.size < 2 or (np.diff(z) <= 0).any():
        raise PileError(f"depth is {depth!r:.60}; it must be two or more depths that increase.")
    if N.shape[-1:] != z.shape:
        raise PileError(f"force has the shape {N.shape}; it must have {z.size} values in a row.")
    return np.asarray(-np.diff(N) / (pile.perimeter * np.diff(z)))
