// Shrinks an equation or a table that is too wide for the page. Below 60 % it scrolls.
function fitEquations() {
  const wide = "div.math, .pst-scrollable-table-container";
  for (const block of document.querySelectorAll(wide)) {
    const content = block.querySelector("table, mjx-container");
    if (!content) continue;
    content.style.zoom = "";
    const scale = block.clientWidth / (block.scrollWidth + 16);
    if (block.scrollWidth > block.clientWidth) content.style.zoom = Math.max(scale, 0.6);
  }
}

window.addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(fitEquations));
window.addEventListener("resize", fitEquations);
document.addEventListener("toggle", fitEquations, true);
