import { CLOSED } from '../instance.js';
import type { Reason } from '../reason.js';
import { NONE, takeAll } from './finder.js';
import type { Reach } from './reach.js';
import { counted, figure, listed, quote } from './words.js';

/** Customers with no facility in reach have no lane to one that may open, or are larger than all that they have. */
export function strandedReasons(reach: Reach, stranded: readonly number[]): Reason[] {
  if (stranded.length === 0) return [];
  const { status, capacity, demand, customerIds, facilityIds } = reach.instance;
  // The closed facilities have rank 0. The others rise with capacity, and the first of equals is the highest.
  const rank = new Int32Array(status.length);
  const rising = [...status.keys()].sort((a, b) => Math.sign(capacity[a] - capacity[b]) || b - a);
  for (const [k, i] of rising.entries()) rank[i] = status[i] === CLOSED ? 0 : k + 1;
  const anySize = new Float64Array(status.length).fill(Infinity);
  const bySize = reach.finder((i) => rank[i], anySize);
  const unnamed = reach.finder((i) => (rank[i] === 0 ? 0 : NONE), anySize);

  const cutOff: string[] = [];
  const closed: string[] = [];
  const oversize: { customer: number; facility: number }[] = [];
  for (const customer of stranded) {
    let facility = NONE;
    for (let i = bySize.find(customer, 1); i !== NONE; i = bySize.find(customer, rank[i] + 1)) facility = i;
    if (facility !== NONE) {
      oversize.push({ customer, facility });
    } else {
      cutOff.push(customerIds[customer]);
      for (const i of takeAll(unnamed, customer).sort((a, b) => a - b)) closed.push(facilityIds[i]);
    }
  }

  const reasons: Reason[] = [];
  if (cutOff.length > 0) {
    const message =
      `${counted(cutOff.length, 'customer has', 'customers have')} no lane to a facility that may open: ` +
      `${listed(cutOff, quote)}. ${closed.length > 0 ? `Closed facilities in reach: ${listed(closed, quote)}. ` : ''}` +
      'Add a lane, raise maxDistance if it is set, or set an unservedPenalty.';
    reasons.push({ code: 'no-lane', message, customers: cutOff, ...(closed.length > 0 && { facilities: closed }) });
  }
  if (oversize.length > 0) {
    const figures = listed(
      oversize,
      ({ customer, facility }) =>
        `${quote(customerIds[customer])} (demand ${figure(demand[customer])}; the largest, ` +
        `${quote(facilityIds[facility])}, holds ${figure(capacity[facility])})`,
    );
    reasons.push({
      code: 'customer-too-large',
      message:
        `${counted(oversize.length, 'customer is', 'customers are')} larger than every facility in reach: ` +
        `${figures}. Add capacity, use multi sourcing, or set an unservedPenalty.`,
      customers: oversize.map(({ customer }) => customerIds[customer]),
      facilities: [...new Set(oversize.map(({ facility }) => facilityIds[facility]))],
    });
  }
  return reasons;
}
