import type { Instance } from '../instance.js';
import { SUM_ALLOWANCE } from './reach.js';

const UNSEEN = -1;

/**
 * Ships as much of the customers' demand as capacities and reach allow, and returns the customers on the source
 * side of the smallest minimum cut: those left short, and those that compete with them. Empty when all demand ships.
 */
export function starvedCustomers(instance: Instance, largest: Float64Array, customers: readonly number[]): number[] {
  const flow = new Flow(instance, largest);
  let short = customers.filter((customer) => !flow.shipGreedily(customer));
  while (short.length > 0) {
    const { reached, foundRoom } = flow.label(short);
    if (!foundRoom) return reached;
    short = short.filter((customer) => !flow.shipByDetours(customer));
  }
  return [];
}

/** Dinic's method on the bipartite graph. Memory goes by the shipment, since lanes have no limit of their own. */
class Flow {
  private readonly missing: Float64Array;
  private readonly room: Float64Array;
  /** By facility: customer to amount, always positive. */
  private readonly shipped: Map<number, number>[];
  /** A facility has the level of the customers that reach it first; the customers it serves have the next. */
  private readonly customerLevel: Int32Array;
  private readonly facilityLevel: Int32Array;
  /** What a phase has yet to try: a customer's next lane, and a facility's customers on the next level. */
  private readonly nextLane: Int32Array;
  private readonly movable: number[][] = [];

  constructor(
    private readonly instance: Instance,
    private readonly largest: Float64Array,
  ) {
    this.missing = instance.demand.slice();
    this.room = instance.capacity.map((capacity) => capacity * SUM_ALLOWANCE);
    this.shipped = Array.from(this.room, () => new Map());
    this.customerLevel = new Int32Array(this.missing.length);
    this.facilityLevel = new Int32Array(this.room.length);
    this.nextLane = new Int32Array(this.missing.length);
  }

  /** True when the whole demand ships. Customers start at different lanes, so few meet a full facility. */
  shipGreedily(customer: number): boolean {
    const { laneStart, laneFacility, demand } = this.instance;
    const { missing, room, largest } = this;
    const first = laneStart[customer];
    const end = laneStart[customer + 1];
    let lane = first + (customer % (end - first));
    for (let left = end - first; left > 0 && missing[customer] > 0; left--) {
      const facility = laneFacility[lane];
      if (room[facility] > 0 && demand[customer] <= largest[facility]) this.augment([customer, facility]);
      if (++lane === end) lane = first;
    }
    return missing[customer] === 0;
  }

  /** Starts a phase with a breadth-first search from the customers that are short. */
  label(short: readonly number[]): { reached: number[]; foundRoom: boolean } {
    const { laneStart, laneFacility, demand } = this.instance;
    const { customerLevel, facilityLevel, largest } = this;
    const reached = [...short];
    let foundRoom = false;
    let unseen = largest.filter((size) => size >= 0).length;
    customerLevel.fill(UNSEEN);
    facilityLevel.fill(UNSEEN);
    for (const customer of short) customerLevel[customer] = 0;
    this.nextLane.set(laneStart.subarray(0, -1));

    for (const customer of reached) {
      for (let lane = laneStart[customer]; unseen > 0 && lane < laneStart[customer + 1]; lane++) {
        const facility = laneFacility[lane];
        if (facilityLevel[facility] !== UNSEEN || demand[customer] > largest[facility]) continue;
        unseen--;
        facilityLevel[facility] = customerLevel[customer];
        foundRoom ||= this.room[facility] > 0;
        this.movable[facility] = [];
        for (const served of this.shipped[facility].keys()) {
          if (customerLevel[served] === UNSEEN) {
            customerLevel[served] = customerLevel[customer] + 1;
            reached.push(served);
          }
          if (customerLevel[served] > customerLevel[customer]) this.movable[facility].push(served);
        }
      }
    }
    return { reached, foundRoom };
  }

  /** Moves other customers along the levels to make room. True when the whole demand ships. */
  shipByDetours(customer: number): boolean {
    const path = [customer];
    while (path.length > 0 && this.missing[customer] > 0) {
      const last = path[path.length - 1];
      const atFacility = path.length % 2 === 0;
      if (atFacility && this.room[last] > 0) {
        this.augment(path);
        path.length = 1;
        continue;
      }
      const next = atFacility ? this.nextCustomer(last) : this.nextFacility(last);
      if (next !== UNSEEN) {
        path.push(next);
      } else {
        (atFacility ? this.facilityLevel : this.customerLevel)[last] = UNSEEN;
        path.pop();
      }
    }
    return this.missing[customer] === 0;
  }

  private nextFacility(customer: number): number {
    const { laneStart, laneFacility, demand } = this.instance;
    const { facilityLevel, largest } = this;
    const level = this.customerLevel[customer];
    for (let lane = this.nextLane[customer]; lane < laneStart[customer + 1]; lane++) {
      const facility = laneFacility[lane];
      if (facilityLevel[facility] !== level || demand[customer] > largest[facility]) continue;
      this.nextLane[customer] = lane;
      return facility;
    }
    return UNSEEN;
  }

  private nextCustomer(facility: number): number {
    const movable = this.movable[facility];
    for (; movable.length > 0; movable.pop()) {
      const customer = movable[movable.length - 1];
      if (this.customerLevel[customer] !== UNSEEN && this.shipped[facility].has(customer)) return customer;
    }
    return UNSEEN;
  }

  /** The path runs customer, facility, customer, …, facility: each customer moves from the facility before it to the next. */
  private augment(path: readonly number[]): void {
    const end = path[path.length - 1];
    let amount = Math.min(this.missing[path[0]], this.room[end]);
    for (let k = 2; k < path.length; k += 2) amount = Math.min(amount, this.shipped[path[k - 1]].get(path[k]) ?? 0);
    this.missing[path[0]] -= amount;
    this.room[end] -= amount;
    for (let k = 0; k < path.length; k += 2) {
      if (k > 0) this.ship(path[k - 1], path[k], -amount);
      this.ship(path[k + 1], path[k], amount);
    }
  }

  private ship(facility: number, customer: number, change: number): void {
    const amount = (this.shipped[facility].get(customer) ?? 0) + change;
    if (amount > 0) this.shipped[facility].set(customer, amount);
    else this.shipped[facility].delete(customer);
  }
}
