import { chargesLanes } from '../model/derived/charges.js';
import type { Meter } from '../model/meter.js';
import { type Network, uniform } from '../model/network.js';
import type { Random } from '../model/random.js';
import { intakesOf } from '../model/supply/supply.js';
import { anneal } from './anneal.js';
import { completed } from './inbound.js';
import type { Transport } from './transport.js';

/** What a search hands down to the code that it calls. */
export interface Means {
  readonly meter: Meter;
  readonly random: Random;
}

/** Whether a flow may split customers that must be served whole. */
export function packs(network: Network): boolean {
  return network.single && (network.capacitated || chargesLanes(network));
}

/** A plan that keeps the network's sourcing, from a flow; null if whole customers were not made to fit. */
export function makeWhole(network: Network, split: Transport, sweeps: number, { random, meter }: Means) {
  const whole = !network.single || split.plan.customer.length === network.customers;
  if (whole) return split.plan;
  const plan = anneal(network, split, sweeps, random, meter);
  if (!plan || !network.supply) return plan;
  const supplied = completed(network, plan, meter);
  if (supplied) return supplied;
  // The plants can supply any loads up to the flow's own.
  const capacity = intakesOf(network, split.plan).map((units, i) =>
    i === network.unserved ? network.capacity[i] : units - (network.supply?.base?.[i] ?? 0),
  );
  const modest = anneal(uniform({ ...network, capacity }), split, sweeps, random, meter);
  return modest && completed(network, modest, meter);
}
