"""From a borehole log's file to its strata, blow counts, sounding and water.

`ags`, `xml` and `table` each read one format into a `Found`, and `soils` classes a description.
What is the same for every format is settled here.
"""

from collections.abc import Mapping
from itertools import groupby
from numbers import Real
from typing import Any

from pilelib._core import check
from pilelib._files.logs import ags, table, xml
from pilelib._files.logs.found import LARGEST_N, REFUSAL, WORDS, Blows, Described, Found
from pilelib._files.logs.soils import SOILS, classify
from pilelib._files.tables import workbooks
from pilelib._files.tables.cells import tidy
from pilelib._files.tables.encodings import decode
from pilelib._files.tables.origin import opened
from pilelib._files.tables.source import Source
from pilelib.errors import PileError


def read(
    source: Source,
    hole: str | None,
    sheet: str | int | None,
    encoding: str | None,
    mark: str | None,
) -> Found:
    data, origin = opened(source)
    found = None
    if isinstance(data, str) or (isinstance(data, bytes) and not workbooks.is_workbook(data)):
        text, doubt = (data, None) if isinstance(data, str) else decode(data, encoding, WORDS)
        text = text.lstrip("\ufeff")
        if text.lstrip().startswith("<") or ags.is_ags(text):
            found = ags.read(text, hole) if ags.is_ags(text) else xml.read(text, hole)
            found.remarks += [doubt] if doubt else []
    found = found or table.read(data, hole, sheet, encoding, mark)
    found.origins = [origin.under(found.above, found.separator)]
    return found


def add_sounding(found: Found, source: Source) -> None:
    second = read(source, None, None, None, None)
    if second.cone is None:
        raise PileError("cpt is not a sounding: it needs the columns depth, qc and fs.")
    found.remarks += second.remarks
    found.origins += second.origins
    found.cone = second.cone


def water(found: Found, given: float | str | None) -> float | None:
    if given is not None:
        return None if given == "dry" else check.non_negative("water_table", given, "m")
    if not found.water:
        raise PileError(
            "The file gives no water level. Give water_table=, a depth in m, or "
            "water_table='dry'. If you do not know, water_table=0 is the cautious choice."
        )
    level = min(found.water)
    if len(set(found.water)) > 1:
        found.remarks.append(
            f"The water levels run from {level:g} to {max(found.water):g} m. "
            "The shallowest is used."
        )
    if level < 0:
        found.remarks.append(
            "The water stands above the ground, and is taken as at the surface. If it is "
            "artesian, the effective stress is less than is calculated here."
        )
    return max(level, 0)


def tests(found: Found) -> list[Blows]:
    # Sorting puts the smaller count first where a test was repeated, and that one is kept.
    kept = [next(same) for _, same in groupby(sorted(found.tests), lambda test: test.depth)]
    if len(kept) < len(found.tests):
        found.remarks.append("Where a test was repeated at one depth, the smaller N is used.")
    if refused := [f"{test.depth:g}" for test in kept if test.refused]:
        found.remarks.append(
            f"The sampler was stopped short at {', '.join(refused)} m. There N is scaled up to "
            f"300 mm, and kept between {REFUSAL:g} and {LARGEST_N:g}."
        )
    return kept


def soil_names(described: list[Described], soils: Mapping[Any, str]) -> list[str]:
    """Each stratum's description, or what the user has put in its place. All can be classed."""
    if not isinstance(soils, Mapping):
        raise PileError(f"soils is {soils!r:.60}; it must be like {{12.5: 'clay'}}.")
    names = [row.description for row in described]
    for key, soil in soils.items():
        chosen = [i for i, row in enumerate(described) if _means(key, row)]
        if not chosen:
            raise PileError(f"soils has {key!r}, which is neither a depth nor a soil in this log.")
        for i in chosen:
            names[i] = str(soil)
    if unknown := [row for row, name in zip(described, names, strict=True) if not classify(name)]:
        what = "; ".join(f"{r.description[:60]!r} at {r.top:g} to {r.bottom:g} m" for r in unknown)
        example = {round((row.top + row.bottom) / 2, 3): "fill" for row in unknown}
        raise PileError(
            f"These soils cannot be classed: {what}. Give each one of {', '.join(SOILS)}, by a "
            f"depth inside it. This counts on none of them for support: soils={example}"
        )
    return names


def _means(key: object, row: Described) -> bool:
    if isinstance(key, Real):
        return row.top <= float(key) < row.bottom
    return tidy(str(key)).lower().rstrip(".") == tidy(row.description).lower().rstrip(".")
