"""GEF, the Dutch exchange format, for cone soundings."""

import re
from collections import defaultdict

from pilelib._files.logs import cone
from pilelib._files.logs import found as f
from pilelib._files.logs.columns import Column, unit_in
from pilelib._files.tables.cells import Row
from pilelib.errors import PileError

# The format's number for each quantity. A corrected one comes first, and is used where it is given.
_QUANTITIES = {"depth": ("11", "1"), "qc": ("13", "2"), "fs": ("3",)}
_PREDRILLED = "13"  # among its measurements

Header = dict[str, list[list[str]]]  # the fields of each line, under its keyword


def is_gef(text: str) -> bool:
    return bool(re.match(r"\s*#GEFID", text, re.IGNORECASE))


def read(text: str, hole: str | None) -> f.Found:
    top, *data = re.split(r"(?i)#EOH *=.*", re.sub("\r\n?", "\n", text), maxsplit=1)
    header: Header = defaultdict(list)
    for keyword, fields in re.findall(r"(?m)^\s*#(\w+) *=(.*)", top):
        header[keyword.upper()].append([field.strip() for field in fields.split(",")])
    if re.search("(?i)CODE *= *GEF-(BORE|DISS)", top):
        raise PileError("This GEF file is not a cone sounding. Give a boring's strata as a table.")
    if not data:
        raise PileError("The GEF file has no #EOH line, and so no readings. Is it cut short?")
    found = f.Found(f.choose_hole([_first(header, "TESTID")], hole))
    found.above = [Row(0, ["Project", name]) for name in [_first(header, "PROJECTNAME")] if name]
    marks = re.escape(_first(header, "COLUMNSEPARATOR") + _first(header, "RECORDSEPARATOR"))
    rows = [cells for line in data[0].splitlines() if (cells := _cells(line, marks))]
    depth, qc, fs = (_column(name, header, rows) for name in _QUANTITIES)
    given = {fields[0]: fields[1] for fields in header["MEASUREMENTVAR"] if len(fields) > 1}
    if start := f.number(given.get(_PREDRILLED), "The pre-drilled depth") or 0:
        found.remarks.append(f"The top {start:g} m was dug out first, so has no readings.")
    readings = zip(depth, qc, fs, strict=True)
    kept = [(abs(z), q, s) for z, q, s in readings if z is not None and abs(z) >= start]
    cone.add(kept, 1, 1, found)
    return found


def _first(header: Header, keyword: str) -> str:
    return ",".join(header[keyword][0]) if header[keyword] else ""


def _cells(line: str, marks: str) -> list[str]:
    return re.findall(rf"[^\s\x1a;!{marks}]+", line)


def _column(name: str, header: Header, rows: list[list[str]]) -> list[float | None]:
    """In m or kPa, with None for a void."""
    described = {fields[-1]: fields for fields in header["COLUMNINFO"] if len(fields) > 3}
    voids = {fields[0]: fields[-1] for fields in header["COLUMNVOID"]}
    if not (columns := [described[n] for n in _QUANTITIES[name] if n in described]):
        raise PileError(f"The GEF file has no column of {name}. It needs depth, qc and fs.")
    values: list[float | None] = [None] * len(rows)
    for place, unit, *_ in reversed(columns):
        i, void = int(f.required(place, "A column's number")), f.number(voids.get(place), "A void")
        size = Column(name, unit_in(unit.partition("(")[0]) or "none").size
        for n, cells in enumerate(rows):
            if len(cells) < max(i, len(header["COLUMNINFO"])):
                raise PileError(f"Reading {n + 1} has too few values. Mend it in the file.")
            if (value := f.required(cells[i - 1], f"{name} in reading {n + 1}")) != void:
                values[n] = value * size
    return values
