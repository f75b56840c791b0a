"""A question that the reader answers before the book does."""

import json
import os
from html import escape
from typing import Any

from pilelib import PileError
from pilelib._core import check
from pilelib.teaching._case import Settings
from pilelib.teaching._explorer import STATIC
from pilelib.teaching._live import ask

# A widget cannot reach another cell in JupyterLab, but a style can. The first rule hides the
# explorer's curves, and the second unfolds the explanation in one of the next two cells.
_IN_LAB = """<style>
.jp-CodeCell:has(.pl-undecided) + .jp-CodeCell .pl-untouched
  :is(.pl-curve, .pl-ghost, .pl-readouts, .pl-before) {visibility: hidden}
:is(.jp-CodeCell:has(.pl-decided), .jp-CodeCell:has(.pl-decided) + .jp-CodeCell)
  + .jp-MarkdownCell details.notice::details-content {content-visibility: visible}
</style>"""


class Predict:
    """Buttons for the `choices`, of which number `right` is true, counted from 1.

    Until the reader chooses, skips or moves a control, the explorer in the next cell shows no
    curves, and the `<details class="notice">` after that stays folded.

    On a choice or a skip, the `explorer` of that title goes to the `case` that was asked about:
    a value for each control, by its name. Controls that are left out go to their start. If the
    question is about a change, `before` has the values that differed, and is drawn as a ghost.

    >>> question = Predict("It halves", "It doubles", right=2)
    >>> question.check("It halves")
    '✗ Not so. The answer is “It doubles”.'
    """

    def __init__(
        self,
        *choices: str,
        right: int,
        explorer: str = "",
        case: Settings | None = None,
        before: Settings | None = None,
    ) -> None:
        if len(set(choices)) < max(len(choices), 2) or right not in range(1, len(choices) + 1):
            raise PileError(
                f"The choices are {choices} and right is {right!r}; there must be two different "
                "choices or more, and right must count to one of them from 1."
            )
        if not explorer and (case or before):
            raise PileError("A case needs the title of its explorer; give explorer=.")
        self._explorer, self._case, self._before = explorer, dict(case or {}), dict(before or {})
        self._choices, self._right = choices, choices[right - 1]

    def check(self, choice: str) -> str:
        """What the reader is told."""
        check.choice("choice", choice, self._choices)
        return "✓ Right." if choice == self._right else f"✗ Not so. The answer is “{self._right}”."

    def widget(self) -> Any:
        """The question as ipywidgets controls, for a live kernel."""
        import ipywidgets as w

        buttons = [w.Button(description=c, layout={"width": "auto"}) for c in self._choices]
        skip = w.Button(description="Skip", layout={"width": "auto"})
        reply = w.HTML("Choose, and the curves and the explanation will appear.")
        row = w.HBox([*buttons, skip, w.HTML(_IN_LAB)], layout={"flex_flow": "row wrap"})
        box = w.VBox([row, reply]).add_class("pl-undecided")
        ask(self._explorer, None)

        def commit(chosen: Any) -> None:
            for button in (*buttons, skip):
                button.disabled = True
            chosen.button_style = "primary"
            reply.value = "" if chosen is skip else escape(self.check(chosen.description))
            if self._explorer:
                ask(self._explorer, self._case, self._before)
            box.remove_class("pl-undecided").add_class("pl-decided")

        for button in (*buttons, skip):
            button.on_click(commit)
        return box

    def __repr__(self) -> str:
        return f"{' / '.join(self._choices)}: run this cell to choose"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        if not os.environ.get(STATIC):
            return {**self.widget()._repr_mimebundle_(), "text/plain": repr(self)}
        replies = escape(json.dumps([self.check(choice) for choice in self._choices]))
        buttons = " ".join(f"<button disabled>{escape(c)}</button>" for c in self._choices)
        case = ""
        if self._explorer:  # in the form that a phrase has
            case = f' data-explorer="{escape(self._explorer)}"' + "".join(
                f' data-{kind}="{escape("; ".join(f"{k}={v}" for k, v in settings.items()))}"'
                for kind, settings in (("set", self._case), ("before", self._before))
            )
        html = (
            f'<div class="pl-predict" data-replies="{replies}"{case}>'
            f'<div role="toolbar" aria-label="Your prediction">{buttons} '
            '<button disabled class="pl-skip">Skip</button></div><div role="status"></div></div>'
        )
        return {"text/plain": repr(self), "text/html": html}
