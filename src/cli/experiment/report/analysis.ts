// What the report says of a set, before it is put into words, tables and plots.
import { GUIDED_SEARCHES } from '../experiment.js';
import { compare, type Factor, type Family } from './comparison.js';
import { byAlgorithm, groupBy, inGridOrder, type Measure, type ScoredRun, type ScoredSet } from './summary.js';

export type Tests = Readonly<Record<Measure, Family>>;

/** A set's runs with one subproblem solver. The algorithms that use none go with the first. */
export interface Slice {
  readonly name: string;
  readonly solver: string | null;
  readonly runs: readonly ScoredRun[];
  readonly algorithms: Tests;
  /** Under the leading searches; where that is one search, the very object that `alphasBySearch` has for it. */
  readonly alphas: Tests;
  readonly alphasBySearch: ReadonlyMap<string, Tests>;
}

/** The subproblem solvers, on the trials that each has run. */
export interface SideBySide {
  readonly runs: readonly ScoredRun[];
  readonly unmatched: number;
  readonly overall: Tests;
  readonly bySearch: Tests;
}

export interface Analysis {
  readonly set: ScoredSet;
  readonly slices: readonly Slice[];
  readonly solvers: SideBySide | null;
}

export function analyse(set: ScoredSet): Analysis {
  const searches = set.runs.filter((run) => run.alpha !== null);
  const others = set.runs.filter((run) => run.alpha === null);
  const bySolver = [...groupBy(searches, (run) => run.subproblemSolver)].sort(
    ([a], [b]) => Number(b === 'hybrid') - Number(a === 'hybrid'),
  );
  const slices = bySolver.map(([solver, runs], index) => {
    const name = bySolver.length > 1 || solver !== 'hybrid' ? `${set.name}, ${solver}` : set.name;
    return sliceOf(name, solver, index === 0 ? [...runs, ...others] : runs);
  });
  return {
    set,
    slices: slices.length > 0 ? slices : [sliceOf(set.name, null, others)],
    solvers: bySolver.length > 1 ? sideBySide(searches, bySolver.length) : null,
  };
}

/** The runs that speak for a set. `blind` is only a baseline, so it counts where no other search was run. */
export function leading(runs: readonly ScoredRun[]): { who: string; runs: readonly ScoredRun[] } {
  const guided = runs.filter((run) => GUIDED_SEARCHES.includes(run.algorithm));
  const blind = runs.filter((run) => run.algorithm === 'blind');
  const chosen = guided.length > 0 ? guided : blind.length > 0 ? blind : runs;
  const names = [...byAlgorithm(chosen).keys()];
  return { who: guided.length > 0 && names.length > 1 ? 'the guided searches' : names.join(' and '), runs: chosen };
}

function sliceOf(name: string, solver: string | null, runs: readonly ScoredRun[]): Slice {
  const searches = [...byAlgorithm(runs.filter((run) => run.alpha !== null))];
  const alphasBySearch = new Map(searches.map(([search, own]) => [search, testsOf(new Map([[search, own]]), 'alpha')]));
  const alphas = alphasBySearch.get(leading(runs).who) ?? testsOf(leadingScope(runs), 'alpha');
  return { name, solver, runs, algorithms: testsOf(new Map([['all', runs]]), 'algorithm'), alphas, alphasBySearch };
}

function sideBySide(searches: readonly ScoredRun[], solvers: number): SideBySide {
  const trials = groupBy(searches, (run) => JSON.stringify([run.instance, run.algorithm, run.alpha, run.seed]));
  const runs = [...trials.values()]
    .filter((trial) => trial.length === solvers)
    .flat()
    .sort(inGridOrder);
  return {
    runs,
    unmatched: searches.length - runs.length,
    overall: testsOf(leadingScope(runs), 'subproblemSolver'),
    bySearch: testsOf(byAlgorithm(runs), 'subproblemSolver'),
  };
}

function leadingScope(all: readonly ScoredRun[]): Map<string, readonly ScoredRun[]> {
  const { who, runs } = leading(all);
  return new Map([[who, runs]]);
}

function testsOf(scopes: ReadonlyMap<string, readonly ScoredRun[]>, factor: Factor): Tests {
  return { gap: compare(scopes, factor, 'gap'), secondsToBest: compare(scopes, factor, 'secondsToBest') };
}
