import { LEAST_SWEEPS } from '../../assignment/anneal.js';
import { type Means, makeWhole } from '../../assignment/assign.js';
import { tryTransport } from '../../assignment/transport.js';
import { Interchange } from '../../location/interchange.js';
import { type Priced, pricedDescent } from '../../location/priced-descent.js';
import { where } from '../../model/arrays.js';
import { withoutPlants } from '../../model/derived/charges.js';
import { FREE } from '../../model/instance.js';
import type { CostedPlan, Network } from '../../model/network.js';
import { leastIntakeCosts } from '../../model/supply/supply.js';
import type { Operator } from '../scheduler.js';
import type { State } from '../state.js';
import { stepwise } from './steps.js';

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
    const search = new Interchange(
      withoutPlants(network, open, leastIntakeCosts(network, open), meter),
      open,
      random,
      meter,
    );
    for (let turn = 500 * network.customers; !search.done; turn *= 1.5) {
      search.descend(turn);
      const plan = search.toPlan();
      if (search.done || (plan && plan.cost < cutoff())) found(plan);
      yield;
    }
    return;
  }

  let [made, since, making] = [Infinity, -Infinity, 0];
  const hand = (set: Priced) => {
    const before = meter.work;
    const split = tryTransport(network, set.open, set.price, meter);
    found(split && makeWhole(network, split, LEAST_SWEEPS, means));
    [made, since, making] = [set.cost, meter.work, meter.work - before];
  };
  const worthIt = (set?: Priced): set is Priced => set !== undefined && set.cost < Math.min(made, cutoff());
  let current: Priced | undefined;
  const begun = meter.work;
  for (current of pricedDescent(network, open, price, meter)) {
    const due = making > 0 ? meter.work - since > 3 * making : meter.work - begun > 3000 * network.customers;
    if (due && worthIt(current)) hand(current);
    yield;
  }
  if (worthIt(current)) hand(current);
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
    const price = root.guides ? root.duals.price : new Float64Array(network.facilities);
    const found = (better: CostedPlan | null) => {
      best.cross(better, context.meter);
      seen = better?.open ?? seen;
    };
    seen = plan.open;
    yield* descend(network, plan.open, price, found, () => best.cost, context);
  });
  return {
    shares: [0.03, 2],
    delay: state.flowDelay + (network.capacitated ? 5e6 : 0),
    need: () => Number(state.trees.choosing && (root.level || !network.capacitated) && (turns.busy || isNew())),
    run: turns.run,
  };
}

/** Without capacities, moves some facilities of the incumbent at random and descends (Hansen and Mladenović 1997). */
export function shaking(state: State): Operator {
  const { best, network, context, trees } = state;
  const { random } = context;
  const turns = stepwise(() => {
    const open = (best.plan as CostedPlan).open.slice();
    const free = (isOpen: number) =>
      random.shuffle(
        where(open.length, (i) => open[i] === isOpen && network.status[i] === FREE && network.capacity[i] > 0),
      );
    const [closing, opening] = [free(1), free(0)];
    const count = Math.min(opening.length, Math.ceil(closing.length * (0.1 + 0.6 * random.fraction())));
    for (let k = 0; k < count; k++) [open[closing[k]], open[opening[k]]] = [0, 1];
    return descend(
      network,
      open,
      new Float64Array(open.length),
      (plan) => state.submit(plan),
      () => best.cost,
      context,
    );
  });
  return {
    shares: [0.2, 2],
    delay: 3e7,
    need: () => Number(!network.capacitated && best.plan !== null && trees.choosing),
    run: turns.run,
  };
}
