import { objectiveAt } from '../curve.js';
import { gapOf, mean, type ScoredRun } from './summary.js';

const STEPS = 60;

export interface Moment {
  readonly seconds: number;
  /** Those that have a curve, and those of them that have a plan by now. */
  readonly runs: number;
  readonly withPlan: number;
  /** The mean over the runs with a plan. */
  readonly gap: number | null;
}

/** Even steps up to the end of the longest run, or to the time limit where that is about the same. */
export function timesOf(runs: readonly ScoredRun[]): number[] {
  const longest = runs.reduce((most, run) => Math.max(most, run.stats.seconds, run.stats.secondsToBest ?? 0), 0);
  const { timeLimitSeconds: limit = longest } = runs[0].settings;
  const end = longest > 0.9 * limit ? Math.max(limit, longest) : longest;
  return Array.from({ length: STEPS }, (_, k) => end * ((k + 1) / STEPS));
}

/** A run that has ended keeps its last plan. Empty where no run has a curve. */
export function meanCurve(runs: readonly ScoredRun[], times: readonly number[]): Moment[] {
  const traced = runs.flatMap(({ curve, baseline }) => (curve && baseline !== 0 ? { curve, baseline } : []));
  if (traced.length === 0) return [];
  return times.map((seconds) => {
    const gaps = traced.flatMap(({ curve, baseline }) => gapOf(objectiveAt(curve, seconds), baseline) ?? []);
    return { seconds, runs: traced.length, withPlan: gaps.length, gap: gaps.length > 0 ? mean(gaps) : null };
  });
}
