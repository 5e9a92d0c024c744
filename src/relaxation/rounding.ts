import FlatQueue from 'flatqueue';
import { pick, sum, where } from '../model/arrays.js';
import { Ledger } from '../model/constraints/ledger.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';
import type { Rows } from '../model/lanes/rows.js';
import { Knapsack } from './knapsack.js';
import type { Relaxation } from './relaxation.js';

/**
 * Rounds an averaged choice of facilities. Free ones are opened one at a time, and each takes a knapsack of the
 * customers that are left. The next is the one with most to claim: its `share`, times the part of its profit that
 * is left. Call it straight after an ascent that ended on u.
 */
export class Rounding {
  /** What the facilities opened so far cannot hold of the demand. */
  short: number;
  count = 0;
  private readonly rows: Rows;
  private readonly left: Float64Array;
  private readonly knapsack: Knapsack;
  private readonly items: Int32Array;
  private readonly ledger: Ledger;
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly u: Float64Array,
    private readonly share: Float64Array,
  ) {
    const { network, status, core } = relaxation;
    this.rows = core.inUse ? core.rows : relaxation.rows;
    this.left = new Float64Array(network.customers).fill(1);
    this.knapsack = new Knapsack(network.demand);
    this.items = new Int32Array(network.customers);
    this.short = sum(network.demand);
    this.ledger = new Ledger(network.constraints, []);
    for (let i = 0; i < status.length; i++) {
      if (network.supply?.plants.includes(i)) continue;
      if (status[i] === OPEN) this.open(i);
      else if (status[i] === FREE && share[i] > 0) this.queue.push(i, -1.03 * Math.sqrt(share[i]));
    }
  }

  /** Opens facilities up to the given count, or further while the bounds or the demand ask for it. Surest first. */
  upTo(total: number): { facility: number; fresh: number }[] {
    const { queue, share } = this;
    const { minOpen, maxOpen, fixedCost } = this.relaxation.charged;
    const { chosen, count } = this.plants();
    const wanted = Math.max(minOpen, Math.round(total - count));
    while (queue.length > 0 && this.count < maxOpen && (this.count < wanted || this.short > 0)) {
      const i = queue.pop() as number;
      if (!this.ledger.allows(i, -1)) continue;
      const whole = fixedCost[i] - this.relaxation.value[i];
      const fresh = whole > 0 ? Math.min(1, this.profit(i, false) / whole) : 0;
      const claim = Math.sqrt(share[i]) * (0.01 + fresh) ** 2;
      if (-claim > (queue.peekValue() ?? 0)) queue.push(i, -claim);
      else {
        this.open(i);
        chosen.push({ facility: i, fresh });
      }
    }
    return chosen;
  }

  /** The undecided plants of most share that it takes to supply the demand, and how many the shares of all stand for. */
  private plants() {
    const { share } = this;
    const { network, status } = this.relaxation;
    const { plants = [], capacity = [], needed = 0 } = network.supply ?? {};
    const chosen: { facility: number; fresh: number }[] = [];
    const rank = (p: number) => (status[plants[p]] === OPEN ? Infinity : share[plants[p]]);
    let short = needed;
    for (const p of where(plants.length, (p) => status[plants[p]] !== CLOSED).sort((a, b) => rank(b) - rank(a) || 0)) {
      if (short <= 0 && rank(p) < 0.5) break;
      short -= capacity[p];
      if (status[plants[p]] === FREE) chosen.push({ facility: plants[p], fresh: 1 });
    }
    return { chosen, count: sum(pick(share, plants)) };
  }

  private open(i: number): void {
    if (i !== this.relaxation.network.unserved) this.profit(i, true);
    this.count++;
    this.ledger.move(i, -1);
    this.short -= this.relaxation.cover.capacity[i];
  }

  private profit(i: number, take: boolean): number {
    const { rows, u, left, knapsack, items } = this;
    const { network, price, meter } = this.relaxation;
    rows.read(i);
    const { customer, cost, start, end } = rows;
    let count = 0;
    for (let l = start; l < end; l++) {
      const j = customer[l];
      if (u[j] <= cost[l] || left[j] <= 0) continue;
      knapsack.profit[count] = left[j] * (u[j] - cost[l]);
      knapsack.weight[count] = left[j] * network.demand[j];
      items[count++] = j;
    }
    const profit = knapsack.relax(count, network.capacity[i], price[i]);
    for (let k = 0; take && k < count; k++) left[items[k]] *= 1 - knapsack.share[k];
    meter.spend(20 + end - start + 4 * count);
    return profit;
  }
}
