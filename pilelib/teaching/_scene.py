"""The pile and the ground, drawn so that an explorer can move them."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from pilelib._core import Array
from pilelib.teaching._explorer import curve
from pilelib.teaching._figure import _BOTTOM, _TOP, COLOURS, _place, panel
from pilelib.teaching._logs import PATTERNS
from pilelib.teaching._overlay import Shape
from pilelib.teaching._sketch import Sketch

Strokes = tuple[Array, Array]  # x and y, with a row for each stroke
LEFT, MIDDLE, RIGHT, SURFACE, BASE = 4.0, 16.5, 29.0, 6.0, 24.0  # in the sketch's units
EARTH, YIELDED = "#c8a06040", COLOURS[1] + "40"
_TICKS = MaxNLocator(4, steps=[1, 2, 5, 10])
HOLLOW = "#e4e8ec"
_LONGEST = 1.5  # of an arrow of friction


def arrows(x: ArrayLike, y: ArrayLike, dx: ArrayLike, dy: ArrayLike) -> Strokes:
    """Arrows from (x, y), each `dx` and `dy` long. Those too short to see are left out."""
    tail, along = np.broadcast_arrays(
        np.atleast_1d(np.add(x, np.multiply(1j, y))), np.add(dx, np.multiply(1j, dy))
    )
    tail, along = tail[abs(along) > 0.12], along[abs(along) > 0.12]
    tip, barb = tail + along, -along * np.minimum(0.55, 0.6 / abs(along))
    turn = np.exp(0.5j)  # multiplying a complex number by this turns it through 0.5 rad
    points = np.column_stack([tail, tip, tip + barb * turn, tip, tip + barb / turn])
    return points.real, points.imag


def strip(x: ArrayLike, y: ArrayLike, width: float) -> Strokes:
    """The outline of a band about the line through these points."""
    x, y = np.broadcast_arrays(x, y)
    return np.append(x - width / 2, x[::-1] + width / 2), np.append(y, y[::-1])


def boxes(left: ArrayLike, right: ArrayLike, top: ArrayLike, bottom: ArrayLike) -> Strokes:
    left, right, top, bottom = np.broadcast_arrays(*np.atleast_1d(left, right, top, bottom))
    return np.column_stack([left, right, right, left]), np.column_stack([top, top, bottom, bottom])


def joined(*parts: Strokes) -> Strokes:
    return np.vstack([x for x, _ in parts]), np.vstack([y for _, y in parts])


class Scene:
    """A section through the ground, down to `depth` (m), with a pile `width` units wide.

    Movements are drawn `magnify` times their size on the scale of the depth. `strata` gives the
    soil, top and bottom of each layer, and is empty if the explorer draws the ground itself.
    """

    def __init__(
        self,
        title: str,
        depth: float,
        magnify: float,
        strata: Iterable[tuple[str, float, float]],
        width: float = 1.3,
    ) -> None:
        self.sketch = Sketch(30, 28)
        self.ax, self.width = self.sketch.ax, width
        self.stick_up = 0.8  # enough to keep the head above the ground
        self.ax.set_label(title)
        self.scale = (BASE - SURFACE) / depth
        self.stretch = magnify * self.scale
        self._draw_ground(depth, strata)
        if magnify:
            note = f"Movements are drawn {magnify:g} times their size."
            self.sketch.text((MIDDLE, 27.2), note, fontsize=9, fontstyle="italic")
        self.ground, self.zone = self.shape(EARTH), self.shape(YIELDED)
        self.pile = self.shape("#a8b0b8", "black")
        self.load = self.pen(None, 2.4)
        self.holding, self.tip, self.at_limit = self.pen(2), self.pen(2), self.pen(1)

    def _draw_ground(self, depth: float, strata: Iterable[tuple[str, float, float]]) -> None:
        for soil, top, bottom in strata:
            upper, lower = self.y([top, min(bottom, depth)])
            colour = PATTERNS[soil][0] + "66" if soil in PATTERNS else EARTH
            self.sketch.box(LEFT, RIGHT, upper, lower, facecolor=colour, linewidth=0)
            self.sketch.line([LEFT, RIGHT], [upper] * 2, linewidth=0.2 if top else 1)
            if lower - upper > 0.9:
                self.sketch.text((RIGHT - 0.3, lower - 0.6), soil, "right", fontsize=9)
        for tick in _TICKS.tick_values(0, depth):
            if tick <= depth:
                self.sketch.text((LEFT - 0.3, float(self.y(tick))), f"{tick:g} m", "right", size=9)

    def y(self, depth: ArrayLike) -> Array:
        return np.asarray(SURFACE + np.multiply(self.scale, depth))

    def beside(self, label: str, limits: tuple[float, float]) -> Axes:
        """A panel for a value along the pile, whose depths are level with the section's."""
        depth = (BASE - SURFACE) / self.scale
        ax = panel(label, "Depth (m)", limits, (depth, (_TOP / 10 - SURFACE) / self.scale))
        _place(ax, 300, 10 * BASE + _BOTTOM, 0)
        ax.set_yticks([tick for tick in _TICKS.tick_values(0, depth) if tick <= depth])
        return ax

    def pen(self, look: int | None, width: float = 1.4, dashes: str = "-") -> Line2D:
        line = curve(self.ax, look=look)
        line.set(linestyle=dashes, linewidth=width)
        return line

    def shape(self, fill: str, edge: str = "none") -> Line2D:
        return self.ax.add_line(Shape(fill, edge))

    def key(self, holding: str, at_limit: str = "") -> None:
        """Say what the green arrows and the red ones mean."""
        for x, text, colour in ((1.5, holding, 2), (16.5, at_limit, 1)):
            if text:
                self.sketch.arrow((x, 25.5), (x + 1.8, 25.5), colour)
                self.sketch.text((x + 2.3, 25.5), text, "left", fontsize=9)

    def axial(
        self, r: Any, load: float, friction: float, limited: ArrayLike = False, top: float = 0
    ) -> dict[Any, Any]:
        """Draw an axial result, on whose scale `load` (kN) and `friction` (kPa) are long arrows.

        `limited` is true at each of its depths where the friction has reached its limit. Where
        the surface has moved, `top` is its level, above which no friction is drawn.
        """
        count = int(np.clip(self.scale * r.depth[-1] / 1.3, 2, 10))
        levels = np.linspace(0, r.depth[-1], 2 * count + 1)[1::2]
        y = np.minimum(self.y(r.depth) + self.stretch * r.displacement, BASE)
        levels = levels[(self.y(levels) < BASE - 1) & (np.interp(levels, r.depth, y) > top + 0.4)]
        middle = np.interp(levels, r.depth, y)
        size = _LONGEST * np.interp(levels, r.depth, r.friction) / friction
        red = np.interp(levels, r.depth, np.broadcast_to(limited, r.depth.shape) * 1.0) > 0.5
        head, force = y[0] - self.stick_up, np.sign(r.load) * max(4 * abs(r.load) / load, 0.3)
        tip = 4 * r.force[-1] / load if y[-1] < BASE else 0
        half = (y[-1] - y[0]) / (2 * count)
        return {
            self.pile: strip(MIDDLE, [head, y[-1]], self.width),
            self.load: arrows(MIDDLE, head - 0.15 - max(force, 0), 0, force),
            self.zone: joined(
                *(
                    boxes(x - 0.7, x + 0.7, np.maximum(middle[red] - half, top), middle[red] + half)
                    for x in self._beside(0.7)
                )
            ),
            self.at_limit: self.friction(middle[red], size[red]),
            self.holding: self.friction(middle[~red], size[~red]),
            self.tip: arrows(MIDDLE, y[-1] + 0.1 + tip, 0, -tip),
        }

    def friction(self, y: Array, size: Array) -> Strokes:
        """Arrows on both sides of the pile, upward where `size` is positive."""
        return joined(*(arrows(x, y + size / 2, 0, -size) for x in self._beside(0.7)))

    def _beside(self, gap: float) -> tuple[float, float]:
        return MIDDLE - self.width / 2 - gap, MIDDLE + self.width / 2 + gap

    def bent(
        self, r: Any, load: float, reaction: float, limited: ArrayLike = False, x: float = MIDDLE
    ) -> dict[Any, Any]:
        """Draw a lateral result, as `axial` does. A `reaction` (kN/m) is a long arrow."""
        seen = self.y(r.depth) <= BASE
        y, moved = self.y(r.depth[seen]), x + self.stretch * r.deflection[seen]
        limited = np.broadcast_to(limited, r.depth.shape)[seen]
        levels = np.arange(SURFACE + 0.5, y[-1], 1.0)
        size = 4 * np.interp(levels, y, r.reaction[seen]) / reaction
        face = np.interp(levels, y, moved) + np.sign(size) * (self.width / 2 + 0.1)
        red = np.interp(levels, y, limited * 1.0) > 0.5
        pushing = limited & (r.deflection[seen] > 0) & (y >= SURFACE)
        force = 7 * r.load / load
        return {
            self.pile: strip(np.append(moved[0], moved), np.append(y[0] - 0.5, y), self.width),
            self.load: arrows(moved[0] - self.width / 2 - 0.15 - force, y[0] - 0.2, force, 0),
            self.zone: strip(moved[pushing] + 2.8, y[pushing], 5),
            self.at_limit: arrows((face + size)[red], levels[red], -size[red], 0),
            self.holding: arrows((face + size)[~red], levels[~red], -size[~red], 0),
        }
