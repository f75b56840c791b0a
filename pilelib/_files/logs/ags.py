"""AGS4 and AGS3, the exchange formats of British and Australasian site investigation."""

import re
from collections import Counter, defaultdict
from statistics import median

from pilelib._files.logs import blows, cone
from pilelib._files.logs import found as f
from pilelib._files.logs.ags_groups import Groups, Record
from pilelib._files.logs.blows import DRIVE, REFUSAL, SEATING, STEP, Drive
from pilelib._files.logs.columns import Column, unit_in
from pilelib._files.tables.cells import Row
from pilelib.errors import PileError

# Where a depth of water may be: strikes, their rise, standpipes, and the hole while it was bored.
_WATER = (
    "WSTG_DPTH", "WSTD_POST", "WSTK_DEP", "WSTK_POST", "MOND_RDNG", "MONR_WDEP", "POBS_DEP",
    "ISPT_WAT", "PTIM_WAT",
)  # fmt: skip
_DEPTHS = ("GEOL_TOP", "GEOL_BASE", "ISPT_TOP", "SCPT_DPTH", "IVAN_DPTH", "SAMP_TOP")
_UNREAD = {
    "RUCS": "rock strengths", "ROCK": "rock tests", "LDEN": "densities", "LVAN": "laboratory vanes",
    "IPEN": "hand penetrometer", "DPRB": "dynamic probes", "PMTG": "pressuremeter",
    "DETL": "details within strata",
}  # fmt: skip
_VOID = re.compile(r"^(-[\d.]*|9{3,})$")
# The standard legend, by the first digit of its code.
_LEGEND = {"2": "clay", "3": "silt", "4": "sand", "5": "gravel", "6": "peat", "7": "gravel"}
_LEGEND |= {"8": "rock"}


def read(text: str, hole: str | None, only_cones: bool = False) -> f.Found:
    groups = Groups(text)
    logged = groups.records["SCPT"] if only_cones else groups.records["GEOL"]
    if not (holes := [record.get("LOCA_ID", "") for record in logged + groups.records["SCPT"]]):
        raise PileError(f"The AGS file has no {'strata (GEOL) and no ' * (not only_cones)}cone.")
    found = f.Found(f.choose_hole(holes, hole, lambda: _extents(groups)))
    found.above = [Row(0, ["Project", r.get("PROJ_NAME", "")]) for r in groups.records["PROJ"][:1]]
    for heading in _DEPTHS:
        if (unit := groups.units.get(heading, "")).lower() not in ("m", ""):
            raise PileError(f"{heading} is in {unit!r}; depths must be in m.")
    if not only_cones:
        _strata(groups, found)
    try:
        _cone(groups, found)
    except PileError as error:
        if not found.strata:  # then the cone is all that there is
            raise
        found.doubt(f"the hole's cone is not read. {error}")
    if only_cones:
        return found
    _tests(groups.of_hole("ISPT", found.name), found)
    _strengths(groups, found)
    _water(groups, found)
    for record in groups.of_hole("HORN", found.name) + groups.of_hole("HOLE", found.name):
        # It is from the horizontal, but many files write 0 for a vertical hole.
        slope = f.number_if_any(record.get("HORN_INCL", "")) or 90
        found.tilt = max(found.tilt, abs(90 - abs(slope)))
    held = {g for g in _UNREAD if any(r.get("LOCA_ID") == found.name for r in groups.records[g])}
    if unread := [f"{what} ({group})" for group, what in _UNREAD.items() if group in held]:
        found.unread = f"Not read: the file's {', '.join(unread)}."
    return found


def _extents(groups: Groups) -> dict[str, str]:
    depths: dict[str, float] = defaultdict(float)
    for heading in ("GEOL_BASE", "ISPT_TOP", "SCPT_DPTH"):
        for record in groups.records[heading[:4]]:
            hole = record.get("LOCA_ID", "")
            depths[hole] = max(depths[hole], f.number_if_any(record.get(heading, "")) or 0)
    count = {
        group: Counter(record.get("LOCA_ID", "") for record in groups.records[group])
        for group in ("ISPT", "TRIG", "TRIT", "IVAN", "SCPT")
    }
    strengths = (count["TRIG"] or count["TRIT"]) + count["IVAN"]  # TRIT has a row for each stage
    kinds = {"SPT": count["ISPT"], "strength test": strengths, "cone reading": count["SCPT"]}
    return {h: f.extent(z, {what: n[h] for what, n in kinds.items()}) for h, z in depths.items()}


def _strata(groups: Groups, found: f.Found) -> None:
    meanings = {
        (r.get("ABBR_HDNG"), r.get("ABBR_CODE")): r.get("ABBR_DESC", "")
        for r in groups.records["ABBR"]
    }
    for record in groups.of_hole("GEOL", found.name):
        top = f.required(record.get("GEOL_TOP"), "A stratum's GEOL_TOP")
        bottom = f.number(record.get("GEOL_BASE"), "A stratum's GEOL_BASE")
        legend, geology = record.get("GEOL_LEG", ""), record.get("GEOL_GEOL", "")
        codes = [_legend(legend, meanings.get(("GEOL_LEG", legend), ""))]
        # A formation's name, such as London Clay, does not say what this stratum of it is.
        formation = f"{geology} {meanings.get(('GEOL_GEOL', geology), '')}"
        if re.search(r"(?i)made ?ground|\bfill\b|topsoil|^MGR?\b", formation):
            codes.append("made ground")
        description = record.get("GEOL_DESC", "")
        extent = top, top if bottom is None else bottom
        found.strata.append(f.Described(*extent, description, {}, codes=tuple(codes)))


def _legend(code: str, meaning: str) -> str:
    if re.fullmatch("10[1-5]", code):
        return "made ground"
    if not re.fullmatch(r"\d{3}", code):
        return meaning or code * (len(code) > 3)  # a short one might pass for a unified symbol
    return "" if code[0] not in _LEGEND else meaning or _LEGEND[code[0]]


def _tests(records: list[Record], found: f.Found) -> None:
    tests = []
    for record in records:
        depth = f.required(record.get("ISPT_TOP"), "A test's ISPT_TOP")
        remark = "; ".join(record.get(f"ISPT_{name}", "") for name in ("REM", "REP", "NVAL"))
        ratio = f.number_if_any(written := record.get("ISPT_ERAT", "").rstrip("% ")) or 0
        known = ratio if 30 <= ratio <= 100 else None
        if written and not known:
            found.assume(f"An energy ratio of {written!r:.20} is not 30 to 100 %, and is not used.")
        tests.append(blows.Record(depth, _drives(depth, record), remark, known))
    blows.add(tests, found)
    if ratios := [test.energy_ratio for test in tests if test.energy_ratio]:
        found.energy_ratio = median(ratios)


def _drives(depth: float, record: Record) -> list[Drive]:
    def value(name: str) -> float | None:
        text = record.get(f"ISPT_{name}", "")
        return None if _VOID.fullmatch(text) else f.number(text, f"ISPT_{name} at {depth:g} m")

    def summed(steps: range) -> Drive:
        pairs = [(value(f"INC{i}"), value(f"PEN{i}")) for i in steps]
        distances = [STEP * bool(count) if mm is None else mm for count, mm in pairs]
        return Drive(sum(count or 0 for count, _ in pairs), sum(distances))

    seating, increments = summed(range(1, 3)), summed(range(3, 7))
    text = _VOID.sub("", record.get("ISPT_NVAL", ""))
    stated = blows.reported(text)
    if not stated and text and not re.match("(?i)refus|wo[hr]", text):
        stated = [Drive(value("NVAL") or 0)]
    in_words = blows.reported(record.get("ISPT_REP", ""))
    refusals = [Drive(drive.blows) for drive in in_words if drive.test().refused]
    drives = [drive for drive in stated if drive not in refusals] + in_words
    if any(value(f"INC{i}") is not None for i in range(3, 7)):
        drives.append(increments)
    main, driven = value("MAIN"), value("NPEN")
    # A test that stopped in its seating has a MAIN of 0. NPEN should include that seating, but may
    # not, so any other distance is preferred.
    is_told = any(drive.blows == main and drive.millimetres is not None for drive in drives)
    if main is not None and (main or not drives) and not is_told:
        drives.append(_from_totals(main, driven, seating.millimetres or SEATING))
    seated = Drive(seating.blows or value("SEAT") or 0, seating.millimetres or driven or 0)
    counted = max(drive.blows for drive in [increments, *drives])
    hardly_moved = (increments.millimetres or 0) < STEP if increments.blows else not counted
    if seated.blows >= REFUSAL / 2 and hardly_moved and counted < blows.FEW and not stated:
        return [seated]  # it stopped while it was being seated
    return drives


def _from_totals(count: float, driven: float | None, seating: float) -> Drive:
    if not driven:
        return Drive(count)
    drive = Drive(count, max(driven - seating, 0))
    if count >= REFUSAL or driven - seating >= DRIVE:
        return drive
    # Fewer blows make at most a bare refusal, and only where NPEN leaves no doubt of it.
    is_refusal = drive.test().refused and seating < driven != DRIVE
    return Drive(count, count * DRIVE / REFUSAL) if is_refusal else Drive(count)


def _strengths(groups: Groups, found: f.Found) -> None:
    """From undrained triaxial tests and field vanes. A specimen gives the least of its stages."""
    results: dict[float, list[float]] = defaultdict(list)
    unread: list[float] = []

    def take(record: Record, heading: str, per_qu: float, depth: str) -> None:
        text, unit = record.get(heading, ""), unit_in(groups.units.get(heading, ""))
        z = f.required(record.get(depth), f"A test's {depth}") if text else 0
        if (value := f.number_if_any(text.lstrip("<> ")) or 0) > 0:  # a bound is taken at its word
            results[z].append(per_qu * value * Column("su", unit).size)
            if not unit:
                found.assume(f"{heading} has no unit, and is taken as kPa.")
        elif text:
            unread.append(z)

    general = groups.of_hole("TRIG", found.name)
    other_kind = {  # consolidated or remoulded, so that it is not the ground's own strength
        record.get("SAMP_TOP")
        for record in general
        if re.match("[CR]", record.get("TRIG_TYPE", "").upper())
        or re.match("(?i)re(moul|comp)", record.get("TRIG_COND", ""))
    }
    for record in groups.of_hole("TRIT", found.name) + general:
        if record.get("SAMP_TOP") not in other_kind:
            # A specimen's depth is sometimes given from the top of its sample.
            depth = max(
                ("SAMP_TOP", "SPEC_DPTH"), key=lambda h: f.number_if_any(record.get(h, "")) or -1
            )
            for heading, per_qu in (("TRIT_CU", 2), ("TRIT_DEVF", 1), ("TRIG_CU", 2)):
                take(record, heading, per_qu, depth)
    for record in groups.of_hole("IVAN", found.name):
        take(record, "IVAN_IVAN", 2, "IVAN_DPTH")
    found.strengths = sorted((depth, min(values)) for depth, values in results.items())
    if other_kind:
        found.remarks.append("Consolidated and remoulded triaxial tests are not used.")
    if unread:
        found.assume(f"The strength at {f.at(unread)} is not a plain number, and is left out.")
    if results:
        found.remarks.append(
            f"Undrained strengths at {f.at(results)} are from triaxial or vane tests, uncorrected."
        )


def _water(groups: Groups, found: f.Found) -> None:
    sources = set()
    for heading in _WATER:
        group = heading[:4]
        for record in groups.of_hole(group, found.name):
            level = f.number_if_any(record.get(heading, ""))
            none = re.search(r"(?i)\b(no|not|dry)\b", record.get(f"{group}_REM", "")) and not level
            is_depth = group != "MOND" or record.get("MOND_TYPE", "").upper() == "WDEP"
            if level is not None and is_depth and not none:
                unit = record.get("MOND_UNIT") or groups.units.get(heading, "")
                found.water.append(level * Column("water", unit_in(unit).strip("-")).size)
                sources.add(group)
    for group in ("WSTG", "WSTD", "WSTK"):
        for record in groups.of_hole(group, found.name):
            remark = f"{record.get(f'{group}_REM', '')} {record.get('WSTK_FLOW', '')}"
            found.water += map(
                float, re.findall(r"(?i)(?:rose|rising) to (\d+\.?\d*) ?m\b", remark)
            )
    for record in groups.of_hole("LOCA", found.name):  # the depth of the sea or river above it
        found.water += [0.0] * bool(f.number_if_any(record.get("LOCA_WDEP", "")))
    if sources and not sources & {"MOND", "MONR", "POBS"}:
        found.remarks.append("The water was met while boring. It may stand higher in the long run.")


def _cone(groups: Groups, found: f.Found) -> None:
    def size(heading: str) -> float | None:
        unit = unit_in(groups.units.get(heading, ""))
        return Column("qc", unit).size if unit else None

    readings: list[cone.Reading] = []
    for record in groups.of_hole("SCPT", found.name):
        depth = f.required(record.get("SCPT_DPTH"), "A cone's SCPT_DPTH")
        qt, qc, fs = (f.number_if_any(record.get(f"SCPT_{h}", "")) for h in ("QT", "RES", "FRES"))
        is_corrected = qt is not None and size("SCPT_QT") == size("SCPT_RES")
        readings.append((depth, qt if is_corrected else qc, fs))
    if readings:
        cone.add(readings, size("SCPT_RES"), size("SCPT_FRES"), found)
