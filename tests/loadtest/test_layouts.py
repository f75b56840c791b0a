"""One test, written down in many ways, reads the same. The layouts are drawn at random."""

import io
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest
from pytest import approx

from pilelib import PileError, loadtest

TF = 9.80665


def readings(rng):
    """Loads in kN and settlements in mm, perhaps with holds and an unloading."""
    steps = np.arange(rng.integers(6, 11)) * rng.choice([150, 400, 800])
    share = steps / (steps[-1] * rng.uniform(1.1, 1.5))
    moved = rng.uniform(4, 12) * share / (1 - share)
    if rng.random() < 0.5:
        steps, moved = steps.repeat(2)[1:], np.outer(moved, [1, 1.04]).ravel()[1:]
    if rng.random() < 0.5:
        steps = np.append(steps, [steps[-1] / 2, 0])
        moved = np.append(moved, moved[-1] * np.array([0.85, 0.6]))
    return steps.astype(float), moved.round(2)


def load_columns(rng, P):
    part = (P * rng.uniform(0.4, 0.47)).round(1)
    increments = np.diff(P, prepend=0)
    return [
        {"Load (kN)": P},
        {"Applied force [MN]": P / 1000},
        {"荷重 (tf)": (P / TF).round(2), "Load (kN)": P},
        {"Jack pressure (bar)": P / 20, "Load_kN": P, "Design load (kN)": 0 * P + 900},
        {"Load cell 1 (kN)": part, "Load cell 2 (kN)": P - part, "Total": P},
        {"Load (kN)": increments, "Load so far (kN)": P},
        {"Max load (kN)": np.maximum.accumulate(P), "Stage load (kN)": P},
        {"Load per jack (kN)": P / 2, "Total load (kN)": P},
        {"Load (tons)": (P / 8.896).round(2), "Load (kN)": P, "Load (%)": P / 9},
    ][rng.integers(9)]


def settlement_columns(rng, S):
    tilt = (S * rng.uniform(0.05, 0.25)).round(2)
    a, b, increments = (S - tilt).round(2), (S + tilt).round(2), np.diff(S, prepend=0).round(2)
    return [
        {"Settlement (mm)": S},
        {"Displacement [cm]": -S / 10},
        {"変位 (1/100 mm)": (S * 100).round()},
        {"Dial 1 (mm)": a, "Dial 2 (mm)": b},
        {"LVDT north (mm)": a, "LVDT south (mm)": b, "Sum (mm)": 2 * S},
        {"Settlement (mm)": a, "Second gauge (mm)": b, "Average": S},
        {"Settlement (mm)": increments, "Cumul.": S},
        {"Dial A (mm)": 60 - a, "Dial B (mm)": 75 - b, "Result (mm)": S},
        {"Dial 1 (mm)": a, "Dial 2 (mm)": b, "Settlement (mm)": increments},
        {"Settlement (in)": (S / 25.4).round(3), "Settlement (mm)": S, "Toe movement (mm)": a / 2},
    ][rng.integers(10)]


def time_columns(rng, count):
    start = datetime(2024, 3, rng.integers(1, 31), rng.integers(24))
    moments = [start + timedelta(minutes=50 * i) for i in range(count)]
    return [
        {"Time": [f"{m:%H:%M}" for m in moments]},
        {"Stamp": [f"{m:%Y-%m-%d %H:%M:%S}" for m in moments]},
        {"Date": [f"{m:%d/%m/%Y}" for m in moments], "Time": [f"{m:%I:%M %p}" for m in moments]},
        {"Elapsed (min)": 50.0 * np.arange(count)},
    ][rng.integers(4)]


def written(rng, rows):
    """As a workbook, or as text."""
    rows = [["Static load test"], []] * rng.integers(2) + rows
    if rng.random() < 0.25:
        book, file = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(file)
        return file.getvalue()
    separator, mark = [(",", "."), (";", ","), ("\t", ".")][rng.integers(3)]
    lines = (
        separator.join(c if isinstance(c, str) else f"{c:.10g}".replace(".", mark) for c in row)
        for row in rows
    )
    return "\r\n".join(lines).encode(["utf-8", "utf-8-sig", "utf-16", "cp932"][rng.integers(4)])


def table(groups, order):
    columns = {name: values for i in order for name, values in groups[i].items()}
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


@pytest.mark.parametrize("seed", range(300))
def test_every_layout_reads_the_same(seed):
    rng = np.random.default_rng(seed)
    P, S = readings(rng)
    groups = [time_columns(rng, len(P)), load_columns(rng, P), settlement_columns(rng, S)]
    header, *rows = table(groups, rng.permutation(3))
    rows = rows[::-1] if rng.random() < 0.3 else rows
    test = loadtest.read(written(rng, [header, *rows]))
    assert test.load == approx(P, abs=0.01) and 1000 * test.settlement == approx(S, abs=0.006)


@pytest.mark.parametrize("seed", range(60))
def test_two_piles_are_never_read_as_one(seed):
    rng = np.random.default_rng(seed)
    piles, rows, names = [readings(rng), readings(rng)], [], ["1", "2"]
    style = seed % 4
    label = ["Pile No.", "Pfahl", "ref", "Element"][rng.integers(4)]
    header = ["Load (kN)", "Settlement (mm)"]
    for name, (P, S) in zip(["K7", "K9"], piles, strict=True):
        own = [[p, s] for p, s in zip(P, S, strict=True)][rng.integers(2) :]
        if style < 2:  # named on every row, or on the first
            rows += [[name if style == 0 or i == 0 else "", *row] for i, row in enumerate(own)]
            names = ["K7", "K9"]
        else:  # under its own header, or its own title
            rows += [header if style == 2 else [f"Pile {name}"], *own]
    rows = [[[label, *header]], [[label, *header]], [], [header]][style] + rows
    source = written(rng, rows)
    with pytest.raises(PileError, match="seems to hold 2 tests"):
        loadtest.read(source)
    for name, (P, S) in zip(names, piles, strict=True):
        test = loadtest.read(source, test=name)
        assert test.load[-5:] == approx(P[-5:]) and 1000 * test.settlement[-5:] == approx(S[-5:])


@pytest.mark.parametrize(
    "label", [None, "Cycle", "Phase", "Date", "Operator", "Reading no", "page break", "title"]
)
def test_cycles_and_holds_are_one_test(label):
    P = [0, 400, 400, 800, 800, 400, 0, 400, 800, 1200, 1200, 1600, 1600]
    S = [0, 1, 1.1, 2.4, 2.5, 1.7, 0.6, 1.5, 2.6, 4.8, 5, 8.5, 9]
    marks = {
        "Cycle": [1] * 7 + [2] * 6,
        "Phase": ["up"] * 5 + ["down"] * 2 + ["again"] * 6,
        "Date": ["2024-03-01"] * 7 + ["2024-03-02"] * 6,
        "Operator": ["day"] * 9 + ["night"] * 4,
        "Reading no": [1, 1, 2, 1, 2, 1, 1, 1, 1, 1, 2, 1, 2],
    }.get(label, [""] * 13)
    lines = [f"{mark},{p},{s}" for mark, p, s in zip(marks, P, S, strict=True)]
    header = f"{label if marks[0] else ''},Load (kN),Settlement (mm)"
    if label in ("page break", "title"):
        lines.insert(*{"page break": (9, header), "title": (7, "Second cycle")}[label])
    assert loadtest.read("\n".join([header, *lines])).load.tolist() == P
