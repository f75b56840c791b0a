"""The drawn group that opens the capstone."""

from typing import Any

import numpy as np

from pilelib import Pile, capacity, group, samples
from pilelib._core.cautions import withheld
from pilelib.teaching import Explorer, Slider, curve
from pilelib.teaching._logs import bands
from pilelib.teaching._scene import SURFACE, Scene, arrows, boxes, joined
from pilelib.units import MM


def lead() -> Explorer:
    log, pile = samples.OBAMA_PORT, Pile.pipe(diameter=0.8, wall=0.016, length=30.5, E=205e6)
    with withheld():
        ground = capacity.axial(pile, log, "api", "driven").ground
    scene = Scene("Two rows of piles under a cap, in the strata at Obama", 34, 200, bands(log), 1)
    scene.key("the soil's force")
    cap = scene.shape("#a8b0b8", "black")
    ax = scene.beside("Moment (kN·m)", (-800, 800))
    rows = curve(ax, "Front row", 0), curve(ax, "Back row", 1)

    def view(side: float, head: Any) -> dict[Any, Any]:
        g = group.lateral(pile, 6 * side, group.grid(2, 3, 2.4), ground, 0, head, axial_load=2000)
        front, back = (scene.bent(r, 1, 400, x=x) for r, x in zip(g.rows, (17, 10), strict=True))
        moved = scene.stretch * g.head_displacement
        return {
            **{part: joined(front[part], back[part]) for part in (scene.pile, scene.holding)},
            cap: boxes(8.5 + moved, 18.5 + moved, SURFACE - 1.8, SURFACE - 0.2),
            scene.load: joined(
                arrows(8.3 + moved - side / 50, SURFACE - 1, side / 50, 0),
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
