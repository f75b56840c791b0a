"""From a file and all that was typed, to an answer, a sheet or a question."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from html import escape
from typing import TYPE_CHECKING, Any

from pilelib import PileError
from pilelib._app import ground, strata, wording
from pilelib._app.drawing import Drawing
from pilelib._app.fields import FIELDS, LIQUEFIABLE, OF_A_TABLE, OF_A_TEST, OF_THE_FILE, typed
from pilelib._app.given import only, tested_pile
from pilelib._app.model import Model, Shown, trial_pile
from pilelib._core.cautions import withheld
from pilelib._files.tables import NoTableError

if TYPE_CHECKING:
    from pilelib.report import Sheet

_EDITS_LEFT = "This file has changed, so your earlier corrections to it are not applied."
_ANSWERABLE = {*FIELDS, "water_table", "liquefiable"}


class Reply:
    """It starts with what is quick. While there is `more`, each `step` adds to it.

    `source` is None for a log that is all typed. `edits` has those of every log that was opened, by
    its `key`: the text of `OF_ONE_LOG`, and the rows of its "strata" if any was touched.
    """

    def __init__(
        self,
        source: bytes | str | None,
        name: str,
        texts: Mapping[str, str],
        edits: Mapping[str, Any] | None = None,
        cases: Sequence[Mapping[str, str]] = (),
    ) -> None:
        self.kind = "test"  # or "log"
        self.notes: list[str] = []  # how the file was understood
        self.alerts: list[str] = []
        self.choices: list[wording.Choice] = []
        self.asked: list[str] = []  # the fields that the alerts speak of
        self.notice = ""  # which needs no answer
        self.key = ""  # empty until there is a log
        self.strata: list[strata.Row] = []  # as the file has them
        self.used: list[dict[str, strata.Used]] = []  # in the empty cells of the edited ones
        self.hints: dict[str, str] = {}  # and in the empty fields
        self.table = ""  # the edited log, to be saved
        self.drawing: Drawing | None = None
        self._as_a_log = ""  # why it could not be read as one
        self._model: Model | None = None
        self._sheet: Sheet | None = None
        self._steps = self._all_steps(source, name, texts, edits or {}, cases)
        self.step()

    def step(self) -> None:
        with withheld() as cautions:
            try:
                self.more = next(self._steps, "done") is None
            except PileError as error:
                self.more = False
                self._alert(error)
        if self.kind == "test" or (self.alerts and not self.shown.verdict):
            for caution in cautions:  # a wrong unit may be the cause of an error
                self._alert(caution)

    def finish(self) -> "Reply":
        while self.more:
            self.step()
        return self

    @property
    def shown(self) -> Shown:
        return self._model.shown if self._model else Shown()

    @property
    def has_sheet(self) -> bool:
        return bool(self._sheet or (self._model and self._model.has_answer))

    @property
    def sheet(self) -> "Sheet | None":
        with withheld():  # its cautions are shown already
            return self._model.sheet() if self._model and self.has_sheet else self._sheet

    @property
    def said(self) -> str:
        return "".join(
            f'<p role="alert"><b>{escape(text)}</b></p>'
            for text in (*self.alerts, self.notice)
            if text
        )

    @property
    def understood(self) -> str:
        return "".join(f"<div>{escape(wording.as_fields(note))}</div>" for note in self.notes)

    def _alert(self, message: object) -> None:
        choices = [c for c in wording.choices(message) if c.field in _ANSWERABLE]
        text = wording.as_fields(str(message))
        if holes := [choice for choice in choices if choice.field == "hole"]:
            text = f"The file has {len(holes)} holes. Choose one."  # the buttons say the rest
        if text not in self.alerts:
            self.alerts.append(text)
            self.choices += choices
            self.asked += [name for name in wording.named(str(message)) if name in _ANSWERABLE]

    def _all_steps(
        self,
        source: bytes | str | None,
        name: str,
        texts: Mapping[str, str],
        edits: Mapping[str, Any],
        cases: Sequence[Mapping[str, str]],
    ) -> Iterator[None]:
        options = typed(texts, (field for field in OF_THE_FILE if field.only != "test"))
        file = ground.File(source, name, **only(("hole", *OF_A_TABLE), options))
        if source is None or self._is_a_log(file, options.get("contents")):
            self.kind = "log"
            yield from self._of_a_log(file, texts, edits, cases)
        else:
            try:
                self._of_a_test(source, name, texts)
            except NoTableError as error:
                if not self._as_a_log:
                    raise
                self._alert(f"As a borehole: {self._as_a_log}")
                raise PileError(f"As a load test: {error}") from None

    def _is_a_log(self, file: ground.File, contents: str | None) -> bool:
        """A log's headers are unmistakable, so a file without them is tried as a load test."""
        if contents == "load test":
            return False
        try:
            ground.as_read(file)
        except NoTableError as error:
            self._as_a_log = str(error)
            return contents is not None
        except PileError:  # it will be raised again, as a question about the log
            return True
        return True

    def _of_a_test(self, source: bytes | str, name: str, texts: Mapping[str, str]) -> None:
        from pilelib import loadtest
        from pilelib._app import sheets
        from pilelib.loadtest._test import plain_notes

        given = typed(texts, (field for field in FIELDS.values() if field.only != "log"))
        test = loadtest.read(source, **only(OF_A_TEST, given))
        self.notes = [f"Read from {name}, as a load test.", *plain_notes(test)]
        sheet, _ = sheets.for_a_test(test, tested_pile(given), name, given, wording.as_fields)
        # The reader was given only the file's contents.
        sheet._origins = tuple(origin._replace(name=name) for origin in sheet._origins)
        self._sheet = sheet

    def _of_a_log(
        self,
        file: ground.File,
        texts: Mapping[str, str],
        edits: Mapping[str, Any],
        cases: Sequence[Mapping[str, str]],
    ) -> Iterator[None]:
        read, question = ground.as_read(file)
        self.key, self.strata = ground.key(file), strata.as_rows(read) if read else [{}]
        water = "or dry" if read is None or question else ground.water_in_words(read)
        if ground.has_left_edits(self.key, edits):
            self.notice = _EDITS_LEFT
        self.hints = {"water_table": water, "name": read.name if read else ""}
        if file.hole:
            self.choices.append(wording.Choice("Choose another hole", "hole", ""))
        log, question, self.used, self.table = ground.as_edited(
            file, json.dumps(edits.get(self.key, {}))
        )
        self.notes = [f"Read from {file.name}, as a borehole."] * bool(read) + [*log.remarks]
        self.hints |= {name: f"{value}*" for name, value in trial_pile(log).items()}
        self.drawing = Drawing(log, has_water=not question)
        if question:
            raise PileError(question)
        given = typed(texts, (field for field in FIELDS.values() if field.only != "test"))
        given |= typed(edits.get(self.key, {}), [LIQUEFIABLE])
        self._model = Model(log, file.name if read else "a typed log", given, self.drawing)
        yield from self._model.steps(cases)


@lru_cache(maxsize=1)
def _reply(source: bytes | None, name: str, entries: str) -> Reply:
    return Reply(source, name, **json.loads(entries))


def respond_in_json(source: bytes | None, name: str, entries: str, task: str) -> str:
    """For the site's worker. The `task` is to "look", to take a "step", or to make the "sheet"."""
    reply = _reply(source, name, entries)
    if reply.more and task != "look" and not (task == "sheet" and reply.has_sheet):
        reply.step()
    plain = "kind", "said", "alerts", "asked", "understood", "key", "strata", "hints", "table"
    parts = {name: getattr(reply, name) for name in (*plain, "more", "has_sheet")}
    parts["choices"] = [choice._asdict() for choice in reply.choices]
    parts["used"] = [{name: [str(u), u.source] for name, u in row.items()} for row in reply.used]
    sheet = reply.sheet if task == "sheet" or reply.kind == "test" else None
    parts |= {"picture": str(reply.drawing or ""), "sheet": sheet and sheet.html}
    return json.dumps(parts | vars(reply.shown))
