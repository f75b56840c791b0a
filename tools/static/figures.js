// Under each figure: save it as SVG. Under each explorer also: play it, and fill the screen.

const LINE = 15; // points, from one line of a saved figure's words to the next

function svgElement(tag, attributes = {}, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(made, attributes);
  made.textContent = text;
  return made;
}

// What the page says of an explorer's state: its controls, its read-outs, and any caution.
function stateInWords(figure) {
  const texts = (selector) => [...figure.querySelectorAll(selector)].map((part) => part.textContent);
  const values = texts('.pl-control output, .pl-control [aria-pressed="true"]');
  const controls = texts(".pl-control > span:first-child").map((label, i) => `${label}: ${values[i]}`);
  const parts = [controls, texts(".pl-readouts > span"), texts(".pl-refusal, .pl-warning")];
  return parts.map((part) => part.filter(Boolean).join("; ")).filter(Boolean);
}

// SVG does not wrap its text, so we break it where it would pass the width.
function wrapped(text, font, width) {
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font });
  const lines = [];
  for (const word of text.trim().split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && ruler.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

// The title, then the panels side by side with their curves as they now stand, then the state.
function asSvg(shown, title) {
  const figure = shown.cloneNode(true);
  figure.querySelectorAll('[class*="ghost"]').forEach((ghost) => ghost.remove());
  const layers = [...figure.querySelectorAll(".pl-panels")].map((layer) => [...layer.children]);
  const sizes = layers[0].map((panel) => panel.viewBox.baseVal);
  const width = sizes.reduce((sum, size) => sum + size.width + 8, 8);
  const whole = svgElement("svg");
  const paper = svgElement("rect", { fill: "white" });
  whole.append(svgElement("title", {}, `${title} From Pile Foundations You Can Run, CC BY 4.0.`), paper);

  let height = 4;
  function write(text, weight) {
    const font = `${weight} 10px "DejaVu Sans", Verdana, sans-serif`;
    for (const line of wrapped(text, font, width - 16)) {
      whole.append(svgElement("text", { x: 8, y: height + 11, style: `font:${font}` }, line));
      height += LINE;
    }
  }
  write(title, "bold");
  for (const layer of layers) {
    let x = 8;
    layer.forEach((panel, i) => {
      setAttributes(panel, { x, y: height, width: sizes[i].width, height: sizes[i].height, style: "overflow:visible" });
      whole.append(panel);
      x += sizes[i].width + 8;
    });
  }
  height += Math.max(...sizes.map((size) => size.height)) + 4;
  for (const text of stateInWords(figure)) write(text, "normal");
  height += 4;

  setAttributes(paper, { width, height });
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
    const save = element("button", { className: "pl-save", onclick: () => saveFigure(figure) }, "Save as SVG");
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
