"""What the methods share. Each gives only a friction and a tip pressure for every slice."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np

from pilelib import Pile
from pilelib._core import Array, Caution
from pilelib.borehole import _untested
from pilelib.borehole._slices import Slices, nearest_of

Installation: TypeAlias = Literal["driven", "bored"]
Tip: TypeAlias = Literal["closed", "open"]
BELOW = 4  # diameters under the tip, to which the ground matters
MOST_PRESSURE = (
    12_000  # kPa under a tip in hard clay or rock: the API's ceiling for the densest sand
)
_MOST_UNKNOWN = 1 / 3  # of the shaft, that may be left out; with more, there is no answer
_LAST = 2.0  # m of a log, whose weakest ground is taken to go on below it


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
        self.supports = ~ground.needs_no_test & ~self.left_out
        self.grips = self.supports & (ground.soil != "rock")
        self.bearing = self._bearing() * self.supports  # kPa, were the ground all like this slice

    @property
    def left_out(self) -> np.ndarray:
        """The slices of which the method knows too little to count on them."""
        return np.asarray(self.ground.unknown | (self.ground.soil == "unknown"))

    @property
    def guessed(self) -> np.ndarray:
        """Those, and the ones that are bridged."""
        return np.asarray(self.left_out | self.ground.on_a_bridge)

    def _bearing(self) -> Array:
        raise NotImplementedError

    def _friction(self, length: Array) -> Array:
        raise NotImplementedError

    def _pressure(self, bearing: Array, length: Array) -> Array:
        """The method's own mean of `bearing` around the tip."""
        raise NotImplementedError

    def pressure(self, length: Array) -> Array:
        """Under a closed tip, kPa. It is a mean over some depth, and so never jumps.

        The means were written for sand. A tip in clay has the clay's bearing, and cannot lean on
        sand that it has not reached, or has left. One rule passes into the other over a diameter.
        """
        ground, whole = self.ground, self._pressure(self.bearing, length)
        soft = ground.cohesive | ~self.supports
        if soft.all() or not soft.any():
            return whole
        nearest, _ = nearest_of(ground.depth[soft], ground.depth)
        as_clay = self._pressure(np.minimum(self.bearing, self.bearing[soft][nearest]), length)
        over, under = (ground.mean(1.0 * soft, z, z + self.D) for z in (length - self.D, length))
        share = np.minimum(over + under, 1)  # so it is 1 anywhere in a clay a diameter thick
        return np.asarray(share * as_clay + (1 - share) * whole)

    def uplift_share(self) -> Array:
        """Friction in a pull, over that in a push."""
        return np.ones_like(self.su)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        yield from ()

    @property
    def bottom(self) -> float:
        """The depth down to which the ground is known."""
        return self.ground.bottom

    @property
    def unknown(self) -> np.ndarray:
        """The slices that are left out, where there are too many to be passed over."""
        return self.ground.unknown

    def ends_in_unknown(self, length: Array) -> np.ndarray:
        top = np.maximum(length - self.D, 0)
        bottom = np.minimum(length + BELOW * self.D, self.ground.bottom)
        return np.asarray(self.ground.mean(1.0 * self.unknown, top, bottom) > 1e-9)

    def answers(self, length: Array) -> np.ndarray:
        """Which of these lengths lie within the log, and have what `require` asks."""
        refused = (length > self.bottom) | self.ends_in_unknown(length) | self._knows_little(length)
        return np.asarray(~refused)

    def _knows_little(self, length: Array) -> np.ndarray:
        return np.asarray(self.ground.integral(1.0 * self.unknown, length) > _MOST_UNKNOWN * length)

    def require(self, length: float) -> None:
        """The ground at the tip must be known, and so must most of that along the shaft."""
        ground = self.ground
        if self.ends_in_unknown(np.array(length)):
            self._refuse(self.unknown & ground.within(length - self.D, length + BELOW * self.D))
        if self._knows_little(np.array(length)):
            self._refuse(self.unknown)

    def _refuse(self, chosen: np.ndarray) -> None:
        _untested.refuse(self.ground, chosen)

    def doubt(self, chosen: np.ndarray) -> Caution:
        """About slices that are `guessed`."""
        return _untested.caution(self.ground, chosen)

    def without_a_rule(self, length: float) -> str:
        """A soil that this pile draws on, to which the method only lends another's rule."""
        return "rock" * bool((self.ground.soil[self.ground.within(0, length)] == "rock").any())

    def friction(self, length: Array) -> Array:
        """On each slice, kPa. Where it depends on the length, there is a row for each."""
        return np.asarray(self._friction(length) * self.grips)

    def around(self, bearing: Array, length: Array, above: float, below: float) -> Array:
        """A mean, from so many diameters above the tip to so many below."""
        top, bottom = np.maximum(length - above * self.D, 0), length + below * self.D
        between = self.running(bearing, bottom) - self.running(bearing, top)
        return np.asarray(between / (bottom - top))

    def running(self, bearing: Array, depth: Array) -> Array:
        """Its integral from the surface. Below the log, it is the least in the last 2 m."""
        last = self.ground.within(self.end - _LAST, self.end)
        within = self.ground.integral(bearing, np.minimum(depth, self.end))
        return np.asarray(within + bearing[last].min() * np.maximum(depth - self.end, 0))

    @cached_property
    def end(self) -> float:
        """The foot of the last slice that is known."""
        return float(self.ground.edges[1:][self.ground.depth < self.bottom][-1])

    def on_slices(self, length: Array) -> Array:
        """The load that each slice takes from the shaft, kN, with a row for each length."""
        touching = np.clip(length[:, None] - self.ground.edges[:-1], 0, self.ground.thickness)
        return np.asarray(self.pile.perimeter * self.friction(length) * touching)

    def loads(self, length: Array) -> Loads:
        on_slices = self.on_slices(length)
        shaft, uplift = on_slices.sum(axis=1), on_slices @ self.uplift_share()
        plugged = self.pressure(length) * self.pile.tip_area
        coring = self.coring_tip(plugged, shaft)
        return Loads(shaft, np.minimum(plugged, coring), uplift, coring < plugged)

    def coring_tip(self, plugged: Array, shaft: Array) -> Array:
        """The ring of steel, and the same friction inside as out. The API's rule."""
        ratio = self.bore / self.D
        return plugged * (1 - ratio**2) + shaft * ratio
