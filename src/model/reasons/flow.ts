import type { Instance } from '../instance.js';
import { type Finder, NONE, takeAll } from './finder.js';
import { type Reach, SUM_ALLOWANCE } from './reach.js';

/** What a flow needs of a `Reach`. */
export interface Transport extends Pick<Reach, 'budget'> {
  readonly instance: Pick<Instance, 'demand' | 'capacity'>;
  finder(rankOf?: (facility: number) => number): Finder;
}

/**
 * Ships as much of the customers' demand as capacities and reach allow, and returns the customers on the source
 * side of the smallest minimum cut: those left short, and those that compete with them. Empty when all demand ships,
 * and when it would cost too much to tell.
 */
export function starvedCustomers(reach: Transport, customers: readonly number[]): number[] {
  const flow = new Flow(reach);
  let short = flow.shipGreedily(customers);
  const isSpent = reach.budget();
  while (short.length > 0 && !isSpent()) {
    const { reached, levels, foundRoom } = flow.label(short);
    if (!foundRoom) return reached;
    short = short.filter((customer) => isSpent() || !flow.shipByDetours(customer, levels));
  }
  return [];
}

/** Dinic's method on the bipartite graph. Memory goes by the shipment, since lanes have no limit of their own. */
class Flow {
  private readonly missing: Float64Array;
  private readonly room: Float64Array;
  /** By facility, once it ships: customer to amount, always positive. */
  private readonly shipped: (Map<number, number> | undefined)[];
  /** A facility has the level of the customers that reach it first; the customers it serves have the next. */
  private readonly customerLevel: Int32Array;
  /** What a phase has yet to try: a facility's customers on the next level. */
  private readonly movable: number[][];

  constructor(private readonly reach: Transport) {
    this.missing = reach.instance.demand.slice();
    this.room = reach.instance.capacity.map((capacity) => capacity * SUM_ALLOWANCE);
    this.shipped = new Array(this.room.length);
    this.movable = new Array(this.room.length);
    this.customerLevel = new Int32Array(this.missing.length);
  }

  /** Returns the customers that are left short. */
  shipGreedily(customers: readonly number[]): number[] {
    const { missing, room } = this;
    const withRoom = this.reach.finder((facility) => (room[facility] > 0 ? 0 : NONE));
    return customers.filter((customer) => {
      while (missing[customer] > 0) {
        const facility = withRoom.find(customer, 0);
        if (facility === NONE) return true;
        this.augment([customer, facility]);
        if (room[facility] === 0) withRoom.setRank(facility, NONE);
      }
      return false;
    });
  }

  /** Starts a phase with a breadth-first search from the customers that are short. Levels are ranks in `levels`. */
  label(short: readonly number[]): { reached: number[]; levels: Finder; foundRoom: boolean } {
    const { customerLevel } = this;
    const reached = [...short];
    const unseen = this.reach.finder();
    const facilityLevel = new Int32Array(this.room.length).fill(NONE);
    let foundRoom = false;
    customerLevel.fill(NONE);
    for (const customer of short) customerLevel[customer] = 0;

    for (const customer of reached) {
      for (const facility of takeAll(unseen, customer)) {
        facilityLevel[facility] = customerLevel[customer];
        foundRoom ||= this.room[facility] > 0;
        this.movable[facility] = [];
        for (const served of this.shipped[facility]?.keys() ?? []) {
          if (customerLevel[served] === NONE) {
            customerLevel[served] = customerLevel[customer] + 1;
            reached.push(served);
          }
          if (customerLevel[served] > customerLevel[customer]) this.movable[facility].push(served);
        }
      }
    }
    return { reached, levels: this.reach.finder((facility) => facilityLevel[facility]), foundRoom };
  }

  /** Moves other customers along the levels to make room. True when the whole demand ships. */
  shipByDetours(customer: number, levels: Finder): boolean {
    const path = [customer];
    while (path.length > 0 && this.missing[customer] > 0) {
      const last = path[path.length - 1];
      const atFacility = path.length % 2 === 0;
      if (atFacility && this.room[last] > 0) {
        this.augment(path);
        path.length = 1;
        continue;
      }
      // No facility in a customer's reach is above its level, so one that is at least that high is on it.
      const next = atFacility ? this.nextCustomer(last) : levels.find(last, this.customerLevel[last]);
      if (next !== NONE) {
        path.push(next);
        continue;
      }
      if (atFacility) levels.setRank(last, NONE);
      else this.customerLevel[last] = NONE;
      path.pop();
    }
    return this.missing[customer] === 0;
  }

  private nextCustomer(facility: number): number {
    const movable = this.movable[facility];
    for (; movable.length > 0; movable.pop()) {
      const customer = movable[movable.length - 1];
      if (this.customerLevel[customer] !== NONE && this.shipped[facility]?.has(customer)) return customer;
    }
    return NONE;
  }

  /** The path runs customer, facility, customer, …, facility: each customer moves from the facility before it to the next. */
  private augment(path: readonly number[]): void {
    const end = path[path.length - 1];
    let amount = Math.min(this.missing[path[0]], this.room[end]);
    for (let k = 2; k < path.length; k += 2) amount = Math.min(amount, this.shipped[path[k - 1]]?.get(path[k]) ?? 0);
    this.missing[path[0]] -= amount;
    this.room[end] -= amount;
    for (let k = 0; k < path.length; k += 2) {
      if (k > 0) this.ship(path[k - 1], path[k], -amount);
      this.ship(path[k + 1], path[k], amount);
    }
  }

  private ship(facility: number, customer: number, change: number): void {
    const shipped = this.shipped[facility] ?? new Map<number, number>();
    this.shipped[facility] = shipped;
    const amount = (shipped.get(customer) ?? 0) + change;
    if (amount > 0) shipped.set(customer, amount);
    else shipped.delete(customer);
  }
}
