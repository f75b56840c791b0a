"""From a file and the text in the fields, to a sheet or a question."""

import json
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from pilelib import _wording as wording
from pilelib import borehole, loadtest
from pilelib._form.fields import FIELDS, typed
from pilelib.errors import PileError, PileWarning
from pilelib.loadtest._file.read import OPTIONS
from pilelib.loadtest._test import plain_notes
from pilelib.pile import Pile
from pilelib.report import Sheet, TitleBlock, _capacity, _load_test
from pilelib.report._demand import Demand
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
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PileWarning)
        try:
            given = typed(texts)
            if log := _borehole(source, given):
                reply.notes = [f"Read from {name}, as a borehole.", *log.remarks]
                reply.picture = plot_log(log)._repr_html_()
                reply.sheet, reply.picture = _for_a_log(log, name, given), ""
            else:
                test = loadtest.read(source, **_only(OPTIONS, given))
                reply.notes = [f"Read from {name}, as a load test.", *plain_notes(test)]
                reply.sheet = _for_a_test(test, name, given)
            # The readers were given only the file's contents.
            reply.sheet._origins = tuple(o._replace(name=name) for o in reply.sheet._origins)
        except PileError as error:
            reply.alert(error)
            return reply
    for warning in caught:
        if issubclass(warning.category, PileWarning):
            reply.alert(warning.message)
    return reply


def respond_in_json(data: bytes, name: str, texts: str) -> str:
    """For the site's worker."""
    reply = respond(data, name, json.loads(texts))
    parts = {key: getattr(reply, key) for key in ("said", "understood", "picture", "asked")}
    sheet = reply.sheet and reply.sheet.html
    return json.dumps({**parts, "choices": [c._asdict() for c in reply.choices], "sheet": sheet})


def _only(names: tuple[str, ...], given: dict[str, Any]) -> dict[str, Any]:
    return {name: given[name] for name in names if name in given}


def _borehole(source: Any, given: dict[str, Any]) -> borehole.Borehole | None:
    """A log's headers are unmistakable, so a file without them is tried as a load test."""
    if given.get("contents") == "load test":
        return None
    try:
        return borehole.read(source, **_only(_OF_A_LOG, given))
    except PileError as error:
        if "contents" not in given and str(error).startswith("Found no borehole log"):
            return None
        raise


def _for_a_test(test: loadtest.LoadTest, name: str, given: dict[str, Any]) -> Sheet:
    pile = None
    if _only(("diameter", "length", "EA"), given):
        shape: Any = "square" if given.get("square") else "circle"
        pile = Pile(*_sizes(given), EA=given.get("EA"), shape=shape)
    start, end = given.get("from_load"), given.get("to_load")
    found = loadtest.criteria(test, pile, from_load=start, to_load=end)
    sheet, demand = _start(f"Static load test: {name}", given)
    return _load_test.compose(sheet, test, pile, found, (start, end), demand, wording.as_fields)


def _for_a_log(log: borehole.Borehole, name: str, given: dict[str, Any]) -> Sheet:
    diameter, length = _sizes(given)
    if "installation" not in given:
        raise PileError("How is the pile made? Give installation='driven' or installation='bored'.")
    section = _only(("installation", "wall", "tip", "square", "yield_stress", "EA"), given)
    pile = _capacity.described(diameter, length, **section)
    sheet, demand = _start(f"Capacity of one pile: {name}", given)
    how = given["installation"], given.get("tip", "closed")
    _capacity.compose(sheet, pile, log, *how, demand, wording.as_fields)
    return sheet


def _start(title: str, given: dict[str, Any]) -> tuple[Sheet, Demand]:
    demand = Demand.in_mm(*map(given.get, ("load", "allowed_settlement", "factor")))
    return Sheet(title, TitleBlock(**_only(wording.BLOCK, given))), demand


def _sizes(given: dict[str, Any]) -> tuple[float, float]:
    if "diameter" not in given or "length" not in given:
        raise PileError("What size is the pile? Give diameter= and length=, in m.")
    return given["diameter"], given["length"]
