// Runs pilelib in Pyodide, away from the page. It fetches Python and the library, and sends nothing.
let started;

async function start(settings) {
  const tell = (step, text) => postMessage({ step, text });
  const fetched = async (address) => {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address} gave ${response.status}`);
    return response.arrayBuffer();
  };
  tell(1, "Fetching Python…");
  importScripts(`${settings.pyodide}pyodide.js`);
  const library = fetched(settings.library);
  const python = await loadPyodide({ indexURL: settings.pyodide });
  tell(2, "Fetching NumPy, SciPy and matplotlib…");
  await python.loadPackage(["numpy", "scipy", "matplotlib"], { messageCallback() {} });
  tell(3, "Starting pilelib…");
  python.unpackArchive(await library, "zip");
  const respond = python.runPython(`
from pilelib._form.reply import respond_in_json
lambda data, name, texts: respond_in_json(data.to_bytes(), name, texts)`);
  return respond;
}

onmessage = async ({ data: { id, settings, file, texts } }) => {
  try {
    const respond = await (started ??= start(settings));
    postMessage({ step: 4, text: `Reading ${file.name}…` });
    const bytes = new Uint8Array(await file.arrayBuffer());
    postMessage({ id, reply: JSON.parse(respond(bytes, file.name, JSON.stringify(texts))) });
  } catch (error) {
    postMessage({ id, failure: String(error.message).trim().split("\n").pop() });
  }
};
