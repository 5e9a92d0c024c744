// Refuses figures so large that the solver's arithmetic would overflow.
import { Faults } from '../contract/error.js';
import { quote } from '../contract/wording.js';
import { type Geometry, laneLength } from '../model/geometry.js';
import type { LaneContext, LaneField, Lanes } from './lanes/lanes.js';

/** Below this, no sum or product of two figures overflows. */
export const MAX_MAGNITUDE = 1e100;
export const TOO_LARGE = `is too large to compute with: the most is ${MAX_MAGNITUDE}. Use a larger unit.`;

/** A capacity that no total demand can reach is unlimited, and would overflow a sum. */
export function capacityOf(capacity = Infinity): number {
  return capacity > 1e150 ? Infinity : capacity;
}

export function checkLaneValues(
  { laneStart, laneFacility, laneCost }: Lanes,
  field: LaneField,
  context: LaneContext,
): void {
  const { facilityIds, customerIds, locate } = context;
  const faults = new Faults();
  for (let j = 0; j < customerIds.length; j++) {
    for (let lane = laneStart[j]; lane < laneStart[j + 1]; lane++) {
      if (laneCost[lane] <= MAX_MAGNITUDE) continue;
      const ends = `from ${quote(facilityIds[laneFacility[lane]])} to ${quote(customerIds[j])}`;
      faults.add(
        locate(field),
        `The ${field === 'costs' ? 'cost of the whole demand' : 'distance'} ${ends} ${TOO_LARGE}`,
      );
    }
  }
  faults.throwIfAny();
}

/** Takes each customer's longest lane to be as long as the reach, or as the box around all places allows. */
export function checkRates(geometry: Geometry, { customerIds, locate }: LaneContext): void {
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
