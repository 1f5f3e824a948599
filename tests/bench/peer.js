// A worker that solves one model with HiGHS. Reading the model is not timed.
import { clock, timed } from "./timing.js";

/** @param {MessageEvent<{module: WebAssembly.Module, seconds: number}>} event */
async function solve({ data: { module, seconds } }) {
  /** @type {typeof import("highs")} */
  const { default: load } = await import(new URL("highs.mjs", import.meta.url).href);
  const highs = await load({ wasmModule: module });
  const data = new Uint8Array(await (await fetch("model.lp")).arrayBuffer());
  const finite = (/** @type {number} */ value) => (Number.isFinite(value) ? value : null);
  return timed(() => {
    const model = highs.createModel();
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
    model.readModel({ format: "lp", data });
    postMessage("started");
    const [{ modelStatus }, took] = clock(() => model.run());
    const { optimal, timeLimit } = highs.constants.modelStatus;
    const result = {
      optimal: modelStatus === optimal,
      lower: finite(Number(model.info.get("mip_dual_bound"))),
      upper: finite(model.getObjectiveValue()),
      bytes: highs.memoryBytes,
      seconds: took,
      error: modelStatus === optimal || modelStatus === timeLimit ? undefined : `status ${modelStatus}`,
    };
    model.dispose();
    return result;
  });
}

onmessage = (event) =>
  solve(event).then(
    (result) => postMessage(result),
    (error) => postMessage({ optimal: false, lower: null, upper: null, seconds: 0, error: String(error) }),
  );
