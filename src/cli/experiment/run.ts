import type { SolveResponse } from '../../contract/api.js';
import { ApiError } from '../../contract/error.js';
import { curveOf } from './curve.js';
import type { Grid, Origin, Run, Trial } from './experiment.js';
import type { ResultsFile } from './results-file.js';

/** How often a trial is begun, where a server shuts down under it each time. */
const ATTEMPTS = 5;

export interface Runner {
  readonly concurrency: number;
  readonly origin: Origin;
  /** Drops the runs under way. */
  readonly signal: AbortSignal;
  solve(trial: Trial, cancel: AbortSignal): Promise<SolveResponse>;
  onRun(run: Run, response: SolveResponse): void;
  /** The trial is not recorded, so the next resume tries it again. */
  onFailure(trial: Trial, cause: string): void;
}

/**
 * Solves the trials and records each as it ends. A run that was cut short is never recorded: it would pass for
 * a full one. After an error that other trials would meet too, the runs under way end, and then it is thrown.
 */
export async function runTrials(grid: Grid, trials: readonly Trial[], file: ResultsFile, runner: Runner) {
  const instances = new Map(grid.instances.map((instance) => [instance.name, instance]));
  const describe = (name: string, ownReference?: number) => {
    const instance = instances.get(name);
    const reference = instance?.reference ?? ownReference ?? file.instance(name)?.reference ?? null;
    if (instance) file.describe({ ...instance, reference });
  };
  for (const name of file.experiment.instances.keys()) describe(name);

  const queue = trials.toReversed();
  const errors: unknown[] = [];
  const work = async () => {
    for (let trial = queue.pop(); trial && !runner.signal.aborted; trial = queue.pop()) {
      try {
        const response = await solveInFull(trial, runner);
        if (!response) continue;
        const run = toRun(trial, grid, response, runner.origin);
        describe(trial.instance, response.settings.referenceObjective);
        file.add(run);
        runner.onRun(run, response);
      } catch (error) {
        if (!runner.signal.aborted) errors.push(error);
        queue.length = 0;
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(runner.concurrency, trials.length) }, work));
  if (errors.length > 0) throw errors[0];
}

async function solveInFull(trial: Trial, runner: Runner): Promise<SolveResponse | null> {
  let cause = 'the server kept shutting down';
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const response = await runner.solve(trial, runner.signal);
      if (response.stopReason === 'shutdown') continue;
      if (response.stopReason !== 'failure') return response;
      cause = 'its worker failed';
      break;
    }
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 500)) throw error;
    cause = error.message;
  }
  runner.onFailure(trial, cause);
  return null;
}

function toRun(trial: Trial, { settings }: Grid, response: SolveResponse, origin: Origin): Run {
  const { status, stopReason, objective, lowerBound } = response;
  const { queueSeconds: _, ...stats } = response.stats;
  const warnings = [...new Set(response.warnings.map((warning) => warning.code))];
  const curve = curveOf(response);
  return { ...trial, settings, status, stopReason, objective, lowerBound, stats, warnings, origin, curve };
}
