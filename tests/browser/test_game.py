"""The game, played by touch on a phone with no network, against the library's own answer."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pilelib import capacity
from pilelib.teaching import Site

pytestmark = pytest.mark.parametrize("name", ["project"])


@pytest.fixture
def tab_options():
    return {"typeset": False, "has_touch": True, "viewport": {"width": 390, "height": 760}}


def test_two_rounds(page):
    game = page.locator(".pl-game")
    lanes = game.locator(".pl-lanes button")

    def button(words):
        return game.get_by_role("button", name=words)

    def at(column, depth):
        """By the drawing's own scale of depth."""
        top, forty = (game.locator(f"text:text-is('{z}')").bounding_box()["y"] for z in (0, 40))
        lane = lanes.nth(column).bounding_box()
        return lane["x"] + lane["width"] / 2, top + 7 + (forty - top) * depth / 40

    def go(words):
        button(words).tap()
        expect(game).to_have_css("pointer-events", "auto")

    def is_usable():
        found = Axe().run(page, ".pl-game", {"preload": False}).response["violations"]
        serious = [v["id"] for v in found if v["impact"] in ("serious", "critical")]
        return not serious and game.bounding_box()["height"] <= 712  # under the theme's header

    def bill():
        cells = game.locator(".pl-bill span").all_inner_texts()
        return [float(cells[i].replace(",", "")) for i in (4, 7, 10, 13, 14)]

    site = Site(13)
    for _ in range(2):  # the second tap is free
        button("Buy a borehole at B").tap()
    expect(game).to_contain_text(f"sand starts at {site.borehole(15).strata[1].top:g} m")
    button("Cone sounding").tap()
    button("Buy a sounding at F").tap()
    expect(game).to_contain_text(f"stopped at {site.sounding(55).bottom:g} m")
    expect(game.locator(".pl-spent")).to_have_text("Spent: 160 credits")
    assert is_usable() and game.locator(".pl-ground path[fill]").count() == 0  # no truth yet

    button("Next").dblclick()  # the second click must do nothing
    expect(game).to_have_css("pointer-events", "auto")
    expect(button("Still to set: 8")).to_be_disabled()
    expect(button("Load-test it")).to_be_disabled()
    page.touchscreen.tap(*at(2, 20))
    expect(game).to_contain_text("times its load. This tip is below the end of sounding F")
    button("Make all this long").tap()
    page.touchscreen.tap(*at(1, 22))  # on its grip
    button("Longer").tap()
    page.mouse.move(*at(7, 20))
    page.mouse.down()
    page.mouse.move(*at(6, 31), steps=3)  # a drag may stray from its column
    page.mouse.up()
    lanes.nth(3).press("ArrowUp")
    button("Load-test it").tap()
    expect(game).to_contain_text(f"failed at {site.load_test(35, 19).load.max():,.0f}")
    assert is_usable()

    button("Build them").tap()
    own = site.build([20, 23, 20, 19, 20, 20, 20, 31])
    blind = Site(13).build(26)
    assert bill() == [own.spent, own.piling, own.repairs, own.cost, blind.cost]
    expect(game).to_contain_text("Piles A, B fell short")
    expect(game).to_contain_text(f"You spent {own.spare:g} on")
    expect(game).to_contain_text("They would have held at {:g} m, {:g} m.".format(*own.needed))
    under = 0
    for x, length in zip(site.columns, own.lengths, strict=True):
        found = capacity.profile(site.pile(length), site.borehole(x), lengths=[length])
        under += found.ultimate_load[0] < 4500
    expect(game).to_contain_text(f"show {under} of your piles under the factor of 3")
    assert own.failures == game.locator(".pl-drawn [fill='#d55e00']").count() == 2
    assert game.locator(".pl-ground path[fill]").count()

    button("Try the next site").tap()
    button("Buy a borehole at G").tap()
    go("Next")
    page.touchscreen.tap(*at(0, 24))
    button("Make all this long").tap()
    button("Build them").tap()
    gain = Site(6).build(26).cost - Site(6).build(24).cost
    expect(game).to_contain_text(f"saved {gain:g} in piles and repairs. You paid 100")
    expect(game).to_contain_text(f"{own.cost - blind.cost - gain + 100:,.0f} behind")
