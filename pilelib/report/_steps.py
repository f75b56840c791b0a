"""What readers' copies of the first capstone run on. `design.check` has replaced it.

Its checks are incomplete, and it says so on the page and on its sheet.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Borehole, Pile, PileError, capacity, group
from pilelib._core.cautions import heard, held_by, warn, warn_of, withheld
from pilelib._core.demand import LONG_TERM, Check, Demand, verdict
from pilelib.capacity import _working_load
from pilelib.capacity._method import Installation, Tip
from pilelib.report import _capacity
from pilelib.report._sheet import Sheet
from pilelib.report._title_block import TitleBlock
from pilelib.teaching import Table
from pilelib.units import MM

_SIZES = {"kN": 1.0, "kN·m": 1.0, "mm": MM, "": 1.0}
_NOT_CHECKED = (
    "These checks are incomplete, and may pass a foundation that fails. They leave out the "
    "settlement of deep layers, the worst pile in uplift, buoyancy, the balance of the cap, most "
    "of the downdrag, and liquefaction. Use pilelib.design.check, as the current capstone does."
)


class Steps:
    """It starts with the capacity sheet. `got` keeps each later answer, in its unit and in size."""

    def __init__(
        self,
        pile: Pile,
        log: Borehole,
        installation: Installation,
        tip: Tip,
        load: float,
        allowed_settlement: float | None = None,
        block: TitleBlock | None = None,
    ) -> None:
        self.sheet = Sheet("Piles under one cap", block)
        self._demand = demand = Demand(load, allowed_settlement)
        with withheld():  # they are on the sheet, and in `cautions`
            self.found: capacity.Comparison = _capacity.compose(
                self.sheet, pile, log, installation, tip, demand, str, _NOT_CHECKED
            )
        self._first = list(self.sheet._checks)
        self.capacities = _capacity.by_method(self.found, load)
        self._said = list(self.sheet._said)
        self.cautions = Table(["Cautions"], [[note] for note in self._said or ["None."]])
        self._said += held_by(*self.found.results.values())  # each method's own words for those
        self.got: dict[str, float] = {}
        self._pile, self._log = pile, log

    def margin(self, load: float) -> float:
        """The least factor of safety under a load, with a warning if it is too small."""
        warn_of(_working_load.overloaded(self.found, Demand(load)))
        return _working_load.limit(self.found) / load

    def uplift(self, pull: float) -> float:
        """The least uplift load, with a warning if its margin over `pull` is too small."""
        least = min(c.uplift_load for c in self.found.results.values())
        if least < LONG_TERM * pull:
            said = (
                f"Under a pull of {pull:,.0f} kN the factor of safety is only {least / pull:.2f}."
            )
            warn("overload", said)
        return least

    def moment_left(self, push: float) -> float:
        if self._pile.wall is None:
            raise PileError(
                "Bending is checked only for a steel pipe. Concrete may crack at a fifth of the "
                "moment that its strength suggests, and needs its reinforcement designed."
            )
        return self._pile.yield_moment_under(push)

    def block(self, positions: ArrayLike) -> float:
        """The group's capacity as a block, with a warning if that governs."""
        slices, L = self._log._slices, self._pile.length
        if not slices.cohesive[slices.within(0, L)][-1]:
            raise PileError("The tips are not in clay, so the formula does not apply.")
        side = float(slices.mean(slices.qu / 2, 0, L))  # any sand is left out
        base = float(slices.mean(slices.qu / 2, L, L + 2 * self._pile.diameter))
        found = group.block_capacity(self._pile, positions, side, base)
        if found < self.found.least * len(np.asarray(positions)):
            warn("overload", "The block carries less than the sum of its piles, and governs.")
        return found

    def conclude(self, pull: float, total: float) -> Table:
        """Put the checks of the whole calculation on page 1. A step with no answer cannot pass.

        `pull` is the uplift on one pile, and `total` the load on the whole cap, both in kN.
        """
        got, demand, size = self.got, self._demand, self._pile.squash_load or math.nan
        sunk = got["cap"] + got["sunk"] - got["springs"]
        moment = float(np.max([got["moment"], got["front"]]))

        def made(row: Check, *values: float) -> Check:
            unmade = Check(row.what, "no answer", "–", "NOT CHECKED")
            return unmade if np.isnan(values).any() else _working_load.if_known(row, self.found)

        def safety(what: str, factor: float) -> Check:
            return made(demand.safety(what, factor), factor)

        def at_most(what: str, found: float, most: float, unit: str) -> Check:
            shown, limit = f"{found:,.0f} {unit}", f"at most {most:,.0f} {unit}"
            return made(Check(what, shown, limit, verdict(found <= most)), found, most)

        settles = demand.settlement("Settlement of the cap, with what downdrag adds", sunk * MM)
        rows = [
            safety("Factor of safety, on the most loaded pile", got["margin"]),
            made(settles, sunk),
            at_most("Largest moment, against what the push leaves", moment, got["left"], "kN·m"),
            at_most("Upper limit of force with downdrag, against yield", got["bound"], size, "kN"),
        ]
        if pull:
            rows.append(safety("Factor of safety in uplift", got["hold"] / pull))
        if not math.isnan(got["block"]):
            rows.append(safety("Factor of safety as a block", got["block"] / total))
        rows.append(
            Check("The foundation as a whole", "–", "–", "NOT CHECKED: these are incomplete")
        )
        self.sheet._checks = self._first + rows
        return Table(["Check", "Found", "Needed", "Verdict"], self.sheet._checks, _NOT_CHECKED)

    def __call__(self, heading: str, **ways: tuple[str, str, Callable[[], float]]) -> Table:
        """Try each way: its label, its unit, and a function that gives it in kN and m."""
        rows = []
        for key, (label, unit, method) in ways.items():
            with heard() as cautions:
                try:
                    self.got[key] = value = abs(method()) / _SIZES[unit]
                    answer, notes = f"{value:,.{int(value < 100)}f} {unit}", []
                except PileError as error:
                    self.got[key], answer, notes = math.nan, "no answer", [str(error)]
            new = [caution for caution in cautions if caution not in self._said]
            self._said += new
            rows.append([label, answer, " ".join(notes + new)])
        width = 3 if any(row[2] for row in rows) else 2
        table = Table(["Method", "Result", "Caution"][:width], [row[:width] for row in rows])
        self.sheet.add(heading, table)
        return table

    def each(self, methods: dict[str, Callable[..., Any]], *given: object) -> dict[str, Any]:
        """The result of each method that gives one. Its cautions are told where its number is."""
        results = {}
        for name, method in methods.items():
            with heard(), suppress(PileError):
                results[name] = method(*given)
        return results

    def constants(self, heading: str, methods: dict[str, Callable[[], Any]]) -> Table:
        """What each `from_borehole` derived."""
        rows = [
            [name if i == 0 else "", *constant._cells[1:]]
            for name, result in self.each(methods).items()
            for i, constant in enumerate(result.constants)
        ]
        table = Table(["Method", "Constant", "Value", "Rule"], rows)
        self.sheet.add(heading, table)
        return table
