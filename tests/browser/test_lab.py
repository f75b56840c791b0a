from driving import running_in_lab
from playwright.sync_api import expect


def test_a_slider_moves_its_figure_in_jupyterlab(browser):
    with running_in_lab(browser, "lateral") as page:
        explorer = page.locator(".widget-vbox").first
        shape = explorer.locator(".pl-curve").first
        before = shape.get_attribute("d")
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        expect(shape).not_to_have_attribute("d", before, timeout=30_000)
        expect(explorer).to_contain_text("3 MN/m³")
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
