"""The form's fields, and the way from the text in each to the argument of that name."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from pilelib import PileError
from pilelib._app.wording import BLOCK, LABELS
from pilelib._files.load_tests.quantity import Zero

# The arguments of `loadtest.read`. Each is a flag, and a field.
OF_A_TEST = (
    "load_column", "settlement_column", "load_unit", "settlement_unit", "sheet", "table", "test",
    "decimal", "encoding", "skip_rows", "fill_loads", "zero", "order", "kind",
)  # fmt: skip
OF_A_TABLE = ("sheet", "decimal", "encoding")  # which a log may need too


class Field(NamedTuple):
    name: str
    unit: str = ""  # a field that has one takes a number; "–" if that has no unit
    hint: str = ""
    options: tuple[str, ...] = ()
    only: Literal["", "test", "log"] = ""  # the one kind of file that it is for
    title: str = ""

    @property
    def label(self) -> str:
        label = self.title or LABELS.get(self.name) or self.name.capitalize()
        return label + f" ({self.unit})" * (self.unit not in ("", "–"))

    @property
    def is_tick(self) -> bool:
        return self.name in ("square", "fill_loads", "shaking")


def _of_a_log(*fields: Field) -> list[Field]:
    return [field._replace(only="log") for field in fields]


PILE = [
    Field("diameter", "m"),
    Field("length", "m"),
    Field("installation", options=("driven", "bored"), only="log"),
    Field("wall", "m", "if a steel pipe", only="log"),
    Field("tip", hint="if a pipe", options=("closed", "open"), only="log"),
    Field("yield_stress", "kPa", "concrete: f′c", only="log"),
    Field("EA", "kN"),
    Field("square"),
]
WORKING_LOAD = [Field("load", "kN"), Field("factor", "–", "3"), Field("allowed_settlement", "mm")]
LAYOUT = _of_a_log(
    Field("rows", "–", "1"),
    Field("columns", "–", "1"),
    Field("spacing", "m"),
    Field("fill", "kPa", "0"),
    Field("allowed_sway", "mm"),
)
MORE_OF_A_DESIGN = _of_a_log(
    Field("positions", hint="x,y in m: 0,0; 2,0; 1,2"),
    Field("head", hint="fixed", options=("fixed", "pinned")),
    Field("height", "m", "0, above the ground"),
    Field("moment_resistance", "kN·m", "if concrete"),
    Field("pull_resistance", "kN", "if concrete"),
    Field("method", hint="the least of all", options=("japan", "api", "fhwa", "cpt")),
    Field("factors", hint="long,short: push=2.5,2"),
)
OF_THE_FILE = [
    *(Field(n, hint="from the file", only="" if n in OF_A_TABLE else "test") for n in OF_A_TEST),
    Field("hole", hint="from the file", only="log"),
    Field("contents", options=("load test", "borehole")),
]
OF_THE_LINES = [Field(name, "kN", only="test") for name in ("from_load", "to_load")]
GROUPS = {
    "The title block": [Field(name) for name in BLOCK],
    "If the file is not understood": OF_THE_FILE,
    "The readings that fitted lines use": OF_THE_LINES,
}
_ALL = PILE, WORKING_LOAD, LAYOUT, MORE_OF_A_DESIGN, *GROUPS.values()
FIELDS = {field.name: field for group in _ALL for field in group}
# These answer questions about one file, and must not be carried over to the next.
OF_ONE_FILE = [*(field.name for field in OF_THE_FILE + OF_THE_LINES), "pile", "checked"]
# These are true of one log only, and are kept with the edits to it.
LIQUEFIABLE = Field("liquefiable", hint="2.7-9.6, or none", only="log")
OF_ONE_LOG = [
    *_of_a_log(Field("water_table", "m"), Field("name", title="Name of the hole")),
    LIQUEFIABLE,
]
CASE = [
    Field("name", title="Case"),
    Field("down", "kN", "0"),
    Field("side", "kN", "0"),
    Field("moment", "kN·m", "0"),
    Field("term", hint="long", options=("long", "short")),
    Field("towards", "°", "along x"),
    Field("shaking"),
]


def typed(texts: Mapping[str, str], fields: Iterable[Field]) -> dict[str, Any]:
    """The arguments for those of the `fields` that are not empty."""
    stripped = ((field, texts.get(field.name, "").strip()) for field in fields)
    return {field.name: _value(field, text) for field, text in stripped if text}


def _value(field: Field, text: str) -> Any:
    parts = [part.strip() for part in text.strip("[]").split(",")]
    if field.is_tick:
        return True
    if field.name == "water_table" and text.lower() == "dry":
        return "dry"
    if field.unit:
        return _number(field, text)
    if field.name in ("load_column", "settlement_column", "skip_rows"):
        return [int(part) if part.isdecimal() else part for part in parts]
    if field.name == "zero":
        return zero_from_text(parts)
    if field.name == "factors":
        return re.split(r"[,; ]+(?=[a-z])", re.sub(r" *= *", "=", text))
    if field.name == "liquefiable":
        spans = re.sub(r" *(-|–|to) *", "-", re.sub(r"(?<=\d) ?m\b", "", text.lower()))
        return re.split(r"[,; ]+", spans.strip(",; "))
    return int(text) if field.name == "table" and text.isdecimal() else text


def _number(field: Field, text: str) -> float:
    try:
        return float(text)
    except ValueError:
        advice = "Give plain numbers, such as 0.4 or 2500, with no comma or unit."
        raise PileError(f"“{field.label}” has {text!r:.40}. {advice}") from None


def zero_from_text(texts: Sequence[str]) -> Zero:
    if not texts or list(texts) == ["first"]:
        return "first" if texts else None
    try:
        return [float(text) for text in texts]
    except ValueError:
        raise PileError(f"zero is {' '.join(texts)!r}; it must be first, or numbers.") from None
