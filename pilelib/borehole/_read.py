"""From a file to a `Borehole`. The reading itself is in `pilelib._files.logs`."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, Literal

import numpy as np

from pilelib._core import carries_cautions, check
from pilelib._files import logs
from pilelib._files.logs import strata
from pilelib._files.logs.found import Described, Found
from pilelib._files.logs.soils import Kind, classify
from pilelib._files.tables.source import Source
from pilelib.borehole._log import Borehole
from pilelib.borehole._records import SPT, Sounding, Stratum, Strengths
from pilelib.errors import PileError

_THINNEST = 0.5  # m, of a stratum drawn from a sounding
_CONE_WEIGHT = 19.0  # kN/m³, assumed only in order to tell the soils apart


@carries_cautions
def read(
    source: Source,
    *,
    hole: str | None = None,
    water_table: float | Literal["dry"] | None = None,
    soils: Mapping[Any, str] | None = None,
    cpt: Source | Sounding | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Borehole:
    """Read AGS4 or AGS3, a Japanese boring XML (DTD 2.10 to 4.00), a GEF sounding, or a table.

    A table is text, a workbook or a DataFrame, with a row for each stratum: top, bottom, soil, and
    any of N, qu (or su), unit weight and phi. Or it is a sounding: depth, qc and fs. Units go in
    the headers, and are otherwise m and kN. `cpt` adds a sounding from a second file.

    Where the file does not settle something, the error names the argument that does:

    - `hole`, in a file of several;
    - `water_table`, a depth in m or "dry". It overrides the file's, which is its shallowest level;
    - `soils`, which classes a stratum by its description or by a depth inside it, as in
      {"No recovery": "unknown", 12.5: "silty sand"};
    - `sheet`, `encoding` and `decimal`, as for a load test.

    A sampler's refusal is scaled up to 300 mm, and then kept between N = 50 and 100. Where a file
    contradicts itself, the weaker reading is used. The log's `remarks` tell of each such choice,
    and of what was not read. To correct it, `write` it as a table.

    >>> log = read("top,bottom,soil,N\\n0,12,soft clay,2\\n12,30,砂礫,50/15cm", water_table=1)
    >>> [(stratum.soil, stratum.N) for stratum in log.strata]
    [('clay', 2.0), ('gravel', 100.0)]
    """
    return _read(source, True, hole, water_table, soils, cpt, sheet, encoding, decimal)[0]


def _read(
    source: Source,
    may_ask: bool,
    hole: str | None = None,
    water_table: float | str | None = None,
    soils: Mapping[Any, str] | None = None,
    cpt: Source | Sounding | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> tuple[Borehole, str]:
    """The log, and any question about its water that was not asked. Then the water is at 0."""
    if decimal is not None:
        check.choice("decimal", decimal, (".", ","))
    found = logs.read(source, hole, sheet, encoding, decimal)
    if not isinstance(cpt, Sounding):
        if cpt is not None:
            logs.add_sounding(found, cpt, decimal)
        cpt = None if found.cone is None else Sounding(*found.cone)
    if not found.strata and cpt is None:
        raise PileError("The file describes no strata.")
    question = ""
    if found.strata and classify(found.strata[0].description) == Kind("water"):
        found.water.append(0)
    try:
        water = logs.water(found, water_table, cpt._extent[1] if cpt else 0)
    except PileError as error:
        if may_ask or water_table is not None:
            raise
        water, question = 0, str(error)
    if not found.strata and cpt is not None:
        found.strata = _from_the_cone(cpt, water)
        found.assume("The strata are drawn from the cone's index Ic, and not from samples.")
    kinds = strata.kinds(found, {} if soils is None else soils, may_ask)
    if bed := max(
        (r.bottom for r, k in zip(found.strata, kinds, strict=True) if k.soil == "water"), default=0
    ):
        water, question = 0, ""
        found.assume(
            f"The bed lies under {bed:g} m of open water. Depths and the pile's length are from "
            "the top of the log, and the water table is there."
        )
    return _borehole(found, kinds, water, cpt), question


def _borehole(
    found: Found, kinds: list[Kind], water: float | None, cpt: Sounding | None
) -> Borehole:
    tests = logs.tests(found)
    depth, N, refused, ratios = zip(*tests, strict=True) if tests else [()] * 4
    strengths = dict(sorted(found.strengths, reverse=True))  # the least, where one is repeated
    at = sorted(strengths)
    return Borehole(
        list(map(_stratum, found.strata, kinds)),
        water,
        spt=SPT(depth, N, refused, [ratio or 0 for ratio in ratios]),
        cpt=cpt,
        strengths=Strengths(at, [strengths[z] for z in at]) if at else None,
        energy_ratio=found.energy_ratio,
        name=found.name,
        remarks=tuple(dict.fromkeys(found.remarks)),
        _origins=tuple(found.origins),
        _unread=found.unread,
    )


def _stratum(row: Described, kind: Kind) -> Stratum:
    given: dict[str, Any] = {**row.measured, **kind._asdict()}
    name = row.description if row.name is None else row.name
    try:
        return Stratum(row.top, row.bottom, name=name, **given)
    except PileError as error:
        raise PileError(f"{row.place or f'The stratum at {row.top:g} m: '}{error}") from None


def _from_the_cone(cpt: Sounding, water: float | None) -> list[Described]:
    """Robertson's zones: sand to Ic = 2.05, silty sand to 2.6, silt to 2.95, then clay and peat."""
    bottom = round(cpt._extent[1], 2)
    whole = Stratum(0, bottom, "sand", unit_weight=_CONE_WEIGHT)
    slices = Borehole([whole], water, cpt=cpt)._slices
    assert slices.cone is not None
    top = round(slices.cone.top, 2)
    top *= top > _THINNEST / 10
    edges = np.append(np.arange(top, max(bottom - _THINNEST / 2, top + 0.01), _THINNEST), bottom)
    edges = edges.round(9)
    index = slices.mean(slices.cone.Ic, edges[:-1], edges[1:])
    zones = np.array(["sand", "silty sand", "silt", "clay", "peat"])
    names = zones[np.searchsorted([2.05, 2.6, 2.95, 3.6], index)]
    drawn, start = [Described(0, top, "unknown", {}, name="not sounded")] * (top > 0), 0
    for name, run in groupby(names.tolist()):
        stop = start + len(list(run))
        drawn.append(Described(float(edges[start]), float(edges[stop]), name, {}))
        start = stop
    return drawn
