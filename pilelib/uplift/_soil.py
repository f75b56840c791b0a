"""From the soil's stress-strain law to a spring."""

from dataclasses import KW_ONLY, dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError
from pilelib._core import Array, Tabular, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn
from pilelib.winkler._laws import Curve, Law, Role, Site

# Strains, as multiples of γu, at which the softening branch is tabulated.
_SOFTENED = np.concatenate([np.geomspace(1, 30, 700)[:-1], np.geomspace(30, 1e9, 900)])


@dataclass(frozen=True, repr=False)
class Soil(Tabular):
    """Elastic, then plastic, then softening soil (eq. 11).

        τ = G·γ up to γy = τu/G;    τ = τu up to γu;    τ = τu·(γu/γ)ⁿ beyond

    `G` and `tau_u` are in kPa, the strain `gamma_u` is a fraction no less than γy, `n` is from 0
    (no softening) to 10, and `band_width` is in m. The law has no residual strength.

    >>> Soil(G=40_000, tau_u=400, gamma_u=0.02, n=0.5, band_width=0.3).stress([0.005, 0.02, 0.08])
    array([200., 400., 200.])
    """

    G: float = field(metadata=about("shear modulus", "kPa"))
    tau_u: float = field(metadata=about("shear strength", "kPa"))
    gamma_u: float = field(metadata=about("strain at which softening starts"))
    n: float = field(metadata=about("power of the softening"))
    band_width: float = field(metadata=about("Δw, width of the shear band", "m"))

    @carries_cautions
    def __post_init__(self) -> None:
        for name, unit in (("G", "kPa"), ("tau_u", "kPa"), ("gamma_u", ""), ("band_width", "m")):
            object.__setattr__(self, name, check.positive(name, getattr(self, name), unit))
        object.__setattr__(self, "n", check.between("n", self.n, 0, 10))
        ranges.plausible("soil modulus", "G", self.G)
        ranges.plausible("friction", "tau_u", self.tau_u)
        if self.gamma_u < self.gamma_y * (1 - 1e-12):
            raise PileError(
                f"gamma_u is {self.gamma_u:g}; it must be at least the yield strain "
                f"tau_u/G = {self.gamma_y:g}."
            )
        if self.gamma_u > 1 and self.n:
            warn("unit", f"gamma_u is {self.gamma_u:g}. Strains are fractions: 2 % is 0.02.")

    @property
    def gamma_y(self) -> float:
        """The strain at yield, τu/G."""
        return self.tau_u / self.G

    def stress(self, strain: ArrayLike) -> Values:
        """Shear stress (kPa) at a shear `strain` of zero or more."""
        gamma = check.numbers("strain", strain)
        left = (self.gamma_u / np.maximum(gamma, self.gamma_u)) ** self.n
        return check.plain(np.minimum(self.G * gamma, self.tau_u * left))


@dataclass(frozen=True)
class ShearBand(Law):
    """The paper's friction spring, as a law for `winkler.axial` and `winkler.t_z`.

        before yield:  u = τ·r0/G·ln(rm/r0)                              (eq. 12.b)
        after it:      u = γ·Δw + τ·(r0 + Δw)/G·ln(rm/(r0 + Δw))         (eqs. 12.d-f)

    The radius of influence rm, in m from the pile's axis, grows as a parabola from `reach_tip` to
    `reach_head` (eq. 10). Three things that the equations leave open are settled so: a negative
    logarithm is zero; the gap between the two lines is crossed at τ = τu; and where softening
    would make u fall, the stress drops at constant u.

    `negative_log=True` keeps that logarithm as eq. 12.f is printed. The tip then softens sooner, as
    it does in the paper's own calculation.

    >>> from pilelib import winkler
    >>> law = ShearBand(Soil(40_000, 400, 0.02, 0.5, 0.3), reach_head=3.0, reach_tip=0.3)
    >>> round(winkler.t_z(law, Pile(0.4, 3), depth=0, u=0.001), 2)    # G·u/(r0·ln 15)
    73.85
    """

    soil: Soil
    reach_head: float
    reach_tip: float
    _: KW_ONLY
    negative_log: bool = False
    _roles = ("friction",)

    @carries_cautions
    def __post_init__(self) -> None:
        check.instance("soil", self.soil, Soil)
        check.positive("reach_head", self.reach_head, "m")
        check.positive("reach_tip", self.reach_tip, "m")

    def reach(self, pile: Pile, depth: ArrayLike) -> Values:
        """The radius of influence rm (m) at `depth` (m)."""
        check.instance("pile", pile, Pile)
        check.choice("The pile's shape", pile.shape, ("circle",))
        for name in ("reach_head", "reach_tip"):
            if getattr(self, name) <= pile.diameter / 2:
                raise PileError(
                    f"{name} is {getattr(self, name):g} m, inside the pile. It is measured from "
                    f"the pile's axis, so it must exceed the radius, {pile.diameter / 2:g} m."
                )
        height = 1 - check.numbers("depth", depth, "m", high=pile.length) / pile.length
        return check.plain(self.reach_tip + (self.reach_head - self.reach_tip) * height**2)

    def _corners(self, pile: Pile, depth: ArrayLike) -> tuple[Array, Array]:
        """Movement at τu of the elastic ground: all of it, and the ring outside the band."""
        rm, r0 = np.asarray(self.reach(pile, depth)), pile.diameter / 2
        r1 = r0 + self.soil.band_width
        whole, ring = (self.soil.gamma_y * r * np.log(rm / r) for r in (r0, r1))
        return whole, ring if self.negative_log else np.maximum(ring, 0)

    def _doubts(self, role: Role, site: Site) -> list[Caution]:
        D = site.pile.diameter
        return [
            *ranges.doubt("band width", "band_width", self.soil.band_width, per=D),
            *ranges.doubt("reach", "reach_head", self.reach_head, per=D),
            *ranges.doubt("reach", "reach_tip", self.reach_tip, per=D),
        ]

    def _curve(self, site: Site) -> Curve:
        soil = self.soil
        whole, ring = self._corners(site.pile, site.depth)
        share = np.append([0, 1], _SOFTENED**-soil.n)
        softened = soil.gamma_u * soil.band_width * _SOFTENED + ring[:, None] * share[2:]
        moves = np.maximum.accumulate(np.column_stack([0 * whole, whole, softened]), axis=1)
        stresses = soil.tau_u * share

        def curve(index: int | slice, u: Array) -> Array:
            if isinstance(index, int):
                return np.asarray(np.interp(u, moves[index], stresses))
            columns = [np.interp(u[..., i], row, stresses) for i, row in enumerate(moves[index])]
            return np.stack(columns, axis=-1)

        return curve
