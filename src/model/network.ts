import { CAPACITY_TOLERANCE, CLOSED, type Instance, OPEN } from './instance.js';
import type { Plan } from './plan.js';

/**
 * The problem as the solver sees it: every customer has demand and must be served, and a lane's cost is all that
 * serving the whole demand over it costs. Plain data, never changed.
 */
export interface Network {
  readonly single: boolean;
  readonly facilities: number;
  readonly customers: number;
  /** Finite: never more than the demand in the facility's reach. With single sourcing it includes the tolerance. */
  readonly capacity: Float64Array;
  readonly fixedCost: Float64Array;
  readonly status: Uint8Array;
  readonly demand: Float64Array;
  /** Facility i has the lanes from laneStart[i] up to laneStart[i + 1], in rising order of customer. */
  readonly laneStart: Int32Array;
  readonly laneCustomer: Int32Array;
  readonly laneCost: Float64Array;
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
}

/** A plan of a network, with its cost there, offset included. */
export interface CostedPlan extends Plan {
  readonly cost: number;
}

/** Stays just inside the checker's tolerance, so that the order of a sum cannot decide. */
export const STRETCH = 1 + 0.99 * CAPACITY_TOLERANCE;

/** What each facility can use of its capacity, given the demand in its `reach`: a sum that may have been rounded. */
export function usableCapacity(capacity: Float64Array, reach: Float64Array, demand: Float64Array): Float64Array {
  const exact = demand.every(Number.isInteger) && sum(demand) < Number.MAX_SAFE_INTEGER;
  return capacity.map((limit, i) => Math.max(0, Math.min(limit, exact ? reach[i] : reach[i] * (1 + 1e-12))));
}

/** Facilities keep their numbers; customers with no demand and lanes that no plan can use are left out. */
export function compileNetwork(instance: Instance): Network {
  const single = instance.sourcing === 'single';
  const given = instance.facilityIds.length;
  const customerOrigin = Int32Array.from(instance.demand.keys()).filter((j) => instance.demand[j] > 0);
  const demand = Float64Array.from(customerOrigin, (j) => instance.demand[j]);
  const unserved = customerOrigin.some((j) => instance.unservedPenalty[j] < Infinity) ? given : -1;
  const extra = unserved < 0 ? 0 : 1;
  const facilities = given + extra;

  const status = new Uint8Array(facilities).fill(OPEN);
  status.set(instance.status);
  const fixedCost = new Float64Array(facilities);
  fixedCost.set(instance.fixedCost);
  const capacity = new Float64Array(facilities).fill(Infinity);
  const wholeDemands = demand.every(Number.isInteger);
  for (let i = 0; i < given; i++) {
    const limit = status[i] === CLOSED ? 0 : instance.capacity[i] * (single ? STRETCH : 1);
    capacity[i] = single && wholeDemands ? Math.floor(limit) : limit;
  }

  const { reach, ...lanes } = lanesByFacility(instance, customerOrigin, capacity, unserved);
  return {
    single,
    facilities,
    customers: demand.length,
    capacity: usableCapacity(capacity, reach, demand),
    fixedCost,
    status,
    demand,
    ...lanes,
    minOpen: instance.minOpen + extra,
    maxOpen: Math.min(instance.maxOpen + extra, facilities),
    offset: 0,
    wholeCosts: single && fixedCost.every(Number.isInteger) && lanes.laneCost.every(Number.isInteger),
    customerOrigin,
    unserved,
  };
}

function lanesByFacility(instance: Instance, customers: Int32Array, capacity: Float64Array, unserved: number) {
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
  return { laneStart, laneCustomer, laneCost, reach };
}

/** The lane from facility i to customer j, or -1. */
export function findLane({ laneStart, laneCustomer, customers }: Network, i: number, j: number): number {
  let low = laneStart[i];
  let high = laneStart[i + 1] - 1;
  if (high - low + 1 === customers) return low + j;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (laneCustomer[middle] === j) return middle;
    if (laneCustomer[middle] < j) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}
