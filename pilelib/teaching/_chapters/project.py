"""The game, the explorers and the tables of the chapter on a site that you cannot see."""

from dataclasses import replace
from typing import Any

import numpy as np

from pilelib._core import Array
from pilelib.teaching import Explorer, Prices, Slider, Table, curve, panel
from pilelib.teaching._site.game import BLIND, Game
from pilelib.teaching._site.ground import COLUMNS
from pilelib.teaching._site.study import SCATTERS, Plan, Sites, Study, survey

__all__ = ["BLIND", "Game", "Plan", "Study", "survey"]

HOLES = range(COLUMNS.size + 1)
PRICES = Prices()
_MEANS = "Means of synthetic sites"


def failing(study: Study, plan: Plan) -> float:
    """In per cent of the piles."""
    return float(100 * study.mean(plan).failures / COLUMNS.size)


def total(study: Study, plan: Plan, prices: Prices = PRICES) -> float:
    tests = plan.holes * prices.borehole + prices.load_test * (plan.test != "none")
    return tests + study.cost(plan, prices)


def saving(study: Study, first: Plan, second: Plan, prices: Prices = PRICES) -> Array:
    """In piles and repairs, on each site, by taking the second plan."""
    return study.build(first).cost(prices) - study.build(second).cost(prices)


def _rule(plan: Plan) -> str:
    if not plan.holes:
        return f"all {plan.extra:g} m"
    return f"F = {plan.factor:g}" + f", +{plan.extra:g} m" * (plan.holes < COLUMNS.size)


def _with_its_error(values: Array) -> str:
    return f"{round(values.mean()):,} ± {values.std(ddof=1) / np.sqrt(values.size):.0f}"


def rule_explorer(study: Study) -> Explorer:
    fails = panel("Boreholes (–)", "Piles that fail (%)", (0.5, 8.5), (0, 40), title=_MEANS)
    costs = panel("Boreholes (–)", "Total cost (credits)", (0.5, 8.5), (1500, 5000))
    blind = total(study, study.best(0, PRICES))
    costs.axhline(blind, color="black", linewidth=0.8, linestyle="--", label="Blind")
    lines = [curve(ax, look=i) for i, ax in ((1, fails), (0, costs))]
    dots = [curve(ax, look=None, dots=True) for ax in (fails, costs)]
    for ax in (fails, costs):
        ax.set_xticks(HOLES[1:])

    def view(holes: float, factor: float, extra: float, test: Any) -> dict[Any, Any]:
        plans = [Plan(n, factor, extra, test) for n in HOLES[1:]]
        found = [failing(study, p) for p in plans], [total(study, p) for p in plans]
        failed, cost = (values[int(holes) - 1] for values in found)
        return {
            **{line: (HOLES[1:], values) for line, values in zip(lines, found, strict=True)},
            **{dot: ([holes], [value]) for dot, value in zip(dots, (failed, cost), strict=True)},
            "Piles that fail": f"{failed:.{2 if failed < 1 else 1}f} %",
            "Total": f"{cost:,.0f} credits",
        }

    return Explorer(
        "One rule on a thousand sites",
        view,
        [fails, costs],
        holes=Slider("Boreholes", HOLES[1:], start=8),
        factor=Slider("Factor of safety F", [2, 2.5, 3, 4], start=3),
        extra=Slider("Extra length", [0, 2, 4, 6], "m"),
        test=Slider("Load test", ["none", "one"]),
    )


def worth_of_each_hole(study: Study) -> Table:
    plans, rows = [study.best(n, PRICES) for n in HOLES], []
    for n, plan in enumerate(plans):
        saved = _with_its_error(saving(study, plans[n - 1], plan)) if n else "–"
        failed, cost = f"{failing(study, plan):.1f}", f"{total(study, plan):,.0f}"
        rows.append([n, _rule(plan), failed, saved, cost])
    header = ["Holes", "Cheapest rule", "Fail (%)", "The last hole saved", "Total"]
    return Table(header, rows, f"{_MEANS}, in credits")


def price_explorer(study: Study) -> Explorer:
    ax = panel("Boreholes (–)", "Total cost (credits)", (-0.3, 8.3), (1500, 4000), title=_MEANS)
    ax.set_xticks(HOLES)
    without, tested = curve(ax, "No load test", 0), curve(ax, "One load test", 1)
    cheapest = curve(ax, "The cheapest (synthetic)", None, dots=True)

    def view(borehole: float, failure: float, load_test: float) -> dict[Any, Any]:
        prices = Prices(borehole=borehole, failure=failure, load_test=load_test)
        plans = [study.best(n, prices) for n in HOLES]
        plans += [study.best(n, prices, "one") for n in HOLES[1:]]
        costs = [total(study, plan, prices) for plan in plans]
        best = plans[int(np.argmin(costs))]
        bought = f"{best.holes or 'no'} {'hole' if best.holes == 1 else 'holes'}"
        return {
            without: (HOLES, costs[: len(HOLES)]),
            tested: (HOLES[1:], costs[len(HOLES) :]),
            cheapest: ([best.holes], [min(costs)]),
            "Cheapest": bought + " and a load test" * (best.test == "one"),
            "Its rule": _rule(best),
            "Total": f"{min(costs):,.0f} credits",
            "Piles that fail": f"{failing(study, best):.2f} %",
        }

    return Explorer(
        "The cheapest plan, at other prices",
        view,
        [ax],
        borehole=Slider("Price of a borehole", [25, 50, 100, 150, 200], start=100),
        failure=Slider("Price of a failure", [300, 1000, 3000, 10_000], start=1000),
        load_test=Slider("Price of a load test", [50, 100, 200, 400], start=400),
    )


def worth_of_a_test(sites: Sites) -> Table:
    rows = []
    for scatter in SCATTERS:
        study = Study(sites, scatter)
        for prices in (PRICES, replace(PRICES, failure=10_000)):
            saved = [
                saving(study, study.best(n, prices), study.best(n, prices, test), prices)
                for n, test in ((3, "one"), (8, "one"), (8, "perfect"))
            ]
            rows.append([scatter, f"{prices.failure:,g}", *map(_with_its_error, saved)])
    header = ["V", "A failure costs", "3 holes", "8 holes", "8 holes, perfect test"]
    return Table(header, rows, "What one load test saves on the synthetic sites, in credits")
