"""A borehole as engineers draw it, and capacity against length beside it."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from pilelib import Borehole, Pile, capacity
from pilelib._core import check
from pilelib._core.colours import COLOURS, PATTERNS, PILE, SHEER
from pilelib.borehole._log import bands
from pilelib.teaching._figure import Figure, origin_of, panel, points, style
from pilelib.units import MPA


def column(log: Borehole, pile: Pile | None = None) -> Axes:
    """The strata, in the usual patterns, with the water and the pile."""
    ax = panel("Soil (–)", "Depth (m)", (0, 1), (log.bottom, 0), narrow=True)
    ax.set(xticks=[], xlabel="")
    ax.grid(False)
    labelled = -log.bottom
    for soil, top, bottom in bands(log):
        colour, hatch = PATTERNS[soil]
        look = {"facecolor": colour + SHEER, "edgecolor": "#777777", "linewidth": 0.5}
        ax.bar(0.17, bottom - top, 0.34, top, hatch=hatch, **look)  # type: ignore[arg-type]
        if (middle := (top + bottom) / 2) - labelled > log.bottom / 24:  # if there is room
            ax.text(0.39, labelled := middle, soil, va="center", fontsize=9)
    if pile is not None:
        ax.bar(0.84, pile.length, 0.08, color=PILE, edgecolor="black")
    if log.water_table is not None and log.water_table < log.bottom:
        ax.axhline(log.water_table, xmin=0.66, color=COLOURS[0], linestyle="--", label="Water")
    return ax


def plot_log(log: Borehole, pile: Pile | None = None, caption: str = "The borehole.") -> Figure:
    """The strata and the pile, beside the blow counts and the cone, or the effective stress.

    >>> from pilelib import samples
    >>> plot_log(samples.OBAMA_PORT)
    The borehole.
    """
    check.instance("log", log, Borehole)
    slices, spt, limits = log._slices, log.spt, (log.bottom, 0)
    blows = panel("N (blows)", "Depth (m)", ylim=limits, narrow=True)
    N = np.where(slices.has_N, slices.N, np.nan)
    blows.stairs(N, slices.edges, orientation="horizontal", baseline=None, label="As used")
    if (full := ~spt.refused).any():
        points(blows, spt.N[full], spt.depth[full], origin_of(spt), "SPT", markersize=3.5)
    if spt.refused.any():
        points(blows, spt.N[~full], spt.depth[~full], "computed", "Refusal", markersize=4)
    blows.set_xlim(left=0)
    if log.cpt is None:
        third = panel("Effective stress (kPa)", "Depth (m)", ylim=limits, narrow=True)
        third.plot(slices.stress, slices.depth)
    else:
        third = panel("qc (MPa)", "Depth (m)", ylim=limits, narrow=True)
        third.plot(log.cpt.qc / MPA, log.cpt.depth, label=f"Cone ({origin_of(log.cpt)})")
    third.set_xlim(left=0)
    return Figure(caption, column(log, pile), blows, third)


def plot_capacity(
    profiles: Mapping[str, capacity.Profile],
    log: Borehole,
    pile: Pile | None = None,
    caption: str = "Capacity against length.",
) -> Figure:
    """Each named `capacity.profile`, pushed and pulled, beside the strata and the chosen `pile`.

    >>> from pilelib import samples
    >>> log = samples.OBAMA_PORT
    >>> plot_capacity({"Japan": capacity.profile(Pile(0.6, 30), log)}, log)
    Capacity against length.
    """
    panels = []
    for label, name in (("Pushed (MN)", "ultimate_load"), ("Pulled (MN)", "uplift_load")):
        ax = panel(label, "Length (m)", ylim=(log.bottom, 0), narrow=True)
        for i, (method, found) in enumerate(profiles.items()):
            steps = np.diff(found.length)  # the line is broken where lengths were left out
            gaps = 1 + np.flatnonzero(steps > 5 * np.median(steps) if steps.size > 50 else False)
            load, length = (
                np.insert(v, gaps, np.nan) for v in (getattr(found, name), found.length)
            )
            ax.plot(load / 1000, length, label=method, **style(i))
        if pile is not None:
            ax.axhline(pile.length, color="black", linewidth=0.7, linestyle="-")
        ax.set_xlim(left=0)
        panels.append(ax)
    return Figure(caption, column(log, pile), *panels)
