import { CLOSED, type Instance, OPEN } from '../instance.js';
import type { Reason } from '../reason.js';
import { leastTotals } from './least.js';
import { exceeds, MARGIN } from './reach.js';
import { figure, roundedTowards } from './words.js';

/** Why the budget is too small. `need` is the demand that must be served, and fits in all the capacity. */
export function budgetReasons(instance: Instance, need: number): Reason[] {
  const budget = instance.rules?.budget;
  if (budget === undefined) return [];
  const stated = `The budget is ${figure(budget)}, but`;
  const least = leastTotals(instance, instance.fixedCost, need).find(({ total }) => exceeds(total, budget));
  if (least) {
    const message = `${stated} the fixed costs of ${least.who} come to at least ${figure(least.total)}. Raise the budget, or ${least.cure}.`;
    return [{ code: 'budget', message, facilities: least.facilities }];
  }
  const cost = cheapestCapacity(instance, need / MARGIN, budget);
  if (!exceeds(cost, budget)) return [];
  const message =
    `${stated} capacity for the demand that must be served, ${figure(need)}, has fixed costs of at least ` +
    `${roundedTowards(cost, budget)}. Raise the budget, or set an unservedPenalty.`;
  return [{ code: 'budget', message }];
}

/**
 * At any price p for a unit of capacity, the cost is at least p × need, plus each facility's least cost − p × capacity
 * over its sizes and staying shut. That is concave in p, whose logarithm is bisected. Gives 0 on meeting a choice that
 * the budget pays for.
 */
function cheapestCapacity({ status, capacity, fixedCost, rules }: Instance, need: number, budget: number): number {
  const options = Array.from(status, (state, i) => {
    const sizes = rules?.sizes?.[i]?.length ? rules.sizes[i] : [{ capacity: capacity[i], fixedCost: fixedCost[i] }];
    return [...(state === OPEN ? [] : [{ capacity: 0, fixedCost: 0 }]), ...(state === CLOSED ? [] : sizes)];
  });
  let best = 0;
  for (let low = -200, high = 200; high - low > 1e-10; ) {
    const middle = (low + high) / 2;
    const price = Math.exp(middle);
    let cost = 0;
    let have = 0;
    for (const sizes of options) {
      let bestCost = Infinity;
      let bestRoom = 0;
      for (const size of sizes) {
        const room = Math.min(size.capacity, need * MARGIN);
        if (size.fixedCost - bestCost >= price * (room - bestRoom)) continue;
        bestCost = size.fixedCost;
        bestRoom = room;
      }
      cost += bestCost;
      have += bestRoom;
    }
    if (have >= need && cost <= budget) return 0;
    best = Math.max(best, cost + price * (need - have));
    if (have < need) low = middle;
    else high = middle;
  }
  return best;
}
