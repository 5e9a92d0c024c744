// What the page works out from a plan.
import type { Solution } from '../../contract/api.js';

export const COST_PARTS = {
  fixed: 'Fixed cost',
  handling: 'Handling',
  transport: 'Transport',
  plants: 'Plants',
  inbound: 'Inbound transport',
  unserved: 'Unserved demand',
} as const;

export type CostPart = keyof typeof COST_PARTS;

/** Fixed cost, transport, and whatever else one of these plans pays for. */
export function costPartsOf(solutions: readonly (Solution | null | undefined)[]): CostPart[] {
  return (Object.keys(COST_PARTS) as CostPart[]).filter(
    (part) => part === 'fixed' || part === 'transport' || solutions.some((solution) => solution?.cost[part]),
  );
}

/** Of all demand, unserved included, as the service counts it. */
export function shareWithin({ assignments, unserved }: Solution, distance: number): number {
  const reach = distance * (1 + 1e-9);
  let [near, all] = [0, 0];
  for (const flow of assignments) {
    all += flow.amount;
    if ((flow.distance ?? Infinity) <= reach) near += flow.amount;
  }
  for (const { amount } of unserved) all += amount;
  return all > 0 ? near / all : 1;
}

/** The least of these factors times a power of ten that is no less than `value`. */
export function roundUp(value: number, factors = [1, 2, 5]): number {
  if (!(value > 0)) return 1;
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * (factors.find((factor) => factor * power >= value) ?? 10)).toPrecision(3));
}

/** Round distances, up to the first within which each of these plans serves nearly all that it serves. */
export function bandsOf(solutions: readonly Solution[]): number[] {
  const services = solutions.flatMap(({ service }) => service ?? []);
  const longest = Math.max(0, ...services.map(({ maxDistance }) => maxDistance));
  const usual = Math.max(0, ...services.map(({ meanDistance }) => meanDistance));
  const step = roundUp(Math.min(longest, 2.5 * usual) / 6);
  const steps = Math.max(1, Math.min(6, Math.ceil(longest / step)));
  return Array.from({ length: steps }, (_, k) => Number(((k + 1) * step).toPrecision(3)));
}

/** For each site that one of these plans opens, in how many it is open; the most often first. */
export function tallyOpen(solutions: readonly Solution[]): [id: string, plans: number][] {
  const tally = new Map<string, number>();
  for (const { facilities } of solutions) for (const { id } of facilities) tally.set(id, (tally.get(id) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1]);
}
