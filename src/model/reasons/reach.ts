import { CAPACITY_TOLERANCE, CLOSED, type Instance, type ListedInstance, type MeasuredInstance } from '../instance.js';
import { RULE_TOLERANCE } from '../rules.js';
import { Vicinity } from '../vicinity.js';
import { type Finder, ListedFinder, MeasuredFinder, NONE } from './finder.js';

/** The capacity tolerance, and a tenth more for the rounding of long sums, so that no reason rests on rounding. */
export const SUM_ALLOWANCE = 1 + 1.1 * CAPACITY_TOLERANCE;

/** The cells and facilities that one step of a proof may look at, where lanes are measured. */
export const STEP_WORK = 20_000_000;

/** Whether a total of demand provably does not fit in a total of capacity. */
export const exceeds = (demand: number, capacity: number): boolean => demand > capacity * SUM_ALLOWANCE;

/** Room for a rule, a capacity and a demand each to use its tolerance, and for rounding. */
export const MARGIN = 1 + 4 * RULE_TOLERANCE;

export const surelyAbove = (value: number, limit: number): boolean => value > limit * MARGIN;

export const total = (values: Float64Array, indices: readonly number[]): number =>
  indices.reduce((sum, index) => sum + values[index], 0);

/** The lanes as the proofs see them, whether listed or measured. */
export interface Reach {
  readonly instance: Instance;
  /**
   * For each facility, the largest customer that it may take part in serving.
   * A lane is in reach when the customer's demand is at most this.
   */
  readonly largest: Float64Array;
  /** Every facility has rank 0, unless `rankOf` says otherwise. `largest` stands in for the one above. */
  finder(rankOf?: (facility: number) => number, largest?: Float64Array): Finder;
  laneCount(customer: number): number;
  /** The facilities with a lane to the customer, in reach or not. Good until the next call. */
  lanesOf(customer: number): Int32Array;
  /** Begins a step, and gives the test of whether it has passed this share of its work. On listed lanes it never has. */
  budget(share?: number): () => boolean;
}

export function reachOf(instance: Instance, stepWork = STEP_WORK): Reach {
  const { sourcing, capacity, status } = instance;
  const largest = capacity.map((limit, i) => {
    if (status[i] === CLOSED) return -1;
    return sourcing === 'single' ? limit * (1 + CAPACITY_TOLERANCE) : Infinity;
  });
  return instance.geometry ? measuredReach(instance, largest, stepWork) : listedReach(instance, largest);
}

function ranksOf(largest: Float64Array, rankOf?: (facility: number) => number): Int32Array {
  const ranks = new Int32Array(largest.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = largest[i] < 0 ? NONE : (rankOf?.(i) ?? 0);
  return ranks;
}

function listedReach(instance: ListedInstance, largest: Float64Array): Reach {
  const { laneStart, laneFacility } = instance;
  return {
    instance,
    largest,
    finder: (rankOf, sizes = largest) => new ListedFinder(instance, sizes, ranksOf(sizes, rankOf)),
    laneCount: (customer) => laneStart[customer + 1] - laneStart[customer],
    lanesOf: (customer) => laneFacility.subarray(laneStart[customer], laneStart[customer + 1]),
    budget: () => () => false,
  };
}

function measuredReach(instance: MeasuredInstance, largest: Float64Array, stepWork: number): Reach {
  const vicinity = new Vicinity(instance.geometry);
  return {
    instance,
    largest,
    finder: (rankOf, sizes = largest) => new MeasuredFinder(vicinity, instance.demand, sizes, ranksOf(sizes, rankOf)),
    laneCount: (customer) => vicinity.count(customer),
    lanesOf: (customer) => vicinity.list(customer),
    budget(share = 1) {
      const limit = vicinity.work + share * stepWork;
      return () => vicinity.work > limit;
    },
  };
}
