"""What both commands take: the title block, and what the pile is asked to do."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from pilelib._wording import BLOCK

if TYPE_CHECKING:  # these load matplotlib, which --help should not wait for
    from pilelib.report import Sheet
    from pilelib.report._demand import Demand


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="the HTML file to write")
    add("--title", help="the sheet's heading (default: from the file's name)")
    add = parser.add_argument_group("the checks").add_argument
    add("--load", type=float, metavar="KN", help="the working load")
    add("--allowed-settlement", type=float, metavar="MM", help="under the working load, in mm")
    add("--factor", type=float, help="the factor of safety to be met (default: 3)")
    add = parser.add_argument_group("the title block").add_argument
    for name in BLOCK:
        add(f"--{name}", default="", metavar="TEXT")


def start(given: argparse.Namespace, title: str) -> tuple["Sheet", "Demand"]:
    from pilelib.report import Sheet, TitleBlock
    from pilelib.report._demand import Demand

    block = TitleBlock(**{name: getattr(given, name) for name in BLOCK})
    demand = Demand.in_mm(given.load, given.allowed_settlement, given.factor)
    return Sheet(given.title or title, block), demand


def finish(given: argparse.Namespace, sheet: "Sheet") -> None:
    for check in sheet._checks:
        print(f"{check.what}: {check.found} ({check.needed}): {check.verdict}")
    print(f"Wrote {given.output}")
