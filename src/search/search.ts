import { findReasons } from '../model/reasons/find.js';
import { auto } from './auto.js';
import { startFrom } from './initial-plan.js';
import { mip } from './mip.js';
import { blind } from './paper/blind.js';
import { evolutionary } from './paper/evolutionary.js';
import { nextDescent } from './paper/next-descent.js';
import { steepestDescent } from './paper/steepest-descent.js';
import { Subproblems } from './paper/subproblems.js';
import { tabuSearch } from './paper/tabu-search.js';
import { Run, Stop } from './run.js';
import type { Algorithm, Host, Outcome, SearchJob } from './types.js';

/** Each runs until the stop rule throws. */
const ALGORITHMS: Record<Algorithm, (run: Run) => void> = {
  auto,
  mip,
  'steepest-descent': (run) => steepestDescent(new Subproblems(run), run.job.settings),
  'next-descent': (run) => nextDescent(new Subproblems(run), run.job.settings),
  'tabu-search': (run) => tabuSearch(new Subproblems(run), run.job.settings),
  evolutionary: (run) => evolutionary(new Subproblems(run), run.job.settings, run.random),
  blind: (run) => blind(new Subproblems(run)),
};

/** Runs the job's algorithm to its end, blocking the thread. */
export function search(job: SearchJob, host: Host): Outcome {
  const run = new Run(job, host);
  try {
    const reasons = findReasons(job.instance);
    if (reasons.length > 0) run.infeasible(reasons);
    if (job.initialPlan) startFrom(run, job.initialPlan);
    ALGORITHMS[job.settings.algorithm](run);
  } catch (stop) {
    if (stop instanceof Stop) return run.outcome(stop.reason);
    throw stop;
  }
  throw new Error(`${job.settings.algorithm} returned before it was stopped`);
}
