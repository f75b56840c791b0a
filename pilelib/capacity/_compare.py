"""How sure a capacity is."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from pilelib import Borehole, Pile, PileError
from pilelib._core import Array, Result, about
from pilelib._core.cautions import Caution, carries_cautions, held_by, warn, warn_of, withheld
from pilelib.capacity._axial import METHODS, Capacity, axial, set_up
from pilelib.capacity._method import Installation, Method, Tip

# Coefficient of variation of measured over calculated capacity: the largest of any method on the
# 36 driven and 9 bored piles of docs/evidence.md, rounded up.
SCATTER = {"driven": 0.55, "bored": 0.65}
_SHARED = ("weak layer", "embedment", "downdrag", "liquefaction")  # kinds of caution
_ONE_IN_TWENTY = 1.645  # standard deviations


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Result):
    """What `compare` finds. `results` has a `Capacity` under the name of each method."""

    results: dict[str, Capacity]
    lowest: str = field(metadata=about("the method that gives least"))
    least: float = field(metadata=about("of the methods' ultimate loads", "kN"))
    most: float = field(metadata=about("of the methods' ultimate loads", "kN"))
    low: float = field(metadata=about("the least, less the scatter of load tests", "kN"))
    high: float = field(metadata=about("the most, plus that scatter", "kN"))
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


@carries_cautions
def compare(
    pile: Pile, log: Borehole, installation: Installation = "driven", tip: Tip = "closed"
) -> Comparison:
    """`axial` by every method that fits the pile and the log, and a range for the true capacity.

    The range takes the widest scatter that any method showed against 45 load tests of Nejad and
    Jaksa (2017): a coefficient of variation V of 0.55 for driven piles and 0.65 for bored. If that
    is lognormal with a mean of 1, nine tests in ten lie within exp(−s²/2 ± 1.645·s) of the
    calculation, where s² = ln(1 + V²). `low` applies the lower factor to the least method, and
    `high` the upper to the greatest. No method is corrected for its bias, but the lower factor is
    small enough to cover those that gave too much.

    The range is our own construction, and no guarantee. It holds 44 of those 45 piles, but it was
    set from them, so that is no independent test. Their ground was known only roughly, and from a
    cone: no set of real SPT logs has been scored. No check of a design uses the range.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 12, "clay", qu=60), Stratum(12, 35, "sand", N=30)], 1.5)
    >>> found = compare(Pile(0.5, 20), log)
    >>> list(found.results), round(found.low / found.least, 2)
    (['japan', 'api'], 0.38)
    """
    set_up(pile, log, "japan", installation, tip)  # so that a wrong argument is not passed over
    results, refusals = {}, {}
    for name in METHODS[installation]:
        try:
            if name != "cpt" or log.cpt is not None:
                with withheld():
                    results[name] = axial(pile, log, name, installation, tip)
        except PileError as error:
            refusals[name] = error
    if not results:
        raise refusals["japan"]
    warn_of(_without_repeats(held_by(*results.values())))
    for name, refusal in refusals.items():
        warn("no answer", f"The method {name!r} gave no answer. {refusal}")
    if "cpt" in refusals and log.cpt is not None:
        warn_of(_past_the_cone(set_up(pile, log, "cpt", installation, tip), results))
    loads = {name: c.ultimate_load for name, c in results.items()}
    lowest, most = min(loads, key=lambda name: loads[name]), max(loads.values())
    down, up = factors(SCATTER[installation])
    least = loads[lowest]
    return Comparison(results, lowest, least, most, down * least, up * most)


def lognormal(normal: Array, scatter: float) -> Array:
    """Standard normal numbers, turned into factors with a mean of 1 and this V."""
    s = math.sqrt(math.log(1 + scatter**2))
    return np.asarray(np.exp(s * normal - s**2 / 2))


def factors(scatter: float) -> tuple[float, float]:
    """Between which lie nine in ten of a lognormal ratio, with a mean of 1 and this V."""
    down, up = lognormal(np.array([-_ONE_IN_TWENTY, _ONE_IN_TWENTY]), scatter).tolist()
    return down, up


def _past_the_cone(cone: Method, others: dict[str, Capacity]) -> Iterator[Caution]:
    """A pile must not come out stronger for having passed the end of a weak sounding."""
    end = np.array([cone.bottom])
    loads = [method.loads(end) for method in (cone, *(c._method for c in others.values()))]
    if cone.pile.length > cone.bottom and np.argmin([R.shaft + R.tip for R in loads]) == 0:
        said = f"Where the sounding ends, at {cone.bottom:.1f} m, its method gives the least."
        said += " What it would give this pile is unknown, and may be less than the others do."
        yield Caution("unknown ground", said, [(cone.bottom, cone.pile.length)])


def _without_repeats(notes: list[Caution]) -> list[Caution]:
    """Two methods may doubt the same ground. Keep the note that takes in the other's."""

    def covers(one: Caution, other: Caution) -> bool:
        if one.kind != other.kind or one.kind not in _SHARED:
            return False
        return all(any(a <= c and d <= b for a, b in one.depths) for c, d in other.depths)

    kept: list[Caution] = []
    for note in notes:
        if not any(covers(earlier, note) for earlier in kept):
            kept = [earlier for earlier in kept if not covers(note, earlier)] + [note]
    return kept
