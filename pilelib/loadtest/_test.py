"""A test's readings, and the curve of first loading within them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import Array, Caution, Tabular, about, check, warn_of
from pilelib._core.cautions import adopted
from pilelib._files.load_tests import Kind
from pilelib._files.tables.origin import Origin
from pilelib.loadtest import _doubts, _envelope

_LABEL = "Caution: "  # among a test's notes, on those that a reader must not miss


@dataclass(frozen=True, repr=False, init=False, eq=False)
class LoadTest(Tabular):
    """Every reading, in time order: `load` in kN and `settlement` in m, both positive downward.

    Cycles, holds and unloading are all kept. `notes` says how a file was understood, and `rows`
    gives each reading's row in it. The `kind` is "compression", "tension" or "lateral"; in the last
    two, `settlement` is the head's movement along the load.

    Readings that make no physical sense give a `PileWarning` and a note: a wrong unit, a false
    zero, time running backward, or a value that seems mistyped.

    >>> test = LoadTest([0, 100, 100, 0, 100, 200], [0, 0.001, 0.0012, 0.0003, 0.0013, 0.004])
    >>> test.envelope.load, test.envelope.settlement
    (array([  0., 100., 200.]), array([0.    , 0.0012, 0.004 ]))
    """

    load: Array = field(metadata=about("at the head", "kN"))
    settlement: Array = field(metadata=about("of the head", "m"))
    notes: tuple[str, ...]
    rows: tuple[int, ...]
    kind: Kind
    _origins = tuple[Origin, ...]()  # the file that it was read from; a changed copy has none
    _cautions = tuple[Caution, ...]()
    _synthetic = False  # if made by `teaching.Site`, and so never to be plotted as measured

    def __init__(
        self,
        load: ArrayLike,
        settlement: ArrayLike,
        *,
        notes: tuple[str, ...] = (),
        rows: tuple[int, ...] = (),
        kind: Kind = "compression",
    ) -> None:
        self._store(load, settlement, rows, kind)
        said = adopted(notes, _LABEL)
        # `dataclasses.replace` passes on the old notes, but not the readings that were doubted.
        said = [note for note in said if not isinstance(note, Caution) or note.kind == "file"]
        said += [*self._grave, *_doubts.slips(self.load, self.settlement, self.rows)]
        cautions = tuple(dict.fromkeys(_labelled(n, "") for n in said if isinstance(n, Caution)))
        said = [_labelled(note, _LABEL) if isinstance(note, Caution) else note for note in said]
        vars(self).update(notes=tuple(dict.fromkeys(said)), _cautions=cautions)
        warn_of(cautions)

    def _store(
        self, load: ArrayLike, settlement: ArrayLike, rows: tuple[int, ...], kind: Kind
    ) -> None:
        check.choice("kind", kind, get_args(Kind))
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
        numbered = tuple(rows) or tuple(range(1, P.size + 1))
        vars(self).update(notes=(), rows=numbered, kind=kind)

    def _rows(self) -> list[tuple[str, str, str]]:
        return super()._rows() + [("", "synthetic", "no pile was tested")] * self._synthetic

    @property
    def head_displacement(self) -> Array:
        """`settlement`, under the name that it has in every result."""
        return self.settlement

    @cached_property
    def _grave(self) -> list[Caution]:
        return _doubts.grave(self.load, self.settlement, self.rows)

    @cached_property
    def _virgin(self) -> list[int]:
        return _envelope.virgin(self.load, self.settlement)

    @cached_property
    def _sinking(self) -> list[int]:
        return _envelope.sinking(self.load, self.settlement, self._virgin[-1])

    @cached_property
    def envelope(self) -> "LoadTest":
        """The virgin envelope: the readings at loads that the pile had not carried before.

        Of a hold, it keeps the last reading. Loads within 0.5 % of the test's largest count as
        one hold, unless they are two or three readings that simply rise. A hold may also sag or
        overshoot by a fifth of its own load. Readings after a peak are not on the envelope.
        """
        kept = self._virgin
        if self.settlement[kept].max() <= 0:
            raise PileError(
                "No reading of first loading has a settlement above zero. The readings must be "
                "in time order."
            )
        envelope = object.__new__(LoadTest)  # with no second round of warnings
        rows = tuple(self.rows[i] for i in kept)
        envelope._store(self.load[kept], self.settlement[kept], rows, self.kind)
        notes = tuple(note for note in self.notes if isinstance(note, Caution))
        vars(envelope).update(notes=notes, _cautions=self._cautions, _synthetic=self._synthetic)
        return envelope


def _labelled(note: Caution, label: str) -> Caution:
    return Caution(note.kind, label + note.removeprefix(_LABEL))


def loading_points(test: LoadTest) -> tuple[Array, Array]:
    """The envelope's readings that have both a load and a settlement."""
    check.instance("test", test, LoadTest)
    virgin = test.envelope
    used = (virgin.load > 0) & (virgin.settlement > 0)
    return virgin.load[used], virgin.settlement[used]


def failure(test: LoadTest) -> str | None:
    """Words for a pile that sank a further quarter after the envelope's end, or None."""
    after = test.settlement[test._sinking]
    if not after.size or after[-1] <= 1.25 * test.envelope.settlement[-1]:
        return None
    return (
        f"The pile sank on to {1000 * after[-1]:.3g} mm with no more load, so its capacity is "
        f"at most {test.load.max():.5g} kN."
    )


def plain_notes(test: LoadTest) -> list[str]:
    """The notes that are not cautions."""
    return [note for note in test.notes if not isinstance(note, Caution)]
