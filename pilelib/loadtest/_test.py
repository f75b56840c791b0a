"""A test's readings, and the curve of first loading within them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pilelib import _checks as check
from pilelib._checks import Array
from pilelib._display import Tabular, about
from pilelib.errors import PileError

_DRIFT = 0.005  # of the largest load; a jack holds no better


@dataclass(frozen=True, repr=False, init=False, eq=False)
class LoadTest(Tabular):
    """Every reading, in time order: `load` in kN and `settlement` in m, both positive downward.

    Cycles, holds and unloading are all kept. `notes` says how a file was understood, and `rows`
    gives each reading's row in it.

    >>> test = LoadTest([0, 100, 100, 0, 100, 200], [0, 0.001, 0.0012, 0.0003, 0.0013, 0.004])
    >>> test.envelope.load, test.envelope.settlement
    (array([  0., 100., 200.]), array([0.    , 0.0012, 0.004 ]))
    """

    load: Array = field(metadata=about("at the head", "kN"))
    settlement: Array = field(metadata=about("of the head", "m"))
    notes: tuple[str, ...]
    rows: tuple[int, ...]

    def __init__(
        self,
        load: ArrayLike,
        settlement: ArrayLike,
        *,
        notes: tuple[str, ...] = (),
        rows: tuple[int, ...] = (),
    ) -> None:
        P = check.numbers("load", load, "kN", low=-np.inf)
        S = check.numbers("settlement", settlement, "m", low=-np.inf)
        if P.ndim != 1 or P.shape != S.shape or len(rows) not in (0, P.size):
            raise PileError(
                f"There are {P.size} loads and {S.size} settlements; they must be two lists of "
                "the same length."
            )
        for name, values in (("load", P), ("settlement", S)):
            if values.max() <= 0 or -values.min() > values.max():
                raise PileError(
                    f"{name} runs from {values.min():g} to {values.max():g}; it must be positive "
                    "in the direction of the test."
                )
            values.flags.writeable = False
            object.__setattr__(self, name, values)
        object.__setattr__(self, "notes", tuple(notes))
        object.__setattr__(self, "rows", tuple(rows) or tuple(range(1, P.size + 1)))

    @cached_property
    def envelope(self) -> "LoadTest":
        """The virgin envelope: the readings at loads that the pile had not carried before.

        Of a hold, it keeps the last reading. Loads within 0.5 % of the test's largest count as
        one hold, unless they are two or three readings that simply rise.
        """
        loads, drift = self.load.tolist(), _DRIFT * self.load.max()
        stages, highest, unloaded = [[0]], loads[0], False
        for i, load in enumerate(loads[1:], 1):
            if load < highest - drift or (unloaded and load <= highest + drift):
                unloaded = True
                continue
            if unloaded or (load > loads[stages[-1][0]] + drift and load > highest):
                stages.append([])
            stages[-1].append(i)
            highest, unloaded = max(highest, load), False
        kept = []
        for stage in stages:
            rising = len(stage) <= 3 and (np.diff(self.load[stage]) > 0).all()
            kept += stage if rising else stage[-1:]
        if self.settlement[kept].max() <= 0:
            raise PileError(
                "No reading of first loading has a settlement above zero. The readings must be "
                "in time order."
            )
        rows = tuple(self.rows[i] for i in kept)
        return LoadTest(self.load[kept], self.settlement[kept], rows=rows)


def loading_points(test: LoadTest) -> tuple[Array, Array]:
    """The envelope's readings that have both a load and a settlement."""
    check.instance("test", test, LoadTest)
    virgin = test.envelope
    used = (virgin.load > 0) & (virgin.settlement > 0)
    return virgin.load[used], virgin.settlement[used]
