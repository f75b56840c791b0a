"""Strokes for the drawings that are written straight as SVG, without matplotlib."""

import numpy as np

from pilelib._core.check import Array


def path(x: Array, y: Array) -> str:
    """It is broken wherever x is NaN."""
    known = ~np.isnan(x)
    moves = np.where(np.append(False, known[:-1]), "L", "M")
    points = zip(*(values[known].tolist() for values in (moves, x, y)), strict=True)
    return "".join(f"{move}{a:.1f} {b:.1f}" for move, a, b in points)


def text(x: float, y: float, words: str, anchor: str = "start", look: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {look}>{words}</text>'


def line(
    x: float, y: float, a: float, b: float, colour: str = "currentColor", dashes: str = "none"
) -> str:
    pen = f'stroke="{colour}" stroke-dasharray="{dashes}"'
    return f'<path d="M{x:.1f} {y:.1f}L{a:.1f} {b:.1f}" {pen}/>'


def box(left: float, right: float, top: float, bottom: float, look: str) -> str:
    size = f'width="{right - left:.1f}" height="{bottom - top:.1f}"'
    return f'<rect x="{left:.1f}" y="{top:.1f}" {size} {look}/>'
