// From a draft to the solver's instance, with the checks that a schema cannot make.

import type { Customer, Facility, Warning } from '../contract/api.js';
import type { Locate } from '../contract/error.js';
import { Faults, refusal } from '../contract/error.js';
import { idsOf, positionsOf } from '../contract/ids.js';
import { checkPlaceCounts, checkSizes, type Limits } from '../contract/limits.js';
import { quote } from '../contract/wording.js';
import { CLOSED, FREE, type Instance, OPEN } from '../model/instance.js';
import type { Plants } from '../model/plants.js';
import type { Draft, DraftInstance } from './draft.js';
import { buildLanes } from './lanes/build.js';
import { inboundCostOf } from './lanes/inbound.js';
import type { LaneContext } from './lanes/lanes.js';
import { capacityOf, MAX_MAGNITUDE, TOO_LARGE } from './magnitude.js';
import { buildRules } from './rules/build.js';
import { lenient } from './rules/sites.js';

const STATUS = { candidate: FREE, open: OPEN, closed: CLOSED };

export function buildInstance({ instance, locate }: Draft, limits: Limits, warnings: Warning[] = []): Instance {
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

  const rules = buildRules(instance, facilityIds, locate);
  const demand = column(customers, (customer) => customer.demand);
  const context = { facilityIds, customerIds, demand, locate, limits, warnings };
  const plants = buildPlants(instance, context);
  const lanes = buildLanes(instance, context);
  if (rules?.sizes)
    checkSizes(rules.sizes, 'laneFacility' in lanes ? lanes.laneFacility : undefined, locate('facilities'), limits);
  const sites = rules?.sizes?.map((sizes, i) => (sizes.length > 0 ? lenient(sizes) : facilities[i])) ?? facilities;
  return {
    sourcing: instance.sourcing ?? 'single',
    facilityIds,
    ...figuresOf(sites),
    status: statusesOf(facilities),
    customerIds,
    demand,
    unservedPenalty: column(customers, (customer) => customer.unservedPenalty ?? unservedPenalty ?? Infinity),
    ...lanes,
    minOpen,
    maxOpen,
    ...(rules && { rules }),
    ...(plants && { plants }),
  };
}

function buildPlants(instance: DraftInstance, context: LaneContext): Plants | undefined {
  const { plants, inboundCosts } = instance;
  const { locate } = context;
  if (!plants) {
    if (!inboundCosts) return undefined;
    throw refusal(422, locate('inboundCosts'), 'Inbound costs are from plants, and there are no "plants".');
  }
  if (!inboundCosts) {
    const detail = 'Plants need "inboundCosts", the cost of a unit from each to each facility, or else inboundRate.';
    throw refusal(422, locate('inboundCosts'), detail);
  }
  const ids = idsOf(plants);
  const faults = new Faults();
  checkPlaces(plants, ids, (...path) => locate('plants', ...path), faults);
  faults.throwIfAny();
  const inboundCost = inboundCostOf(instance, inboundCosts, ids, context);
  return { ids, ...figuresOf(plants), status: statusesOf(plants), inboundCost };
}

function figuresOf(sites: readonly Pick<Facility, 'capacity' | 'fixedCost' | 'unitCost'>[]) {
  return {
    capacity: column(sites, ({ capacity }) => capacityOf(capacity)),
    fixedCost: column(sites, ({ fixedCost = 0 }) => fixedCost),
    unitCost: column(sites, ({ unitCost = 0 }) => unitCost),
  };
}

function statusesOf(sites: readonly Pick<Facility, 'status'>[]): Uint8Array {
  return new Uint8Array(column(sites, ({ status = 'candidate' }) => STATUS[status]));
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
    checkMagnitude(k, 'minLoad', place.minLoad);
    checkMagnitude(k, 'unservedPenalty', place.unservedPenalty);
    checkMagnitude(k, 'x', place.x);
    checkMagnitude(k, 'y', place.y);
  });
}
