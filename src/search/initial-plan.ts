import { greedy } from '../assignment/greedy.js';
import { checkPlan } from '../model/check.js';
import { FREE, statusOf } from '../model/instance.js';
import { WORK_PER_SECOND } from '../model/meter.js';
import { sum } from '../model/network.js';
import { toNetworkPlan } from '../model/network-plan.js';
import type { Plan } from '../model/plan.js';
import { Best } from '../subproblem/best.js';
import { Scope } from '../subproblem/scope.js';
import { Solver } from '../subproblem/solver.js';
import type { Run } from './run.js';

/** Makes the caller's plan the first incumbent: as it is, or with its customers assigned anew, or with more open. */
export function startFrom(run: Run, given: Plan): void {
  const { instance, network, settings } = run.job;
  const { feasible, violations } = checkPlan(instance, given);
  const assigned = given.customer.length > 0;
  if (feasible) run.offerChecked(given);
  if (feasible && assigned) return;
  const warn = (why: string) => {
    if (run.warnings.length > 0) return;
    run.warnings.push({ code: 'initial-solution-repaired', message: `The initial solution was repaired. ${why}` });
  };
  if (assigned) warn(violations[0].message);

  const { open } = toNetworkPlan(instance, network, given);
  if (given.open.some((state, i) => state !== open[i])) warn('It goes against the status of a facility.');
  const scope = new Scope(network).narrow({ status: statusOf(open) }, run.meter);
  // Facilities alone stand for their best assignment; a broken plan needs only a fair one.
  const tolerance = assigned ? 1e-3 : 1e-6;
  const best = scope && new Best(scope.network, tolerance, (plan) => run.offer(scope.lift(plan)));
  if (best) {
    const solver = new Solver(best, run);
    const end = run.meter.work + Math.min(0.5, 0.2 * settings.timeLimitSeconds) * WORK_PER_SECOND;
    while (!solver.done && run.meter.work < end) solver.step();
    if (best.plan) return;
  }

  warn('No way was found to serve the demand from just its facilities, within the bounds on the number open.');
  const smallestFirst = [...open.keys()]
    .filter((i) => open[i] && network.status[i] === FREE)
    .sort((a, b) => network.capacity[a] - network.capacity[b]);
  for (const i of smallestFirst.slice(0, Math.max(0, sum(open) - network.maxOpen))) open[i] = 0;
  const repaired = greedy(network, open, new Float64Array(network.facilities), run.meter);
  if (repaired) run.offer(repaired);
}
