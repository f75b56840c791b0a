"""A p-y curve for each part of a log."""

from collections.abc import Iterator
from typing import cast

import numpy as np

from pilelib import winkler
from pilelib._files.logs.soils import GRANULAR
from pilelib.borehole import Constant, Stratum
from pilelib.borehole._slices import Slices
from pilelib.lateral._soil import friction_angle
from pilelib.winkler._laws import Law

# The API's chart of k (kN/m³) against φ, with the floor that openpile gives it.
_PHI = (29, 30, 32, 35, 38, 40)
_K_WET = (5400, 9000, 13_600, 23_100, 33_100, 42_100)
_K_DRY = (5400, 12_200, 21_700, 38_000, 58_400, 74_600)
_N_AT_40 = 32  # where φ reaches the end of the chart


def reaction(ground: Slices, stratum: Stratum, top: float, bottom: float) -> Law:
    """For a part of a stratum that is all above the water, or all below."""
    N, qu = (float(ground.mean(values, top, bottom)) for values in (ground.N, ground.qu))
    if stratum.soil in GRANULAR or (stratum.soil == "fill" and N > 0 and not stratum.qu):
        phi = stratum.phi or friction_angle(min(max(N, 0), _N_AT_40))
        chart = _K_WET if bottom > ground.water_table + 1e-9 else _K_DRY
        return winkler.APISand(phi, stratum.k or float(np.interp(phi, _PHI, chart)))
    if qu < 3:  # too soft to measure, or not described
        return winkler.Linear(0)
    step = np.searchsorted([25, 50, 100, 200], round(qu / 2, 6), "right")
    stiff_and_dry = qu > 200 and bottom <= ground.water_table + 1e-9
    law = winkler.StiffClay if stiff_and_dry else winkler.APIClay
    return law(qu / 2, stratum.eps50 or (0.02, 0.01, 0.007, 0.005, 0.004)[step])


def constants(ground: Slices, length: float) -> Iterator[Constant]:
    """Those of each stratum's mean. The curves themselves follow each test."""
    for stratum, top, bottom in ground.down_to(length):
        law = reaction(ground, stratum, top, bottom)
        if isinstance(law, winkler.APISand):
            rule = "given" if stratum.phi else "√(8(N − 4)) + 25°, up to 40°"
            yield Constant("phi", cast(float, law.phi), "degrees", rule, top, bottom)
            rule = "given" if stratum.k else "the API's chart for this φ"
            yield Constant("k", cast(float, law.k), "kN/m³", rule, top, bottom)
        elif isinstance(law, winkler.MatlockClay):
            rule = "given" if stratum.eps50 else "typical of this su"
            yield Constant("eps50", cast(float, law.eps50), "", rule, top, bottom)
        else:
            yield Constant("p", 0, "kN/m", "no strength is known", top, bottom)
