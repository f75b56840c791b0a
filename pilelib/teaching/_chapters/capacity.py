"""The long drawings of the chapter on the ground and the pile's capacity."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.stats import lognorm

from pilelib import Borehole, Pile, Stratum, capacity, loadtest, samples, winkler
from pilelib._core.cautions import withheld
from pilelib._core.colours import COLOURS
from pilelib.borehole._log import bands
from pilelib.teaching import Explorer, Figure, Sketch, Slider, curve, panel, points
from pilelib.teaching._logs import column
from pilelib.teaching._overlay import Shape
from pilelib.teaching._scene import MIDDLE, Scene, arrows, boxes, lengths, strip
from pilelib.teaching._sketch import FIRM
from pilelib.units import MM

_SOIL: dict[str, Any] = {"facecolor": FIRM, "linewidth": 0}


def lead() -> Explorer:
    log = samples.OBAMA_PORT
    scene = Scene("A pile going down through the strata at Obama", 40, 0, bands(log))
    scene.key("the shaft's limit", "the tip's limit", look=0)
    ax = scene.beside("Ultimate load, added up from the top (MN)", (0, 10))
    ax.axvline(2, color="black", linewidth=0.8, linestyle="--")
    ax.text(2.2, 2.5, "the load, 2,000 kN", fontsize=9)
    of_shaft, of_tip = (ax.add_line(Shape(COLOURS[i] + "aa", COLOURS[i])) for i in (2, 0))
    for label, i in (("From the shaft", 2), ("From the tip", 0)):
        ax.fill([], [], color=COLOURS[i] + "aa", linewidth=0, label=label)
    under = scene.pen(0, 2.4)

    def view(length: float, installation: Any) -> dict[Any, Any]:
        with withheld():
            c = capacity.axial(Pile(0.8, length), log, "japan", installation)
        rows = [row for row in c.constants if row.name == "friction"]
        depth = np.ravel([(row.top, row.bottom) for row in rows])
        friction = np.repeat([row.value for row in rows], 2)
        gained = np.cumsum(friction * np.diff(depth, prepend=0)) * np.pi * 0.8 / 1000
        levels, end = np.arange(2, length - 1.5, 4.5), float(scene.y(length))
        rubbing = lengths(np.interp(levels, depth, friction), 100, 2.2)
        whole, tip = lengths([c.ultimate_load, c.tip_load], 9000, 4.5)
        return {
            scene.pile: strip(MIDDLE, [5.5, end], scene.width),
            scene.load: arrows(MIDDLE, 5.4 - whole, 0, whole),
            scene.holding: scene.friction(scene.y(levels), rubbing),
            under: arrows(MIDDLE, end + 0.2 + tip, 0, -tip),
            of_shaft: ([0, *gained, 0], [0, *depth, length]),
            of_tip: boxes(c.shaft_load / 1000, c.ultimate_load / 1000, length - 2, length),
            "Shaft": f"{c.shaft_load:,.0f} kN",
            "Tip": f"{c.tip_load:,.0f} kN",
            "Factor of safety under 2,000 kN": f"{c.ultimate_load / 2000:.1f}",
        }

    return Explorer(
        "Take the pile down through the borehole, by the Japanese formula",
        view,
        [scene.ax, ax],
        length=Slider("Length L", range(6, 31), "m", start=27),
        installation=Slider("Installation", ["driven", "bored"]),
    )


def sketch() -> Figure:
    closed, opened, bored = (
        Sketch(19, 24, title) for title in ("Driven, closed", "Driven, open", "Bored")
    )
    for s in (closed, opened, bored):
        s.ground(0.5, 18.5, 5, 21)
    for s in (closed, opened):
        s.arrow((9.5, 1.8), (9.5, 3.9))
    closed.pile(9.5, 4, 16.5, 3)
    for z in (8, 11, 14):
        closed.arrow((7.7, z), (5, z), 2)
        closed.arrow((11.6, z + 1), (11.6, z - 1), 0)
        bored.arrow((4.6, z), (7.3, z), 2)
    closed.arrow((9.5, 19.5), (9.5, 16.7), 0)
    for at, text in (((13.1, 11), "$f_u$"), ((11.1, 18.5), "$q_b$"), ((11, 2.6), "$R$")):
        closed.text(at, text)
    closed.dimension((16, 5), (16, 16.5), "$L$")
    closed.text((9.5, 22.5), "pushes the soil aside")

    for x in (7.6, 11.4):
        opened.pile(x, 4, 16.5, 0.35)
    opened.box(7.8, 11.2, 9, 16.5, **_SOIL)
    opened.text((9.5, 12.5), "plug")
    opened.dimension((7.4, 18), (11.6, 18), "$D$", (0, 1.2))
    opened.text((9.5, 22.5), "takes some of it in")

    bored.pile(9.5, 4.5, 16.5, 4)
    for x in (8.3, 10.7):
        bored.line([x, x], [3, 15.8])
    for z in np.arange(5.5, 16, 1.4):
        bored.line([8.3, 10.7], [z, z], linewidth=0.5)
    bored.box(7.5, 11.5, 16.5, 17.4, **_SOIL)
    bored.text((9.5, 18.6), "loosened")
    bored.text((9.5, 22.5), "lets the soil relax")
    caption = "Figure 1. Three ways to put a pile in the ground, and what each does to the soil."
    return Figure(caption, closed.ax, opened.ax, bored.ax)


def length_explorer(pile: Pile, log: Borehole) -> Explorer:
    soil = column(log)
    ax = panel("Ultimate load (MN)", "Length (m)", (0, 13), (log.bottom, 0), narrow=True)
    drawn = curve(soil, look=None)
    drawn.set_linewidth(7)
    total, shaft = curve(ax, "Shaft and tip", 0), curve(ax, "Shaft alone", 1)
    here = curve(ax, "This pile (computed)", None, dots=True)

    about_the_tip = ("unknown ground", "weak layer", "embedment", "tip")

    def view(length: float, installation: Any) -> dict[Any, Any]:
        every = capacity.profile(pile, log, "japan", installation)
        with withheld():
            c = capacity.axial(replace(pile, length=length), log, "japan", installation)
        doubts = [note.split(". ")[0] for note in c.notes if note.kind in about_the_tip]
        return {
            drawn: ([0.84, 0.84], [0, length]),
            total: (every.ultimate_load / 1000, every.length),
            shaft: (every.shaft_load / 1000, every.length),
            here: ([c.ultimate_load / 1000], [length]),
            "Shaft": f"{c.shaft_load:,.0f} kN",
            "Tip": f"{c.tip_load:,.0f} kN",
            "Caution": doubts[0] if doubts else "none about the tip",
        }

    return Explorer(
        "An 800 mm pile at Obama, by the Japanese formula",
        view,
        [soil, ax],
        length=Slider("Length L", np.arange(20, 37.1, 0.5), "m", start=25),
        installation=Slider("Installation", ["driven", "bored"]),
    )


def plug_explorer() -> Explorer:
    log = Borehole([Stratum(0, 60, "sand", N=40)], water_table=0)
    ax = panel("Tip load over gross area (MPa)", "Length (m)", (0, 11), (50, 0))
    plugged, opened = curve(ax, "Closed, or plugged", 1), curve(ax, "Open", 0)
    tried = np.arange(2, 50.1, 0.25)

    def view(diameter: float) -> dict[Any, Any]:
        pile = Pile(diameter, 20, wall=diameter / 50)
        full = capacity.profile(pile, log, "api", tip="closed", lengths=tried).tip_load
        found = capacity.profile(pile, log, "api", tip="open", lengths=tried).tip_load
        plugs = tried[found >= full]
        return {
            plugged: (full / pile.tip_area / 1000, tried),
            opened: (found / pile.tip_area / 1000, tried),
            "It plugs from": f"{plugs[0]:.0f} m" if plugs.size else "beyond 50 m",
        }

    return Explorer(
        "An open pipe in dense sand (assumed), by the API's method",
        view,
        [ax],
        diameter=Slider("Diameter D", np.arange(0.4, 2.01, 0.2), "m", start=0.4),
    )


def chance_below(share: float, scatter: float = 0.24) -> float:
    """That the true capacity is under this share of the calculated one."""
    return float(true_over_calculated(scatter).cdf(share))


def true_over_calculated(scatter: float) -> Any:
    """The lognormal distribution with a mean of 1 and this coefficient of variation."""
    s = np.sqrt(np.log(1 + scatter**2))
    return lognorm(s, scale=np.exp(-(s**2) / 2))


def safety_explorer() -> Explorer:
    ax = panel("True over calculated capacity (–)", "Probability density (–)", (0, 2.2), (0, 2))
    spread, load = curve(ax, "Piles (assumed lognormal)", 0), curve(ax, "Working load", 1)
    ratio = np.linspace(0.01, 2.2, 120)

    def view(factor: float, scatter: float) -> dict[Any, Any]:
        piles = float(f"{1 / chance_below(1 / factor, scatter):.2g}")
        return {
            spread: (ratio, true_over_calculated(scatter).pdf(ratio)),
            load: ([1 / factor] * 2, [0, 2]),
            "Too weak": f"1 pile in {piles:,.0f}",
        }

    return Explorer(
        "What a factor of safety buys",
        view,
        [ax],
        factor=Slider("Factor of safety F", [1.25, 1.5, 2, 2.5, 3], start=2),
        scatter=Slider("Scatter V", [0.24, 0.3, 0.4, 0.5]),
    )


def against_the_test(pile: Pile, found: capacity.Comparison) -> Figure:
    test, log = loadtest.read(samples.AMALIAHAVEN).envelope, samples.AMALIAHAVEN_LOG
    assert log.cpt is not None
    cone = panel("qc (MPa)", "Depth (m)", (0, 65), (log.bottom, 0), narrow=True)
    points(cone, log.cpt.qc / 1000, log.cpt.depth, "measured", "1 m means", markersize=3)
    cone.axhline(pile.length, color="black", linewidth=0.8, linestyle="-", label="The tip")
    ax = panel("Load (kN)", "Settlement (mm)", (0, 9000), (0, 90), down=True)
    for name, label in (("cpt", "Unified CPT"), ("japan", "Japanese"), ("api", "API")):
        path = winkler.axial_path(pile, found.results[name].ground, until=0.08)
        ax.plot(path.load, np.divide(path.head_displacement, MM), label=label)
    points(ax, test.load, test.settlement / MM, "measured", "DP1")
    return Figure("Figure 4. Pile DP1, predicted from a sounding 17 m away.", cone, ax)
