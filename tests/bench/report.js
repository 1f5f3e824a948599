// Checks that the answers agree, and writes them as Markdown.

/**
 * @typedef {import("./cases.js").Case} Case
 * @typedef {import("./cases.js").Group} Group
 * @typedef {import("./timing.js").Result} Result
 * @typedef {{case: Case, ours: Result, native?: Result, peer?: Result}} Row
 */

/** HiGHS meets its rows only within a tolerance, and some published optima are rounded. */
const AGREEMENT = 1e-7;

const figure = (/** @type {number} */ value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
const line = (/** @type {string[]} */ cells) => `| ${cells.join(" | ")} |`;
const megabytes = (/** @type {Result} */ { bytes }) => (bytes ? Math.ceil(bytes / 2 ** 20) : undefined);

/** @param {Result} [result] */
function time(result) {
  if (!result) return "";
  if (result.error) return "failed";
  const text = result.seconds < 1 ? `${figure(1000 * result.seconds)} ms` : `${figure(result.seconds)} s`;
  return result.optimal ? text : `> ${text}`;
}

/** @param {Result} result */
function cost({ optimal, lower, upper }) {
  if (upper === null || upper === undefined) return "none";
  const text = String(Number(upper.toPrecision(12)));
  return optimal ? text : `${text}, gap ${figure(100 * (1 - (lower ?? 0) / upper))}%`;
}

/**
 * How many times faster we were. It is a lower bound if the peer was stopped.
 * @param {Row} row
 */
const ratio = ({ ours, peer }) => (ours.optimal && peer && !peer.error ? peer.seconds / ours.seconds : undefined);

/**
 * @param {number} value
 * @param {Row[]} rows The rows that it comes from.
 */
const times = (value, rows) => `${rows.every((row) => row.peer?.optimal) ? "" : "at least "}${figure(value)}`;

/**
 * Failures, and each pair of sources whose bounds exclude each other.
 * @param {Row} row
 */
export function faults({ case: { name, optimum }, ours, native, peer }) {
  const table = optimum === undefined || optimum === Infinity ? undefined : { lower: optimum, upper: optimum, error: undefined };
  const sources = Object.entries({ "our browser build": ours, "our native build": native, HiGHS: peer, "optima.tsv": table });
  return sources.flatMap(([low, claim]) => {
    if (claim?.error) return [`${name}: ${low} failed: ${claim.error}`];
    const lower = claim?.lower ?? -Infinity;
    return sources
      .filter(([, other]) => lower > (other?.upper ?? Infinity) + AGREEMENT * Math.abs(lower))
      .map(([high, other]) => `${name}: ${low} proves ${lower}, but ${high} has ${other?.upper}`);
  });
}

/**
 * @param {Group} group
 * @param {boolean} withPeer
 */
export function heading(group, withPeer) {
  const names = ["Cost", "Nodes", "Browser", "MB", "Native", ...(withPeer ? ["HiGHS", "HiGHS MB", "Ratio"] : [])];
  return `\n### ${group.title}\n\n${line(["Problem", ...names])}\n${line(["---", ...names.map(() => "--:")])}`;
}

/** @param {Row} row */
export function cells(row) {
  const [{ ours, native, peer }, speedup] = [row, ratio(row)];
  const own = [row.case.name, cost(ours), `${ours.nodes ?? ""}`, time(ours), `${megabytes(ours) ?? ""}`, time(native)];
  return line(peer ? [...own, time(peer), `${megabytes(peer) ?? ""}`, speedup ? times(speedup, [row]) : ""] : own);
}

/**
 * The targets that apply to the rows that were run.
 * @param {{group: Group, rows: Row[]}[]} results
 * @param {number} limit Our time limit, in seconds.
 */
export function summary(results, limit) {
  const lines = [];
  for (const { group, rows } of results) {
    const compared = rows.filter((row) => row.peer);
    if (!group.speedup || compared.length === 0) continue;
    const { mean, least } = group.speedup;
    const ratios = compared.map((row) => ratio(row) ?? 0);
    const geometric = Math.exp(ratios.reduce((sum, each) => sum + Math.log(each), 0) / ratios.length);
    const worst = Math.min(...ratios);
    const part = compared.length < group.cases.length ? ` (${compared.length} of ${group.cases.length})` : "";
    const reached = `${times(geometric, compared)}; worst ${times(worst, [compared[ratios.indexOf(worst)]])}`;
    lines.push([group.title + part, `${mean} times HiGHS${least ? `; worst ${least}` : ""}`, reached, geometric >= mean && worst >= least]);
  }
  const all = results.flatMap(({ rows }) => rows);
  const required = all.filter((row) => row.case.optimum !== undefined && !row.case.mayStop && !row.case.method && !row.case.seconds);
  if (required.length > 0) {
    const proved = required.filter((row) => row.ours.optimal).length;
    const slowest = required.reduce((a, b) => (b.ours.seconds > a.ours.seconds ? b : a));
    const reached = `${proved} of ${required.length}; slowest ${time(slowest.ours)} (${slowest.case.name})`;
    lines.push(["Published optima", `Each proved within ${limit} s`, reached, proved === required.length]);
  }
  for (const { case: which, ours } of all) {
    const gap = (ours.upper ?? Infinity) / (ours.lower ?? 0) - 1;
    if (which.gap) lines.push([which.name, `Bounds within ${100 * which.gap}%`, `${figure(100 * gap)}%`, gap <= which.gap]);
    // A run that ends before its limit has a verdict.
    const met = !ours.error && ours.seconds <= Math.min(which.seconds ?? 0, limit);
    if (which.seconds) lines.push([which.name, `Settled within ${which.seconds} s`, `${figure(ours.seconds)} s`, met]);
  }
  const capped = all.filter((row) => row.case.megabytes);
  if (capped.length > 0) {
    const [most, cap] = [Math.max(...capped.map((row) => megabytes(row.ours) ?? Infinity)), capped[0].case.megabytes ?? 0];
    lines.push([`Memory, ${capped[0].case.name.split(",")[0]}`, `Under ${cap} MB`, `${most} MB`, most < cap]);
  }
  if (lines.length === 0) return "";
  const body = lines.map((each) => line([...each.slice(0, 3).map(String), each[3] ? "yes" : "no"]));
  return ["\n### Targets\n", line(["Work", "Target", "Reached", "Met"]), line(Array(4).fill("---")), ...body].join("\n");
}
