"""Join the built pages into one document, and print it with Chromium."""

import io
import re
import sys
from html import escape

from bs4 import BeautifulSoup
from chromium import chromium
from edition import AUTHOR, PAGE_NAMES, TITLE, label
from pages import SITE, fill
from pypdf import PdfReader

OUTPUT = SITE.with_name("book.pdf")
SCREEN_ONLY = (
    "script, .headerlink, .toctree-wrapper, .tag_hide-input details, .tag_check, "
    ".pl-controls input, a[download], .pl-start, #your-progress"
)
FOOTER = (
    '<div style="font-size:8px;width:100%;margin:0 19mm;display:flex;'
    'justify-content:space-between">'
    f'<span>{TITLE}. {label()}.</span><span class="pageNumber"></span></div>'
)
# With no Japanese font, different characters are all drawn as the same empty box.
HAS_JAPANESE = """() => new Set([..."杭荷"].map((character) => {
  const pen = document.createElement("canvas").getContext("2d");
  pen.fillText(character, 20, 20);
  return pen.canvas.toDataURL();
})).size == 2"""


def chapter(name: str) -> tuple[str, str]:
    """A page's title and article, with its links made internal and its solutions open."""
    page = BeautifulSoup(
        (SITE / "book" / f"{name}.html").read_text(encoding="utf-8"), "html.parser"
    )
    article = page.select("article")[0]
    for element in article.select(SCREEN_ONLY):
        element.extract()
    for solution in article.select("details"):
        solution["open"] = ""
    for element in article.select("section[id], h3[id], div.math, .pl-figure"):
        element["id"] = f"{name}-{element['id']}"  # every chapter has a figure-1
    for link in article.select("a[href]"):
        if target := re.fullmatch(r"(?:(\w+)\.html)?(?:#(.*))?", str(link["href"])):
            other = target[1] or name
            link["href"] = f"#{other}-{target[2]}" if target[2] else f"#page-{other}"
    article["id"] = f"page-{name}"
    return article.select("h1")[0].get_text(), str(article)


def document(chapters: dict[str, tuple[str, str]], pages: dict[str, int]) -> str:
    contents = "".join(
        f'<a href="#page-{name}"><span>{escape(title)}</span><span>{pages.get(name, "")}</span></a>'
        for name, (title, _) in chapters.items()
    )
    return (
        f'<!doctype html><html lang="en" data-theme="light"><meta charset="utf-8"><title>{TITLE}'
        f'</title><link rel="stylesheet" href="html/_static/pygments.css">'
        '<link rel="stylesheet" href="html/_static/book.css">'
        '<link rel="stylesheet" href="html/_static/controls.css">'
        '<link rel="stylesheet" href="html/_static/print.css">'
        '<script>MathJax = {options: {processHtmlClass: "math"}}</script>'
        '<script src="html/_static/tex-svg-full.js"></script>'
        f'<nav><img src="html/_static/logo.svg" alt=""><p class="title">{TITLE}</p>'
        f'<p class="edition">{AUTHOR}<br>{label()}<br>Text and figures CC BY 4.0; code MIT</p>'
        f'<p class="heading">Contents</p>{contents}</nav>'
        + "".join(article for _, article in chapters.values())
    )


def main() -> None:
    names = PAGE_NAMES
    chapters, joined = {name: chapter(name) for name in names}, OUTPUT.with_suffix(".html")
    pages: dict[str, int] = {}
    with chromium() as browser:
        page = browser.new_page()
        page.set_default_timeout(300_000)
        if not page.evaluate(HAS_JAPANESE):
            sys.exit("No Japanese font was found. On Debian: apt install fonts-ipaexfont-gothic")
        for _ in range(2):  # the first printing finds the page numbers for the contents
            joined.write_text(document(chapters, pages), encoding="utf-8")
            page.goto(joined.as_uri())
            page.evaluate("MathJax.startup.promise.then(() => 0)")
            if page.locator(".math:not(:has(mjx-container))").count():
                sys.exit(f"Some mathematics was not typeset. Open {joined} to see which.")
            printed = page.pdf(
                prefer_css_page_size=True, print_background=True, outline=True, tagged=True,
                display_header_footer=True, header_template="<i></i>", footer_template=FOOTER,
            )  # fmt: skip
            reader = PdfReader(io.BytesIO(printed))
            places = {key.lstrip("/"): place for key, place in reader.named_destinations.items()}
            numbers = {n: reader.get_destination_page_number(places[f"page-{n}"]) for n in names}
            pages = {name: 1 + (number or 0) for name, number in numbers.items()}
    OUTPUT.write_bytes(printed)
    (SITE / OUTPUT.name).write_bytes(printed)
    fill("pdf", lambda address, _: f'<a href="{address}">The book as a PDF</a>')
    print(f"Wrote {OUTPUT}, {len(reader.pages)} pages")


if __name__ == "__main__":
    main()
