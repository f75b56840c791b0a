// Controls for the static site. Every state was computed in Python when the book was built
// (Explorer._all_states), so this only looks one up and puts it on the page.
function startExplorer(root) {
  const { texts, strings, states } = JSON.parse(root.querySelector("script").textContent);
  const controls = [...root.querySelectorAll(".pl-control")];
  const curves = root.querySelectorAll(".pl-curve");
  const part = (name) => root.querySelector(`.pl-${name}`);
  const readoutTemplate = part("readouts").firstChild;

  function position(control, i) {
    const slider = control.querySelector("input");
    if (!slider) return [...control.querySelectorAll("button")].findIndex(isPressed);
    slider.nextElementSibling.textContent = texts[i][slider.valueAsNumber];
    slider.setAttribute("aria-valuetext", texts[i][slider.valueAsNumber]);
    return slider.valueAsNumber;
  }

  function draw() {
    const index = controls.reduce((sum, control, i) => sum * texts[i].length + position(control, i), 0);
    const [paths, readouts, message, refused] = states[index];
    curves.forEach((curve, i) => curve.setAttribute("d", strings[paths[i]]));
    part("readouts").replaceChildren();
    for (let i = 0; i < readouts.length; i += 2) {
      const readout = readoutTemplate ? readoutTemplate.cloneNode() : document.createElement("span");
      const value = document.createElement("b");
      value.textContent = strings[readouts[i + 1]];
      readout.append(`${strings[readouts[i]]}: `, value);
      part("readouts").append(readout);
    }
    part("refusal").hidden = !refused;
    part("refusal").textContent = refused ? strings[message] : "";
    part("warning").textContent = refused ? "" : strings[message];
  }

  function move() {
    root.classList.remove("pl-veiled");
    draw();
  }

  for (const control of controls) {
    const buttons = control.querySelectorAll("button");
    for (const input of control.querySelectorAll("input, button")) input.disabled = false;
    control.querySelector("input")?.addEventListener("input", move);
    for (const button of buttons) {
      button.addEventListener("click", () => {
        for (const other of buttons) other.setAttribute("aria-pressed", other === button);
        move();
      });
    }
  }
  draw();
}

function isPressed(button) {
  return button.getAttribute("aria-pressed") === "true";
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".pl-explorer").forEach(startExplorer);
});
