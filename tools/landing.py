"""The drawn pile on the book's first page. It is the primer's, with springs sideways too."""

from typing import Any

import numpy as np

from pilelib import winkler
from pilelib.teaching import Explorer, Slider, curve, panel
from pilelib.teaching._chapters.primer import FRICTION, PILE, TIP
from pilelib.teaching._scene import Scene
from pilelib.units import MM

REACTION = winkler.ElasticPlastic(k=8000, limit=lambda z: np.minimum(60 + 35 * z, 215))


def three_loads() -> Explorer:
    scene = Scene("A pile in clay, with the soil's forces on it", 24, 50, [("clay", 0, 24)])
    scene.key("soil that holds", "soil at its limit")
    ax = panel("Movement of the head (mm)", "Load (kN)", (0, 70), (0, 2000))
    whole, now = curve(ax), curve(ax, "This load (computed)", None, dots=True)
    shares = np.linspace(0, 1, 21)
    largest = {"push it": 1850, "pull it": -1500, "push it sideways": 360}  # kN

    def solve(way: str, loads: Any) -> Any:
        if way == "push it sideways":
            return winkler.lateral(PILE, loads, REACTION)
        return winkler.axial(PILE, loads, FRICTION, TIP if way == "push it" else None)

    curves = {way: solve(way, shares * most) for way, most in largest.items()}

    def view(way: str, share: float) -> dict[Any, Any]:
        r = solve(way, share / 100 * largest[way])
        if way == "push it sideways":
            limited = abs(r.reaction) < 0.999 * REACTION.k * abs(r.deflection)  # type: ignore[operator]
            drawn = scene.bent(r, 360, 215, limited)
        else:
            drawn = scene.axial(r, 1850, 40, abs(r.friction) > 39.99)
        return drawn | {
            whole: (abs(curves[way].head_displacement) / MM, abs(curves[way].load)),
            now: (abs(r.head_displacement) / MM, abs(r.load)),
            "Load": f"{abs(r.load):,.0f} kN",
            "The head moves": f"{abs(r.head_displacement) / MM:.1f} mm",
        }

    return Explorer(
        "Load a pile: 0.6 m wide and 20 m long, in an assumed clay",
        view,
        [scene.ax, ax],
        way=Slider("What to do", largest, start="push it sideways"),
        share=Slider("Load, of the largest shown", range(5, 101, 5), "%", start=75),
    )
