"""What the methods share. Each gives only a friction and a tip pressure for every slice."""

import math
from collections.abc import Iterator
from typing import ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np

from pilelib import Pile
from pilelib._core import Array, Caution
from pilelib.borehole._slices import Slices

Installation: TypeAlias = Literal["driven", "bored"]
Tip: TypeAlias = Literal["closed", "open"]
BELOW = 4  # diameters under the tip, to which the ground matters


class Loads(NamedTuple):
    """In kN, with one value for each length."""

    shaft: Array
    tip: Array
    uplift: Array
    coring: np.ndarray


class Method:
    """One method, set up for one section in one log. The length is left open."""

    title: ClassVar[str]
    friction_rules: ClassVar[dict[str, str]]  # for "sand" and for "clay"
    tip_rule: str
    uplift_rule: str
    reach: ClassVar[tuple[float, float]] = (1.5, 1.5)  # of the tip's mean, in diameters up and down

    def __init__(self, pile: Pile, ground: Slices, installation: Installation, tip: Tip) -> None:
        self.pile, self.ground, self.installation, self.tip = pile, ground, installation, tip
        self.D = 2 * math.sqrt(pile.tip_area / math.pi)  # a square counts as a circle of its area
        wall = pile._sections[-1][1].wall or 0
        self.bore = self.D * (1 - 2 * wall / pile.diameter) if tip == "open" else 0.0
        self.su = ground.qu / 2
        # Made ground and peat settle, and may drag a pile down rather than hold it up.
        self.supports = ~ground.made & (ground.soil != "peat")
        self.grips = self.supports & (ground.soil != "rock")
        self.bearing = self._bearing() * self.supports  # kPa, were the ground all like this slice

    def _bearing(self) -> Array:
        raise NotImplementedError

    def _friction(self, length: Array) -> Array:
        raise NotImplementedError

    def pressure(self, length: Array) -> Array:
        """Under a closed tip, kPa. It is a mean over some depth, and so never jumps."""
        raise NotImplementedError

    def uplift_share(self) -> Array:
        """Friction in a pull, over that in a push."""
        return np.ones_like(self.su)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        yield from ()

    @property
    def bottom(self) -> float:
        """The depth down to which the ground is known."""
        return self.ground.bottom

    def require(self, length: float) -> None:
        self.ground.require_strength(length + BELOW * self.D)

    def friction(self, length: Array) -> Array:
        """On each slice, kPa. Where it depends on the length, there is a row for each."""
        return np.asarray(self._friction(length) * self.grips)

    def around(self, length: Array, above: float, below: float) -> Array:
        """The mean of `bearing`, from so many diameters above the tip to so many below."""
        return self.ground.mean(self.bearing, length - above * self.D, length + below * self.D)

    def loads(self, length: Array) -> Loads:
        touching = np.clip(length[:, None] - self.ground.edges[:-1], 0, self.ground.thickness)
        on_slices = self.pile.perimeter * self.friction(length) * touching
        shaft, uplift = on_slices.sum(axis=1), on_slices @ self.uplift_share()
        plugged = self.pressure(length) * self.pile.tip_area
        coring = self.coring_tip(plugged, shaft)
        return Loads(shaft, np.minimum(plugged, coring), uplift, coring < plugged)

    def coring_tip(self, plugged: Array, shaft: Array) -> Array:
        """The ring of steel, and the same friction inside as out. The API's rule."""
        ratio = self.bore / self.D
        return plugged * (1 - ratio**2) + shaft * ratio
