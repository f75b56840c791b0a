// Runs pilelib in Pyodide, away from the page. It fetches Python and the library, and sends nothing.
// Pyodide's installer compiles every extension in a wheel at once, and SciPy has over a hundred.
// These wheels are only unpacked, so that each extension is compiled if and when it is imported.
const WHEELS = [
  "numpy", "scipy", "matplotlib", "cycler", "kiwisolver", "packaging", "pillow", "pyparsing",
  "python-dateutil", "six",
];
let started;

const tell = (step, text) => postMessage({ step, text });

async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave ${response.status}`);
  return response;
}

async function archives({ pyodide, library, bytecode }) {
  const { packages } = await (await fetched(`${pyodide}pyodide-lock.json`)).json();
  const addresses = [library, bytecode, ...WHEELS.map((name) => pyodide + packages[name].file_name)];
  return Promise.all(addresses.filter(Boolean).map(async (a) => (await fetched(a)).arrayBuffer()));
}

async function start(settings) {
  tell(1, "Fetching Python, NumPy, SciPy and matplotlib…");
  importScripts(`${settings.pyodide}pyodide.js`);
  const [python, packed, script] = await Promise.all([
    loadPyodide({
      indexURL: settings.pyodide,
      stdLibURL: settings.standard,
      packages: ["openblas"],
      env: { PYTHONOPTIMIZE: "2" }, // no docstrings, which SciPy and matplotlib are slow to assemble
    }),
    archives(settings),
    fetched("start.py").then((response) => response.text()),
  ]);
  tell(2, "Unpacking them…");
  python.runPython(script);
  for (const archive of packed) python.globals.get("unpack")(archive);
  tell(3, "Starting pilelib…");
  python.runPython("prepare()");
  return python.globals;
}

onmessage = async ({ data: { id, settings, file, texts, compile } }) => {
  try {
    const python = await (started ??= start(settings));
    tell(4, `Reading ${file.name}…`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const reply = JSON.parse(python.get("respond")(bytes, file.name, JSON.stringify(texts)));
    postMessage({ id, reply: compile ? python.get("bytecode")().toJs() : reply });
  } catch (error) {
    postMessage({ id, failure: String(error.message).trim().split("\n").pop() });
  }
};
