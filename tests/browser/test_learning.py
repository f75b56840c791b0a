"""Predictions, progress, and an explorer in front of a class."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from driving import address
from playwright.sync_api import expect


@pytest.fixture
def tab_options():
    return {"typeset": False}


@pytest.mark.parametrize("name", ["lateral"])
def test_a_choice_is_final_and_remembered_until_it_is_reset(page):
    question, notice = page.locator("#prediction-1"), page.locator("details.notice p").first
    question.get_by_role("button", name="A half").click()
    question.get_by_role("button", name="An eighth").click(force=True)
    page.locator("[data-task=exercise-1] input").fill("6.4")
    page.keyboard.press("Enter")
    page.reload()
    expect(question.get_by_role("status")).to_contain_text("✗ Not so. The answer is “An eighth")
    expect(notice).to_be_visible()
    explorer = page.get_by_role("group", name="The test pile on linear springs")
    expect(explorer.locator(".pl-readouts")).to_contain_text("Head deflection: 4.0 mm")
    expect(explorer.locator(".pl-before")).to_contain_text("Head deflection: 31.7 mm")
    expect(page.locator("[data-task=exercise-1] [role=status]")).to_have_text("✓ Right.")
    expect(page.locator(".pl-tally")).to_contain_text("2 of")

    page.goto(address("index"))
    row = page.locator(".pl-progress li", has_text="Lateral")
    expect(row).to_contain_text("2 of")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Reset my progress").click()
    expect(row).to_contain_text("0 of")
    page.goto(address("lateral"))
    expect(notice).to_be_hidden()


@pytest.mark.parametrize("name", ["primer"])
def test_damaged_storage_does_no_harm(page):
    page.evaluate("localStorage.setItem('pilelib-progress-1', '{oops')")
    page.reload()
    page.get_by_role("button", name="About an eighth").click()
    expect(page.locator(".pl-tally")).to_contain_text("1 of")


@pytest.mark.parametrize("name", ["primer"])
def test_a_slider_works_before_the_prediction_is_made_which_then_sets_it(page):
    explorer = page.locator(".pl-veiled").first.element_handle()
    curves = "e => [...e.querySelectorAll('.pl-curve')].map(c => c.getAttribute('d'))"
    before = explorer.evaluate(curves)
    explorer.query_selector("[type=range]").press("Home")
    assert explorer.evaluate(curves) != before
    assert "pl-veiled" not in explorer.get_attribute("class")
    page.get_by_role("button", name="Skip").click()
    assert explorer.evaluate(curves) == before
    assert "Tip's share: 12 %" in explorer.inner_text()

    # On a short screen, a phrase brings the drawing into view, and offers the way back.
    page.set_viewport_size({"width": 390, "height": 420})
    phrase = page.get_by_role("button", name="as the pile fails")
    phrase.evaluate("p => p.scrollIntoView({block: 'center', behavior: 'instant'})")
    phrase.press("Enter")
    expect(page.locator(".pl-explorer").last.locator(".pl-panels").last).to_be_in_viewport(ratio=1)
    expect(phrase).to_be_focused()
    page.get_by_role("button", name="Back to the text").click()
    expect(phrase).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("name", ["primer"])
def test_print_hides_nothing_but_the_ghosts(page):
    page.get_by_role("button", name="The short one").click()
    expect(page.locator(".pl-ghost:visible")).to_have_count(2)  # the pile, and its friction
    page.emulate_media(media="print")
    expect(page.locator(".pl-ghost:visible")).to_have_count(0)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator("details.notice p:visible")).to_contain_text("12")
    expect(page.locator(".pl-veiled .pl-curve").first).to_be_visible()


def test_an_explorer_plays_and_fills_the_screen(lateral):
    explorer = lateral.locator(".pl-explorer").first
    explorer.get_by_role("button", name="Full screen").click()
    assert explorer.bounding_box()["width"] == lateral.evaluate("innerWidth")
    explorer.get_by_role("button", name="Play").click()
    expect(explorer).to_contain_text("Hinges: at 6.0 m", timeout=20_000)
    lateral.keyboard.press("Escape")
    expect(explorer.get_by_role("button", name="Full screen", exact=True)).to_be_visible()


def test_a_phrase_sets_its_explorer_and_a_drag_leaves_a_ghost(lateral):
    explorer = lateral.get_by_role("group", name="The test pile on linear springs")
    shape, ghost = explorer.locator(".pl-curve").first, explorer.locator(".pl-ghost").first
    expect(ghost).to_be_hidden()
    lateral.locator("#prediction-1").get_by_role("button", name="Skip").click()
    phrase = lateral.get_by_role("button", name="fix the head")
    expect(phrase).to_have_attribute("aria-current", "false")
    phrase.press(" ")
    expect(explorer.locator(".pl-readouts")).to_contain_text("Head deflection: 15.9 mm")
    expect(phrase).to_have_attribute("aria-current", "true")

    before, slider = shape.get_attribute("d"), explorer.get_by_role("slider").first
    slider.hover()
    lateral.mouse.down()
    lateral.mouse.move(slider.bounding_box()["x"] + 400, slider.bounding_box()["y"] + 5, steps=5)
    lateral.mouse.up()
    expect(explorer).to_contain_text("64 MN/m³")
    expect(ghost).to_have_attribute("d", before)
    expect(ghost).to_be_visible()
    expect(phrase).to_have_attribute("aria-current", "false")
    expect(explorer.locator(".pl-before")).to_be_empty()
    before = shape.get_attribute("d")
    slider.press("ArrowLeft")
    expect(ghost).to_have_attribute("d", before)

    assert "pl-ghost" not in explorer.evaluate("e => asSvg(e, '')")


def test_a_figure_is_saved_as_one_svg(lateral):
    with lateral.expect_download() as download:
        lateral.locator("#figure-1 + .pl-tools button").click()
    assert download.value.suggested_filename == "lateral-figure-1.svg"
    saved = ElementTree.fromstring(Path(download.value.path()).read_bytes())
    text = " ".join(saved.itertext())
    assert "The pile" in text and "A slice of it" in text  # the titles of both panels
    assert saved.find("{*}text").text.startswith("Figure 1. The problem")


def test_a_saved_explorer_says_what_it_shows_and_has_no_ghost(lateral):
    explorer = lateral.get_by_role("group", name="The 800 mm pipe in other sands")
    explorer.get_by_role("button", name="upper").click()
    for key, N, parts in (("End", 40, ".pl-readouts > span"), ("Home", 2, ".pl-refusal")):
        explorer.get_by_label("SPT blow count N").press(key)
        with lateral.expect_download() as download:
            explorer.get_by_role("button", name="Save as SVG").click()
        source = Path(download.value.path()).read_text(encoding="utf-8")
        words = " ".join(line.text for line in ElementTree.fromstring(source).findall("{*}text"))
        assert words.startswith(f"The 800 mm pipe in other sands SPT blow count N: {N} blows;")
        assert "Estimate of ϕ: upper" in words
        said = explorer.locator(parts).all_text_contents()
        assert said and all(text and text in words for text in said)
        assert explorer.locator(".pl-ghost").count() and "ghost" not in source
