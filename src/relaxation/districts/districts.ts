import { sum } from '../../model/arrays.js';
import { CLOSED } from '../../model/instance.js';
import type { Meter } from '../../model/meter.js';
import type { ListedNetwork } from '../../model/network.js';
import { hierarchyOf } from './hierarchy.js';

/** A division of the places. `unserved` is in no district. */
export interface Districts {
  readonly count: number;
  readonly ofFacility: Int32Array;
  readonly ofCustomer: Int32Array;
  /** What each customer's best lane from another district costs beyond its multiplier, at the capacity prices. */
  readonly premium: Float64Array;
  /** How far it is expected to raise the bound. */
  readonly promise: number;
}

/** What the root's ascent ended on. */
export interface Prices {
  readonly u: Float64Array;
  readonly price: Float64Array;
  readonly profit: Float64Array;
  readonly meanOpen: Float64Array;
  /** The most that each customer may pay. */
  readonly ceiling: Float64Array;
}

/** Null if the fractional plan uses no facility. */
export function findDistricts(network: ListedNetwork, prices: Prices, meter: Meter): Districts | null {
  const { customers, unserved } = network;
  const areas = hierarchyOf(network, prices, meter).flatMap(({ joined, parts }) => (joined ? [] : parts));
  if (areas.length === 0) return null;
  const ofCustomer = new Int32Array(customers).fill(areas.length);
  areas.forEach((area, k) => {
    for (const j of area.customers) ofCustomer[j] = k;
  });
  const ofFacility = homesOf(network, ofCustomer, prices, meter);
  areas.forEach((area, k) => {
    for (const i of area.facilities) ofFacility[i] = k;
  });
  if (unserved >= 0) ofFacility[unserved] = -1;
  const premium = premiums(network, ofFacility, ofCustomer, prices);
  return {
    count: areas.length + 1,
    ofFacility,
    ofCustomer,
    premium,
    promise: sum(areas.map(({ promise }) => promise)),
  };
}

/** For each facility, the cluster whose customers would pay it most; else that of its cheapest lane. */
function homesOf(network: ListedNetwork, clusterOf: Int32Array, { u, price }: Prices, meter: Meter): Int32Array {
  const { laneStart, laneCustomer, laneCost, demand, facilities } = network;
  const pull = new Float64Array(facilities + 1);
  return new Int32Array(facilities).map((_, i) => {
    let [home, most] = [0, -Infinity];
    for (let l = laneStart[i]; l < laneStart[i + 1]; l++) {
      const j = laneCustomer[l];
      const gain = u[j] - laneCost[l];
      const taken = gain > 0 && gain >= 0.98 * price[i] * demand[j];
      if (taken) pull[clusterOf[j]] += gain;
      const claim = taken ? pull[clusterOf[j]] : -laneCost[l] / demand[j];
      if (claim > most) [home, most] = [clusterOf[j], claim];
    }
    pull.fill(0);
    meter.spend(laneStart[i + 1] - laneStart[i] + facilities / 10);
    return home;
  });
}

function premiums(
  network: ListedNetwork,
  ofFacility: Int32Array,
  ofCustomer: Int32Array,
  { u, price, ceiling }: Prices,
) {
  const { laneStart, laneCustomer, laneCost, demand, status } = network;
  const premium = u.map((value, j) => Math.max(0, ceiling[j] - value));
  for (let i = 0; i < status.length; i++) {
    for (let l = laneStart[i]; status[i] !== CLOSED && l < laneStart[i + 1]; l++) {
      const j = laneCustomer[l];
      const more = laneCost[l] + price[i] * demand[j] - u[j];
      if (more < premium[j] && ofCustomer[j] !== ofFacility[i]) premium[j] = Math.max(0, more);
    }
  }
  return premium;
}
