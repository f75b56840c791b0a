"""From a `Borehole` to the plain table. The format itself is in `pilelib._files.logs.written`."""

import os

from pilelib._core import check
from pilelib._files import save
from pilelib._files.logs import written
from pilelib.borehole._log import Borehole
from pilelib.borehole._records import Stratum


def write(log: Borehole, path: str | os.PathLike[str] | None = None) -> str:
    """The whole log as a CSV table, saved to any `path`. `read` gives back the same ground.

    It has a row for each stratum, and under it one for each test or reading of the cone. What was
    measured is in its own column, in m, kPa and kN/m³. What was estimated is only listed beside
    it, and is estimated afresh on reading, so that it follows any correction.

    >>> from pilelib.borehole import read
    >>> log = Borehole([Stratum(0, 12, "Soft grey CLAY", N=4)], water_table=1.5)
    >>> write(log).splitlines()[-1]
    '0,12,clay,,4,,,unit weight = 17.3; qu = 50,Soft grey CLAY'
    >>> read(write(log)).strata == log.strata
    True
    """
    check.instance("log", log, Borehole)
    return _write(log, path, "dry" if log.water_table is None else log.water_table)


def _write(log: Borehole, path: str | os.PathLike[str] | None, water: float | str | None) -> str:
    rows = [(stratum.top, _row(log, stratum)) for stratum in log.strata]
    spt = log.spt
    for z, N, refused, ratio in zip(spt.depth, spt.N, spt.refused, spt.energy_ratio, strict=True):
        rows.append((z, {"depth": z, "N": _count(N, refused), "energy_ratio": ratio or None}))
    if tests := log.strengths:
        rows += [(z, {"depth": z, "qu": qu}) for z, qu in zip(tests.depth, tests.qu, strict=True)]
    if cone := log.cpt:
        readings = zip(cone.depth, cone.qc, cone.fs, strict=True)
        rows += [(z, {"depth": z, "qc": qc, "fs": fs}) for z, qc, fs in readings]
    in_order = [values for _, values in sorted(rows, key=lambda row: row[0])]
    text = written.text(log.name, water, log.energy_ratio, log.remarks, in_order)
    if path is not None:
        save(path, text.encode("utf-8-sig", "replace"))  # the mark tells Excel the encoding
    return text


def _row(log: Borehole, stratum: Stratum) -> written.Values:
    estimates = []
    for e in log._estimates_in(stratum):
        is_whole = abs(e.bottom - e.top - stratum.bottom + stratum.top) < 1e-6
        part = f" at {e.top:.4g} to {e.bottom:.4g} m" * (not is_whole)
        estimates.append(f"{e.name.replace('_', ' ')} = {e.value:.3g}{part}")
    slices = log._slices
    if unknown := slices.where(slices.unknown & slices.within(stratum.top, stratum.bottom)):
        estimates.append(f"unknown at {unknown}")
    return vars(stratum) | {
        "soil": str(stratum._kind),
        "N": None if stratum.N is None else _count(stratum.N, stratum.refused),
        "estimates": "; ".join(estimates),
    }


def _count(N: float, refused: bool) -> str | float:
    return f"{N:.10g} (refusal)" if refused else N
