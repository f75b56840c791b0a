"""Answers that the reader can check, and numbers in the prose that the tests can check."""

import json
import math
import os
import re
from collections.abc import Mapping
from html import escape
from typing import Any

from pilelib import PileError
from pilelib._core import check
from pilelib._core.display import digits
from pilelib.teaching._explorer import STATIC
from pilelib.units import TF

_UNIT_SLIPS = {
    1000: "Out by a factor of 1000: check metres against millimetres, and kPa against MPa.",
    100: "Out by a factor of 100: check metres against centimetres, or per cent.",
    TF: "Out by a factor of about 10: check tonnes-force against kN, or cm against mm.",
}
_WORDS = {
    "right": "✓ Right.",
    "wrong": "✗ Not yet. Check each step, or open the solution.",
    "unreadable": "Type a number, such as 12.5 or 1.25e-3, with a decimal point and no unit.",
    "which": "Is that comma a decimal mark? If so, type a point. If not, leave the comma out.",
}
# A comma may stand between thousands, as the book prints it.
_NUMBER = r"[-+]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?"
# Running a cell in JupyterLab unfolds its output. Hide a solution's code until its text is opened.
_KEEP_FOLDED = (
    "<style>.jp-MarkdownCell:has(details.solution:not([open])) + .jp-CodeCell{display:none}</style>"
)


class Answer:
    """A box that checks the reader's number against `value`, to a relative tolerance `within`.

    `slips` maps a hint to the number that its mistake gives. Slips of units and sign are known.

    >>> answer = Answer("Area", math.pi / 4, "m²", {"That used the diameter as a radius.": math.pi})
    >>> answer.check(0.79), answer.check(3.14)
    ('✓ Right.', '✗ That used the diameter as a radius.')
    """

    def __init__(
        self,
        label: str,
        value: Any,
        unit: str,
        slips: Mapping[str, Any] | None = None,
        within: float = 0.02,
    ) -> None:
        self._label, self._within = f"{label} ({unit})", check.positive("within", within)
        right = check.number("value", value)
        # Each reply has its number and its tolerance. A hint names one mistake, so it is given only
        # for a number that is very near to what that mistake gives.
        self._replies = [(right, self._within, _WORDS["right"])]
        for hint, wrong in (slips or {}).items():
            value, near = check.number(hint, wrong), self._within / 4
            for other, tolerance, reply in self._replies:
                if abs(value - other) <= tolerance * abs(other):
                    raise PileError(
                        f"The slip {hint!r} gives {value:g}, which passes as {other:g} ({reply})"
                    )
            self._replies.append((value, near, f"✗ {hint}"))
        for factor, hint in _UNIT_SLIPS.items():
            self._replies += [(right * f, self._within, f"✗ {hint}") for f in (factor, 1 / factor)]
        self._replies.append((-right, self._within, "✗ The size is right. Check the sign."))

    def check(self, given: float | str) -> str:
        """What the reader is told."""
        text = str(given).strip().replace("−", "-")
        if not re.fullmatch(_NUMBER, text) or not math.isfinite(float(text.replace(",", ""))):
            return _WORDS["unreadable"]
        could_be_decimal = text.count(",") == 1 and "." not in text
        if could_be_decimal and self._reply(float(text.replace(",", "."))) == _WORDS["right"]:
            return _WORDS["which"]
        return self._reply(float(text.replace(",", "")))

    def _reply(self, number: float) -> str:
        replies = (
            reply
            for value, tolerance, reply in self._replies
            if abs(number - value) <= tolerance * abs(value)
        )
        return next(replies, _WORDS["wrong"])

    def widget(self) -> Any:
        """The box as ipywidgets controls, for a live kernel."""
        import ipywidgets

        box = ipywidgets.Text(
            description=self._label, continuous_update=False, style={"description_width": "initial"}
        )
        box.layout.width = f"{len(self._label) * 0.55 + 9:.0f}em"
        button, reply = ipywidgets.Button(description="Check"), ipywidgets.HTML()

        def judge(_: object) -> None:
            reply.value = escape(self.check(box.value))

        box.observe(judge, "value")
        button.on_click(judge)
        return ipywidgets.VBox(
            [ipywidgets.HBox([box, button, ipywidgets.HTML(_KEEP_FOLDED)]), reply]
        )

    def __repr__(self) -> str:
        return f"{self._label}: run this cell to check your answer"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        if not os.environ.get(STATIC):
            return {**self.widget()._repr_mimebundle_(), "text/plain": repr(self)}
        data = {"replies": self._replies, "pattern": _NUMBER, **_WORDS}
        html = (
            f'<form class="pl-answer" data-answer="{escape(json.dumps(data))}">'
            f'<label>{escape(self._label)} <input size="9" autocomplete="off"></label> '
            f"<button disabled>Check</button> <small>to {digits(100 * self._within)} %</small>"
            '<div role="status"></div></form>'
        )
        return {"text/plain": repr(self), "text/html": html}


class Quoted:
    """Computed numbers, as the prose above should quote them. A test compares the two.

    >>> Quoted(f"{1 / 3:.2f} m", "half")
    0.33 m
    half
    """

    def __init__(self, *phrases: str) -> None:
        self._phrases = phrases

    def __repr__(self) -> str:
        return "\n".join(self._phrases)

    def _repr_html_(self) -> str:
        return "<span hidden></span>"  # some of them are the answers to exercises
