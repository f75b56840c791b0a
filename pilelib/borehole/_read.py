"""From a file to a `Borehole`."""

from collections.abc import Mapping
from itertools import groupby
from numbers import Real
from typing import Any, Literal

import numpy as np

from pilelib import _checks as check
from pilelib._tables import workbooks
from pilelib._tables.cells import tidy
from pilelib._tables.encodings import decode
from pilelib._tables.origin import opened
from pilelib._tables.source import Source
from pilelib.borehole import _ags, _table, _xml
from pilelib.borehole._found import LARGEST_N, REFUSAL, WORDS, Described, Found
from pilelib.borehole._log import Borehole
from pilelib.borehole._records import SPT, Sounding, Stratum
from pilelib.borehole._soils import SOILS, classify
from pilelib.errors import PileError

_THINNEST = 0.5  # m, of a stratum drawn from a sounding
_CONE_WEIGHT = 19.0  # kN/m³, assumed only in order to tell the soils apart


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
    found = _open(source, hole, sheet, encoding, decimal)
    if cpt is not None:
        found.cpt = cpt if isinstance(cpt, Sounding) else _second_file(cpt, found)
    if not found.strata and found.cpt is None:
        raise PileError("The file describes no strata.")
    water = _water(found, water_table)
    if not found.strata and found.cpt is not None:
        found.strata = _from_the_cone(found.cpt, water)
        found.remarks.append("The strata are drawn from the cone's index Ic, and not from samples.")
    return Borehole(
        _classed(found.strata, {} if soils is None else soils),
        water,
        spt=_tests(found),
        cpt=found.cpt,
        energy_ratio=found.energy_ratio,
        name=found.name,
        remarks=tuple(found.remarks),
        _origins=tuple(found.origins),
    )


def _open(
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
        if text.lstrip().startswith("<") or _ags.is_ags(text):
            found = _ags.read(text, hole) if _ags.is_ags(text) else _xml.read(text, hole)
            found.remarks += [doubt] if doubt else []
    found = found or _table.read(data, hole, sheet, encoding, mark)
    found.origins = [origin.under(found.above, found.separator)]
    return found


def _second_file(source: Source, found: Found) -> Sounding:
    second = _open(source, None, None, None, None)
    if second.cpt is None:
        raise PileError("cpt is not a sounding: it needs the columns depth, qc and fs.")
    found.remarks += second.remarks
    found.origins += second.origins
    return second.cpt


def _water(found: Found, given: float | str | None) -> float | None:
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


def _tests(found: Found) -> SPT:
    # Sorting puts the smaller count first where a test was repeated, and that one is kept.
    tests = [next(same) for _, same in groupby(sorted(found.tests), lambda test: test.depth)]
    if len(tests) < len(found.tests):
        found.remarks.append("Where a test was repeated at one depth, the smaller N is used.")
    if refused := [f"{test.depth:g}" for test in tests if test.refused]:
        found.remarks.append(
            f"The sampler was stopped short at {', '.join(refused)} m. There N is scaled up to "
            f"300 mm, and kept between {REFUSAL:g} and {LARGEST_N:g}."
        )
    return SPT([t.depth for t in tests], [t.N for t in tests], [t.refused for t in tests])


def _classed(described: list[Described], soils: Mapping[Any, str]) -> list[Stratum]:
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
    strata = []
    for row, name in zip(described, names, strict=True):
        try:
            measured: dict[str, Any] = row.measured
            strata.append(Stratum(row.top, row.bottom, name, name=row.description, **measured))
        except PileError as error:
            raise PileError(f"{row.place or f'The stratum at {row.top:g} m: '}{error}") from None
    return strata


def _means(key: object, row: Described) -> bool:
    if isinstance(key, Real):
        return row.top <= float(key) < row.bottom
    return tidy(str(key)).lower().rstrip(".") == tidy(row.description).lower().rstrip(".")


def _from_the_cone(cpt: Sounding, water: float | None) -> list[Described]:
    """Robertson's zones: sand to Ic = 2.05, silty sand to 2.6, silt to 2.95, then clay and peat."""
    bottom = round(cpt._extent[1], 2)
    whole = Stratum(0, bottom, "sand", unit_weight=_CONE_WEIGHT)
    slices = Borehole([whole], water, cpt=cpt)._slices
    assert slices.cone is not None
    edges = np.append(np.arange(0, max(bottom - _THINNEST / 2, 0.01), _THINNEST), bottom)
    index, qt = (slices.mean(v, edges[:-1], edges[1:]) for v in (slices.cone.Ic, slices.cone.qt))
    zones = np.array(["sand", "silty sand", "silt", "clay", "peat"])
    names = np.where(qt > 0, zones[np.searchsorted([2.05, 2.6, 2.95, 3.6], index)], "fill")
    strata, start = [], 0
    for name, run in groupby(names.tolist()):
        stop = start + len(list(run))
        strata.append(Described(float(edges[start]), float(edges[stop]), name, {}))
        start = stop
    return strata
