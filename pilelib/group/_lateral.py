"""A group pushed sideways. Each row stands in the shadow of the one in front."""

from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Pile, PileError, winkler
from pilelib._core import Array, Result, about, check
from pilelib._core.cautions import Caution, carries_cautions
from pilelib.group._layout import checked
from pilelib.winkler._ground import Spring
from pilelib.winkler._lateral import Head
from pilelib.winkler._tied import Piles, Rows

Shadows: TypeAlias = tuple[Rows, np.ndarray]  # rows 1, 2, and 3 or later; and each pile's row

_AT_THREE, _AT_FIVE = (0.8, 0.4, 0.3), (1.0, 0.85, 0.7)  # diameters apart, for each row


@dataclass(frozen=True, repr=False, eq=False)
class RowsResult(Result):
    """What `lateral` finds. `rows` has the result for a pile in rows 1, 2, and 3 or later."""

    load: float = field(metadata=about("on the cap", "kN"))
    head_displacement: float = field(metadata=about("of the cap", "m"))
    max_moment: float = field(metadata=about("largest in any pile", "kN·m"))
    loads: Array = field(metadata=about("on each pile", "kN"))
    multipliers: Array = field(metadata=about("of each pile"))
    rows: tuple[winkler.LateralResult, ...]
    notes: tuple[Caution, ...] = field(default=(), metadata=about("take care"))


def p_multiplier(spacing: float, row: int) -> float:
    """The factor on the p-y curves of a `row`, from 1 at the front, at a `spacing` in diameters.

        spacing   row 1   row 2   row 3 and on
        3         0.8     0.4     0.3
        5         1.0     0.85    0.7

    These are AASHTO's (2014), known to us at second hand. We interpolate between them, and keep the
    second line for wider spacings, which is cautious. Closer than 3 is refused.

    >>> round(p_multiplier(4, row=2), 3)
    0.625
    """
    if check.positive("spacing", spacing, "diameters") < 2.99:
        raise PileError(f"spacing is {spacing:.3g} diameters; we have multipliers only from 3 up.")
    i = min(int(check.between("row", row, 1, np.inf)), 3) - 1
    return float(np.interp(spacing, (3, 5), (_AT_THREE[i], _AT_FIVE[i])))


@carries_cautions
def lateral(
    pile: Pile,
    load: float,
    positions: ArrayLike,
    reaction: Spring,
    height: float = 0.0,
    head: Head = "fixed",
    *,
    axial_load: float = 0.0,
) -> RowsResult:
    """Share a horizontal `load` (kN), which acts towards +x, among piles that all move alike.

    Each pile is that of `winkler.lateral`, with its `reaction` times its `p_multiplier` for the
    group's closest spacing. The front row has the largest x. `axial_load` (kN) is on each pile.
    The cap neither twists nor rocks. A real one rocks a little, which frees the heads somewhat and
    adds a push and a pull to the outer rows: see `tilting_cap`. If the load can reverse,
    any row may be the front.

    >>> from pilelib.group import grid
    >>> g = lateral(Pile(0.5, 30, EI=1e5), 200, grid(2, 1, 1.5), winkler.Linear(25_000))
    >>> g.loads.round().tolist()    # on linear springs they go as the multiplier to the power 3/4
    [75.0, 125.0]
    """
    total = check.non_negative("load", load, "kN")
    rows, row = in_rows(pile, *checked(pile, positions))
    piles = Piles(pile, reaction, height, head, check.number("axial_load", axial_load, "kN"))
    found = level(piles, rows, total)
    loads, moment = np.array([r.load for r in found]), max(float(r.max_moment) for r in found)
    moved = float(found[0].head_displacement)
    return RowsResult(total, moved, moment, loads[row], rows.factors[row], found)


def level(piles: Piles, rows: Rows, load: float) -> tuple[winkler.LateralResult, ...]:
    def cap(forces: Array, stiffness: Array) -> Array | None:
        return np.array([(load - forces[0]) / stiffness[0, 0], 0]) if stiffness[0, 0] > 0 else None

    refusal = (
        f"load is {load:g} kN, which the group cannot carry within two diameters of movement: the "
        "ground fails, or the piles buckle."
    )
    return piles.solve(rows, cap, refusal)


def in_rows(pile: Pile, xy: Array, distance: Array, multiplier: float | None = None) -> Shadows:
    row = np.minimum(_row_numbers(xy[:, 0], pile.diameter), 3)
    counts, spacing = np.bincount(row)[1:].astype(float), distance.min() / pile.diameter
    if multiplier is None and len(xy) > 1:
        return Rows(np.array([p_multiplier(spacing, n) for n in np.unique(row)]), counts), row - 1
    factor = 1.0 if multiplier is None else check.positive("multiplier", multiplier)
    return Rows(np.full(counts.shape, factor), counts), row - 1


def _row_numbers(x: Array, diameter: float) -> np.ndarray:
    """From 1 at the front. Piles within half a diameter of a row's first belong to that row."""
    numbers, row, front = np.zeros(len(x), int), 0, np.inf
    for i in np.argsort(-x):
        if x[i] < front - diameter / 2:
            row, front = row + 1, x[i]
        numbers[i] = row
    return numbers
