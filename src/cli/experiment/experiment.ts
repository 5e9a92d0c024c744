import type { Curve } from './curve.js';

/** A fault in what the user gave to an experiment: its list of instances, its results file or its settings. */
export class ExperimentError extends Error {}

export interface ExperimentInstance {
  /** Unique in the experiment. */
  readonly name: string;
  /** The instances of one set are plotted together and get one recommended alpha. */
  readonly set: string;
  /** Of the input and of how it is read, so that a changed instance cannot pass under its old name. */
  readonly digest: string;
  /** What GAP is measured against; null for the best plan of the experiment. */
  readonly reference: number | null;
}

/** One point of the grid. `alpha` and `subproblemSolver` are null for an algorithm that draws no subproblems. */
export interface Trial {
  readonly instance: string;
  readonly algorithm: string;
  readonly alpha: number | null;
  readonly subproblemSolver: string | null;
  readonly seed: number;
}

/** The settings that every run of an experiment shares, by their API names, as the user gave them. */
export type SharedSettings = Readonly<Record<string, number>>;

/** What solved a run. The machine and the version are null where that was a server. */
export interface Origin {
  readonly machine: {
    readonly cpu: string;
    readonly cores: number;
    readonly platform: string;
    readonly node: string;
  } | null;
  readonly serviceVersion: string | null;
  readonly runsAtATime: number;
}

/** A run from a results file of version 1 lacks the optional fields. */
export interface Run extends Trial {
  readonly settings: SharedSettings;
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  readonly stopReason: string;
  readonly objective: number | null;
  readonly lowerBound: number | null;
  readonly stats: {
    readonly seconds: number;
    readonly secondsToBest: number | null;
    readonly iterations: number;
    readonly subproblems: number;
    readonly subproblemsProven: number;
    readonly repairs: number;
    readonly restarts: number;
    readonly glpkCalls: number;
    readonly glpkTimeouts: number;
    readonly glpkImprovements?: number;
  };
  readonly curve?: Curve;
  /** The codes of the response's warnings. */
  readonly warnings?: readonly string[];
  readonly origin?: Origin;
}

export interface Experiment {
  readonly instances: ReadonlyMap<string, ExperimentInstance>;
  readonly runs: readonly Run[];
}

export interface Grid {
  readonly instances: readonly ExperimentInstance[];
  readonly algorithms: readonly string[];
  readonly alphas: readonly number[];
  readonly subproblemSolvers: readonly string[];
  readonly seeds: readonly number[];
  readonly settings: SharedSettings;
}

/** The searches that build on their earlier plans, as `blind` does not. */
export const GUIDED_SEARCHES = ['steepest-descent', 'next-descent', 'tabu-search', 'evolutionary'];
/** The algorithms that have an alpha. */
export const SEARCHES = [...GUIDED_SEARCHES, 'blind'];
export const ALGORITHMS = [...SEARCHES, 'auto', 'mip'];
export const SUBPROBLEM_SOLVERS = ['hybrid', 'glpk'];

const START_ANEW = 'Undo that, or start a new study with --out.';

export function trialKey({ instance, algorithm, alpha, subproblemSolver, seed }: Trial): string {
  return JSON.stringify([instance, algorithm, alpha, subproblemSolver, seed]);
}

/** 1 − alpha, without the noise of binary fractions. */
export function subproblemSize(alpha: number): number {
  return Number((1 - alpha).toFixed(12));
}

/** Seed by seed, so that an experiment that is cut short is still balanced, and meets every instance early. */
export function trialsOf({ instances, algorithms, alphas, subproblemSolvers, seeds }: Grid): Trial[] {
  const variants = alphas.flatMap((alpha) =>
    subproblemSolvers.map((subproblemSolver) => ({ alpha, subproblemSolver })),
  );
  return seeds.flatMap((seed) =>
    algorithms.flatMap((algorithm) =>
      (SEARCHES.includes(algorithm) ? variants : [{ alpha: null, subproblemSolver: null }]).flatMap((variant) =>
        instances.map(({ name }) => ({ instance: name, algorithm, ...variant, seed })),
      ),
    ),
  );
}

/** Names each setting that differs between the two; empty when they agree. */
export function settingChanges(before: SharedSettings, after: SharedSettings): string {
  return Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .map((name) => `${name} was ${before[name] ?? 'the default'} and is now ${after[name] ?? 'the default'}`)
    .join(', ');
}

/** The trials of the grid that the experiment lacks. Throws where their runs could not be compared with those it has. */
export function pendingTrials(grid: Grid, experiment: Experiment): Trial[] {
  const changes = experiment.runs.length > 0 && settingChanges(experiment.runs[0].settings, grid.settings);
  if (changes) throw new ExperimentError(`The study was begun with other settings: ${changes}. ${START_ANEW}`);
  for (const { name, digest } of grid.instances) {
    if ((experiment.instances.get(name)?.digest ?? digest) !== digest) {
      throw new ExperimentError(
        `The instance "${name}", or how it is read, has changed since it was run. ${START_ANEW}`,
      );
    }
  }
  const done = new Set(experiment.runs.map(trialKey));
  return trialsOf(grid).filter((trial) => !done.has(trialKey(trial)));
}
