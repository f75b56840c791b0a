"""What a site investigation found: strata, blow counts, a cone sounding and the water.

A `Borehole` holds what was observed, and nothing of any model. What it lacks is estimated by a
named rule, and listed in its `estimates`. Start with `read`, or type the strata out. `write`
saves any log as a table, to be corrected and read again.
"""

from pilelib.borehole._compression import strain
from pilelib.borehole._constants import Constant, Constants
from pilelib.borehole._log import Borehole
from pilelib.borehole._read import read
from pilelib.borehole._records import SPT, Sounding, Stratum, Strengths
from pilelib.borehole._write import write

__all__ = [
    "SPT", "Borehole", "Constant", "Constants", "Sounding", "Stratum", "Strengths", "read",
    "strain", "write",
]  # fmt: skip
