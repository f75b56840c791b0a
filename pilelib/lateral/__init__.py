"""Lateral resistance of a long pile in ground that yields, after Kishida, Ina and Nakai.

The method joins Chang's elastic line to Broms' ultimate point with a parabola. Start with
`analyse`. Equation numbers are those of the paper, 地盤の塑性化を考慮した単ぐいの水平抵抗略算法.
"""

from pilelib.lateral._borehole import from_borehole
from pilelib.lateral._chang import Profile, back_calculate_kh, elastic
from pilelib.lateral._method import Analysis, analyse
from pilelib.lateral._soil import Clay, Sand, friction_angle, subgrade_modulus

__all__ = [
    "Analysis", "Clay", "Profile", "Sand", "analyse", "back_calculate_kh", "elastic",
    "friction_angle", "from_borehole", "subgrade_modulus",
]  # fmt: skip
