// The fast method against HiGHS, on networks too large to enumerate.

import assert from "node:assert/strict";
import { test } from "node:test";
import { corepoint, exactly, highs, seeds } from "./support.js";

const COUNT = seeds(20);
const KINDS = ["p-median", "plant-location", "network-design", "optimal-network", "break-bulk"];

/** @param {number} seed */
function generator(seed) {
  let state = 48271 * (seed + 1);
  const unit = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const below = (/** @type {number} */ count) => Math.floor(unit() * count);
  return { below, chance: (/** @type {number} */ share) => unit() < share, unit };
}

/** Whole or fractional costs, with ties, zeros, one-way and parallel arcs, locks and rules. */
function network(/** @type {string} */ kind, /** @type {number} */ seed) {
  const { below, chance, unit } = generator(seed);
  const cost = [() => below(6), () => 1 + below(100), () => Math.round(1e5 * unit()) / 1e3][below(3)];
  const isLocation = KINDS.indexOf(kind) < 2;
  const [size, oneWay, dear] = [isLocation ? 25 + below(30) : 9 + below(6), below(2) * 0.3, 1 + below(12)];
  const state = () => (chance(0.94) ? "free" : chance(0.5) ? "open" : "closed");
  const node = (/** @type {number} */ at) => ({ id: `n${at}`, demand: below(5), fixed_cost: dear * cost(), state: state() });
  const nodes = Array.from({ length: size }, (_, at) => node(at));
  const arcs = Array.from({ length: size * (2 + below(2)) }, (_, at) => ({
    id: `a${at}`,
    from: `n${at % size}`,
    to: `n${(at + 1 + (at < size ? 0 : below(size - 1))) % size}`,
    cost: cost(),
    fixed_cost: dear * cost(),
    directed: chance(oneWay),
    state: state(),
  }));
  const hub = chance(0.3);
  const flow = () => ({ from: `n${hub ? 0 : below(size)}`, to: `n${below(size)}`, amount: 1 + below(6) });
  const choices = kind.includes("network") ? arcs : nodes;
  const term = () => [choices[below(choices.length)].id, [1, 1, 2, -1][below(4)]];
  const rule = () => ({ terms: Object.fromEntries([term(), term(), term(), term()]), op: ["<=", ">=", "="][below(3)], rhs: 1 });
  const budget = Math.round((0.2 + 0.3 * unit()) * arcs.reduce((sum, arc) => sum + arc.fixed_cost, 0));
  return JSON.stringify({
    version: 1,
    problem: { kind, ...(kind === "p-median" && { p: 3 + below(7) }), ...(kind === "optimal-network" && { budget }) },
    nodes,
    arcs,
    flows: Array.from({ length: 6 + below(14) }, flow),
    rules: Array.from({ length: below(2) * below(5) }, rule),
  });
}

for (const kind of KINDS) {
  test(`${kind}: the fast method agrees with HiGHS`, () => {
    let optima = 0;
    for (let seed = 0; seed < COUNT; seed++) {
      const text = network(kind, seed);
      const ours = JSON.parse(corepoint(["solve", "-", "--json", "--time-limit", "120"], text));
      const theirs = highs.solve(corepoint(["convert", "-", "--to", "lp"], text), exactly);
      assert.equal(ours.status, theirs.Status.toLowerCase(), `seed ${seed}`);
      if (ours.status !== "optimal") continue;
      optima++;
      const error = Math.abs(ours.objective - theirs.ObjectiveValue);
      assert.ok(error <= 1e-7 * ours.objective + 1e-6, `seed ${seed}: ${ours.objective}, not ${theirs.ObjectiveValue}`);
    }
    assert.ok(optima >= COUNT / 2, `only ${optima} had a solution`);
  });
}
