"""The capacity of one pile, and of many lengths of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError, winkler
from pilelib._core import Array, Caution, Result, about, carries_cautions, check, warn_of
from pilelib._files.logs.soils import GRANULAR
from pilelib.borehole import Borehole, Constant, Constants
from pilelib.capacity import _cautions, _springs
from pilelib.capacity._api import API
from pilelib.capacity._cpt import Bored, Unified
from pilelib.capacity._fhwa import FHWA
from pilelib.capacity._japan import Japan
from pilelib.capacity._method import BELOW, Installation, Method, Tip

METHODS: dict[str, dict[str, type[Method]]] = {
    "driven": {"japan": Japan, "api": API, "cpt": Unified},
    "bored": {"japan": Japan, "fhwa": FHWA, "cpt": Bored},
}


@dataclass(frozen=True, repr=False)
class Capacity(Result):
    """What `axial` finds. The loads are the ground's, with no factor of safety."""

    method: str = field(metadata=about("by which it was found"))
    shaft_load: float = field(metadata=about("friction on the outside", "kN"))
    tip_load: float = field(metadata=about("with the plug, if the tip is open", "kN"))
    ultimate_load: float = field(metadata=about("their sum, with no factor of safety", "kN"))
    uplift_load: float = field(metadata=about("friction in a pull, without the weight", "kN"))
    squash_load: float | None = field(metadata=about("at which the section yields", "kN"))
    tip_state: str = field(metadata=about("of the tip"))
    notes: tuple[Caution, ...] = field(metadata=about("take care"))
    _method: Method = field(compare=False)

    @cached_property
    def ground(self) -> winkler.Ground:
        """Springs for this pile, for `winkler.axial` and `winkler.lateral`.

        They rise to `ultimate_load` in a push and to `uplift_load` in a pull, and do not soften.
        A result found on them carries these `notes`, less those about the section if its pile is
        another. The p-y curves suit any pile. The other springs give a caution on another size.
        """
        return _springs.ground(self._method, self.tip_load, self.notes)

    @property
    def spring_rule(self) -> str:
        """Where the shapes of the springs in `ground` come from."""
        return f"Along the pile, {_springs.rule(self._method)}. Sideways, p-y curves."

    @property
    def constants(self) -> Constants:
        """The friction in each stratum and the pressure under the tip, each with its rule."""
        return Constants(self._constants())

    @property
    def lateral_constants(self) -> Constants:
        """What the p-y curves in `ground` are made from."""
        return Constants(_springs.lateral_constants(self._method.ground, self._method.pile.length))

    def _carrying(self, load: ArrayLike) -> Array:
        loads = check.numbers("load", load, "kN")
        if loads.max() > self.ultimate_load:
            raise PileError(
                f"load is {loads.max():g} kN, above the ultimate load of {self.ultimate_load:.0f} "
                f"kN by the {self.method}."
            )
        return loads

    def _constants(self) -> Iterator[Constant]:
        method, pile, slices = self._method, self._method.pile, self._method.ground
        friction = np.ravel(method.friction(np.array([pile.length])))
        for stratum, top, bottom in slices.down_to(pile.length):
            rule = method.friction_rules["sand" if stratum.soil in GRANULAR else "clay"]
            if not method.grips[slices.within(top, bottom)].any():
                what = (
                    stratum.soil if stratum.soil in ("peat", "rock", "water") else "unknown ground"
                )
                rule = f"none is counted in {'made ground' if stratum.made else what}"
            mean = round(float(slices.mean(friction, top, bottom)), 9)
            yield Constant("friction", mean, "kPa", rule, top, bottom)
        rule = method.tip_rule
        if self.tip_state == "coring":
            rule += "; on the ring only, with the friction inside the pipe"
        above, below = method.reach
        zone = max(pile.length - above * method.D, 0), pile.length + below * method.D
        yield Constant("tip pressure", self.tip_load / pile.tip_area, "kPa", rule, *zone)
        area = pile.perimeter * pile.length
        yield Constant(
            "friction in a pull", self.uplift_load / area, "kPa", method.uplift_rule, 0, pile.length
        )


@dataclass(frozen=True, repr=False, eq=False)
class Profile(Result):
    """What `profile` finds: the values of `Capacity`, for each length."""

    method: str = field(metadata=about("by which it was found"))
    length: Array = field(metadata=about("embedded", "m"))
    shaft_load: Array = field(metadata=about("friction on the outside", "kN"))
    tip_load: Array = field(metadata=about("with the plug, if the tip is open", "kN"))
    ultimate_load: Array = field(metadata=about("their sum, with no factor of safety", "kN"))
    uplift_load: Array = field(metadata=about("friction in a pull, without the weight", "kN"))
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


@carries_cautions
def axial(
    pile: Pile,
    log: Borehole,
    method: str = "japan",
    installation: Installation = "driven",
    tip: Tip = "closed",
) -> Capacity:
    """The ultimate load Ru = q·Ap + U·∫f dz (kN) that the ground of `log` gives this pile.

        method    installation    friction f                    tip pressure q
        "japan"   driven, bored   10/3·N in sand, qu/2 in clay  300·N driven, 150·N bored
        "api"     driven          β·σ′ in sand, α·su in clay    Nq·σ′ in sand, 9·su in clay
        "fhwa"    bored           K0·tan φ·σ′, or α·su          57.5·N60, or Nc·su
        "cpt"     driven          Lehane and others (2020, 2022), from the log's sounding
        "cpt"     bored           Doan and Lehane (2021)

    The result's `constants` give each rule in full. The pressure is a mean around the tip, so Ru
    is continuous in the length. An "open" `tip` needs the pile's `wall`, and takes the lesser of
    plugged and coring. Made ground and peat count for nothing, and rock gives no friction.
    Ground that nobody tested is refused at the tip, or along more than a third of the shaft.

    It is for one straight pile under a static load, once the ground has recovered from its
    installation. It warns of a doubtful tip, a short log, a section that would yield first, ground
    outside the method's range, and ground that may drag or liquefy.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 12, "clay", qu=60), Stratum(12, 35, "sand", N=30)], 1.5)
    >>> c = axial(Pile(0.5, 20, shape="square"), log)
    >>> round(c.shaft_load), round(c.tip_load)    # 2·(30·12 + 100·8), and 300·30·0.25
    (2320, 2250)
    """
    rules = set_up(pile, log, method, installation, tip)
    loads = rules.loads(_reached(rules, np.array([pile.length])))
    shaft, at_tip, uplift = np.maximum([loads.shaft, loads.tip, loads.uplift], 0).ravel().tolist()
    state = "coring" if loads.coring[0] else "plugged"
    if tip == "closed" or isinstance(rules, Unified):
        state = "closed" if tip == "closed" else "partly plugged"
    warn_of(_cautions.cautions(rules, pile.length, shaft + at_tip))
    squash = pile.squash_load
    return Capacity(rules.title, shaft, at_tip, shaft + at_tip, uplift, squash, state, (), rules)


@carries_cautions
def profile(
    pile: Pile,
    log: Borehole,
    method: str = "japan",
    installation: Installation = "driven",
    tip: Tip = "closed",
    *,
    lengths: ArrayLike | None = None,
) -> Profile:
    """The loads of `axial` for each of `lengths` (m), by default 200 down through the log.

    **It gives none of the ground's cautions**, which belong to one length. Choose one, and call
    `axial`. A length whose tip would draw on unknown ground is refused, or left out of the 200.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 30, "clay", qu=100)], water_table=0)
    >>> profile(Pile(0.5, 20, shape="square"), log, lengths=[10, 20]).shaft_load.round()
    array([1000., 2000.])
    """
    rules = set_up(pile, log, method, installation, tip)
    if lengths is None:
        lengths = np.linspace(0, _longest(rules), 201)[1:]
        if (known := ~rules.ends_in_unknown(lengths)).any():
            lengths = lengths[known]
    L = np.ravel(check.numbers("lengths", lengths, "m", low=0.01))
    if L.size > 5000:
        raise PileError(f"lengths has {L.size:,} values; give 5,000 at most.")
    loads = rules.loads(_reached(rules, L))
    return Profile(rules.title, L, loads.shaft, loads.tip, loads.shaft + loads.tip, loads.uplift)


def set_up(pile: Pile, log: Borehole, method: str, installation: Installation, tip: Tip) -> Method:
    check.instance("pile", pile, Pile)
    check.instance("log", log, Borehole)
    check.choice("method", method, ("japan", "api", "fhwa", "cpt"))
    check.choice("installation", installation, METHODS)
    check.choice("tip", tip, ("closed", "open"))
    if method not in METHODS[installation]:
        other = "bored" if installation == "driven" else "driven"
        raise PileError(
            f"method is {method!r}, which is for {other} piles, but the installation is "
            f"{installation}. Use {' or '.join(map(repr, METHODS[installation]))}, or give "
            f"installation={other!r}."
        )
    if len({(section.diameter, section.shape) for _, section in pile._sections}) > 1:
        raise PileError("The pile's width changes along it; these methods are for one width.")
    if tip == "open" and installation == "bored":
        raise PileError("tip is 'open', but a bored pile is solid. Give tip='closed'.")
    if tip == "open" and pile._sections[-1][1].wall is None:
        raise PileError("tip is 'open', but the pile has no wall. Give wall=, in m.")
    if method == "cpt" and log.cpt is None:
        raise PileError("method is 'cpt', but the log has no sounding. Give cpt=, or use another.")
    return METHODS[installation][method](pile, log._slices, installation, tip)


def _reached(rules: Method, lengths: Array) -> Array:
    if lengths.max() > rules.bottom + 1e-9:
        what = "log" if rules.bottom == rules.ground.bottom else "sounding"
        raise PileError(
            f"The pile is {lengths.max():g} m long, but the {what} ends at {rules.bottom:g} m. "
            "Nothing is known of the ground at its tip."
        )
    for length in (*lengths[rules.ends_in_unknown(lengths)][:1], lengths.max()):
        rules.require(float(length))
    return lengths


def _longest(rules: Method) -> float:
    """The longest pile whose tip has known ground under it, or this pile if that is longer."""
    ground = rules.ground
    below = rules.unknown & (ground.depth > rules.pile.length)
    known = min([rules.bottom, *ground.edges[:-1][below][:1]])
    return max(known - BELOW * rules.D - 1e-6, min(rules.pile.length, rules.bottom), 2)
