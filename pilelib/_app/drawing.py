"""The log with the pile in it, beside the capacity against depth.

It is drawn again at each move of the tip, so it is written straight as SVG, without matplotlib.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pilelib import Borehole, Caution, Pile, capacity
from pilelib._core import Array, svg
from pilelib._core.colours import COLOURS, PATTERNS, PILE, SHEER
from pilelib.borehole._log import bands
from pilelib.capacity._axial import METHODS, set_up
from pilelib.capacity._method import Installation, Tip
from pilelib.capacity._working_load import NAMES

WIDTH, HEIGHT, SURFACE, BASE = 360, 400, 34, 350
SOIL, SHAFT, BLOWS, LOAD = (24, 100), 88, (107, 147), (161, 311)  # from the left
_LANES = (321, 332, 343, 354)  # for the cautions
_DASHES = ("none", "6 3", "8 3 2 3")
_MOST_N = 60


class Curves(NamedTuple):
    """One section's ultimate load (kN) by each method. It is NaN where a method has no answer."""

    lengths: Array
    loads: dict[str, Array]


def curves(pile: Pile, log: Borehole, installation: Installation, tip: Tip) -> Curves:
    step = max(round(log.bottom / 200, 1), 0.1)
    lengths, loads = np.arange(step, log.bottom + 1e-9, step).round(6), {}
    for name in METHODS[installation]:
        if name != "cpt" or log.cpt is not None:
            rules = set_up(pile, log, name, installation, tip)
            if (known := rules.answers(lengths)).any():
                found = rules.loads(lengths[known])
                loads[name] = np.full(lengths.shape, np.nan)
                loads[name][known] = found.shaft + found.tip
    return Curves(lengths, loads)


class Drawing:
    """What holds for one length only is kept apart, for a page to fade while the tip moves."""

    def __init__(self, log: Borehole, has_water: bool) -> None:
        self.log, self.per_metre = log, (BASE - SURFACE) / log.bottom
        self.ground = [*self._depths(), *self._soils(), *self._blows()]
        if has_water and log.water_table is not None and log.water_table < log.bottom:
            y = self.y(log.water_table)
            self.ground.append(svg.line(SOIL[0], y, SOIL[1], y, COLOURS[0], "4 2"))
            self.ground.append(f'<path d="M74 {y:.1f}l-4-6h8z" fill="{COLOURS[0]}"/>')
        self.chart: list[str] = []
        self.pile, self.at_the_tip, self.cautions = "", "", ""

    def y(self, depth: float) -> float:
        return SURFACE + self.per_metre * min(depth, self.log.bottom)

    def _depths(self) -> Iterator[str]:
        yield svg.text(0, 11, "Depth (m)")
        for z in _ticks(self.log.bottom, 8):
            yield svg.text(SOIL[0] - 3, self.y(z) + 3.5, f"{z:g}", "end")
            yield svg.line(BLOWS[0], self.y(z), LOAD[1], self.y(z), "#88888840")

    def _soils(self) -> Iterator[str]:
        for soil, top, bottom in bands(self.log):
            upper, lower = self.y(top), self.y(bottom)
            yield svg.box(*SOIL, upper, lower, f'fill="{PATTERNS[soil][0]}{SHEER}" stroke="#8888"')
            if lower - upper > 10:
                yield svg.text(SOIL[0] + 3, (upper + lower) / 2 + 3.5, soil)
        ground = self.log._slices
        for top, bottom in ground.where(ground.unknown):
            upper, lower = self.y(top), self.y(bottom)
            yield svg.box(*BLOWS, upper, lower, 'fill="#88888833"')
            yield svg.text(sum(BLOWS) / 2, (upper + lower) / 2 + 3.5, "?", "middle")

    def _blows(self) -> Iterator[str]:
        ground, spt, (left, right) = self.log._slices, self.log.spt, BLOWS

        def x(N: Array) -> Array:
            return np.asarray(left + (right - left) * np.minimum(N, _MOST_N) / _MOST_N)

        yield svg.text(sum(BLOWS) / 2, 11, "N", "middle") + svg.text(left, 27, "0", "middle")
        yield svg.text(right + 3, 27, f"{_MOST_N}+", "end") + svg.line(left, SURFACE, left, BASE)
        N = np.where(ground.has_N, ground.N, np.nan)
        steps = svg.path(x(N.repeat(2)), SURFACE + self.per_metre * ground.edges.repeat(2)[1:-1])
        yield f'<path d="{steps}" fill="none" stroke="#888"/>'
        for z, at, refused in zip(spt.depth, x(spt.N), spt.refused, strict=True):
            look = 'fill="none" stroke="currentColor"' * bool(refused)
            yield f'<circle cx="{at:.1f}" cy="{self.y(z):.1f}" r="1.7" {look}/>'
        key = ["● measured"] * bool((~spt.refused).any()) + ["○ refusal"] * bool(spt.refused.any())
        for row, words in enumerate(["N: line, as used", *key]):
            yield svg.text(SOIL[0], BASE + 17 + 13 * row, words)

    def set_pile(
        self,
        length: float,
        of_every_length: Curves,
        found: capacity.Comparison | None,
        marks: dict[str, float],
    ) -> None:
        """`marks` are loads (kN) to draw across the curves, by their names."""
        (lengths, loads), (left, right), tip = of_every_length, LOAD, self.y(length)
        most = max([1.0, *(float(np.nanmax(values)) for values in loads.values())])
        most = max([most, *(min(load, 1.5 * most) for load in marks.values())]) * 1.02
        per_kN, parts = (right - left) / most, []
        self.chart = [svg.text(sum(LOAD) / 2, 11, "Ultimate load (MN), computed", "middle")]
        for load in _ticks(most / 1000, 5):
            x = left + per_kN * 1000 * load
            self.chart += [
                svg.text(x, 27, f"{load:g}", "middle"),
                svg.line(x, SURFACE, x, BASE, "#8886"),
            ]
        for i, (name, values) in enumerate(loads.items()):
            line = svg.path(left + per_kN * values, SURFACE + self.per_metre * lengths)
            pen = f'stroke="{COLOURS[i]}" stroke-dasharray="{_DASHES[i]}" stroke-width="1.6"'
            y = BASE + 17 + 13 * i
            self.chart.append(f'<path d="{line}M{left} {y - 3.5}h20" fill="none" {pen}/>')
            self.chart.append(svg.text(left + 25, y, NAMES[name]))
            if found and name in found.results:
                load = found.results[name].ultimate_load
                parts.append(
                    svg.text(right + 12, y, f"{load:,.0f} kN", "end", 'font-weight="bold"')
                )
                x = min(left + per_kN * load, right)
                parts.append(f'<circle cx="{x:.1f}" cy="{tip:.1f}" r="3.5" fill="{COLOURS[i]}"/>')
        for row, (words, load) in enumerate(marks.items()):
            if (x := left + per_kN * load) <= right:
                side = (x + 3, "start") if x < sum(LOAD) / 2 else (x - 3, "end")
                self.chart.append(svg.line(x, SURFACE, x, BASE, dashes="2 2"))
                self.chart.append(svg.text(side[0], SURFACE + 12 + 13 * row, words, side[1]))
        self.at_the_tip = "".join(parts)
        look = f'class="pl-pile" data-length="{length:.10g}" fill="{PILE}" stroke="currentColor"'
        self.pile = svg.box(SHAFT - 4, SHAFT + 4, SURFACE, tip, look)
        level = svg.line(SHAFT, 0, right, 0)
        self.pile += f'<g class="pl-level" transform="translate(0 {tip:.1f})">{level}</g>'

    def mark(self, cautions: Sequence[Caution]) -> None:
        """Each one's number, on a bar beside the depths that it concerns."""
        taken: dict[int, list[tuple[float, float]]] = {x: [] for x in _LANES}
        parts = []
        for number, note in enumerate(cautions, 1):
            if not (spans := [(self.y(top), self.y(bottom)) for top, bottom in note.depths]):
                continue
            top, bottom = spans[0][0] - 6, spans[-1][1] + 6
            x = min(taken, key=lambda x: sum(a < bottom and top < b for a, b in taken[x]))
            taken[x].append((top, bottom))
            parts += [svg.box(x - 1.5, x + 1.5, a, b, f'fill="{COLOURS[1]}"') for a, b in spans]
            y = sum(max(spans, key=lambda span: span[1] - span[0])) / 2
            parts.append(f'<circle cx="{x}" cy="{y:.1f}" r="6" fill="#a84a00"/>')
            parts.append(svg.text(x, y + 3.5, str(number), "middle", 'fill="#fff"'))
        self.cautions = "".join(parts) + svg.text(WIDTH, 27, "Cautions", "end") * bool(parts)

    def __str__(self) -> str:
        scale = f'data-surface="{SURFACE}" data-base="{BASE}" data-deepest="{self.log.bottom:.10g}"'
        return (
            f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" {scale} role="img" fill="currentColor" '
            'aria-label="The log with the pile in it, beside its capacity against depth" '
            'font-size="10.5" style="display:block;width:100%;max-width:480px">'
            f'<g class="pl-ground">{"".join(self.ground + self.chart)}</g>{self.pile}'
            f'<g class="pl-found">{self.at_the_tip}{self.cautions}</g></svg>'
        )


def _ticks(end: float, most: int) -> Array:
    power = 10.0 ** math.floor(math.log10(end / most))
    step = next(power * n for n in (1, 2, 5, 10) if end / (power * n) <= most)
    return np.arange(0, end + 1e-9, step).round(9)
