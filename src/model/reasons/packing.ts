import type { Instance } from '../instance.js';
import type { Reason } from '../reason.js';
import { SUM_ALLOWANCE } from './reach.js';
import { figure } from './words.js';

/** Of the customers' distinct sizes, about this many are tried. */
const SIZES_TRIED = 100;

/**
 * With single sourcing, a facility holds only so many customers of a given size or more, whatever room is left over.
 * A search would be slow to prove that among many like facilities. `customers` must be served.
 */
export function packingReasons(
  instance: Instance,
  facilities: readonly number[],
  customers: readonly number[],
): Reason[] {
  const { sourcing, demand, capacity, customerIds } = instance;
  if (sourcing !== 'single') return [];
  const falling = new Float64Array(customers)
    .map((j) => demand[j])
    .sort()
    .reverse();
  const lastOfSize: number[] = [];
  for (let k = 0; k < falling.length; k++) if (falling[k] !== falling[k + 1]) lastOfSize.push(k);
  for (let k = 0; k < lastOfSize.length; k += Math.ceil(lastOfSize.length / SIZES_TRIED)) {
    const [size, count] = [falling[lastOfSize[k]], lastOfSize[k] + 1];
    let places = 0;
    for (let f = 0; f < facilities.length && places < count; f++) {
      places += Math.floor((capacity[facilities[f]] * SUM_ALLOWANCE) / size);
    }
    if (count <= places) continue;
    const message =
      `${count} customers have a demand of ${figure(size)} or more, but the facilities that may open hold only ` +
      `${places} of them whole. Add capacity, use multi sourcing, or set an unservedPenalty.`;
    return [
      { code: 'no-packing', message, customers: customers.filter((j) => demand[j] >= size).map((j) => customerIds[j]) },
    ];
  }
  return [];
}
