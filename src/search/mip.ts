import { laneCount } from '../model/lanes/lookup.js';
import { listAll } from '../model/lanes/subnetwork.js';
import { WORK_PER_SECOND } from '../model/meter.js';
import { openOnlyUsed, withCost } from '../model/network-plan.js';
import { planByGlpk } from '../subproblem/models/textbook.js';
import { Bounder } from './bounder.js';
import { type Run, Stop } from './run.js';

/** A larger model would take GLPK's whole memory before it began. */
const MOST_LANES = 300_000;

/** The paper's baseline: the textbook model, handed to GLPK whole. */
export function mip(run: Run): never {
  const { network, settings } = run.job;
  const bounder = new Bounder(run);
  bounder.workUpTo(Math.min(1, 0.1 * settings.timeLimitSeconds) * WORK_PER_SECOND);
  run.beginIteration();
  let timedOut = false;
  const listed = listAll(network, MOST_LANES, run.meter);
  if (!listed) {
    const message = `The mip algorithm takes at most ${MOST_LANES} lanes, and this instance has ${network.geometry ? 'more than may be held' : laneCount(network) + (network.supply?.cost.length ?? 0)}. Use auto.`;
    run.warnings.push({ code: 'too-large-for-mip', message });
  } else {
    run.stats.subproblems++;
    // GLPK runs late, and a plan that comes after the time limit is lost.
    const { plan, finished } = planByGlpk(listed, 0.9 * run.secondsLeft, run.context);
    timedOut = !finished;
    if (finished) run.stats.subproblemsProven++;
    if (plan && withCost(network, plan).cost < run.objective) run.stats.glpkImprovements++;
    if (plan) run.offer(openOnlyUsed(network, plan));
  }
  bounder.workUpTo(Infinity);
  throw new Stop(timedOut ? 'time' : 'iterations');
}
