"""Join the built pages into one document, and print it with Chromium. See `printing`."""

import io
import sys
from urllib.parse import unquote

from chromium import chromium
from pages import SITE, fill
from playwright.sync_api import Page
from printing import answers, articles, document, numbering, references
from printing.drawings import Drawings
from pypdf import PdfReader

OUTPUT = SITE.with_name("book.pdf")
OLDEST = 131  # the first Chromium that prints running heads
# With no Japanese font, different characters are all drawn as the same empty box.
HAS_JAPANESE = """() => new Set([..."杭荷"].map((character) => {
  const pen = document.createElement("canvas").getContext("2d");
  pen.fillText(character, 20, 20);
  return pen.canvas.toDataURL();
})).size == 2"""


def manuscript(drawings: Drawings) -> str:
    book = articles.read(drawings)
    numbering.number(book, drawings)
    answers.point_to_ledgers(book)
    book.insert(-1, answers.gather(book, drawings))  # before the index
    contents = document.contents(book)
    references.add_pages(book)
    return document.join(contents, book)


def printed(page: Page, text: str, *, draft: bool) -> bytes:
    joined = OUTPUT.with_suffix(".html")
    joined.write_text(text, encoding="utf-8")
    page.goto(joined.as_uri())
    full = not draft
    return page.pdf(prefer_css_page_size=True, print_background=full, outline=full, tagged=full)


def page_numbers(reader: PdfReader, anchors: set[str]) -> dict[str, int]:
    places = {unquote(name.lstrip("/")): at for name, at in reader.named_destinations.items()}
    return {name: 1 + (reader.get_destination_page_number(places[name]) or 0) for name in anchors}


def main() -> None:
    with chromium() as browser:
        page = browser.new_page()
        page.set_default_timeout(300_000)
        if int(browser.version.partition(".")[0]) < OLDEST:
            sys.exit(f"The PDF needs Chromium {OLDEST} or newer; this is {browser.version}.")
        if not page.evaluate(HAS_JAPANESE):
            sys.exit("No Japanese font was found. On Debian: apt install fonts-ipaexfont-gothic")
        drawings = Drawings()
        text = drawings.typeset(manuscript(drawings), page)
        anchors = references.wanted(text)
        pages = page_numbers(PdfReader(io.BytesIO(printed(page, text, draft=True))), anchors)
        book = printed(page, drawings.restore(references.fill_in(text, pages)), draft=False)
    reader = PdfReader(io.BytesIO(book))
    if moved := page_numbers(reader, anchors).items() - pages.items():
        first = min(moved, key=lambda place: place[1])[0]
        sys.exit(f"The page numbers would be wrong: {first} is not where it was in the draft.")
    OUTPUT.write_bytes(book)
    (SITE / OUTPUT.name).write_bytes(book)
    fill("pdf", lambda address, _: f'<a href="{address}">The book as a PDF</a>')
    print(f"Wrote {OUTPUT}, {len(reader.pages)} pages")


if __name__ == "__main__":
    main()
