import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { type Means, makeWhole } from '../../assignment/assign.js';
import { greedy } from '../../assignment/greedy.js';
import { tryTransport } from '../../assignment/transport.js';
import { sum } from '../../model/arrays.js';
import { mend } from '../../model/constraints/mend.js';
import { hasRules } from '../../model/derived/carry.js';
import { forcedOpen } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import type { Relaxation } from '../../relaxation/relaxation.js';
import { Rounding } from '../../relaxation/rounding.js';
import { chooseFacilities } from '../../relaxation/solution.js';
import type { Root } from '../bounding/root.js';
import type { Incumbent } from '../incumbent.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { descend } from './descent.js';
import { stepwise } from './steps.js';

/** A choice leaves this share of a mean customer spare for each facility, or more if the customers do not fit. */
const LOOSENESS = [0.04, 0.4];

/** The first rounding need not wait for a steady root, once a round closes less than this share of the gap. */
const RIPE = 0.2;

/** Descends from the root's fractional plan, rounded, as the ascent goes. */
export function rounding(state: State): Operator {
  const { best, network, context, root } = state;
  const { relaxation } = root.volume;
  let rounds = 0;
  const turns = stepwise(function* () {
    rounds = root.rounds;
    const open = roundedChoice(root);
    const price = relaxation.price.slice();
    if (!best.plan) roundCover(relaxation, root.u, best, context);
    const search = descend(
      network,
      open,
      price,
      (plan) => {
        state.submit(plan);
        state.rounded = true;
      },
      () => best.cost,
      context,
    );
    // A later round has a better fractional plan to round.
    while (!search.next().done && (root.level || root.rounds < rounds + 3)) yield;
    state.rounded = true;
  });
  const ripe = () =>
    state.awaitsRounding ? root.guides && root.rise < RIPE * state.gap : root.rounds > 1 && !network.capacitated;
  const due = () => root.rounds > rounds && (root.steady || ripe());
  return {
    shares: [0.05, 2],
    delay: state.flowDelay,
    need: () => (turns.busy || due() ? (state.awaitsRounding ? 100 : state.relativeGap > 0.01 ? 5 : 1) : 0),
    run: turns.run,
  };
}

/** The facilities that the root's fractional plan suggests; with `random`, one of the choices that it may. */
export function roundedChoice({ volume, u }: Root, random?: Random): Uint8Array {
  const { relaxation, meanOpen } = volume;
  const { network, value, meter } = relaxation;
  const share = random ? meanOpen.map((mean) => mean * (0.2 + 0.8 * random.fraction())) : meanOpen;
  const open = forcedOpen(network.status);
  for (const { facility } of new Rounding(relaxation, u, share).upTo(sum(meanOpen))) open[facility] = 1;
  return mend(network, open, value, meter);
}

/** Offers a plan on the facilities of the relaxation's cover at u. */
export function roundCover(relaxation: Relaxation, u: Float64Array, best: Incumbent, means: Means): void {
  const { network, price } = relaxation;
  relaxation.revisit(u);
  for (const looseness of network.single ? LOOSENESS : [0]) {
    const split = tryTransport(network, chooseFacilities(relaxation, looseness), price, means.meter);
    if (split && split.plan.cost >= best.cutoff) return;
    if (!split && hasRules(network)) break;
    const plan = split && makeWhole(network, split, LEAST_SWEEPS, means);
    if (plan) return void best.offer(plan);
  }
  best.offer(greedy(network, relaxation.cover.rounded(), price, means.meter));
}
