"""For "Settlement under working load"."""

from typing import Any

import numpy as np

from pilelib import Pile, settlement
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve, style
from pilelib.teaching._scene import Scene
from pilelib.units import MM, TF


def lead() -> Explorer:
    sp1 = Pile(diameter=0.8128, length=30, EA=8.70e5 * TF)
    scene = Scene("The test pile, with the friction on it", 40, 300, [("ground", 0, 40)])
    scene.key("friction")
    scene.stick_up = 1.8
    ax = scene.beside("Axial force (tf)", (0, 340))
    along = curve(ax)

    def view(load: float, model: str) -> dict[Any, Any]:
        r: Any
        if model == "the real one":  # the law that its gauges gave, with a free tip (assumed)
            r = settlement.solve(sp1, load * TF, 5 * TF, m=1)
        else:
            r = settlement.semi_infinite(sp1, load * TF, 40 * TF, depth=np.linspace(0, 40, 41))
        return scene.axial(r, 330 * TF, 75) | {
            along: (r.force / TF, r.depth),
            "Settlement": f"{r.head_displacement / MM:.1f} mm",
            "Force at 30 m": f"{abs(np.interp(30, r.depth, r.force)) / TF:.0f} tf",
        }

    return Explorer(
        "The test pile under its working load (computed)",
        view,
        [scene.ax, ax],
        load=Slider("Load P", range(30, 331, 30), "tf", start=270),
        model=Slider("Pile", ["the real one", "Yokoyama's"]),
    )


def sketch() -> Figure:
    a = Sketch(30, 27, "The real pile")
    b = Sketch(30, 27, "The formula's pile")
    for s in (a, b):
        s.ground(1, 29, 6, 26.8)
        s.pile(12, 6, 16)
        s.arrow((12, 2.3), (12, 5.8))
        s.text((13.3, 3.5), "$P$")
        s.dimension((7, 6), (7, 16), "$L$", (-1.1, 0))
    for level in (7, 10, 13):
        for side in (10.6, 13.4):
            a.arrow((side, level + 2.2), (side, level), colour=2)
    a.text((14.5, 11), "$f = k_s z^m u^n$", "left")
    a.arrow((12, 19.5), (12, 16.1), colour=2)
    a.text((13.3, 18.3), "$Q_b$", "left")
    a.arrow((3, 6), (3, 11), colour=4)
    a.text((3, 12), "$z$")
    b.box(11.3, 12.7, 16, 26.8, fill=False, linestyle="--", edgecolor="black")
    b.text((10.3, 21), "imaginary\nshaft", "right")
    t = np.linspace(0, 1, 40)
    b.line(15 + 9 * (1 - t) ** 4, 6 + 18 * t, **style(0), linewidth=1.8)
    b.line([15, 15], [6, 24], linewidth=0.5)
    b.text((24, 4.9), "$u_0$")
    b.text((20.5, 11), "$u(z)$")
    b.dimension((26.5, 6), (26.5, 24), "$L_a$", (-1.4, 3))
    return Figure("Figure 1. The problem, and the endless pile that stands in for it.", a.ax, b.ax)


def ledger(sp1: Pile) -> Ledger:
    ledger = Ledger("Yokoyama")
    endless = Pile(0.8128, 600, EA=sp1.EA)
    for m, k, printed in ((0, 40, "0.75"), (1, 5, "0.83")):
        two = np.asarray(settlement.solve(endless, [1000, 2000], k * TF, m=m).head_displacement)
        computed = np.log(2) / np.log(two[1] / two[0])
        why = "Printed as 3/4 and 5/6. Ours is from the numerical solution for a very long pile."
        ledger.reproduced(f"Slope for m = {m}, n = 0.5", "§3.1", printed, computed, why)
    ledger.reproduced("n for Fujita's slope of 0.71", "§3.1", "0.42", 2 * 0.71 - 1)
    w0 = float(settlement.dimensionless(0.001, length=1).head_displacement)
    why = "Printed as 2/√3. Ours is from the numerical solution."
    ledger.reproduced("N/EA over w^(3/4)", "Table 4", "1.15", 0.001 / w0**0.75, why)
    for name, wall, printed in (("SP-1", 0.014, "8.70e5"), ("SP-2", 0.012, "7.25e5")):
        computed = Pile.pipe(0.8128, wall, 30, 2.1e7).EA or 0
        why = (
            "The bare pipe, with an assumed E of 2.1e6 kgf/cm². The text does not say what else"
            " adds stiffness. We use the printed EA."
        )
        ledger.differs(f"EA of {name} (tf)", "Table 1", printed, computed, why)
    computed = settlement.fit(sp1, 330 * TF, 9.7 * MM, n=0.5).ks / TF
    why = "The paper fits nine readings, which were in a figure. We have only the last."
    ledger.differs("ks of SP-1 (tf/m²·⁵)", "§5.2", "40", computed, why)
    by_formula = float(settlement.head_settlement(sp1, 330 * TF, 40 * TF))
    by_gauges = float(settlement.solve(sp1, 330 * TF, 5 * TF, m=1).head_displacement)
    for way, value in (("formula", by_formula), ("real length", by_gauges)):
        why = "The printed value is a measurement."
        ledger.differs(f"u₀ at 330 tf, {way} (mm)", "Table 1", "9.7", value / MM, why)
    why = (
        "From the mean of 140 tests, less seven with n = 0.2. "
        "The rounding of 0.47 allows 1.07 %, and that of 0.49 another 1.02 %."
    )
    ledger.reproduced(
        "Mean n of 133 tests", "§5.2", "0.49", (140 * 0.47 - 7 * 0.2) / 133, why, within=0.021
    )
    lost = "The load tests are not in the text."
    ledger.not_reproducible("Mean n of 140 tests", "§5.2", "0.47", lost)
    ledger.not_reproducible("ks over N (tf/m²·⁵)", "§5.2", "4", lost)
    ledger.not_reproducible("Tip's share at yield, 23 tests (%)", "§4.1", "20", lost)
    ledger.not_reproducible("SP-1's tip share at failure (%)", "§2", "9", "A measurement.")
    return ledger
