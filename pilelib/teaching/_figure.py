"""The book's one figure style.

Each panel is an SVG of its own, so that panels stand side by side on a desk and stack on a
phone. Black becomes the page's text colour, so one drawing serves the light and dark themes.
"""

import io
import math
import re
import uuid
from collections.abc import Iterable
from html import escape
from typing import Any, Literal

import matplotlib as mpl
import matplotlib.figure
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator
from numpy.typing import ArrayLike

from pilelib import PileError
from pilelib._core import check
from pilelib._core.colours import COLOURS

# Each colour has its own dash too, so that no figure depends on colour alone.
_DASHES = ("-", "--", "-.", ":", "-")
_MARKERS = {"measured": "o", "printed": "s", "assumed": "^", "synthetic": "x", "computed": "D"}
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 12, 20, 38  # margins, in points
_LEGEND_ROW = 14
_PHONE, _SHORT = 400, 216  # the width of one row of panels there, and the height of one of two

Origin = Literal["measured", "printed", "assumed", "synthetic", "computed"]
Limits = tuple[float, float] | None


def style(index: int) -> dict[str, Any]:
    """Colour and dash number `index`, for `ax.plot(x, y, **style(1))`.

    >>> style(1)["linestyle"]
    '--'
    """
    return {"color": COLOURS[index % 5], "linestyle": _DASHES[index % 5]}


def canvas(width: float, height: float) -> matplotlib.figure.Figure:
    """A figure on which one pixel is one point, and so one unit of the SVG."""
    return matplotlib.figure.Figure(figsize=(width / 72, height / 72), dpi=72)


def panel(
    x: str,
    y: str,
    xlim: Limits = None,
    ylim: Limits = None,
    *,
    title: str = "",
    down: bool = False,
    narrow: bool = False,
    log: Literal["", "x", "y", "xy"] = "",
) -> Axes:
    """Empty axes. Each label must end with its unit in brackets, "(–)" if it has none.

    The y axis points down if `down` is set or its label starts with "Depth". Two panels fit
    across the page, or three `narrow` ones.

    >>> bool(panel("Moment (kN·m)", "Depth (m)").yaxis_inverted())
    True
    """
    for label in (x, y):
        if not re.search(r" \(.+\)$", label):
            raise PileError(f"The axis label {label!r} has no unit; end it with one, as in ' (m)'.")
    width, height = (196, 280) if narrow else (300, 240)
    ax = canvas(width, height).add_subplot()
    _place(ax, width, height, 0)
    ax.set_prop_cycle(color=COLOURS, linestyle=_DASHES)
    ax.set_title(title, fontsize=10, loc="left", fontweight="bold", y=1)
    ax.set(xscale="log" if "x" in log else "linear", yscale="log" if "y" in log else "linear")
    ax.set(xlabel=x, ylabel=y)
    ax.tick_params(which="both", labelsize=9)
    ax.grid(color="#888888", alpha=0.25, linewidth=0.6)
    ax.spines[["top", "right"]].set_visible(False)
    if xlim:
        ax.set_xlim(*xlim)
    if ylim:
        ax.set_ylim(*ylim)
    for name, axis, limits in (("x", ax.xaxis, xlim), ("y", ax.yaxis, ylim)):
        if name in log and limits and 0.01 <= min(limits) < max(limits) <= 1e5:
            steps = (1, 2, 5) if max(limits) / min(limits) < 300 else (1,)
            axis.set_major_locator(LogLocator(subs=steps))  # plain numbers, not powers of ten
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter("")
    if down or y.startswith("Depth"):
        ax.yaxis.set_inverted(True)
    return ax


def points(ax: Axes, x: ArrayLike, y: ArrayLike, origin: Origin, label: str, **look: Any) -> None:
    """Plot points with a marker and a legend entry that say where they came from.

    >>> ax = panel("Deflection (cm)", "Load (tf)")
    >>> points(ax, 9.9, 20, "measured", "Load test")
    >>> ax.get_legend_handles_labels()[1]
    ['Load test (measured)']
    """
    check.choice("origin", origin, _MARKERS)
    look = {"color": "black", "markersize": 5.5, "zorder": 5, **look}
    if origin in ("printed", "assumed"):
        look["markerfacecolor"] = "none"
    ax.plot(x, y, linestyle="none", marker=_MARKERS[origin], label=f"{label} ({origin})", **look)


def origin_of(readings: Any) -> Origin:
    """Of an `SPT`, a `Sounding` or a `LoadTest`."""
    return "synthetic" if readings._synthetic else "measured"


def _place(ax: Axes, width: float, height: float, legend: float, top: float = _TOP) -> None:
    total = height + legend
    _figure_of(ax).set_size_inches(width / 72, total / 72)
    left, bottom = _LEFT / width, (_BOTTOM + legend) / total
    ax.set_position((left, bottom, 1 - left - _RIGHT / width, 1 - bottom - top / total))


def _above(ax: Axes) -> int:
    """The margin over the axes."""
    return round(float(_figure_of(ax).bbox.height - ax.bbox.y1))


def shortened(panels: Iterable[Axes]) -> list[Axes]:
    """An explorer's panels, made less tall if a phone must show them in two rows.

    A sketch keeps its size, and so does a panel that was set level with one.
    """
    panels = list(panels)
    if sum(_figure_of(ax).bbox.width for ax in panels) > _PHONE:
        for ax in panels:
            if _above(ax) == _TOP and not _figure_of(ax).legends:
                _place(ax, _figure_of(ax).bbox.width, _SHORT, 0)
    return panels


def _figure_of(ax: Axes) -> matplotlib.figure.Figure:
    assert isinstance(ax.figure, matplotlib.figure.Figure)
    return ax.figure


def _add_legend(ax: Axes) -> None:
    """Under the axes, where no curve can run into it."""
    figure = _figure_of(ax)
    handles, labels = ax.get_legend_handles_labels()
    if not labels or figure.legends:
        return
    width, height = figure.bbox.size
    for columns in (4, 3, 2, 1):
        legend = figure.legend(
            handles, labels, loc="lower center", ncols=columns, frameon=False, fontsize=9,
            borderaxespad=0, columnspacing=1.2,
        )  # fmt: skip
        if columns == 1 or legend.get_window_extent().width <= width:
            break
        legend.remove()
    _place(ax, width, height, _LEGEND_ROW * math.ceil(len(labels) / columns) + 6, _above(ax))


def _rounded(tag: re.Match[str]) -> str:
    return re.sub(r"(\d\.\d\d)\d+", r"\1", tag[0])


def draw(ax: Axes, description: str) -> str:
    """A panel as inline SVG."""
    _add_legend(ax)
    figure, buffer = _figure_of(ax), io.StringIO()
    with mpl.rc_context({"svg.fonttype": "none"}):
        figure.savefig(buffer, format="svg", transparent=True)
    text = buffer.getvalue()
    body = text[text.index('<g id="figure_1"') : text.rindex("</svg>")]
    body = re.sub(r'<g id="[^"]*"', "<g", body)
    body = re.sub(r'( id="|href="#|url\(#)', rf"\1p{uuid.uuid4().hex[:6]}", body)  # one page, many
    body = re.sub("<[^>]*>", _rounded, body)  # in tags only, never in labels
    body = re.sub(r"\s*\n\s*", " ", body).replace("#000000", "currentColor")
    body = re.sub(r"'DejaVu Sans'[^;\"]*", "'DejaVu Sans',Verdana,sans-serif", body)
    label = escape(ax.get_title("left") or str(ax.get_label()) or description)
    return frame(ax, body, f'role="img" aria-label="{label}"')


def frame(ax: Axes, body: str, attributes: str) -> str:
    """An SVG the size of the panel. A phone closes up the `--pl-blank` points at its top."""
    width, height = _figure_of(ax).bbox.size
    blank = 0 if ax.get_title("left") else max(_above(ax) - 9, 0)
    if width < 200:
        attributes += ' class="pl-narrow"'
    return (
        f'<svg {attributes} viewBox="0 0 {width:.0f} {height:.0f}" fill="currentColor" '
        f'stroke-linejoin="round" style="flex:1 1 {width:.0f}px;min-width:0;'
        f'max-width:{1.4 * width:.0f}px;overflow:visible;--pl-blank:{blank}">{body}</svg>'
    )


def row(panels: Iterable[str]) -> str:
    layout = "display:flex;flex-wrap:wrap;gap:8px;justify-content:center;align-items:flex-start"
    return f'<div class="pl-panels" style="{layout}">{"".join(panels)}</div>'


class Figure:
    """Panels with a caption. As the last line of a cell, it shows itself.

    >>> Figure("Figure 1. Nothing yet.", panel("Load (kN)", "Depth (m)"))
    Figure 1. Nothing yet.
    """

    def __init__(self, caption: str, *panels: Axes) -> None:
        self.caption = caption
        self._panels = row(draw(ax, caption) for ax in panels)

    def __repr__(self) -> str:
        return self.caption

    def _repr_html_(self) -> str:
        caption = f"<figcaption>{escape(self.caption)}</figcaption>"
        return f'<figure class="pl-figure" style="margin:0">{self._panels}{caption}</figure>'
