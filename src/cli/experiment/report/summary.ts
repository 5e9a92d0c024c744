import {
  ALGORITHMS,
  type Experiment,
  type ExperimentInstance,
  type Run,
  SUBPROBLEM_SOLVERS,
  subproblemSize,
} from '../experiment.js';

/** Mean GAPs that differ by no more than this many percentage points count as equal: the API's tolerance. */
export const GAP_TIE = 0.01;

export type Measure = 'gap' | 'secondsToBest';

/** A run with the paper's GAP in per cent: null without a plan, or against a reference of 0. */
export interface ScoredRun extends Run {
  readonly set: string;
  readonly baseline: number | null;
  readonly gap: number | null;
}

export interface ScoredInstance extends ExperimentInstance {
  /** The lowest objective of the experiment. */
  readonly best: number | null;
  /** What GAP is measured against: the reference, else `best`. */
  readonly baseline: number | null;
}

export interface ScoredSet {
  readonly name: string;
  readonly instances: readonly ScoredInstance[];
  readonly runs: readonly ScoredRun[];
}

export interface Spread {
  readonly mean: number;
  readonly min: number;
  readonly lowerQuartile: number;
  readonly upperQuartile: number;
  readonly max: number;
}

/** GAP and time to best are over the runs that have a plan; the counters are means over all runs. */
export interface Summary {
  readonly runs: number;
  readonly withoutPlan: number;
  readonly gap: Spread | null;
  readonly secondsToBest: Spread | null;
  readonly iterations: number;
  readonly subproblems: number;
  readonly subproblemsProven: number;
  readonly repairs: number;
  readonly restarts: number;
}

/** One algorithm at one alpha, with one solver. `size` is 1 − alpha. */
export interface Cell extends Summary {
  readonly algorithm: string;
  readonly alpha: number | null;
  readonly size: number | null;
  readonly subproblemSolver: string | null;
  readonly members: readonly ScoredRun[];
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The sets of an experiment, with each run's GAP. The order does not depend on which run ended first. */
export function scoreExperiment(experiment: Experiment): ScoredSet[] {
  const runsOf = groupBy(experiment.runs, (run) => run.instance);
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  const instances = [...experiment.instances.values()]
    .sort((a, b) => byName(a.set, b.set) || byName(a.name, b.name))
    .map((instance) => {
      const best = spreadOf((runsOf.get(instance.name) ?? []).map((run) => run.objective))?.min ?? null;
      return { ...instance, best, baseline: instance.reference ?? best };
    });
  return [...groupBy(instances, (instance) => instance.set)].map(([set, members]) => ({
    name: set,
    instances: members,
    runs: members.flatMap(({ name, baseline }) =>
      (runsOf.get(name) ?? [])
        .toSorted(inGridOrder)
        .map((run) => ({ ...run, set, baseline, gap: gapOf(run.objective, baseline) })),
    ),
  }));
}

export function byAlgorithm(runs: readonly ScoredRun[]): Map<string, ScoredRun[]> {
  return groupBy(runs.toSorted(inGridOrder), (run) => run.algorithm);
}

/** By algorithm, then from the smallest subproblem to the largest, then by solver. */
export function cellsOf(runs: readonly ScoredRun[]): Cell[] {
  const groups = groupBy(runs.toSorted(inGridOrder), (run) => `${run.algorithm} ${run.alpha} ${run.subproblemSolver}`);
  return [...groups.values()].map((members) => {
    const { algorithm, alpha, subproblemSolver } = members[0];
    const size = alpha === null ? null : subproblemSize(alpha);
    return { algorithm, alpha, size, subproblemSolver, members, ...summarize(members) };
  });
}

export function summarize(runs: readonly ScoredRun[]): Summary {
  const planned = runs.filter((run) => run.objective !== null);
  return {
    runs: runs.length,
    withoutPlan: runs.length - planned.length,
    gap: spreadOf(planned.map((run) => run.gap)),
    secondsToBest: spreadOf(planned.map((run) => run.stats.secondsToBest)),
    iterations: mean(runs.map((run) => run.stats.iterations)),
    subproblems: mean(runs.map((run) => run.stats.subproblems)),
    subproblemsProven: mean(runs.map((run) => run.stats.subproblemsProven)),
    repairs: mean(runs.map((run) => run.stats.repairs)),
    restarts: mean(runs.map((run) => run.stats.restarts)),
  };
}

/** As in "subproblem-too-large in 3": each code, and how many runs had it. */
export function warningCounts(runs: readonly Run[]): string {
  const codes = runs.flatMap((run) => run.warnings ?? []).sort();
  return [...groupBy(codes, String)].map(([code, all]) => `${code} in ${all.length}`).join(', ');
}

/** The holes in the grid that one solver's runs span. */
export function missingRuns(runs: readonly Run[]): number {
  const distinct = (some: readonly Run[], key: keyof Run) => new Set(some.map((run) => run[key])).size;
  const searches = runs.filter((run) => run.alpha !== null);
  const others = runs.filter((run) => run.alpha === null);
  const perSeed = distinct(searches, 'algorithm') * distinct(searches, 'alpha') + distinct(others, 'algorithm');
  return perSeed * distinct(runs, 'instance') * distinct(runs, 'seed') - runs.length;
}

export function inGridOrder(a: Run, b: Run): number {
  const algorithm = (run: Run) => ALGORITHMS.indexOf(run.algorithm);
  const solver = (run: Run) => SUBPROBLEM_SOLVERS.indexOf(String(run.subproblemSolver));
  return algorithm(a) - algorithm(b) || (b.alpha ?? 0) - (a.alpha ?? 0) || solver(a) - solver(b) || a.seed - b.seed;
}

export function gapOf(objective: number | null, baseline: number | null): number | null {
  return objective === null || !baseline ? null : (100 * (objective - baseline)) / Math.abs(baseline);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function spreadOf(values: readonly (number | null)[]): Spread | null {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  if (sorted.length === 0) return null;
  const quantile = (share: number) => {
    const at = share * (sorted.length - 1);
    const below = sorted[Math.floor(at)];
    return below + (at % 1) * (sorted[Math.ceil(at)] - below);
  };
  return {
    mean: mean(sorted),
    min: quantile(0),
    lowerQuartile: quantile(0.25),
    upperQuartile: quantile(0.75),
    max: quantile(1),
  };
}
