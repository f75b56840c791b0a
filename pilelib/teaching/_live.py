"""An explorer in a live kernel."""

import time
from html import escape
from typing import TYPE_CHECKING, Any, ClassVar

from pilelib import PileError
from pilelib.teaching._case import Settings, ghost_note, locate

if TYPE_CHECKING:
    from pilelib.teaching._explorer import Explorer

_GHOSTS = "<style>@media screen {.pl-ghost {display: inline}}</style>"
_PAUSE = 0.7  # s. A kernel does not hear a drag begin, so a rest as long as this ends one.


class Live:
    """An explorer's widgets. A prediction is in another cell, and finds them by their title."""

    shown: ClassVar[dict[str, "Live"]] = {}
    asked: ClassVar[dict[str, tuple[Settings, Settings | None]]] = {}

    def __init__(self, explorer: "Explorer") -> None:
        import ipywidgets as w

        self._explorer = explorer
        self._state = explorer._checked[explorer._start]
        self._ghost, self._touched, self._setting = self._state, False, False
        self._dragged, self._when = None, 0.0  # the slider that last moved
        self._inputs = [slider._widget() for slider in explorer._sliders.values()]
        axes, self._picture = (
            w.HTML(html, layout={"grid_area": "1 / 1"})
            for html in (explorer._axes, explorer._picture(self._state))
        )
        self._stack = w.GridBox([axes, self._picture], layout={"max_width": "860px"})
        self._stack.add_class("pl-untouched")  # an open prediction hides its curves
        for control in self._inputs:
            control.observe(self._move, "index")
        title = w.HTML(f"<b>{escape(explorer.title)}</b>{_GHOSTS}")
        self.box = w.VBox([title, *self._inputs, self._stack])
        self.shown[explorer.title] = self
        if explorer.title in self.asked:  # the reader chose before running this cell
            self.go_to(*self.asked[explorer.title])

    def _move(self, change: Any) -> None:
        if self._setting:
            return
        if change.owner is not self._dragged or time.monotonic() - self._when > _PAUSE:
            self._ghost = self._state
        self._stack.remove_class("pl-untouched")
        self._touched = True
        self._state = self._explorer._state(control.index for control in self._inputs)
        self._picture.value = self._explorer._picture(self._state, self._ghost)
        self._dragged = change.owner if hasattr(change.owner, "readout") else None  # not a button
        self._when = time.monotonic()

    def go_to(self, case: Settings, before: Settings | None) -> None:
        explorer, note = self._explorer, ""
        try:
            at = locate(explorer._controls, case)
            earlier = locate(explorer._controls, {**case, **before}) if before else None
        except PileError as error:  # the reader has edited the sliders
            note = f"This is not the case that the prediction asked about. {error}"
            self._picture.value = explorer._picture(self._state, None, note)
            return
        state = explorer._state(at)
        ghost = self._state if self._touched else None
        if earlier:
            ghost = explorer._state(earlier)
            note = ghost_note(explorer._controls, at, earlier, state.readouts, ghost.readouts)
        self._setting = True
        for control, i in zip(self._inputs, at, strict=True):
            control.index = i
        self._state, self._dragged, self._setting = state, None, False
        self._picture.value = explorer._picture(state, ghost, note)


def ask(title: str, case: Settings | None, before: Settings | None = None) -> None:
    """Send the live explorer of this title to a case, now and whenever its cell is run.

    With no case, the question is open again, and the last answer must not stay on show.
    """
    if case is None:
        if Live.asked.pop(title, None) is None:
            return
    else:
        Live.asked[title] = case, before
    if title in Live.shown:
        Live.shown[title].go_to(case or {}, before)
