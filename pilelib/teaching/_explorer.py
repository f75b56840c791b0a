"""Explorers: one function of a few controls, shown live, on the static site and in print."""

import itertools
import json
import os
from collections.abc import Callable, Iterable, Mapping
from html import escape
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from pilelib import PileError
from pilelib._core.cautions import heard
from pilelib._core.display import text_table
from pilelib.teaching._case import Control
from pilelib.teaching._figure import draw, frame, row, shortened, style
from pilelib.teaching._live import Live
from pilelib.teaching._overlay import overlay, path_data

STATIC = "PILELIB_STATIC_SITE"  # set while the site is built, where there will be no kernel
# The reason for a refusal lies over the axes, where the reader is looking.
_BANNER = (
    "position:absolute;top:3em;left:8%;right:8%;padding:1em;text-align:center;"
    "border:2px solid #d55e00;background:var(--jp-layout-color0,var(--pst-color-background,Canvas))"
)


class Slider:
    """A labelled control that steps through `values`, numbers or words, from `start`.

    Words are a choice, and are shown as buttons.

    >>> Slider("Load", [100, 200], "kN", start=200).texts
    ['100 kN', '200 kN']
    """

    def __init__(
        self, label: str, values: Iterable[float | str], unit: str = "", start: Any = None
    ) -> None:
        self.label = label
        self.values = [v if isinstance(v, str) else float(f"{v:.12g}") for v in values]
        self.texts = [v if isinstance(v, str) else f"{v:g} {unit}".rstrip() for v in self.values]
        if len(self.values) < 2 or (start is not None and start not in self.values):
            raise PileError(
                f"The slider {label!r} has values {self.values} and start {start!r}; "
                "it needs two values or more, and must start on one of them."
            )
        self.start = 0 if start is None else self.values.index(start)
        self._is_choice = all(isinstance(value, str) for value in self.values)

    def _html(self) -> str:
        """Disabled, until the site's script finds the states."""
        label = escape(self.label)
        if not self._is_choice:
            return (
                f'<label class="pl-control"><span>{label}</span> <input type="range" disabled '
                f'autocomplete="off" min="0" max="{len(self.values) - 1}" value="{self.start}" '
                f'aria-label="{label}"> <output>{escape(self.texts[self.start])}</output></label> '
            )
        buttons = " ".join(
            f'<button type="button" disabled aria-pressed="{str(i == self.start).lower()}">'
            f"{escape(text)}</button>"
            for i, text in enumerate(self.texts)
        )
        return (
            f'<div class="pl-control pl-choice"><span>{label}</span> '
            f'<span role="toolbar" aria-label="{label}">{buttons}</span></div> '
        )

    def _widget(self) -> Any:
        import ipywidgets

        kind = ipywidgets.ToggleButtons if self._is_choice else ipywidgets.SelectionSlider
        look = {"description_width": "14em"} | ({"button_width": "auto"} if self._is_choice else {})
        return kind(
            options=self.texts,
            index=self.start,
            description=self.label,
            style=look,
            layout={"width": "38em", "max_width": "98%", "display": "flex"},
        )


def curve(ax: Axes, label: str = "", look: int | None = 0, *, dots: bool = False) -> Line2D:
    """Declare a curve (or dots) that an explorer moves, in `style(look)`, or in ink for None.

    >>> from pilelib.teaching import panel
    >>> curve(panel("x (m)", "y (m)", (0, 1), (0, 1)), "Parabola").get_label()
    'Parabola'
    """
    if ax.get_autoscalex_on() or ax.get_autoscaley_on():
        raise PileError("An explorer's axes must not move; give the panel both of its limits.")
    pen = {"color": "black", "linestyle": "-"} if look is None else style(look)
    if dots:
        pen |= {"linestyle": "none", "marker": "o", "markersize": 7.5}
    return ax.plot([], [], label=label, gid="moving", linewidth=1.8, **pen)[0]


def readouts_html(readouts: Mapping[str, str]) -> str:
    return "".join(
        f'<span style="margin-right:1.5em;display:inline-block">{escape(name)}: '
        f"<b>{escape(text)}</b></span>"
        for name, text in readouts.items()
    )


class _State(NamedTuple):
    paths: list[str]
    readouts: dict[str, str]
    message: str
    refused: bool


class Explorer:
    """Sliders over `view`, a pure function with one argument for each of them.

    `view` returns a dict. Its keys are curves, with (x, y) data, or the names of read-outs, with
    their text. If it raises `PileError` or gives a `PileWarning`, the reader sees the message.
    Every corner of the sliders' ranges is computed at once, and is what nbval compares.

    >>> from pilelib.teaching import panel
    >>> ax = panel("Stretch (m)", "Force (kN)", (0, 1), (0, 2))
    >>> line = curve(ax)
    >>> def view(k):
    ...     return {line: ([0, 1], [0, k]), "Energy": f"{k / 2:g} kJ"}
    >>> Explorer("A spring", view, [ax], k=Slider("Stiffness", [1, 2], "kN/m"))
    A spring (run this cell for the sliders)
    1 kN/m  Energy: 0.5 kJ
    2 kN/m  Energy: 1 kJ
    """

    def __init__(
        self,
        title: str,
        view: Callable[..., Mapping[Any, Any]],
        panels: Iterable[Axes],
        /,
        **sliders: Slider,
    ) -> None:
        self.title, self._view, self._sliders = title, view, sliders
        self._panels = shortened(panels)
        self._axes = row(draw(ax, title) for ax in self._panels)
        self._curves = [c for ax in self._panels for c in ax.lines if c.get_gid() == "moving"]
        self._controls = [
            Control(n, s.label, s.values, s.texts, s.start) for n, s in sliders.items()
        ]
        self._start = tuple(slider.start for slider in sliders.values())
        corners = itertools.product(*((0, len(s.values) - 1) for s in sliders.values()))
        self._checked = {at: self._state(at) for at in (self._start, *corners)}
        if (first := self._checked[self._start]).refused:
            raise PileError(f"{title!r} starts on a state that is refused: {first.message}")

    def _state(self, at: Iterable[int]) -> _State:
        given = {name: s.values[i] for (name, s), i in zip(self._sliders.items(), at, strict=True)}
        with heard() as cautions:
            try:
                shown = self._view(**given)
            except PileError as error:
                return _State([""] * len(self._curves), {}, str(error), True)
        if stray := [k for k in shown if not isinstance(k, str) and k not in self._curves]:
            raise ValueError(f"{stray[0]} is on none of the panels given to {self.title!r}.")
        return _State(
            [path_data(c, *shown[c]) if c in shown else "" for c in self._curves],
            {name: text for name, text in shown.items() if isinstance(name, str)},
            " ".join(cautions),
            False,
        )

    def _picture(self, state: _State, ghost: _State | None = None, note: str = "") -> str:
        """All that a move changes. It is laid over the axes, which are never sent again."""
        paths = list(zip(self._curves, state.paths, (ghost or state).paths, strict=True))
        panels = row(
            frame(ax, overlay(ax, [p for p in paths if p[0].axes is ax]), 'aria-hidden="true"')
            for ax in self._panels
        )
        readouts = readouts_html(state.readouts)
        refusal, warning = (state.message, "") if state.refused else ("", state.message)
        return (
            f'<div style="position:relative;line-height:1.5">{panels}'
            f'<div class="pl-refusal" role="alert" style="{_BANNER}"{"" if refusal else " hidden"}>'
            f"{escape(refusal)}</div>"
            f'<div class="pl-readouts" role="status">{readouts}</div>'
            f'<div class="pl-before" role="status">{escape(note)}</div>'
            f'<div class="pl-warning" role="status" style="font-style:italic">{escape(warning)}'
            "</div></div>"
        )

    def _page(self, data: str = "") -> str:
        """The starting state. The site's script enables the controls when it finds `data`."""
        controls = "".join(slider._html() for slider in self._sliders.values())
        return (
            f'<div class="pl-explorer" role="group" aria-label="{escape(self.title)}">'
            f'<b>{escape(self.title)}</b><div class="pl-controls">{controls}</div>'
            '<div class="pl-stack" style="display:grid">'
            f'<div style="grid-area:1/1">{self._axes}</div>'
            f'<div style="grid-area:1/1">{self._picture(self._checked[self._start])}</div>'
            f"</div>{data}</div>"
        )

    def _all_states(self) -> str:
        """Every state, last slider fastest, with each distinct string stored once."""
        strings: dict[str, int] = {}

        def refer(texts: Iterable[str]) -> list[int]:
            return [strings.setdefault(text, len(strings)) for text in texts]

        grid = itertools.product(*(range(len(s.values)) for s in self._sliders.values()))
        states = [
            [
                refer(s.paths),
                refer(itertools.chain(*s.readouts.items())),
                *refer([s.message]),
                int(s.refused),
            ]
            for s in (self._checked.get(at) or self._state(at) for at in grid)
        ]
        data = {
            "controls": [c._asdict() for c in self._controls],
            "strings": list(strings),
            "states": states,
        }
        packed = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
        return f'<script type="application/json">{packed}</script>'

    def widget(self) -> Any:
        """The explorer as ipywidgets controls, for a live kernel."""
        return Live(self).box

    def __repr__(self) -> str:
        rows = [
            [s.texts[i] for s, i in zip(self._sliders.values(), at, strict=True)]
            + ["; ".join(filter(None, [*map(": ".join, state.readouts.items()), state.message]))]
            for at, state in self._checked.items()
        ]
        return f"{self.title} (run this cell for the sliders)\n{text_table(rows)}"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        if os.environ.get(STATIC):
            return {"text/plain": repr(self), "text/html": self._page(self._all_states())}
        live = self.widget()._repr_mimebundle_()
        return {**live, "text/plain": repr(self), "text/html": self._page()}
