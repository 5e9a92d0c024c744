import { pick, quantile, sum, where } from '../model/arrays.js';
import { rowPricesOf } from '../model/multipliers.js';
import type { Relaxation } from './relaxation.js';

/** With more open than this, insisting on whole ones adds next to nothing. */
const MOST_OPEN = 40;

/**
 * Where a tier's capacity is short as a whole, its price can be paid through the multipliers or through its cover, and L is
 * level along the ridge between the two, except for what the cover gains by insisting on whole facilities or plants. An
 * ascent hardly feels that slope. Gives the way from u to the far end of each ridge. Call it straight after an evaluation at u.
 */
export function ridgesFrom(relaxation: Relaxation, u: Float64Array): Float64Array[] {
  const { network, cover, price, plantPrice } = relaxation;
  const { customers, demand, capacity, supply } = network;
  if (sum(cover.open) > (supply ? 2 : 1) * MOST_OPEN) return [];
  const down = (rate: number, first: number) =>
    u.map((_, j) => (j < customers ? -rate * demand[j] : j < first ? 0 : -rate));
  const open = where(price.length, (i) => cover.open[i] > 0 && capacity[i] > 0 && i !== network.unserved);
  const own = cover.capacityPrice > 0 ? quantile(pick(price, open), 0.3) : 0;
  return [
    ...(plantPrice > 0 ? [down(plantPrice, customers + rowPricesOf(network, u).length)] : []),
    ...(own > 0 ? [down(own, Infinity)] : []),
  ];
}

/** The multipliers a share of the way along. Side prices stay at 0 or above. */
export function along(customers: number, u: Float64Array, way: Float64Array, share: number): Float64Array {
  return u.map((value, j) => Math.max(j < customers ? -Infinity : 0, value + share * way[j]));
}
