from driving import running_in_lab
from playwright.sync_api import expect

GAME = "from pilelib.teaching._chapters.project import Game\nGame(['any seed'])"


def test_a_slider_an_exercise_and_the_game_work_in_jupyterlab(browser):
    with running_in_lab(browser, "lateral", GAME) as page:
        explorer = page.locator(".widget-vbox:has(.pl-curve)").nth(1)
        shape = explorer.locator(".pl-curve").first
        explanation = page.get_by_text("Sixteen times the stiffness only doubles").last
        expect(shape).to_be_hidden()
        assert not explanation.evaluate("p => p.checkVisibility()")
        page.get_by_role("button", name="A half, with half the moment").click()
        expect(page.get_by_text("✗ Not so.")).to_be_visible(timeout=30_000)
        expect(shape).to_be_visible()
        assert explanation.evaluate("p => p.checkVisibility()")
        expect(explorer).to_contain_text("Head deflection: 4.0 mm", timeout=30_000)
        ghost = explorer.locator(".pl-ghost").first
        expect(ghost).to_be_visible()

        before = shape.get_attribute("d")
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        expect(shape).not_to_have_attribute("d", before, timeout=30_000)
        expect(explorer).to_contain_text("48 MN/m³")
        expect(ghost).to_have_attribute("d", before)
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0

        page.get_by_label("Head deflection (mm)").first.fill("6.4")
        page.get_by_role("button", name="Check", exact=True).first.click()
        expect(page.get_by_text("✓ Right.")).to_be_visible(timeout=30_000)
        expect(page.get_by_text("peak_depth").last).to_be_hidden()  # the solution's output

        page.get_by_role("button", name="Buy a borehole at C").click()
        expect(page.locator(".pl-game")).to_contain_text("The borehole at C: sand starts at")
