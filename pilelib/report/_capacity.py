"""The calculation sheet for one pile's capacity."""

import os
from collections.abc import Callable

from pilelib import Borehole
from pilelib import capacity as methods
from pilelib._core.cautions import gathered, gravest_first, warn_of
from pilelib._core.demand import Demand
from pilelib.borehole._as_read import as_read, changed
from pilelib.capacity._method import Installation, Tip
from pilelib.capacity._working_load import NAMES, NOT_CHECKED, checks, conclusion, overloaded
from pilelib.design import _settles_alone
from pilelib.pile import Pile
from pilelib.report._sheet import Sheet
from pilelib.report._title_block import TitleBlock, top_rows
from pilelib.teaching import Table, plot_capacity, plot_log
from pilelib.units import MM


def capacity(
    pile: Pile,
    log: Borehole,
    path: str | os.PathLike[str] | None = None,
    *,
    installation: Installation = "driven",
    tip: Tip = "closed",
    load: float | None = None,
    title: str = "Capacity of one pile",
    allowed_settlement: float | None = None,
    factor: float | None = None,
    block: TitleBlock | None = None,
) -> Sheet:
    """A sheet of `capacity.compare`, with every caution, estimate and rule, saved to any `path`.

    It plots the capacity against the length. A working `load` (kN) is checked against the least of
    the methods, which must be `factor` times as much, by default 3. Given `allowed_settlement` (m)
    and the pile's `EA`, it also checks the largest settlement on any method's springs. A check that
    rests on unknown ground, or on rock, is "not checked". So is one that would pass only if the tip
    does not punch into weaker ground, or the clay below it does not consolidate. Concrete is
    allowed a quarter of its strength.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 12, "clay", qu=60), Stratum(12, 35, "sand", N=30)], 1.5)
    >>> capacity(Pile(0.5, 20), log, load=600)
    Calculation sheet: Capacity of one pile
    """
    sheet = Sheet(title, block)
    compose(sheet, pile, log, installation, tip, Demand(load, allowed_settlement, factor), str)
    if path is not None:
        sheet.save(path)
    return sheet


def compose(
    sheet: Sheet,
    pile: Pile,
    log: Borehole,
    installation: Installation,
    tip: Tip,
    demand: Demand,
    say: Callable[[str], str],
    unchecked: str = NOT_CHECKED,
) -> methods.Comparison:
    """`say` puts a message into the reader's terms, such as flags."""
    with gathered(pile, log) as notes:
        found = methods.compare(pile, log, installation, tip)
        warn_of(overloaded(found, demand))
        rows = checks(pile, found, demand) + _settles_alone.checks(pile, log, found, demand)
    what = f"A {installation} pile, {pile.diameter:g} m wide and {pile.length:g} m long."
    paragraphs = {
        "Forecast, not proved": f"{what} {conclusion(found, demand)}",
        **of_the_log(log, pile, say),
        "Not checked": unchecked,
    }
    if notes:
        count = f"{len(notes)} caution{'s' * (len(notes) > 1)}"
        paragraphs["Before signing"] = f"Deal with the {count} under the plot."
    sheet._origins = log._origins
    sheet._conclude(paragraphs, rows)
    profiles = {
        NAMES[name]: methods.profile(pile, log, name, installation, tip) for name in found.results
    }
    caption = "The ground's ultimate loads. The cautions were checked at the chosen length only."
    sheet.add("", plot_capacity(profiles, log, pile, caption))
    for note in gravest_first(notes):
        sheet.caution(say(note))
    sheet.add("By each method", by_method(found, demand.load))
    add_working(sheet, pile, log, found, installation, tip)
    return found


def of_the_log(log: Borehole, pile: Pile, say: Callable[[str], str]) -> dict[str, str]:
    """Paragraphs for the first page."""
    paragraphs = {"The log, as read": say(as_read(log, pile))}
    if changes := changed(log):
        paragraphs["The log, as changed"] = " ".join(changes)
    return paragraphs


def by_method(found: methods.Comparison, load: float | None = None) -> Table:
    header = ["Method", "Shaft (kN)", "Tip (kN)", "Ultimate (kN)", "Uplift (kN)", "Tip"]
    rows = []
    for c in found.results.values():
        loads = (c.shaft_load, c.tip_load, c.ultimate_load, c.uplift_load)
        rows.append([c.method, *(f"{value:,.0f}" for value in loads), c.tip_state])
        rows[-1] += [f"{c.ultimate_load / load:.2f}"] if load else []
    return Table(header + [f"Ultimate over {load or 0:,.0f} kN"] * bool(load), rows)


def _section(pile: Pile) -> str:
    wall = f", with a wall of {pile.wall / MM:g} mm" if pile.wall else ""
    squash = f"{pile.squash_load:,.0f} kN" if pile.squash_load else "not known"
    return f"It is a {pile.shape} {pile.diameter:g} m wide{wall}. Its squash load is {squash}."


def add_working(
    sheet: Sheet,
    pile: Pile,
    log: Borehole,
    found: methods.Comparison,
    installation: Installation,
    tip: Tip,
) -> None:
    """All that a checker needs in order to repeat the calculation."""
    sheet.add("The pile", f"It is {installation}, and its tip is {tip}. {_section(pile)}")
    hole = f"The ground: {log.name}" if log.name else "The ground"
    sheet.add(hole, plot_log(log, pile), log, *log.remarks, *top_rows(log._origins))
    add_constants(sheet, log, found.results)


def add_constants(sheet: Sheet, log: Borehole, results: dict[str, methods.Capacity]) -> None:
    if log.energy_ratio is None and "fhwa" in results:
        sheet.add("", "The hammer's efficiency is not known, and is taken as 60 %.")
    if len(log.estimates):
        sheet.add("What was estimated", log.estimates)
    for c in results.values():
        sheet.add(c.method, c.constants)
