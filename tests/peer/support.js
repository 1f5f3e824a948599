// Runs the command line and HiGHS, for the tests that compare them.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import loadHighs from "highs";

export const root = fileURLToPath(new URL("../../", import.meta.url));
const program = process.env.COREPOINT ?? `${root}target/debug/corepoint`;

export const highs = await loadHighs();

/** How many seeds a test takes. COREPOINT_SEEDS multiplies that. */
export const seeds = (/** @type {number} */ usual) => Math.ceil(usual * Number(process.env.COREPOINT_SEEDS ?? 1));

/** Options that make HiGHS prove its optimum exactly. */
export const exactly = { mip_rel_gap: 0, mip_abs_gap: 0, output_flag: false };

/**
 * What `corepoint` prints.
 * @param {string[]} words
 * @param {string} [input]
 */
export function corepoint(words, input = "") {
  return execFileSync(program, words, { input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

/**
 * What `corepoint solve - --json` says to each job. One shell starts them all, because a fork of
 * this process costs several times what a small solve does.
 * @param {{words: string[], input: string}[]} jobs
 * @returns {any[]}
 */
export function solveEach(jobs) {
  const script = jobs.map(({ words, input }) => `"$1" solve - --json ${words.join(" ")} <<'EOF' || exit\n${input}\nEOF\nprintf '\\0'\n`);
  const printed = execFileSync("sh", ["-s", program], { input: script.join(""), encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
  return printed.split("\0", jobs.length).map((answer) => JSON.parse(answer));
}

/**
 * @param {number} a
 * @param {number} b
 */
export function near(a, b) {
  return Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(b));
}
