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
  const falling = Float64Array.from(customers, (j) => demand[j])
    .sort()
    .reverse();
  const lastOfSize = [...falling.keys()].filter((k) => falling[k] !== falling[k + 1]);
  for (let k = 0; k < lastOfSize.length; k += Math.ceil(lastOfSize.length / SIZES_TRIED)) {
    const [size, count] = [falling[lastOfSize[k]], lastOfSize[k] + 1];
    const places = facilities.reduce((all, i) => all + Math.floor((capacity[i] * SUM_ALLOWANCE) / size), 0);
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
