import { pricesOfOpen } from '../assignment/shortlist.js';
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
  const { network, plan } = best;
  let scope: Scope | null = new Scope(network);
  if (network.laneCost.length > (plan ? TINY : SMALL)) {
    if (!plan) return false;
    const decisions = boundary(network, plan, pricesOfOpen(plan.open, price), BOUNDARY_CUSTOMERS, context);
    scope = scope.narrow(decisions, context.meter);
  }
  const better = scope && planByGlpk(scope.network, SECONDS, context).plan;
  return scope !== null && better !== null && best.offer(scope.lift(better));
}
