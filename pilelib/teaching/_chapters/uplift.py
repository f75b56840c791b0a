"""For "Uplift, with a shear band and softening"."""

from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np

from pilelib import Pile, uplift
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve, panel, points, style
from pilelib.teaching._ledger import Table
from pilelib.teaching._scene import BASE, LEFT, MIDDLE, RIGHT, SURFACE, Scene, boxes
from pilelib.teaching._sketch import HOLLOW
from pilelib.units import KGF_CM2, MM, TF

# Lehane and others (2022), Tables 2 and 4. The site, the pile, its direction, its largest load in
# kN, and its load at a movement of a tenth of its diameter.
CLAY_TESTS = [
    ("Kinnegar", "closed, 0.25 m by 6 m", "push", 73, 73),
    ("Kinnegar", "closed, 0.25 m by 6 m", "pull", 65, 65),
    ("Merville", "closed, 0.41 m by 9 m", "push", 1550, 1370),
    ("Merville", "closed, 0.41 m by 9 m", "pull", 1400, 1130),
    ("West Delta", "open, 0.76 m by 71 m", "pull", 4290, 3950),
    ("Femern", "open, 0.51 m by 25 m", "pull", 3120, 2420),
]


def lead() -> Explorer:
    pile = Pile.pipe(diameter=0.4, wall=0.009, length=3, E=2.1e6 * KGF_CM2)
    soil = uplift.Soil(G=400 * KGF_CM2, tau_u=4 * KGF_CM2, gamma_u=0.02, n=0.5, band_width=0.3)
    scene = Scene("A pulled pile, its shear band and the heaving surface", 4, 20, [], 1.6, "rock")
    scene.name("mudstone", 4)
    scene.stick_up = 1.2
    scene.key("friction", "in the shear band")
    gap, toe = scene.shape(HOLLOW), scene.y(pile.length)
    scene.sketch.line([LEFT, RIGHT], [SURFACE] * 2, linestyle=":", linewidth=0.5)
    ax = panel("Rise at ground level (mm)", "Pull (tf)", (0, 25), (0, 165))
    whole = uplift.pull(pile, soil)
    ax.plot(whole.displacement / MM, whole.load / TF, label="The model")
    points(ax, [4.9, 9.3], [120, 150], "measured", "Test", color=style(4)["color"])
    here = curve(ax, "Now (computed)", None, dots=True)
    radii = np.geomspace(pile.diameter / 2, (RIGHT - MIDDLE) / scene.scale, 40)
    x = MIDDLE + scene.scale * np.append(-radii[::-1], radii)

    def view(rise: float) -> dict[Any, Any]:
        now = whole.at(int(np.argmin(abs(whole.displacement - rise * MM))))
        heave = np.asarray(now.heave(radii))
        y = SURFACE - scene.stretch * np.append(heave[::-1], heave)
        edge = float(np.interp(MIDDLE + 2.3, x, y))  # the surface, just outside the band
        signed = ("load", "displacement", "force", "friction")  # a pull is drawn upward
        upward = SimpleNamespace(depth=now.depth, **{n: -getattr(now, n) for n in signed})
        return scene.axial(upward, 2400, soil.tau_u, now.state != "elastic", top=edge) | {
            gap: boxes(MIDDLE - 0.8, MIDDLE + 0.8, toe - scene.stretch * now.displacement[-1], toe),
            scene.ground: ([*x, RIGHT, LEFT], [*y, BASE, BASE]),
            scene.surface: (x.reshape(2, -1), y.reshape(2, -1)),
            here: (now.head_displacement / MM, now.load / TF),
            "Pull": f"{now.load / TF:.0f} tf",
            "Rise": f"{now.head_displacement / MM:.1f} mm",
            "Slip across the band": f"{now.band_slip / MM:.1f} mm",
        }

    return Explorer(
        "Pull the test pile out of the mudstone",
        view,
        [scene.ax, ax],
        rise=Slider(
            "Pull it up by about", [0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24], "mm", 12
        ),
    )


def sketch() -> Figure:
    a = Sketch(30, 26, "The pile and the ground that it moves")
    a.ground(1, 29, 7, 25.8)
    t = np.linspace(0, 1, 40)
    for side in (-1, 1):
        a.line(15 + side * (2 + 10.5 * t**2), 22 - 15 * t, **style(0))
    a.pile(15, 5.5, 22, width=2)
    a.arrow((15, 5.4), (15, 2))
    a.text((16.3, 3.3), "$P$")
    a.dimension((15, 8), (26.3, 8), "$R_a$", (1, 1))
    a.dimension((15, 23), (17, 23), "$R_b$", (0, 1.3))
    a.dimension((15, 13), (20.8, 13), "$r_m$", (1, 1))
    a.dimension((2.2, 7), (2.2, 22), "$L$", (1.1, 0))

    b = Sketch(30, 26, "A slice of the ground")
    b.ground(6, 29, 10, 19)
    b.pile(3.5, 7, 22, width=5)
    b.line([3.5, 3.5], [4, 25], linestyle="-.", linewidth=0.6)
    r = np.linspace(2.5, 25, 50)
    b.line(3.5 + r, 10 - 2.4 * np.log(25 / r), **style(0), linewidth=1.8)
    b.text((13, 5.8), "$w(r)$")
    b.arrow((6.8, 18), (6.8, 11), colour=2)
    b.text((7.5, 14.5), r"$\tau_0$", "left")
    b.line([17, 17], [10, 19], linestyle=":")
    b.arrow((17.8, 13), (17.8, 16), colour=2)
    b.text((18.6, 14.5), r"$\tau$", "left")
    b.dimension((3.5, 20.5), (17, 20.5), "$r$", (2, 0.9))
    b.dimension((3.5, 23), (6, 23), "$r_0$", (0.3, 1.2))
    return Figure(
        "Figure 1. The zone of influence, after the description of the paper's Fig. 3, and "
        "the stresses on a ring of soil.",
        a.ax,
        b.ax,
    )


def scrub_through(pile: Pile, soil: uplift.Soil) -> Explorer:
    a = panel(
        "Rise at ground level (mm)", "Pull, $P/\\pi DL\\tau_u$ (–)", (0, 70), (0, 1.05), narrow=True
    )
    b = panel(r"Friction, $\tau_0/\tau_u$ (–)", "Depth, $z/L$ (–)", (0, 1.1), (1, 0), narrow=True)
    d = panel(
        "Distance from the axis (m)",
        "Heave over the pile's rise (–)",
        (0, 3),
        (0, 1.05),
        narrow=True,
    )
    d.axvspan(0, 0.2, color="#888888", alpha=0.45)
    whole, here = curve(a), curve(a, "Now (computed)", None, dots=True)
    zones = {
        name: curve(b, f"{name.capitalize()} (computed)", i, dots=True)
        for i, name in enumerate(("elastic", "softening", "plastic"))
    }
    for zone, size in zip(zones.values(), (3, 7.5, 5), strict=True):
        zone.set_markersize(size)
    surface = curve(d)
    pulls = {L: uplift.pull(replace(pile, length=L), soil) for L in (3, 10, 20)}
    radii = np.append(np.linspace(0.2, 0.5, 7), np.linspace(0.6, 3, 25))

    def scrub(progress: float, length: int) -> dict[Any, Any]:
        whole_pull = pulls[length]
        now = whole_pull.at(round(progress / 100 * (len(whole_pull.load) - 1)))
        depth = np.linspace(0, length, 31)
        friction = np.interp(depth, now.depth, now.friction) / soil.tau_u
        state = now.state[np.searchsorted(now.depth, depth).clip(max=len(now.depth) - 1)]
        return {
            whole: (whole_pull.displacement / MM, whole_pull.load / whole_pull.rigid_capacity),
            here: (now.head_displacement / MM, now.load / whole_pull.rigid_capacity),
            **{
                line: (friction[state == name], depth[state == name] / length)
                for name, line in zones.items()
            },
            surface: (radii, now.heave(radii) / now.head_displacement),
            "Pull": f"{now.load / TF:.0f} tf",
            "Rise": f"{now.head_displacement / MM:.1f} mm",
            "Slip across the band": f"{now.band_slip / MM:.1f} mm",
        }

    return Explorer(
        "Scrub through the pull-out",
        scrub,
        [a, b, d],
        progress=Slider("Along the curve", range(2, 101, 2), "%", start=20),
        length=Slider("Length L", list(pulls), "m"),
    )


def ledger(ours: uplift.Curve, printed: uplift.Curve) -> Ledger:
    """The paper's pile, with our reading of eq. 12.f and with that equation as printed."""
    ledger = Ledger("Sato, Matsushima and Takahashi")
    prose = (
        "Within 1 %. The printed value is a measurement. We read τu from the paper's account of "
        "this test, so this is no independent prediction."
    )
    for name, found in (("our reading", ours), ("eq. 12.f as printed", printed)):
        ledger.assumed(
            f"Capacity, {name} (tf)", "§3.3", "150", found.capacity / TF, prose, within=0.01
        )
    why = "This is the statement that we read τu from. It is our input, so it can check nothing."
    ledger.not_reproducible("Friction at the surface, 150 tf (kgf/cm²)", "§4.2", "4", why)
    why = (
        "Taken between the pile and the nearest surface gauge, whose position was in a figure. The "
        "test gave about 2 %."
    )
    ledger.not_reproducible("Strain beside the pile, 150 tf (%)", "§4.2", "1", why)
    stiff = (
        "The printed value is a measurement. The paper's calculation is also too stiff here, but "
        "its numbers were in a figure."
    )
    for load, seen in ((120, "4.9"), (150, "9.3")):
        rise = float(ours.displacement_at(load * TF)) / MM
        ledger.differs(f"Rise at {load} tf (mm)", "§3.3", seen, rise, stiff)
    ledger.not_reproducible("Rise at the end (mm)", "§3.3", "21.2", "The test was stopped there.")
    return ledger


def clay_tests() -> Table:
    rows = [
        [f"{site}: {pile}", way, f"{peak:,}", f"{later:,}", f"{100 * (1 - later / peak):.0f} %"]
        for site, pile, way, peak, later in CLAY_TESTS
    ]
    header = ["Site and pile", "Test", "Peak (kN)", "At D/10 (kN)", "Loss"]
    return Table(header, rows, "Driven piles in clay (measured), from Lehane and others (2022)")
