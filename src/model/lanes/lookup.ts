import { sum } from '../arrays.js';
import type { ListedNetwork, Network } from '../network.js';
import { dearestIntake } from '../supply/supply.js';
import { measuredCost } from './measured.js';

/** How many lanes there are, or about how many where they are measured. */
export function laneCount(network: Network): number {
  return network.geometry ? network.geometry.laneCount : network.laneCost.length;
}

/** The cost of customer j's whole demand from facility i; Infinity where there is no lane. */
export function costOfLane(network: Network, i: number, j: number): number {
  if (network.geometry) return measuredCost(network, i, j);
  const lane = findLane(network, i, j);
  return lane < 0 ? Infinity : network.laneCost[lane];
}

/** The lane from facility i to customer j, or -1. */
export function findLane({ laneStart, laneCustomer, customers }: ListedNetwork, i: number, j: number): number {
  // A row has each customer at most once, which narrows the search the more, the fuller it is.
  let low = Math.max(laneStart[i], laneStart[i + 1] - customers + j);
  let high = Math.min(laneStart[i + 1] - 1, laneStart[i] + j);
  if (laneStart[i + 1] - laneStart[i] === customers) return low;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (laneCustomer[middle] === j) return middle;
    if (laneCustomer[middle] < j) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** For each customer, a cost that none of its lanes passes. */
export function dearestLanes(network: Network): Float64Array {
  if (!network.geometry) {
    const { laneCustomer, laneCost } = network;
    const dearest = new Float64Array(network.customers);
    for (let l = 0; l < laneCost.length; l++) {
      if (laneCost[l] > dearest[laneCustomer[l]]) dearest[laneCustomer[l]] = laneCost[l];
    }
    return dearest;
  }
  const { customerCells, facilityCells, radius, squaredReach, rate, unitCost, penalty, tolls } = network.geometry;
  const [a, b] = [customerCells.box, facilityCells.box];
  const spans = [6, 7, 8].map((low) => Math.max(a[low + 3], b[low + 3]) - Math.min(a[low], b[low]));
  const chord = Math.min(Math.hypot(...spans), Math.sqrt(squaredReach));
  // An arc is at most π / 2 times its chord.
  const length = radius > 0 ? 1.6 * radius * chord : 1.01 * chord;
  const handling = unitCost.reduce((most, cost) => Math.max(most, cost), 0) + sum(tolls?.perUnit ?? []);
  return network.demand.map((units, j) =>
    Math.max(rate[j] * length + handling * units, penalty[j] < Infinity ? penalty[j] : 0),
  );
}

/** Writes `costOfLane` for each of the customers, which are in rising order. Returns the work done. */
export function costsFrom(network: Network, i: number, customers: Int32Array, costs: Float64Array): number {
  const { length } = customers;
  if (network.geometry) {
    for (let k = 0; k < length; k++) costs[k] = measuredCost(network, i, customers[k]);
    return 3 * length;
  }
  const { laneStart, laneCustomer, laneCost } = network;
  const end = laneStart[i + 1];
  if (end - laneStart[i] === network.customers || end - laneStart[i] > 8 * length) {
    for (let k = 0; k < length; k++) costs[k] = costOfLane(network, i, customers[k]);
    return 2 * length;
  }
  for (let k = 0, l = laneStart[i]; k < length; k++) {
    while (l < end && laneCustomer[l] < customers[k]) l++;
    costs[k] = l < end && laneCustomer[l] === customers[k] ? laneCost[l] : Infinity;
  }
  return length + end - laneStart[i];
}

const dearestPlans = new WeakMap<Network, number>();

/** No plan of the network costs more. */
export function dearestPlan(network: Network): number {
  const { offset, fixedCost, supply, demand } = network;
  const inbound = () => (supply ? dearestIntake(supply) * (sum(demand) + sum(supply.base ?? [])) : 0);
  const cost = dearestPlans.get(network) ?? offset + sum(fixedCost) + sum(dearestLanes(network)) + inbound();
  dearestPlans.set(network, cost);
  return cost;
}

/** The cost of leaving all of customer j unserved; Infinity where it must be served. */
export function penaltyOf(network: Network, j: number): number {
  return network.unserved < 0 ? Infinity : costOfLane(network, network.unserved, j);
}
