"""The drawn pile that opens the primer."""

from dataclasses import replace
from typing import Any

from pilelib import Pile, winkler
from pilelib.teaching import Explorer, Slider, curve
from pilelib.teaching._scene import Scene
from pilelib.units import MM

# An assumed pile and clay. Each spring is straight up to its limit.
PILE = Pile.pipe(diameter=0.6, wall=0.012, length=20, E=205e6)
FRICTION = winkler.ElasticPlastic(k=12_000, limit=40)  # kPa/m and kPa
TIP = winkler.ElasticPlastic(k=40_000, limit=400)  # kN/m and kN


def lead() -> Explorer:
    scene = Scene("A pushed pile, with the friction on it", 48, 60, [("clay", 0, 48)])
    scene.key("friction that grows", "friction at its limit")
    ax = scene.beside("Friction (kPa)", (0, 45))
    along = curve(ax)

    def view(share: float, length: str) -> dict[Any, Any]:
        pile = replace(PILE, length={"short, 10 m": 10, "long, 40 m": 40}[length])
        ultimate = 40 * pile.perimeter * pile.length + 400
        r = winkler.axial(pile, share / 100 * ultimate, FRICTION, TIP, element=pile.length / 80)
        limited = r.friction > 39.99
        return scene.axial(r, 3400, 40, limited) | {
            along: (r.friction, r.depth),
            "Load": f"{r.load:,.0f} kN",
            "Settlement": f"{r.head_displacement / MM:.1f} mm",
            "Shaft at its limit": f"{100 * limited.mean():.0f} %",
        }

    return Explorer(
        "Push a 0.6 m steel pipe into an assumed clay",
        view,
        [scene.ax, ax],
        share=Slider("Load, of the most it can carry", range(5, 96, 5), "%", start=65),
        length=Slider("Pile", ["short, 10 m", "long, 40 m"], start="long, 40 m"),
    )
