"""What the header of a plain table says: each column's quantity and unit."""

import re
from typing import NamedTuple

from pilelib import units
from pilelib._tables.cells import Cell, tidy
from pilelib.errors import PileError

_LENGTH = {"m": 1.0, "cm": units.CM, "mm": units.MM, "ft": units.FOOT, "feet": units.FOOT}
_STRESS = {
    "kpa": 1.0, "kn/m2": 1.0, "mpa": units.MPA, "mn/m2": units.MPA, "n/mm2": units.MPA,
    "kgf/cm2": units.KGF_CM2, "kg/cm2": units.KGF_CM2, "tf/m2": units.TF, "t/m2": units.TF,
    "bar": 100.0, "psf": units.PSF, "ksf": units.KSF, "tsf": units.TSF, "psi": units.PSI,
}  # fmt: skip
_WEIGHT = {
    "kn/m3": 1.0, "tf/m3": units.TF, "t/m3": units.TF, "g/cm3": units.TF, "kg/m3": units.KGF,
    "pcf": units.PCF, "lb/ft3": units.PCF,
}  # fmt: skip
_COUNT = {"blows": 1.0, "blows/300mm": 1.0, "blows/30cm": 1.0, "blows/ft": 1.0, "回": 1.0, "-": 1.0}

# Each quantity: its names, with spaces and underscores taken out, and its units.
_QUANTITIES: dict[str, tuple[str, dict[str, float]]] = {
    "top": ("(depth)?(top|from)(depth)?|上端(深度)?", _LENGTH),
    "bottom": ("(depth)?(bottom|base|to)(depth)?|下端(深度)?", _LENGTH),
    "depth": ("(spt|test)?depth|z|深度|深さ", _LENGTH),
    "soil": ("soil(type|name|description)?|description|material|土質(名|区分)?", {}),
    "hole": ("(bore)?hole(id|no|name)?|bh|locaid|location|孔番号?|ボーリング名", {}),
    "N": ("(mean|average)?(spt)?n(value|spt)?|spt|blowcount|(平均)?n値", _COUNT),
    "N60": ("(spt)?n60", _COUNT),
    "qu": ("qu|ucs|unconfined(compressive)?strength|一軸圧縮強[さ度](qu)?", _STRESS),
    "su": ("[sc]u|undrained(shear)?strength", _STRESS),
    "unit_weight": ("(total|bulk)?unitweight|(gamma|γ)t?|単位体積重量", _WEIGHT),
    "phi": ("phi|φ|frictionangle", {"deg": 1.0, "degrees": 1.0, "°": 1.0}),
    "water": ("(ground)?water(table|level|depth)?|gwl|(地下|孔内)水位", _LENGTH),
    "qt": ("qt", _STRESS),
    "qc": ("qc|coneresistance", _STRESS),
    "fs": ("fs|sleevefriction", _STRESS),
}


class Column(NamedTuple):
    quantity: str
    unit: str  # as written, in lower case; empty if there is none

    @property
    def size(self) -> float:
        known = _QUANTITIES[self.quantity][1]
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
    name = re.sub(r"[\s_.,-]", "", name)
    for quantity, (names, known) in _QUANTITIES.items():
        if re.fullmatch(names, name):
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
    return any(unit_in(cell) in known for _, known in _QUANTITIES.values())
