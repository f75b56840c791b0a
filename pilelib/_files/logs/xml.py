"""The Japanese boring exchange format (ボーリング交換用データ), DTD 3.00 and 4.00."""

import re
from statistics import median
from typing import NamedTuple
from xml.etree import ElementTree

from pilelib._files.logs import found as f
from pilelib._files.tables.cells import Row
from pilelib.errors import PileError

LARGEST = 5_000_000  # characters; a real log has about 100,000
_FREE_FALL = 78.0  # per cent, the energy ratio of a Japanese free-fall hammer
_NO_WATER = -99.0  # files write -99.99 where none was met


class Version(NamedTuple):
    stratum: str
    soil: str
    millimetres: float  # in one unit of penetration


_VERSIONS = {
    "3.00": Version("岩石土区分", "岩石土名", 10),
    "4.00": Version("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", 1),
}


def read(text: str, hole: str | None) -> f.Found:
    root = _parse(text)
    if root.tag != "ボーリング情報":
        raise PileError(f"This XML holds {root.tag!r:.40}, and is not a Japanese boring log.")
    if (version := _VERSIONS.get(root.get("DTD_version", ""))) is None:
        raise PileError(
            f"The log is in DTD {root.get('DTD_version')!r:.20}; only 3.00 and 4.00 can be read."
        )
    found = f.Found(f.choose_hole([root.findtext(".//ボーリング名", "").strip()], hole))
    found.above = [Row(0, ["調査名", element.text or ""]) for element in root.iter("調査名")]
    top = 0.0
    for element in root.iter(version.stratum):
        bottom = f.required(_field(element, "下端深度"), f"The base of the stratum at {top:g} m")
        found.strata.append(f.Described(top, bottom, _field(element, version.soil), {}))
        top = bottom
    _tests(root, version, found)
    levels = (f.number(_field(e, "孔内水位"), "A water level") for e in root.iter("孔内水位"))
    found.water = [level for level in levels if level is not None and level > _NO_WATER]
    if re.search("トンビ|自動", root.findtext(".//ハンマー落下用具_名称", "")):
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


def _tests(root: ElementTree.Element, version: Version, found: f.Found) -> None:
    drives = []
    for element in root.iter("標準貫入試験"):
        depth = f.required(_field(element, "開始深度"), "A test's depth")
        count = f.number(_field(element, "合計打撃回数"), f"The blow count at {depth:g} m")
        driven = f.number(_field(element, "合計貫入量"), f"The penetration at {depth:g} m")
        if re.search("不能|反発", _field(element, "備考")) and not driven:
            found.tests.append(f.blows(depth, 0, 0, stopped=True))
        elif count is None or driven is None or not (count or driven):
            found.remarks.append(f"The test at {depth:g} m has no result, and is left out.")
        else:
            drives.append((depth, count, driven * version.millimetres))
    ordinary = [driven for _, count, driven in drives if 0 < count < f.REFUSAL]
    if ordinary and not f.DRIVE / 2 < median(ordinary) < 3 * f.DRIVE:
        raise PileError(
            f"The tests are typically driven {median(ordinary):g} mm, not 300. Penetration must be "
            "in cm in DTD 3.00, and in mm in 4.00. Mend it in the file."
        )
    found.tests += [f.blows(*drive) for drive in drives]
