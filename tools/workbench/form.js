// The workbench's form. It passes the file and all that is typed to pilelib, and shows what comes
// back. All the reading and all the calculation are pilelib's, which also escapes the text in its HTML.
import { python } from "./python.js";
import { describe, hint, put, table, textOf } from "./rows.js";
import { tipHandle } from "./tip.js";

const form = document.querySelector("form.pl-bench");
const settings = JSON.parse(form.dataset.settings);
settings.pyodide = new URL(settings.pyodide, location).href;
const part = (name) => document.querySelector(`.pl-bench .pl-${name}, .pl-bench.pl-${name}`);
const field = (name) => form.querySelector(`[name="${name}"]`);
const [status, progressBar, chooser] = [".pl-bar p", ".pl-bar progress", "[type=file]"].map((s) => form.querySelector(s));
const frame = part("result").querySelector("iframe");
const [strata, cases] = [table(part("strata")), table(part("cases"))];

// One worker keeps up with the pile, while the other checks the foundation and makes its sheet.
const [quick, slow] = [python(settings, hear), python(settings, hear)];
const edits = {}; // of each log that has been opened, so that none is lost
let file = null; // its contents are null if the log is all typed
let version = 0; // of what is on the page. An answer to an earlier one is never shown.
let reply = null; // to this version
let [key, sheet, isWanted, wantsSheet, isPrepared] = ["", "", false, false, false];

function ask() {
  const texts = Object.fromEntries([...form.querySelectorAll("[name]")].map((c) => [c.name, textOf(c)]));
  const request = { version, name: file.name, entries: JSON.stringify({ texts, edits, cases: cases.texts }) };
  if (!reply) return isWanted && quick({ ...request, task: "look" }, file.contents);
  if (!reply.key) return;
  const task = wantsSheet ? "sheet" : reply.more ? "step" : isPrepared ? "" : "prepare";
  if (task) slow({ ...request, task }, file.contents);
}

function say(text) {
  part("bar").hidden = false;
  if (status.textContent !== text) status.textContent = text;
}

// Every change comes through here. With a `message`, the answer is not asked for yet.
function outdate(message) {
  version += 1;
  [reply, isWanted, wantsSheet] = [null, !message, false];
  form.classList.add("pl-stale");
  form.classList.remove("pl-same-curves");
  part("view").ariaBusy = part("result").hidden = part("make").disabled = part("save").disabled = true;
  progressBar.hidden = part("retry").hidden = true;
  if (form.dataset.kind !== "model") for (const name of ["said", "offers", "understood"]) fill(name, "");
  say(message ?? "Working…");
  if (!message) ask();
}

function take(name, contents) {
  if (file) for (const each of settings.ofOneFile) put(field(each), "");
  file = { name, contents };
  form.dataset.kind = "";
  outdate();
}

async function choose(chosen) {
  if (chosen.size > 50e6) return say(`${chosen.name} is over 50 MB, which is more than can be read.`);
  take(chosen.name, await chosen.arrayBuffer());
}

function hear({ version: asked, task, step, text, answer, failure }) {
  if (failure) {
    isPrepared = true; // or it would be tried for ever
    if (task === "prepare") return ask(); // nobody was waiting for that
    outdate(`That failed: ${failure}. What you typed is kept.`);
    part("retry").hidden = false;
  } else if (step) {
    if (task !== "look" && !wantsSheet) return;
    Object.assign(progressBar, { hidden: false, value: step });
    say(text);
  } else {
    isPrepared ||= task !== "look";
    if (answer && asked === version) show(answer, task);
    ask();
  }
}

const filled = {};
function fill(name, html) {
  if (filled[name] !== html || !html) part(name).innerHTML = filled[name] = html;
}

// A test pile is not the pile being designed. Each kind of file keeps its own.
const piles = { kind: "" };
function swappedPile(kind) {
  const last = piles.kind;
  piles.kind = kind;
  if (!last || last === kind) return false;
  piles[last] = settings.ofOneKind.map((name) => textOf(field(name)));
  settings.ofOneKind.forEach((name, i) => put(field(name), piles[kind]?.[i] ?? ""));
  return true;
}

function show(answer, task) {
  if (swappedPile(answer.kind)) return outdate();
  const [kind, hadMore] = [answer.key ? "model" : answer.kind, reply?.more];
  const isNew = kind !== form.dataset.kind || (answer.key && answer.key !== key);
  reply = answer;
  form.dataset.kind = kind;
  form.classList.remove("pl-stale");
  part("view").ariaBusy = false;
  progressBar.hidden = true;
  // While a stratum is half typed there is no log to draw. The old one stays, faded, to hold its place.
  part("picture").classList.toggle("pl-old", !reply.picture);
  if (reply.picture || isNew) fill("picture", reply.picture);
  placeTip(Boolean(reply.picture));
  for (const name of ["said", "verdict", "change", "cautions", "understood"]) fill(name, reply[name]);
  if (task === "look") showEntries(isNew);
  if (task === "look" || reply.said) showOffers();
  part("make").disabled = !reply.has_sheet && !reply.more;
  part("save").disabled = !reply.table;
  if (reply.sheet) showSheet();
  wantsSheet = reply.sheet || (!reply.more && !reply.has_sheet) ? false : wantsSheet;
  wantsSheet ||= Boolean(hadMore && !reply.more && !reply.sheet && !part("result").hidden); // it has more to tell
  const outcome = reply.sheet ? `The sheet for ${file.name} is ready.` : `There is no sheet for ${file.name} yet.`;
  say(wantsSheet ? "Making the sheet…" : reply.key ? (reply.alerts[0] ?? reply.status) : outcome);
  if (isNew && !form.querySelector(".pl-fields :focus")) part("view").focus({ preventScroll: true });
  if (isNew && !reply.sheet) part(reply.picture || !reply.key ? "view" : "model").scrollIntoView();
}

function showEntries(isNew) {
  part(reply.key ? "of-notes" : "model").append(part("understood"));
  for (const name of settings.hinted) hint(field(name), reply.hints[name] ?? "");
  if (!reply.key) return;
  key = reply.key;
  const kept = edits[key] ?? {};
  if (isNew) for (const name of settings.ofOneLog) put(field(name), kept[name] ?? "");
  const asRead = JSON.stringify(reply.strata);
  if (isNew || (!kept.strata && asRead !== filled.strata)) strata.texts = kept.strata ?? reply.strata;
  filled.strata = asRead;
  part("restore").hidden = !kept.strata || !file.contents;
  if (isNew) part("of-strata").open = !file.contents || innerWidth >= 760;
  describe(strata, reply);
}

function showOffers() {
  const offers = part("offers");
  offers.replaceChildren();
  for (const { label, field: name, text } of reply.choices) {
    const onclick = () => {
      enter(name, text);
      part("view").focus({ preventScroll: true }); // this button is about to go
      outdate();
    };
    offers.append(element("button", { type: "button", onclick }, label), " ");
  }
  const open = reply.asked.filter((name) => !reply.choices.some((choice) => choice.field === name));
  if (reply.key || reply.sheet || !open.length) return;
  for (const name of new Set(open)) {
    const twin = field(name).parentElement.cloneNode(true); // beside the question
    const control = twin.querySelector("[name]");
    control.removeAttribute("name");
    control.addEventListener("input", () => put(field(name), textOf(control)));
    offers.append(twin);
  }
  offers.append(element("button", {}, "Go on"));
}

function showSheet() {
  const wasHidden = part("result").hidden;
  frame.srcdoc = sheet = reply.sheet;
  part("result").hidden = false;
  if (wasHidden) (reply.key ? part("result") : part("view")).scrollIntoView();
}

function enter(name, text) {
  put(field(name), text);
  keep(field(name));
}

function keep(control) {
  if (settings.ofOneLog.includes(control.name)) (edits[key] ??= {})[control.name] = control.value;
  if (strata.list.contains(control)) (edits[key] ??= {}).strata = strata.texts;
}

const placeTip = tipHandle(part("tip"), part("picture"), (length) => {
  const sameCurves = !form.matches(".pl-stale") || form.matches(".pl-same-curves");
  enter("length", length);
  outdate();
  form.classList.toggle("pl-same-curves", sameCurves);
});

function fitFrame() {
  frame.style.height = `${frame.contentDocument.documentElement.offsetHeight + 4}px`;
}

form.addEventListener("input", ({ target }) => {
  if (!target.closest(".pl-fields") || target.matches(".pl-all-columns")) return;
  keep(target);
  outdate(form.dataset.kind === "test" ? "Press “Read the file” to use the change." : undefined);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (file) outdate();
});
const clicks = {
  nothing: () => take("log", null),
  "add-case": () => cases.add({ name: cases.texts.length ? "" : "service" }, cases.texts.length ? "name" : "down"),
  "add-stratum": () => strata.add({}, "bottom"),
  restore() {
    if (!confirm("Put every stratum back as the file has it?")) return;
    delete edits[key].strata;
    delete filled.strata;
    outdate();
  },
  why: () => part("view").scrollIntoView(),
  save: () => download(`${file.name.replace(/\.\w+$/, "")}-edited.csv`, `\ufeff${reply.table}`, "text/csv"),
  make() {
    if (!part("result").hidden) return part("result").scrollIntoView();
    wantsSheet = true;
    say("Making the sheet…");
    ask();
  },
  download: () => download(`${file.name}.html`, sheet, "text/html"),
  print: () => frame.contentWindow.print(),
};
for (const [name, click] of Object.entries(clicks)) part(name).addEventListener("click", click);
for (const button of form.querySelectorAll("[data-sample]")) {
  button.addEventListener("click", async () => {
    const address = button.dataset.sample;
    chooser.value = "";
    const response = await fetch(address).catch(() => null);
    if (!response?.ok) return say("The sample could not be fetched. Check your connection.");
    take(address.split("/").pop(), await response.arrayBuffer());
  });
}
chooser.addEventListener("click", () => (chooser.value = "")); // or a mended file would be missed
chooser.addEventListener("change", () => chooser.files[0] && choose(chooser.files[0]));
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  if (event.dataTransfer.files.length > 1) return say("Drop one file at a time.");
  chooser.files = event.dataTransfer.files;
  choose(chooser.files[0]);
});
frame.addEventListener("load", fitFrame);
window.addEventListener("resize", fitFrame);
window.addEventListener("beforeunload", (event) => {
  if (Object.values(edits).some((kept) => kept.strata)) event.preventDefault(); // they are kept nowhere else
});
