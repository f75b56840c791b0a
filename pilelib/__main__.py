"""The command line: python -m pilelib report FILE …, and python -m pilelib capacity LOG …"""

import argparse
import io
import sys
import warnings

from pilelib import PileError, PileWarning, __version__
from pilelib._commands import capacity, report
from pilelib._wording import as_flags


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m pilelib")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True)
    for name, command in (("report", report), ("capacity", capacity)):
        subparser = commands.add_parser(name, help=command.__doc__, description=command.__doc__)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return parser


def _main() -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack the letters of a file's name
        sys.stdout.reconfigure(errors="backslashreplace")
    given, said = _parser().parse_args(), set()

    def show(message: object, *_: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            print(f"Warning: {as_flags(str(message))}", file=sys.stderr)

    with warnings.catch_warnings():
        warnings.simplefilter("always", PileWarning)
        warnings.showwarning = show  # type: ignore[assignment]
        try:
            given.run(given)
        except PileError as error:
            print(f"Error: {as_flags(str(error))}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(_main())
