"""Cautious bounds for a cap, to set beside its one state of equilibrium."""

import math

import numpy as np

from pilelib import Pile
from pilelib._core import Array
from pilelib.group._lateral import Shadows, level, p_multiplier
from pilelib.winkler._ground import Spring
from pilelib.winkler._lateral import Head
from pilelib.winkler._tied import Piles, Rows


def by_the_rule(xy: Array, load: float, moment: float) -> Array:
    """V/n + M·x/Σx² about the centroid, with a tilt across too if the layout needs one."""
    arms = np.vstack([np.ones(len(xy)), (xy - xy.mean(axis=0)).round(9).T])
    return np.asarray(np.linalg.lstsq(arms, np.array([load, moment, 0]))[0])


def held_level(
    piles: Piles, xy: Array, loads: tuple[float, float, float], shadows: Shadows
) -> tuple[Array, Array]:
    """Each pile's axial load and largest moment, if the cap does not tilt."""
    (V, H, M), (rows, row) = loads, shadows
    bent = level(piles, rows, H)
    at_heads, largest = np.array([(r.head_moment, r.max_moment) for r in bent])[row].T
    return by_the_rule(xy, V, M - at_heads.sum()), largest


def is_braced(pile: Pile, xy: Array) -> bool:
    """Whether there are rows enough to hold the cap against a tilt towards x."""
    return bool(np.ptp(xy[:, 0]) > pile.diameter)


def side_factor(piles: Piles, xy: Array, side: float, moment: float, rows: Rows) -> float:
    """How many times these loads the ground can carry sideways, if the piles do not bend."""
    braced = is_braced(piles.pile, xy)  # then a push and a pull carry the moment
    one = piles.collapse_factor(side, 0 if braced else moment, may_turn=not braced)
    return float(rows.factors @ rows.counts) * one


def buckling_load(pile: Pile, ground: Spring, xy: Array, height: float, head: Head) -> float:
    """Of a pile in the deepest shadow (kN). A cap holds its head only if braced every way."""
    is_held = np.linalg.svd(xy - xy.mean(axis=0))[1].min() > pile.diameter / 2
    piles = Piles(pile, ground, height, head if is_held else "free", 0)
    return piles.buckling_load(1.0 if len(xy) == 1 else p_multiplier(3, row=3))


def column_strength(squash: float, critical: float) -> float:
    """Perry's formula for a column that is not quite straight, with Eurocode 3's curve c."""
    slenderness = math.sqrt(squash / max(critical, 1e-9))
    phi = (1 + 0.49 * max(slenderness - 0.2, 0) + slenderness**2) / 2
    return squash * min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1)
