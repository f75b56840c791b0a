"""The drawings of the chapter on how good the methods are, and the ratios that they show.

The ratios are in `evidence.csv`, which the benchmark writes. docs/evidence.md has the command.
"""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pilelib._core import Array
from pilelib.teaching import Explorer, Figure, Slider, Table, curve, panel, points, style
from pilelib.teaching._chapters.capacity import true_over_calculated
from pilelib.teaching._scene import MIDDLE, Scene, arrows, strip

FILE = Path(__file__).with_suffix(".csv")
CAPACITIES = {
    "driven": {"cpt": "Cone", "japan": "Japanese", "api": "API"},
    "bored": {"cpt": "Cone", "japan": "Japanese", "fhwa": "FHWA"},
}
SETTLEMENTS = {"springs": "Springs", "yokoyama": "Yokoyama"}
_RATIO = "Measured over calculated (–)"


def every_row() -> dict[tuple[str, str], Array]:
    """A ratio for each pile, sorted. It is NaN where the method gave no answer."""
    lines = FILE.read_text(encoding="utf-8").splitlines()
    rows = (line.split(",") for line in lines if not line.startswith("#"))
    return {(how, name): np.array(values, float) for how, name, *values in rows}


def ratios(installation: str, method: str) -> Array:
    """Measured over calculated, from the least up, for the piles that the method answered."""
    r = every_row()[installation, method]
    return np.asarray(r[~np.isnan(r)])


def bias_and_scatter(r: Array) -> tuple[float, float]:
    return float(r.mean()), float(r.std(ddof=1) / r.mean())


def within_two(r: Array) -> int:
    return int(((r >= 0.5) & (r <= 2)).sum())


def chance_too_weak(factor: Any, bias: float, scatter: float) -> Any:
    """That a lognormal ratio is under 1/F."""
    return true_over_calculated(scatter).cdf(1 / (bias * factor))


def lead() -> Explorer:
    r = ratios("driven", "japan")
    scene = Scene("What was calculated for a pile, and what it carried", 20, 0, [("ground", 0, 20)])
    scene.key("calculated", "measured", scaled=True)
    ax = panel("Pile, in order of its ratio (–)", _RATIO, (0, r.size + 1), (0, 1.6))
    ax.axhline(1, color="black", linewidth=0.8, linestyle="-")
    points(ax, np.arange(1, r.size + 1), r, "measured", "A load test", markersize=3)
    chosen = curve(ax, look=1, dots=True)
    calculated, measured = scene.pen(2, 2.4), scene.pen(1, 2.4)

    def view(rank: float) -> dict[Any, Any]:
        ratio = r[int(rank) - 1]
        return {
            scene.pile: strip(MIDDLE, [5.5, float(scene.y(15))], scene.width),
            calculated: arrows(MIDDLE - 0.6, 5.3 - 3.5, 0, 3.5),
            measured: arrows(MIDDLE + 0.6, 5.3 - 3.5 * ratio, 0, 3.5 * ratio),
            chosen: ([rank], [ratio]),
            "For each 1,000 kN calculated, it carried": f"{round(1000 * ratio, -1):,.0f} kN",
        }

    return Explorer(
        f"{r.size} driven piles against the Japanese formula. The drawing is schematic.",
        view,
        [scene.ax, ax],
        rank=Slider("Pile", range(1, r.size + 1), start=r.size // 2),
    )


def _dots(installation: str, methods: dict[str, str], unsafe: str) -> Axes:
    title = f"{every_row()[installation, 'least'].size} {installation} piles"
    ax = panel("Method (–)", _RATIO, (-0.5, len(methods) - 0.5), (0.1, 10), title=title, log="y")
    ax.set_xticks(range(len(methods)), list(methods.values()))
    ax.set_xlabel("")
    ax.grid(False, axis="x")
    ax.axhspan(0.5, 2, color="#888888", alpha=0.18, linewidth=0, label="Within a factor of two")
    ax.axhline(1, color="black", linewidth=0.8, linestyle="-")
    columns = [ratios(installation, name) for name in methods]
    # Neighbours are set side by side, so that no dot hides another.
    x = [i + 0.1 * ((3 * np.arange(r.size) + 3) % 7 - 3) for i, r in enumerate(columns)]
    look = {"color": style(0)["color"], "markersize": 3.5}
    points(ax, np.concatenate(x), np.concatenate(columns), "measured", "A load test", **look)
    level = 0.125 if unsafe == "weaker" else 8
    ax.text(-0.45, level, f"{unsafe} than calculated", va="center", size=9, style="italic")
    return ax


def capacities() -> Figure:
    return Figure(
        "Figure 1. Measured over calculated capacity, for the piles of Nejad and Jaksa (2017). "
        "Each pile appears once under each method.",
        *(_dots(how, methods, "weaker") for how, methods in CAPACITIES.items()),
    )


def settlements() -> Figure:
    return Figure(
        "Figure 2. Measured over calculated settlement of the same piles, at half their measured "
        "capacity. A pile has no dot where the method refused that load.",
        *(_dots(how, SETTLEMENTS, "settled more") for how in CAPACITIES),
    )


def scores() -> Table:
    rows = []
    for how, methods in CAPACITIES.items():
        for name, title in methods.items():
            r = ratios(how, name)
            figures = (f"{value:.2f}" for value in bias_and_scatter(r))
            rows.append([f"{title}, {how}", *figures, f"{within_two(r)} of {r.size}"])
    return Table(["Method", "Bias b", "Scatter V", "Within a factor of two"], rows)


def safety_explorer() -> Explorer:
    ax = panel(_RATIO, "Piles with a lower ratio (%)", (0.2, 10), (0, 100), log="x")
    tests = curve(ax, "Load tests (measured)", 0, dots=True)
    tests.set_markersize(4)
    fitted = curve(ax, "Lognormal, with their b and V", 2)
    load = curve(ax, "Working load, 1/F", 1)
    along = np.geomspace(0.2, 10, 80)
    by_title = {title: ratios("driven", name) for name, title in CAPACITIES["driven"].items()}

    def view(factor: float, method: str) -> dict[Any, Any]:
        r = by_title[method]
        b, V = bias_and_scatter(r)
        piles = float(f"{1 / chance_too_weak(factor, b, V):.1g}")
        return {
            tests: (r, 100 * (np.arange(r.size) + 0.5) / r.size),
            fitted: (along, 100 * chance_too_weak(1 / along, b, V)),
            load: ([1 / factor] * 2, [0, 100]),
            "Too weak, by count": f"{(r < 1 / factor).sum()} of {r.size}",
            "By the curve": f"about 1 in {piles:,.0f}",
        }

    return Explorer(
        "A factor of safety on the driven piles",
        view,
        [ax],
        factor=Slider("Factor of safety F", [1.5, 2, 2.5, 3], start=2),
        method=Slider("Method", by_title),
    )
