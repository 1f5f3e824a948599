// The one rule by which both programs are timed.

/**
 * @typedef {object} Answer
 * @property {boolean} optimal
 * @property {number | null} lower Null where it is infinite or unknown.
 * @property {number | null} upper
 * @property {number} [nodes]
 * @property {number} [bytes] The size of the WebAssembly memory, which never shrinks.
 * @property {string} [error]
 *
 * @typedef {Answer & {seconds: number}} Result
 */

/** A first run shorter than this is only a warm-up. */
const LONG_SECONDS = 1;
const LEAST_SECONDS = 0.3;

/**
 * A long run is timed once. A short one is repeated, since the browser's clock is coarse.
 * @param {() => Result} run
 * @returns {Result}
 */
export function timed(run) {
  const first = run();
  if (first.seconds >= LONG_SECONDS || !first.optimal) return first;
  let [seconds, runs] = [0, 0];
  for (; seconds < LEAST_SECONDS; runs += 1) seconds += run().seconds;
  return { ...first, seconds: seconds / runs };
}

/**
 * @template T
 * @param {() => T} work
 * @returns {[T, number]} What it returns, and the seconds that it took.
 */
export function clock(work) {
  const start = performance.now();
  const value = work();
  return [value, (performance.now() - start) / 1000];
}
