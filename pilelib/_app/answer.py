"""The workbench's answer as HTML: the verdict, what would change it, and the cautions."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

import numpy as np

from pilelib import Caution, Pile, capacity
from pilelib._app.drawing import Curves
from pilelib._app.wording import as_fields
from pilelib._core.colours import COLOURS
from pilelib._core.demand import GROUND_ONLY, Check, Demand
from pilelib.borehole._depths import Depths
from pilelib.capacity._working_load import NOT_CHECKED, conclusion
from pilelib.units import MM

if TYPE_CHECKING:
    from pilelib import design

_COLOURS = {"fails": COLOURS[1], "not checked": COLOURS[4], "passes": COLOURS[2]}  # worst first
_MOST_ROWS = 4  # of estimates that move a check, but leave the verdict as it is
_TITLES = {
    "unit": "A unit", "file": "The file", "input": "An input", "overload": "Too much load",
    "tip": "No support at the tip", "unknown ground": "Unknown ground",
    "weak layer": "A weak layer", "liquefaction": "Liquefaction", "downdrag": "Downdrag",
    "embedment": "A shallow tip", "yield": "The section", "refusal": "A refusal",
    "no answer": "No answer", "range": "Outside a method's range", "mesh": "The solver",
}  # fmt: skip


def paragraphs(*texts: str) -> str:
    return "".join(f"<p>{_said(text)}</p>" for text in texts if text)


def link(name: str, text: str, kind: str) -> str:
    """One that saves `text` as a file."""
    data = base64.b64encode(text.encode("utf-8", "replace")).decode()
    return (
        f'<a download="{escape(name)}" href="data:{kind};base64,{data}" '
        f'style="text-decoration:underline;font-weight:bold">Download {escape(name)}</a>'
    )


def _said(text: str) -> str:
    return escape(as_fields(text))


def _folded(summary: str, html: str) -> str:
    return f"<details><summary>{summary}</summary>{html}</details>"


def _heading(text: str) -> str:
    return f'<p role="heading" aria-level="3" style="margin-top:1em"><b>{text}</b></p>'


def headline(text: str, status: str = "") -> str:
    colour = _COLOURS.get(status, COLOURS[0])
    look = f"padding:0.3em 0.6em;font-size:1.15em;border-left:6px solid {colour}"
    return f'<p style="{look};background:{colour}22"><b>{escape(text)}</b></p>'


def subject_to(notes: Sequence[Caution]) -> str:
    return f", subject to {len(notes)} caution{'s' * (len(notes) > 1)}" * bool(notes)


def worst(rows: Iterable[Check]) -> str:
    return min((row.status for row in rows), key=list(_COLOURS).index)


def in_words(rows: Sequence[Check]) -> str:
    if [row.verdict for row in rows if row.status != "passes"] == [GROUND_ONLY]:
        return "the ground will do, but the section is not checked"
    return worst(rows)


def described(pile: Pile, installation: str, tip: str, trial: Sequence[str]) -> str:
    """So that the reader sees what was made of the empty fields."""
    made = f"{'square' if pile.shape == 'square' else 'round'} concrete pile"
    if pile.wall:
        made = f"steel pipe with a wall of {pile.wall / MM:g} mm and its tip {tip}"
    said = f"A {installation} {made}, {pile.diameter:g} m wide and {pile.length:g} m long."
    if pile.squash_load:
        said += f" Its section's squash load is {pile.squash_load:,.0f} kN."
    names = " and ".join(", ".join(trial).rsplit(", ", 1))
    return said + f" That is only a trial until you give its {names}." * bool(trial)


def _row(what: str, found: str, status: str, said: str, how: str = "") -> str:
    look = f"margin:0.4em 0;padding-left:0.6em;border-left:3px solid {_COLOURS[status]}"
    working = f"<br><small>{_said(how)}</small>" * bool(how)
    return f'<p style="{look}">{escape(what)}: {escape(found)}. <b>{_said(said)}</b>{working}</p>'


def of_one_pile(found: capacity.Comparison, demand: Demand, rows: Sequence[Check]) -> str:
    checks = (_row(r.what, f"{r.found}, and needs {r.needed}", r.status, r.verdict) for r in rows)
    invitation = "" if rows else "For a verdict, give load=, or add a load case."
    return "".join(checks) + paragraphs(
        conclusion(found, demand), f"Not checked: {NOT_CHECKED.lower()}", invitation
    )


def for_one_pile_to_pass(
    rows: Sequence[Check], of_every_length: Curves, needed: float, is_too_weak: bool
) -> str:
    """The first of the `rows` is its strength, which `needed` kN would pass."""
    said = [_lengths_that_do(of_every_length, needed)]
    if is_too_weak:
        said.insert(0, "No length will do until the section is larger or stronger.")
    elif any(row.status == "fails" for row in rows[1:]):
        said.insert(0, "To settle less, it needs a lighter load, more width or a stiffer section.")
    elif rows[0].verdict == GROUND_ONLY:
        said.insert(0, "To have the section checked, give its strength in yield_stress=.")
    elif worst(rows) == "not checked":
        said.insert(0, "To have it checked, deal with the reason that is given above.")
    more = "Add a load case to have each estimate varied, and the other checks made."
    return _heading("What would change it") + paragraphs(*said, more)


def _lengths_that_do(of_every_length: Curves, needed: float) -> str:
    lengths, loads = of_every_length
    enough = np.fmin.reduce([np.full(lengths.shape, np.nan), *loads.values()]) >= needed
    ends = np.flatnonzero(np.diff(enough, prepend=False, append=False)).reshape(-1, 2)
    if where := Depths((lengths[first], lengths[last - 1]) for first, last in ends):
        return (
            f"For the ground's strength alone, the curves reach the {needed:,.0f} kN needed with "
            f"the tip at {where}. Each length has its own cautions: move the tip to see them."
        )
    return f"No length in this log gives the {needed:,.0f} kN needed. Try a wider pile, or more."


def of_a_foundation(v: "design.Verdict", summary: str, small_print: Sequence[str]) -> str:
    """The checks that do not pass, the worst first. The rest are folded."""

    def line(row: "design.Check") -> str:
        case, name, found, limit, said = row._cells
        against = f"{found}, against {limit}" if limit != "–" else found.replace("–", "no value")
        return _row(f"{name.capitalize()} ({case})", against, row.status, said, row.how)

    order = list(_COLOURS)
    rows = sorted(v.checks, key=lambda row: (order.index(row.status), -np.nan_to_num(row.used)))
    passed = [line(row) for row in rows if row.status == "passes"]
    count = f"{len(passed)} check{'s' * (len(passed) > 1)} passed"
    return (
        paragraphs(summary)
        + "".join(line(row) for row in rows if row.status != "passes")
        + _folded(count, "".join(passed)) * bool(passed)
        + _folded("The rules, and what is not checked", paragraphs(*small_print))
    )


def varying(done: int, total: int) -> str:
    bar = f'<progress value="{done}" max="{total}" aria-label="Estimates varied"></progress>'
    return _heading("What would change it") + f"<p>Varying each estimate in turn… {bar}</p>"


def influences(rows: "Sequence[design.Influence]") -> str:
    deciding = [row for row in rows if row._decides]
    shown = deciding or [row for row in rows if row._tells][:_MOST_ROWS]
    items = []
    for row in shown:
        depths, name, ends, check, shares, statuses, test = map(escape, row._cells)
        moves = f" The check of {check} goes from {shares} times its limit." * bool(shares)
        turns = f" The verdict goes from <b>{statuses}</b>." * row._decides
        what = f"<b>{name}, at {depths} m</b>, from {ends}."
        items.append(f"<li>{what}{turns}{moves} What would tell: {test}.</li>")
    said = f"{len(rows)} estimates were varied, one at a time, over ranges of our own judgement."
    if not rows:
        said = "Nothing within the foundation's reach was estimated."
    elif not deciding:
        said += " None changes the verdict." + " These move a check most:" * bool(shown)
    return (
        _heading("What would change it")
        + paragraphs(said)
        + f"<ul>{''.join(items)}</ul>" * bool(items)
    )


def cautions(notes: Sequence[Caution]) -> str:
    items = [
        f"<li><b>{_TITLES.get(note.kind, 'Take care')}{_beside(note)}.</b> {_said(note)}</li>"
        for note in notes
    ]
    return (_heading("Cautions, the gravest first") + f"<ol>{''.join(items)}</ol>") * bool(items)


def _beside(note: Caution) -> str:
    if len(note.depths) == 1 and note.depths[0][0] == note.depths[0][1]:
        return f", at {note.depths[0][0]:.1f} m"
    return f", at {Depths(note.depths)}" * bool(note.depths)
