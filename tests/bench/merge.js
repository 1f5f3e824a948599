// Gives the peer the smaller of the two models that a two-way network has.

/**
 * @typedef {{from: string, to: string, amount?: number}} Flow
 * @typedef {{problem: {kind: string}, nodes: {id: string}[], arcs?: {directed?: boolean}[], flows?: Flow[] | "all-pairs"}} Problem
 */

/**
 * Where every arc is two-way, s→t and t→s take the same path, and are one flow.
 * @param {Problem} file A problem file.
 * @returns {Problem | undefined} Nothing if there is nothing to merge.
 */
export function withMergedFlows(file) {
  if (file.problem.kind !== "network-design" || file.arcs?.some((arc) => arc.directed)) return undefined;
  const ids = file.nodes.map((node) => node.id);
  /** @type {Flow[]} */
  const flows = Array.isArray(file.flows) ? file.flows : ids.flatMap((from) => ids.map((to) => ({ from, to })));
  /** @type {Map<string, Required<Flow>>} */
  const merged = new Map();
  for (const { from, to, amount = 1 } of flows.filter((flow) => flow.from !== flow.to)) {
    const key = JSON.stringify([from, to].sort());
    merged.set(key, { from, to, amount: amount + (merged.get(key)?.amount ?? 0) });
  }
  return { ...file, flows: [...merged.values()] };
}
