// Paired tests. Runs are matched on all but the factor under test. Those of one instance and seed share their random
// numbers, so they are not independent: their differences are averaged into one pair.
import { holm } from './statistics/holm.js';
import { signedRankTest } from './statistics/signed-rank.js';
import { groupBy, inGridOrder, type Measure, mean, type ScoredRun } from './summary.js';

export const SIGNIFICANCE = 0.05;

export type Factor = 'algorithm' | 'alpha' | 'subproblemSolver';
export type Level = ScoredRun[Factor];

export interface PairedTest {
  readonly pairs: number;
  /** The pairs in which each side is lower; the rest are tied. */
  readonly firstLower: number;
  readonly secondLower: number;
  readonly p: number;
  /** Corrected within the family. */
  readonly pHolm: number;
  /** The lower side, or null where they cannot be told apart. */
  readonly better: Level;
}

export interface Comparison {
  readonly factor: Factor;
  readonly measure: Measure;
  /** The searches that it rests on, in words. */
  readonly scope: string;
  readonly first: Level;
  readonly second: Level;
  /** First less second, over the matches in which both runs have a plan. */
  readonly meanDifference: number | null;
  /** The matches in which only one run has a plan. */
  readonly oneWithoutPlan: number;
  /** A pair for each instance and seed, which speaks of these instances alone. */
  readonly bySeed: PairedTest;
  /** A pair for each instance, which speaks of others like them. */
  readonly byInstance: PairedTest;
}

/** Comparisons that are corrected together. */
export type Family = readonly Comparison[];

type Match = readonly [first: ScoredRun, second: ScoredRun];

/** One family: every two levels of the factor, within each scope. Levels with no matching runs are left out. */
export function compare(scopes: ReadonlyMap<string, readonly ScoredRun[]>, factor: Factor, measure: Measure): Family {
  const contests = [...scopes].flatMap(([scope, runs]) => {
    const measured = runs.filter((run) => run.objective === null || measureOf(run, measure) !== null);
    const levels = [...groupBy(measured.sort(inGridOrder), (run) => run[factor])];
    return levels
      .flatMap(([first, ones], index) =>
        levels
          .slice(index + 1)
          .map(([second, others]) => ({ scope, first, second, matches: match(ones, others, factor) })),
      )
      .filter(({ matches }) => matches.length > 0);
  });

  const testAll = (pairOf: (run: ScoredRun) => string): PairedTest[] => {
    const samples = contests.map(({ matches }) =>
      [...groupBy(matches, ([run]) => pairOf(run)).values()].map((pair) => differenceOf(pair, measure)),
    );
    const tests = samples.map(signedRankTest);
    return holm(tests.map((test) => test.p)).map((pHolm, k) => ({
      pairs: samples[k].length,
      firstLower: samples[k].filter((difference) => difference < 0).length,
      secondLower: samples[k].filter((difference) => difference > 0).length,
      p: tests[k].p,
      pHolm,
      better: pHolm > SIGNIFICANCE ? null : contests[k][tests[k].sign < 0 ? 'first' : 'second'],
    }));
  };
  const bySeed = testAll((run) => `${run.seed} ${run.instance}`);
  const byInstance = testAll((run) => run.instance);

  return contests.map(({ matches, ...contest }, k) => ({
    factor,
    measure,
    ...contest,
    meanDifference: meanDifference(matches, measure),
    oneWithoutPlan: matches.filter(([a, b]) => (a.objective === null) !== (b.objective === null)).length,
    bySeed: bySeed[k],
    byInstance: byInstance[k],
  }));
}

/** The fewest pairs with which the strongest of so many comparisons can be significant. */
export function pairsNeeded(comparisons: number): number {
  return Math.ceil(Math.log2((2 * comparisons) / SIGNIFICANCE));
}

/** The run of an algorithm with no alpha, which comes second in grid order, meets a search's run at every alpha. */
function match(ones: readonly ScoredRun[], others: readonly ScoredRun[], factor: Factor): Match[] {
  const dimensions = others[0].alpha === null ? [] : (['algorithm', 'alpha', 'subproblemSolver'] as const);
  const keyOf = (run: ScoredRun) =>
    JSON.stringify([run.instance, run.seed, ...dimensions.map((name) => name !== factor && run[name])]);
  const byKey = groupBy(others, keyOf);
  return ones.flatMap((one) => (byKey.get(keyOf(one)) ?? []).map((other): Match => [one, other]));
}

/** The side with more runs without a plan loses by more than any plan can. */
function differenceOf(matches: readonly Match[], measure: Measure): number {
  const missed = mean(matches.map(([a, b]) => Number(a.objective === null) - Number(b.objective === null)));
  // Equal plans can differ in the last bits of their cost, and must tie.
  return missed !== 0 ? missed * Infinity : Number((meanDifference(matches, measure) ?? 0).toFixed(9));
}

function meanDifference(matches: readonly Match[], measure: Measure): number | null {
  const differences = matches.flatMap((both) => {
    const [a, b] = both.map((run) => measureOf(run, measure));
    return a === null || b === null ? [] : a - b;
  });
  return differences.length > 0 ? mean(differences) : null;
}

function measureOf(run: ScoredRun, measure: Measure): number | null {
  return measure === 'gap' ? run.gap : run.stats.secondsToBest;
}
