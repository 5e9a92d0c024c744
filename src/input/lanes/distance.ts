import type { Places } from '../../contract/api.js';
import { Faults } from '../../contract/error.js';
import { isIn, SPHERE, type Space, spaceOf, type Vector } from '../../contract/geometry.js';
import { tooManyLanes } from '../../contract/limits.js';
import { figure } from '../../contract/wording.js';
import type { CostsOf } from '../draft.js';
import { allocateLanes, type LaneContext, type Lanes } from './lanes.js';

/** A lane may pass `maxDistance` by this share of it, so that rounding drops none at exactly that distance. */
const REACH_TOLERANCE = 1e-9;

/** How many pairs may be measured in the search for those within `maxDistance`. */
const MAX_PAIRS = 500_000_000;

export function distanceLanes(costs: CostsOf<'distance'>, places: Places, context: LaneContext): Lanes {
  const { demand, limits, locate } = context;
  const space = requireSpace(places, context);
  const facilities = places.facilities.map(space.embed);
  const customers = places.customers.map(space.embed);
  // One point of the sphere can have two spellings, such as 180° and −180°, which rounding sets a hair apart.
  const dust = space === SPHERE ? 1e-15 : 0;
  const index = new ReachIndex(facilities, space.chord(costs.maxDistance ?? Infinity) * (1 + REACH_TOLERANCE) + dust);

  const pairs = customers.reduce((sum, customer) => sum + index.candidates(customer), 0);
  const refuse = () => {
    const size = `${figure(facilities.length)} facilities and ${figure(customers.length)} customers`;
    return tooManyLanes(locate('costs'), `${size} make too many lanes without a smaller maxDistance`, limits);
  };
  if (pairs > (costs.maxDistance === undefined ? limits.maxLanes : Math.max(MAX_PAIRS, limits.maxLanes)))
    throw refuse();

  let total = 0;
  const counts = Int32Array.from(customers, (customer) => {
    const count = index.find(customer);
    total += count;
    if (total > limits.maxLanes) throw refuse();
    return count;
  });

  const lanes = allocateLanes(counts);
  const { laneStart, laneFacility, laneCost } = lanes;
  customers.forEach((customer, j) => {
    const found = index.found.subarray(0, index.find(customer));
    laneFacility.set(found.length < facilities.length ? found.sort() : index.all, laneStart[j]);
    const [x, y, z] = customer;
    const rate = costs.per === 'customer' ? costs.rate : costs.rate * demand[j];
    for (let lane = laneStart[j]; lane < laneStart[j + 1]; lane++) {
      laneCost[lane] = rate * space.distance(Math.sqrt(index.squaredChord(laneFacility[lane], x, y, z)));
    }
  });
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

/** Finds the facilities within a chord of a point, among those in a band across their longest axis. */
class ReachIndex {
  readonly all: Int32Array;
  readonly found: Int32Array;
  private readonly points: Float64Array;
  private readonly axis: number;
  private readonly order: Int32Array;

  constructor(
    facilities: readonly Vector[],
    private readonly reach: number,
  ) {
    const spreads = [0, 1, 2].map((axis) => {
      const sorted = Float64Array.from(facilities, (point) => point[axis]).sort();
      const tenth = Math.floor(sorted.length / 10);
      return sorted[sorted.length - 1 - tenth] - sorted[tenth];
    });
    const axis = spreads.indexOf(Math.max(...spreads));
    this.axis = axis;
    this.points = Float64Array.from(facilities.flat());
    this.all = Int32Array.from(facilities.keys());
    this.found = new Int32Array(facilities.length);
    this.order = this.all.slice().sort((a, b) => facilities[a][axis] - facilities[b][axis]);
  }

  squaredChord(facility: number, x: number, y: number, z: number): number {
    const dx = this.points[3 * facility] - x;
    const dy = this.points[3 * facility + 1] - y;
    const dz = this.points[3 * facility + 2] - z;
    return dx * dx + dy * dy + dz * dz;
  }

  candidates(point: Vector): number {
    const [from, to] = this.band(point);
    return to - from;
  }

  /** Counts the facilities in reach. Unless that is all of them, it lists them at the start of `found`. */
  find(point: Vector): number {
    const { order, found, reach } = this;
    if (reach === Infinity) return order.length;
    const [x, y, z] = point;
    const [from, to] = this.band(point);
    let count = 0;
    for (let k = from; k < to; k++)
      if (this.squaredChord(order[k], x, y, z) <= reach * reach) found[count++] = order[k];
    return count;
  }

  private band(point: Vector): [number, number] {
    const centre = point[this.axis];
    return [this.first((at) => centre - at <= this.reach), this.first((at) => at - centre > this.reach)];
  }

  /** The first position in `order` whose coordinate passes a test that all later ones pass too. */
  private first(passes: (coordinate: number) => boolean): number {
    let low = 0;
    let high = this.order.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (passes(this.points[3 * this.order[middle] + this.axis])) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
