import type { SolveResponse } from '../../contract/api.js';
import { tell } from '../output.js';
import { money } from '../summary.js';
import type { Run, Trial } from './experiment.js';

/** Tells of each run as it ends, and estimates the time left. */
export class ExperimentProgress {
  failures = 0;
  private ended = 0;
  private secondsSolving = 0;
  private lastEndAt = 0;
  private readonly startedAt = performance.now();
  private readonly warned = new Set<string>();

  constructor(
    private readonly total: number,
    private readonly pending: number,
    private readonly concurrency: number,
  ) {}

  get done(): number {
    return this.total - this.pending + this.ended;
  }

  onRun(run: Run, { warnings, reasons }: SolveResponse): void {
    this.ended++;
    this.secondsSolving += run.stats.seconds;
    this.lastEndAt = performance.now();
    const { secondsToBest } = run.stats;
    const result = run.objective === null ? run.status : `${money(run.objective)} at ${secondsToBest?.toFixed(2)} s`;
    tell(`[${this.done}/${this.total}] ${label(run)}: ${result}`);
    for (const { message } of [...warnings, ...reasons]) {
      const line = `warning: ${run.instance}: ${message}`;
      if (!this.warned.has(line)) tell(line);
      this.warned.add(line);
    }
  }

  onFailure(trial: Trial, cause: string): void {
    this.failures++;
    tell(`warning: ${label(trial)} is not recorded: ${cause}`);
  }

  status(): string {
    const now = performance.now();
    const line = `${this.done} of ${this.total} runs  ${clock((now - this.startedAt) / 1000)} elapsed`;
    if (this.ended === 0) return line;
    // A server may take fewer runs at a time than it is sent.
    const perRun =
      Math.max(this.secondsSolving / this.concurrency, (this.lastEndAt - this.startedAt) / 1000) / this.ended;
    const left = perRun * (this.pending - this.ended - this.failures) - (now - this.lastEndAt) / 1000;
    return `${line}  about ${clock(Math.max(0, left))} left`;
  }
}

function label({ instance, algorithm, alpha, subproblemSolver, seed }: Trial): string {
  const solver = subproblemSolver === 'glpk' ? ', glpk' : '';
  return `${instance}, ${algorithm}${alpha === null ? '' : `, alpha ${alpha}`}${solver}, seed ${seed}`;
}

function clock(seconds: number): string {
  return Math.floor(seconds / 3600) + new Date(seconds * 1000).toISOString().slice(13, 19);
}
