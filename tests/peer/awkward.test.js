// No false verdict or bound on awkward models. HiGHS errs on some of these and never ends on others,
// so the truth comes from rational arithmetic. COREPOINT_SEEDS=10 runs 5,000 of them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { awkwardModel, nearlyParallelModel } from "./awkward-model.js";
import { solveExactly } from "./exact.js";
import { toLp } from "./random-model.js";
import { near, seeds, solveEach } from "./support.js";

const FIRST = Number(process.env.COREPOINT_FIRST_SEED ?? 0);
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

/**
 * Fails on a false verdict or bound, and returns the share that the default method left unproved.
 * @param {import("node:test").TestContext} context
 * @param {(seed: number) => import("./random-model.js").Model} generate
 * @param {number} count
 */
function check(context, generate, count) {
  const models = Array.from({ length: seeds(count) }, (_, index) => generate(FIRST + index));
  const truths = models.map(solveExactly);
  const seedsWhere = (/** @type {(index: number) => boolean} */ test) => [...models.keys()].filter(test).map((index) => FIRST + index);
  const unsettled = seedsWhere((index) => !truths[index]);
  /** @type {string[]} */
  const faults = [];
  const [unproved] = METHODS.map((method) => {
    const words = ["--iterations", "200", "--time-limit", "2", "--method", method];
    const answers = solveEach(models.map((model) => ({ words, input: toLp(model) })));
    for (const [index, ours] of answers.entries()) {
      const truth = truths[index];
      if (!truth || agrees(ours, truth, models[index].maximise)) continue;
      const claim = `${ours.status} ${ours.lower_bound} to ${ours.upper_bound}`;
      faults.push(`seed ${FIRST + index}, ${method}: ${claim}, not ${truth.status} ${truth.objective}`);
    }
    const stopped = seedsWhere((index) => answers[index].status === "limit");
    context.diagnostic(`${method} left ${stopped.length} unproved: ${stopped.slice(0, 20)}`);
    return stopped.length;
  });
  context.diagnostic(`Too long to solve exactly: ${unsettled}`);
  assert.deepEqual(faults, []);
  assert.ok(unsettled.length <= models.length / 50);
  return unproved / models.length;
}

test("no verdict or bound on an awkward model is false, and the default method proves 99%", (context) => {
  assert.ok(check(context, awkwardModel, 500) <= 0.01);
});

test("nor on one whose rows are nearly parallel", (context) => {
  assert.ok(check(context, nearlyParallelModel, 100) <= 1 / 3);
});
