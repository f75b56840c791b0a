"""The hidden ground: soft clay on dense sand. Wherever `x` is an array, each place has a row.

The shapes and strengths are assumed. The chapter on the unseen site gives each scatter's source.
"""

import hashlib
import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from pilelib import Pile
from pilelib._core import Array
from pilelib.borehole._correlations import QU_PER_BLOW
from pilelib.borehole._slices import INTO_THE_TEST, Slices
from pilelib.capacity._compare import lognormal
from pilelib.capacity._japan import Japan

WIDTH, DEPTH, WATER = 80.0, 45.0, 1.0  # m
COLUMNS = np.arange(5.0, WIDTH, 10)  # m along the strip
LOAD = 1500.0  # kN on each
PILE = Pile.solid(0.6, 20, E=40e6, yield_stress=80e3)  # precast concrete, and driven
SHORTEST, LONGEST = 3.0, 40.0  # m, of a pile
LENGTHS = np.arange(SHORTEST, LONGEST + 1)
SHALLOWEST, DEEPEST = 8.0, 30.0  # m, between which the sand starts
SLICE = 0.1  # m
MIDDLES = np.arange(SLICE / 2, DEPTH, SLICE)
SPT_DEPTHS = np.arange(0.15, DEPTH, 1)

# True over calculated capacity has the Japanese formula's score on 36 driven piles. Of its scatter
# we assume that OWN belongs to each pile. The rest is common to a site, so a test can find it.
BIAS, SCATTER, OWN = 0.84, 0.31, 0.15
# Other coefficients of variation: the ground's own, and the errors of the tests.
IN_THE_GROUND, OF_A_HOLE, OF_A_COUNT, OF_A_JACK = 0.2, 0.1, 0.25, 0.03
JACK = 7500.0  # kN, the most that a load test can apply

_WAVES = 24
_TESTED = np.searchsorted(MIDDLES, SPT_DEPTHS + INTO_THE_TEST)  # the slice of each SPT
# The two SPTs on either side of each slice, the nearer first.
_NEARER, _FURTHER = abs(MIDDLES[:, None] - SPT_DEPTHS - INTO_THE_TEST).argsort()[:, :2].T


class Field:
    """A sum of random waves, with a mean of 0 and a variance of 1.

    Two points a distance t apart have the correlation exp(−π·t²/δ²), where δ is the scale of
    fluctuation (m), `along` the strip or `down` it.
    """

    def __init__(self, uniform: Array, along: float, down: float, depth: Array) -> None:
        first, second, third = uniform.reshape(3, _WAVES)
        self._along = ndtri(first) * math.sqrt(2 * math.pi) / along
        downward = ndtri(second) * math.sqrt(2 * math.pi) / down
        phase = np.outer(downward, depth) + 2 * math.pi * third[:, None]
        self._cos, self._sin = np.cos(phase), np.sin(phase)

    def __call__(self, x: Array) -> Array:
        turn = np.outer(x, self._along)
        waves = np.cos(turn) @ self._cos - np.sin(turn) @ self._sin  # cos(turn + phase), summed
        return np.asarray(waves * math.sqrt(2 / _WAVES))


class Ground:
    """One strip. A third of them have a buried channel, and a third a lens of clay in the sand."""

    def __init__(self, seed: str) -> None:
        self.seed = seed
        self.feature = ("channel", "lens", "")[int(3 * self.uniform("feature", 1)[0])]
        self._level = self._between("level of the sand", 12, 20)
        self._density = self._between("mean N of the sand", 35, 50)
        self._middle = self._between("place of the feature", 5, 75)
        self._reach = self._between("half its width", 9, 18)
        self._cut = self._between("depth of a channel", 4, 9)
        self._cover = self._between("sand over a lens", 2.5, 6)
        self._lens = self._between("thickness of a lens", 2, 4)
        self._wander = Field(self.uniform("wander", 3 * _WAVES), 50, 1, np.zeros(1))
        self._clay = Field(self.uniform("clay", 3 * _WAVES), 24, 2.5, MIDDLES)
        self._sand = Field(self.uniform("sand", 3 * _WAVES), 11, 1.1, MIDDLES)

    def uniform(self, name: str, count: int) -> Array:
        """Random numbers between 0 and 1, which depend on nothing but the seed and this name.

        So no purchase changes another, and no new version of NumPy changes a site.
        """
        digest = hashlib.shake_256(f"{self.seed}/{name}".encode()).digest(4 * count)
        return np.asarray((np.frombuffer(digest, "<u4") + 0.5) / 2**32)

    def _between(self, name: str, low: float, high: float) -> float:
        return low + (high - low) * float(self.uniform(name, 1)[0])

    def error(self, name: str, x: Array, scatter: float, count: int = 1) -> Array:
        """`count` lognormal factors at each place."""
        rows = np.array([self.uniform(f"{name} at {place:.1f}", count) for place in x])
        return lognormal(ndtri(rows), scatter)

    def levels(self, x: Array) -> Array:
        """The top of the sand, and the top and foot of the lens, which are equal if it has none."""
        top = np.clip(self._level + 2 * self._wander(x)[:, 0], SHALLOWEST, 25)
        bulge = np.maximum(1 - ((x - self._middle) / self._reach) ** 2, 0)  # 1 at its middle
        top = np.minimum(top + self._cut * bulge * (self.feature == "channel"), DEEPEST)
        lens = self._lens * bulge * (self.feature == "lens")
        lens[lens < 1.2] = 0  # so that it always holds an SPT
        levels = np.column_stack([top, top + self._cover, top + self._cover + lens])
        return np.asarray(np.round(5 * levels) / 5)  # and no SPT lies on a boundary

    def truth(self, x: Array) -> tuple[np.ndarray, Array]:
        """For each slice, whether it is sand, and its true N."""
        top, lens, foot = self.levels(x).T[:, :, None]
        sand = (top < MIDDLES) & ~((lens < MIDDLES) & (foot > MIDDLES))
        mean = np.where(sand, self._density, 1.5 + 0.13 * MIDDLES)
        varying = np.where(sand, self._sand(x), self._clay(x))
        return sand, mean * lognormal(varying, IN_THE_GROUND)

    def blows(self, x: Array, N: Array) -> Array:
        """What the driller counts at each of SPT_DEPTHS, where the truth is `N`."""
        hammer = self.error("hammer", x, OF_A_HOLE)
        slips = self.error("blows", x, OF_A_COUNT, SPT_DEPTHS.size)
        return np.asarray(np.round(N[:, _TESTED] * hammer * slips))

    def common(self, scatter: float = SCATTER) -> float:
        """The part of `ratio` that all its piles share, if the whole has this V."""
        share = math.sqrt((1 + scatter**2) / (1 + OWN**2) - 1)
        return BIAS * lognormal(ndtri(self.uniform("ratio", 1)), share).item()

    def ratio(self, x: Array, pile: str = "pile") -> Array:
        """True over calculated capacity, for the pile under a column or for a "test pile"."""
        return self.common() * self.error(pile, x, OWN)

    def tested(self, x: Array, calculated: Array) -> Array:
        """The load (kN) at which a test would end, were there no limit to the jack.

        `calculated` is by the formula, in the true ground.
        """
        return calculated * self.ratio(x, "test pile") * self.error("jack", x, OF_A_JACK)


def on_the_jack(load: Array) -> Array:
    return np.asarray(np.minimum(np.round(load), JACK))


def as_logged(sand: np.ndarray, blows: Array) -> Array:
    """Each slice takes the nearest count in its own stratum, as it does in a `Borehole`."""
    alike = sand[:, _TESTED[_NEARER]] == sand
    return np.where(alike, blows[:, _NEARER], blows[:, _FURTHER])


class _EndToEnd(Slices):
    """Many places as one long log, so that the formula is called once for them all."""

    def __init__(self, sand: np.ndarray, N: Array) -> None:
        self.edges = SLICE * np.arange(N.size + 1.0)
        self.depth = (self.edges[1:] + self.edges[:-1]) / 2
        self.thickness = np.diff(self.edges)
        self.bottom = float(self.edges[-1])
        self.granular, self.cohesive, self.soil = sand, ~sand, np.where(sand, "sand", "clay")
        self.N, self.qu = np.array([N, QU_PER_BLOW * N * ~sand])
        self.unknown = self.needs_no_test = np.zeros_like(sand)


def resistance(sand: np.ndarray, N: Array, lengths: ArrayLike) -> tuple[Array, Array]:
    """By the Japanese formula: the friction on each slice (kPa), and each length's capacity (kN).

    That is what `capacity.profile` gives at each place, in a small part of the time. No tip comes
    near enough to the foot of its place to feel the next one.
    """
    log = _EndToEnd(sand.ravel(), N.ravel())
    formula = Japan(PILE, log, "driven", "closed")
    heads = DEPTH * np.arange(len(N))[:, None]
    tips = heads + np.asarray(lengths)
    friction = formula.friction(tips)
    shaft = PILE.perimeter * (log.integral(friction, tips) - log.integral(friction, heads))
    return friction.reshape(N.shape), shaft + PILE.tip_area * formula.pressure(tips)


def needed(true: Array) -> Array:
    """The shortest of LENGTHS that carries the load, from the `true` capacity of each."""
    return np.asarray(np.where(true >= LOAD, LENGTHS, LONGEST).min(axis=1))
