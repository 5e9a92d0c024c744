import { GAP_TIE, groupBy, type ScoredRun, summarize } from './summary.js';

export interface Recommendation {
  readonly alpha: number;
  readonly gap: number;
  readonly secondsToBest: number;
  /** The runs at this alpha that the choice rests on, and those of them with no plan. */
  readonly runs: number;
  readonly withoutPlan: number;
  /** Where the alpha is at an end of those tried, a better one may lie beyond it. */
  readonly edge: 'smallest' | 'largest' | null;
  /** The other alphas with as good a GAP, which lost on time. */
  readonly rivals: readonly number[];
}

/**
 * Of the alphas with the fewest runs without a plan, and then within GAP_TIE of the lowest mean GAP, the one that
 * reaches its best plan soonest. The runs are of one solver. Null where there are not two alphas to compare, or no plan.
 */
export function recommend(runs: readonly ScoredRun[]): Recommendation | null {
  const withAlpha = runs.filter((run) => run.alpha !== null);
  const alphas = [...new Set(withAlpha.flatMap((run) => run.alpha ?? []))].sort((a, b) => a - b);
  if (alphas.length < 2) return null;

  // An alpha must not win by having been run on easier instances than the others.
  const blocks = groupBy(withAlpha, (run) => JSON.stringify([run.instance, run.algorithm, run.seed]));
  const paired = [...blocks.values()].filter((block) => block.length === alphas.length).flat();

  const candidates = alphas.flatMap((alpha, index): Omit<Recommendation, 'rivals'>[] => {
    const { gap, secondsToBest, runs, withoutPlan } = summarize(paired.filter((run) => run.alpha === alpha));
    const edge = index === 0 ? 'smallest' : index === alphas.length - 1 ? 'largest' : null;
    return gap && secondsToBest
      ? [{ alpha, gap: gap.mean, secondsToBest: secondsToBest.mean, runs, withoutPlan, edge }]
      : [];
  });
  const reliable = nearLeast(candidates, (candidate) => candidate.withoutPlan, 0);
  const good = nearLeast(reliable, (candidate) => candidate.gap, GAP_TIE);
  const [best] = nearLeast(good, (candidate) => candidate.secondsToBest, 0);
  return best ? { ...best, rivals: good.filter((other) => other !== best).map((other) => other.alpha) } : null;
}

function nearLeast<T>(items: readonly T[], measure: (item: T) => number, tolerance: number): T[] {
  const least = Math.min(...items.map(measure));
  return items.filter((item) => measure(item) <= least + tolerance);
}
