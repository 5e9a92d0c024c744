import { GUIDED_SEARCHES } from '../experiment.js';
import { groupBy, type ScoredRun, summarize } from './summary.js';

/** Mean GAPs that differ by no more than this many percentage points count as equal: the API's tolerance. */
export const GAP_TIE = 0.01;

export interface Recommendation {
  readonly alpha: number;
  readonly gap: number;
  readonly secondsToBest: number;
  /** The runs at this alpha that the choice rests on, and those of them with no plan. */
  readonly runs: number;
  readonly withoutPlan: number;
  /** Where the alpha is at an end of those tried, a better one may lie beyond it. */
  readonly edge: 'smallest' | 'largest' | null;
}

/**
 * Of the alphas with the fewest runs without a plan, and then within GAP_TIE of the lowest mean GAP, the one that
 * reaches its best plan soonest. Null where there are not two alphas to compare, or no plan.
 */
export function recommend(runs: readonly ScoredRun[]): Recommendation | null {
  const withAlpha = runs.filter((run) => run.alpha !== null);
  const alphas = [...new Set(withAlpha.flatMap((run) => run.alpha ?? []))].sort((a, b) => a - b);
  if (alphas.length < 2) return null;

  // An alpha must not win by having been run on easier instances than the others.
  const blocks = groupBy(withAlpha, (run) => JSON.stringify([run.instance, run.algorithm, run.seed]));
  const paired = [...blocks.values()].filter((block) => block.length === alphas.length).flat();

  const candidates = alphas.flatMap((alpha, index): Recommendation[] => {
    const { gap, secondsToBest, runs, withoutPlan } = summarize(paired.filter((run) => run.alpha === alpha));
    const edge = index === 0 ? 'smallest' : index === alphas.length - 1 ? 'largest' : null;
    return gap && secondsToBest
      ? [{ alpha, gap: gap.mean, secondsToBest: secondsToBest.mean, runs, withoutPlan, edge }]
      : [];
  });
  const reliable = nearLeast(candidates, (candidate) => candidate.withoutPlan, 0);
  const good = nearLeast(reliable, (candidate) => candidate.gap, GAP_TIE);
  return nearLeast(good, (candidate) => candidate.secondsToBest, 0)[0] ?? null;
}

/** For a whole set. `blind` is only a baseline, so it counts where no local search was run. */
export function recommendForSet(runs: readonly ScoredRun[]): Recommendation | null {
  const searches = runs.filter((run) => GUIDED_SEARCHES.includes(run.algorithm));
  return recommend(searches.length > 0 ? searches : runs);
}

function nearLeast<T>(items: readonly T[], measure: (item: T) => number, tolerance: number): T[] {
  const least = Math.min(...items.map(measure));
  return items.filter((item) => measure(item) <= least + tolerance);
}
