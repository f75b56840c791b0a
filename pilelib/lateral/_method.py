"""The paper's method: parabolas from the elastic line to the ultimate point."""

from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import Array, Result, Values, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn
from pilelib.lateral import _broms, _chang
from pilelib.lateral._chang import Head
from pilelib.lateral._soil import Clay, Sand, subgrade_modulus
from pilelib.pile import Pile, _required

_ROUND_OFF = 1 + 1e-12  # so that Qu itself survives a change of units


@dataclass(frozen=True, repr=False)
class Analysis(Result):
    """What `analyse` finds. Its methods take a load in kN, or an array of them, up to Qu."""

    pile: Pile
    soil: Clay | Sand
    height: float
    head: Head
    k0: float = field(metadata=about("initial subgrade modulus", "kN/m³"))
    beta: float = field(metadata=about("β", "1/m"))
    Ad: float = field(metadata=about("elastic deflection per unit load", "m/kN"))
    Am: float = field(metadata=about("elastic peak moment in the ground per unit load", "m"))
    ultimate_load: float = field(metadata=about("Qu, with no factor of safety", "kN"))
    plastic_depth: float = field(metadata=about("Ly, depth of the hinge", "m"))
    plastic_length: float = field(metadata=about("Dy, length of yielded soil", "m"))
    ultimate_deflection: float = field(metadata=about("δy, at the load", "m"))
    required_uniform_depth: float = field(metadata=about("Ly + 1/β", "m"))
    required_length: float = field(metadata=about("Ly + 3/β", "m"))
    head_yield_load: float | None = field(metadata=about("the head yields by this load", "kN"))
    notes: tuple[Caution, ...] = field(default=(), compare=False, metadata=about("take care"))

    def deflection(self, load: ArrayLike) -> Values:
        """Deflection at the load, m: δ = Ad·Q + (δy − Ad·Qu)·(Q/Qu)² (eq. 18).

        >>> r = analyse(Pile(0.6, 30, EI=2e5, yield_moment=1000), Clay(qu=20))
        >>> round(r.deflection(r.ultimate_load) / r.ultimate_deflection, 9)
        1.0
        """
        return self._parabola(load, self.Ad, self.ultimate_deflection)

    def moment_below_ground(self, load: ArrayLike) -> Values:
        """Peak moment in the ground, kN·m: M = Am·Q + (My − Am·Qu)·(Q/Qu)² (eq. 19).

        With a free head this is the largest moment in the pile. **With a fixed head it is
        not**: the moment at the head is larger, and governs. See `elastic_head_moment`.

        >>> r = analyse(Pile(0.6, 30, EI=2e5, yield_moment=1000), Clay(qu=20))
        >>> round(r.moment_below_ground(r.ultimate_load))
        1000
        """
        return self._parabola(load, self.Am, _required(self.pile, "yield_moment"))

    def elastic_head_moment(self, load: ArrayLike) -> Values:
        """Moment at a fixed head while the soil is elastic, kN·m: (1 + βh)·Q/(2β).

        It is zero for a free head. It follows from Chang's solution and is not in the paper.
        Soil that yields makes the true moment **larger**, so `head_yield_load` (where this
        formula reaches My, or Qu if that is less) is an upper bound. A load above it warns.

        >>> pile = Pile(1.0, 30, EI=4e4, yield_moment=500)
        >>> analyse(pile, Clay(qu=20, k0=1e4), head="fixed").elastic_head_moment(100)
        100.0
        """
        Q = self._load(load)
        if self.head_yield_load and Q.max() > self.head_yield_load * _ROUND_OFF:
            warn(
                "yield",
                f"load is {Q.max():g} kN, but the head yields by {self.head_yield_load:.1f} kN: "
                "the elastic moment is more than the pile can carry.",
            )
        return check.plain(Q * _chang.head_arm(self.beta, self.height, self.head))

    def _parabola(self, load: ArrayLike, slope: float, end: float) -> Values:
        Q, Qu = self._load(load), self.ultimate_load
        return check.plain(slope * Q + (end - slope * Qu) * (Q / Qu) ** 2)

    def _load(self, load: ArrayLike) -> Array:
        Q = check.numbers("load", load, "kN")
        if Q.max() > self.ultimate_load * _ROUND_OFF:
            raise PileError(
                f"load is {Q.max():g} kN, above the ultimate load of {self.ultimate_load:g} kN: "
                "the pile has failed in bending."
            )
        return Q


@carries_cautions
def analyse(
    pile: Pile,
    soil: Clay | Sand,
    height: float = 0.0,
    head: Head = "free",
    *,
    uniform_depth: float | None = None,
) -> Analysis:
    """Analyse a pile under a horizontal load at `height` h (m), after Kishida, Ina and Nakai.

    The pile needs `EI` and `yield_moment`. Its `head` is "free" or "fixed" against rotation.
    Broms' ultimate load follows from, with c = 1 for a free head and 2 for a fixed one,

        clay:  Qu·(h + 1.5B + Dy/2) = c·My,   Qu = 9·cu·B·Dy
        sand:  Qu·(h + 2·Dy/3) = c·My,        Qu = 1.5·Kp·γ·B·Dy²

    and the deflection under it from eqs. 11-17, with h kept for a fixed head too.

    The load is static, on a single pile with no axial force. The pile must be at least
    Ly + 3/β long, or `PileError` is raised. The ground must be uniform down to Ly + 1/β: give
    `uniform_depth` (m) to have that checked. There is a warning, too, when the ultimate point
    lies on the stiff side of the elastic line, so that a parabola bends the wrong way.

    >>> from pilelib.units import TF
    >>> pile = Pile(0.6096, 28.7, EI=22260 * TF, yield_moment=112.5 * TF)
    >>> r = analyse(pile, Clay(qu=2 * TF), height=0.5)
    >>> round(r.ultimate_load / TF, 2), round(r.deflection(20 * TF), 3)    # as the paper prints
    (28.22, 0.142)
    """
    h = _chang.check_head(pile, height, head)
    EI, My = _required(pile, "EI"), _required(pile, "yield_moment")
    k0 = subgrade_modulus(pile, soil)
    beta = _chang.characteristic(pile, k0)
    head_moment = My if head == "fixed" else 0.0
    state = _broms.ultimate(soil, pile.diameter, h, My + head_moment)
    arm = _chang.head_arm(beta, h, head)
    result = Analysis(
        pile=pile,
        soil=soil,
        height=h,
        head=head,
        k0=k0,
        beta=beta,
        Ad=_chang.flexibility(EI, beta, h, head),
        Am=_chang.peak(beta, h, head)[1],
        ultimate_load=state.load,
        plastic_depth=state.depth,
        plastic_length=state.yielded,
        ultimate_deflection=_broms.ultimate_deflection(state, EI, beta, h, My, head_moment),
        required_uniform_depth=state.depth + 1 / beta,
        required_length=_chang.check_long(pile, beta, state.depth),
        head_yield_load=min(My / arm, state.load) if head == "fixed" else None,
    )
    if uniform_depth is not None:
        uniform_depth = ranges.positive("length", "uniform_depth", uniform_depth)
        if uniform_depth < result.required_uniform_depth:
            warn(
                "range",
                f"The ground is uniform to {uniform_depth:g} m, but the method needs it uniform "
                f"to Ly + 1/β = {result.required_uniform_depth:.2f} m.",
            )
    if result.Am * state.load > My or result.Ad * state.load > result.ultimate_deflection:
        warn(
            "range",
            f"With k0 = {k0:.4g} kN/m³ the soil is too soft for its strength: the elastic line "
            "passes the ultimate point, so a parabola bends the wrong way and Broms' load may "
            "be too high.",
        )
    return result
