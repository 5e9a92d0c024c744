import { setMaxListeners } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Backend } from '../../backend/backend.js';
import { availableCores } from '../../runtime/pool/cores.js';
import { openBackend } from '../backend.js';
import { CliError, EXIT, relocate } from '../errors.js';
import { pick, toQuery } from '../flags.js';
import { interruption } from '../interrupt.js';
import { print, tell, withStatus } from '../output.js';
import { type Grid, pendingTrials, type SharedSettings, type Trial, trialsOf } from './experiment.js';
import { type LoadedInstance, loadInstances } from './instances.js';
import { type ExperimentOptions, SHARED_FLAGS } from './options.js';
import { originOf } from './origin.js';
import { ExperimentProgress } from './progress.js';
import { ResultsFile } from './results-file.js';
import { runTrials } from './run.js';

const DEFAULT_FOLDER = 'cflp-study';
const DEFAULT_SECONDS = 10;
const REMOTE_CONCURRENCY = 4;
/** With waits that double from 1 s, this outlasts a restart of about a minute. */
const RETRIES = 6;

export async function conductExperiment(files: readonly string[], options: ExperimentOptions): Promise<void> {
  const { algorithms, alphas, subproblemSolvers, seeds, threads = 1, out = DEFAULT_FOLDER } = options;
  const instances = await loadInstances(files, options);
  const settings = { timeLimitSeconds: DEFAULT_SECONDS, ...pick(options, SHARED_FLAGS) } as SharedSettings;
  const grid: Grid = { instances, algorithms, alphas, subproblemSolvers, seeds, settings };
  const file = new ResultsFile(join(out, 'runs.jsonl'));
  const trials = pendingTrials(grid, file.experiment);
  mkdirSync(out, { recursive: true });

  const threadsPerRun = Math.max(1, Math.ceil(threads));
  const localConcurrency = Math.max(1, Math.floor(availableCores() / threadsPerRun));
  const { workers: concurrency = options.url ? REMOTE_CONCURRENCY : localConcurrency } = options;
  const backend = openBackend(options, { workers: concurrency * threadsPerRun, retries: RETRIES });
  const total = trialsOf(grid).length;
  const progress = new ExperimentProgress(total, trials.length, concurrency);
  const signal = interruption();
  setMaxListeners(0, signal);

  tell(
    `${trials.length} of ${total} runs to do, ${concurrency} at a time, of up to ${settings.timeLimitSeconds} s each.`,
  );
  const running = runTrials(grid, trials, file, {
    concurrency,
    origin: originOf(options.url !== undefined, concurrency),
    signal,
    solve: solver(backend, instances, settings),
    onRun: (run, response) => progress.onRun(run, response),
    onFailure: (trial, cause) => progress.onFailure(trial, cause),
  });
  await withStatus(() => progress.status(), running);

  if (file.experiment.runs.length > 0) await report(file, out);
  if (progress.done < total) {
    const message = `${progress.done} of ${total} runs are done. The same command does the rest.`;
    throw new CliError(message, signal.aborted ? EXIT.interrupted : EXIT.failure);
  }
}

export async function rebuildReport(path: string, folder = dirname(path)): Promise<void> {
  if (!existsSync(path)) throw new CliError(`Cannot read ${path}: no such file.`);
  const file = new ResultsFile(path);
  if (file.experiment.runs.length === 0) throw new CliError(`${path} holds no runs.`);
  await report(file, folder);
}

function solver(backend: Backend, instances: readonly LoadedInstance[], settings: SharedSettings) {
  const byName = Object.fromEntries(instances.map((instance) => [instance.name, instance]));
  return ({ instance, algorithm, alpha, subproblemSolver, seed }: Trial, cancel: AbortSignal) => {
    const { body, options } = byName[instance];
    const query = toQuery({
      ...options,
      ...settings,
      algorithm,
      ...(alpha !== null && { alpha, subproblemSolver }),
      seed,
    });
    return backend
      .solve({ ...body, query }, { cancel })
      .catch(relocate((pointer) => (pointer ? `${instance}: ${pointer}` : instance)));
  };
}

async function report(file: ResultsFile, folder: string): Promise<void> {
  const { writeReport } = await import('./report/write.js');
  const { page, advice } = writeReport(file.experiment, folder);
  print([...advice.map(({ set, text }) => `${set}: ${text}`), `Report: ${page}`]);
}
