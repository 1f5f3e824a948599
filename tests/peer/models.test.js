// Random mixed-integer programs, solved by both methods and by HiGHS.

import assert from "node:assert/strict";
import { test } from "node:test";
import { randomModel, toLp } from "./random-model.js";
import { corepoint, exactly, highs, near } from "./support.js";

const FIRST = Number(process.env.COREPOINT_FIRST_SEED ?? 0);
const COUNT = 1000;
const SPLITS = 400;

/**
 * HiGHS is given the well-scaled model. It may say "infeasible or unbounded", so it is asked one
 * thing at a time: a feasible model is unbounded exactly when its relaxation is.
 * @param {import("./random-model.js").Model} model
 */
function reference(model) {
  /** @param {Partial<import("./random-model.js").Variable>} change */
  const solve = (change) => {
    const variables = model.variables.map((variable) => ({ ...variable, ...change }));
    return highs.solve(toLp({ ...model, variables }), { ...exactly, time_limit: 10 });
  };
  if (solve({ cost: 0 }).Status === "Infeasible") return { status: "infeasible", objective: NaN };
  if (solve({ integer: false }).Status !== "Optimal") return { status: "unbounded", objective: NaN };
  const { Status, ObjectiveValue } = solve({});
  return { status: Status.toLowerCase(), objective: ObjectiveValue };
}

test("a thousand random models agree with HiGHS under both methods", (context) => {
  /** @type {Record<string, number>} */
  const seen = { optimal: 0, infeasible: 0, unbounded: 0 };
  const faults = [];
  for (let seed = FIRST; seed < FIRST + COUNT; seed++) {
    const model = randomModel(seed);
    const expected = reference(model);
    seen[expected.status]++;
    const cuts = seed % 3 ? "pareto" : "standard";
    for (const method of [["fast"], seed % 4 ? ["classic"] : ["classic", "--multi-cut"]]) {
      const words = ["solve", "-", "--json", "--time-limit", "10", "--cuts", cuts, "--method", ...method];
      const { status, objective, failure } = JSON.parse(corepoint(words, toLp(model, true)));
      const unscaled = objective / 10 ** model.scale;
      if (status !== expected.status || (status === "optimal" && !near(unscaled, expected.objective))) {
        faults.push(`seed ${seed}, ${method}: ${failure ?? status} ${unscaled}, not ${expected.status} ${expected.objective}`);
      }
    }
  }
  context.diagnostic(JSON.stringify(seen));
  assert.deepEqual(faults, []);
  assert.ok(Object.values(seen).every((count) => count >= 100));
});

test("so do random splits of them, with continuous variables in the master", () => {
  const faults = [];
  for (let seed = FIRST; seed < FIRST + SPLITS; seed++) {
    const model = randomModel(seed);
    const expected = reference(model);
    const text = toLp(model, true);
    const names = model.variables.flatMap((_, j) => ((j + seed) % 3 ? [`v${j}`] : []));
    const method = [["classic"], ["classic", "--multi-cut"], ["classic", "--cuts", "standard"], ["fast"], ["branch-and-cut"]][seed % 5];
    const words = ["solve", "-", "--json", "--time-limit", "10", "--master-variables", names.join(), "--method", ...method];
    const { status, objective, failure } = JSON.parse(corepoint(words, text));
    const unscaled = objective / 10 ** model.scale;
    if (status !== expected.status || (status === "optimal" && !near(unscaled, expected.objective))) {
      faults.push(`seed ${seed}, ${method}: ${failure ?? status} ${unscaled}, not ${expected.status} ${expected.objective}`);
    }
  }
  assert.deepEqual(faults, []);
});
