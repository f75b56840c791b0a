"""The Japanese boring exchange format (ボーリング交換用データ), DTD 2.10, 3.00 and 4.00."""

import re
from statistics import median
from typing import NamedTuple
from xml.etree import ElementTree

from pilelib._files.logs import blows
from pilelib._files.logs import found as f
from pilelib._files.tables.cells import Row
from pilelib.errors import PileError

LARGEST = 5_000_000  # characters; a real log has about 100,000
_FREE_FALL = 78.0  # per cent, the energy ratio of a Japanese free-fall hammer
_FALLS_FREELY = ("1", "2", "3")  # the codes of automatic, semi-automatic and tonbi hammers
_NONE_MET = ("11", "21", "91")  # the codes of a reading that found no water
_SYMBOLS = {"BS": "made ground", "FI": "made ground", "WR": "rock", "MR": "rock", "HR": "rock"}


class Version(NamedTuple):
    stratum: str
    names: tuple[str, ...]
    symbol: str
    millimetres: float  # in one unit of penetration


_LONG_NAME = "工学的地質区分名現場土質名"
_VERSIONS = {
    "2.10": Version("土質岩種区分", ("土質岩種区分1", "土質岩種区分2"), "土質岩種記号1", 10),
    "3.00": Version("岩石土区分", ("岩石土名",), "岩石土記号", 10),
    "4.00": Version(_LONG_NAME, (_LONG_NAME,), f"{_LONG_NAME}記号", 1),
}


def read(text: str, hole: str | None) -> f.Found:
    root = _parse(text)
    if "broservices.nl" in text[:5000] or "broservices.nl" in root.tag:
        raise PileError(
            "This is BRO XML, from the Dutch register, which is not read. Get the same sounding "
            "as a GEF file, or give it as a table of depth, qc and fs."
        )
    if root.tag != "ボーリング情報":
        raise PileError(f"This XML holds {root.tag!r:.40}, and is not a Japanese boring log.")
    if (version := _VERSIONS.get(root.get("DTD_version", ""))) is None:
        raise PileError(
            f"The log is in DTD {root.get('DTD_version')!r:.20}; it must be one of "
            f"{', '.join(_VERSIONS)}. Give its strata as a table."
        )
    found = f.Found(f.choose_hole([root.findtext(".//ボーリング名", "").strip()], hole))
    found.above = [Row(0, ["調査名", element.text or ""]) for element in root.iter("調査名")]
    _strata(root, version, found)
    _tests(root, version, found)
    _water(root, found)
    angle = root.findtext(".//掘進角度") or root.findtext(".//角度") or ""
    found.tilt = abs(((f.number_if_any(angle) or 0) + 180) % 360 - 180)
    code, name = (root.findtext(f".//ハンマー落下用具_{k}", "") for k in ("コード", "名称"))
    if re.search("トンビ|自動", name) or (code.strip() in _FALLS_FREELY and not name.strip()):
        found.energy_ratio = _FREE_FALL
        found.remarks.append(
            f"The hammer falls freely, and is taken as {_FREE_FALL:g} % efficient."
        )
    return found


def _parse(text: str) -> ElementTree.Element:
    if len(text) > LARGEST:
        raise PileError(f"The XML is larger than the limit of {LARGEST // 10**6} MB.")
    # Entities are how a small file swells or reads another. The parser never fetches a DTD.
    if "<!ENTITY" in text:
        raise PileError("The XML declares entities, which no boring log needs. It is not read.")
    try:  # as text, so that a wrongly declared encoding is ignored
        return ElementTree.fromstring(text.strip())
    except (ElementTree.ParseError, ValueError) as error:
        raise PileError(f"The XML is damaged: {error}.") from None


def _field(element: ElementTree.Element, name: str) -> str:
    return element.findtext(f"{element.tag}_{name}", "").strip()


def _filled(root: ElementTree.Element, tag: str) -> list[ElementTree.Element]:
    """The format asks for an empty element where there is nothing to record."""
    return [element for element in root.iter(tag) if "".join(element.itertext()).strip()]


def _strata(root: ElementTree.Element, version: Version, found: f.Found) -> None:
    top = 0.0
    # A file that was converted from an older version may have kept that one's tags.
    for tags in (version, *_VERSIONS.values()):
        for element in _filled(root, tags.stratum):
            bottom = f.required(
                _field(element, "下端深度"), f"The base of the stratum at {top:g} m"
            )
            name = " + ".join(filter(None, (_field(element, tag) for tag in tags.names)))
            # Other symbols are not to be trusted: MS is both a medium sand and a sandy silt.
            code = _SYMBOLS.get(_field(element, tags.symbol), "")
            found.strata.append(f.Described(top, bottom, name, {}, codes=(code,)))
            top = bottom
        if found.strata:
            return


def _tests(root: ElementTree.Element, version: Version, found: f.Found) -> None:
    records = []
    for element in _filled(root, "標準貫入試験"):
        depth = f.required(_field(element, "開始深度"), "A test's depth")
        count = f.number(_field(element, "合計打撃回数"), f"The blow count at {depth:g} m")
        driven = f.number(_field(element, "合計貫入量"), f"The penetration at {depth:g} m")
        if driven is not None:
            driven *= version.millimetres
        remark = _field(element, "備考")
        has_result = count is not None and (count or driven or not remark)
        drives = [blows.Drive(count, driven) if count else blows.Drive(0)]
        records.append(blows.Record(depth, drives if has_result else [], remark))
    drives = [drive for record in records for drive in record.drives]
    ordinary = [mm for count, mm in drives if mm and 0 < count < blows.REFUSAL]
    if ordinary and not blows.DRIVE / 2 < median(ordinary) < 3 * blows.DRIVE:
        raise PileError(
            f"The tests are typically driven {median(ordinary):g} mm, not 300. Penetration must be "
            "in mm in DTD 4.00, and in cm before it. Mend it in the file."
        )
    blows.add(records, found)


def _water(root: ElementTree.Element, found: f.Found) -> None:
    none_met = False
    for element in _filled(root, "孔内水位"):
        level = f.number(_field(element, "孔内水位"), "A water level")
        says_none = _field(element, "水位種別コード") in _NONE_MET
        says_none |= "水位無" in _field(element, "水位種別備考")
        is_mark = level is None or re.fullmatch(r"9{2,}(\.9+)?", f"{abs(level):g}")
        if level is not None and not is_mark and not (says_none and level <= 0):
            found.water.append(level)
        none_met |= says_none
    if none_met and not found.water:
        found.stated_water = "dry"
