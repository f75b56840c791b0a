"""From a file to a `Borehole`. The reading itself is in `pilelib._files.logs`."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, Literal

import numpy as np

from pilelib._core import carries_cautions, check
from pilelib._files import logs
from pilelib._files.logs.found import Described
from pilelib._files.tables.source import Source
from pilelib.borehole._log import Borehole
from pilelib.borehole._records import SPT, Sounding, Stratum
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
    """Read an AGS4 file, a Japanese boring XML (DTD 3.00 or 4.00), or a table.

    A table is text, a workbook or a DataFrame, with a row for each stratum: top, bottom, soil, and
    any of N, qu (or su), unit weight and phi. Or it is a sounding: depth, qc and fs. Units go in
    the headers, and are otherwise m and kN. `cpt` adds a sounding from a second file.

    Where the file does not settle something, the error names the argument that does:

    - `hole`, in a file of several;
    - `water_table`, a depth in m or "dry". It overrides the file's, which is its shallowest level;
    - `soils`, which classes a stratum by its description or by a depth inside it, as in
      {"No recovery": "fill", 12.5: "clay"};
    - `sheet`, `encoding` and `decimal`, as for a load test.

    A sampler's refusal is scaled up to 300 mm, and then kept between N = 50 and 100. Laboratory
    results in AGS and XML files are not read: add them with `Borehole.change`.

    >>> log = read("top,bottom,soil,N\\n0,12,soft clay,2\\n12,30,砂礫,50/15cm", water_table=1)
    >>> [(stratum.soil, stratum.N) for stratum in log.strata]
    [('clay', 2.0), ('gravel', 100.0)]
    """
    if decimal is not None:
        check.choice("decimal", decimal, (".", ","))
    found = logs.read(source, hole, sheet, encoding, decimal)
    if not isinstance(cpt, Sounding):
        if cpt is not None:
            logs.add_sounding(found, cpt)
        cpt = None if found.cone is None else Sounding(*found.cone)
    if not found.strata and cpt is None:
        raise PileError("The file describes no strata.")
    water = logs.water(found, water_table)
    if not found.strata and cpt is not None:
        found.strata = _from_the_cone(cpt, water)
        found.remarks.append("The strata are drawn from the cone's index Ic, and not from samples.")
    names, tests = logs.soil_names(found.strata, {} if soils is None else soils), logs.tests(found)
    return Borehole(
        list(map(_stratum, found.strata, names)),
        water,
        spt=SPT([t.depth for t in tests], [t.N for t in tests], [t.refused for t in tests]),
        cpt=cpt,
        energy_ratio=found.energy_ratio,
        name=found.name,
        remarks=tuple(found.remarks),
        _origins=tuple(found.origins),
    )


def _stratum(row: Described, soil: str) -> Stratum:
    measured: dict[str, Any] = row.measured
    try:
        return Stratum(row.top, row.bottom, soil, name=row.description, **measured)
    except PileError as error:
        raise PileError(f"{row.place or f'The stratum at {row.top:g} m: '}{error}") from None


def _from_the_cone(cpt: Sounding, water: float | None) -> list[Described]:
    """Robertson's zones: sand to Ic = 2.05, silty sand to 2.6, silt to 2.95, then clay and peat."""
    bottom = round(cpt._extent[1], 2)
    whole = Stratum(0, bottom, "sand", unit_weight=_CONE_WEIGHT)
    slices = Borehole([whole], water, cpt=cpt)._slices
    assert slices.cone is not None
    edges = np.append(np.arange(0, max(bottom - _THINNEST / 2, 0.01), _THINNEST), bottom)
    index = slices.mean(slices.cone.Ic, edges[:-1], edges[1:])
    qt = slices.mean(slices.cone.qt, edges[:-1], edges[1:])
    zones = np.array(["sand", "silty sand", "silt", "clay", "peat"])
    names = np.where(qt > 0, zones[np.searchsorted([2.05, 2.6, 2.95, 3.6], index)], "fill")
    strata, start = [], 0
    for name, run in groupby(names.tolist()):
        stop = start + len(list(run))
        strata.append(Described(float(edges[start]), float(edges[stop]), name, {}))
        start = stop
    return strata
