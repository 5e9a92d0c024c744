import { toNetworkPlan } from '../model/network-plan.js';
import { type Run, Stop } from './run.js';
import { searchReason, Whole } from './whole.js';

/** Runs the subproblem solver on the whole instance, trading plans and bounds with the other threads. */
export function auto(run: Run): never {
  const { instance, network, settings } = run.job;
  const { team } = run.host;
  // In a team, the first search leans to the bound and the others to plans.
  const heuristicWeight = !team || team.size === 1 ? 1 : team.member === 0 ? 0.4 : 2.5;
  const context = {
    meter: run.meter,
    random: run.random,
    runGlpk: run.runGlpk.bind(run),
    countGlpkImprovement: () => run.countGlpkImprovement(),
    heuristicWeight,
  };
  const whole = new Whole(run, context, settings.gapTolerance, (plan) => run.offer(plan));
  const { best } = whole.solver;
  if (run.plan) best.offer(toNetworkPlan(instance, network, run.plan));
  run.stats.subproblems++;
  while (!whole.solver.done) {
    run.beginIteration();
    whole.step();
    if (!team) continue;
    const better = team.planBelow(run.objective);
    if (better) {
      run.offerChecked(better);
      best.offer(toNetworkPlan(instance, network, better));
    }
    if (team.bound() === Infinity) run.infeasible([searchReason(run.job)]);
    run.raiseBound(team.bound());
  }
  run.stats.subproblemsProven++;
  throw new Stop(run.plan ? 'gap' : 'iterations');
}
