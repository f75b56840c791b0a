"""How far each slice of a log compresses, in the end, under a stress that is added and stays.

What a stratum was not given is estimated, and has a range:

- Sand and gravel: a modulus of 1,000·N60 kPa, or half that with fines (Kulhawy and Mayne, at second
  hand), good to a factor of two. We use it for fill and rock too.
- Clay and silt: the largest past stress is su/0.22 (Mesri, at second hand), good to a factor of
  1.5, and at least σ′. No rule gives CR from a strength, so we assume 0.2, from 0.1 to 0.3, and
  RR = 0.15·CR.
- Peat: CR = 0.4, from 0.2 to 0.6, and no larger stress in its past. That is our assumption.

Where there is a cone, the softer of it and the SPTs is used, and what it shows to be clay is clay.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from pilelib._core import Array, Values, check
from pilelib.borehole._constants import Constant
from pilelib.borehole._slices import Slices

SU_OVER_PAST_STRESS = 0.22
_PER_BLOW = 1000.0  # kPa
_UNTESTED_ROCK = 100  # blows
_CR, _RR_OVER_CR = 0.2, 0.15
_MOST_STRAIN = 0.5


def strain(
    stress: ArrayLike, added: ArrayLike, CR: ArrayLike, RR: ArrayLike, OCR: ArrayLike
) -> Values:
    """The final strain of a clay that cannot spread, as its effective `stress` σ′ grows by `added`.

        ε = RR·log₁₀[min(σ₁, σp)/σ′] + CR·log₁₀[max(σ₁, σp)/σp],    σ₁ = σ′ + Δσ,    σp = OCR·σ′

    Stresses are in kPa. The compression ratio CR is Cc/(1 + e₀), and RR is Cr/(1 + e₀). This is the
    oedometer's usual law. It leaves out creep, and says nothing of how long the strain takes.

    >>> round(strain(100, 900, CR=0.2, RR=0.03, OCR=1), 3)    # ten times the stress
    0.2
    """
    before = check.numbers("stress", stress, "kPa", low=1e-9)
    after = before + check.numbers("added", added, "kPa")
    past = before * check.numbers("OCR", OCR, low=1)
    reloading = check.numbers("RR", RR, high=1) * np.log10(np.minimum(after, past) / before)
    loading = check.numbers("CR", CR, high=1) * np.log10(np.maximum(after, past) / past)
    return check.plain(reloading + loading)


class Compression:
    """A value for each slice. `softer` runs from −1 to 1 across the range of each estimate."""

    def __init__(self, ground: Slices, softer: float = 0.0) -> None:
        self.ground = ground
        given = np.array([(s.modulus, s.CR, s.RR, s.OCR) for s in ground.strata], float)
        modulus, CR, RR, OCR = given[ground.stratum].T  # NaN where it was not given
        peat, rock = ground.soil == "peat", ground.soil == "rock"
        clay, su, N60 = ground.at_its_softest
        self.by_ratios = np.isnan(modulus) & (clay | peat | ~np.isnan(CR))
        was_measured = ~np.isnan(modulus) | ~(np.isnan(CR) | np.isnan(OCR))
        self.unknown = (ground.unknown | (ground.soil == "unknown")) & ~was_measured
        self.unknown |= (ground.soil == "fill") & ~ground.has_N & ~was_measured
        self.stress = np.maximum(ground.stress, 1)

        blows = np.where(rock & ~ground.tested, _UNTESTED_ROCK, np.maximum(N60, 1))
        dirty = ground.fines & ground.granular | (ground.soil == "fill")
        self.modulus = _or(modulus, _PER_BLOW * blows / (1 + dirty) / 2**softer)
        self.CR = np.fmax(_or(CR, _CR * (1 + peat) * (1 + softer / 2)), RR)
        self.RR = _or(RR, _RR_OVER_CR * self.CR)
        past = su / SU_OVER_PAST_STRESS * ~peat / 1.5**softer
        self.OCR = _or(OCR, np.maximum(past / self.stress, 1))
        self._estimated = {
            "modulus": np.isnan(modulus) & ~self.by_ratios,
            "CR": np.isnan(CR) & self.by_ratios,
            "RR": np.isnan(RR) & self.by_ratios,
            "OCR": np.isnan(OCR) & self.by_ratios,
        }

    def strain(self, added: Array | float) -> Array:
        """Under an added stress in kPa. Ground that is unknown is not given any."""
        by_ratios = strain(self.stress, added, self.CR, self.RR, self.OCR)
        found = np.where(self.by_ratios, by_ratios, added / self.modulus)
        return np.asarray(np.minimum(found, _MOST_STRAIN) * self._counted)

    @property
    def _counted(self) -> np.ndarray:
        return np.asarray(~self.unknown & (self.ground.soil != "water"))

    def estimates(self, top: float, bottom: float) -> Iterator[Constant]:
        """The mean of each, for the part of each stratum that lies between two depths."""
        ground = self.ground
        for i, stratum in enumerate(ground.strata):
            inside = (ground.stratum == i) & ground.within(top, bottom) & self._counted
            for name, is_estimated in self._estimated.items():
                if (chosen := inside & is_estimated).any():
                    mean = np.average(getattr(self, name)[chosen], weights=ground.thickness[chosen])
                    span = max(stratum.top, top), min(stratum.bottom, bottom)
                    yield Constant(name, float(mean), *_RULES[name], *span)


_RULES = {
    "modulus": ("kPa", "1,000·N60, or half with fines; 100 MPa in untested rock"),
    "CR": ("", "assumed; it may be half as much, or half as much again"),
    "RR": ("", "0.15·CR"),
    "OCR": ("", "su/(0.22·σ′), and at least 1"),
}


def _or(given: Array, estimate: Array) -> Array:
    return np.where(np.isnan(given), estimate, given)
