"""Give a built page its anchors, its cross-links and its cases, and let its equations wrap."""

import json
import re
from collections.abc import Iterator
from functools import cache, partial
from html import escape
from typing import Any

from bs4 import BeautifulSoup, Comment
from sphinx.util import logging

from pilelib import PileError
from pilelib.teaching._case import At, Control, ghost_note, locate, parse

_MENTION = re.compile(r"(?<![\w§])\((\d+)\)|\b(Figure|Exercise|Problem) (\d+)\b")
_NO_LINKS = {"a", "code", "pre", "script", "svg", "th", "h1", "h2", "h3", "button", "summary"}
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_OPENS = {"{", "(", "[", r"\{", r"\left", r"\begin"}
_CLOSES = {"}", ")", "]", r"\}", r"\right", r"\end"}
_BREAKS = ({r"\qquad", r"\quad"}, {"=", r"\approx", r"\le"}, {"+", "-"})  # the best first
_SHORT = 40  # characters of TeX, which fit any screen


def mark_up(body: str, page: str) -> Any:
    article: Any = BeautifulSoup(body, "html.parser")
    _anchor_equations(article)
    _anchor_figures(article)
    _anchor_tasks(article)
    _link_mentions(article, page)
    _tie_cases(article, page)
    _hold_punctuation(article)
    article.h1.insert_after(Comment("run "))  # see pages.py
    for link in article.select("a.headerlink"):
        link["tabindex"] = "-1"  # the list of contents leads to the same places
    return article


def _html(text: str) -> BeautifulSoup:
    return BeautifulSoup(text, "html.parser")


def _link(target: str, text: str, kind: str = "pl-mention", page: str = "") -> str:
    return f'<a class="{kind}" href="{page}#{target}" tabindex="-1">{escape(text)}</a>'


def _slug(text: str) -> str:
    return "-".join(re.findall("[a-z0-9]+", text.lower())[:8])


def pieces(tex: str, breaks: set[str]) -> Iterator[str]:
    """The TeX, cut before each of `breaks` that is outside every bracket and is not a sign."""
    depth, piece, last = 0, "", "="
    for token in _TOKEN.findall(tex):
        is_sign = token in "+-" and last in {*_BREAKS[0], *_BREAKS[1], ",", "^", "_"}
        if depth == 0 and token in breaks and not is_sign and piece.strip():
            yield piece
            piece = ""
        piece += token
        depth += (token in _OPENS) - (token in _CLOSES)
        last = token if token.strip() else last
    yield piece


def _wrapping(tex: str, level: int = 0) -> str:
    """Boxes within boxes. A browser breaks an inner one only if it cannot fit a line alone."""
    if level == len(_BREAKS) or (level and len(tex) < _SHORT):
        return f'<span class="pl-piece">\\(\\displaystyle {escape(tex.strip())}\\)</span>'
    first, *rest = pieces(tex, _BREAKS[level])
    if level == 0:
        parts = [re.sub(r"^\\q?quad", "", part) for part in (first, *rest)]
    else:
        if rest and len(first) < _SHORT / 2:  # a lone symbol should not have a line to itself
            first += rest.pop(0)
        parts = [first, *("{}" + part for part in rest)]  # the braces keep an operator's spacing
    inner = "".join(_wrapping(part, level + 1) for part in parts if part.strip())
    return f'<span class="{"pl-piece" if level else "pl-formulas"}">{inner}</span>'


def _anchor_equations(article: Any) -> None:
    unnumbered: dict[str, int] = {}
    for block in article.select("div.math"):
        tex = block.get_text().strip().removeprefix("\\[").removesuffix("\\]")
        if tag := re.search(r"\\tag\{((\d+)[^}]*)\}", tex):
            block["id"], label, tex = f"equation-{tag[2]}", f"({tag[1]})", tex.replace(tag[0], "")
        else:
            section = block.find_parent("section")["id"]
            unnumbered[section] = unnumbered.get(section, 0) + 1
            block["id"], label = f"{section}-equation-{unnumbered[section]}", "#"
        number = _link(block["id"], label, "pl-number" if tag else "pl-number headerlink")
        block.clear()
        block.append(_html(_wrapping(tex) + number))


def _anchor_figures(article: Any) -> None:
    for figure in article.select("figure.pl-figure"):
        caption = figure.figcaption.get_text()
        if name := re.match(r"Figure (\d+)\.", caption):
            figure["id"] = f"figure-{name[1]}"
            figure.figcaption.string = caption[name.end() :]
            figure.figcaption.insert(0, _html(_link(figure["id"], name[0], "pl-label")))
        else:
            figure["id"] = f"figure-{_slug(caption)}"
    for explorer in article.select(".pl-explorer"):
        explorer["id"] = f"explorer-{_slug(explorer['aria-label'])}"
        title = explorer.b.get_text()
        explorer.b.clear()
        explorer.b.append(_html(_link(explorer["id"], title, "pl-label")))


def _anchor_tasks(article: Any) -> None:
    """A reader's progress is stored under the names in `data-task`."""
    for heading in article.select("h3"):
        if number := re.match(r"(?:Exercise|Problem) \d+\b", heading.get_text()):
            heading["id"] = name = _slug(number[0])
            heading.select_one("a.headerlink")["href"] = f"#{name}"
            for i, box in enumerate(heading.parent.select(".pl-answer")):
                box["data-task"] = name + f"-{i + 1}" * bool(i)
    for i, question in enumerate(article.select(".pl-predict"), 1):
        question["id"] = question["data-task"] = f"prediction-{i}"


class States:
    """An explorer's states, from the script that `Explorer._all_states` wrote."""

    def __init__(self, packed: str) -> None:
        self._data = json.loads(packed)
        self.controls = [Control(**control) for control in self._data["controls"]]

    def at(self, at: At) -> tuple[list[str], dict[str, str], str]:
        """The paths, the read-outs, and any caution or refusal."""
        index, strings = 0, self._data["strings"]
        for control, i in zip(self.controls, at, strict=True):
            index = index * len(control.values) + i
        paths, readouts, message, _ = self._data["states"][index]
        words = [strings[i] for i in readouts]
        named = dict(zip(words[::2], words[1::2], strict=True))
        return [strings[i] for i in paths], named, strings[message]


def _tie_cases(article: Any, page: str) -> None:
    """Turn the names and values in each `data-set` into positions, for explorer.js."""
    read = cache(States)
    for source in article.select("[data-set]"):
        try:
            explorer = _explorer_of(source)
            _tie(source, read(explorer.script.string))
            source["data-explorer"] = explorer["id"]
        except PileError as error:
            name = source.get("id") or f"“{source.get_text()}”"
            logging.getLogger(__name__).warning(f"In {name}: {error}", location=page)


def _explorer_of(source: Any) -> Any:
    """The last one before a phrase, or before a prediction's explanation."""
    title = source.get("data-explorer")
    end = source.find_next(class_="notice") if title else source
    explorer = end and end.find_previous(class_="pl-explorer")
    if not explorer:
        raise PileError("There is no explorer for it to set.")
    if title and title != explorer["aria-label"]:
        raise PileError(f"Its explorer is {explorer['aria-label']!r}, and not {title!r}.")
    if source.a:
        raise PileError("A phrase cannot hold a link, or the number of an equation or a figure.")
    return explorer


def _tie(source: Any, states: States) -> None:
    case, changed = parse(source["data-set"]), parse(source.get("data-before", ""))
    at = locate(states.controls, case)
    source["data-at"] = json.dumps(at)
    if changed:
        before = locate(states.controls, case | changed)
        if before == at:
            raise PileError("The state before is the same as the state after.")
        source["data-ghost"] = json.dumps(before)
        readouts = states.at(at)[1], states.at(before)[1]
        source["data-note"] = ghost_note(states.controls, at, before, *readouts)


def _hold_punctuation(article: Any) -> None:
    """A browser would break the line between a symbol and its comma."""
    for symbol in article.select("span.math"):
        after = symbol.next_sibling
        if isinstance(after, str) and after.startswith(tuple(".,;:)?")):
            whole = symbol.wrap(article.new_tag("span", style="white-space:nowrap"))
            whole.append(after[0])
            after.replace_with(after[1:])  # type: ignore[attr-defined]


def _chapter(link: Any) -> str:
    """The page that an element links to, if it is a link to one of the book's."""
    address = link.get("href", "") if getattr(link, "name", None) == "a" else ""
    return found[0] if (found := re.match(r"\w+\.html", address)) else ""


def _owner(mention: re.Match[str], text: Any) -> str:
    """The other chapter in "(2) of [Uplift]" or "[Uplift]'s Figure 3". Nothing, for our own."""
    if re.fullmatch(r"\s(of|in)\s(the\s)?(chapter\son\s)?", mention.string[mention.end() :]):
        return _chapter(text.next_sibling)
    if re.fullmatch(r"’s\s(equation\s)?", mention.string[: mention.start()]):
        return _chapter(text.previous_sibling)
    return ""


def _link_mentions(article: Any, page: str) -> None:
    anchors = {element["id"] for element in article.select("[id]")}

    def link(text: Any, mention: re.Match[str]) -> str:
        target = f"equation-{mention[1]}" if mention[1] else _slug(mention[0])
        if mention[1] and len(mention[1]) > 2:
            return mention[0]  # a year
        if re.search(r"paper’s\s(equation\s)?$", mention.string[: mention.start()]):
            return mention[0]
        if (owner := _owner(mention, text)) or target in anchors:
            return _link(target, mention[0], page=owner)
        if mention[2] == "Figure":
            logging.getLogger(__name__).warning(f"There is no {mention[0]}.", location=page)
        return mention[0]  # a count, or an exercise of another chapter

    for text in article.find_all(string=_MENTION):
        if not any(p.name in _NO_LINKS or "math" in p.get("class", ()) for p in text.parents):
            linked = _MENTION.sub(partial(link, text), escape(text, quote=False))
            text.replace_with(_html(linked))
