"""The capstone's drawn groups, and its folded tables."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from html import escape
from typing import Any

import numpy as np

from pilelib import Pile, PileError, capacity, group, samples
from pilelib._core.cautions import withheld
from pilelib._core.colours import PILE
from pilelib.borehole._log import bands
from pilelib.teaching import Explorer, Slider, Table, curve
from pilelib.teaching._chapters import raft
from pilelib.teaching._scene import SURFACE, Scene, arrows, boxes, discs, joined, lengths
from pilelib.teaching._sketch import HOLLOW
from pilelib.units import MM


class Folded:
    """A table, and any cautions, behind a line that opens them."""

    def __init__(self, summary: str, table: Any, notes: Iterable[str] = ()) -> None:
        self._summary, self._table, self._notes = summary, table, list(notes)

    def __repr__(self) -> str:
        return "\n".join([self._summary, repr(self._table), *self._notes])

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{escape(note)}</li>" for note in self._notes)
        return (
            f'<details class="note"><summary>{escape(self._summary)}</summary>'
            f"{self._table._repr_html_()}{notes and f'<ul>{notes}</ul>'}</details>"
        )


def movements(methods: Mapping[str, Callable[[], Any]]) -> Table:
    """How far each method moves the head, or its reason for refusing."""
    rows = []
    for name, method in methods.items():
        try:
            rows.append([name, f"{abs(method().head_displacement) / MM:.1f} mm"])
        except PileError as error:
            rows.append([name, f"No answer: {error}"])
    return Table(["Method", "The head moves"], rows)


def constants(methods: Mapping[str, Callable[[], Any]]) -> Folded:
    rows = []
    for name, method in methods.items():
        with suppress(PileError):  # `movements` has said why
            found = getattr(method(), "constants", ())
            rows += [[name * (i == 0), *each._cells[1:]] for i, each in enumerate(found)]
    table = Table(["Method", "Constant", "Value", "Rule"], rows)
    return Folded("What each hand method made of the log", table)


def depth_explorer() -> Explorer:
    pile = Pile.pipe(diameter=0.8, wall=0.016, length=30.5, E=205e6)
    return raft.by_length(pile, 12_000, samples.OBAMA_PORT, group.grid(2, 3, 2.4))


def lead() -> Explorer:
    log, pile = samples.OBAMA_PORT, Pile.pipe(diameter=0.8, wall=0.016, length=30.5, E=205e6)
    with withheld():
        ground = capacity.axial(pile, log, "api", "driven").ground
    scene = Scene("Two rows of piles under a cap, in the strata at Obama", 34, 200, bands(log), 1)
    scene.key("the soil's force")
    cap, pins = scene.shape(PILE, "black"), scene.shape(HOLLOW, "black")
    ax = scene.beside("Moment (kN·m)", (-800, 800))
    rows = curve(ax, "Front row", 0), curve(ax, "Back row", 1)

    def view(side: float, head: Any) -> dict[Any, Any]:
        g = group.lateral(pile, 6 * side, group.grid(2, 3, 2.4), ground, 0, head, axial_load=2000)
        front, back = (scene.bent(r, 1, 400, x=x) for r, x in zip(g.rows, (17, 10), strict=True))
        moved, force = scene.stretch * g.head_displacement, lengths(side, 300, 6)
        return {
            **{part: joined(front[part], back[part]) for part in (scene.pile, scene.holding)},
            cap: boxes(8.5 + moved, 18.5 + moved, SURFACE - 1.8, SURFACE - 0.2),
            pins: discs(np.add([17, 10], moved), SURFACE - 0.2, 0.4)
            if head == "free"
            else ([], []),
            scene.load: joined(
                arrows(8.3 + moved - force, SURFACE - 1, force, 0),
                arrows(13.5 + moved, 0.6, 0, 3.4),
            ),
            **{line: (r.moment, r.depth) for line, r in zip(rows, g.rows, strict=True)},
            "The cap moves": f"{g.head_displacement / MM:.1f} mm",
            "Largest moment": f"{g.max_moment:,.0f} kN·m",
        }

    return Explorer(
        "The earthquake pushes on the cap",
        view,
        [scene.ax, ax],
        side=Slider("Mean load on a pile", np.arange(50, 301, 50), "kN", start=250),
        head=Slider("Heads", ["fixed", "free"]),
    )
