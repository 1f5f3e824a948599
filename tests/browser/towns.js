/** Seeded towns in a box the size of Switzerland. */
export function towns(count) {
  let state = 7;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rounded = (value) => Number(value.toFixed(4));
  return Array.from({ length: count }, (_, index) => ({
    name: `Town ${index + 1}`,
    latitude: rounded(45.9 + 1.8 * next()),
    longitude: rounded(6 + 4.4 * next()),
    population: Math.round(500 + 60000 * next() ** 3),
  }));
}
