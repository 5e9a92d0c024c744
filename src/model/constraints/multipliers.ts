// A network's multipliers are one for each customer, and then a price for each row of its constraints.
import { pick } from '../arrays.js';
import type { Network } from '../network.js';

export function multiplierCount({ customers, constraints }: Network): number {
  return customers + (constraints?.limit.length ?? 0);
}

/** The multipliers that begin with these; rows that they do not reach are free. */
export function withRowPrices(network: Network, u: Float64Array, prices: ArrayLike<number> = []): Float64Array {
  if (!network.constraints) return u;
  const all = new Float64Array(multiplierCount(network));
  all.set(u);
  all.set(prices, network.customers);
  return all;
}

/** The multipliers of a network whose customers have the given ones, and whose rows were carried from those of `whole`. */
export function inheritPrices(part: Network, u: Float64Array, whole: Float64Array): Float64Array {
  return withRowPrices(part, u, pick(whole, part.constraints?.origin ?? []));
}
