"""Write a calculation sheet for one pile's capacity, from a borehole log."""

import argparse
from pathlib import Path

from pilelib import Borehole, PileError, borehole
from pilelib._commands import _shared
from pilelib._wording import as_flags


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("log", type=Path, help="AGS4, Japanese boring XML, or a table in CSV or a workbook")
    _shared.add_arguments(parser)
    add = parser.add_argument_group("the pile").add_argument
    add("--diameter", type=float, required=True, help="or the width of a square, in m")
    add("--length", type=float, required=True, help="below the top of the log, in m")
    add("--installation", choices=["driven", "bored"], required=True)
    add("--tip", choices=["closed", "open"], help="needed for a pipe")
    add("--wall", type=float, help="of a steel pipe, in m")
    add("--square", action="store_true", help="the section is square")
    add("--yield-stress", type=float, metavar="KPA", help="or the strength of concrete, in kPa")
    add("--EA", "--ea", type=float, help="in kN (default: for concrete at 25 GPa, or steel)")
    add = parser.add_argument_group("the log, where its file is not enough").add_argument
    add("--hole", help="which, in a file of several")
    add("--water-table", metavar="DEPTH", help="in m, or dry")
    several = {"nargs": "+", "default": []}
    add("--soils", action="extend", metavar="DEPTH=SOIL", help="as in 1.5=fill 9=clay", **several)  # type: ignore[arg-type]
    add("--change", action="append", metavar="WORD", help="a stratum, as in 12.5 qu=80", **several)  # type: ignore[arg-type]
    add("--cpt", type=Path, metavar="FILE", help="a sounding, with depth, qc and fs")
    add("--sheet", help="a name, or a number counted from 1")
    add("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    add("--encoding", help="such as cp932")


def run(given: argparse.Namespace) -> None:
    from pilelib.capacity._method import Tip
    from pilelib.report import _capacity

    for source in filter(None, (given.log, given.cpt)):
        if given.output.exists() and source.exists() and given.output.samefile(source):
            raise PileError("The sheet would replace the log itself. Give another --output.")
    names = ("installation", "wall", "tip", "square", "yield_stress", "EA")
    section = {name: getattr(given, name) for name in names}
    pile, log = _capacity.described(given.diameter, given.length, **section), _log(given)
    sheet, demand = _shared.start(given, f"Capacity of one pile: {given.log.name}")
    tip: Tip = given.tip or "closed"
    found = _capacity.compose(sheet, pile, log, given.installation, tip, demand, as_flags)
    sheet.save(given.output)
    print(_capacity.by_method(found, given.load), _capacity.conclusion(found, demand), sep="\n")
    _shared.finish(given, sheet)


def _log(given: argparse.Namespace) -> Borehole:
    log = borehole.read(
        given.log,
        water_table=_number_or_text(given.water_table),  # type: ignore[arg-type]
        soils={_number_or_text(key): soil for key, soil in map(_pair, given.soils)},
        **{name: getattr(given, name) for name in ("hole", "cpt", "sheet", "decimal", "encoding")},
    )
    for depth, *words in given.change:
        if not words or isinstance(at := _number_or_text(depth), str | None):
            raise PileError("--change needs a depth and then values, as in --change 12.5 qu=80.")
        log = log.change(at, **{name: _number_or_text(text) for name, text in map(_pair, words)})
    return log


def _pair(word: str) -> tuple[str, str]:
    name, sign, value = word.rpartition("=")
    if not sign:
        raise PileError(f"{word!r} needs an equals sign, as in --soils 9=clay or --change 9 N=4.")
    return name, value


def _number_or_text(text: str | None) -> float | str | None:
    try:
        return None if text is None else float(text)
    except ValueError:
        return text
