import { pick, sum } from './arrays.js';
import type { Cells } from './cells.js';
import { compileConstraints } from './constraints/compile.js';
import type { Constraints } from './constraints/constraints.js';
import { spreadSizes } from './constraints/sizes.js';
import type { Geometry } from './geometry.js';
import { CAPACITY_TOLERANCE, CLOSED, type Instance, type ListedInstance, OPEN } from './instance.js';
import { measureLanes } from './lanes/measured.js';
import type { Plan } from './plan.js';
import { foldPlants } from './supply/compile.js';
import type { Supply } from './supply/supply.js';

/**
 * The problem as the solver sees it: every customer has demand and must be served, and a lane's cost is all that
 * serving the whole demand over it costs. Plain data, never changed. `lanes/` reads both kinds alike.
 */
export type Network = ListedNetwork | MeasuredNetwork;

export interface Nodes {
  readonly single: boolean;
  readonly facilities: number;
  readonly customers: number;
  /** Finite: no more than the demand that the facility may reach. With single sourcing it includes the tolerance. */
  readonly capacity: Float64Array;
  /** The least that each open facility carries; absent if none has such. With single sourcing it includes the tolerance. */
  readonly minLoad?: Float64Array;
  readonly constraints?: Constraints;
  readonly supply?: Supply;
  /** Whether the demand in some facility's reach may not fit in it, a facility has a minimum load, or plants are limited. */
  readonly capacitated: boolean;
  readonly fixedCost: Float64Array;
  readonly status: Uint8Array;
  readonly demand: Float64Array;
  readonly minOpen: number;
  readonly maxOpen: number;
  /** The cost of what was decided before this network was cut out of a larger one. */
  readonly offset: number;
  /** Every plan costs a whole number, so bounds can be rounded up. */
  readonly wholeCosts: boolean;
  /** Each customer's number in the instance, or in the larger network. */
  readonly customerOrigin: Int32Array;
  /** The free, unlimited facility that stands for leaving demand unserved; -1 if there is none. */
  readonly unserved: number;
  /** Only on the network of an instance: its facility i has those from sizes[i] up to sizes[i + 1] here. */
  readonly sizes?: Int32Array;
}

/** Facility i has the lanes from laneStart[i] up to laneStart[i + 1], in rising order of customer. */
export interface LaneList {
  readonly laneStart: Int32Array;
  readonly laneCustomer: Int32Array;
  readonly laneCost: Float64Array;
}

export interface ListedNetwork extends Nodes, LaneList {
  readonly geometry?: undefined;
}

export interface MeasuredNetwork extends Nodes {
  readonly geometry: IndexedGeometry;
}

/** A facility also has no lane to a customer that needs more room than its capacity. */
export interface IndexedGeometry extends Geometry {
  /** Customers are numbered in the order of these cells. */
  readonly customerCells: Cells;
  readonly facilityCells: Cells;
  readonly unitCost: Float64Array;
  /** The cost of each customer's lane to `unserved`; Infinity where it has none. */
  readonly penalty: Float64Array;
  /** A lane longer than beyond[r] costs perUnit[r] more for each unit of demand. */
  readonly tolls?: { readonly beyond: Float64Array; readonly perUnit: Float64Array };
  /** Estimated from a sample. */
  readonly laneCount: number;
}

/** A plan of a network, with its cost there, offset included. */
export interface CostedPlan extends Plan {
  readonly cost: number;
}

/** Stays just inside the checker's tolerance, so that the order of a sum cannot decide. */
export const STRETCH = 1 + 0.99 * CAPACITY_TOLERANCE;

/** What each facility can use of its capacity, given the demand in its `reach`: a sum that may have been rounded. */
export function usableCapacity(capacity: Float64Array, reach: Float64Array, demand: Float64Array) {
  const exact = demand.every(Number.isInteger) && sum(demand) < Number.MAX_SAFE_INTEGER;
  return {
    capacity: capacity.map((limit, i) => Math.max(0, Math.min(limit, exact ? reach[i] : reach[i] * (1 + 1e-12)))),
    capacitated: capacity.some((limit, i) => limit > 0 && limit * (1 + 1e-13) < reach[i]),
  };
}

/** Each size and each plant becomes a facility; customers with no demand and lanes that no plan can use are left out. */
export function compileNetwork(given: Instance): Network {
  const { instance: spread, first, site, minLoad } = spreadSizes(given);
  const { instance, offset, supplyOf } = foldPlants(given, spread, site);
  const places = compilePlaces(instance);
  const plain = {
    ...places,
    offset,
    wholeCosts: places.wholeCosts && Number.isInteger(offset) && !supplyOf,
    sizes: first,
  };
  if (!given.rules && !supplyOf) return plain;
  const floors = minLoad?.some((units) => units > 0) ? usableMinimum(plain, minLoad) : undefined;
  const supply = supplyOf?.(plain);
  const capacitated = plain.capacitated || floors !== undefined || supply?.limited === true;
  const network = { ...plain, minLoad: floors, supply, capacitated };
  return { ...network, constraints: compileConstraints(given, network, first) };
}

function usableMinimum({ single, demand, facilities }: Network, given: Float64Array): Float64Array {
  const whole = demand.every(Number.isInteger);
  const minLoad = new Float64Array(facilities);
  minLoad.set(given);
  return single ? minLoad.map((units) => (whole ? Math.ceil(units / STRETCH) : units / STRETCH)) : minLoad;
}

function compilePlaces(instance: Instance): Network {
  const single = instance.sourcing === 'single';
  const given = instance.facilityIds.length;
  const wanting = Int32Array.from(instance.demand.keys()).filter((j) => instance.demand[j] > 0);
  const unserved = wanting.some((j) => instance.unservedPenalty[j] < Infinity) ? given : -1;
  const extra = unserved < 0 ? 0 : 1;
  const facilities = given + extra;

  const status = new Uint8Array(facilities).fill(OPEN);
  status.set(instance.status);
  const fixedCost = new Float64Array(facilities);
  fixedCost.set(instance.fixedCost);
  const capacity = new Float64Array(facilities).fill(Infinity);
  const wholeDemands = instance.demand.every(Number.isInteger);
  for (let i = 0; i < given; i++) {
    const limit = status[i] === CLOSED ? 0 : instance.capacity[i] * (single ? STRETCH : 1);
    capacity[i] = single && wholeDemands ? Math.floor(limit) : limit;
  }

  const { reach, wholeLanes, ...lanes } = instance.geometry
    ? measureLanes(instance, wanting, unserved)
    : lanesByFacility(instance, wanting, capacity, unserved);
  const demand = pick(instance.demand, lanes.customerOrigin);
  return {
    single,
    facilities,
    customers: demand.length,
    ...usableCapacity(capacity, reach, demand),
    fixedCost,
    status,
    demand,
    ...lanes,
    minOpen: instance.minOpen + extra,
    maxOpen: Math.min(instance.maxOpen + extra, facilities),
    offset: 0,
    wholeCosts: single && wholeLanes && fixedCost.every(Number.isInteger),
    unserved,
  };
}

function lanesByFacility(instance: ListedInstance, customers: Int32Array, capacity: Float64Array, unserved: number) {
  const { laneStart: from, laneFacility, laneCost: transport, unitCost, unservedPenalty, demand } = instance;
  const leastRoom = (j: number) => (instance.sourcing === 'single' ? demand[j] : Number.MIN_VALUE);

  const laneStart = new Int32Array(capacity.length + 1);
  for (const j of customers) {
    const need = leastRoom(j);
    for (let l = from[j], end = from[j + 1]; l < end; l++) {
      if (capacity[laneFacility[l]] >= need) laneStart[laneFacility[l] + 1]++;
    }
    if (unservedPenalty[j] < Infinity) laneStart[unserved + 1]++;
  }
  for (let i = 0; i < capacity.length; i++) laneStart[i + 1] += laneStart[i];

  const laneCustomer = new Int32Array(laneStart[capacity.length]);
  const laneCost = new Float64Array(laneCustomer.length);
  const reach = new Float64Array(capacity.length);
  const next = laneStart.slice();
  const add = (i: number, k: number, units: number, cost: number) => {
    laneCustomer[next[i]] = k;
    laneCost[next[i]++] = cost;
    reach[i] += units;
  };
  customers.forEach((j, k) => {
    const need = leastRoom(j);
    for (let l = from[j], end = from[j + 1]; l < end; l++) {
      const i = laneFacility[l];
      if (capacity[i] >= need) add(i, k, demand[j], transport[l] + unitCost[i] * demand[j]);
    }
    if (unservedPenalty[j] < Infinity) add(unserved, k, demand[j], unservedPenalty[j] * demand[j]);
  });
  let wholeLanes = true;
  for (let l = 0; l < laneCost.length && wholeLanes; l++) wholeLanes = Number.isInteger(laneCost[l]);
  return { customerOrigin: customers, laneStart, laneCustomer, laneCost, reach, wholeLanes };
}
