"""A log cut into thin slices, each with one value of everything. The methods work on these."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import Array
from pilelib._files.logs.soils import COHESIVE, GRANULAR
from pilelib.borehole import _correlations as rules
from pilelib.borehole._column import water_pressure
from pilelib.borehole._constants import Constant
from pilelib.borehole._records import SPT, Sounding, Stratum
from pilelib.errors import PileError

THICKEST = 0.1  # m, of a slice
_INTO_THE_TEST = 0.15  # m below its start is where a test belongs
_MISSABLE = 2.0  # m; a stratum thinner than this can lie between two tests


class Depths(tuple[tuple[float, float], ...]):
    """Pairs of top and bottom, with those that touch run together. It prints itself in words."""

    def __new__(cls, spans: Iterable[tuple[float, float]]) -> Self:
        joined: list[tuple[float, float]] = []
        for top, bottom in spans:
            touches = joined and top - joined[-1][1] < 1e-6
            joined.append((joined.pop()[0] if touches else top, bottom))
        return super().__new__(cls, joined)

    @property
    def total(self) -> float:
        return round(sum(bottom - top for top, bottom in self), 9)

    def __str__(self) -> str:
        more = ", and elsewhere" * (len(self) > 4)
        return ", ".join(f"{top:.1f} to {bottom:.1f} m" for top, bottom in self[:4]) + more


class Cone(NamedTuple):
    """The sounding at each slice. It is zero where the cone did not go."""

    qt: Array
    Ic: Array
    Q: Array
    F: Array
    bottom: float
    gaps: list[tuple[float, float]]  # stretches with no reading


class Slices:
    """Arrays with one value for each slice. An unknown `N` or `qu` is zero, and is in `unknown`."""

    def __init__(
        self,
        strata: Sequence[Stratum],
        water_table: float,
        spt: SPT,
        cpt: Sounding | None,
        energy_ratio: float,
    ) -> None:
        self.strata, self.water_table, self._spt = strata, water_table, spt
        self.estimates: list[Constant] = []
        self.unknown: list[Stratum] = []

        self._cut(cpt)
        self.N, self.qu = np.zeros_like(self.depth), np.zeros_like(self.depth)
        self.refused = np.zeros(self.depth.shape, bool)
        untested = [i for i in range(len(strata)) if not self._count_blows(i)]
        self._weigh(untested)
        self.N60 = rules.N60(self.N, self.depth, energy_ratio)
        self.cone = None if cpt is None else self._sound(cpt)
        for i in untested:
            self._without_a_test(i, energy_ratio)
        for i in range(len(strata)):
            self._find_strength(i)
        self.estimates.sort(key=lambda estimate: estimate.top)

    # Cutting, and what is the same all through a stratum.

    def _cut(self, cpt: Sounding | None) -> None:
        bottoms = [stratum.bottom for stratum in self.strata]
        self.bottom = bottoms[-1]
        at = self._spt.depth + _INTO_THE_TEST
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

    def _estimated(self, i: int, name: str, values: ArrayLike, unit: str, rule: str) -> None:
        stratum, thickness = self.strata[i], self.thickness[self.stratum == i]
        mean = round(float(np.sum(thickness * values) / thickness.sum()), 9)
        self.estimates.append(Constant(name, mean, unit, rule, stratum.top, stratum.bottom))

    def _count_blows(self, i: int) -> bool:
        """Each slice takes the N of the nearest test in its own stratum. False if there is none."""
        stratum, inside, tests = self.strata[i], self.stratum == i, self._stratum_of_test == i
        if stratum.N is not None:
            self.N[inside] = stratum.N
            self.refused[inside] = stratum.refused and stratum.qu is None
        elif tests.any():
            at = self._spt.depth[tests] + _INTO_THE_TEST
            nearest = np.searchsorted((at[1:] + at[:-1]) / 2, self.depth[inside])
            self.N[inside] = self._spt.N[tests][nearest]
            self.refused[inside] = self._spt.refused[tests][nearest] & (stratum.qu is None)
        elif stratum.qu is not None:
            self.N[inside] = N = min(stratum.qu / rules.QU_PER_BLOW, rules.HARDEST_CLAY)
            self._estimated(i, "N", N, "", "qu/12.5, after Terzaghi and Peck")
        else:
            return False
        return True

    def _weigh(self, untested: list[int]) -> None:
        self.unit_weight = np.zeros_like(self.depth)
        for i, stratum in enumerate(self.strata):
            weight, inside = stratum.unit_weight, self.stratum == i
            if weight is None:
                N = None if i in untested else float(self.N[inside].mean())
                weight, rule = rules.unit_weight(stratum.soil, N)
                self._estimated(i, "unit_weight", weight, "kN/m³", rule)
            self.unit_weight[inside] = weight
        self.total_stress = self.integral(self.unit_weight, self.depth)
        self.stress = self.total_stress - water_pressure(self.depth, self.water_table)

    def _sound(self, cpt: Sounding) -> Cone:
        top, bottom = cpt._extent
        reached = (self.depth > top) & (self.depth < bottom)
        qt, fs = (np.interp(self.depth, cpt.depth, values) for values in (cpt.qc, cpt.fs))
        Ic, Q, F = rules.behaviour(qt, fs, self.total_stress, self.stress)
        gaps = [(a, b) for a, b in pairwise(cpt.depth.tolist()) if b - a > _MISSABLE]
        return Cone(qt * reached, Ic, Q, F, float(min(bottom, self.bottom)), gaps)

    def _without_a_test(self, i: int, energy_ratio: float) -> None:
        stratum, inside = self.strata[i], self.stratum == i
        if self.cone and self.cone.qt[inside].any():
            counts = rules.N60_from_cone(self.cone.qt, self.cone.Ic)[inside]
            self.N[inside] = self.N60[inside] = counts
            self._estimated(i, "N", counts, "", "N60 from the cone, after Robertson (2012)")
        elif (N := self._borrowed(stratum)) is not None:
            self.N[inside] = N
            self.N60[inside] = rules.N60(self.N, self.depth, energy_ratio)[inside]
            rule = "no test here: the least of those above, below and in the nearest like soil"
            self._estimated(i, "N", N, "", rule)
        elif stratum.soil != "peat" and not stratum.made:  # which count for nothing anyway
            self.unknown.append(stratum)

    def _borrowed(self, stratum: Stratum) -> float | None:
        """A cautious N for a stratum that the tests stepped over."""
        family = next((f for f in (COHESIVE, GRANULAR) if stratum.soil in f), (stratum.soil,))
        alike = np.isin([self.strata[j].soil for j in self._stratum_of_test], family)
        thick = stratum.bottom - stratum.top > _MISSABLE and stratum.soil != "rock"
        if thick or not alike.any():
            return None
        depth, N = self._spt.depth, self._spt.N
        below = int(np.searchsorted(depth + _INTO_THE_TEST, stratum.top))
        nearest_alike = N[alike][np.argmin(abs(depth[alike] - (stratum.top + stratum.bottom) / 2))]
        return float(min(nearest_alike, *N[max(below - 1, 0) : below + 1]))

    def _find_strength(self, i: int) -> None:
        stratum, inside = self.strata[i], self.stratum == i
        if stratum.qu is not None:
            self.qu[inside] = stratum.qu
        elif stratum.soil in (*COHESIVE, "rock") and stratum not in self.unknown:
            self.qu[inside] = rules.QU_PER_BLOW * np.minimum(self.N[inside], rules.HARDEST_CLAY)
            self._estimated(i, "qu", self.qu[inside], "kPa", "12.5·N, after Terzaghi and Peck")

    # What the methods ask.

    @property
    def modulus(self) -> Array:
        """Young's modulus, kPa."""
        in_sand = rules.MODULUS_PER_BLOW * np.minimum(self.N, rules.HARDEST_CLAY) * self.granular
        return np.asarray(in_sand + rules.MODULUS_PER_QU * self.qu)

    @property
    def shear_modulus(self) -> Array:
        return self.modulus / (2 * (1 + rules.POISSON))

    def known_mean(self, values: Array, top: float, bottom: float) -> float:
        """The mean of something that comes from N or qu, which must be known down to `bottom`."""
        self.require_strength(bottom)
        return float(self.mean(values, top, bottom))

    def require_strength(self, depth: float) -> None:
        for stratum in self.unknown:
            if stratum.top < depth:
                middle = round((stratum.top + stratum.bottom) / 2, 2)
                wanted = "N" if stratum.soil in GRANULAR else "N or qu"
                raise PileError(
                    f"{stratum._place} has no {wanted}, and the pile draws on it. "
                    f"Give one with log.change({middle:g}, N=…)."
                )

    def integral(self, values: Array, depth: ArrayLike) -> Array:
        """From the surface down to `depth`. The last slice goes on below the log."""
        running = np.append(0, np.cumsum(values * self.thickness))
        beyond = np.maximum(np.subtract(depth, self.bottom), 0)
        return np.asarray(
            np.interp(np.asarray(depth, float), self.edges, running) + values[-1] * beyond
        )

    def mean(self, values: Array, top: ArrayLike, bottom: ArrayLike) -> Array:
        top = np.maximum(top, 0)
        between = self.integral(values, bottom) - self.integral(values, top)
        return np.asarray(between / np.subtract(bottom, top))

    def within(self, top: float, bottom: float) -> np.ndarray:
        """Which slices lie, at least in part, between two depths."""
        return np.asarray((self.edges[1:] > top + 1e-9) & (self.edges[:-1] < bottom - 1e-9))

    def where(self, chosen: np.ndarray) -> Depths:
        return Depths(zip(self.edges[:-1][chosen], self.edges[1:][chosen], strict=True))

    def down_to(self, depth: float) -> Iterator[tuple[Stratum, float, float]]:
        """Each stratum that a pile of this length enters, with the top and bottom of that part."""
        for stratum in self.strata:
            if stratum.top < depth - 1e-9:
                yield stratum, stratum.top, min(stratum.bottom, depth)
