// Models that a course would bring, with 30 to 50 integers, written as a student would: with plain
// big Ms and no strengthening. Each is a minimisation in LP format, made from its seed.

/** @typedef {(least: number, most: number) => number} Draw A whole number in a range. */

const range = (/** @type {number} */ count) => [...Array(count).keys()];
const total = (/** @type {number[]} */ values) => values.reduce((sum, value) => sum + value, 0);
const sum = (/** @type {string[]} */ terms) => terms.join(" + ").replaceAll("+ -", "- ");

/**
 * @param {string[]} costs
 * @param {string[]} rows
 * @param {string[]} binaries
 */
const model = (costs, rows, binaries) =>
  ["Minimize", ` cost: ${sum(costs)}`, "Subject To", ...rows.map((row, i) => ` r${i}: ${row}`), "Binary", ` ${binaries.join(" ")}`, "End\n"].join("\n");

/** @type {Record<string, (draw: Draw, seed: number) => string>} */
const KINDS = {
  // One to three rows, and values that follow the weights loosely.
  knapsack(draw, seed) {
    const items = range(draw(30, 50));
    const weights = range(1 + (seed % 3)).map(() => items.map(() => draw(10, 100)));
    const rows = weights.map((row) => `${sum(items.map((j) => `${row[j]} y${j}`))} <= ${Math.floor(total(row) / 2)}`);
    return model(items.map((j) => `-${weights[0][j] + draw(1, 30)} y${j}`), rows, items.map((j) => `y${j}`));
  },

  "set covering"(draw) {
    const sets = range(draw(30, 50));
    const cover = () => [...new Set(range(draw(3, 7)).map(() => `y${draw(0, sets.length - 1)}`))];
    const rows = range(2 * sets.length).map(() => `${sum(cover())} >= 1`);
    return model(sets.map((j) => `${draw(5, 20)} y${j}`), rows, sets.map((j) => `y${j}`));
  },

  // Jobs to agents of limited time. The plain assignment problem is only a linear program.
  assignment(draw) {
    const [agents, jobs] = [range(4), range(draw(8, 12))];
    const names = agents.flatMap((i) => jobs.map((j) => `y${i}_${j}`));
    const limits = agents.map((i) => {
      const times = jobs.map(() => draw(5, 25));
      return `${sum(jobs.map((j) => `${times[j]} y${i}_${j}`))} <= ${Math.ceil(total(times) / 4)}`;
    });
    const once = jobs.map((j) => `${sum(agents.map((i) => `y${i}_${j}`))} = 1`);
    return model(names.map((name) => `${draw(10, 50)} ${name}`), [...once, ...limits], names);
  },

  // Every other one has a capacity.
  "lot sizing"(draw, seed) {
    const periods = range(draw(30, 50));
    const demands = periods.map(() => draw(20, 120));
    const most = seed % 2 ? total(demands) : 220;
    const rows = periods.flatMap((t) => [`${t ? `s${t - 1} + ` : ""}x${t} - s${t} = ${demands[t]}`, `x${t} - ${most} y${t} <= 0`]);
    const costs = periods.flatMap((t) => [`${draw(200, 600)} y${t}`, `${draw(3, 6)} x${t}`, `${draw(1, 2)} s${t}`]);
    return model(costs, rows, periods.map((t) => `y${t}`));
  },

  "fixed-charge transportation"(draw) {
    const [plants, markets] = [range(draw(5, 6)), range(draw(6, 8))];
    const demands = markets.map(() => draw(20, 60));
    const supply = () => Math.ceil(total(demands) / plants.length) + draw(0, 20);
    const routes = plants.flatMap((i) => markets.map((j) => `${i}_${j}`));
    const rows = [
      ...plants.map((i) => `${sum(markets.map((j) => `x${i}_${j}`))} <= ${supply()}`),
      ...markets.map((j) => `${sum(plants.map((i) => `x${i}_${j}`))} = ${demands[j]}`),
      ...routes.map((route) => `x${route} - 1000 y${route} <= 0`),
    ];
    const costs = routes.flatMap((route) => [`${draw(50, 200)} y${route}`, `${draw(1, 9)} x${route}`]);
    return model(costs, rows, routes.map((route) => `y${route}`));
  },

  "unit commitment"(draw) {
    const [units, hours] = [range(draw(5, 6)), range(draw(6, 8))];
    const sizes = units.map(() => draw(80, 300));
    const [costs, rows] = /** @type {string[][]} */ ([[], []]);
    for (const i of units) {
      const [idle, fuel, start, least] = [draw(200, 900), draw(150, 300) / 10, draw(300, 1500), Math.round(0.3 * sizes[i])];
      for (const t of hours) {
        const [on, power] = [`y${i}_${t}`, `p${i}_${t}`];
        costs.push(`${idle} ${on}`, `${fuel} ${power}`, `${start} u${i}_${t}`);
        rows.push(`${power} - ${sizes[i]} ${on} <= 0`, `${power} - ${least} ${on} >= 0`);
        rows.push(`u${i}_${t} - ${on}${t ? ` + y${i}_${t - 1}` : ""} >= 0`);
        if (t) rows.push(`${power} - p${i}_${t - 1} <= ${Math.round(0.7 * sizes[i])}`);
      }
    }
    for (const t of hours) {
      const load = Math.round((total(sizes) * draw(35, 80)) / 100);
      rows.push(`${sum(units.map((i) => `p${i}_${t}`))} = ${load}`);
      rows.push(`${sum(units.map((i) => `${sizes[i]} y${i}_${t}`))} >= ${Math.round(1.1 * load)}`);
    }
    return model(costs, rows, units.flatMap((i) => hours.map((t) => `y${i}_${t}`)));
  },
};

/** Ten of each kind. */
export function textbook() {
  return Object.entries(KINDS).flatMap(([kind, write]) =>
    range(10).map((seed) => {
      // Park and Miller's generator.
      let state = 123456789 + 7654321 * seed;
      /** @type {Draw} */
      const draw = (least, most) => least + ((state = (state * 48271) % 2147483647) % (most - least + 1));
      return { name: `${kind} ${seed + 1}`, text: write(draw, seed) };
    }),
  );
}
