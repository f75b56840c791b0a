// Runs pilelib in Pyodide, away from the page. It fetches Python and the library, and sends nothing.
// Pyodide's installer compiles every extension in a wheel at once, and SciPy has over a hundred.
// These wheels are only unpacked, so that each extension is compiled if and when it is imported.
const FIRST = ["numpy"]; // all that one pile's capacity needs
const REST = [
  "scipy", "matplotlib", "cycler", "kiwisolver", "packaging", "pillow", "pyparsing", "python-dateutil", "six",
];
let [started, completed, tell, fail] = [];

// Pyodide waits for ever, or goes on without, if one of its own files is refused. So all pass here.
const plainFetch = fetch;
self.fetch = async (address, options) => {
  const response = await plainFetch(address, options).catch(() => null);
  if (response?.ok) return response;
  const error = new Error(`${String(address).split("/").pop()} could not be fetched`);
  fail(error);
  throw error;
};

async function archives(pyodide, wheels, ...ours) {
  const { packages } = await (await fetch(`${pyodide}pyodide-lock.json`)).json();
  const addresses = [...ours.filter(Boolean), ...wheels.map((name) => pyodide + packages[name].file_name)];
  return Promise.all(addresses.map(async (address) => (await fetch(address)).arrayBuffer()));
}

async function start({ pyodide, standard, library, first }) {
  tell(1, "Fetching Python and NumPy…");
  importScripts(`${pyodide}pyodide.js`);
  const [python, packed, script] = await Promise.all([
    loadPyodide({
      indexURL: pyodide,
      stdLibURL: standard,
      env: { PYTHONOPTIMIZE: "2" }, // no docstrings, which SciPy and matplotlib are slow to assemble
    }),
    archives(pyodide, FIRST, library, first),
    fetch("start.py").then((response) => response.text()),
  ]);
  tell(2, "Starting pilelib…");
  python.runPython(script);
  for (const archive of packed) python.globals.get("unpack")(archive);
  python.globals.get("prepare")("pilelib._app.reply");
  return python;
}

async function complete(python, { pyodide, rest }) {
  tell(3, "Fetching SciPy and matplotlib…");
  const [packed] = await Promise.all([archives(pyodide, REST, rest), python.loadPackage("openblas")]);
  tell(4, "Starting them…");
  for (const archive of packed) python.globals.get("unpack")(archive);
  python.globals.get("prepare")("pilelib._app.sheets");
}

onmessage = async ({ data }) => {
  const { version, task, settings, name, entries } = data;
  tell = (step, text) => postMessage({ task, step, text });
  fail = (error) => postMessage({ task, failure: String(error.message).trim().split("\n").pop() });
  try {
    const python = await (started ??= start(settings));
    const call = (what, ...given) => python.globals.get(what)(...given);
    if ("contents" in data) call("hold", data.contents ?? undefined);
    if (task === "bytecode") return postMessage({ answer: call("bytecode").toJs() }); // for the build
    let json = task === "look" && call("respond", name, entries, task);
    if (!json) await (completed ??= complete(python, settings));
    if (!json && task !== "prepare") json = call("respond", name, entries, task);
    postMessage({ version, task, answer: json && JSON.parse(json) });
  } catch (error) {
    fail(error);
  }
};
