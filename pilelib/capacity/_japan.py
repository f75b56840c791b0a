"""Japanese building practice: Ru = α·N·Ap + (10/3·Ns·Ls + qu/2·Lc)·perimeter."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from pilelib._core import Array, Caution
from pilelib.capacity._method import BELOW, Method

_ALPHA = {"driven": 300, "bored": 150}  # kPa for each blow
_MOST_N, _MOST_SHAFT_N, _MOST_QU = 60, 30, 200


class Japan(Method):
    title = "Japanese building formula"
    friction_rules: ClassVar = {
        "sand": "10/3·N, with N at most 30",
        "clay": "qu/2, with qu at most 200 kPa",
    }
    tip_rule = (
        "300·N driven or 150·N bored, with N at most 60, and 9·su in clay; the lesser of the means "
        "from 1D above the tip to 1D and to 4D below"
    )
    reach = (1, BELOW)
    uplift_rule = (
        "2/3 of the friction in sand, and 4/5 in clay. That mixes two codes: the shares are AIJ's, "
        "which takes them of smaller frictions, and in sand gives only 0.6 of this"
    )

    def _bearing(self) -> Array:
        by_N = _ALPHA[self.installation] * np.minimum(self.ground.N, _MOST_N)
        most = _ALPHA[self.installation] * _MOST_N
        # In clay, 300·N would be about 50·su. Plasticity allows 9·su.
        return np.where(self.ground.granular, by_N, np.minimum(9 * self.su, most))

    def _friction(self, length: Array) -> Array:
        in_sand = 10 / 3 * np.minimum(self.ground.N, _MOST_SHAFT_N)
        return np.where(self.ground.granular, in_sand, np.minimum(self.ground.qu, _MOST_QU) / 2)

    def _pressure(self, bearing: Array, length: Array) -> Array:
        return np.minimum(
            self.around(bearing, length, 1, 1), self.around(bearing, length, 1, BELOW)
        )

    def uplift_share(self) -> Array:
        return np.where(self.ground.granular, 2 / 3, 4 / 5)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        if self.ground.cohesive[self.ground.within(0, length)][-1]:
            said = "The tip is in clay or silt, where the Japanese formula's α·N is far too much."
            used = self.pressure(np.array([length]))[0]
            said += f" We use 9·su instead, and the mean around the tip is then {used:,.0f} kPa."
            yield Caution("tip", said, [(length, length)])
        if self.bore:
            said = "We know no Japanese rule for an open tip, so we use the API's test for a plug."
            yield Caution("range", said)
