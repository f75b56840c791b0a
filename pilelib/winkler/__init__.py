"""Piles on nonlinear springs, solved numerically: the yardstick for the hand methods.

Start with `axial` or `lateral`. Wherever they ask for a spring, give one of

- a law, such as `Linear` or `ElasticPlastic`;
- a `Ground` of layers, each with its own laws, which the offshore (API) laws need for the
  effective stress;
- any vectorised function of depth and displacement.

A spring resists equally in both directions, so it is asked only about displacements of zero or
more. It has no memory: a spring that moves back retraces its curve.
"""

from pilelib.winkler._api import APIClayFriction, APIClayTip, APISandFriction, APISandTip
from pilelib.winkler._axial import AxialResult, axial, axial_path
from pilelib.winkler._ground import Ground, Layer, Scaled
from pilelib.winkler._lateral import LateralResult, lateral
from pilelib.winkler._laws import ElasticPlastic, Linear, PowerLaw, Tabulated
from pilelib.winkler._py_curves import APIClay, APISand, MatlockClay, StiffClay
from pilelib.winkler._springs import p_y, q_z, t_z

__all__ = [
    "APIClay", "APIClayFriction", "APIClayTip", "APISand", "APISandFriction", "APISandTip",
    "AxialResult", "ElasticPlastic", "Ground", "LateralResult", "Layer", "Linear", "MatlockClay",
    "PowerLaw", "Scaled", "StiffClay", "Tabulated", "axial", "axial_path", "lateral", "p_y", "q_z",
    "t_z",
]  # fmt: skip
