"""FHWA GEC 10 (2018), for bored piles."""

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

import numpy as np

from pilelib._core import Array, Caution
from pilelib.borehole._correlations import ATMOSPHERE
from pilelib.capacity._method import MOST_PRESSURE, Method

_MOST_IN_SAND = 3000  # kPa, under the tip
_MOST_N60, _MOST_SU = 50, 250  # beyond these the ground is nearly rock
_LEAST_STRESS = 43  # kPa; nearer the surface, β is held at its value here
_SHRINKS = 1.5  # m of clay at the surface, which may shrink away from the shaft


def beta(N60: Array, N1_60: Array, stress: Array, gravel: np.ndarray | bool = False) -> Array:
    """Friction over σ′ in sand and gravel: K0·tan φ."""
    phi = np.radians(27.5 + 9.2 * np.log10(np.maximum(N1_60, 1)))
    once_carried = ATMOSPHERE * np.where(gravel, 0.15 * N60, 0.47 * N60**0.6)
    OCR = np.maximum(once_carried / stress, 1)
    K0 = (1 - np.sin(phi)) * OCR ** np.sin(phi)
    Kp = np.tan(np.pi / 4 + phi / 2) ** 2
    return np.asarray(np.minimum(K0, Kp) * np.tan(phi))


def clay_friction(su: Array) -> Array:
    """α·su, where α = 0.30 + 0.17·pa/su."""
    return 0.30 * su + 0.17 * ATMOSPHERE


class FHWA(Method):
    title = "FHWA GEC 10"
    friction_rules: ClassVar = {
        "sand": "K0·tan φ·σ′, with φ and the overconsolidation from N60, and β held "
        "where σ′ is under 43 kPa",
        "clay": "0.30·su + 17 kPa, with su as in a consolidated test; at most qu/2, and "
        "none in the top 1.5 m",
    }
    tip_rule = (
        "57.5·N60 up to 3,000 kPa in sand; Nc·su in clay, but above that only up to 2.5·qu and "
        "12 MPa; the mean over 2D below the tip"
    )
    reach = (0, 2)
    uplift_rule = "the same friction as in a push (our assumption)"

    @cached_property
    def _consolidated_su(self) -> Array:
        # The manual's conversion grows without limit in very soft clay, so we bound its argument.
        ratio = np.clip(self.su / self.ground.stress, 0.25, 10)
        return np.asarray(self.su / (0.893 + 0.513 * np.log10(ratio)))

    def _bearing(self) -> Array:
        su = self._consolidated_su
        in_clay = np.interp(su, [24, 48, 96], [6.5, 8, 9]) * su
        as_rock = np.clip(2.5 * self.ground.qu, _MOST_IN_SAND, MOST_PRESSURE)
        in_sand = np.minimum(57.5 * self.ground.N60, _MOST_IN_SAND)
        return np.where(self.ground.granular, in_sand, np.minimum(in_clay, as_rock))

    def _friction(self, length: Array) -> Array:
        ground = self.ground
        N60, held = np.minimum(ground.N60, _MOST_N60), np.maximum(ground.stress, _LEAST_STRESS)
        N1_60 = N60 * np.sqrt(ATMOSPHERE / held)
        in_sand = beta(N60, N1_60, held, ground.soil == "gravel") * ground.stress
        in_clay = np.minimum(clay_friction(self._consolidated_su), self.su)
        surface = ground.thickness[ground.soil == "water"].sum()
        return np.where(ground.granular, in_sand, in_clay * (ground.depth > surface + _SHRINKS))

    def _pressure(self, bearing: Array, length: Array) -> Array:
        return self.around(bearing, length, *self.reach)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        used = self.ground.within(0, length + 2 * self.D) & self.grips
        if hard := self.ground.where(used & self.ground.cohesive & (self.su > _MOST_SU)):
            said = f"The clay at {hard} has su above {_MOST_SU} kPa. It is nearly rock, and"
            yield Caution("range", f"{said} the FHWA's rule for clay may not hold.", hard)
