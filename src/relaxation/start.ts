import { bestScores, pricesOfOpen, shortlist } from '../assignment/shortlist.js';
import { multipliersOf, tryTransport } from '../assignment/transport.js';
import { quantile, sum, where } from '../model/arrays.js';
import { CLOSED, FREE, OPEN } from '../model/instance.js';
import type { Meter } from '../model/meter.js';
import { rowPricesOf, sidePricesOf, withSidePrices } from '../model/multipliers.js';
import { type CostedPlan, type Network, uniform } from '../model/network.js';
import { shipmentCost } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { fullIntakeCosts, type Supply } from '../model/supply/supply.js';
import type { Relaxation } from './relaxation.js';

/** With the count at its limit, a place among the open is worth this share of what the weaker ones save. */
const RENT = 0.8;
/** Penalties of this share of a plan's cost suggest that capacity is short. */
const SHORTAGE = 0.3;

/**
 * Multipliers to start from: each customer's cheapest lane, with its share of a full facility's fixed cost.
 * Infinity for a customer with no lane.
 */
export function startingMultipliers(network: Network, meter: Meter): Float64Array {
  const { status, fixedCost, capacity } = network;
  const intake = fullIntakeCosts(network);
  const rate = fixedCost.map((cost, i) => {
    if (status[i] === CLOSED || capacity[i] === 0) return Infinity;
    return (status[i] === OPEN ? 0 : Math.min(cost / capacity[i], 1e150)) + (intake?.[i] ?? 0);
  });
  return withSidePrices(network, bestScores(network, rate, meter), sidePricesOf(network, [], intake));
}

/**
 * Multipliers that a plan suggests. Each facility's customers share its costs in proportion to what they would lose
 * without it. Where the plan pays much for unserved demand, capacity may be worth the penalty, which is far more than an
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
  const fixedCost = network.fixedCost.map((cost, i) => cost - (plan.open[i] ? Math.max(0, price[i]) * capacity[i] : 0));
  const mean = (plan.cost - network.offset) / sum(plan.open);
  const regret = network.demand.map((_, j) =>
    Math.min(mean, end[j] > start[j] + 1 ? score[start[j] + 1] - score[start[j]] : mean),
  );
  const loss = new Float64Array(facilities);
  for (let j = 0; j < regret.length; j++) loss[facility[start[j]]] += regret[j];
  const saving = Float64Array.from(
    where(facilities, (i) => plan.open[i] && status[i] === FREE),
    (i) => loss[i] - fixedCost[i],
  );
  const rent = sum(plan.open) < network.maxOpen ? 0 : RENT * Math.max(0, quantile(saving, 0.1));
  yield regret.map((lost, j) => {
    const i = facility[start[j]];
    const due = status[i] === FREE && lost > 0 ? Math.min(1, Math.max(0, fixedCost[i] + rent) / loss[i]) : 0;
    return score[start[j]] + due * lost;
  });

  if (!network.capacitated || network.geometry || penalties(network, plan) < SHORTAGE * plan.cost) return;
  for (const open of [plan.open, status.map((state) => (state === CLOSED ? 0 : 1))]) {
    const split = tryTransport(network, open, none, meter);
    if (split) yield multipliersOf(network, split);
  }
}

function penalties(network: Network, { customer, facility, amount }: Plan): number {
  return facility.reduce(
    (paid, i, k) => (i === network.unserved ? paid + shipmentCost(network, i, customer[k], amount[k]) : paid),
    0,
  );
}

/**
 * Moves u, in place, by what the plants that the relaxation's statuses allow would charge beyond its prices, if that gives
 * a higher bound. A customer's multiplier moves as its best lane does, and the undecided plants' prices with them.
 */
export function followPlants(relaxation: Relaxation, u: Float64Array): void {
  const { network, status, meter } = relaxation;
  const { customers, facilities, fixedCost, capacity } = network;
  const bound = relaxation.bound(u);
  const intakes = customers + rowPricesOf(network, u).length;
  const price = new Float64Array(facilities);
  for (const [p, i] of (network.supply as Supply).plants.entries()) price[i] = u[intakes + facilities + p];
  const after = fullIntakeCosts(uniform({ ...network, status }), price) as Float64Array;
  const [from, to] = [u.subarray(intakes), after].map((intake) =>
    bestScores(
      network,
      fixedCost.map((cost, i) => (status[i] === CLOSED || !capacity[i] ? Infinity : cost / capacity[i] + intake[i])),
      meter,
    ),
  );
  const guess = u.map((value, j) =>
    j < customers ? value + to[j] - from[j] : j < intakes ? value : (after[j - intakes] ?? value),
  );
  const known = guess.map((value, j) => (Number.isFinite(value) ? value : u[j]));
  if (relaxation.bound(known) > bound) u.set(known);
}
