import { CLOSED, FREE, OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { type Network, STRETCH, sum } from '../model/network.js';
import { Shipments } from '../model/network-plan.js';
import { P } from '../model/tune.js';
import type { Anchor } from './anchor.js';
import { Core, type Lanes } from './core.js';
import { Cover } from './cover.js';
import { Knapsack } from './knapsack.js';

/**
 * The Lagrangian relaxation of "each customer is served once", for multipliers u:
 *
 *   L(u) = Σⱼ uⱼ + min Σᵢ vᵢyᵢ over the covers y,  where  vᵢ = fᵢ − max Σⱼ (uⱼ − cᵢⱼ)xᵢⱼ  within facility i's capacity.
 *
 * A facility far from being opened gets only a cheap underestimate of vᵢ, which keeps L(u) a bound.
 */
export class Relaxation {
  readonly cover: Cover;
  /** vᵢ, or less. */
  readonly value: Float64Array;
  /** λᵢ, the price of a unit of the facility's capacity. */
  readonly price: Float64Array;
  readonly capacity: Float64Array;
  /** The subgradient: 1 − Σᵢ yᵢxᵢⱼ. */
  readonly shortfall: Float64Array;
  status: Uint8Array;
  /** L(u) with the cover in fractions, to which the cover's reduced costs add. */
  linearBound = 0;
  /** How much larger than usual the next core is to be. */
  breadth = 1;
  /** Whole customers are not insisted on where, over all facilities, that could add only this much. */
  negligible = 0;
  private negligibleEach = 0;
  /** The lanes of the last evaluation. Facility i's solution x is picks pickStart[i] up to pickEnd[i] among them. */
  private lanes: Lanes;
  private readonly pickStart: Int32Array;
  private readonly pickEnd: Int32Array;
  private pickLane = new Int32Array(64);
  private pickShare = new Float64Array(64);
  private picks = 0;
  private readonly solved: Uint8Array;
  private readonly knapsack: Knapsack;
  private readonly itemLane: Int32Array;
  private readonly wanted: Int32Array;
  private looseCover?: Cover;
  anchor?: Anchor;
  private readonly dormant: Uint8Array;
  private core: Core | null = null;
  private narrowed = false;
  /** Facilities whose reduced cost is above this are unlikely to be in the next cover. */
  private margin = 0;
  private last = Number.NaN;
  private readonly lastU: Float64Array;

  constructor(
    readonly network: Network,
    readonly meter: Meter,
  ) {
    const { facilities, customers } = network;
    this.capacity = network.single ? network.capacity : network.capacity.map((units) => units * STRETCH);
    this.value = new Float64Array(facilities);
    this.price = new Float64Array(facilities);
    this.cover = new Cover(network, this.value);
    this.shortfall = new Float64Array(customers);
    this.status = network.status;
    this.lastU = new Float64Array(customers);
    this.lanes = network;
    this.pickStart = new Int32Array(facilities);
    this.pickEnd = new Int32Array(facilities);
    this.dormant = new Uint8Array(facilities);
    this.solved = new Uint8Array(facilities);
    this.wanted = new Int32Array(facilities);
    this.knapsack = new Knapsack(network.demand);
    this.itemLane = new Int32Array(customers);
    meter.spend(3000);
  }

  /** Whether `estimate` looks at every lane, and so is a bound. */
  get exact(): boolean {
    return !this.narrowed;
  }

  /** L(u) over all lanes: a valid bound. Facilities within `depth` of opening get their true value. */
  bound(u: Float64Array, depth = 0): number {
    this.findDormant(u);
    this.last = this.evaluate(u, this.network, Math.max(this.margin, depth));
    this.lastU.set(u);
    return this.last;
  }

  /** `bound(u)`, unless that was the last evaluation. */
  revisit(u: Float64Array): number {
    return !Number.isNaN(this.last) && this.lastU.every((value, j) => value === u[j]) ? this.last : this.bound(u);
  }

  /**
   * A choice of facilities by the last evaluation's values. Whole customers pack badly into the tightest cover, so
   * it leaves `looseness` of a mean customer spare for each facility, if it can.
   */
  chooseFacilities(looseness: number): Uint8Array {
    const { network, cover } = this;
    if (!network.single) return cover.rounded();
    this.looseCover ??= new Cover(network, this.value);
    const spare = (looseness * sum(cover.open) * sum(network.demand)) / (network.customers || 1);
    return (this.looseCover.solve(this.status, spare) < Infinity ? this.looseCover : cover).rounded();
  }

  /** The customers that the last solution serves whole. */
  shipments(): Shipments {
    const shipments = new Shipments();
    this.cover.open.forEach((open, i) => {
      for (let k = this.pickStart[i]; open > 0 && k < this.pickEnd[i]; k++) {
        if (this.pickShare[k] < 1) continue;
        const j = this.lanes.laneCustomer[this.pickLane[k]];
        shipments.add(j, i, this.network.demand[j]);
      }
    });
    return shipments;
  }

  /** L(u) over the core, which may be too high. */
  estimate(u: Float64Array): number {
    this.last = Number.NaN;
    return this.evaluate(u, this.narrowed ? (this.core as Core) : this.network, this.margin);
  }

  /** Centres the core on u. Call it after `bound(u)`. */
  narrow(u: Float64Array): void {
    const { laneStart } = this.network;
    const meanDemand = sum(this.network.demand) / this.network.customers;
    const meanPicks = this.network.customers / Math.max(1, sum(this.cover.open));
    let all = 0;
    let kept = 0;
    for (let i = 0; i < this.wanted.length; i++) {
      const lanes = this.status[i] === CLOSED || this.dormant[i] ? 0 : laneStart[i + 1] - laneStart[i];
      const picks = Math.max(this.pickEnd[i] - this.pickStart[i], Math.min(this.capacity[i] / meanDemand, meanPicks));
      this.wanted[i] = Math.min(lanes, Math.ceil(this.breadth * ((P.coreA ?? 1.6) * picks + (P.coreB ?? 14))));
      all += lanes;
      kept += this.wanted[i];
    }
    this.narrowed = kept < 0.6 * all;
    if (!this.narrowed) return;
    this.core ??= new Core(this.network);
    this.meter.spend(this.core.refill(this.core.settled(u, this.price, this.cover.open), this.price, this.status, this.wanted));
  }

  /** Adds `weight` times the last solution, yᵢxᵢⱼ, to a total kept by the network's lanes. */
  addSolution(total: Float64Array, weight: number): void {
    const origin = this.lanes === this.core ? this.core.laneOrigin : null;
    const { open } = this.cover;
    for (let i = 0; i < open.length; i++) {
      if (open[i] === 0) continue;
      for (let k = this.pickStart[i]; k < this.pickEnd[i]; k++) {
        total[origin ? origin[this.pickLane[k]] : this.pickLane[k]] += weight * open[i] * this.pickShare[k];
      }
    }
  }

  private findDormant(u: Float64Array): void {
    const { anchor, status, dormant, value, network } = this;
    if (!anchor) return;
    anchor.moveTo(u);
    for (let i = 0; i < status.length; i++) {
      const least = anchor.least(i, this.capacity[i]);
      dormant[i] = status[i] === FREE && this.cover.reducedCost(i, least) > this.margin + (P.dorm ?? 0.03) * network.fixedCost[i] ? 1 : 0;
      if (dormant[i]) value[i] = least;
    }
    this.meter.spend(5 * u.length + status.length);
  }

  private evaluate(u: Float64Array, lanes: Lanes, margin: number): number {
    const { status, cover, solved, value, network } = this;
    this.lanes = lanes;
    this.picks = 0;
    this.negligibleEach = this.negligible / (1 + sum(cover.open));
    for (let i = 0; i < status.length; i++) {
      solved[i] = 0;
      if (status[i] === CLOSED || this.dormant[i]) continue;
      if (status[i] !== OPEN && cover.reducedCost(i) > margin) {
        value[i] = network.fixedCost[i] - this.pricedProfit(i, u, lanes);
        if (cover.reducedCost(i) > margin) continue;
      }
      this.solveFacility(i, u, status[i] === OPEN ? Infinity : margin);
    }

    let total = 0;
    for (let stale = true; stale; ) {
      cover.work = 0;
      total = cover.solve(status);
      this.meter.spend(cover.work);
      if (total === Infinity) return Infinity;
      stale = false;
      for (let i = 0; i < status.length; i++) {
        if (cover.open[i] === 0 || solved[i]) continue;
        this.solveFacility(i, u, Infinity);
        stale = true;
      }
    }
    this.margin = 0.8 * this.margin + 0.2 * (P.margin ?? 2) * Math.max(0, total - cover.relaxed);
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

  /** λs + Σ max(0, uⱼ − cᵢⱼ − λdⱼ), which is at least the facility's profit for any price λ. */
  pricedProfit(i: number, u: Float64Array, { laneStart, laneCustomer, laneCost }: Lanes): number {
    const { demand } = this.network;
    const price = this.price[i];
    let twice = 0;
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      const profit = u[j] - laneCost[l] - price * demand[j];
      twice += profit + Math.abs(profit);
    }
    this.meter.spend(4 + (laneStart[i + 1] - laneStart[i]) / 2);
    return price * this.capacity[i] + twice / 2;
  }

  /** Solves the facility's knapsack, in whole customers only if its reduced cost is within `margin`. */
  private solveFacility(i: number, u: Float64Array, margin: number): void {
    const { knapsack, itemLane, network } = this;
    const { laneStart, laneCustomer, laneCost } = this.lanes;
    const { profit, weight, share } = knapsack;
    const { demand } = network;
    let count = 0;
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      if (u[j] <= laneCost[l]) continue;
      profit[count] = u[j] - laneCost[l];
      weight[count] = demand[j];
      itemLane[count++] = l;
    }
    knapsack.work = 0;
    this.value[i] = network.fixedCost[i] - knapsack.relax(count, this.capacity[i], this.price[i]);
    this.price[i] = knapsack.price;
    this.dormant[i] = 0;
    this.solved[i] = !network.single || this.cover.reducedCost(i) <= margin ? 1 : 0;
    if (network.single && this.solved[i]) this.value[i] += knapsack.tighten(this.negligibleEach);

    if (this.picks + count > this.pickLane.length) this.growPicks(count);
    const { pickLane, pickShare } = this;
    let picks = this.picks;
    this.pickStart[i] = picks;
    for (let k = 0; k < count; k++) {
      if (share[k] === 0) continue;
      pickLane[picks] = itemLane[k];
      pickShare[picks++] = share[k];
    }
    this.pickEnd[i] = picks;
    this.picks = picks;
    this.meter.spend(10 + knapsack.work + laneStart[i + 1] - laneStart[i]);
  }

  private growPicks(more: number): void {
    const { pickLane, pickShare } = this;
    this.pickLane = new Int32Array(2 * (this.picks + more));
    this.pickShare = new Float64Array(2 * (this.picks + more));
    this.pickLane.set(pickLane);
    this.pickShare.set(pickShare);
  }

  private findShortfall(): void {
    const { shortfall, pickLane, pickShare } = this;
    const { laneCustomer } = this.lanes;
    const { open } = this.cover;
    shortfall.fill(1);
    for (let i = 0; i < open.length; i++) {
      if (open[i] === 0) continue;
      for (let k = this.pickStart[i], end = this.pickEnd[i]; k < end; k++) {
        shortfall[laneCustomer[pickLane[k]]] -= open[i] * pickShare[k];
      }
    }
    this.meter.spend(50 + 3 * shortfall.length);
  }
}

/** Multipliers to start from: each customer's cheapest lane, with its share of a full facility's fixed cost. */
export function startingMultipliers(network: Network): Float64Array {
  const { laneStart, laneCustomer, laneCost, demand } = network;
  const u = new Float64Array(network.customers).fill(Infinity);
  for (let i = 0; i < network.facilities; i++) {
    if (network.status[i] === CLOSED) continue;
    const rate = network.status[i] === OPEN ? 0 : network.fixedCost[i] / network.capacity[i];
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      const cost = laneCost[l] + rate * demand[j];
      if (cost < u[j]) u[j] = cost;
    }
  }
  return u;
}
