"""Negative skin friction: the force that settling ground puts into a pile.

`neutral_plane` is the hand method. For the settlement too, give `winkler.axial` a
`ground_settlement`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pilelib import Borehole, Pile, PileError, capacity
from pilelib._core import Array, Caution, Result, about, carries_cautions, check, ranges, warn
from pilelib.borehole._untested import SHARE
from pilelib.capacity._method import BELOW, MOST_PRESSURE, Installation, Tip

__all__ = ["NeutralPlane", "from_borehole", "neutral_plane"]

Friction = float | tuple[float, float] | Callable[[Any], Any]

_SLICES = 2000
_STRONG = 100  # kPa of friction, the Japanese formula's ceiling
_BETA = 0.3  # about (1 − sin φ)·tan φ, for any φ from 25° to 40°


@dataclass(frozen=True, repr=False, eq=False)
class NeutralPlane(Result):
    """What `neutral_plane` finds. `force` is the force in the pile at each of `depths`."""

    depth: float = field(metadata=about("of the neutral plane", "m"))
    max_force: float = field(metadata=about("in the pile, at that depth", "kN"))
    drag_force: float = field(metadata=about("what the ground has added to the load", "kN"))
    tip_load: float = field(metadata=about("carried by the tip", "kN"))
    depths: Array
    force: Array
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))

    @property
    def load(self) -> float:
        """At the head, kN."""
        return float(self.force[0])


@carries_cautions
def neutral_plane(
    pile: Pile, load: float, friction: Friction, tip_load: float = 0.0
) -> NeutralPlane:
    """The depth zn at which friction turns from down to up, and the force there (FHWA GEC 12).

        S(zn) = (Rt + S(L) − P)/2,    largest force = P + S(zn)

    P is the permanent `load` and Rt the `tip_load`, in kN. S(z) is the shaft's resistance above z,
    from the limiting `friction` in kPa: a number, a pair (top, tip) or a function of depth. It is
    fully used on both sides of the plane. If the tip could carry more than arrives, the plane is
    at the tip. The drag is a force in the pile; it does not lower the ground's capacity.

    >>> n = neutral_plane(Pile(0.5, 20, shape="square"), 400, friction=30, tip_load=200)
    >>> round(n.depth, 2), round(n.max_force)    # S(L) = 1,200 kN
    (8.33, 900)
    """
    check.instance("pile", pile, Pile)
    P, Rt = check.non_negative("load", load, "kN"), check.non_negative("tip_load", tip_load, "kN")
    z = np.linspace(0, pile.length, _SLICES + 1)
    middles = (z[:-1] + z[1:]) / 2
    f = _limits(friction, middles, pile.length)
    ranges.plausible("friction", "friction", float(f.max()))
    S = np.append(0, np.cumsum(f * pile._along("perimeter", middles) * np.diff(z)))
    if Rt + S[-1] < P * (1 - 1e-9):
        raise PileError(
            f"load is {P:g} kN, above the {Rt + S[-1]:.0f} kN of the shaft and the tip together, "
            "so there is no neutral plane."
        )
    drag = float(np.clip((Rt + S[-1] - P) / 2, 0, S[-1]))
    force = np.minimum(P + S, P + 2 * drag - S)
    pile._warn_if_squashed(z, force)
    depth = pile.length if drag == S[-1] else float(np.interp(drag, S, z))
    return NeutralPlane(depth, P + drag, drag, float(force[-1]), z, force)


def _limits(friction: Friction, depth: Array, length: float) -> Array:
    if callable(friction):
        try:
            return check.numbers("friction", [float(friction(z)) for z in depth], "kPa")
        except TypeError as error:
            raise PileError(f"friction failed: {error}. It must take a depth alone.") from error
    ends = check.numbers("friction", friction, "kPa")
    if ends.shape not in ((), (2,)):
        raise PileError(f"friction has {ends.size} values; give one, a pair or a function.")
    return np.asarray(np.interp(depth, (0, length), ends * np.ones(2)))


@carries_cautions
def from_borehole(
    pile: Pile,
    load: float,
    log: Borehole,
    *,
    method: str = "japan",
    installation: Installation = "driven",
    tip: Tip = "closed",
) -> NeutralPlane:
    """`neutral_plane` under a permanent `load` (kN), with the limits of `capacity.axial`.

    It seeks the largest force, so it takes the whole tip, and a friction of at least 0.3·σ′
    everywhere. That floor is ours: a capacity leaves out fill and peat, but they do drag.
    Untested natural ground takes at least 100 kPa of friction. Under the tip it bears 12 MPa, as
    rock does. None of that is support, so a load above the method's ultimate load is refused.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 12, "clay", qu=60), Stratum(12, 35, "sand", N=30)], 0)
    >>> pile = Pile(0.5, 20, shape="square")    # its shaft gives 2,320 kN, and its tip 2,250
    >>> round(from_borehole(pile, 1000, log).max_force)
    2785
    """
    found = capacity.axial(pile, log, method, installation, tip)
    found._carrying(check.non_negative("load", load, "kN"))
    slices, friction = log._slices, found._method.friction(np.array([pile.length]))
    limit = np.maximum(np.ravel(friction), _BETA * slices.stress)
    on_the_shaft, tip_load = slices.within(0, pile.length), found.tip_load
    # For the largest force, to take untested ground as weak would be unsafe.
    rules = found._method
    limit[rules.guessed] = max(limit[on_the_shaft].max(), _STRONG)
    used = rules.guessed & on_the_shaft
    under = slices.within(pile.length - 1e-6, pile.length + BELOW * rules.D)
    firm = under & (rules.guessed | (slices.soil == "rock"))
    if firm.any() or rules.bottom < pile.length + BELOW * rules.D - 1e-9:
        tip_load = max(tip_load, MOST_PRESSURE * pile.tip_area)
    if (where := slices.where(used | firm)).total > SHARE * pile.length or firm.any():
        said = f"For the drag, the untested ground or rock at {where} is taken as strong."
        warn("unknown ground", said, where)

    def at(depth: float) -> float:
        return float(limit[np.searchsorted(slices.edges, depth) - 1])

    return neutral_plane(pile, load, at, tip_load)
