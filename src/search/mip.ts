import { WORK_PER_SECOND } from '../model/meter.js';
import { Bounder } from './bounder.js';
import { glpkAlone, lanesInUse, MOST_LANES } from './glpk-alone.js';
import { type Run, Stop } from './run.js';

/** The paper's baseline: the textbook model, handed to GLPK whole. */
export function mip(run: Run): never {
  const { network, settings } = run.job;
  const bounder = new Bounder(run);
  bounder.workUpTo(Math.min(1, 0.1 * settings.timeLimitSeconds) * WORK_PER_SECOND);
  run.beginIteration();
  const { plan, end } = glpkAlone(network, Infinity, run);
  if (end === 'too-large' || end === 'no-time') {
    const lanes = lanesInUse(network);
    const message =
      end === 'too-large'
        ? `The mip algorithm takes at most ${MOST_LANES} lanes, and this instance has ${network.geometry ? 'more than may be held' : lanes}. Use auto.`
        : `GLPK could not load this instance's ${lanes} lanes within the time limit. Raise timeLimitSeconds, or use auto.`;
    run.warnings.push({ code: 'too-large-for-mip', message });
  } else run.stats.subproblems++;
  if (end === 'finished') run.stats.subproblemsProven++;
  if (plan) run.offer(plan, 'glpk');
  if (run.host.interrupted()) throw new Stop('interrupted');
  bounder.workUpTo(Infinity);
  throw new Stop(end === 'timed-out' || end === 'no-time' ? 'time' : 'iterations');
}
