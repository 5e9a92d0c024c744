import { where } from '../model/arrays.js';
import type { Network } from '../model/network.js';
import { Loads } from './loads.js';
import type { Shortlist } from './shortlist.js';

/** Loads that may also be too low. Falling short of a minimum is weighed as an overload is. */
export class LoadsWithMinimum extends Loads {
  /** The value of `over` at each open facility's minimum. */
  private readonly lowest: Float64Array;

  constructor(network: Network, lanes: Shortlist, price: Float64Array, facilityOf: Int32Array) {
    super(network, lanes, price, facilityOf);
    const minLoad = network.minLoad as Float64Array;
    this.lowest = minLoad.map((units, i) =>
      units > 0 && price[i] < Infinity ? units - network.capacity[i] : -Infinity,
    );
    this.overloaded = where(minLoad.length, (i) => this.misfits(i)).length;
  }

  override imbalance(i: number, over: number): number {
    const [lowest, price] = [this.lowest[i], this.price[i]];
    const kept = Math.max(lowest, Math.min(0, over));
    const unused = price < 0 ? -price * (kept - lowest) : -price * kept;
    return over === kept ? unused : unused + this.weight[i] * (Math.abs(over - kept) + this.step);
  }

  override misfits(i: number): boolean {
    return this.over[i] > 0 || this.over[i] < this.lowest[i];
  }
}
