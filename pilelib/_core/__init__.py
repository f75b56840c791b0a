"""What every module uses: checks of input, plausible ranges, cautions, and tables for display."""

from pilelib._core import check, ranges
from pilelib._core.cautions import Caution, carries_cautions, warn, warn_of
from pilelib._core.check import Array, Values
from pilelib._core.display import Result, Tabular, about

__all__ = [
    "Array", "Caution", "Result", "Tabular", "Values", "about", "carries_cautions", "check",
    "ranges", "warn", "warn_of",
]  # fmt: skip
