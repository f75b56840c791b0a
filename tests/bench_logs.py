"""How many real logs reach a capacity, and whether their blow counts agree with a second parser.

PILELIB_LOGS names a folder of AGS and Japanese XML files. The parser here shares no code with
pilelib. It knows only numbers: a test's increments, or else its stated N.
"""

import csv
import os
import re
import sys
import warnings
from collections import Counter, defaultdict
from pathlib import Path
from xml.etree import ElementTree

from pilelib import Pile, PileError, borehole, capacity

SHARES = (0.4, 0.6, 0.8)  # the pile's length, over the log's depth


def number(text):
    try:
        return float(text)
    except (TypeError, ValueError):
        return None


def scaled(blows, millimetres):
    N = blows and (blows * 300 / millimetres if millimetres else 100)
    return min(N, 100) if N and millimetres < 300 else N


def japanese(path):
    data = path.read_bytes()
    try:
        text = data.decode("utf-8-sig")
    except UnicodeError:
        text = data.decode("cp932", "replace")
    root = ElementTree.fromstring(text.strip())
    size = 1 if root.get("DTD_version") == "4.00" else 10
    is_base = re.compile("(土質岩種区分|岩石土区分|工学的地質区分名現場土質名)_下端深度").fullmatch
    bases = [number(e.text) or 0 for e in root.iter() if is_base(e.tag)]
    tests = []
    for e in root.iter("標準貫入試験"):
        fields = ("開始深度", "合計打撃回数", "合計貫入量")
        z, blows, driven = (number(e.findtext(f"標準貫入試験_{name}")) for name in fields)
        tests += [(z, scaled(blows, size * (driven or 0)))] * (z is not None)
    yield "Japanese", None, max(bases, default=0), tests


def ags(path):
    groups, kind = defaultdict(list), "AGS4"
    lines = path.read_text("utf-8-sig", "replace").splitlines()
    for first, *rest in filter(any, csv.reader(lines)):
        if first == "GROUP" or first.startswith("**"):
            group, names = (rest[0] if first == "GROUP" else first[2:]), []
        elif first == "HEADING":
            names = rest
        elif first.startswith("*"):
            names, kind = names + [name.strip("*?") for name in (first, *rest) if name], "AGS3"
        elif first == "DATA" or (kind == "AGS3" and not first.startswith("<")):
            cells = rest if kind == "AGS4" else [first, *rest]
            groups[group].append({"hole": cells[0], **dict(zip(names, cells, strict=False))})
    bases, tests = defaultdict(float), defaultdict(list)
    for row in groups["GEOL"]:
        bases[row["hole"]] = max(bases[row["hole"]], number(row.get("GEOL_BASE")) or 0)
    for row in groups["ISPT"]:
        blows, driven = (
            sum(number(row.get(f"ISPT_{what}{i}")) or 0 for i in range(3, 7))
            for what in ("INC", "PEN")
        )
        N = scaled(blows, driven) if blows else number(row.get("ISPT_NVAL"))
        tests[row["hole"]].append((number(row.get("ISPT_TOP")), N))
    for hole, depth in bases.items():
        yield kind, hole, depth, tests[hole]


def compare_counts(log, tests, agreement):
    for z, N in tests:
        ours = log.spt.N[abs(log.spt.depth - z) < 1e-6]
        if N is None or not ours.size:
            agreement["not compared"] += 1
        elif abs(ours[0] - N) <= max(0.5, 0.02 * N):
            agreement["agree"] += 1
        else:
            agreement["ours HIGHER" if ours[0] > N else "ours lower"] += 1


def main(folder):
    tally, stops, agreement = defaultdict(Counter), Counter(), Counter()
    for path in sorted(folder.rglob("*")):
        parser = {".xml": japanese, ".ags": ags}.get(path.suffix.lower())
        for kind, hole, depth, tests in parser(path) if parser else ():
            if depth < 10 or not tests:
                continue
            tally[kind]["logs"] += 1
            log = None
            for share in SHARES:
                try:
                    if log is None:
                        log = borehole.read(path, hole=hole, water_table=1)
                        compare_counts(log, tests, agreement)
                    found = capacity.compare(Pile(0.6, share * depth), log)
                except PileError as error:
                    stops[share, re.sub(r" at .*? m|[:.(].*", "", str(error))] += 1
                    continue
                tally[kind][share] += 1
                tally[kind][share, "sure"] += all(n.kind != "unknown ground" for n in found.notes)
    for kind, n in tally.items():
        cells = (f"{n[s] / n['logs']:.0%} ({n[s, 'sure'] / n['logs']:.0%})" for s in SHARES)
        print(f"{kind:9}{n['logs']:5} logs", *cells, sep="   ")
    print(f"At {SHARES} of the depth. In brackets: with no caution of unknown ground.")
    print(*(f"{n:5}  {why}" for (s, why), n in stops.most_common() if s == 0.6), sep="\n")
    print("Blow counts:", dict(agreement))


if __name__ == "__main__":
    if "PILELIB_LOGS" not in os.environ:
        sys.exit("Set PILELIB_LOGS to a folder of AGS and Japanese XML files.")
    warnings.simplefilter("ignore")
    main(Path(os.environ["PILELIB_LOGS"]))
