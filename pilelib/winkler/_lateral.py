"""A pile pushed sideways."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib._checks import Array, Values
from pilelib._display import Tabular, about
from pilelib.errors import PileError
from pilelib.pile import Pile, _required
from pilelib.winkler import _mesh
from pilelib.winkler._beam import GAUSS, Beam, State, hermite
from pilelib.winkler._ground import Spring, Springs, boundaries

_TOLERANCE = 1e-3
_S = np.array([1e-9, 0.25, 0.5, 0.75, 1 - 1e-9])  # where each element reports its results
_VALUES, _SLOPES = hermite(_S), hermite(_S + 1e-30j).imag * 1e30
_BOOLE = np.array([7, 32, 12, 32, 7]) / 90


@dataclass(frozen=True, repr=False)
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


def lateral(
    pile: Pile,
    loads: ArrayLike,
    reaction: Spring,
    height: float = 0.0,
    head: Literal["free", "fixed"] | float = "free",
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

    The mesh refines itself to about 0.1 %. Or set `element` (m), for 2 to 10,000 equal elements
    whose error falls, on smooth springs, as the fourth power of their length.

    >>> from pilelib.winkler import Linear
    >>> r = lateral(Pile(0.5, 30, EI=1e5), 100, reaction=Linear(25_000))    # β = 0.5 /m
    >>> round(r.head_displacement, 6), round(r.max_moment, 1)    # Q/(2·EI·β³) and 0.3224·Q/β
    (0.004, 64.5)
    """
    EI, h = _required(pile, "EI"), check.non_negative("height", height, "m")
    Q, M0, shape = _loads(loads, moment)
    if isinstance(head, str):
        check.choice("head (unless it is a stiffness)", head, ("free", "fixed"))
        cap = 0.0 if head == "free" else math.inf
    else:
        cap = check.non_negative("head", head, "kN·m/rad")
    # The part above the ground is a known cantilever. With the cap's spring, it hands the ground
    # a moment and a rotational spring. (A fixed head at ground level is a very stiff spring.)
    restraint = 1 / (1 / cap + h / EI + 1e-12 * pile.length / EI) if cap else 0.0
    passed = 0.0 if cap == math.inf else 1 / (1 + cap * h / EI)
    top_moment = passed * M0 - restraint * Q * h**2 / (2 * EI)
    applied = np.column_stack([Q, -(top_moment + Q * h)])

    def attempt(nodes: Array) -> tuple[tuple[Array, Array], Array]:
        beam = Beam(pile, EI, nodes, reaction, restraint)
        state = beam.solve(applied)
        for i in np.flatnonzero(~state.converged):
            carried, last = beam.step_up(applied[i])
            if last is None:
                raise _failure(Q[i], M0[i], carried, beam.can_carry(applied[i]))
            state.nodal[i], state.reaction[i] = last.nodal[0], last.reaction[0]
        depth = (nodes[:-1, None] + beam.h * _S).ravel()
        fields, shares = _profiles(beam, state, Springs(reaction, "reaction", pile, depth), EI)
        return (np.append(depth.reshape(-1, 5)[:, :4], pile.length).round(8), fields), shares

    levels = boundaries(reaction, pile)
    if element is None:
        spread = max(pile.length / pile.diameter / 4, 2)
        nodes, tolerance = _mesh.graded(pile.length, levels, 24, spread), _TOLERANCE
    else:
        nodes, tolerance = _mesh.uniform(pile.length, levels, element), None
    (depth, fields), error = _mesh.solved(attempt, nodes, Q.size, tolerance)
    if h > 0:
        depth, fields = _with_free_length(depth, fields, h, EI)
    largest, where = _peak(depth, *fields[2:])
    if pile.yield_moment and largest.max() > 1.002 * pile.yield_moment:
        check.warn(
            f"The moment reaches {largest.max():.0f} kN·m, above the yield moment of "
            f"{pile.yield_moment:.0f} kN·m. The solver keeps the pile elastic; a real one yields."
        )
    if (lean := np.abs(fields[1]).max()) > 0.3:
        check.warn(f"The pile leans by {lean:.2g} rad, too far for a theory of small deflections.")
    load, moved, turned, held, peak, at = (
        check.plain(v.reshape(shape)) for v in (Q, *fields[:3, :, 0], largest, where)
    )
    y, slope, M, V, p = fields.reshape(5, *shape, -1)
    return LateralResult(load, moved, turned, held, peak, at, depth, y, slope, M, V, p, error)


def _loads(loads: ArrayLike, moment: ArrayLike) -> tuple[Array, Array, tuple[int, ...]]:
    Q = check.numbers("load", loads, "kN", low=-math.inf)
    M = check.numbers("moment", moment, "kN·m", low=-math.inf)
    if Q.ndim and M.ndim and Q.shape != M.shape:
        raise PileError(
            f"There are {Q.size} loads and {M.size} moments; give one, or one for each."
        )
    Q, M = Q + 0 * M, M + 0 * Q
    return Q.ravel(), M.ravel(), Q.shape


def _failure(Q: float, M0: float, carried: float, strong_enough: bool) -> PileError:
    given, most = (
        f"{f * Q:.4g} kN" + (f" with {f * M0:.4g} kN·m" if M0 else "") for f in (1, carried)
    )
    if strong_enough:
        return PileError(
            f"The solution did not converge at {given}; the largest load carried is {most}. The "
            "springs may soften past a peak there, or the mesh be too fine for so stiff a pile."
        )
    return PileError(
        f"load is {given}, above the capacity of the ground: the largest load carried is {most}."
    )


def _profiles(beam: Beam, state: State, springs: Springs, EI: float) -> tuple[Array, Array]:
    """The five fields along the pile, and each element's share of the error."""
    count, h, ends = len(state.nodal), beam.h, beam.ends(state.nodal)
    y, slope = ends @ _VALUES, ends @ _SLOPES / h
    p = np.sign(y) * springs(np.abs(y).reshape(count, -1)).reshape(y.shape)
    # Statics, up from the free tip, is far more accurate than differentiating y.
    forces = (state.reaction * beam.weight).reshape(count, -1, 3)
    statics = np.zeros_like(state.nodal)
    M, V = statics[..., 0], statics[..., 1]
    V[:, -2::-1] = (forces @ np.ones(3))[:, ::-1].cumsum(axis=1)
    M[:, -2::-1] = -((forces @ GAUSS + V[:, 1:]) * h.T)[:, ::-1].cumsum(axis=1)
    held = beam.ends(statics)
    fields = np.array([y, slope, held @ _VALUES, held @ _SLOPES / h, p])
    fields = np.concatenate([fields[..., :4].reshape(5, count, -1), fields[:, :, -1:, 4]], axis=2)
    # Two errors, as shares of the work: the sag inside an element that a cubic cannot show, and
    # sampling the reaction at three points (against five).
    work = (forces * (ends @ hermite(GAUSS))) @ np.ones(3)
    total = np.abs(forces) @ np.ones(3)
    sag = total * np.minimum(total * h.T**3 / (720 * EI), np.abs(y) @ np.ones(5))
    errors = sag + np.abs((p * y) @ _BOOLE * h.T - work)
    outside = np.abs(V[:, 0] * y[:, 0, 0]) + np.abs(M[:, 0] * slope[:, 0, 0])
    return fields, errors / np.maximum(outside, 1e-300)[:, None]


def _with_free_length(depth: Array, fields: Array, h: float, EI: float) -> tuple[Array, Array]:
    z = np.linspace(-h, 0, 9)[:-1]
    y, slope, M, V, _ = fields[:, :, :1]
    above = [
        y + slope * z + (M * z**2 / 2 + V * z**3 / 6) / EI,
        slope + (M * z + V * z**2 / 2) / EI,
        M + V * z,
        V + 0 * z,
        0 * V * z,
    ]
    return np.append(z, depth), np.concatenate([above, fields], axis=2)


def _peak(depth: Array, M: Array, V: Array, p: Array) -> tuple[Array, Array]:
    """The largest moment, which lies a distance V/p from the largest that was sampled."""
    at = np.abs(M).argmax(axis=1)
    M, V, p = (v[np.arange(len(at)), at] for v in (M, V, p))
    inside = (M * p > 0) & (depth[at] >= 0)
    room = depth[np.maximum(at - 1, 0)], depth[np.minimum(at + 1, len(depth) - 1)]
    where = (depth[at] + V / np.where(inside, p, np.inf)).clip(*room)
    return np.abs(M + V * (where - depth[at]) / 2), where
