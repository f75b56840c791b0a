"""A plain table's columns: the quantity and unit that each header names, and the cells under it."""

import re
from typing import NamedTuple

from pilelib._files.tables import numbers
from pilelib._files.tables.cells import Cell, Row, Table, tidy
from pilelib.errors import PileError
from pilelib.units import _sizes

_LENGTH = _sizes("m", "cm", "mm", "ft", "feet")
_STRESS = _sizes("kpa", "kn/m2", "mpa", "mn/m2", "n/mm2", "kgf/cm2", "kg/cm2", "tf/m2", "t/m2")
_STRESS |= _sizes("bar", "psf", "ksf", "tsf", "psi")
_WEIGHT = _sizes("kn/m3", "tf/m3", "t/m3", "g/cm3", "kg/m3", "pcf", "lb/ft3")
_WEIGHT |= _sizes("mg/m3", "g/cc", "gm/cc")
_COUNT = {"blows": 1.0, "blows/300mm": 1.0, "blows/30cm": 1.0, "blows/ft": 1.0, "回": 1.0, "-": 1.0}
_EMPTY = ("", "-", "--", "—", "ー", "n/a", "na")
_WORDS = ("soil", "hole", "name", "estimates")
_SOIL = (
    "(soil|stratum|strata|material|geological|visual)?(type|name|description|classification)?"
    "|(description|type)of(soil|strata|stratum|material)s?|lithology|legend|(uscs|is|bs|group)"
    "(classification|class|symbol|group)?|symbol|土質(名|区分)?|boden(art|gruppe)"
    "|(tipode)?(solo|suelo)|descri(ção|pción)"
)

# Each quantity: its names, with spaces and underscores taken out, and its units.
QUANTITIES: dict[str, tuple[str, dict[str, float]]] = {
    "top": ("(depth)?(top|from)(depth)?|上端(深度)?|(tiefe)?von", _LENGTH),
    "bottom": ("(depth)?(bottom|base|to)(depth)?|下端(深度)?|(tiefe)?bis", _LENGTH),
    "depth": ("(spt|test)?depth|z|深度|深さ|tiefe|profundidade?|profondeur", _LENGTH),
    "soil": (f"(?!(type|name|group|is|bs|visual|geological|)$)({_SOIL})", {}),
    "name": ("loggedas", {}),
    "estimates": ("estimates", {}),
    "hole": ("(bore)?hole(id|no|name)?|bh|locaid|location|孔番号?|ボーリング名", {}),
    "N": (
        "(mean|average|field|observed)?(spt)?n(30)?(value|spt)?|spt|blowcount|(平均)?n値",
        _COUNT,
    ),
    "N60": ("(spt)?n60", _COUNT),
    "energy_ratio": ("energyratio", {"%": 1.0}),
    "qu": ("qu|ucs|unconfined(compressive)?strength|一軸圧縮強[さ度](qu)?", _STRESS),
    "su": ("[sc]u|undrained(shear)?(strength|cohesion)([sc]u)?", _STRESS),
    "cohesion": ("cohesionc?", _STRESS),
    "unit_weight": (
        "(total|bulk|wet)?(unitweight|density)|(gamma|γ)t?|単位体積重量|wichte",
        _WEIGHT,
    ),
    "phi": ("phi|φ|frictionangle", {"deg": 1.0, "degrees": 1.0, "°": 1.0}),
    "k": ("k", _sizes("kn/m3", "mn/m3")),
    "eps50": ("eps50", {"-": 1.0, "%": 0.01}),
    # Only in full: a log's CR is more often its core recovery.
    "modulus": ("(constrained|oedometer)modulus", _STRESS),
    "CR": ("compressionratio", {"-": 1.0, "%": 0.01}),
    "RR": ("recompressionratio", {"-": 1.0, "%": 0.01}),
    "OCR": ("overconsolidationratio", {"-": 1.0}),
    "water": ("(ground)?water(table|level|depth)?|gwl|(地下|孔内)水位", _LENGTH),
    "qt": ("qt", _STRESS),
    "qc": ("qc|coneresistance", _STRESS),
    "fs": ("fs|sleevefriction", _STRESS),
}
# Words with other meanings too: k may be a permeability, and density "loose". Their unit decides.
_ONLY_WITH_A_UNIT = ("k", "density")


class Column(NamedTuple):
    quantity: str
    unit: str  # as written, in lower case; empty if there is none

    @property
    def size(self) -> float:
        known = QUANTITIES[self.quantity][1]
        if self.unit and self.unit not in known:
            raise PileError(
                f"The unit of {self.quantity} is {self.unit!r}; it must be one of "
                f"{', '.join(known)}. Mend the header."
            )
        return known.get(self.unit, 1.0)


def unit_in(cell: Cell) -> str:
    return re.sub(r"[\s()\[\]^]|b\.?g\.?l\.?$", "", tidy(cell).lower()).replace("bgl", "")


def column(cell: Cell) -> Column | None:
    """Read "qu (kPa)", "qu [kPa]", "qu_kPa" or "qu kPa"."""
    text = tidy(cell).lower()[:80].rstrip(":")
    name, bracket, unit = re.sub(r"\[", "(", text).partition("(")
    name = re.sub(r"[\s_.,'\"‘-]", "", name)
    for quantity, (names, known) in QUANTITIES.items():
        if re.fullmatch(names, name):
            if name in _ONLY_WITH_A_UNIT and unit_in(unit) not in known:
                return None
            return Column(quantity, unit_in(unit) if known else "")
        for ending in () if bracket else known:
            plain = name.replace("^", "")
            for spelt in (ending, ending.replace("/", "")):
                if plain.endswith(spelt) and re.fullmatch(names, plain.removesuffix(spelt)):
                    return Column(quantity, ending)
    return None


def may_be_a_strength(header: str) -> bool:
    unit = unit_in(re.split(r"[(\[_ ]", header)[-1])
    return unit in _STRESS or bool(re.search("cohesion|strength|vane|粘着", header.lower()))


def is_unit(cell: Cell) -> bool:
    return any(unit_in(cell) in known for _, known in QUANTITIES.values())


class Body:
    def __init__(self, table: Table, header: Row, columns: dict[int, Column]) -> None:
        rows = [row for row in table.rows() if any(map(tidy, row.cells))]
        self.separator = table.separator
        self.above = [row for row in rows if row.number < header.number]
        self.rows = [r for r in rows if r.number > header.number and r.cells != header.cells]
        if self.rows and all(is_unit(cell) for cell in self.rows[0].cells if tidy(cell)):
            units = self.rows.pop(0)
            columns = {
                i: c._replace(unit=c.unit or unit_in(units.at(i))) for i, c in columns.items()
            }
        normalised = [i for i in columns if re.match(r"Qt(?! ?[(\[] ?[Mk]Pa)", tidy(header.at(i)))]
        if sum(c.quantity in ("qc", "qt") for c in columns.values()) > 1:
            columns = {i: c for i, c in columns.items() if i not in normalised}  # Qt is not qt
        self.index: dict[str, int] = {}
        for i, found in columns.items():
            if self.index.setdefault(found.quantity, i) != i and found.quantity != "soil":
                raise PileError(f"Two columns hold {found.quantity}. Remove or rename one.")
        self.columns = {quantity: columns[i] for quantity, i in self.index.items()}
        self._soils = [i for i, found in columns.items() if found.quantity == "soil"]
        self.unread = [tidy(c) for i, c in enumerate(header.cells) if tidy(c) and i not in columns]
        for row in self.rows:
            if any(map(tidy, row.cells[len(header.cells) :])):
                raise PileError(
                    f"Row {row.number} has more cells than the header. If a description or a "
                    "number holds a comma, put it in quotation marks."
                )
        self.mark: str | None = None

    def text(self, row: Row, quantity: str) -> str:
        return tidy(row.at(self.index[quantity])) if quantity in self.index else ""

    def soils(self, row: Row) -> list[str]:
        """Its name, its symbol and its description, or those that it has."""
        return [text for i in self._soils if (text := tidy(row.at(i))).lower() not in _EMPTY]

    def find_decimal_mark(self) -> None:
        quantities = [quantity for quantity in self.index if quantity not in _WORDS]
        cells = (row.at(self.index[quantity]) for row in self.rows for quantity in quantities)
        marks = (numbers.decimal_mark(tidy(c), True) for c in cells if isinstance(c, str))
        self.mark = next(filter(None, marks), None)

    def value(self, row: Row, quantity: str) -> float | None:
        """In kN and m, or None if the cell is empty."""
        if quantity not in self.index:
            return None
        return self.number(row, self.index[quantity], self.columns[quantity])

    def number(self, row: Row, place: int, column: Column) -> float | None:
        if (text := tidy(cell := row.at(place))).lower() in _EMPTY:
            return None
        if isinstance(cell, float):
            return cell * column.size
        try:
            value, unit = numbers.number(text, self.mark, True)
        except numbers.NotANumber as fault:
            raise PileError(f"Row {row.number}: {column.quantity} {text!r:.40} {fault}.") from None
        if unit and not is_unit(unit):
            raise PileError(f"Row {row.number}: {column.quantity} {text!r:.40} is not a number.")
        return value * Column(column.quantity, unit.lower() or column.unit).size

    def required(self, row: Row, quantity: str) -> float:
        if (value := self.value(row, quantity)) is None:
            raise PileError(f"Row {row.number} has no {quantity}. Fill it in, or remove the row.")
        return value
