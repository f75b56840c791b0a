"""Classic Japanese methods for pile foundations, in code that a student can read.

Everything is in kN, m, kPa and kN/m³, with angles in degrees. `units` converts.
"""

from importlib import import_module
from types import ModuleType

from pilelib import borehole, units
from pilelib._core import Caution
from pilelib._core.ranges import unchecked_units
from pilelib.borehole import Borehole, Stratum
from pilelib.errors import PileError, PileWarning
from pilelib.pile import Pile

__version__ = "0.1.0"
__all__ = [
    "Borehole", "Caution", "Pile", "PileError", "PileWarning", "Stratum", "borehole",
    "unchecked_units", "units",
]  # fmt: skip

_METHODS = (
    "settlement", "pipe", "uplift", "lateral", "loadtest",  # the five papers
    "capacity", "winkler", "group", "downdrag", "design", "report", "samples",
)  # fmt: skip


def __getattr__(name: str) -> ModuleType:
    # Loaded on first use, because SciPy's solvers take longer to import than all of pilelib.
    if name in _METHODS:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
