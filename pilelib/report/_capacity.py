"""The calculation sheet for one pile's capacity."""

import os
from collections.abc import Callable

from pilelib import _checks as check
from pilelib import capacity as methods
from pilelib.borehole import Borehole
from pilelib.capacity._method import Installation, Tip
from pilelib.errors import PileError
from pilelib.pile import Pile
from pilelib.report._sheet import Sheet
from pilelib.teaching import Table, plot_capacity, plot_log
from pilelib.units import MM

NAMES = {"japan": "Japanese", "api": "API", "fhwa": "FHWA", "cpt": "CPT"}
LONG_TERM = 3  # the factor of safety of Japanese building practice
_STEEL, _CONCRETE = 205e6, 25e6  # kPa. The capacity does not depend on them.


def capacity(
    pile: Pile,
    log: Borehole,
    path: str | os.PathLike[str] | None = None,
    *,
    installation: Installation = "driven",
    tip: Tip = "closed",
    load: float | None = None,
    title: str = "Capacity of one pile",
) -> Sheet:
    """A sheet of `capacity.compare`, with every caution, estimate and rule, saved to any `path`.

    It plots the capacity against the length. A working `load` (kN) adds factors of safety.

    >>> from pilelib import Borehole, Stratum
    >>> log = Borehole([Stratum(0, 12, "clay", qu=60), Stratum(12, 35, "sand", N=30)], 1.5)
    >>> capacity(Pile(0.5, 20), log, load=800)
    Calculation sheet: Capacity of one pile
    """
    sheet = compose(title, pile, log, installation, tip, load, str)[0]
    if path is not None:
        sheet.save(path)
    return sheet


def described(
    diameter: float,
    length: float,
    installation: str,
    wall: float | None = None,
    tip: str | None = None,
    square: bool = False,
    yield_stress: float | None = None,
) -> Pile:
    """The pile of the command line and the form: a steel pipe if it has a wall, or concrete."""
    if wall is None:
        return (Pile.square if square else Pile.solid)(diameter, length, _CONCRETE, yield_stress)
    if square:
        raise PileError("wall= is for a round pipe. Leave out square=, or wall=.")
    if tip is None and installation == "driven":
        raise PileError("Is the pipe's tip open? Give tip='open' or tip='closed'.")
    return Pile.pipe(diameter, wall, length, _STEEL, yield_stress)


def compose(
    title: str,
    pile: Pile,
    log: Borehole,
    installation: Installation,
    tip: Tip,
    load: float | None,
    say: Callable[[str], str],
) -> tuple[Sheet, methods.Comparison]:
    """`say` puts a message into the reader's terms, such as flags."""
    if load is not None:
        load = check.positive("load", load, "kN")
    with check.keeping_notes() as notes:
        found = methods.compare(pile, log, installation, tip)
        check.warn_of([*pile._doubts()[:1], *log._doubts(), *overloaded(found, load)])
    sheet = Sheet(title)
    what = f"A {installation} pile, {pile.diameter:g} m wide and {pile.length:g} m long"
    sheet.add("Conclusion", f"{what}. {conclusion(found)}", by_method(found, load))
    for note in notes:
        sheet.caution(say(note))
    add_working(sheet, pile, log, found, installation, tip)
    return sheet, found


def limit(found: methods.Comparison) -> float:
    """The least of the methods, or the section's squash load if that is less."""
    return min(found.least, found.results[found.lowest].squash_load or found.least)


def conclusion(found: methods.Comparison) -> str:
    loads = dict.fromkeys(f"{load:,.0f}" for load in (found.least, found.most))
    source = "the least" if limit(found) == found.least else "the section's squash load"
    return (
        f"The ground's ultimate load is {' to '.join(loads)} kN by the methods that fit. With a "
        f"factor of safety of {LONG_TERM} on {source}, the long-term load is "
        f"{limit(found) / LONG_TERM:,.0f} kN, before any caution is dealt with. If load tests "
        "scatter as they do about the cone methods, the ground's true capacity may be "
        f"{round(found.low, -1):,.0f} to {round(found.high, -1):,.0f} kN."
    )


def overloaded(found: methods.Comparison, load: float | None) -> list[str]:
    if load is None or limit(found) >= LONG_TERM * load:
        return []
    return [
        f"Under {load:,.0f} kN the least factor of safety is {limit(found) / load:.2f}. Japanese "
        f"building practice asks for {LONG_TERM} in the long term."
    ]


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
    profiles = {
        NAMES[name]: methods.profile(pile, log, name, installation, tip) for name in found.results
    }
    caption = "The ground's ultimate loads. The cautions were checked at the chosen length only."
    sheet.add("Capacity against length", plot_capacity(profiles, log, pile, caption))
    sheet.add("The pile", f"It is {installation}, and its tip is {tip}. {_section(pile)}")
    sheet.add("The ground", plot_log(log, pile), log, *log.remarks)
    if log.energy_ratio is None and "fhwa" in found.results:
        sheet.add("", "The hammer's efficiency is not known, and is taken as 60 %.")
    if len(log.estimates):
        sheet.add("What was estimated", log.estimates)
    for c in found.results.values():
        sheet.add(c.method, c.constants)
