import { pick, quantile, sum, where } from '../model/arrays.js';
import { rowPricesOf } from '../model/multipliers.js';
import type { Relaxation } from './relaxation.js';

/** With more open than this, insisting on whole ones adds next to nothing. */
const MOST_OPEN = 40;

/**
 * Where a tier's capacity is short as a whole, its price can be paid through the multipliers or through its cover, and L is
 * level along the ridge between the two, except for what the cover gains by insisting on whole facilities or plants. An
 * ascent does not feel that slope. These are the far ends of such ridges. Call it straight after an evaluation at u.
 */
export function ridgesFrom(relaxation: Relaxation, u: Float64Array): Float64Array[] {
  const { network, cover, price, plantPrice } = relaxation;
  const { customers, demand, capacity, supply } = network;
  if (sum(cover.open) > (supply ? 2 : 1) * MOST_OPEN) return [];
  const lowered = (rate: number, first: number) =>
    u.map((value, j) => (j < customers ? value - rate * demand[j] : j < first ? value : Math.max(0, value - rate)));
  const open = where(price.length, (i) => cover.open[i] > 0 && capacity[i] > 0 && i !== network.unserved);
  const own = cover.capacityPrice > 0 ? quantile(pick(price, open), 0.3) : 0;
  const ends = own > 0 ? [lowered(own, Infinity)] : [];
  return plantPrice > 0 ? [lowered(plantPrice, customers + rowPricesOf(network, u).length), ...ends] : ends;
}
