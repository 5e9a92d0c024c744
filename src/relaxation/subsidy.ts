import { sum } from '../model/arrays.js';
import type { Network } from '../model/network.js';

/** The cap may grow to this many times its first value. */
const MOST_GROWTH = 1e4;

/**
 * A facility short of its minimum load takes customers at a loss, as if it were paid a subsidy for each unit. Any cap on
 * that gives a valid bound, and a low one keeps the lanes that must be read few. It doubles whenever it holds back a
 * facility that the relaxation opens.
 */
export class Subsidy {
  cap = 0;
  private highest = 0;

  constructor(private readonly network: Network) {}

  /** The multipliers up to which lanes must be read, given the prices and choice of the last evaluation. */
  limits(u: Float64Array, price: Float64Array, open: Float64Array): Float64Array {
    const { demand } = this.network;
    if (this.cap === 0) {
      this.cap = sum(u.map(Math.abs)) / sum(demand) || 1;
      this.highest = MOST_GROWTH * this.cap;
    } else if (this.cap < this.highest && price.some((rate, i) => open[i] > 0 && rate <= -this.cap)) this.cap *= 2;
    return u.map((value, j) => value + this.cap * demand[j]);
  }
}
