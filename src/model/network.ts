import { sum } from './arrays.js';
import type { Cells } from './cells.js';
import type { Constraints } from './constraints/constraints.js';
import type { Geometry } from './geometry.js';
import { CAPACITY_TOLERANCE } from './instance.js';
import type { Plan } from './plan.js';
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

/**
 * The network with every field present and in one order. V8 then sees a single shape, where each spread would make
 * another, slow down every read of a field, and have the hot loops compiled again.
 */
export function uniform<N extends Network>(network: N): N {
  const lanes = network as Partial<LaneList>;
  const fields: Record<keyof ListedNetwork, unknown> = {
    single: network.single,
    facilities: network.facilities,
    customers: network.customers,
    capacity: network.capacity,
    minLoad: network.minLoad,
    constraints: network.constraints,
    supply: network.supply,
    capacitated: network.capacitated,
    fixedCost: network.fixedCost,
    status: network.status,
    demand: network.demand,
    minOpen: network.minOpen,
    maxOpen: network.maxOpen,
    offset: network.offset,
    wholeCosts: network.wholeCosts,
    customerOrigin: network.customerOrigin,
    unserved: network.unserved,
    sizes: network.sizes,
    geometry: network.geometry,
    laneStart: lanes.laneStart,
    laneCustomer: lanes.laneCustomer,
    laneCost: lanes.laneCost,
  };
  return fields as N;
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
