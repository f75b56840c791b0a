"""One pile against its working load, as a sheet and the workbench both tell it."""

import math

from pilelib._core.cautions import Caution
from pilelib._core.demand import GROUND_ONLY, Check, Demand, verdict
from pilelib.capacity import _reliance
from pilelib.capacity._compare import Comparison
from pilelib.pile import Pile

NAMES = {"japan": "Japanese", "api": "API", "fhwa": "FHWA", "cpt": "CPT"}
NOT_CHECKED = (
    "Sideways load, groups, settling ground, liquefaction, buckling, the pile's own weight, and "
    "driving it."
)
_ON_CONCRETE = 4  # the factor on its strength, as in `design.Factors`


def limit(found: Comparison) -> float:
    """The least of the methods, or the section's squash load if that is less."""
    return min(found.least, found.results[found.lowest].squash_load or found.least)


def long_term(found: Comparison, demand: Demand) -> float:
    """Rounded down, so that it passes when it is given back as the load."""
    return math.floor(min(limit(found) / demand.required, _allowed_on_concrete(found)) + 1e-6)


def is_too_weak(found: Comparison, demand: Demand) -> bool:
    """Whether the section fails, whatever the ground."""
    squash = found.results[found.lowest].squash_load or math.inf
    return (demand.load or 0) > min(squash / demand.required, _allowed_on_concrete(found))


def _allowed_on_concrete(found: Comparison) -> float:
    pile = found.results[found.lowest]._method.pile
    is_known = pile._material == "concrete" and pile.yield_moment == pile._by_stress
    return pile.squash_load / _ON_CONCRETE if is_known and pile.squash_load else math.inf


def conclusion(found: Comparison, demand: Demand) -> str:
    loads = dict.fromkeys(f"{load:,.0f}" for load in (found.least, found.most))
    ground_governs = limit(found) == found.least
    source = "the least" if ground_governs else "the section's squash load"
    mixed = ground_governs and found.lowest == "api" and demand.factor is None
    whose = " That puts Japan's factor on the API's value, which is stricter than either." * mixed
    rule = f"With a factor of safety of {demand.required:g} on {source}"
    if _allowed_on_concrete(found) < limit(found) / demand.required:
        rule, whose = f"With a factor of {_ON_CONCRETE} on the concrete's strength", ""
    return (
        f"The ground's ultimate load is {' to '.join(loads)} kN by the methods that fit. "
        f"{rule}, the long-term load is {long_term(found, demand):,.0f} kN, "
        f"subject to any cautions.{whose} Load tests "
        "scatter about every method, and a wide range for the ground's true capacity is "
        f"{round(found.low, -1):,.0f} to {round(found.high, -1):,.0f} kN."
    )


def overloaded(found: Comparison, demand: Demand) -> list[Caution]:
    if demand.load is None or limit(found) >= demand.required * demand.load:
        return []
    who = "You ask" if demand.factor else "Japanese building practice asks"
    said = (
        f"Under {demand.load:,.0f} kN the least factor of safety is "
        f"{limit(found) / demand.load:.2f}. {who} for {demand.required:g} in the long term."
    )
    return [Caution("overload", said)]


def checks(pile: Pile, found: Comparison, demand: Demand) -> list[Check]:
    """Of strength. Its settlement needs more, and is in `design._settles_alone`."""
    if (load := demand.load) is None:
        return []
    what = f"Factor of safety: {limit(found):,.0f} kN over {load:,.0f} kN"
    strength = demand.safety(what, limit(found) / load)
    if strength.verdict == "passes" and not pile.squash_load:
        strength = strength._replace(verdict=GROUND_ONLY)
    squash = pile.squash_load or math.inf
    if demand.safety(what, squash / load).verdict == "passes":  # a section fails in any ground
        strength = if_known(_if_by_a_rule(strength, found, demand.required * load), found)
    if strength.verdict in (verdict(True), GROUND_ONLY):
        strength = _if_beyond_doubt(strength, found, demand.required * load)
    rows = [strength]
    if load > (most := _allowed_on_concrete(found)) * (1 + 1e-9):
        what = f"Load on the concrete, with a factor of {_ON_CONCRETE}"
        rows.append(Check(what, f"{load:,.0f} kN", f"at most {most:,.0f} kN", verdict(False)))
    return rows


def _if_by_a_rule(row: Check, found: Comparison, needed: float) -> Check:
    why = _reliance.without_a_rule(c for c in found.results.values() if c.ultimate_load < needed)
    return row._replace(verdict=f"not checked: {why}") if why and row.verdict == "FAILS" else row


def _if_beyond_doubt(row: Check, found: Comparison, needed: float) -> Check:
    """Two reasons that `design.check` has too for withholding a pass."""
    if min(map(_reliance.if_it_punches, found.results.values())) < needed * (1 - 1e-9):
        return row._replace(verdict=f"not checked: {_reliance.PUNCHES}")
    if any(note.kind == "unit" for note in found.notes):
        return row._replace(verdict=f"not checked: {_reliance.WRONG_UNIT}")
    return row


def if_known(row: Check, found: Comparison) -> Check:
    """A check neither passes nor fails on ground that is unknown, or that has no rule."""
    why = _reliance.doubt(found.results[found.lowest], found.notes)
    return row._replace(verdict=f"not checked: {why}") if why else row
