"""From a borehole log's file to its strata, tests, sounding and water.

`ags`, `xml`, `gef` and `table` each read one format into a `Found`. They share `blows` for a test's
N, `cone` for a sounding, and `strata` and `soils` for the column and its classes. `written` is the
table that we write. What is left, and is the same for every format, is settled here.
"""

from itertools import groupby

from pilelib._core import check
from pilelib._files.logs import ags, gef, strata, table, xml
from pilelib._files.logs.ags_groups import is_ags
from pilelib._files.logs.blows import LARGEST_N, REFUSAL
from pilelib._files.logs.found import WORDS, Blows, Found, at
from pilelib._files.tables import workbooks
from pilelib._files.tables.encodings import decode
from pilelib._files.tables.origin import opened
from pilelib._files.tables.source import Source
from pilelib.errors import PileError

_IF_UNSURE = "If you do not know, water_table=0 is the cautious choice."


def read(
    source: Source,
    hole: str | None,
    sheet: str | int | None,
    encoding: str | None,
    mark: str | None,
    only_cones: bool = False,
) -> Found:
    data, origin = opened(source)
    found = None
    if isinstance(data, str) or (isinstance(data, bytes) and not workbooks.is_workbook(data)):
        text, doubt = (data, None) if isinstance(data, str) else decode(data, encoding, WORDS)
        if found := _in_an_exchange_format(text.lstrip("\ufeff"), hole, only_cones):
            strata.put_in_order(found)
            strata.stand_upright(found)
            found.remarks += [doubt] if doubt else []
    found = found or table.read(data, hole, sheet, encoding, mark, only_cones)
    found.origins = [origin.under(found.above, found.separator)]
    if found.unread:
        found.assume(found.unread)
    return found


def _in_an_exchange_format(text: str, hole: str | None, only_cones: bool) -> Found | None:
    if is_ags(text):
        return ags.read(text, hole, only_cones)
    if gef.is_gef(text):
        return gef.read(text, hole)
    return xml.read(text, hole) if text.lstrip().startswith("<") else None


def add_sounding(found: Found, source: Source, mark: str | None) -> None:
    try:
        second = read(source, None, None, None, mark, only_cones=True)
    except PileError as error:
        if not getattr(error, "_options", None):
            raise
        raise PileError(  # hole= and sheet= speak of the first file
            "cpt holds several soundings. Write the one that you want to a table of its own, "
            "with python -m pilelib log, and give that."
        ) from None
    if second.cone is None:
        raise PileError("cpt is not a sounding: it needs the columns depth, qc and fs.")
    found.remarks += second.remarks
    found.origins += second.origins
    found.cone = second.cone


def water(found: Found, given: float | str | None, sounded_to: float) -> float | None:
    """The user's level, or else the shallowest in the file."""
    if given is None and found.stated_water == "dry":
        found.assume("The file says that no water was met, so the ground is taken as dry.")
    if (given := found.stated_water if given is None else given) is not None:
        return None if given == "dry" else check.non_negative("water_table", given, "m")
    advice = f"Give water_table=, a depth in m, or water_table='dry'. {_IF_UNSURE} {found.unread}"
    if not found.water:
        raise PileError(f"The file gives no water level. {advice}".rstrip())
    bottom = max([sounded_to, *(row.bottom for row in found.strata)])
    if (level := min(found.water)) > bottom:
        raise PileError(
            f"The file puts the water at {level:g} m, in a hole {bottom:g} m deep. That may be an "
            f"elevation, or a mark for none. {advice}".rstrip()
        )
    if len(set(found.water)) > 1:
        found.remarks.append(
            f"The water levels run from {level:g} to {max(found.water):g} m. "
            "The shallowest is used."
        )
    if level < 0:
        found.assume(
            "The water stands above the ground, and is taken as at the surface. If it is "
            "artesian, the effective stress is less than is calculated here."
        )
    return max(level, 0)


def tests(found: Found) -> list[Blows]:
    # Sorting puts the smaller count first where a test was repeated, and that one is kept.
    in_order = sorted(found.tests, key=lambda test: test[:2])
    kept = [next(same) for _, same in groupby(in_order, lambda test: test.depth)]
    if len(kept) < len(found.tests):
        found.remarks.append("Where a test was repeated at one depth, the smaller N is used.")
    if refused := [test.depth for test in kept if test.refused]:
        found.remarks.append(
            f"The sampler was stopped short at {at(refused)}. There N is scaled up to 300 mm, and "
            f"kept between {REFUSAL:g} and {LARGEST_N:g}."
        )
    return kept
