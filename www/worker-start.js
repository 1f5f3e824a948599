// Follows wasm-bindgen's glue in a worker's script.
"use strict";

/**
 * @param {(options: {module_or_path: unknown}) => Promise<unknown>} initialise
 * @param {unknown} program Its address, or a promise of its bytes.
 */
function startInWorker(initialise, program) {
  // The page waits for this lock, to learn when the worker is gone.
  const hold = () => new Promise(() => self.postMessage("locked"));
  if (self.name) navigator.locks?.request(self.name, hold).catch(() => {});
  initialise({ module_or_path: program }).catch(reportError);
}

Object.assign(globalThis, { startInWorker });
