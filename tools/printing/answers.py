"""On paper nothing can be folded away, so the answers go to the back of the book."""

import json
import re
from copy import copy
from html import escape
from string import ascii_lowercase
from typing import Any

from bs4 import BeautifulSoup
from markup import States

from pilelib.teaching._explorer import readouts_html
from printing.articles import Article, html
from printing.drawings import Drawings
from printing.references import page_of

TITLE = "Answers and solutions"


def gather(articles: list[Article], drawings: Drawings) -> Article:
    """Take every answer out of its chapter, and leave its page number there."""
    body = html(
        f"<article id='page-answers'><h1>{TITLE}</h1><p>Each chapter’s predictions come first, "
        "and then its exercises. Where a solution has code, its output follows it.</p></article>"
    )
    for article in articles:
        questions = article.body.find_all(class_="pl-predict")
        found = [_prediction(article, q, i, drawings) for i, q in enumerate(questions, 1)]
        folds = article.body.find_all("details", class_="solution")
        found += [_solution(article, fold) for fold in folds]
        if found:
            heading = f"<h2>{escape(article.head)}</h2>"
            body.append(
                section := html(f"<section id='answers-{article.name}'>{heading}</section>")
            )
            section.extend(found)
    return Article("answers", "", "", TITLE, body)


def _entry(article: Article, anchor: str, title: str, question: str) -> Any:
    place = page_of(question, f"({article.kind} {article.label}, page {{}})")
    heading = f"<h3 id='{anchor}'>{title} {place}</h3>"
    return html(f"<section class='answer'>{heading}</section>")


def _pointer(words: str, anchor: str) -> Any:
    return html(f"<p class='pointer'>{words} {page_of(anchor, 'page {}')}</p>")


def _unfolded(fold: Any) -> list[Any]:
    fold.summary.extract()
    return list(fold.extract().contents)


def _solution(article: Article, fold: Any) -> Any:
    heading = fold.find_previous(("h2", "h3"))
    exercise = heading.parent
    question = heading.get("id", exercise["id"])
    anchor = f"{question}-solution" + "-more" * len(exercise.find_all(class_="pointer"))
    entry = _entry(article, anchor, heading.decode_contents(), question)
    exercise["class"] = ["exercise"]
    fold.insert_before(_pointer("Solution:", anchor))
    entry.extend(_unfolded(fold))
    return entry


def _prediction(article: Article, question: Any, number: int, drawings: Drawings) -> Any:
    """What the site holds back until the reader has chosen: the explorer, and the explanation."""
    name, title = question["id"], f"Prediction {number}"
    choices = [escape(button.get_text()) for button in question.find_all("button")]
    right = next(i for i, r in enumerate(json.loads(question["data-replies"])) if r.startswith("✓"))
    entry = _entry(article, f"{name}-answer", title, name)
    entry.append(html(f"<p class='right'>({ascii_lowercase[right]}) {choices[right]}</p>"))
    following = question.find_next(class_=("pl-explorer", "notice"))
    notice = question.find_next(class_="notice")
    entry.extend(_unfolded(notice))
    words = f"{title}. The answer:"
    explorer = None if following is notice else following.extract()
    if question.has_attr("data-at"):
        anchor = f"{article.name}-{question['data-explorer']}"
        if explorer is None:  # the question is about the explorer above it, which must stay
            explorer = copy(article.body.find(id=anchor))
            del explorer["id"]
        at = tuple(json.loads(question["data-at"]))
        _set_case(explorer, States(article.states[anchor]), at, drawings)
    if explorer is not None:
        entry.append(explorer)
        words = f"{title}. The answer, with its figure:"

    cell = question.find_parent(class_="cell")
    asked = cell.find_previous_sibling("p")
    box = asked.wrap(html(f"<div class='prediction' id='{name}'></div>"))
    while (between := box.next_sibling) is not cell:  # a figure that the question is about
        box.append(between)
    items = "".join(
        f"<li>({letter}) {choice}</li>"
        for letter, choice in zip(ascii_lowercase, choices, strict=False)
    )
    question.extract()
    box.extend([cell, html(f"<ul class='choices'>{items}</ul>"), _pointer(words, f"{name}-answer")])
    return entry


def _set_case(explorer: Any, states: States, at: tuple[int, ...], drawings: Drawings) -> None:
    """What explorer.js does on the site."""
    paths, readouts, message = states.at(at)
    drawings.redraw(explorer, paths)
    for row, control, i in zip(explorer.select(".pl-control"), states.controls, at, strict=True):
        if row.output:
            row.output.string = control.texts[i]
        for j, button in enumerate(row.find_all("button")):
            button["aria-pressed"] = str(i == j).lower()
    numbers = explorer.find(class_="pl-readouts")
    numbers.clear()
    numbers.extend(BeautifulSoup(readouts_html(readouts), "html.parser").contents[:])
    explorer.find(class_="pl-warning").string = message


def point_to_ledgers(articles: list[Article]) -> None:
    """A chapter keeps a ledger's verdict. Its rows are printed once, with the other ledgers."""

    def letters(element: Any) -> str:
        return re.sub(r"\W", "", element.get_text())

    gathered = next(article.body for article in articles if article.name == "ledgers")
    captions = {letters(caption): caption.parent for caption in gathered.find_all("strong")}
    folds = (fold for a in articles for fold in a.body.find_all("details", class_="note"))
    for i, fold in enumerate(folds):
        if fold.caption and (caption := captions.get(letters(fold.caption))):
            caption["id"] = anchor = f"ledger-{i}"
            verdict = fold.summary.decode_contents()
            rows = page_of(anchor, "page {}.")
            fold.replace_with(html(f"<p class='ledger'>{verdict} Its rows are on {rows}</p>"))
