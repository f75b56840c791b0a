"""Measured data that comes with the library.

`AMALIAHAVEN` is the path of a static load test on pile DP1: driven precast concrete, 400 mm square
and 31.74 m long, ending in very dense sand in Rotterdam. It has the last reading of each of 23
stages, in time order, with cycles of unloading. The settlement is the mean of four gauges, and was
zero at a load of 223 kN. The pile's EA is not given.

The data are by Duffy, Gavin, Korff, de Lange and Roubos (2025), "Static load tests on three
different pile types in very dense sand at Amaliahaven", 4TU.ResearchData,
doi:10.4121/8a27f456-66f0-4e3b-a0ac-4f776926644d.v1, under the licence CC BY 4.0. They were reduced
to the ends of the stages and rounded, by way of the repository geotech-0/geotech-lab-public.

`AMALIAHAVEN_CPT` is the path of a cone sounding 17 m from that pile, as one-metre means. It is by
Mos Grondmechanica (2019), by way of the samples once in Duffy's package cpyt. `AMALIAHAVEN_LOG` is
a `Borehole` made from it, with an assumed water table of 3 m and unit weight of 19 kN/m³.

`OBAMA_PORT` is a 40 m `Borehole` from the port of Obama, Japan. Its figures are from Fukui
Prefecture's open data (2013), by way of the repository GeoFUKUI/opendata.

>>> AMALIAHAVEN.read_text().splitlines()[0]
'load (kN),settlement (mm)'
"""

from dataclasses import replace
from pathlib import Path

from pilelib import borehole
from pilelib.borehole import SPT, Borehole, Stratum

__all__ = ["AMALIAHAVEN", "AMALIAHAVEN_CPT", "AMALIAHAVEN_LOG", "OBAMA_PORT"]

AMALIAHAVEN = Path(__file__).with_name("amaliahaven-dp1.csv")
AMALIAHAVEN_CPT = Path(__file__).with_name("amaliahaven-cpt.csv")

_log = borehole.read(AMALIAHAVEN_CPT, water_table=3)
AMALIAHAVEN_LOG = replace(
    _log, strata=[replace(s, unit_weight=19) for s in _log.strata], name="Amaliahaven"
)


# The base of each stratum in m, and its soil, translated by a model from the Japanese.
_STRATA = {
    0.05: "fill: sand", 0.15: "fill: gravel", 1.40: "fill: gravelly silty sand",
    2.70: "fill: sandy clay", 4.60: "fill: sand", 7.90: "silty sand", 9.60: "gravelly silty sand",
    16.80: "sandy silt", 17.60: "silt with sand", 23.80: "clay", 26.65: "gravelly silty sand",
    27.55: "slightly silty sand", 28.50: "sand with gravel", 34.10: "sandy gravel", 34.80: "clay",
    40.30: "sandy gravel with cobbles",
}  # fmt: skip
# Each test starts 0.15 m below these depths. The last two are 60 blows for 25 cm and for 15 cm.
_BLOWS = {
    1: 39, 2: 2, 4: 5, 6: 2, 7: 3, 9: 4, 11: 3, 12: 4, 13: 4, 14: 3, 15: 2, 16: 3, 17: 3, 19: 3,
    20: 3, 21: 3, 22: 3, 23: 4, 24: 10, 25: 10, 26: 9, 28: 11, 29: 48, 30: 50, 32: 47, 33: 53,
    35: 50, 36: 58, 37: 52, 39: 72, 40: 100,
}  # fmt: skip

OBAMA_PORT = Borehole(
    [Stratum(top, base, _STRATA[base]) for top, base in zip([0, *_STRATA], _STRATA, strict=False)],
    water_table=0.9,
    spt=SPT([z + 0.15 for z in _BLOWS], list(_BLOWS.values()), [z >= 39 for z in _BLOWS]),
    energy_ratio=78,
    name="Obama port, hole 1",
    remarks=(
        "From Fukui Prefecture's open data (2013), by way of GeoFUKUI/opendata.",
        "The hammer falls freely, and is taken as 78 % efficient.",
        "The last two tests were stopped short. Their N is scaled up to 300 mm, to 100 at most.",
    ),
)
