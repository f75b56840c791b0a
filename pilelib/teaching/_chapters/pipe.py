"""For "Open and closed pipe piles"."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ellipe, ellipk

from pilelib import Pile, pipe
from pilelib._core import Array
from pilelib._core.colours import PILE
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve, panel, points, style
from pilelib.teaching._scene import BASE, LEFT, MIDDLE, RIGHT, Scene, arrows, boxes, joined, lengths
from pilelib.teaching._sketch import FIRM, HOLLOW
from pilelib.units import KGF_CM2, KGF_CM3, MM, TF

# Open pipes in sand, read from Fig. 6 of Lehane and others (2020): the effective area ratio, and
# the pressure on the whole tip, at a settlement of D/10, over the cone's. The authors leave the
# first out of their line.
PLUGGING = np.array([
    (0.011, 0.094), (0.073, 0.123), (0.073, 0.155), (0.087, 0.143), (0.186, 0.164),
    (0.186, 0.205), (0.223, 0.218), (0.26, 0.195), (0.264, 0.187), (0.268, 0.243),
    (0.268, 0.251), (0.269, 0.254), (0.326, 0.253), (0.393, 0.317), (0.453, 0.33),
    (0.462, 0.289), (0.499, 0.294), (0.592, 0.297), (0.65, 0.338),
])  # fmt: skip


def lead() -> Explorer:
    pile, half = Pile.pipe(0.6, 0.0096, 26.4, E=206e6), 2.5
    scene = Scene("A pipe on a bearing layer", 36, 60, [("soft ground", 0, 26.4)], 2 * half)
    scene.key("soil that holds", "friction at its limit")
    ax = scene.beside("Axial force (kN)", (0, 3600))
    along, layer = curve(ax), scene.shape(FIRM)
    hollow, scene.tip, scene.stick_up = scene.shape(HOLLOW), scene.pen(2, 1.6), 1.7
    x = np.union1d(np.linspace(LEFT, RIGHT, 101), MIDDLE + half * np.array([-0.98, 0.98]))
    level = float(scene.y(pile.length))
    scene.name("bearing layer", 36)
    still = BASE - 1.3  # the part that moves would cover the name
    scene.sketch.box(LEFT, RIGHT, still, BASE, facecolor=FIRM)

    def view(load: float, tip: Any) -> dict[Any, Any]:
        r: Any = pipe.profile(pile, load, Es=1e5, nu=0.35, tip=tip, beta=2e4, fy=40)
        drawn = scene.axial(r, 3500, 40, r.friction > 39.99)
        head, end = drawn[scene.pile][1][:2]
        k = 0.0 if tip == "closed" else 1 - 2 * 0.0096 / 0.6
        bowl = _bowl(abs(x - MIDDLE) / half, k) * (1 if k == 0 else pipe.load_ratio(0.6, 0.0096))
        walls = MIDDLE + np.array([-half, half - 0.3])
        plates = np.array([head, end - 0.3] if tip == "closed" else [head])
        feet = MIDDLE + (half - 0.15) * np.linspace(-1, 1, 5 if tip == "closed" else 2)
        size = lengths([r.load, r.tip_load], 1500, 2)[1]
        return drawn | {
            scene.pile: joined(
                boxes(walls, walls + 0.3, head, end),
                boxes(MIDDLE - half, MIDDLE + half, plates, plates + 0.3),
            ),
            hollow: boxes(walls[0] + 0.3, walls[1], head + 0.3, end - 0.3) if k == 0 else ([], []),
            scene.ground: ([*x, RIGHT, LEFT], [*(level + (end - level) * bowl), level, level]),
            layer: ([*x, RIGHT, LEFT], [*(level + (end - level) * bowl), still, still]),
            scene.tip: arrows(feet, end + 0.2 + size, 0, -size),
            along: (r.force, r.depth),
            "The head settles": f"{r.head_displacement / MM:.1f} mm",
            "The tip settles": f"{r.tip_displacement / MM:.1f} mm",
            "and carries": f"{r.tip_load:,.0f} kN",
        }

    return Explorer(
        "A 0.6 m pipe in assumed ground, drawn wide",
        view,
        [scene.ax, ax],
        load=Slider("Load P", range(250, 3501, 250), "kN", start=3000),
        tip=Slider("Tip", ["closed", "open"], start="open"),
    )


def sketch() -> Figure:
    drawn = []
    for title in ("Closed", "Open"):
        s = Sketch(30, 26, title)
        s.ground(1, 29, 6, 19)
        s.box(1, 29, 19, 25.8, facecolor=FIRM)
        for wall in (12, 18):
            s.pile(wall, 6, 19, width=0.6)
        s.line([11.7, 18.3], [6, 6], linewidth=2)
        s.arrow((15, 2.3), (15, 5.8))
        s.text((16.3, 3.5), "$P$")
        for level in (8, 12, 16):
            for side in (10.8, 19.2):
                s.arrow((side, level + 2.2), (side, level), colour=2)
        s.text((20.3, 13), "$f$", "left")
        s.dimension((6, 6), (6, 19), "$L$", (-1.1, 0))
        s.dimension((12.3, 10), (17.7, 10), "$2r_i$", (0, -1))
        for x in np.linspace(12, 18, 5 if title == "Closed" else 2):
            s.arrow((x, 22), (x, 19.1), colour=2)
        s.text((15, 24), r"bearing layer: $E_s$, $\nu$")
        drawn.append(s)
    drawn[0].box(12.3, 17.7, 6, 18.3, facecolor=HOLLOW)
    drawn[0].box(11.7, 18.3, 18.3, 19, facecolor=PILE, edgecolor="black")
    return Figure(
        "Figure 1. The two extremes. In the open one, the soil inside carries nothing.",
        *(s.ax for s in drawn),
    )


def _under_disc(r: Array, a: float) -> Array:
    """The integral in the formula for a disc of radius a, at any radius r."""
    m = np.minimum((np.minimum(r, a) / np.maximum(r, a)) ** 2, 1 - 1e-15)
    return np.where(r <= a, a * ellipe(m), r * (ellipe(m) - (1 - m) * ellipk(m)))


def _bowl(r: Array, k: float) -> Array:
    """Settlement over the closed tip's mean, for a ring of outside radius 1."""
    return 3 / 4 * (_under_disc(r, 1) - _under_disc(r, max(k, 1e-9))) / (1 - k**2)


def ring_and_disc() -> Explorer:
    ax = panel(
        "Distance from the axis, $r/r_0$ (–)",
        "Settlement over the disc's mean (–)",
        (0, 2.5),
        (0, 2),
        down=True,
    )
    radii = np.linspace(0, 2.5, 200)
    ax.plot(radii, _bowl(radii, 0), **style(1), label="Disc")
    surface, mean = curve(ax, "Ring"), curve(ax, "Ring's mean (computed)", None, dots=True)

    def ring(wall: float) -> dict[Any, Any]:
        k, ratio = 1 - wall / 50, pipe.load_ratio(1, wall / 100)
        near = np.geomspace(1e-4, 1, 40)
        r = np.sort(np.concatenate([radii, np.linspace(k, 1, 15), 1 + near, k * (1 - near)]))
        return {
            surface: (r, _bowl(r, k)),
            mean: ((1 + k) / 2, 1 / ratio),
            "Share of the area": f"{100 * (1 - k**2):.1f} %",
            "λ": f"{ratio:.3f}",
            "Ring's settlement over the disc's": f"{1 / ratio:.2f}",
        }

    return Explorer(
        "The ground under the same load, on a ring and on a disc",
        ring,
        [ax],
        wall=Slider("Wall t/D", [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50], "%", start=1),
    )


def _measured(ledger: Ledger, place: str, *piles: tuple[str, str, str]) -> None:
    why = "A measurement."
    for name, total, elastic in piles:
        ledger.not_reproducible(f"{name}, measured (mm)", place, total, why)
        ledger.not_reproducible(f"{name}, elastic part of it (mm)", place, elastic, why)


def hamadera_ledger(table_6: Callable[[str, float, float], float]) -> Ledger:
    """`table_6` gives the settlement in mm, from the tip, Es in kgf/cm² and β in kgf/cm³."""
    ledger = Ledger("Goto and Katsumi, the Hamadera pile")
    computed = float(
        pipe.disc_settlement(1, 1, 1e5, 0) / pipe.disc_settlement(1, 1, 1e5, 0, rigid=True)
    )
    why = "The paper divides the rounded 0.54 by 0.50."
    ledger.reproduced("Flexible over rigid disc", "§2.1", "1.080", computed, why, within=0.001)
    wall_note = (
        "With an assumed wall of 9.5 mm. The paper rounds λ to 0.73, which moves kv by 0.3 %."
    )
    ledger.assumed(
        "λ of the 711.2 mm pile", "§3.2", "0.73", float(pipe.load_ratio(0.7112, 0.0095)), wall_note
    )
    for tip_load, kv, printed in ((5, "19.2", "1020"), (10, "38.4", "2040")):
        found = pipe.back_calculate_kv(tip_load * TF, 0.9 * MM, 0.7112, wall=0.0095)
        ledger.assumed(
            f"kv for {tip_load} tf (kgf/cm³)", "§3.2", kv, found / KGF_CM3, wall_note, within=0.006
        )
        modulus = pipe.modulus_from_kv(float(kv) * KGF_CM3, 0.7112, 0.35) / KGF_CM2
        why = "It and kv are both printed to three digits."
        ledger.reproduced(
            f"Es for kv = {kv} (kgf/cm²)", "§3.2", printed, modulus, why, within=0.004
        )
    free = {"closed": ("18.5", "13.9", "11.5"), "open": ("24.7", "18.0", "14.6")}
    held = {
        "closed": ("2.83 3.10", "2.62 2.87", "2.52 2.76"),
        "open": ("3.02 3.31", "2.80 3.06", "2.69 2.95"),
    }
    rows = {
        "closed": (ledger.assumed, "With E = 2.1e6 kgf/cm² for the steel."),
        "open": (ledger.differs, "By about 1 %. The printed values imply λ = 0.69; ours is 0.68."),
    }
    for tip in free:
        for Es, printed in zip((1000, 1500, 2000), free[tip], strict=True):
            enter, why = rows[tip]
            enter(f"{tip}, no friction, Es {Es} (mm)", "Table 6", printed, table_6(tip, Es, 0), why)
    for tip in held:
        for Es, pair in zip((1000, 1500, 2000), held[tip], strict=True):
            for beta, printed in zip((4, 3), pair.split(), strict=True):
                why = "No inputs that the two tips share can give the printed values."
                ledger.differs(
                    f"{tip}, β {beta}, Es {Es} (mm)",
                    "Table 6",
                    printed,
                    table_6(tip, Es, beta),
                    why,
                )
    _measured(ledger, "Table 6", ("closed", "2.6", "2.0"), ("open", "3.3", "2.7"))
    return ledger


def amagasaki_ledger(pile_a: Pile) -> Ledger:
    soft: dict[str, Any] = {"beta": 0.49 * KGF_CM3, "fy": 0.08 * KGF_CM2}
    ledger = Ledger("Goto and Katsumi, the Amagasaki piles")
    for name, kv, size, printed in (("a", 24.6, 0.6, "1100"), ("c", 34.8, 0.45, "1170")):
        modulus = pipe.modulus_from_kv(kv * KGF_CM3, size, 0.35) / KGF_CM2
        why = "It and kv are both printed to three digits."
        ledger.reproduced(
            f"Es under pile {name} (kgf/cm²)", "§3.2", printed, modulus, why, within=0.004
        )
    ledger.reproduced("uy = fy/β (mm)", "Table 8", "1.63", soft["fy"] / soft["beta"] / MM)
    columns = [
        (label, Es, friction)
        for label, friction in (("friction", soft), ("no friction", {}))
        for Es in (1100, 1200)
    ]

    def table_9(pile: Pile, load: float, tip: Any) -> list[float]:
        return [
            float(pipe.head_settlement(pile, load * TF, Es * KGF_CM2, 0.35, tip, **f)) / MM
            for _, Es, f in columns
        ]

    for (label, Es, _), printed, ours in zip(
        columns, ("60.1", "56.8", "67.2", "63.5"), table_9(pile_a, 313.5, "closed"), strict=True
    ):
        why = "Within 0.2 %, with E = 2.1e6 kgf/cm² for the steel."
        ledger.assumed(f"a, {label}, Es {Es} (mm)", "Table 9", printed, ours, why, within=0.002)
    for (label, Es, _), printed, ours in zip(
        columns, ("67.1", "63.6", "77.5", "73.4"), table_9(pile_a, 247, "open"), strict=True
    ):
        why = "With pile a's section, the only one in our Table 7."
        ledger.differs(f"b, {label}, Es {Es} (mm)", "Table 9", printed, ours, why)
    _measured(ledger, "Table 9", ("a", "42.9", "20.3"), ("b", "39.3", "23.5"))
    return ledger


def plugging() -> Figure:
    ax = panel("Effective area ratio (–)", "Tip over cone, $q_b/q_c$ (–)", (0, 1.05), (0, 0.6))
    ax.plot([0, 1], [0.12, 0.5], label="Their line")
    points(ax, PLUGGING[1:, 0], PLUGGING[1:, 1], "measured", "Open pipes", markersize=4)
    ratio, pressure = PLUGGING[0]
    points(ax, ratio, pressure, "measured", "Left out by them", markersize=4, fillstyle="none")
    points(ax, 1, 0.5, "printed", "Closed pipes")
    return Figure(
        "Figure 8. The strength of open tips in sand, after Lehane and others (2020). The "
        "strength is the pressure on the whole circle at a settlement of D/10.",
        ax,
    )
