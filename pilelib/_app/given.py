"""From what was typed, on the command line or in the form, to a pile and what is asked of it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from pilelib import Pile, PileError
from pilelib._core import check
from pilelib._core.cautions import withheld
from pilelib._core.demand import Demand
from pilelib.pile import _CONCRETE, _STEEL, _required
from pilelib.units import MM

_STRONGEST_CONCRETE = 200_000  # kPa
Given: TypeAlias = Mapping[str, Any]  # by the name of each argument; what was left empty is absent


def only(names: tuple[str, ...], given: Given) -> dict[str, Any]:
    return {name: given[name] for name in names if name in given}


def tested_pile(given: Given) -> Pile | None:
    if not only(("diameter", "length", "EA"), given):
        return None
    shape: Any = "square" if given.get("square") else "circle"
    return Pile(*_sizes(given), EA=given.get("EA"), shape=shape)


def demand(given: Given) -> Demand:
    if (allowed := given.get("allowed_settlement")) is not None:
        allowed = check.positive("allowed_settlement", allowed, "mm") * MM
    return Demand(given.get("load"), allowed, given.get("factor"))


def _sizes(given: Given) -> tuple[float, float]:
    if "diameter" not in given or "length" not in given:
        raise PileError("What size is the pile? Give diameter= and length=, in m.")
    return given["diameter"], given["length"]


def designed_pile(given: Given) -> Pile:
    """A steel pipe if it has a wall, or else concrete."""
    pile, strength = _as_typed(given), given.get("yield_stress", 0)
    if pile._material != "steel" and strength > _STRONGEST_CONCRETE:
        raise PileError(
            f"yield_stress is {strength:,.0f} kPa, which is a steel's, but this pile is concrete. "
            "Give the concrete's strength, or give a pipe its wall=."
        )
    return pile


def _as_typed(given: Given) -> Pile:
    (diameter, length), wall, strength = _sizes(given), given.get("wall"), given.get("yield_stress")
    if "installation" not in given:
        raise PileError("How is the pile made? Give installation='driven' or installation='bored'.")
    if wall is not None and given.get("square"):
        raise PileError("wall= is for a round pipe. Leave out square=, or wall=.")
    if wall is not None and "tip" not in given and given["installation"] == "driven":
        raise PileError("Is the pipe's tip open? Give tip='open' or tip='closed'.")

    def made_of(E: float) -> Pile:
        if wall is not None:
            return Pile.pipe(diameter, wall, length, E, strength)
        return (Pile.square if given.get("square") else Pile.solid)(diameter, length, E, strength)

    usual = made_of(E := _CONCRETE if wall is None else _STEEL)
    if "EA" not in given:
        return usual
    E *= check.positive("EA", given["EA"], "kN") / _required(usual, "EA")
    with withheld():
        pile = made_of(E)
        by_EA = replace(pile, _of_material=usual._of_material)
    # The user gave EA and not E, so a doubt should speak of that if it can.
    return replace(by_EA if by_EA._doubts(["yield_moment"]) else pile)
