import { shortlist } from '../assignment/shortlist.js';
import { FREE, statusOf } from '../model/instance.js';
import { type CostedPlan, findLane, type Network } from '../model/network.js';
import { Shipments } from '../model/network-plan.js';
import type { Decisions } from '../model/part.js';
import type { Context } from './context.js';

/**
 * Keeps a plan's facilities, and its shipments but for the `count` customers that are closest to changing
 * facility under the capacity prices. Those keep their best three lanes and the ones that they use.
 * A shut facility with a finite price may be opened for them.
 */
export function boundary(
  network: Network,
  plan: CostedPlan,
  price: Float64Array,
  count: number,
  context: Context,
): Decisions {
  const near = shortlist(network, price, 3, context.meter);
  const regret = new Float64Array(network.customers).fill(Infinity);
  plan.customer.forEach((j, k) => {
    const i = plan.facility[k];
    const other = near.facility[near.start[j]] === i ? near.start[j] + 1 : near.start[j];
    if (other >= near.end[j]) return;
    const score = network.laneCost[findLane(network, i, j)] + price[i] * network.demand[j];
    regret[j] = Math.min(regret[j], Math.abs(near.score[other] - score) * (0.2 + context.random.fraction()));
  });
  const closest = [...regret.keys()].filter((j) => regret[j] < Infinity).sort((a, b) => regret[a] - regret[b]);
  const freed = new Set(closest.slice(0, count));

  const banned = new Uint8Array(network.laneCost.length).fill(1);
  const shipments = new Shipments();
  const status = statusOf(plan.open);
  for (const j of freed) {
    for (let k = near.start[j]; k < near.end[j]; k++) {
      const i = near.facility[k];
      banned[findLane(network, i, j)] = 0;
      if (!plan.open[i]) status[i] = FREE;
    }
  }
  plan.customer.forEach((j, k) => {
    if (freed.has(j)) banned[findLane(network, plan.facility[k], j)] = 0;
    else shipments.add(j, plan.facility[k], plan.amount[k]);
  });
  return { status, shipments, banned };
}
