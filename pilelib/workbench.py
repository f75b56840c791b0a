"""A form that turns a pasted or uploaded load test, or a borehole, into its sheet."""

import base64
import os
from html import escape
from typing import Any

from pilelib._app.fields import FIELDS, GROUPS, OF_ONE_FILE, PILE, Field
from pilelib._app.reply import Reply, respond
from pilelib._app.wording import Choice
from pilelib.teaching._explorer import STATIC

# The site's own form takes the place of this, where it has one.
_INSTEAD = (
    '<!--workbench --><div class="pl-run pl-instead"><p><b>This copy of the book cannot read a '
    "file in the page.</b> In a copy of its source, do one of these:</p><ul>"
    "<li>Run <code>python tasks.py lab</code>, open <i>workbench.ipynb</i>, and choose <i>Run All "
    "Cells</i>.</li><li>Run the commands below.</li><li>Run <code>python tasks.py "
    "site</code>, which builds the book with the form on this page.</li></ul></div>"
)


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

        upload = w.FileUpload(description="Upload a file", layout={"width": "12em"})
        text = w.Textarea(self._example, rows=8, description="Or paste", layout={"width": "95%"})
        controls = {name: _control(field) for name, field in FIELDS.items()}
        groups = [w.VBox([controls[field.name] for field in group]) for group in GROUPS.values()]
        more = w.Accordion(groups, titles=list(GROUPS))
        choices = w.HBox(layout={"flex_flow": "row wrap"})
        button, output = w.Button(description="Read the file", button_style="primary"), w.HTML()

        def run(_: object = None) -> None:
            file = upload.value[0] if upload.value else None
            source, name = (
                (file["content"], file["name"]) if file else (text.value + "\n", "pasted text")
            )
            reply = respond(source, name, {n: str(c.value or "") for n, c in controls.items()})
            output.value, choices.children = _shown(reply), [*map(offer, reply.choices)]

        def enter(name: str, entry: str) -> None:
            controls[name].value = bool(entry) if FIELDS[name].is_tick else entry

        def offer(choice: Choice) -> Any:
            made = w.Button(description=choice.label, layout={"width": "auto"})
            made.on_click(lambda _: enter(choice.field, choice.text))
            made.on_click(run)
            return made

        def change_file(change: Any) -> None:
            for name in OF_ONE_FILE if output.value else ():
                enter(name, "")
            if change["new"]:
                run()

        def forget_file(_: object) -> None:
            upload.value = ()

        button.on_click(run)
        upload.observe(change_file, "value")
        text.observe(forget_file, "value")
        pile = [controls[field.name] for field in PILE]
        return w.VBox([upload, text, *pile, choices, more, button, output])

    def __repr__(self) -> str:
        return "The workbench (run this cell for the form)"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        if os.environ.get(STATIC):
            return {"text/html": _INSTEAD, "text/plain": repr(self)}
        return {**self.widget()._repr_mimebundle_(), "text/plain": repr(self)}


def _control(field: Field) -> Any:
    import ipywidgets as w

    look = {"description": field.label, "style": {"description_width": "11em"}}
    if field.is_tick:
        return w.Checkbox(**look)
    if field.options:
        return w.Dropdown(options=("", *field.options), **look)
    return w.Text(placeholder=field.hint, **look)


def _shown(reply: Reply) -> str:
    parts = [reply.said, reply.understood, reply.picture]
    if reply.sheet:
        parts += [Download("report.html", reply.sheet.html)._repr_html_(), reply.sheet._body]
    return f'<div style="line-height:1.5;max-width:860px">{"".join(parts)}</div>'
