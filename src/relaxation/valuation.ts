import { CLOSED, OPEN } from '../model/instance.js';
import type { Rows } from '../model/lanes/rows.js';
import type { Meter } from '../model/meter.js';
import type { Nodes } from '../model/network.js';
import { Knapsack } from './knapsack.js';
import { Picks } from './picks.js';

const MANY_ITEMS = 18;

/** What the facilities' knapsacks are made of. With multi sourcing, the loads include their tolerance. */
export type Knapsacks = Pick<Nodes, 'single' | 'capacitated' | 'demand' | 'capacity' | 'minLoad'>;

/** What one pass over the facilities goes by. */
export interface Pass {
  readonly u: Float64Array;
  readonly fixedCost: Float64Array;
  /** CLOSED for the facilities that it skips. */
  readonly status: Uint8Array;
  /** A free facility whose value is above this is unlikely to open, and gets only a cheap underestimate. */
  readonly edge: Float64Array;
  /** Whole customers are not insisted on where that could add only this much to a facility. */
  readonly negligible: number;
  /** The cap of the `Subsidy`. */
  readonly subsidy: number;
}

/** Values each facility: vᵢ = fᵢ − max Σⱼ (uⱼ − cᵢⱼ)xᵢⱼ, for a load between its minimum and its capacity. */
export class Valuation {
  /** vᵢ, or less. */
  readonly value: Float64Array;
  /** λᵢ, the price of a unit of the facility's capacity; below 0 where it is short of its minimum load. */
  readonly price: Float64Array;
  /** 1 where the value is the true one, and `picks` has the solution. */
  readonly solved: Uint8Array;
  readonly picks: Picks;
  private readonly knapsack: Knapsack;
  private readonly itemLane: Int32Array;

  constructor(
    readonly knapsacks: Knapsacks,
    private readonly meter: Meter,
  ) {
    const { capacity, demand } = knapsacks;
    this.value = new Float64Array(capacity.length);
    this.price = new Float64Array(capacity.length);
    this.solved = new Uint8Array(capacity.length);
    this.picks = new Picks(capacity.length);
    this.knapsack = new Knapsack(demand);
    this.itemLane = new Int32Array(demand.length);
  }

  /** Values the facilities from `first` up to `end`. */
  sweep(pass: Pass, rows: Rows, first: number, end: number): void {
    const { value, solved } = this;
    const { capacitated } = this.knapsacks;
    const { u, status, edge, fixedCost } = pass;
    for (let i = first; i < end; i++) {
      solved[i] = 0;
      if (status[i] === CLOSED) continue;
      rows.read(i);
      if (status[i] !== OPEN && (value[i] > edge[i] || !capacitated)) {
        value[i] = fixedCost[i] - this.pricedProfit(i, u, rows);
        if (value[i] > edge[i] || !capacitated) continue;
      }
      this.solve(i, pass, rows, status[i] === OPEN);
    }
  }

  /** λs + Σ max(0, uⱼ − cᵢⱼ − λdⱼ) over the row just read, which is at least the facility's profit for any price λ. */
  pricedProfit(i: number, u: Float64Array, rows: Rows): number {
    const { customer, cost, start, end } = rows;
    const { demand, capacity, minLoad } = this.knapsacks;
    const price = this.price[i];
    let twice = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      const profit = u[j] - cost[l] - price * demand[j];
      twice += profit + Math.abs(profit);
    }
    this.meter.spend(4 + (end - start) / 2);
    return price * (price < 0 ? (minLoad as Float64Array)[i] : capacity[i]) + twice / 2;
  }

  /** Solves the knapsack of the row just read: in whole customers only if the facility is `needed` or may be. */
  solve(i: number, pass: Pass, rows: Rows, needed: boolean): void {
    const { knapsack, itemLane, value, price, solved } = this;
    const { single, capacitated, demand, capacity, minLoad } = this.knapsacks;
    const { customer, cost, start, end } = rows;
    const { profit, weight } = knapsack;
    const { u } = pass;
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
    if (minLoad && load < minLoad[i]) {
      count = this.fillToMinimum(i, pass, rows, minLoad[i]);
      solved[i] = 1;
    } else {
      const roomy = !capacitated || load <= capacity[i];
      value[i] = pass.fixedCost[i] - (roomy ? knapsack.takeAll(count) : knapsack.relax(count, capacity[i], price[i]));
      price[i] = knapsack.price;
      solved[i] = single && !needed && value[i] > pass.edge[i] ? 0 : 1;
      // The more customers fit, the more of the room they can fill, and the less insisting on whole ones adds. Counting
      // those that do not fit would make a pass over all lanes give away more than one over the core.
      const fitting = roomy ? count : (count * capacity[i]) / load;
      if (single && solved[i]) value[i] += knapsack.tighten(pass.negligible * Math.max(1, (fitting / MANY_ITEMS) ** 2));
    }
    // Picks that there is no room for are made again if the facility turns out to be needed.
    if (needed || !this.picks.full) this.picks.set(i, rows, itemLane, knapsack.share, count);
    else solved[i] = 0;
    this.meter.spend(10 + knapsack.work + end - start);
  }

  /** For a facility whose profitable customers are too few: it takes the best up to its minimum, in fractions. */
  private fillToMinimum(i: number, { u, fixedCost, subsidy }: Pass, rows: Rows, least: number): number {
    const { knapsack, itemLane } = this;
    const { customer, cost, start, end } = rows;
    const { demand } = this.knapsacks;
    let count = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      knapsack.profit[count] = u[j] - cost[l] + subsidy * demand[j];
      knapsack.weight[count] = demand[j];
      itemLane[count] = l;
      if (knapsack.profit[count] > 0) count++;
    }
    knapsack.work += end - start;
    this.value[i] = fixedCost[i] - (knapsack.relax(count, least, this.price[i] + subsidy) - subsidy * least);
    this.price[i] = Math.min(0, knapsack.price - subsidy);
    return count;
  }
}
