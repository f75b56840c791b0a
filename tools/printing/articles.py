"""The built pages in the order of _toc.yml, without what works only on a screen."""

import re
from dataclasses import dataclass, field
from itertools import count
from string import ascii_uppercase
from typing import Any

import yaml
from bs4 import BeautifulSoup, Comment
from edition import ROOT
from pages import SITE

from printing.drawings import Drawings

APPENDICES, INDEX = "Reference", "subjects"  # a part of _toc.yml, and a page of it
SCREEN_ONLY = (
    "screen-only", "tag_screen-only", "headerlink", "toctree-wrapper", "hide", "tag_check",
    "pl-start", "pl-run", "pl-bench", "pl-skip", "pl-progress",
)  # fmt: skip
_STATES = re.compile(r' id="(explorer-[^"]*)".*?<script type="application/json">([^<]*)', re.DOTALL)
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=([kM]N|[kMG]Pa|[mc]?m|tf|kgf)(\b|[²³]))")


@dataclass
class Article:
    """A chapter has a number for its `label`, an appendix a letter, and the others nothing."""

    name: str
    part: str
    label: str
    title: str
    body: Any
    states: dict[str, str] = field(default_factory=dict)  # of each explorer, by its anchor

    @property
    def kind(self) -> str:
        return "Chapter" if self.label.isdigit() else "Appendix"

    @property
    def head(self) -> str:
        return f"{self.kind} {self.label}. {self.title}" if self.label else self.title


def html(text: str) -> Any:
    """One element."""
    return BeautifulSoup(text, "html.parser").contents[0]


def read(drawings: Drawings) -> list[Article]:
    toc = yaml.safe_load((ROOT / "_toc.yml").read_bytes())
    numbers, letters = count(1), iter(ascii_uppercase)
    places = [(toc["root"].removeprefix("book/"), "", "")]
    for part in toc["parts"]:
        for name in (page["file"].removeprefix("book/") for page in part["chapters"]):
            if name != INDEX:
                label = next(letters) if part["caption"] == APPENDICES else str(next(numbers))
                places.append((name, part["caption"], label))
    articles = []
    for name, part, label in [*places, (INDEX, "", "")]:
        page = (SITE / "book" / f"{name}.html").read_text(encoding="utf-8")
        body = for_paper(name, drawings.hold(page))
        articles.append(Article(name, part, label, body.h1.get_text(), body, states_of(name, page)))
    articles[0].title = articles[0].body.h1.string = "Preface"
    return articles


def states_of(name: str, page: str) -> dict[str, str]:
    return {f"{name}-{anchor}": packed for anchor, packed in _STATES.findall(page)}


def for_paper(name: str, page: str) -> Any:
    """The page's article, unfolded. Each anchor starts with `name`, since each has a figure-1."""
    text = page[page.index("<article") : page.rindex("</article>")]
    body = html(re.sub(r"<script\b.*?</script>", "", text, flags=re.DOTALL) + "</article>")
    unwanted = body.find_all(class_=SCREEN_ONLY) + body.find_all(id="your-progress")
    for element in [*unwanted, *body.find_all("input"), *body.find_all("a", download=True)]:
        element.extract()
    for section in reversed(body.find_all("section")):
        if len(section.find_all(recursive=False)) == 1:  # only its heading is left
            section.extract()
    for element in body.find_all(class_="paper-only"):
        del element["hidden"]
    for fold in body.find_all("details"):
        fold["open"] = ""
    for words in body.find_all(string=_BEFORE_UNIT):
        if not words.find_parent("pre") and not isinstance(words, Comment):
            words.replace_with(_BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", words))
    for element in body.find_all(id=True):
        element["id"] = f"{name}-{element['id']}"
    for link in body.find_all("a", href=True):
        if target := re.fullmatch(r"(?:([\w/-]+)\.html)?(?:#(.*))?", link["href"]):
            other = target[1] or name
            link["href"] = f"#{other}-{target[2]}" if target[2] else f"#page-{other}"
    body["id"] = f"page-{name}"
    return body
