"""One problem for each chapter, with inputs drawn at random from within the method's range."""

import random
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from pilelib import (
    Borehole,
    Pile,
    Stratum,
    capacity,
    downdrag,
    group,
    lateral,
    loadtest,
    pipe,
    settlement,
    uplift,
    winkler,
)
from pilelib.units import MM, TF


class Problem(NamedTuple):
    title: str
    text: str
    answers: dict[str, float]  # what to find, with its unit
    slips: list[Mapping[str, float | None]]  # for each answer: a hint, and what its mistake gives


_RADIUS = "The perimeter is πD. You may have used the radius."


def _pick(dice: random.Random, low: float, high: float, step: float) -> float:
    # Of Python's generators, only random() is promised to give the same numbers in every version.
    return round(low + step * int(dice.random() * (round((high - low) / step) + 1)), 6)


def springs(dice: random.Random) -> Problem:
    D, L, EA = _pick(dice, 0.4, 0.8, 0.05), _pick(dice, 15, 30, 1), _pick(dice, 2e6, 6e6, 5e5)
    kf, kb, P = _pick(dice, 8e3, 2e4, 1e3), _pick(dice, 4e4, 12e4, 1e4), _pick(dice, 400, 900, 50)
    r = winkler.axial(Pile(D, L, EA=EA), P, winkler.Linear(kf), winkler.Linear(kb))
    thin, floating = (
        winkler.axial(Pile(D, L, EA=EA), P, winkler.Linear(k), winkler.Linear(tip))
        for k, tip in ((kf / 2, kb), (kf, 0))
    )
    rigid = P / (np.pi * D * L * kf + kb)
    return Problem(
        "Piles on springs",
        f"A round pile is {D:g} m wide and {L:g} m long, with EA = {EA:,.0f} kN. Its friction "
        f"spring is {kf:,.0f} kPa/m and its tip spring is {kb:,.0f} kN/m, both linear. It carries "
        f"{P:g} kN.",
        {
            "Head settlement (mm)": float(r.head_displacement) / MM,
            "Tip load (kN)": float(r.tip_load),
        },
        [
            {
                "That is a rigid pile. This one shortens.": rigid / MM,
                _RADIUS: float(thin.head_displacement) / MM,
                "That leaves out the tip's spring.": float(floating.head_displacement) / MM,
            },
            {
                "That is a rigid pile. This one shortens.": kb * rigid,
                "The tip moves less than the head.": kb * float(r.head_displacement),
                _RADIUS: float(thin.tip_load),
            },
        ],
    )


def settling(dice: random.Random) -> Problem:
    D, EA, N = _pick(dice, 0.5, 0.9, 0.05), _pick(dice, 4e6, 8e6, 5e5), _pick(dice, 6, 25, 1)
    P = _pick(dice, 1200, 2400, 100)
    pile, ks, ultimate = Pile(D, 35, EA=EA), settlement.ks_from_N(N), P * _pick(dice, 2, 3, 0.5)
    r = settlement.semi_infinite(pile, P, ks, ultimate_load=ultimate)
    return Problem(
        "Settlement under working load",
        f"A round pile {D:g} m wide has EA = {EA:,.0f} kN and an ultimate load of {ultimate:g} kN. "
        f"The mean SPT blow count is {N:g}. Use Yokoyama's formula for a load of {P:g} kN.",
        {
            "Settlement (mm)": float(r.head_displacement) / MM,
            "Active length (m)": float(r.active_length),
        },
        [  # both answers go as (U·ks)^(−2/3)
            {
                "4N is in tonnes-force. Convert it to kN.": right * TF ** (2 / 3),
                _RADIUS: right * 2 ** (2 / 3),
            }
            for right in (float(r.head_displacement) / MM, float(r.active_length))
        ],
    )


def piping(dice: random.Random) -> Problem:
    D, t, L = _pick(dice, 0.6, 1.2, 0.1), _pick(dice, 9, 16, 1), _pick(dice, 12, 25, 1)
    Es, P = _pick(dice, 80, 200, 10), _pick(dice, 500, 1200, 50)
    pile = Pile.pipe(D, t * MM, L, 205e6)
    closed, opened = (
        pipe.head_settlement(pile, P, Es * 1000, 0.3, tip) for tip in ("closed", "open")
    )
    column = P * L / (205e6 * np.pi * (D - t * MM) * t * MM)
    return Problem(
        "Open and closed pipe piles",
        f"A steel pipe (E = 205 GPa) is {D:g} m wide and {L:g} m long, with a wall of {t:g} mm. It "
        f"passes through mud with no friction to a layer with Es = {Es:g} MPa and ν = 0.3, and "
        f"carries {P:g} kN.",
        {
            "Head settlement, closed (mm)": float(closed) / MM,
            "Head settlement, open (mm)": float(opened) / MM,
        },
        [
            {
                "Add the shortening of the pile.": (right - column) / MM,
                "That is the shortening alone. Add the settlement of the tip.": column / MM,
                "The tip's formula takes the radius, not the diameter.": (right + column) / 2 / MM,
                "That is for the other tip.": other / MM,
            }
            for right, other in np.array([(closed, opened), (opened, closed)])
        ],
    )


def pulling(dice: random.Random) -> Problem:
    D, L = _pick(dice, 0.35, 0.5, 0.05), _pick(dice, 25, 35, 1)
    G, tau, n = _pick(dice, 30, 50, 5), _pick(dice, 100, 160, 10), _pick(dice, 0.4, 0.8, 0.1)
    c = uplift.pull(Pile.pipe(D, 0.016, L, 205e6), uplift.Soil(G * 1000, tau, 0.01, n, 0.2), 4, 0.4)
    return Problem(
        "Uplift",
        f"A steel pipe (E = 205 GPa) is {D:g} m wide and {L:g} m long, with a wall of 16 mm. The "
        f"ground has G = {G:g} MPa, τu = {tau:g} kPa, γu = 0.01, n = {n:g} and Δw = 0.2 m. Take "
        "Ra = 4 m and Rb = 0.4 m, and suppose that the steel does not yield.",
        {"Area times strength (kN)": c.rigid_capacity, "Capacity (kN)": c.capacity},
        [
            {_RADIUS: c.rigid_capacity / 2, "That is the capacity, after softening.": c.capacity},
            {"That is area times strength. The top has softened by then.": c.rigid_capacity},
        ],
    )


def pushing(dice: random.Random) -> Problem:
    D, t = _pick(dice, 0.5, 0.8, 0.05), _pick(dice, 10, 16, 1)
    qu, h = _pick(dice, 25, 70, 5), _pick(dice, 0, 1.5, 0.25)
    pile = Pile.pipe(D, t * MM, 35, 205e6, 235e3)
    r = lateral.analyse(pile, lateral.Clay(qu), h)
    mistaken = {
        "The load is above the ground.": lateral.analyse(pile, lateral.Clay(qu), 0),
        "That is for a fixed head.": lateral.analyse(pile, lateral.Clay(qu), h, "fixed"),
        "The clay's cu is half of qu.": lateral.analyse(pile, lateral.Clay(2 * qu, k0=r.k0), h),
    }
    Q = 10 * round(r.ultimate_load * _pick(dice, 0.35, 0.65, 0.05) / 10)
    return Problem(
        "Lateral resistance",
        f"A steel pipe (E = 205 GPa, yield stress 235 MPa) is {D:g} m wide and 35 m long, with a "
        f"wall of {t:g} mm. It stands in uniform clay with qu = {qu:g} kPa. Its head is free, and "
        f"takes {Q} kN at {h:g} m above the ground. Use the parabola.",
        {"Ultimate load (kN)": r.ultimate_load, "Deflection (mm)": float(r.deflection(Q)) / MM},
        [
            {hint: other.ultimate_load for hint, other in mistaken.items()},
            {
                "That is Chang's line. Add the parabola's second term.": r.Ad * Q / MM,
                **{hint: float(other.deflection(Q)) / MM for hint, other in mistaken.items()},
            },
        ],
    )


def testing(dice: random.Random) -> Problem:
    top, reach, m = _pick(dice, 3000, 8000, 50), _pick(dice, 7, 15, 0.5), _pick(dice, 0.75, 1, 0.05)
    P = np.round(top * np.linspace(0.12, 0.92, 8), -1)
    scatter = np.array([_pick(dice, 0.97, 1.03, 0.005) for _ in P])
    S = np.round(reach * (-np.log1p(-P / top)) ** (1 / m) * scatter, 2)
    test = loadtest.LoadTest(P, S * MM)
    found = {name: criterion.load for name, criterion in loadtest.criteria(test).items()}
    rows = "".join(f"\n| {load:g} | {moved:g} |" for load, moved in zip(P, S, strict=True))
    return Problem(
        "Reading a load test",
        f"These readings are synthetic.\n\n| Load (kN) | Settlement (mm) |\n|---|---|{rows}",
        {
            "Weibull ultimate load (kN)": loadtest.fit(test).ultimate_load or 0.0,
            "Chin's load, from half the largest load upward (kN)": loadtest.chin(test).load or 0.0,
        },
        [
            {
                "That is the largest load of the test.": P.max(),
                "That is the exponential fit. Let m vary too.": found["Exponential fit"],
                "That is Chin's load.": found["Chin-Kondner"],
            },
            {
                "That line uses every reading.": loadtest.chin(test, from_load=0).load,
                "That is the Weibull load.": found["Weibull fit"],
            },
        ],
    )


def bearing(dice: random.Random) -> Problem:
    D, clay, into = _pick(dice, 0.4, 0.6, 0.05), _pick(dice, 8, 16, 1), _pick(dice, 3, 6, 1)
    qu, N = _pick(dice, 60, 120, 10), _pick(dice, 24, 44, 2)
    log = Borehole([Stratum(0, clay, "clay", qu=qu), Stratum(clay, 35, "sand", N=N)], 2)
    c = capacity.axial(Pile.pipe(D, 0.019, clay + into, 205e6, 325e3), log, "japan", "driven")
    in_clay, too_much = np.pi * D * clay * qu / 2, np.pi * D * into * 10 / 3 * max(N - 30, 0)
    return Problem(
        "The ground and the pile's capacity",
        f"A closed pipe {D:g} m wide is driven through {clay:g} m of clay with qu = {qu:g} kPa, "
        f"and {into:g} m into deep sand with N = {N:g}. Use the Japanese building formula.",
        {"Ultimate load (kN)": c.ultimate_load, "Uplift load, without weight (kN)": c.uplift_load},
        [
            {
                "That is the tip of a bored pile.": c.ultimate_load - c.tip_load / 2,
                "The tip's area is πD²/4.": c.ultimate_load + 3 * c.tip_load,
                "The friction in clay is qu/2.": c.ultimate_load + in_clay,
                "On the shaft, N counts only up to 30.": c.ultimate_load + too_much,
                "That is the long-term load, a third of the ultimate.": c.ultimate_load / 3,
            },
            {
                "Only a share of the friction counts in uplift.": c.shaft_load,
                "The share is 2/3 in sand, but 4/5 in clay.": 2 / 3 * c.shaft_load,
                "The friction in clay is qu/2.": c.uplift_load + 4 / 5 * in_clay,
                "On the shaft, N counts only up to 30.": c.uplift_load + 2 / 3 * too_much,
            },
        ],
    )


def dragging(dice: random.Random) -> Problem:
    B, L, f = _pick(dice, 0.3, 0.5, 0.05), _pick(dice, 18, 28, 1), _pick(dice, 22, 36, 2)
    P, tip, su = _pick(dice, 300, 500, 25), _pick(dice, 80, 200, 10), _pick(dice, 36, 50, 2)
    pile = Pile(B, L, shape="square")
    force = downdrag.neutral_plane(pile, P, f, tip).max_force
    block, sides = group.block_capacity(pile, group.grid(4, 4, 3 * B), su), 4 * 10 * B * L * su
    return Problem(
        "Downdrag and groups",
        f"A square pile {B:g} m wide and {L:g} m long carries a permanent {P:g} kN in settling "
        f"clay. Its limiting friction is {f:g} kPa, and its tip carries {tip:g} kN. Sixteen such "
        f"piles stand in a square, three widths apart, where the clay has cu = {su:g} kPa.",
        {"Largest force in one pile (kN)": force, "Capacity as a block (kN)": block},
        [
            {
                "That is the drag alone. Add the load on the head.": force - P,
                "The lower part of the shaft holds the pile up.": P + 4 * B * L * f,
                "The tip helps to hold the pile up.": force - tip / 2,
            },
            {
                "Add the base of the block.": sides,
                "Measure to the outside of the piles.": 0.9 * sides + 9 * su * (9 * B) ** 2,
            },
        ],
    )


PROBLEMS: dict[str, Callable[[random.Random], Problem]] = {
    "springs": springs,
    "settlement": settling,
    "pipe": piping,
    "uplift": pulling,
    "lateral": pushing,
    "loadtest": testing,
    "capacity": bearing,
    "foundation": dragging,
}
