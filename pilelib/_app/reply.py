"""From a file and the text in the fields, to a sheet or a question."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from pilelib import PileError, borehole, loadtest
from pilelib._app import sheets, wording
from pilelib._app.fields import FIELDS, OF_A_TEST, typed
from pilelib._app.sheets import only
from pilelib._core.cautions import heard
from pilelib._files.tables import NoTableError
from pilelib.loadtest._test import plain_notes
from pilelib.report import Sheet
from pilelib.teaching import plot_log

_OF_A_LOG = ("hole", "water_table", "soils", "sheet", "decimal", "encoding")


@dataclass
class Reply:
    notes: list[str] = field(default_factory=list)  # how the file was understood
    alerts: list[str] = field(default_factory=list)
    choices: list[wording.Choice] = field(default_factory=list)
    asked: list[str] = field(default_factory=list)  # the fields that the alerts speak of
    picture: str = ""  # what can be shown before the question is answered
    sheet: Sheet | None = None

    def alert(self, message: object) -> None:
        if (text := wording.as_fields(str(message))) not in self.alerts:
            self.alerts.append(text)
            self.choices += [c for c in wording.choices(message) if c.field in FIELDS]
            self.asked += [name for name in wording.named(str(message)) if name in FIELDS]

    @property
    def said(self) -> str:
        return "".join(f'<p role="alert"><b>{escape(text)}</b></p>' for text in self.alerts)

    @property
    def understood(self) -> str:
        return "".join(f"<div>{escape(wording.as_fields(note))}</div>" for note in self.notes)


def respond(source: Any, name: str, texts: Mapping[str, str]) -> Reply:
    reply = Reply()
    errors = []
    with heard() as cautions:
        try:
            given = typed(texts)
            if log := _borehole(source, given):
                reply.notes = [f"Read from {name}, as a borehole.", *log.remarks]
                reply.picture = plot_log(log)._repr_html_()
                reply.sheet, _ = sheets.for_a_log(log, name, given, wording.as_fields)
                reply.picture = ""
            else:
                test = loadtest.read(source, **only(OF_A_TEST, given))
                reply.notes = [f"Read from {name}, as a load test.", *plain_notes(test)]
                pile = sheets.tested_pile(given)
                reply.sheet, _ = sheets.for_a_test(test, pile, name, given, wording.as_fields)
            # The readers were given only the file's contents.
            reply.sheet._origins = tuple(o._replace(name=name) for o in reply.sheet._origins)
        except PileError as error:
            errors.append(error)
    for message in [*errors, *cautions]:  # a wrong unit may be the cause of an error
        reply.alert(message)
    return reply


def respond_in_json(data: bytes, name: str, texts: str) -> str:
    """For the site's worker."""
    reply = respond(data, name, json.loads(texts))
    parts = {key: getattr(reply, key) for key in ("said", "understood", "picture", "asked")}
    sheet = reply.sheet and reply.sheet.html
    return json.dumps({**parts, "choices": [c._asdict() for c in reply.choices], "sheet": sheet})


def _borehole(source: Any, given: dict[str, Any]) -> borehole.Borehole | None:
    """A log's headers are unmistakable, so a file without them is tried as a load test."""
    if given.get("contents") == "load test":
        return None
    try:
        return borehole.read(source, **only(_OF_A_LOG, given))
    except NoTableError:
        if "contents" in given:
            raise
        return None
