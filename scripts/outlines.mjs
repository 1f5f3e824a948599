// Natural Earth's coasts and borders at 1:50 million, in the form that `scene::picture::Outlines` reads.
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";

const require = createRequire(new URL("../www/map/", import.meta.url));
/** The atlas is no finer than this. */
const STEPS_PER_DEGREE = 250;

/**
 * Whole steps from each point to the next. Longitudes run on past 180°, so that no line jumps.
 * @param {number[][]} line
 */
function steps(line) {
  const turn = 360 * STEPS_PER_DEGREE;
  const points = line.map((point) => point.map((degrees) => Math.round(degrees * STEPS_PER_DEGREE)));
  return points.flatMap(([x, y], index) => {
    const [fromX, fromY] = points[index - 1] ?? [0, 0];
    return [x - fromX - turn * Math.round((x - fromX) / turn), y - fromY];
  });
}

export function outlines() {
  const [{ feature, mesh }, atlas] = [require("topojson-client"), require("world-atlas/countries-50m.json")];
  /** @type {number[][][][]} */
  const polygons = feature(atlas, atlas.objects.land).features[0].geometry.coordinates;
  /** @type {number[][][]} */
  const borders = mesh(atlas, atlas.objects.countries, (/** @type {object} */ a, /** @type {object} */ b) => a !== b).coordinates;
  // The atlas closes Antarctica with a ring at the pole itself.
  const rings = polygons.map((polygon) => polygon.filter((ring) => ring.some(([, latitude]) => latitude > -89)));
  const text = JSON.stringify({
    steps_per_degree: STEPS_PER_DEGREE,
    land: rings.map(([coast]) => steps(coast)),
    lakes: rings.flatMap(([, ...holes]) => holes.map(steps)),
    borders: borders.map(steps),
  });
  return gzipSync(text, { level: 9 });
}
