import { hasLaneRows } from '../model/constraints/constraints.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Random } from '../model/random.js';
import { anneal } from './anneal.js';
import type { Transport } from './transport.js';

/** What a search hands down to the code that it calls. */
export interface Means {
  readonly meter: Meter;
  readonly random: Random;
}

/** Whether a flow may split customers that must be served whole. */
export function packs(network: Network): boolean {
  return network.single && (network.capacitated || hasLaneRows(network));
}

/** A plan that keeps the network's sourcing, from a flow; null if whole customers were not made to fit. */
export function makeWhole(network: Network, split: Transport, sweeps: number, { random, meter }: Means) {
  const whole = !network.single || split.plan.customer.length === network.customers;
  return whole ? split.plan : anneal(network, split, sweeps, random, meter);
}
