// What the supervisor keeps in order to answer for a worker that cannot.
import { findLane } from '../model/check.js';
import type { Instance } from '../model/instance.js';
import type { Plan } from '../model/plan.js';
import type { Outcome } from '../search/types.js';

/** A plan with the cost of each shipment's lane, which is all that it takes from the lanes to check and price it. */
export interface PricedPlan {
  readonly plan: Plan;
  readonly laneCost: Float64Array;
}

export interface Checkpoint {
  readonly state: Omit<Outcome, 'plan' | 'trace'>;
  /** Left out while it has not changed. */
  readonly best?: PricedPlan;
  /** As JSON, which is far cheaper to post than objects. Left out of most checkpoints. */
  readonly trace?: string;
}

export function pricePlan(instance: Instance, plan: Plan): PricedPlan {
  const laneCost = new Float64Array(plan.customer.length);
  for (let k = 0; k < laneCost.length; k++) {
    const lane = findLane(instance, plan.customer[k], plan.facility[k]);
    laneCost[k] = lane < 0 ? NaN : instance.laneCost[lane];
  }
  return { plan, laneCost };
}

export function withoutLanes(instance: Instance): Instance {
  return {
    ...instance,
    laneStart: new Int32Array(instance.laneStart.length),
    laneFacility: new Int32Array(),
    laneCost: new Float64Array(),
  };
}

/** The instance with just the lanes that the plan uses. */
export function withLanesOf(instance: Instance, { plan, laneCost }: PricedPlan): Instance {
  const { customer, facility } = plan;
  const compare = (a: number, b: number) => customer[a] - customer[b] || facility[a] - facility[b];
  const shipments = [...customer.keys()]
    .filter((k) => !Number.isNaN(laneCost[k]))
    .sort(compare)
    .filter((k, at, all) => at === 0 || compare(all[at - 1], k) !== 0);
  const laneStart = new Int32Array(instance.laneStart.length);
  for (const k of shipments) laneStart[customer[k] + 1]++;
  for (let j = 1; j < laneStart.length; j++) laneStart[j] += laneStart[j - 1];
  return {
    ...instance,
    laneStart,
    laneFacility: Int32Array.from(shipments, (k) => facility[k]),
    laneCost: Float64Array.from(shipments, (k) => laneCost[k]),
  };
}
