"""The most that the ground can carry sideways, by the work done as a rigid pile slides or turns."""

from typing import NamedTuple

import numpy as np

from pilelib._checks import Array
from pilelib.winkler._beam import Beam, Loads

_DEFLECTIONS = np.geomspace(1e-6, 1e6, 300)  # m; every curve's peak is somewhere here


class Collapse(NamedTuple):
    factor: Array  # times each load
    softens: bool  # if so the peaks do not all come together, and the factor is an upper limit


def collapse(beam: Beam, loads: Loads) -> Collapse:
    depth = beam.elements.spring_depth - beam.elements.nodes[0]  # below the head
    curves = beam.springs(np.add.outer(_DEFLECTIONS, 0 * depth))
    peak = curves.max(axis=0)
    limit = peak * beam.elements.spring_length  # kN, in each spring

    factor = limit.sum() / np.maximum(np.abs(loads.shear), 1e-100)  # to slide
    if not beam.restraint:  # to turn, about the weakest depth
        moment_about = np.abs(np.outer(loads.shear, depth) + loads.moment[:, None])
        turning = _resisting_moments(limit, depth) / np.maximum(moment_about, 1e-100)
        factor = np.minimum(factor, turning.min(axis=1))
    return Collapse(factor, softens=bool((curves[-1] < 0.999 * peak).any()))


def _resisting_moments(limit: Array, depth: Array) -> Array:
    """About each spring's depth in turn, the sum of limit times distance over all the springs."""
    force_above, moment_above = limit.cumsum(), (limit * depth).cumsum()
    force_below, moment_below = force_above[-1] - force_above, moment_above[-1] - moment_above
    return np.asarray((depth * force_above - moment_above) + (moment_below - depth * force_below))
