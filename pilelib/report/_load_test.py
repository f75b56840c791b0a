"""The calculation sheet of a load test."""

import os
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from pilelib import Pile, PileError, loadtest, settlement
from pilelib._core.cautions import held_by, withheld
from pilelib._core.colours import COLOURS
from pilelib._core.demand import Demand
from pilelib.loadtest._crossings import misfits
from pilelib.loadtest._fit import quiet_fit
from pilelib.loadtest._test import failure, loading_points, plain_notes
from pilelib.report import _proof
from pilelib.report._proof import MOVEMENT, Criteria
from pilelib.report._sheet import Sheet
from pilelib.report._title_block import TitleBlock, top_rows
from pilelib.teaching import Figure, Table, panel, plot_criteria, points, style
from pilelib.teaching._figure import origin_of
from pilelib.units import MM

Wording: TypeAlias = Callable[[str], str]  # puts a note in the terms of its reader's interface

_MOST_LISTED = 2000
_ALONE = "The checks are of this pile alone, over the hours of the test. A group moves more."


def load_test(
    test: loadtest.LoadTest,
    path: str | os.PathLike[str] | None = None,
    *,
    pile: Pile | None = None,
    title: str = "Static load test",
    from_load: float | None = None,
    to_load: float | None = None,
    load: float | None = None,
    allowed_settlement: float | None = None,
    factor: float | None = None,
    block: TitleBlock | None = None,
) -> Sheet:
    """The calculation sheet for a test from `loadtest.read`, written to `path` if one is given.

    It has the readings as understood, plots, and every criterion with its formula and caveats.
    With a `pile` it adds the 10 % criterion, and with its `EA`, Davisson's and Yokoyama's. A
    lateral test gets its readings and their plot, and no criterion. `from_load` and `to_load` (kN)
    are those of `loadtest.criteria`.

    A working `load` (kN) is checked against what the test proved: the least failure load that it
    reached or sank under, or else its largest load. That must be `factor` times as much, by default
    3. The settlement under it, before any greater load, is checked against `allowed_settlement`
    (m). `block` fills the fields at the head of the sheet.

    >>> from pilelib import samples
    >>> load_test(loadtest.read(samples.AMALIAHAVEN), title="DP1")
    Calculation sheet: DP1
    """
    found = loadtest.criteria(test, pile, from_load=from_load, to_load=to_load)
    sheet, demand = Sheet(title, block), Demand(load, allowed_settlement, factor)
    compose(sheet, test, pile, found, (from_load, to_load), demand, wording=str)
    if path is not None:
        sheet.save(path)
    return sheet


def compose(
    sheet: Sheet,
    test: loadtest.LoadTest,
    pile: Pile | None,
    found: Criteria,
    window: tuple[float | None, float | None],
    demand: Demand,
    wording: Wording,
) -> Sheet:
    fits = [
        quiet_fit(test, model)
        for model in ("weibull", "exponential")
        if found[f"{model.capitalize()} fit"].status != "not available"
    ]
    sheet._origins = test._origins
    paragraphs = {
        lead: wording(text) for lead, text in _proof.conclusion(test, pile, found).items()
    }
    sheet._conclude(paragraphs, _proof.checks(test, pile, found, demand))
    if demand.load:
        sheet.add("", _ALONE)
    doubts = [*held_by(test, pile), *(misfits(test, pile) if pile else []), failure(test)]
    for caution in dict.fromkeys([*doubts, *(fit.note for fit in fits if not fit.reliable)]):
        if caution:
            sheet.caution(wording(caution))
    main, other = _plots(test, fits, found["Davisson"], demand)
    sheet.add("", main)
    sheet.add("The pile", pile or "No data was given.", *top_rows(test._origins))
    if test.kind != "lateral":
        groups = _proof.grouped(found).items()
        sheet.add("Every criterion", *(as_table(g, wording, title) for title, g in groups))
        sheet.add("", other)
    if fits:
        sheet.add("The regression of Uto, Fuyuki and Sakurai", *_regression(fits))
    if pile and pile.EA and test.kind == "compression":
        sheet.add("Settlement under working load, after Yokoyama", _yokoyama(test, pile, found))
    if test.kind != "lateral":
        formulas = [[c.name, c.formula, c.caveat] for c in found.values()]
        sheet.add(
            "How each criterion is found",
            "P is the load and S the head's movement; D, L and EA are the pile's. All use the "
            f"virgin envelope. {_readings_used(*window)}",
            Table(["Criterion", "Formula", "Beware"], formulas),
            *_constructions(test, found),
        )
    sheet.add("The readings, as understood", *map(wording, plain_notes(test)), readings(test))
    return sheet


def _readings_used(from_load: float | None, to_load: float | None) -> str:
    start = (
        "The lines of Chin, Decourt and Brinch Hansen start at half the largest load, and those "
        "of the two breaks at a tenth."
        if from_load is None
        else f"As chosen, every fitted line starts at {from_load:g} kN."
    )
    return start + ("" if to_load is None else f" As chosen, they stop at {to_load:g} kN.")


def criteria_table(
    test: loadtest.LoadTest,
    pile: Pile | None = None,
    *,
    from_load: float | None = None,
    to_load: float | None = None,
) -> Table:
    """`loadtest.criteria` as a table.

    >>> "not reached" in repr(criteria_table(loadtest.LoadTest([500], [0.002]), Pile(0.6, 20)))
    True
    """
    return as_table(loadtest.criteria(test, pile, from_load=from_load, to_load=to_load), str)


def as_table(found: Criteria, wording: Wording, caption: str = "") -> Table:
    rows = [
        [c.name, "–" if c.load is None else c.load, c.status, wording(c.note or "")]
        for c in found.values()
    ]
    return Table(["Criterion", "Load (kN)", "Status", "Note"], rows, caption)


def _plots(
    test: loadtest.LoadTest, fits: list[loadtest.Fit], davisson: loadtest.Criterion, demand: Demand
) -> tuple[Figure, Figure]:
    P, S = loading_points(test)
    top, deepest = test.load.max(), test.settlement.max()
    moved, is_down = f"{MOVEMENT[test.kind][0]} (mm)", test.kind == "compression"
    plain = panel("Load (kN)", moved, (0, 1.1 * top), (0, 1.1 * deepest / MM), down=is_down)
    across, down = (0.7 * P.min(), 1.4 * top), (0.7 * S.min() / MM, 1.4 * deepest / MM)
    log = panel("Load (kN)", moved, across, down, down=is_down, log="xy")
    semi = panel("Load (kN)", moved, across, (0, 1.1 * deepest / MM), down=is_down, log="x")
    misfit = panel(moved, "Reading less fitted load (kN)")
    misfit.axhline(0, color="black", linewidth=0.6)
    plain.plot(test.load, test.settlement / MM, **style(4), linewidth=0.7, label="All readings")
    smooth = np.geomspace(S.min() / 10, deepest, 120)
    for ax in (plain, log, semi):
        points(ax, P, S / MM, origin_of(test), "Envelope", markersize=4)
    for i, fit in enumerate(fits):
        for ax in (plain, log, semi):
            ax.plot(fit.load_at(smooth), smooth / MM, **style(i), label=fit.model.capitalize())
        misfit.plot(S / MM, fit.residuals, **style(i), label=fit.model.capitalize())
    if davisson.line and davisson.status != "not available":
        loads, limits = davisson.line
        plain.plot(loads, limits / MM, **style(2), label="Davisson's line")
    if demand.load and (at_work := _proof.movement_at(test, demand.load)) is not None:
        look = {"color": COLOURS[3], "markeredgecolor": "black"}
        points(plain, demand.load, at_work / MM, "computed", "Working load", **look)
    first = "The test on plain and log-log axes" + ", with the fitted curves" * bool(fits)
    second = "The test on semi-log axes" + ", and the residuals of the fits" * bool(fits)
    return Figure(f"{first}.", plain, log), Figure(f"{second}.", semi, *[misfit] * bool(fits))


def _constructions(test: loadtest.LoadTest, found: Criteria) -> list[Figure]:
    """The lines that were fitted. Those of Davisson and 10 % are plain enough without."""
    fitted = [
        c for c in found.values() if c.line and c.name not in ("Davisson", "10 % of the diameter")
    ]
    caption = "The plot behind each fitted line. Judge for yourself whether the readings lie on it."
    return [plot_criteria(test, fitted, caption)] if fitted else []


def _regression(fits: list[loadtest.Fit]) -> tuple[Table, str]:
    def column(fit: loadtest.Fit) -> list[object]:
        low, high = fit.interval(bounded=False)
        low = max(low, fit.largest_load)
        interval = f"{low:,.0f} to {high:,.0f}" if high < np.inf else f"above {low:,.0f}"
        is_refuted = (fit.ultimate_load or np.inf) < fit.largest_load
        return [
            fit.ultimate_load or "none",
            "the pile carried more" if is_refuted else interval if fit.reliable else "not given",
            fit.yield_load or "none",
            fit.reference_settlement / MM if fit.reference_settlement else "none",
            fit.shape, fit.ssr, fit.cv, len(fit.load), "yes" if fit.reliable else "NO",
        ]  # fmt: skip

    names = [
        "Ultimate load Pmax (kN)", "Its 95 % interval (kN)", "Yield load, 0.632·Pmax (kN)",
        "δs (mm)", "m", "SSR (kN²)", "Coefficient of variation", "Readings fitted",
        "Sound readings, and within 1.5 times the test",
    ]  # fmt: skip
    table = Table(
        ["", *(f.model.capitalize() for f in fits)], zip(names, *map(column, fits), strict=True)
    )
    return table, (
        "The coefficient of variation is √(SSR/(readings − parameters)) over the mean load. The "
        "interval is by profile likelihood. It measures scatter, not the error of the model, so "
        "it is not given for an estimate that is unreliable. It starts no lower than the load that "
        "the pile carried."
    )


def _yokoyama(test: loadtest.LoadTest, pile: Pile, found: Criteria) -> str:
    ultimate = found["Weibull fit"].load if found["Weibull fit"].status != "unreliable" else None
    limit = 2 / 3 * (ultimate or test.load.max())
    basis = "the Weibull ultimate load" if ultimate else "the largest test load"
    with withheld() as notes:
        try:
            free, half = (
                settlement.fit(pile, *loading_points(test), n, yield_load=limit)
                for n in (None, 0.5)
            )
        except PileError as error:
            return f"Not available. {error}"
    return (
        f"From {free.count} readings up to {limit:,.0f} kN, two thirds of {basis}: "
        f"n = {free.n:.2f} and ks = {free.ks:.4g} kN/m^{2 + free.n:.2f}. "
        f"With n fixed at 0.5, ks = {half.ks:.4g} kN/m^2.5. "
        "These belong to the formula S = (P/Kv)^(2/(1+n)), with Kv = √(2·EA·U·ks/(1+n)) "
        "and U the perimeter. They must not be put into a model of the real length. "
    ) + " ".join(notes)


def readings(test: loadtest.LoadTest) -> Table:
    virgin, count = set(test.envelope.rows), len(test.rows)
    rows = [
        [row, f"{P:.6g}", f"{S / MM:.6g}", "yes" if row in virgin else ""]
        for row, P, S in zip(test.rows, test.load, test.settlement, strict=True)
        if count <= _MOST_LISTED or row in virgin
    ]
    caption = (
        f"All {count} readings"
        if len(rows) == count
        else f"The envelope only, of {count:,} readings"
    )
    return Table(
        ["Row", "Load (kN)", f"{MOVEMENT[test.kind][0]} (mm)", "On the envelope"], rows, caption
    )
