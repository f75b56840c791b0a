"""The PDF, and the notebooks running in a browser."""

import json
import re
from collections import Counter
from functools import cache
from pathlib import Path
from unicodedata import normalize
from urllib.parse import unquote

import driving
import pytest
import yaml
from bs4 import BeautifulSoup
from marking import paper
from nbformat.v4 import new_code_cell
from pages import served
from playwright.sync_api import expect
from pypdf import PdfReader
from pypdf.generic import DecodedStreamObject, NameObject

from pilelib import __version__, samples


def plain(text):
    """Without spaces, which pypdf must guess at."""
    return "".join(normalize("NFKC", text).split())


def text_of(page):
    """pypdf is slow at each stroke of a drawing and each letter, so drop those and join these."""
    content, whole = DecodedStreamObject(), page.get_contents().get_data()
    undrawn = re.sub(rb"(?m)^(?:[-\d. ]*(?:[mlcvyhfSn]|re)|.* (?:rg|gs))\n", b"", whole)
    content.set_data(re.sub(rb"> Tj\n[-\d.]+ 0 Td <", b"", undrawn))
    page[NameObject("/Contents")] = content
    return page.extract_text()


class Book:
    """The text of each printed page, and the site's pages that it was made from."""

    def __init__(self, site):
        reader = PdfReader(site.parent / "book.pdf")
        self.texts = {n: text_of(page) for n, page in enumerate(reader.pages, 1)}
        self.pages = {n: plain(text) for n, text in self.texts.items()}
        parts = yaml.safe_load((driving.ROOT / "_toc.yml").read_bytes())["parts"]
        self.parts = [part["caption"] for part in parts]
        files = [c["file"] for p in parts if p["caption"] != "Reference" for c in p["chapters"]]
        self._site = site
        self.chapters = {n: self.source(file) for n, file in enumerate(files, 1)}
        self.answers = self.under("Answers and solutions")

    def source(self, file):
        text = (self._site / f"{file}.html").read_text(encoding="utf-8")
        text = re.sub(r"<(svg|script)\b.*?</\1>", "", text[text.index("<article") :], flags=re.S)
        article = BeautifulSoup(text, "html.parser").article
        for unprinted in article.find_all(class_=("headerlink", "screen-only")):
            unprinted.extract()
        return article

    def under(self, head):
        """The pages with that running head and their own number."""
        return {n: text for n, text in self.pages.items() if plain(f"{head}{n}") in text}

    def chapter(self, number):
        return self.under(f"Chapter {number}. {self.chapters[number].h1.get_text()}")

    def has_heading(self, page, heading):
        return any(plain(line) == plain(heading) for line in self.texts[int(page)].splitlines())


@pytest.fixture(scope="module")
def book(site):
    driving.run_task("pdf")
    return Book(site)


def test_the_pdf_is_typeset_and_linked_and_has_nothing_to_press(book, site):
    whole = "".join(book.pages.values())
    assert plain(f"Version {__version__}, ") in book.pages[1]
    for unwanted in ("\\frac", "cannot read a file", "run this cell", "Show the code", "page 000"):
        assert plain(unwanted) not in whole
    assert not re.search(r"\bSkip$|Download \S+\.html", "\n".join(book.texts.values()), re.M)
    assert 'href="../book.pdf"' in (site / "book" / "index.html").read_text(encoding="utf-8")


def test_the_term_projects_brief_is_one_page(book):
    assert len(book.under("A term project")) == 1


def test_the_contents_and_the_running_heads_agree_with_the_pages(book):
    contents = "".join(book.under("Contents").values())
    assert all(plain(part) in contents for part in book.parts)
    for number, chapter in book.chapters.items():
        pages, title = list(book.chapter(number)), chapter.h1.get_text()
        assert pages == list(range(pages[0], pages[-1] + 1))
        assert book.has_heading(pages[0], f"Chapter {number}.")
        contents = contents[contents.index(plain(f"{number}{title}{pages[0]}")) :]
        for heading in (h.get_text() for h in chapter.find_all("h2") if not h.find(class_="math")):
            if places := [n for n in pages if book.has_heading(n, heading)]:
                assert any(plain(f"{heading}{n}") in contents for n in places), heading
            else:
                assert len(heading) > 45, heading  # it takes two lines


def test_figures_and_equations_have_their_chapters_number(book):
    for number, chapter in book.chapters.items():
        text = "".join((book.chapter(number) | book.answers).values())
        links = chapter.find_all("a", href=re.compile(r"^#(figure|equation)-\d+$"))
        said = Counter(re.match(r"\D+\d+", link.get_text())[0] for link in links)
        for words, times in said.items():
            numbered = re.escape(plain(re.sub(r"(?=\d)", f"{number}.", words, count=1)))
            assert len(re.findall(numbered + "[);]" * ("(" in words), text)) >= times, words
    whole = " ".join(book.texts.values())
    assert not re.findall(r"Figure\s\d+\b(?!\.\d)|(?:# |[Bb]y |[Ee]quation )\(\d+\)", whole)
    assert "Precastconcrete(13)" in plain(whole)  # a count of tests, in a chapter with a (13)


def test_each_entry_of_the_index_gives_the_page_of_its_section(book):
    index, source = "\n".join(book.texts[n] for n in book.under("Index")), cache(book.source)
    entries = book.source("book/subjects").select("li a")
    assert len(entries) > 50
    for entry in entries:
        name, _, anchor = unquote(entry["href"]).partition(".html")
        article = source(f"book/{name}")
        target = article.find(id=anchor[1:]) if anchor else article
        heading = target if target.name == "h3" else target.find(("h1", "h2", "h3"))
        term = r"\s*".join(map(re.escape, plain(entry.get_text())))
        page = re.search(rf"^{term}\s*,\s*(\d+)", normalize("NFKC", index), re.M)[1]
        before_any_symbol = heading.get_text().partition("\\(")[0]
        assert plain(before_any_symbol) in book.pages[int(page)], entry.get_text()
        assert int(page) in book.under(article.h1.get_text()), entry.get_text()


def opening(fold):
    """The longest run of plain prose in a solution or an explanation."""
    runs = (run for p in fold.find_all("p") for run in p.find_all(string=True, recursive=False))
    return plain(max(runs, key=len, default=""))[:60]


def test_solutions_are_at_the_back_and_each_gives_the_others_page(book):
    checked = 0
    for number, chapter in book.chapters.items():
        pages = book.chapter(number)
        for fold in chapter.find_all("details", class_="solution"):
            title = plain(fold.find_previous("h3").get_text())
            (asked,) = (n for n, text in pages.items() if title in text)
            entry = plain(f"{title}(Chapter {number}, page {asked})")
            (solved,) = (n for n, text in book.answers.items() if entry in text)
            pointer = re.search(r"Solution:page(\d+)", pages[asked].partition(title)[2])
            assert pointer[1].startswith(str(solved)), title
            assert opening(fold) in book.pages[solved].partition(entry)[2], title
            assert len(opening(fold)) < 60 or opening(fold) not in pages[asked], title
            checked += 1
    assert checked > 40


def test_a_prediction_keeps_its_choices_and_not_its_answer(book):
    checked = 0
    for number, chapter in book.chapters.items():
        pages = book.chapter(number)
        for i, question in enumerate(chapter.find_all(class_="pl-predict"), 1):
            buttons = question.find_all("button")[:-1]
            choices = [plain(f"({chr(97 + n)}){b.get_text()}") for n, b in enumerate(buttons)]
            ending = f"{''.join(choices)}Prediction{i}."
            (asked,) = (n for n, text in pages.items() if ending in text)
            assert "Predictfirst" in pages[asked].partition(ending)[0].rpartition("Theanswer")[2]
            right = choices[json.loads(question["data-replies"]).index("✓ Right.")]
            entry = plain(f"Prediction {i} (Chapter {number}, page {asked}) {right}")
            (answered,) = (n for n, text in book.answers.items() if entry in text)
            assert re.search(rf"Prediction{i}\.Theanswer\D*{answered}", pages[asked])
            why = opening(question.find_next(class_="notice"))
            assert why in book.pages[answered] and why not in pages[asked]
            checked += 1
    assert checked > 20


def test_a_chapter_and_the_workbench_run_in_the_browser(browser, whole_site):
    with served() as base:
        page, asked = browser.new_page(viewport={"width": 1300, "height": 1000}), []
        page.set_default_timeout(240_000)
        page.context.on("request", lambda request: asked.append(request.url))

        def run(name):
            asked.clear()
            page.goto(f"{base}book/{name}.html")
            assert not any("/lite/" in url for url in asked)
            page.get_by_role("link", name="Run this page in your browser").click()
            driving.run_all(page)

        run("lateral")
        page.get_by_label("Her prediction (mm)").wait_for()
        explorer = page.locator(".widget-vbox:has(.pl-curve)").nth(1)
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        expect(explorer).to_contain_text("1/β: 4.67 m", timeout=20_000)
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0

        page.goto(f"{base}lite/lab/index.html?path=workbench.ipynb")
        driving.run_all(page)
        page.get_by_role("link", name="Download DP1.html").wait_for()
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(samples.AMALIAHAVEN)
        with page.expect_download() as download:
            page.get_by_role("link", name="Download report.html").click()
        assert "amaliahaven-dp1.csv" in Path(download.value.path()).read_text(encoding="utf-8")
        elsewhere = {url for url in asked if not url.startswith((base, "data:", "blob:"))}
        of_the_host = ("api/service-worker-heartbeat", "favicon.ico")  # the browser asks for that
        assert elsewhere <= {base.removesuffix("html/") + name for name in of_the_host}
        page.close()


def test_an_assignment_starts_in_the_browser(browser, whole_site):
    notebook = paper.notebook(paper.Student("Student A", "1"), [])
    notebook.cells.append(new_code_cell("print(round(Pile(0.6, 20).perimeter, 4))"))
    with served() as base:
        page = browser.new_page(viewport={"width": 1300, "height": 1400})
        page.set_default_timeout(240_000)
        page.goto(f"{base}lite/lab/index.html")
        with page.expect_file_chooser() as chooser:
            page.locator(
                "[data-command='filebrowser:upload'], [title='Upload Files']"
            ).first.click()
        content = json.dumps(notebook).encode()
        chooser.value.set_files({"name": "mine.ipynb", "mimeType": "", "buffer": content})
        page.locator(".jp-DirListing-item", has_text="mine.ipynb").dblclick()
        driving.run_all(page)
        expect(page.locator(".jp-OutputArea-output")).to_have_text(["1.885"])
        page.close()
