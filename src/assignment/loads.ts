import { pick, sum } from '../model/arrays.js';
import type { Network } from '../model/network.js';
import type { Shortlist } from './shortlist.js';

/**
 * A whole assignment over a shortlist that may overload facilities. Its energy is the regret of the lanes used plus
 * each facility's `imbalance`; for an assignment that fits, that is its cost less a constant.
 */
export class Loads {
  /** The shortlist entry that each customer uses, and the customer of each entry. */
  readonly entry: Int32Array;
  readonly owner: Int32Array;
  /** How much worse each entry's score is than its customer's best; Infinity for empty places. */
  readonly regret: Float64Array;
  /** The penalty for a unit of overload at each facility. */
  readonly weight: Float64Array;
  /** Load less capacity. */
  readonly over: Float64Array;
  /** The regret of each facility's customers together. */
  readonly regretAt: Float64Array;
  /** Moves use only each customer's entries before this one. */
  readonly end: Int32Array;
  /** Facility i's customers that have a choice are member[memberStart[i]] up to member[memberEnd[i]]. */
  readonly member: Int32Array;
  readonly memberStart: Int32Array;
  readonly memberEnd: Int32Array;
  /** Added to every overload, so that a tiny one is not almost free. */
  readonly step: number;
  cost = 0;
  /** The number of facilities that misfit. */
  overloaded = 0;
  /** What the assignment takes of each of the tracked weights. */
  used: number[] = [];
  private tracked: Float64Array[] = [];
  private readonly place: Int32Array;

  constructor(
    readonly network: Network,
    readonly lanes: Shortlist,
    readonly price: Float64Array,
    facilityOf: Int32Array,
  ) {
    const { customers, facilities, demand } = network;
    this.entry = lanes.start.slice(0, customers);
    this.owner = new Int32Array(lanes.facility.length);
    this.regret = new Float64Array(lanes.facility.length).fill(Infinity);
    this.weight = new Float64Array(facilities);
    this.over = network.capacity.map((units) => -units);
    this.regretAt = new Float64Array(facilities);
    this.end = lanes.end.slice();
    this.member = new Int32Array(lanes.facility.length);
    this.memberStart = new Int32Array(facilities + 1);
    this.place = new Int32Array(customers);
    this.step = (0.045 * sum(demand)) / customers;
    for (let j = 0; j < customers; j++) {
      for (let k = lanes.start[j]; k < lanes.end[j]; k++) {
        this.owner[k] = j;
        this.regret[k] = lanes.score[k] - lanes.score[lanes.start[j]];
        this.memberStart[lanes.facility[k] + 1]++;
        if (lanes.facility[k] === facilityOf[j]) this.entry[j] = k;
      }
      const used = this.entry[j];
      this.over[lanes.facility[used]] += demand[j];
      this.regretAt[lanes.facility[used]] += this.regret[used];
      this.cost += lanes.cost[used];
    }
    for (let i = 0; i < facilities; i++) this.memberStart[i + 1] += this.memberStart[i];
    this.memberEnd = this.memberStart.slice();
    this.overloaded = this.over.filter((units) => units > 0).length;
  }

  /** What facility i adds to the energy when its load passes its capacity by `over`: a penalty, or room unused. */
  imbalance(i: number, over: number): number {
    return over > 0 ? this.weight[i] * (over + this.step) : -this.price[i] * over;
  }

  /** Whether facility i's load is out of bounds. */
  misfits(i: number): boolean {
    return this.over[i] > 0;
  }

  /** Keeps `used` for these weights of the entries. */
  track(weights: Float64Array[]): void {
    this.tracked = weights;
    this.used = weights.map((weight) => sum(pick(weight, this.entry)));
  }

  /** Changes what each entry scores by this much. */
  surcharge(amount: (entry: number) => number): void {
    const { lanes, regret, regretAt, entry } = this;
    regretAt.fill(0);
    for (let j = 0; j < entry.length; j++) {
      let least = Infinity;
      for (let k = lanes.start[j]; k < lanes.end[j]; k++) {
        regret[k] += amount(k);
        least = Math.min(least, regret[k]);
      }
      for (let k = lanes.start[j]; k < lanes.end[j]; k++) regret[k] -= least;
      regretAt[lanes.facility[entry[j]]] += regret[entry[j]];
    }
  }

  /** Confines moves to the entries of at most this regret, and lists those of the customers that have a choice. */
  entriesWithin(reach: number): Int32Array {
    const { lanes, end } = this;
    const entries: number[] = [];
    this.memberEnd.set(this.memberStart);
    for (let j = 0; j < end.length; j++) {
      end[j] = this.entry[j] + 1;
      while (end[j] < lanes.end[j] && this.regret[end[j]] <= reach) end[j]++;
      if (end[j] === lanes.start[j] + 1) continue;
      for (let k = lanes.start[j]; k < end[j]; k++) entries.push(k);
      this.join(j, lanes.facility[this.entry[j]]);
    }
    return new Int32Array(entries);
  }

  /** Moves the entry's customer onto it. */
  move(onto: number): void {
    const { facility, cost } = this.lanes;
    const j = this.owner[onto];
    const off = this.entry[j];
    const from = facility[off];
    this.cost += cost[onto] - cost[off];
    for (let r = 0; r < this.tracked.length; r++) this.used[r] += this.tracked[r][onto] - this.tracked[r][off];
    this.entry[j] = onto;
    this.add(from, -this.network.demand[j], -this.regret[off]);
    this.add(facility[onto], this.network.demand[j], this.regret[onto]);
    const last = this.member[--this.memberEnd[from]];
    this.member[this.place[j]] = last;
    this.place[last] = this.place[j];
    this.join(j, facility[onto]);
  }

  private add(i: number, units: number, regret: number): void {
    if (this.misfits(i)) this.overloaded--;
    this.over[i] += units;
    this.regretAt[i] += regret;
    if (this.misfits(i)) this.overloaded++;
  }

  private join(j: number, i: number): void {
    this.place[j] = this.memberEnd[i]++;
    this.member[this.place[j]] = j;
  }
}
