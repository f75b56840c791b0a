// Sliders for the static site. Every state was computed in Python when the book was built
// (Explorer._all_states), so this only looks one up and puts it on the page.
function startExplorer(root) {
  const { texts, strings, states } = JSON.parse(root.querySelector("script").textContent);
  const sliders = [...root.querySelectorAll("input")];
  const curves = root.querySelectorAll(".pl-curve");
  const part = (name) => root.querySelector(`.pl-${name}`);
  const readoutTemplate = part("readouts").firstChild;

  function draw() {
    let index = 0;
    sliders.forEach((slider, i) => {
      const text = texts[i][slider.valueAsNumber];
      slider.nextElementSibling.textContent = text;
      slider.setAttribute("aria-valuetext", text);
      index = index * texts[i].length + slider.valueAsNumber;
    });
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

  for (const slider of sliders) {
    slider.disabled = false;
    slider.addEventListener("input", draw);
    // The theme turns the page on an arrow key.
    slider.addEventListener("keydown", (event) => {
      if (event.key.startsWith("Arrow")) event.stopPropagation();
    });
  }
  draw();
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".pl-explorer").forEach(startExplorer);
});
