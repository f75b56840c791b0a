"""The calculation sheet for a whole foundation."""

import math
import os
from collections.abc import Callable, Iterator, Sequence

from pilelib import PileError
from pilelib._core import Result, check, demand
from pilelib._core.cautions import gravest_first
from pilelib.capacity._working_load import NAMES
from pilelib.design import Influence, Influences, Verdict
from pilelib.design._of_a_pile import is_elastic
from pilelib.report import _capacity
from pilelib.report._sheet import Sheet
from pilelib.report._title_block import TitleBlock, top_rows
from pilelib.teaching import Table, plot_influence, plot_log, plot_verdict
from pilelib.units import MM

OUTSIDE = (
    "The cap itself and the heads' joints; shear in the piles; driving; corrosion; scour, dredging "
    "and slopes; repeated loads; whether ground will liquefy, and its sideways flow if it does; "
    "the rate of settlement, creep, and settlement between one cap and the next; and how the "
    "ground varies away from this one hole."
)
_MOST_LISTED = 60  # piles


def design(
    verdict: Verdict,
    path: str | os.PathLike[str] | None = None,
    *,
    influence: Sequence[Influence] = (),
    title: str = "Piles under one cap",
    block: TitleBlock | None = None,
) -> Sheet:
    """A sheet of what `design.check` found, with all its working, saved to any `path`.

    Page 1 has the verdict and every check. Give the rows of `design.influence` to add what would
    change it.

    >>> import pilelib as p
    >>> log = p.Borehole([p.Stratum(0, 40, "clay", qu=120)], water_table=0)
    >>> cap = p.design.Foundation(p.Pile.pipe(0.6, 0.014, 18, 205e6, 315e3), [(0, 0)])
    >>> design(p.design.check(cap, log, [p.design.Case("service", 400)], 0.025, method="api"))
    Calculation sheet: Piles under one cap
    """
    if not isinstance(verdict, Verdict):
        raise PileError(f"verdict is {verdict!r:.60}; it must be what design.check returns.")
    for row in influence:
        check.instance("Each of influence", row, Influence)
    sheet = compose(Sheet(title, block), verdict, Influences(influence), str)
    if path is not None:
        sheet.save(path)
    return sheet


def compose(sheet: Sheet, v: Verdict, influence: Influences, say: Callable[[str], str]) -> Sheet:
    """`say` puts a message into the reader's terms, such as flags."""
    cap, log = v._brief.cap, v._log
    paragraphs = {f"Verdict: {v.status}": conclusion(v), "The rules": rules(v)}
    paragraphs |= {**_capacity.of_the_log(log, cap.pile, say), "Outside this check": OUTSIDE}
    if v.notes:
        count = f"{len(v.notes)} caution{'s' * (len(v.notes) > 1)}"
        paragraphs["Before signing"] = f"Deal with the {count} under the plot."
    rows = [row._cells for row in v.checks]
    checks = [
        demand.Check(
            f"{case}: {name}", found, f"at most {limit}" if limit != "–" else limit, say(status)
        )
        for case, name, found, limit, status in rows
    ]
    sheet._origins = log._origins
    sheet._conclude(paragraphs, checks)
    sheet.add("", plot_verdict(v))
    for note in gravest_first(v.notes):
        sheet.caution(say(note))
    if influence:
        caption = "Each estimate in turn, at the ends of a range that is our own judgement."
        table = Table(Influences._HEADER, [row._cells for row in influence if row._tells])
        sheet.add("What would change the verdict", plot_influence(influence, caption), table)
    sheet.add("The foundation and its loads", *_inputs(v))
    working = [[f"{row.case}: {row.name}", say(row.how)] for row in v.checks if row.how]
    sheet.add("How each check was made", Table(["Check", "Working"], working), v._brief.factors)
    sheet.add("The loads on the piles", *_states(v))
    if raft := v.raft:
        sheet.add("The equivalent raft", _numbers(raft), raft.constants)
    if v.drag:
        sheet.add("Downdrag, on the worst pile", _numbers(v.drag))
    hole = f"The ground: {log.name}" if log.name else "The ground"
    sheet.add(hole, plot_log(log, cap.pile), log, *log.remarks, *top_rows(log._origins))
    _capacity.add_constants(sheet, log, v.capacities)
    if v.capacities and any(case.side or case.moment for case in v._brief.cases):
        least = min(v.capacities.values(), key=lambda c: c.ultimate_load)
        sheet.add("The springs", least.spring_rule, least.lateral_constants)
    return sheet


def conclusion(v: Verdict) -> str:
    cap, count = v._brief.cap, len(v._brief.cap._xy)
    said = [
        f"{count} {cap.installation} pile{'s' * (count > 1)}, {cap.pile.diameter:g} m wide and "
        f"{cap.pile.length:g} m long."
    ]
    for status, lead in (("fails", "It fails in"), ("not checked", "Not checked:")):
        if names := dict.fromkeys(_kind(row.name) for row in v.checks if row.status == status):
            said.append(f"{lead} {', '.join(names)}.")
    if v.status == "passes":
        most = max(v.checks, key=lambda row: row.used)
        said.append(f"The closest check is {most.name}, at {100 * most.used:.0f} % of its limit.")
    if any(case.down < 0 for case in v._brief.cases):
        said.append("How far it rises under a pull is not checked.")
    if math.isfinite(v.settlement) and v.settlement_range[1] >= MM / 2:
        low, high = (f"{end / MM:.0f}" for end in v.settlement_range)
        perhaps = f", and perhaps {low} to {high} mm" * (low != high)
        said.append(f"It settles about {v.settlement / MM:.0f} mm{perhaps}.")
    return " ".join(said)


def _kind(name: str) -> str:
    return "the case of liquefaction" if name.endswith("liquefied") else name


def rules(v: Verdict) -> str:
    (long, short), said = v._brief.factors.push, "The other factors are listed with the working."
    factors = f"with factors of {long:g} in the long term and {short:g} in the short"
    if v._brief.method:
        return f"The {NAMES[v._brief.method]} method alone, {factors}. {said}"
    return (
        f"The least of the methods that fit, {factors}. A corner pile has its extra share in "
        "elastic ground. No one code asks for the least method, or for that share. In the short "
        f"term Eurocode 7 may ask for more. {said}"
    )


def _inputs(v: Verdict) -> Iterator[str | Table]:
    brief, cap = v._brief, v._brief.cap
    section = [row for row in cap.pile._rows() if row[0] != "yield_moment" or is_elastic(cap)]
    yield Table(["The pile", "Value", "Meaning"], [*section, *cap._rows()])
    header = ["Case", "Down (kN)", "Side (kN)", "Moment (kN·m)", "Term", "Direction"]
    rows = []
    for case in brief.cases:
        way = "every way" if case._is_every_way else f"{case.towards or 0:g}°"
        term = case.term + ", shaking" * case.shaking
        rows.append([case.name, case.down, case.side, case.moment, term, way])
    yield Table(header, rows)
    fill = f"{brief.fill:g} kPa of new fill" if brief.fill else "no new fill, and does not settle"
    yield f"The loads act at the centroid of the heads. The ground around carries {fill}."
    if brief.liquefiable is not None:
        depths = ", ".join(f"{top:g} to {bottom:g} m" for top, bottom in brief.liquefiable)
        yield f"The ground that may liquefy is given as: {depths or 'none'}."


def _states(v: Verdict) -> Iterator[str | Table]:
    header = ["x, y (m)", "Axial (kN)", "Side (kN)", "At the head (kN·m)", "Largest (kN·m)"]
    yield "These balance each case, in its first direction. A check may take a worse bound."
    for name, r in v.cases.items():
        if r is None:
            yield f"{name}: no state of equilibrium was found."
            continue
        columns = r.axial_loads, r.side_loads, r.head_moments, r.max_moments
        rows = [
            [f"{x:z.2f}, {y:z.2f}", *(f"{value:z,.0f}" for value in values)]
            for (x, y), *values in zip(v._brief.cap._xy, *columns, strict=True)
        ]
        caption = f"{name}: the cap sways {r.sway / MM:z.1f} mm, and tilts {r.tilt / MM:z.2f} mrad"
        more = f". The first {_MOST_LISTED} piles" * (len(rows) > _MOST_LISTED)
        yield Table(header, rows[:_MOST_LISTED], caption + more)


def _numbers(result: Result) -> Table:
    """Its cautions have been told already."""
    return Table(["Name", "Value", "Meaning"], [r for r in result._rows() if r[0] != "notes"])
