// The geometry of a diagram over a structure. Points are [x, y] in the SVG's own units.

const SAMPLES = 16;

export const along = (point, direction, distance) => [
  point[0] + direction[0] * distance,
  point[1] + direction[1] * distance,
];

export const pathOf = (points) => `M${points.map((point) => point.map((x) => x.toFixed(1))).join(" ")}`;

/** The smallest of 1, 2, 5, 10, 20 and so on that is not below `size`. */
export function roundUp(size) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * [1, 2, 5, 10].find((step) => step * decade >= size * (1 - 1e-9));
}

/** Stretches moved from the structure's coordinates to the SVG's, whose y runs down. */
export function placed(stretches, [scale, x0, y0]) {
  return stretches.map(({ item, stations }) => ({
    item,
    stations: stations.map((station) => ({
      item: station.item,
      point: [x0 + scale * station.point[0], y0 - scale * station.point[1]],
      normal: [station.normal[0], -station.normal[1]],
    })),
  }));
}

/** For a question with no figure: a scale at which the stations span `size`. */
export function fitting(stretches, size) {
  const points = stretches.flatMap(({ stations }) => stations.map(({ point }) => point));
  const [, , width, height] = bounds(points);
  return [size / Math.max(width, height), 0, 0];
}

/** [left, top, width, height] */
export function bounds(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
}

/**
 * The line through one stretch's ordinates, given as heights. A curved shape is the cubic through
 * its three ordinates whose t³ has the coefficient `cube`; any other joins them with straight lines.
 */
export function outline(stations, heights, curved, cube) {
  if (!curved || stations.length < 3) {
    return stations.map(({ point, normal }, index) => along(point, normal, heights[index]));
  }
  const [start, , end] = stations.map(({ point }) => point);
  const [first, middle, last] = heights;
  return Array.from({ length: SAMPLES + 1 }, (_, index) => {
    const t = index / SAMPLES;
    const parabola = first * (1 - t) * (1 - 2 * t) + 4 * middle * t * (1 - t) + last * t * (2 * t - 1);
    const height = parabola + cube * t * (t - 0.5) * (t - 1);
    const foot = along(start, [end[0] - start[0], end[1] - start[1]], t);
    return along(foot, stations[0].normal, height);
  });
}

/**
 * Each ordinate once, with `inward`: the way into its own stretch where another ordinate stands at
 * the same point, as on the two sides of a jump, so that their handles can be drawn apart.
 */
export function distinctStations(stretches) {
  const found = new Map();
  for (const { stations } of stretches) {
    const [start, end] = [stations[0].point, stations.at(-1).point];
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    const forward = [0, 1].map((axis) => (end[axis] - start[axis]) / length);
    stations.forEach((station, index) => {
      const inward = index === 0 ? forward : forward.map((x) => -x);
      if (!found.has(station.item)) found.set(station.item, { ...station, inward });
    });
  }
  const all = [...found.values()];
  const meet = (a, b) => a !== b && Math.hypot(a.point[0] - b.point[0], a.point[1] - b.point[1]) < 1;
  return all.map((station) => (all.some((other) => meet(station, other)) ? station : { ...station, inward: [0, 0] }));
}
