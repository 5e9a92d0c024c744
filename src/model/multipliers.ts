// A network's multipliers are one for each customer, and then its side prices: one for each row of its constraints, and
// with plants one for each facility's intake and one for each plant.
import { pick } from './arrays.js';
import type { Network } from './network.js';
import { dearestIntake } from './supply/supply.js';

export function multiplierCount({ customers, facilities, constraints, supply }: Network): number {
  return customers + (constraints?.limit.length ?? 0) + (supply ? facilities + supply.plants.length : 0);
}

/** The multipliers that begin with u and go on with these prices; the rest are 0. */
export function withSidePrices(network: Network, u: Float64Array, prices: ArrayLike<number> = []): Float64Array {
  if (!network.constraints && !network.supply) return u;
  const all = new Float64Array(multiplierCount(network));
  all.set(u);
  all.set(prices, network.customers);
  return all;
}

/** The multipliers of a network whose customers have the given ones, and that was cut from one with the multipliers `whole`. */
export function inheritPrices(part: Network, u: Float64Array, whole: Float64Array): Float64Array {
  return withSidePrices(part, u, pick(whole, [...(part.constraints?.origin ?? []), ...(part.supply?.origin ?? [])]));
}

/** The side prices for these prices of the first rows, of the intakes, and of the plants by their numbers as facilities. */
export function sidePricesOf(
  network: Network,
  rows: ArrayLike<number>,
  intake?: Float64Array,
  price?: Float64Array,
): Float64Array {
  const prices = new Float64Array(multiplierCount(network) - network.customers);
  prices.set(rows);
  const { supply } = network;
  if (!supply || !intake) return prices;
  const dearest = dearestIntake(supply);
  const first = prices.length - supply.plants.length;
  prices.set(
    intake.map((rate) => (rate < Infinity ? rate : dearest)),
    first - network.facilities,
  );
  if (price)
    prices.set(
      pick(price, supply.plants).map((rate) => (rate < Infinity ? Math.max(0, rate) : 0)),
      first,
    );
  return prices;
}

/** The prices of the constraints' rows among the multipliers. */
export function rowPricesOf({ customers, constraints }: Network, u: Float64Array): Float64Array {
  return u.subarray(customers, customers + (constraints?.limit.length ?? 0));
}
