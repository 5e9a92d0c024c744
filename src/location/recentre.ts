import { costsFrom } from '../model/lanes/lookup.js';
import type { Meter } from '../model/meter.js';
import { type CostedPlan, type Network, STRETCH } from '../model/network.js';
import { withCost } from '../model/network-plan.js';

/**
 * Moves each facility, with all its customers, to the site that serves them cheapest (Cooper 1964). Site i is tried
 * for facility `swaps[i]`. Returns the plan itself if none moves.
 */
export function recentre(network: Network, plan: CostedPlan, swaps: Int32Array, meter: Meter): CostedPlan {
  const { fixedCost, capacity, demand } = network;
  const sites = new Map<number, number[]>();
  swaps.forEach((r, i) => {
    if (r >= 0 && plan.open[r] && !plan.open[i]) sites.get(r)?.push(i) ?? sites.set(r, [i]);
  });
  const shipments = new Map([...sites.keys()].map((r): [number, number[]] => [r, []]));
  plan.facility.forEach((r, k) => void shipments.get(r)?.push(k));

  const moved = { ...plan, open: plan.open.slice(), facility: plan.facility.slice() };
  let moves = 0;
  for (const [r, own] of shipments) {
    own.sort((a, b) => plan.customer[a] - plan.customer[b]);
    const customers = Int32Array.from(own, (k) => plan.customer[k]);
    const share = Float64Array.from(own, (k) => plan.amount[k] / demand[plan.customer[k]]);
    const load = own.reduce((units, k) => units + plan.amount[k], 0);
    const costs = new Float64Array(own.length);
    const costAt = (i: number) => {
      meter.spend(costsFrom(network, i, customers, costs));
      let total = fixedCost[i];
      for (let k = 0; k < costs.length; k++) total += costs[k] * share[k];
      return total;
    };
    let [site, least] = [r, costAt(r) * (1 - 1e-10)];
    for (const i of sites.get(r) ?? []) {
      const cost =
        load <= capacity[i] * (1 + 1e-13) && load * STRETCH >= (network.minLoad?.[i] ?? 0) ? costAt(i) : Infinity;
      if (cost < least) [site, least] = [i, cost];
    }
    if (site === r) continue;
    moves++;
    moved.open[r] = 0;
    moved.open[site] = 1;
    for (const k of own) moved.facility[k] = site;
  }
  meter.spend(20 * plan.customer.length);
  return moves > 0 ? withCost(network, moved) : plan;
}
