// Random mixed-integer programs, solved by both methods and by HiGHS.

import assert from "node:assert/strict";
import { test } from "node:test";
import { randomModel, toLp } from "./random-model.js";
import { exactly, highs, near, seeds, solveEach } from "./support.js";

const FIRST = Number(process.env.COREPOINT_FIRST_SEED ?? 0);
const COUNT = seeds(1000);
const SPLITS = seeds(400);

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

const cases = Array.from({ length: COUNT }, (_, index) => {
  const model = randomModel(FIRST + index);
  return { seed: FIRST + index, model, input: toLp(model, true), expected: reference(model) };
});

/**
 * The runs that disagree with HiGHS.
 * @param {(typeof cases[number] & {words: string[]})[]} runs
 */
function faults(runs) {
  const answers = solveEach(runs.map(({ words, input }) => ({ words: ["--time-limit", "10", ...words], input })));
  return runs.flatMap(({ seed, model, words, expected }, index) => {
    const { status, objective, failure } = answers[index];
    const unscaled = objective / 10 ** model.scale;
    if (status === expected.status && (status !== "optimal" || near(unscaled, expected.objective))) return [];
    return [`seed ${seed}, ${words.join(" ")}: ${failure ?? status} ${unscaled}, not ${expected.status} ${expected.objective}`];
  });
}

test("random models agree with HiGHS under both methods", () => {
  const runs = cases.flatMap((each) =>
    [["fast"], each.seed % 4 ? ["classic"] : ["classic", "--multi-cut"]].map((method) => ({
      ...each,
      words: ["--cuts", each.seed % 3 ? "pareto" : "standard", "--method", ...method],
    })),
  );
  assert.deepEqual(faults(runs), []);
  for (const status of ["optimal", "infeasible", "unbounded"]) {
    assert.ok(cases.filter(({ expected }) => expected.status === status).length >= COUNT / 10, status);
  }
});

test("so do random splits of them, with continuous variables in the master", () => {
  const methods = [["classic"], ["classic", "--multi-cut"], ["classic", "--cuts", "standard"], ["fast"], ["branch-and-cut"]];
  const runs = cases.slice(0, SPLITS).map((each) => {
    const names = each.model.variables.flatMap((_, j) => ((j + each.seed) % 3 ? [`v${j}`] : []));
    return { ...each, words: [`--master-variables=${names.join()}`, "--method", ...methods[each.seed % 5]] };
  });
  assert.deepEqual(faults(runs), []);
});
