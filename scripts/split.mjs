// Moves the code that the first picture never runs into a second module, which loads right after it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Modules and types, as they stand in a function's path. A wrong guess costs time, never correctness. */
const LATER = [
  ...["analysis", "datasheet", "layout stress", "layout spread", "lessons", "study", "generate", "formulations"],
  ...["ui views", "ui homework", "ui lesson", "ui import", "ui program", "ui help", "ui chart", "ui downloads"],
  ...["ui asking", "queries", "Entries", "Gallery", "gallery", "ShareDialog", "Options", "inspector", "Modal"],
  ...["scene chart", "tikz", "json explain", "serde_path_to_error", "lp_reader", "editor edit", "explain table"],
  ...["PICTURES", "editor connect", "editor kinds", "events on_key", "link pack", "deflate", "neighborhoods"],
];
/** The compiler merges equal functions under either name. Small ones, and those after `Analyst`, often are. */
const AT_ONCE = [
  ...["views cut", "views show", "Analyst"],
  ...["drop_in_place", "request_animation_frame", "send_message", "Stateful rendered", "props_changed"],
];
const SMALLEST_BYTES = 200;

/** A v0 symbol gives each part of a path after its length. */
const pattern = (/** @type {string[]} */ paths) =>
  new RegExp(paths.map((path) => path.split(" ").map((part) => part.length + part).join("")).join("|"));

/** The module without its custom sections, of which the functions' names are most. */
export function withoutNames(/** @type {Buffer} */ module) {
  const kept = [module.subarray(0, 8)];
  for (let start = 8; start < module.length; ) {
    let [end, size, shift] = [start + 1, 0, 0];
    do {
      size += (module[end] & 127) << shift;
      shift += 7;
    } while (module[end++] & 128);
    if (module[start] !== 0) kept.push(module.subarray(start, end + size));
    start = end + size;
  }
  return Buffer.concat(kept);
}

/**
 * @param {string} program The path of a module that still has its functions' names.
 * @returns {{first: Buffer, rest: Buffer} | undefined} Nothing where Binaryen 121 or later is missing.
 */
export function split(program) {
  const folder = mkdtempSync(join(tmpdir(), "corepoint-"));
  const [list, first, rest] = ["list", "first", "rest"].map((name) => join(folder, name));
  const run = (/** @type {string} */ tool, /** @type {string[]} */ ...words) =>
    execFileSync(tool, words, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
  try {
    const metrics = run("wasm-opt", "--func-metrics", program);
    const [later, atOnce] = [pattern(LATER), pattern(AT_ONCE)];
    const names = [...metrics.matchAll(/^func: (\S+)\n\s*\[binary-bytes\]\s*: (\d+)/gm)]
      .filter(([, name, bytes]) => Number(bytes) >= SMALLEST_BYTES && later.test(name) && !atOnce.test(name))
      .map((match) => match[1]);
    writeFileSync(list, names.join("\n"));
    run("wasm-split", program, `--split-funcs=@${list}`, "-o1", first, "-o2", rest);
    return { first: readFileSync(first), rest: readFileSync(rest) };
  } catch (error) {
    console.warn(`The page is left in one piece, and will load more slowly: ${String(error).split("\n")[0]}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
