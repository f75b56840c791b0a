"""A form that turns a pasted or uploaded load test into its report."""

import base64
import os
import warnings
from contextlib import suppress
from html import escape
from typing import Any

from pilelib import loadtest
from pilelib._wording import LABELS, as_fields
from pilelib.errors import PileError, PileWarning
from pilelib.loadtest._file.read import OPTIONS, zero_from_text
from pilelib.loadtest._test import plain_notes
from pilelib.pile import Pile
from pilelib.report import _load_test
from pilelib.teaching._explorer import STATIC


class Download:
    """A link that saves `text` as the HTML file `name`, in a notebook or on the site.

    >>> Download("sheet.html", "<p>Hello</p>")
    Download sheet.html
    """

    def __init__(self, name: str, text: str) -> None:
        self._name, self._text = name, text

    def __repr__(self) -> str:
        return f"Download {self._name}"

    def _repr_html_(self) -> str:
        data = base64.b64encode(self._text.encode("utf-8", "replace")).decode()
        return (
            f'<a download="{escape(self._name)}" href="data:text/html;base64,{data}" '
            f'style="text-decoration:underline;font-weight:bold">{escape(repr(self))}</a>'
        )


class Workbench:
    """The form, with `example` in its text box. It needs a live kernel.

    >>> Workbench()
    The workbench (run this cell for the form)
    """

    def __init__(self, example: str = "") -> None:
        self._example = example

    def widget(self) -> Any:
        """The form as ipywidgets controls."""
        import ipywidgets as w

        def box(label: str, hint: str = "optional") -> Any:
            return w.Text(description=label, placeholder=hint, style={"description_width": "10em"})

        upload = w.FileUpload(description="Upload a file", layout={"width": "12em"})
        text = w.Textarea(self._example, rows=8, description="Or paste", layout={"width": "95%"})
        pile = [box("Diameter (m)"), box("Length (m)"), box("EA (kN)")]
        square = w.Checkbox(description="The pile is square")
        for_file = {n: box(LABELS[n], "from the file") for n in OPTIONS if n != "fill_loads"}
        fill = w.Checkbox(description=LABELS["fill_loads"])
        for_lines = {name: box(LABELS[name], "kN") for name in ("from_load", "to_load")}
        options = for_file | for_lines
        more = w.Accordion(
            [w.VBox([*for_file.values(), fill]), w.VBox([*for_lines.values()])],
            titles=["If the file is not understood", "The readings that fitted lines use"],
        )
        button, output = w.Button(description="Read the test", button_style="primary"), w.HTML()

        def run(_: object) -> None:
            file = upload.value[0] if upload.value else None
            source, name = (
                (file["content"], file["name"]) if file else (text.value + "\n", "pasted text")
            )
            given = {
                key: field.value.strip() for key, field in options.items() if field.value.strip()
            }
            given["fill_loads"] = fill.value
            output.value = _respond(source, name, [b.value for b in pile], square.value, given)

        def forget_file(_: object) -> None:
            upload.value = ()

        button.on_click(run)
        upload.observe(lambda change: run(None) if change["new"] else None, "value")
        text.observe(forget_file, "value")
        return w.VBox([upload, text, *pile, square, more, button, output])

    def __repr__(self) -> str:
        return "The workbench (run this cell for the form)"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        live = {} if os.environ.get(STATIC) else self.widget()._repr_mimebundle_()
        return {**live, "text/plain": repr(self)}


def _pile(sizes: list[str], square: bool) -> Pile | None:
    if not "".join(sizes).strip():
        return None
    try:
        EA = float(sizes[2]) if sizes[2].strip() else None
        diameter, length = float(sizes[0]), float(sizes[1])
    except ValueError:
        raise PileError(
            "Give the pile's diameter and length as plain numbers, such as 0.4."
        ) from None
    return Pile(diameter, length, EA=EA, shape="square" if square else "circle")


def _typed(given: dict[str, Any]) -> dict[str, Any]:
    """From the text in each field to the argument of that name."""
    typed = dict(given)
    for name, text in given.items():
        parts = [part.strip() for part in str(text).strip("[]").split(",")]
        if name in ("load_column", "settlement_column", "skip_rows"):
            typed[name] = [int(part) if part.isdecimal() else part for part in parts]
        elif name == "zero":
            typed[name] = zero_from_text(parts)
        elif name == "table" and text.isdecimal():
            typed[name] = int(text)
        elif name in ("from_load", "to_load"):
            with suppress(ValueError):  # the library will name the fault
                typed[name] = float(text)
    return typed


def _respond(source: Any, name: str, sizes: list[str], square: bool, given: dict[str, Any]) -> str:
    def alert(message: object) -> str:
        return f'<p role="alert"><b>{escape(as_fields(str(message)))}</b></p>'

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PileWarning)
        try:
            options = _typed(given)
            start, end = options.pop("from_load", None), options.pop("to_load", None)
            pile, test = _pile(sizes, square), loadtest.read(source, **options)
            found = loadtest.criteria(test, pile, from_load=start, to_load=end)
            title = f"Static load test: {name}"
            sheet = _load_test.compose(title, test, pile, found, (start, end), as_fields)
        except PileError as error:
            return alert(error)
    said = [f"Read from {name}.", *map(as_fields, plain_notes(test)), _load_test.summary(test)]
    parts = [
        *dict.fromkeys(alert(warning.message) for warning in caught),
        *(f"<div>{escape(note)}</div>" for note in said),
        Download("report.html", sheet.html)._repr_html_(),
        "" if test.kind == "lateral" else _load_test.as_table(found, as_fields)._repr_html_(),
        _load_test.readings(test)._repr_html_(),
    ]
    return f'<div style="line-height:1.5">{"".join(parts)}</div>'
