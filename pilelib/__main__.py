"""The command line: python -m pilelib report FILE -o report.html"""

import argparse
import re
import sys
import warnings
from pathlib import Path

from pilelib import Pile, PileError, PileWarning, __version__


def _name_or_number(text: str) -> str | int:
    return int(text) if text.isdecimal() else text


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m pilelib")
    parser.add_argument("--version", action="version", version=__version__)
    about = "Write a calculation sheet for a static load test."
    report = parser.add_subparsers(required=True).add_parser(
        "report", help=about, description=about
    )
    report.add_argument("file", type=Path, help="CSV, TSV, text or .xlsx")
    report.add_argument("-o", "--output", type=Path, required=True, help="the HTML file to write")
    report.add_argument("--title", help="the sheet's heading (default: from the file's name)")
    add = report.add_argument_group("the pile, for the criteria that need it").add_argument
    add("--diameter", type=float, help="or the width of a square, in m")
    add("--length", type=float, help="in m")
    add("--EA", "--ea", type=float, help="axial stiffness, in kN")
    add("--square", action="store_true", help="the section is square")
    add = report.add_argument_group("the file, where its headers are not enough").add_argument
    add("--load-column", type=_name_or_number, help="a header, or a number counted from 1")
    add("--settlement-column", type=_name_or_number, action="append", help="repeat it to average")
    add("--load-unit", help="kN, MN, N, tf, kgf, kips or lbf")
    add("--settlement-unit", help="mm, cm, m or in")
    add("--sheet", help="a name, or a number counted from 1")
    add("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    add("--encoding", help="such as cp932")
    add("--skip-rows", type=int, nargs="+", action="extend", default=[], help="rows to leave out")
    add("--fill-loads", action="store_true", help="an empty load is the same as the one above")
    return parser


def _report(given: argparse.Namespace) -> None:
    from pilelib import loadtest, report

    pile = None
    if given.square or {given.diameter, given.length, given.EA} != {None}:
        if None in (given.diameter, given.length):
            raise PileError("The pile needs both --diameter and --length, in m.")
        shape = "square" if given.square else "circle"
        pile = Pile(given.diameter, given.length, EA=given.EA, shape=shape)  # type: ignore[arg-type]
    if given.output.exists() and given.file.exists() and given.output.samefile(given.file):
        raise PileError("The report would replace the test itself. Give another --output.")
    options = (
        "load_column settlement_column load_unit settlement_unit sheet decimal encoding "
        "skip_rows fill_loads"
    )
    test = loadtest.read(given.file, **{name: getattr(given, name) for name in options.split()})
    title = given.title or f"Static load test: {given.file.name}"
    report.load_test(test, given.output, pile=pile, title=title)
    for found in loadtest.criteria(test, pile).values():
        load = "" if found.load is None else f"{found.load:,.0f} kN"
        print(f"{found.name:23}{load:>12}  {found.status:14}{found.note or ''}".rstrip())
    print(f"Wrote {given.output}")


def _as_flags(message: object) -> str:
    """The library names its arguments, and here they are flags."""
    pattern = r"\b(\w+_(?:column|unit|rows|loads)|sheet|decimal|encoding)=(?:\[(\d+)\]|True|(?='))?"
    return re.sub(
        pattern,
        lambda m: (
            f"--{m[1].replace('_', '-')}"
            + (f" {m[2]}" if m[2] else " " * m.string.startswith("'", m.end()))
        ),
        str(message),
    )


def _main() -> int:
    given = _parser().parse_args()
    with warnings.catch_warnings():
        warnings.simplefilter("always", PileWarning)
        warnings.showwarning = lambda message, *_: print(
            f"Warning: {_as_flags(message)}", file=sys.stderr
        )
        try:
            _report(given)
        except PileError as error:
            print(f"Error: {_as_flags(error)}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(_main())
