"""One rule of design, tried on many sites. Arrays run by site, then column, then length."""

from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from pilelib import PileError
from pilelib._core import Array, check
from pilelib.capacity._compare import SCATTER
from pilelib.teaching._site import ground
from pilelib.teaching._site.ground import BIAS, COLUMNS, LENGTHS, LOAD, LONGEST, SHORTEST, Ground
from pilelib.teaching._site.site import Prices

FACTORS = 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5
EXTRAS = tuple(range(15))  # m
SCATTERS = ground.SCATTER, SCATTER["driven"]  # the site's own, and that of capacity.compare
# One test has errors of its own, so its news is raised to a power under 1: roughly the share of
# its variance that belongs to the site.
TRUST = dict(zip(SCATTERS, (0.5, 0.8), strict=True))
_FOR_A_TEST = 2.5  # the factor by which the test pile's length is chosen


class Plan(NamedTuple):
    """A pile with no hole of its own has `extra` metres. With no holes at all, that is its length.

    The `test` is "none", "one" real load test, or a "perfect" one that gives the site's own ratio.
    """

    holes: int
    factor: float
    extra: float
    test: str = "none"


class Built(NamedTuple):
    """One value for each site."""

    metres: Array
    failures: Array

    def cost(self, prices: Prices) -> Array:
        """Of the piles and the repairs."""
        return prices.metre * self.metres + prices.failure * self.failures


def drilled(holes: int) -> list[int]:
    """The columns at which so many holes go, spread as evenly as they can be."""
    return [int((i + 0.5) * COLUMNS.size / holes) for i in range(holes)]


def enough(calculated: Array, factor: Array | float) -> Array:
    """The length from which every longer pile has this factor. So it passes through a lens."""
    too_short = np.where(calculated < factor * LOAD, LENGTHS, SHORTEST - 1)
    return np.asarray(np.minimum(too_short.max(axis=-1) + 1, LONGEST))


class Sites(NamedTuple):
    """For every length at every column, the capacities in kN."""

    common: dict[float, Array]  # each site's share of the ratio, for each scatter
    sand: Array  # m, to its top
    calculated: Array  # from a borehole there
    tested: Array
    true: Array


def survey(seeds: Iterable[int]) -> Sites:
    rows, shared, tops = [], [], []
    for hidden in (Ground(str(seed)) for seed in seeds):
        sand, N = hidden.truth(COLUMNS)
        logged = ground.as_logged(sand, hidden.blows(COLUMNS, N))
        exact, from_a_log = (ground.resistance(sand, n, LENGTHS)[1] for n in (N, logged))
        rows.append((from_a_log, hidden.tested(COLUMNS, exact), exact * hidden.ratio(COLUMNS)))
        shared.append([hidden.common(scatter) for scatter in SCATTERS])
        tops.append(hidden.levels(COLUMNS)[:, 0])
    common = dict(zip(SCATTERS, np.transpose(shared), strict=True))
    return Sites(common, np.array(tops), *np.array(rows).swapaxes(0, 1))


class Study:
    """Plans tried on these `sites`. Another `scatter` changes only the part that a site shares."""

    def __init__(self, sites: Sites, scatter: float = ground.SCATTER) -> None:
        if scatter not in SCATTERS:
            raise PileError(f"scatter is {scatter!r}; it must be one of {SCATTERS}.")
        self.common, self._trust = sites.common[scatter], TRUST[scatter]
        change = (self.common / sites.common[ground.SCATTER])[:, None, None]
        self.calculated, self.true = sites.calculated, sites.true * change
        self.tested = ground.on_the_jack(sites.tested * change)
        self._between, self.mean = cache(self._from_the_holes), cache(self._on_average)

    def _from_the_holes(self, holes: int, factor: float, test: str) -> Array:
        """Each hole's own length, and straight lines from hole to hole, rounded up."""
        check.positive("factor", factor)
        columns = drilled(holes)
        calculated = self.calculated[:, columns]
        news = self.common / BIAS if test == "perfect" else np.ones_like(self.common)
        if test == "one":  # beside the first hole
            length = enough(calculated[:, 0], _FOR_A_TEST)
            ratio = _of(self.tested[:, columns[0]], length) / _of(calculated[:, 0], length)
            news = (ratio / BIAS) ** self._trust
        shares = np.array([np.interp(COLUMNS, COLUMNS[columns], row) for row in np.eye(holes)])
        between = enough(calculated, factor / news[:, None, None]) @ shares
        return np.asarray(np.ceil(between.round(6)))

    def lengths(self, plan: Plan) -> Array:
        if plan.holes not in range(COLUMNS.size + 1):
            raise PileError(
                f"holes is {plan.holes!r}; it must be a count from 0 to {COLUMNS.size}."
            )
        check.choice("test", plan.test, ("none", "one", "perfect") if plan.holes else ("none",))
        if not plan.holes:
            return np.full(self.true.shape[:2], float(plan.extra))
        extra = np.full(COLUMNS.size, plan.extra)
        extra[drilled(plan.holes)] = 0
        between = self._between(plan.holes, plan.factor, plan.test)
        return np.asarray(np.minimum(between + extra, LONGEST))

    def build(self, plan: Plan) -> Built:
        return self.drive(self.lengths(plan))

    def drive(self, lengths: Array) -> Built:
        """These lengths, in whole metres."""
        return Built(lengths.sum(axis=1), (_of(self.true, lengths) < LOAD).sum(axis=1))

    def _on_average(self, plan: Plan) -> Built:
        return Built(*np.mean(self.build(plan), axis=1))

    def cost(self, plan: Plan, prices: Prices) -> float:
        """The mean, of the piles and the repairs."""
        return float(self.mean(plan).cost(prices))

    def best(self, holes: int, prices: Prices, test: str = "none") -> Plan:
        """The plan with so many holes whose piles and repairs cost least, on average."""
        choices = product(FACTORS, EXTRAS) if holes else product([0.0], LENGTHS.tolist())
        plans = (Plan(holes, factor, extra, test) for factor, extra in choices)
        return min(plans, key=lambda plan: self.cost(plan, prices))

    def meets(self, plan: Plan, factor: float) -> float:
        """The share of sites on which a log at every column would show each pile this factor."""
        least = _of(self.calculated, self.lengths(plan)).min(axis=1)
        return float(np.mean(least >= factor * LOAD))


def _of(values: Array, lengths: Array) -> Array:
    """The values at these lengths, which are among LENGTHS."""
    places = (check.numbers("lengths", lengths, "m", SHORTEST, LONGEST) - SHORTEST)[..., None]
    if (places.astype(int) != places).any():
        raise PileError("The lengths must be whole metres. For any other, use Site.build.")
    return np.take_along_axis(values, places.astype(int), axis=-1)[..., 0]
