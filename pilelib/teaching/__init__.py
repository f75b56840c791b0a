"""What the chapters are made with: figures in one style, explorers, exercises and the ledger.

`Site` is a hidden strip of synthetic ground, on which to buy tests and build.

The mechanics never imports this. Live controls need ipywidgets, from the `teaching` extra.
"""

from pilelib.teaching._criteria import plot_criteria
from pilelib.teaching._exercise import Answer, Quoted
from pilelib.teaching._explorer import Explorer, Slider, curve
from pilelib.teaching._figure import Figure, panel, points, style
from pilelib.teaching._ledger import Ledger, Table
from pilelib.teaching._logs import plot_capacity, plot_log
from pilelib.teaching._plots import plot_curves, plot_ground, plot_result, plot_springs
from pilelib.teaching._predict import Predict
from pilelib.teaching._site.site import Outcome, Prices, Site
from pilelib.teaching._sketch import Sketch
from pilelib.teaching._verdicts import plot_influence, plot_verdict

__all__ = [
    "Answer", "Explorer", "Figure", "Ledger", "Outcome", "Predict", "Prices", "Quoted", "Site",
    "Sketch", "Slider", "Table", "curve", "panel", "plot_capacity", "plot_criteria", "plot_curves",
    "plot_ground", "plot_influence", "plot_log", "plot_result", "plot_springs", "plot_verdict",
    "points", "style",
]  # fmt: skip
