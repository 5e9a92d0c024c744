import { sum } from '../arrays.js';
import type { Meter } from '../meter.js';
import type { ListedNetwork, Network } from '../network.js';
import { carryRules } from './carry.js';
import type { Constraints } from './constraints.js';

/** A copy of a network whose costs include a price for what they take of each row. Its arrays follow the prices. */
export class Charges {
  /** Its offset is as given, and it is never said to have whole costs. */
  readonly network: Network;
  /** The prices of the rows over lanes. */
  readonly lanePrice: Float64Array;

  constructor(
    private readonly given: Network,
    private readonly constraints: Constraints,
  ) {
    const { lanes } = constraints;
    this.lanePrice = new Float64Array(lanes.length);
    const copy = { ...given, fixedCost: given.fixedCost.slice(), wholeCosts: false };
    if (lanes.length === 0) this.network = copy;
    else if (copy.geometry) {
      const tolls = { beyond: Float64Array.from(lanes, ({ longest }) => longest), perUnit: this.lanePrice };
      this.network = { ...copy, geometry: { ...copy.geometry, tolls, penalty: copy.geometry.penalty.slice() } };
    } else this.network = { ...copy, laneCost: new Float64Array(copy.laneCost.length) };
  }

  /** Rows past the end of `price` are free. */
  chargeFacilities(price: Float64Array): void {
    const { start, row, weight } = this.constraints;
    const { fixedCost } = this.network;
    fixedCost.set(this.given.fixedCost);
    for (let i = 0; i < fixedCost.length; i++) {
      for (let k = start[i]; k < start[i + 1]; k++)
        if (row[k] < price.length) fixedCost[i] += price[row[k]] * weight[k];
    }
  }

  /** Only the lanes of the facilities that `counts` are fit to be read afterwards. Returns the work done. */
  chargeLanes(price: Float64Array, counts: (i: number) => boolean = () => true): number {
    const { given, network, lanePrice } = this;
    const { lanes } = this.constraints;
    if (lanes.length === 0) return 0;
    lanePrice.set(price.subarray(0, lanes.length));
    if (given.geometry && network.geometry) {
      const perUnit = sum(lanePrice);
      network.geometry.penalty.set(given.geometry.penalty.map((cost, j) => cost + perUnit * given.demand[j]));
      return given.customers;
    }
    const { laneStart, laneCost: plain } = given as ListedNetwork;
    const { laneCost } = network as ListedNetwork;
    let work = 0;
    for (let i = 0; i < given.facilities; i++) {
      if (!counts(i)) continue;
      const [first, end] = [laneStart[i], laneStart[i + 1]];
      laneCost.set(plain.subarray(first, end), first);
      for (let r = 0; r < lanes.length; r++) {
        const [rate, weight] = [lanePrice[r], lanes[r].byLane as Float64Array];
        for (let l = first; rate > 0 && l < end; l++) laneCost[l] += rate * weight[l];
      }
      work += 10 + (end - first) / 4;
    }
    return work;
  }
}

/** The network whose first rows are no longer kept but paid for, at these prices. They must include all over lanes. */
export function withPrices<N extends Network>(network: N, price: Float64Array, meter: Meter): N {
  const { constraints } = network;
  if (!constraints || price.length === 0) return network;
  const charges = new Charges(network, constraints);
  charges.chargeFacilities(price);
  meter.spend(charges.chargeLanes(price) + 20 * network.facilities);
  const used = constraints.limit.map((_, r) => (r < price.length ? -Infinity : 0));
  return carryRules(network, charges.network as N, { used });
}
