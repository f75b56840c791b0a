"""What a criterion gives, and how far that can be trusted."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from pilelib._core import Array, Caution, Result, about
from pilelib._core.cautions import Kind
from pilelib.loadtest._fit import FARTHEST
from pilelib.loadtest._test import LoadTest, failure

# For each criterion: its formula, and what to beware of.
ABOUT = {
    "Weibull fit": (
        "Pmax of P = Pmax·(1 − exp(−(S/δs)^m)), by least squares on load",
        "An asymptote. It drifts when the test is stopped early.",
    ),
    "Exponential fit": (
        "Pmax of P = Pmax·(1 − exp(−S/δs)), by least squares on load",
        "An asymptote. Look for a pattern in the residuals.",
    ),
    "Van der Veen": (
        "The Pmax that makes S against −ln(1 − P/Pmax) most nearly a straight line",
        "Always above the largest load. It needs a smooth curve.",
    ),
    "Chin-Kondner": (
        "1/C1, from the line S/P = C1·S + C2",
        "The asymptote of a hyperbola, reached only at infinite settlement. Usually the highest.",
    ),
    "Decourt": (
        "1/C1, from the line P/S = (1 − C1·P)/C2",
        "The same hyperbola as Chin's, with the readings weighted differently.",
    ),
    "Brinch Hansen 80 %": (
        "1/(2·√(C1·C2)) at S = C2/C1, from the line √S/P = C1·S + C2",
        "It counts only if the test went as far as that settlement.",
    ),
    "Davisson": (
        "Where the curve meets S = P·L/EA + 3.81 mm + D/120",
        "Made for quick tests on driven piles. It is low for wide or bored piles.",
    ),
    "10 % of the diameter": (
        "The load at S = D/10",
        "A convention. On a long pile much of that may be the shortening of the pile.",
    ),
    "Log-log break (yield)": (
        "The corner of the best two straight lines on log P against log S",
        "A yield load, not a capacity. Two lines will find a corner in any bend.",
    ),
    "Log P-S break": (
        "The corner of the best two straight lines on log P against S",
        "Our objective form of a reading made by eye. It marks the bend, not the asymptote.",
    ),
}


class Points(NamedTuple):
    load: Array  # kN
    settlement: Array  # m


@dataclass(frozen=True, repr=False)
class Criterion(Result):
    """One reading of a test. Its `status` is one of

    - "reached": the load lies within the test;
    - "extrapolated": it lies beyond the test, by no more than half;
    - "unreliable": it lies further than that, or the readings themselves are in doubt;
    - "not reached": the test did not get there, or its curve does not level off;
    - "not available": readings or the pile's data are missing, or the test is lateral.

    In the last two cases `load` is None. `notes` has the test's cautions, and the parts of `note`.

    A criterion that draws a line keeps the `readings` that it used, and points along that `line`.
    Each is a pair of arrays, `load` and `settlement`. `teaching.plot_criteria` draws them.
    """

    name: str = field(metadata=about("criterion"))
    load: float | None = field(metadata=about("with no factor of safety", "kN"))
    status: str = field(metadata=about("against the largest test load"))
    note: str | None = field(metadata=about("about this test"))
    formula: str
    caveat: str
    readings: Points | None = field(default=None, compare=False)
    line: Points | None = field(default=None, compare=False)
    notes: tuple[Caution, ...] = field(default=(), compare=False)
    _parts: tuple[str, ...] = field(default=(), compare=False)  # of the note


_SIDEWAYS = "This is a lateral test, and the criterion is for an axial one."
NO_LIMIT = "The curve does not level off."


def _bare(name: str, test: LoadTest, load: float | None, status: str) -> Criterion:
    return Criterion(name, load, status, None, *ABOUT[name], notes=test._cautions)


def not_available(name: str, test: LoadTest, why: str = "") -> Criterion:
    why = _SIDEWAYS if test.kind == "lateral" else why
    return noted(_bare(name, test, None, "not available"), Caution("no answer", why))


def result(name: str, test: LoadTest, load: float | None, note: str | None = None) -> Criterion:
    if test.kind == "lateral":
        return not_available(name, test)
    if load is None:
        return doubted(noted(_bare(name, test, None, "not reached"), note), test._grave)
    beyond = load / test.load.max()
    status = "reached" if beyond <= 1 else "extrapolated" if beyond <= FARTHEST else "unreliable"
    if beyond > 1:
        note = note or failure(test)
    found = noted(_bare(name, test, float(load), status), note)
    if status == "unreliable" and not note:
        said = Caution("range", f"{name} is {beyond:.3g} times the largest test load: unreliable.")
        found = replace(found, notes=(*found.notes, said))
    return doubted(found, test._grave)


def doubted(found: Criterion, doubts: list[Caution]) -> Criterion:
    if not doubts or found.status == "not available":
        return found
    return noted(replace(found, status="unreliable" if found.load else found.status), doubts[0])


def noted(found: Criterion, note: str | None) -> Criterion:
    if not note or note in found._parts:
        return found
    kind: Kind = "range" if found.load else "no answer"
    caution = note if isinstance(note, Caution) else Caution(kind, note)
    notes = tuple(dict.fromkeys([*found.notes, caution]))
    parts = (*found._parts, note)
    return replace(found, note=" ".join(parts), notes=notes, _parts=parts)


def limit(name: str, test: LoadTest, load: float | None) -> Criterion:
    """A criterion that claims to be the most that the pile can carry."""
    if load is None:
        return result(name, test, None, NO_LIMIT)
    passed = load < 0.995 * test.load.max()  # a jack holds no better
    note = f"The pile carried {test.load.max():.5g} kN, which is more than this limit."
    return result(name, test, load, note if passed else None)
