import { sum, where } from '../model/arrays.js';
import type { Meter } from '../model/meter.js';
import type { ListedNetwork } from '../model/network.js';
import { Shipments } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { Paths } from './live-paths.js';
import { spreadSpare } from './spare.js';

/** A state to go back to. */
export interface Mark {
  readonly changes: number;
  readonly members: number[];
  readonly price: number[];
  readonly pinned: Int32Array;
  readonly cost: number;
}

/**
 * A minimum-cost flow on a small network that follows changes to the open facilities and can take them back, at a cost
 * that goes by the size of the change. Unpinned customers always sit on their cheapest lanes under `price`, and
 * shortest paths move excess load until every facility is exactly full. One more customer, the idler, takes up the
 * spare room for nothing, as far as minimum loads allow. Its figures guide a search; no plan or bound rests on them.
 */
export class LiveFlow {
  members: number[] = [];
  readonly price: Float64Array;
  /** The facility that each customer is tied to, or -1. */
  readonly pinned: Int32Array;
  /** The customers of each facility, and what they get of it at `customer × facilities + facility`. */
  readonly served: number[][];
  readonly amount: Float64Array;
  /** By unit, laid out as `amount`; Infinity where there is no lane. */
  readonly unitCost: Float64Array;
  /** Fixed costs and transport. */
  cost = 0;
  readonly idler: number;
  private readonly excess: Float64Array;
  private readonly demand: number;
  private readonly dust: number;
  /** Places in `amount`, each followed by its value before. */
  private readonly changes: number[] = [];
  private readonly paths: Paths;

  constructor(
    readonly network: ListedNetwork,
    readonly meter: Meter,
  ) {
    const { facilities: m, customers: n, laneStart, laneCustomer, laneCost, demand } = network;
    this.idler = n;
    this.price = new Float64Array(m);
    this.pinned = new Int32Array(n + 1).fill(-1);
    this.served = Array.from(network.status, () => []);
    this.amount = new Float64Array((n + 1) * m);
    this.unitCost = new Float64Array((n + 1) * m).fill(Infinity, 0, n * m);
    for (let i = 0; i < m; i++) {
      for (let l = laneStart[i]; l < laneStart[i + 1]; l++) {
        this.unitCost[laneCustomer[l] * m + i] = laneCost[l] / demand[laneCustomer[l]];
      }
    }
    this.excess = new Float64Array(m);
    this.demand = sum(demand);
    this.dust = 1e-10 * this.demand;
    this.paths = new Paths(this);
    meter.spend(2000 + 2 * n * m);
  }

  /** Starts with these facilities, and a guess at their prices. Returns false if they cannot serve the demand. */
  start(open: Uint8Array, guess: Float64Array): boolean {
    for (const i of this.members) for (const j of [...this.served[i]]) this.write(j, i, 0);
    this.excess.set(this.network.capacity.map((units) => -units));
    this.changes.length = 0;
    this.cost = this.network.offset;
    this.members = where(open.length, (i) => open[i]);
    for (const i of this.members) {
      this.price[i] = guess[i] < Infinity ? guess[i] : 0;
      this.cost += this.network.fixedCost[i];
    }
    for (let j = 0; j < this.idler; j++) if (!this.place(j, this.network.demand[j])) return false;
    return this.resetIdler() && this.balance(Infinity);
  }

  /**
   * Opens one facility at the given price and closes another; -1 stands for none. Returns false, and is then only
   * fit to be taken back, as soon as the cost is sure to reach `cutoff`. So do the other changes.
   */
  move(opens: number, price: number, closes: number, cutoff: number): boolean {
    const { amount, unitCost, served, pinned } = this;
    const { facilities: m, fixedCost } = this.network;
    this.members = this.members.filter((i) => i !== closes);
    if (opens >= 0) {
      this.price[opens] = price;
      for (const i of this.members) {
        for (let k = served[i].length - 1; k >= 0; k--) {
          const j = served[i][k];
          if (j === this.idler || pinned[j] >= 0) continue;
          if (unitCost[j * m + opens] + price < unitCost[j * m + i] + this.price[i])
            this.shift(j, i, opens, amount[j * m + i]);
        }
      }
      this.members.push(opens);
      this.cost += fixedCost[opens];
    }
    if (closes >= 0) {
      this.cost -= fixedCost[closes];
      for (const j of [...served[closes]]) {
        const units = amount[j * m + closes];
        this.set(j, closes, 0);
        pinned[j] = -1;
        if (j !== this.idler && !this.place(j, units)) return false;
      }
    }
    this.meter.spend(200 + 2 * this.idler);
    return this.resetIdler() && this.balance(cutoff);
  }

  /** Ties all of a customer to a facility. */
  pin(j: number, i: number, cutoff: number): boolean {
    this.gather(j, i);
    this.pinned[j] = i;
    return this.balance(cutoff);
  }

  unpin(customers: readonly number[]): boolean {
    for (const j of customers) {
      this.pinned[j] = -1;
      this.gather(j, this.cheapest(j));
    }
    return this.balance(Infinity);
  }

  mark(): Mark {
    const { members, changes, cost } = this;
    this.meter.spend(50 + this.idler / 8);
    return {
      changes: changes.length,
      members,
      price: members.map((i) => this.price[i]),
      pinned: this.pinned.slice(),
      cost,
    };
  }

  rollBack(mark: Mark): void {
    const { changes } = this;
    const { facilities: m } = this.network;
    this.meter.spend(2 * (changes.length - mark.changes));
    while (changes.length > mark.changes) {
      const before = changes.pop() as number;
      const at = changes.pop() as number;
      this.write(Math.floor(at / m), at % m, before);
    }
    this.members = mark.members;
    for (const [k, i] of mark.members.entries()) this.price[i] = mark.price[k];
    this.pinned.set(mark.pinned);
    this.cost = mark.cost;
  }

  get open(): Uint8Array {
    const open = new Uint8Array(this.price.length);
    for (const i of this.members) open[i] = 1;
    return open;
  }

  /** How much more of facility i the idler may take; 0 if that is only rounding. */
  idleRoom(i: number): number {
    const { capacity, minLoad, facilities } = this.network;
    const room = minLoad ? capacity[i] - minLoad[i] - this.amount[this.idler * facilities + i] : Infinity;
    return room > this.dust ? room : 0;
  }

  toPlan(): Plan {
    const shipments = new Shipments(this.idler);
    for (const i of this.members) {
      for (const j of this.served[i]) if (j !== this.idler) shipments.add(j, i, this.amount[j * this.price.length + i]);
    }
    this.meter.spend(15 * this.idler);
    return shipments.toPlan(this.open);
  }

  mainFacility(j: number): number {
    const row = j * this.price.length;
    return this.members.reduce((a, b) => (this.amount[row + b] > this.amount[row + a] ? b : a));
  }

  private cheapest(j: number): number {
    const { unitCost, price, members } = this;
    const row = j * price.length;
    let choice = -1;
    let least = Infinity;
    for (const i of members) {
      if (unitCost[row + i] + price[i] >= least) continue;
      least = unitCost[row + i] + price[i];
      choice = i;
    }
    return choice;
  }

  private place(j: number, units: number): boolean {
    const i = this.cheapest(j);
    if (i >= 0) this.set(j, i, this.amount[j * this.price.length + i] + units);
    return i >= 0;
  }

  private gather(j: number, to: number): void {
    const row = j * this.price.length;
    for (const i of this.members) if (i !== to && this.amount[row + i] > 0) this.shift(j, i, to, this.amount[row + i]);
  }

  /** The idler fills what room the facilities of least price have; the rest of it is their excess. */
  private resetIdler(): boolean {
    const { members, idler, price, excess } = this;
    let left = members.reduce((units, i) => units + this.network.capacity[i], -this.demand);
    if (left < -this.dust) return false;
    if (this.network.minLoad) return this.spreadIdler(left, this.network.minLoad);
    const cheapest = this.cheapest(idler);
    const slack = 1e-9 * members.reduce((most, i) => Math.max(most, price[i]), 0);
    for (const i of members) {
      const idle = this.amount[idler * price.length + i];
      const units = price[i] <= price[cheapest] + slack ? Math.max(0, Math.min(left, idle - excess[i])) : 0;
      if (units !== idle) this.set(idler, i, units);
      left -= units;
    }
    if (left > 0) this.place(idler, left);
    return true;
  }

  private spreadIdler(spare: number, minLoad: Float64Array): boolean {
    const { idler, members, amount, excess } = this;
    const { capacity, facilities } = this.network;
    const rooms = members.map((i) => ({
      price: this.price[i],
      most: capacity[i] - minLoad[i],
      free: amount[idler * facilities + i] - excess[i],
    }));
    const idle = spreadSpare(rooms, spare, this.dust);
    idle?.forEach((units, k) => {
      if (units !== amount[idler * facilities + members[k]]) this.set(idler, members[k], units);
    });
    this.meter.spend(30 * members.length);
    return idle !== null;
  }

  /** The price at which room goes unused, from which all prices are counted. */
  private idlePrice(): number {
    const { members, price } = this;
    const { minLoad } = this.network;
    let least = Infinity;
    for (const i of members) if (price[i] < least && (!minLoad || this.idleRoom(i) > 0)) least = price[i];
    return least < Infinity ? least : 0;
  }

  private balance(cutoff: number): boolean {
    const { members, excess, price, paths, amount, dust } = this;
    const m = price.length;
    for (let steps = 20 * (this.idler + members.length); steps > 0; steps--) {
      let source = members[0];
      let bound = this.cost;
      const least = this.idlePrice();
      for (const i of members) {
        bound += price[i] * excess[i];
        if (excess[i] > excess[source]) source = i;
      }
      for (const i of members) price[i] -= least;
      if (bound >= cutoff) return false;
      if (excess[source] <= dust * members.length) return true;
      const sink = paths.search(source, excess, dust);
      this.meter.spend(paths.work);
      if (sink < 0) return false;
      let units = Math.min(excess[source], -excess[sink]);
      for (let i = sink; i !== source; i = paths.previous[i]) {
        units = Math.min(units, amount[paths.carrier[i] * m + paths.previous[i]]);
        if (paths.carrier[i] === this.idler) units = Math.min(units, this.idleRoom(i));
      }
      for (let i = sink; i !== source; i = paths.previous[i]) this.shift(paths.carrier[i], paths.previous[i], i, units);
    }
    return false;
  }

  private shift(j: number, from: number, to: number, units: number): void {
    const row = j * this.price.length;
    this.set(j, from, this.amount[row + from] - units);
    this.set(j, to, this.amount[row + to] + units);
  }

  private set(j: number, i: number, units: number): void {
    const at = j * this.price.length + i;
    this.changes.push(at, this.amount[at]);
    this.cost += (units - this.amount[at]) * this.unitCost[at];
    this.write(j, i, units);
  }

  private write(j: number, i: number, units: number): void {
    const at = j * this.price.length + i;
    const before = this.amount[at];
    const own = this.served[i];
    this.amount[at] = units;
    this.excess[i] += units - before;
    if (before === 0 && units > 0) own.push(j);
    if (before === 0 || units > 0) return;
    own[own.indexOf(j)] = own[own.length - 1];
    own.pop();
  }
}
