import { CLOSED, FREE, OPEN } from '../model/instance.js';
import type { ListedNetwork } from '../model/network.js';
import type { Relaxation } from './relaxation.js';

/** Says whether a bound is too high to be of interest. */
export type Prunes = (bound: number) => boolean;

/**
 * Reduced-cost fixing: decides each facility for which the other choice is pruned. Call it straight after
 * `bound`. Changes the relaxation's status in place.
 */
export function fixFacilities(relaxation: Relaxation, prunes: Prunes): void {
  const { status, cover, linearBound } = relaxation;
  for (let i = 0; i < status.length; i++) {
    if (status[i] !== FREE) continue;
    const cost = cover.reducedCost(i);
    if (prunes(linearBound + Math.abs(cost))) status[i] = cost > 0 ? CLOSED : OPEN;
  }
}

/**
 * Reduced-cost fixing for single sourcing: marks each lane whose use is pruned. Using it costs its facility the
 * lane's reduced cost, and takes the customer from every other open facility.
 */
export function banLanes(relaxation: Relaxation, u: Float64Array, prunes: Prunes): Uint8Array {
  const bound = relaxation.revisit(u);
  const { status, cover, price, value, linearBound } = relaxation;
  const network = relaxation.charged as ListedNetwork;
  const { laneStart, laneCustomer, laneCost, demand, fixedCost } = network;
  const banned = new Uint8Array(laneCost.length);
  // How far each facility's value is above what its price alone shows.
  const slack = value.map((v, i) => (status[i] === CLOSED ? 0 : v - fixedCost[i] + relaxation.pricedProfit(i, u)));
  const missed = new Float64Array(network.customers);
  for (let i = 0; i < status.length; i++) {
    if (status[i] !== OPEN) continue;
    for (let l = laneStart[i]; l < laneStart[i + 1]; l++) {
      const j = laneCustomer[l];
      missed[j] += Math.max(0, u[j] - laneCost[l] - price[i] * demand[j] - slack[i]);
    }
  }
  for (let i = 0; i < status.length; i++) {
    if (status[i] === CLOSED) continue;
    const opened = status[i] === OPEN ? bound : linearBound + Math.max(0, cover.reducedCost(i));
    for (let l = laneStart[i]; l < laneStart[i + 1]; l++) {
      const j = laneCustomer[l];
      const own = Math.max(0, Math.abs(laneCost[l] + price[i] * demand[j] - u[j]) - slack[i]);
      const wanted = u[j] > laneCost[l] + price[i] * demand[j];
      const rise = missed[j] + (wanted ? (status[i] === OPEN ? -own : 0) : own);
      if (prunes(opened + rise * (1 - 1e-9))) banned[l] = 1;
    }
    relaxation.meter.spend(2 * (laneStart[i + 1] - laneStart[i]));
  }
  return banned;
}
