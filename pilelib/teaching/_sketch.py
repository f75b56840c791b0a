"""A few strokes for drawing piles, so that every chapter's sketches look alike."""

import re
from typing import Any

import numpy as np
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from pilelib._core.colours import COLOURS, PATTERNS, PILE, SHEER
from pilelib.teaching._figure import canvas

Point = tuple[float, float]

# Every fill of a drawing is one of these, one of the book's colours, or a soil's `tint`.
NEUTRAL = "#c9b3a0"  # ground that is no particular soil
FIRM = NEUTRAL + "bb"  # the firmer of two such layers
CONCRETE, HOLLOW, FLUID = "#88888877", "#e4e8ec", "#56b4e955"


def tint(name: str = "") -> str:
    """The colour of the soil that `name` speaks of. The page shows through it, in either theme.

    >>> tint("Soft sandy clay") == tint("clay") != tint("bearing layer") == tint()
    True
    """
    words = re.findall("[a-z]+", name.lower())
    if len(words) > 1:  # "sand fill" is fill, and "below the water" is not water
        words = ["fill"] if "fill" in words else [word for word in words if word != "water"]
    return next((PATTERNS[word][0] for word in words if word in PATTERNS), NEUTRAL) + SHEER


class Sketch:
    """A drawing `width` by `height` units in size, with y downward. Give `ax` to a `Figure`.

    A unit is about one line of text high, and 30 units fill half the page.

    >>> s = Sketch(30, 20)
    >>> s.pile(15, 2, 18)
    >>> len(s.ax.patches)
    1
    """

    def __init__(self, width: float, height: float, title: str = "") -> None:
        self.ax = canvas(10 * width, 10 * height).add_axes((0, 0, 1, 1))
        self.ax.set(xlim=(0, width), ylim=(height, 0))
        self.ax.set_axis_off()
        self.text((width / 2, 0.8), title, fontweight="bold")

    def text(self, at: Point, text: str, align: str = "center", **look: Any) -> None:
        self.ax.text(*at, text, ha=align, va="center", **look)

    def line(self, x: ArrayLike, y: ArrayLike, **look: Any) -> None:
        self.ax.plot(x, y, **{"color": "black", "linestyle": "-", "linewidth": 1, **look})

    def box(self, left: float, right: float, top: float, bottom: float, **look: Any) -> None:
        self.ax.add_patch(Rectangle((left, top), right - left, bottom - top, **look))

    def ground(self, left: float, right: float, top: float, bottom: float, soil: str = "") -> None:
        """Ground in the colour of its `soil`, such as "clay". Its surface passes behind a pile."""
        self.box(left, right, top, bottom, facecolor=tint(soil), zorder=0)
        self.line([left, right], [top, top], zorder=0.5)

    def pile(self, x: float, top: float, bottom: float, width: float = 1.4) -> None:
        half = width / 2
        self.box(x - half, x + half, top, bottom, facecolor=PILE, edgecolor="black")

    def arrow(self, tail: Point, tip: Point, colour: int = 1, bend: float = 0.0) -> None:
        """A force or, with a `bend` of about ±0.7, a moment."""
        self._arrow(tail, tip, "-|>", COLOURS[colour], 1.4, bend)

    def dimension(self, start: Point, end: Point, label: str, offset: Point = (1.2, 0)) -> None:
        self._arrow(start, end, "<->", "black", 0.7, 0)
        self.text(tuple(np.add(start, end) / 2 + offset), label)

    def spring(self, start: Point, end: Point) -> None:
        along = np.subtract(end, start)
        across = 0.35 * np.array([-along[1], along[0]]) / np.hypot(*along)
        steps = np.array([0, 0.2, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.8, 1])
        swings = np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
        path = np.add(start, np.outer(steps, along) + np.outer(swings, across))
        self.line(*path.T, color=COLOURS[2])
        self.line(*np.add(end, np.outer([-1.4, 1.4], across)).T)

    def _arrow(
        self, tail: Point, tip: Point, kind: str, colour: str, width: float, bend: float
    ) -> None:
        look = {"arrowstyle": kind, "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
        self.ax.annotate("", tip, tail, arrowprops={**look, "connectionstyle": f"arc3,rad={bend}"})
