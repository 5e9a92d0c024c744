import { CAPACITY_TOLERANCE, FREE, OPEN } from '../../model/instance.js';

/** Past this many nodes, the linear relaxation stands for the least cost. */
const MOST_NODES = 300;

/**
 * One district's choice: min Σ (vᵢ + μ)yᵢ + Σ ρⱼzⱼ subject to Σ sᵢyᵢ + Σ dⱼzⱼ ≥ Σ dⱼ, for whole facilities y. zⱼ is
 * the share of customer j that is served from outside, at a premium ρⱼ ≥ 0.
 */
export class District {
  /** The facilities of the last solution, and the demand that it leaves to others. */
  chosen: number[] = [];
  short = 0;
  work = 0;
  /** Demand and premium of the first k customers, which are in rising order of premium per unit. */
  private readonly units: Float64Array;
  private readonly paid: Float64Array;
  private readonly rate: Float64Array;
  private readonly items: number[] = [];
  private readonly path: number[] = [];
  private best = 0;
  private bestPath: number[] = [];
  private nodes = 0;

  constructor(
    private readonly facilities: readonly number[],
    private readonly customers: Int32Array,
    private readonly demand: Float64Array,
    private readonly capacity: Float64Array,
    private readonly value: Float64Array,
  ) {
    this.units = new Float64Array(customers.length + 1);
    this.paid = new Float64Array(customers.length + 1);
    this.rate = new Float64Array(customers.length);
  }

  /** Premiums change little between two calls, so the order is kept up by insertion. */
  setPremiums(premium: Float64Array): void {
    const { customers, demand, rate, units, paid } = this;
    for (let k = 0; k < customers.length; k++) {
      const j = customers[k];
      const own = premium[j] / demand[j];
      let at = k;
      for (; at > 0 && rate[at - 1] > own; at--) {
        rate[at] = rate[at - 1];
        customers[at] = customers[at - 1];
      }
      this.work += 3 + (k - at) / 4;
      rate[at] = own;
      customers[at] = j;
    }
    for (let k = 0; k < customers.length; k++) {
      units[k + 1] = units[k] + demand[customers[k]];
      paid[k + 1] = paid[k] + premium[customers[k]];
    }
  }

  /** Returns a lower bound on the minimum, which is the minimum unless the search gave up. */
  solve(status: Uint8Array, countPrice: number): number {
    const { capacity, value, items } = this;
    let short = this.units[this.customers.length] * (1 - 2 * CAPACITY_TOLERANCE);
    let cost = 0;
    this.chosen = [];
    items.length = 0;
    for (const i of this.facilities) {
      if (status[i] !== OPEN && (status[i] !== FREE || value[i] + countPrice > 0)) continue;
      this.chosen.push(i);
      cost += value[i] + countPrice;
      short -= capacity[i];
    }
    this.best = this.outside(short);
    for (const i of this.facilities) {
      const own = value[i] + countPrice;
      if (status[i] === FREE && own > 0 && own < this.best && capacity[i] > 0) items.push(i);
    }
    const ratio = (i: number) => (value[i] + countPrice) / capacity[i];
    items.sort((a, b) => ratio(a) - ratio(b));
    this.work += 2 * this.facilities.length + 20 * items.length;
    this.bestPath = [];
    this.nodes = 0;
    this.branch(0, short, 0, countPrice);
    this.work += 10 * this.nodes;
    this.short = this.bestPath.reduce((left, i) => left - capacity[i], short);
    this.chosen.push(...this.bestPath);
    return cost + (this.nodes > MOST_NODES ? this.outsideOr(short, ratio(items[0])) : this.best);
  }

  /** Adds `weight` times z for a solution that is this short. */
  addOutside(short: number, weight: number, z: Float64Array): void {
    const { customers, units } = this;
    for (let k = 0; k < customers.length && units[k] < short; k++) {
      z[customers[k]] += weight * Math.min(1, (short - units[k]) / this.demand[customers[k]]);
    }
  }

  private branch(from: number, short: number, cost: number, countPrice: number): void {
    const { items, value, capacity, path } = this;
    let tried = -1;
    for (let k = from; k < items.length && short > 0 && this.nodes <= MOST_NODES; k++) {
      const i = items[k];
      if (tried >= 0 && capacity[tried] >= capacity[i] && value[tried] <= value[i]) continue;
      const own = value[i] + countPrice;
      if (cost + own >= this.best) continue;
      this.nodes++;
      if (cost + this.outsideOr(short, own / capacity[i]) >= this.best) return;
      if (tried < 0 || capacity[i] > capacity[tried]) tried = i;
      path.push(i);
      const total = cost + own + this.outside(short - capacity[i]);
      if (total < this.best) [this.best, this.bestPath] = [total, [...path]];
      this.branch(k + 1, short - capacity[i], cost + own, countPrice);
      path.pop();
    }
  }

  /** The least premium for serving this much from outside. */
  private outside(short: number): number {
    return this.outsideOr(short, Infinity);
  }

  /** The same, where any part of it may instead be had at this rate. */
  private outsideOr(short: number, limit: number): number {
    const { units, paid, rate } = this;
    if (short <= 0) return 0;
    let low = 0;
    for (let high = rate.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (units[middle + 1] < short && rate[middle] < limit) low = middle + 1;
      else high = middle;
    }
    return paid[low] + (short - units[low]) * Math.min(limit, rate[low]);
  }
}
