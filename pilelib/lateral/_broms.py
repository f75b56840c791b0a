"""The ultimate state: Broms' load, and how far the head has moved on reaching it."""

import math
from typing import NamedTuple

from pilelib.lateral._soil import Clay, Sand


class Ultimate(NamedTuple):
    load: float  # Qu
    depth: float  # Ly
    yielded: float  # Dy, the part of Ly that pushes back
    S: float  # the third and fourth integrals of the soil's reaction over Dy (Table 1)
    T: float


def ultimate(soil: Clay | Sand, B: float, h: float, hinge_moments: float) -> Ultimate:
    """Balance the load's moment about the depth of zero shear against the hinges'."""
    from scipy.optimize import brentq  # here, so that a capacity can be found without SciPy

    if isinstance(soil, Clay):
        p, arm = 9 * soil.cu * B, h + 1.5 * B
        # The root of p·D·(arm + D/2) = hinge_moments, written so that nothing cancels.
        D = 2 * hinge_moments / p / (arm + math.sqrt(arm**2 + 2 * hinge_moments / p))
        return Ultimate(p * D, 1.5 * B + D, D, p * D**3 / 6, p * D**4 / 24)
    slope = 3 * soil.Kp * soil.unit_weight * B
    deepest = 2 * (3 * hinge_moments / slope) ** (1 / 3)  # twice the root for h = 0
    D = float(brentq(lambda D: slope * D**2 / 2 * (h + 2 * D / 3) - hinge_moments, 0, deepest))
    return Ultimate(slope * D**2 / 2, D, D, slope * D**4 / 24, slope * D**5 / 120)


def ultimate_deflection(
    state: Ultimate, EI: float, beta: float, h: float, My: float, head_moment: float
) -> float:
    """Eqs. 13, 14, 16 and 17, rearranged with the shear zero and the moment My at depth Ly."""
    H = h + state.depth
    elastic_zone = My * (1 + 2 * beta * H) / (2 * EI * beta**2)
    bending = (state.load * H**3 / 3 - head_moment * H**2 / 2 - H * state.S + state.T) / EI
    return elastic_zone + bending
