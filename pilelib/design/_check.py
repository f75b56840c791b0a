"""The check of a whole foundation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pilelib import Borehole, PileError, downdrag
from pilelib._core import carries_cautions, warn, warn_of
from pilelib._core import check as valid
from pilelib._core.cautions import held_by, withheld
from pilelib.borehole._depths import Depths
from pilelib.capacity._axial import set_up
from pilelib.capacity._reliance import WRONG_UNIT, lost_with, may_liquefy
from pilelib.design import _inputs, _of_a_pile, _of_the_group
from pilelib.design._inputs import Brief, Case, Factors, Foundation, Pair
from pilelib.design._support import Support, without
from pilelib.design._verdict import Check, Verdict, unmade

_MOST_FILL = 1000  # kPa, which is over 50 m of it
ALL = "all"  # in place of a case's name


@carries_cautions
def check(
    cap: Foundation,
    log: Borehole,
    cases: Sequence[Case],
    allowed_settlement: float | None = None,
    fill: float = 0.0,
    *,
    method: str | None = None,
    factors: Factors | None = None,
    allowed_sway: float | None = None,
    liquefiable: Sequence[Pair] | None = None,
) -> Verdict:
    """Every check that applies to each of the `cases`: found ≤ limit, with the `Factors`.

        bearing, uplift     the worst pile, against `capacity`, with its own net weight
        section, tension    its axial force with any drag, against its material
        buckling, bending   with its thrust, in the shadow of the others
        sideways, sway      the ground's resistance, and the movement against `allowed_sway` (m)
        block, weak layer   `group.weak_layer`; and `group.uplift_block`, as block uplift
        downdrag            the load and the drag, against the ground below the neutral plane
        settlement          `group.raft` or the springs, with the drag, against `allowed_settlement`

    `fill` (kPa) is a new, wide load on the ground around: about 18 for each metre. With no limit of
    its own, the sway passes if it is within the settlement's (m).

    The worst pile is the worst of the tilting cap, the rule V/n + M·x/Σx², and a cap held level.
    The blocks and the raft are tried on each heavily loaded part of the group, and on the whole.
    **In two ways the default is stricter than any one code.** It takes the least of the methods,
    and gives the corner piles their extra share in elastic ground. Name a `method` to use it alone,
    and to leave that share out of the ground's checks. "api" then has its own factors, 2 and 1.5.
    "fhwa" and "cpt" have none of this kind, and keep the Japanese ones. In the short term, Eurocode
    7 may ask for much more than our 1.5.

    A check is "not checked" if it lacks an input, or rests on unknown ground. So is a settlement
    whose range passes its limit. Under shaking, every check is made again with no support from the
    `liquefiable` depths, (top, bottom) in m, or from anything above those that start within 20 m.
    If it then falls short, it is "not checked". By default they are all wet sand, gravel, fill and
    untested silt with N under 20 above 20 m, or with (N₁)₆₀ under 15 above four diameters below the
    tips. Whether they will liquefy is not worked out; give [] if you know that none will.

    It does not check the cap, the heads' joints, shear, driving, corrosion, scour or a slope.

    >>> from pilelib import Pile, Stratum, group
    >>> log = Borehole([Stratum(0, 12, "clay", qu=120), Stratum(12, 45, "sand", N=40)], 1.5)
    >>> cap = Foundation(Pile.pipe(0.6, 0.014, 18, 205e6, 315e3), group.grid(2, 2, 1.8))
    >>> [check(cap, log, [Case("service", P)], 0.025).status for P in (2400, 9000)]
    ['passes', 'fails']
    """
    given = allowed_settlement, fill, method, factors, allowed_sway, liquefiable
    return Study(briefed(cap, log, cases, *given), log).verdict()


def briefed(
    cap: Foundation,
    log: Borehole,
    cases: Sequence[Case],
    allowed_settlement: float | None,
    fill: float,
    method: str | None,
    factors: Factors | None,
    allowed_sway: float | None,
    liquefiable: Sequence[Pair] | None,
) -> Brief:
    valid.instance("cap", cap, Foundation)
    set_up(cap.pile, log, "japan" if method is None else method, cap.installation, cap.tip)
    factors = _inputs.own_factors(method) if factors is None else factors
    valid.instance("factors", factors, Factors)
    return Brief(
        cap,
        _inputs.listed(cases),
        _inputs.movement("allowed_settlement", allowed_settlement),
        valid.between("fill", fill, 0, _MOST_FILL, "kPa"),
        method,
        factors,
        _inputs.movement("allowed_sway", allowed_sway),
        _inputs.spans(liquefiable),
    )


class Study:
    """A study of a log that differs only far from the piles may share the `supports` of another."""

    def __init__(self, brief: Brief, log: Borehole, supports: dict[Depths, Support] | None = None):
        self.brief, self.log = brief, log
        self.supports = {} if supports is None else supports  # by the depths that are lost
        self.blocks: dict[tuple[Depths, Case], list[Check]] = {}  # they need only strengths
        given = brief.liquefiable
        self.liquefiable = may_liquefy(brief.cap.pile, log) if given is None else Depths(given)

    def support(self, lost: Depths) -> Support:
        if lost not in self.supports:
            self.supports[lost] = Support(self.brief, self.log, lost)
        return self.supports[lost]

    def as_a_block(self, support: Support, case: Case) -> list[Check]:
        if (key := (support.lost, case)) not in self.blocks:
            log = without(self.log, support.lost)  # the support's own may be another study's
            self.blocks[key] = [*_of_the_group.as_a_block(support, log, case)]
        return self.blocks[key]

    def verdict(self) -> Verdict:
        brief, log = self.brief, self.log
        try:
            intact = self.support(Depths([]))
        except PileError as error:  # the arguments are sound, so it is the log that falls short
            warn("no answer", str(error))
            rows = [unmade(name, ALL, str(error)) for name in ("bearing", "settlement")]
            return Verdict(brief, log, tuple(rows), dict.fromkeys(c.name for c in brief.cases), {})
        rows = []
        settled: list[tuple[_of_the_group.Settled, downdrag.Dragged | None]] = []
        for case in brief.cases:
            is_dragged = brief.fill and case.term == "long"
            drag = _of_the_group.under_the_fill(intact, log, case) if is_dragged else None
            rows += _of_a_pile.with_drag(intact, case, drag)
            rows += self.as_a_block(intact, case)
            rows += [_of_the_group.drag_as_a_load(intact, case, drag)] if drag else []
            if case.term == "long":
                settled.append((_of_the_group.settlement(intact, log, case, drag), drag))
                rows.append(settled[-1][0].check)
            rows += self._if_it_liquefies(case) if case.shaking and self.liquefiable else []
        is_shaken = self.liquefiable and any(case.shaking for case in brief.cases)
        dealt_with = {"downdrag": bool(brief.fill and settled), "liquefaction": bool(is_shaken)}
        warn_of(note for note in intact.notes if not dealt_with.get(note.kind))
        rows += [unmade("settlement", ALL, "no case is long-term", unit="m")] * (not settled)
        if any(note.kind == "unit" for note in held_by(brief.cap, log)):
            rows.append(unmade("inputs", ALL, WRONG_UNIT))
        by_case = {case.name: intact.demand(case).state for case in brief.cases}
        found = Verdict(brief, log, tuple(rows), by_case, intact.capacities)
        if not settled:
            return found
        most, drag = max(settled, key=lambda pair: pair[0].check.found)
        found = replace(found, settlement=most.check.found, settlement_range=(most.low, most.high))
        return replace(found, raft=most.raft, drag=drag)

    def _if_it_liquefies(self, case: Case) -> Iterator[Check]:
        lost = lost_with(self.liquefiable)
        said = f"Under shaking, the ground at {self.liquefiable} may liquefy."
        said += f" The checks are made again with no support from {lost}."
        warn("liquefaction", said, self.liquefiable)
        why = "it needs ground that may liquefy"
        if lost[-1][1] >= self.brief.cap.pile.length:
            yield unmade("bearing, liquefied", case.name, why)
            return
        with withheld():
            try:
                support = self.support(lost)
                rows = [*_of_a_pile.checks(support, case, drag=0)]
                rows += self.as_a_block(support, case)
            except PileError as error:
                rows = [unmade("bearing", case.name, str(error))]
        for row in rows:
            yield replace(row, name=f"{row.name}, liquefied")._unless(why, only="fails")
