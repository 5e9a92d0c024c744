import { type Instance, statusOf } from '../../model/instance.js';
import type { Plan } from '../../model/plan.js';
import { RULE_TOLERANCE, type Rules } from '../../model/rules.js';
import { withOpenPlants } from './inbound-tier.js';

export interface Narrowed {
  /** With no rules, and the most lenient figures where a size is still to be chosen. */
  readonly plain: Instance;
  /** With the rules that bear on the assignment or on the choice of sizes, if any do. */
  readonly ruled?: Instance;
  /** Some open facility has sizes, and none of them was named. */
  readonly hasChoice: boolean;
}

/**
 * The instance with exactly the plan's facilities open, and its plants if it names any, a named size's figures as its
 * facility's own. What the choice of facilities alone decides, such as their number, is left to the checker.
 */
export function narrowedTo(instance: Instance, { open, inbound }: Plan, sizeNamed: Uint8Array): Narrowed {
  const { rules = {}, plants } = instance;
  const pinned = (key: 'capacity' | 'fixedCost' | 'unitCost' | 'minLoad', own: Float64Array) =>
    own.map((value, i) => (sizeNamed[i] ? (rules.sizes?.[i][open[i] - 1][key] ?? value) : value));
  const zeros = new Float64Array(open.length);
  const plain: Instance = {
    ...instance,
    status: statusOf(open),
    capacity: pinned('capacity', instance.capacity),
    unitCost: pinned('unitCost', instance.unitCost),
    // Fixed costs are settled, and would only dilute the gap.
    fixedCost: zeros,
    minOpen: 0,
    maxOpen: Infinity,
    rules: undefined,
    ...(plants && inbound && { plants: withOpenPlants(plants, inbound.open) }),
  };

  const minLoad = pinned('minLoad', rules.minLoad ?? zeros).map((least, i) => (open[i] ? least : 0));
  const sizes = rules.sizes?.map((own, i) => (open[i] && !sizeNamed[i] ? own : []));
  const hasChoice = sizes?.some(({ length }) => length > 0) ?? false;
  const fixedCost = hasChoice ? pinned('fixedCost', instance.fixedCost) : zeros;
  const { budget, serviceLevels } = rules;
  const leastFixed = fixedCost.reduce((total, cost, i) => (open[i] ? total + cost : total), 0);
  const kept: Rules = {
    ...(minLoad.some((least) => least > 0) && { minLoad }),
    ...(serviceLevels && { serviceLevels }),
    ...(hasChoice && { sizes }),
    ...(hasChoice && budget !== undefined && leastFixed <= budget * (1 + RULE_TOLERANCE) && { budget }),
  };
  return { plain, hasChoice, ...(Object.keys(kept).length > 0 && { ruled: { ...plain, fixedCost, rules: kept } }) };
}
