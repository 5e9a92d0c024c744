import { pricesOfOpen, shortlist } from '../assignment/shortlist.js';
import { where } from '../model/arrays.js';
import { costsFrom, dearestPlan } from '../model/lanes/lookup.js';
import { type Rows, rowsOf } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import type { Network } from '../model/network.js';

/**
 * Each customer's best and second-best open lane, under capacity prices, as facilities open and close. From them any
 * move is priced in one pass over a facility's lanes (Whitaker 1983; Resende and Werneck 2007).
 */
export class NearestTwo {
  /** The facilities; -1 where there is no such lane. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** Their scores; more than any plan costs where there is no such lane. */
  readonly near: Float64Array;
  readonly next: Float64Array;
  /** What each open facility's customers would lose if it closed. */
  readonly loss: Float64Array;
  /** The open facilities. */
  readonly members: number[];
  /** Limited to `next`. */
  readonly rows: Rows;
  private readonly missing: number;
  private limited = 0;

  /** Takes over `open`. */
  constructor(
    private readonly network: Network,
    readonly open: Uint8Array,
    private readonly price: Float64Array,
    private readonly meter: Meter,
  ) {
    const { customers } = network;
    this.missing = dearestPlan(network) + 1;
    this.first = new Int32Array(customers).fill(-1);
    this.second = new Int32Array(customers).fill(-1);
    this.near = new Float64Array(customers).fill(this.missing);
    this.next = new Float64Array(customers).fill(this.missing);
    this.loss = new Float64Array(network.facilities);
    this.members = where(open.length, (i) => open[i]);
    this.rows = rowsOf(network, meter);
    const { start, end, facility, score } = shortlist(network, pricesOfOpen(open, price), 2, meter);
    for (let j = 0; j < customers; j++) for (let k = start[j]; k < end[j]; k++) this.offer(j, facility[k], score[k]);
    this.refresh();
  }

  add(i: number): void {
    const { rows, next, network } = this;
    this.open[i] = 1;
    this.members.push(i);
    rows.read(i);
    const { customer, cost, start, end } = rows;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      const score = cost[l] + this.price[i] * network.demand[j];
      if (score >= next[j]) continue;
      this.count(j, -1);
      this.offer(j, i, score);
      this.count(j, 1);
      rows.setLimit(j, next[j]);
    }
    this.spend(2 * (end - start));
  }

  remove(r: number): void {
    const { rows, first, second, near, next, members, network } = this;
    this.open[r] = 0;
    members.splice(members.indexOf(r), 1);
    rows.read(r);
    const left = rows.customer.subarray(rows.start, rows.end).filter((j) => first[j] === r || second[j] === r);
    for (const j of left) {
      this.count(j, -1);
      if (first[j] === r) [first[j], near[j]] = [second[j], next[j]];
      second[j] = -1;
      next[j] = this.missing;
    }
    const costs = new Float64Array(left.length);
    let work = rows.end - rows.start;
    for (const i of members) {
      work += costsFrom(network, i, left, costs);
      for (let k = 0; k < left.length; k++) {
        const j = left[k];
        const score = costs[k] + this.price[i] * network.demand[j];
        if (score < next[j] && first[j] !== i) this.offer(j, i, score);
      }
    }
    for (const j of left) {
      this.count(j, 1);
      rows.setLimit(j, next[j]);
    }
    this.loss[r] = 0;
    this.spend(work);
  }

  /** Sums the losses afresh, since large terms that came and went leave rounding behind, and tightens the rows. */
  refresh(): void {
    this.loss.fill(0);
    for (let j = 0; j < this.first.length; j++) this.count(j, 1);
    this.rows.limitTo(this.next);
    this.limited = this.meter.work;
  }

  private spend(work: number): void {
    this.meter.spend(work);
    if (this.meter.work - this.limited > 20 * this.first.length) this.refresh();
  }

  private offer(j: number, i: number, score: number): void {
    const { first, second, near, next } = this;
    if (score < near[j]) {
      second[j] = first[j];
      next[j] = near[j];
      first[j] = i;
      near[j] = score;
    } else {
      second[j] = i;
      next[j] = score;
    }
  }

  private count(j: number, sign: number): void {
    if (this.first[j] >= 0) this.loss[this.first[j]] += sign * (this.next[j] - this.near[j]);
  }
}
