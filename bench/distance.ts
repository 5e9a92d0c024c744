const EARTH_RADIUS = 6371.0088;
const RADIANS = Math.PI / 180;

export interface Spot {
  readonly x?: number;
  readonly y?: number;
  readonly lat?: number;
  readonly lon?: number;
}

/** Euclidean, or kilometres on a great circle, from its chord. */
export function distance(from: Spot, to: Spot): number {
  if (from.lat === undefined) return Math.hypot(Number(from.x) - Number(to.x), Number(from.y) - Number(to.y));
  const [a, b] = [from.lat * RADIANS, Number(to.lat) * RADIANS];
  const turn = (Number(to.lon) - Number(from.lon)) * RADIANS;
  const ring = Math.cos(b);
  const squared =
    (ring * Math.cos(turn) - Math.cos(a)) ** 2 + (ring * Math.sin(turn)) ** 2 + (Math.sin(b) - Math.sin(a)) ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(squared) / 2));
}
