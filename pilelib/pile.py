"""The pile that every method shares."""

import math
from collections.abc import Container, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal, Self, cast

import numpy as np

from pilelib._core import Array, Tabular, about, check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn, warn_of
from pilelib.errors import PileError

_STEEL, _CONCRETE = 205e6, 25e6  # kPa: the E that is assumed where none is given
_UNITS = {"EA": "kN", "EI": "kN·m²", "yield_moment": "kN·m", "wall": "m"}


@dataclass(frozen=True, repr=False)
class Pile(Tabular):
    """A straight, elastic pile. It is uniform, unless it comes from `stepped`.

    `diameter` (the side, for a square) and the embedded `length` are in m. Give only what your
    method needs of `EA` (kN), `EI` (kN·m²) and `yield_moment` (kN·m), or let `pipe`, `solid`
    or `square` work them out. A value that no real pile has gives a warning about its unit.

    >>> round(Pile(0.6, 20, EI=2e5).perimeter, 3)
    1.885
    """

    diameter: float = field(metadata=about("outside diameter or width", "m"))
    length: float = field(metadata=about("embedded length", "m"))
    _: KW_ONLY
    EA: float | None = field(default=None, metadata=about("axial stiffness", "kN"))
    EI: float | None = field(default=None, metadata=about("bending stiffness", "kN·m²"))
    yield_moment: float | None = field(default=None, metadata=about("first yield", "kN·m"))
    wall: float | None = field(default=None, metadata=about("wall thickness", "m"))
    shape: Literal["circle", "square"] = field(default="circle", metadata=about("outline"))
    # The size, EA and EI that a section had when it was worked out. `dataclasses.replace` passes
    # them on, which lets us notice a new size with the old stiffness.
    _worked_out: tuple[object, float, float] | None = field(default=None, compare=False)
    # Of a stepped pile: the depth at which each section starts, and that section.
    _steps: tuple[tuple[float, "Pile"], ...] = ()
    # Doubts about E or the yield stress. Each stands while a copy keeps the value that it led to.
    _of_material: tuple[tuple[str, float, Caution], ...] = field(default=(), compare=False)
    # The yield moment that a yield stress gave. For concrete, that is no resistance to bending.
    _by_stress: float | None = field(default=None, compare=False)

    @carries_cautions
    def __post_init__(self) -> None:
        for name in ("diameter", "length"):
            object.__setattr__(self, name, check.positive(name, getattr(self, name), "m"))
        for name, unit in _UNITS.items():
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, check.positive(name, value, unit))
        check.choice("shape", self.shape, ("circle", "square"))
        if self.wall is not None:
            check.between("wall", self.wall, 0, self.diameter / 2, "m")
        names = ("diameter", "length", "shape", *_UNITS)
        if self._steps and any(getattr(self, n) != getattr(self._steps[0][1], n) for n in names):
            raise PileError("A stepped pile cannot be changed. Make it again with Pile.stepped.")
        kept = {n: said for n, value, said in self._of_material if getattr(self, n) == value}
        warn_of(dict.fromkeys([*kept.values(), *self._doubts(kept)[:1]]))

    def _doubts(self, explained: Container[str] = ()) -> list[Caution]:
        """Only the first is worth telling, since one slip often upsets the values after it."""
        found = ranges.doubt("diameter", "diameter", self.diameter)
        found += ranges.doubt("length", "length", self.length)
        area = self.perimeter * self.diameter / 4
        inertia = area * self.diameter**2 / (12 if self.shape == "square" else 16)
        for kind, name, solid in (
            ("axial stiffness", "EA", area),
            ("bending stiffness", "EI", inertia),
            ("yield moment", "yield_moment", inertia / (self.diameter / 2)),
        ):
            if name not in explained:
                found += ranges.doubt(kind, name, getattr(self, name) or 0, per=solid)
        if self._worked_out:
            size, EA, EI = self._worked_out
            if size != (self.diameter, self.wall, self.shape) and (EA == self.EA or EI == self.EI):
                said = "The section has changed, but EA or EI is still that of the old one. "
                said += "Make the pile again with Pile.pipe, Pile.solid or Pile.square."
                found.append(Caution("input", said))
        return found

    @property
    def perimeter(self) -> float:
        """Outside perimeter, m."""
        return (4 if self.shape == "square" else math.pi) * self.diameter

    @property
    def tip_area(self) -> float:
        """Area inside the outline, m²: that of a closed or plugged tip."""
        toe = self._sections[-1][1]
        return toe.perimeter * toe.diameter / 4

    @property
    def _area(self) -> float | None:
        """Of the material, m², if the section is known to be a tube or a solid."""
        if self.wall:
            return self.tip_area * (1 - (1 - 2 * self.wall / self.diameter) ** 2)
        return self.tip_area if self._worked_out else None

    @property
    def _material(self) -> Literal["steel", "concrete", "timber", "unknown"]:
        """Told from its Young's modulus."""
        if not (self.EA and self._area):
            return "unknown"
        E = self.EA / self._area
        return "steel" if E > 100e6 else "concrete" if E > 15e6 else "timber"

    @property
    def _sections(self) -> list[tuple[float, "Pile"]]:
        return list(self._steps) or [(0.0, self)]

    @property
    def _joints(self) -> list[float]:
        return [top for top, _ in self._steps[1:]]

    def _along(self, name: str, depth: Array) -> Array:
        """A property, such as EI, at each depth. A depth on a joint is in the section below."""
        if not self._steps:
            return np.full(depth.shape, _required(self, name))
        values = np.array([_required(section, name) for _, section in self._sections])
        return values[np.searchsorted(self._joints, depth, "right")]

    def _warn_if_squashed(self, depth: Array, force: Array) -> None:
        """`force` is axial, and has `depth` along its last axis."""
        which = np.searchsorted(self._joints, depth, "right")
        for i, (_, section) in enumerate(self._sections):
            here, limit = which == i, section.squash_load
            if limit and (largest := np.abs(force[..., here]).max(initial=0)) > limit:
                over = depth[here & (np.abs(np.atleast_2d(force)).max(axis=0) > limit)]
                warn(
                    "yield",
                    f"The force reaches {largest:,.0f} kN, and the section yields at "
                    f"{limit:,.0f} kN. The calculation keeps the pile elastic.",
                    [(over[0], over[-1])],
                )
                return

    def _rows(self) -> list[tuple[str, str, str]]:
        lower = [
            (name, value, f"from {top:g} m down")
            for top, section in self._sections[1:]
            for name, value, _ in section._rows()
            if name != "length"
        ]
        return [*super()._rows(), *lower]

    @classmethod
    @carries_cautions
    def stepped(cls, piles: Sequence["Pile"]) -> Self:
        """`piles` joined end to end, from the top down, for the `winkler` solvers.

        The first also fills any height above the ground, and gives this pile its `diameter`, `EA`
        and so on. No load bears on the ledge where the width changes. The hand methods refuse it.

        >>> Pile.stepped([Pile(0.6, 3, EI=2e5), Pile(0.6, 27, EI=1e5)]).length
        30.0
        """
        if not isinstance(piles, list | tuple) or not piles:
            raise PileError(f"piles is {piles!r:.60}; it must be a list of Piles, top first.")
        steps, length = [], 0.0
        for pile in piles:
            check.instance("Each of piles", pile, Pile)
            steps += [(length + top, section) for top, section in pile._sections]
            length += pile.length
        with ranges.unchecked_units():  # each has been checked
            whole = tuple((top, replace(section, length=length)) for top, section in steps)
            return cast(Self, replace(whole[0][1], _steps=whole if len(whole) > 1 else ()))

    @property
    def squash_load(self) -> float | None:
        """The yield stress times the area of the section, kN, or None if that is not known."""
        if self._steps:  # that of the weakest section
            return min(section.squash_load or 0 for _, section in self._sections) or None
        if not (self.yield_moment and self.EA and self.EI):
            return None
        return self.yield_moment * self.diameter / 2 * self.EA / self.EI  # EA/EI is A/I

    def yield_moment_under(self, axial_load: float) -> float:
        """The moment (kN·m) at first yield beside an `axial_load` P (kN): My·(1 − |P|/Ps).

        Ps is the `squash_load`. It is for steel, which yields alike in tension and compression.

        >>> pile = Pile.square(1.0, 20, E=205e6, yield_stress=240e3)
        >>> round(pile.yield_moment_under(60_000))    # three quarters of 240,000/6
        30000
        """
        My, load = _required(self, "yield_moment"), abs(check.number("axial_load", axial_load))
        if self.squash_load is None:
            raise PileError("The pile has no EA or no EI; give both, so that its area is known.")
        if load > self.squash_load:
            raise PileError(f"{load:,.0f} kN yields the section, at {self.squash_load:,.0f} kN.")
        return My * (1 - load / self.squash_load)

    @classmethod
    @carries_cautions
    def pipe(
        cls,
        diameter: float,
        wall: float,
        length: float,
        E: float,
        yield_stress: float | None = None,
    ) -> Self:
        """A circular tube: A = π(D² − d²)/4, I = π(D⁴ − d⁴)/64 and My = σy·I/(D/2).

        Here d = D − 2·wall. Lengths are in m, `E` and `yield_stress` in kPa. My is the moment
        at first yield with no axial force (Kishida, Ina and Nakai, eq. 10).

        >>> round(Pile.pipe(0.6096, 0.0127, 28.7, E=210e6).EI)
        222835
        """
        diameter = check.positive("diameter", diameter, "m")
        wall = check.between("wall", check.positive("wall", wall, "m"), 0, diameter / 2, "m")
        area = math.pi * wall * (diameter - wall)
        inertia = area * (diameter**2 + (diameter - 2 * wall) ** 2) / 16
        return cls(diameter, length, wall=wall)._made_of(area, inertia, E, yield_stress)

    @classmethod
    @carries_cautions
    def solid(
        cls, diameter: float, length: float, E: float, yield_stress: float | None = None
    ) -> Self:
        """A solid circle of one uncracked material: A = πD²/4, I = πD⁴/64. Units as in `pipe`.

        Concrete may crack at a fifth of the moment that its compressive strength would give here.

        >>> round(Pile.solid(1.0, 30, E=25e6).EA)
        19634954
        """
        D = check.positive("diameter", diameter, "m")
        return cls(D, length)._made_of(math.pi * D**2 / 4, math.pi * D**4 / 64, E, yield_stress)

    @classmethod
    @carries_cautions
    def square(
        cls, width: float, length: float, E: float, yield_stress: float | None = None
    ) -> Self:
        """A solid square, bent parallel to a side: A = B², I = B⁴/12. Units as in `pipe`.

        >>> Pile.square(0.4, 30, E=35e6).perimeter
        1.6
        """
        B = check.positive("width", width, "m")
        return cls(B, length, shape="square")._made_of(B**2, B**4 / 12, E, yield_stress)

    def _made_of(self, area: float, inertia: float, E: float, yield_stress: float | None) -> Self:
        E, My = check.positive("E", E, "kPa"), None
        EA, EI = E * area, E * inertia
        doubts = []
        for said in ranges.doubt("Young's modulus", "E", E):
            doubts += [("EA", EA, said), ("EI", EI, said)]
        if yield_stress is not None:
            stress = check.positive("yield_stress", yield_stress, "kPa")
            My = stress * inertia / (self.diameter / 2)
            for said in ranges.doubt("yield stress", "yield_stress", stress):
                doubts.append(("yield_moment", My, said))
        section = (self.diameter, self.wall, self.shape), EA, EI
        with ranges.unchecked_units():
            made = replace(self, EA=EA, EI=EI, yield_moment=My, _by_stress=My)
            return replace(made, _worked_out=section, _of_material=tuple(doubts))


def _required(pile: Pile, name: str) -> float:
    """One of a pile's optional properties, for a method that cannot do without it."""
    check.instance("pile", pile, Pile)
    if pile._steps:
        raise PileError("This method is for a uniform pile. Give a stepped one to winkler.")
    value: float | None = getattr(pile, name)
    if value is None:
        hint = ", or give a steel section its yield_stress" if name == "yield_moment" else ""
        raise PileError(
            f"The pile has no {name}; give Pile(…) its {name}= in {_UNITS[name]}{hint}."
        )
    return value
