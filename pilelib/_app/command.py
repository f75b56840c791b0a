"""The command line: python -m pilelib report FILE …, capacity LOG …, design LOG … and log LOG …"""

import io
import sys
from collections.abc import Iterator
from pathlib import Path

from pilelib import Borehole, Caution, PileError, design, loadtest
from pilelib._app import foundation, sheets
from pilelib._app.changes import with_changes_listed
from pilelib._app.fields import OF_A_TEST, zero_from_text
from pilelib._app.given import Given, demand, only, tested_pile
from pilelib._app.wording import as_flags
from pilelib._core.cautions import heard
from pilelib._core.display import digits
from pilelib._files.logs.found import Assumed
from pilelib.borehole._as_read import as_read, changed
from pilelib.borehole._read import _read
from pilelib.borehole._write import _write
from pilelib.capacity._working_load import conclusion
from pilelib.report import Sheet, _capacity, _design, _proof


def run(flags: Given) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack the letters of a file's name
        sys.stdout.reconfigure(errors="backslashreplace")
    given = {name: v for name, v in flags.items() if v is not None and v is not False}
    commands = {
        "report": _report,
        "capacity": _capacity_sheet,
        "design": _design_sheet,
        "log": _table,
    }
    lines, errors = [], []
    with heard() as cautions:
        try:
            lines = list(commands[given["command"]](given))
        except PileError as error:
            errors = [f"Error: {as_flags(str(error))}"]
    for message in [f"Warning: {as_flags(caution)}" for caution in cautions] + errors:
        print(message, file=sys.stderr)
    for line in lines:
        print(line)
    return len(errors)


def _report(given: Given) -> Iterator[str]:
    if (pile := tested_pile(given)) is None and "square" in given:
        raise PileError("The pile needs both --diameter and --length, in m.")
    _protect(given["file"], given["output"], "The report would replace the test itself.")
    options = only(OF_A_TEST, given)
    options["zero"] = zero_from_text(given.get("zero", []))
    test = loadtest.read(given["file"], **options)
    sheet, found = sheets.for_a_test(test, pile, given["file"].name, given, as_flags)
    for lead, text in _proof.conclusion(test, pile, found).items():
        yield f"{lead}. {as_flags(text)}"
    for title, criteria in _proof.grouped(found).items() if test.kind != "lateral" else ():
        yield f"\n{title}"
        for criterion in criteria.values():
            load = "" if criterion.load is None else f"{digits(criterion.load)} kN"
            note = as_flags(criterion.note or "")
            yield f"{criterion.name:23}{load:>12}  {criterion.status:14}{note}".rstrip()
    yield ""
    yield from _saved(sheet, given["output"])


def _capacity_sheet(given: Given) -> Iterator[str]:
    _protect_the_log(given, "sheet")
    log, _ = _log(given, may_ask=True)
    sheet, found = sheets.for_a_log(log, given["log"].name, given, as_flags)
    yield from _shown(log)
    yield as_flags(as_read(log, found.results[found.lowest]._method.pile)) + "\n"
    yield str(_capacity.by_method(found, given.get("load")))
    yield conclusion(found, demand(given))
    yield from _saved(sheet, given["output"])


def _design_sheet(given: Given) -> Iterator[str]:
    _protect_the_log(given, "sheet")
    arguments = foundation.arguments(given, foundation.placed(given), foundation.cases(given))
    log, _ = _log(given, may_ask=True)
    verdict = design.check(log=log, **arguments)
    rows = design.influence(log=log, **arguments) if "influence" in given else design.Influences()
    sheets.for_a_design(verdict, rows, given["log"].name, given, as_flags).save(given["output"])
    yield from _shown(log)
    yield as_flags(as_read(log, arguments["cap"].pile)) + "\n"
    yield as_flags(repr(verdict)) + "\n"
    yield from [f"{rows[:8]}\n"] * bool(rows)
    yield f"{_design.conclusion(verdict)} {_design.rules(verdict)}"
    yield f"Wrote {given['output']}"


def _table(given: Given) -> Iterator[str]:
    if "output" in given:
        _protect_the_log(given, "table")
    log, question = _log(given, may_ask=False)
    yield from _shown(log, has_water=not question)
    yield from (as_flags(remark) for remark in log.remarks if type(remark) is Assumed)
    if question:
        yield f"The water table is left empty. {as_flags(question)}"
    if "output" in given:
        water = "dry" if log.water_table is None else log.water_table
        _write(log, given["output"], None if question else water)
        yield f"Wrote {given['output']}"


def _shown(log: Borehole, has_water: bool = True) -> Iterator[str]:
    """The log, and the remarks that are not told as cautions or assumptions."""
    caption, _, table = repr(log).partition("\n")
    yield caption if has_water else f"{log.name or 'Borehole'}. A star marks an estimate."
    yield table + "\n"
    yield from (as_flags(r) for r in log.remarks if not isinstance(r, Assumed | Caution))
    yield from changed(log)


def _protect_the_log(given: Given, what: str) -> None:
    for source in only(("log", "cpt"), given).values():
        _protect(source, given["output"], f"The {what} would replace the log itself.")


def _protect(source: Path, output: Path, fault: str) -> None:
    if output.exists() and source.exists() and output.samefile(source):
        raise PileError(f"{fault} Give another --output.")


def _saved(sheet: Sheet, output: Path) -> list[str]:
    sheet.save(output)
    checks = [f"{row.what}: {row.found} ({row.needed}): {row.verdict}" for row in sheet._checks]
    return [*checks, f"Wrote {output}"]


def _log(given: Given, may_ask: bool) -> tuple[Borehole, str]:
    log, question = _read(
        given["log"],
        may_ask,
        water_table=_number_or_text(given.get("water_table")),
        soils={_number_or_text(key): soil for key, soil in map(_pair, given["soils"])},
        **only(("hole", "cpt", "sheet", "decimal", "encoding"), given),
    )
    as_it_was = log
    for depth, *words in given["change"]:
        if not words or isinstance(at := _number_or_text(depth), str | None):
            raise PileError("--change needs a depth and then values, as in --change 12.5 qu=80.")
        log = log.change(at, **{name: _number_or_text(text) for name, text in map(_pair, words)})
    return with_changes_listed(as_it_was, log), question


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
