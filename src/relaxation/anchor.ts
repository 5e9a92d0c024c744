import { type Network, sum } from '../model/network.js';
import { Knapsack } from './knapsack.js';

/**
 * Facility values at one choice of multipliers, from which they can be underestimated at any other without a look
 * at a lane: a facility gains at most the best rises in uⱼ that fit in its capacity.
 */
export class Anchor {
  private readonly knapsack: Knapsack;
  private readonly meanCapacity: number;
  /** A facility of capacity s gains at most `gain` + `rate`·s. */
  private gain = 0;
  private rate = 0;

  constructor(
    private readonly network: Network,
    private readonly u: Float64Array,
    private readonly value: Float64Array,
  ) {
    this.knapsack = new Knapsack(network.demand);
    this.meanCapacity = sum(network.capacity) / network.facilities;
  }

  moveTo(u: Float64Array): void {
    const { knapsack } = this;
    const { demand } = this.network;
    let count = 0;
    for (let j = 0; j < u.length; j++) {
      if (u[j] <= this.u[j]) continue;
      knapsack.profit[count] = u[j] - this.u[j];
      knapsack.weight[count++] = demand[j];
    }
    knapsack.relax(count, this.meanCapacity, this.rate);
    this.rate = knapsack.price;
    this.gain = 0;
    for (let k = 0; k < count; k++) this.gain += Math.max(0, knapsack.profit[k] - this.rate * knapsack.weight[k]);
  }

  /** At most facility i's value at the multipliers last moved to. */
  least(i: number, capacity: number): number {
    return this.value[i] - this.gain - this.rate * capacity;
  }
}
