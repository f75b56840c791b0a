"""From a cone sounding: the Unified method for driven piles, and Doan and Lehane's for bored."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from pilelib import PileError
from pilelib._core import Array, Caution
from pilelib.borehole._correlations import ATMOSPHERE
from pilelib.borehole._depths import Depths
from pilelib.borehole._slices import Cone
from pilelib.borehole._untested import SHARE, THIN
from pilelib.capacity._method import BELOW, Method

_CONE = 0.0357  # m, its diameter
_SAND, _CLAY = 2.05, 2.5  # Ic is under the first in sand and over the second in clay
_UP, _DOWN = 80, 40  # tenths of a diameter, over which the Dutch average looks


class _FromTheCone(Method):
    @property
    def cone(self) -> Cone:
        assert self.ground.cone is not None
        return self.ground.cone

    @cached_property
    def clay(self) -> np.ndarray:
        return self.cone.Ic > _CLAY

    @property
    def bottom(self) -> float:
        return self.cone.bottom

    @property
    def left_out(self) -> np.ndarray:
        """The cone is all that these methods need."""
        return np.asarray(self.ground.depth < self.cone.top)

    @property
    def guessed(self) -> np.ndarray:
        return np.asarray(self.left_out & ~self.ground.needs_no_test)

    @property
    def unknown(self) -> np.ndarray:
        return np.asarray(self.guessed & (self.ground.thickness[self.guessed].sum() > THIN))

    def doubt(self, chosen: np.ndarray) -> Caution:
        where = self.ground.where(chosen)
        said = f"The ground at {where} was not sounded, so the {self.title} counts none of it."
        return Caution("unknown ground", said, where)

    def _refuse(self, chosen: np.ndarray) -> None:
        raise PileError(
            f"The sounding starts at {self.cone.top:.1f} m. The ground above that is unknown to "
            "the cone, and the pile draws on it."
        )

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        if gaps := Depths(gap for gap in self.cone.gaps if gap[0] < length + BELOW * self.D):
            said = f"The sounding has no readings at {gaps}: they are bridged with the weaker end."
            matters = gaps[-1][1] > length - self.D or gaps.total > SHARE * length
            yield Caution("unknown ground" if matters else "range", said, gaps)


class Unified(_FromTheCone):
    """Lehane and others (2020) in sand, and (2022) in clay."""

    title = "Unified CPT method"
    friction_rules = dict.fromkeys(
        ("sand", "clay"), "from qc, falling with height above the tip; sand or clay by Ic"
    )
    reach = (8, 4)
    tip_rule = (
        "in sand (0.12 + 0.38·Are)·qp, with qp the lesser of the mean within 1.5D and 1.2 times "
        "the Dutch average, smoothed over 1D; in clay (0.2 + 0.6·Are)·qt over 1D below"
    )
    uplift_rule = "0.75 of the friction in sand, and all of it in clay"

    @cached_property
    def area_ratio(self) -> float:
        """Are: the share of the tip's area that pushes soil aside."""
        return 1 - math.tanh(0.3 * math.sqrt(self.bore / _CONE)) * (self.bore / self.D) ** 2

    @cached_property
    def qc(self) -> Array:
        """A silt is given the resistance that it would have if it drained like a sand."""
        Ic = self.cone.Ic
        silt = (Ic > _SAND) & ~self.clay
        return self.cone.qt * np.where(silt, 3.93 * Ic**2 - 14.78 * Ic + 14.78, 1)

    @cached_property
    def sensitive(self) -> np.ndarray:
        return np.asarray(self.clay & (12 * np.exp(-1.4 * self.cone.F) > self.cone.Q))

    def _bearing(self) -> Array:
        Are = self.area_ratio
        return self.qc * np.where(self.clay, 0.2 + 0.6 * Are, 0.12 + 0.38 * Are)

    def _friction(self, length: Array) -> Array:
        qc, D, height = self.qc, self.D, length[:, None] - self.ground.depth
        locked_in = qc / 44 * self.area_ratio**0.3 * np.maximum(height / D, 1) ** -0.4
        dilation = qc**0.67 * self.ground.stress**0.33 / 10 * _CONE / D
        in_sand = (locked_in + dilation) * math.tan(math.radians(29))
        equivalent = math.sqrt(D**2 - self.bore**2)
        in_clay = 0.07 * qc * np.maximum(height / equivalent, 1) ** -0.25
        return np.where(self.clay, in_clay * np.where(self.sensitive, 0.5, 1), in_sand)

    def pressure(self, length: Array) -> Array:
        in_sand = np.minimum(
            self.around(self.bearing, length, 1.5, 1.5), 1.2 * self._smoothed_dutch(length)
        )
        # Passing from one rule to the other over a diameter keeps the capacity continuous.
        clay = 1 - self.around(1.0 * ~self.clay, length, 0, 1)
        return np.asarray(clay * self.around(self.bearing, length, 0, 1) + (1 - clay) * in_sand)

    def _smoothed_dutch(self, length: Array) -> Array:
        """The Dutch average drops at once as a weak layer comes within 4D. Spread that over 1D."""
        step = 0.1 * self.D
        first, last = length.min() // step, length.max() // step + 1
        tips = step * np.arange(first - 5, last + 6)  # and half a diameter beyond, each way
        sharp = self._dutch(np.maximum(tips, step))
        smooth = np.convolve(sharp, np.ones(11) / 11, "valid")
        return np.asarray(np.interp(length, tips[5:-5], smooth))

    def _dutch(self, length: Array) -> Array:
        """(I + II)/4 + III/2, which follows the weakest path down from the tip and back up."""
        step = 0.1 * self.D
        levels = length[:, None] + step * np.arange(-_UP, _DOWN + 1)  # a row for each length
        running = self.running(self.bearing, np.maximum(levels, 0))
        means = np.diff(running) / step  # over each step
        in_ground = np.clip(levels[:, 1 : _UP + 1] / step, 0, 1)  # a short pile has less than 8D
        above = means[:, :_UP] / np.maximum(in_ground, 1e-9)
        below = means[:, _UP:]
        least_above = np.minimum.accumulate(above[:, ::-1], axis=1)
        least = np.full(length.shape, np.inf)
        for steps in range(7, _DOWN + 1):  # down to each depth from 0.7D to 4D
            back_up = np.minimum.accumulate(below[:, :steps][:, ::-1], axis=1)
            onward = np.minimum(least_above, back_up[:, -1:])
            third = np.average(onward, axis=1, weights=in_ground[:, ::-1])
            first, second = below[:, :steps].mean(axis=1), back_up.mean(axis=1)
            least = np.minimum(least, (first + second) / 4 + third / 2)
        return least

    def coring_tip(self, plugged: Array, shaft: Array) -> Array:
        return plugged  # Are has allowed for the plug already

    def uplift_share(self) -> Array:
        return np.where(self.clay, 1, 0.75)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        yield from super().outside_its_range(length)
        if soft := self.ground.where(
            self.sensitive & self.ground.within(0, length) & self.supports
        ):
            yield Caution("range", f"The clay at {soft} looks sensitive: friction is halved.", soft)


class Bored(_FromTheCone):
    """Doan and Lehane (2021)."""

    title = "Doan and Lehane's CPT method"
    friction_rules = dict.fromkeys(("sand", "clay"), "0.008·pa·Ic^1.6·(qt/pa)^0.8")
    tip_rule = "0.11·Ic·qt, as a mean within 1.5D of the tip"
    uplift_rule = "0.8 of the friction in sand, and all of it in clay"
    _LEAST, _MOST = 1.5, 3.6  # the range of Ic in their tests

    def _bearing(self) -> Array:
        return 0.11 * np.minimum(self.cone.Ic, self._MOST) * self.cone.qt

    def _friction(self, length: Array) -> Array:
        Ic = np.minimum(self.cone.Ic, self._MOST)
        return np.asarray(0.008 * ATMOSPHERE * Ic**1.6 * (self.cone.qt / ATMOSPHERE) ** 0.8)

    def pressure(self, length: Array) -> Array:
        return self.around(self.bearing, length, 1.5, 1.5)

    def uplift_share(self) -> Array:
        return np.where(self.clay, 1, 0.8)

    def outside_its_range(self, length: float) -> Iterator[Caution]:
        yield from super().outside_its_range(length)
        used = self.ground.within(0, length + 1.5 * self.D) & (self.cone.qt > 0)
        outside = used & ((self.cone.Ic < self._LEAST) | (self.cone.Ic > self._MOST))
        if self.ground.thickness[outside].sum() > length / 10:
            odd = self.ground.where(outside)
            yield Caution("range", f"Ic is outside 1.5 to 3.6, the method's range, at {odd}.", odd)
