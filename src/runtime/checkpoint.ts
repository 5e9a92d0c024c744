// What the supervisor keeps in order to answer for a worker that cannot.
import { transportOf } from '../model/checker/check.js';
import { shipmentDistances } from '../model/distances.js';
import type { Instance, ListedInstance } from '../model/instance.js';
import type { Plan } from '../model/plan.js';
import type { Outcome } from '../search/types.js';

/** A plan with the figures of each shipment's lane, which are all that it takes from the lanes to check and price it. */
export interface PricedPlan {
  readonly plan: Plan;
  readonly laneCost: Float64Array;
  /** Where distances are held by lane. */
  readonly laneDistance?: Float64Array;
}

export interface Checkpoint {
  readonly state: Omit<Outcome, 'plan' | 'trace'>;
  /** Left out while it has not changed. */
  readonly best?: PricedPlan;
  /** As JSON, which is far cheaper to post than objects. Left out of most checkpoints. */
  readonly trace?: string;
}

export function pricePlan(instance: Instance, plan: Plan): PricedPlan {
  const laneCost = plan.amount.map((_, k) => transportOf(instance, plan.facility[k], plan.customer[k]));
  return { plan, laneCost, ...(instance.distances?.byLane && { laneDistance: shipmentDistances(instance, plan) }) };
}

/** Plants keep their inbound costs, so a plan's inbound tier needs no prices of its own. */
export function withoutLanes(instance: Instance): ListedInstance {
  return {
    ...instance,
    geometry: undefined,
    laneStart: new Int32Array(instance.demand.length + 1),
    laneFacility: new Int32Array(),
    laneCost: new Float64Array(),
    ...(instance.distances?.byLane && { distances: { unit: instance.distances.unit, byLane: new Float64Array() } }),
  };
}

/** The instance with just the lanes that the plan uses. */
export function withLanesOf(instance: Instance, { plan, laneCost, laneDistance }: PricedPlan): ListedInstance {
  const { customer, facility } = plan;
  const compare = (a: number, b: number) => customer[a] - customer[b] || facility[a] - facility[b];
  const shipments = [...customer.keys()]
    .filter((k) => laneCost[k] < Infinity)
    .sort(compare)
    .filter((k, at, all) => at === 0 || compare(all[at - 1], k) !== 0);
  const laneStart = new Int32Array(instance.demand.length + 1);
  for (const k of shipments) laneStart[customer[k] + 1]++;
  for (let j = 1; j < laneStart.length; j++) laneStart[j] += laneStart[j - 1];
  return {
    ...instance,
    geometry: undefined,
    laneStart,
    laneFacility: Int32Array.from(shipments, (k) => facility[k]),
    laneCost: Float64Array.from(shipments, (k) => laneCost[k]),
    ...(laneDistance && {
      distances: { unit: instance.distances?.unit, byLane: Float64Array.from(shipments, (k) => laneDistance[k]) },
    }),
  };
}
