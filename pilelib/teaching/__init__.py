"""What the chapters are made with: figures in one style, explorers and the ledger.

This is the only part of `pilelib` that needs matplotlib and ipywidgets.
"""

from pilelib.teaching._explorer import Explorer, Slider, curve
from pilelib.teaching._figure import Figure, panel, points, style
from pilelib.teaching._ledger import Ledger, Table
from pilelib.teaching._sketch import Sketch

__all__ = [
    "Explorer",
    "Figure",
    "Ledger",
    "Sketch",
    "Slider",
    "Table",
    "curve",
    "panel",
    "points",
    "style",
]
