import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { type Means, makeWhole } from '../../assignment/assign.js';
import { transport } from '../../assignment/transport.js';
import { Interchange } from '../../location/interchange.js';
import { pricedDescent } from '../../location/priced-descent.js';
import { crossover } from '../../model/crossover.js';
import type { CostedPlan, Network } from '../../model/network.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';

/**
 * Local search on facilities from the given ones, with or without capacities. Hands each better plan to `found`, and
 * yields between short pieces of work. `price` is a guess at the capacity prices.
 */
export function* descend(
  network: Network,
  open: Uint8Array,
  price: Float64Array,
  found: (plan: CostedPlan | null) => void,
  cutoff: () => number,
  means: Means,
): Generator<void> {
  const { meter, random } = means;
  if (!network.capacitated) {
    const search = new Interchange(network, open, random, meter);
    for (let turn = 500 * network.customers; !search.done; turn *= 1.5) {
      search.descend(turn);
      const plan = search.toPlan();
      if (search.done || (plan && plan.cost < cutoff())) found(plan);
      yield;
    }
    return;
  }

  const start = transport(network, open, price, meter);
  if (!start) return;
  let [current, made, since] = [start, start.plan, meter.work];
  let making = 0;
  const hand = () => {
    const before = meter.work;
    found(makeWhole(network, current, LEAST_SWEEPS, means));
    [made, since, making] = [current.plan, meter.work, meter.work - before];
  };
  if (start.plan.cost < cutoff()) hand();
  yield;
  for (current of pricedDescent(network, start, meter)) {
    if (current.plan !== made && current.plan.cost < cutoff() && meter.work - since > 3 * making) hand();
    yield;
  }
  if (current.plan !== made && current.plan.cost < cutoff()) hand();
}

/** Runs a generator one step to a turn, and starts another when it ends. `start` may return null for a rest. */
export function stepwise(start: () => Iterator<void>) {
  let running: Iterator<void> | null = null;
  return {
    get busy() {
      return running !== null;
    },
    run(): void {
      running ??= start();
      if (running.next().done) running = null;
    },
  };
}

/** Descends from each incumbent whose facilities it has not seen. */
export function descent(state: State): Operator {
  const { best, network, context, root } = state;
  let seen: Uint8Array | undefined;
  let checked: CostedPlan | null = null;
  const isNew = () => {
    if (best.plan === checked) return false;
    if (best.plan?.open.some((open, i) => open !== seen?.[i])) return true;
    checked = best.plan;
    return false;
  };
  const turns = stepwise(function* () {
    const plan = best.plan as CostedPlan;
    const price = root.rounds < 3 ? new Float64Array(network.facilities) : root.duals.price;
    const found = (better: CostedPlan | null) => {
      if (better && best.plan) best.offer(crossover(network, best.plan, better, context.meter));
      best.offer(better);
      seen = better?.open ?? seen;
    };
    seen = plan.open;
    yield* descend(network, plan.open, price, found, () => best.cost, context);
  });
  return { shares: [0.03, 2], need: () => Number(state.trees.choosing && (turns.busy || isNew())), run: turns.run };
}
