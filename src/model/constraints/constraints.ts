import { laneLength, squaredChord } from '../geometry.js';
import { findLane } from '../lanes/lookup.js';
import type { LaneList, Network } from '../network.js';
import type { Plan } from '../plan.js';

/**
 * The rules that are linear in a plan, all in one form: what the open facilities and the lanes in use take of row r
 * is at most `limit[r]`. A minimum is a row with negative weights. Plain data, never changed.
 */
export interface Constraints {
  /** With the rule's tolerance. */
  readonly limit: Float64Array;
  /** The first rows are over lanes, and no facility takes any of them. */
  readonly lanes: readonly LaneRow[];
  /** The first `soft` rows measure an amount rather than a count, so a search may trade them against cost. */
  readonly soft: number;
  /** Facility i, if open, takes weight[k] of row[k], for k from start[i] up to start[i + 1]. */
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly weight: Float64Array;
  /** The place of each row's multiplier among those of the network that this one was cut from. */
  readonly origin: Int32Array;
}

/** Counts the demand that is unserved, or served from farther than `longest`. */
export interface LaneRow {
  readonly longest: number;
  /** The part of the limit that is tolerance, which split demand uses only if it must. */
  readonly give: number;
  /** Where lanes are listed: what the customer's whole demand takes over each. */
  readonly byLane?: Float64Array;
}

/** A row over facilities alone. */
export interface FacilityRow {
  readonly facilities: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  readonly limit: number;
}

/** Whether the network has rows over lanes, which local search on facilities cannot see. */
export function hasLaneRows({ constraints }: Network): boolean {
  return constraints !== undefined && constraints.lanes.length > 0;
}

/** What all of customer j takes of the row over its lane from facility i, which must exist. */
export function laneWeight(network: Network, { longest, byLane }: LaneRow, i: number, j: number): number {
  if (!network.geometry) return (byLane as Float64Array)[findLane(network, i, j)];
  const { geometry } = network;
  const far = i === network.unserved || laneLength(geometry.radius, squaredChord(geometry, i, j)) > longest;
  return far ? network.demand[j] : 0;
}

/** Adds `share` times what facility i takes of each row. */
export function addOpening({ start, row, weight }: Constraints, i: number, share: number, used: Float64Array): void {
  for (let k = start[i]; k < start[i + 1]; k++) used[row[k]] += share * weight[k];
}

/** What the plan takes of each row. */
export function usageOf(network: Network, { open, customer, facility, amount }: Plan): Float64Array {
  const { constraints, demand } = network;
  const used = new Float64Array(constraints?.limit.length ?? 0);
  if (!constraints) return used;
  for (let i = 0; i < open.length; i++) if (open[i]) addOpening(constraints, i, 1, used);
  constraints.lanes.forEach((row, r) => {
    for (let k = 0; k < customer.length; k++) {
      used[r] += laneWeight(network, row, facility[k], customer[k]) * (amount[k] / demand[customer[k]]);
    }
  });
  return used;
}

export function keepsConstraints(network: Network, plan: Plan): boolean {
  const limit = network.constraints?.limit;
  return !limit || usageOf(network, plan).every((used, r) => used <= limit[r]);
}

/** The rows as a model wants them: each with its own facilities. */
export function facilityRows({ constraints, facilities }: Network): FacilityRow[] {
  if (!constraints) return [];
  const { limit, start, row, weight, lanes } = constraints;
  const rows = Array.from(limit, (most) => ({ facilities: [] as number[], weights: [] as number[], limit: most }));
  for (let i = 0; i < facilities; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      rows[row[k]].facilities.push(i);
      rows[row[k]].weights.push(weight[k]);
    }
  }
  return rows.slice(lanes.length);
}

/** Lays out rows by facility. They are numbered from `first`. */
export function byFacility(rows: readonly FacilityRow[], first: number, facilities: number) {
  const start = new Int32Array(facilities + 1);
  for (const each of rows) for (let k = 0; k < each.facilities.length; k++) start[each.facilities[k] + 1]++;
  for (let i = 0; i < facilities; i++) start[i + 1] += start[i];
  const [row, weight] = [new Int32Array(start[facilities]), new Float64Array(start[facilities])];
  const next = start.slice();
  rows.forEach((each, r) => {
    for (let k = 0; k < each.facilities.length; k++) {
      row[next[each.facilities[k]]] = first + r;
      weight[next[each.facilities[k]]++] = each.weights[k];
    }
  });
  return { start, row, weight };
}

/** One value for each lane of the list. */
export function mapLanes({ laneStart, laneCustomer }: LaneList, of: (i: number, j: number) => number): Float64Array {
  const values = new Float64Array(laneCustomer.length);
  for (let i = 0; i + 1 < laneStart.length; i++) {
    for (let l = laneStart[i]; l < laneStart[i + 1]; l++) values[l] = of(i, laneCustomer[l]);
  }
  return values;
}
