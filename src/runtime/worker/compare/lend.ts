import { checkPlan } from '../../../model/checker/check.js';
import { type Study, underScenario, withAmountsTimes } from '../../../model/scenario.js';
import { openCount } from '../../../search/compare/likeness.js';
import type { Standings } from '../../../search/compare/standings.js';
import { pricePlan, withLanesOf } from '../../checkpoint.js';

/**
 * Tries another's plan on each scenario that has none when the search ends. That takes no lanes but the plan's own, so
 * it is quick where there was no time to start a solver.
 */
export function lendPlans({ scenarios, widest, hasOwnPenalty }: Study, standings: Standings): void {
  const lenders = standings.all.flatMap(({ plan }, k) =>
    plan ? { ...scenarios[k], plan, count: openCount(plan) } : [],
  );
  scenarios.forEach((own, k) => {
    if (standings.all[k].plan || standings.all[k].reasons.length > 0) return;
    const lender = lenders.find(
      ({ count, maxDistance }) => count >= own.minOpen && count <= own.maxOpen && maxDistance <= own.maxDistance,
    );
    if (!lender) return;
    const plan = withAmountsTimes(lender.plan, own.demandFactor / lender.demandFactor);
    const instance = underScenario(withLanesOf(widest, pricePlan(widest, plan)), own, hasOwnPenalty);
    const { feasible, objective } = checkPlan(instance, plan);
    if (feasible) standings.merge(k, { plan, objective });
  });
}
