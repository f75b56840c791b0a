"""The blow count N of one test, from all that a file says of it. Numbers come before remarks."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pilelib._files.logs.found import Blows, Found, at

DRIVE, SEATING, STEP = 300.0, 150.0, 75.0  # mm: counted, driven first, and in one increment
REFUSAL, LARGEST_N = 50.0, 100.0
FEW = 10  # blows, which say too little to be scaled up to a refusal
_VERY_LOOSE = 4  # a sampler that sank part of the way may still take this many

_STOPPED = re.compile(
    r"(?<!no )(?<!not )(?<!casing )(\brefus(al|ed)|bounc)|no penetration(?! test)|貫入不能|反発",
    re.I,
)
_SANK = re.compile(
    r"(?<!no )(\bsank|\bsunk|(self|own)[- ]weight)(?![^;\d]*[1-9])|\bwo[hr]\b|自沈", re.I
)
_NOT_MADE = re.compile(r"not (carried out|done|made|performed|undertaken|possible)|no test", re.I)


class Drive(NamedTuple):
    blows: float
    millimetres: float | None = None  # None where only N is stated

    def test(self, depth: float = 0) -> Blows:
        """Scaled to 300 mm. A refusal is kept between N = 50 and 100."""
        if self.millimetres is None or not self.blows:
            return Blows(depth, self.blows, False)
        N = self.blows * DRIVE / self.millimetres if self.millimetres > 0 else LARGEST_N
        if self.millimetres < DRIVE and N >= REFUSAL:
            return Blows(depth, min(N, LARGEST_N), True)
        return Blows(depth, N, False)


class Record(NamedTuple):
    """One test, as a file has it."""

    depth: float
    drives: Sequence[Drive]  # each account of it
    remark: str = ""
    energy_ratio: float | None = None


def add(records: Sequence[Record], found: Found) -> None:
    empty, conflicts = [], []
    for record in records:
        if not (accounts := _accounts(record)):
            empty.append(record.depth)
            continue
        weakest = min(accounts, key=lambda test: (test.N, not test.refused))
        if min(max(test.N for test in accounts), REFUSAL) > 1.2 * weakest.N + 2:
            conflicts.append(record.depth)
        found.tests.append(weakest._replace(energy_ratio=record.energy_ratio))
    if empty:
        found.assume(f"The test at {at(empty)} has no result, and is left out.")
    if conflicts:
        found.assume(
            f"At {at(conflicts)} the file's numbers and remarks on a test conflict. "
            "The weaker reading is used."
        )


def _accounts(record: Record) -> list[Blows]:
    stopped, sank = _STOPPED.search(record.remark), _SANK.search(record.remark)
    drives = [_believed(drive, bool(stopped)) for drive in record.drives if drive != (0, 0)]
    # The blows of a refusal are often written as its N too. That is no second account.
    scaled = {drive.blows for drive in drives if drive.test().refused and drive.blows >= REFUSAL}
    drives = [d for d in drives if d.millimetres is not None or d.blows not in scaled]
    tests = [drive.test(record.depth) for drive in drives]
    if not tests and _NOT_MADE.search(record.remark):
        return []
    if stopped and not any(test.refused for test in tests):
        tests.append(Blows(record.depth, REFUSAL, True))
    if sank and all(test.N > _VERY_LOOSE for test in tests):
        tests.append(Blows(record.depth, 0.0, False))
    return tests


def _believed(drive: Drive, stopped: bool) -> Drive:
    """A few blows for next to no distance are more likely a slip in the distance."""
    is_odd = drive.blows < FEW and drive.test().refused and not stopped
    return Drive(drive.blows) if is_odd else drive


def reported(text: str) -> list[Drive]:
    """A result in words, such as "N=35", "50/220" or "50 (5,6/20,30 for 60mm)"."""
    text = text.lower().strip()
    if thirds := re.fullmatch(r"\d+ ?[/,-] ?(\d+) ?[/,-] ?(\d+)", text):  # each of 150 mm
        return [Drive(float(thirds[1]) + float(thirds[2]))]
    if total := re.search(r"= ?(\d+)/(\d+)()$", text) or re.match(
        r"(?:n ?= ?)?(\d+) ?(?:blows )?(?:/|for) ?(\d*\.?\d+) ?(mm|cm|m\b|\*|\(|$|, )", text
    ):
        in_metres = "." in total[2] and float(total[2]) < 1
        size = 1000 if in_metres else 10 if total[3] == "cm" else 1
        return [Drive(float(total[1]), float(total[2]) * size)]
    if least := re.fullmatch(r"(?:n ?)?[>≥] ?(\d+)|(\d+) ?\+", text):
        return [Drive(float(least[1] or least[2]))]
    stated = re.search(r"\bn ?= ?(\d+)", text) or re.match(r"(\d+)(?: \(|$)", text)
    drives = [Drive(float(stated[1]))] if stated else []
    if parts := re.search(r"([\d,]*\d)(?: for (\d+) ?mm)?/([\d,-]*\d)(?: +for (\d+) ?mm)?", text):
        seating, main = _increments(parts[1], parts[2]), _increments(parts[3], parts[4])
        if main == (0, 0):  # it stopped while it was being seated
            return [seating]
        if not stated or main.blows == drives[0].blows:
            return [main] if main.test().refused else [*drives, main]
    return drives


def _increments(counts: str, distance: str | None) -> Drive:
    """A distance after the last increment is its own, unless it is too long for one."""
    steps = counts.split(",")
    last = STEP if distance is None else float(distance)
    total = last if last > STEP else STEP * (len(steps) - 1) + last
    return Drive(sum(float(step) for step in steps if step.isdecimal()), total)
