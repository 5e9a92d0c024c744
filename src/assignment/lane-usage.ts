import { type Constraints, laneWeight } from '../model/constraints/constraints.js';
import type { Loads } from './loads.js';

/** While a row is broken its price grows by this factor in a sweep, and otherwise it shrinks by the root of that. */
const RISE = 1.25;

/** What a whole assignment takes of the rows over lanes, and the prices that steer it within them. */
export class LaneUsage {
  /** By row and shortlist entry. */
  private readonly weights: Float64Array[];
  private readonly limit: Float64Array;
  /** The prices that the shortlist's costs include, and those that its regrets do. */
  private readonly listed: Float64Array;
  private readonly price: Float64Array;

  /** `least` is a price that makes a difference. */
  constructor(
    private readonly loads: Loads,
    lanePrice: Float64Array | undefined,
    private readonly least: number,
  ) {
    const { network, lanes, owner, regret } = loads;
    const { lanes: rows, limit } = network.constraints as Constraints;
    this.limit = limit;
    this.listed = lanePrice ?? new Float64Array(rows.length);
    this.price = this.listed.slice();
    this.weights = rows.map((row) =>
      regret.map((value, k) => (value < Infinity ? laneWeight(network, row, lanes.facility[k], owner[k]) : 0)),
    );
    loads.track(this.weights);
  }

  /** The assignment's cost without the prices; Infinity if it breaks a row. */
  get cost(): number {
    const { used, cost } = this.loads;
    return used.reduce((left, units, r) => (units > this.limit[r] ? Infinity : left - this.listed[r] * units), cost);
  }

  adapt(): void {
    const { loads, price, weights } = this;
    const change = price.map((rate, r) =>
      loads.used[r] > this.limit[r] ? (RISE - 1) * Math.max(rate, this.least) : rate * (RISE ** -0.5 - 1),
    );
    for (const [r, step] of change.entries()) {
      if (step !== 0) loads.surcharge((k) => step * weights[r][k]);
      price[r] += step;
    }
  }
}
