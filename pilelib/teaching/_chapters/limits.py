"""Four ways to size one bored pile, and the drawings of the chapter on limit states."""

from typing import Any, NamedTuple

import numpy as np

from pilelib import Pile, capacity
from pilelib._core import Array
from pilelib.teaching import Explorer, Figure, Ledger, Sketch, Slider, curve, panel, style
from pilelib.teaching._chapters.byhand import SITE
from pilelib.teaching._chapters.capacity import true_over_calculated
from pilelib.teaching._sketch import tint

LENGTHS = np.arange(18, 36.01, 0.1)
XI_ON_THE_MEAN = {1: 1.40, 2: 1.30, 3: 1.20, 4: 1.10, 5: 1.00}  # by the number of load tests


class Resistance(NamedTuple):
    """By the FHWA's method, in kN, for each length."""

    clay: Array
    sand: Array
    tip: Array


def _profile(lengths: Any) -> Any:
    return capacity.profile(Pile(0.6, 24), SITE, "fhwa", "bored", lengths=lengths)


def in_the_clays() -> tuple[float, float]:
    """The shaft's resistance in the soft clay and in the stiff one, kN."""
    to_8, to_14, to_18 = _profile([8, 14, 18]).shaft_load
    return to_8, to_18 - to_14


def resistance(lengths: Any = LENGTHS) -> Resistance:
    """Of a 600 mm pile that ends in the dense sand."""
    found = _profile(lengths)
    clay = np.full(found.length.shape, sum(in_the_clays()))
    return Resistance(clay, found.shaft_load - clay, found.tip_load)


def allowed(R: Resistance, variable: float, tests: int = 0) -> dict[str, Array]:
    """The largest working load, of which the share `variable` is not permanent.

    Each of the `tests` is taken to give exactly the calculated resistance.
    """
    shaft, total = R.clay + R.sand, R.clay + R.sand + R.tip

    def mean(on_permanent: float, on_variable: float) -> float:
        return on_permanent * (1 - variable) + on_variable * variable

    if tests:
        xi, F = XI_ON_THE_MEAN[tests], 2
        first, second, aashto = total / 1.15, total / 1.5, 0.70 * total
    else:
        xi, F = 1.40, 3
        first, second = shaft / 1.0 + R.tip / 1.25, shaft / 1.3 + R.tip / 1.6
        aashto = 0.45 * R.clay + 0.55 * R.sand + 0.50 * R.tip
    return {
        "Allowable stress": total / F,
        "Eurocode, DA1": np.minimum(first / mean(1.35, 1.5), second / mean(1.0, 1.3)) / xi,
        "Eurocode, DA2": total / xi / 1.1 / mean(1.35, 1.5),
        "AASHTO": aashto / mean(1.25, 1.75),
    }


def length_for(load: float, allows: Array) -> float:
    """The least of `LENGTHS` that carries the load."""
    return float(LENGTHS[allows >= load][0])


def lead() -> Explorer:
    ax = panel("Allowed working load (kN)", "Length (m)", (400, 3000), (36, 18))
    R = resistance()
    lines = {name: curve(ax, name, i) for i, name in enumerate(allowed(R, 0))}
    asked = curve(ax, "Your load", None)

    def view(load: float, variable: float) -> dict[Any, Any]:
        codes = allowed(R, variable / 100)
        return {
            **{lines[name]: (allows[::5], LENGTHS[::5]) for name, allows in codes.items()},
            asked: ([load, load], [18, 36]),
            **{name: f"{length_for(load, allows):.1f} m" for name, allows in codes.items()},
        }

    return Explorer(
        "How long must the bored pile be?",
        view,
        [ax],
        load=Slider("Working load", range(1200, 1801, 100), "kN"),
        variable=Slider("Its variable part", [0, 25, 50, 75], "%", start=25),
    )


def tests_explorer() -> Explorer:
    ax = panel("Static load tests (number)", "Allowed working load (kN)", (-0.2, 5.2), (1000, 2200))
    R, counts = resistance(24), range(6)
    rows = [allowed(R, 0.25, tests) for tests in counts]
    lines = {name: curve(ax, name, i) for i, name in enumerate(rows[0])}
    here = curve(ax, "Your choice (computed)", None, dots=True)

    def view(tests: float) -> dict[Any, Any]:
        now = {name: allows[0] for name, allows in rows[int(tests)].items()}
        return {
            **{line: (counts, [row[name][0] for row in rows]) for name, line in lines.items()},
            here: ([tests] * len(now), list(now.values())),
            **{name: f"{100 * (P / rows[0][name][0] - 1):+z.0f} %" for name, P in now.items()},
        }

    title = "What tests add to the allowed load, if each confirms the calculation"
    return Explorer(title, view, [ax], tests=Slider("Load tests", counts, start=1))


def margins() -> Figure:
    ax = panel("Force (kN)", "Probability density (1/MN)", (0, 5000), (0, 3.6))
    force = np.linspace(1, 5000, 400)
    for i, (name, mean, V) in enumerate((("Load", 1200, 0.12), ("Resistance", 3300, 0.3))):
        density = true_over_calculated(V).pdf(force / mean) / mean
        ax.plot(force, 1000 * density, label=f"{name} (assumed)", **style(1 - i))
    for start, end, height, look in ((1200, 1660, 3.1, 1), (3300, 1760, 0.75, 0)):
        pen = {"arrowstyle": "-|>", "color": style(look)["color"], "linewidth": 1.4}
        ax.annotate("", (end, height), (start, height), arrowprops=pen)
    ax.text(1850, 3.1, "raise the load", fontsize=9, va="center")
    ax.text(1850, 0.9, "lower the resistance", fontsize=9, va="bottom")
    caption = "Figure 1. Neither the load nor the resistance is known exactly. The design values"
    return Figure(f"{caption} lie out in the two tails, and must not cross.", ax)


def drag_sketch() -> Figure:
    before, after = (Sketch(24, 25, title) for title in ("The clay is still", "The clay settles"))
    for s in (before, after):
        s.ground(0.5, 23.5, 6, 11.5, "clay")
        s.box(0.5, 23.5, 11.5, 24.8, facecolor=tint())
        s.line([0.5, 23.5], [11.5, 11.5], linestyle="--", linewidth=0.7, zorder=0.5)
        s.pile(10, 4.6, 21)
        s.arrow((10, 2), (10, 4.5))
        s.arrow((10, 24), (10, 21.1), 2)
        s.text((1.2, 8.7), "soft clay", "left")
        s.text((1.2, 16.5), "firm\nground", "left")
        for x in (8.6, 11.4):
            for z in (12.5, 15.3, 18.1):
                s.arrow((x, z + 2), (x, z), 2)
    for x in (8.6, 11.4):
        for z in (6.5, 9):
            before.arrow((x, z + 2), (x, z), 2)
            after.arrow((x, z), (x, z + 2), 1)
    for left, right in ((0.5, 9.3), (10.7, 23.5)):
        after.box(left, right, 4.8, 6, facecolor=tint("fill"))
    after.text((20, 3.9), "fill")
    before.text((12.6, 8.7), "resistance", "left")
    after.text((12.6, 8.7), "a load, $P_n$", "left")
    for s in (before, after):
        s.text((12.6, 16.5), "resistance", "left")
    caption = "Figure 2. Where drag is a load, the soft clay costs twice: its friction is lost,"
    return Figure(f"{caption} and then it pushes the other way.", before.ax, after.ax)


def ledger(first: tuple[float, float], second: tuple[float, float]) -> Ledger:
    """`first` and `second` are the design load and resistance in DA1-2 and in DA2."""
    book, place = Ledger("The published example"), "Example 13.3"
    book.reproduced("DA1-2, design load (kN)", place, "2410", first[0])
    book.reproduced("DA1-2, design resistance (kN)", place, "2847", first[1])
    book.reproduced("DA2, design load (kN)", place, "3075", second[0])
    why = "We start from the printed 4,271 kN, which was itself rounded."
    book.reproduced("DA2, design resistance (kN)", place, "3882", second[1], why, 0.001)
    return book
