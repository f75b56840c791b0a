"""The pile and the ground, drawn so that an explorer can move them."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from pilelib._core import Array
from pilelib._core.colours import COLOURS, PILE
from pilelib.teaching._explorer import curve
from pilelib.teaching._figure import _BOTTOM, _place, panel
from pilelib.teaching._overlay import Shape
from pilelib.teaching._sketch import Point, Sketch, tint

Strokes = tuple[Array, Array]  # x and y, with a row for each stroke
LEFT, MIDDLE, RIGHT, SURFACE, BASE = 4.0, 16.5, 29.0, 6.0, 22.0  # in the sketch's units
YIELDED = COLOURS[1] + "40"
ENLARGED = "Small forces are drawn larger than to scale."
_TICKS = MaxNLocator(4, steps=[1, 2, 5, 10])
_HEAD, _SHORTEST = 0.55, 0.8  # of any arrow
_LONGEST = 1.9  # of an arrow of friction
_SLIGHT = 0.04  # of the largest force of its kind; a lesser one has no arrow


def lengths(force: ArrayLike, full: float, longest: float) -> Array:
    """How long to draw each force, if `full` is drawn `longest`. The sign is kept.

    In proportion, a light load would be a few specks. So the lengths start from one that can be
    seen, and the key says so.
    """
    size = np.abs(force)
    drawn = np.sign(force) * (_SHORTEST + (longest - _SHORTEST) * size / full)
    return np.where(size > _SLIGHT * size.max(initial=0), drawn, 0)


def arrows(x: ArrayLike, y: ArrayLike, dx: ArrayLike, dy: ArrayLike) -> Strokes:
    """Arrows from (x, y), each `dx` and `dy` long. Those of no length are left out."""
    tail, along = np.broadcast_arrays(
        np.atleast_1d(np.add(x, np.multiply(1j, y))), np.add(dx, np.multiply(1j, dy))
    )
    tail, along = tail[along != 0], along[along != 0]
    tip, barb = tail + along, -_HEAD * along / abs(along)
    turn = np.exp(0.5j)  # multiplying a complex number by this turns it through 0.5 rad
    points = np.column_stack([tail, tip, tip + barb * turn, tip, tip + barb / turn])
    return points.real, points.imag


def strip(x: ArrayLike, y: ArrayLike, width: ArrayLike) -> Strokes:
    """The outline of a band about the line through these points."""
    x, y, half = np.broadcast_arrays(x, y, np.divide(width, 2))
    return np.append(x - half, (x + half)[::-1]), np.append(y, y[::-1])


def boxes(left: ArrayLike, right: ArrayLike, top: ArrayLike, bottom: ArrayLike) -> Strokes:
    left, right, top, bottom = np.broadcast_arrays(*np.atleast_1d(left, right, top, bottom))
    return np.column_stack([left, right, right, left]), np.column_stack([top, top, bottom, bottom])


def discs(x: ArrayLike, y: ArrayLike, radius: float) -> Strokes:
    rim = radius * np.exp(1j * np.linspace(0, 2 * np.pi, 20, endpoint=False))
    points = np.add.outer(np.add(x, np.multiply(1j, y)), rim)
    return points.real, points.imag


def joined(*parts: Strokes) -> Strokes:
    return np.vstack([x for x, _ in parts]), np.vstack([y for _, y in parts])


class Scene:
    """A section through the ground, down to `depth` (m), with a pile `width` units wide.

    Movements are drawn `magnify` times their size on the scale of the depth. `strata` gives the
    soil, top and bottom of each layer, and is empty if the explorer draws the ground itself.
    It then has `ground`, of that `soil`, with a `surface` and `marks`. These lie behind the pile.
    """

    def __init__(
        self,
        title: str,
        depth: float,
        magnify: float,
        strata: Iterable[tuple[str, float, float]],
        width: float = 1.3,
        soil: str = "",
    ) -> None:
        self.sketch = Sketch(30, BASE + 4.6)
        self._next_key, self._next_note = 1.0, BASE + 2.7
        self.ax, self.width = self.sketch.ax, width
        self.stick_up = 0.8  # enough to keep the head above the ground
        self.ax.set_label(title)
        self.scale = (BASE - SURFACE) / depth
        self.stretch = magnify * self.scale
        self._draw_ground(depth, strata)
        if magnify:
            self.note(f"Movements are drawn {magnify:g} times their size.")
        self.ground, self.zone = self.shape(tint(soil)), self.shape(YIELDED)
        self.surface, self.marks = self.pen(None, 1), self.pen(4, 0.5)
        self.pile = self.shape(PILE, "black")
        self.load = self.pen(None, 2.4)
        self.holding, self.tip, self.at_limit = (self.pen(look, 1.6) for look in (2, 2, 1))

    def _draw_ground(self, depth: float, strata: Iterable[tuple[str, float, float]]) -> None:
        for soil, top, bottom in strata:
            upper, lower = self.y([top, min(bottom, depth)])
            self.sketch.box(LEFT, RIGHT, upper, lower, facecolor=tint(soil), zorder=0)
            self.sketch.line([LEFT, RIGHT], [upper] * 2, linewidth=0.2 if top else 1, zorder=0.5)
            if lower - upper > 0.9:
                self.name(soil, min(bottom, depth))
        for tick in _TICKS.tick_values(0, depth):
            if tick <= depth:
                self.sketch.text((LEFT - 0.3, float(self.y(tick))), f"{tick:g} m", "right", size=9)

    def name(self, soil: str, bottom: float) -> None:
        self.sketch.text((RIGHT - 0.3, float(self.y(bottom)) - 0.6), soil, "right", fontsize=9)

    def y(self, depth: ArrayLike) -> Array:
        return np.asarray(SURFACE + np.multiply(self.scale, depth))

    def beside(self, label: str, limits: tuple[float, float]) -> Axes:
        """A panel for a value along the pile, whose depths are level with the section's."""
        depth = (BASE - SURFACE) / self.scale
        ax = panel(label, "Depth (m)", limits, (depth, -0.6 / self.scale))
        _place(ax, 300, 10 * BASE + _BOTTOM, 0, top=10 * (SURFACE - 0.6))
        ax.set_yticks([tick for tick in _TICKS.tick_values(0, depth) if tick <= depth])
        return ax

    def pen(self, look: int | None, width: float = 1.4, dashes: str = "-") -> Line2D:
        line = curve(self.ax, look=look)
        line.set(linestyle=dashes, linewidth=width)
        return line

    def shape(self, fill: str, edge: str = "none") -> Line2D:
        return self.ax.add_line(Shape(fill, edge))

    def note(self, text: str) -> None:
        """A line under the key. There is room for two."""
        self.sketch.text((15, self._next_note), text, fontsize=9, fontstyle="italic")
        self._next_note += 1.2

    def entry(self, text: str) -> Point:
        """Add these words to the key, and return the middle of the place for their symbol."""
        x, y = self._next_key, BASE + 1.3
        self.sketch.text((x + 2, y), text, "left", fontsize=9)
        self._next_key += 3 + 0.47 * len(text)
        return x + 0.8, y

    def key(self, holding: str, at_limit: str = "", *, look: int = 1, scaled: bool = False) -> None:
        """Say what the green arrows and the others mean, and whether they are `scaled` truly."""
        for text, colour in ((holding, 2), (at_limit, look)):
            if text:
                x, y = self.entry(text)
                self.sketch.arrow((x - 0.8, y), (x + 0.8, y), colour)
        if not scaled:
            self.note(ENLARGED)

    def axial(
        self, r: Any, load: float, friction: float, limited: ArrayLike = False, top: float = 0
    ) -> dict[Any, Any]:
        """Draw an axial result, on whose scale `load` (kN) and `friction` (kPa) are long arrows.

        `limited` is true at each of its depths where the friction has reached its limit. Where
        the surface has moved, `top` is its level, above which no friction is drawn.
        """
        count = int(np.clip(self.scale * r.depth[-1] / 1.9, 2, 10))
        levels = np.linspace(0, r.depth[-1], 2 * count + 1)[1::2]
        y = np.minimum(self.y(r.depth) + self.stretch * r.displacement, BASE)
        levels = levels[(self.y(levels) < BASE - 1) & (np.interp(levels, r.depth, y) > top + 0.4)]
        middle = np.interp(levels, r.depth, y)
        size = lengths(np.interp(levels, r.depth, r.friction), friction, _LONGEST)
        red = np.interp(levels, r.depth, np.broadcast_to(limited, r.depth.shape) * 1.0) > 0.5
        head, (force, tip) = y[0] - self.stick_up, lengths([r.load, r.force[-1]], load, 4)
        tip *= y[-1] < BASE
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
        self,
        r: Any,
        load: float,
        reaction: float,
        limited: ArrayLike = False,
        x: float = MIDDLE,
        cap: bool = False,
    ) -> dict[Any, Any]:
        """Draw a lateral result, as `axial` does. A `reaction` (kN/m) is a long arrow."""
        seen = self.y(r.depth) <= BASE
        y, moved = self.y(r.depth[seen]), x + self.stretch * r.deflection[seen]
        limited = np.broadcast_to(limited, r.depth.shape)[seen]
        levels = np.arange(SURFACE + 0.5, y[-1], 1.1)
        size = lengths(np.interp(levels, y, r.reaction[seen]), reaction, 4)
        face = np.interp(levels, y, moved) + np.sign(size) * (self.width / 2 + 0.1)
        red = np.interp(levels, y, limited * 1.0) > 0.5
        pushing = limited & (r.deflection[seen] > 0) & (y >= SURFACE)
        force, half = lengths(r.load, load, 7), self.width / 2
        head, level = (np.full(1, half), y[:1] - 0.5), y[0] - 0.2
        if cap:  # one outline with the pile, for the two are built as one
            head = np.array([2.2, 2.2, half]), y[0] - np.array([1.6, 0, 0])
            level = y[0] - 0.8
        across = np.append(head[0], np.full(y.size, half))
        axis = np.append(np.full(head[0].size, moved[0]), moved)
        return {
            self.pile: strip(axis, np.append(head[1], y), 2 * across),
            self.load: arrows(moved[0] - across[0] - 0.15 - force, level, force, 0),
            self.zone: strip(moved[pushing] + 2.8, y[pushing], 5),
            self.at_limit: arrows((face + size)[red], levels[red], -size[red], 0),
            self.holding: arrows((face + size)[~red], levels[~red], -size[~red], 0),
        }
