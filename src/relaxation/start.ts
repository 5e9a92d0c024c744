import { bestScores, pricesOfOpen, shortlist } from '../assignment/shortlist.js';
import { multipliersOf, transport } from '../assignment/transport.js';
import { quantile, sum, where } from '../model/arrays.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import type { CostedPlan, Network } from '../model/network.js';

/**
 * Multipliers to start from: each customer's cheapest lane, with its share of a full facility's fixed cost.
 * Infinity for a customer with no lane.
 */
export function startingMultipliers(network: Network, meter: Meter): Float64Array {
  const { status, fixedCost, capacity } = network;
  const rate = fixedCost.map((cost, i) => {
    if (status[i] === CLOSED || capacity[i] === 0) return Infinity;
    return status[i] === OPEN ? 0 : Math.min(cost / capacity[i], 1e150);
  });
  return bestScores(network, rate, meter);
}

/**
 * Multipliers that a plan suggests. Each facility's customers share its costs in proportion to what they would lose
 * without it. Where the plan leaves demand unserved, capacity may be worth the penalty, which is far more than an
 * ascent would find; the duals of a flow then follow.
 */
export function* multipliersFrom(
  network: Network,
  plan: CostedPlan,
  price: Float64Array,
  meter: Meter,
): Generator<Float64Array> {
  const { facilities, status, capacity } = network;
  const none = new Float64Array(facilities);
  const { start, end, facility, score } = shortlist(network, pricesOfOpen(plan.open, price), 2, meter);
  // What the price of its capacity does not yet pay of each facility's cost.
  const fixedCost = network.fixedCost.map((cost, i) => cost - (plan.open[i] ? price[i] * capacity[i] : 0));
  const mean = (plan.cost - network.offset) / sum(plan.open);
  const regret = network.demand.map((_, j) =>
    Math.min(mean, end[j] > start[j] + 1 ? score[start[j] + 1] - score[start[j]] : mean),
  );
  const loss = new Float64Array(facilities);
  for (let j = 0; j < regret.length; j++) loss[facility[start[j]]] += regret[j];
  // With the count at its limit, a place among the open is worth about what the weaker ones save.
  const saving = Float64Array.from(
    where(facilities, (i) => plan.open[i] && status[i] === FREE),
    (i) => loss[i] - fixedCost[i],
  );
  const rent = sum(plan.open) < network.maxOpen ? 0 : 0.5 * Math.max(0, quantile(saving, 0.1));
  yield regret.map((lost, j) => {
    const i = facility[start[j]];
    const due = status[i] === FREE && lost > 0 ? Math.min(1, Math.max(0, fixedCost[i] + rent) / loss[i]) : 0;
    return score[start[j]] + due * lost;
  });

  if (!network.capacitated || !plan.facility.includes(network.unserved) || network.geometry) return;
  for (const open of [plan.open, status.map((state) => (state === CLOSED ? 0 : 1))]) {
    const split = transport(network, open, none, meter);
    if (split) yield multipliersOf(split);
  }
}
