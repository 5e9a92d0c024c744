import { anneal, LEAST_SWEEPS } from '../assignment/anneal.js';
import { greedy } from '../assignment/greedy.js';
import { transport } from '../assignment/transport.js';
import { P } from '../model/tune.js';
import type { Relaxation } from '../relaxation/relaxation.js';
import type { Volume } from '../relaxation/volume.js';
import type { Best } from './best.js';
import type { Context } from './context.js';

const MOST_ROUNDS = 12;

/** Raises the bound from `start`, improving u in place. Yields the bound after each round, until it levels off. */
export function* ascendRoot(volume: Volume, u: Float64Array, start: number, warm: boolean, best: Best): Generator<number> {
  let bound = start;
  // The multipliers have far to go at first, and the core must hold the lanes that they pass.
  volume.relaxation.breadth = warm ? (P.wb ?? 1.3) : 2.2;
  let step = warm ? (P.wstep ?? 0.5) : 0.5;
  for (let round = 0; round < MOST_ROUNDS && bound < best.cutoff; round++) {
    const before = bound;
    const effort = { iterations: 50, step, patience: 5, freshness: round < 2 ? 0.1 : 0.05, pricing: warm ? 25 : 13 };
    bound = volume.ascend(u, effort, best.cutoff, best.target(bound));
    step = Math.max(0.03, 2 * volume.step);
    yield bound;
    if (volume.step < (warm ? 0.1 : 0.02) && bound - before < (P.settle ?? 0.05) * Math.min(best.cost - bound, (warm ? 0.05 : 0.01) * Math.abs(bound))) return;
  }
}

/** Offers a plan on the facilities of the relaxation's last cover, or on looser ones if the customers do not fit. */
export function roundCover(relaxation: Relaxation, best: Best, { meter, random }: Context): void {
  const { network, price } = relaxation;
  for (const looseness of network.single ? [P.rl ?? 0.04, 0.4] : [0]) {
    const open = relaxation.chooseFacilities(looseness);
    const split = transport(network, open, price, meter);
    if (split && split.plan.cost >= best.cutoff) return;
    const plan = split && (network.single ? anneal(network, split, LEAST_SWEEPS, random, meter) : split.plan);
    if (plan) return void best.offer(plan);
  }
  best.offer(greedy(network, relaxation.cover.rounded(), price, meter));
}
