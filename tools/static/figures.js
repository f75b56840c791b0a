// Under each figure: save it as SVG. Under each explorer also: play it, and fill the screen.

// The panels side by side, each with its moving curves as they now stand.
function asSvg(figure, title) {
  const make = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const whole = make("svg");
  const name = make("title");
  const paper = make("rect");
  name.textContent = `${title} From Pile Foundations You Can Run, CC BY 4.0.`;
  whole.append(name, paper);
  let [width, height] = [0, 0];
  for (const layer of figure.querySelectorAll(".pl-panels")) {
    width = 0;
    for (const panel of layer.children) {
      const copy = panel.cloneNode(true);
      const size = panel.viewBox.baseVal;
      setAttributes(copy, { x: width, width: size.width, height: size.height, style: "overflow:visible" });
      whole.append(copy);
      width += size.width + 8;
      height = Math.max(height, size.height);
    }
  }
  setAttributes(paper, { width, height, fill: "white" });
  setAttributes(whole, { viewBox: `0 0 ${width} ${height}`, width: `${width}pt`, height: `${height}pt` });
  return new XMLSerializer().serializeToString(whole).replace(/currentColor/gi, "#000000");
}

function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
}

function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function saveFigure(figure) {
  const title = figure.querySelector("figcaption, b").textContent;
  download(`${progress.page}-${figure.id}.svg`, asSvg(figure, title), "image/svg+xml");
}

function playButton(slider) {
  const button = element("button", {}, "Play");
  let timer = null;
  function stop() {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  }
  function moveTo(position) {
    slider.value = position;
    slider.dispatchEvent(new Event("input"));
    if (slider.value === slider.max) stop();
  }
  button.addEventListener("click", () => {
    if (timer) return stop();
    moveTo(0);
    timer = setInterval(() => moveTo(slider.valueAsNumber + 1), Math.min(4000 / slider.max, 600));
    button.textContent = "Stop";
  });
  slider.addEventListener("pointerdown", stop);
  return button;
}

// An iPhone has no full screen, so the explorer also fills the window by its own style.
function fullScreenButton(explorer) {
  const button = element("button", {}, "Full screen");
  function fill(on) {
    explorer.classList.toggle("pl-full", on);
    button.textContent = on ? "Leave full screen" : "Full screen";
    if (on) explorer.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
  button.addEventListener("click", () => fill(!explorer.matches(".pl-full")));
  explorer.addEventListener("fullscreenchange", () => document.fullscreenElement || fill(false));
  explorer.addEventListener("keydown", (event) => event.key === "Escape" && fill(false));
  return button;
}

document.addEventListener("DOMContentLoaded", () => {
  for (const figure of document.querySelectorAll(".pl-figure, .pl-explorer")) {
    const save = element("button", { onclick: () => saveFigure(figure) }, "Save as SVG");
    if (figure.matches(".pl-figure")) {
      figure.after(element("div", { className: "pl-tools" }, save));
      continue;
    }
    const slider = figure.querySelector("input");
    const buttons = [...(slider ? [playButton(slider)] : []), fullScreenButton(figure), save];
    const tools = element("div", { className: "pl-tools" }, ...buttons);
    setAttributes(tools, { role: "toolbar", "aria-label": "This explorer" });
    figure.append(tools);
  }
});
