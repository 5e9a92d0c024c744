import { CLOSED, OPEN } from '../model/instance.js';
import type { Network } from '../model/network.js';

/**
 * Multipliers to start from: each customer's cheapest lane, with its share of a full facility's fixed cost.
 * Infinity for a customer with no lane.
 */
export function startingMultipliers(network: Network): Float64Array {
  const { laneStart, laneCustomer, laneCost, demand, status } = network;
  const u = new Float64Array(network.customers).fill(Infinity);
  for (let i = 0; i < network.facilities; i++) {
    if (status[i] === CLOSED) continue;
    const rate = status[i] === OPEN ? 0 : Math.min(network.fixedCost[i] / network.capacity[i], 1e150);
    for (let l = laneStart[i], end = laneStart[i + 1]; l < end; l++) {
      const j = laneCustomer[l];
      const cost = laneCost[l] + rate * demand[j];
      if (cost < u[j]) u[j] = cost;
    }
  }
  return u;
}
