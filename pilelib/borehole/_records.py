"""The three kinds of record in a log."""

from dataclasses import KW_ONLY, dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import Array, Tabular, about, carries_cautions, check, ranges
from pilelib._files.logs.soils import COHESIVE, GRANULAR, SOILS, Kind, classify
from pilelib.borehole._column import check_extent
from pilelib.errors import PileError

DEEPEST = 500.0  # m
MOST_BLOWS = 1000.0


@dataclass(frozen=True)
class Stratum:
    """One `soil` from depth `top` to `bottom` (m).

    The soil is "clay", "silt", "sand", "gravel", "peat", "rock" or "fill". A description in English
    or Japanese is classed as one of these, and kept as the `name`. It also sets `made`, for made
    ground, and `fines`, for a silty or clayey sand. Silt is treated as clay. Open "water" above the
    bed, and ground that is "unknown", give no support.

    Give what was measured: the SPT blow count `N`, the unconfined strength `qu` (kPa, which is
    twice su) and the **total** `unit_weight` (kN/m³). `phi` (degrees), `k` (kN/m³) and `eps50`
    replace the estimates in the p-y curves. `refused` says that its N comes from a refusal.

    For settlement, give a `modulus` (kPa, which is 1/mv), or a clay's `CR`, `RR` and `OCR`, as in
    `strain`. What is left out is estimated, and listed by `group.raft`.

    >>> Stratum(0, 4, "Soft grey silty CLAY", N=3).soil
    'clay'
    """

    top: float
    bottom: float
    soil: str
    _: KW_ONLY
    N: float | None = None
    qu: float | None = None
    unit_weight: float | None = None
    phi: float | None = None
    k: float | None = None
    eps50: float | None = None
    name: str = ""
    made: bool = False
    fines: bool = False
    refused: bool = False
    modulus: float | None = None
    CR: float | None = None
    RR: float | None = None
    OCR: float | None = None

    @carries_cautions
    def __post_init__(self) -> None:
        check_extent(self, DEEPEST)
        self._classify()
        self._check_measurements()
        self._check_compressibility()

    def _classify(self) -> None:
        kind = classify(self.soil) if isinstance(self.soil, str) else None
        if kind is None:
            raise PileError(f"soil is {self.soil!r:.80}; it must be one of {', '.join(SOILS)}.")
        if self.soil not in SOILS:
            vars(self).update(name=self.name or self.soil)
        vars(self).update(
            soil=kind.soil, made=self.made or kind.made, fines=self.fines or kind.fines
        )

    def _check_measurements(self) -> None:
        if self.N is not None:
            check.between("N", self.N, 0, MOST_BLOWS)
        if self.qu is not None:
            if self.soil in GRANULAR:
                raise PileError(f"qu is {self.qu} kPa, but {self.soil} has none. Give it N.")
            check.positive("qu", self.qu, "kPa")
        if self.unit_weight is not None:
            ranges.positive("total unit weight", "unit_weight", self.unit_weight)
            check.between("unit_weight", self.unit_weight, 4, 40, "kN/m³")
        if self.phi is not None:
            check.between("phi", self.phi, 20, 45, "degrees")
        if self.k is not None:
            ranges.positive("sand modulus", "k", self.k)
        if self.eps50 is not None:
            check.between("eps50 (a fraction, not per cent)", self.eps50, 1e-4, 0.1)

    def _check_compressibility(self) -> None:
        ratios = [name for name in ("CR", "RR", "OCR") if getattr(self, name) is not None]
        if self.modulus is not None:
            ranges.positive("soil modulus", "modulus", self.modulus)
            if ratios:
                raise PileError(f"{self._place} has both a modulus and {ratios[0]}. Give one.")
        if ratios and self.CR is None and self.soil not in (*COHESIVE, "peat"):
            raise PileError(f"{self._place} has {ratios[0]} but no CR. Give CR, or a modulus.")
        if self.CR is not None:
            check.between("CR (a fraction: Cc/(1 + e0))", self.CR, 0.001, 0.8)
        if self.RR is not None:
            check.between("RR (a fraction, and at most CR)", self.RR, 1e-4, self.CR or 0.2)
        if self.OCR is not None:
            check.between("OCR", self.OCR, 1, 100)

    @property
    def _kind(self) -> Kind:
        return Kind(self.soil, self.made, self.fines)

    @property
    def _place(self) -> str:
        return f"The {self.soil} from {self.top:g} to {self.bottom:g} m"


def _columns(depth: ArrayLike, **others: Array) -> dict[str, Array]:
    """Readings at depths that increase, as arrays that cannot be changed afterwards."""
    columns = {"depth": check.numbers("depth", depth, "m", high=DEEPEST), **others}
    columns = {name: np.atleast_1d(values) for name, values in columns.items()}
    z = columns["depth"]
    for name, values in columns.items():
        if values.shape != (z.size,):
            raise PileError(f"{name} has shape {values.shape}; it must list one value a depth.")
        values.flags.writeable = False
    check.increasing("depth", z)
    return columns


@dataclass(frozen=True, repr=False, eq=False, init=False)
class SPT(Tabular):
    """Standard penetration tests: `N` blows for 300 mm, starting at each `depth` (m).

    `refused` marks those that were stopped early, whose N is an extrapolation. `energy_ratio` is
    each test's own, in per cent, with 0 where the log's is to be used.

    >>> SPT([1.15, 2.15], [4, 12]).N
    array([ 4., 12.])
    """

    depth: Array = field(metadata=about("where each test starts", "m"))
    N: Array = field(metadata=about("blows for 300 mm"))
    refused: np.ndarray
    energy_ratio: Array
    _synthetic = False  # if made by `teaching.Site`, and so never to be plotted as measured

    def __init__(
        self,
        depth: ArrayLike,
        N: ArrayLike,
        refused: ArrayLike | None = None,
        energy_ratio: ArrayLike | None = None,
    ) -> None:
        if not np.size(depth) and not np.size(N):
            none = np.empty(0)
            vars(self).update(depth=none, N=none, refused=none.astype(bool), energy_ratio=none)
            return
        counts = check.numbers("N", N, high=MOST_BLOWS)
        stopped = np.zeros(counts.shape, bool) if refused is None else np.array(refused, bool)
        given = 0 * counts if energy_ratio is None else energy_ratio
        ratios = check.numbers("energy_ratio (in per cent)", given, high=100)
        for ratio in ratios[ratios > 0]:
            check.between("energy_ratio (in per cent)", ratio, 30, 100)
        vars(self).update(_columns(depth, N=counts, refused=stopped, energy_ratio=ratios))

    def __repr__(self) -> str:
        return super().__repr__() if self.N.size else "No standard penetration tests"


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Strengths(Tabular):
    """A clay's unconfined strength `qu` (kPa, which is twice su), as measured at each `depth` (m).

    >>> Strengths([3, 6], qu=[80, 110]).qu
    array([ 80., 110.])
    """

    depth: Array = field(metadata=about("of each test", "m"))
    qu: Array = field(metadata=about("twice the undrained strength", "kPa"))

    def __init__(self, depth: ArrayLike, qu: ArrayLike) -> None:
        vars(self).update(_columns(depth, qu=check.numbers("qu", qu, "kPa", low=0.1)))


@dataclass(frozen=True, repr=False, eq=False, init=False)
class Sounding(Tabular):
    """A cone penetration test: tip resistance `qc` and sleeve friction `fs`, **both in kPa**.

    Where the cone measured pore pressure, give the corrected resistance qt as `qc`.

    >>> Sounding([1, 2], qc=[5000, 8000], fs=[40, 60]).qc
    array([5000., 8000.])
    """

    depth: Array = field(metadata=about("of each reading", "m"))
    qc: Array = field(metadata=about("cone resistance", "kPa"))
    fs: Array = field(metadata=about("sleeve friction", "kPa"))
    _synthetic = False

    def __init__(self, depth: ArrayLike, qc: ArrayLike, fs: ArrayLike) -> None:
        cone = check.numbers("qc", qc, "kPa", high=200_000)
        vars(self).update(_columns(depth, qc=cone, fs=check.numbers("fs", fs, "kPa")))
        if self.depth.size < 2:
            raise PileError("The sounding has one reading; it needs two or more.")
        if self.qc.max() < 150:
            raise PileError(
                f"qc is at most {self.qc.max():g} kPa, which no sounding shows. If it is in MPa, "
                "multiply it by 1000."
            )
        ratio = 100 * np.median(self.fs) / max(float(np.median(self.qc)), 1.0)
        if not 0.05 <= ratio <= 20:
            raise PileError(
                f"fs is typically {ratio:.2g} % of qc, where soils give 0.1 to 10 %. "
                "Give both in kPa."
            )

    @property
    def _extent(self) -> tuple[float, float]:
        """Its top and bottom. A reading stands for half a step to each side of it."""
        half_step = min(float(np.median(np.diff(self.depth))), 1) / 2
        return float(self.depth[0]) - half_step, float(self.depth[-1]) + half_step
