// No false verdict or bound on awkward models. HiGHS errs on some of these and never ends on others,
// so the truth comes from rational arithmetic. COREPOINT_SEEDS=10 runs 5,000 of them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { awkwardModel } from "./awkward-model.js";
import { solveExactly } from "./exact.js";
import { toLp } from "./random-model.js";
import { corepoint, near } from "./support.js";

const FIRST = Number(process.env.COREPOINT_FIRST_SEED ?? 0);
const COUNT = 500 * Number(process.env.COREPOINT_SEEDS ?? 1);
const METHODS = ["fast", "branch-and-cut", "classic"];

/**
 * @param {{status: string, objective: number, lower_bound: number | null, upper_bound: number | null}} ours
 * @param {{status: string, objective: number}} truth
 * @param {boolean} maximise
 */
function agrees(ours, truth, maximise) {
  if (ours.status !== "limit") {
    return ours.status === truth.status && (ours.status !== "optimal" || near(ours.objective, truth.objective));
  }
  const worst = maximise ? -Infinity : Infinity;
  const optimum = { optimal: truth.objective, infeasible: worst, unbounded: -worst }[truth.status] ?? NaN;
  const [lower, upper] = [ours.lower_bound ?? -Infinity, ours.upper_bound ?? Infinity];
  return (lower <= optimum || near(optimum, lower)) && (upper >= optimum || near(optimum, upper));
}

test("no verdict or bound on an awkward model is false, and the default method proves 99%", (context) => {
  /** @type {Record<string, number[]>} */
  const unproved = Object.fromEntries(METHODS.map((method) => [method, []]));
  const faults = [];
  const unsettled = [];
  for (let seed = FIRST; seed < FIRST + COUNT; seed++) {
    const model = awkwardModel(seed);
    const text = toLp(model);
    const answers = METHODS.map((method) =>
      JSON.parse(corepoint(["solve", "-", "--json", "--iterations", "200", "--time-limit", "2", "--method", method], text)),
    );
    METHODS.filter((_, index) => answers[index].status === "limit").forEach((method) => unproved[method].push(seed));
    const truth = solveExactly(model);
    if (!truth) unsettled.push(seed);
    for (const [index, ours] of answers.entries()) {
      if (!truth || agrees(ours, truth, model.maximise)) continue;
      const claim = `${ours.status} ${ours.lower_bound} to ${ours.upper_bound}`;
      faults.push(`seed ${seed}, ${METHODS[index]}: ${claim}, not ${truth.status} ${truth.objective}`);
    }
  }
  context.diagnostic(`Too long to solve exactly: ${unsettled}. Unproved: ${JSON.stringify(unproved)}`);
  assert.deepEqual(faults, []);
  assert.ok(unproved.fast.length <= COUNT / 100 && unsettled.length <= COUNT / 50);
});
