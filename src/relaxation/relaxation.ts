import { sum } from '../model/arrays.js';
import { multiplierCount } from '../model/constraints/multipliers.js';
import { CLOSED, OPEN } from '../model/instance.js';
import { type Rows, rowsOf } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import { type Network, STRETCH } from '../model/network.js';
import { Core } from './core.js';
import { Cover, type Picker } from './cover.js';
import { Knapsack } from './knapsack.js';
import { Picks } from './picks.js';
import { type Range, rangeOf } from './range.js';
import { RowPrices } from './row-prices.js';
import { Screen } from './screen.js';
import { Subsidy } from './subsidy.js';
import type { Dual } from './volume.js';

const MANY_ITEMS = 25;

/**
 * The Lagrangian relaxation of "each customer is served once", for multipliers u:
 *
 *   L(u) = Σⱼ uⱼ + min Σᵢ vᵢyᵢ over the covers y,  where  vᵢ = fᵢ − max Σⱼ (uⱼ − cᵢⱼ)xᵢⱼ  within i's capacity.
 *
 * A minimum load is part of the knapsack. The constraints have multipliers too, which follow the customers' in u.
 * A facility far from being opened gets only a cheap underestimate of vᵢ, which keeps L(u) a bound.
 * The public arrays describe the last evaluation.
 */
export class Relaxation<P extends Picker = Cover> implements Dual {
  /** What is decided of each facility. After changing it, call `bound` before `estimate`. */
  status: Uint8Array;
  /** Whole customers are not insisted on where, over all facilities, that could add only this much. */
  negligible = 0;
  /** The network with the constraints' prices in its costs, as of the last evaluation. */
  readonly charged: Network;
  readonly core: Core;
  readonly cover: P;
  /** The solution x. */
  readonly picks: Picks;
  /** The rows of the last evaluation: all, or the core's. */
  rows: Rows;
  /** vᵢ, or less. */
  readonly value: Float64Array;
  /** λᵢ, the price of a unit of the facility's capacity; below 0 where it is short of its minimum load. */
  readonly price: Float64Array;
  /** The subgradient: 1 − Σᵢ yᵢxᵢⱼ, and then by how much each constraint is passed. */
  readonly shortfall: Float64Array;
  /** L(u) with the cover in fractions, to which the cover's reduced costs add. */
  linearBound = 0;
  private readonly all: Rows;
  private readonly screen: Screen | null;
  private readonly capacity: Float64Array;
  private readonly minLoad?: Float64Array;
  private readonly subsidy?: Subsidy;
  private readonly rowPrices?: RowPrices;
  private readonly solved: Uint8Array;
  private readonly knapsack: Knapsack;
  private readonly itemLane: Int32Array;
  /** Whether the cover's prices are from multipliers like the next. */
  priced = false;
  private negligibleEach = 0;
  /** Facilities whose reduced cost is above this are unlikely to be in the next cover. */
  private margin = 0;
  /** The last evaluation's result and multipliers, if it was a bound. */
  private lastBound = Number.NaN;
  private readonly lastU: Float64Array;

  constructor(
    readonly network: Network,
    readonly meter: Meter,
    picker?: (value: Float64Array) => P,
  ) {
    const { facilities, customers, constraints, minLoad } = network;
    this.status = network.status;
    this.rowPrices = constraints && new RowPrices(network, constraints, meter);
    this.charged = this.rowPrices?.charges.network ?? network;
    this.all = rowsOf(this.charged, meter);
    this.rows = this.all;
    this.screen = Screen.of(this.charged, this.all, meter);
    this.capacity = network.single ? network.capacity : network.capacity.map((units) => units * STRETCH);
    this.minLoad = network.single ? minLoad : minLoad?.map((units) => units / STRETCH);
    this.subsidy = minLoad && new Subsidy(network);
    this.value = new Float64Array(facilities);
    this.price = new Float64Array(facilities);
    this.core = new Core(network, this.all, meter);
    this.cover = picker?.(this.value) ?? (new Cover(network, this.value) as Picker as P);
    this.picks = new Picks(facilities);
    this.shortfall = new Float64Array(multiplierCount(network));
    this.solved = new Uint8Array(facilities);
    this.knapsack = new Knapsack(network.demand);
    this.itemLane = new Int32Array(customers);
    this.lastU = new Float64Array(multiplierCount(network));
    meter.spend(3000);
  }

  get demand(): Float64Array {
    return this.network.demand;
  }

  get horizon(): Float64Array | undefined {
    return this.core.horizon;
  }

  get swings(): Float64Array | undefined {
    return this.rowPrices?.swings(this.cover.open);
  }

  range(u: Float64Array): Range {
    return rangeOf(this.network, u, this.meter);
  }

  /** L(u) over all lanes: a valid bound. Facilities within `depth` of opening get their true value. */
  bound(u: Float64Array, depth = 0): number {
    const own = u.subarray(0, this.network.customers);
    // Which lanes are within a limit depends on their charges.
    if (this.network.geometry) this.rowPrices?.charge(u.subarray(own.length), this.all);
    this.all.limitTo(this.subsidy?.limits(own, this.price, this.cover.open) ?? own);
    // A screen needs prices to go by, which a sample of the facilities gives.
    if (this.screen && !this.priced) this.evaluate(u, this.all, this.screen.sample(this.status), 0);
    this.priced = true;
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
  narrow(u: Float64Array, stride: Float64Array, target: number): void {
    const { price, cover, picks, network } = this;
    const [own, strides] = [u, stride].map((values) => values.subarray(0, network.customers));
    this.core.centre({ u: own, stride: strides, target, price, cover, picks }, this.status);
    this.rowPrices?.follow(this.core);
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
    return price * (price < 0 ? (this.minLoad as Float64Array)[i] : this.capacity[i]) + twice / 2;
  }

  private evaluate(u: Float64Array, rows: Rows, status: Uint8Array, margin: number): number {
    const { cover, solved, value, network } = this;
    const { fixedCost } = this.charged;
    const rowTerms = this.rowPrices?.charge(u.subarray(network.customers), rows);
    this.rows = rows;
    this.picks.clear();
    cover.negligible = this.negligible;
    this.negligibleEach = this.negligible / (1 + sum(cover.open));
    const screen = rows === this.all ? this.screen : null;
    screen?.run(u, status, this, margin);
    for (let i = 0; i < status.length; i++) {
      solved[i] = 0;
      if (status[i] === CLOSED || screen?.settled[i]) continue;
      if (status[i] !== OPEN && (cover.reducedCost(i) > margin || !network.capacitated)) {
        value[i] = fixedCost[i] - this.pricedProfit(i, u);
        if (cover.reducedCost(i) > margin || !network.capacitated) continue;
      } else rows.read(i);
      this.solveFacility(i, u, status[i] === OPEN ? Infinity : margin, status[i] === OPEN);
    }
    const total = this.solveCover(u, status);
    if (total === Infinity) return Infinity;
    this.margin = 0.8 * this.margin + 0.4 * Math.max(0, total - cover.relaxed);
    this.findShortfall();

    let base = network.offset - (rowTerms?.due ?? 0);
    let magnitude = Math.abs(total) + (rowTerms?.magnitude ?? 0);
    if (this.subsidy) magnitude += this.subsidy.cap * sum(network.demand);
    for (let j = 0; j < network.customers; j++) {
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
        this.solveFacility(i, u, Infinity, true);
        // Without capacities, the cheap value is the true one.
        settled &&= !this.network.capacitated;
      }
      if (settled) return total;
    }
  }

  /** Solves the knapsack of the facility whose row was just read, in whole customers only if its reduced cost is within `margin`. */
  private solveFacility(i: number, u: Float64Array, margin: number, needed: boolean): void {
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
    if (this.minLoad && load < this.minLoad[i]) {
      this.fillToMinimum(i, u, this.minLoad[i]);
      return;
    }
    knapsack.work = 0;
    const roomy = !network.capacitated || load <= this.capacity[i];
    const most = roomy ? knapsack.takeAll(count) : knapsack.relax(count, this.capacity[i], this.price[i]);
    this.value[i] = this.charged.fixedCost[i] - most;
    this.price[i] = knapsack.price;
    this.solved[i] = network.single && this.cover.reducedCost(i) > margin ? 0 : 1;
    // The more customers there are, the more of the room they can fill, and the less insisting on whole ones adds.
    const negligible = this.negligibleEach * Math.max(1, (count / MANY_ITEMS) ** 2);
    if (network.single && this.solved[i]) this.value[i] += knapsack.tighten(negligible);
    // Picks that there is no room for are made again if the facility turns out to be needed.
    if (needed || !this.picks.full) this.picks.set(i, rows, itemLane, knapsack.share, count);
    else this.solved[i] = 0;
    this.meter.spend(10 + knapsack.work + end - start);
  }

  /** For a facility whose profitable customers are too few: it takes the best up to its minimum, in fractions. */
  private fillToMinimum(i: number, u: Float64Array, least: number): void {
    const { knapsack, itemLane, rows } = this;
    const { customer, cost, start, end } = rows;
    const { demand } = this.network;
    const { cap } = this.subsidy as Subsidy;
    let count = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      knapsack.profit[count] = u[j] - cost[l] + cap * demand[j];
      knapsack.weight[count] = demand[j];
      itemLane[count] = l;
      if (knapsack.profit[count] > 0) count++;
    }
    knapsack.work = 0;
    this.value[i] = this.charged.fixedCost[i] - (knapsack.relax(count, least, this.price[i] + cap) - cap * least);
    this.price[i] = Math.min(0, knapsack.price - cap);
    this.solved[i] = 1;
    this.picks.set(i, rows, itemLane, knapsack.share, count);
    this.meter.spend(10 + knapsack.work + 2 * (end - start));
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
    this.rowPrices?.findExcess(open, this.picks, this.rows, shortfall.subarray(this.network.customers));
    this.meter.spend(50 + 3 * shortfall.length);
  }
}
