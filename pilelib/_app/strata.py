"""A log's strata as a table of text, for the reader to correct, and the way back."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from pilelib import Borehole, PileError, Stratum
from pilelib._app.fields import Field, typed
from pilelib._core.cautions import withheld
from pilelib._files.logs.soils import SOILS, Kind, classify
from pilelib.borehole._compression import Compression
from pilelib.capacity._springs import lateral_constants

Row: TypeAlias = Mapping[str, str]  # by the name of each column; "name" has the driller's words

_NATURAL = [Kind(soil, fines=fines) for soil in SOILS[:6] for fines in (False, True)]
_KINDS = [*_NATURAL, *map(Kind, SOILS[6:]), *(kind._replace(made=True) for kind in _NATURAL)]
_REFUSAL = " (refusal)"

BASE = Field("bottom", "m", title="Base")
SOIL = Field("soil", options=tuple(dict.fromkeys(map(str, _KINDS))))
STRENGTHS = [
    Field("N", "–", title="N"),
    Field("qu", "kPa", title="qu"),
    Field("unit_weight", "kN/m³", title="γ"),
]
STIFFNESSES = [
    Field("modulus", "kPa"),
    *(Field(name, "–", title=name) for name in ("CR", "RR", "OCR")),
    Field("phi", "°", title="phi"),
    Field("k", "kN/m³", title="k"),
    Field("eps50", "–", title="eps50"),
]
VALUES = [*STRENGTHS, *STIFFNESSES]
COLUMNS = [BASE, SOIL, *VALUES]


class Used(NamedTuple):
    """What stands in for an empty cell."""

    text: str
    source: str  # "tests", "estimated" or "partly estimated"
    is_untested: bool = False  # in any part that the pile would draw on

    def __str__(self) -> str:
        marks = "*" * (self.source != "tests") + "?" * self.is_untested
        return self.text.replace(" to ", "–") + marks


def as_rows(log: Borehole) -> list[Row]:
    """Only what each stratum was given, so that an estimate stays an estimate."""
    rows: list[Row] = []
    for stratum in log.strata:
        numbers = {field.name: getattr(stratum, field.name) for field in (BASE, *VALUES)}
        row = {name: "" if v is None else f"{v:.10g}" for name, v in numbers.items()}
        row["N"] += _REFUSAL * (stratum.refused and stratum.N is not None)
        rows.append(row | {"soil": str(stratum._kind), "name": stratum.name})
    return rows


def from_rows(rows: Sequence[Row]) -> list[Stratum]:
    """Each starts at the base of the one above, so there can be no gap."""
    if not rows:
        raise PileError("The table has no strata. Add one.")
    strata: list[Stratum] = []
    for number, row in enumerate(rows, 1):
        top = strata[-1].bottom if strata else 0
        try:
            strata.append(_stratum(top, row))
        except PileError as error:
            raise PileError(f"Stratum {number}, which starts at {top:g} m: {error}") from None
    return strata


def _stratum(top: float, row: Row) -> Stratum:
    count = row.get("N", "").strip()
    values = typed({**row, "N": count.removesuffix(_REFUSAL)}, [BASE, *VALUES])
    kind = classify(row.get("soil", ""))
    if "bottom" not in values or kind is None:
        raise PileError("give the depth of its base, its soil, and any N or qu that you have.")
    if 0 <= values["bottom"] <= top:
        raise PileError(f"its base is at {values['bottom']:g} m, and must be deeper than that.")
    values |= kind._asdict()
    return Stratum(top, name=row.get("name", ""), refused=count.endswith(_REFUSAL), **values)


def used(log: Borehole) -> list[dict[str, Used]]:
    """For each stratum, what is used for each value that it was not given."""
    ground = log._slices
    with withheld():
        others = [*Compression(ground).estimates(0, log.bottom)]
        others += lateral_constants(ground, log.bottom)
    found = []
    for i, stratum in enumerate(log.strata):
        here = {field.name: _strength(log, i, field.name) for field in STRENGTHS}
        for e in (e for e in others if e.top == stratum.top and e.name != "p"):
            here[e.name] = Used(
                f"{e.value:.0f}" if e.value >= 100 else f"{e.value:.3g}", "estimated"
            )
        lacking = (name for name in here if getattr(stratum, name) is None)
        found.append({n: here[n] for n in lacking if here[n] != Used("", "tests")})
    return found


def _strength(log: Borehole, i: int, name: str) -> Used:
    ground, stratum, text = log._slices, log.strata[i], log._used(i, name)
    is_untested = name == "N" and (ground.unknown | ground.on_a_bridge)[ground.stratum == i].any()
    estimated = sum(e.bottom - e.top for e in log._estimates_in(stratum) if e.name == name)
    is_whole = estimated > stratum.bottom - stratum.top - 1e-6
    source = "estimated" if is_whole else "partly estimated" if estimated else "tests"
    return Used(text, source, bool(is_untested))
