"""API RP 2GEO, for driven piles: α·su in clay, and β·σ′ in sand."""

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

import numpy as np

from pilelib._core import Array, Caution
from pilelib.capacity._method import MOST_PRESSURE, Method
from pilelib.winkler._api import clay_friction

# β, the limit of friction (kPa), Nq and the limit of tip pressure (kPa). The first two rows are
# from older editions, with β = 0.8·tan δ. Today's edition gives nothing for such soils.
_ROWS = np.array(
    [
        [0.214, 48, 8, 1900],
        [0.291, 67, 12, 2900],
        [0.29, 67, 12, 3000],
        [0.37, 81, 20, 5000],
        [0.46, 96, 40, 10_000],
        [0.56, 115, 50, 12_000],
    ]
)
# The row of each soil when it is very loose, loose, medium dense, dense and very dense.
_SAND, _SILTY_SAND, _SILT = [0, 1, 3, 4, 5], [0, 0, 2, 3, 4], [0, 0, 0, 1, 1]
# The classes change at N = 4, 10, 30 and 50, where the table jumps by up to a factor of two. We
# climb each step just above that N, so that no value is more than the table's.
_CLIMBS = [(4, 7), (10, 15), (30, 40), (50, 60)]
_LOOSE = 10


def _table(rows: list[int], N: Array) -> Array:
    counts = np.ravel(_CLIMBS)
    values = _ROWS[np.repeat(rows, 2)[1:-1]]  # at the foot and the head of each climb
    return np.array([np.interp(N, counts, column) for column in values.T])


class API(Method):
    title = "API RP 2GEO"
    friction_rules: ClassVar = {
        "sand": "β·σ′ up to a limit, by the API's class for this N and silt content; the steps "
        "between classes are smoothed downward",
        "clay": "α·su, with α from su/σ′; in silt with only an N, at most the older API's β·σ′",
    }
    tip_rule = (
        "Nq·σ′ up to a limit in sand, and 9·su up to 12 MPa in clay; the lesser of the means "
        "within 1.5D of the tip and over 1.5D below it (the averaging is ours)"
    )
    uplift_rule = "the same friction as in a push"

    @cached_property
    def _drained(self) -> Array:
        ground = self.ground
        in_sand = np.where(ground.fines, _table(_SILTY_SAND, ground.N), _table(_SAND, ground.N))
        return np.where(ground.granular, in_sand, _table(_SILT, ground.N))

    def _choose(self, drained: Array, undrained: Array) -> Array:
        """A blow count does not say whether a silt acts as a clay, so it takes the lesser."""
        either = (self.ground.soil == "silt") & self.ground.from_N
        in_clay = np.where(either, np.minimum(drained, undrained), undrained)
        return np.where(self.ground.granular, drained, in_clay)

    def _bearing(self) -> Array:
        _, _, Nq, limit = self._drained
        drained = np.minimum(Nq * self.ground.stress, limit)
        return self._choose(drained, np.minimum(9 * self.su, MOST_PRESSURE))

    def _friction(self, length: Array) -> Array:
        (beta, limit, _, _), stress = self._drained, self.ground.stress
        return self._choose(np.minimum(beta * stress, limit), clay_friction(self.su, stress))

    def _pressure(self, bearing: Array, length: Array) -> Array:
        return np.minimum(
            self.around(bearing, length, 1.5, 1.5), self.around(bearing, length, 0, 1.5)
        )

    def without_a_rule(self, length: float) -> str:
        at_the_tip = self.ground.soil[self.ground.within(length, length + 1.5 * self.D)]
        return "gravel" if "gravel" in at_the_tip else super().without_a_rule(length)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        ground = self.ground
        used = ground.within(0, length + 1.5 * self.D) & self.supports
        if loose := ground.where(used & ground.granular & (ground.N < _LOOSE)):
            said = (
                f"Today's API has no values for loose sand ({loose}). We use those of its older "
                "editions, which may be too high."
            )
            yield Caution("range", said, loose)
        if gravel := ground.where(used & (ground.soil == "gravel")):
            said = f"The API has no values for gravel ({gravel}): it is taken as sand."
            yield Caution("range", said, gravel)
