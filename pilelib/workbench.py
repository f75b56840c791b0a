"""The notebook's form: a load test or a borehole in, and an answer and its sheet out."""

import os
from typing import Any

from pilelib._app.answer import link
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
        return link(self._name, self._text, "text/html")


class Workbench:
    """The form, with `example` in its text box. It needs a live kernel.

    >>> Workbench()
    The workbench (run this cell for the form)
    """

    def __init__(self, example: str = "") -> None:
        self._example = example

    def widget(self) -> Any:
        """The form as ipywidgets controls."""
        from pilelib._app.widgets import Form

        return Form(self._example).box

    def __repr__(self) -> str:
        return "The workbench (run this cell for the form)"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        if os.environ.get(STATIC):
            return {"text/html": _INSTEAD, "text/plain": repr(self)}
        return {**self.widget()._repr_mimebundle_(), "text/plain": repr(self)}
