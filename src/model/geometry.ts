/** Places as points in three dimensions, on the unit sphere or on a plane, where distance rises with the straight chord. */
export interface Ruler {
  /** The sphere's radius in units of distance; 0 for the plane. */
  readonly radius: number;
  /** x, y and z of each place in turn. */
  readonly facilityPoints: Float64Array;
  readonly customerPoints: Float64Array;
}

/** What lanes by distance are measured from, so that they need not be held. Plain data, never changed. */
export interface Geometry extends Ruler {
  /** What a unit of distance costs for each customer's whole demand. */
  readonly rate: Float64Array;
  /** There is a lane wherever the squared chord is at most this; Infinity with no limit. */
  readonly squaredReach: number;
  /** The most lanes that may be held in one list. */
  readonly maxLanes: number;
}

export function squaredChord({ facilityPoints: from, customerPoints: to }: Ruler, i: number, j: number): number {
  const dx = from[3 * i] - to[3 * j];
  const dy = from[3 * i + 1] - to[3 * j + 1];
  const dz = from[3 * i + 2] - to[3 * j + 2];
  return dx * dx + dy * dy + dz * dz;
}

/** The distance along the surface between two points with this squared chord. */
export function laneLength(radius: number, squared: number): number {
  const chord = Math.sqrt(squared);
  if (radius === 0) return chord;
  if (squared > 0.16) return 2 * radius * Math.asin(Math.min(1, chord / 2));
  // The arcsine's series, which is as exact here and several times faster.
  const a = squared / 4;
  const b = a * a;
  const low = 1 / 6 + (3 / 40) * a + b * (5 / 112 + (35 / 1152) * a);
  const middle = 63 / 2816 + (231 / 13312) * a + b * (143 / 10240 + (6435 / 557056) * a);
  const high = 12155 / 1245184 + (46189 / 5505024) * a;
  return radius * chord * (1 + a * (low + b * b * (middle + b * b * high)));
}

/** The chord between two points at this distance along the surface; Infinity if no two are farther apart. */
export function chordOf(radius: number, distance: number): number {
  if (radius === 0) return distance;
  return distance < Math.PI * radius ? 2 * Math.sin(distance / (2 * radius)) : Infinity;
}

/** The transport cost of customer j's whole demand from facility i; Infinity where there is no lane. */
export function transportCost(geometry: Geometry, i: number, j: number): number {
  const squared = squaredChord(geometry, i, j);
  return squared > geometry.squaredReach ? Infinity : geometry.rate[j] * laneLength(geometry.radius, squared);
}
