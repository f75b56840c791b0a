"""Write a calculation sheet for a static load test."""

import argparse
from pathlib import Path
from typing import Any

from pilelib import Pile, PileError
from pilelib._commands import _shared
from pilelib._display import digits
from pilelib._wording import as_flags


def _name_or_number(text: str) -> str | int:
    return int(text) if text.isdecimal() else text


def add_arguments(report: argparse.ArgumentParser) -> None:
    report.add_argument("file", type=Path, help="CSV, TSV, text, .xlsx or .xls")
    _shared.add_arguments(report)
    add = report.add_argument_group("the pile, for the criteria that need it").add_argument
    add("--diameter", type=float, help="or the width of a square, in m")
    add("--length", type=float, help="in m")
    add("--EA", "--ea", type=float, help="axial stiffness, in kN")
    add("--square", action="store_true", help="the section is square")
    add = report.add_argument_group("the readings that fitted lines use").add_argument
    add("--from-load", type=float, metavar="KN", help="the least load, such as for Chin's line")
    add("--to-load", type=float, metavar="KN", help="the largest load")
    add = report.add_argument_group("the file, where its headers are not enough").add_argument
    columns: dict[str, Any] = {"type": _name_or_number, "action": "append", "metavar": "COLUMN"}
    add("--load-column", **columns, help="a header, or a number counted from 1; repeat it to add")
    add("--settlement-column", **columns, help="the same; repeat it to average")
    add("--load-unit", help='kN, MN, N, tf, kgf, kips, lbf, "short ton" or "long ton"')
    add("--settlement-unit", help='mm, cm, m, in or ft; or a division, such as "0.01 mm"')
    add("--sheet", help="a name, or a number counted from 1")
    add("--table", type=int, help="which, where a sheet has several under different headers")
    add("--test", help="which, where a table has several: a name, a number, or all")
    add("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    add("--encoding", help="such as cp932")
    add("--skip-rows", type=int, nargs="+", action="extend", default=[], help="rows to leave out")
    add("--fill-loads", action="store_true", help="an empty load is the same as the one above")
    add(
        "--zero", action="append", help="first, or what the gauges read at rest; repeat it for each"
    )
    add("--order", choices=["oldest-first", "newest-first"])
    add("--kind", choices=["compression", "tension", "lateral"])


def run(given: argparse.Namespace) -> None:
    from pilelib import loadtest
    from pilelib.loadtest._file.read import OPTIONS, zero_from_text
    from pilelib.report import _load_test, _proof

    pile = None
    if given.square or {given.diameter, given.length, given.EA} != {None}:
        if None in (given.diameter, given.length):
            raise PileError("The pile needs both --diameter and --length, in m.")
        shape = "square" if given.square else "circle"
        pile = Pile(given.diameter, given.length, EA=given.EA, shape=shape)  # type: ignore[arg-type]
    if given.output.exists() and given.file.exists() and given.output.samefile(given.file):
        raise PileError("The report would replace the test itself. Give another --output.")
    given.zero = zero_from_text(given.zero or [])
    test = loadtest.read(given.file, **{name: getattr(given, name) for name in OPTIONS})
    found = loadtest.criteria(test, pile, from_load=given.from_load, to_load=given.to_load)
    sheet, demand = _shared.start(given, f"Static load test: {given.file.name}")
    window = given.from_load, given.to_load
    _load_test.compose(sheet, test, pile, found, window, demand, as_flags).save(given.output)
    for lead, text in _proof.conclusion(test, pile, found).items():
        print(f"{lead}. {as_flags(text)}")
    for title, criteria in _proof.grouped(found).items() if test.kind != "lateral" else ():
        print(f"\n{title}")
        for criterion in criteria.values():
            load = "" if criterion.load is None else f"{digits(criterion.load)} kN"
            note = as_flags(criterion.note or "")
            print(f"{criterion.name:23}{load:>12}  {criterion.status:14}{note}".rstrip())
    print()
    _shared.finish(given, sheet)
