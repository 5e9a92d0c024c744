import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import { Shipping } from './shipping.js';
import type { Shortlist } from './shortlist.js';

/**
 * Minimum-cost flow over a shortlist, by successive shortest paths between facilities. Every customer always sits
 * on its cheapest lanes under `price`; paths move overloads to spare room and raise prices on the way. Spare room
 * belongs to one more customer, the idler, which has a free lane to every facility and is the node after them.
 */
export class Flow {
  readonly shipping: Shipping;
  private readonly idler: number;
  private readonly potential: Float64Array;
  private readonly idle: Float64Array;
  private readonly excess: Float64Array;
  private readonly distance: Float64Array;
  private readonly reached: Uint8Array;
  /** How a path came to a node: from which node, off which entry and onto which. */
  private readonly previous: Int32Array;
  private readonly offEntry: Int32Array;
  private readonly ontoEntry: Int32Array;
  private readonly open: number[];

  constructor(
    network: Network,
    lanes: Shortlist,
    private readonly capacity: Float64Array,
    price: Float64Array,
    private readonly meter: Meter,
  ) {
    const nodes = network.facilities + 1;
    this.idler = network.facilities;
    this.shipping = new Shipping(network, lanes, meter);
    this.potential = new Float64Array(nodes);
    this.potential.set(price);
    this.idle = new Float64Array(nodes);
    this.excess = new Float64Array(nodes);
    this.distance = new Float64Array(nodes);
    this.reached = new Uint8Array(nodes);
    this.previous = new Int32Array(nodes);
    this.offEntry = new Int32Array(nodes);
    this.ontoEntry = new Int32Array(nodes);
    this.open = [...price.keys()].filter((i) => price[i] < Infinity);
    this.countLoads();
  }

  /** The optimal price of each facility's capacity; Infinity where it is shut. */
  prices(): Float64Array {
    return this.potential.slice(0, this.idler).map((value) => Math.max(0, value - this.potential[this.idler]));
  }

  /** Returns false if the shortlist cannot carry the demand. */
  solve(): boolean {
    // Moving a large overload off a small facility leaves a rounding error, which a fresh count of the loads shows.
    let carried = false;
    for (let pass = 0; pass < 3; pass++) {
      carried = this.balance();
      this.countLoads();
    }
    return carried;
  }

  /** The idler takes any overload that reaches it; afterwards it fills the facilities that have a price and room. */
  private balance(): boolean {
    const { excess, capacity, idler } = this;
    for (const i of this.open) {
      while (excess[i] > 1e-13 * capacity[i]) if (!this.augment(i)) return false;
    }
    while (this.open.some((i) => this.wants(i))) {
      excess[idler] = Infinity;
      this.augment(idler);
    }
    return true;
  }

  private countLoads(): void {
    const { excess, idle, potential } = this;
    for (const i of this.open) {
      excess[i] = this.shipping.load(i) - this.capacity[i];
      idle[i] = idle[i] > 0 || potential[i] === potential[this.idler] ? Math.max(0, -excess[i]) : 0;
      excess[i] += idle[i];
    }
  }

  private wants(i: number): boolean {
    return this.excess[i] < -1e-13 * this.capacity[i];
  }

  private augment(source: number): boolean {
    const { excess, idle, idler, previous, offEntry, ontoEntry, shipping } = this;
    const sink = this.shortestPath(source);
    if (sink < 0) return false;
    // Two steps of one customer are one: what it has at the facility between them is no limit.
    for (let node = sink; node !== source; node = previous[node]) {
      while (previous[node] !== source && offEntry[node] >= 0 && offEntry[node] === ontoEntry[previous[node]]) {
        offEntry[node] = offEntry[previous[node]];
        previous[node] = previous[previous[node]];
      }
    }
    let units = sink === idler ? excess[source] : Math.min(excess[source], -excess[sink]);
    for (let node = sink; node !== source; node = previous[node]) {
      if (node !== idler && previous[node] !== idler) units = Math.min(units, shipping.amount[offEntry[node]]);
      else if (node === idler) units = Math.min(units, idle[previous[node]]);
    }
    for (let node = sink; node !== source; node = previous[node]) {
      const from = previous[node];
      if (node === idler) idle[from] -= units;
      else if (from === idler) idle[node] += units;
      else shipping.shift(offEntry[node], ontoEntry[node], units);
    }
    excess[source] -= units;
    excess[sink] += units;
    return true;
  }

  /** Dijkstra's algorithm to the nearest node that takes flow, or -1. Updates the potentials. */
  private shortestPath(source: number): number {
    const { potential, distance, reached, previous, idler } = this;
    const frontier = [source];
    const settled: number[] = [];
    const relax = (node: number, length: number, from: number, off: number, onto: number) => {
      if (reached[node] === 2 || (reached[node] === 1 && length >= distance[node])) return;
      if (reached[node] === 0) frontier.push(node);
      reached[node] = 1;
      distance[node] = length;
      previous[node] = from;
      this.offEntry[node] = off;
      this.ontoEntry[node] = onto;
    };
    distance[source] = 0;
    let sink = -1;
    let work = 20;
    while (frontier.length > 0) {
      let nearest = 0;
      for (let k = 1; k < frontier.length; k++) if (distance[frontier[k]] < distance[frontier[nearest]]) nearest = k;
      const node = frontier[nearest];
      frontier[nearest] = frontier[frontier.length - 1];
      work += frontier.length;
      frontier.pop();
      reached[node] = 2;
      settled.push(node);
      if (node !== source && (node === idler || this.wants(node))) {
        sink = node;
        break;
      }
      const base = distance[node] - potential[node];
      if (node === idler) {
        for (const i of this.open) relax(i, base + potential[i], idler, -1, -1);
        continue;
      }
      if (this.idle[node] > 0) relax(idler, base + potential[idler], node, -1, -1);
      const arcs = this.shipping.arcsFrom(node);
      for (const { to, cost, off, onto } of arcs) relax(to, base + cost + potential[to], node, off, onto);
      work += 2 * arcs.length;
    }
    for (const node of frontier) reached[node] = 0;
    for (const node of settled) {
      reached[node] = 0;
      if (sink >= 0) potential[node] += Math.max(0, distance[sink] - distance[node]);
    }
    this.meter.spend(work);
    return sink;
  }
}
