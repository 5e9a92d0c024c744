import { CAPACITY_TOLERANCE, type Instance } from './instance.js';
import { loadsOf, type Plan } from './plan.js';
import { RULE_TOLERANCE, type Size } from './rules.js';

/**
 * Gives each open facility whose size is not `settled` the cheapest size that its load fits, or else the one that it
 * misses by least. A plan that is not `assigned` says nothing of loads, and gets the largest sizes.
 */
export function withFittingSizes({ rules }: Instance, plan: Plan, settled: Uint8Array, assigned = true): Plan {
  const sizes = rules?.sizes;
  if (!sizes) return plan;
  const load = loadsOf(plan);
  const open = plan.open.map((state, i) => {
    if (!state || settled[i] || sizes[i].length === 0) return state;
    const misfit = (size: Size) => (assigned ? missBy(size, load[i]) : -size.capacity);
    const cost = (size: Size) => size.fixedCost + size.unitCost * load[i];
    const [best] = sizes[i].toSorted((a, b) => misfit(a) - misfit(b) || cost(a) - cost(b));
    return 1 + sizes[i].indexOf(best);
  });
  return { ...plan, open };
}

function missBy({ capacity, minLoad }: Size, load: number): number {
  return Math.max(0, load - capacity * (1 + CAPACITY_TOLERANCE), minLoad * (1 - RULE_TOLERANCE) - load);
}
