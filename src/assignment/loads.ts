import { type Network, sum } from '../model/network.js';
import { P } from '../model/tune.js';
import type { Shortlist } from './shortlist.js';

/**
 * A whole assignment over a shortlist that may overload facilities, and the moves that change it. Its penalised cost
 * is `cost` plus, for each overloaded facility, its weight times (the overload + a small constant).
 */
export class Loads {
  /** The shortlist entry that each customer uses. */
  readonly entry: Int32Array;
  readonly weight: Float64Array;
  /** How much worse each entry's score is than its customer's best; Infinity for empty places. */
  readonly regret: Float64Array;
  cost = 0;
  /** The number of overloaded facilities. */
  overloaded = 0;
  private work = 0;
  /** Load less capacity. */
  private readonly over: Float64Array;
  private readonly owner: Int32Array;
  /** Moves use only each customer's entries before this one. */
  private readonly end: Int32Array;
  /** The customers of each facility that have a choice, as a doubly linked list. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly step: number;

  constructor(
    private readonly network: Network,
    private readonly lanes: Shortlist,
    facilityOf: Int32Array,
  ) {
    const { customers, facilities, demand } = network;
    this.entry = lanes.start.slice(0, customers);
    this.weight = new Float64Array(facilities);
    this.regret = new Float64Array(lanes.facility.length).fill(Infinity);
    this.over = network.capacity.map((units) => -units);
    this.owner = new Int32Array(lanes.facility.length);
    this.end = lanes.end.slice();
    this.first = new Int32Array(facilities);
    this.next = new Int32Array(customers);
    this.previous = new Int32Array(customers);
    this.step = ((P.c0 ?? 0.05) * sum(demand)) / customers;
    for (let j = 0; j < customers; j++) {
      for (let k = lanes.start[j]; k < lanes.end[j]; k++) {
        this.owner[k] = j;
        this.regret[k] = lanes.score[k] - lanes.score[lanes.start[j]];
        if (lanes.facility[k] === facilityOf[j]) this.entry[j] = k;
      }
      this.over[lanes.facility[this.entry[j]]] += demand[j];
      this.cost += lanes.cost[this.entry[j]];
    }
    this.overloaded = this.over.filter((units) => units > 0).length;
  }

  isOverloaded(i: number): boolean {
    return this.over[i] > 0;
  }

  takeWork(): number {
    const work = this.work;
    this.work = 0;
    return work;
  }

  /** Confines moves to the entries of at most this regret, and lists those of the customers that have a choice. */
  entriesWithin(reach: number): Int32Array {
    const { lanes, end } = this;
    const entries: number[] = [];
    this.first.fill(-1);
    for (let j = 0; j < end.length; j++) {
      end[j] = this.entry[j] + 1;
      while (end[j] < lanes.end[j] && this.regret[end[j]] <= reach) end[j]++;
      if (end[j] === lanes.start[j] + 1) continue;
      for (let k = lanes.start[j]; k < end[j]; k++) entries.push(k);
      this.link(j, lanes.facility[this.entry[j]]);
    }
    this.work += 3 * this.regret.length;
    return new Int32Array(entries);
  }

  /**
   * Moves a customer onto the entry, alone or with the best ejection of another from the facility that it joins,
   * if that raises the penalised cost by less than `allowance`.
   */
  tryMove(onto: number, allowance: number): boolean {
    const { entry, over, next, end, weight, step } = this;
    const { facility, cost, start } = this.lanes;
    const { demand } = this.network;
    const j = this.owner[onto];
    const off = entry[j];
    this.work += 3;
    if (off === onto) return false;
    const from = facility[off];
    const to = facility[onto];
    const fromOver = over[from] - demand[j];
    const toOver = over[to] + demand[j];
    const fromPenalty = fromOver > 0 ? weight[from] * (fromOver + step) : 0;
    const base = cost[onto] - cost[off] + fromPenalty - this.penalty(from) - this.penalty(to);
    let best = base + (toOver > 0 ? weight[to] * (toOver + step) : 0);
    let ejection = -1;
    if (toOver > 0) {
      let work = 0;
      for (let other = this.first[to]; other >= 0; other = next[other]) {
        const units = demand[other];
        const left = toOver - units;
        const leaving = base - cost[entry[other]] + (left > 0 ? weight[to] * (left + step) : 0);
        for (let k = start[other], last = end[other]; k < last; k++) {
          const third = facility[k];
          if (third === to) continue;
          const before = third === from ? fromOver : over[third];
          const after = before + units;
          const delta = leaving + cost[k] + (after > 0 ? weight[third] * (before > 0 ? units : after + step) : 0);
          if (delta >= best) continue;
          best = delta;
          ejection = k;
        }
        work += 1 + end[other] - start[other];
      }
      this.work += work;
    }
    if (best >= allowance) return false;
    this.move(onto);
    if (ejection >= 0) this.move(ejection);
    return true;
  }

  private penalty(i: number): number {
    return this.over[i] > 0 ? this.weight[i] * (this.over[i] + this.step) : 0;
  }

  private move(onto: number): void {
    const { facility, cost } = this.lanes;
    const { next, previous } = this;
    const j = this.owner[onto];
    const from = facility[this.entry[j]];
    this.cost += cost[onto] - cost[this.entry[j]];
    this.entry[j] = onto;
    this.addLoad(from, -this.network.demand[j]);
    this.addLoad(facility[onto], this.network.demand[j]);
    if (previous[j] < 0) this.first[from] = next[j];
    else next[previous[j]] = next[j];
    if (next[j] >= 0) previous[next[j]] = previous[j];
    this.link(j, facility[onto]);
    this.work += 6;
  }

  private addLoad(i: number, units: number): void {
    if (this.over[i] > 0) this.overloaded--;
    this.over[i] += units;
    if (this.over[i] > 0) this.overloaded++;
  }

  private link(j: number, i: number): void {
    this.next[j] = this.first[i];
    this.previous[j] = -1;
    if (this.first[i] >= 0) this.previous[this.first[i]] = j;
    this.first[i] = j;
  }
}
