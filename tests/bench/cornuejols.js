// Seeded capacitated plant location, drawn as Cornuéjols, Sridharan and Thizy (1991) drew theirs.

/**
 * A problem in OR-Library's layout.
 * @param {number} sites
 * @param {number} customers
 * @param {number} ratio Total capacity ÷ total demand.
 */
export function plants(sites, customers, ratio) {
  let state = 48271 * (sites + ratio);
  const between = (/** @type {number} */ low, /** @type {number} */ high) =>
    low + ((high - low) * (state = (state * 48271) % 2147483647)) / 2147483647;
  const total = (/** @type {number[]} */ values) => values.reduce((sum, value) => sum + value);
  const demands = Array.from({ length: customers }, () => Math.round(between(5, 35)));
  const sizes = Array.from({ length: sites }, () => between(10, 160));
  const places = sizes.map(() => [between(0, 1), between(0, 1)]);
  const scale = (ratio * total(demands)) / total(sizes);
  const site = (/** @type {number} */ size) =>
    `${Math.round(scale * size)} ${Math.round(between(0, 90) + between(100, 110) * Math.sqrt(size))}`;
  const customer = (/** @type {number} */ demand) => {
    const [x, y] = [between(0, 1), between(0, 1)];
    return `${demand}\n${places.map(([a, b]) => (10 * demand * Math.hypot(a - x, b - y)).toFixed(4)).join(" ")}`;
  };
  return [`${sites} ${customers}`, ...sizes.map(site), ...demands.map(customer), ""].join("\n");
}

export const PLANTS_IN_THE_PLANE = [50, 100].flatMap((sites) =>
  [3, 5, 10].map((ratio) => ({ name: `${sites} × ${2 * sites}, ratio ${ratio}`, text: plants(sites, 2 * sites, ratio) })),
);
