// Controls for the static site. Every state was computed in Python when the book was built
// (Explorer._all_states), so this only looks one up and puts it on the page.
const explorers = {}; // from an explorer's id to its `show`

function startExplorer(root) {
  const { controls, strings, states } = JSON.parse(root.querySelector("script").textContent);
  const rows = [...root.querySelectorAll(".pl-control")];
  const curves = root.querySelectorAll(".pl-curve");
  const part = (name) => root.querySelector(`.pl-${name}`);
  const readoutTemplate = part("readouts").firstChild;
  const state = (at) => states[at.reduce((sum, position, i) => sum * controls[i].texts.length + position, 0)];
  let now = controls.map((control) => control.start);
  let grabbed = null; // the state in which a drag or a key press began

  function place(row, position, text) {
    row.querySelectorAll("button").forEach((button, i) => button.setAttribute("aria-pressed", i === position));
    const slider = row.querySelector("input");
    if (!slider) return;
    slider.value = position;
    slider.setAttribute("aria-valuetext", text);
    row.querySelector("output").textContent = text;
  }

  // `at` has a position for each control. So has `before`, which is drawn as a ghost.
  function show(at, before = root.matches(".pl-veiled") ? at : now, note = "") {
    const [paths, readouts, message, refused] = state(at);
    const [earlier] = state(before);
    now = at;
    rows.forEach((row, i) => place(row, at[i], controls[i].texts[at[i]]));
    curves.forEach((curve, i) => {
      curve.setAttribute("d", strings[paths[i]]);
      const ghost = curve.previousElementSibling;
      if (ghost?.matches(".pl-ghost")) ghost.setAttribute("d", earlier[i] === paths[i] ? "" : strings[earlier[i]]);
    });
    part("readouts").replaceChildren();
    for (let i = 0; i < readouts.length; i += 2) {
      const readout = readoutTemplate ? readoutTemplate.cloneNode() : document.createElement("span");
      readout.append(`${strings[readouts[i]]}: `, element("b", {}, strings[readouts[i + 1]]));
      part("readouts").append(readout);
    }
    part("before").textContent = note;
    part("refusal").hidden = !refused;
    part("refusal").textContent = refused ? strings[message] : "";
    part("warning").textContent = refused ? "" : strings[message];
    for (const phrase of document.querySelectorAll(`span[data-explorer="${root.id}"]`)) {
      phrase.setAttribute("aria-current", `${JSON.parse(phrase.dataset.at)}` === `${at}`);
    }
    root.classList.remove("pl-veiled");
  }

  rows.forEach((row, i) => {
    const move = (position, before) => show(now.map((old, j) => (j === i ? position : old)), before);
    for (const input of row.querySelectorAll("input, button")) input.disabled = false;
    row.querySelectorAll("button").forEach((button, j) => button.addEventListener("click", () => move(j)));
    const slider = row.querySelector("input");
    if (!slider) return;
    slider.onpointerdown = slider.onkeydown = (event) => void (event.repeat || (grabbed = now));
    slider.onpointerup = slider.onkeyup = () => void (grabbed = null);
    slider.addEventListener("input", () => move(slider.valueAsNumber, grabbed ?? now));
  });
  explorers[root.id] = show;
  show(now);
}

// Go to the case of a prediction or a phrase. tools/markup.py found its positions.
function showCase({ dataset: { explorer, at, ghost, note } }) {
  explorers[explorer](JSON.parse(at), ghost && JSON.parse(ghost), note);
}

function isPressed(button) {
  return button.getAttribute("aria-pressed") === "true";
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".pl-explorer").forEach(startExplorer);
});
