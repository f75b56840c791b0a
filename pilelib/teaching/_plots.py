"""Ready-made figures of the ground, its springs, and a solved pile."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

import numpy as np

from pilelib import Pile, PileError, winkler
from pilelib._core import check
from pilelib._core.colours import COLOURS, PILE
from pilelib.teaching._figure import Figure, panel
from pilelib.teaching._sketch import tint
from pilelib.units import MM
from pilelib.winkler._ground import Spring


def plot_ground(ground: winkler.Ground, pile: Pile, caption: str = "The ground.") -> Figure:
    """The layers, the water table and the pile, beside the vertical effective stress.

    A layer whose `name` has a soil in it, such as "Soft clay", takes that soil's colour.

    >>> plot_ground(winkler.Ground([winkler.Layer(0, 30, 18)], water_table=2), Pile(0.6, 20))
    The ground.
    """
    check.instance("ground", ground, winkler.Ground)
    bottom = ground.layers[-1].bottom
    limits = (max(bottom, pile.length), 0)
    log = panel("Layers (total unit weight)", "Depth (m)", (0, 1), limits)
    stress = panel("Effective stress (kPa)", "Depth (m)", ylim=limits)
    for number, layer in enumerate(ground.layers):
        for ax in (log, stress):
            ax.axhspan(layer.top, layer.bottom, color=tint(layer.name), linewidth=0)
        log.axhline(layer.top, color="black", linewidth=0.3, linestyle="-", zorder=0.5)
        if layer.bottom - layer.top > bottom / 20:  # a thinner one has no room for a label
            name = (layer.name or f"Layer {number + 1}").replace("$", r"\$")
            text = f"{name}, {layer.unit_weight:g} kN/m³"
            log.text(0.2, (layer.top + layer.bottom) / 2, text, va="center", fontsize=9)
    log.set_xticks([])
    log.grid(False)
    log.bar(0.1, pile.length, 0.06, color=PILE, edgecolor="black")
    if ground.water_table is not None:
        log.axhline(
            ground.water_table, xmax=0.18, color=COLOURS[0], linestyle="--", label="Water table"
        )
    depth = np.linspace(0, bottom, 400)
    stress.plot(ground.effective_stress(depth), depth)
    stress.set_xlim(left=0)
    return Figure(caption, log, stress)


def plot_springs(
    spring: Spring,
    pile: Pile,
    depths: Iterable[float],
    kind: Literal["p-y", "t-z"] = "p-y",
    caption: str = "The springs.",
    until: float | None = None,
) -> Figure:
    """The curves that a solver uses at `depths` (m), up to a displacement of `until` (m).

    >>> plot_springs(winkler.ElasticPlastic(5000, (50, 300)), Pile(0.6, 20), [1, 5, 10])
    The springs.
    """
    check.choice("kind", kind, ("p-y", "t-z"))
    resistance, labels, reach = {
        "p-y": (winkler.p_y, ("Deflection y (mm)", "Reaction p (kN/m)"), 0.25),
        "t-z": (winkler.t_z, ("Slip u (mm)", "Friction f (kPa)"), 0.03),
    }[kind]
    end = reach * pile.diameter if until is None else check.positive("until", until, "m")
    u, ax = end * np.linspace(0, 1, 200) ** 2, panel(*labels, (0, end / MM))
    for depth in depths:
        ax.plot(u / MM, resistance(spring, pile, depth, u), label=f"z = {depth:g} m")
    ax.set_ylim(bottom=0)
    return Figure(caption, ax)


def plot_result(result: Any, caption: str = "Along the pile.") -> Figure:
    """Profiles down the pile, for up to four of the loads: the last, and others evenly before it.

    The `result` may be a solver's, or that of any hand method that gives values along the pile.

    >>> plot_result(winkler.axial(Pile(0.6, 20, EA=4e6), [500, 1000], winkler.Linear(1e4)))
    Along the pile.
    """
    if not (hasattr(result, "depth") and hasattr(result, "load")):
        raise PileError(
            f"result is a {type(result).__name__}; it must have values along the pile, as an "
            "AxialResult or LateralResult does. For those at the head, use plot_curves."
        )
    if hasattr(result, "force"):
        profiles = {
            "Displacement (mm)": result.displacement / MM,
            "Axial force (kN)": result.force,
            "Friction (kPa)": result.friction,
        }
    else:
        profiles = {
            "Deflection (mm)": result.deflection / MM,
            "Rotation (mrad)": result.rotation * 1000,
            "Moment (kN·m)": result.moment,
            "Shear (kN)": result.shear,
            "Reaction (kN/m)": result.reaction,
        }
    loads, depth, panels = np.ravel(result.load), result.depth, []
    shown = sorted({int(np.ceil(quarter * loads.size / 4)) - 1 for quarter in (1, 2, 3, 4)})
    for label, values in profiles.items():
        ax = panel(label, "Depth (m)", ylim=(depth[-1], depth[0]), narrow=True)
        ax.locator_params(axis="x", nbins=4)
        for i in shown:
            ax.plot(values.reshape(loads.size, -1)[i], depth, label=f"{loads[i]:.0f} kN")
        panels.append(ax)
    return Figure(caption, *panels)


def plot_curves(results: Mapping[str, Any], caption: str = "Load and movement.") -> Figure:
    """Load against the head's movement, both in size, for named results of any of the methods.

    >>> pile, loads = Pile(0.6, 20, EA=4e6), [0, 500, 1000]
    >>> plot_curves({"Springs": winkler.axial(pile, loads, winkler.Linear(1e4))})
    Load and movement.
    """
    ax = panel("Load (kN)", "Movement of the head (mm)", down=True)
    for name, result in results.items():
        if not (hasattr(result, "load") and hasattr(result, "head_displacement")):
            raise PileError(f"{name!r} is {result!r:.40}; it has no load and head_displacement.")
        one = {"marker": "D"} if np.size(result.load) == 1 else {}
        ax.plot(np.abs(result.load), np.abs(result.head_displacement) / MM, label=name, **one)  # type: ignore[arg-type]
    ax.set_xlim(left=0)
    ax.set_ylim(top=0)
    return Figure(caption, ax)
