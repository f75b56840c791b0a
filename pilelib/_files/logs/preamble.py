"""What the rows above a table's header say: its units, its water level, and its format."""

import re
from collections.abc import Iterator
from itertools import takewhile

from pilelib._files.logs.columns import QUANTITIES, Body, Column, unit_in
from pilelib._files.logs.found import Found
from pilelib._files.tables.cells import Row, tidy
from pilelib.errors import PileError

FORMAT, VERSION = "pilelib log table", 1
_DEPTHS = ("top", "bottom", "depth", "water")
_FEET = ("ft", "feet", "psf", "ksf", "pcf", "lb/ft3", "blows/ft")
_SAYS_WATER = re.compile(r"water\b(?! content)|\bgw[lt]\b|grundwasser|^n\.a\.|水位")
# The whole of the phrase must be understood. Any other word may make it an elevation, or a date.
_WATER = re.compile(
    r"(?:depth (?:to|of) )?(?:ground ?water|water|gw[lt]|grundwasser\w*|n\.a\.|(?:地下|孔内)水位)"
    r"(?: (?:table|level|depth|strike|struck|encountered|met))* ?(?:[(\[]([^)\]]*)[)\]])?"
    r"(?:[ :=]|\bat\b|gl ?-)*(?:(dry|none|not encountered|not met)"
    r"|(\d+(?:[.,]\d+)?) ?(c?m|ft|feet|')?"
    r" ?\(?(?:b\.?g\.?[ls]|deep|below (?:e?gl|grade|ground|surface)(?: level| surface)?|u\. ?gok)?)"
    r"[). ]*"
)
_STRENGTHS = {"qu", "su", "cohesion", "qc", "qt", "fs"}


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


def take_hammer_and_tilt(body: Body, found: Found) -> None:
    for row in body.above:
        label = tidy(row.at(0)).lower()
        if re.fullmatch(r"(hammer )?(energy ratio|efficiency)( \(%\))?:?", label):
            found.energy_ratio = body.number(row, 1, Column("energy_ratio", ""))
        elif re.match(r"(hole )?inclin", label) and not re.search(r"\b9?0\b", _line(row)):
            found.doubt(f"the depths are read as vertical, though the file has {_line(row)!r:.80}.")


def take_ours(body: Body, found: Found) -> None:
    """The rows that `written` puts there, each a label and a value."""
    for row in body.above:
        label, text = tidy(row.at(0)).lower(), tidy(row.at(1))
        if label == "hole":
            found.name = found.name or text
        elif label.startswith("water table") and text:
            is_dry = text.lower() == "dry"
            level = Column("water", unit_in(label.partition("(")[2]))
            found.stated_water = "dry" if is_dry else body.number(row, 1, level)
        elif label in ("note", "assumed", "take care"):
            {"note": found.remarks.append, "assumed": found.assume}.get(label, found.doubt)(text)
        elif label not in ("format", "how to edit", "water table (m)", "energy ratio (%)"):
            found.assume(f"Row {row.number} is not read: {_line(row)!r:.80}.")
    found.above = []


def take_units(body: Body, found: Found) -> None:
    """Give a unit to each column that has none, from a title such as "all depths in feet"."""
    title = " ; ".join(map(_line, body.above)).lower()
    plain = [quantity for quantity, column in body.columns.items() if not column.unit]
    for subject, unit in re.findall(r"([\w ,&]+?)(?: in |: ?| = )([a-z]+(?:/c?m[23])?)\b", title):
        words = set(re.findall(r"\w+", subject))
        words |= set(_DEPTHS) if words & {"depth", "depths", "units", "dimensions"} else set()
        words |= _STRENGTHS if words & {"strength", "strengths", "stresses", "units"} else set()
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
        if quantity == "water":
            found.assume(f"The column of water is read as its depth, in {unit or 'm'}.")


def take_water(body: Body, found: Found) -> None:
    """From a phrase such as "Water table (m), 1.5" or "Groundwater at 8 ft"."""
    usual = next(body.columns[q].unit for q in _DEPTHS if q in body.columns)
    is_clear = True
    for row in body.above:
        for phrase in _phrases_on_water(row):
            match = _WATER.fullmatch(phrase)
            bracket, dry, digits, after = match.groups("") if match else [""] * 4
            unit = {"'": "ft"}.get(after, after) or unit_in(bracket)
            if not match or unit_in(bracket) not in ("", *QUANTITIES["water"][1]):
                found.unread += f" Row {row.number} is not understood: {phrase!r:.90}."
                is_clear = False
            elif dry:
                found.stated_water = "dry"
            else:
                size = Column("water", unit or usual).size
                found.water.append(float(digits.replace(",", ".")) * size)
                if not unit:
                    found.assume(f"The water level has no unit, and is taken as {usual or 'm'}.")
    if found.water or not is_clear:
        found.stated_water = None
    found.water, found.unread = found.water * is_clear, found.unread.strip()


def _phrases_on_water(row: Row) -> Iterator[str]:
    """From each cell that speaks of water, to the end of the row or the next label."""
    cells = [text for cell in row.cells if (text := tidy(cell).lower())]
    for i, cell in enumerate(cells):
        rest = takewhile(lambda other: ":" not in other, cells[i + 1 :])
        phrase = " ".join([cell, *rest])
        if _SAYS_WATER.search(cell) and re.search(r"\d|dry|\bno", phrase):
            yield phrase
