"""Measured data that comes with the library.

`AMALIAHAVEN` is the path of a static load test on pile DP1: driven precast concrete, 400 mm square
and 31.74 m long, ending in very dense sand in Rotterdam. It has the last reading of each of 23
stages, in time order, with cycles of unloading. The settlement is the mean of four gauges, and was
zero at a load of 223 kN. The pile's EA is not given.

The data are by Duffy, Gavin, Korff, de Lange and Roubos (2025), "Static load tests on three
different pile types in very dense sand at Amaliahaven", 4TU.ResearchData,
doi:10.4121/8a27f456-66f0-4e3b-a0ac-4f776926644d.v1, under the licence CC BY 4.0. They were reduced
to the ends of the stages and rounded, by way of the repository geotech-0/geotech-lab-public.

>>> AMALIAHAVEN.read_text().splitlines()[0]
'load (kN),settlement (mm)'
"""

from pathlib import Path

AMALIAHAVEN = Path(__file__).with_name("amaliahaven-dp1.csv")
