"""The drawings of the chapter on building piles."""

from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pilelib import Borehole, Pile
from pilelib._core import Array
from pilelib._core.colours import COLOURS, PILE
from pilelib.borehole._log import bands
from pilelib.teaching import Explorer, Figure, Sketch, Slider, curve, panel, style
from pilelib.teaching._sketch import CONCRETE, FIRM, FLUID, tint
from pilelib.units import MM

_FLAW = COLOURS[1] + "bb"


def _fill(s: Sketch, x: ArrayLike, y: ArrayLike, colour: str, edge: str = "none") -> None:
    s.ax.fill(x, y, facecolor=colour, edgecolor=edge, linewidth=1)


def _label(s: Sketch, text: str, x: float, y: float, to: float) -> None:
    """Text that starts at x, with a leader from its left to the thing that it names."""
    s.text((x, y), text, "left")
    s.line([to, x - 0.3], [y, y], linewidth=0.5)


def _hole(title: str, bottom: float, foot: str, soil: str = "", base: float = 20.5) -> Sketch:
    """Ground with a hole in it, from x = 3 to 7, and room on the right for labels."""
    s = Sketch(19, 24, title)
    _fill(s, [0.5, 3, 3, 7, 7, 9.5, 9.5, 0.5], [5, 5, bottom, bottom, 5, 5, base, base], tint(soil))
    s.line([0.5, 3, 3, 7, 7, 9.5], [5, 5, bottom, bottom, 5, 5], linewidth=0.7)
    s.text((9.5, 22.2), foot, fontstyle="italic")
    return s


def site(log: Borehole, pile: Pile) -> Figure:
    s = Sketch(32, 30)

    def y(depth: float) -> float:
        return 2 + 0.68 * depth

    for soil, top, bottom in bands(log):
        s.box(4, 12, y(top), y(bottom), facecolor=tint(soil), linewidth=0)
        s.line([4, 12], [y(top)] * 2, linewidth=0.4, zorder=0.5)
    for mark in range(0, 41, 10):
        s.text((3.6, y(mark)), f"{mark} m", "right", fontsize=9)
    s.pile(8, 1, y(pile.length))
    for depth, text in (
        (2, "Fill, with water at 0.9 m"),
        (7, "Loose, wet sand:\nan open hole caves in"),
        (17, "Soft silt and clay:\nthey squeeze into a hole"),
        (25.6, "More wet sand:\nan auger can draw it in"),
        (30.5, "Dense gravel: hard driving"),
        (34.45, "A seam of clay: stop above it"),
        (38, "Gravel with cobbles"),
    ):
        _label(s, text, 13.5, y(depth), 11)
    return Figure("Figure 1. The ground at Obama, as a builder reads it.", s.ax)


def blow() -> Figure:
    ram, work, wave = (Sketch(19, 24, t) for t in ("One blow", "As energy", "As a wave"))
    ram.ground(0.5, 9.5, 13, 23)
    ram.box(3.2, 6.8, 2.2, 5.5, facecolor=COLOURS[0] + "88", edgecolor="black")
    ram.dimension((5, 5.5), (5, 9), "$h$")
    ram.box(3.6, 6.4, 9, 9.8, facecolor=_FLAW, edgecolor="black")
    ram.pile(5, 9.8, 19, 2)
    ram.arrow((5, 22.5), (5, 19.1), 2)
    _label(ram, "ram, of\nweight $W$", 10.3, 3.8, 6.8)
    _label(ram, "helmet and\ncushion", 10.3, 9.4, 6.4)
    _label(ram, "resistance $R$", 10.3, 21.3, 5.4)

    _fill(work, [10, 10, 16.5, 16.5], [17, 6, 6, 17], COLOURS[0] + "55")
    _fill(work, [2.5, 10, 10], [17, 6, 17], COLOURS[1] + "55")
    work.line([2.5, 2.5, 18.5], [3.8, 17, 17], linewidth=0.7)
    work.line([2.5, 10, 16.5], [17, 6, 6], linewidth=1.8)
    work.line([2.5, 10], [6, 6], linestyle=":", linewidth=0.7)
    work.dimension((10, 18), (16.5, 18), "set $s$", (0, 1.1))
    work.dimension((2.5, 18), (10, 18), "elastic, $C$", (0, 1.1))
    for at, text in (((2.5, 3), "Force"), ((1.5, 6), "$R$"), ((13.2, 11.5), "$Rs$")):
        work.text(at, text)
    work.text((7.4, 14.5), "$RC/2$")
    work.text((9.5, 21.5), "Movement of the head")

    wave.pile(7, 6.5, 22.5, 3)
    wave.box(5.5, 8.5, 6.5, 15, facecolor=COLOURS[0] + "88", linewidth=0)
    wave.line([5.5, 5.5, 8.5, 8.5], [6.5, 4.5, 4.5, 6.5], linestyle=":")
    wave.arrow((7, 2.2), (7, 6.4))
    wave.arrow((7, 15), (7, 18), 0)
    wave.dimension((4.3, 4.5), (4.3, 15), "$ct$", (-1.2, 0))
    _label(wave, "the head has\nmoved by $vt$", 10.3, 5.5, 8.7)
    _label(wave, "squeezed,\nand moving", 10.3, 10.5, 8.5)
    _label(wave, "the front,\nat speed $c$", 10.3, 15, 8.5)
    _label(wave, "still at rest", 10.3, 20, 8.5)
    return Figure("Figure 2. A blow, and two ways to think of it.", ram.ax, work.ax, wave.ax)


def formula_explorer(energy: float) -> Explorer:
    """`energy` is the ram's weight times its drop, in kJ."""
    ax = panel("Set per blow (mm)", "Resistance by the formula (kN)", (0, 26), (0, 12_000))
    lines = {C: curve(ax, f"C = {C} mm (assumed)", i) for i, C in enumerate((20, 30))}
    here = curve(ax, "This set (computed)", None, dots=True)
    sets = np.linspace(0, 26, 53)

    def view(s: float, efficiency: float) -> dict[Any, Any]:
        work = efficiency * energy / MM
        high, low = (work / (s + C / 2) for C in lines)
        return {
            **{line: (sets, work / (sets + C / 2)) for C, line in lines.items()},
            here: ([s, s], [low, high]),
            "Resistance": f"{low:,.0f} or {high:,.0f} kN",
            "Apart by": f"{100 * (high / low - 1):.0f} %",
        }

    return Explorer(
        "One hammer, and two guesses at the rebound",
        view,
        [ax],
        s=Slider("Set s", [1, 2.5, 5, 7.5, 10, 15, 20, 25], "mm", start=2.5),
        efficiency=Slider("Efficiency η", [0.6, 0.7, 0.8], start=0.7),
    )


def boring() -> Figure:
    dig = _hole("1. Dig", 15, "Too little fluid:\nthe wall caves in")
    clean = _hole("2. Clean", 18.5, "Sediment left behind:\na soft base")
    pour = _hole("3. Pour", 18.5, "Tremie lifted clear:\na band of mud in the pile")
    for s, level in ((dig, 15), (clean, 18.5), (pour, 11.5)):
        s.box(3, 7, 4.6, level, facecolor=FLUID)
        for x in (3, 7):
            s.line([x, x], [3.8, 8.5], linewidth=2.5)
    for s, end in ((dig, 14.8), (clean, 17.3)):
        s.line([5, 5], [2, end - 2], linewidth=2)
        s.pile(5, end - 2, end, 3.2)
    for tip in (3.1, 6.9):
        dig.arrow((5 + 0.2 * (tip - 5), 10.7), (tip, 10.7), 0)
    for left, right in ((0.5, 3), (7, 9.5)):
        dig.line([left, right], [7, 7], **style(0) | {"linestyle": "--"})
    _label(dig, "casing", 10.3, 4.1, 7)
    _label(dig, "groundwater", 10.3, 7, 9.5)
    _label(dig, "fluid presses\non the wall", 10.3, 10.7, 7)
    _label(dig, "bucket", 10.3, 13.8, 6.6)
    clean.box(3, 7, 17.6, 18.5, facecolor=_FLAW)
    _label(clean, "sand is taken\nfrom the fluid", 10.3, 11, 6.2)
    _label(clean, "cleaning\nbucket", 10.3, 15.6, 6.6)
    _label(clean, "sediment", 10.3, 18.1, 7)
    pour.box(3, 7, 11.5, 18.5, facecolor=CONCRETE)
    x = 5 + np.array([-1.2, -0.35, -0.35, 0.35, 0.35, 1.2])
    _fill(pour, x, [2, 3.2, 15.5, 15.5, 3.2, 2], CONCRETE, "black")
    for side in (-1, 1):
        pour.line([5 + 1.6 * side] * 2, [4.6, 18], linestyle="--", linewidth=0.8)
        pour.arrow((5 + 0.3 * side, 16.3), (5 + side, 12.8), bend=0.25 * side)
    _label(pour, "tremie", 10.3, 3.4, 5.4)
    _label(pour, "cage", 10.3, 9.5, 6.6)
    _label(pour, "concrete lifts\nthe fluid out", 10.3, 12.2, 6.9)
    _label(pour, "the outlet\nstays buried", 10.3, 15.5, 6.9)
    caption = "Figure 3. A pile bored under fluid, and how each step goes wrong."
    return Figure(caption, dig.ax, clean.ax, pour.ax)


def auger() -> Figure:
    down = _hole("1. Screw in", 17, "Turned too much:\nthe ground is loosened", "sand", 17)
    up = _hole("2. Pump and lift", 18.5, "Lifted too fast:\na neck", "sand")
    for s, end in ((down, 17), (up, 11)):
        s.box(3, 7, 5, end, facecolor=tint("sand"))
        s.pile(5, 2, end, 0.7)
        for z in np.arange(end - 0.9, 2.5, -1.5):
            s.line([3, 7], [z, z + 0.8], linewidth=1.5)
    down.box(0.5, 9.5, 17, 20.5, facecolor=FIRM)
    for start, tip in ((0.7, 2.9), (9.3, 7.1)):
        for z in (12, 14):
            down.arrow((start, z), (tip, z))
    _label(down, "full flights\nhold the wall", 10.3, 8, 7)
    _label(down, "loose sand\nis drawn in", 10.3, 13, 9)
    _label(down, "a hard layer\nslows the tip", 10.3, 18.5, 9)
    up.box(3, 7, 11, 18.5, facecolor=CONCRETE)
    for x in ([3, 4.2, 3], [7, 5.8, 7]):
        _fill(up, x, [14.8, 16, 17.2], _FLAW)
    up.arrow((5, 11), (5, 13.6), 0)
    up.arrow((1.8, 4.5), (1.8, 2), 2)
    _label(up, "hollow stem", 10.3, 3, 5.4)
    _label(up, "concrete,\nunder pressure", 10.3, 12.3, 6)
    _label(up, "neck", 10.3, 16, 7)
    caption = "Figure 4. A continuous flight auger, and how each step goes wrong."
    return Figure(caption, down.ax, up.ax)


def socket() -> Figure:
    s = Sketch(30, 19)
    s.ground(0.5, 15, 2.5, 7)
    _fill(s, [0.5, 6, 6, 10, 10, 15, 15, 0.5], [7, 7, 14, 14, 7, 7, 18.5, 18.5], tint("rock"))
    s.pile(8, 1, 14, 4)
    for x in (5.3, 10.7):
        for z in (10, 13.5):
            s.arrow((x, z), (x, z - 2.5), 2)
    for x in (6.7, 8, 9.3):
        s.arrow((x, 16.8), (x, 14.1), 2)
    s.dimension((3.5, 7), (3.5, 14), "$L_s$", (-1.2, 0))
    s.dimension((6, 5.5), (10, 5.5), "$D$", (0, -1))
    _label(s, "soil: not counted", 16, 4.7, 13.5)
    _label(s, "$f_u$ needs a rough,\nclean wall", 16, 10.5, 11.3)
    _label(s, "$q_b$ needs a clean base,\nand sound rock below", 16, 15.7, 10)
    return Figure("Figure 5. A socket in rock.", s.ax)


def trace(length: float, speed: float, neck: tuple[float, float]) -> tuple[Array, Array]:
    """Time in ms from the peak of a tap, and the head's velocity over that peak.

    Waves step one cell down and one up. Where the impedance goes from Z1 to Z2, the share
    (Z1 - Z2)/(Z1 + Z2) of the velocity comes back. The neck's area, the soil's damping and the
    tip's echo are assumed.
    """
    cell, area, damping, at_tip, tap = 0.1, 0.6, 0.03, 0.6, 0.8  # m, –, 1/m, –, ms
    z = np.arange(cell / 2, length, cell)
    Z = np.where((neck[0] < z) & (z < neck[1]), area, 1)
    share = (Z[:-1] - Z[1:]) / (Z[:-1] + Z[1:])
    time = np.arange(-tap, 2400 * length / speed, 1000 * cell / speed)
    head = np.where(abs(time) < tap / 2, np.cos(np.pi * time / tap) ** 2, 0)
    down, up = np.zeros((2, z.size))
    for i in range(time.size):
        down, up = np.exp(-damping * cell) * np.array([down, up])
        leaving = head[i] + up[0]
        head[i] = leaving + up[0]  # a free end doubles what arrives
        back = share * (down[:-1] - up[1:])
        down, up = np.r_[leaving, down[:-1] + back], np.r_[up[1:] + back, at_tip * down[-1]]
    return time, head


def echo(length: float, speed: float, neck: tuple[float, float]) -> Figure:
    s = Sketch(19, 24)
    top, bottom, tip = 4 + 18 * np.array([*neck, length]) / length
    s.ground(0.5, 11.5, 5, 23.5)
    half = np.array([2.5, 2.5, 1.8, 1.8, 2.5, 2.5])
    y = np.array([4, top, top, bottom, bottom, tip])
    _fill(s, np.r_[6 - half, 6 + half[::-1]], np.r_[y, y[::-1]], PILE, "black")
    for x, end, colour in ((4.8, tip, 2), (6.7, top, 0)):
        s.arrow((x, 4.3), (x, end), colour)
        s.arrow((x + 0.7, end), (x + 0.7, 4.3), colour)
    s.arrow((5, 1.2), (5, 3.9))
    s.text((4.2, 2), "tap", "right")
    s.box(7, 8, 3.2, 4, facecolor="black")
    _label(s, "sensor", 12, 3.5, 8)
    _label(s, f"neck,\n{neck[0]:g} to {neck[1]:g} m", 12, (top + bottom) / 2, 7.8)
    _label(s, f"tip, {length:g} m", 12, tip, 8.5)
    ax = panel("Time (ms)", "Velocity of the head (–)", (-1, 12), (-0.5, 1.1))
    ax.plot(*trace(length, speed, neck), label="The sensor's record (synthetic)", **style(0))
    for depth, level, text in (
        (neck[0], 0.4, "narrows"),
        (neck[1], -0.38, "widens"),
        (length, 0.45, "tip"),
    ):
        ax.text(2000 * depth / speed, level, text, ha="center")
    ax.text(0.5, 0.9, "tap")
    return Figure("Figure 6. A sonic echo test on a pile that we have made up.", s.ax, ax)


def sections() -> Figure:
    sound, heat = Sketch(19, 21, "Cross-hole"), Sketch(19, 21, "Thermal")
    turn, middle = np.exp(1j * np.linspace(0, 2 * np.pi, 61)), 9.5 + 10.5j
    tubes = middle + 5.2 * np.exp(1j * np.pi * np.array([0.25, 0.75, 1.25, 1.75]))

    def disc(s: Sketch, at: complex, radius: float, colour: str, edge: str = "none") -> None:
        _fill(s, (at + radius * turn).real, (at + radius * turn).imag, colour, edge)

    for s in (sound, heat):
        disc(s, middle, 7.2, CONCRETE, "black")
        s.line((middle + 5.6 * turn).real, (middle + 5.6 * turn).imag, linestyle="--")
        disc(s, middle + 6.4 * np.exp(0.25j * np.pi), 0.8, _FLAW)
        disc(s, middle, 0.9, _FLAW)
        s.line([14.3, 14.8], [15.8, 18.2], linewidth=0.5)
        s.line([4.2, 3], [8.6, 4.6], linewidth=0.5)
        s.text((2.5, 3.8), "cage")
        s.line([13.3, 15.5], [6.6, 3.8], linewidth=0.5)
        s.line([9.1, 4.5], [11.3, 18.2], linewidth=0.5)
    for pair in combinations(tubes, 2):
        sound.line(np.real(pair), np.imag(pair), **style(0), linewidth=1.5)
    for at in tubes:
        disc(sound, at, 0.45, COLOURS[0], "black")
        disc(heat, at, 0.35, "black")
    for s, probe, inner, outer in (
        (sound, "tube", "on a path:\nseen", "in the cover:\nmissed"),
        (heat, "sensor", "far from all:\nfaint", "a cool spot:\nseen"),
    ):
        s.text((16, 3), probe)
        s.text((4.3, 19.5), inner)
        s.text((14.8, 19.5), outer)
    return Figure("Figure 7. The same two flaws, in a section of a bored pile.", sound.ax, heat.ax)
