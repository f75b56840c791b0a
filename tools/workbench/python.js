// A worker that runs pilelib. It is given one task at a time, so that changes never queue up.
export function python(settings, hear) {
  let [worker, held, busy] = [null, undefined, false];

  function heard(message) {
    if (message.failure) {
      worker.onmessage = null; // it may fail more than once
      worker.terminate();
      [worker, held] = [null, undefined];
    }
    if (!message.step) busy = false;
    hear(message);
  }

  return (request, contents) => {
    if (busy) return;
    busy = true;
    worker ??= Object.assign(new Worker(new URL("worker.js", import.meta.url)), {
      onmessage: ({ data }) => heard(data),
      onerror: () => heard({ failure: "its worker did not start" }),
    });
    worker.postMessage({ ...request, settings, ...(contents === held ? {} : { contents }) });
    held = contents;
  };
}
