"""Deflection, moment and shear along a pile pushed sideways, and the error of its mesh."""

from typing import NamedTuple

import numpy as np

from pilelib import Pile
from pilelib._core import Array
from pilelib.winkler._beam import State
from pilelib.winkler._elements import GAUSS_POINTS, Elements, Line, cubic_slopes, cubics
from pilelib.winkler._ground import Spring
from pilelib.winkler._mesh import Errors, just_inside, sum_from_tip
from pilelib.winkler._springs import Springs

_POINTS = np.linspace(0, 1, 5)  # where each element reports its results
_VALUES, _SLOPES = cubics(_POINTS), cubic_slopes(_POINTS)
_BOOLE = np.array([7, 32, 12, 32, 7]) / 90  # Boole's rule integrates through those five


class Bending(NamedTuple):
    """Each array but `depth` has a row for each load."""

    depth: Array
    deflection: Array
    rotation: Array
    moment: Array
    shear: Array
    reaction: Array


def along_the_pile(
    pile: Pile, spring: Spring, elements: Elements, state: State, factors: Array | float = 1.0
) -> tuple[Bending, Errors]:
    """The profiles, and each element's share of the relative error. `factors` scale `spring`."""
    depth, length = elements.depths(_POINTS), elements.length[:, None]
    inside = depth.copy()
    inside[:, 0], inside[:, -1] = just_inside(elements.nodes)
    springs = Springs(spring, "reaction", pile, inside.ravel())

    y = elements.interpolate(state.deflection, _VALUES)
    reaction = springs.signed(y.reshape(len(y), -1)).reshape(y.shape)
    reaction *= np.reshape(factors, (-1, 1, 1))
    spring_force = (state.reaction * elements.spring_length).reshape(len(y), -1, 3)
    moment = _moment_by_statics(elements, spring_force, state.deflection)
    bending = Bending(
        depth=_joined(depth).round(8),  # so that a layer's boundary can be looked up
        deflection=_joined(y),
        rotation=_joined(elements.interpolate(state.deflection, _SLOPES) / length),
        moment=_joined(elements.interpolate(moment, _VALUES)),
        shear=_joined(elements.interpolate(moment, _SLOPES) / length),
        reaction=_joined(reaction),
    )

    # The mesh errs twice. Each error is measured as work, against the work of the load.
    # It samples the reaction at three points, and we check their work with five. Where the pile
    # pivots, a wrong force does little work but moves the pivot, so we check the force too.
    y_at_springs = elements.at_springs(state.deflection).reshape(spring_force.shape)
    missed_work = (reaction * y) @ _BOOLE * elements.length - _total(spring_force * y_at_springs)
    missed_force = reaction @ _BOOLE * elements.length - _total(spring_force)
    movement = np.abs(y[..., 0]) + np.abs(y[..., -1])
    sampling = np.maximum(np.abs(missed_work), np.abs(missed_force) * movement)
    # And a cubic cannot sag between its nodes, as a beam under a spread force F does, on average
    # by F·ℓ³/(720·EI). A sag far beyond the deflection itself would mean nothing.
    force = _total(np.abs(spring_force))
    sag = np.minimum(force * elements.length**3 / (720 * elements.EI), _total(np.abs(y)))
    work = np.maximum(_work_at_ground(bending), 1e-300)[:, None]
    return bending, Errors(of_pile=force * sag / work, of_springs=sampling / work)


def _moment_by_statics(elements: Elements, spring_force: Array, deflection: Line) -> Line:
    """Summing up from the free tip is far more accurate than differentiating the deflection."""
    shear = sum_from_tip(_total(spring_force))
    about_each_top = (spring_force @ GAUSS_POINTS + shear[:, 1:]) * elements.length
    offset = deflection.value - deflection.value[:, -1:]  # the thrust's arm, from the tip
    return Line(
        value=-sum_from_tip(about_each_top) - elements.thrust * offset,
        slope=shear - elements.thrust * deflection.slope,
    )


def _work_at_ground(bending: Bending) -> Array:
    at = np.searchsorted(bending.depth, 0)
    of_shear = bending.shear[:, at] * bending.deflection[:, at]
    of_moment = bending.moment[:, at] * bending.rotation[:, at]
    return np.asarray(np.abs(of_shear) + np.abs(of_moment))


def _total(at_points: Array) -> Array:
    """The sum over each element's points. On so short an axis, a product is faster than `sum`."""
    return np.asarray(at_points @ np.ones(at_points.shape[-1]))


def _joined(by_element: Array) -> Array:
    """End to end down the pile. An element's last point is the next one's first, so drop it."""
    all_but_last = by_element[..., :-1].reshape(*by_element.shape[:-2], -1)
    tip = by_element[..., -1, -1:]
    return np.concatenate([all_but_last, tip], axis=-1)


def largest_moment(bending: Bending) -> tuple[Array, Array]:
    """Its size and depth. The shear falls to zero a distance V/p from the largest sample."""
    each_load, at = np.arange(len(bending.moment)), np.abs(bending.moment).argmax(axis=1)
    M, V = bending.moment[each_load, at], bending.shear[each_load, at]
    p, depth = bending.reaction[each_load, at], bending.depth[at]

    is_rounded = (M * p > 0) & (depth >= 0)  # otherwise the largest is at the head
    offset = np.divide(V, p, out=np.zeros_like(V), where=is_rounded)
    sample_above = bending.depth[np.maximum(at - 1, 0)]
    sample_below = bending.depth[np.minimum(at + 1, len(bending.depth) - 1)]
    peak_depth = np.clip(depth + offset, sample_above, sample_below)
    return np.abs(M + V * (peak_depth - depth) / 2), peak_depth
