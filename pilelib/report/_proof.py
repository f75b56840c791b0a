"""The conclusion of a load test: what it proved, apart from what it only suggests."""

from typing import TypeAlias

import numpy as np

from pilelib import loadtest
from pilelib._display import digits
from pilelib.loadtest._crossings import misfits
from pilelib.loadtest._test import failure, loading_points
from pilelib.pile import Pile
from pilelib.report._demand import Check, Demand
from pilelib.units import MM

Criteria: TypeAlias = dict[str, loadtest.Criterion]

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
    groups, proved = grouped(found), [carried, failure(test) or ""]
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
    if failure(test):
        return "None is needed, since the pile failed in the test."
    if not (beyond := _loads(found, "extrapolated")):
        return "No fitted curve gives a reliable ultimate load above the test's."
    others = " No other gives one that is both reliable and higher."
    return (
        f"Of {len(found)} fitted curves, {len(beyond)} put the ultimate load above the test's, at "
        f"{_span(beyond)}.{others * (len(beyond) < len(found))} No check uses a forecast."
    )


def movement_at(test: loadtest.LoadTest, load: float) -> float | None:
    """On straight lines between the readings of first loading, and never beyond the last."""
    P, S = (np.append(0, values) for values in loading_points(test))
    if load > P.max():
        return None
    i = int(np.argmax(load <= P))
    return float(np.interp(load, P[i - 1 : i + 1], S[i - 1 : i + 1]))


def checks(
    test: loadtest.LoadTest, pile: Pile | None, found: Criteria, demand: Demand
) -> list[Check]:
    if demand.load is None:
        return []
    failures = grouped(found)[FAILURE]
    reached, moved = _loads(failures, "reached"), movement_at(test, demand.load)
    basis = min(reached, key=reached.__getitem__, default="the load carried")
    proved = reached.get(basis, test.load.max())
    is_unjudged = any(c.status == "not available" for c in failures.values())
    strength = demand.safety(
        f"Factor of safety: {digits(proved)} kN ({basis}) over {digits(demand.load)} kN",
        proved / demand.load,
    )
    if strength.verdict == "FAILS" and not reached and not failure(test):
        strength = strength._replace(verdict="NOT PROVED")  # the pile may well carry more
    if strength.verdict == "passes" and not reached and is_unjudged:
        strength = strength._replace(verdict="passes, if that load was not a failure")
    what = f"{MOVEMENT[test.kind][0]} under {digits(demand.load)} kN, on first loading"
    stiffness = demand.settlement(what, moved or 0)
    if moved is None:
        outcome = "FAILS" if failure(test) else "NOT PROVED"
        stiffness = stiffness._replace(found="beyond the test", verdict=outcome)
    if _is_in_doubt(test, pile):
        return [row._replace(verdict="IN DOUBT") for row in (strength, stiffness)]
    return [strength, stiffness]
