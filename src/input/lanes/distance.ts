import type { Places } from '../../contract/api.js';
import { Faults } from '../../contract/error.js';
import { isIn, type Point, SPHERE, type Space, spaceOf } from '../../contract/geometry.js';
import { type Geometry, transportCost } from '../../model/geometry.js';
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
  places: Places,
  context: LaneContext,
): Lanes | { geometry: Geometry } {
  const geometry = geometryOf(costs, places, context);
  return listLanes(geometry, Math.min(geometry.maxLanes, MOST_LISTED)) ?? { geometry };
}

function geometryOf(costs: CostsOf<'distance'>, places: Places, context: LaneContext): Geometry {
  const space = requireSpace(places, context);
  const embed = (list: readonly Point[]) => {
    const points = new Float64Array(3 * list.length);
    for (let k = 0; k < list.length; k++) {
      const point = space.embed(list[k]);
      for (let axis = 0; axis < 3; axis++) points[3 * k + axis] = point[axis];
    }
    return points;
  };
  // One point of the sphere can have two spellings, such as 180° and −180°, which rounding sets a hair apart.
  const dust = space === SPHERE ? 1e-15 : 0;
  const reach = space.chord(costs.maxDistance ?? Infinity) * (1 + REACH_TOLERANCE) + dust;
  return {
    radius: space.radius,
    facilityPoints: embed(places.facilities),
    customerPoints: embed(places.customers),
    rate: context.demand.map((units) => (costs.per === 'customer' ? costs.rate : costs.rate * units)),
    squaredReach: reach * reach,
    maxLanes: context.limits.maxLanes,
  };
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

function requireSpace(places: Places, { locate }: LaneContext): Space {
  const known = spaceOf(places);
  const space = known ?? SPHERE;
  const need = known
    ? `${space === SPHERE ? 'lat and lon' : 'x and y'} here, as the other places have`
    : 'lat and lon, or x and y';
  const faults = new Faults();
  for (const list of ['facilities', 'customers'] as const) {
    places[list].forEach((place, k) => {
      if (!isIn(space, place)) faults.add(locate(list, k, space.keys[1]), `Costs by distance need ${need}.`);
    });
  }
  faults.throwIfAny();
  return space;
}
