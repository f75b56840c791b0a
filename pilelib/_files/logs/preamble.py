"""What the rows above a table's header say: its units, its water level, and its format."""

import re

from pilelib._files.logs.columns import QUANTITIES, Body, Column, unit_in
from pilelib._files.logs.found import Found
from pilelib._files.tables.cells import Row, tidy
from pilelib.errors import PileError

FORMAT, VERSION = "pilelib log table", 1
_DEPTHS = ("top", "bottom", "depth", "water")
_FEET = ("ft", "feet", "psf", "ksf", "pcf", "lb/ft3", "blows/ft")
_WATER = re.compile(
    r"(?:ground ?water|water|gwl|gwt|grundwasser\w*|n\.a\.|(?:地下|孔内)水位)"
    r"(?: (?:table|level|depth|strike|struck|encountered|met))* ?(?:[(\[]([^)\]]*)[)\]])?"
    r"(?:[ |:=]|\bat\b|gl ?-)*(?:(dry|none\b|not (?:encountered|met))|(\d+(?:[.,]\d+)?))"
    r"[ |]*(m\b|cm\b|ft\b|feet\b|'|%)?([^|]*)"
)
_LEVEL = re.compile(r"\b(a?od|msl|amsl|nap|nn|nhn|rl|el|elev\w*|above)\b|標高|%")


def _line(row: Row) -> str:
    return " | ".join(filter(None, map(tidy, row.cells)))


def is_ours(body: Body) -> bool:
    for row in body.above:
        if stated := re.search(rf"{FORMAT}\W+(\d+)", _line(row)):
            if int(stated[1]) > VERSION:
                raise PileError(
                    f"This table is in version {stated[1]} of its format, and this pilelib reads "
                    f"up to {VERSION}. Install a newer one."
                )
            return True
    return False


def take_ours(body: Body, found: Found) -> None:
    """The rows that `written` puts there, each a label and a value."""
    kept = []
    for row in body.above:
        label, text = tidy(row.at(0)).lower(), tidy(row.at(1))
        if label == "hole":
            found.name = found.name or text
        elif label.startswith("water table") and text:
            is_dry = text.lower() == "dry"
            found.stated_water = "dry" if is_dry else body.number(row, 1, _in_m(label, "water"))
        elif label.startswith("energy ratio"):
            found.energy_ratio = body.number(row, 1, Column("energy_ratio", ""))
        elif label in ("note", "assumed", "take care"):
            {"note": found.remarks.append, "assumed": found.assume}.get(label, found.doubt)(text)
        elif label not in ("format", "how to edit", "water table (m)"):
            kept.append(row)
    found.above = kept


def _in_m(label: str, quantity: str) -> Column:
    return Column(quantity, unit_in(label.partition("(")[2]))


def take_units(body: Body, found: Found) -> None:
    """Give a unit to each column that has none, from a title such as "all depths in feet"."""
    title = " ; ".join(map(_line, body.above)).lower()
    plain = [quantity for quantity, column in body.columns.items() if not column.unit]
    for subject, unit in re.findall(r"([\w ,&]+?)(?: in |: ?| = )([a-z]+(?:/c?m[23])?)\b", title):
        words = set(re.findall(r"\w+", subject))
        words |= set(_DEPTHS) if words & {"depth", "depths", "units", "dimensions"} else set()
        words |= {"qt"} if "qc" in words else {"su"} if "cu" in words else set()
        for quantity in (q for q in plain if q in words and unit in QUANTITIES[q][1]):
            body.columns[quantity] = Column(quantity, unit)
            found.remarks.append(f"The unit of {quantity} is {unit}, as the title says.")
    units = [body.columns[q].unit for q in _DEPTHS[:3] if q in body.columns]
    if not (unit := next(filter(None, units), "")):
        others = [column.unit for column in body.columns.values()]
        if re.search(r"\b(ft|feet)\b", title) or set(others) & set(_FEET):
            raise PileError(
                "The depths have no unit, and the table speaks of feet or pounds. Put (ft) or (m) "
                "in their headers."
            )
        found.assume("The depths have no unit, and are taken as m.")
    for quantity in (q for q in _DEPTHS if q in body.columns and not body.columns[q].unit):
        body.columns[quantity] = Column(quantity, unit)


def take_water(body: Body, found: Found) -> None:
    """From a phrase such as "Water table (m), 1.5" or "Groundwater at 8 ft"."""
    usual = next(body.columns[q].unit for q in _DEPTHS if q in body.columns)
    for row in body.above:
        for match in _WATER.finditer(line := _line(row).lower()):
            bracket, dry, digits, after, rest = match.groups("")
            unit = {"'": "ft"}.get(after, after) or unit_in(bracket)
            if dry:
                found.stated_water = "dry"
            elif _LEVEL.search(f"{bracket} {after} {rest}") or re.match(r"[/.:-]\d", rest):
                found.assume(f"Row {row.number} is not read as a depth of water: {line!r:.80}.")
            else:
                size = Column("water", unit or usual).size
                found.water.append(float(digits.replace(",", ".")) * size)
                if not unit:
                    found.assume(f"The water level has no unit, and is taken as {usual or 'm'}.")
    if found.water:
        found.stated_water = None
