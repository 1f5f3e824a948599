// What is measured, and the target of each group.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { PLANTS_IN_THE_PLANE } from "./cornuejols.js";
import { textbook } from "./textbook.js";

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {string} [file]
 * @property {string[]} [generate] Arguments of `corepoint generate`, in place of a file.
 * @property {string[]} [convert] Arguments of `corepoint convert`, for a problem of several files.
 * @property {string} [text] The problem itself, in place of a file.
 * @property {boolean} [ignoresCapacities]
 * @property {number} [p]
 * @property {string} [method] In place of `fast`.
 * @property {number} [optimum] A published or independently computed value.
 * @property {number} [gap] With `mayStop`, the most that the upper bound may then be above the lower, as a share.
 * @property {number} [seconds] A time limit of its own, which is its target.
 * @property {boolean} [mayStop] Whether reaching the time limit misses no target.
 * @property {number} [megabytes] The target for memory.
 *
 * @typedef {object} Group
 * @property {string} name What a filter calls it.
 * @property {string} title
 * @property {Case[]} cases
 * @property {{mean: number, least: number}} [speedup] Without it, the peer is not run.
 */

/**
 * @param {string} folder
 * @param {string} name Of the table of optima.
 * @returns {(Case & {family: string})[]}
 */
function published(folder, name) {
  const table = join(folder, name);
  if (!existsSync(table)) {
    console.error(`${table} is missing, so only generated networks are measured.`);
    return [];
  }
  const rows = readFileSync(table, "utf8").trim().split(/\r?\n/).slice(1);
  return rows
    .map((row) => row.split("\t"))
    .filter(([file, , , optimum]) => !file.startsWith("lp/") && optimum !== "infeasible")
    .map(([file, , options, optimum]) => {
      const p = options.includes("--p") ? Number(options.replace("--p", "")) : undefined;
      return {
        name: basename(file).replace(/\.[a-z]+$/, "") + (p ? `, p = ${p}` : ""),
        family: file.split("/")[0],
        file: join(folder, file),
        p,
        optimum: Number(optimum),
        mayStop: file.includes("Gap") || file.includes("pp08a"),
        gap: file.includes("pp08a") ? 0.25 : undefined,
        megabytes: file.includes("rl1304") ? 256 : undefined,
      };
    });
}

/**
 * @param {string} name
 * @param {string} options
 * @returns {Case}
 */
const generated = (name, options) => ({ name, generate: options.split(" ") });

/**
 * Rey's Sioux Falls files, which stand beside the other public instances.
 * @param {string} folder
 * @returns {Case[]}
 */
function roads(folder) {
  const table = join(folder, "../dndp/published.tsv");
  const rows = existsSync(table) ? readFileSync(table, "utf8").trim().split(/\r?\n/).slice(1) : [];
  return rows.map((row) => {
    const [file, budget] = row.split("\t");
    const files = [join(folder, "../dndp", file), join(folder, "tntp/SiouxFalls_trips.tntp")];
    return { name: `${file.replace(".txt", "")}, budget ${budget}`, convert: [...files, "--budget", budget] };
  });
}

/**
 * @param {string} name
 * @param {number} seconds
 * @param {number} optimum Of the minimisation.
 * @param {string} [method]
 * @returns {Case}
 */
const awkward = (name, seconds, optimum, method) => ({ name, file: `tests/fixtures/stalls/${name}`, seconds, optimum, method });

const AWKWARD = [
  awkward("too-few-hubs.json", 2, Infinity),
  awkward("steiner-with-rules.json", 2, 589),
  awkward("huge-flows.json", 10, 1270002485.118),
  awkward("huge-flows-small.json", 0.5, 904894169.131897),
  awkward("huge-flows-pareto.json", 10, 360002167.136586, "classic"),
  awkward("patterns.lp", 20, -1255),
];

/** Both programs run these first, so that the browser has optimised them. */
export const WARM_UP = [
  generated("medians", "--kind p-median --nodes 60 --p 5"),
  { ...generated("cuts", "--kind p-median --nodes 150 --p 8"), method: "branch-and-cut" },
  generated("plants", "--kind plant-location --nodes 60 --arcs 0"),
  PLANTS_IN_THE_PLANE[0],
  generated("design", "--kind network-design --nodes 9 --arcs 30 --fixed-cost-factor 12 --seed 9"),
];

/**
 * @param {string} folder The public instances, with their optima.tsv.
 * @returns {Group[]}
 */
export function targets(folder) {
  const all = published(folder, "optima.tsv").map((each) => ({ ...each, ignoresCapacities: each.family === "canad" }));
  const capacitated = published(folder, "optima-capacitated.tsv").map((each) => ({ ...each, name: `${each.name}, capacities` }));
  const medians = all.filter(({ name, family }) => family === "orlib-pmed" && Number(name.slice(4)) <= 21);
  const plants = all.filter(({ family, mayStop }) => ["orlib-uncap", "ufllib"].includes(family) && !mayStop);
  const canad = all.filter(({ family }) => family === "canad");
  const miplib = all.filter(({ family }) => family === "miplib3");
  const rest = all.filter((each) => ![medians, plants, canad, miplib].some((group) => group.includes(each)));
  const networks = [[10, 45], [20, 80], [33, 132]].flatMap(([nodes, arcs]) =>
    [8, 14, 20].map((factor, index) =>
      generated(
        `${nodes}/${arcs} × ${factor}`,
        `--kind network-design --nodes ${nodes} --arcs ${arcs} --fixed-cost-factor ${factor} --seed ${index + 1}`,
      ),
    ),
  );
  return [
    { name: "medians", title: "OR-Library p-medians", cases: medians, speedup: { mean: 100, least: 10 } },
    {
      name: "branch-and-cut",
      title: "OR-Library p-medians, by branch and cut",
      cases: medians.map((each) => ({ ...each, method: "branch-and-cut" })),
      speedup: { mean: 20, least: 20 },
    },
    { name: "plants", title: "Plant location", cases: plants, speedup: { mean: 20, least: 1 } },
    { name: "networks", title: "All-pairs networks", cases: networks, speedup: { mean: 100, least: 10 } },
    { name: "canad", title: "Canad networks, uncapacitated", cases: canad, speedup: { mean: 10, least: 1 } },
    { name: "roads", title: "Road design at equilibrium", cases: roads(folder) },
    {
      name: "warehouses",
      title: "OR-Library warehouses, with capacities",
      cases: capacitated.filter(({ family }) => family === "orlib-cap"),
      speedup: { mean: 30, least: 5 },
    },
    { name: "cornuejols", title: "Capacitated plants in the plane", cases: PLANTS_IN_THE_PLANE, speedup: { mean: 10, least: 1 } },
    {
      name: "multicommodity",
      title: "Canad networks, with capacities",
      cases: capacitated.filter(({ family }) => family === "canad"),
      speedup: { mean: 2, least: 0 },
    },
    { name: "textbook", title: "Textbook models", cases: textbook(), speedup: { mean: 1, least: 0 } },
    { name: "miplib", title: "MIPLIB 3", cases: miplib },
    { name: "stalls", title: "Small awkward problems", cases: AWKWARD },
    { name: "proofs", title: "Other published optima", cases: rest },
  ];
}

/** @returns {Group[]} */
export function growth() {
  /** @type {[string, (nodes: number) => string][]} */
  const families = [
    ["10 medians, roads", () => "--kind p-median --p 10"],
    ["n/10 medians, plane", (nodes) => `--kind p-median --arcs 0 --p ${nodes / 10}`],
    ["Plants, plane", () => "--kind plant-location --arcs 0"],
    ["Network design", () => "--kind network-design"],
  ];
  const cases = families.flatMap(([name, options]) =>
    [100, 1000, 5000].map((nodes) => ({
      ...generated(`${name}, n = ${nodes}`, `${options(nodes)} --nodes ${nodes}`),
      mayStop: true,
    })),
  );
  return [{ name: "growth", title: "Growth", cases }];
}
