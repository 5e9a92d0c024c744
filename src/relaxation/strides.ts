import { sum } from '../model/arrays.js';
import type { Range } from './range.js';
import { Trends } from './trends.js';
import type { Dual } from './volume.js';

/** A stride grows or shrinks by about this share in a step, up to a factor of `MOST_BOOST` within one ascent. */
const ADAPTATION = 0.07;
const MOST_BOOST = 10;
/** A customer whose averaged shortfall is beyond this is far from its best multiplier. */
const FAR = 0.3;
/** The stride of a constraint's price, against that of all the customers of one facility together. */
const ROW_STRIDE = 0.3;

/**
 * How far each multiplier moves for a given shortfall. Multipliers differ by many orders of magnitude where demand is
 * heavy-tailed, so a stride follows the multiplier's own size and the customer's demand. It also grows while the
 * shortfall keeps its sign, and shrinks when that flips.
 */
export class Strides {
  readonly length: Float64Array;
  readonly trends: Trends;
  private readonly base: Float64Array;
  /** The shortfall beyond which each multiplier is far from its best. */
  private readonly far: Float64Array;

  constructor(private readonly dual: Dual) {
    this.length = new Float64Array(dual.shortfall.length);
    this.trends = new Trends(dual.trending ? dual.demand : new Float64Array(0), dual.shortfall.length);
    this.base = new Float64Array(dual.shortfall.length);
    this.far = new Float64Array(dual.shortfall.length).fill(FAR);
  }

  reset(u: Float64Array, range: Range): void {
    const { low, high } = range;
    const { base } = this;
    const { demand, swings, cover } = this.dual;
    const customers = demand.length;
    let [total, count] = [0, 0];
    for (let j = 0; j < customers; j++) {
      if (low[j] === high[j]) continue;
      total += Math.max(0, u[j]);
      count++;
    }
    const [meanU, meanDemand] = [total / count || Infinity, sum(demand) / customers];
    for (let j = 0; j < customers; j++)
      base[j] = 0.02 + (0.3 * demand[j]) / meanDemand + (0.7 * Math.max(0, u[j])) / meanU;
    const cluster = swings ? customers / Math.max(1, sum(cover.open)) : 0;
    swings?.forEach((swing, r) => {
      base[customers + r] = (ROW_STRIDE * cluster) / swing ** 2;
      this.far[customers + r] = FAR * swing;
    });
    this.length.set(base);
    this.trends.reset(u, range, base);
  }

  adapt(direction: Float64Array, shortfall: Float64Array): void {
    const { length, base, far } = this;
    this.trends.observe(shortfall, length);
    for (let j = 0; j < length.length; j++) {
      const agreement = direction[j] * shortfall[j];
      if (agreement < 0) {
        if (length[j] * MOST_BOOST > base[j]) length[j] *= 1 - ADAPTATION / 2;
      } else if (agreement > 0 && Math.abs(direction[j]) > far[j] && length[j] < MOST_BOOST * base[j])
        length[j] *= 1 + ADAPTATION;
    }
  }
}
