import { chordOf, type Geometry, type Ruler, transportCost } from '../../model/geometry.js';
import { Vicinity } from '../../model/vicinity.js';
import type { CostsOf } from '../draft.js';
import { allocateLanes, type LaneContext, type Lanes } from './lanes.js';

/** A lane may pass `maxDistance` by this share of it, so that rounding drops none at exactly that distance. */
const REACH_TOLERANCE = 1e-9;

/** Past this many, lanes are better measured when they are needed than held. */
const MOST_LISTED = 2_000_000;

/** Lists the lanes if they are few enough, and otherwise gives what they are measured from. */
export function distanceLanes(
  costs: CostsOf<'distance'>,
  ruler: Ruler,
  context: LaneContext,
): Lanes | { geometry: Geometry } {
  const geometry = { ...ruler, rate: ratesOf(costs, context), maxLanes: context.limits.maxLanes };
  return lanesInReach(geometry, costs.maxDistance ?? Infinity);
}

export function lanesInReach(
  given: Omit<Geometry, 'squaredReach'>,
  maxDistance: number,
): Lanes | { geometry: Geometry } {
  // One point of the sphere can have two spellings, such as 180° and −180°, which rounding sets a hair apart.
  const dust = given.radius > 0 ? 1e-15 : 0;
  const reach = chordOf(given.radius, maxDistance) * (1 + REACH_TOLERANCE) + dust;
  const geometry = { ...given, squaredReach: reach * reach };
  return listLanes(geometry, Math.min(geometry.maxLanes, MOST_LISTED)) ?? { geometry };
}

/** What a unit of distance costs for each customer's whole demand. */
export function ratesOf({ per, rate }: CostsOf<'distance'>, { demand }: LaneContext): Float64Array {
  return demand.map((units) => (per === 'customer' ? rate : rate * units));
}

/** Undefined as soon as the count passes `most`. */
function listLanes(geometry: Geometry, most: number): Lanes | undefined {
  const vicinity = new Vicinity(geometry);
  const counts = new Int32Array(geometry.rate.length);
  for (let j = 0, total = 0; j < counts.length; j++) {
    counts[j] = vicinity.count(j);
    total += counts[j];
    if (total > most) return undefined;
  }
  const lanes = allocateLanes(counts);
  const { laneStart, laneFacility, laneCost } = lanes;
  for (let j = 0; j < counts.length; j++) {
    laneFacility.set(vicinity.list(j), laneStart[j]);
    for (let lane = laneStart[j]; lane < laneStart[j + 1]; lane++) {
      laneCost[lane] = transportCost(geometry, laneFacility[lane], j);
    }
  }
  return lanes;
}
