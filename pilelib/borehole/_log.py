"""The borehole."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import Caution, Values, carries_cautions, check, ranges, warn_of
from pilelib._core.cautions import adopted, held_by
from pilelib._core.display import html_table, text_table
from pilelib._files.logs.found import TAKE_CARE
from pilelib._files.logs.soils import GRANULAR
from pilelib._files.tables.origin import Origin
from pilelib.borehole import _column
from pilelib.borehole._constants import Constant, Constants
from pilelib.borehole._correlations import QU_PER_BLOW
from pilelib.borehole._records import SPT, Sounding, Stratum, Strengths
from pilelib.borehole._slices import INTO_THE_TEST, Slices
from pilelib.errors import PileError

_NOT_GIVEN: Any = ...  # since None means dry
_MOST_STRATA = 1000
_SLACK = {"soft": 12, "loose": 25}  # N, at well over twice what the word means
_OVERRIDES = 1.5  # times the weakest test that it replaces, at which a value is doubted
_HEADER = ("Depth (m)", "Soil", "N", "qu (kPa)", "Unit weight (kN/m³)", "Description")


@dataclass(frozen=True, repr=False)
class Borehole:
    """`strata` from the surface down, with no gap or overlap, and what was measured in them.

    `water_table` is a depth in m: 0 if the water is at or above the surface, None if dry. A
    stratum's own `N` comes first. Otherwise each depth takes the nearest test of `spt` in its
    stratum, if that is within 2 m, and failing that the cone, `cpt`. Its `qu` comes before any
    `strengths` in the same way. `energy_ratio` is the hammer's efficiency in per cent, taken as 60
    if unknown. `remarks` say how a file was read.

    What is left out is estimated: see `estimates`, and `change` any that you know better. A short
    stretch with no test is given a low N. A long one is unknown, and gives no support.

    >>> log = Borehole([Stratum(0, 12, "clay", N=4), Stratum(12, 35, "sand", N=40)], water_table=0)
    >>> log.estimates["qu"], log.effective_stress(10)
    (50.0, 74.9)
    """

    strata: Sequence[Stratum]
    water_table: float | None = _NOT_GIVEN
    _: KW_ONLY
    spt: SPT = field(default_factory=lambda: SPT([], []))
    cpt: Sounding | None = None
    strengths: Strengths | None = None
    energy_ratio: float | None = None
    name: str = ""
    remarks: tuple[str, ...] = ()
    _origins: tuple[Origin, ...] = field(default=(), compare=False)  # the files that it came from
    _unread: str | None = field(default=None, compare=False)  # what its file held, unused

    @carries_cautions
    def __post_init__(self) -> None:
        if not isinstance(self.strata, list | tuple) or not 0 < len(self.strata) <= _MOST_STRATA:
            raise PileError(
                f"strata is {self.strata!r:.60}; it must be a list of 1 to {_MOST_STRATA} Stratum."
            )
        vars(self).update(strata=tuple(self.strata))
        if self.water_table is _NOT_GIVEN:
            raise PileError("Give water_table=, a depth in m: 0 if under water, or None if dry.")
        _column.check_column(self.strata, Stratum, self.water_table)
        if self.water_table is not None:
            vars(self).update(water_table=float(self.water_table))
        check.instance("spt", self.spt, SPT)
        if self.cpt is not None:
            check.instance("cpt", self.cpt, Sounding)
        if self.strengths is not None:
            check.instance("strengths", self.strengths, Strengths)
        if any(stratum.soil == "water" for stratum in self.strata) and self.water_table != 0:
            raise PileError("A stratum is open water, so water_table must be 0.")
        if self.energy_ratio is not None:
            check.between("energy_ratio (in per cent)", self.energy_ratio, 30, 100)
        warn_of(self._doubts())
        if self.spt.depth.size and self.spt.depth[-1] > self.bottom + 0.5:
            raise PileError(
                f"There is a test at {self.spt.depth[-1]:g} m, but the strata end at "
                f"{self.bottom:g} m. They must reach every test."
            )

    def _doubts(self) -> Iterator[Caution]:
        for s in (stratum for stratum in self.strata if stratum.soil not in ("peat", "water")):
            if _column.is_light(s, self.water_table):
                yield _column.doubt_weight(s)
        for s in (stratum for stratum in self.strata if stratum.soil != "rock"):
            here = [(s.top, s.bottom)]
            for doubt in ranges.doubt("unconfined strength", f"{s._place}: qu", s.qu or 0):
                yield Caution("unit", doubt, here)
            if s.qu and s.N is not None and s.qu > 100 * (s.N + 2):
                said = f"{s._place} has qu = {s.qu:g} kPa, far too much for N = {s.N:g}."
                yield Caution("input", said, here)
            word = re.match(r"(very )?(soft|loose)\b(?! (to|becoming|rock))", s.name.lower())
            if word and max(s.N or 0, (s.qu or 0) / QU_PER_BLOW) > _SLACK[word[2]]:
                said = f"{s._place} is called {word[0]}, but its N or qu is far higher."
                yield Caution("input", said, here)
        for stratum in self.strata:
            yield from self._passed_over(stratum)
        yield from (r for r in adopted(self.remarks, TAKE_CARE) if isinstance(r, Caution))

    def _passed_over(self, s: Stratum) -> Iterator[Caution]:
        """Tests in this stratum that are weaker than what is used for it."""
        here, tests = [(s.top, s.bottom)], self.strengths
        at = self.spt.depth + INTO_THE_TEST
        N = self.spt.N[(at >= s.top) & (at < s.bottom)]
        qu = tests.qu[(tests.depth >= s.top) & (tests.depth < s.bottom)] if tests else N[:0]
        for name, own, measured in (("N", s.N, N), ("qu", s.qu, qu)):
            if own and measured.size and own > _OVERRIDES * measured.min():
                said = f"{s._place} is given {name} = {own:g}, which replaces its tests."
                yield Caution("input", f"{said} One of them gave only {measured.min():g}.", here)
        if s.soil in GRANULAR and not s.made and qu.size:
            said = (
                f"{s._place} has a test of a clay's strength, qu = {qu.min():g} kPa, which is not"
            )
            yield Caution("input", f"{said} used. If it holds a layer of clay, log that.", here)

    @cached_property
    def _slices(self) -> Slices:
        water = _column.water_depth(self.water_table)
        ratio = self.energy_ratio or 60
        return Slices(self.strata, water, self.spt, self.cpt, ratio, self.strengths, self._unread)

    @property
    def bottom(self) -> float:
        """The depth at which the log ends, m."""
        return self.strata[-1].bottom

    @property
    def estimates(self) -> Constants:
        """Each value that the log lacks, with its estimate and the rule for it."""
        return Constants(self._slices.estimates)

    @property
    def notes(self) -> tuple[str, ...]:
        """The `remarks`, any other cautions, and then the `estimates`, as sentences."""
        doubts = (note for note in held_by(self) if note not in self.remarks)
        return (*adopted(self.remarks, TAKE_CARE), *doubts, *map(str, self.estimates))

    def effective_stress(self, depth: ArrayLike) -> Values:
        """Vertical effective stress, kPa: the weight of the soil above, less the water pressure."""
        z = check.numbers("depth", depth, "m", high=self.bottom)
        total = self._slices.integral(self._slices.unit_weight, z)
        return check.plain((total - _column.water_pressure(z, self.water_table)).round(9))

    def change(self, depth: float, /, **values: Any) -> Self:
        """A copy, in which the stratum at `depth` (m) has these `values`, named as in `Stratum`.

        >>> log = Borehole([Stratum(0, 12, "clay", N=4)], water_table=0)
        >>> log.change(5, qu=80).strata[0].qu
        80
        """
        depth = check.between("depth", depth, 0, self.bottom, "m")
        allowed = [f.name for f in fields(Stratum) if f.name not in ("top", "bottom")]
        for name in values:
            check.choice("The name of what to change", name, allowed)
        old = [stratum for stratum in self.strata if stratum.top <= depth][-1]
        if "soil" in values:  # what its old description implied goes with it
            values = {"made": False, "fines": False, **values}
        if "N" in values:
            values = {"refused": False, **values}
        return replace(self, strata=[replace(s, **values) if s is old else s for s in self.strata])

    def _with(self, top: float, bottom: float, **values: Any) -> Self:
        """A copy with these values between two depths, at which strata are cut if need be."""
        strata = []
        for s in self.strata:
            cuts = [z for z in (top, bottom) if s.top + 1e-6 < z < s.bottom - 1e-6]
            for a, b in pairwise([s.top, *cuts, s.bottom]):
                new = values if top < (a + b) / 2 < bottom else {}
                strata.append(replace(s, top=a, bottom=b, **new) if cuts or new else s)
        return replace(self, strata=strata)

    def _estimates_in(self, stratum: Stratum) -> list[Constant]:
        return [e for e in self._slices.estimates if stratum.top <= e.top + 1e-6 < stratum.bottom]

    def _used(self, i: int, name: str) -> str:
        """The range of N, qu or unit weight that the methods find in stratum number `i`."""
        slices = self._slices
        known = (slices.stratum == i) & (slices.has_N | (name == "unit_weight"))
        values = np.sort(getattr(slices, name)[known])
        ends = [f"{round(v, 1 if v < 30 else 0):g}" for v in (*values[:1], *values[-1:])]
        return " to ".join(dict.fromkeys(ends)) if name != "qu" or values.any() else ""

    def _rows(self) -> list[tuple[str, ...]]:
        slices, rows = self._slices, []
        for i, stratum in enumerate(self.strata):
            cells = [f"{stratum.top:g} to {stratum.bottom:g}", stratum.soil]
            cells[1] += " with fines" * (stratum.fines and stratum.soil in GRANULAR)
            cells[1] += " (made)" * (stratum.made and stratum.soil != "fill")
            guessed = {e.name for e in self._estimates_in(stratum)}
            for name in ("N", "qu", "unit_weight"):
                cells.append(self._used(i, name) + "*" * (name in guessed))
            if slices.unknown[slices.stratum == i].any():
                cells[2] += ", and unknown" if cells[2] else "unknown"
            rows.append((*cells, stratum.name[:60] + "…" * (len(stratum.name) > 60)))
        return rows

    @property
    def _caption(self) -> str:
        water = "no water" if self.water_table is None else f"water at {self.water_table:g} m"
        return f"{self.name or 'Borehole'}, with {water}. A star marks an estimate."

    def __repr__(self) -> str:
        return f"{self._caption}\n{text_table([_HEADER, *self._rows()])}"

    def _repr_html_(self) -> str:
        return html_table(_HEADER, self._rows(), self._caption)


def bands(log: Borehole) -> list[tuple[str, float, float]]:
    """The soil, top and bottom of each run of like strata."""
    runs: list[tuple[str, float, float]] = []
    for stratum in log.strata:
        soil, top = "fill" if stratum.made else stratum.soil, stratum.top
        if runs and runs[-1][0] == soil:
            top = runs.pop()[1]
        runs.append((soil, top, stratum.bottom))
    return runs
