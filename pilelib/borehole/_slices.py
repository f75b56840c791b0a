"""A log cut into thin slices, each with one value of everything. The methods work on these.

Each slice is tested, bridged or unknown. `_untested.py` has the rules, and says why.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import Array, warn_of
from pilelib._files.logs.soils import COHESIVE, GRANULAR
from pilelib.borehole import _correlations as rules
from pilelib.borehole import _untested
from pilelib.borehole._column import water_pressure
from pilelib.borehole._constants import Constant
from pilelib.borehole._depths import Depths
from pilelib.borehole._records import SPT, Sounding, Stratum, Strengths
from pilelib.borehole._untested import NEAR

THICKEST = 0.1  # m, of a slice
INTO_THE_TEST = 0.15  # m below its start is where a test belongs
_CLAY_IC, _CONE_FACTOR = 2.6, 14  # su is (qt − σv)/14: a usual value, and our assumption
_LEAST_GAP = 0.5  # m, between two readings of a cone


class Cone(NamedTuple):
    """The sounding at each slice. It is zero where the cone did not go."""

    qt: Array
    Ic: Array
    Q: Array
    F: Array
    top: float
    bottom: float
    gaps: list[tuple[float, float]]  # stretches with no reading, which take their weaker end


class Softest(NamedTuple):
    clay: np.ndarray
    su: Array
    N60: Array


class Slices:
    """Arrays with one value for each slice. Where it is `unknown`, `N` and `qu` hold zeros."""

    def __init__(
        self,
        strata: Sequence[Stratum],
        water_table: float,
        spt: SPT,
        cpt: Sounding | None,
        energy_ratio: float,
        strengths: Strengths | None = None,
        unread: str | None = None,
    ) -> None:
        self.strata, self.water_table = strata, water_table
        self.unread = unread  # what its file held and was not used, or None if it had no file
        self._spt, self._strengths = spt, strengths
        self.estimates: list[Constant] = []

        self._cut(cpt)
        self.N, self.qu = np.zeros_like(self.depth), np.zeros_like(self.depth)
        self.refused, self.tested = (np.zeros(self.depth.shape, bool) for _ in range(2))
        self.to_a_test = np.full(self.depth.shape, np.inf)  # m, to a test in the same stratum
        self._ratio = np.full(self.depth.shape, float(energy_ratio))
        for i in range(len(strata)):
            self._count_blows(i)
            self._take_strengths(i)
        self._weigh()
        self.cone = None if cpt is None else self._sound(cpt)
        from_the_cone = self._count_from_the_cone()
        self.bridged, self.unknown = _untested.bridge(self)
        self.has_N = (self.tested | self.bridged) & (self.soil != "unknown")
        self.on_a_bridge = self.bridged & ~self.needs_no_test  # bridged, and drawn on for support
        self.N60 = np.where(from_the_cone, self.N, rules.N60(self.N, self.depth, self._ratio))
        self._estimate_strength()
        self.estimates.sort(key=lambda estimate: estimate.top)

    # Cutting, and what is the same all through a stratum.

    def _cut(self, cpt: Sounding | None) -> None:
        bottoms = [stratum.bottom for stratum in self.strata]
        self.bottom = bottoms[-1]
        at = self._spt.depth + INTO_THE_TEST
        self._stratum_of_test = np.searchsorted(bottoms[:-1], at, "right")
        halfway = ((at[1:] + at[:-1]) / 2)[np.diff(self._stratum_of_test) == 0]
        levels = np.concatenate([[0, self.water_table], bottoms, halfway])
        self.levels = np.unique(np.minimum(levels, self.bottom).round(9))  # where N may jump
        readings = np.empty(0) if cpt is None else np.minimum(cpt.depth.round(2), self.bottom)
        regular = np.arange(0, self.bottom, THICKEST)
        self.edges = np.unique(np.concatenate([self.levels, regular, readings]).round(9))
        self.depth = (self.edges[1:] + self.edges[:-1]) / 2
        self.thickness = np.diff(self.edges)
        self.stratum = np.searchsorted(bottoms[:-1], self.depth)
        self.soil = np.array([stratum.soil for stratum in self.strata])[self.stratum]
        self.fines = np.array([stratum.fines for stratum in self.strata])[self.stratum]
        self.made = np.array([stratum.made for stratum in self.strata])[self.stratum]
        self.cohesive, self.granular = np.isin(self.soil, COHESIVE), np.isin(self.soil, GRANULAR)
        # Made ground and peat settle, and may drag a pile down rather than hold it up.
        self.needs_no_test = self.made | np.isin(self.soil, ("peat", "water"))

    def estimated(self, chosen: np.ndarray, name: str, unit: str, rule: str) -> None:
        """List the mean of this quantity, for each run of `chosen` slices in one stratum."""
        for i in np.unique(self.stratum[chosen]):
            for top, bottom in self.where(chosen & (self.stratum == i)):
                mean = round(float(self.mean(getattr(self, name), top, bottom)), 9)
                self.estimates.append(Constant(name, mean, unit, rule, float(top), float(bottom)))

    # What was measured.

    def _count_blows(self, i: int) -> None:
        """Each slice takes the N of the nearest test in its own stratum."""
        stratum, inside, tests = self.strata[i], self.stratum == i, self._stratum_of_test == i
        if stratum.N is not None:
            self.N[inside], self.refused[inside] = stratum.N, stratum.refused
            self.to_a_test[inside] = 0
        elif tests.any():
            at = self._spt.depth[tests] + INTO_THE_TEST
            nearest, self.to_a_test[inside] = nearest_of(at, self.depth[inside])
            self.N[inside] = self._spt.N[tests][nearest]
            self.refused[inside] = self._spt.refused[tests][nearest]
            own = self._spt.energy_ratio[tests][nearest]
            self._ratio[inside] = np.where(own > 0, own, self._ratio[inside])
        self.tested[inside] = (self.to_a_test[inside] <= NEAR) & (stratum.soil != "unknown")

    def _take_strengths(self, i: int) -> None:
        """The stratum's own qu, or a test near by, unless a nearer SPT shows the clay weaker."""
        stratum, inside, tests = self.strata[i], self.stratum == i, self._strengths
        if stratum.qu is not None and stratum.soil != "unknown":
            self.qu[inside] = stratum.qu
        elif tests and stratum.soil in (*COHESIVE, "rock"):
            own = (tests.depth >= stratum.top) & (tests.depth < stratum.bottom)
            if own.any():
                nearest, distance = nearest_of(tests.depth[own], self.depth[inside])
                qu = tests.qu[own][nearest]
                weaker = rules.QU_PER_BLOW * self.N[inside] < qu
                passed_over = (distance > NEAR) | (weaker & (self.to_a_test[inside] < distance))
                # Further off, it still holds down an estimate from N that is higher.
                passed_over &= ~(self.tested[inside] & ~weaker & (distance <= _untested.FAR))
                self.qu[inside] = np.where(passed_over, 0, qu)
                self.to_a_test[inside] = np.minimum(self.to_a_test[inside], distance)
        if (measured := inside & (self.qu > 0)).any():
            only = measured & ~self.tested
            self.N[only] = np.minimum(self.qu[only] / rules.QU_PER_BLOW, rules.HARDEST_CLAY)
            self.estimated(only, "N", "", "qu/12.5, after Terzaghi and Peck")
            self.tested[measured], self.refused[measured] = True, False

    def _weigh(self) -> None:
        self.unit_weight = np.zeros_like(self.depth)
        for i, stratum in enumerate(self.strata):
            inside = self.stratum == i
            tested = inside & self.tested
            N = float(self.N[tested].mean()) if tested.any() else None
            weight, rule = rules.unit_weight(stratum.soil, N)
            self.unit_weight[inside] = stratum.unit_weight or weight
            if stratum.unit_weight is None:
                self.estimated(inside, "unit_weight", "kN/m³", rule)
        self.total_stress = self.integral(self.unit_weight, self.depth)
        self.stress = self.total_stress - water_pressure(self.depth, self.water_table)

    def _sound(self, cpt: Sounding) -> Cone:
        top, bottom = cpt._extent
        reached = (self.depth > top) & (self.depth < bottom)
        qt, fs = (np.interp(self.depth, cpt.depth, values) for values in (cpt.qc, cpt.fs))
        widest = np.clip(3 * np.median(np.diff(cpt.depth)), _LEAST_GAP, NEAR)
        gaps = [(a, b) for a, b in pairwise(cpt.depth.tolist()) if b - a > widest + 1e-9]
        for a, b in gaps:
            ends = np.searchsorted(cpt.depth, (a, b))
            weaker, between = ends[cpt.qc[ends].argmin()], (self.depth > a) & (self.depth < b)
            qt[between], fs[between] = cpt.qc[weaker], cpt.fs[weaker]
        Ic, Q, F = rules.behaviour(qt, fs, self.total_stress, self.stress)
        return Cone(qt * reached, Ic, Q, F, max(top, 0), float(min(bottom, self.bottom)), gaps)

    # What is estimated from that.

    def _count_from_the_cone(self) -> np.ndarray:
        if (cone := self.cone) is None:
            return np.zeros(self.depth.shape, bool)
        sounded = (self.depth > cone.top) & (self.depth < cone.bottom) & (self.soil != "unknown")
        for top, bottom in cone.gaps:
            middle = self.within(top + NEAR / 2, bottom - NEAR / 2) & (bottom - top > NEAR)
            sounded &= ~middle
            self.to_a_test[middle] = self.to_a_test[middle].clip(0, _untested.FAR)  # to be bridged
        chosen = sounded & ~self.tested
        self.N[chosen] = rules.N60_from_cone(cone.qt, cone.Ic)[chosen]
        self.tested[chosen], self.refused[chosen] = True, False
        self.estimated(chosen, "N", "", "N60 from the cone, after Robertson (2012)")
        return np.asarray(chosen)

    def _estimate_strength(self) -> None:
        self.from_N = np.isin(self.soil, (*COHESIVE, "rock")) & (self.qu == 0) & self.has_N
        self.qu[self.from_N] = rules.QU_PER_BLOW * self.N[self.from_N].clip(0, rules.HARDEST_CLAY)
        self.estimated(self.from_N, "qu", "kPa", "12.5·N, after Terzaghi and Peck")

    # What the methods ask.

    @property
    def modulus(self) -> Array:
        """Young's modulus, kPa."""
        in_sand = rules.MODULUS_PER_BLOW * np.minimum(self.N, rules.HARDEST_CLAY) * self.granular
        return np.asarray(in_sand + rules.MODULUS_PER_QU * self.qu)

    @property
    def shear_modulus(self) -> Array:
        return self.modulus / (2 * (1 + rules.POISSON))

    @cached_property
    def at_its_softest(self) -> Softest:
        """A cone finds soft lenses that SPTs step over, and that the strata may not name."""
        if (cone := self.cone) is None:
            return Softest(self.cohesive, self.qu / 2, self.N60)
        sounded = (cone.qt > 0) & (self.cohesive | self.granular)
        lens = sounded & self.granular & (cone.Ic > _CLAY_IC)
        su = np.maximum(cone.qt - self.total_stress, 0) / _CONE_FACTOR
        su = np.select(
            [lens, sounded & self.from_N], [su, np.minimum(su, self.qu / 2)], self.qu / 2
        )
        N60 = np.minimum(self.N60, rules.N60_from_cone(cone.qt, cone.Ic))
        return Softest(self.cohesive | lens, su, np.where(sounded, N60, self.N60))

    def known_mean(self, values: Array, top: float, bottom: float) -> float:
        """The mean of something that comes from N or qu, which must be known over that depth."""
        used = self.within(top, bottom)
        _untested.refuse(self, used & self.unknown)
        guessed = used & self.on_a_bridge
        if self.thickness[guessed].sum() > _untested.SHARE * (bottom - top):
            warn_of([_untested.caution(self, guessed)])
        return float(self.mean(values, top, bottom))

    def integral(self, values: Array, depth: ArrayLike) -> Array:
        """From the surface down to `depth`. The last slice goes on below the log."""
        running = np.concatenate([[0], (values * self.thickness).cumsum()])
        beyond = np.maximum(np.subtract(depth, self.bottom), 0)
        return np.asarray(
            np.interp(np.asarray(depth, float), self.edges, running) + values[-1] * beyond
        )

    def mean(self, values: Array, top: ArrayLike, bottom: ArrayLike) -> Array:
        top = np.maximum(top, 0)
        upper, lower = self.integral(values, np.broadcast_arrays(top, bottom))
        return np.asarray((lower - upper) / np.subtract(bottom, top))

    def within(self, top: float, bottom: float) -> np.ndarray:
        """Which slices lie, at least in part, between two depths."""
        return np.asarray((self.edges[1:] > top + 1e-9) & (self.edges[:-1] < bottom - 1e-9))

    def where(self, chosen: np.ndarray) -> Depths:
        ends = self.edges[np.diff(chosen, prepend=False, append=False)].tolist()
        return Depths(zip(ends[::2], ends[1::2], strict=True))

    def down_to(self, depth: float) -> Iterator[tuple[Stratum, float, float]]:
        """Each stratum that a pile of this length enters, with the top and bottom of that part."""
        for stratum in self.strata:
            if stratum.top < depth - 1e-9:
                yield stratum, stratum.top, min(stratum.bottom, depth)


def nearest_of(tests: Array, depth: Array) -> tuple[np.ndarray, Array]:
    """For each depth, which of the tests is nearest, and how far away it is."""
    which = np.searchsorted((tests[1:] + tests[:-1]) / 2, depth)
    return which, abs(tests[which] - depth)
