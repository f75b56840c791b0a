"""The built site, opened as files with no network."""

import re

import pytest
from driving import ROOT, address, every_page
from pages import served
from playwright.sync_api import expect

WITH_A_PILE = {"index", *(path.stem for path in (ROOT / "book").glob("*.ipynb"))}
WITH_A_PILE -= {"workbench", "byhand", "building", "limits", "problems"}  # no pile to move
WITH_A_PILE -= {"project"}  # it opens with a game
SHAPES = "e => [...e.querySelectorAll('.pl-curve')].map(c => c.getAttribute('d')).join()"
# From an explorer's title to its last line, in its tallest state, and its smallest label, in px.
# States whose words differ only in their digits are equally tall. We try the `most` wordiest.
TALLEST = """(explorer, most) => {
  const { controls, strings, states } = JSON.parse(explorer.querySelector("script").textContent);
  const extend = (all, control) => all.flatMap(at => control.texts.map((_, i) => [...at, i]));
  const words = ([, readouts, message]) => [...readouts, message].map(i => strings[i]).join();
  const grid = controls.reduce(extend, [[]]);
  const kinds = new Map(grid.map((at, i) => [words(states[i]).replace(/[0-9]/g, "0"), at]));
  const tried = [...kinds].sort(([a], [b]) => b.length - a.length).slice(0, most);
  const stack = explorer.querySelector(".pl-stack");  // a refusal lies over it
  const height = () => stack.getBoundingClientRect().bottom - explorer.getBoundingClientRect().top;
  const heights = tried.map(([, at]) => (explorers[explorer.id](at, at), height()));
  for (const asked of document.querySelectorAll(`[data-explorer="${explorer.id}"][data-at]`)) {
    showCase(asked);  // which may add a line about the ghost
    heights.push(height());
  }
  explorers[explorer.id](controls.map(c => c.start));
  const labels = [...explorer.querySelectorAll("svg text")].map(text => {
    const sizes = [text, ...text.children].map(t => parseFloat(getComputedStyle(t).fontSize));
    const { a, b } = text.getScreenCTM();
    return Math.max(...sizes.slice(text.children.length ? 1 : 0)) * Math.hypot(a, b);
  });
  return [Math.max(...heights), Math.min(...labels)];
}"""


# The next four tests share one visit to each page. The first needs it untouched.
@every_page
def test_a_drawn_pile_comes_early_and_no_prediction_is_given_away(phone, name):
    if name in WITH_A_PILE:
        pile = phone.locator(".pl-explorer").first.locator(".pl-curve[fill='#a8b0b8']").first
        box = pile.bounding_box()
        assert box["y"] + box["height"] < 3 * 700

    asked = phone.locator("article strong", has_text="Predict first").count()
    assert phone.locator(".pl-predict").count() == phone.locator("details.notice").count() == asked
    assert (
        phone.locator("details.notice[open], .pl-veiled :is(.pl-curve, .pl-save):visible").count()
        == 0
    )
    for question in phone.locator(".pl-predict").all():
        question.get_by_role("button", name="Skip").click()
    assert phone.locator("details.notice:not([open]), .pl-veiled").count() == 0


@every_page
def test_every_control_moves_its_figure_by_keyboard(phone, name):
    source = next((ROOT / "book").glob(f"{name}.*")).read_text(encoding="utf-8")
    stored = source.count("(run this cell for the sliders)") + source.count("<!-- explorer -->")
    assert phone.locator(".pl-explorer").count() == stored
    for explorer in phone.locator(".pl-explorer").all():
        for slider in explorer.get_by_role("slider").element_handles():
            label, before = slider.get_attribute("aria-label"), explorer.evaluate(SHAPES)
            keys = ["ArrowRight", "ArrowLeft"]
            if slider.input_value() == slider.get_attribute("max"):
                keys.reverse()
            slider.press(keys[0])
            assert label and explorer.evaluate(SHAPES) != before, label
            slider.press(keys[1])
            assert explorer.evaluate(SHAPES) == before, label
        for choice in explorer.locator(".pl-choice").all():
            before = explorer.evaluate(SHAPES)
            choice.locator("[aria-pressed=true]").press("ArrowRight")
            phone.keyboard.press("Enter")
            assert explorer.evaluate(SHAPES) != before, choice.inner_text()
    assert phone.url == address(name)


@every_page
def test_an_explorer_fits_a_phone(phone, name):
    room = 760 - phone.locator(".bd-header-article").bounding_box()["height"]
    for i, explorer in enumerate(phone.locator(".pl-explorer").all()):
        height, label = explorer.evaluate(TALLEST, 3 if i else 1000)  # every state of the lead
        assert height <= room and label >= 8.95, explorer.get_attribute("aria-label")


@every_page
def test_a_page_is_light_typeset_and_fits_a_phone(phone, site, name):
    assert (site / "book" / f"{name}.html").stat().st_size < 3e6
    phone.evaluate("document.removeEventListener('toggle', fitEquations, true)")  # once will do
    phone.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert phone.locator(".math:not(:has(mjx-container)), [data-mjx-error]").count() == 0
    assert phone.locator("mjx-container [fill=red]").count() == 0  # an unknown command
    prose = " ".join(phone.locator("article :is(p, figcaption, td, svg text)").all_text_contents())
    assert not re.findall(r"\$|\\[a-z]+", prose)
    phone.evaluate("fitEquations()")
    assert phone.evaluate("document.documentElement.scrollWidth") <= 390
    sizes = phone.eval_on_selector_all(
        "mjx-container", "all => all.map(m => parseFloat(getComputedStyle(m).fontSize))"
    )
    assert min(sizes, default=12) >= 12
    cut_short = "all => all.filter(f => f.scrollWidth > f.clientWidth).map(f => f.parentElement.id)"
    assert phone.eval_on_selector_all(".pl-formulas", cut_short) == []


def test_a_refused_state_gives_its_reason(lateral):
    explorer = lateral.get_by_role("group", name="The test pile in other clays")
    explorer.get_by_label("Load Q").press("End")
    expect(explorer.get_by_role("alert")).to_contain_text("above the ultimate load")
    assert explorer.evaluate(SHAPES).strip(",") == ""
    explorer.get_by_label("Load Q").press("Home")
    expect(explorer.get_by_role("alert")).to_be_hidden()
    expect(explorer).to_contain_text("Qu: 279 kN")


def test_a_solution_and_its_code_unfold_together(lateral):
    solution = lateral.locator("details.solution").first
    expect(solution.locator(".cell_output")).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator(".cell_output")).to_be_visible()


def test_without_javascript_an_explorer_is_a_figure(browser, site):
    page = browser.new_page(java_script_enabled=False)
    page.goto(address("lateral"))
    expect(page.locator(".pl-explorer").last.locator(".pl-curve").first).to_be_visible()
    expect(page.get_by_role("slider").first).to_be_disabled()
    page.close()


def test_the_printed_address_leads_to_the_landing_page(browser, site):
    page = browser.new_page()
    page.goto((site / "index.html").as_uri())
    page.wait_for_url(address("index"))
    expect(page.locator("article h1")).to_contain_text("Pile Foundations")
    page.close()


def test_an_exercise_checks_its_answer(lateral):
    form = lateral.locator(".pl-answer").first
    replies = {"6.4": "Right", "3.18": "fixed head", "0.00636": "1000", "9": "Not yet", "": "Type"}
    replies |= {"6,362": "decimal mark", "6,4": "Type", "6,362.0": "1000"}
    for given, reply in replies.items():
        form.get_by_role("textbox").fill(given)
        form.get_by_role("textbox").press("Enter")
        expect(form.get_by_role("status")).to_contain_text(reply)


def test_the_site_works_under_a_sub_path(browser, site):
    with served() as base:
        page, answers = browser.new_page(), []
        page.on("response", lambda response: answers.append((response.url, response.ok)))
        page.goto(base)
        page.locator("article").get_by_role("link", name="Start with the primer").click()
        page.wait_for_url("**/primer.html")
        page.get_by_role("slider").first.press("End")
        expect(page.locator(".pl-explorer output").first).to_have_text("95 %")
        page.close()
    assert all(ok and url.startswith(base) for url, ok in answers)


@pytest.mark.parametrize("name", ["ledgers"])
def test_every_papers_ledger_is_gathered(page):
    for printed in ("28.22", "8.70e5", "60.1", "21.2", "0.9065"):
        expect(page.get_by_role("cell", name=printed, exact=True)).to_be_visible()
