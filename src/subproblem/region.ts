import { pricesOfOpen, type Shortlist, shortlist } from '../assignment/shortlist.js';
import { FREE, statusOf } from '../model/instance.js';
import { type CostedPlan, findLane, type Network, sum } from '../model/network.js';
import { Shipments, shipmentCost } from '../model/network-plan.js';
import type { Decisions } from '../model/part.js';
import type { Context } from './context.js';
import type { Duals } from './duals.js';

/** Draws regions of one plan: a few neighbouring facilities with their customers, and shut facilities nearby. */
export class Regions {
  private readonly served: number[][];
  private readonly near: Shortlist;
  /** The shut facilities of least reduced cost. */
  private readonly shut: number[];
  /** How much of the plan's distance from the bound each facility accounts for. */
  private readonly blame: Float64Array;

  constructor(
    private readonly network: Network,
    readonly plan: CostedPlan,
    readonly duals: Duals,
    private readonly context: Context,
  ) {
    this.near = shortlist(network, pricesOfOpen(plan.open, duals.price), 4, context.meter);
    this.shut = [...plan.open.keys()]
      .filter((i) => !plan.open[i] && network.status[i] === FREE)
      .sort((a, b) => duals.reducedCost[a] - duals.reducedCost[b])
      .slice(0, 50 + 3 * sum(plan.open));
    this.served = Array.from(plan.open, () => []);
    this.blame = duals.value.map(
      (value, i) => plan.open[i] * (network.fixedCost[i] - value + Math.max(0, duals.reducedCost[i])),
    );
    plan.customer.forEach((j, k) => {
      const i = plan.facility[k];
      this.served[i].push(j);
      this.blame[i] += shipmentCost(network, i, j, plan.amount[k]) - (duals.u[j] * plan.amount[k]) / network.demand[j];
    });
  }

  /** A number of open facilities about `mean`, or fewer where they would have thousands of customers. */
  randomSize(mean: number): number {
    const most = (1000 * sum(this.plan.open)) / this.network.customers;
    return Math.max(2, Math.round(Math.min(mean, most) * (0.6 + 0.8 * this.context.random.fraction())));
  }

  /** Keeps the plan outside a region of `size` open facilities, to which `candidates` shut ones are added. */
  draw(size: number, candidates: number): Decisions {
    const { network, plan } = this;
    const { facilities, freed } = this.grow(size);
    const status = statusOf(plan.open);
    if (candidates > 0) {
      for (const i of [...facilities, ...this.bestShut([...freed], candidates)]) status[i] = network.status[i];
    }
    const shipments = new Shipments();
    plan.customer.forEach((j, k) => {
      if (!freed.has(j)) shipments.add(j, plan.facility[k], plan.amount[k]);
    });
    this.context.meter.spend(5 * plan.customer.length);
    return { status, shipments };
  }

  /** Starts where the plan is dear, and keeps adding the facility that the region's customers would like most. */
  private grow(size: number) {
    const { near, served, blame } = this;
    const { random } = this.context;
    const used = [...served.keys()].filter((i) => this.plan.open[i]);
    const pull = new Float64Array(served.length);
    const noise = pull.map(() => 0.3 + random.fraction());
    const facilities = new Set<number>();
    const freed = new Set<number>();
    const rivals = Array.from({ length: 2 }, () => used[random.below(used.length)]);
    let next = rivals.reduce((a, b) => (blame[a] >= blame[b] ? a : b));
    while (facilities.size < Math.min(size, used.length)) {
      facilities.add(next);
      for (const j of served[next]) {
        freed.add(j);
        for (let k = near.start[j]; k < near.end[j]; k++) pull[near.facility[k]] += 1 / (1 + k - near.start[j]) ** 2;
      }
      let most = -1;
      for (const i of used) {
        const score = (1e-6 + pull[i]) * noise[i];
        if (facilities.has(i) || score <= most) continue;
        most = score;
        next = i;
      }
    }
    this.context.meter.spend(size * used.length);
    return { facilities, freed };
  }

  /** The shut facilities that the customers would pay most for, with some luck. */
  private bestShut(customers: number[], count: number): number[] {
    const { network, duals } = this;
    const scored: { i: number; cost: number }[] = [];
    for (const i of this.shut) {
      let profit = duals.price[i] * network.capacity[i];
      for (const j of customers) {
        const lane = findLane(network, i, j);
        if (lane >= 0) profit += Math.max(0, duals.u[j] - network.laneCost[lane] - duals.price[i] * network.demand[j]);
      }
      const cost = duals.reducedCost[i] + Math.max(0, network.fixedCost[i] - profit - duals.value[i]);
      scored.push({ i, cost: cost * (0.5 + this.context.random.fraction()) });
      this.context.meter.spend(2 * customers.length);
    }
    return scored
      .sort((a, b) => a.cost - b.cost)
      .slice(0, count)
      .map(({ i }) => i);
  }
}
