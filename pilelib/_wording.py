"""Messages name arguments. On the command line those are flags, and in the form fields."""

import ast
import re
from collections.abc import Callable

# Each argument that a message may name, and the label of its field.
LABELS = {
    "diameter": "Diameter",
    "length": "Length",
    "EA": "EA",
    "load_column": "Load column",
    "settlement_column": "Settlement column",
    "load_unit": "Load unit",
    "settlement_unit": "Settlement unit",
    "sheet": "Sheet",
    "table": "Table",
    "test": "Test",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "skip_rows": "Skip rows",
    "fill_loads": "Fill empty loads",
    "zero": "Gauge zero",
    "order": "Order of rows",
    "kind": "Kind of test",
    "from_load": "Lines from load",
    "to_load": "Lines up to load",
}
_OF_A_LOG = ("hole", "water_table", "soils", "cpt", "installation", "tip", "wall", "yield_stress")
_NAMES = "|".join([*LABELS, *_OF_A_LOG])
_VALUE = r"""\{[^}]*\}|\[[^\]]*\]|'[^']*'|"[^"]*"|True|\d+"""
# An argument is written name= or name=value, or is the subject of a message: "name is ...".
_ARGUMENT = re.compile(rf"(?<![\w'])({_NAMES})=({_VALUE})?|^({_NAMES})(?= (?:is|has|\())")


def as_flags(message: str) -> str:
    def flag(name: str, values: list[object]) -> str:
        option = f"--{name.replace('_', '-')}"
        # Double quotation marks mean the same to every shell.
        texts = [str(v) if re.fullmatch(r"[\w.,-]+", str(v)) else f'"{v}"' for v in values]
        if values and isinstance(pairs := values[0], dict):
            return " ".join([option, *(f"{key}={value}" for key, value in pairs.items())])
        if name == "skip_rows" or not texts:
            return " ".join([option, *texts])
        return " ".join(f"{option} {text}" for text in texts)

    return _translated(re.sub(r"log\.change\((.+?), (.+?)\)", r"--change \1 \2", message), flag)


def as_fields(message: str) -> str:
    def field(name: str, values: list[object]) -> str:
        if name == "fill_loads":
            return f"a tick in “{LABELS[name]}”"
        entry = f"“{', '.join(map(str, values))}” in " if values else ""
        return f"{entry}“{LABELS.get(name, name)}”"

    return _translated(message, field)


def _translated(message: str, say: Callable[[str, list[object]], str]) -> str:
    def replacement(match: re.Match[str]) -> str:
        try:
            value = ast.literal_eval(match[2]) if match[2] not in (None, "True") else []
        except (ValueError, SyntaxError):  # it is the user's own text, and only looks like ours
            return match[0]
        return say(match[1] or match[3], value if isinstance(value, list) else [value])

    return _ARGUMENT.sub(replacement, message)
