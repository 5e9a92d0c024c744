import { FREE, forcedOpen, OPEN } from '../model/instance.js';
import { type Network, STRETCH, sum } from '../model/network.js';
import { Knapsack } from './knapsack.js';

/**
 * Picks the facilities: min Σ vᵢyᵢ subject to Σ sᵢyᵢ ≥ total demand, the count bounds and each facility's status.
 * Exact, as a knapsack of the facilities left shut, unless a count bound binds; then it is the linear relaxation.
 */
export class Cover {
  /** The solution y. */
  readonly open: Float64Array;
  /** The linear relaxation's value, and its prices for a unit of capacity and for one more open facility. */
  relaxed = 0;
  capacityPrice = 0;
  countPrice = 0;
  work = 0;
  /** The least cost of leaving a unit unserved. */
  private penalty?: number;
  private readonly demand: number;
  private need = 0;
  /** Every free facility's capacity is a multiple of this, or it is 0. */
  private readonly grain: number;
  private readonly knapsack: Knapsack;
  private readonly items: Int32Array;
  private readonly key: Float64Array;
  private covering: Uint8Array | null = null;
  private ranking: number[] = [];

  constructor(
    private readonly network: Network,
    private readonly value: Float64Array,
    readonly capacity = network.capacity.slice(),
  ) {
    this.open = new Float64Array(network.facilities);
    this.demand = (sum(network.demand) * (1 - 1e-12)) / (network.single ? 1 : STRETCH);
    const sizes = network.capacity.filter((_, i) => network.status[i] === FREE);
    this.grain = sizes.every(Number.isSafeInteger) ? sizes.reduce(greatestCommonDivisor, 0) : 0;
    this.knapsack = new Knapsack(network.capacity.map((units, i) => (network.status[i] === FREE ? units : 0)));
    this.items = new Int32Array(network.facilities);
    this.key = new Float64Array(network.facilities);
  }

  /** Opening facility i raises `relaxed` by this if it is positive; shutting it raises it by minus this otherwise. */
  reducedCost(i: number, value = this.value[i]): number {
    return value - this.capacityPrice * this.capacity[i] + this.countPrice;
  }

  /**
   * Confines the bound to plans that cost at most this much. They can leave only so much unserved, which keeps a
   * high penalty from making the cover worthless.
   */
  assumeCostUpTo(cost: number): void {
    const { unserved, laneStart, laneCustomer, laneCost, demand, offset, capacity } = this.network;
    if (unserved < 0) return;
    this.penalty ??= laneCost
      .subarray(laneStart[unserved], laneStart[unserved + 1])
      .reduce((least, whole, k) => Math.min(least, whole / demand[laneCustomer[laneStart[unserved] + k]]), Infinity);
    if (this.penalty > 0)
      this.capacity[unserved] = Math.min(capacity[unserved], (cost * (1 + 1e-9) - offset) / this.penalty);
  }

  /** The last solution as a whole choice that covers the demand within the count bounds. */
  rounded(): Uint8Array {
    return this.covering ?? Uint8Array.from(this.open);
  }

  /** Returns a lower bound on the minimum; Infinity if no choice is allowed. `spare` is capacity asked for on top. */
  solve(status: Uint8Array, spare = 0): number {
    this.need = this.demand + spare;
    this.covering = null;
    const bound = this.ignoringCounts(status);
    const count = sum(this.open);
    if (bound === Infinity || (count >= this.network.minOpen && count <= this.network.maxOpen)) return bound;
    return this.withCounts(status);
  }

  private ignoringCounts(status: Uint8Array): number {
    const { open, value, capacity, knapsack, items } = this;
    const guess = this.capacityPrice;
    let short = this.need;
    let offered = 0;
    let total = 0;
    let count = 0;
    for (let i = 0; i < open.length; i++) {
      open[i] = status[i] === OPEN || (status[i] === FREE && value[i] <= 0) ? 1 : 0;
      if (open[i]) {
        short -= capacity[i];
        total += value[i];
      } else if (status[i] === FREE && capacity[i] > 0) {
        knapsack.profit[count] = value[i];
        knapsack.weight[count] = capacity[i];
        offered += capacity[i];
        items[count++] = i;
      }
    }
    this.work += 3 * open.length;
    this.capacityPrice = 0;
    this.countPrice = 0;
    this.relaxed = total;
    if (short <= 0) return total;
    if (this.grain > 0) short = Math.ceil(short / this.grain) * this.grain;
    if (offered < short) return Infinity;

    knapsack.work = 0;
    knapsack.relax(count, offered * (1 + 1e-14) - short, guess);
    this.capacityPrice = knapsack.price;
    for (let k = 0; k < count; k++) this.relaxed += (1 - knapsack.share[k]) * knapsack.profit[k];
    knapsack.tighten();
    for (let k = 0; k < count; k++) {
      open[items[k]] = 1 - knapsack.share[k];
      total += open[items[k]] * knapsack.profit[k];
    }
    this.work += knapsack.work;
    return total - knapsack.doubt;
  }

  /** Maximises over the capacity price by intersecting a choice that falls short with one that covers. */
  private withCounts(status: Uint8Array): number {
    this.ranking = this.ranking.length ? this.ranking : [...status.keys()];
    let short = this.choose(status, 1, 0);
    if (!short) return Infinity;
    this.open.set(short.open);
    this.relaxed = short.cost;
    if (short.surplus >= 0) return short.cost;
    let enough = this.choose(status, 0, 1);
    if (!enough || enough.surplus < 0) return Infinity;
    for (let round = 0; round < 50; round++) {
      const price: number = Math.max(0, (enough.cost - short.cost) / (enough.surplus - short.surplus));
      const next = this.choose(status, 1, price) as Choice;
      this.relaxed = next.cost - price * next.surplus;
      if (this.relaxed >= short.cost - price * short.surplus - 1e-12 * Math.abs(this.relaxed)) break;
      if (next.surplus >= 0) enough = next;
      else short = next;
    }
    this.covering = enough.open;
    const mix = short.surplus / (short.surplus - enough.surplus);
    for (let i = 0; i < status.length; i++) this.open[i] = short.open[i] + mix * (enough.open[i] - short.open[i]);
    return this.relaxed;
  }

  /** The choice within the count bounds that minimises Σ (weight·vᵢ − price·sᵢ)yᵢ. Sets both prices. */
  private choose(status: Uint8Array, weight: number, price: number): Choice | null {
    const { value, capacity, key, ranking } = this;
    const { minOpen, maxOpen } = this.network;
    for (let i = 0; i < key.length; i++) key[i] = status[i] === FREE ? weight * value[i] - price * capacity[i] : 0;
    ranking.sort((a, b) => key[a] - key[b]);
    this.work += 30 * key.length;
    this.capacityPrice = price;
    this.countPrice = 0;
    const open = forcedOpen(status);
    let count = sum(open);
    for (const i of ranking) {
      if (status[i] !== FREE) continue;
      if (count >= maxOpen && key[i] < 0) this.countPrice = -key[i];
      if (count >= maxOpen || (count >= minOpen && key[i] >= 0)) break;
      if (key[i] > 0) this.countPrice = -key[i];
      open[i] = 1;
      count++;
    }
    if (count < minOpen || count > maxOpen) return null;
    const choice = { open, cost: 0, surplus: -this.need };
    for (let i = 0; i < open.length; i++) {
      if (!open[i]) continue;
      choice.cost += value[i];
      choice.surplus += capacity[i];
    }
    return choice;
  }
}

interface Choice {
  open: Uint8Array;
  cost: number;
  surplus: number;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
