"""A pile pushed or pulled along its axis.

`_march` finds one state, `_search` finds the states that were asked for, and `_shaft` fills in
what happens along the pile. `_settling` takes the place of `_search` if the ground moves.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import Array, Result, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn, warn_of
from pilelib.pile import Pile, _required
from pilelib.winkler import _mesh
from pilelib.winkler._ground import Ground, Spring, boundaries
from pilelib.winkler._march import HUGE, Bar, State, stage_at
from pilelib.winkler._search import Control, Found, evenly_spaced, first_reaching
from pilelib.winkler._settling import Settlement, dragged
from pilelib.winkler._shaft import Shaft, along_the_shaft
from pilelib.winkler._springs import doubts

Tip: TypeAlias = Spring | Literal["own"] | None

_TOLERANCE = 8e-4  # of the mesh; with the search's own error, 0.1 %
_SAME_PEAK = 1e-3  # two meshes may differ this much about the capacity; more if springs snap


@dataclass(frozen=True, repr=False, eq=False)
class AxialResult(Result):
    """One value, or one row along `depth`, for each load. A push is positive, a pull negative."""

    load: Values = field(metadata=about("at the head", "kN"))
    head_displacement: Values = field(metadata=about("at the load", "m"))
    tip_displacement: Values = field(metadata=about("at the tip", "m"))
    tip_load: Values = field(metadata=about("carried by the tip", "kN"))
    depth: Array = field(metadata=about("nodes of the mesh", "m"))
    displacement: Array = field(metadata=about("along the pile", "m"))
    force: Array = field(metadata=about("along the pile", "kN"))
    friction: Array = field(metadata=about("along the pile", "kPa"))
    mesh_error: float = field(metadata=about("estimated relative error of the mesh"))
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


@carries_cautions
def axial(
    pile: Pile,
    loads: ArrayLike | None = None,
    friction: Spring | None = None,
    tip: Tip = "own",
    *,
    height: float = 0.0,
    ground_settlement: Settlement | None = None,
    displacements: ArrayLike | None = None,
    element: float | None = None,
) -> AxialResult:
    """Solve EA·u″ = perimeter·f(z, u) for head `loads` (kN) or head `displacements` (m).

    Positive values push and negative ones pull. `friction(depth, u)` is in kPa and `tip(u)` in
    kN; either may be a law or a `Ground`. A `Ground` given once supplies its own tip, and
    `tip=Linear(0)` asks for none. The tip lifts off in a pull. The pile is elastic and weightless,
    and needs `EA`. Where springs soften, each answer is the first state with that load or
    displacement; `axial_path` gives the whole curve. A load above capacity raises `PileError`,
    unless it is within the error of the mesh: then it gives the peak.

    The pile may be `Pile.stepped`, and its head may stand at a `height` (m) above the ground.
    Buckling is not checked here: use `lateral` with an `axial_load`.
    `ground_settlement(depth)`, in m, makes the ground settle past it: each spring then feels the
    pile's movement less the ground's. A spring has no memory, so the two act together.

    The mesh refines itself to about 0.1 %, except very near the peak: see `mesh_error`. Or set
    `element` (m), for 2 to 10,000 equal elements whose error falls as the square of their length.

    >>> from pilelib.winkler import Linear
    >>> pile = Pile(1.0, 20, EA=4e6, shape="square")         # λ = √(4·10⁴/EA) = 0.1 /m
    >>> r = axial(pile, 1000, friction=Linear(1e4))
    >>> round(r.head_displacement, 5), round(1000 / (4e6 * 0.1 * math.tanh(2)), 5)
    (0.00259, 0.00259)
    """
    wanted = check.loads_or_displacements(loads, displacements, HUGE / 2)
    control: Control = "displacement" if loads is None else "load"
    targets = wanted.ravel()
    friction, tip = _springs(pile, friction, tip, targets, ground_settlement is not None)
    height = ranges.height(height, pile.diameter)
    if ground_settlement is None:
        nodes, tolerance = _first_mesh(pile, friction, element)
        shaft, error = _reach(pile, friction, tip, control, targets, nodes, tolerance, height)
        shaft = _carrying(targets, shaft) if control == "load" else shaft
    else:
        springs = friction, tip
        shaft, error = dragged(pile, springs, control, targets, ground_settlement, height, element)
    shaft = shaft.with_free_length(height, pile.EA or 0)
    pile._warn_if_squashed(shaft.depth, shaft.axial_force)
    ranges.movement(pile.diameter, shaft.displacement[:, 0])
    return _result(shaft, wanted.shape, error)


@carries_cautions
def axial_path(
    pile: Pile,
    friction: Spring,
    tip: Tip = "own",
    *,
    until: float,
    points: int = 200,
    element: float | None = None,
) -> AxialResult:
    """The whole load-displacement curve, until the **tip** has moved `until` m (negative: a pull).

    It has about `points` states, in the order in which they occur, with the peak among them. It
    follows softening, and snap-back, where load and head displacement both fall. The springs are
    those of `axial`.

    >>> from pilelib.winkler import Tabulated
    >>> brittle = Tabulated([0.002, 0.004], [100, 20])
    >>> r = axial_path(Pile(0.4, 40, EA=2e6), brittle, until=0.02)
    >>> bool(np.diff(r.head_displacement).min() < 0), round(float(r.load[-1]))    # πDL·20 kPa
    (True, 1005)
    """
    reach = check.between("until", until, -HUGE / 2, HUGE / 2, "m")
    check.positive("The size of until", abs(reach), "m")
    count = int(check.between("points", points, 2, 10_000))
    friction, tip = _springs(pile, friction, tip, np.array([reach]))
    ranges.plausible("movement", "until", abs(reach))

    def attempt(nodes: Array) -> _mesh.Attempt[Shaft]:
        bar = Bar(pile, nodes, friction, tip)
        state = evenly_spaced(bar, stage_at(abs(reach)), count).times(math.copysign(1, reach))
        shaft = along_the_shaft(pile, friction, nodes, state)
        return _mesh.Attempt(shaft, shaft.errors, magnified=np.ones_like(state.head_load))

    nodes, tolerance = _first_mesh(pile, friction, element)
    shaft, error = _mesh.solved(attempt, nodes, count, tolerance)
    return _result(shaft, (-1,), error)


@carries_cautions
def on_the_way_up(
    pile: Pile, friction: Spring, path: AxialResult, loads: Array, refine: bool
) -> AxialResult:
    """States of a pile with no tip, at loads that its `path` has shown it to carry.

    Starting from the path's mesh saves finding that mesh again.
    """
    # Only springs that drop suddenly need hundreds of elements. Each drop puts a tooth in the
    # curve, and another mesh would move those teeth away from the path's.
    tolerance = _TOLERANCE if refine and len(path.depth) < 250 else None
    shaft, error = _reach(pile, friction, None, "load", loads.ravel(), path.depth, tolerance)
    return _result(shaft, loads.shape, error)


def head_curve(pile: Pile, ground: Spring, height: float) -> tuple[Array, Array]:
    """The head's movement (m) and its load (kN), from the peak of a pull to the peak of a push."""
    stages = np.append(np.linspace(0.1, 1, 10), np.linspace(stage_at(1e-9), stage_at(1), 400))
    moved, loads = [0.0], [0.0]
    for sign in (1, -1):
        friction, tip = _springs(pile, ground, "own", np.array([sign]))
        nodes = _mesh.uniform(pile.length, boundaries(friction, pile), pile.length / 40)
        state = Bar(pile, nodes, friction, tip, height).march(stages)
        rising = slice(1 + np.argmax(state.head_load >= state.head_load.max() * (1 - 1e-9)))
        moved += (sign * np.maximum.accumulate(state.head_displacement[rising])).tolist()
        loads += (sign * np.maximum.accumulate(state.head_load[rising])).tolist()
    displacement, first = np.unique(moved, return_index=True)
    return displacement, np.array(loads)[first]


def _reach(
    pile: Pile,
    friction: Spring,
    tip: Spring | None,
    control: Control,
    targets: Array,
    nodes: Array,
    tolerance: float | None,
    height: float = 0.0,
) -> tuple[Shaft, float]:
    """The first state with each target, or the peak, and the error of the mesh that gave them."""

    def attempt(nodes: Array) -> _mesh.Attempt[Shaft]:
        bar = partial(Bar, pile, nodes, friction, height=height)
        state, softness = _push_and_pull(bar, len(nodes) - 1, tip, control, targets)
        if control == "load":
            too_large = np.abs(targets) > np.abs(state.head_load) * (1 + _SAME_PEAK)
            magnified = np.where(too_large, 1, softness)  # a refusal tells only the capacity
        else:  # the load is sensitive where the curve is upright, just before a snap-back
            magnified = 1 / np.maximum(softness, 1e-9)
        shaft = along_the_shaft(pile, friction, nodes, state)
        return _mesh.Attempt(shaft, shaft.errors, magnified)

    return _mesh.solved(attempt, nodes, targets.size, tolerance)


def _springs(
    pile: Pile, friction: Spring | None, tip: Tip, targets: Array, settles: bool = False
) -> tuple[Spring, Spring | None]:
    """The friction and the tip to use."""
    check.instance("pile", pile, Pile)
    _required(pile._sections[0][1], "EA")
    if friction is None:
        raise PileError("friction is missing; give a law, a Ground or a function, or Linear(0).")
    warn_of(doubts(friction, "friction", pile, pile.length))
    pulled = friction._pulled if isinstance(friction, Ground) else friction
    if targets.max() <= 0 and not settles:  # settling ground may push any pile onto its tip
        return pulled, None
    if targets.min() < 0 < targets.max() and pulled is not friction:
        raise PileError("This ground has less friction in a pull. Solve pushes and pulls apart.")
    if tip is None or isinstance(tip, str):
        check.choice("tip (unless it is a spring)", tip or "own", ("own",))
        tip = _own_tip(pile, friction, wanted=tip is not None)
    if tip is not None:
        warn_of(doubts(tip, "tip", pile, pile.length))
    return pulled if targets.min() < 0 else friction, tip


def _own_tip(pile: Pile, friction: Spring, wanted: bool) -> Spring | None:
    """The `Ground` again, if it has a tip law where the pile ends. A tip law is never just lost."""
    if not isinstance(friction, Ground) or all(layer.tip is None for layer in friction.layers):
        return None
    layer = friction._layer_at(pile.length)
    if wanted and layer.tip is not None:
        return friction
    why = (
        f"The pile ends in the layer from {layer.top:g} to {layer.bottom:g} m, which has no tip law"
        if wanted
        else "The Ground has a tip law, but tip is None"
    )
    warn("input", f"{why}, so the tip carries nothing. Give tip=Linear(0) if that is meant.")
    return None


def _first_mesh(pile: Pile, friction: Spring, element: float | None) -> tuple[Array, float | None]:
    """The nodes, and the tolerance to refine them to, unless the user has chosen them."""
    levels = boundaries(friction, pile)
    if element is not None:
        return _mesh.uniform(pile.length, levels, element), None
    nodes = _mesh.graded(pile.length, levels, count=34, spread=2)  # enough for most piles
    # Friction often rises steeply from nothing at the surface, so cut the first element in three.
    return np.concatenate([[0, nodes[1] / 8, nodes[1] / 2.5], nodes[1:]]), _TOLERANCE


def _push_and_pull(
    bar: Callable[[Spring | None], Bar],
    elements: int,
    tip: Spring | None,
    control: Control,
    targets: Array,
) -> Found:
    """The state for each target. A pull is a push upside down, with no tip."""
    count = targets.size
    state, softness = State.at_rest(elements, count), np.ones(count)
    for sign, end in ((1, tip), (-1, None)):
        if (these := sign * targets > 0).any():
            found = first_reaching(bar(end), control, sign * targets[these])
            for values, part in zip(state, found.state, strict=True):
                values[..., these] = sign * part
            softness[these] = found.softness
    return Found(state, softness)


def _carrying(loads: Array, shaft: Shaft) -> Shaft:
    """Refuse a load above the peak, unless the error of the mesh could account for the gap."""
    carried = shaft.axial_force[:, 0]
    excess = np.divide(loads, carried, out=np.where(loads, np.inf, 1.0), where=carried != 0)
    slack = np.clip(2 * shaft.errors.of_springs.sum(axis=1), _SAME_PEAK, 5 * _SAME_PEAK)
    for i in np.flatnonzero(excess > 1 + slack):
        raise PileError(
            f"load is {loads[i]:g} kN, above the pile's capacity in a "
            f"{'push' if loads[i] > 0 else 'pull'}: the largest load carried is "
            f"{abs(carried[i]):.6g} kN."
        )
    return shaft.times(excess[:, None])


def _result(shaft: Shaft, shape: tuple[int, ...], error: float) -> AxialResult:
    """In the shape in which the loads were given."""
    force = shaft.axial_force.reshape(*shape, len(shaft.depth))
    displacement = shaft.displacement.reshape(force.shape)
    return AxialResult(
        load=check.plain(force[..., 0]),
        head_displacement=check.plain(displacement[..., 0]),
        tip_displacement=check.plain(displacement[..., -1]),
        tip_load=check.plain(force[..., -1]),
        depth=shaft.depth,
        displacement=displacement,
        force=force,
        friction=shaft.friction.reshape(force.shape),
        mesh_error=error,
    )
