"""From what was typed, on the command line or in the form, to a calculation sheet."""

from collections.abc import Callable, Sequence

from pilelib import Borehole, Pile, capacity, design, loadtest
from pilelib._app.given import Given, demand, designed_pile, only
from pilelib._app.wording import BLOCK
from pilelib.report import Sheet, TitleBlock, _capacity, _design, _load_test
from pilelib.report._proof import Criteria


def for_a_test(
    test: loadtest.LoadTest, pile: Pile | None, name: str, given: Given, say: Callable[[str], str]
) -> tuple[Sheet, Criteria]:
    start, end = given.get("from_load"), given.get("to_load")
    found = loadtest.criteria(test, pile, from_load=start, to_load=end)
    sheet = _new_sheet(f"Static load test: {name}", given)
    return _load_test.compose(sheet, test, pile, found, (start, end), demand(given), say), found


def for_a_log(
    log: Borehole, name: str, given: Given, say: Callable[[str], str]
) -> tuple[Sheet, capacity.Comparison]:
    pile = designed_pile(given)
    sheet = _new_sheet(f"Capacity of one pile: {_hole(log, name)}", given)
    how = given["installation"], given.get("tip", "closed")
    return sheet, _capacity.compose(sheet, pile, log, *how, demand(given), say)


def for_a_design(
    v: design.Verdict,
    rows: Sequence[design.Influence],
    name: str,
    given: Given,
    say: Callable[[str], str],
) -> Sheet:
    sheet = _new_sheet(f"Piles under one cap: {_hole(v._log, name)}", given)
    return _design.compose(sheet, v, design.Influences(rows), say)


def _hole(log: Borehole, file: str) -> str:
    return f"{log.name[:60]}, from {file}" if log.name else file


def _new_sheet(title: str, given: Given) -> Sheet:
    return Sheet(given.get("title") or title, TitleBlock(**only(BLOCK, given)))
