"""The springs that a law, a function or a `Ground` gives a pile at each depth."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError
from pilelib._core import Array, Caution, Values, check
from pilelib.borehole._column import TOUCHING
from pilelib.winkler._ground import Ground, LawOrFunction, Scaled, Spring, check_law
from pilelib.winkler._laws import Curve, Law, Linear, Role, Site, returned
from pilelib.winkler._mesh import just_inside

_AIR = Linear(0)


class Springs:
    """A spring's curves at depths that increase. A depth on a boundary is in the layer below.

    Above the ground, where the depth is negative, nothing resists.
    """

    def __init__(self, spring: Spring, role: Role, pile: Pile, depth: Array) -> None:
        self._layers = [
            (span, _curve_of(law, role, site))
            for span, law, site in _by_part(spring, role, pile, depth)
        ]

    def __call__(self, u: Array) -> Array:
        """Resistance for displacements of zero or more, with depth along the last axis."""
        parts = [curve(slice(None), u[..., span]) for span, curve in self._layers]
        return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=-1)

    def signed(self, u: Array) -> Array:
        """The same for displacements in either direction."""
        return np.asarray(np.sign(u) * self(np.abs(u)))

    def one_by_one(self) -> list[Callable[[Array], Array]]:
        """For each depth, its resistance as a function of displacement."""
        return [
            partial(curve, index)
            for span, curve in self._layers
            for index in range(span.stop - span.start)
        ]


def _curve_of(law: LawOrFunction, role: Role, site: Site) -> Curve:
    if isinstance(law, Scaled):
        curve, factor = _curve_of(law.spring, role, site), site.value("factor", law.factor)
        return lambda index, u: factor[index] * curve(index, u)
    return law._curve(site) if isinstance(law, Law) else _as_curve(law, role, site)


def _by_part(
    spring: Spring, role: Role, pile: Pile, depth: Array
) -> Iterator[tuple[slice, LawOrFunction, Site]]:
    """As `_by_layer`, for the length in the air and then for each section of the pile."""
    if not pile._steps and depth[0] >= 0:  # as it usually is
        yield from _by_layer(spring, role, pile, depth)
        return
    starts = np.searchsorted(depth, [top - TOUCHING for top, _ in pile._sections]).tolist()
    if starts[0]:
        yield slice(0, starts[0]), _AIR, Site(pile, depth[: starts[0]], 0, pile.length, None)
    stops = [*starts[1:], len(depth)]
    for (_, section), start, stop in zip(pile._sections, starts, stops, strict=True):
        if start < stop:
            for span, law, site in _by_layer(spring, role, section, depth[start:stop]):
                yield slice(start + span.start, start + span.stop), law, site


def _by_layer(
    spring: Spring, role: Role, pile: Pile, depth: Array
) -> Iterator[tuple[slice, LawOrFunction, Site]]:
    """For each layer that holds some of the depths: which they are, its law, and their site."""
    if not isinstance(spring, Ground):
        check_law(role, spring)
        yield slice(0, len(depth)), spring, Site(pile, depth, 0, pile.length, None)
        return
    if (deepest := spring.layers[-1].bottom) < pile.length - TOUCHING:
        raise PileError(
            f"The ground ends at {deepest:g} m; it must reach the tip, at {pile.length:g} m."
        )
    stress = spring._stress(depth)
    starts = np.searchsorted(depth, [layer.top - TOUCHING for layer in spring.layers]).tolist()
    for layer, start, stop in zip(spring.layers, starts, [*starts[1:], len(depth)], strict=True):
        if start == stop:
            continue
        if (law := getattr(layer, role)) is None:
            raise PileError(
                f"{layer._place} has no {role} law; give it {role}=, which may be Linear(0)."
            )
        span = slice(start, stop)
        yield span, law, Site(pile, depth[span], layer.top, layer.bottom, stress[span])


def _as_curve(function: Callable[..., ArrayLike], role: Role, site: Site) -> Curve:
    """A user's function, with a check on all that it returns."""

    def curve(index: int | slice, u: Array) -> Array:
        depth = np.empty_like(u)
        depth[...] = site.depth[index]
        given = (u.copy(),) if role == "tip" else (depth, u.copy())
        try:
            return returned(role, function(*given), depth)
        except PileError:
            raise
        except (TypeError, ValueError) as error:
            takes = "u" if role == "tip" else "depth, displacement"
            raise PileError(
                f"The {role} function failed: {error}. It must take arrays ({takes}), "
                "so use np.minimum and np.where in place of min and if."
            ) from error

    return curve


def doubts(spring: Spring, role: Role, pile: Pile, down_to: float) -> list[Caution]:
    """The first sign of a wrong unit, or of a law used outside its range, above that depth."""
    depth = np.array([down_to]) if role == "tip" else _probes(spring, down_to)
    for _, law, site in _by_part(spring, role, pile, depth):
        if isinstance(law, Law) and (found := [*law._when_used, *law._doubts(role, site)]):
            return found
    return []


def _probes(spring: Spring, down_to: float) -> Array:
    """Depths just inside the top and the bottom of each layer."""
    layers = spring.layers if isinstance(spring, Ground) else ()
    levels = np.array([0, *(k.bottom for k in layers if k.bottom < down_to - TOUCHING), down_to])
    return np.column_stack(just_inside(levels)).ravel()


def _resistance(spring: Spring, role: Role, pile: Pile, depth: float, u: ArrayLike) -> Values:
    check.instance("pile", pile, Pile)
    at = np.array([check.between("depth", depth, 0, pile.length, "m")])
    moved = check.numbers("displacement", u, "m", low=-math.inf)
    return check.plain(Springs(spring, role, pile, at).signed(moved[..., None])[..., 0])


def p_y(spring: Spring, pile: Pile, depth: float, y: ArrayLike) -> Values:
    """The reaction (kN/m) that `lateral` uses at `depth` (m), for deflections `y` (m).

    >>> p_y(lambda depth, y: 1000 * depth * y, Pile(0.6, 20), depth=2, y=[-0.01, 0.02])
    array([-20.,  40.])
    """
    return _resistance(spring, "reaction", pile, depth, y)


def t_z(spring: Spring, pile: Pile, depth: float, u: ArrayLike) -> Values:
    """The friction (kPa) that `axial` uses at `depth` (m), for slips `u` (m).

    A negative slip is that of a pull, in which the `ground` of a capacity may have less friction.

    >>> t_z(lambda depth, u: 400 * np.sqrt(u), Pile(0.6, 20), depth=2, u=0.01)
    40.0
    """
    pushed = _resistance(spring, "friction", pile, depth, u)
    if not isinstance(spring, Ground) or spring._pulled is spring:
        return pushed
    pulled = _resistance(spring._pulled, "friction", pile, depth, u)
    return check.plain(np.where(np.less(u, 0), pulled, pushed))


def q_z(spring: Spring, pile: Pile, u: ArrayLike) -> Values:
    """The tip load (kN) that `axial` uses, for tip settlements `u` (m) of zero or more.

    >>> q_z(lambda u: 50_000 * u, Pile(0.6, 20), u=0.01)
    500.0
    """
    check.instance("pile", pile, Pile)
    return _resistance(spring, "tip", pile, pile.length, check.numbers("u", u, "m"))
