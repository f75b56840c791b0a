"""A pile pushed or pulled along its axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib._checks import Array, Values
from pilelib._display import Tabular, about
from pilelib.errors import PileError
from pilelib.pile import Pile, _required
from pilelib.winkler import _mesh
from pilelib.winkler._ground import Spring, Springs, boundaries
from pilelib.winkler._march import HUGE, Bar, Path, stage_at

_TOLERANCE = 8e-4


@dataclass(frozen=True, repr=False)
class AxialResult(Tabular):
    """One value, or one row along `depth`, for each load. A push is positive, a pull negative."""

    load: Values = field(metadata=about("at the head", "kN"))
    head_displacement: Values = field(metadata=about("at ground level", "m"))
    tip_displacement: Values = field(metadata=about("at the tip", "m"))
    tip_load: Values = field(metadata=about("carried by the tip", "kN"))
    depth: Array = field(metadata=about("nodes of the mesh", "m"))
    displacement: Array = field(metadata=about("along the pile", "m"))
    force: Array = field(metadata=about("along the pile", "kN"))
    friction: Array = field(metadata=about("along the pile", "kPa"))
    mesh_error: float = field(metadata=about("estimated relative error of the mesh"))


def axial(
    pile: Pile,
    loads: ArrayLike | None = None,
    friction: Spring | None = None,
    tip: Spring | None = None,
    *,
    displacements: ArrayLike | None = None,
    element: float | None = None,
) -> AxialResult:
    """Solve EA·u″ = perimeter·f(z, u) for head `loads` (kN) or head `displacements` (m).

    Positive values push and negative ones pull. `friction(depth, u)` is in kPa and `tip(u)` in
    kN; either may be a law or a `Ground`. The tip lifts off in a pull. The pile is elastic and
    weightless, and needs `EA`. Where springs soften, each answer is the first state with that
    load or displacement; `axial_path` gives the whole curve. A load above capacity raises
    `PileError`.

    The mesh refines itself to about 0.1 %. Or set `element` (m), for 2 to 10,000 equal elements
    whose error falls as the square of their length.

    >>> from pilelib.winkler import Linear
    >>> pile = Pile(1.0, 20, EA=4e6, shape="square")         # λ = √(4·10⁴/EA) = 0.1 /m
    >>> r = axial(pile, 1000, friction=Linear(1e4))
    >>> round(r.head_displacement, 5), round(1000 / (4e6 * 0.1 * math.tanh(2)), 5)
    (0.00259, 0.00259)
    """
    if (loads is None) == (displacements is None):
        raise PileError("Give either loads (kN) or displacements (m), and not both.")
    if loads is not None:
        row, wanted = 1, check.numbers("load", loads, "kN", low=-math.inf)
    elif displacements is not None:
        row, wanted = 2, check.numbers("displacement", displacements, "m", -HUGE / 2, HUGE / 2)
    flat = wanted.ravel()

    def find(bar: Bar) -> Array:
        states = np.zeros((4 + len(bar.nodes), flat.size))
        for sign, end in ((1, bar.tip), (-1, None)):
            if (these := sign * flat > 0).any():
                path = Path(Bar(pile, bar.EA, bar.nodes, bar.friction, end))
                states[:, these] = sign * path.first_reaching(row, sign * flat[these])
        return states

    result = _solve(pile, friction, tip, element, wanted.shape, find)
    if row == 1:
        carried = np.ravel(result.load)
        if (over := np.abs(flat) > np.abs(carried) * (1 + 1e-9)).any():
            way = "push" if flat[over][0] > 0 else "pull"
            raise PileError(
                f"load is {flat[over][0]:g} kN, above the pile's capacity in a {way}: "
                f"the largest load carried is {abs(carried[over][0]):.6g} kN."
            )
        if (moved := np.abs(result.head_displacement).max()) > pile.diameter:
            check.warn(f"The head moves {moved:.3g} m, more than the pile's width: it has failed.")
    return result


def axial_path(
    pile: Pile,
    friction: Spring,
    tip: Spring | None = None,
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

    def find(bar: Bar) -> Array:
        path = Path(bar, float(stage_at(abs(reach))))
        return math.copysign(1, reach) * path.evenly_spaced(count)

    return _solve(pile, friction, tip if reach > 0 else None, element, (-1,), find, count)


def _solve(
    pile: Pile,
    friction: Spring | None,
    tip: Spring | None,
    element: float | None,
    shape: tuple[int, ...],
    find: Callable[[Bar], Array],
    count: int | None = None,
) -> AxialResult:
    EA = _required(pile, "EA")
    if friction is None:
        raise PileError("friction is missing; give a law, a Ground or a function, or Linear(0).")

    def attempt(nodes: Array) -> tuple[tuple[Array, ...], Array]:
        states = find(Bar(pile, EA, nodes, friction, tip)).T
        h, springs = np.diff(nodes), states[:, 4:-1]
        N = states[:, :3:-1].cumsum(axis=1)[:, ::-1]
        u = np.column_stack([(N[:, :-1] + N[:, 1:]) * (h / (2 * EA)), states[:, 3]])
        u = u[:, ::-1].cumsum(axis=1)[:, ::-1]
        # The friction just inside both ends of each element, with its sign.
        ends = (nodes[:-1, None] + h[:, None] * (1e-9, 1 - 1e-9)).ravel()
        moved = u.repeat(2, axis=1)[:, 1:-1]
        f = np.sign(moved) * Springs(friction, "friction", pile, ends)(np.abs(moved))
        # Two errors, as shares of the work: gathering the friction into one force, which
        # shortens the element wrongly, and sampling it only once (against Simpson's rule).
        missed = (pile.perimeter * h / 2 * (f[:, ::2] + f[:, 1::2]) - springs) / 3
        work = springs**2 * (h / (4 * EA)) + np.abs(missed * u[:, :-1])
        shares = work / np.maximum(N[:, :1] * u[:, :1], 1e-300)
        return (nodes, N, u, np.column_stack([f[:, ::2], f[:, -1]])), shares

    levels = boundaries(friction, pile)
    if element is None:
        nodes, tolerance = _mesh.graded(pile.length, levels, 34, 2), _TOLERANCE
        # Friction often rises steeply from nothing at the surface.
        nodes = np.concatenate([[0, nodes[1] / 8, nodes[1] / 2.5], nodes[1:]])
    else:
        nodes, tolerance = _mesh.uniform(pile.length, levels, element), None
    (nodes, N, u, f), error = _mesh.solved(attempt, nodes, count or math.prod(shape), tolerance)
    head_and_tip = (check.plain(v.reshape(shape)) for v in (N[:, 0], u[:, 0], u[:, -1], N[:, -1]))
    load, head, foot, tip_load = head_and_tip
    u, N, f = (v.reshape(*shape, len(nodes)) for v in (u, N, f))
    return AxialResult(load, head, foot, tip_load, nodes, u, N, f, error)
