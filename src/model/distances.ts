import { laneLength, type Ruler, squaredChord } from './geometry.js';
import { type Instance, laneOf } from './instance.js';
import type { Plan } from './plan.js';
import { RULE_TOLERANCE } from './rules.js';

/** Straight lines between the places, or the caller's own distances, one for each lane of a listed instance. */
export type Distances = ((Ruler & { readonly byLane?: undefined }) | { readonly byLane: Float64Array }) & {
  /** For messages. Left out for x and y, and for the caller's own distances with no `distanceUnit`. */
  readonly unit?: 'km' | 'mi';
};

/** In the caller's unit, detour included; Infinity where it is not known. */
export function distanceOf(instance: Instance, facility: number, customer: number): number {
  const { distances } = instance;
  if (!distances) return Infinity;
  if (!distances.byLane) return laneLength(distances.radius, squaredChord(distances, facility, customer));
  const lane = instance.geometry ? -1 : laneOf(instance, facility, customer);
  return lane < 0 ? Infinity : distances.byLane[lane];
}

/**
 * The longest distance that counts as no farther than `within`. It forgives rounding, also between two spellings of
 * one point of the sphere, such as 180° and −180°.
 */
export function longestWithin({ distances }: Pick<Instance, 'distances'>, within: number): number {
  return within * (1 + RULE_TOLERANCE) + (distances && !distances.byLane ? 1e-15 * distances.radius : 0);
}

/** By shipment. */
export function shipmentDistances(instance: Instance, { facility, customer, amount }: Plan): Float64Array {
  return amount.map((_, k) => distanceOf(instance, facility[k], customer[k]));
}

/** The units that are shipped from no farther than `within`. `lengths` are the plan's `shipmentDistances`. */
export function servedWithin(instance: Instance, { amount }: Plan, lengths: Float64Array, within: number): number {
  const longest = Math.min(longestWithin(instance, within), Number.MAX_VALUE);
  let served = 0;
  for (let k = 0; k < lengths.length; k++) if (lengths[k] <= longest && amount[k] > 0) served += amount[k];
  return served;
}
