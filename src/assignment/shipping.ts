import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Shortlist } from './shortlist.js';

/** The cheapest way to move a unit of load to facility `to`: off one shortlist entry and onto another. */
interface Arc {
  readonly to: number;
  cost: number;
  off: number;
  onto: number;
}

/** Split amounts on a shortlist, at first all on each customer's best entry, and the arcs along which they can move. */
export class Shipping {
  /** Units shipped on each entry. */
  readonly amount: Float64Array;
  private readonly owner: Int32Array;
  /** The entries that ship from each facility. */
  private readonly entries: number[][];
  /** Each facility's arcs, until its entries change. */
  private readonly arcs: (Arc[] | null)[];
  private readonly arcTo: (Arc | null)[];

  constructor(
    private readonly network: Network,
    private readonly lanes: Shortlist,
    private readonly meter: Meter,
  ) {
    this.amount = new Float64Array(lanes.facility.length);
    this.owner = new Int32Array(lanes.facility.length);
    this.entries = Array.from(network.status, () => []);
    this.arcs = this.entries.map(() => null);
    this.arcTo = this.entries.map(() => null);
    for (let j = 0; j < network.customers; j++) {
      const first = lanes.start[j];
      for (let k = first; k < lanes.end[j]; k++) this.owner[k] = j;
      this.amount[first] = network.demand[j];
      this.entries[lanes.facility[first]].push(first);
    }
  }

  load(i: number): number {
    return this.entries[i].reduce((load, entry) => load + this.amount[entry], 0);
  }

  /** Moves units between two entries of one customer. */
  shift(off: number, onto: number, units: number): void {
    const { amount, entries, arcs } = this;
    const { facility } = this.lanes;
    if (amount[onto] === 0) {
      entries[facility[onto]].push(onto);
      arcs[facility[onto]] = null;
    }
    amount[onto] += units;
    amount[off] -= units;
    if (amount[off] > 0) return;
    entries[facility[off]].splice(entries[facility[off]].indexOf(off), 1);
    arcs[facility[off]] = null;
  }

  arcsFrom(i: number): Arc[] {
    this.arcs[i] ??= this.findArcs(i);
    return this.arcs[i];
  }

  private findArcs(i: number): Arc[] {
    const { start, end, facility, cost } = this.lanes;
    const { arcTo } = this;
    const arcs: Arc[] = [];
    let work = 20;
    for (const off of this.entries[i]) {
      const j = this.owner[off];
      const perUnit = 1 / this.network.demand[j];
      for (let onto = start[j]; onto < end[j]; onto++) {
        const to = facility[onto];
        const change = (cost[onto] - cost[off]) * perUnit;
        const arc = arcTo[to];
        if (!arc) {
          arcTo[to] = { to, cost: change, off, onto };
          arcs.push(arcTo[to]);
        } else if (change < arc.cost) {
          arc.cost = change;
          arc.off = off;
          arc.onto = onto;
        }
      }
      work += end[j] - start[j];
    }
    for (const { to } of arcs) arcTo[to] = null;
    this.meter.spend(work);
    return arcs;
  }
}
