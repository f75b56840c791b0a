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
from pilelib.samples._obama import OBAMA_PORT

__all__ = ["AMALIAHAVEN", "AMALIAHAVEN_CPT", "AMALIAHAVEN_LOG", "OBAMA_PORT"]

AMALIAHAVEN = Path(__file__).with_name("amaliahaven-dp1.csv")
AMALIAHAVEN_CPT = Path(__file__).with_name("amaliahaven-cpt.csv")

_log = borehole.read(AMALIAHAVEN_CPT, water_table=3)
AMALIAHAVEN_LOG = replace(
    _log, strata=[replace(s, unit_weight=19) for s in _log.strata], name="Amaliahaven"
)
