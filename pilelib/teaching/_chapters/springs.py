"""The drawn pile that opens "Piles on springs"."""

from typing import Any

import numpy as np

from pilelib import Pile, winkler
from pilelib.teaching import Explorer, Slider, curve
from pilelib.teaching._scene import MIDDLE, Scene, Strokes, joined
from pilelib.units import MM

_STEPS = np.array([0, 0.2, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.8, 1, 1, 1])
_SWINGS = np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0, 1.4, -1.4])  # the last two draw the anchor


def _coils(start: Any, end: Any) -> Strokes:
    """Springs between points, each of which is the complex number x + iy."""
    along = end - start
    across = 0.3j * along / abs(along)
    points = start[:, None] + np.outer(along, _STEPS) + np.outer(across, _SWINGS)
    return points.real, points.imag


def lead() -> Explorer:
    pile, su = Pile.pipe(diameter=0.6096, wall=0.0127, length=30, E=210e6), (20, 65)
    clay = winkler.Layer(
        0,
        30,
        17.81,
        reaction=winkler.APIClay(su, 0.01),
        friction=winkler.APIClayFriction(su),
        tip=winkler.APIClayTip(su),
    )
    ground = winkler.Ground([clay], water_table=0)
    scene = Scene("A pile held by springs", 36, 80, [("clay", 0, 36)])
    scene.key("the soil's force")
    springs = scene.pen(0, 1.1)
    ax = scene.beside("Movement over the head's (–)", (-0.1, 1))
    along, levels = curve(ax), np.arange(1, 30, 5.0)
    y, side = scene.y(levels), MIDDLE + scene.width / 2

    def view(way: str, share: float) -> dict[Any, Any]:
        r: Any
        if way == "down":
            r = winkler.axial(pile, 20 * share, ground)
            moved, drawn = r.displacement, scene.axial(r, 2000, 65)
            top = y - 0.5 + scene.stretch * np.interp(levels, r.depth, moved)
            link = np.tile([side, side + 3], (len(y), 1)), np.column_stack([top, top])
            link = tuple(np.repeat(part, 6, axis=1) for part in link)  # type: ignore[assignment]
            drawn[springs] = joined(_coils(side + 3 + 1j * top, side + 3 + 1j * (y + 1.3)), link)
        else:
            r = winkler.lateral(pile, 3 * share, ground)
            moved, drawn = r.deflection, scene.bent(r, 300, 150)
            face = side - scene.width + scene.stretch * np.interp(levels, r.depth, moved)
            drawn[springs] = _coils(face + 1j * y, side - 7 + 1j * y)
        return drawn | {
            along: (moved / r.head_displacement, r.depth),
            "Load": f"{r.load:,.0f} kN",
            "The head moves": f"{r.head_displacement / MM:.1f} mm",
        }

    return Explorer(
        "The pipe on its springs, in an assumed clay",
        view,
        [scene.ax, ax],
        way=Slider("Push it", ["down", "sideways"], start="sideways"),
        share=Slider("Share of the load", range(5, 101, 5), "%", start=70),
    )
