// Seeded mixed-integer programs, and the same programs in other units.

/**
 * @typedef {{cost: number, lower: number, upper: number, integer: boolean, scale: number}} Variable
 * @typedef {{weights: number[], op: string, rhs: number, scale: number}} Row
 * @typedef {{maximise: boolean, offset: number, scale: number, variables: Variable[], rows: Row[]}} Model
 * A `scale` is a power of ten, which only the badly scaled text applies.
 */

const INTEGER_BOUNDS = [[0, 1], [0, 1], [0, 1], [0, 5], [-3, 4], [0, Infinity], [-Infinity, Infinity]];
const BOUNDS = [[0, Infinity], [0, Infinity], [0, 9], [-Infinity, Infinity], [-Infinity, 2], [-4, 6], [1, 1]];

/**
 * Draws whole numbers below a count.
 * @param {number} seed
 */
export function generator(seed) {
  let state = seed * 7919 + 13;
  return (/** @type {number} */ count) => {
    state = (state * 48271) % 2147483647;
    return (state >> 4) % count;
  };
}

/**
 * One seed in ten has no integer variable, one no continuous one, and four are badly scaled.
 * @param {number} seed
 * @returns {Model}
 */
export function randomModel(seed) {
  const below = generator(seed);
  const scale = () => (seed % 10 >= 6 ? below(9) - 4 : 0);
  const integers = seed % 10 === 0 ? 0 : 1 + below(6);
  const continuous = seed % 10 === 1 ? 0 : 1 + below(7);
  const maximise = below(3) === 0;
  const variables = Array.from({ length: integers + continuous }, (_, index) => {
    const integer = index < integers;
    const [lower, upper] = (integer ? INTEGER_BOUNDS : BOUNDS)[below(7)];
    const cost = ((maximise ? -1 : 1) * (below(25) - 4)) / 2;
    return { cost, lower, upper, integer, scale: integer ? 0 : scale() };
  });
  // Most rows hold at this point, so that most models are feasible.
  const point = variables.map(({ lower, upper }) => Math.min(upper, Math.max(lower, below(5) - 1)));
  const rows = Array.from({ length: 1 + below(9) }, () => {
    const weights = variables.map(() => (below(5) < 2 ? below(13) - 6 : 0));
    weights[below(weights.length)] = 1 + below(4);
    const [op, side] = /** @type {const} */ ([["<=", 1], [">=", -1], ["=", 0]])[below(7) % 3 && below(4) % 3];
    const activity = weights.reduce((sum, weight, index) => sum + weight * point[index], 0);
    const rhs = activity + (side * below(9)) / 2 + (below(5) === 0 ? below(21) - 10 : 0);
    return { weights, op, rhs, scale: scale() };
  });
  return { maximise, offset: below(2) * (below(21) - 10), scale: scale(), variables, rows };
}

/**
 * The model in LP format. `scaled` applies its powers of ten, which multiplies the optimum by
 * 10^`model.scale` and changes nothing else.
 * @param {Model} model
 * @param {boolean} [scaled]
 */
export function toLp({ maximise, offset, scale, variables, rows }, scaled = false) {
  /** @type {(value: number, power: number) => string} */
  const number = (value, power) =>
    `${value < 0 ? "-" : "+"}${Number.isFinite(value) ? `${Math.abs(value)}${scaled ? `e${power}` : ""}` : "inf"}`;
  /** @type {(weights: number[], power: number) => string} */
  const sum = (weights, power) =>
    weights.map((weight, j) => `${number(weight, power + variables[j].scale)} v${j}`).join(" ");
  return [
    maximise ? "Maximize" : "Minimize",
    ` cost: ${sum(variables.map((variable) => variable.cost), scale)} ${number(offset, scale)}`,
    "Subject To",
    ...rows.map((row, i) => ` r${i}: ${sum(row.weights, row.scale)} ${row.op} ${number(row.rhs, row.scale)}`),
    "Bounds",
    ...variables.map((x, j) => ` ${number(x.lower, -x.scale)} <= v${j} <= ${number(x.upper, -x.scale)}`),
    "General",
    ...variables.flatMap((variable, j) => (variable.integer ? [` v${j}`] : [])),
    "End",
  ].join("\n");
}
