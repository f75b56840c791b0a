"""A pile pushed sideways.

`_elements` has the beam elements, `_beam` Newton's method, `_collapse` the ground's capacity, and
`_bending` fills in what happens along the pile.
"""

import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib import _ranges
from pilelib._checks import Array, Values
from pilelib._display import Tabular, about
from pilelib.errors import PileError
from pilelib.pile import Pile, _required
from pilelib.winkler import _mesh
from pilelib.winkler._beam import FULL_STEPS, MOST_STEPS, Beam, Loads, State
from pilelib.winkler._bending import Bending, in_the_ground, largest_moment, with_free_length
from pilelib.winkler._collapse import collapse
from pilelib.winkler._elements import Elements
from pilelib.winkler._ground import Spring, boundaries
from pilelib.winkler._springs import Springs, doubts

Head: TypeAlias = Literal["free", "fixed"] | float

_TOLERANCE = 1e-3
_STEEPEST = 0.3  # rad; here y″ overstates the curvature by 14 %


@dataclass(frozen=True, repr=False, eq=False)
class LateralResult(Tabular):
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
    notes: tuple[str, ...] = field(default=(), metadata=about("take care"))


def lateral(
    pile: Pile,
    loads: ArrayLike,
    reaction: Spring,
    height: float = 0.0,
    head: Head = "free",
    *,
    moment: ArrayLike = 0.0,
    element: float | None = None,
) -> LateralResult:
    """Solve EI·y⁗ + p(z, y) = 0 for horizontal `loads` (kN) at `height` (m) above the ground.

    `reaction(depth, y)` is in kN/m, and may be a law or a `Ground`. The `head` is "free", "fixed"
    against rotation, or the stiffness of a rotational spring in kN·m/rad. `moment` (kN·m), one
    for all the loads or one for each, is positive if it turns the head as a higher load would.

    The pile needs `EI`. It is an Euler-Bernoulli beam with a free tip and no axial force, and it
    **never yields**: there is a warning if it passes a `yield_moment` that you gave it. A load
    that the ground cannot carry raises `PileError`.

    The mesh refines itself to about 0.1 %, or a few times that near the ground's capacity: see
    `mesh_error`. Or set `element` (m), for 2 to 10,000 equal elements whose error falls, on
    smooth springs, as the fourth power of their length.

    >>> from pilelib.winkler import Linear
    >>> r = lateral(Pile(0.5, 30, EI=1e5), 100, reaction=Linear(25_000))    # β = 0.5 /m
    >>> round(r.head_displacement, 6), round(r.max_moment, 1)    # Q/(2·EI·β³) and 0.3224·Q/β
    (0.004, 64.5)
    """
    EI, height = _required(pile, "EI"), check.non_negative("height", height, "m")
    _ranges.plausible("height", "height", height, per=pile.diameter)
    at_head, shape = _loads(loads, moment)
    at_ground, restraint = _carried_down(at_head, _cap_stiffness(head), height, pile)

    def attempt(nodes: Array) -> _mesh.Attempt[Bending]:
        elements = Elements(nodes, EI)
        springs = Springs(reaction, "reaction", pile, elements.spring_depth)
        beam = Beam(elements, springs, pile.diameter, restraint)
        state = _balance(beam, at_ground, at_head)
        bending, errors = in_the_ground(pile, reaction, elements, state)
        return _mesh.Attempt(bending, errors, magnified=state.softness)

    nodes, tolerance = _first_mesh(pile, reaction, element)
    try:
        bending, error = _mesh.solved(attempt, nodes, at_head.shear.size, tolerance)
    except PileError:  # a wrong unit may be the cause
        check.warn_of(doubts(reaction, "reaction", pile, pile.length))
        raise
    notes = doubts(reaction, "reaction", pile, _depth_of_movement(bending))
    if height > 0:
        bending = with_free_length(bending, height, EI)
    return _result(pile, at_head.shear.reshape(shape), bending, error, notes)


def _loads(loads: ArrayLike, moment: ArrayLike) -> tuple[Loads, tuple[int, ...]]:
    """Side by side in flat arrays, and the shape in which they were given."""
    Q = check.numbers("load", loads, "kN", low=-math.inf)
    M = check.numbers("moment", moment, "kN·m", low=-math.inf)
    if Q.ndim and M.ndim and Q.shape != M.shape:
        raise PileError(
            f"There are {Q.size} loads and {M.size} moments; give one, or one for each."
        )
    Q, M = Q + 0 * M, M + 0 * Q
    return Loads(Q.ravel(), M.ravel()), Q.shape


def _cap_stiffness(head: Head) -> float:
    if not isinstance(head, str):
        return check.non_negative("head", head, "kN·m/rad")
    check.choice("head (unless it is a stiffness)", head, ("free", "fixed"))
    return 0.0 if head == "free" else math.inf


def _carried_down(at_head: Loads, cap: float, height: float, pile: Pile) -> tuple[Loads, float]:
    """The loads at ground level, and the stiffness against rotation there.

    The part above the ground is a known cantilever, so it needs no elements.
    """
    EI, Q = _required(pile, "EI"), at_head.shear
    if cap == 0:
        return Loads(Q, at_head.moment + Q * height), 0.0
    # The cap's spring and the free length act in series. A fixed head at ground level would be
    # infinitely stiff, so add a trace of the pile's own flexibility.
    restraint = 1 / (1 / cap + height / EI + 1e-12 * pile.length / EI)
    # With the ground held still, the cap takes a share of the moment, and resists the cantilever's
    # turn under the load.
    passed_on = 0.0 if cap == math.inf else at_head.moment / (1 + cap * height / EI)
    resisted = restraint * Q * height**2 / (2 * EI)
    return Loads(Q, passed_on - resisted + Q * height), restraint


def _first_mesh(pile: Pile, reaction: Spring, element: float | None) -> tuple[Array, float | None]:
    """The nodes, and the tolerance to refine them to, unless the user has chosen them."""
    levels = boundaries(reaction, pile)
    if element is not None:
        return _mesh.uniform(pile.length, levels, element), None
    # A pile bends within its top few diameters, so a slender one needs its elements there.
    spread = max(pile.length / pile.diameter / 4, 2)
    return _mesh.graded(pile.length, levels, count=24, spread=spread), _TOLERANCE


def _balance(beam: Beam, loads: Loads, at_head: Loads) -> State:
    """Try the quick way first. Before trying harder, see whether any answer exists."""
    state = beam.solve(loads, FULL_STEPS)
    if state.converged.all():
        return state
    factor, softens = collapse(beam, loads)
    for i in np.flatnonzero(factor < 1).tolist():
        raise PileError(
            f"load is {_words(at_head.pick(i))}, above the capacity of the ground: the largest "
            f"load carried is {'at most ' if softens else ''}{_words(at_head.pick(i, factor[i]))}."
        )
    state = beam.solve(loads, MOST_STEPS)
    for i in np.flatnonzero(~state.converged).tolist():
        fraction, found = beam.step_up(loads.pick(i))
        if found is None:
            raise PileError(
                f"The solution did not converge at {_words(at_head.pick(i))}; the largest load "
                f"carried is {_words(at_head.pick(i, fraction))}. The springs may soften past a "
                "peak there, or the mesh be too fine for so stiff a pile."
            )
        state.deflection.value[i], state.deflection.slope[i] = found.deflection
        state.reaction[i], state.softness[i] = found.reaction[0], found.softness[0]
    return state


def _words(load: Loads) -> str:
    with_moment = f" with {load.moment[0]:.4g} kN·m" if load.moment[0] else ""
    return f"{load.shear[0]:.4g} kN{with_moment}"


def _depth_of_movement(bending: Bending) -> float:
    """Below this depth the pile moves less than a twentieth as much as it does at most."""
    moved = np.abs(bending.deflection)
    moving = (moved >= 0.05 * moved.max(axis=1, keepdims=True)) & (moved > 0)
    return float(bending.depth[moving.any(axis=0)].max(initial=bending.depth[1]))


def _result(
    pile: Pile, loads: Array, bending: Bending, error: float, notes: list[str]
) -> LateralResult:
    largest, its_depth = largest_moment(bending)
    if pile.yield_moment and largest.max() > (1 + 2 * _TOLERANCE) * pile.yield_moment:
        notes.append(
            f"The moment reaches {largest.max():.0f} kN·m, above the yield moment of "
            f"{pile.yield_moment:.0f} kN·m. The solver keeps the pile elastic; a real one yields."
        )
    if (lean := np.abs(bending.rotation).max()) > _STEEPEST:
        notes.append(
            f"The pile leans by {lean:.2g} rad, too far for a theory of small deflections."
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
        notes=check.warn_of(notes),
    )
