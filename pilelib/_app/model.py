"""A pile in the reader's ground, and the verdict on it or on a foundation of such piles."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pilelib import Borehole, Caution, PileError, capacity
from pilelib._app import answer
from pilelib._app.drawing import Drawing, curves
from pilelib._app.fields import CASE, LAYOUT, LIQUEFIABLE, MORE_OF_A_DESIGN, typed
from pilelib._app.given import Given, demand, designed_pile
from pilelib._app.wording import as_fields
from pilelib._core.cautions import gathered, gravest_first, warn_of, withheld
from pilelib.capacity import _working_load

if TYPE_CHECKING:
    from pilelib import design
    from pilelib.report import Sheet


@dataclass
class Shown:
    """`status` is one line of text, and the rest is HTML."""

    status: str = ""
    verdict: str = ""
    change: str = ""
    cautions: str = ""


def trial_pile(log: Borehole) -> dict[str, Any]:
    """What is drawn until the reader says otherwise."""
    length = min(max(round(min(0.75 * log.bottom, log.bottom - 3)), 1), log.bottom)
    return {"diameter": 0.6, "length": length, "installation": "driven"}


class Model:
    """`steps` works out the answer. It pauses before each slow part, for a page to catch up."""

    def __init__(self, log: Borehole, name: str, given: Given, drawing: Drawing) -> None:
        self.log, self.name, self.drawing, self.shown = log, name, drawing, Shown()
        self.trial = [name for name in trial_pile(log) if name not in given]
        self.given = trial_pile(log) | dict(given)
        self.has_answer = False
        self._verdict: design.Verdict | None = None
        self._influences: design.Influences | None = None  # until all have been varied

    def steps(self, rows: Sequence[Mapping[str, str]]) -> Iterator[None]:
        """`rows` has the text of each load case."""
        self._find_the_capacity()
        if cases := _cases(rows):
            yield from self._check_the_foundation(cases)
        else:
            yield from self._check_one_pile()

    def sheet(self) -> "Sheet":
        """Once it `has_answer`, of all that has been worked out so far."""
        from pilelib._app import sheets

        if self._verdict is None:
            sheet, _ = sheets.for_a_log(self.log, self.name, self.given, as_fields)
        else:
            found = self._verdict, self._influences or ()
            sheet = sheets.for_a_design(*found, self.name, self.given, as_fields)
            if self._influences is None:
                sheet.add("", "This sheet was made before the estimates had been varied.")
        sheet.title += f" (trial {', '.join(self.trial)})" * bool(self.trial)
        return sheet

    def _find_the_capacity(self) -> None:
        self.pile = pile = designed_pile(self.given)
        self.how = self.given["installation"], self.given.get("tip", "closed")
        self.curves = curves(pile, self.log, *self.how)
        self.described = answer.described(pile, *self.how, self.trial)
        try:
            self.found = capacity.compare(pile, self.log, *self.how)
        except PileError:  # the curves show which lengths have an answer
            self.drawing.set_pile(pile.length, self.curves, None, {})
            raise
        self._draw({})
        self._show(self._ultimate, "", "", self.found.notes)

    @property
    def _ultimate(self) -> str:
        return f"One pile's least ultimate load is {self.found.least:,.0f} kN"

    def _draw(self, marks: dict[str, float]) -> None:
        squash = self.pile.squash_load
        marks = marks | ({"section": squash} if squash else {})
        self.drawing.set_pile(self.pile.length, self.curves, self.found, marks)

    def _show(self, line: str, status: str, html: str, notes: Sequence[Caution]) -> None:
        """The `status` is empty if there is no verdict."""
        notes = gravest_first(notes)
        line += answer.subject_to(notes) * (status in ("", "passes"))
        verdict = answer.headline(line, status) + answer.paragraphs(self.described) + html
        self.shown = Shown(f"{line}.", verdict, "", answer.cautions(notes))
        self.drawing.mark(notes)

    def _wait(self, what: str) -> None:
        self.shown.status = f"{self._ultimate}. Checking {what}…"
        self.shown.verdict = answer.headline(f"Checking {what}…") + answer.paragraphs(
            self.described
        )

    def _check_one_pile(self) -> Iterator[None]:
        for field in (f for f in (*LAYOUT, LIQUEFIABLE, *MORE_OF_A_DESIGN) if f.name in self.given):
            raise PileError(f"“{field.label}” needs a load case. Add one, or empty that field.")
        asked, found = demand(self.given), self.found
        if asked.load:
            self._draw({"needed": (needed := asked.required * asked.load)})
        if asked.allowed_settlement:
            self._wait("its settlement")
            yield
        with withheld(), gathered(found) as notes:
            warn_of(_working_load.overloaded(found, asked))
            rows = _working_load.checks(self.pile, found, asked)
            if asked.allowed_settlement:
                from pilelib.design import _settles_alone

                rows += _settles_alone.checks(self.pile, self.log, found, asked)
        html = answer.of_one_pile(found, asked, rows)
        if rows:
            status = answer.worst(rows)
            line = f"One pile under {asked.load:,.0f} kN: {answer.in_words(rows)}"
            self._show(line, status, html, notes)
            is_too_weak = _working_load.is_too_weak(found, asked)
            self.shown.change = answer.for_one_pile_to_pass(rows, self.curves, needed, is_too_weak)
        else:
            allowed = _working_load.long_term(found, asked)
            self._show(f"Long-term load: {allowed:,.0f} kN", "", html, notes)
        self.has_answer = True

    def _check_the_foundation(self, cases: list[dict[str, Any]]) -> Iterator[None]:
        self._wait("the foundation")
        yield
        from pilelib import design
        from pilelib._app import foundation
        from pilelib.design import _check, _influence, _trials
        from pilelib.report import _design

        self._show(self._ultimate, "", "", self.found.notes)  # in case of an error
        loads = [design.Case(**case) for case in cases]
        arguments = foundation.arguments(self.given, foundation.laid_out(self.given), loads)
        v = design.check(log=self.log, **arguments)
        summary = " ".join([_design.conclusion(v), *_as_given(v, self.given)])
        small_print = _design.rules(v), f"Outside this check: {_design.OUTSIDE}"
        self._show(
            f"Verdict: {v.status}",
            v.status,
            answer.of_a_foundation(v, summary, small_print),
            v.notes,
        )
        self.shown.change = answer.varying(0, 1)
        self._verdict, self.has_answer = v, True
        yield
        study = _check.Study(v._brief, self.log)
        trials = _trials.trials(study, study.verdict())
        rows: list[design.Influence] = []
        for trial in trials:
            self.shown.change = answer.varying(len(rows), len(trials))
            yield
            rows.append(_influence.tried(trial, v))
        self._influences = _influence.ranked(rows)
        self.shown.change = answer.influences(self._influences)


def _as_given(v: "design.Verdict", given: Given) -> Iterator[str]:
    """Entries that are easily overlooked."""
    is_shaken = any(case.shaking for case in v._brief.cases)
    if "liquefiable" in given and is_shaken:
        depths = ", ".join(given["liquefiable"])
        yield f"It takes your word for the ground that may liquefy: {depths}."
    elif "liquefiable" in given:
        yield "No case has a tick in “Shaking”, so liquefiable= is not used."
    elif any(row.name.endswith("liquefied") and row.status != "passes" for row in v.checks):
        yield "If a study shows which depths will liquefy, give them in liquefiable=."
    if {"load", "factor"} & given.keys():
        yield "The load cases take the place of load= and factor=, which are not used."


def _cases(rows: Sequence[Mapping[str, str]]) -> list[dict[str, Any]]:
    cases = []
    for number, row in enumerate(rows, 1):
        try:
            case = typed(row, CASE)
        except PileError as error:
            raise PileError(f"Load case {number}: {error}") from None
        if case and not {"down", "side", "moment"} & case.keys():
            raise PileError(f"Load case {number} has no load yet. Give one, or remove the case.")
        cases += [{"name": f"case {number}"} | case] * bool(case)
    return cases
