"""A pile pushed sideways.

`_elements` has the beam elements, `_beam` Newton's method and the ground's capacity, and
`_bending` fills in what happens along the pile.
"""

import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import Array, Result, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn, warn_of
from pilelib.pile import Pile, _required
from pilelib.winkler import _mesh
from pilelib.winkler._beam import FULL_STEPS, MOST_STEPS, Beam, Loads, State, collapse
from pilelib.winkler._bending import Bending, along_the_pile, largest_moment
from pilelib.winkler._elements import Elements
from pilelib.winkler._ground import Spring, boundaries
from pilelib.winkler._springs import Springs, doubts

Head: TypeAlias = Literal["free", "fixed"] | float

_TOLERANCE = 1e-3
_SLIVER = 5e-5  # of the length. A lower height would make an element that drowns the rest.
_STEEPEST = 0.3  # rad; here y″ overstates the curvature by 14 %


@dataclass(frozen=True, repr=False, eq=False)
class LateralResult(Result):
    """One value, or one row along `depth`, for each load.

    Deflection y is along the load, rotation is dy/dz, moment is EI·y″ and shear is dM/dz. The
    reaction is positive against the load. A load above the ground adds negative depths.
    """

    load: Values = field(metadata=about("at the head", "kN"))
    head_displacement: Values = field(metadata=about("at the load", "m"))
    head_rotation: Values = field(metadata=about("dy/dz at the load", "rad"))
    head_moment: Values = field(metadata=about("in the pile at the load", "kN·m"))
    max_moment: Values = field(metadata=about("largest in size, the head included", "kN·m"))
    max_moment_depth: Values = field(metadata=about("where that is", "m"))
    depth: Array = field(metadata=about("four points to an element", "m"))
    deflection: Array = field(metadata=about("along the pile", "m"))
    rotation: Array = field(metadata=about("along the pile", "rad"))
    moment: Array = field(metadata=about("along the pile", "kN·m"))
    shear: Array = field(metadata=about("along the pile", "kN"))
    reaction: Array = field(metadata=about("along the pile", "kN/m"))
    mesh_error: float = field(metadata=about("estimated relative error of the mesh"))
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


@carries_cautions
def lateral(
    pile: Pile,
    loads: ArrayLike | None = None,
    reaction: Spring | None = None,
    height: float = 0.0,
    head: Head = "free",
    *,
    moment: ArrayLike = 0.0,
    axial_load: float = 0.0,
    displacements: ArrayLike | None = None,
    element: float | None = None,
) -> LateralResult:
    """Solve (EI·y″)″ + P·y″ + p(z, y) = 0 for horizontal `loads` (kN) at `height` (m).

    Or give the head's `displacements` (m), and find the loads. P is the `axial_load` (kN), positive
    in compression. It stays vertical and is taken to reach the tip undiminished, which is cautious
    for a push. A pile that would buckle raises `PileError`.

    `reaction(depth, y)` is in kN/m, and may be a law or a `Ground`. The `head` is "free", "fixed"
    against rotation, or the stiffness of a rotational spring in kN·m/rad. `moment` (kN·m), one
    for all the loads or one for each, is positive if it turns the head as a higher load would.

    The pile needs `EI`, and may be `Pile.stepped`. It is an Euler-Bernoulli beam with a free tip,
    and it **never yields**: there is a warning if it passes what the axial load has left of its
    `yield_moment`. A load that the ground cannot carry raises `PileError`.

    The mesh refines itself to about 0.1 %, or a few times that near the ground's capacity: see
    `mesh_error`. Or set `element` (m), for 2 to 10,000 equal elements whose error falls, on
    smooth springs, as the fourth power of their length.

    >>> from pilelib.winkler import Linear
    >>> r = lateral(Pile(0.5, 30, EI=1e5), 100, reaction=Linear(25_000))    # β = 0.5 /m
    >>> round(r.head_displacement, 6), round(r.max_moment, 1)    # Q/(2·EI·β³) and 0.3224·Q/β
    (0.004, 64.5)
    """
    check.instance("pile", pile, Pile)
    if reaction is None:
        raise PileError("reaction is missing; give a law, a Ground or a function.")
    height = ranges.height(height, pile.diameter)
    thrust = check.number("axial_load", axial_load, "kN")
    at_head, shape = _loads(loads, displacements, moment)
    restraint = _restraint(head, pile)

    def attempt(nodes: Array) -> _mesh.Attempt[Bending]:
        elements = Elements(nodes, pile._along("EI", (nodes[:-1] + nodes[1:]) / 2), thrust)
        springs = Springs(reaction, "reaction", pile, elements.spring_depth)
        state = _balance(Beam(elements, springs, pile.diameter, restraint), at_head)
        bending, errors = along_the_pile(pile, reaction, elements, state)
        return _mesh.Attempt(bending, errors, magnified=state.softness)

    nodes, tolerance = _first_mesh(pile, reaction, element, height, thrust)
    try:
        bending, error = _mesh.solved(attempt, nodes, at_head.shear.size, tolerance)
    except PileError:  # a wrong unit may be the cause
        warn_of(doubts(reaction, "reaction", pile, pile.length))
        raise
    _warn_of_the_answer(pile, reaction, bending, thrust)
    found = bending.shear[:, 0] + thrust * bending.rotation[:, 0]
    if at_head.deflection is not None and thrust > 0 and (found * at_head.deflection < 0).any():
        warn("range", "The head must be held back, not pushed. Set free, the pile may buckle.")
    load = at_head.shear if at_head.deflection is None else found
    return _result(load.reshape(shape), bending, error)


def _loads(
    loads: ArrayLike | None, displacements: ArrayLike | None, moment: ArrayLike
) -> tuple[Loads, tuple[int, ...]]:
    """Side by side in flat arrays, and the shape in which they were given."""
    given = check.loads_or_displacements(loads, displacements, 1000)
    if loads is None:
        ranges.plausible("movement", "displacement", float(np.abs(given).max()))
    M = check.numbers("moment", moment, "kN·m", low=-math.inf)
    if given.ndim and M.ndim and given.shape != M.shape:
        raise PileError(
            f"There are {given.size} loads and {M.size} moments; give one, or one for each."
        )
    shape = (given + M).shape
    given, M = np.ravel(given + 0 * M), np.ravel(M + 0 * given)
    return (Loads(given, M) if displacements is None else Loads(0 * M, M, given)), shape


def _restraint(head: Head, pile: Pile) -> float:
    """The cap's stiffness against rotation. A fixed head gets a trace of flexibility."""
    rigid = 1e12 * _required(pile._sections[0][1], "EI") / pile.length
    if not isinstance(head, str):
        return min(check.non_negative("head", head, "kN·m/rad"), rigid)
    check.choice("head (unless it is a stiffness)", head, ("free", "fixed"))
    return 0.0 if head == "free" else rigid


def _first_mesh(
    pile: Pile, reaction: Spring, element: float | None, height: float, thrust: float
) -> tuple[Array, float | None]:
    """The nodes, and the tolerance to refine them to, unless the user has chosen them."""
    levels, in_the_air = boundaries(reaction, pile), np.empty(0)
    if height > _SLIVER * pile.length:
        # With no thrust, one cubic is exact in the air. The second is only for the plots.
        count = min(6 if thrust else 2, math.ceil(100 * height / pile.length))
        in_the_air = np.linspace(-height, 0, count, endpoint=False)
    if element is not None:
        return np.append(in_the_air, _mesh.uniform(pile.length, levels, element)), None
    # A pile bends within its top few diameters, so a slender one needs its elements there.
    spread = max(pile.length / pile.diameter / 4, 2)
    return np.append(in_the_air, _mesh.graded(pile.length, levels, 24, spread)), _TOLERANCE


def _balance(beam: Beam, loads: Loads) -> State:
    """Try the quick way first. Before trying harder, see whether any answer exists."""
    state, thrust = beam.solve(loads, FULL_STEPS), beam.elements.thrust
    if state.converged.all():
        return state
    if thrust > 0 and (critical := beam.buckling_load(held=loads.deflection is not None)):
        raise PileError(
            f"axial_load is {thrust:g} kN; the pile buckles at about {critical:.4g} kN."
        )
    if loads.deflection is None and thrust >= 0:  # a thrust lowers the capacity further
        factor, softens = collapse(beam, loads)
        for i in np.flatnonzero(factor < 1).tolist():
            bound = "at most " * (softens or thrust > 0)
            raise PileError(
                f"load is {_words(loads.pick(i))}, above the capacity of the ground: the largest "
                f"load carried is {bound}{_words(loads.pick(i, factor[i]))}."
            )
    state = beam.solve(loads, MOST_STEPS)
    for i in np.flatnonzero(~state.converged).tolist():
        fraction, found = beam.step_up(loads.pick(i))
        if found is None and thrust > 0:
            raise PileError(
                f"The pile buckles before {_words(loads.pick(i))}, as the ground yields under a "
                f"thrust of {thrust:g} kN: the largest load carried is "
                f"{_words(loads.pick(i, fraction))}."
            )
        if found is None:
            raise PileError(
                f"The solution did not converge at {_words(loads.pick(i))}; the largest load "
                f"carried is {_words(loads.pick(i, fraction))}. The springs may soften past a "
                "peak there, or the mesh be too fine for so stiff a pile."
            )
        state.deflection.value[i], state.deflection.slope[i] = found.deflection
        state.reaction[i], state.softness[i] = found.reaction[0], found.softness[0]
    return state


def _words(load: Loads) -> str:
    with_moment = f" with {load.moment[0]:.4g} kN·m" if load.moment[0] else ""
    push = f"{load.shear[0]:.4g} kN" if load.deflection is None else f"{load.deflection[0]:.4g} m"
    return push + with_moment


def _warn_of_the_answer(pile: Pile, reaction: Spring, bending: Bending, thrust: float) -> None:
    warn_of(doubts(reaction, "reaction", pile, _depth_of_movement(bending)))
    _warn_if_yielding(pile, bending, thrust)


def _depth_of_movement(bending: Bending) -> float:
    """Below this depth the pile moves less than a twentieth as much as it does at most."""
    moved = np.abs(bending.deflection) * (bending.depth >= 0)
    moving = (moved >= 0.05 * moved.max(axis=1, keepdims=True)) & (moved > 0)
    first_in_ground = bending.depth[bending.depth > 0][0]
    return float(bending.depth[moving.any(axis=0)].max(initial=first_in_ground))


def _warn_if_yielding(pile: Pile, bending: Bending, thrust: float) -> None:
    tops = [-math.inf, *pile._joints, math.inf]
    for (_, section), top, bottom in zip(pile._sections, tops, tops[1:], strict=False):
        if not section.yield_moment:
            continue
        inside = (bending.depth >= top) & (bending.depth <= bottom)
        largest = np.abs(bending.moment[:, inside]).max(initial=0)
        if len(pile._sections) == 1:  # then the peak between two samples can be used
            largest = largest_moment(bending)[0].max()
        left = section.yield_moment * max(1 - abs(thrust) / (section.squash_load or math.inf), 0)
        if largest > (1 + 2 * _TOLERANCE) * left or not left:
            over = bending.depth[inside & (np.abs(bending.moment).max(axis=0) >= left)]
            return warn(
                "yield",
                f"The moment reaches {largest:.0f} kN·m, above the yield moment of {left:.0f} kN·m"
                f"{' that the axial load leaves' * (left < section.yield_moment)}. "
                "The solver keeps the pile elastic; a real one yields.",
                [(over[0], over[-1])] if over.size else [],
            )


def _result(loads: Array, bending: Bending, error: float) -> LateralResult:
    largest, its_depth = largest_moment(bending)
    if (lean := np.abs(bending.rotation).max()) > _STEEPEST:
        warn(
            "range", f"The pile leans by {lean:.2g} rad, too far for a theory of small deflections."
        )

    def each(values: Array) -> Values:
        return check.plain(values.reshape(loads.shape))

    def along(values: Array) -> Array:
        return values.reshape(*loads.shape, -1)

    return LateralResult(
        load=each(loads),
        head_displacement=each(bending.deflection[:, 0]),
        head_rotation=each(bending.rotation[:, 0]),
        head_moment=each(bending.moment[:, 0]),
        max_moment=each(largest),
        max_moment_depth=each(its_depth),
        depth=bending.depth,
        deflection=along(bending.deflection),
        rotation=along(bending.rotation),
        moment=along(bending.moment),
        shear=along(bending.shear),
        reaction=along(bending.reaction),
        mesh_error=error,
    )
