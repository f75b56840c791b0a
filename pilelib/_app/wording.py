"""Messages name arguments. On the command line those are flags, and in the form fields."""

import ast
import re
from collections.abc import Callable
from typing import NamedTuple

# Each argument that a message may name, and the label of its field.
LABELS = {
    name: name.replace("_", " ").capitalize()
    for name in (
        "diameter", "length", "installation", "wall", "tip", "yield_stress", "allowed_settlement",
        "load_column", "settlement_column", "load_unit", "settlement_unit", "sheet", "table",
        "test", "encoding", "skip_rows", "hole", "water_table", "soils", "spacing", "positions",
        "height", "method", "liquefiable", "allowed_sway", "moment_resistance", "pull_resistance",
    )
} | {
    "EA": "EA", "square": "The pile is square", "load": "Working load",
    "factor": "Factor of safety", "decimal": "Decimal mark", "fill_loads": "Fill empty loads",
    "zero": "Gauge zero", "order": "Order of rows", "kind": "Kind of test",
    "from_load": "Lines from load", "to_load": "Lines up to load", "contents": "The file holds a",
    "rows": "Piles along x", "columns": "Piles along y", "fill": "New fill",
}  # fmt: skip
BLOCK = ("project", "pile", "date", "prepared", "checked")  # the fields at the head of a sheet
_NAMES = "|".join([*LABELS.keys() - {"load"}, "cpt"])  # a load has other senses too
_ONLY_FIELDS = ("rows", "columns", "spacing", "positions")
# Advice on how to correct a stratum. The form has a table for that.
_OF_A_STRATUM = re.compile(r"with (log\.change\([^)]*\)|soils=)(: [^.]*)?")
_VALUE = r"""\{[^}]*\}|\[[^\]]*\]|'[^']*'|"[^"]*"|True|\d+(?:\.\d+)?"""
# An argument is written name= or name=value, or is the subject of a message: "name is ...".
_ARGUMENT = re.compile(rf"(?<![\w'])({_NAMES}|load)=({_VALUE})?|^({_NAMES})(?= (?:is|has|\())")


class Choice(NamedTuple):
    """An answer that a form can offer as a button."""

    label: str
    field: str
    text: str


def choices(message: object) -> list[Choice]:
    """Those given to `check.asking`, and each name=value in the message."""
    found = [
        Choice(f"{text}: {about}" if about else text, name, text)
        for name, text, about in getattr(message, "_options", [])
    ]
    for match in _ARGUMENT.finditer(text := str(message)):
        if match[2] and (values := _values(match)) is not None:
            meaning = re.match(r" for (.+?)(?=, |;|\.( |$))", text[match.end() :])
            label, entry = LABELS.get(match[1], ""), _as_typed(values)
            label += f": {entry}" * bool(entry) + (f", for {meaning[1]}" if meaning else "")
            found.append(Choice(label, match[1], entry or "yes"))
    return found


def named(message: str) -> list[str]:
    return [match[1] or match[3] for match in _ARGUMENT.finditer(message)]


def as_flags(message: str) -> str:
    def flag(name: str, values: list[object]) -> str:
        if name in _ONLY_FIELDS:
            return name
        option = f"--{name.replace('_', '-')}"
        # Double quotation marks mean the same to every shell.
        texts = [str(v) if re.fullmatch(r"[\w.,-]+", str(v)) else f'"{v}"' for v in values]
        if values and isinstance(values[0], dict):
            return f"{option} {_as_typed(values)}"
        if name == "skip_rows" or not texts:
            return " ".join([option, *texts])
        return " ".join(f"{option} {text}" for text in texts)

    return _translated(re.sub(r"log\.change\((.+?), (.+?)\)", r"--change \1 \2", message), flag)


def as_fields(message: str) -> str:
    def field(name: str, values: list[object]) -> str:
        if name in ("fill_loads", "square"):
            return f"a tick in “{LABELS[name]}”"
        entry = f"“{_as_typed(values)}” in " if values else ""
        return f"{entry}“{LABELS.get(name, name)}”"

    message = message.replace("or water_table='dry'", "or the word “dry”")
    return _translated(_OF_A_STRATUM.sub("in the table of strata", message), field)


def _as_typed(values: list[object]) -> str:
    if values and isinstance(pairs := values[0], dict):
        return " ".join(f"{key}={value}" for key, value in pairs.items())
    return ", ".join(map(str, values))


def _values(match: re.Match[str]) -> list[object] | None:
    try:
        value = ast.literal_eval(match[2]) if match[2] not in (None, "True") else []
    except (ValueError, SyntaxError, TypeError):  # the user's own text, which only looks like ours
        return None
    return value if isinstance(value, list) else [value]


def _translated(message: str, say: Callable[[str, list[object]], str]) -> str:
    def replacement(match: re.Match[str]) -> str:
        values = _values(match)
        return match[0] if values is None else say(match[1] or match[3], values)

    return _ARGUMENT.sub(replacement, message)
