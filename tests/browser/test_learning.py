"""Predictions, progress, and an explorer in front of a class."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from driving import address
from playwright.sync_api import expect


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
def test_a_slider_works_before_the_prediction_is_made(page):
    explorer = page.locator(".pl-veiled").first.element_handle()
    curves = "e => [...e.querySelectorAll('.pl-curve')].map(c => c.getAttribute('d'))"
    before = explorer.evaluate(curves)
    explorer.query_selector("[type=range]").press("Home")
    assert explorer.evaluate(curves) != before
    assert "pl-veiled" not in explorer.get_attribute("class")


@pytest.mark.parametrize("name", ["primer"])
def test_print_hides_nothing(page):
    page.emulate_media(media="print")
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
    explorer.get_by_label("SPT blow count N").press("Home")
    explorer.get_by_role("button", name="upper").click()
    with lateral.expect_download() as download:
        explorer.get_by_role("button", name="Save as SVG").click()
    source = Path(download.value.path()).read_text(encoding="utf-8")
    words = " ".join(line.text for line in ElementTree.fromstring(source).findall("{*}text"))
    assert words.startswith("The 800 mm pipe in other sands SPT blow count N: 2 blows;")
    assert "Estimate of ϕ: upper" in words
    said = explorer.locator(".pl-readouts > span, .pl-warning").all_text_contents()
    assert len(said) == 5 and all(text and text in words for text in said)
    assert explorer.locator(".pl-ghost").count() and "ghost" not in source
