import { CAPACITY_TOLERANCE, CLOSED, type Instance } from '../instance.js';

/** The capacity tolerance, and a tenth more for the rounding of long sums, so that no reason rests on rounding. */
export const SUM_ALLOWANCE = 1 + 1.1 * CAPACITY_TOLERANCE;

/** Whether a total of demand provably does not fit in a total of capacity. */
export const exceeds = (demand: number, capacity: number): boolean => demand > capacity * SUM_ALLOWANCE;

export const total = (values: Float64Array, indices: readonly number[]): number =>
  indices.reduce((sum, index) => sum + values[index], 0);

/**
 * For each facility, the largest customer that it may take part in serving.
 * A lane is in reach when the customer's demand is at most this.
 */
export function largestCustomers({ sourcing, capacity, status }: Instance): Float64Array {
  return capacity.map((limit, i) => {
    if (status[i] === CLOSED) return -1;
    return sourcing === 'single' ? limit * (1 + CAPACITY_TOLERANCE) : Infinity;
  });
}

/** Whether `test` holds for some facility in the customer's reach; stops at the first. */
export function someInReach(
  { laneStart, laneFacility, demand }: Instance,
  largest: Float64Array,
  customer: number,
  test: (facility: number) => boolean,
): boolean {
  for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
    if (demand[customer] <= largest[laneFacility[lane]] && test(laneFacility[lane])) return true;
  }
  return false;
}
