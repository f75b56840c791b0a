"""The three benchmark piles, and what OpenSeesPy 3.7.1.2 gives for them on 0.05 m elements."""

from dataclasses import replace

import numpy as np

from pilelib import Pile, group, winkler

STEPS = [0, 4, 9, 19]
LOADS = {
    "clay": np.linspace(15, 300, 20),
    "matlock": np.linspace(15, 300, 20),
    "sand": np.linspace(30, 600, 20),
    "axial": np.linspace(100, 2000, 20),
}
HEAD_MM = {
    "clay": [1.121, 10.335, 34.373, 116.56],
    "matlock": [0.489, 9.359, 32.698, 113.34],
    "sand": [1.324, 8.169, 26.195, 99.36],
    "axial": [0.4087, 2.0983, 4.5665, 12.798],
}
MAX_MOMENT = {"clay": 805.8, "matlock": 800.6, "sand": 1532.3}


def model(case):
    su = (20, 65)
    if case == "axial":
        laws = {"friction": winkler.APIClayFriction(su), "tip": winkler.APIClayTip(su)}
    elif case == "sand":
        laws = {"reaction": winkler.APISand(35, 22_000)}
    else:
        laws = {"reaction": (winkler.APIClay if case == "clay" else winkler.MatlockClay)(su, 0.01)}
    layer = winkler.Layer(0, 30, 9.81 + (10 if case == "sand" else 8), **laws)
    pile = Pile.pipe(0.6096, 0.0127, 30 if case == "axial" else 28.7, 210e6)
    return pile, winkler.Ground([layer], water_table=0)


def solve(case, element=None):
    pile, ground = model(case)
    if case == "axial":
        return winkler.axial(pile, LOADS[case], ground, ground, element=element)
    return winkler.lateral(pile, LOADS[case], ground, element=element)


# Six of the axial case's piles in its clay, in three rows: down, side, moment, the heads, and
# whether the thrust adds to the bending.
ON_THE_CAP = [
    (6000, 900, 1500, "fixed", False),
    (1000, 600, 6000, "fixed", False),
    (6000, 500, 3000, "free", False),
    (6000, 900, 1500, "fixed", True),
]


def in_clay():
    (pile, ground), (_, sideways) = model("axial"), model("clay")
    layer = replace(ground.layers[0], reaction=sideways.layers[0].reaction)
    return pile, winkler.Ground([layer], water_table=0)


def cap(down, side, moment, head, thrust=False):
    pile, ground = in_clay()
    given = {"side": side, "moment": moment, "head": head, "axial_load": None if thrust else 0}
    return group.tilting_cap(pile, down, ground, positions=group.grid(3, 2, 3 * 0.6096), **given)
