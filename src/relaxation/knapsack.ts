import { tightenByStates } from './knapsack-states.js';
import { table } from './knapsack-table.js';

/** Covers the single-precision sums of the table. */
const TABLE_ROUNDING = 1e-5;

/**
 * max Σ pₖxₖ subject to Σ wₖxₖ ≤ capacity, for positive profits and weights, which may be fractional.
 * The caller fills `profit` and `weight`, calls `relax` for 0 ≤ x ≤ 1, and then may call `tighten` for x ∈ {0, 1}.
 */
export class Knapsack {
  readonly profit: Float64Array;
  readonly weight: Float64Array;
  /** The solution x. */
  readonly share: Float64Array;
  /** The dual price of capacity in the relaxation. */
  price = 0;
  /** How much more than the solution's profit the optimum may be; next to nothing unless `tighten` gave up. */
  doubt = 0;
  work = 0;
  private count = 0;
  private room = 0;
  private split = -1;
  private readonly order: Int32Array;
  private readonly key: Float64Array;

  private readonly tabular: boolean;

  /** `weights` are those that items may have. Small knapsacks share their arrays: use one at a time. */
  constructor(weights: Float64Array) {
    const size = weights.length;
    this.tabular = weights.every((weight) => Number.isInteger(weight) && weight <= table.mostWeight);
    const shared = size <= table.share.length;
    this.profit = shared ? table.profit : new Float64Array(size);
    this.weight = shared ? table.weight : new Float64Array(size);
    this.share = shared ? table.share : new Float64Array(size);
    this.order = new Int32Array(size);
    this.key = new Float64Array(size);
  }

  /** `relax`, for items that are known to fit together. */
  takeAll(count: number): number {
    this.share.fill(1, 0, count);
    this.split = -1;
    this.price = 0;
    this.doubt = 0;
    let value = 0;
    for (let k = 0; k < count; k++) value += this.profit[k];
    return value;
  }

  /** Finds the split item by weighted quickselect, starting from a guess at the price. Returns the profit. */
  relax(count: number, capacity: number, guess: number): number {
    const { profit, weight, share, order, key } = this;
    for (let k = 0; k < count; k++) {
      order[k] = k;
      key[k] = profit[k] / weight[k];
      share[k] = 0;
    }
    this.count = count;
    this.split = -1;
    this.price = 0;
    this.doubt = 0;
    let room = capacity;
    let value = 0;
    let low = 0;
    let high = count;
    for (let pivot = guess; low < high; pivot = key[order[(low + high) >> 1]]) {
      this.work += 2 * (high - low);
      let above = low;
      let below = high;
      let aboveWeight = 0;
      for (let k = low; k < below; ) {
        const item = order[k];
        if (key[item] > pivot) {
          aboveWeight += weight[item];
          order[k++] = order[above];
          order[above++] = item;
        } else if (key[item] < pivot) {
          order[k] = order[--below];
          order[below] = item;
        } else k++;
      }
      if (aboveWeight > room) {
        high = above;
        if (above > low + 1) continue;
        below = above;
      }
      for (; low < below; low++) {
        const item = order[low];
        if (weight[item] > room) {
          this.split = item;
          this.price = key[item];
          this.room = room;
          share[item] = room / weight[item];
          return value + room * key[item];
        }
        share[item] = 1;
        room -= weight[item];
        value += profit[item];
      }
      // Rounding let all of them in after all, so the rest is still to be looked at.
      if (low === high) high = count;
    }
    return value;
  }

  /** Makes the solution whole, and returns a proven least amount by which that lowers the profit. */
  tighten(negligible = 0): number {
    const { count, split, room, price } = this;
    if (split < 0) return 0;
    if (price * room < negligible) return 0;
    this.share[split] = 0;
    if (room === 0) return 0;
    if (!this.tabular || count > table.share.length) return tightenByStates(this, count, split, room, negligible);
    const shared = this.share === table.share;
    if (!shared) {
      for (const name of ['profit', 'weight', 'share'] as const) table[name].set(this[name].subarray(0, count));
    }
    const loss = table.tighten(count, room, price) * price * room;
    if (loss < 0) return tightenByStates(this, count, split, room, negligible);
    if (!shared) this.share.set(table.share.subarray(0, count));
    this.work += table.work[0];
    this.doubt = TABLE_ROUNDING * loss;
    return loss - this.doubt;
  }
}
