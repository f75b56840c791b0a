"""The one uniform soil of Kishida, Ina and Nakai, from a log."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import check
from pilelib._core.cautions import carries_cautions, held_by, warn, warn_of, withheld
from pilelib.borehole import Borehole, Constant, Constants
from pilelib.borehole._constants import LateralEstimate
from pilelib.borehole._slices import Slices
from pilelib.lateral import _broms, _chang
from pilelib.lateral._chang import Head
from pilelib.lateral._method import analyse
from pilelib.lateral._soil import Clay, Sand, subgrade_modulus
from pilelib.pile import Pile, _required

_DENSEST = 50  # the N at which φ is about 45°


@carries_cautions
def from_borehole(
    pile: Pile, load: ArrayLike, log: Borehole, *, height: float = 0.0, head: Head = "free"
) -> LateralEstimate:
    """`analyse`, for a horizontal `load` (kN) at `height` (m), in the mean soil down to Ly + 1/β.

    That soil is sand or clay, whichever there is more of. There is a warning if the log is not
    uniform to that depth: if it changes its kind, or its strength by a factor of two from the
    mean. Then trust `winkler.lateral` on the `ground` of `capacity.axial`.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 40, "clay", qu=20)], water_table=0)
    >>> r = from_borehole(Pile(0.6, 30, EI=2e5, yield_moment=1000), 100, log)
    >>> round(r.constants["qu"])
    20
    """
    check.instance("log", log, Borehole)
    h, ground = _chang.check_head(pile, height, head), log._slices
    resisted = _required(pile, "yield_moment") * (2 if head == "fixed" else 1)
    depth = 5 * pile.diameter
    for _ in range(12):  # the depth that matters depends on the soil, and the soil on that depth
        with withheld() as of_the_soil:
            soil = _mean_soil(ground, depth)
        hinge = _broms.ultimate(soil, pile.diameter, h, resisted).depth
        beta = _chang.characteristic(pile, subgrade_modulus(pile, soil))
        depth = (depth + hinge + 1 / beta) / 2
    warn_of(of_the_soil)
    loads = check.plain(check.numbers("load", load, "kN"))
    r = analyse(pile, soil, h, head, uniform_depth=log.bottom)
    r = replace(r, notes=tuple(held_by(log, r)))  # its soil came from the log
    if unlike := ground.where(_unlike(ground, soil, depth)):
        said = f"The parabola needs one soil down to {depth:.1f} m, but the ground at {unlike} is"
        warn("range", f"{said} far from its mean. Use layered springs.", unlike)
    if head == "fixed":
        warn("range", "The parabola's moment at a fixed head assumes elastic soil, so may be low.")
    moment = check.plain(np.maximum(r.moment_below_ground(loads), r.elastic_head_moment(loads)))
    constants = Constants(Constant(*row, 0, depth) for row in _described(soil, r.k0))
    return LateralEstimate(loads, r.deflection(loads), moment, r.ultimate_load, r, constants)


def _mean_soil(ground: Slices, depth: float) -> Clay | Sand:
    sand = ground.known_mean(1.0 * ground.granular, 0, depth)  # as shares of that depth
    clay = ground.known_mean(1.0 * ground.cohesive, 0, depth)
    if sand > clay:
        N = float(ground.mean(np.minimum(ground.N, _DENSEST) * ground.granular, 0, depth)) / sand
        weight = 2 * float(ground.mean(ground.stress, 0, depth)) / depth  # gives the same mean σ′
        return Sand(N, weight)
    if not (qu := float(ground.mean(ground.qu * ground.cohesive, 0, depth))):
        raise PileError(
            f"The top {depth:.1f} m has no sand or clay of known strength. Use layered springs."
        )
    return Clay(qu / clay)


def _unlike(ground: Slices, soil: Clay | Sand, depth: float) -> np.ndarray:
    if isinstance(soil, Clay):
        ratio = ground.qu * ground.cohesive / soil.qu
    else:
        ratio = np.minimum(ground.N, _DENSEST) * ground.granular / (soil.N or 1)
    return np.asarray(ground.within(0, depth) & ((ratio < 0.5) | (ratio > 2)))


def _described(soil: Clay | Sand, k0: float) -> list[tuple[str, float, str, str]]:
    if isinstance(soil, Clay):
        rows = [("qu", soil.qu, "kPa", "the mean of the clay")]
    else:
        rows = [
            ("N", soil.N or 0, "", f"the mean of the sand, with each count at most {_DENSEST}"),
            ("unit_weight", soil.unit_weight, "kN/m³", "effective; it gives the log's mean σ′"),
            ("phi", soil.phi, "degrees", "√(8(N − 4)) + 25° (the paper's eq. 24)"),
        ]
    return [*rows, ("k0", k0, "kN/m³", "the paper's eqs. 20 to 22")]
