// From a draft to the solver's instance, with the checks that a schema cannot make.

import type { Customer, Facility } from '../contract/api.js';
import type { Locate } from '../contract/error.js';
import { Faults } from '../contract/error.js';
import { idsOf, positionsOf } from '../contract/ids.js';
import { checkPlaceCounts, type Limits } from '../contract/limits.js';
import { quote } from '../contract/wording.js';
import { type Geometry, laneLength } from '../model/geometry.js';
import { CLOSED, FREE, type Instance, OPEN } from '../model/instance.js';
import type { Draft, DraftInstance } from './draft.js';
import { distanceLanes } from './lanes/distance.js';
import type { LaneContext, Lanes } from './lanes/lanes.js';
import { listedLanes } from './lanes/list.js';
import { matrixLanes } from './lanes/matrix.js';

const STATUS = { candidate: FREE, open: OPEN, closed: CLOSED };

/** Below this, no sum or product of two figures overflows. */
const MAX_MAGNITUDE = 1e100;
const TOO_LARGE = `is too large to compute with: the most is ${MAX_MAGNITUDE}. Use a larger unit.`;

export function buildInstance({ instance, locate }: Draft, limits: Limits): Instance {
  const { facilities, customers, unservedPenalty, minOpen = 0, maxOpen = Infinity } = instance;
  checkPlaceCounts(facilities.length, customers.length, locate());
  const facilityIds = idsOf(facilities);
  const customerIds = idsOf(customers);

  const faults = new Faults();
  checkPlaces(facilities, facilityIds, (...path) => locate('facilities', ...path), faults);
  checkPlaces(customers, customerIds, (...path) => locate('customers', ...path), faults);
  if (minOpen > maxOpen) faults.add(locate('minOpen'), `minOpen (${minOpen}) is above maxOpen (${maxOpen}).`);
  if ((unservedPenalty ?? 0) > MAX_MAGNITUDE) faults.add(locate('unservedPenalty'), `The number ${TOO_LARGE}`);
  faults.throwIfAny();

  const demand = column(customers, (customer) => customer.demand);
  const context = { facilityIds, customerIds, demand, locate, limits };
  const lanes = buildLanes(instance, context);
  if (lanes.geometry) checkRates(lanes.geometry, context);
  else checkLaneCosts(lanes, context);
  return {
    sourcing: instance.sourcing ?? 'single',
    facilityIds,
    // A capacity that no total demand can reach is unlimited, and would overflow a sum.
    capacity: column(facilities, ({ capacity = Infinity }) => (capacity > 1e150 ? Infinity : capacity)),
    fixedCost: column(facilities, ({ fixedCost = 0 }) => fixedCost),
    unitCost: column(facilities, ({ unitCost = 0 }) => unitCost),
    status: new Uint8Array(column(facilities, ({ status = 'candidate' }) => STATUS[status])),
    customerIds,
    demand,
    unservedPenalty: column(customers, (customer) => customer.unservedPenalty ?? unservedPenalty ?? Infinity),
    ...lanes,
    minOpen,
    maxOpen,
  };
}

/** Faster than `Float64Array.from`. */
function column<Place>(places: readonly Place[], read: (place: Place) => number): Float64Array {
  const values = new Float64Array(places.length);
  for (let k = 0; k < values.length; k++) values[k] = read(places[k]);
  return values;
}

function checkPlaces(places: Partial<Facility & Customer>[], ids: string[], locate: Locate, faults: Faults): void {
  const first = new Set(ids).size < ids.length ? positionsOf(ids) : undefined;
  const checkPair = (k: number, a: string, aValue: unknown, b: string, bValue: unknown) => {
    if ((aValue === undefined) === (bValue === undefined)) return;
    const [missing, given] = aValue === undefined ? [a, b] : [b, a];
    faults.add(locate(k, missing), `"${given}" is given without "${missing}".`);
  };
  const checkMagnitude = (k: number, key: string, value = 0) => {
    if (Math.abs(value) > MAX_MAGNITUDE) faults.add(locate(k, key), `The number ${TOO_LARGE}`);
  };
  // Fields are read by name, since a loop over their keys is much slower.
  places.forEach((place, k) => {
    const earlier = first?.get(ids[k]) ?? k;
    if (earlier < k) {
      const unnamed = place.id === undefined || places[earlier].id === undefined;
      const hint = unnamed ? ' An entry with no id takes its 1-based position.' : '';
      faults.add(locate(k, 'id'), `The id ${quote(ids[k])} is already used at ${locate(earlier).pointer}.${hint}`);
    }
    checkPair(k, 'lon', place.lon, 'lat', place.lat);
    checkPair(k, 'x', place.x, 'y', place.y);
    checkMagnitude(k, 'demand', place.demand);
    checkMagnitude(k, 'fixedCost', place.fixedCost);
    checkMagnitude(k, 'unitCost', place.unitCost);
    checkMagnitude(k, 'unservedPenalty', place.unservedPenalty);
    checkMagnitude(k, 'x', place.x);
    checkMagnitude(k, 'y', place.y);
  });
}

function buildLanes(instance: DraftInstance, context: LaneContext): Lanes | { geometry: Geometry } {
  const { costs } = instance;
  if (costs.type === 'matrix') return matrixLanes(costs, context);
  return costs.type === 'lanes' ? listedLanes(costs, context) : distanceLanes(costs, instance, context);
}

function checkLaneCosts({ laneStart, laneFacility, laneCost }: Lanes, context: LaneContext): void {
  const { facilityIds, customerIds, locate } = context;
  const faults = new Faults();
  for (let j = 0; j < customerIds.length; j++) {
    for (let lane = laneStart[j]; lane < laneStart[j + 1]; lane++) {
      if (laneCost[lane] <= MAX_MAGNITUDE) continue;
      const ends = `from ${quote(facilityIds[laneFacility[lane]])} to ${quote(customerIds[j])}`;
      faults.add(locate('costs'), `The cost of the whole demand ${ends} ${TOO_LARGE}`);
    }
  }
  faults.throwIfAny();
}

/** Takes each customer's longest lane to be as long as the reach, or as the box around all places allows. */
function checkRates(geometry: Geometry, { customerIds, locate }: LaneContext): void {
  const { facilityPoints, customerPoints, radius, rate, squaredReach } = geometry;
  const [low, high] = [Infinity, -Infinity].map((end) => new Float64Array(3).fill(end));
  for (const points of [facilityPoints, customerPoints]) {
    for (let k = 0; k < points.length; k++) {
      low[k % 3] = Math.min(low[k % 3], points[k]);
      high[k % 3] = Math.max(high[k % 3], points[k]);
    }
  }
  const diagonal = high.reduce((squared, end, axis) => squared + (end - low[axis]) ** 2, 0);
  const longest = laneLength(radius, Math.min(diagonal, squaredReach));
  const faults = new Faults();
  for (let j = 0; j < rate.length; j++) {
    if (rate[j] * longest <= MAX_MAGNITUDE) continue;
    faults.add(locate('costs'), `The cost of the whole demand of ${quote(customerIds[j])} on a long lane ${TOO_LARGE}`);
  }
  faults.throwIfAny();
}
