"""Yokoyama's one constant, from a log."""

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, capacity
from pilelib._core import carries_cautions
from pilelib.borehole import Borehole, Constant
from pilelib.borehole._constants import AxialEstimate
from pilelib.capacity._method import Installation, Tip
from pilelib.settlement._formula import ks_from_N, semi_infinite


@carries_cautions
def from_borehole(
    pile: Pile,
    load: ArrayLike,
    log: Borehole,
    *,
    method: str = "japan",
    installation: Installation = "driven",
    tip: Tip = "closed",
) -> AxialEstimate:
    """`semi_infinite` under a `load` (kN), with ks = 4N tf/m^2.5 from the mean N along the pile.

    The other arguments go to `capacity.axial`. A load above its ultimate load is refused, and one
    above two thirds of it warns. The result's `constants` show what was derived.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 15, "clay", N=5), Stratum(15, 40, "sand", N=25)], 0)
    >>> round(from_borehole(Pile(0.6, 20, EA=8e6), 1000, log).constants["mean N"], 1)
    10.0
    """
    found = capacity.axial(pile, log, method, installation, tip)
    loads, L, ground = found._carrying(load), pile.length, log._slices
    N = ground.known_mean(np.minimum(ground.N, 60), 0, L)
    ks = ks_from_N(N)
    r = semi_infinite(pile, loads, ks, ultimate_load=found.ultimate_load)
    constants = [
        Constant("mean N", N, "", "along the pile, with each count at most 60", 0, L),
        Constant("ks", ks, "kN/m^2.5", "4N in tf and m (Yokoyama)", 0, L),
        Constant("ultimate_load", found.ultimate_load, "kN", found.method, 0, L),
    ]
    return AxialEstimate.of(r, found.ultimate_load, constants)
