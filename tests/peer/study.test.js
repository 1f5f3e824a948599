// A rate, a detour, service distances, site limits and rules on groups, against a model that is
// written here from their definitions.
import assert from "node:assert/strict";
import { test } from "node:test";
import { corepoint, exactly, highs, near } from "./support.js";

function study(seed) {
  let state = seed * 7919 + 5;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;
  const maybe = (odds, value) => (below(odds) === 0 ? value : undefined);
  const hasCapacities = seed % 4 === 3;
  const nodes = Array.from({ length: 6 + below(4) }, (_, index) => ({
    id: `n${index}`,
    x: below(40),
    y: below(40),
    demand: below(9),
    fixed_cost: 10 + below(60),
    group: ["North", "South"][index % 2],
    site: below(6) > 0,
    max_distance: maybe(5, 10 + below(40)),
    capacity: hasCapacities ? 8 + below(20) : undefined,
  }));
  const limits = { min_sites: maybe(3, below(5)), max_sites: maybe(2, 2 + below(3)) };
  return {
    version: 1,
    problem: seed % 3 ? { kind: "plant-location", ...limits } : { kind: "p-median", p: 2 + below(2) },
    distance: "euclidean",
    rate: [0.12, 1, 2.5, 0][below(4)],
    detour: [1, 1.25, 1.4][below(3)],
    max_distance: below(3) ? 20 + below(25) : undefined,
    rules: maybe(2, [{ terms: { "in North": 1 }, op: ["<=", ">="][below(2)], rhs: 1 + below(2) }]),
    nodes,
  };
}

function model({ problem, rate, detour, max_distance, rules = [], nodes }) {
  const sites = nodes.filter((node) => node.site);
  const count = (among) => among.map((site) => `+ y${site.id}`).join(" ") || "0 none";
  const costs = sites.map((site) => `+ ${problem.p ? 0 : site.fixed_cost} y${site.id}`);
  const [rows, loads] = [[], new Map(sites.map((site) => [site, ""]))];
  for (const town of nodes.filter((node) => node.demand > 0)) {
    const distance = (site) => detour * Math.hypot(site.x - town.x, site.y - town.y);
    const near = sites.filter((site) => distance(site) <= (town.max_distance ?? max_distance ?? Infinity) + 1e-9);
    for (const site of near) {
      costs.push(`+ ${rate * town.demand * distance(site)} x${town.id}${site.id}`);
      rows.push(`x${town.id}${site.id} - y${site.id} <= 0`);
      loads.set(site, `${loads.get(site)} + ${town.demand} x${town.id}${site.id}`);
    }
    rows.push(`0 none ${near.map((site) => `+ x${town.id}${site.id}`).join(" ")} = 1`);
  }
  for (const [site, load] of loads) if (site.capacity && load) rows.push(`${load} <= ${site.capacity}`);
  rows.push(`${count(sites)} >= ${problem.p ?? problem.min_sites ?? 0}`, `${count(sites)} <= ${problem.p ?? problem.max_sites ?? 99}`);
  rows.push(...rules.map(({ op, rhs }) => `${count(sites.filter((site) => site.group === "North"))} ${op} ${rhs}`));
  return `Minimize\n ${costs.join(" ")}\nSubject To\n ${rows.join("\n ")}\nBinary\n ${sites.map((site) => `y${site.id}`).join(" ")}\nEnd`;
}

test("every method and the exported model agree with HiGHS on a study", () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 48; seed++) {
    const file = JSON.stringify(study(seed));
    const peer = highs.solve(model(study(seed)), exactly);
    statuses.add(peer.Status);
    for (const method of ["fast", "branch-and-cut", "classic"]) {
      const { status, objective } = JSON.parse(corepoint(["solve", "-", "--json", "--method", method], file));
      assert.equal(status, peer.Status.toLowerCase(), `${method} on ${file}`);
      assert.ok(objective === null || near(objective, peer.ObjectiveValue), `${method} gives ${objective} on ${file}`);
    }
    if (peer.Status === "Optimal") {
      const exported = highs.solve(corepoint(["convert", "-", "--to", "lp"], file), exactly);
      assert.ok(near(exported.ObjectiveValue, peer.ObjectiveValue), file);
    }
  }
  assert.deepEqual([...statuses].sort(), ["Infeasible", "Optimal"]);
});

test("the flags take the place of the file's assumptions", () => {
  const own = { ...study(1), rules: undefined, problem: { kind: "plant-location" } };
  const flags = "--rate 3 --detour 1.1 --max-distance 35 --min-sites 2 --max-sites 3".split(" ");
  const problem = { kind: "plant-location", min_sites: 2, max_sites: 3 };
  const peer = highs.solve(model({ ...own, problem, rate: 3, detour: 1.1, max_distance: 35 }), exactly);
  const { objective } = JSON.parse(corepoint(["solve", "-", "--json", ...flags], JSON.stringify(own)));
  assert.ok(near(objective, peer.ObjectiveValue));
});
