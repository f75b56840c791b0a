"""Each way in which a corrected log differs from its file, in words that a checker can follow."""

from collections.abc import Iterator
from dataclasses import replace

from pilelib import Borehole, Caution
from pilelib._app.fields import Field
from pilelib._app.strata import SOIL, VALUES, Row, Used, as_rows, used
from pilelib.borehole._as_read import Changed

_PAST_THE_CONE = (
    "The CPT method takes its strengths from the cone, and not from an N or qu as changed."
)


def with_changes_listed(old: Borehole, new: Borehole, *others: str) -> Borehole:
    """They become remarks, and so go with the log to its sheet and to its written table."""
    said = [*others, *(_of_the_strata(old, new) if new.strata != old.strata else ())]
    remarks: list[str] = [*map(Changed, said)]
    if new.cpt is not None and _strengths(new) - _strengths(old):
        remarks.append(Caution("input", _PAST_THE_CONE))
    return replace(new, remarks=(*new.remarks, *remarks)) if remarks else new


def _strengths(log: Borehole) -> set[tuple[float, float | None, float | None]]:
    return {(s.bottom, s.N, s.qu) for s in log.strata if (s.N, s.qu) != (None, None)}


def _of_the_strata(old: Borehole, new: Borehole) -> Iterator[str]:
    before, after, was_used = as_rows(old), as_rows(new), used(old)
    *old_levels, old_end = (float(row["bottom"]) for row in before)
    *new_levels, new_end = (float(row["bottom"]) for row in after)
    if new_end != old_end:
        yield f"The log's end is changed from {old_end:g} to {new_end:g} m."
    for z in sorted({*old_levels} ^ {*new_levels}):
        if z < min(old_end, new_end):
            yield f"A boundary at {z:g} m is {'added' if z in new_levels else 'removed'}."
    top = 0.0
    for bottom in sorted(z for z in {*old_levels, old_end, *new_levels, new_end} if z <= new_end):
        now = after[sum(z < bottom for z in new_levels)]
        if bottom > old_end:
            given = (f"{_name(f)} {_amount(f, now[f.name])}" for f in VALUES if now[f.name])
            yield f"At {top:g} to {bottom:g} m, {', '.join([now['soil'], *given])} is added."
        else:
            i = sum(z < bottom for z in old_levels)
            for field in (f for f in (SOIL, *VALUES) if before[i][f.name] != now[f.name]):
                was = _as_it_was(field, before[i], was_used[i].get(field.name))
                to = _amount(field, now[field.name]) or "no value of its own"
                yield f"At {top:g} to {bottom:g} m, {_name(field)} is changed from {was} to {to}."
        top = bottom


def _as_it_was(field: Field, row: Row, stood_in: Used | None) -> str:
    if row[field.name]:
        return _amount(field, row[field.name])
    if stood_in is None or not stood_in.text:
        return "none"
    source = "by its tests" if stood_in.source == "tests" else stood_in.source
    return f"{_amount(field, stood_in.text.replace(' to ', '–'))} ({source})"


def _name(field: Field) -> str:
    return {"soil": "the soil", "unit_weight": "the unit weight"}.get(field.name, field.name)


def _amount(field: Field, text: str) -> str:
    return text and text + {"": "", "–": "", "°": "°"}.get(field.unit, f" {field.unit}")
