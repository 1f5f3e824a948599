// Runs in Chromium. Each case gets a new instance of a program, so that its memory is its own, but
// the compiled module is kept, and with it what the browser has optimised.
import { clock, timed } from "./timing.js";

/** @typedef {import("./timing.js").Result} Result */

/** HiGHS looks at its clock only now and then, so it is stopped this long after its limit. */
const GRACE_SECONDS = 2;

const compile = (/** @type {string} */ name) => WebAssembly.compileStreaming(fetch(name));
const [ourModule, peerModule] = await Promise.all([compile("worker_bg.wasm"), compile("highs.wasm")]);
const glue = await (await fetch("worker.js")).text();

/**
 * Reading the file and its shortest paths are timed too.
 * @param {number | undefined} p
 * @param {string} method
 * @param {number} seconds
 * @returns {Promise<Result>}
 */
export async function ours(p, method, seconds) {
  const bytes = new Uint8Array(await (await fetch("problem")).arrayBuffer());
  const program = new Function(`${glue}\nreturn wasm_bindgen;`)();
  const { memory } = await program({ module_or_path: ourModule });
  try {
    return timed(() => {
      const [json, took] = clock(() => program.measure(bytes, p, method, seconds));
      return { ...JSON.parse(json), seconds: took, bytes: memory.buffer.byteLength };
    });
  } catch (error) {
    return { optimal: false, lower: null, upper: null, seconds: 0, error: String(error) };
  }
}

/**
 * @param {number} seconds
 * @returns {Promise<Result>}
 */
export function peer(seconds) {
  const worker = new Worker("peer.js", { type: "module" });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const unsolved = { optimal: false, lower: null, upper: null, seconds };
  /** @type {Promise<Result>} */
  const result = new Promise((resolve) => {
    worker.onerror = ({ message }) => resolve({ ...unsolved, error: message ?? "it did not load" });
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      if (data !== "started") return resolve(data);
      timer = setTimeout(() => resolve(unsolved), 1000 * (seconds + GRACE_SECONDS));
    };
  });
  worker.postMessage({ module: peerModule, seconds });
  return result.finally(() => worker.terminate());
}
