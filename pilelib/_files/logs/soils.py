"""From a driller's description to a class of soil: in English, Japanese and five other tongues."""

import re
from typing import NamedTuple

from pilelib._files.tables.cells import tidy

SOILS = ("clay", "silt", "sand", "gravel", "peat", "rock", "fill", "water", "unknown")
COHESIVE = ("clay", "silt")
GRANULAR = ("sand", "gravel")

# Weakest first, since a mixture such as "clay and peat" is classed as its weaker part. After the
# English words come the unified symbols, then German, Dutch, French, Spanish and Portuguese.
_WORDS = {
    "peat": "peat|gyttja|pt|torf|mudde|veen|tourbe|turba|turfa",
    "clay": r"clay|mud|c[lih]|o[lih]|ton|\w*lehm|klei|argile|arcilla|argila",
    "silt": "silt|brick ?earth|loess|m[lih]|schluff|leem|limon|limo|silte",
    "sand": "sand|s[wpmc]|(?:fein|mittel|grob)sand|zand|sable|arena|areia",
    "gravel": r"gravel|cobble|boulder|g[wpmc]|\w*kies|grind|gravier|grava|pedregulho|cascalho",
    "rock": r"\w{3,}stone|(?:bed)?rock|chalk|shale|coal|granite|basalt|tuff|gneiss|schist|slate"
    r"|chert|conglomerate|breccia|marble|gabbro|greywacke|lava|igneous|metamorphic|\w*diorite"
    "|dolerite|andesite|rhyolite|psammite|pelite|phyllite|quartzite|dolomite|argillite"
    r"|fels|\w{3,}stein|roche|roca|rocha",
}
_JAPANESE = {
    "peat": "有機質土|腐植土|泥炭|ピート",
    "clay": "粘土|粘性土|ローム",
    "silt": "シルト",
    "rock": "岩|チャート|土丹",  # before sand, which has friction here where rock has none
    "sand": "砂質土|(?<!土)砂(?![礫利れ])|[まマ][さサ]|シラス",
    "gravel": "礫質土|礫|れき|砂利|玉石|転石|砕石",
}


def _any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


_MADE = _any_of(
    r"top ?soil|\bturf\b|asphalt|tarmac|bitmac|macadam|bituminous mat|concrete|paving",
    r"brick(?! ?earth)|\bsett?s\b|rubble|hardcore|reworked|spoil|refuse|\bwaste\b|mutterboden",
    "盛り?土|埋め?[土立戻]|表土|客土|耕作?土|舗装|アスファルト|コンクリート|砕石|廃棄物",
)
_MADE_ANYWHERE = _any_of(
    r"made[- ]?(up )?ground|reclaim|\b(back|land)?fill(ed\b(?! with)|\b)",
    "auff(ü|ue)llung|(auf|an)sch(ü|ue)ttung|aterro|lleno|remblai|opgebracht|ophoog",
)
_FINES = _any_of(
    r"(?<!slightly )(silty|clayey)|\b[sg][mc]\b|シルト質|粘土質",
    r"(?<!schwach )(schluffig|tonig)|(?<!zwak )(siltig|kleiig)",
    r"(silt|argil|lim|arcill)os[ao]|(limon|argil)eu",
)
_SOME_FINES = _any_of(r"\b(with|some|much|com|con|mit) (silt|clay|fines|argila|limo|schluff)")
_INCLUSIONS = _any_of(r"\w+ (lens|band|pocket|seam|parting|layer|lamina)(e?s|e|tions)\b")
_DETAILS = _any_of(
    r" (?:with|of|becoming|containing|traces?|little|few|some|over|com|con|mit|avec) ",
    ", (?:occasional|rare) ",
)
_MIXED = _any_of("interbedded|interlaminated|alternating")
_OF_THE_DRILLING = _any_of(r"recovery|core loss|\bbit\b|obstruction")
_ROTTEN = _any_of("(completely|highly) decomposed|completely weathered|residual|structureless")
_VOID = _any_of(r"\b(void|cavity)\b|空洞")
_BRACKETS = _any_of(r"\(.*?(\)|$)|\[.*?(\]|$)")
_OPEN_WATER = _any_of(r"(sea ?|river |lake |open )?water( column)?\.?( \(.*\))?", "海?水")


class Kind(NamedTuple):
    soil: str
    made: bool = False  # placed by people, or topsoil
    fines: bool = False  # silty or clayey

    def __str__(self) -> str:
        """Words that `classify` reads back as this kind."""
        made = "made ground: " * (self.made and self.soil != "fill")
        return made + self.soil + " with fines" * (self.fines and self.soil in GRANULAR)


UNKNOWN = Kind("unknown")


def classify(description: str) -> Kind | None:
    """None if the words do not say."""
    text = re.sub(r"^(grass|turf) over ", "", tidy(description), flags=re.IGNORECASE)
    if text.lower() == "unknown" or _OPEN_WATER.fullmatch(text):
        return UNKNOWN if text.lower() == "unknown" else Kind("water")
    sentence = _main_sentence(text)
    head = _head(sentence)
    if _VOID.search(head):
        return UNKNOWN
    own = _BRACKETS.sub("", head)  # in brackets is often a formation, such as (TERRACE GRAVEL)
    own = own if _in_letters(own) else head
    soil = _in_letters(_capitals(own)) or _in_letters(own) or _in_japanese(head)
    if soil and _in_letters(re.split("(?i)recovered as", head)[0]) == "rock":
        soil = "rock"  # it was the drill that broke it up
    if soil == "rock" and _ROTTEN.search(sentence):  # it is now the soil that is named after it
        rest = re.split(r"(?i)recovered as|composed of|\(| to an? ", text, maxsplit=1)[-1]
        now = classify(rest) if rest != text else None
        if now and (now.soil in COHESIVE or "chalk" not in head.lower()):
            return now
    # In a rock, what is "filled" further on is its joints.
    made = bool(_MADE.search(head) or _MADE_ANYWHERE.search(sentence if soil == "rock" else text))
    fines = _FINES.search(head) or (
        soil in GRANULAR and _SOME_FINES.search(_INCLUSIONS.sub("", sentence))
    )
    soil = soil or ("fill" if made else None)
    return Kind(soil, made, bool(fines)) if soil else None


def together(*descriptions: str) -> tuple[Kind | None, bool]:
    """One stratum's class from its name, symbol and code, and whether those disagree.

    The first that can be classed leads. The others can only make it weaker.
    """
    kinds = [kind for kind in map(classify, descriptions) if kind]
    soils = [kind.soil for kind in kinds if kind.soil != "fill"] or ["fill"]
    if not kinds:
        return None, False
    families = {soil for soil in soils if soil in _WORDS and "rock" not in (soil, soils[0])}
    differ = len({(soil in COHESIVE, soil in GRANULAR) for soil in families}) > 1
    soil = min(families, key=weakness) if differ else soils[0]
    return Kind(soil, any(k.made for k in kinds), any(k.fines for k in kinds)), differ


def weakness(soil: str) -> int:
    """Its place in the order from weakest to strongest."""
    return list(_WORDS).index(soil) if soil in _WORDS else -1


def _main_sentence(text: str) -> str:
    first, *others = re.split(r"(?<!\b[a-z])\. |; ", text)  # "f.m.c. SAND" is one sentence
    first += "".join(f" and {s}" for s in others if re.match(r"(?i)(\w+ ){0,2}interbedded with", s))
    if _in_letters(_capitals(first)) or _MADE.search(first):
        return first
    if _in_letters(_head(first)) and not _OF_THE_DRILLING.search(first):
        return first
    # British logs put the main soil in capitals. "Gravel is of CHALK" only tells of a part.
    others = [s for s in others if not re.match(r"(?i)(sand|gravel|cobbles?) (is|are) ", s)]
    return next((s for s in others if _in_letters(_capitals(s))), first)


def _head(sentence: str) -> str:
    """The sentence, less what it says of the soil's lesser parts."""
    if _MIXED.search(sentence) and _in_letters(_capitals(sentence)) != "rock":
        # Then every soil that it names counts.
        return sentence.lower()
    head, *details = _DETAILS.split(_INCLUSIONS.sub("", sentence))
    if not _in_letters(head):  # the main soil may come after a remark on its colour
        head += " " + next((part for part in details if _in_letters(_capitals(part))), "")
    return head


def _capitals(text: str) -> str:
    return " ".join(re.findall(r"\b[A-Z]{2,}\b", text))


def _in_letters(words: str) -> str | None:
    for soil, names in _WORDS.items():
        if re.search(rf"\b({names})s?\b", words, re.IGNORECASE | re.ASCII):
            return soil
    return None


def _in_japanese(name: str) -> str | None:
    # In an alternation (互層) each part is a soil. Otherwise a dot may join two qualifiers.
    parts = re.split(r"[・、,+ ()]" if "互層" in name else r"[+ ()]", name)
    # A noun before 質 or 混 only qualifies the one after it, as "sandy" does.
    nouns = " ".join(re.sub(r".*(混じ?り|まじり|混(?!在))|.*質(?!土)", "", part) for part in parts)
    nouns = re.sub("岩[片塊屑砕]", "礫", nouns)  # pieces of rock
    return next((soil for soil, names in _JAPANESE.items() if re.search(names, nouns)), None)
