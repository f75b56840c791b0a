"""The form's log: as its file has it, and as the reader has corrected it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from pilelib import Borehole
from pilelib._app import strata
from pilelib._app.changes import with_changes_listed
from pilelib._app.fields import OF_ONE_LOG, typed
from pilelib._core.cautions import withheld
from pilelib._files.logs import _IF_UNSURE
from pilelib._files.tables.origin import Origin
from pilelib.borehole._read import _read
from pilelib.borehole._write import _write

TYPED = "typed"  # the key of the log that has no file
_NO_WATER = "Where is the water? Give water_table=, a depth in m, or water_table='dry'."
_NO_WATER += f" {_IF_UNSURE}"


class File(NamedTuple):
    """With no `contents`, the log is all typed."""

    contents: bytes | str | None
    name: str
    hole: str | None = None
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None


class Ground(NamedTuple):
    log: Borehole
    question: str  # about the water, which is at the surface until that is answered
    used: list[dict[str, strata.Used]]
    table: str  # to be saved


# Reading and slicing a log take longer than a capacity, and are the same for every pile.


@lru_cache(maxsize=2)
def as_read(file: File, water: float | str | None = None) -> tuple[Borehole | None, str]:
    """The log, and any question about its water. A soil with no class is left for the table."""
    if file.contents is None:
        return None, _NO_WATER * (water is None)
    options: dict[str, Any] = {
        "sheet": file.sheet,
        "encoding": file.encoding,
        "decimal": file.decimal,
    }
    with withheld():  # the log holds its cautions
        log, question = _read(file.contents, False, file.hole, water, **options)
        origins = tuple(origin._replace(name=file.name) for origin in log._origins)
        return replace(log, _origins=origins), question


def key(file: File) -> str:
    """What tells one log from another, so that each keeps its own edits.

    A file that is saved again keeps its key, unless its strata or its water have changed.
    """
    log, question = as_read(file)
    if log is None:
        return TYPED
    as_it_is = repr((strata.as_rows(log), log.water_table, bool(question)))
    digest = hashlib.sha256(as_it_is.encode("utf-8", "replace")).hexdigest()
    return f"{file.name} {file.sheet or ''} {log.name} {digest}"


def has_left_edits(its_key: str, edits: Mapping[str, Any]) -> bool:
    """Whether this log was corrected before its file was changed, and has not been since."""
    corrected = [each for each, kept in edits.items() if any(kept.values())]
    log = its_key.rpartition(" ")[0]
    return its_key not in corrected and any(log and log == k.rpartition(" ")[0] for k in corrected)


@lru_cache(maxsize=2)
def as_edited(file: File, edits_in_json: str) -> Ground:
    edits = json.loads(edits_in_json)
    given = typed(edits, OF_ONE_LOG)
    water, typed_rows = given.get("water_table"), edits.get("strata")
    read, question = as_read(file, water) if water is not None else as_read(file)
    with withheld():
        if read is None:
            level = None if water == "dry" else water or 0
            origin = Origin("Typed in, and listed below.", "")
            rows = strata.from_rows([{}] if typed_rows is None else typed_rows)
            log = Borehole(rows, level, name=given.get("name", ""), _origins=(origin,))
        else:
            rows = [*read.strata] if typed_rows is None else strata.from_rows(typed_rows)
            log = replace(read, strata=rows, name=given.get("name", read.name))
            log = with_changes_listed(read, log, *_of_the_whole(file, log, water is not None))
    table = _write(log, None, None if question else water_in_words(log))
    return Ground(log, question, strata.used(log), table)


def water_in_words(log: Borehole) -> str:
    return "dry" if log.water_table is None else f"{log.water_table:.10g}"


def _of_the_whole(file: File, log: Borehole, is_water_given: bool) -> list[str]:
    (read, question), said = as_read(file), []
    assert read is not None
    was, now = (water_in_words(one) + " m" * (one.water_table is not None) for one in (read, log))
    if question and is_water_given:
        said.append(f"The water table, which the file does not settle, is given as {now}.")
    elif now != was:
        said.append(f"The water table is changed from {was} to {now}.")
    if read.name not in ("", log.name):
        said.append(f"The hole's name is changed from {read.name!r:.90} to {log.name!r:.90}.")
    return said
