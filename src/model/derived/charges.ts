import { sum } from '../arrays.js';
import { hasLaneRows } from '../constraints/constraints.js';
import { CLOSED, FREE, OPEN } from '../instance.js';
import type { Meter } from '../meter.js';
import { type ListedNetwork, type Network, uniform } from '../network.js';
import { carryRules } from './carry.js';

/** Whether prices on the network's constraints or plants fall on its lanes. */
export function chargesLanes(network: Network): boolean {
  return hasLaneRows(network) || network.supply !== undefined;
}

/**
 * A copy of a network whose costs include a price for what they take of each row, and of each facility's intake. Its
 * arrays follow the prices.
 */
export class Charges {
  /** Its offset is as given, and it is never said to have whole costs. */
  readonly network: Network;
  /** The prices of the rows over lanes. */
  readonly lanePrice: Float64Array;

  constructor(private readonly given: Network) {
    const lanes = given.constraints?.lanes ?? [];
    this.lanePrice = new Float64Array(lanes.length);
    const copy = { ...given, fixedCost: given.fixedCost.slice(), wholeCosts: false };
    if (!chargesLanes(given)) this.network = uniform(copy);
    else if (copy.geometry) {
      const { penalty, unitCost, tolls: known } = copy.geometry;
      const tolls =
        lanes.length > 0
          ? { beyond: Float64Array.from(lanes, ({ longest }) => longest), perUnit: this.lanePrice }
          : known;
      this.network = uniform({
        ...copy,
        geometry: { ...copy.geometry, tolls, penalty: penalty.slice(), unitCost: unitCost.slice() },
      });
    } else this.network = uniform({ ...copy, laneCost: new Float64Array(copy.laneCost.length) });
  }

  /** Rows past the end of `price` are free. */
  chargeFacilities(price: Float64Array): void {
    const { fixedCost } = this.network;
    const { constraints } = this.given;
    fixedCost.set(this.given.fixedCost);
    for (let i = 0; constraints && i < fixedCost.length; i++) {
      const { start, row, weight } = constraints;
      for (let k = start[i]; k < start[i + 1]; k++)
        if (row[k] < price.length) fixedCost[i] += price[row[k]] * weight[k];
    }
  }

  /** Only the lanes of the facilities that are `open` are fit to be read afterwards, if that is given. Returns the work done. */
  chargeLanes(price: Float64Array, intake?: Float64Array, open?: Uint8Array): number {
    const { given, network, lanePrice } = this;
    const { demand } = given;
    if (!chargesLanes(given)) return 0;
    lanePrice.set(price.subarray(0, lanePrice.length));
    if (given.geometry && network.geometry) {
      const perUnit = sum(lanePrice);
      network.geometry.penalty.set(given.geometry.penalty.map((cost, j) => cost + perUnit * demand[j]));
      network.geometry.unitCost.set(given.geometry.unitCost.map((cost, i) => cost + (intake?.[i] ?? 0)));
      return given.customers + given.facilities;
    }
    const { laneStart, laneCustomer, laneCost: plain, constraints } = given as ListedNetwork;
    const { laneCost } = network as ListedNetwork;
    let work = 0;
    for (let i = 0; i < given.facilities; i++) {
      if (open && !open[i]) continue;
      const [first, end] = [laneStart[i], laneStart[i + 1]];
      laneCost.set(plain.subarray(first, end), first);
      for (let r = 0; r < lanePrice.length; r++) {
        const [rate, weight] = [lanePrice[r], constraints?.lanes[r].byLane as Float64Array];
        for (let l = first; rate > 0 && l < end; l++) laneCost[l] += rate * weight[l];
      }
      for (let l = first, rate = intake?.[i] ?? 0; rate > 0 && l < end; l++)
        laneCost[l] += rate * demand[laneCustomer[l]];
      work += 10 + (end - first) / 3;
    }
    return work;
  }
}

/** The network whose first rows are no longer kept but paid for, at these prices. They must include all over lanes. */
export function withPrices<N extends Network>(network: N, price: Float64Array, meter: Meter): N {
  const { constraints } = network;
  if (!constraints || price.length === 0) return network;
  const charges = new Charges(network);
  charges.chargeFacilities(price);
  meter.spend(charges.chargeLanes(price) + 20 * network.facilities);
  const used = constraints.limit.map((_, r) => (r < price.length ? -Infinity : 0));
  return carryRules(network, charges.network as N, { used });
}

/**
 * The network of one tier in which each facility pays `intake` for a unit, and closes if that is Infinity. The plants
 * stay as they are in `open`, and supply nothing.
 */
export function withoutPlants<N extends Network>(
  network: N,
  open: Uint8Array,
  intake: Float64Array | undefined,
  meter: Meter,
): N {
  const { supply } = network;
  if (!supply || !intake) return network;
  const charges = new Charges({ ...network, constraints: undefined });
  meter.spend(
    charges.chargeLanes(
      new Float64Array(0),
      intake.map((rate) => (rate < Infinity ? rate : 0)),
    ),
  );
  const status = network.status.map((state, i) => (state === FREE && intake[i] === Infinity ? CLOSED : state));
  for (const i of supply.plants) status[i] = open[i] ? OPEN : CLOSED;
  const capacity = network.capacity.map((units, i) => (intake[i] < Infinity ? units : 0));
  return uniform({ ...(charges.network as N), status, capacity, constraints: network.constraints, supply: undefined });
}
