"""From bytes to text. Unicode says what it is. A code page does not, and may have to be asked."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from pilelib.errors import PileError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What Windows saves "CSV" in, around the world. With more to choose from, no short file is clear.
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp932": "Japanese",
    "gb18030": "simplified Chinese",
    "cp950": "traditional Chinese",
    "cp949": "Korean",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "euc_jp": "Japanese, Unix",
}
_CLEAR_LEAD = 0.2  # in the detector's measure, from 0 to 1, of how like a language the text is


class Decoded(NamedTuple):
    text: str
    doubt: str | None = None  # the question to ask, if the text is only the likeliest of several


def decode(data: bytes, encoding: str | None, words: re.Pattern[str]) -> Decoded:
    """Finding more of the expected `words` in one code page than in any other settles it."""
    if data.startswith(b"%PDF"):
        raise PileError("This is a PDF. Copy its table into a workbook or a CSV file.")
    if encoding := encoding or _unicode_kind(data):
        try:
            return Decoded(data.decode(encoding))
        except (UnicodeError, LookupError, TypeError) as error:
            raise PileError(f"The file cannot be read as text ({error}). Give encoding=.") from None
    with suppress(UnicodeError):
        return Decoded(data.decode("utf-8"))
    return _in_a_code_page(data, words)


def _unicode_kind(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    if start.count(0) > len(start) / 5:  # in UTF-16, every Latin letter comes with a zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _in_a_code_page(data: bytes, words: re.Pattern[str]) -> Decoded:
    # Lines of plain ASCII are the same in all of them, and would only dilute the evidence.
    sample = b"\n".join([line[:500] for line in data.splitlines() if not line.isascii()][:200])
    readings = _distinct_readings(data, sample)
    if not readings:
        raise PileError(
            "The file is not text in any usual encoding. If it is text, give encoding=."
        )
    hits = {page: len(words.findall(text)) for page, text in readings.items()}
    pages = [page for page in readings if hits[page] == max(hits.values())]
    if len(pages) > 1:
        pages = _likely(sample, pages)
    if len(pages) == 1:
        return Decoded(data.decode(pages[0]))
    choices = "; ".join(
        f"encoding={page!r} ({_CODE_PAGES[page]}) gives {_telling_line(page, pages, readings)!r}"
        for page in pages
    )
    return Decoded(data.decode(pages[0]), f"The file's encoding is not certain: {choices}.")


def _distinct_readings(data: bytes, sample: bytes) -> dict[str, str]:
    """The sample in each code page that the whole file is valid in."""
    readings: dict[str, str] = {}
    for page in _CODE_PAGES:
        with suppress(UnicodeError):
            data.decode(page)
            if (text := sample.decode(page, "replace")) not in readings.values():
                readings[page] = text
    return readings


def _likely(sample: bytes, pages: list[str]) -> list[str]:
    """Those in which the text is not gibberish, or the one in which it is clearly a language."""
    from charset_normalizer import from_bytes

    likeness = {}
    for page in pages:  # one at a time, or it stops at the first that seems good
        if match := from_bytes(sample, cp_isolation=[page], enable_fallback=False).best():
            likeness[page] = match.coherence
    best = max(likeness.values(), default=0)
    return [page for page in likeness if likeness[page] > best - _CLEAR_LEAD] or pages


def _telling_line(page: str, pages: list[str], readings: dict[str, str]) -> str:
    """The line on which the code pages disagree most, as this one reads it."""
    lines = zip(*(readings[other].split("\n") for other in pages), strict=False)
    versions: tuple[str, ...] = max(lines, key=lambda versions: len(set(versions)))
    return versions[pages.index(page)][:40]
