// HiGHS reads the LP and MPS files that we write, and we read those that it writes.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { corepoint, exactly, highs, near, root } from "./support.js";

/** One network with awkward ids, a one-way arc, parallel arcs, locks and a rule. */
const NETWORK = {
  version: 1,
  nodes: [
    { id: "São Paulo", demand: 3, fixed_cost: 9 },
    { id: "2e5", fixed_cost: 4.5 },
    { id: "end", demand: 2, fixed_cost: 7, state: "open" },
    { id: "東京", demand: 0, fixed_cost: 1 },
    { id: "a + b", demand: 5, fixed_cost: 30, site: false },
  ],
  arcs: [
    { id: "fast lane", from: "São Paulo", to: "2e5", cost: 1, fixed_cost: 20 },
    { from: "São Paulo", to: "2e5", cost: 4, fixed_cost: 2 },
    { from: "2e5", to: "end", cost: 2.5, fixed_cost: 6, state: "open" },
    { from: "end", to: "東京", cost: 3, fixed_cost: 5 },
    { from: "東京", to: "a + b", cost: 1, fixed_cost: 8 },
    { from: "a + b", to: "São Paulo", cost: 2, fixed_cost: 3, directed: true },
    { from: "2e5", to: "東京", cost: 1, fixed_cost: 1, state: "closed" },
  ],
};
const SITE_RULE = { terms: { "São Paulo": 1, "2e5": -1 }, op: "<=", rhs: 0 };
const ARC_RULE = { terms: { "fast lane": 1, "end-東京": -1 }, op: "<=", rhs: 0 };

const networks = [
  { problem: { kind: "p-median", p: 2 }, rules: [SITE_RULE] },
  { problem: { kind: "plant-location" }, rules: [SITE_RULE] },
  { problem: { kind: "break-bulk" }, rules: [SITE_RULE] },
  { problem: { kind: "network-design" }, rules: [ARC_RULE] },
  { problem: { kind: "optimal-network", budget: 25 }, rules: [ARC_RULE] },
].map((own) => [own.problem.kind, JSON.stringify({ ...NETWORK, ...own })]);

const models = readdirSync(`${root}www/examples`)
  .filter((name) => name.endsWith(".lp"))
  .map((name) => [name, readFileSync(`${root}www/examples/${name}`, "utf8")]);

/** @param {string} text */
function optimum(text) {
  const { status, objective } = JSON.parse(corepoint(["solve", "-", "--json"], text));
  assert.equal(status, "optimal");
  return objective;
}

for (const [name, text] of [...networks, ...models]) {
  test(`HiGHS finds our optimum in the LP and MPS files of ${name}`, () => {
    const expected = optimum(text);
    for (const format of /** @type {const} */ (["lp", "mps"])) {
      for (const formulation of ["disaggregated", "aggregated"]) {
        const data = corepoint(["convert", "-", "--to", format, "--formulation", formulation], text);
        const model = highs.createModel({ format, data });
        model.options.set(exactly);
        model.run();
        const found = model.getObjectiveValue();
        const written = format === "lp" ? model.exportModel("lp") : new TextDecoder().decode(model.exportModel("mps"));
        model.dispose();
        assert.ok(near(found, expected), `${format}, ${formulation}: ${found}, not ${expected}`);
        assert.ok(near(optimum(data), expected), `our own ${format}, ${formulation}`);
        assert.ok(near(optimum(written), expected), `HiGHS's ${format}, ${formulation}`);
      }
    }
  });
}
