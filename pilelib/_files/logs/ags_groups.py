"""The syntax of AGS4 and AGS3. Both come out as groups of records, under AGS4's names."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator

from pilelib.errors import PileError

Record = dict[str, str]
# What AGS3 calls something, and what AGS4 does.
_RENAMED = {
    "HOLE_ID": "LOCA_ID", "HOLE_INCL": "HORN_INCL", "STCN": "SCPT", "STCN_DPTH": "SCPT_DPTH",
    "STCN_RES": "SCPT_RES", "STCN_FRES": "SCPT_FRES", "TRIX": "TRIT", "TRIX_DEVF": "TRIT_DEVF",
    "TRIX_CU": "TRIT_CU",
}  # fmt: skip


def is_ags(text: str) -> bool:
    return bool(re.match(r'\s*("?GROUP"? *,|"?\*\*\??\w+"?[ ,]*[\r\n])', text))


class Groups:
    """A line that cannot be read is an error only if its group and its hole are asked for."""

    def __init__(self, text: str) -> None:
        self.records: dict[str, list[Record]] = defaultdict(list)
        self.units: Record = {}
        self._faults: list[tuple[str, str, int]] = []  # the group, the hole and the line
        self._group, self._headings = "", list[str]()
        is_old = text.lstrip('" \r\n\t').startswith("**")
        for number, cells in _lines(text):
            kind, *values = _as_in_ags4(cells) if is_old else cells
            self._take(kind, values, number)

    def of_hole(self, group: str, hole: str) -> list[Record]:
        holes = {record.get("LOCA_ID") for record in self.records[group]}
        for where, whose, number in self._faults:
            if where == group and (whose == hole or whose not in holes):
                raise PileError(
                    f"Line {number} cannot be read: it does not match the headings of {group}."
                )
        return [record for record in self.records[group] if record.get("LOCA_ID", "") == hole]

    def _take(self, kind: str, values: list[str], number: int) -> None:
        headings, records = self._headings, self.records[self._group]
        record = {name: value.strip() for name, value in zip(headings, values, strict=False)}
        if kind == "GROUP" and values:
            self._group, self._headings = _RENAMED.get(values[0], values[0]), []
        elif kind == "HEADING":  # in AGS3, a long line of them goes on in the next
            headings += [_RENAMED.get(name, name) for name in values if name]
        elif kind == "UNIT":
            self.units |= record
        elif kind == "CONT" and records:
            for name, more in zip(headings[1:], values[1:], strict=False):
                before = records[-1].get(name, "")
                records[-1][name] = f"{before} {more}".strip() if before else more.strip()
        elif kind == "DATA" and len(values) >= len(headings) and not any(values[len(headings) :]):
            records.append(record)
        elif kind != "TYPE":
            self._faults.append((self._group, record.get("LOCA_ID", ""), number))


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """A record whose quotation mark is open goes on in the next line, and so may the units."""
    start, held = 0, ""
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        line = line.strip(" \t\x1a\0")
        if held and re.match(r'"(DATA|GROUP|\*|<|[^",]+",")' if _is_open(held) else '"[*<]', line):
            yield start, _cells(held, start)  # this line is plainly a new one
            held = ""
        start, held = start if held else number, f"{held} {line}".strip()
        if not _is_open(held) and not (held.startswith('"<UNITS>') and held.endswith('",')):
            if held.strip(', "'):
                yield start, _cells(held, start)
            held = ""
    if held:
        yield start, _cells(held, start)


def _is_open(line: str) -> bool:
    return line.count('"') % 2 == 1 and not re.search(r'[^,]"$', line)


def _cells(line: str, number: int) -> list[str]:
    try:
        cells = next(csv.reader([line], skipinitialspace=True))
    except csv.Error as error:
        raise PileError(f"Line {number} cannot be read: {error}.") from None
    if line.startswith('"') and line.endswith('"') and '",' in line:  # as in: a 6" cobble, wet
        plain = line[1:-1].split('","')
        if any('"' in cell.replace('""', "") for cell in plain) and not re.search('", +"', line):
            return plain if ",," not in line else cells
    return cells


def _as_in_ags4(cells: list[str]) -> list[str]:
    """With the kind of line in front."""
    if cells[0].startswith("*"):
        kind = "GROUP" if cells[0].startswith("**") else "HEADING"
        return [kind, *(cell.strip("*? ") for cell in cells)]
    return [{"<UNITS>": "UNIT", "<CONT>": "CONT"}.get(cells[0], "DATA"), *cells]
