"""Reading a static load test, after Uto, Fuyuki and Sakurai.

`read` takes the engineer's own file, `fit` is the paper's regression, and `criteria` sets the
usual readings beside it. `pilelib.report` puts them all on a calculation sheet.
"""

from pilelib.loadtest._criteria import criteria
from pilelib.loadtest._criterion import Criterion
from pilelib.loadtest._crossings import davisson, ten_percent
from pilelib.loadtest._fit import Fit, fit, weibull
from pilelib.loadtest._lines import (
    brinch_hansen,
    chin,
    decourt,
    log_log_break,
    semi_log_break,
    van_der_veen,
)
from pilelib.loadtest._read import read
from pilelib.loadtest._test import LoadTest

__all__ = [
    "Criterion", "Fit", "LoadTest", "brinch_hansen", "chin", "criteria", "davisson", "decourt",
    "fit", "log_log_break", "read", "semi_log_break", "ten_percent", "van_der_veen", "weibull",
]  # fmt: skip
