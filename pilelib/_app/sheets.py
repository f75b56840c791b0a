"""From what was typed, on the command line or in the form, to a calculation sheet."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from pilelib import Borehole, Pile, PileError, capacity, loadtest
from pilelib._app.wording import BLOCK
from pilelib._core import check
from pilelib._core.cautions import withheld
from pilelib.pile import _CONCRETE, _STEEL, _required
from pilelib.report import Sheet, TitleBlock, _capacity, _load_test
from pilelib.report._demand import Demand
from pilelib.report._proof import Criteria
from pilelib.units import MM

Given: TypeAlias = Mapping[str, Any]  # by the name of each argument; what was left empty is absent


def only(names: tuple[str, ...], given: Given) -> dict[str, Any]:
    return {name: given[name] for name in names if name in given}


def tested_pile(given: Given) -> Pile | None:
    if not only(("diameter", "length", "EA"), given):
        return None
    shape: Any = "square" if given.get("square") else "circle"
    return Pile(*_sizes(given), EA=given.get("EA"), shape=shape)


def for_a_test(
    test: loadtest.LoadTest, pile: Pile | None, name: str, given: Given, say: Callable[[str], str]
) -> tuple[Sheet, Criteria]:
    start, end = given.get("from_load"), given.get("to_load")
    found = loadtest.criteria(test, pile, from_load=start, to_load=end)
    sheet = new_sheet(f"Static load test: {name}", given)
    return _load_test.compose(sheet, test, pile, found, (start, end), demand(given), say), found


def for_a_log(
    log: Borehole, name: str, given: Given, say: Callable[[str], str]
) -> tuple[Sheet, capacity.Comparison]:
    pile, sheet = designed_pile(given), new_sheet(f"Capacity of one pile: {name}", given)
    how = given["installation"], given.get("tip", "closed")
    return sheet, _capacity.compose(sheet, pile, log, *how, demand(given), say)


def demand(given: Given) -> Demand:
    if (allowed := given.get("allowed_settlement")) is not None:
        allowed = check.positive("allowed_settlement", allowed, "mm") * MM
    return Demand(given.get("load"), allowed, given.get("factor"))


def new_sheet(title: str, given: Given) -> Sheet:
    return Sheet(given.get("title") or title, TitleBlock(**only(BLOCK, given)))


def _sizes(given: Given) -> tuple[float, float]:
    if "diameter" not in given or "length" not in given:
        raise PileError("What size is the pile? Give diameter= and length=, in m.")
    return given["diameter"], given["length"]


def designed_pile(given: Given) -> Pile:
    """A steel pipe if it has a wall, or else concrete."""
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
