// A phrase in the prose sets the explorer that it describes.
const HEADER = 56; // px: the theme's bar, which lies over the top of the window

// Scroll no further than it takes to see the explorer: without its controls, if room is short.
function bringIntoView(explorer, phrase) {
  const fits = phrase.getBoundingClientRect().bottom - explorer.getBoundingClientRect().top < innerHeight - HEADER;
  const { top, bottom } = (fits ? explorer : explorer.querySelector(".pl-stack")).getBoundingClientRect();
  const by = Math.min(top - HEADER, Math.max(0, bottom - innerHeight));
  document.querySelector(".pl-back")?.remove();
  if (phrase.getBoundingClientRect().bottom - by > innerHeight) offerWayBack(phrase);
  scrollBy(0, by);
}

// The phrase keeps the focus. This is for the finger, and goes once the phrase is in sight again.
function offerWayBack(phrase) {
  const back = element("button", { className: "pl-back" }, "Back to the text ↓");
  const place = phrase.getBoundingClientRect().top;
  back.addEventListener("click", () => {
    scrollBy(0, phrase.getBoundingClientRect().top - place);
    phrase.focus({ preventScroll: true });
    back.remove();
  });
  let left = false;
  const watch = new IntersectionObserver((entries) => {
    if (entries.at(-1).intersectionRatio < 0.9) return (left = true);
    if (!left) return;
    back.remove();
    watch.disconnect();
  }, { threshold: 0.9 });
  watch.observe(phrase);
  document.body.append(back);
}

document.addEventListener("DOMContentLoaded", () => {
  for (const phrase of document.querySelectorAll("span[data-at]")) {
    const explorer = document.getElementById(phrase.dataset.explorer);
    Object.assign(phrase, { className: "pl-phrase", tabIndex: 0, title: "Show this in the explorer" });
    setAttributes(phrase, { role: "button", "aria-controls": explorer.id });
    phrase.addEventListener("click", () => {
      showCase(phrase);
      bringIntoView(explorer, phrase);
    });
    phrase.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      phrase.click();
    });
  }
});
