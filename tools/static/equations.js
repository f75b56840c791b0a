// Shrinks an equation that is too wide for the page. Below 60 % it scrolls instead.
function fitEquations() {
  for (const block of document.querySelectorAll("div.math")) {
    const formula = block.querySelector("mjx-container");
    if (!formula) continue;
    formula.style.zoom = "";
    const scale = block.clientWidth / (block.scrollWidth + 16);
    if (block.scrollWidth > block.clientWidth) formula.style.zoom = Math.max(scale, 0.6);
  }
}

window.addEventListener("load", () => window.MathJax?.startup?.promise.then(fitEquations));
window.addEventListener("resize", fitEquations);
document.addEventListener("toggle", fitEquations, true);
