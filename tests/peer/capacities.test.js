// Problems with capacities against HiGHS: every method's optimum, and each rule's cut at a design.

import assert from "node:assert/strict";
import { test } from "node:test";
import { corepoint, exactly, highs, near, seeds } from "./support.js";

const COUNT = seeds(6);
const KINDS = ["p-median", "plant-location", "network-design", "optimal-network", "break-bulk"];

/** Capacities that are zero, missing or tight, fractional demands, forbidden pairs, locks and a rule. */
function awkward(/** @type {string} */ kind, /** @type {number} */ seed) {
  let state = 48271 * (seed + 7);
  const below = (/** @type {number} */ count) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * count);
  const isLocation = KINDS.indexOf(kind) < 2;
  const size = isLocation ? 12 : 6;
  const capacity = () => (below(12) === 0 ? 0 : below(8) === 0 ? undefined : 3 + below(isLocation ? 16 : 8));
  const lock = () => (below(14) > 0 ? "free" : ["open", "closed"][below(2)]);
  const ids = Array.from({ length: size }, (_, at) => `n${at}`);
  const nodes = ids.map((id) => ({ id, demand: below(40) / 10, fixed_cost: below(40), capacity: capacity(), state: lock() }));
  const arcs = Array.from({ length: isLocation ? 0 : 13 }, (_, at) => ({
    id: `a${at}`,
    from: ids[at % size],
    to: ids[(at + 1 + (at < size ? 0 : below(size - 1))) % size],
    cost: below(9),
    fixed_cost: below(30),
    capacity: capacity(),
    directed: below(6) === 0,
    state: lock(),
  }));
  const costs = ids.map(() => ids.map(() => (below(7) === 0 ? null : below(20))));
  const choices = kind.includes("network") ? arcs : nodes;
  return {
    version: 1,
    problem: { kind, ...(kind === "p-median" && { p: 4 }), ...(kind === "optimal-network" && { budget: 130 }) },
    nodes,
    arcs,
    distance: isLocation ? { customers: ids, sites: ids, costs } : "network",
    flows: Array.from({ length: 6 }, () => ({ from: ids[below(size)], to: ids[below(size)], amount: (5 + below(40)) / 10 })),
    rules: below(3) > 0 ? [] : [{ terms: { [choices[0].id]: 1, [choices[3].id]: 1 }, op: "<=", rhs: 1 }],
  };
}

/**
 * The least, over all feasible designs, of the true cost less a cut. With `weight` 0, of minus the cut.
 * @param {string} model
 * @param {{constant: number, coefficients: Record<string, number>}} cut
 * @param {number} weight
 */
function leastSlack(model, { constant, coefficients }, weight) {
  const [, objective, rest] = /** @type {string[]} */ (model.match(/Minimize\s+\w+:([^]*?)Subject To([^]*)/i));
  const terms = Object.entries(coefficients).map(([id, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} y_${id}`);
  const rows = `total: ${objective} - cost = 0\n cut: ${terms.join(" ")} - height = ${-constant}`;
  const text = `Minimize\n slack: ${weight} cost - height\nSubject To\n ${rows}${rest}`;
  return highs.solve(text.replace(/\n(Bounds\n|(?=Binar|General))/i, "\nBounds\n height free\n"), exactly).ObjectiveValue;
}

for (const kind of KINDS) {
  test(`${kind} with capacities: optima and cuts agree with HiGHS`, () => {
    let optima = 0;
    for (let seed = 0; seed < COUNT; seed++) {
      const text = JSON.stringify(awkward(kind, seed));
      const model = corepoint(["convert", "-", "--to", "lp"], text);
      const theirs = highs.solve(model, exactly);
      const solve = (/** @type {string[]} */ ...words) => JSON.parse(corepoint(["solve", "-", "--json", ...words], text));
      for (const method of ["fast", "branch-and-cut"]) {
        const ours = solve("--method", method);
        assert.equal(ours.status, theirs.Status.toLowerCase(), `seed ${seed}, ${method}`);
        assert.ok(ours.status !== "optimal" || near(ours.objective, theirs.ObjectiveValue), `seed ${seed}, ${method}`);
      }
      if (theirs.Status !== "Optimal") continue;
      optima++;
      for (const rule of ["standard", "pareto"]) {
        for (const { open, cuts } of solve("--method", "classic", "--cuts", rule, "--iterations", "3").history) {
          const [cut] = cuts;
          const height = open.reduce((/** @type {number} */ sum, /** @type {string} */ id) => sum + (cut.coefficients[id] ?? 0), cut.constant);
          const { objective } = JSON.parse(corepoint(["price", "-", "--json", "--at", open.join()], text));
          assert.ok(objective === null ? height > 0 : near(height, objective), `seed ${seed}: the ${rule} cut is not tight`);
          assert.ok(leastSlack(model, cut, Number(objective !== null)) > -1e-4, `seed ${seed}: the ${rule} cut is not valid`);
        }
      }
    }
    assert.ok(optima > 0, "none had a solution");
  });
}
