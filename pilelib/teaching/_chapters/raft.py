"""The drawings of an equivalent raft, and the ledger of the published examples."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Borehole, Pile, Stratum, group
from pilelib._core.cautions import withheld
from pilelib._core.colours import COLOURS, PILE
from pilelib.borehole._column import WATER
from pilelib.borehole._log import bands
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve
from pilelib.teaching._scene import (
    BASE,
    LEFT,
    MIDDLE,
    RIGHT,
    SURFACE,
    Scene,
    arrows,
    boxes,
    discs,
    strip,
)
from pilelib.teaching._sketch import FIRM, tint
from pilelib.units import FOOT, INCH, KIP, KSF, MM, PCF

_STRESSES = {"under 30": 0, "30 to 100": 30, "over 100 kPa": 100}  # each with its least, in kPa
_SHADES = [COLOURS[3] + strength for strength in ("58", "a0", "e8")]  # a hue that no soil here has
_WIDER = 2  # than the scale of depth, so that the piles can be told apart


def ledger() -> Ledger:
    rows, where = Ledger("The raft and the block"), "GEC 12, Table D-25"
    thickness = FOOT * np.array([5] * 10 + [2])
    added = group.raft_stress(1540 * KIP, 5 * FOOT, 41 * FOOT, thickness.cumsum() - thickness / 2)
    embankment = KSF * np.array([0.53] * 4 + [0.52, 0.52, 0.51, 0.51, 0.50, 0.49, 0.49])
    in_sand = ((added + embankment) / (1416 * KSF)) @ thickness
    rows.reproduced("First added stress (ksf)", where, "4.72", np.ravel(added)[0] / KSF)
    rows.reproduced("Settlement in sand (in)", where, "0.80", in_sand / INCH)

    charted, mv = [0.80, 0.51, 0.33, 0.22, 0.15], np.array([0.09, 0.07, 0.05, 0.04, 0.04]) / 1000
    why = (
        "The stresses, from his chart, are taken as printed. So are his factors for depth (0.78) "
        "and geology (0.5), and 8.8 mm of immediate settlement. The library applies none of those."
    )
    in_clay = 174 * 4 * float(mv @ charted) / MM
    rows.reproduced("Settlement in clay (mm)", "Tomlinson, 5.1", "46.5", 0.39 * in_clay + 8.8, why)

    def lifted(feet: float, *strata: Stratum, water: float | None) -> group.UpliftBlock:
        pile = Pile(FOOT, strata[-1].bottom, shape="square")
        positions = [(x, 0) for x in np.linspace(0, (feet - 1) * FOOT, 11)]
        return group.uplift_block(pile, Borehole(strata, water), positions=positions)

    layers = (0, 10, 105 * PCF), (10, 20, 42.6 * PCF + WATER), (20, 27, 49.6 * PCF + WATER)
    sand = (Stratum(a * FOOT, b * FOOT, "sand", N=20, unit_weight=w) for a, b, w in layers)
    block = lifted(41, *sand, water=10 * FOOT).ultimate_load
    rows.reproduced("Uplift in sand (kips)", "GEC 12, App. D", "839.6", block / KIP)
    shear = lifted(37, Stratum(0, 9 * FOOT, "clay", qu=1.34 * KSF), water=None).shear
    why = "The weight of the block and its cap, 103.3 kips, is taken as printed."
    rows.reproduced("Uplift in clay (kips)", "GEC 12, App. D", "561.6", shear / KIP + 103.3, why)
    return rows


def sketch() -> Figure:
    s = Sketch(30, 26)
    s.ground(1, 29, 4, 10)
    s.box(1, 29, 10, 25, facecolor=FIRM)
    s.box(10.5, 19.5, 2.4, 3.8, facecolor=PILE, edgecolor="black")
    for x in (11.5, 15, 18.5):
        s.pile(x, 3.8, 19, 1)
    s.arrow((15, 0.3), (15, 2.3))
    s.text((16.2, 1.2), "$V$")
    for side in (-1, 1):
        s.line(15 + side * np.array([4, 5.5, 10]), [10, 16, 25], linestyle="--")
    s.line([9.5, 20.5], [16, 16], color=COLOURS[1], linewidth=3)
    s.text((21.2, 15.8), "the raft, $B$′ wide", "left", fontsize=9)
    s.text((20.6, 12.5), "1 in 4", "left", fontsize=9)
    s.text((24, 21), "1 in 2", "left", fontsize=9)
    s.text((28.5, 7), "soft", "right", fontsize=9)
    s.text((28.5, 10.9), "firm", "right", fontsize=9)
    s.dimension((3, 10), (3, 19), "$L_b$", (-1.1, 0))
    s.dimension((6.5, 4), (6.5, 16), "$z_0$", (1.1, -2.5))
    s.dimension((13.2, 16.2), (13.2, 23), "$z$", (0.9, 1.8))
    s.line([6, 24], [23, 23], linestyle=":")
    s.text((15, 24), "$B$′ + $z$")
    return Figure("Figure 2. The equivalent raft, and the ground that it loads.", s.ax)


def drawn(
    scene: Scene, most: float
) -> tuple[Callable[[Pile, ArrayLike, group.Raft], dict[Any, Any]], list[Any]]:
    """A function that draws a group on its raft, and the panels that it draws on."""
    s, zones = scene.sketch, [scene.shape(shade) for shade in _SHADES]
    for text, shade in zip(_STRESSES, _SHADES, strict=True):
        x, y = scene.entry(text)
        s.box(x - 0.7, x + 0.7, y - 0.45, y + 0.45, facecolor=shade)
    scene.note("Shaded: added stress, where it is counted.")
    scene.note("Widths are drawn twice their size.")
    s.text((7, 5.3), "from above", fontsize=9)
    piles, line = scene.shape(PILE, "black"), scene.pen(None, 2)
    cap, heads = scene.shape(PILE, "black"), scene.shape(COLOURS[0])
    ax = scene.beside("Settlement at this depth (mm)", (0, most))
    sunk, across = curve(ax), _WIDER * scene.scale

    def draw(pile: Pile, positions: ArrayLike, raft: group.Raft) -> dict[Any, Any]:
        xy, r = np.array(positions), across * pile.diameter / 2
        x = MIDDLE + across * np.unique(xy[:, 0])
        plan = (xy * 0.28 / pile.diameter + (7, 2.4)).T
        z = np.append(raft.level, raft.depths)
        classes = np.digitize(raft.added, list(_STRESSES.values())) - 1
        spread = {}
        for i, zone in enumerate(zones):
            if (within := np.flatnonzero(classes == i)).size:
                ends = z[[within[0], within[-1] + 1]]
                wide = across * (raft.width + ends - raft.level)
                spread[zone] = strip(MIDDLE, scene.y(ends), wide)
        below = (raft.strain * np.gradient(raft.depths))[::-1].cumsum()[::-1]
        return spread | {
            piles: boxes(x - r, x + r, SURFACE, scene.y(pile.length)),
            scene.pile: boxes(x[0] - 2 * r, x[-1] + 2 * r, SURFACE - 1, SURFACE),
            scene.load: arrows(MIDDLE, 1.8, 0, 3),
            cap: boxes(*np.column_stack([plan.min(1) - 0.5, plan.max(1) + 0.5]).ravel()),
            heads: discs(plan[0], plan[1], 0.26),
            line: (MIDDLE + across * raft.width * np.array([-0.5, 0.5]), scene.y(raft.level)),
            sunk: (np.append(raft.settlement, below) / MM, np.append(0, raft.depths)),
            "The cap settles": f"{raft.settlement / MM:.0f} mm",
            "In clay": f"{raft.in_clay / MM:.0f} mm",
        }

    return draw, [scene.ax, ax]


def explorer(pile: Pile, each: float) -> Explorer:
    """The warehouse, with 4 m of soft clay at some depth under its tips."""
    scene = Scene("A group over a buried clay", 40, 0, [("clay", 0, 15)], soil="sand")
    scene.name("sand", 18.5)
    scene.name("sand", 40)
    seam = scene.shape(tint("clay"))
    draw, panels = drawn(scene, 200)
    faces = scene.pen(None, 0.5)

    def view(side: float, gap: float) -> dict[Any, Any]:
        top, n = pile.length + gap, int(side)
        upper = Stratum(0, 15, "clay", qu=40, unit_weight=16), Stratum(15, top, "sand", N=35)
        lower = (
            Stratum(top, top + 4, "clay", qu=80, unit_weight=17),
            Stratum(top + 4, 60, "sand", N=35),
        )
        positions = group.grid(n, n, 3 * pile.diameter)
        found = group.raft(pile, n * n * each, Borehole([*upper, *lower], 0), positions=positions)
        upper_face, lower_face = scene.y([top, top + 4])
        added = group.raft_stress(n * n * each, found.width, found.length, top - found.level)
        return draw(pile, positions, found) | {
            faces: ([[LEFT, RIGHT]], [[upper_face], [lower_face]]),
            seam: boxes(LEFT, RIGHT, upper_face, lower_face),
            scene.ground: boxes(LEFT, RIGHT, [scene.y(15), lower_face], [upper_face, BASE]),
            "Stress added on top of the clay": f"{added:.0f} kPa",
        }

    return Explorer(
        f"Each pile carries {each:g} kN, and clay lies below",
        view,
        panels,
        side=Slider("Piles along a side", [1, 2, 3, 4, 5], start=5),
        gap=Slider("Sand under the tips", [3, 4, 6, 8, 10, 12], "m", start=6),
    )


def by_length(pile: Pile, load: float, log: Borehole, positions: ArrayLike) -> Explorer:
    scene = Scene("The cap and its raft, in the strata at Obama", log.bottom, 0, bands(log))
    for seam in (s for s in log.strata if s.soil == "clay" and s.top > pile.length):
        scene.sketch.box(LEFT, RIGHT, *scene.y([seam.top, seam.bottom]), fill=False, lw=0.5)
        scene.sketch.text(
            (LEFT + 0.3, float(scene.y(seam.top)) - 0.6), "seam of clay", "left", size=9
        )
    draw, panels = drawn(scene, 60)

    def view(length: float) -> dict[Any, Any]:
        longer = Pile(pile.diameter, length, EA=pile.EA)
        with withheld():  # the text says that the log is too short
            return draw(longer, positions, group.raft(longer, load, log, positions=positions))

    return Explorer(
        "How deep should the tips go?",
        view,
        panels,
        length=Slider("Length of the piles", np.arange(29.5, 37.1, 0.5), "m", start=30.5),
    )
