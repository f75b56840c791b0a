"""The moving curves of an explorer, as SVG paths over a panel that is drawn only once."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.path import Path
from numpy.typing import ArrayLike

from pilelib._core import Array
from pilelib._core.colours import PILE

_FEW = 8  # points, which are not worth thinning out
_FINE = 10  # path coordinates are whole tenths of a point, which keeps the page small
_DASHES = {"-": "none", "--": "66 29", "-.": "115 29 18 29", ":": "18 30"}  # as in the legend


class Shape(Line2D):
    """A moving outline that is filled."""

    def __init__(self, fill: str, edge: str) -> None:
        super().__init__([], [], color=edge, linewidth=1, gid="moving")
        self.fill = fill


def _is_dots(line: Line2D) -> bool:
    return line.get_linestyle() == "None"


def path_data(line: Line2D, x: ArrayLike, y: ArrayLike) -> str:
    """The path through these data points, measured from the top left corner of the axes.

    If x and y are tables, each of their rows is a stroke of its own.
    """
    assert line.axes is not None
    data = np.stack(np.broadcast_arrays(np.atleast_2d(x), np.atleast_2d(y)), axis=-1)
    if not np.isfinite(data).all():
        raise ValueError(f"The curve {line.get_label()!r} has a point that is not finite.")
    if data.size == 0:
        return ""
    xy = np.asarray(line.axes.transData.transform(data.reshape(-1, 2))).reshape(data.shape)
    return "".join(_stroke(line, points) for points in xy)


def _stroke(line: Line2D, xy: Array) -> str:
    assert line.axes is not None
    if not _is_dots(line) and len(xy) > _FEW:
        simple = Path(xy).cleaned(simplify=True)
        xy = np.asarray(simple.vertices)[np.asarray(simple.codes) != Path.STOP]
    box = line.axes.bbox
    whole = np.rint((xy - (box.x0, box.y1)) * (_FINE, -_FINE)).astype(np.int64)
    if _is_dots(line):
        return "".join(f"M{a} {b}h0" for a, b in whole.tolist())
    steps = " ".join(map(str, np.diff(whole, axis=0).ravel().tolist())).replace(" -", "-")
    return f"M{whole[0, 0]} {whole[0, 1]}l{steps or '0 0'}{'z' * isinstance(line, Shape)}"


def overlay(ax: Axes, paths: Iterable[tuple[Line2D, str, str]]) -> str:
    """An inner SVG that covers the axes, with a margin so that dots on an edge stay whole.

    Each line comes with its path, and the path of its ghost.
    """
    box, margin = ax.bbox, 4
    width, height = box.width + 2 * margin, box.height + 2 * margin
    view = f"{-margin * _FINE} {-margin * _FINE} {width * _FINE:.0f} {height * _FINE:.0f}"
    return (
        f'<svg x="{box.x0 - margin:.1f}" y="{ax.figure.bbox.height - box.y1 - margin:.1f}" '
        f'width="{width:.1f}" height="{height:.1f}" viewBox="{view}" fill="none" '
        f'style="overflow:hidden">{"".join(_path(*path) for path in paths)}</svg>'
    )


def _leaves_ghost(line: Line2D) -> bool:
    """A graph's curves do, and a drawn pile's outline. Arrows and zones would be clutter."""
    assert line.axes is not None
    if isinstance(line, Shape):
        return line.fill == PILE
    if _is_dots(line) and any("(measured)" in str(other.get_label()) for other in line.axes.lines):
        return False  # a faint dot could be taken for a reading
    return line.axes.axison


def _path(line: Line2D, d: str, before: str) -> str:
    colour = "currentColor" if line.get_color() == "black" else line.get_color()
    if _is_dots(line):
        pen = f'stroke-width="{line.get_markersize() * _FINE:g}" stroke-linecap="round"'
    else:
        dashes = _DASHES[str(line.get_linestyle())]
        pen = f'stroke-width="{line.get_linewidth() * _FINE:g}" stroke-dasharray="{dashes}"'
    ghost = ""
    if _leaves_ghost(line):  # only a style for the screen makes it seen
        ghost = (
            f'<path class="pl-ghost" display="none" opacity="0.3" stroke="{colour}" {pen} '
            f'd="{"" if before == d else before}"/>'
        )
    if isinstance(line, Shape):
        pen += f' fill="{line.fill}"'
    return f'{ghost}<path class="pl-curve" stroke="{colour}" {pen} d="{d}"/>'
