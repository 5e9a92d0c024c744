import { sum } from '../model/arrays.js';
import type { Range } from './range.js';

/** A stride grows or shrinks by about this share in a step, up to a factor of `MOST_BOOST` within one ascent. */
const ADAPTATION = 0.07;
const MOST_BOOST = 10;
/** A customer whose averaged shortfall is beyond this is far from its best multiplier. */
const FAR = 0.3;

/**
 * How far each multiplier moves for a given shortfall. Multipliers differ by many orders of magnitude where demand is
 * heavy-tailed, so a stride follows the multiplier's own size and the customer's demand. It also grows while the
 * shortfall keeps its sign, and shrinks when that flips.
 */
export class Strides {
  readonly length: Float64Array;
  private readonly base: Float64Array;

  constructor(private readonly demand: Float64Array) {
    this.length = new Float64Array(demand.length);
    this.base = new Float64Array(demand.length);
  }

  reset(u: Float64Array, { low, high }: Range): void {
    const { demand, base } = this;
    let [total, count] = [0, 0];
    for (let j = 0; j < u.length; j++) {
      if (low[j] === high[j]) continue;
      total += Math.max(0, u[j]);
      count++;
    }
    const [meanU, meanDemand] = [total / count || Infinity, sum(demand) / u.length];
    for (let j = 0; j < u.length; j++)
      base[j] = 0.02 + (0.3 * demand[j]) / meanDemand + (0.7 * Math.max(0, u[j])) / meanU;
    this.length.set(base);
  }

  adapt(direction: Float64Array, shortfall: Float64Array): void {
    const { length, base } = this;
    for (let j = 0; j < length.length; j++) {
      const agreement = direction[j] * shortfall[j];
      if (agreement < 0) {
        if (length[j] * MOST_BOOST > base[j]) length[j] *= 1 - ADAPTATION / 2;
      } else if (agreement > 0 && Math.abs(direction[j]) > FAR && length[j] < MOST_BOOST * base[j])
        length[j] *= 1 + ADAPTATION;
    }
  }
}
