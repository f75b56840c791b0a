"""For "Reading a load test"."""

from typing import Any

import numpy as np

from pilelib import loadtest, samples
from pilelib._core import Array
from pilelib._core.colours import COLOURS, PILE
from pilelib.teaching import Explorer, Figure, Sketch, Slider, curve, panel, points, style
from pilelib.teaching._criteria import PAPERS, criterion_panel
from pilelib.teaching._scene import (
    BASE,
    ENLARGED,
    MIDDLE,
    SURFACE,
    Scene,
    arrows,
    boxes,
    lengths,
    strip,
)
from pilelib.units import MM


def lead() -> Explorer:
    test = loadtest.read(samples.AMALIAHAVEN).envelope
    P, S = test.load, test.settlement
    scene = Scene("A jack pushes a pile down, and a gauge turns", 40, 50, [("ground", 0, 40)])
    for anchor in (6, 27):
        scene.sketch.pile(anchor, 1.1, 16, 0.6)
    scene.sketch.box(5, 28, 0.2, 1.1, facecolor=PILE, edgecolor="black")
    x, y = 20.5, 2.6  # the gauge, which a post holds still while its stem follows the pile
    scene.sketch.line(x, y, marker="o", markersize=22, markerfacecolor="none")
    scene.sketch.line([x + 1.1, 24, 24], [y, y, SURFACE + 1.5], linewidth=2)
    scene.sketch.text((15, BASE + 1.3), "The gauge turns once in 100 mm.", fontsize=9)
    scene.note(ENLARGED)
    ram, needle = scene.shape(COLOURS[0]), scene.pen(1, 1.8)
    bracket, stem = scene.shape(PILE, "black"), scene.pen(None, 1.4)
    ax = panel("Load (kN)", "Settlement (mm)", (0, 8500), (0, 90), down=True)
    line, read = curve(ax), curve(ax, "Readings (measured)", None, dots=True)

    def view(load: float) -> dict[Any, Any]:
        done = load >= P
        sunk = S[done][-1]
        head, turn = SURFACE - 2.4 + scene.stretch * sunk, 2 * np.pi * sunk / 0.1
        return {
            scene.pile: strip(MIDDLE, [head, head + 2.4 + 31.74 * scene.scale], scene.width),
            ram: boxes(
                [MIDDLE - 0.7, MIDDLE - 0.3], [MIDDLE + 0.7, MIDDLE + 0.3], 1.1, [2.8, head]
            ),
            scene.load: arrows(MIDDLE - 2, 1.5, 0, lengths(load, 8000, 4)),
            bracket: boxes(MIDDLE + scene.width / 2, x + 0.7, head + 0.3, head + 0.6),
            stem: (x, [y + 1.1, head + 0.3]),
            needle: ([x, x + 0.9 * np.sin(turn)], [y, y - 0.9 * np.cos(turn)]),
            line: (P[done], S[done] / MM),
            read: (P[done], S[done] / MM),
            "Settlement (measured)": f"{sunk / MM:.1f} mm",
        }

    return Explorer(
        "Repeat a real test, on pile DP1 at Amaliahaven. The rig is schematic.",
        view,
        [scene.ax, ax],
        load=Slider("Load P", P[1:], "kN", start=4580),
    )


def sketch() -> Figure:
    s = Sketch(30, 24, "The test")
    s.ground(1, 29, 10, 23.8)
    s.pile(15, 8, 22, width=2)
    for x in (4, 26):
        s.pile(x, 4, 22, width=0.8)
    s.box(3, 27, 2.8, 4, facecolor=PILE, edgecolor="black")
    s.arrow((15, 4.2), (15, 7.9))
    s.text((13.8, 5.8), "jack, $P$", "right")
    s.box(16, 19.2, 8.6, 9, facecolor=PILE, edgecolor="black")
    s.line([18.5], [7], marker="o", markersize=14, markerfacecolor="none")
    s.line([18.5, 18.5], [7.7, 8.6])
    s.line([18.5, 18.85], [7, 6.6])
    s.line([19.2, 23, 23], [7, 7, 11.5], linewidth=2)
    s.text((20.6, 5.3), "gauge, $S$")
    s.text((5, 20), "anchor", "left")

    ax = panel(
        r"Settlement, $S/\delta_s$ (–)",
        r"Load, $P/P_\mathrm{max}$ (–)",
        (0, 4),
        (0, 1.15),
        title="The paper's Fig. 1",
    )
    moved = np.linspace(0, 4, 80)
    ax.plot(moved, loadtest.weibull(moved, 1, 1))
    ax.plot([0, 1, 4], [0, 1, 1], ":", color="black", linewidth=1)
    ax.plot([1, 1, 0], [0, 1 - 1 / np.e, 1 - 1 / np.e], **style(4), linewidth=0.8)
    ax.text(0.08, 0.66, "$P_y$")
    ax.annotate(
        "", (1.6, 1), (1.6, 0.8), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
    )
    ax.text(1.7, 0.68, r"the reserve, $P_\mathrm{max} - P$")
    return Figure("Figure 1. A static load test, and the exponential model of its curve.", s.ax, ax)


def choose_the_readings(test: loadtest.LoadTest) -> Explorer:
    """The lines of Chin, Decourt and Brinch Hansen on pile DP1."""
    P, S = test.envelope.load[1:], test.envelope.settlement[1:]
    methods = {
        "Chin-Kondner": (loadtest.chin, (0, 90), (0, 12)),
        "Decourt": (loadtest.decourt, (0, 12_000), (0, 700)),
        "Brinch Hansen 80 %": (loadtest.brinch_hansen, (0, 90), (0.7, 1.4)),
    }
    panels, moving = [], {}
    for name, (_, across, up) in methods.items():
        ax = panel(PAPERS[name].x, PAPERS[name].y, across, up, title=name, narrow=True)
        ax.locator_params(axis="x", nbins=3)
        everything = PAPERS[name].place(P, S / MM, 0)
        points(ax, *everything, "measured", "Readings", color=style(4)["color"], markersize=3)
        moving[name] = curve(ax, "Fitted line"), curve(ax, "Used (measured)", None, dots=True)
        moving[name][1].set_markersize(6)
        panels.append(ax)

    def lines(first: float, last: float) -> dict[Any, Any]:
        shown: dict[Any, Any] = {}
        for name, (method, *_) in methods.items():
            found = method(test, from_load=first, to_load=last)
            assert found.line and found.readings
            for drawn, (loads, moved) in zip(
                moving[name], (found.line, found.readings), strict=True
            ):
                shown[drawn] = PAPERS[name].place(loads, moved / MM, 0)
            shown[name] = f"{found.load:,.0f} kN" if found.load else found.status
        return shown

    return Explorer(
        "Three criteria on pile DP1",
        lines,
        panels,
        first=Slider("From the load", P[1:-2], "kN", start=4580),
        last=Slider("Up to the load", P[4:], "kN", start=P[-1]),
    )


def yield_loads(test: loadtest.LoadTest, fit: loadtest.Fit) -> Figure:
    assert fit.yield_load
    log_log = criterion_panel(test, loadtest.log_log_break(test))
    log_log.axvline(fit.yield_load, **style(1), label="Py of the Weibull fit")
    return Figure(
        "Figure 5. The paper's Figs. 5 and 4, drawn for pile DP1.",
        log_log,
        criterion_panel(test, loadtest.van_der_veen(test)),
    )


def stop_early(P: Array, S: Array, early: dict[tuple[str, float], loadtest.Fit]) -> Explorer:
    """`early` has the fit of each model to the test as far as each load."""
    a = panel("Load (kN)", "Settlement (mm)", (0, 16_000), (0, 90), down=True)
    a.locator_params(axis="x", nbins=4)
    b = panel(
        "Largest load of the test (kN)",
        "Estimate of the ultimate load (kN)",
        (2000, 8200),
        (0, 25_000),
    )
    b.axhline(P[-1], **style(4), linewidth=1, label="Carried in the end (measured)")
    b.plot(
        [2000, 8200], [3000, 12_300], ":", color="black", linewidth=1, label="1.5 times the test"
    )
    seen = curve(a, "Used (measured)", None, dots=True)
    unseen = curve(a, "Not used (measured)", 4, dots=True)
    guess = curve(a, "Fit")
    history = curve(b, "Estimates (computed)", 0, dots=True)
    span = curve(b, "95 % interval", 1)
    spans = {key: fit.interval() for key, fit in early.items()}

    def stopped(last: float, model: str) -> dict[Any, Any]:
        fit = early[model, last]
        (low, high) = spans[model, last]
        used = last >= P
        smooth = np.linspace(0, 0.09, 60)
        so_far = [
            (x, e.ultimate_load)
            for (name, x), e in early.items()
            if name == model and x <= last and e.ultimate_load
        ]
        return {
            seen: (P[used], S[used] / MM),
            unseen: (P[~used], S[~used] / MM),
            guess: (fit.load_at(smooth), smooth / MM),
            history: np.reshape(so_far, (-1, 2)).T,
            span: (last, np.minimum([low, high], 25_000)),
            "Estimate": f"{fit.ultimate_load:,.0f} kN" if fit.ultimate_load else "none",
            "Interval": f"{low:,.0f} to {high:,.0f} kN"
            if high < np.inf
            else f"above {low:,.0f} kN",
            "Within 1.5 times the test": "yes" if fit.reliable else "no",
        }

    return Explorer(
        "Stop the test early",
        stopped,
        [a, b],
        last=Slider("Last load", P[3:], "kN", start=4580),
        model=Slider("Model", ["exponential", "weibull"]),
    )
