import { pricesOfOpen } from '../assignment/shortlist.js';
import { FREE } from '../model/instance.js';
import type { Best } from './best.js';
import { boundary } from './boundary.js';
import type { Context } from './context.js';
import { planByGlpk } from './glpk-plan.js';
import { Scope } from './scope.js';

/** GLPK gets the whole network when it has at most this many lanes, or this many and there is no plan yet. */
const TINY = 30;
const SMALL = 1000;
const BOUNDARY_CUSTOMERS = 12;
/** Models of these sizes take milliseconds, so the limit is rarely reached and runs repeat. */
const SECONDS = 0.25;

/** Has GLPK improve the best plan: the customers on the boundary between facilities, or all of a tiny network. */
export function polish(best: Best, price: Float64Array, context: Context): boolean {
  const scope = reduce(best, price, context);
  const better = scope && planByGlpk(scope.network, SECONDS, context).plan;
  return scope !== null && better !== null && best.offer(scope.lift(better));
}

function reduce({ network, plan }: Best, price: Float64Array, context: Context): Scope | null {
  const whole = new Scope(network);
  if (network.laneCost.length <= (plan ? TINY : SMALL)) return whole;
  if (!plan) return null;
  const under = (prices: Float64Array) =>
    whole.narrow(boundary(network, plan, prices, BOUNDARY_CUSTOMERS, context), context.meter);
  const scope = under(pricesOfOpen(plan.open, price));
  if (scope && scope.network.customers > 0) return scope;
  // The open facilities leave no choice, so others compete too, with their fixed cost spread over their capacity.
  const { status, fixedCost, capacity } = network;
  const mayOpen = (i: number) => status[i] === FREE && capacity[i] > 0;
  return under(price.map((rate, i) => (plan.open[i] ? rate : mayOpen(i) ? fixedCost[i] / capacity[i] : Infinity)));
}
