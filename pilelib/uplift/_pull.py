"""The pull-out, from the first load to well past the peak, and the friction that gauges show."""

from dataclasses import dataclass, field
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError, winkler
from pilelib._core import Array, Caution, Result, Values, about, carries_cautions, check
from pilelib.uplift._soil import ShearBand, Soil
from pilelib.winkler._axial import on_the_way_up


@dataclass(frozen=True, repr=False, eq=False)
class Snapshot(Result):
    """The pile and the ground at one point of the curve."""

    pile: Pile
    law: ShearBand
    load: float = field(metadata=about("pull at the head", "kN"))
    head_displacement: float = field(metadata=about("rise at ground level", "m"))
    depth: Array = field(metadata=about("below the ground", "m"))
    displacement: Array = field(metadata=about("along the pile", "m"))
    force: Array = field(metadata=about("tension along the pile", "kN"))
    friction: Array = field(metadata=about("along the pile", "kPa"))
    state: np.ndarray = field(metadata=about("of the soil along the pile"))
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))

    def heave(self, radius: ArrayLike, depth: float = 0.0) -> Values:
        """Rise (m) of the ground at `radius` (m) from the pile's axis, and at `depth` (m).

        It falls as ln(rm/r) in elastic ground (eqs. 9, 12.f), and linearly across the band (12.e).
        While the band is forming, the shape passes from the first to the second.
        """
        soil, r0 = self.law.soil, self.pile.diameter / 2
        r, r1 = check.numbers("radius", radius, "m", low=r0), r0 + soil.band_width
        rm = self.law.reach(self.pile, check.number("depth", depth, "m"))
        u = float(np.interp(depth, self.depth, self.displacement))
        strain = float(winkler.t_z(self.law, self.pile, depth, u)) / soil.G
        first_yield, ring = self.law._corners(self.pile, depth)
        ring = np.maximum(ring, 0)  # however eq. 12.f is read, no ground is drawn as sinking
        spread = np.log(np.maximum(rm / r, 1))
        outside = strain * r1 * np.log(np.maximum(rm / np.maximum(r, r1), 1))
        slip = u - ring * strain / soil.gamma_y
        banded = outside + slip * np.maximum(r1 - r, 0) / soil.band_width
        formed = soil.gamma_y * soil.band_width + ring
        if u >= formed:
            return check.plain(banded)
        share = max(u - first_yield, 0) / (formed - first_yield)
        just_formed = outside + soil.gamma_y * np.maximum(r1 - r, 0)
        return check.plain((1 - share) * strain * r0 * spread + share * just_formed)

    @property
    def band_slip(self) -> float:
        """How much more the pile has risen than the surface at the band's outer edge, m."""
        edge = self.pile.diameter / 2 + self.law.soil.band_width
        return self.head_displacement - float(self.heave(edge))


@dataclass(frozen=True, repr=False, eq=False)
class Curve(Result):
    """What `pull` finds. Its points are in the order in which they occur."""

    pile: Pile
    law: ShearBand
    capacity: float = field(metadata=about("the peak load, with no factor of safety", "kN"))
    rigid_capacity: float = field(metadata=about("π·D·ℓ·τu, which no pile can exceed", "kN"))
    peak: int = field(metadata=about("index of the peak"))
    snaps_back: bool = field(metadata=about("whether the head ever moves back"))
    load: Array = field(metadata=about("pull at the head", "kN"))
    displacement: Array = field(metadata=about("rise at ground level", "m"))
    _path: winkler.AxialResult
    _element: float | None
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))

    @property
    def head_displacement(self) -> Array:
        """`displacement`, under the name that it has in every other result."""
        return self.displacement

    @property
    def ultimate_load(self) -> float:
        """`capacity`, under the name that it has in every other result."""
        return self.capacity

    @carries_cautions
    def at(self, index: int) -> Snapshot:
        """The state at `load[index]`, before or after the peak."""
        count = len(self.load)
        if not isinstance(index, Integral) or not -count <= index < count:
            raise PileError(f"index is {index!r}; it must be a whole number from 0 to {count - 1}.")
        return self._snapshot(self._path, int(index))

    @carries_cautions
    def at_load(self, load: float) -> Snapshot:
        """The state when the pull first reaches `load` (kN)."""
        return self._snapshot(self._rising(np.array([check.number("load", load, "kN")])), 0)

    def displacement_at(self, load: ArrayLike) -> Values:
        """Rise at ground level (m) when the pull first reaches `load` (kN), up to `capacity`."""
        return self._rising(load).head_displacement

    def _rising(self, load: ArrayLike) -> winkler.AxialResult:
        loads = check.numbers("load", load, "kN")
        if loads.max() > self.capacity * (1 + 1e-9):
            raise PileError(
                f"load is {loads.max():g} kN, above the uplift capacity of {self.capacity:g} kN."
            )
        return on_the_way_up(self.pile, self.law, self._path, loads, refine=self._element is None)

    def _snapshot(self, result: winkler.AxialResult, i: int) -> Snapshot:
        soil, z = self.law.soil, result.depth
        u, N, f = result.displacement[i], result.force[i], result.friction[i]
        first_yield, ring = self.law._corners(self.pile, z)
        softened = (u > soil.gamma_u * soil.band_width + ring) & (soil.n > 0)
        state = np.select([softened, u > first_yield], ["softening", "plastic"], "elastic")
        return Snapshot(self.pile, self.law, float(N[0]), float(u[0]), z, u, N, f, state)


@carries_cautions
def pull(
    pile: Pile,
    soil: Soil,
    reach_head: float | None = None,
    reach_tip: float | None = None,
    *,
    until: float | None = None,
    element: float | None = None,
    negative_log: bool = False,
) -> Curve:
    """Solve EA·u″ = π·D·τ(z, u) with a free tip, for the whole pull-out (eqs. 4, 5, 10-12).

    The spring is `ShearBand`. The reaches Ra and Rb are in m from the pile's axis, and default to
    7.5 and 0.75 diameters. That is 3 m and 0.3 m, as seen around the paper's 0.4 m pile; the
    scaling to other widths is our assumption. The curve follows softening and snap-back until the
    tip has risen `until` m, by default three times as far as any spring needs to start softening.
    `element` is as in `winkler.axial`, and `negative_log` as in `ShearBand`.

    The pile needs `EA`. The ground is uniform. The weight of the pile, suction under its tip, and
    the lifting of a cone of ground are all left out.

    >>> from pilelib.units import KGF_CM2, TF
    >>> pile = Pile.pipe(0.4, 0.009, 3, E=2.1e6 * KGF_CM2)
    >>> soil = Soil(400 * KGF_CM2, 4 * KGF_CM2, gamma_u=0.02, n=0.5, band_width=0.3)
    >>> round(pull(pile, soil).capacity / TF, 1)     # π·D·ℓ·τu; the test gave 150 tf
    150.8
    """
    check.instance("pile", pile, Pile)
    scale = pile.diameter / 0.4
    law = ShearBand(
        soil,
        reach_head=3.0 * scale if reach_head is None else reach_head,
        reach_tip=0.3 * scale if reach_tip is None else reach_tip,
        negative_log=negative_log,
    )
    ring = law._corners(pile, [0, pile.length])[1].max()
    softens = soil.gamma_u * soil.band_width + ring
    if until is None:
        # Without softening, the curve is level as soon as every spring has yielded.
        until = min(3 * (softens if soil.n else soil.gamma_y * soil.band_width + ring), 100)
    elif check.positive("until", until, "m") < softens and soil.n:
        raise PileError(f"until is {until:g} m; to pass the peak it must be {softens:.3g} or more.")
    # With no tip spring, a pull is a push upside down.
    path = winkler.axial_path(pile, law, until=until, points=300, element=element)
    load, moved = np.asarray(path.load), np.asarray(path.head_displacement)
    peak = int(np.argmax(load >= load.max() * (1 - 1e-9)))
    back = bool((np.maximum.accumulate(moved) - moved > 0.01 * moved).any())
    rigid = pile.perimeter * pile.length * soil.tau_u
    return Curve(pile, law, float(load[peak]), rigid, peak, back, load, moved, path, element)


def friction_from_gauges(pile: Pile, depth: ArrayLike, force: ArrayLike) -> Array:
    """Mean friction (kPa) between neighbouring gauges: the loss of force over the area (eq. 13).

    `depth` (m) must increase. `force` (kN) is EA times the measured strain, with one value for each
    depth, or a row of them for each load. A negative result means that the force grew with depth,
    which usually marks a faulty gauge.

    >>> friction_from_gauges(Pile(0.5, 3, shape="square"), depth=[0, 1, 3], force=[500, 400, 0])
    array([ 50., 100.])
    """
    check.instance("pile", pile, Pile)
    z = check.numbers("depth", depth, "m", high=pile.length)
    N = check.numbers("force", force, "kN", low=-np.inf)
    if z.ndim != 1 or z.size < 2 or (np.diff(z) <= 0).any():
        raise PileError(f"depth is {depth!r:.60}; it must be two or more depths that increase.")
    if N.shape[-1:] != z.shape:
        raise PileError(f"force has the shape {N.shape}; it must have {z.size} values in a row.")
    return np.asarray(-np.diff(N) / (pile.perimeter * np.diff(z)))
