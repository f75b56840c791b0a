"""A verdict as bars against their limits, and what would change it."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from pilelib import PileError, design
from pilelib._core import check
from pilelib._core.colours import COLOURS
from pilelib.teaching._figure import Figure, _place, panel

_MOST = 3.0  # of a limit; a longer bar runs off the edge
_LOOKS = {"passes": (2, ""), "fails": (1, ""), "not checked": (4, "////")}


def _rows(labels: Sequence[str], spacing: float) -> Axes:
    """Axes with a row for each label, which stands above its bar so as to fit a phone."""
    ax = panel(
        "Share of the limit that is used (–)", "Row (–)", (0, _MOST), (len(labels) - 0.6, -0.8)
    )
    ax.set(yticks=[], ylabel="")
    _place(ax, 300, 58 + spacing * (len(labels) + 0.2), 0)
    ax.axvline(1, color="black", linewidth=0.8, linestyle=":")
    for i, label in enumerate(labels):
        ax.text(0.03, i - 5 / spacing, label, fontsize=8.5, va="bottom")
    return ax


def _per_point(ax: Axes) -> float:
    bottom, top = ax.get_ylim()
    return float((bottom - top) / ax.bbox.height)


def _bar(ax: Axes, row: int, ends: Sequence[float], colour: int, hatch: str, label: str) -> None:
    left, right = np.clip(sorted(ends), 0, _MOST)
    label = "" if label in ax.get_legend_handles_labels()[1] else label
    look = {"facecolor": COLOURS[colour] + ("44" if hatch else "cc"), "edgecolor": COLOURS[colour]}
    ax.barh(row, right - left, 7 * _per_point(ax), left, hatch=hatch, label=label, **look)  # type: ignore[arg-type]
    if max(ends) > _MOST:
        ax.plot(_MOST + 0.04, row, ">", color=COLOURS[colour], markersize=6, clip_on=False)


def plot_verdict(verdict: design.Verdict, caption: str = "Each check, at its worst.") -> Figure:
    """For each kind of check, the share of its limit that is used in the worst case.

    >>> from pilelib import Borehole, Pile, Stratum
    >>> log = Borehole([Stratum(0, 40, "clay", qu=120)], water_table=0)
    >>> cap = design.Foundation(Pile.pipe(0.6, 0.014, 18, 205e6, 315e3), [(0, 0)])
    >>> plot_verdict(design.check(cap, log, [design.Case("service", 400)], 0.025, method="api"))
    Each check, at its worst.
    """
    check.instance("verdict", verdict, design.Verdict)

    def gravity(row: design.Check) -> tuple[bool, bool, float]:
        return row.status == "fails", row.status != "passes", float(np.nan_to_num(row.used))

    names = list(dict.fromkeys(row.name for row in verdict.checks))
    rows = [max((r for r in verdict.checks if r.name == name), key=gravity) for name in names]
    panels = []
    for is_liquefied, title in ((False, "The ground as it is"), (True, "If it liquefies")):
        if chosen := [row for row in rows if ("liquefied" in row.name) == is_liquefied]:
            names = [row.name.removesuffix(", liquefied") for row in chosen]
            unmade = [f": {row.status}" * math.isnan(row.used) for row in chosen]
            ax = _rows([name + note for name, note in zip(names, unmade, strict=True)], 21)
            ax.set_title(title, fontsize=10, loc="left", fontweight="bold", y=1)
            for i, row in enumerate(chosen):
                _bar(ax, i, (0, np.nan_to_num(row.used)), *_LOOKS[row.status], row.status)
            panels.append(ax)
    return Figure(caption, *panels)


def plot_influence(
    rows: Sequence[design.Influence], caption: str = "What would change the verdict.", most: int = 8
) -> Figure:
    """The `most` telling rows of `design.influence`, each as the swing of the check that it moves.

    >>> row = design.Influence("qu", 0, 9, "", "bearing", "service", (1.4, 0.8, 0.5),
    ...                        ("fails", "passes"), "a vane test", 2.8)
    >>> plot_influence([row])
    What would change the verdict.
    """
    if not (shown := list(rows)[: int(check.between("most", most, 1, 40))]):
        raise PileError("There are no rows: nothing within the foundation's reach was estimated.")
    for row in shown:
        check.instance("Each of rows", row, design.Influence)
    ax = _rows([f"{r.name}, {r.top:.1f} to {r.bottom:.1f} m\nmoves {r.check}" for r in shown], 40)
    for i, row in enumerate(shown):
        now = row.used[1]
        _bar(ax, i, (now, np.nanmax(row.used)), 1, "", "Worse")
        _bar(ax, i, (now, np.nanmin(row.used)), 0, "////", "Better")
        label = "As it stands (computed)" * (i == 0)
        ax.plot(min(now, _MOST), i, "D", color="black", markersize=4, label=label, clip_on=False)
    return Figure(caption, ax)
