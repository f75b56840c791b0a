"""What the driller, the cone and the jack report from the hidden ground."""

from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import numpy as np

from pilelib import Borehole, Stratum, winkler
from pilelib._core import Array
from pilelib._core.cautions import withheld
from pilelib.borehole import SPT, Sounding
from pilelib.borehole._correlations import QU_PER_BLOW
from pilelib.borehole._slices import _CONE_FACTOR
from pilelib.loadtest import LoadTest
from pilelib.teaching._site import ground
from pilelib.teaching._site.ground import MIDDLES, PILE, SLICE, WATER, Ground
from pilelib.winkler._api import SHAFT_SHARE, SHAFT_SLIP, TIP_SETTLEMENT, TIP_SHARE

THRUST = 4.0  # m of dense sand, after which the cone will go no further
_QC_PER_BLOW = 460.0  # kPa in this sand, so that Robertson's rule gives about the same N back
_WEIGHT = 16.0  # kN/m³, of the clay
_OF_A_CONE, _OF_A_READING, _OF_A_DIAL = 0.05, 0.08, 0.02  # coefficients of variation
_STEPS = 15  # of a load test
_MADE_UP = "Synthetic: made by pilelib.teaching.Site. No such ground exists."
T = TypeVar("T")


def borehole(hidden: Ground, x: Array, name: str) -> Borehole:
    sand, N = hidden.truth(x)
    spt = _synthetic(SPT(ground.SPT_DEPTHS, hidden.blows(x, N)[0]))
    return Borehole(_strata(sand[0]), WATER, spt=spt, name=name, remarks=(_MADE_UP,))


def sounding(hidden: Ground, x: Array, name: str) -> Borehole:
    sand, N = hidden.truth(x)
    in_clay = _WEIGHT * MIDDLES + _CONE_FACTOR * QU_PER_BLOW * N / 2
    qc = np.where(sand, _QC_PER_BLOW * N, in_clay) * hidden.error("cone", x, _OF_A_CONE)
    fs = qc * np.where(sand, 0.006, 0.02) * hidden.error("fs", x, _OF_A_READING, MIDDLES.size)
    qc = qc * hidden.error("qc", x, _OF_A_READING, MIDDLES.size)
    reached = np.cumsum(sand[0]) <= round(THRUST / SLICE)
    cpt = _synthetic(Sounding(MIDDLES[reached], qc[0, reached].round(), fs[0, reached].round(1)))
    remarks = _MADE_UP, "The cone ran out of thrust in the dense sand."
    return Borehole(_strata(sand[0, reached]), WATER, cpt=cpt, name=name, remarks=remarks)


def load_test(hidden: Ground, x: Array, length: float, name: str) -> LoadTest:
    """The pile on the API's springs, whose limits are the formula's, times this pile's ratio."""
    sand, N = hidden.truth(x)
    friction, calculated = ground.resistance(sand, N, [length])
    ratio, D = hidden.ratio(x, "test pile").item(), PILE.diameter
    at_the_tip, layers = ratio * calculated.item(), []
    for stratum in (s for s in _strata(sand[0]) if s.top < length):
        top, bottom = stratum.top, min(stratum.bottom, length)
        touching = np.clip(bottom - MIDDLES + SLICE / 2, 0, SLICE) * (top < MIDDLES)
        limit = ratio * np.average(friction[0], weights=touching)
        spring = winkler.Tabulated(D * np.array(SHAFT_SLIP), SHAFT_SHARE, limit)
        layers.append(winkler.Layer(top, bottom, _WEIGHT, friction=spring))
        at_the_tip -= limit * PILE.perimeter * (bottom - top)
    tip = winkler.Tabulated(D * np.array(TIP_SETTLEMENT), TIP_SHARE, at_the_tip)
    layers[-1] = replace(layers[-1], tip=tip)
    with withheld():
        springs = winkler.Ground(layers, WATER)
        curve = winkler.axial_path(replace(PILE, length=length), springs, until=0.1 * D)

    largest = ground.on_the_jack(hidden.tested(x, calculated)).item()
    loads = np.round(np.linspace(0, largest, _STEPS + 1))
    applied = loads / hidden.error("jack", x, ground.OF_A_JACK).item()
    moved = np.interp(applied, curve.load, curve.head_displacement)
    if largest < ground.JACK:  # it plunged
        loads, moved = np.append(loads, largest), np.append(moved, 2 * moved[-1])
    read = np.maximum.accumulate(moved * hidden.error("dials", x, _OF_A_DIAL, moved.size)[0])
    return _synthetic(LoadTest(loads, read.round(5), notes=(f"{name}.", _MADE_UP)))


def _strata(sand: np.ndarray) -> list[Stratum]:
    ends = [0, *(1 + np.flatnonzero(np.diff(sand))).tolist(), sand.size]
    return [
        Stratum(round(top * SLICE, 1), round(bottom * SLICE, 1), "sand" if sand[top] else "clay")
        for top, bottom in pairwise(ends)
    ]


def _synthetic(readings: T) -> T:
    vars(readings)["_synthetic"] = True
    return readings
