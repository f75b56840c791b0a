"""The long drawings, and the data, of the chapter on downdrag and groups."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from pilelib import Borehole, Pile, Stratum, capacity, downdrag, group, winkler
from pilelib._core import Array
from pilelib._core.cautions import withheld
from pilelib._core.colours import COLOURS, PILE
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve, panel
from pilelib.teaching._overlay import Shape
from pilelib.teaching._scene import (
    LEFT,
    MIDDLE,
    RIGHT,
    SURFACE,
    Scene,
    arrows,
    boxes,
    discs,
    lengths,
    strip,
)
from pilelib.teaching._sketch import tint
from pilelib.units import FOOT, KIP, MM

# FHWA GEC 12, vol. 3, Table D-6: the shaft's resistance in kips, down to each foot from 0 to 60.
_SHAFT = [
    0, 1.1, 2.3, 3.7, 5.3, 7.2, 9.2, 11.4, 13.7, 16.3, 19.1, 22.0, 25.0, 28.0, 31.2, 34.4, 37.7,
    41.0, 44.5, 48.0, 51.55, 56.5, 61.5, 66.6, 71.9, 77.2, 82.7, 88.3, 94.0, 99.9, 105.9, 111.9,
    118.2, 124.5, 130.9, 137.5, 144.2, 151.0, 157.9, 165.0, 172.1, 179.4, 186.8, 194.3, 202.0,
    209.75, 217.6, 225.7, 233.9, 242.2, 250.7, 259.4, 268.2, 277.2, 286.3, 295.5, 304.9, 314.5,
    324.2, 334.1, 344.1,
]  # fmt: skip

# A pile's load over the mean: the edges of the classes, and their colours. Blue is under the mean.
_SHARES = [0.3, 0.6, 0.9, 1.1, 1.4, 1.7, 2.0]
_SHADES = [to_hex(colormaps["RdBu_r"](at)) for at in (0.05, 0.17, 0.3, 0.5, 0.7, 0.8, 0.9, 1.0)]
_CAP = COLOURS[4] + "33"


def fhwa_example() -> downdrag.NeutralPlane:
    pile = Pile(FOOT, 60 * FOOT, shape="square")  # the perimeter cancels
    friction = np.diff(_SHAFT) * KIP / (pile.perimeter * FOOT)
    return downdrag.neutral_plane(pile, 201 * KIP, lambda z: friction[int(z / FOOT)], 428.1 * KIP)


def ledger() -> Ledger:
    found, rows = fhwa_example(), Ledger("FHWA GEC 12")
    rows.reproduced("Neutral plane (ft)", "Appendix D", "54", found.depth / FOOT)
    why = "Within 0.2 %. We interpolate in a table that is printed at each foot of depth."
    rows.reproduced(
        "Largest force (kips)", "Appendix D", "486", found.max_force / KIP, why, within=0.002
    )
    return rows


class Followed(NamedTuple):
    """Mylonakis and Gazetas' ξ, and the λL and Ω that give it."""

    value: float
    lam_L: float
    omega: float


def followed(pile: Pile, G: float, G_base: float, nu: float, rm: float) -> Followed:
    """The chapter's closed form for ξ, the share of the ground's movement that a pile follows."""
    assert pile.EA
    r = pile.diameter / 2
    lam = np.sqrt(2 * np.pi * G / np.log(rm / r) / pile.EA)
    omega, t = 4 * r * G_base / (1 - nu) / (pile.EA * lam), 2 * lam * pile.length
    J = (1 + omega**2) * np.sinh(t) + (1 - omega**2) * t + 2 * omega * (np.cosh(t) - 1)
    return Followed(J / (2 * (1 + omega**2) * np.sinh(t) + 4 * omega * np.cosh(t)), t / 2, omega)


def lead() -> Explorer:
    pile, clay = Pile.pipe(diameter=0.6, wall=0.014, length=18, E=205e6), 15
    strata = [Stratum(0, clay, "clay", qu=40, unit_weight=16), Stratum(clay, 35, "sand", N=35)]
    with withheld():
        ground = capacity.axial(pile, Borehole(strata, water_table=0), "api", "driven").ground
    scene = Scene("Clay settling past a pile", 22, 15, [("sand", clay, 22)], soil="clay")
    scene.key("support", "downdrag")
    scene.name("clay", 15)
    plane = scene.pen(None, 1, "--")
    ax = scene.beside("Friction, upward (kPa)", (-30, 70))
    ax.axvline(0, color="black", linewidth=0.6, linestyle="-")
    along = curve(ax)

    def view(surface: float) -> dict[Any, Any]:
        def settled(z: Any) -> Any:
            return surface * MM * np.maximum(1 - z / clay, 0)

        r: Any = winkler.axial(pile, 800, ground, ground_settlement=settled, element=0.25)
        levels = np.arange(0, clay, 3.0)
        y = scene.y(levels) + scene.stretch * settled(levels)
        neutral = float(r.depth[r.force.argmax()])
        return scene.axial(r, 1300, 45, r.friction < 0, top=y[0]) | {
            scene.zone: boxes(MIDDLE - 2.05, MIDDLE + 2.05, y[0], max(y[0], scene.y(neutral))),
            scene.ground: boxes(LEFT, RIGHT, y[0], scene.y(clay)),
            scene.surface: ([LEFT, RIGHT], y[0]),
            scene.marks: ([[LEFT, RIGHT]], y[1:, None]),
            plane: ([LEFT, RIGHT], scene.y(neutral)) if neutral else ([], []),
            along: (r.friction, r.depth),
            "The friction turns round at": f"{neutral:.1f} m (dashed)" if neutral else "no depth",
            "The head settles": f"{r.head_displacement / MM:.1f} mm",
        }

    return Explorer(
        "Let the clay settle past one pile, which carries 800 kN",
        view,
        [scene.ax, ax],
        surface=Slider("The surface settles", [0, 5, 10, 20, 30, 50, 75, 100, 150, 200], "mm", 100),
    )


def sketch() -> Figure:
    s, plan = Sketch(30, 24, "Downdrag"), Sketch(27, 24, "A group, from above")
    s.ground(1, 29, 5, 18.5, "clay")
    s.box(1, 29, 18.5, 23, facecolor=tint("sand"))
    s.pile(9, 4, 21, 1.8)
    s.arrow((9, 1.6), (9, 3.9))
    s.text((10.3, 2.6), "$P$")
    for x in (7.3, 10.7):
        for z in (6, 9.3, 12.6):
            s.arrow((x, z), (x, z + 2.2))
        for z in (18.4, 20.8):
            s.arrow((x, z), (x, z - 2), 0)
    s.arrow((9, 22.9), (9, 21.1), 0)
    s.text((10.6, 22.1), "$Q_b$")
    s.line([2, 28], [15.6, 15.6], linestyle=":")
    s.dimension((3.5, 5), (3.5, 15.6), "$z_n$", (1.3, 0))
    s.text((13, 10), "the ground settles\nmore than the pile", "left")
    s.text((13, 14.7), "neutral plane", "left")
    s.text((13, 20), "the pile settles\nmore than the ground", "left")
    plan.box(6.5, 23.5, 3.5, 20.5, facecolor=_CAP, edgecolor="black")
    for row, x in enumerate((21, 15, 9), 1):
        plan.ax.plot(
            [x] * 3, [6, 12, 18], "o", markersize=18, color=PILE, mec="black", linestyle="none"
        )
        plan.text((x, 22), f"row {row}")
    plan.dimension((25, 6), (25, 12), "$s$")
    plan.arrow((1.5, 12), (6.3, 12))
    plan.text((3.5, 10.7), "$Q$")
    return Figure(
        "Figure 1. Ground that settles past a pile, and piles under one cap.", s.ax, plan.ax
    )


def drag_explorer(pile: Pile, ground: winkler.Ground, clay: float) -> Explorer:
    depths = (pile.length, 0)
    moved = panel("Settlement (mm)", "Depth (m)", (0, 70), depths)
    force = panel("Force in the pile (kN)", "Depth (m)", (0, 1600), depths)
    of_pile, of_ground = curve(moved, "Pile", 0), curve(moved, "Ground", 1)
    along, plane = curve(force), curve(force, "Neutral plane (computed)", None, dots=True)

    def view(surface: float, load: float) -> dict[Any, Any]:
        def settled(z: Any) -> Any:
            return surface * MM * np.maximum(1 - z / clay, 0)

        r = winkler.axial(pile, load, ground, ground_settlement=settled, element=0.25)
        at = int(np.argmax(r.force))
        return {
            of_pile: (r.displacement / MM, r.depth),
            of_ground: (settled(r.depth) / MM, r.depth),
            along: (r.force, r.depth),
            plane: ([r.force[at]], [r.depth[at]]),
            "Largest force": f"{r.force[at]:,.0f} kN",
            "Drag": f"{max(r.force[at] - load, 0):.0f} kN",
            "The head settles": f"{r.head_displacement / MM:.1f} mm",
        }

    return Explorer(
        "The clay settles past the pile",
        view,
        [moved, force],
        surface=Slider(
            "Settlement of the surface", [0, 5, 10, 15, 20, 30, 50, 100, 200], "mm", 200
        ),
        load=Slider("Load P", [400, 800, 1200], "kN", start=800),
    )


class Plan:
    """A square group from above, with each pile coloured by its load over the mean."""

    def __init__(self) -> None:
        s = Sketch(30, 22.4)
        self.ax = s.ax
        self.ax.set_label("The group from above, with each pile coloured by its load")
        self.cap = s.ax.add_line(Shape(_CAP, "black"))
        self.classes = [s.ax.add_line(Shape(shade, "black")) for shade in _SHADES]
        s.text((25.8, 2), "Load over\nthe mean", fontsize=9)
        for i, shade in enumerate(_SHADES):
            s.box(24, 25.6, 17.8 - 2 * i, 19.8 - 2 * i, facecolor=shade, edgecolor="black", lw=0.5)
        for i, share in enumerate(_SHARES):
            s.text((26.1, 17.8 - 2 * i), f"{share:.1f}", "left", fontsize=9)
        s.text((15, 21.5), "From above. The gaps are not to scale.", size=9, fontstyle="italic")

    def draw(self, shares: Array, spacing: float) -> dict[Any, Any]:
        """`shares` are in the order of `group.grid`, and the `spacing` is in diameters."""
        n = math.isqrt(shares.size)
        pitch = (2.6 + spacing / 7.5) * (5 / n) ** 0.4
        x, y = (group.grid(n, n, pitch) + (11.5, 10.4)).T
        found = np.digitize(shares, _SHARES)
        return {self.cap: boxes(x[0] - 1.6, x[-1] + 1.6, y[0] - 1.6, y[-1] + 1.6)} | {
            shape: discs(x[found == i], y[found == i], 1.1) for i, shape in enumerate(self.classes)
        }


def cap_explorer(pile: Pile, G: float, nu: float) -> Explorer:
    plan = Plan()
    ratio = panel("Spacing (diameters)", "Settlement over one pile's (–)", (2, 12), (0, 12))
    line = curve(ratio)
    here = curve(ratio, "This spacing (computed)", None, dots=True)
    spacings = [2.5, 3, 4, 5, 6, 8, 10, 12]

    def view(spacing: float, side: float) -> dict[Any, Any]:
        n = int(side)
        caps = [
            group.rigid_cap(pile, n * n, group.grid(n, n, s * pile.diameter), G, nu)
            for s in spacings
        ]
        cap = caps[spacings.index(spacing)]
        return plan.draw(cap.loads, spacing) | {
            line: (spacings, [c.settlement_ratio for c in caps]),
            here: ([spacing], [cap.settlement_ratio]),
            "A corner takes": f"{cap.loads[0]:.2f} of the mean",
            "The group settles": f"{cap.settlement_ratio:.1f} times as much",
        }

    return Explorer(
        "A square group under a rigid cap",
        view,
        [plan.ax, ratio],
        spacing=Slider("Spacing s", spacings, "diameters", start=3),
        side=Slider("Piles along a side", [2, 3, 4, 5], start=3),
    )


def rows_explorer(pile: Pile, ground: winkler.Ground) -> Explorer:
    strata = [("clay", 0, 15), ("sand", 15, 19)]
    scene = Scene("Three rows of piles, bent under their cap", 19, 60, strata)
    scene.key("", "push or pull, if the cap is free", look=3)
    scene.sketch.text((15, 0.7), "The cap's mean settlement is left out.", size=9, style="italic")
    gains = scene.pen(3, 2)
    shafts = [scene.shape(COLOURS[i], "black") for i in range(3)]
    ax = scene.beside("Moment (kN·m)", (-500, 400))
    rows = [curve(ax, f"Row {i + 1}", i) for i in range(3)]
    alone = curve(ax, "Alone", 4)

    @cache
    def single(thrust: float) -> Any:
        return winkler.lateral(pile, 100, ground, head="fixed", axial_load=thrust)

    def view(spacing: float, thrust: float, cap: str) -> dict[Any, Any]:
        positions = group.grid(3, 3, spacing * pile.diameter)
        if cap == "held level":
            bent, tilt = group.lateral(pile, 900, positions, ground, axial_load=thrust).rows, 0.0
            added: Array = np.zeros(3)
        else:
            g = group.tilting_cap(pile, 9 * thrust, ground, positions=positions, side=900)
            bent, tilt, added = g.rows, g.tilt, g.axial_loads[::-3] - thrust
        sway, one = float(bent[0].head_displacement), single(thrust)
        x = positions[::-3, 0]  # of the rows, from the front
        ends = np.array([-1, 1]) * (x[0] + 1.2 * pile.diameter)

        def underside(at: Array) -> tuple[Array, Array]:
            """The points of the cap that are `at` (m) from its centre."""
            across = MIDDLE - 2 + scene.scale * at + scene.stretch * sway
            return across, SURFACE - 0.5 + scene.stretch * tilt * at

        (left, right), (back, front) = underside(ends)
        lean = 1.3 * (front - back) / (right - left)
        heads, levels = underside(x)
        drawn: dict[Any, Any] = {}
        for shaft, r, head, level in zip(shafts, bent, heads, levels, strict=True):
            axis = head + scene.stretch * (r.deflection - sway)
            y = level + (scene.y(pile.length) - level) * r.depth / pile.length
            drawn[shaft] = strip(axis, y, scene.scale * pile.diameter)
        size = lengths(np.where(abs(added) > 20, added, 0), 400, 2.4)
        return {
            **drawn,
            scene.pile: (
                [left, right, right + lean, left + lean],
                [back, front, front - 1.3, back - 1.3],
            ),
            scene.load: arrows(left - 5.2, back - 0.65, 5, 0),
            gains: arrows(heads + lean, levels - 1.5 - np.maximum(size, 0), 0, size),
            **{line: (r.moment, r.depth) for line, r in zip(rows, bent, strict=True)},
            alone: (one.moment, one.depth),
            "Sideways, front row first": ", ".join(f"{r.load:.0f}" for r in bent) + " kN",
            "Deflection": f"{sway / MM:.1f} mm",
            "Alone": f"{one.head_displacement / MM:.1f} mm",
            **({"Tilt": f"1 in {float(f'{1 / tilt:.2g}'):,.0f}"} if tilt else {}),
            **({"Added in front": f"{added[0]:+.0f} kN"} if tilt else {}),
        }

    return Explorer(
        "Nine piles share 900 kN sideways",
        view,
        [scene.ax, ax],
        spacing=Slider("Spacing s", [3, 3.5, 4, 4.5, 5], "diameters", start=3),
        thrust=Slider("Thrust on each", [0, 800, 1600], "kN"),
        cap=Slider("Cap", ["held level", "free to tilt"]),
    )
