"""What the reader may buy, and what comes of building."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Borehole, Pile, PileError
from pilelib._core import Array, Tabular, about, check
from pilelib._core.display import html_table, text_table
from pilelib.loadtest import LoadTest
from pilelib.teaching._site import ground, records, section
from pilelib.teaching._site.ground import COLUMNS, LENGTHS, LOAD, LONGEST, SHORTEST, Ground


@dataclass(frozen=True, repr=False)
class Prices(Tabular):
    """What each thing costs on a `Site`, in credits. All are assumed, and only their ratios matter.

    >>> Site(7, Prices(metre=20)).build(30).piling    # 8 piles of 30 m
    4800.0
    """

    metre: float = field(default=10, metadata=about("of pile", "credits"))
    borehole: float = field(default=100, metadata=about("with an SPT each metre", "credits"))
    sounding: float = field(default=60, metadata=about("until the cone is stopped", "credits"))
    load_test: float = field(default=400, metadata=about("with its own pile", "credits"))
    failure: float = field(default=1000, metadata=about("to underpin one column", "credits"))

    def __post_init__(self) -> None:
        for price in fields(self):
            check.non_negative(price.name, getattr(self, price.name), "credits")


@dataclass(frozen=True, repr=False, eq=False)
class Outcome(Tabular):
    """What `Site.build` finds. In a notebook it draws the true ground, with the piles in it.

    These have one value for each column: `lengths` (m), the true `capacities` (kN), whether each
    pile `failed`, and the shortest length that it `needed` to carry its load, in whole metres.

    >>> outcome = Site(7).build(5)    # all in the clay
    >>> outcome.failures, outcome.cost
    (8, 8400.0)
    """

    name: str = field(metadata=about("and every price is assumed"))
    failures: int = field(metadata=about("piles that cannot carry their load"))
    cost: float = field(metadata=about("the sum of the next three", "credits"))
    spent: float = field(metadata=about("on tests", "credits"))
    piling: float = field(metadata=about("on piles", "credits"))
    repairs: float = field(metadata=about("on the failures", "credits"))
    spare: float = field(metadata=about("of the piling, beyond what just holds", "credits"))
    lengths: Array
    capacities: Array
    failed: np.ndarray
    needed: Array
    _picture: str = field(compare=False)

    def _repr_html_(self) -> str:
        return self._picture + super()._repr_html_()


class Site:
    """A **synthetic** strip of ground, 80 m long, which is hidden until you `build` on it.

    Soft clay lies on dense sand, whose top wanders between 8 and 30 m down. A channel may be cut
    into the sand, or a lens of clay lie within it. Each of the eight `columns` (m along the strip)
    puts its `load` of 1,500 kN on one driven `pile`. The water is at 1 m.

    A pile's true capacity is x·R, where R is the Japanese formula's in the true ground. The ratio x
    is lognormal, with the mean of 0.84 and the V of 0.31 that we found for that formula on 36 piles
    of Nejad and Jaksa (2017). A pile fails if x·R is under its load, and

        cost = tests + price of a metre · Σ lengths + price of a failure · failures.

    The `seed` is a whole number or a text. It always gives the same ground and the same readings,
    whatever was bought before. A place `x` is from 0 to 80 m, and is taken to the nearest 0.1 m. To
    ask again for the same test costs nothing, and gives the same record. The ground and the
    `prices` are assumed: they teach a way of reasoning, and say nothing of any real site.

    >>> site = Site(seed=7)
    >>> log = site.borehole(30)
    >>> [stratum.soil for stratum in log.strata[:2]], site.spent
    (['clay', 'sand'], 100.0)
    >>> site.build(38).cost    # 100 + 8·38·10
    3140.0
    """

    load = LOAD

    def __init__(self, seed: int | str, prices: Prices | None = None) -> None:
        is_number = isinstance(seed, Integral) and not isinstance(seed, bool)
        if not is_number and not (isinstance(seed, str) and seed.strip()):
            raise PileError(f"seed is {seed!r:.60}; it must be a whole number, or some text.")
        self.prices = Prices() if prices is None else prices
        check.instance("prices", self.prices, Prices)
        self._ground = Ground(" ".join(str(seed).split()))  # a stray space must not move the site
        self._name = f"Synthetic site {self._ground.seed}"
        self._logs: dict[tuple[str, float], Borehole] = {}
        self._tests: dict[tuple[float, float], LoadTest] = {}

    @property
    def columns(self) -> Array:
        """Where each stands, in m along the strip."""
        return COLUMNS.copy()

    @property
    def spent(self) -> float:
        """On tests so far, in credits."""
        return float(sum(price for _, price in self._bought()))

    def pile(self, length: float) -> Pile:
        """The pile that is used here, of this `length` (m): solid concrete, 0.6 m wide."""
        return replace(ground.PILE, length=_length(length))

    def borehole(self, x: float) -> Borehole:
        """Buy a log to 45 m, with an SPT each metre. Its strata are true, and its counts are not.

        Each count has an error with V = 0.25, and the whole hole another with V = 0.1.
        """
        return self._log("borehole", _place(x))

    def sounding(self, x: float) -> Borehole:
        """Buy a log with a cone's readings. **It ends after 4 m of sand**, and may miss a lens."""
        return self._log("sounding", _place(x))

    def _log(self, kind: str, x: float) -> Borehole:
        if (kind, x) not in self._logs:
            make = records.borehole if kind == "borehole" else records.sounding
            name = f"{self._name}, {kind} at {x:g} m"
            self._logs[kind, x] = make(self._ground, np.array([x]), name)
        return self._logs[kind, x]

    def load_test(self, x: float, length: float) -> LoadTest:
        """Buy a test on a pile of this `length` (m). It goes on to failure, or to 7,500 kN.

        The test pile is an extra one. It shares most of its ratio with the others, but not all.
        Its capacity is the load at which it plunges: about 6 % above `loadtest.ten_percent`.
        """
        x, length = _place(x), _length(length)
        if (x, length) not in self._tests:
            name = f"{self._name}, load test at {x:g} m on a pile {length:g} m long"
            self._tests[x, length] = records.load_test(self._ground, np.array([x]), length, name)
        return self._tests[x, length]

    def build(self, lengths: ArrayLike) -> Outcome:
        """Drive the piles: one length (3 to 40 m) for all, or one for each column.

        Nothing stops you from building again, but by then you have seen the ground.
        """
        given = check.numbers("lengths", lengths, "m", SHORTEST, LONGEST)
        if given.shape not in ((), COLUMNS.shape):
            raise PileError(
                f"lengths has {given.size} values, in the shape {given.shape}; give one number, or "
                f"a list with one for each of the {COLUMNS.size} columns."
            )
        built = given + np.zeros_like(COLUMNS)
        tried = np.column_stack([built, np.tile(LENGTHS, (COLUMNS.size, 1))])
        _, calculated = ground.resistance(*self._ground.truth(COLUMNS), tried)
        true = calculated * self._ground.ratio(COLUMNS)
        capacities, needed = true[:, 0], ground.needed(true[:, 1:])
        failed = capacities < LOAD
        spare = np.maximum(built - needed, 0) * ~failed
        piling, repairs = self.prices.metre * built.sum(), self.prices.failure * failed.sum()
        piles = section.piles(built, capacities, failed, spare)
        drawn = section.truth(self._ground) + self._drawn_logs() + piles
        return Outcome(
            name=self._name,
            failures=int(failed.sum()),
            cost=float(self.spent + piling + repairs),
            spent=self.spent,
            piling=float(piling),
            repairs=float(repairs),
            spare=float(self.prices.metre * spare.sum()),
            lengths=built,
            capacities=capacities,
            failed=failed,
            needed=needed,
            _picture=section.figure(f"{self._name}, as built", drawn, built=True),
        )

    def _bought(self) -> Iterator[tuple[str, float]]:
        for kind, x in self._logs:
            yield f"A {kind} at {x:g} m", getattr(self.prices, kind)
        for x, length in self._tests:
            yield f"A load test at {x:g} m, on a pile {length:g} m long", self.prices.load_test

    def _bill(self) -> list[tuple[str, str]]:
        return [(what, f"{price:,g}") for what, price in [*self._bought(), ("Spent", self.spent)]]

    def _drawn_logs(self) -> str:
        return "".join(section.log(x, log) for (_, x), log in self._logs.items())

    def __repr__(self) -> str:
        return f"{self._name}\n{text_table(self._bill())}"

    def _repr_html_(self) -> str:
        picture = section.figure(self._name, section.unknown() + self._drawn_logs())
        return picture + html_table(("Bought", "Credits"), self._bill(), self._name)


def _place(x: float) -> float:
    return round(check.between("x", x, 0, ground.WIDTH, "m"), 1) + 0.0  # never minus zero


def _length(length: float) -> float:
    return check.between("length", length, SHORTEST, LONGEST, "m")
