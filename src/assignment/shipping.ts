import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';
import type { Shortlist } from './shortlist.js';

/** The cheapest way to move a unit of load between two facilities: off one shortlist entry and onto another. */
interface Arc {
  readonly from: number;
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
  /** The facilities that have had an arc into each, once that is asked for. */
  private sources?: Set<number>[];
  private readonly arcTo: (Arc | null)[];

  constructor(
    private readonly network: Pick<Network, 'facilities' | 'demand'>,
    private readonly lanes: Shortlist,
    private readonly meter: Meter,
  ) {
    this.amount = new Float64Array(lanes.facility.length);
    this.owner = new Int32Array(lanes.facility.length);
    this.entries = Array.from({ length: network.facilities }, () => []);
    this.arcs = Array.from(this.entries, () => null);
    this.arcTo = Array.from(this.entries, () => null);
    for (let j = 0; j < network.demand.length; j++) {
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
      this.extendArcs(onto);
    }
    amount[onto] += units;
    amount[off] -= units;
    if (amount[off] > 0) return;
    entries[facility[off]].splice(entries[facility[off]].indexOf(off), 1);
    if (arcs[facility[off]]?.some((arc) => arc.off === off)) arcs[facility[off]] = null;
  }

  arcsFrom(i: number): Arc[] {
    this.arcs[i] ??= this.findArcs(i, this.entries[i], []);
    return this.arcs[i];
  }

  arcsInto(i: number): Arc[] {
    if (!this.sources) {
      this.sources = Array.from(this.entries, () => new Set());
      for (const own of this.entries) for (const entry of own) this.noteSources(entry);
    }
    const arcs: Arc[] = [];
    for (const from of this.sources[i]) {
      for (const arc of this.arcsFrom(from)) if (arc.to === i) arcs.push(arc);
    }
    this.meter.spend(10 * this.sources[i].size);
    return arcs;
  }

  private noteSources(entry: number): void {
    const { start, end, facility } = this.lanes;
    const j = this.owner[entry];
    for (let k = start[j]; k < end[j]; k++) this.sources?.[facility[k]].add(facility[entry]);
  }

  /** Takes in an entry that has begun to ship. */
  private extendArcs(entry: number): void {
    const i = this.lanes.facility[entry];
    if (this.sources) this.noteSources(entry);
    if (this.arcs[i]) this.findArcs(i, [entry], this.arcs[i]);
  }

  /** Adds to `arcs` what the entries of facility i offer. */
  private findArcs(i: number, entries: number[], arcs: Arc[]): Arc[] {
    const { start, end, facility, cost } = this.lanes;
    const { arcTo } = this;
    for (const arc of arcs) arcTo[arc.to] = arc;
    let work = 20;
    for (const off of entries) {
      const j = this.owner[off];
      const perUnit = 1 / this.network.demand[j];
      for (let onto = start[j]; onto < end[j]; onto++) {
        if (onto === off) continue;
        const to = facility[onto];
        const change = (cost[onto] - cost[off]) * perUnit;
        const arc = arcTo[to];
        if (!arc) {
          arcTo[to] = { from: i, to, cost: change, off, onto };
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
    this.meter.spend(work / 2);
    return arcs;
  }
}
