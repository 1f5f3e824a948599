// The speed of a depot study: a chart beside separate solves, and a service distance beside none.

/**
 * @typedef {import("./timing.js").Result} Result
 * @typedef {(document: object, method: string, withPeer: boolean) => Promise<{ours: Result, peer?: Result}>} Run
 */

const SEEDS = [1, 2, 3];
const LIMITS_KM = [100, 150, 200];
/** As many as `measure` sweeps. */
const COUNTS = 20;

/** 200 seeded towns in a box the size of England, each a possible depot. */
function towns(/** @type {number} */ seed) {
  let state = 7919 * seed;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const town = (/** @type {unknown} */ _, /** @type {number} */ index) => ({
    id: `t${index}`,
    x: -4 + 5 * next(),
    y: 50.5 + 5.5 * next(),
    demand: Math.round(300 + 9000 * next() ** 4),
    fixed_cost: Math.round(200 + 100 * next()) * 1000,
  });
  const nodes = Array.from({ length: 200 }, town);
  return { version: 1, problem: { kind: "plant-location" }, distance: "great-circle", rate: 0.12, detour: 1.25, nodes };
}

const mean = (/** @type {number[]} */ ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length).toPrecision(3);

/**
 * Prints the figures.
 * @param {Run} run
 * @returns {Promise<string[]>} The answers that disagree.
 */
export async function study(run) {
  /** @type {[number[], number[], number[], string[]]} */
  const [shares, slowdowns, speedups, faults] = [[], [], [], []];
  const agree = (/** @type {number | null} */ a, /** @type {number | null} */ b) =>
    a !== null && b !== null && Math.abs(a - b) <= 1e-6 * b;
  for (const seed of SEEDS) {
    const document = towns(seed);
    let [seconds, total] = [0, 0];
    for (let count = 1; count <= COUNTS; count++) {
      const problem = { ...document.problem, min_sites: count, max_sites: count };
      const { ours } = await run({ ...document, problem }, "fast", false);
      [seconds, total] = [seconds + ours.seconds, total + (ours.upper ?? NaN)];
    }
    const { ours: sweep } = await run(document, "sweep", false);
    shares.push(sweep.seconds / seconds);
    if (!agree(sweep.upper, total)) faults.push(`Seed ${seed}: the chart disagrees with separate solves.`);
    const { ours: free } = await run(document, "fast", false);
    for (const limit of LIMITS_KM) {
      const { ours, peer } = await run({ ...document, max_distance: limit }, "fast", true);
      slowdowns.push(ours.seconds / free.seconds);
      if (peer) speedups.push(peer.seconds / ours.seconds);
      if (peer?.optimal && !agree(ours.upper, peer.upper)) faults.push(`Seed ${seed}, ${limit} km: HiGHS disagrees.`);
    }
  }
  console.log(`
| 200 towns | Geometric mean | Target |
| --- | --: | --: |
| The chart of 1 to ${COUNTS} sites ÷ separate solves | ${mean(shares)} | at most 0.5 |
| With a service distance ÷ without | ${mean(slowdowns)} | at most 1 |
| HiGHS ÷ ours, with a service distance | ${speedups.length ? mean(speedups) : "not run"} | at least 30 |`);
  return faults;
}
