"""Goto and Katsumi's constants, from a log."""

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError, capacity
from pilelib._core import carries_cautions, warn
from pilelib.borehole import Borehole, Constant
from pilelib.borehole._constants import AxialEstimate
from pilelib.borehole._correlations import MODULUS_RULE, POISSON
from pilelib.capacity._method import Installation
from pilelib.pipe._shaft import Tip, profile
from pilelib.winkler._api import SHAFT_SHARE, SHAFT_SLIP

_HALF_FRICTION = SHAFT_SLIP[SHAFT_SHARE.index(0.5)]  # diameters of slip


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
    """`profile` under a `load` (kN), with Es, β and fy derived from the log.

    The paper took these from instrumented piles, so the rules here are ours, and rough: see the
    result's `constants`. The other arguments go to `capacity.axial`. A load above its ultimate
    load is refused. There is a warning once the tip, which is elastic here, has half of its own.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 40, "clay", qu=100)], water_table=0)
    >>> r = from_borehole(Pile.pipe(0.6, 0.012, 20, 205e6), 500, log, method="api")
    >>> round(r.constants["Es"])    # 170·qu
    17000
    """
    found = capacity.axial(pile, log, method, installation, tip)
    loads, L, D = found._carrying(load), pile.length, pile.diameter
    if not (Es := log._slices.known_mean(log._slices.modulus, L, L + 2 * D)):
        raise PileError("The ground under the tip has no stiffness, and this method needs it.")
    fy = found.shaft_load / (pile.perimeter * L)
    beta = 0.5 * fy / (_HALF_FRICTION * D)
    r = profile(pile, loads, Es, POISSON, tip, beta, fy)
    if np.max(r.tip_load) > found.tip_load / 2:
        warn(
            "overload",
            "The tip has over half of its ultimate load, but Goto and Katsumi's tip never "
            "yields. Their settlement may be too small.",
        )
    constants = [
        Constant("Es", Es, "kPa", MODULUS_RULE, L, L + 2 * D),
        Constant("nu", POISSON, "", "assumed", L, L + 2 * D),
        Constant("fy", fy, "kPa", f"the mean friction of the {found.method}", 0, L),
        Constant("beta", beta, "kN/m³", "half of fy at a slip of 0.0031D, as the API has it", 0, L),
    ]
    return AxialEstimate.of(r, found.ultimate_load, constants)
