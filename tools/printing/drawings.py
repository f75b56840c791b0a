"""The insides of figures and formulas, which are most of the book and decide none of its layout.

They are held aside while the pages are rearranged, and while a draft finds the page numbers.
"""

import re
import sys
from collections.abc import Callable, Iterable
from html import escape, unescape
from typing import Any

from bs4 import Comment
from held import MARK, Held
from pages import SITE
from playwright.sync_api import Page

_CURVE = re.compile(r'(<path class="pl-curve"[^>]*? d=")[^"]*')
_TEX = re.compile(r'(<span class="(?:pl-piece|math[^"]*)">)\\\((.*?)\\\)(?=</span>)', re.DOTALL)
_SETTINGS = """MathJax = {
  startup: {typeset: false}, svg: {fontCache: "none"},
  options: {enableMenu: false, enableAssistiveMml: false},
}; 0"""
_TYPESET = """async (formulas) => {
  await MathJax.startup.promise;
  return formulas.map((tex) => MathJax.tex2svg(tex, {display: false}).firstChild.outerHTML);
}"""


class Drawings(Held):
    def restore(self, text: str) -> str:
        """A drawing has one label for a screen reader. To tag each of its strokes is slow."""
        return MARK.sub(lambda n: f'<g aria-hidden="true">{self._insides[int(n[1])]}</g>', text)

    def reword(self, element: Any, change: Callable[[str], str]) -> None:
        """Change the words on each drawing in the element."""
        for i in (int(n) for svg in element.find_all("svg") for n in MARK.findall(str(svg))):
            words = r"[^<>]+(?=</(?:text|tspan)>)"
            self._insides[i] = re.sub(f"(?<=>){words}", lambda w: change(w[0]), self._insides[i])

    def redraw(self, element: Any, paths: Iterable[str]) -> None:
        """Give an explorer's moving curves these paths. A copy of it keeps its own."""
        remaining = iter(paths)
        for held in element.find_all(string=lambda text: isinstance(text, Comment)):
            inside = self._insides[int(held.removeprefix("drawing "))]
            held.replace_with(Comment(f"drawing {len(self._insides)}"))
            self._insides.append(_CURVE.sub(lambda found: found[1] + next(remaining), inside))

    def typeset(self, text: str, page: Page) -> str:
        """The same HTML with its TeX as drawings. Each formula is set once, however often used."""
        formulas = sorted({found[2] for found in _TEX.finditer(text)})
        page.evaluate(_SETTINGS)
        page.add_script_tag(path=SITE / "_static" / "tex-svg-full.js")
        drawn = {}
        svgs = page.evaluate(_TYPESET, [unescape(tex) for tex in formulas])
        for tex, svg in zip(formulas, svgs, strict=True):
            if "data-mjx-error" in svg or 'fill="red"' in svg:
                sys.exit(f"This could not be typeset: {unescape(tex)}")
            spoken = escape(unescape(tex).removeprefix("\\displaystyle "))
            svg = svg.replace("<svg", f'<svg aria-label="{spoken}"', 1)
            drawn[tex] = f"<mjx-container>{self.hold(svg)}</mjx-container>"
        return _TEX.sub(lambda found: found[1] + drawn[found[2]], text)
