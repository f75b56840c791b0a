"""The load-test fit and reader.

Set PILELIB_CURVES to a CSV file with the columns pile, load_kN and settlement_mm to time the fit on
measured curves. Otherwise it is timed on the sample test.
"""

import csv
import io
import os
import timeit
import warnings
from collections import defaultdict
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl

from pilelib import PileWarning, loadtest, samples


def curves():
    if not (path := os.environ.get("PILELIB_CURVES")):
        return [loadtest.read(samples.AMALIAHAVEN)]
    piles = defaultdict(list)
    for row in csv.DictReader(Path(path).read_text().splitlines()):
        piles[row["pile"]].append((float(row["load_kN"]), float(row["settlement_mm"]) / 1000))
    return [loadtest.LoadTest(*np.transpose(readings)) for readings in piles.values()]


def logger_files(count):
    rows = [["Time", "Load (kN)", *(f"Gauge {i} (mm)" for i in range(1, 5))]]
    rows += [[i, round(i / 20, 2), *[round((i / count) ** 2 * 40, 3)] * 4] for i in range(count)]
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(file)
    return {"CSV": "\n".join(",".join(map(str, row)) for row in rows), "xlsx": file.getvalue()}


if __name__ == "__main__":
    warnings.simplefilter("ignore", PileWarning)
    times = [min(timeit.repeat(partial(loadtest.fit, c), number=1, repeat=5)) for c in curves()]
    median, slowest = 1000 * np.median(times), 1000 * max(times)
    print(f"Fit, {len(times)} curves: median {median:.1f} ms, slowest {slowest:.1f} ms")
    for count in (10_000, 100_000):
        for kind, data in logger_files(count).items():
            taken = timeit.timeit(partial(loadtest.read, data), number=1)
            print(f"Read {count:,} rows of {kind} ({len(data) / 1e6:.1f} MB): {taken:.1f} s")
