import { greedy } from '../assignment/greedy.js';
import { completed } from '../assignment/inbound.js';
import { sum } from '../model/arrays.js';
import { checkPlan } from '../model/checker/check.js';
import { mend } from '../model/constraints/mend.js';
import { FREE, statusOf } from '../model/instance.js';
import { WORK_PER_SECOND } from '../model/meter.js';
import { uniform } from '../model/network.js';
import { toInstancePlan, toNetworkPlan } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { isSite } from '../model/supply/supply.js';
import { firstPlan } from '../subproblem/heuristics/first-plan.js';
import { Incumbent } from '../subproblem/incumbent.js';
import { Solver } from '../subproblem/solver.js';
import type { Run } from './run.js';

/** Makes the caller's plan the first incumbent: as it is, or with its customers assigned anew, or with more open. */
export function startFrom(run: Run, initial: Plan): void {
  const { instance, network, settings } = run.job;
  const given = instance.plants && !initial.inbound?.amount.length ? withInbound(run, initial) : initial;
  const { feasible, violations } = checkPlan(instance, given);
  const assigned = given.customer.length > 0;
  if (feasible) run.offerChecked(given);
  if (feasible && assigned) return;
  const warn = (why: string) => {
    if (run.warnings.length > 0) return;
    run.warnings.push({ code: 'initial-solution-repaired', message: `The initial solution was repaired. ${why}` });
  };
  if (assigned) warn(violations[0].message);

  const start = toNetworkPlan(instance, network, given);
  const { open } = start;
  if (toInstancePlan(instance, network, start).open.some((state, i) => state !== given.open[i]))
    warn('It goes against the status of a facility.');
  // Facilities alone stand for their best assignment, unless the search is about to look at those and all others.
  const thorough = !assigned && settings.algorithm !== 'auto';
  const best = new Incumbent(uniform({ ...network, status: statusOf(open) }), thorough ? 1e-6 : 1e-3, (plan) =>
    run.offer(plan),
  );
  const context = { ...run.context, countGlpkImprovement: undefined };
  if (!thorough) firstPlan(best, context, (copy) => new Solver(copy, context));
  const solver = new Solver(best, context);
  const end = run.meter.work + Math.min(0.5, 0.2 * settings.timeLimitSeconds) * WORK_PER_SECOND;
  while (!solver.done && run.meter.work < end && (thorough || !best.plan)) solver.step();
  if (best.plan) return;

  warn(
    `No way was found to serve the demand from just its facilities, within the bounds on the number open${instance.rules ? ' and the rules' : ''}.`,
  );
  const smallestFirst = [...open.keys()]
    .filter((i) => open[i] && network.status[i] === FREE && isSite(network, i))
    .sort((a, b) => network.capacity[a] - network.capacity[b]);
  for (const i of smallestFirst.slice(0, Math.max(0, sum(open) - network.maxOpen))) open[i] = 0;
  const repaired = greedy(
    network,
    mend(network, open, network.fixedCost, run.meter),
    new Float64Array(network.facilities),
    run.meter,
  );
  if (repaired) run.offer(repaired);
}

/** The plan with the cheapest inbound flows from its plants, or from any if it names none; as it is if there are no such. */
function withInbound({ job: { instance, network }, meter }: Run, plan: Plan): Plan {
  const supplied = plan.amount.length > 0 && completed(network, toNetworkPlan(instance, network, plan), meter);
  return supplied ? { ...plan, inbound: toInstancePlan(instance, network, supplied).inbound } : plan;
}
