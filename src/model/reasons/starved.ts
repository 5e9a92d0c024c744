import type { Instance } from '../instance.js';
import type { Reason } from '../reason.js';
import { takeAll } from './finder.js';
import { starvedCustomers } from './flow.js';
import { exceeds, type Reach, total } from './reach.js';
import { counted, figure, listed, MOST_REASONS, quote } from './words.js';

/** Customers, and every facility in their reach. */
export interface Group {
  readonly customers: number[];
  readonly facilities: number[];
}

/**
 * The connected groups of customers that need more than the facilities in their reach hold, worst first.
 * Where there are many, the last is all the rest together.
 */
export function starvedGroups(reach: Reach, customers: readonly number[]): Group[] {
  const { demand, capacity } = reach.instance;
  const starved = starvedCustomers(reach, customers).sort((a, b) => a - b);
  if (starved.length === 0) return [];
  const groups = (connectedGroups(reach, starved) ?? [asOneGroup(reach, starved)])
    .map((group) => ({ ...group, need: total(demand, group.customers), have: total(capacity, group.facilities) }))
    .filter(({ need, have }) => exceeds(need, have))
    .sort((a, b) => b.need - b.have - (a.need - a.have));
  if (groups.length <= MOST_REASONS) return groups;
  const rest = groups.splice(MOST_REASONS - 1);
  return [...groups, { customers: rest.flatMap((g) => g.customers), facilities: rest.flatMap((g) => g.facilities) }];
}

function asOneGroup(reach: Reach, customers: number[]): Group {
  const finder = reach.finder();
  return { customers, facilities: customers.flatMap((customer) => takeAll(finder, customer)).sort((a, b) => a - b) };
}

/** Union-find over the facilities; undefined if that costs too much. Every customer must have one in reach. */
function connectedGroups(reach: Reach, customers: readonly number[]): Group[] | undefined {
  const { instance, largest } = reach;
  const isSpent = reach.budget();
  const parent = Int32Array.from(largest, (_, i) => i);
  const rootOf = (facility: number) => {
    let root = facility;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  };
  const anchors: number[] = [];
  for (const customer of customers) {
    if (isSpent()) return undefined;
    let anchor = -1;
    for (const facility of reach.lanesOf(customer)) {
      if (instance.demand[customer] > largest[facility]) continue;
      if (anchor < 0) anchor = rootOf(facility);
      else parent[rootOf(facility)] = anchor;
    }
    anchors.push(anchor);
  }

  const groups = new Map<number, Group>();
  for (const [k, customer] of customers.entries()) {
    const root = rootOf(anchors[k]);
    if (!groups.has(root)) groups.set(root, { customers: [], facilities: [] });
    groups.get(root)?.customers.push(customer);
  }
  for (const facility of parent.keys()) groups.get(rootOf(facility))?.facilities.push(facility);
  return [...groups.values()];
}

export function starvedReason(instance: Instance, group: Group): Reason {
  const customers = group.customers.map((j) => instance.customerIds[j]);
  const facilities = group.facilities.map((i) => instance.facilityIds[i]);
  const need = total(instance.demand, group.customers);
  const have = total(instance.capacity, group.facilities);
  const reach = instance.sourcing === 'single' ? 'in reach and large enough' : 'in reach';
  const message =
    `The demand of ${counted(customers.length, 'customer', 'customers')} (${listed(customers, quote)}) is ` +
    `${figure(need)}, but the capacity of the ${counted(facilities.length, 'facility', 'facilities')} ${reach} ` +
    `(${listed(facilities, quote)}) is ${figure(have)}. Add capacity or lanes there, or set an unservedPenalty.`;
  return { code: 'group-capacity', message, customers, facilities };
}
