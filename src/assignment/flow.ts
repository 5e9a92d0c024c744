import FlatQueue from 'flatqueue';
import { where } from '../model/arrays.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { Shipping } from './shipping.js';
import type { Shortlist } from './shortlist.js';

/** What a flow runs between. */
export type Terminals = Pick<Network, 'facilities' | 'demand' | 'capacity' | 'minLoad'>;

/**
 * Minimum-cost flow over a shortlist, by successive shortest paths between facilities. Every customer always sits
 * on its cheapest lanes under `price`. Paths carry overloads to spare room and raise prices on the way; then they fill
 * the room that has a price, and lower prices. Spare room belongs to one more customer, the idler, which has a free
 * lane to every facility and is the node after them. It may take no more than a minimum load leaves, and a facility
 * that is at its minimum may have a negative price.
 */
export class Flow {
  readonly shipping: Shipping;
  private readonly capacity: Float64Array;
  private readonly idler: number;
  private readonly potential: Float64Array;
  private readonly idle: Float64Array;
  private readonly mostIdle: Float64Array;
  private readonly excess: Float64Array;
  private readonly distance: Float64Array;
  private readonly reached: Uint8Array;
  /** How a search came to a node: from which node, and which entries the load between them leaves and takes. */
  private readonly previous: Int32Array;
  private readonly offEntry: Int32Array;
  private readonly ontoEntry: Int32Array;
  private readonly open: number[];
  private readonly queue = new FlatQueue<number>();
  private readonly seen: number[] = [];

  constructor(
    network: Terminals,
    lanes: Shortlist,
    price: Float64Array,
    private readonly meter: Meter,
  ) {
    const { capacity, minLoad } = network;
    this.capacity = capacity;
    const nodes = network.facilities + 1;
    this.idler = network.facilities;
    this.shipping = new Shipping(network, lanes, meter);
    this.potential = new Float64Array(nodes);
    this.potential.set(price);
    this.idle = new Float64Array(nodes);
    this.mostIdle = capacity.map((units, i) => (minLoad?.[i] ? Math.max(0, units - minLoad[i]) : Infinity));
    this.excess = new Float64Array(nodes);
    this.distance = new Float64Array(nodes);
    this.reached = new Uint8Array(nodes);
    this.previous = new Int32Array(nodes);
    this.offEntry = new Int32Array(nodes);
    this.ontoEntry = new Int32Array(nodes);
    this.open = where(price.length, (i) => price[i] < Infinity);
    this.countLoads();
  }

  /** The optimal price of each facility's capacity; Infinity where it is shut. */
  prices(): Float64Array {
    return this.potential
      .slice(0, this.idler)
      .map((value, i) => (this.mostIdle[i] < Infinity ? value : Math.max(0, value)));
  }

  /** Returns false if the shortlist cannot carry the demand, or when the meter passes `deadline`. */
  solve(deadline: number): boolean {
    // Moving a large overload off a small facility leaves a rounding error, which a fresh count of the loads shows.
    let carried = false;
    for (let pass = 0; pass < 3; pass++) {
      carried = this.balance(deadline);
      this.countLoads();
    }
    return carried;
  }

  private balance(deadline: number): boolean {
    const { excess, capacity } = this;
    for (const i of this.open) {
      while (excess[i] > 1e-13 * capacity[i]) if (this.meter.work > deadline || !this.augment(i, true)) return false;
    }
    for (const i of this.open) {
      while (this.wants(i))
        if ((this.mostIdle[i] < Infinity && this.meter.work > deadline) || !this.augment(i, false)) return false;
    }
    return true;
  }

  private countLoads(): void {
    const { excess, idle, potential } = this;
    for (const i of this.open) {
      excess[i] = this.shipping.load(i) - this.capacity[i];
      const most = this.mostIdle[i];
      idle[i] = idle[i] > 0 || potential[i] === 0 ? Math.max(0, Math.min(most, -excess[i])) : 0;
      if (potential[i] < 0 && most < Infinity) idle[i] = most;
      excess[i] += idle[i];
    }
  }

  private mayIdle(i: number): boolean {
    return this.idle[i] < this.mostIdle[i] - 1e-14 * this.capacity[i];
  }

  private wants(i: number): boolean {
    return this.excess[i] < -1e-13 * this.capacity[i];
  }

  /** Moves load along a shortest path: `outward` from an overloaded facility, or else into one that wants more. */
  private augment(start: number, outward: boolean): boolean {
    const { excess, idle, idler, previous, offEntry, ontoEntry, shipping } = this;
    const end = this.shortestPath(start, outward);
    if (end < 0) return false;
    // Two steps of one customer are one: what it has at the facility between them is no limit.
    const [near, far] = outward ? [offEntry, ontoEntry] : [ontoEntry, offEntry];
    for (let node = end; node !== start; node = previous[node]) {
      while (previous[node] !== start && near[node] >= 0 && near[node] === far[previous[node]]) {
        near[node] = near[previous[node]];
        previous[node] = previous[previous[node]];
      }
    }
    let units = Math.abs(excess[start]);
    if (outward) units = Math.min(units, end === idler ? idle[previous[end]] : -excess[end]);
    else if (end === idler) units = Math.min(units, this.mostIdle[previous[end]] - idle[previous[end]]);
    const first = end === idler ? previous[end] : end;
    for (let node = first; node !== start; node = previous[node])
      units = Math.min(units, shipping.amount[offEntry[node]]);
    for (let node = first; node !== start; node = previous[node])
      shipping.shift(offEntry[node], ontoEntry[node], units);
    const moved = outward ? units : -units;
    excess[start] -= moved;
    if (end === idler) idle[first] = Math.min(this.mostIdle[first], idle[first] - moved);
    else excess[end] += moved;
    return true;
  }

  /** Dijkstra's algorithm to the nearest node that takes load, or gives it; -1 if there is none. Updates the potentials. */
  private shortestPath(start: number, outward: boolean): number {
    const { potential, distance, reached, idler, queue, seen, shipping } = this;
    let end = -1;
    let work = 20;
    this.relax(start, 0, -1, -1, -1);
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      if (reached[node] === 2) continue;
      reached[node] = 2;
      if (node === idler || (outward && this.wants(node))) {
        end = node;
        break;
      }
      const base = outward ? distance[node] - potential[node] : distance[node] + potential[node];
      if (outward ? this.idle[node] > 0 : this.mayIdle(node)) this.relax(idler, base, node, -1, -1);
      const arcs = outward ? shipping.arcsFrom(node) : shipping.arcsInto(node);
      for (const { from, to, cost, off, onto } of arcs) {
        if (outward) this.relax(to, base + cost + potential[to], node, off, onto);
        else this.relax(from, base + cost - potential[from], node, off, onto);
      }
      work += 10 + 3 * arcs.length;
    }
    for (const node of seen) {
      const change = end >= 0 && reached[node] === 2 ? Math.max(0, distance[end] - distance[node]) : 0;
      potential[node] += outward ? change : -change;
      reached[node] = 0;
    }
    seen.length = 0;
    queue.clear();
    this.meter.spend(work);
    return end;
  }

  private relax(node: number, length: number, from: number, off: number, onto: number): void {
    const { reached, distance } = this;
    if (reached[node] === 2 || (reached[node] === 1 && length >= distance[node])) return;
    if (reached[node] === 0) this.seen.push(node);
    reached[node] = 1;
    distance[node] = length;
    this.previous[node] = from;
    this.offEntry[node] = off;
    this.ontoEntry[node] = onto;
    this.queue.push(node, length);
  }
}
