import type { Distances } from './distances.js';
import type { Geometry } from './geometry.js';
import type { Plants } from './plants.js';
import type { Rules } from './rules.js';

export type Sourcing = 'single' | 'multi';

/** What is decided about a facility. */
export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

/** The statuses that open exactly these facilities. */
export function statusOf(open: Uint8Array): Uint8Array {
  return open.map((isOpen) => (isOpen ? OPEN : CLOSED));
}

/** 1 for each facility that must be open, else 0. */
export function forcedOpen(status: Uint8Array): Uint8Array {
  return status.map((state) => (state === OPEN ? 1 : 0));
}

/** A load may pass its capacity by this share of it, so that 0.1 + 0.2 fits in 0.3. */
export const CAPACITY_TOLERANCE = 1e-9;

/**
 * A validated instance: plain data, never changed, so that threads can share it.
 * Facilities and customers are numbered in the caller's order.
 */
export type Instance = ListedInstance | MeasuredInstance;

interface Places {
  readonly sourcing: Sourcing;
  readonly facilityIds: readonly string[];
  /** Infinity where unlimited. */
  readonly capacity: Float64Array;
  readonly fixedCost: Float64Array;
  readonly unitCost: Float64Array;
  /** FREE, OPEN or CLOSED. */
  readonly status: Uint8Array;
  readonly customerIds: readonly string[];
  readonly demand: Float64Array;
  /** Per unit left unserved; Infinity where the customer must be served. */
  readonly unservedPenalty: Float64Array;
  /** 0 where the caller gave none. */
  readonly minOpen: number;
  /** Infinity where the caller gave none. */
  readonly maxOpen: number;
  /** Left out where the caller asked for none. */
  readonly rules?: Rules;
  /** Left out where there are none. */
  readonly plants?: Plants;
  /** Left out where they are not known. */
  readonly distances?: Distances;
}

export interface ListedInstance extends Places {
  readonly geometry?: undefined;
  /** Customer j has the lanes from laneStart[j] up to laneStart[j + 1], in rising order of facility. */
  readonly laneStart: Int32Array;
  readonly laneFacility: Int32Array;
  /** The transport cost of the customer's whole demand, without `unitCost`. */
  readonly laneCost: Float64Array;
}

/** Has too many lanes to hold: each is measured when it is asked for. */
export interface MeasuredInstance extends Places {
  readonly geometry: Geometry;
}

/** The place of a lane in the instance's list; -1 where there is none. */
export function laneOf({ laneStart, laneFacility }: ListedInstance, facility: number, customer: number): number {
  let low = laneStart[customer];
  let high = laneStart[customer + 1] - 1;
  if (low + facility <= high && laneFacility[low + facility] === facility) return low + facility;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (laneFacility[middle] === facility) return middle;
    if (laneFacility[middle] < facility) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}
