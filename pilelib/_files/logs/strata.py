"""From the strata as a file lists them, to one column with a class for each."""

import math
from collections.abc import Mapping
from itertools import pairwise
from numbers import Real
from typing import Any

from pilelib._files.logs import soils
from pilelib._files.logs.found import Described, Found, at
from pilelib._files.logs.soils import UNKNOWN, Kind
from pilelib._files.tables.cells import tidy
from pilelib.errors import PileError

CHOICES = "clay, silt, 'silty sand', sand, gravel, peat, rock or fill"
_MOST_UNCLASSED = 0.3  # of a log; with more, the question is asked at once
_UPRIGHT, _FLAT = 5, 75  # degrees from straight down


def put_in_order(found: Found) -> None:
    """For an exchange format, which the user cannot easily mend: no gap, and no overlap."""
    for row in found.strata:
        if row.bottom < row.top:
            raise PileError(
                f"A stratum runs from {row.top:g} up to {row.bottom:g} m. Mend it in the file."
            )
    rows = [row for row in found.strata if row.bottom > row.top]
    if thin := [row.top for row in found.strata if row.bottom == row.top]:
        found.remarks.append(f"What is logged at {at(thin)} has no thickness, and is left out.")
    levels = {0.0, *(z for row in rows for z in row[:2])}
    if rows and (last := max((test.depth for test in found.tests), default=0)) > max(levels):
        levels.add(last + 0.5)
    column: list[Described] = []
    chosen = None
    for top, bottom in pairwise(sorted(levels)):
        here = [row for row in rows if row.top <= top and bottom <= row.bottom]
        if len(here) > 1:
            said = f"one stratum overlaps another at {top:g} to {bottom:g} m: the weaker is used."
            found.doubt(said, (top, bottom))
            here.sort(key=_strength)
        above, chosen = chosen, here[0] if here else Described(top, bottom, "", {})
        start = column.pop().top if chosen is above else top
        column.append(chosen._replace(top=start, bottom=bottom))
    found.strata = column


def _strength(row: Described) -> float:
    kind = soils.together(row.description, *row.codes)[0]
    return math.inf if kind is None else -1 if kind.made else soils.weakness(kind.soil)


def stand_upright(found: Found) -> None:
    """An inclined hole's depths are along it, and make every stratum look thicker."""
    if found.tilt <= _UPRIGHT:
        return
    said = f"the file says that the hole is inclined, at {found.tilt:g}° from the vertical."
    if found.tilt < _FLAT:
        k = math.cos(math.radians(found.tilt))
        found.strata = [
            row._replace(top=round(k * row.top, 3), bottom=round(k * row.bottom, 3))
            for row in found.strata
        ]
        found.tests = [test._replace(depth=round(k * test.depth, 3)) for test in found.tests]
        found.strengths = [(round(k * depth, 3), qu) for depth, qu in found.strengths]
        found.water = [round(k * level, 3) for level in found.water]
        found.cone = found.cone and (k * found.cone[0], *found.cone[1:])
        found.doubt(f"{said} Its depths are multiplied by {k:.3f}, as if the strata lay level.")
    elif found.tests:
        found.doubt(f"{said} No SPT could be made in such a hole, so it is read as vertical.")
    else:
        raise PileError(f"This log is not of the ground below one point: {said}")


def kinds(found: Found, given: Mapping[Any, str], may_ask: bool = True) -> list[Kind]:
    """Each stratum's class, or what the user has put in its place."""
    if not isinstance(given, Mapping):
        raise PileError(f"soils is {given!r:.60}; it must be like {{12.5: 'clay'}}.")
    told: dict[int, Kind] = {}
    for key, soil in given.items():
        if not (chosen := [i for i, row in enumerate(found.strata) if _means(key, row)]):
            raise PileError(f"soils has {key!r}, which is neither a depth nor a soil in this log.")
        if (kind := soils.classify(str(soil))) is None:
            raise PileError(f"soils has {soil!r:.60}; a soil must be one of {CHOICES}.")
        told |= dict.fromkeys(chosen, kind)
    read = [told.get(i) or _classed(row, found) for i, row in enumerate(found.strata)]
    unclassed = [row for row, kind in zip(found.strata, read, strict=True) if kind is None]
    what = "; ".join(f"{_words(r)} at {r.top:g} to {r.bottom:g} m" for r in unclassed[:12])
    thickness = sum(row.bottom - row.top for row in unclassed)
    if may_ask and thickness > _MOST_UNCLASSED * found.strata[-1].bottom:
        example = {round((row.top + row.bottom) / 2, 3): "unknown" for row in unclassed[:12]}
        raise PileError(
            f"These soils cannot be classed: {what}. Name each by a depth inside it, as one of "
            f"{CHOICES}. If nobody knows, this counts on none of them: soils={example} "
            f"{found.unread}".rstrip()
        )
    if unclassed:
        found.assume(f"These cannot be classed, and were read as unknown ground: {what}.")
    return [kind or UNKNOWN for kind in read]


def _classed(row: Described, found: Found) -> Kind | None:
    kind, differ = soils.together(row.description, *row.codes)
    where = f"At {row.top:g} to {row.bottom:g} m"
    if differ:
        both = " and ".join(repr(words[:60]) for words in (row.description, *row.codes) if words)
        found.assume(f"{where} the log says both {both}. It is taken as the weaker: {kind}.")
    return kind


def _words(row: Described) -> str:
    words = row.name or row.description
    return repr(words[:60]) if words else "ground with no description"


def _means(key: object, row: Described) -> bool:
    if isinstance(key, Real):
        return row.top <= float(key) < row.bottom
    texts = (row.description, row.name, *row.codes)
    return tidy(str(key)).lower().rstrip(".") in [tidy(t).lower().rstrip(".") for t in texts if t]
