"""What is to be checked, and by which rules."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError
from pilelib._core import Array, Tabular, about, carries_cautions, check, ranges, warn
from pilelib.capacity._method import Installation, Tip
from pilelib.group._layout import centred, checked
from pilelib.pile import _required

Pair: TypeAlias = tuple[float, float]


@dataclass(frozen=True, repr=False, eq=False)
class Foundation(Tabular):
    """Like piles at `positions` (x, y in m), under a rigid cap `height` (m) above the ground.

    The pile needs `EA` and `EI`. `installation` and `tip` are those of `capacity.axial`. The
    `head` is "fixed" in the cap, or "pinned". **Loads act at the centroid of the heads.**

    A steel section is checked from its yield stress. Concrete takes its compressive strength in
    that place, which says nothing of its reinforcement. So give its `moment_resistance` (kN·m), the
    least under any push that it gets, and its `pull_resistance` (kN), with no factor in either.

    >>> Foundation(Pile.solid(1.0, 20, E=25e6), [(0, 0)], "bored", moment_resistance=900).head
    'fixed'
    """

    pile: Pile
    positions: ArrayLike
    installation: Installation = field(default="driven", metadata=about("of the piles"))
    tip: Tip = field(default="closed", metadata=about("of the piles"))
    head: Literal["fixed", "pinned", "free"] = field(default="fixed", metadata=about("in the cap"))
    height: float = field(default=0.0, metadata=about("of the heads, above the ground", "m"))
    _: KW_ONLY
    moment_resistance: float | None = field(default=None, metadata=about("as given", "kN·m"))
    pull_resistance: float | None = field(default=None, metadata=about("as given", "kN"))

    @carries_cautions
    def __post_init__(self) -> None:
        xy = checked(self.pile, self.positions)[0]
        xy.flags.writeable = False
        for name in ("EA", "EI"):
            _required(self.pile, name)
        check.choice("installation", self.installation, ("driven", "bored"))
        check.choice("tip", self.tip, ("closed", "open"))
        check.choice("head", self.head, ("fixed", "pinned", "free"))
        vars(self).update(positions=xy, height=ranges.height(self.height, self.pile.diameter))
        for name, unit in (("moment_resistance", "kN·m"), ("pull_resistance", "kN")):
            if (value := getattr(self, name)) is not None:
                vars(self)[name] = check.positive(name, value, unit)
        D = self.pile.diameter
        ranges.plausible(
            "yield moment", "moment_resistance", self.moment_resistance or 0, per=D**3 / 10
        )
        if abs(centre := xy.mean(axis=0)).max() > 0.01:
            said = "The loads are taken at the piles' centroid, ({:.2f}, {:.2f}) m.".format(*centre)
            warn("input", f"{said} If the column stands elsewhere, add the moment that it makes.")

    @property
    def _xy(self) -> Array:
        return centred(self.pile, np.asarray(self.positions))

    @property
    def _head(self) -> Literal["fixed", "free"]:
        return "fixed" if self.head == "fixed" else "free"


@dataclass(frozen=True)
class Case:
    """Loads that act together, as unfactored totals at the heads, with the cap's own weight.

    `down` (kN) is negative for a pull. `side` (kN) is towards +x, and `moment` (kN·m) presses +x
    down: it must include that of a side load which acts above the heads. The `term` is "long" or
    "short", and chooses the factors. Settlement and downdrag are checked in the long term.

    Under `shaking`, the ground may liquefy, and the side load and the moment are tried both ways
    along each axis; for the piles' push and pull, along the diagonals too. `towards`, in degrees
    from +x to +y, gives them one direction instead. The rows are then those of the nearest axis.

    >>> Case("storm", down=-2400, term="short").side
    0.0
    """

    name: str
    down: float = 0.0
    side: float = 0.0
    moment: float = 0.0
    term: Literal["long", "short"] = "long"
    shaking: bool = False
    towards: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise PileError(f"name is {self.name!r:.60}; a case needs one, such as 'service'.")
        for name, unit in (("down", "kN"), ("side", "kN"), ("moment", "kN·m")):
            vars(self)[name] = check.number(name, getattr(self, name), unit)
        check.choice("term", self.term, ("long", "short"))
        check.instance("shaking", self.shaking, bool)
        if self.towards is not None:
            check.between("towards", self.towards, -360, 360, "degrees")

    @property
    def _is_every_way(self) -> bool:
        return self.shaking and self.towards is None and bool(self.side or self.moment)


@dataclass(frozen=True, repr=False, kw_only=True)
class Factors(Tabular):
    """Factors of safety, each as a pair: (in the long term, in the short term).

    Those on a push are Japanese building practice's. The rest are our own choice. Downdrag is a
    long-term load only: set its factor to 1 if you hold, with Fellenius, that it costs no capacity.

    >>> Factors(push=(2.5, 2)).pull
    (3.0, 1.5)
    """

    push: Pair = field(default=(3, 1.5), metadata=about("on the ground, downward or sideways"))
    pull: Pair = field(default=(3, 1.5), metadata=about("on friction in a pull, and on a block"))
    steel: Pair = field(default=(1.5, 1), metadata=about("on yield, or a resistance as given"))
    concrete: Pair = field(default=(4, 2), metadata=about("on its compressive strength"))
    buckling: Pair = field(default=(3, 2), metadata=about("on the elastic buckling load"))
    downdrag: float = field(default=1.5, metadata=about("on the ground below the neutral plane"))

    def __post_init__(self) -> None:
        for name in (f.name for f in fields(self) if f.name != "downdrag"):
            pair = check.numbers(f"The factor on {name}", getattr(self, name), low=1)
            if pair.shape != (2,):
                raise PileError(f"{name} must be a pair of factors: (long term, short term).")
            vars(self)[name] = tuple(pair.tolist())
        vars(self).update(downdrag=check.between("The factor on downdrag", self.downdrag, 1, 100))

    def _of(self, name: str, case: Case) -> float:
        return float(getattr(self, name)[case.term == "short"])


def own_factors(method: str | None) -> Factors:
    """The API's are for operating and extreme loads. The FHWA and the cone have no such pair."""
    return Factors(push=(2, 1.5), pull=(2, 1.5)) if method == "api" else Factors()


class Brief(NamedTuple):
    """All the arguments of `check` but the log, once they are known to be usable."""

    cap: Foundation
    cases: Sequence[Case]
    allowed_settlement: float | None
    fill: float
    method: str | None
    factors: Factors
    allowed_sway: float | None
    liquefiable: Sequence[Pair] | None


def listed(cases: Case | Sequence[Case]) -> tuple[Case, ...]:
    cases = [cases] if isinstance(cases, Case) else cases
    if not isinstance(cases, list | tuple) or not cases:
        raise PileError(f"cases is {cases!r:.60}; it must be a list of one Case or more.")
    for i, case in enumerate(cases):
        check.instance("Each of cases", case, Case)
        if case.name in (other.name for other in cases[:i]):
            raise PileError(f"Two cases are named {case.name!r}. Give each a name of its own.")
    return tuple(cases)


def movement(name: str, value: float | None) -> float | None:
    if value is not None and check.positive(name, value, "m") > 1:
        raise PileError(f"{name} is {value:g} m, which would pass anything. Check its unit.")
    return value and float(value)


def spans(given: Sequence[Pair] | None) -> list[Pair] | None:
    if given is None or (isinstance(given, list | tuple) and not given):
        return None if given is None else []
    depths = check.numbers("liquefiable", given, "m")
    if depths.shape[1:] != (2,) or (depths[:, 0] >= depths[:, 1]).any():
        raise PileError(
            f"liquefiable is {given!r:.60}; it must list (top, bottom) pairs, or be []."
        )
    in_order = depths[depths[:, 0].argsort()]
    in_order[:, 1] = np.maximum.accumulate(in_order[:, 1])  # one may lie inside another
    return list(map(tuple, in_order.tolist()))
