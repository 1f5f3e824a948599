// A slow solver in rational arithmetic, for the true answer to a small model.

/**
 * @typedef {import("./random-model.js").Model} Model
 * @typedef {[bigint, bigint]} Ratio In lowest terms, with a positive denominator.
 * @typedef {{weights: Ratio[], rhs: Ratio}} Limit The weighted sum is at most `rhs`.
 */

const MOST_NODES = 60;

/** @type {(top: bigint, bottom?: bigint) => Ratio} */
function ratio(top, bottom = 1n) {
  let [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  while (b) [a, b] = [b, a % b];
  return bottom < 0n ? [-top / a, -bottom / a] : [top / a, bottom / a];
}
const [ZERO, ONE] = [ratio(0n), ratio(1n)];
/** @type {(a: Ratio) => Ratio} */
const negated = (a) => [-a[0], a[1]];
/** @type {(a: Ratio, b: Ratio) => Ratio} */
const minus = (a, b) => ratio(a[0] * b[1] - b[0] * a[1], a[1] * b[1]);
/** @type {(a: Ratio, b: Ratio) => Ratio} */
const times = (a, b) => ratio(a[0] * b[0], a[1] * b[1]);
/** @type {(a: Ratio, b: Ratio) => Ratio} */
const over = (a, b) => ratio(a[0] * b[1], a[1] * b[0]);
/** @type {(a: Ratio, b: Ratio) => boolean} */
const isBelow = (a, b) => a[0] * b[1] < b[0] * a[1];

/**
 * The decimal that is written for a number, and not the double that stands for it.
 * @param {number} value
 */
function written(value) {
  const [digits, exponent] = value.toExponential().split("e");
  const power = BigInt(exponent) - BigInt(digits.split(".")[1]?.length ?? 0);
  const whole = BigInt(digits.replace(".", ""));
  return power < 0n ? ratio(whole, 10n ** -power) : ratio(whole * 10n ** power);
}

/**
 * The simplex method on a dictionary, with Bland's rule. Each variable is the difference of two.
 * @param {Ratio[]} costs
 * @param {Limit[]} limits
 * @returns {"infeasible" | "unbounded" | {value: Ratio, point: Ratio[]}}
 */
function minimise(costs, limits) {
  const [count, helper] = [costs.length, 2 * costs.length];
  // A line is a constant and then a weight for each variable that is not basic. The helper eases
  // every row, and the last line is the first phase's objective.
  const line = (/** @type {Ratio} */ constant, /** @type {Ratio[]} */ weights, /** @type {Ratio} */ last) =>
    [constant, ...weights, ...weights.map(negated), last];
  const lines = limits.map(({ weights, rhs }) => line(rhs, weights.map(negated), ONE));
  const [objective, infeasibility] = [lines.length, lines.length + 1];
  lines.push(line(ZERO, costs, ZERO), line(ZERO, costs.map(() => ZERO), ONE));
  // The helper is number −1, so that it is the first to leave.
  const outside = [NaN, ...Array.from({ length: helper }, (_, j) => j), -1];
  const basic = limits.map((_, i) => helper + i);
  /** @type {(row: number, column: number) => void} */
  const pivot = (row, column) => {
    const weight = lines[row][column];
    lines[row] = lines[row].map((entry, j) => over(j === column ? ONE : negated(entry), weight));
    for (const [i, other] of lines.entries()) {
      const factor = negated(other[column]);
      if (i === row || factor[0] === 0n) continue;
      lines[i] = other.map((entry, j) => minus(j === column ? ZERO : entry, times(factor, lines[row][j])));
    }
    [basic[row], outside[column]] = [outside[column], basic[row]];
  };
  /** @type {(goal: number) => boolean} Whether it has a minimum. */
  const descend = (goal) => {
    for (;;) {
      const falling = [...outside.keys()].filter((j) => outside[j] >= 0 && lines[goal][j][0] < 0n);
      const [column] = falling.sort((a, b) => outside[a] - outside[b]);
      if (column === undefined) return true;
      const room = (/** @type {number} */ i) => over(lines[i][0], negated(lines[i][column]));
      const rows = [...basic.keys()].filter((i) => lines[i][column][0] < 0n).sort((a, b) => basic[a] - basic[b]);
      if (rows.length === 0) return false;
      pivot(rows.reduce((a, b) => (isBelow(room(b), room(a)) ? b : a)), column);
    }
  };
  const [worst] = [...basic.keys()].sort((a, b) => (isBelow(lines[a][0], lines[b][0]) ? -1 : 1));
  if (worst !== undefined && lines[worst][0][0] < 0n) {
    pivot(worst, helper + 1);
    descend(infeasibility);
    if (lines[infeasibility][0][0] > 0n) return "infeasible";
  }
  if (!descend(objective)) return "unbounded";
  const value = (/** @type {number} */ j) => (basic.includes(j) ? lines[basic.indexOf(j)][0] : ZERO);
  return { value: lines[objective][0], point: costs.map((_, j) => minus(value(j), value(count + j))) };
}

/**
 * The true status and optimum, by branch and bound. It gives up after so many nodes.
 * @param {Model} model
 * @returns {{status: string, objective: number} | undefined}
 */
export function solveExactly({ maximise, offset, variables, rows }) {
  const sign = maximise ? -1 : 1;
  /** @type {(weights: number[], rhs: number, side: number) => Limit[]} */
  const limit = (weights, rhs, side) =>
    Number.isFinite(rhs) ? [{ weights: weights.map((weight) => written(side * weight)), rhs: written(side * rhs) }] : [];
  const own = rows.flatMap(({ weights, op, rhs }) => [
    ...limit(weights, op === ">=" ? Infinity : rhs, 1),
    ...limit(weights, op === "<=" ? Infinity : rhs, -1),
  ]);
  /** @type {(costs: Ratio[]) => "unbounded" | "infeasible" | Ratio | undefined} */
  const search = (costs) => {
    /** @type {Ratio | undefined} */
    let best;
    const open = [variables.map(({ lower, upper }) => [lower, upper])];
    for (const [visited, ranges] of open.entries()) {
      if (visited === MOST_NODES) return undefined;
      const bounds = ranges.flatMap(([lower, upper], j) => {
        const alone = variables.map((_, k) => Number(k === j));
        return [...limit(alone, lower, -1), ...limit(alone, upper, 1)];
      });
      const found = minimise(costs, [...own, ...bounds]);
      if (found === "unbounded") return found;
      if (found === "infeasible" || (best && !isBelow(found.value, best))) continue;
      const j = found.point.findIndex((value, k) => variables[k].integer && value[1] !== 1n);
      if (j < 0) {
        best = found.value;
        continue;
      }
      const [top, bottom] = found.point[j];
      const below = Number(top / bottom) - Number(top < 0n);
      for (const range of [[ranges[j][0], below], [below + 1, ranges[j][1]]]) {
        open.push(ranges.map((old, k) => (k === j ? range : old)));
      }
    }
    return best ?? "infeasible";
  };
  let found = search(variables.map(({ cost }) => written(sign * cost)));
  if (found === "unbounded") {
    const any = search(variables.map(() => ZERO));
    found = Array.isArray(any) ? found : any;
  }
  if (!Array.isArray(found)) return found && { status: found, objective: NaN };
  return { status: "optimal", objective: (sign * Number((found[0] * 10n ** 30n) / found[1])) / 1e30 + offset };
}
