"""For "Lateral resistance in ground that yields"."""

from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from pilelib import Pile, lateral, winkler
from pilelib._core import Array
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve, panel, points, style
from pilelib.teaching._scene import MIDDLE, Scene
from pilelib.teaching._sketch import tint
from pilelib.units import CM, INCH, KGF_CM3, KIP, MM, TF

CLAY = tint("clay")

# The Sabine River test: Matlock and Tucker (1961), as given in asitha-sena/PY_Analysis.
SABINE_LOAD = np.array([4.3, 7.9, 11.7, 15.8, 18.01]) * KIP
SABINE_DEFLECTION = np.array([0.28, 0.67, 1.30, 2.13, 2.60]) * INCH
SABINE_HEIGHT = 0.304  # m


def to_a_hinge(pile: Pile, clay: lateral.Clay, h: float, head: Any, load: float) -> Any:
    """The pile on the paper's springs. A fixed head turns once its moment reaches My."""
    B, My = pile.diameter, pile.yield_moment or 0.0
    springs = winkler.ElasticPlastic(
        k=lateral.analyse(pile, clay, h).k0 * B,
        limit=lambda z: np.where(z > 1.5 * B, 9 * clay.cu * B, 0),
    )
    beam = Pile(B, pile.length, EI=pile.EI)
    r: Any = winkler.lateral(beam, load, springs, h, head, element=0.1)
    if abs(r.head_moment) > My:
        r = winkler.lateral(beam, load, springs, h, moment=-My, element=0.1)
    return r


def hinge_load(pile: Pile, clay: lateral.Clay, h: float, head: Any) -> float:
    """The load under which the moment in the ground reaches My."""

    def excess(load: float) -> float:
        return float(to_a_hinge(pile, clay, h, head, load).moment.max() - pile.yield_moment)

    return float(brentq(excess, 100, 500, xtol=0.01))


def lead() -> Explorer:
    pile = Pile(diameter=0.6096, length=28.7, EI=22_260 * TF, yield_moment=112.5 * TF)
    clay, h = lateral.Clay(qu=2.0 * TF), 0.5
    scene = Scene("A bent pile, the yielded clay and the hinges", 20, 10, [("soft clay", 0, 20)])
    scene.key("clay that holds", "clay that has yielded")
    hinges = curve(scene.ax, look=3, dots=True)
    hinges.set_markersize(13)
    scene.sketch.line(*scene.entry("hinge"), marker="o", markersize=9, color=hinges.get_color())
    My, limit = pile.yield_moment or 0, 9 * clay.cu * pile.diameter
    ax = scene.beside("Moment (kN·m)", (-1300, 1300))
    for sign in (1, -1):
        ax.axvline(sign * My, **style(3))
    ax.text(0.95 * My, 19, "the steel yields", ha="right", fontsize=9)
    along = curve(ax)
    most = {head: hinge_load(pile, clay, h, head) for head in ("free", "fixed")}

    def view(share: float, head: str) -> dict[Any, Any]:
        r = to_a_hinge(pile, clay, h, head, share / 100 * most[head])
        limited = (abs(r.reaction) > 0.999 * limit) & (r.deflection > 0)
        at = [i for i in (0, r.moment.argmax()) if abs(r.moment[i]) > 0.999 * My]
        return scene.bent(r, 450, limit, limited, MIDDLE - 3, cap=head == "fixed") | {
            hinges: (MIDDLE - 3 + scene.stretch * r.deflection[at], scene.y(r.depth[at])),
            along: (r.moment, r.depth),
            "Load": f"{r.load:.0f} kN",
            "The head moves": f"{r.head_displacement / CM:.1f} cm",
            "The clay has yielded to": f"{r.depth[limited].max():.1f} m" if limited.any() else "–",
            "Hinges": " and ".join(f"at {r.depth[i]:.1f} m" if i else "at the head" for i in at)
            or "none",
        }

    return Explorer(
        "Push the test pile until it fails, on the paper's springs",
        view,
        [scene.ax, ax],
        share=Slider("Load, of the most it can carry", range(5, 101, 5), "%", start=70),
        head=Slider("Head", ["free", "fixed"]),
    )


def sketch() -> Figure:
    a = Sketch(30, 27, "The pile")
    a.ground(2, 28, 8, 26.5)
    a.pile(13, 4.5, 24.5)
    t = np.linspace(0, 20, 60)
    a.line(13 + 5 * np.exp(-t / 6) * np.cos(t / 6), 4.5 + t, **style(0), linewidth=1.8)
    a.arrow((7.5, 4.5), (12.3, 4.5))
    a.text((9, 3.5), "$Q$")
    a.dimension((13, 3.6), (18, 3.6), r"$\delta$", (0, -0.9))
    a.dimension((4.5, 4.5), (4.5, 8), "$h$", (-1.1, 0))
    a.dimension((4.5, 8), (4.5, 24.5), "$L$", (-1.1, 0))
    a.text((13, 25.5), "width $B$, stiffness $EI$")
    a.arrow((22, 8), (22, 12), colour=4)
    a.text((23, 11.5), "$z$")
    a.text((17.6, 6.9), "$y(z)$", "left")

    b = Sketch(30, 27, "A slice of it")
    b.pile(15, 10, 17, width=5)
    b.arrow((11, 9), (19, 9))
    b.text((20, 9), "$V$", "left")
    b.arrow((19, 18), (11, 18))
    b.text((10, 18), "$V + dV$", "right")
    b.arrow((12, 7), (18, 7), colour=0, bend=-0.7)
    b.text((15, 3.7), "$M$")
    b.arrow((12, 20), (18, 20), colour=0, bend=0.7)
    b.text((15, 23.5), "$M + dM$")
    for level in (11.5, 13.5, 15.5):
        b.arrow((21.5, level), (17.6, level), colour=2)
    b.text((22.3, 13.5), r"$p\,dz$", "left")
    b.dimension((10.5, 10), (10.5, 17), "$dz$", (-1.5, 0))
    return Figure(
        "Figure 1. The problem, and the forces on a slice in their positive senses.", a.ax, b.ax
    )


def long_form(beta: float, H: float, Qu: float, Dy: float, power: int = 3) -> float:
    """Equation (17) for a free head in the paper's clay, in tf and m."""
    q, EI = 9 * 1.0 * 0.6096, 22_260
    F, R, S, T = q * Dy, q * Dy**2 / 2, q * Dy**3 / 6, q * Dy**4 / 24
    soil = (
        (1 + beta * H) * F
        + beta * (1 + 2 * beta * H) * R
        + 2 * beta**power * H * S
        - 2 * beta**3 * T
    )
    return (((1 + beta * H) ** 3 + 0.5) * Qu / 3 - soil / 2) / (EI * beta**3)


def ledger(r: lateral.Analysis) -> Ledger:
    """`r` is the analysis of the paper's pile. The places are the steps of its section 4."""
    ledger = Ledger("Kishida, Ina and Nakai, section 4")
    pile, h, Q, My = r.pile, r.height, 20 * TF, 112.5
    B, qu = pile.diameter, 2.0
    kh_test, kh_method = (
        float(lateral.back_calculate_kh(pile, Q, y, height=h)) for y in (9.9 * CM, r.deflection(Q))
    )
    as_printed, unrounded = (
        float(lateral.elastic(pile, Q, kh, height=h).moment_below_ground) / TF
        for kh in (0.14 * KGF_CM3, kh_test)
    )
    Qu_tf, Ad_tf, Ly = r.ultimate_load / TF, r.Ad * TF, r.plastic_depth

    rounded: dict[str, Any] = {
        "why": "Within 0.3 %. The paper carries β = 0.251, Dy = 5.14 and Ly = 6.05 forward, "
        "rounded. The last two rows repeat Ad and δy with those inputs, and match every digit.",
        "within": 0.003,
    }
    ledger.reproduced("Es (tf/m²)", "a", "340", 170 * qu)
    ledger.reproduced("k₀B (tf/m²)", "a", "352.7", r.k0 * B / TF)
    ledger.reproduced("k₀ (tf/m³)", "a", "579", r.k0 / TF)
    ledger.reproduced("k₀ (kgf/cm³)", "a", "0.58", r.k0 / KGF_CM3)
    ledger.reproduced("β (1/m)", "b", "0.251", r.beta)
    ledger.reproduced("Ad (m/tf)", "c", "1.8236e-3", Ad_tf, **rounded)
    ledger.reproduced("Am (m)", "c", "1.6254", r.Am, **rounded)
    ledger.reproduced("cu (tf/m²)", "d", "1.0", qu / 2)
    ledger.reproduced("Qu (tf)", "d", "28.22", Qu_tf)
    ledger.reproduced("1.5B (m)", "e", "0.91", Ly - r.plastic_length)
    ledger.reproduced("Dy (m)", "e", "5.14", r.plastic_length)
    ledger.reproduced("Ly (m)", "e", "6.05", Ly, **rounded)
    ledger.reproduced("1/β (m)", "f", "3.98", 1 / r.beta, **rounded)
    ledger.reproduced("Ly + 1/β (m)", "f", "10.03", r.required_uniform_depth, **rounded)
    ledger.not_reproducible(
        "Uniform depth (m)", "f", "11.5", "From the borehole log, which was a figure."
    )
    ledger.reproduced("Ly + 3/β (m)", "g", "18.0", r.required_length)
    ledger.reproduced("δy (m)", "h", "0.26125", r.ultimate_deflection, **rounded)
    a2_deflection = (r.ultimate_deflection - Ad_tf * Qu_tf) / Qu_tf**2
    why = "Within 0.4 %: it inherits the rounding of δy and Ad."
    ledger.reproduced("Q² term of δ (m/tf²)", "i", "2.6343e-4", a2_deflection, why, within=0.004)
    ledger.reproduced(
        "Q² term of Mp (m/tf)", "i", "0.0837", (My - r.Am * Qu_tf) / Qu_tf**2, **rounded
    )
    ledger.reproduced("δ at 20 tf (cm)", "end", "14.2", float(r.deflection(Q)) / CM)
    ledger.reproduced("Mp at 20 tf (tf·m)", "end", "66.0", float(r.moment_below_ground(Q)) / TF)
    ledger.reproduced("kh, test (kgf/cm³)", "end", "0.14", kh_test / KGF_CM3)
    ledger.reproduced("kh, method (kgf/cm³)", "end", "0.08", kh_method / KGF_CM3)
    why = (
        "With the test's kh rounded to 0.14, as the paper prints it. The chapter's table keeps "
        f"kh = {kh_test / KGF_CM3:.4f}, and so has {unrounded:.1f}."
    )
    ledger.reproduced("Mp, test's kh (tf·m)", "end", "43.4", as_printed, why)
    ledger.not_reproducible("Test δ (cm)", "end", "9.9", "A measurement.")
    ledger.not_reproducible("Test Mp (tf·m)", "end", "53.2", "A measurement.")
    as_rounded = lateral.elastic(pile, TF, 4 * 22_260 * TF * 0.251**4 / B, height=h)
    ledger.reproduced(
        "Ad, rounded inputs (m/tf)", "c", "1.8236e-3", float(as_rounded.head_displacement)
    )
    ledger.reproduced(
        "δy, rounded inputs (m)", "h", "0.26125", long_form(0.251, h + 6.05, 28.22, 5.14)
    )
    return ledger


def other_clays(pile: Pile, h: float) -> Explorer:
    a = panel("Head deflection (cm)", "Load (kN)", (0, 60), (0, 850))
    b = panel("Peak moment in the ground (kN·m)", "Load (kN)", (0, 1200), (0, 850))
    drawn = [
        (
            curve(ax, "Parabola"),
            curve(ax, "Chang's line", 1),
            curve(ax, "Your load (computed)", None, dots=True),
        )
        for ax in (a, b)
    ]

    def in_clay(qu: float, load: float, head: Any) -> dict[Any, Any]:
        s = lateral.analyse(pile, lateral.Clay(qu), height=h, head=head)
        Qs = np.linspace(0, s.ultimate_load, 30)
        frame: dict[Any, Any] = {
            "Qu": f"{s.ultimate_load:.0f} kN",
            "δy": f"{s.ultimate_deflection / CM:.1f} cm",
            "δ at your load": f"{s.deflection(load) / CM:.1f} cm",
            "Chang's δ": f"{s.Ad * load / CM:.1f} cm",
        }
        for (parabola, line, dot), response, slope, unit in zip(
            drawn, (s.deflection, s.moment_below_ground), (s.Ad, s.Am), (CM, 1), strict=True
        ):
            frame[parabola] = response(Qs) / unit, Qs
            frame[line] = slope * Qs / unit, Qs
            frame[dot] = response(load) / unit, load
        return frame

    return Explorer(
        "The test pile in other clays",
        in_clay,
        [a, b],
        qu=Slider("Clay strength qu", [15, 20, 30, 40, 50, 60, 80, 100], "kPa", start=20),
        load=Slider("Load Q", range(50, 501, 50), "kN", start=200),
        head=Slider("Head", ["free", "fixed"]),
    )


def other_sands(capped: lateral.Analysis) -> Explorer:
    tube = capped.pile
    a = panel("Head deflection (mm)", "Load (kN)", (0, 200), (0, 1500))
    b = panel("Limiting reaction (kN/m)", "Depth (m)", (0, 900), (8, 0))
    a.plot(
        capped.deflection(Qs := np.linspace(0, capped.ultimate_load, 30)) / MM,
        Qs,
        **style(4),
        linewidth=1,
        label="The worked case",
    )
    parabola = curve(a, "Your case")
    wedge = curve(b, "Yielded sand at Qu", 2)
    hinge = curve(b, "Hinge (computed)", None, dots=True)

    def in_sand(N: float, weight: float, estimate: Any, head: Any) -> dict[Any, Any]:
        soil = lateral.Sand(N, weight, phi=estimate)
        s = lateral.analyse(tube, soil, head=head)
        Qs, Ly = np.linspace(0, s.ultimate_load, 30), s.plastic_depth
        return {
            parabola: (s.deflection(Qs) / MM, Qs),
            wedge: ([0, 2 * s.ultimate_load / Ly, 0], [0, Ly, Ly]),
            hinge: (0, Ly),
            "ϕ": f"{soil.phi:.1f}°",
            "Qu": f"{s.ultimate_load:.0f} kN",
            "δy": f"{s.ultimate_deflection / MM:.0f} mm",
            "Length needed": f"{s.required_length:.1f} m",
        }

    return Explorer(
        "The 800 mm pipe in other sands",
        in_sand,
        [a, b],
        N=Slider("SPT blow count N", [2, 5, 10, 15, 20, 30, 40], "blows", start=15),
        weight=Slider("Effective unit weight γ", [9, 12, 15, 18], "kN/m³", start=18),
        estimate=Slider("Estimate of ϕ", ["lower", "mean", "upper"], start="mean"),
        head=Slider("Head", ["free", "fixed"], start="fixed"),
    )


class Sabine(NamedTuple):
    """Each method's deflection over the measured one, at the five loads."""

    mean_strength: float  # kPa
    chang: Array
    parabola: Array
    p_y: Array


def _sabine_analysis(su: float, yield_stress: float = 235e3) -> lateral.Analysis:
    pile = Pile.pipe(12.75 * INCH, 0.5 * INCH, 12.8, 205e6, yield_stress)  # the steel is assumed
    return lateral.analyse(pile, lateral.Clay(qu=2 * su), SABINE_HEIGHT)


def sabine_parabola(su: float, yield_stress: float = 235e3) -> Array:
    return np.asarray(
        _sabine_analysis(su, yield_stress).deflection(SABINE_LOAD) / SABINE_DEFLECTION
    )


def sabine() -> dict[str, Sabine]:
    """For each reported strength, given at the surface and at 15 m."""
    found = {}
    for name, su in (("uniform", (14.4, 14.4)), ("rising", (9.58, 33.52))):
        mean = su[0]
        for _ in range(10):  # the depth to average over depends on the mean
            hand = _sabine_analysis(mean)
            mean = float(np.interp(hand.required_uniform_depth / 2, (0, 15), su))
        clay = winkler.Layer(0, 15, 16, reaction=winkler.MatlockClay(su, eps50=0.02))  # assumed
        solved = winkler.lateral(hand.pile, SABINE_LOAD, winkler.Ground([clay], 0), SABINE_HEIGHT)
        found[name] = Sabine(
            mean_strength=mean,
            chang=hand.Ad * SABINE_LOAD / SABINE_DEFLECTION,
            parabola=sabine_parabola(mean),
            p_y=solved.head_displacement / SABINE_DEFLECTION,
        )
    return found


def sabine_figure(found: dict[str, Sabine]) -> Figure:
    panels, loads = [], np.append(0, SABINE_LOAD)
    for name, case in found.items():
        ax = panel(
            "Head deflection (mm)", "Load (kN)", (0, 150), (0, 90), title=f"The {name} strength"
        )
        for label, ratio in (
            ("Parabola", case.parabola),
            ("Chang's line", case.chang),
            ("p-y", case.p_y),
        ):
            ax.plot(np.append(0, ratio * SABINE_DEFLECTION) / MM, loads, label=label)
        points(ax, SABINE_DEFLECTION / MM, SABINE_LOAD, "measured", "Test")
        panels.append(ax)
    return Figure(
        "Figure 7. The Sabine River test. For the p-y curves, which are Matlock's, we assume water "
        "at the surface and a total unit weight of 16 kN/m³.",
        *panels,
    )
