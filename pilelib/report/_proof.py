"""The conclusion of a load test: what it proved, apart from what it only suggests."""

from typing import TypeAlias

import numpy as np

from pilelib import Pile, loadtest
from pilelib._core.demand import Check, Demand
from pilelib._core.display import digits
from pilelib.loadtest._crossings import misfits
from pilelib.loadtest._test import loading_points
from pilelib.units import MM

Criteria: TypeAlias = dict[str, loadtest.Criterion]

_CREEP = 5 * MM  # a pile that moves on by less is not said to sink
FAILURE = "Failure loads, defined by a settlement"
YIELD = "Yield loads: the bend of the curve, and not a capacity"
ULTIMATE = "Ultimate loads, from curves fitted to the readings"
_NAMES = {
    FAILURE: ("Davisson", "10 % of the diameter"),
    YIELD: ("Log-log break (yield)", "Log P-S break"),
}
# What each kind of test calls the head's movement, and says that it did.
MOVEMENT = {
    "compression": ("Settlement", "settled"),
    "tension": ("Rise", "rose"),
    "lateral": ("Deflection", "moved sideways"),
}


def grouped(found: Criteria) -> dict[str, Criteria]:
    groups = {title: {name: found[name] for name in names} for title, names in _NAMES.items()}
    rest = {n: c for n, c in found.items() if not any(n in names for names in _NAMES.values())}
    return {**groups, ULTIMATE: rest}


def _loads(found: Criteria, status: str) -> dict[str, float]:
    return {name: c.load for name, c in found.items() if c.load and c.status == status}


def _span(loads: dict[str, float]) -> str:
    ends = dict.fromkeys([min(loads, key=loads.__getitem__), max(loads, key=loads.__getitem__)])
    return " to ".join(f"{digits(loads[n])} kN ({n.removesuffix(' (yield)')})" for n in ends)


def _is_in_doubt(test: loadtest.LoadTest, pile: Pile | None) -> bool:
    return bool(test._grave or (pile and misfits(test, pile)))


def _plunge(test: loadtest.LoadTest) -> tuple[float, str] | None:
    """The least load under which the pile went on sinking at the end, and words for that."""
    P, S, last = test.load, test.settlement, test._virgin[-1]
    deepest = np.maximum.accumulate(S)
    far = max(1.25 * S[last], S[last] + _CREEP)
    sunk = [i for i in range(last + 1, S.size) if S[i] > max(deepest[i - 1], far)]
    if under := [P[i] for i in sunk if P[i] > 0.05 * P.max()]:
        words = f"It then sank to {S.max() / MM:.1f} mm under {digits(min(under))} kN"
        return float(min(under)), f"{words}, which is taken as the most that it can hold."
    first = int(np.argmax(0.995 * P[last] <= P))
    if S[last] > max(2 * S[first], S[first] + _CREEP):
        words = f"from {S[first] / MM:.1f} to {S[last] / MM:.1f} mm"
        return float(P[last]), f"Under its largest load it sank {words}, which is a failure."
    return None


def conclusion(test: loadtest.LoadTest, pile: Pile | None, found: Criteria) -> dict[str, str]:
    """Each paragraph, under the words that lead it."""
    carried = (
        f"The pile carried {digits(test.load.max())} kN, and {MOVEMENT[test.kind][1]} "
        f"{test.settlement.max() / MM:.1f} mm."
    )
    if test.kind == "tension":
        carried = f"This is a tension test. {carried}"
    if _is_in_doubt(test, pile):
        return {
            "In doubt": f"Nothing is proved until the cautions are dealt with. As read: {carried}"
        }
    if test.kind == "lateral":
        return {"Proved": f"This is a lateral test, so no axial criterion applies. {carried}"}
    groups, plunge = grouped(found), _plunge(test)
    proved = [carried, plunge[1] if plunge else ""]
    for name, c in groups[FAILURE].items():
        outcome = {
            "not reached": "was not reached",
            "not available": "needs more of the pile's data",
        }
        said = outcome.get(c.status) or f"came at {digits(c.load)} kN"
        proved.append(f"Failure by {name.replace('Davisson', 'Davisson’s line')} {said}.")
        proved += [c.note] if c.load and c.note else []
    bends = _loads(groups[YIELD], "reached")
    return {
        "Proved": " ".join(filter(None, proved)),
        "Yield": f"The curve bends at {_span(bends)}. That is not a capacity."
        if bends
        else "The readings show no clear bend.",
        "Forecast, not proved": _forecast(test, groups[ULTIMATE]),
    }


def _forecast(test: loadtest.LoadTest, found: Criteria) -> str:
    if _plunge(test):
        return "None is needed, since the pile failed in the test."
    above = 1.005 * test.load.max()  # a jack holds no better
    if not (beyond := {n: P for n, P in _loads(found, "extrapolated").items() if above < P}):
        return "No fitted curve gives a reliable ultimate load above the test's."
    others = " No other gives one that is both reliable and higher."
    return (
        f"Of {len(found)} fitted curves, {len(beyond)} put the ultimate load above the test's, at "
        f"{_span(beyond)}.{others * (len(beyond) < len(found))} No check uses a forecast."
    )


def movement_at(test: loadtest.LoadTest, load: float) -> float | None:
    """On straight lines between the readings of first loading, and never beyond the last.

    If cycles or a hold moved the pile further before it had carried any more, those count.
    """
    P, S = (np.append(0, values) for values in loading_points(test))
    if load > P.max():
        return None
    i = int(np.argmax(load <= P))
    leg = slice(i - 1, i + 1)
    so_far = test.settlement[np.maximum.accumulate(test.load) <= 1.005 * load]
    return float(so_far.max(initial=np.interp(load, P[leg], S[leg])))


def _strength(test: loadtest.LoadTest, found: Criteria, demand: Demand, load: float) -> Check:
    failures = grouped(found)[FAILURE]
    reached = _loads(failures, "reached")
    if plunge := _plunge(test):
        reached["the load that it sank under"] = plunge[0]
    basis = min(reached, key=reached.__getitem__, default="the load carried")
    proved = reached.get(basis, test.load.max())
    what = f"Factor of safety: {digits(proved)} kN ({basis}) over {digits(load)} kN"
    row = demand.safety(what, proved / load)
    if row.verdict == "FAILS":  # one that did not fail may well carry more
        return row if reached else row._replace(verdict="NOT PROVED")
    if any(c.status == "not available" for c in failures.values()):
        lack = (
            "a check of its bending"
            if test.kind == "lateral"
            else "the pile's diameter, length and EA"
        )
        return row._replace(verdict=f"UNCONFIRMED without {lack}")
    return row


def checks(
    test: loadtest.LoadTest, pile: Pile | None, found: Criteria, demand: Demand
) -> list[Check]:
    if demand.load is None:
        return []
    moved, plunge = movement_at(test, demand.load), _plunge(test)
    what = f"{MOVEMENT[test.kind][0]} under {digits(demand.load)} kN, before any greater load"
    stiffness = demand.settlement(what, moved or 0)
    if plunge and demand.load >= plunge[0]:
        stiffness = stiffness._replace(found="it sank", verdict="FAILS")
    elif moved is None:
        stiffness = stiffness._replace(found="beyond the test", verdict="NOT PROVED")
    rows = [_strength(test, found, demand, demand.load), stiffness]
    if _is_in_doubt(test, pile):
        return [row._replace(verdict="IN DOUBT") for row in rows]
    passes = "passes, subject to the cautions" if test._cautions else "passes"
    return [row._replace(verdict=passes) if row.verdict == "passes" else row for row in rows]
