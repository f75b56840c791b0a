"""The flags of the commands."""

import argparse
from pathlib import Path
from typing import Any

from pilelib import __version__
from pilelib._app.wording import BLOCK


def parser() -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(prog="python -m pilelib")
    made.add_argument("--version", action="version", version=__version__)
    commands = made.add_subparsers(required=True)
    for name, subject, add_flags in (
        ("report", "a calculation sheet for a static load test", _of_a_test),
        ("capacity", "a calculation sheet for one pile's capacity, from a log", _of_a_capacity),
        ("design", "a calculation sheet for a whole foundation, from a log", _of_a_design),
        ("log", "a borehole log as a plain table, to be checked and corrected", _of_a_table),
    ):
        about = f"Write {subject}."
        add_flags(command := commands.add_parser(name, help=about, description=about))
        command.set_defaults(command=name)
    return made


def _of_any_sheet(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="the HTML file to write")
    add("--title", help="the sheet's heading (default: from the file's name)")
    add = parser.add_argument_group("the title block").add_argument
    for name in BLOCK:
        add(f"--{name}", default="", metavar="TEXT")


def _of_one_load(parser: argparse.ArgumentParser) -> None:
    _of_any_sheet(parser)
    add = parser.add_argument_group("the checks").add_argument
    add("--load", type=float, metavar="KN", help="the working load")
    add("--allowed-settlement", type=float, metavar="MM", help="under the working load, in mm")
    add("--factor", type=float, help="the factor of safety to be met (default: 3)")


def _name_or_number(text: str) -> str | int:
    return int(text) if text.isdecimal() else text


def _of_a_test(report: argparse.ArgumentParser) -> None:
    report.add_argument("file", type=Path, help="CSV, TSV, text, .xlsx or .xls")
    _of_one_load(report)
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


def _of_a_table(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, help="the CSV file to write (default: none)")
    _of_a_log(parser)


def _of_a_capacity(parser: argparse.ArgumentParser) -> None:
    _of_one_load(parser)
    _of_a_pile(parser)


def _of_a_design(parser: argparse.ArgumentParser) -> None:
    _of_any_sheet(parser)
    add = parser.add_argument_group("the foundation").add_argument
    add("--grid", type=float, nargs=3, metavar=("ROWS", "COLUMNS", "SPACING"), help="rows along x")
    add("--at", type=float, nargs=2, action="append", metavar=("X", "Y"), help="or each pile, in m")
    add("--head", choices=["fixed", "pinned"], help="in the cap (default: fixed)")
    add("--height", type=float, help="of the heads above the ground, in m")
    add("--moment-resistance", type=float, metavar="KNM", help="of a concrete pile")
    add("--pull-resistance", type=float, metavar="KN", help="of a concrete pile")
    add = parser.add_argument_group("the loads and the checks").add_argument
    example = "totals on the cap, as in: quake down=9000 side=900 moment=0 term=short shaking"
    add("--case", nargs="+", action="append", required=True, metavar="WORD", help=example)
    add("--fill", type=float, metavar="KPA", help="new load on the ground around")
    add("--allowed-settlement", type=float, metavar="MM", help="in the long term, in mm")
    add("--allowed-sway", type=float, metavar="MM", help="in any case, in mm")
    add("--method", choices=["japan", "api", "fhwa", "cpt"], help="follow it alone (default: all)")
    add("--factors", nargs="+", metavar="NAME=LONG,SHORT", help="as in push=2.5,2 downdrag=1")
    add("--liquefiable", nargs="+", metavar="TOP-BOTTOM", help="as in 2.7-9.6, or none")
    add("--influence", action="store_true", help="add what would change the verdict")
    _of_a_pile(parser)


def _of_a_pile(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the pile").add_argument
    add("--diameter", type=float, required=True, help="or the width of a square, in m")
    add("--length", type=float, required=True, help="below the top of the log, in m")
    add("--installation", choices=["driven", "bored"], required=True)
    add("--tip", choices=["closed", "open"], help="needed for a pipe")
    add("--wall", type=float, help="of a steel pipe, in m")
    add("--square", action="store_true", help="the section is square")
    add("--yield-stress", type=float, metavar="KPA", help="or the strength of concrete, in kPa")
    add("--EA", "--ea", type=float, help="in kN (default: for concrete at 25 GPa, or steel)")
    _of_a_log(parser)


def _of_a_log(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("log", type=Path, help="AGS, Japanese boring XML, GEF, CSV or a workbook")
    add = parser.add_argument_group("the log, where its file is not enough").add_argument
    add("--hole", help="which, in a file of several")
    add("--water-table", metavar="DEPTH", help="in m, or dry")
    several: dict[str, Any] = {"nargs": "+", "default": []}
    add("--soils", action="extend", metavar="DEPTH=SOIL", help="as in 1.5=peat 9=clay", **several)
    add("--change", action="append", metavar="WORD", help="a stratum, as in 12.5 qu=80", **several)
    add("--cpt", type=Path, metavar="FILE", help="a sounding, with depth, qc and fs")
    add("--sheet", help="a name, or a number counted from 1")
    add("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    add("--encoding", help="such as cp932")
