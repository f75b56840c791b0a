"""Sato's constants, as far as a log can give them."""

import math

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError, capacity
from pilelib._core import carries_cautions, check
from pilelib.borehole import Borehole, Constant
from pilelib.borehole._constants import AxialEstimate
from pilelib.borehole._correlations import SHEAR_RULE
from pilelib.capacity._method import Installation, Tip
from pilelib.uplift._pull import pull
from pilelib.uplift._soil import Soil


@carries_cautions
def from_borehole(
    pile: Pile,
    load: ArrayLike,
    log: Borehole,
    *,
    gamma_u: float | None = None,
    n: float | None = None,
    band_width: float | None = None,
    method: str = "japan",
    installation: Installation = "driven",
    tip: Tip = "closed",
) -> AxialEstimate:
    """`pull`, with G and τu as means along the pile. **No log gives the softening.**

    So give `gamma_u`, `n` and `band_width` (m), as in `Soil`, or n=0 for none. The `load` (kN) is
    a pull whatever its sign, and in the result a pull and a rise are negative, as in `winkler`.
    The other arguments go to `capacity.axial`, whose uplift load gives τu. The model is for
    uniform ground, and a layered log is only averaged.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 40, "sand", N=21)], water_table=0)
    >>> r = from_borehole(Pile(0.6, 20, EA=8e6), 500, log, n=0)
    >>> round(r.load), round(r.constants["tau_u"])    # 2/3 of 10/3·N
    (-500, 47)
    """
    if n is None or (n and None in (gamma_u, band_width)):
        raise PileError(
            "A log cannot say how the ground softens. Give gamma_u=, n= and band_width= from a "
            "shear test that passed its peak, or n=0 to assume no softening, which may be unsafe."
        )
    loads = np.abs(check.numbers("load", load, "kN", low=-math.inf))
    found, L = capacity.axial(pile, log, method, installation, tip), pile.length
    G = log._slices.known_mean(log._slices.shear_modulus, 0, L)
    if not found.uplift_load:
        raise PileError(f"The {found.method} gives this pile no friction, so it holds no pull.")
    tau_u = found.uplift_load / (pile.perimeter * L)
    width = 0.75 * pile.diameter if band_width is None else band_width
    soil = Soil(G, tau_u, tau_u / G if gamma_u is None else gamma_u, n, width)
    curve = pull(pile, soil)
    constants = [
        Constant("G", G, "kPa", SHEAR_RULE, 0, L),
        Constant(
            "tau_u", tau_u, "kPa", f"the mean friction in a pull, by the {found.method}", 0, L
        ),
        Constant("gamma_u", soil.gamma_u, "", "given" if gamma_u else "plays no part", 0, L),
        Constant("n", soil.n, "", "given", 0, L),
        Constant("band_width", width, "m", "given" if band_width else "0.75D, assumed", 0, L),
        Constant("reach_head", curve.law.reach_head, "m", "7.5D, as around the paper's pile", 0, L),
        Constant("reach_tip", curve.law.reach_tip, "m", "0.75D, as around the paper's pile", 0, L),
    ]
    return AxialEstimate.of(curve._rising(loads), curve.capacity, constants, sign=-1)
