import { sum } from '../model/arrays.js';
import { FREE, OPEN } from '../model/instance.js';
import { costOfLane } from '../model/lanes/lookup.js';
import { type Network, STRETCH } from '../model/network.js';
import { type CountLimit, Counts, keeps } from './counts.js';
import { Knapsack } from './knapsack.js';

/** Chooses the facilities of a relaxation's solution, given their values. */
export interface Picker {
  /** The solution y. */
  readonly open: Float64Array;
  /** A value no higher than the last solution's, to which reduced costs add. */
  readonly relaxed: number;
  work: number;
  negligible: number;
  /** At the facility's own value, or at the given one. */
  reducedCost(i: number, value?: number): number;
  /** Returns a lower bound on the least cost. */
  solve(status: Uint8Array): number;
}

/**
 * Picks the facilities: min Σ vᵢyᵢ subject to Σ sᵢyᵢ ≥ total demand, the count bounds and each facility's status.
 * Exact, as a knapsack of the facilities left shut, unless a count bound binds; then it is the linear relaxation.
 */
export class Cover implements Picker {
  /** The solution y. */
  readonly open: Float64Array;
  /** The linear relaxation's value, and its price for a unit of capacity. */
  relaxed = 0;
  capacityPrice = 0;
  work = 0;
  /** Whole facilities are not insisted on where that could add only this much. */
  negligible = 0;
  /** The least cost of leaving a unit unserved. */
  private penalty?: number;
  private readonly demand: number;
  private need = 0;
  /** Every free facility's capacity is a multiple of this, or it is 0. */
  private readonly grain: number;
  private readonly knapsack: Knapsack;
  private readonly items: Int32Array;
  private readonly key: Float64Array;
  private readonly counts: Counts;
  private readonly whole: CountLimit;
  private limits: CountLimit[];
  private covering: Uint8Array | null = null;

  constructor(
    private readonly network: Network,
    private readonly value: Float64Array,
    readonly capacity = network.capacity.slice(),
  ) {
    this.open = new Float64Array(network.facilities);
    this.demand = (sum(network.demand) * (1 - 1e-12)) / (network.single ? 1 : STRETCH);
    const sizes = network.capacity.filter((_, i) => network.status[i] === FREE);
    const alike = sizes.every((size) => size === sizes[0]) ? sizes[0] : 0;
    this.grain = sizes.every(Number.isSafeInteger) ? sizes.reduce(greatestCommonDivisor, 0) : alike;
    this.knapsack = new Knapsack(network.capacity.map((units, i) => (network.status[i] === FREE ? units : 0)));
    this.items = new Int32Array(network.facilities);
    this.counts = new Counts(network.facilities);
    this.whole = { members: this.items.map((_, i) => i), least: network.minOpen, most: network.maxOpen };
    this.limits = [this.whole];
    this.key = new Float64Array(network.facilities);
  }

  /** The linear relaxation's price for one more open facility. */
  get countPrice(): number {
    return this.counts.price;
  }

  /** Opening facility i raises `relaxed` by this if it is positive; shutting it raises it by minus this otherwise. */
  reducedCost(i: number, value = this.value[i]): number {
    return value - this.capacityPrice * this.capacity[i] + this.counts.priceAt[i];
  }

  /** Adds these to the network's count bounds, in place of any earlier ones. They are ordered as `Counts` needs. */
  limitCounts(limits: readonly CountLimit[]): void {
    this.limits = [...limits, this.whole];
  }

  /**
   * Confines the bound to plans that cost at most this much. They can leave only so much unserved, which keeps a
   * high penalty from making the cover worthless.
   */
  assumeCostUpTo(cost: number): void {
    const { network } = this;
    const { unserved, demand, offset, capacity } = network;
    if (unserved < 0) return;
    this.penalty ??= demand.reduce(
      (least, units, j) => Math.min(least, costOfLane(network, unserved, j) / units),
      Infinity,
    );
    if (this.penalty > 0)
      this.capacity[unserved] = Math.min(capacity[unserved], (cost * (1 + 1e-9) - offset) / this.penalty);
  }

  /** The last solution as a whole choice that covers the demand within the count bounds. */
  rounded(): Uint8Array {
    return this.covering ?? new Uint8Array(this.open.map(Math.ceil));
  }

  /** Returns a lower bound on the minimum; Infinity if no choice is allowed. `spare` is capacity asked for on top. */
  solve(status: Uint8Array, spare = 0): number {
    this.need = this.demand + spare;
    this.covering = null;
    const bound = this.ignoringCounts(status);
    return bound === Infinity || keeps(this.limits, this.open) ? bound : this.withCounts(status);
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
    this.counts.clearPrices();
    this.relaxed = total;
    if (short <= 0) return total;
    // Multiples of a fraction may be rounded to more than the sums that they stand for.
    const hair = Number.isInteger(this.grain) ? 0 : 1e-10;
    if (this.grain > 0) short = Math.ceil(short / this.grain - hair) * this.grain * (1 - hair);
    if (offered < short) return Infinity;

    knapsack.work = 0;
    knapsack.relax(count, offered * (1 + 1e-14) - short, guess);
    this.capacityPrice = knapsack.price;
    for (let k = 0; k < count; k++) this.relaxed += (1 - knapsack.share[k]) * knapsack.profit[k];
    knapsack.tighten(this.negligible);
    for (let k = 0; k < count; k++) {
      open[items[k]] = 1 - knapsack.share[k];
      total += open[items[k]] * knapsack.profit[k];
    }
    this.work += knapsack.work;
    return total - knapsack.doubt;
  }

  /** Maximises over the capacity price by intersecting a choice that falls short with one that covers. */
  private withCounts(status: Uint8Array): number {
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
    const { value, capacity, key, counts } = this;
    for (let i = 0; i < key.length; i++) key[i] = weight * value[i] - price * capacity[i];
    counts.work = 0;
    const open = counts.pick(key, status, this.limits);
    this.work += counts.work;
    this.capacityPrice = price;
    if (!open) return null;
    let [cost, surplus] = [0, -this.need];
    for (let i = 0; i < open.length; i++) {
      if (!open[i]) continue;
      cost += value[i];
      surplus += capacity[i];
    }
    return { open, cost, surplus };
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
