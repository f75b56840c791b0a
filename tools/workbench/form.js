// The workbench's form. It passes the file and the fields to the worker, and shows what comes back.
// All the reading and all the calculation are pilelib's, which also escapes the text in its HTML.
(() => {
  const form = document.querySelector(".pl-bench");
  const settings = JSON.parse(form.dataset.settings);
  settings.pyodide = new URL(settings.pyodide, location).href;
  const part = (name) => form.querySelector(`.pl-${name}`);
  const field = (name) => form.querySelector(`[name="${name}"]`);
  const [status, frame, chooser] = ["[role=status]", "iframe", "[type=file]"].map((s) => form.querySelector(s));
  let [worker, file, sheet, latest] = [null, null, "", 0];

  function enter(name, text) {
    field(name)[field(name).type === "checkbox" ? "checked" : "value"] = text;
  }

  // A sheet must never be seen beside a file or fields that it was not made from.
  function clear(message) {
    latest += 1;
    for (const name of ["said", "offers", "understood", "picture"]) part(name).replaceChildren();
    part("result").hidden = part("working").hidden = true;
    status.textContent = message;
  }

  function take(chosen) {
    if (file) for (const name of settings.ofOneFile) enter(name, "");
    file = chosen;
    read();
  }

  function read() {
    if (!file) return clear("Choose a file first.");
    if (file.size > 50e6) return clear(`${file.name} is over 50 MB, which is more than can be read.`);
    if (location.protocol === "file:") {
      return clear("The form needs a web server. In the site's folder, run: python -m http.server");
    }
    clear("Starting…");
    part("working").hidden = false;
    status.scrollIntoView({ block: "center" });
    worker ??= Object.assign(new Worker("../workbench/worker.js"), {
      onmessage: ({ data }) => hear(data),
      onerror: () => hear({ id: latest, failure: "its worker did not start" }),
    });
    worker.postMessage({ id: latest, settings, file, texts: Object.fromEntries(new FormData(form)) });
  }

  function hear({ id, step, text, reply, failure }) {
    if (failure) {
      worker.terminate();
      worker = null;
      clear(`That failed (${failure}). Check your connection, choose the file again, and try once more.`);
    } else if (step && !part("working").hidden) {
      form.querySelector("progress").value = step;
      status.textContent = text;
    } else if (id === latest) show(reply);
  }

  function show(reply) {
    clear(reply.sheet ? `The sheet for ${file.name} is ready.` : `There is no sheet for ${file.name} yet.`);
    for (const name of ["said", "understood", "picture"]) part(name).innerHTML = reply[name];
    for (const { label, field: name, text } of reply.choices) {
      const onclick = () => {
        enter(name, text);
        read();
      };
      part("offers").append(element("button", { type: "button", onclick }, label), " ");
    }
    const open = reply.asked.filter((name) => !reply.choices.some((c) => c.field === name) || name === "water_table");
    if (!reply.sheet && open.length) askFor(new Set(open));
    sheet = reply.sheet;
    part("result").hidden = !sheet;
    if (sheet) frame.srcdoc = sheet;
  }

  // Twins of the fields that need typing, beside the question.
  function askFor(names) {
    for (const name of names) {
      const twin = field(name).parentElement.cloneNode(true);
      const control = twin.querySelector("[name]");
      control.removeAttribute("name");
      control.addEventListener("input", () => enter(name, control.type === "checkbox" ? control.checked : control.value));
      part("offers").append(twin);
    }
    part("offers").append(element("button", {}, "Go on"));
  }

  function fitFrame() {
    frame.style.height = `${frame.contentDocument.documentElement.offsetHeight + 4}px`;
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    read();
  });
  part("fields").addEventListener("input", () => {
    if (!part("result").hidden || !part("working").hidden) clear("Press “Read the file” to use the change.");
  });
  chooser.addEventListener("click", () => (chooser.value = "")); // or a mended file would be missed
  chooser.addEventListener("change", () => chooser.files[0] && take(chooser.files[0]));
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    chooser.files = event.dataTransfer.files;
    if (chooser.files.length > 1) return clear("Drop one file at a time.");
    take(chooser.files[0]);
  });
  for (const button of form.querySelectorAll("[data-sample]")) {
    button.addEventListener("click", async () => {
      chooser.value = "";
      const address = button.dataset.sample;
      const content = location.protocol === "file:" ? "" : await (await fetch(address)).blob();
      take(new File([content], address.split("/").pop()));
    });
  }
  frame.addEventListener("load", fitFrame);
  window.addEventListener("resize", fitFrame);
  part("download").addEventListener("click", () => download(`${file.name}.html`, sheet, "text/html"));
  part("print").addEventListener("click", () => frame.contentWindow.print());
})();
