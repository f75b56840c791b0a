"""AGS4, the exchange format of British and Australasian site investigation."""

import csv
import io
import re
from collections import defaultdict
from statistics import median

from pilelib._files.logs import found as f
from pilelib._files.tables.cells import Row
from pilelib.errors import PileError

Record = dict[str, str]
_DEPTHS = ("GEOL_TOP", "GEOL_BASE", "ISPT_TOP", "WSTG_DPTH", "WSTD_POST")
_UNREAD = {"TRIT": "triaxial tests", "IVAN": "vane tests", "SCPT": "cone soundings"}
_SEATING = 150.0  # mm, driven before the count starts


def is_ags(text: str) -> bool:
    if re.match(r'\s*"\*\*\w+"', text):
        raise PileError("This is an AGS3 file. Convert it to AGS4, or give its strata as a table.")
    return bool(re.match(r'\s*"?GROUP"?,', text))


def read(text: str, hole: str | None) -> f.Found:
    groups = _groups(text)
    if not groups["GEOL"]:
        raise PileError("The AGS file has no strata: its GEOL group is missing or empty.")
    name = f.choose_hole((record.get("LOCA_ID", "") for record in groups["GEOL"]), hole)

    def of_hole(group: str) -> list[Record]:
        return [record for record in groups[group] if record.get("LOCA_ID", "") == name]

    found = f.Found(name)
    found.above = [Row(0, ["Project", r.get("PROJ_NAME", "")]) for r in groups["PROJ"][:1]]
    _strata(of_hole("GEOL"), found)
    _tests(of_hole("ISPT"), found)
    for group, heading in (("WSTG", "WSTG_DPTH"), ("WSTD", "WSTD_POST")):
        levels = (record.get(heading, "").strip() for record in of_hole(group))
        found.water += [float(level) for level in levels if re.fullmatch(r"-?\d+\.?\d*", level)]
    if found.water:
        found.remarks.append("The water was met while boring. It may stand higher in the long run.")
    if unread := [what for group, what in _UNREAD.items() if of_hole(group)]:
        found.remarks.append(f"The file's {' and '.join(unread)} are not read.")
    return found


def _groups(text: str) -> dict[str, list[Record]]:
    groups: dict[str, list[Record]] = defaultdict(list)
    group, headings = "", list[str]()
    reader = csv.reader(io.StringIO(text, newline=None))
    try:
        for kind, *cells in filter(any, reader):
            record = dict(zip(headings, cells, strict=False))
            if kind == "GROUP" and cells:
                group, headings = cells[0], []
            elif kind == "HEADING":
                headings = cells
            elif kind == "UNIT":
                _check_units(record)
            elif (group, kind) == ("PROJ", "DATA"):
                groups[group].append(record)
            elif group in ("GEOL", "ISPT", "WSTG", "WSTD", *_UNREAD) and kind != "TYPE":
                if kind != "DATA" or len(cells) < len(headings) or any(cells[len(headings) :]):
                    raise csv.Error(f"it does not match the headings of {group}")
                groups[group].append(record)
    except csv.Error as error:
        raise PileError(f"Line {reader.line_num} cannot be read: {error}.") from None
    return groups


def _check_units(units: Record) -> None:
    for heading in _DEPTHS:
        if units.get(heading, "m") not in ("m", ""):
            raise PileError(f"{heading} is in {units[heading]!r}; depths must be in m.")


def _strata(records: list[Record], found: f.Found) -> None:
    rows = sorted(
        (
            f.required(record.get("GEOL_BASE"), "A stratum's GEOL_BASE"),
            f.required(record.get("GEOL_TOP"), "A stratum's GEOL_TOP"),
            record.get("GEOL_DESC", ""),
        )
        for record in records
    )
    above = 0.0
    for bottom, top, description in rows:
        if top > above:
            found.strata.append(f.Described(above, top, "", {}))  # the reader will be asked
        elif top < above < bottom:
            found.doubt(
                f"the stratum logged from {top:g} to {bottom:g} m overlaps the one "
                f"above, and is taken to start at {above:g} m.",
                (top, above),
            )
            top = above
        found.strata.append(f.Described(top, bottom, description, {}))
        above = bottom


def _tests(records: list[Record], found: f.Found) -> None:
    for record in records:
        depth = f.required(record.get("ISPT_TOP"), "A test's ISPT_TOP")
        if test := _blows(depth, record):
            found.tests.append(test)
        else:
            found.remarks.append(f"The test at {depth:g} m has no result, and is left out.")
    ratios = [f.number(record.get("ISPT_ERAT"), "ISPT_ERAT") for record in records]
    if known := [ratio for ratio in ratios if ratio and 30 <= ratio <= 100]:
        found.energy_ratio = median(known)


def _blows(depth: float, record: Record) -> f.Blows | None:
    N, main, driven = (
        f.number(record.get(heading), f"{heading} at {depth:g} m")
        for heading in ("ISPT_NVAL", "ISPT_MAIN", "ISPT_NPEN")
    )
    report = record.get("ISPT_REP", "")
    # The last "50 for 70mm" is the test itself. Any before it is the seating drive.
    if drives := re.findall(r"(\d+) ?(?:for|/) ?(\d+) ?mm\W*$", report):
        count, millimetres = map(float, drives[0])
        return f.blows(depth, count, millimetres, stopped=millimetres < f.DRIVE)
    if re.search("refus|bounc", report + record.get("ISPT_REM", ""), re.IGNORECASE):
        return f.blows(depth, N or main or 0, f.DRIVE, stopped=True)
    if N is not None:
        return f.blows(depth, N, f.DRIVE)
    if driven is not None and driven < _SEATING + f.DRIVE:
        return f.blows(depth, main or 0, f.DRIVE, stopped=True)
    if main is not None:
        return f.blows(depth, main, f.DRIVE)
    stated = re.match(r"\s*(?:N ?= ?)?(>?) ?(\d+)(?!\d| ?,)", report)
    return f.blows(depth, float(stated[2]), f.DRIVE, stopped=bool(stated[1])) if stated else None
