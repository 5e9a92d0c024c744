// From a draft to the solver's instance, with the checks that a schema cannot make.

import type { Customer, Facility } from '../contract/api.js';
import type { Locate } from '../contract/error.js';
import { Faults } from '../contract/error.js';
import { PLANE, SPHERE } from '../contract/geometry.js';
import { idsOf, positionsOf } from '../contract/ids.js';
import type { Limits } from '../contract/limits.js';
import { quote } from '../contract/wording.js';
import { CLOSED, FREE, type Instance, OPEN } from '../model/instance.js';
import type { Draft, DraftInstance } from './draft.js';
import { distanceLanes } from './lanes/distance.js';
import type { LaneContext, Lanes } from './lanes/lanes.js';
import { listedLanes } from './lanes/list.js';
import { matrixLanes } from './lanes/matrix.js';

const STATUS = { candidate: FREE, open: OPEN, closed: CLOSED };

/** Below this, no sum or product of two figures overflows. */
const MAX_MAGNITUDE = 1e100;
const SCALED = ['demand', 'fixedCost', 'unitCost', 'unservedPenalty', 'x', 'y'] as const;
const TOO_LARGE = `is too large to compute with: the most is ${MAX_MAGNITUDE}. Use a larger unit.`;

export function buildInstance({ instance, locate }: Draft, limits: Limits): Instance {
  const { facilities, customers, unservedPenalty, minOpen = 0, maxOpen = Infinity } = instance;
  const facilityIds = idsOf(facilities);
  const customerIds = idsOf(customers);

  const faults = new Faults();
  checkPlaces(facilities, facilityIds, (...path) => locate('facilities', ...path), faults);
  checkPlaces(customers, customerIds, (...path) => locate('customers', ...path), faults);
  if (minOpen > maxOpen) faults.add(locate('minOpen'), `minOpen (${minOpen}) is above maxOpen (${maxOpen}).`);
  if ((unservedPenalty ?? 0) > MAX_MAGNITUDE) faults.add(locate('unservedPenalty'), `The number ${TOO_LARGE}`);
  faults.throwIfAny();

  const demand = Float64Array.from(customers, (customer) => customer.demand);
  const context = { facilityIds, customerIds, demand, locate, limits };
  const lanes = buildLanes(instance, context);
  checkLaneCosts(lanes, context);
  return {
    sourcing: instance.sourcing ?? 'single',
    facilityIds,
    // A capacity that no total demand can reach is unlimited, and would overflow a sum.
    capacity: Float64Array.from(facilities, ({ capacity = Infinity }) => (capacity > 1e150 ? Infinity : capacity)),
    fixedCost: Float64Array.from(facilities, ({ fixedCost = 0 }) => fixedCost),
    unitCost: Float64Array.from(facilities, ({ unitCost = 0 }) => unitCost),
    status: Uint8Array.from(facilities, ({ status = 'candidate' }) => STATUS[status]),
    customerIds,
    demand,
    unservedPenalty: Float64Array.from(
      customers,
      (customer) => customer.unservedPenalty ?? unservedPenalty ?? Infinity,
    ),
    ...lanes,
    minOpen,
    maxOpen,
  };
}

function checkPlaces(places: Partial<Facility & Customer>[], ids: string[], locate: Locate, faults: Faults): void {
  const first = positionsOf(ids);
  places.forEach((place, k) => {
    const earlier = first.get(ids[k]) ?? k;
    if (earlier < k) {
      const unnamed = place.id === undefined || places[earlier].id === undefined;
      const hint = unnamed ? ' An entry with no id takes its 1-based position.' : '';
      faults.add(locate(k, 'id'), `The id ${quote(ids[k])} is already used at ${locate(earlier).pointer}.${hint}`);
    }
    for (const { keys } of [SPHERE, PLANE]) {
      if ((place[keys[0]] === undefined) === (place[keys[1]] === undefined)) continue;
      const [missing, given] = place[keys[0]] === undefined ? keys : keys.toReversed();
      faults.add(locate(k, missing), `"${given}" is given without "${missing}".`);
    }
    for (const key of SCALED) {
      if (Math.abs(place[key] ?? 0) > MAX_MAGNITUDE) faults.add(locate(k, key), `The number ${TOO_LARGE}`);
    }
  });
}

function buildLanes(instance: DraftInstance, context: LaneContext): Lanes {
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
