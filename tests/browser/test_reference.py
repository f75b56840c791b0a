"""Anchors, links, search, and use without a mouse or without sight."""

import re
from urllib.parse import quote, unquote

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from driving import PAGES
from edition import MODULE_PAGES
from playwright.sync_api import expect


def test_everything_has_an_anchor_and_every_link_arrives(site):
    def read(name):
        text = (site / "book" / f"{name}.html").read_text(encoding="utf-8")
        text = text[text.index("<article") : text.index("</article>")]
        return BeautifulSoup(re.sub(r"<svg.*?</svg>", "", text, flags=re.S), "html.parser")

    pages = {f"{name}.html": read(name) for name in (*PAGES, *MODULE_PAGES)}
    ids = {name: [e["id"] for e in page.select("article [id]")] for name, page in pages.items()}
    for name, page in pages.items():
        assert "Alias for field" not in page.article.get_text(), name
        assert not page.select(":is(div.math, figure, .pl-explorer):not([id])"), name
        ours = [i for i in ids[name] if re.search("figure-|equation-|exercise-|explorer-", i)]
        assert len(ours) == len(set(ours)), name
        for link in page.select("article a[href*='#']:not([href^=http])"):
            other, anchor = unquote(link["href"]).split("#")
            assert not anchor or anchor in ids[other or name], (name, anchor)
        for link in page.select("article :is(a, pre, code, th, h3, script, svg, .math)"):
            link.extract()
        bare = re.findall(r"Figure \d+|(?<![\w§])\(\d\d?\)|doi:", page.article.get_text())
        assert not bare or name.startswith(("api", "ledgers")), name
    assert {"figure-4", "equation-6", "exercise-2"} <= set(ids["lateral.html"])


@pytest.mark.parametrize(
    ("words", "section"),
    [
        ("p-y", "springs.html#the-ground-as-springs"),
        ("Davisson", "loadtest.html#the-criteria-of-practice"),
        ("negative skin friction", "foundation.html#downdrag"),
        ("reciprocal theorem", "foundation.html#neighbours"),  # which the index does not have
        ("p_multiplier", "api/pilelib-group.html#group-p-multiplier"),
    ],
)
def test_search_puts_the_section_that_teaches_it_first(browser, site, words, section):
    page = browser.new_page(offline=True)
    page.goto(f"{(site / 'search.html').as_uri()}?q={quote(words)}")
    first = page.locator("#search-results li").first
    expect(first.get_by_role("link")).to_have_attribute("href", f"book/{section}")
    if not section.startswith("api/"):  # an entry is found by its heading alone
        expect(first.locator("mark").first).to_contain_text(words)
    page.close()


@pytest.mark.parametrize("name", ["api"])
def test_a_link_into_the_one_page_reference_arrives_at_its_entry(page):
    start = page.url
    expect(page.locator("article table a")).to_have_count(len(MODULE_PAGES))
    for anchor, heading in {
        "lateral-analyse": "lateral.analyse",
        "pilelib-units": "pilelib.units",
        "loadtest-fit": "loadtest.Fit",
        "id5": "loadtest.fit",
    }.items():
        page.goto(f"{start}#{anchor}", wait_until="commit")
        page.wait_for_url("**/api/*")
        expect(page.locator(":target > :is(h1, h2)")).to_have_text(f"{heading}#")
    page.set_viewport_size({"width": 390, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("name", ["lateral"])
def test_the_keyboard_soon_reaches_the_exercises(page):
    stops = 0
    for _ in range(200):
        page.keyboard.press("Tab")
        if page.evaluate("!!document.activeElement.closest('.pl-answer')"):
            break
        # The list of chapters grows with the book, and the first stop offers a way past it.
        stops += page.evaluate("!document.activeElement.closest('.bd-docs-nav')")
    assert stops < 38
    assert page.locator("mjx-container:not(:has(mjx-assistive-mml math))").count() == 0


@pytest.mark.parametrize("name", ["index", "primer", "workbench", "foundation"])
def test_axe_finds_nothing_serious(page, name):
    page.add_style_tag(content="* { transition: none !important }")
    page.evaluate("document.querySelectorAll('details:not(.hide)').forEach(d => d.open = true)")
    for theme in ("light",) if name == "foundation" else ("light", "dark"):  # that page is slow
        page.evaluate(f"document.documentElement.dataset.theme = '{theme}'")
        found = Axe().run(page, "article, .pl-edition", {"preload": False}).response["violations"]
        assert not [v for v in found if v["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("name", ["workbench"])
def test_the_workbench_has_its_form_or_says_what_to_do(page):
    has_form = bool(page.locator(".pl-bench").count())  # if an earlier test built the whole site
    expect(page.get_by_text("cannot read a file in the page")).to_be_visible(visible=not has_form)
