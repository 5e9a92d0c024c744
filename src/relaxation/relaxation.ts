import { sum } from '../model/arrays.js';
import { chargesLanes } from '../model/derived/charges.js';
import { CLOSED } from '../model/instance.js';
import { type Rows, rowsOf } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import { multiplierCount } from '../model/multipliers.js';
import { type Network, STRETCH } from '../model/network.js';
import { Core } from './core.js';
import { Cover, type Picker } from './cover.js';
import type { Picks } from './picks.js';
import { type Range, rangeOf } from './range.js';
import { Screen } from './screen.js';
import { SidePrices, type SideTerms } from './side-prices.js';
import { Subsidy } from './subsidy.js';
import type { Tell } from './team/notes.js';
import { SharedPass } from './team/shared-pass.js';
import { type Pass, Valuation } from './valuation.js';
import type { Dual } from './volume.js';

const NO_TERMS: SideTerms = { constant: 0, whole: 0, magnitude: 0 };

/**
 * The Lagrangian relaxation of "each customer is served once", for multipliers u:
 *
 *   L(u) = Σⱼ uⱼ + min Σᵢ vᵢyᵢ over the covers y,  where  vᵢ = fᵢ − max Σⱼ (uⱼ − cᵢⱼ)xᵢⱼ  within i's capacity.
 *
 * A minimum load is part of the knapsack. Constraints and plants have `SidePrices`, which follow the customers' in u.
 * A facility far from being opened gets only a cheap underestimate of vᵢ, which keeps L(u) a bound.
 * The public arrays describe the last evaluation.
 */
export class Relaxation<P extends Picker = Cover> implements Dual {
  /** What is decided of each facility. After changing it, call `bound` before `estimate`. */
  status: Uint8Array;
  /** Whole customers are not insisted on where, over all facilities, that could add only this much. */
  negligible = 0;
  /** The network with the side prices in its costs, as of the last evaluation. */
  readonly charged: Network;
  readonly core: Core;
  readonly cover: P;
  /** The solution x. */
  readonly picks: Picks;
  /** The rows of the last evaluation: all, or the core's. */
  rows: Rows;
  /** As `Valuation` has them. */
  readonly value: Float64Array;
  readonly price: Float64Array;
  /** The subgradient: 1 − Σᵢ yᵢxᵢⱼ, and then that of the side prices. */
  readonly shortfall: Float64Array;
  /** L(u) with the cover in fractions, to which the cover's reduced costs add. */
  linearBound = 0;
  private readonly all: Rows;
  private readonly screen: Screen | null;
  private readonly valuation: Valuation;
  private readonly shared?: SharedPass;
  private readonly subsidy?: Subsidy;
  private readonly side?: SidePrices;
  private readonly edge: Float64Array;
  /** Whether the cover's prices are from multipliers like the next. */
  priced = false;
  /** Facilities whose reduced cost is above this are unlikely to be in the next cover. */
  private margin = 0;
  /** The last evaluation's result and multipliers, if it was a bound. */
  private lastBound = Number.NaN;
  private readonly lastU: Float64Array;

  /** With `tell`, other threads help with its passes. */
  constructor(
    readonly network: Network,
    readonly meter: Meter,
    tell?: Tell,
    picker?: (value: Float64Array) => P,
  ) {
    const { facilities, single, capacitated, demand, constraints, supply, minLoad } = network;
    this.status = network.status;
    this.side = constraints || supply ? new SidePrices(network, meter) : undefined;
    this.charged = this.side?.charges.network ?? network;
    this.all = rowsOf(this.charged, meter);
    this.rows = this.all;
    this.screen = Screen.of(this.charged, this.all, meter);
    const stretch = single ? 1 : STRETCH;
    const loads = {
      capacity: network.capacity.map((units) => units * stretch),
      minLoad: minLoad?.map((units) => units / stretch),
    };
    this.valuation = new Valuation({ single, capacitated, demand, ...loads }, meter);
    ({ value: this.value, price: this.price, picks: this.picks } = this.valuation);
    // Lanes whose charges change with each pass would have to be sent with it.
    this.shared = tell && !chargesLanes(network) ? new SharedPass(this.valuation, network, tell, meter) : undefined;
    this.subsidy = minLoad && new Subsidy(network);
    this.core = new Core(network, this.all, meter, this.shared ? SharedArrayBuffer : ArrayBuffer);
    this.cover = picker?.(this.value) ?? (new Cover(network, this.value) as Picker as P);
    this.edge = new Float64Array(facilities);
    this.shortfall = new Float64Array(multiplierCount(network));
    this.lastU = new Float64Array(multiplierCount(network));
    meter.spend(3000);
  }

  get demand(): Float64Array {
    return this.network.demand;
  }

  get trending(): boolean {
    return !this.network.constraints?.soft;
  }

  get horizon(): Float64Array | undefined {
    return this.core.horizon;
  }

  /** What each facility paid the plants for a unit. */
  get intake(): Float64Array | undefined {
    return this.side?.supply?.charge;
  }

  /** A low price of capacity among the undecided plants that were chosen. */
  get plantPrice(): number {
    return this.side?.supply?.lowPrice ?? 0;
  }

  get swings(): number[] | undefined {
    return this.side?.swings(this.cover.open);
  }

  range(u: Float64Array): Range {
    return rangeOf(this.network, u, this.meter);
  }

  /** L(u) over all lanes: a valid bound. Facilities within `depth` of opening get their true value. */
  bound(u: Float64Array, depth = 0): number {
    const own = u.subarray(0, this.network.customers);
    // Which lanes are within a limit depends on their charges.
    if (this.network.geometry) this.side?.charge(u.subarray(own.length), this.all, this.status);
    this.all.limitTo(this.subsidy?.limits(own, this.price, this.cover.open) ?? own);
    // A screen needs prices to go by, which a sample of the facilities gives.
    if (this.screen && !this.priced) this.evaluate(u, this.all, this.screen.sample(this.status), 0);
    this.priced = true;
    this.lastBound = this.evaluate(u, this.all, this.status, Math.max(this.margin, depth));
    this.lastU.set(u);
    return this.lastBound;
  }

  /** L at a large multiple of u. What later evaluations start from stays as it was. */
  boundFarOut(u: Float64Array, factor: number): number {
    const { margin, subsidy, price } = this;
    const [cap, prices] = [subsidy?.cap ?? 0, price.slice()];
    if (subsidy) subsidy.cap *= factor;
    const bound = this.bound(u.map((value) => factor * value));
    if (subsidy) subsidy.cap = cap;
    this.margin = margin;
    price.set(prices);
    return bound;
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
    this.side?.follow(this.core);
  }

  /** What the price of its capacity alone shows of the facility's profit. */
  pricedProfit(i: number, u: Float64Array): number {
    this.rows.read(i);
    return this.valuation.pricedProfit(i, u, this.rows);
  }

  private evaluate(u: Float64Array, rows: Rows, status: Uint8Array, margin: number): number {
    const { cover, network, edge } = this;
    const side = this.side?.charge(u.subarray(network.customers), rows, status) ?? NO_TERMS;
    if (side.constant === Infinity) return Infinity;
    this.rows = rows;
    this.picks.clear();
    cover.negligible = this.negligible;
    const screen = rows === this.all ? this.screen : null;
    screen?.run(u, status, this, margin);
    for (let i = 0; i < edge.length; i++) edge[i] = margin - cover.reducedCost(i, 0);
    const pass = {
      u,
      fixedCost: this.charged.fixedCost,
      status: screen ? status.map((state, i) => (screen.settled[i] ? CLOSED : state)) : status,
      edge,
      negligible: this.negligible / (1 + sum(cover.open)),
      subsidy: this.subsidy?.cap ?? 0,
    };
    if (this.shared) this.shared.sweep(pass, rows);
    else this.valuation.sweep(pass, rows, 0, network.facilities);
    const total = this.solveCover(pass, status);
    if (total === Infinity) return Infinity;
    this.margin = 0.8 * this.margin + 0.4 * Math.max(0, total - cover.relaxed);
    this.findShortfall();

    let base = network.offset + side.constant;
    let magnitude = Math.abs(total) + side.magnitude;
    if (this.subsidy) magnitude += this.subsidy.cap * sum(network.demand);
    for (let j = 0; j < network.customers; j++) {
      base += u[j];
      magnitude += Math.abs(u[j]);
    }
    // The terms cancel, so what rounding may have added is taken off.
    base -= 1e-13 * magnitude;
    this.linearBound = base + cover.relaxed;
    return base + total + side.whole;
  }

  /** Solves the cover until every facility in it has its true value. */
  private solveCover(pass: Pass, status: Uint8Array): number {
    const { cover, valuation } = this;
    const { solved } = valuation;
    for (;;) {
      cover.work = 0;
      const total = cover.solve(status);
      this.meter.spend(cover.work);
      let settled = true;
      for (let i = 0; i < status.length && total < Infinity; i++) {
        if (cover.open[i] === 0 || solved[i]) continue;
        this.rows.read(i);
        valuation.solve(i, pass, this.rows, true);
        // Without capacities, the cheap value is the true one.
        settled &&= !this.network.capacitated;
      }
      if (settled) return total;
    }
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
    this.side?.findExcess(open, this.picks, this.rows, shortfall.subarray(this.network.customers));
    this.meter.spend(50 + 3 * shortfall.length);
  }
}
