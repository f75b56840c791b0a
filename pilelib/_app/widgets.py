"""The form as ipywidgets. It asks what the site's form asks, and shows the same `Reply`."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import ipywidgets as w

from pilelib._app import fields, strata
from pilelib._app.answer import link
from pilelib._app.fields import Field
from pilelib._app.ground import TYPED
from pilelib._app.reply import Reply
from pilelib._app.wording import Choice

_STALE = "<p>Press “Work it out” to use the change.</p>"
_OF_STRATA = (
    "Once a log has been worked out, choose a stratum and type over what you know better. "
    "A star marks an estimate."
)
_OF_CASES = (
    "Each case gives unfactored totals on the cap. The side load and the moment act along x."
)


class Controls:
    """A control for each field. `on_change` hears of the reader's changes, and not of `enter`'s."""

    def __init__(self, each: Iterable[Field], on_change: Callable[[], None]) -> None:
        self.by_name = {field.name: _control(field) for field in each}
        self._is_ours = False
        for control in self.by_name.values():
            control.observe(lambda _: None if self._is_ours else on_change(), "value")

    def of(self, some: Iterable[Field]) -> list[Any]:
        return [self.by_name[field.name] for field in some]

    @property
    def texts(self) -> dict[str, str]:
        return {name: str(control.value or "") for name, control in self.by_name.items()}

    def enter(self, texts: Mapping[str, str]) -> None:
        self._is_ours = True
        for name, text in texts.items():
            if control := self.by_name.get(name):
                control.value = bool(text) if isinstance(control, w.Checkbox) else text
        self._is_ours = False

    def hint(self, hints: Mapping[str, object]) -> None:
        for name in hints.keys() & self.by_name.keys():
            if isinstance(control := self.by_name[name], w.Text):
                control.placeholder = str(hints[name])


class Rows:
    """A table that is edited one row at a time, since a widget for every cell would be slow."""

    def __init__(self, what: str, columns: list[Field], on_change: Callable[[], None]) -> None:
        self.rows: list[dict[str, str]] = []
        self.used: list[dict[str, strata.Used]] = []
        self._columns, self._on_change = columns, on_change
        self._controls = Controls(columns, self._take)
        self._chosen = w.Dropdown(
            description=what.capitalize(), style={"description_width": "13em"}
        )
        self._chosen.observe(self._show, "index")
        self._hints = {field.name: field.hint for field in columns}
        add, remove = (_button(f"{verb} a {what}") for verb in ("Add", "Remove"))
        add.on_click(self._add)
        remove.on_click(self._remove)
        self.box = w.VBox([self._chosen, *self._controls.of(columns), w.HBox([add, remove])])

    def fill(self, rows: Iterable[Mapping[str, str]], index: int = 0) -> None:
        self.rows = [dict(row) for row in rows]
        self._chosen.options = [
            f"{i}: " + " ".join(row.get(field.name, "") for field in self._columns[:2])
            for i, row in enumerate(self.rows, 1)
        ]
        self._chosen.index = min(index, len(self.rows) - 1) if self.rows else None
        self._show()

    @property
    def index(self) -> int:
        return int(self._chosen.index or 0)

    def _show(self, _: object = None) -> None:
        row = self.rows[self.index] if self.rows else {}
        self._controls.enter(dict.fromkeys(self._hints, "") | row)
        self._controls.hint(
            self._hints | (self.used[self.index] if self.index < len(self.used) else {})
        )

    def _take(self) -> None:
        if self.rows:
            self.rows[self.index] |= self._controls.texts
        else:
            self.fill([self._controls.texts])
        self._on_change()

    def _add(self, _: object) -> None:
        below = self.index + bool(self.rows)
        self._rearrange([*self.rows[:below], {}, *self.rows[below:]], below)

    def _remove(self, _: object) -> None:
        self._rearrange(self.rows[: self.index] + self.rows[self.index + 1 :], self.index)

    def _rearrange(self, rows: list[dict[str, str]], index: int) -> None:
        self.used = []
        self.fill(rows, index)
        self._on_change()


class Form:
    def __init__(self, example: str) -> None:
        self.upload = w.FileUpload(description="Upload a file", layout={"width": "12em"})
        hint = "Or leave this empty, and type the strata below."
        self.text = w.Textarea(
            example, rows=8, description="Or paste", placeholder=hint, layout={"width": "95%"}
        )
        self.controls = Controls(fields.FIELDS.values(), self._mark_stale)
        self.of_the_log = Controls(fields.OF_ONE_LOG, self._keep_the_edits)
        self.strata = Rows("stratum", strata.COLUMNS, self._keep_the_strata)
        self.cases = Rows("load case", fields.CASE, self._mark_stale)
        self.edits: dict[str, dict[str, Any]] = {}
        self.key, self._has_run = "", False  # no key, until a log has been read
        self.choices, self.output = w.HBox(layout={"flex_flow": "row wrap"}), w.HTML()
        button = w.Button(description="Work it out", button_style="primary")
        button.on_click(self.run)
        self.upload.observe(self._change_file, "value")
        self.text.observe(self._forget_file, "value")
        parts = {
            "The strata and the water": [
                *self.of_the_log.of(fields.OF_ONE_LOG),
                w.HTML(_OF_STRATA),
                self.strata.box,
            ],
            "A layout and load cases": [
                *self.controls.of(fields.LAYOUT),
                w.HTML(_OF_CASES),
                self.cases.box,
            ],
            "More about the foundation": self.controls.of(fields.MORE_OF_A_DESIGN),
        } | {title: self.controls.of(group) for title, group in fields.GROUPS.items()}
        more = w.Accordion([*map(w.VBox, parts.values())], titles=list(parts))
        pile = self.controls.of(fields.PILE + fields.WORKING_LOAD)
        self._offer_the_strata()
        self.box = w.VBox([self.upload, self.text, *pile, self.choices, more, button, self.output])

    def run(self, _: object = None) -> None:
        source: bytes | str | None = self.text.value + "\n" if self.text.value.strip() else None
        name = "pasted text"
        if self.upload.value:
            source, name = bytes(self.upload.value[0]["content"]), self.upload.value[0]["name"]
        given = source, name, self.controls.texts, self.edits, self.cases.rows
        reply, self._has_run = Reply(*given), True
        if reply.key and "" in self.edits:  # what was typed before this log had been read
            early = {name: text for name, text in self.edits.pop("").items() if text}
            self.edits.setdefault(reply.key, {}).update(early)
            reply = Reply(*given)
        if reply.key:
            self._open(reply)
        while reply.more:
            self.output.value = _shown(reply)
            reply.step()
        self.output.value = _shown(reply)
        self.choices.children = [*map(self._offer, reply.choices)]

    def _open(self, reply: Reply) -> None:
        edits, index = self.edits.get(reply.key, {}), self.strata.index * (reply.key == self.key)
        self.key, self.strata.used = reply.key, reply.used
        self.strata.fill(edits.get("strata", reply.strata), index)
        self.of_the_log.enter({name: edits.get(name, "") for name in self.of_the_log.by_name})
        self.of_the_log.hint(reply.hints)
        self._offer_the_strata()

    def _offer(self, choice: Choice) -> Any:
        def accept(_: object) -> None:
            for controls in (self.controls, self.of_the_log):
                controls.enter({choice.field: choice.text})
            self._keep_the_edits()
            self.run()

        made = _button(choice.label)
        made.on_click(accept)
        return made

    def _keep_the_edits(self) -> None:
        self.edits.setdefault(self.key, {}).update(self.of_the_log.texts)
        self._mark_stale()

    def _keep_the_strata(self) -> None:
        self.edits.setdefault(self.key or TYPED, {})["strata"] = self.strata.rows
        self._mark_stale()

    def _mark_stale(self) -> None:
        self.output.value = self.output.value and _STALE

    def _offer_the_strata(self) -> None:
        """A file's strata cannot be corrected until they have been read."""
        is_unread = not self.key and (self.text.value.strip() or self.upload.value)
        self.strata.box.layout.display = "none" if is_unread else None

    def _leave_the_file(self) -> None:
        """What was said of one file must not be taken as true of the next."""
        if self._has_run:
            self.controls.enter(dict.fromkeys(fields.OF_ONE_FILE, ""))
            self.of_the_log.enter(dict.fromkeys(self.of_the_log.by_name, ""))
            self.strata.used = []
            self.strata.fill(self.edits.get(TYPED, {}).get("strata", []))
            self.key, self._has_run, self.choices.children = "", False, ()
        self._offer_the_strata()
        self._mark_stale()

    def _change_file(self, change: Any) -> None:
        self._leave_the_file()
        if change["new"]:
            self.run()

    def _forget_file(self, _: object) -> None:
        self.upload.value = ()
        self._leave_the_file()


def _button(label: str) -> Any:
    return w.Button(description=label, layout={"width": "auto"})


def _control(field: Field) -> Any:
    look = {"description": field.label, "style": {"description_width": "13em"}}
    look["layout"] = {"width": "28em", "max_width": "98%"}
    if field.is_tick:
        return w.Checkbox(**look)
    if field.options:
        return w.Dropdown(options=("", *field.options), **look)
    return w.Text(placeholder=field.hint, **look)


def _shown(reply: Reply) -> str:
    shown = reply.shown
    parts = [reply.said, shown.verdict, str(reply.drawing or ""), shown.change, shown.cautions]
    parts.append(reply.understood)
    if reply.table:
        parts.append(f"<p>{link('log.csv', chr(0xFEFF) + reply.table, 'text/csv')}</p>")
    if not reply.more and (sheet := reply.sheet):
        parts += [
            link("report.html", sheet.html, "text/html"),
            sheet._body * (reply.kind == "test"),
        ]
    return f'<div style="line-height:1.5;max-width:860px">{"".join(parts)}</div>'
