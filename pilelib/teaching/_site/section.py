"""The section along the strip, as plain SVG in parts that the game can put together."""

from html import escape

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Borehole
from pilelib._core import Array, svg
from pilelib._core.colours import COLOURS, PATTERNS, PILE, SHEER
from pilelib.borehole._slices import INTO_THE_TEST
from pilelib.teaching._site import ground
from pilelib.teaching._site.ground import COLUMNS, LOAD, Ground
from pilelib.teaching._sketch import NEUTRAL, tint

WIDTH, HEIGHT, LEFT, SURFACE, PER_METRE = 360, 340, 24, 40, 7
NAMES = "ABCDEFGH"
SHOWN = 42.0  # m, of depth
SPARE, SHORT = COLOURS[0], COLOURS[1]
_HALF = 17  # of a log's width
_MOST_N, _MOST_QC = 80, 40_000  # at its right edge
_CONE = COLOURS[2]
_PAGE = "var(--jp-layout-color0,var(--pst-color-background,Canvas))"
HALO = f'style="stroke:{_PAGE};stroke-width:5;paint-order:stroke;stroke-linejoin:round"'


def across(x: ArrayLike) -> Array:
    return np.asarray(LEFT + np.multiply(x, (WIDTH - LEFT) / ground.WIDTH))


def down(depth: ArrayLike) -> Array:
    return np.asarray(SURFACE + PER_METRE * np.minimum(depth, SHOWN))


def picture(title: str, inside: str) -> str:
    """The building and the scale of depth, around what is drawn in the ground."""
    parts = [svg.text(0, 30, "m"), svg.box(LEFT + 12, WIDTH - 12, 2, 7, f'fill="{PILE}"')]
    for z in range(0, 41, 10):
        parts.append(svg.text(LEFT - 4, float(down(z)) + 4, str(z), "end"))
        parts.append(svg.line(LEFT - 2, float(down(z)), WIDTH, float(down(z)), "#88888855"))
    for name, x in zip(NAMES, across(COLUMNS), strict=True):
        parts.append(svg.box(x - 9, x + 9, 7, SURFACE, f'fill="{PILE}{SHEER}"'))
        parts.append(svg.text(x, 27, name, "middle", 'font-weight="bold" font-size="13"'))
    return (
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{escape(title)}" '
        'fill="currentColor" font-size="11" style="display:block;width:100%;max-width:480px">'
        f"{''.join(parts)}{inside}{svg.line(LEFT, SURFACE, WIDTH, SURFACE)}</svg>"
    )


def figure(title: str, inside: str, built: bool = False) -> str:
    return f'<div style="break-inside:avoid">{picture(title, inside)}{key(built)}</div>'


def unknown() -> str:
    return svg.box(LEFT, WIDTH, SURFACE, float(down(SHOWN)), f'fill="{NEUTRAL}33"')


def truth(hidden: Ground) -> str:
    x = np.linspace(0, ground.WIDTH, 161)
    top, lens, foot = hidden.levels(x).T
    bands = [("clay", 0 * x, top), ("sand", top, lens), ("clay", lens, foot)]
    parts = []
    for soil, upper, lower in [*bands, ("sand", foot, 0 * x + SHOWN)]:
        outline = svg.path(across(np.append(x, x[::-1])), down(np.append(upper, lower[::-1])))
        parts.append(f'<path d="{outline}z" fill="{tint(soil)}"/>')
    return "".join(parts)


def log(x: float, found: Borehole) -> str:
    """Its strata, with the counts or the cone growing towards the right."""
    left = float(np.clip(across(x) - _HALF, LEFT, WIDTH - 2 * _HALF))
    right, parts = left + 2 * _HALF, []
    for stratum in found.strata:
        look = f'fill="{PATTERNS[stratum.soil][0]}99" stroke="#888"'
        upper, lower = down([stratum.top, stratum.bottom])
        parts.append(svg.box(left, right, upper, lower, look))
    shown = found.spt.depth < SHOWN
    dots = left + 2 + (2 * _HALF - 4) * np.minimum(found.spt.N[shown] / _MOST_N, 1)
    for at, y in zip(dots, down(found.spt.depth[shown] + INTO_THE_TEST), strict=True):
        parts.append(f'<circle cx="{at:.1f}" cy="{y:.1f}" r="1.3"/>')
    if found.cpt is not None:
        qc = left + 2 + (2 * _HALF - 4) * np.minimum(found.cpt.qc / _MOST_QC, 1)
        trace = svg.path(qc[::2], down(found.cpt.depth[::2]))
        parts.append(f'<path d="{trace}" fill="none" stroke="{_CONE}" stroke-width="1.3"/>')
    return "".join(parts)


def piles(lengths: Array, capacities: Array, failed: np.ndarray, spare: Array) -> str:
    """As built. The game's script draws the same."""
    parts = []
    for i, x in enumerate(across(COLUMNS)):
        tip, enough = down([lengths[i], lengths[i] - spare[i]]).tolist()
        look = f'fill="{SHORT if failed[i] else PILE}" stroke="currentColor"'
        parts.append(svg.box(x - 4, x + 4, SURFACE, tip, look))
        parts.append(svg.box(x - 3.5, x + 3.5, enough, tip, f'fill="{SPARE}"'))
        words = f"{'✗' * bool(failed[i])}{times_the_load(capacities[i]):.1f}"
        parts.append(svg.text(x, tip + 13, words, "middle", f'font-weight="bold" {HALO}'))
    return "".join(parts)


def times_the_load(capacity: ArrayLike) -> Array:
    """Rounded down, so that no pile which fails can show 1.0."""
    return np.asarray(np.floor(np.multiply(capacity, 10 / LOAD)) / 10)


def key(built: bool = False) -> str:
    entries = [
        (f"{PATTERNS['clay'][0]}", "■", "soft clay"),
        (f"{PATTERNS['sand'][0]}", "■", "dense sand"),
        ("currentColor", "•", f"SPT, 0 to {_MOST_N}"),
        (_CONE, "⌇", f"cone, 0 to {_MOST_QC // 1000} MPa"),
    ]
    if built:
        entries += [(SHORT, "■", "fell short"), (SPARE, "■", "spare length")]
    words = " ".join(
        f'<span style="white-space:nowrap;margin-right:.5em"><span aria-hidden="true" '
        f'style="color:{colour}">{mark}</span> {meaning}</span>'
        for colour, mark, meaning in entries
    )
    under = "Under each pile: its true capacity over its load; below 1 it fails. " * built
    style = "font-size:.75rem;line-height:1.35;max-width:480px"
    return f'<div style="{style}">{words} {under}All synthetic.</div>'
