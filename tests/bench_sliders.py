"""Time from a key press on a slider to the figure being replaced and laid out."""

import statistics

import driving
from chromium import chromium

# Each slider steps one way and back, five times. The wait between moves is not timed.
MOVES = """async (root, [handles, picture]) => {
  const times = [];
  root.scrollIntoView();
  for (const handle of root.querySelectorAll(handles)) {
    const at = Number(handle.value ?? handle.getAttribute("aria-valuenow"));
    for (let i = 0; i < 10; i++) {
      await new Promise((done) => setTimeout(done, 80));
      const step = (at > 0 ? -1 : 1) * (i % 2 ? -1 : 1);
      const changed = new Promise((done) => new MutationObserver((_, observer) => {
        observer.disconnect();
        done();
      }).observe(root.querySelector(picture), { childList: true, subtree: true }));
      const start = performance.now();
      if (handle.stepUp) {
        handle.stepUp(step);
        handle.dispatchEvent(new Event("input"));
      } else {
        handle.dispatchEvent(new KeyboardEvent("keydown", { key: step > 0 ? "Right" : "Left" }));
      }
      await changed;
      (root.querySelector(".pl-curve") ?? root).getBoundingClientRect();
      times.push(performance.now() - start);
    }
  }
  return times;
}"""

# JupyterLab's own cost: a slider that only changes a number.
BARE = """import ipywidgets as w
slider, text = w.IntSlider(5), w.HTML("5")
slider.observe(lambda change: setattr(text, "value", f"<b>{change.new}</b>"), "value")
w.VBox([slider, text]).add_class("bare")"""


def report(place, explorers, selectors):
    for number, explorer in enumerate(explorers.all(), 1):
        times = explorer.evaluate(MOVES, selectors)
        median, slowest = statistics.median(times), max(times)
        print(f"{place}, {number}: median {median:.0f} ms, slowest {slowest:.0f} ms")


if __name__ == "__main__":
    driving.run_task("book")
    with chromium() as browser:
        for name in driving.PAGES:
            page = browser.new_page()
            page.goto(driving.address(name))
            page.evaluate("window.MathJax?.startup?.promise.then(() => 0)")
            count = page.locator(".pl-explorer").count()
            report(f"{name}, site", page.locator(".pl-explorer"), ["[type=range]", ".pl-readouts"])
            page.close()
            if count and name != "index":
                with driving.running_in_lab(browser, name, BARE) as page:
                    explorers = page.locator(".widget-vbox:has(.pl-curve)")
                    explorers.nth(count - 1).wait_for()
                    page.wait_for_timeout(3000)
                    selectors = [".noUi-handle", ".widget-html:last-child"]
                    report(f"{name}, Lab", explorers, selectors)
                    report(f"{name}, Lab, bare slider", page.locator(".bare"), selectors)
