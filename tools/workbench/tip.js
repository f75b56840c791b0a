// The handle on the pile's tip. It moves the drawn pile at once, and asks for the new answer.
export function tipHandle(handle, picture, onMove) {
  let [svg, length, grabbed] = [null, 0, null];
  const scale = () => ["surface", "base", "deepest"].map((name) => Number(svg.dataset[name]));

  function draw() {
    const [surface, base, deepest] = scale();
    const height = ((base - surface) * Math.min(length, deepest)) / deepest;
    svg.querySelector(".pl-pile").setAttribute("height", height);
    svg.querySelector(".pl-level").setAttribute("transform", `translate(0 ${surface + height})`);
    handle.style.top = `${(100 * (surface + height)) / svg.viewBox.baseVal.height}%`;
    handle.firstChild.textContent = `↕ ${length} m`;
    setAttributes(handle, { "aria-valuenow": length, "aria-valuetext": `${length} m`, "aria-valuemax": deepest });
  }

  function moveTo(depth) {
    const next = Math.min(Math.max(Math.round(10 * depth) / 10, 0.1), scale()[2]);
    if (next === length) return;
    length = next;
    draw();
    onMove(String(length));
  }

  handle.addEventListener("pointerdown", (event) => {
    grabbed = { y: event.clientY, length: Math.min(length, scale()[2]) };
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", (event) => {
    if (!grabbed) return;
    const [surface, base, deepest] = scale();
    const pixels = (base - surface) * svg.getScreenCTM().d;
    moveTo(grabbed.length + ((event.clientY - grabbed.y) * deepest) / pixels);
  });
  handle.addEventListener("lostpointercapture", () => (grabbed = null));
  handle.addEventListener("keydown", (event) => {
    const steps = { ArrowDown: 0.1, ArrowRight: 0.1, ArrowUp: -0.1, ArrowLeft: -0.1, PageDown: 1, PageUp: -1, End: 1e3, Home: -1e3 };
    if (!(event.key in steps)) return;
    event.preventDefault();
    event.stopPropagation(); // the theme would turn the page
    moveTo(length + steps[event.key] * (event.shiftKey ? 10 : 1));
  });

  // After each new picture.
  return (isCurrent) => {
    svg = picture.querySelector("svg");
    handle.hidden = !isCurrent || !svg?.querySelector(".pl-pile");
    if (handle.hidden) return;
    length = Number(svg.querySelector(".pl-pile").dataset.length);
    draw();
  };
}
