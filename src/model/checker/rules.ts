// The checker's part for the rules that span facilities: groups, the budget and service levels.
import { sum } from '../arrays.js';
import { servedWithin, shipmentDistances } from '../distances.js';
import type { Instance } from '../instance.js';
import type { Plan } from '../plan.js';
import type { Reason } from '../reason.js';
import { counted, figure, quote } from '../reasons/words.js';
import { type Group, RULE_TOLERANCE, type Rules, type ServiceLevel } from '../rules.js';

/** `fixed` is the plan's fixed cost. */
export function checkRules(instance: Instance, rules: Rules, plan: Plan, fixed: number, violations: Reason[]): void {
  const { groups = [], budget = Infinity, serviceLevels } = rules;
  for (const group of groups) checkGroup(instance, group, plan, violations);
  if (fixed > budget * (1 + RULE_TOLERANCE)) {
    const message = `The fixed costs add up to ${figure(fixed)}, more than the budget of ${figure(budget)}.`;
    violations.push({ code: 'over-budget', message });
  }
  if (serviceLevels) checkService(instance, serviceLevels, plan, violations);
}

function checkGroup({ facilityIds }: Instance, group: Group, { open }: Plan, violations: Reason[]): void {
  const { id, facilities, minOpen, maxOpen } = group;
  const opened = facilities.filter((i) => open[i] > 0);
  if (opened.length >= minOpen && opened.length <= maxOpen) return;
  const [code, rule, concerned] =
    opened.length < minOpen
      ? ['too-few-in-group', `minOpen is ${minOpen}`, facilities]
      : ['too-many-in-group', `maxOpen is ${maxOpen}`, opened];
  violations.push({
    code,
    message: `The plan opens ${counted(opened.length, 'facility', 'facilities')} of group ${quote(id)}, but its ${rule}.`,
    facilities: Array.from(concerned, (i) => facilityIds[i]),
  });
}

function checkService(instance: Instance, levels: readonly ServiceLevel[], plan: Plan, violations: Reason[]): void {
  const lengths = shipmentDistances(instance, plan);
  const total = sum(instance.demand);
  for (const { within, share } of levels) {
    const served = servedWithin(instance, plan, lengths, within);
    if (served >= share * total * (1 - RULE_TOLERANCE)) continue;
    // Rounded down, so that a near miss does not read as the share that was asked for.
    const percent = figure(Math.floor((1e4 * served) / total + 1e-9) / 100);
    const reached = `${percent} % of demand (${figure(served)} of ${figure(total)}) within ${figure(within)}`;
    const message = `The plan serves ${reached}, but the service level is ${figure(100 * share)} %.`;
    violations.push({ code: 'service-level-missed', message });
  }
}
