// Which scenario another starts from.
import type { Plan } from '../../model/plan.js';
import { hasSameCosts, type Scenario } from '../../model/scenario.js';
import type { Comparison } from './types.js';

/** Multipliers carry over only while the statuses differ in no more than this share of the open facilities. */
const MOST_CHANGED = 1 / 8;

export const openCount = ({ open }: Plan): number => open.reduce((count, state) => count + Math.sign(state), 0);

/** The plan whose number of facilities is nearest to what scenario k allows: the base's, where several are. */
export function nearestPlan({ scenarios, standings }: Comparison, k: number): Plan | undefined {
  const { minOpen, maxOpen } = scenarios[k];
  const plans = standings.all.flatMap(({ plan }) => (plan ? { plan, count: openCount(plan) } : []));
  const distance = ({ count }: { count: number }) => Math.max(0, minOpen - count, count - maxOpen);
  return plans.sort((a, b) => distance(a) - distance(b))[0]?.plan;
}

/**
 * Whether the multipliers of `other`, whose best plan this is, are a good start for `own`. Those of another count are
 * not: they lie at another level, and an ascent that goes on from them in short steps can stall far below its bound.
 */
export function sharesMultipliers(own: Scenario, other: Scenario, plan: Plan | null): boolean {
  const keys = ['minOpen', 'maxOpen', 'maxDistance', 'budget'] as const;
  return (
    plan !== null &&
    own.decided.size + other.decided.size <= MOST_CHANGED * openCount(plan) &&
    hasSameCosts(own, other) &&
    keys.every((key) => own[key] === other[key]) &&
    JSON.stringify(own.serviceLevels) === JSON.stringify(other.serviceLevels)
  );
}
