import { sum } from '../model/arrays.js';
import { CLOSED, OPEN } from '../model/instance.js';
import { type Rows, rowsOf } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import { type Network, STRETCH } from '../model/network.js';
import { Core } from './core.js';
import { Cover } from './cover.js';
import { Knapsack } from './knapsack.js';
import { Picks } from './picks.js';

/**
 * The Lagrangian relaxation of "each customer is served once", for multipliers u:
 *
 *   L(u) = Σⱼ uⱼ + min Σᵢ vᵢyᵢ over the covers y,  where  vᵢ = fᵢ − max Σⱼ (uⱼ − cᵢⱼ)xᵢⱼ  within i's capacity.
 *
 * A facility far from being opened gets only a cheap underestimate of vᵢ, which keeps L(u) a bound.
 * The public arrays describe the last evaluation.
 */
export class Relaxation {
  /** What is decided of each facility. After changing it, call `bound` before `estimate`. */
  status: Uint8Array;
  /** Whole customers are not insisted on where, over all facilities, that could add only this much. */
  negligible = 0;
  readonly core: Core;
  readonly cover: Cover;
  /** The solution x. */
  readonly picks: Picks;
  /** The rows of the last evaluation: all, or the core's. */
  rows: Rows;
  /** vᵢ, or less. */
  readonly value: Float64Array;
  /** λᵢ, the price of a unit of the facility's capacity. */
  readonly price: Float64Array;
  /** The subgradient: 1 − Σᵢ yᵢxᵢⱼ. */
  readonly shortfall: Float64Array;
  /** L(u) with the cover in fractions, to which the cover's reduced costs add. */
  linearBound = 0;
  private readonly all: Rows;
  private readonly capacity: Float64Array;
  private readonly solved: Uint8Array;
  private readonly knapsack: Knapsack;
  private readonly itemLane: Int32Array;
  private negligibleEach = 0;
  /** Facilities whose reduced cost is above this are unlikely to be in the next cover. */
  private margin = 0;
  /** The last evaluation's result and multipliers, if it was a bound. */
  private lastBound = Number.NaN;
  private readonly lastU: Float64Array;

  constructor(
    readonly network: Network,
    readonly meter: Meter,
  ) {
    const { facilities, customers } = network;
    this.status = network.status;
    this.all = rowsOf(network, meter);
    this.rows = this.all;
    this.capacity = network.single ? network.capacity : network.capacity.map((units) => units * STRETCH);
    this.value = new Float64Array(facilities);
    this.price = new Float64Array(facilities);
    this.core = new Core(network, this.all, meter);
    this.cover = new Cover(network, this.value);
    this.picks = new Picks(facilities);
    this.shortfall = new Float64Array(customers);
    this.solved = new Uint8Array(facilities);
    this.knapsack = new Knapsack(network.demand);
    this.itemLane = new Int32Array(customers);
    this.lastU = new Float64Array(customers);
    meter.spend(3000);
  }

  /** L(u) over all lanes: a valid bound. Facilities within `depth` of opening get their true value. */
  bound(u: Float64Array, depth = 0): number {
    this.all.limitTo(u);
    this.lastBound = this.evaluate(u, this.all, this.status, Math.max(this.margin, depth));
    this.lastU.set(u);
    return this.lastBound;
  }

  /** `bound(u)`, unless that was the last evaluation. */
  revisit(u: Float64Array): number {
    const same = !Number.isNaN(this.lastBound) && this.lastU.every((value, j) => value === u[j]);
    return same ? this.lastBound : this.bound(u);
  }

  /** L(u) over the core. It may be too high, unless the core is not in use. */
  estimate(u: Float64Array): number {
    this.lastBound = Number.NaN;
    const { inUse, rows, status } = this.core;
    return this.evaluate(u, inUse ? rows : this.all, inUse ? status : this.status, this.margin);
  }

  /** Centres the core on u. Call it after `bound(u)`. */
  narrow(u: Float64Array, stride: Float64Array): void {
    this.core.centre({ u, stride, price: this.price, cover: this.cover, picks: this.picks }, this.status);
  }

  /** λs + Σ max(0, uⱼ − cᵢⱼ − λdⱼ), which is at least the facility's profit for any price λ. */
  pricedProfit(i: number, u: Float64Array): number {
    const { rows } = this;
    rows.read(i);
    const { customer, cost, start, end } = rows;
    const { demand } = this.network;
    const price = this.price[i];
    let twice = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      const profit = u[j] - cost[l] - price * demand[j];
      twice += profit + Math.abs(profit);
    }
    this.meter.spend(4 + (end - start) / 2);
    return price * this.capacity[i] + twice / 2;
  }

  private evaluate(u: Float64Array, rows: Rows, status: Uint8Array, margin: number): number {
    const { cover, solved, value, network } = this;
    this.rows = rows;
    this.picks.clear();
    cover.negligible = this.negligible;
    this.negligibleEach = this.negligible / (1 + sum(cover.open));
    for (let i = 0; i < status.length; i++) {
      solved[i] = 0;
      if (status[i] === CLOSED) continue;
      if (status[i] !== OPEN && (cover.reducedCost(i) > margin || !network.capacitated)) {
        value[i] = network.fixedCost[i] - this.pricedProfit(i, u);
        if (cover.reducedCost(i) > margin || !network.capacitated) continue;
      } else rows.read(i);
      this.solveFacility(i, u, status[i] === OPEN ? Infinity : margin);
    }
    const total = this.solveCover(u, status);
    if (total === Infinity) return Infinity;
    this.margin = 0.8 * this.margin + 0.4 * Math.max(0, total - cover.relaxed);
    this.findShortfall();

    let base = network.offset;
    let magnitude = Math.abs(total);
    for (let j = 0; j < u.length; j++) {
      base += u[j];
      magnitude += Math.abs(u[j]);
    }
    // The terms cancel, so what rounding may have added is taken off.
    base -= 1e-13 * magnitude;
    this.linearBound = base + cover.relaxed;
    return base + total;
  }

  /** Solves the cover until every facility in it has its true value. */
  private solveCover(u: Float64Array, status: Uint8Array): number {
    const { cover, solved } = this;
    for (;;) {
      cover.work = 0;
      const total = cover.solve(status);
      this.meter.spend(cover.work);
      let settled = true;
      for (let i = 0; i < status.length && total < Infinity; i++) {
        if (cover.open[i] === 0 || solved[i]) continue;
        this.rows.read(i);
        this.solveFacility(i, u, Infinity);
        // Without capacities, the cheap value is the true one.
        settled &&= !this.network.capacitated;
      }
      if (settled) return total;
    }
  }

  /** Solves the knapsack of the facility whose row was just read, in whole customers only if its reduced cost is within `margin`. */
  private solveFacility(i: number, u: Float64Array, margin: number): void {
    const { knapsack, itemLane, network, rows } = this;
    const { customer, cost, start, end } = rows;
    const { profit, weight } = knapsack;
    const { demand } = network;
    let count = 0;
    let load = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      if (u[j] <= cost[l]) continue;
      profit[count] = u[j] - cost[l];
      weight[count] = demand[j];
      load += demand[j];
      itemLane[count++] = l;
    }
    knapsack.work = 0;
    const roomy = !network.capacitated || load <= this.capacity[i];
    const most = roomy ? knapsack.takeAll(count) : knapsack.relax(count, this.capacity[i], this.price[i]);
    this.value[i] = network.fixedCost[i] - most;
    this.price[i] = knapsack.price;
    this.solved[i] = network.single && this.cover.reducedCost(i) > margin ? 0 : 1;
    if (network.single && this.solved[i]) this.value[i] += knapsack.tighten(this.negligibleEach);
    this.picks.set(i, rows, itemLane, knapsack.share, count);
    this.meter.spend(10 + knapsack.work + end - start);
  }

  private findShortfall(): void {
    const { shortfall } = this;
    const { start, end, customer, share } = this.picks;
    const { open } = this.cover;
    shortfall.fill(1);
    for (let i = 0; i < open.length; i++) {
      if (open[i] === 0) continue;
      for (let k = start[i]; k < end[i]; k++) shortfall[customer[k]] -= open[i] * share[k];
    }
    this.meter.spend(50 + 3 * shortfall.length);
  }
}
