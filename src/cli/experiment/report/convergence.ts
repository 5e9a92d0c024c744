// Whether searches had the time to move, and to finish moving.
import { objectiveAt } from '../curve.js';
import { GAP_TIE, gapOf, mean, type ScoredRun } from './summary.js';

/** Random sampling alone leaves two runs in three with no gain in their last third, so this asks for more. */
export const CONVERGED_SHARE = 0.8;
/** What an iteration of a local search solves by default. */
export const SUBPROBLEMS_PER_ITERATION = 10;

export interface Convergence {
  readonly runs: number;
  /** The runs that reached the gap tolerance, or that moved and then gained no more than GAP_TIE in their last third. */
  readonly settled: number;
  /** The mean GAP gained in the last third, over the runs that have a curve and had a plan by then. */
  readonly lateGain: number | null;
  /** The mean of `fullIterations` over the runs that did not reach the gap tolerance. */
  readonly fullIterations: number | null;
  /** Those of them that finished none. */
  readonly stuck: number;
  readonly state: 'barely moved' | 'not converged' | 'converged';
}

export function convergenceOf(runs: readonly ScoredRun[]): Convergence {
  const cutShort = runs.filter((run) => !isProven(run));
  const iterations = cutShort.length > 0 ? mean(cutShort.map(fullIterations)) : null;
  const stuck = cutShort.filter((run) => fullIterations(run) < 1);
  // The mean alone would not do: a few runs with tiny subproblems can lift it past 1.
  const barelyMoved = 2 * (iterations !== null && iterations < 1 ? cutShort : stuck).length > runs.length;
  const settled = runs.filter(isSettled).length;
  const gains = runs.flatMap((run) => lateGain(run) ?? []);
  return {
    runs: runs.length,
    settled,
    lateGain: gains.length > 0 ? mean(gains) : null,
    fullIterations: iterations,
    stuck: stuck.length,
    state: barelyMoved ? 'barely moved' : settled / runs.length >= CONVERGED_SHARE ? 'converged' : 'not converged',
  };
}

export function isSettled(run: ScoredRun): boolean {
  if (isProven(run)) return true;
  // A run that is stuck in its first subproblems gains nothing either.
  if (run.stats.secondsToBest === null || fullIterations(run) < 1) return false;
  return run.stats.secondsToBest <= lastThirdFrom(run) || (lateGain(run) ?? Infinity) <= GAP_TIE;
}

/** In percentage points. A run that reached the gap tolerance had nothing left to gain. */
export function lateGain(run: ScoredRun): number | null {
  if (!run.curve || run.gap === null) return null;
  if (isProven(run)) return 0;
  const before = gapOf(objectiveAt(run.curve, lastThirdFrom(run)), run.baseline);
  return before === null ? null : before - run.gap;
}

/** The iterations that a run finished, in a local search's terms: `stats` also counts the one that was cut off. */
function fullIterations({ algorithm, alpha, stopReason, stats }: ScoredRun): number {
  if (alpha === null) return stats.iterations;
  const finished = Math.max(0, stats.iterations - (stopReason === 'iterations' ? 0 : 1));
  if (algorithm === 'blind') return finished / SUBPROBLEMS_PER_ITERATION;
  // Its first population is drawn at random, by the start and the restarts; only children are moves.
  if (algorithm === 'evolutionary') return Math.max(0, finished - stats.restarts - 1) / SUBPROBLEMS_PER_ITERATION;
  return finished;
}

function isProven({ stopReason, status }: ScoredRun): boolean {
  return stopReason === 'gap' || status === 'optimal' || status === 'infeasible';
}

function lastThirdFrom({ stats }: ScoredRun): number {
  return (2 / 3) * stats.seconds;
}
