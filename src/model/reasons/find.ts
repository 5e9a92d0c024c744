import { CLOSED, type Instance } from '../instance.js';
import type { Reason } from '../reason.js';
import { countReasons } from './counts.js';
import { groupReason, starvedGroups } from './groups.js';
import { packingReasons } from './packing.js';
import { exceeds, largestCustomers, someInReach, total } from './reach.js';
import { counted, figure, listed, quote } from './words.js';

/**
 * The proofs of infeasibility that need no search. None found proves nothing: customers may still not pack,
 * and `maxOpen` facilities may still not cover them.
 */
export function findReasons(instance: Instance): Reason[] {
  const { demand, unservedPenalty, capacity, status } = instance;
  const largest = largestCustomers(instance);
  const reachable: number[] = [];
  const stranded: number[] = [];
  const any = () => true;
  for (let j = 0; j < demand.length; j++) {
    if (demand[j] === 0 || unservedPenalty[j] < Infinity) continue;
    (someInReach(instance, largest, j, any) ? reachable : stranded).push(j);
  }
  const reasons = strandedReasons(instance, stranded);

  const available = [...status.keys()].filter((i) => status[i] !== CLOSED);
  const need = total(demand, reachable) + total(demand, stranded);
  const have = total(capacity, available);
  const short = exceeds(need, have);
  if (short) {
    const message =
      `The demand that must be served is ${figure(need)}, but the total capacity of the facilities that may open is ` +
      `${figure(have)}. Add capacity, or set an unservedPenalty.`;
    reasons.push({ code: 'total-capacity', message });
  }

  for (const group of starvedGroups(instance, largest, reachable)) {
    const repeatsTotal = short && group.facilities.length === available.length;
    if (!repeatsTotal) reasons.push(groupReason(instance, group));
  }
  if (reasons.length === 0) reasons.push(...packingReasons(instance, available, reachable));
  return [...reasons, ...countReasons(instance, largest, reachable)];
}

/** Customers with no facility in reach have no lane to one that may open, or are larger than all that they have. */
function strandedReasons(instance: Instance, stranded: readonly number[]): Reason[] {
  const { laneStart, laneFacility, status, capacity, demand, customerIds, facilityIds } = instance;
  const cutOff: string[] = [];
  const closed = new Set<string>();
  const oversize: { customer: number; facility: number }[] = [];
  for (const customer of stranded) {
    const facilities = laneFacility.subarray(laneStart[customer], laneStart[customer + 1]);
    let facility = -1;
    for (const i of facilities) {
      if (status[i] !== CLOSED && (facility < 0 || capacity[i] > capacity[facility])) facility = i;
    }
    if (facility >= 0) {
      oversize.push({ customer, facility });
    } else {
      cutOff.push(customerIds[customer]);
      for (const i of facilities) closed.add(facilityIds[i]);
    }
  }

  const reasons: Reason[] = [];
  if (cutOff.length > 0) {
    const facilities = [...closed];
    const message =
      `${counted(cutOff.length, 'customer has', 'customers have')} no lane to a facility that may open: ` +
      `${listed(cutOff, quote)}. ${closed.size > 0 ? `Closed facilities in reach: ${listed(facilities, quote)}. ` : ''}` +
      'Add a lane, raise maxDistance if it is set, or set an unservedPenalty.';
    reasons.push({ code: 'no-lane', message, customers: cutOff, ...(closed.size > 0 && { facilities }) });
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
