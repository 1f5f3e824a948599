// Seeded small models with what makes floating point go wrong: loose bounds up to 10¹², big-M rows up
// to 10⁷, coefficients over eight orders of magnitude, equalities, free variables, and empty and
// repeated rows.

import { generator } from "./random-model.js";

/** A number as a person would type it. */
const typed = (/** @type {number} */ value) => Number(value.toPrecision(12));

/**
 * @param {number} seed
 * @returns {import("./random-model.js").Model}
 */
export function awkwardModel(seed) {
  const below = generator(seed);
  const [isLoose, isWide, hasBigM] = [below(2) === 0, below(3) === 0, below(3) === 0];
  const magnitude = () => (isWide ? 10 ** (below(8) - 4) : 1);
  const endless = () => (isLoose && below(5) > 0 ? 10 ** (6 + below(7)) : Infinity);
  const [integers, maximise] = [below(5), below(3) === 0];
  const variables = Array.from({ length: Math.max(1, integers + below(6)) }, (_, index) => {
    const ranges = [[0, endless()], [0, endless()], [-endless(), endless()], [0, 1], [0, 1], [-3, 9]];
    const [lower, upper] = ranges[below(6)];
    const cost = typed((maximise ? -1 : 1) * (below(40) - 10) * magnitude());
    return { cost, lower, upper, integer: index < integers, scale: 0 };
  });
  // Most rows hold at this point, so that most models are feasible.
  const point = variables.map(({ lower, upper }) => Math.min(upper, Math.max(lower, below(7) - 2)));
  const rows = Array.from({ length: 1 + below(7) }, () => {
    const weights = variables.map(() => (below(5) < 3 ? typed((below(19) - 9) * magnitude()) : 0));
    const [op, side] = /** @type {const} */ ([["<=", 1], [">=", -1], ["=", 0]])[below(5) % 3];
    const activity = weights.reduce((sum, weight, index) => sum + weight * point[index], 0);
    const rhs = activity + (side * below(30)) / 2 + (below(12) === 0 ? below(21) - 10 : 0);
    return { weights, op: String(op), rhs: Number(rhs.toFixed(4)), scale: 0 };
  });
  for (const [binary, { integer, upper }] of variables.entries()) {
    const [other, big] = [below(variables.length), 10 ** (3 + below(5))];
    if (!hasBigM || !integer || upper !== 1 || other === binary) continue;
    rows.push({ weights: variables.map((_, j) => (j === binary ? -big : Number(j === other))), op: "<=", rhs: 0, scale: 0 });
  }
  if (below(4) === 0) {
    const [row, factor] = [rows[below(rows.length)], [1, 3, 0.1][below(3)]];
    rows.push({ ...row, weights: row.weights.map((weight) => typed(factor * weight)), rhs: typed(factor * row.rhs) });
  }
  if (below(6) === 0) rows.push({ weights: variables.map(() => 0), op: "<=", rhs: below(10) - 1, scale: 0 });
  return { maximise, offset: 0, scale: 0, variables, rows };
}

/**
 * A few rows, and for some of them a twin that faces the other way and agrees with it to between 5 and
 * 12 digits. A point may miss the sliver between the two by very little, and cost far less.
 * @param {number} seed
 * @returns {import("./random-model.js").Model}
 */
export function nearlyParallelModel(seed) {
  const below = generator(seed);
  const [integers, size] = [below(3), 10 ** below(5)];
  const variables = Array.from({ length: integers + 2 + below(3) }, (_, index) => {
    const integer = index < integers;
    return { cost: below(40) - 15, lower: 0, upper: integer ? 3 : [10, 50, Infinity][below(3)], integer, scale: 0 };
  });
  const point = variables.map(({ integer }) => below(integer ? 4 : 10));
  /** @type {(weights: number[], op: string, places: number) => import("./random-model.js").Row} */
  const through = (weights, op, places) => {
    const activity = weights.reduce((sum, weight, index) => sum + weight * point[index], 0);
    return { weights, op, rhs: Number(activity.toFixed(places)), scale: 0 };
  };
  const rows = Array.from({ length: 1 + below(3) }, (_, index) => {
    const weights = variables.map(() => size * (below(15) - 5));
    const [op, opposite] = [["<=", ">="], [">=", "<="], ["=", "="], ["=", "<="]][below(4)];
    const places = 5 + below(7) - Math.log10(size);
    const twin = weights.map((weight) => Number((weight + (below(7) - 3) / 10 ** places).toFixed(places)));
    return [through(weights, op, 0), ...(index === 0 || below(3) === 0 ? [through(twin, opposite, places)] : [])];
  });
  return { maximise: false, offset: 0, scale: 0, variables, rows: rows.flat() };
}
