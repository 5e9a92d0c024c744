import type { Warning } from '../../contract/api.js';
import type { Locate } from '../../contract/error.js';
import type { Limits } from '../../contract/limits.js';
import type { Instance, ListedInstance } from '../../model/instance.js';

export type Lanes = Pick<ListedInstance, 'geometry' | 'laneStart' | 'laneFacility' | 'laneCost'>;

/** What each form of costs needs to know of the rest of the instance. */
export interface LaneContext extends Pick<Instance, 'facilityIds' | 'customerIds' | 'demand'> {
  readonly locate: Locate;
  readonly limits: Limits;
  readonly warnings: Warning[];
}

/** The fields of an instance that give a number for each lane, and what that number is called. */
export const LANE_VALUES = { costs: 'cost', distances: 'distance', inboundCosts: 'cost' } as const;
export type LaneField = keyof typeof LANE_VALUES;

const OUTBOUND = { facility: 'facility', customer: 'customer' } as const;

/** What the two ends of a lane are. Inbound lanes are read as the others are, with plants in the facilities' role. */
export const LANE_ENDS = {
  costs: OUTBOUND,
  distances: OUTBOUND,
  inboundCosts: { facility: 'plant', customer: 'facility' },
} as const;

/** Room for `counts[j]` lanes to each customer j. */
export function allocateLanes(counts: Int32Array): Lanes {
  const laneStart = new Int32Array(counts.length + 1);
  for (let j = 0; j < counts.length; j++) laneStart[j + 1] = laneStart[j] + counts[j];
  const total = laneStart[counts.length];
  return { laneStart, laneFacility: new Int32Array(total), laneCost: new Float64Array(total) };
}
