"""From a driller's description, in English or Japanese, to a class of soil."""

import re
from typing import NamedTuple

from pilelib._files.tables.cells import tidy

SOILS = ("clay", "silt", "sand", "gravel", "peat", "rock", "fill")
COHESIVE = ("clay", "silt")
GRANULAR = ("sand", "gravel")

# Weakest first, since a mixture such as "clay and peat" is classed as its weaker part.
_ENGLISH = {
    "peat": "peat|gyttja|pt",
    "clay": "clay|mud|cl|ch|oh|ol",
    "silt": "silt|ml|mh",
    "sand": "sand|sw|sp|sm|sc",
    "gravel": "gravel|cobble|boulder|gw|gp|gm|gc",
    "rock": r"\w{3,}stone|(?:bed)?rock|chalk|shale|coal|granite|basalt|tuff|gneiss|schist|slate",
}
_JAPANESE = {
    "peat": "有機質土|腐植土|泥炭|ピート",
    "clay": "粘土|粘性土|ローム",
    "silt": "シルト",
    "sand": "砂質土|砂(?![礫利れ])|[まマ][さサ]土|シラス",
    "gravel": "礫質土|礫|れき|砂利|玉石|砕石",
    "rock": "[砂泥礫]?岩|土丹",
}
_MADE = re.compile(
    r"made ground|\b(back|land)?fill\b|topsoil|asphalt|tarmac|concrete|brick|paving|sett?s\b|rubble"
    "|盛り?土|埋め?[土立戻]|表土|客土|耕作?土|舗装|アスファルト|コンクリート|砕石",
    re.IGNORECASE,
)
_MADE_ANYWHERE = re.compile(
    r"made[- ]?(up )?ground|reclaim|\b(back|land)?fill(ed\b(?! with)|\b)", re.IGNORECASE
)
_INCLUSIONS = re.compile(r"\w+ (lens|band|pocket|seam|parting|layer|lamina)(e?s|e|tions)\b", re.I)
_MIXED = re.compile("interbedded|interlaminated|alternating", re.IGNORECASE)
_FINES = re.compile(r"(?<!slightly )(silty|clayey)|\b[sg][mc]\b|シルト質|粘土質", re.IGNORECASE)
_DETAILS = re.compile(r" (?:with|of|becoming|containing|trace|some|over) ", re.IGNORECASE)


class Kind(NamedTuple):
    soil: str
    made: bool  # placed by people, or topsoil
    fines: bool  # silty or clayey


def classify(description: str) -> Kind | None:
    """None if the words do not say."""
    text = re.sub(r"^(grass|turf) over ", "", tidy(description), flags=re.IGNORECASE)
    sentence = re.split(r"[.;] ", text)[0]
    mixed = _MIXED.search(sentence)  # then every soil that it names counts
    parts = [sentence.lower()] if mixed else _DETAILS.split(_INCLUSIONS.sub("", sentence))
    # British logs put the main soil in capitals, and it may come after a remark on its colour.
    head = parts[0]
    if not _in_english(head):
        head += " " + next((part for part in parts if _in_english(_capitals(part))), "")
    made = bool(_MADE.search(head) or _MADE_ANYWHERE.search(text))
    soil = _in_english(_capitals(head)) or _in_english(head) or _in_japanese(head.strip())
    soil = soil or ("fill" if made else None)
    return Kind(soil, made, bool(_FINES.search(head))) if soil else None


def _capitals(text: str) -> str:
    return " ".join(re.findall(r"\b[A-Z]{2,}\b", text))


def _in_english(words: str) -> str | None:
    for soil, names in _ENGLISH.items():
        if re.search(rf"\b({names})s?\b", words, re.IGNORECASE | re.ASCII):
            return soil
    return None


def _in_japanese(head: str) -> str | None:
    # A noun before 質 or 混 only qualifies the one after it, as "sandy" does.
    main = re.sub(r"[^()]*(混じ?り|まじり)|[^()]*質(?!土)", "", head)
    if re.search(r"岩\)?$", main):
        return "rock"
    return next((soil for soil, names in _JAPANESE.items() if re.search(names, main)), None)
