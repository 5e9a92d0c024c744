import type { Network } from '../network.js';

/** Whether it matters only if a customer is reached: no capacity binds, and all its lanes cost the same, but for its penalty. */
export function onlyReachMatters(network: Network): boolean {
  if (network.capacitated) return false;
  const { geometry, unserved } = network;
  if (geometry)
    return (
      !geometry.tolls && geometry.rate.every((rate) => rate === 0) && geometry.unitCost.every((cost) => cost === 0)
    );
  const seen = new Float64Array(network.customers).fill(-1);
  for (let i = 0; i < network.facilities; i++) {
    for (let l = network.laneStart[i]; i !== unserved && l < network.laneStart[i + 1]; l++) {
      const j = network.laneCustomer[l];
      if (seen[j] >= 0 && seen[j] !== network.laneCost[l]) return false;
      seen[j] = network.laneCost[l];
    }
  }
  return true;
}
