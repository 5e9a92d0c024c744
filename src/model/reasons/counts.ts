import { where } from '../arrays.js';
import { FREE, type Instance, OPEN } from '../instance.js';
import type { Reason } from '../reason.js';
import { NONE, takeAll } from './finder.js';
import { exceeds, type Reach, total } from './reach.js';
import { counted, figure, listed, quote } from './words.js';

/** Why `minOpen` or `maxOpen` cannot be met. `customers` must be served, and each has a facility in reach. */
export function countReasons(reach: Reach, customers: readonly number[]): Reason[] {
  const { instance } = reach;
  const { status, minOpen, maxOpen, facilityIds } = instance;
  const forced = where(status.length, (i) => status[i] === OPEN);
  const free = where(status.length, (i) => status[i] === FREE);
  const available = forced.length + free.length;
  const reasons: Reason[] = [];

  if (minOpen > Math.min(available, maxOpen)) {
    const limit =
      available < minOpen ? `only ${counted(available, 'facility', 'facilities')} may open` : `maxOpen is ${maxOpen}`;
    reasons.push({ code: 'min-open', message: `minOpen is ${minOpen}, but ${limit}.` });
  }
  if (forced.length > maxOpen) {
    const facilities = forced.map((i) => facilityIds[i]);
    const message = `maxOpen is ${maxOpen}, but ${counted(forced.length, 'facility', 'facilities')} must stay open: ${listed(facilities, quote)}.`;
    reasons.push({ code: 'max-open', message, facilities });
  } else if (available > maxOpen && customers.length > 0) {
    reasons.push(...tooLittleCapacity(instance, forced, free, customers));
    reasons.push(...tooFarApart(reach, forced.length, customers));
  }
  return reasons;
}

/** Silent when opening everything would not help either: that is not the fault of `maxOpen`. */
function tooLittleCapacity(
  instance: Instance,
  forced: number[],
  free: number[],
  customers: readonly number[],
): Reason[] {
  const { capacity, demand, maxOpen, facilityIds } = instance;
  const bySize = [...forced, ...free.toSorted((a, b) => Math.sign(capacity[b] - capacity[a]) || a - b)];
  const allowed = bySize.slice(0, maxOpen);
  const need = total(demand, customers);
  const have = total(capacity, allowed);
  if (!exceeds(need, have) || exceeds(need, total(capacity, bySize))) return [];
  let enough = maxOpen;
  for (let sum = have; enough < bySize.length && exceeds(need, sum); enough++) sum += capacity[bySize[enough]];
  const message =
    `maxOpen is ${maxOpen}, which allows a capacity of at most ${figure(have)}, but the demand that must be served ` +
    `is ${figure(need)}. At least ${counted(enough, 'facility', 'facilities')} must open.`;
  return [{ code: 'max-open', message, facilities: allowed.map((i) => facilityIds[i]) }];
}

/** Customers that share no facility need one each. They are picked greedily. */
function tooFarApart(reach: Reach, forced: number, customers: readonly number[]): Reason[] {
  const { status, maxOpen, customerIds } = reach.instance;
  const taken = reach.finder((i) => (status[i] === OPEN ? 0 : NONE));
  const untaken = reach.finder();
  const apart: string[] = [];
  for (const customer of fewestLanesFirst(reach, customers)) {
    if (taken.find(customer, 0) !== NONE) continue;
    apart.push(customerIds[customer]);
    for (const facility of takeAll(untaken, customer)) taken.setRank(facility, 0);
  }
  if (forced + apart.length <= maxOpen) return [];
  const besides = forced > 0 ? `, besides the ${forced} that must stay open` : '';
  const message =
    `maxOpen is ${maxOpen}, but at least ${counted(forced + apart.length, 'facility', 'facilities')} must open: ` +
    `a separate one for each of these customers${besides}: ${listed(apart, quote)}.`;
  return [{ code: 'max-open', message, customers: apart }];
}

/** Any order gives a proof, so where counting the lanes costs too much, the customers keep theirs. */
function fewestLanesFirst(reach: Reach, customers: readonly number[]): readonly number[] {
  const isSpent = reach.budget(0.2);
  const lanes = new Int32Array(reach.instance.demand.length);
  for (const customer of customers) {
    if (isSpent()) return customers;
    lanes[customer] = reach.laneCount(customer);
  }
  return customers.toSorted((a, b) => lanes[a] - lanes[b]);
}
