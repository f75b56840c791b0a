"""The form's fields, and the way from the text in each to the argument of that name."""

import inspect
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pilelib import PileError, loadtest
from pilelib._app.wording import BLOCK, LABELS
from pilelib._files.load_tests.quantity import Zero

OF_A_TEST = tuple(inspect.signature(loadtest.read).parameters)[1:]  # each is a flag, and a field


class Field(NamedTuple):
    name: str
    unit: str = ""  # a field that has one takes a number
    hint: str = ""
    options: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        label = LABELS.get(self.name) or self.name.capitalize()
        return label + f" ({self.unit})" * bool(self.unit)

    @property
    def is_tick(self) -> bool:
        return self.name in ("square", "fill_loads")


PILE = [Field("diameter", "m"), Field("length", "m"), Field("EA", "kN"), Field("square")]
ABOUT_A_TEST, ABOUT_A_LOG = "If the file is not understood", "If a borehole is not understood"
GROUPS = {
    "Check a working load": [
        Field("load", "kN"),
        Field("allowed_settlement", "mm"),
        Field("factor", hint="3"),
    ],
    "The title block": [Field(name) for name in BLOCK],
    ABOUT_A_TEST: [
        *(Field(name, hint="from the file") for name in OF_A_TEST),
        Field("contents", options=("load test", "borehole")),
    ],
    "The readings that fitted lines use": [Field("from_load", "kN"), Field("to_load", "kN")],
    "More about the pile, for a borehole": [
        Field("installation", options=("driven", "bored")),
        Field("wall", "m", "of a steel pipe"),
        Field("tip", options=("closed", "open")),
        Field("yield_stress", "kPa"),
    ],
    ABOUT_A_LOG: [
        Field("hole", hint="from the file"),
        Field("water_table", hint="a depth in m, or dry"),
        Field("soils", hint="as in 1.5=peat 9=silty sand"),
    ],
}
FIELDS = {field.name: field for group in (PILE, *GROUPS.values()) for field in group}
# These answer questions about one file, and must not be carried over to the next.
OF_ONE_FILE = [f.name for title in (ABOUT_A_TEST, ABOUT_A_LOG) for f in GROUPS[title]]
OF_ONE_FILE += ["from_load", "to_load", "pile", "checked"]


def typed(texts: Mapping[str, str]) -> dict[str, Any]:
    """The arguments for the fields that are not empty."""
    return {
        name: _value(FIELDS[name], text.strip()) for name, text in texts.items() if text.strip()
    }


def _value(field: Field, text: str) -> Any:
    parts = [part.strip() for part in text.strip("[]").split(",")]
    if field.is_tick:
        return True
    if field.unit or field.name == "factor" or (field.name == "water_table" and text != "dry"):
        return _number(field, text)
    if field.name in ("load_column", "settlement_column", "skip_rows"):
        return [int(part) if part.isdecimal() else part for part in parts]
    if field.name == "zero":
        return zero_from_text(parts)
    if field.name == "soils":
        words = re.split(r"[ ,]+(?=[^ ,]*=)", text)  # a soil may be two words, as in 9=silty sand
        pairs = (word.partition("=") for word in words)
        return {_number(field, depth): soil.strip("'\" ") for depth, _, soil in pairs}
    return int(text) if field.name == "table" and text.isdecimal() else text


def _number(field: Field, text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise PileError(
            f"{field.name} has {text!r}. Give plain numbers, such as 0.4 or 2500, with no comma."
        ) from None


def zero_from_text(texts: Sequence[str]) -> Zero:
    if not texts or list(texts) == ["first"]:
        return "first" if texts else None
    try:
        return [float(text) for text in texts]
    except ValueError:
        raise PileError(f"zero is {' '.join(texts)!r}; it must be first, or numbers.") from None
