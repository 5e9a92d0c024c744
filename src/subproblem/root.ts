import { anneal, LEAST_SWEEPS } from '../assignment/anneal.js';
import { greedy } from '../assignment/greedy.js';
import { multipliersOf, transport } from '../assignment/transport.js';
import { CLOSED } from '../model/instance.js';
import type { Relaxation } from '../relaxation/relaxation.js';
import { chooseFacilities } from '../relaxation/solution.js';
import type { Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Context } from './context.js';

const MOST_ROUNDS = 12;
/** Up to this size, branching is quicker than a second round. */
const SMALL_LANES = 1000;
/** From cold, the multipliers have far to go, and the core must hold the lanes that they pass. */
const COLD = { breadth: 2.2, pricing: 13, smallStep: 0.02, smallGain: 5e-4 };
const WARM = { breadth: 1.3, pricing: 25, smallStep: 0.1, smallGain: 2.5e-3 };

/** Raises the bound from `start`, improving u in place. Yields the bound after each round, until it levels off. */
export function* ascendRoot(
  volume: Volume,
  u: Float64Array,
  start: number,
  warm: boolean,
  best: Best,
): Generator<number> {
  const { breadth, pricing, smallStep, smallGain } = warm ? WARM : COLD;
  volume.relaxation.core.breadth = breadth;
  const rounds = best.network.laneCost.length > SMALL_LANES ? MOST_ROUNDS : 1;
  let bound = start;
  let step = 0.5;
  for (let round = 0; round < rounds && bound < best.cutoff; round++) {
    const before = bound;
    volume.relaxation.cover.assumeCostUpTo(best.cost);
    const effort = { iterations: 50, step, patience: 5, freshness: round < 2 ? 0.1 : 0.05, pricing };
    bound = volume.ascend(u, effort, best.cutoff, best.target(bound));
    step = Math.max(0.03, 2 * volume.step);
    yield bound;
    const enough = Math.min(0.05 * (best.cost - bound), smallGain * Math.abs(bound));
    if (volume.step < smallStep && bound - before < enough) return;
  }
}

/**
 * Where the best plan leaves demand unserved, capacity may be worth the penalty: far more than an ascent would find.
 * Moves u to the flow's duals, on that plan's facilities or on all, if they give a higher bound, and returns the bound.
 */
export function priceShortage(relaxation: Relaxation, u: Float64Array, start: number, best: Best): number {
  const { network, meter } = relaxation;
  if (!best.plan?.facility.includes(network.unserved)) return start;
  let bound = start;
  const all = network.status.map((state) => (state === CLOSED ? 0 : 1));
  for (const open of [best.plan.open, all]) {
    const split = transport(network, open, new Float64Array(network.facilities), meter);
    if (!split) continue;
    if (!network.single) best.offer(split.plan);
    const duals = multipliersOf(split);
    const value = relaxation.bound(duals);
    if (value > bound) u.set(duals);
    bound = Math.max(bound, value);
  }
  relaxation.revisit(u);
  return bound;
}

/** Offers a plan on the facilities of the relaxation's last cover, or on looser ones if the customers do not fit. */
export function roundCover(relaxation: Relaxation, best: Best, { meter, random }: Context): void {
  const { network, price } = relaxation;
  for (const looseness of network.single ? [0.04, 0.4] : [0]) {
    const open = chooseFacilities(relaxation, looseness);
    const split = transport(network, open, price, meter);
    if (split && split.plan.cost >= best.cutoff) return;
    const plan = split && (network.single ? anneal(network, split, LEAST_SWEEPS, random, meter) : split.plan);
    if (plan) return void best.offer(plan);
  }
  best.offer(greedy(network, relaxation.cover.rounded(), price, meter));
}
