"""API RP 2GEO, for driven piles: α·su in clay, and β·σ′ in sand."""

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

import numpy as np

from pilelib._core import Array, Caution
from pilelib.capacity._method import Method
from pilelib.winkler._api import clay_friction

# β, the limit of friction (kPa), Nq and the limit of tip pressure (kPa), from loose to very dense.
_SANDS = np.array(
    [
        [0.00, 0, 0, 0],  # the API gives nothing for loose sand
        [0.29, 67, 12, 3000],
        [0.37, 81, 20, 5000],
        [0.46, 96, 40, 10_000],
        [0.56, 115, 50, 12_000],
    ]
)
_LOOSE = 10


class API(Method):
    title = "API RP 2GEO"
    friction_rules: ClassVar = {
        "sand": "β·σ′ up to a limit, by the API's class for this N and silt content",
        "clay": "α·su, with α from su/σ′",
    }
    tip_rule = (
        "Nq·σ′ up to a limit in sand, and 9·su in clay; the lesser of the means within 1.5D of the "
        "tip and over 1.5D below it (the averaging is ours)"
    )
    uplift_rule = "the same friction as in a push"

    @cached_property
    def _sand(self) -> Array:
        N = self.ground.N
        clean = np.select([N > 50, N >= 30, N >= _LOOSE], [4, 3, 2], 0)
        return np.asarray(_SANDS[np.maximum(clean - self.ground.fines, 0)].T)  # silt costs a row

    def _bearing(self) -> Array:
        _, _, Nq, limit = self._sand
        in_sand = np.minimum(Nq * self.ground.stress, limit)
        return np.where(self.ground.granular, in_sand, 9 * self.su)

    def _friction(self, length: Array) -> Array:
        (beta, limit, _, _), stress = self._sand, self.ground.stress
        in_sand = np.minimum(beta * stress, limit)
        return np.where(self.ground.granular, in_sand, clay_friction(self.su, stress))

    def pressure(self, length: Array) -> Array:
        return np.minimum(self.around(length, 1.5, 1.5), self.around(length, 0, 1.5))

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        ground = self.ground
        used = ground.within(0, length + 1.5 * self.D) & self.supports
        if loose := ground.where(used & ground.granular & (ground.N < _LOOSE)):
            said = f"The API has no values for loose sand ({loose}): none is counted."
            yield Caution("range", said, loose)
        if gravel := ground.where(used & (ground.soil == "gravel")):
            said = f"The API has no values for gravel ({gravel}): it is taken as sand."
            yield Caution("range", said, gravel)
