import type { Limits } from '../../contract/limits.js';
import { DEFAULT_LIMITS } from '../limits.js';
import type { Answer, RunOptions, Task } from '../task.js';
import { MemoryBudget } from './memory.js';
import { unavailable, workerFailure } from './refusals.js';
import { Supervisor } from './supervisor.js';
import { type RestartCause, type Thread, Threads } from './threads.js';

const WORKER_SCRIPT = new URL('../../../dist/runtime/worker/main.js', import.meta.url);

export interface PoolOptions {
  /** How many workers may compute at once. */
  readonly size: number;
  readonly limits?: Limits;
  /** The workers' entry point. */
  readonly script?: URL;
  readonly memory?: MemoryBudget;
  onRestart?(cause: RestartCause, error?: unknown): void;
}

/**
 * Runs tasks on worker threads, in order of arrival. Threads start on demand, or all at once through `start`,
 * and never keep the process alive while idle.
 */
export class WorkerPool {
  readonly size: number;
  private readonly limits: Limits;
  private readonly memory: MemoryBudget;
  private readonly threads: Threads;
  private readonly queue: Supervisor[] = [];
  private readonly running = new Set<Supervisor>();
  private standingThreads = 0;
  private closing?: Promise<void>;
  private startup?: { resolve(): void; reject(error: unknown): void };

  constructor({
    size,
    limits = DEFAULT_LIMITS,
    script = WORKER_SCRIPT,
    memory = new MemoryBudget(),
    onRestart,
  }: PoolOptions) {
    this.size = size;
    this.limits = limits;
    this.memory = memory;
    this.threads = new Threads({
      script,
      // The spare takes over at once from a thread that is stuck or being replaced.
      maxThreads: size + 1,
      onWarm: () => memory.noteIdle(),
      onChange: () => this.dispatch(),
      onStartFailure: (error) => this.onStartFailure(error),
      onRestart: (cause, error) => onRestart?.(cause, error),
    });
  }

  /** Workers at work, helpers of a search included. */
  get busy(): number {
    let count = 0;
    for (const supervisor of this.running) count += supervisor.workers;
    return count;
  }

  get draining(): boolean {
    return this.closing !== undefined;
  }

  /**
   * Starts every thread and keeps that many from now on. Resolves once they are warm; call it before any task. The spare and
   * later threads warm up only briefly: the one would take a core from the others, and a request may be waiting for the rest.
   */
  start(warmUpSeconds = 0): Promise<void> {
    return new Promise((resolve, reject) => {
      this.startup = { resolve, reject };
      this.standingThreads = this.size + 1;
      this.threads.grow(this.size, warmUpSeconds);
      this.dispatch();
    });
  }

  /** Rejects with an `ApiError`, or with the reason of `options.cancel`. */
  async run(task: Task, options: RunOptions = {}): Promise<Answer> {
    if (this.draining) throw unavailable('The server is shutting down.');
    options.cancel?.throwIfAborted();
    const supervisor: Supervisor = new Supervisor(task, options, {
      threads: this.threads,
      limits: this.limits,
      memory: this.memory,
      isAlone: () => this.running.size === 1,
      recruit: (count) => this.recruit(count),
      onRelease: () => this.onRelease(supervisor),
    });
    this.queue.push(supervisor);
    this.dispatch();
    return supervisor.answer;
  }

  /** Refuses queued and new tasks, ends running solves with their best plan, then ends the threads. */
  close(): Promise<void> {
    this.closing ??= Promise.resolve().then(async () => {
      const supervisors = [...this.queue.splice(0), ...this.running];
      for (const supervisor of supervisors) supervisor.shutDown();
      await Promise.allSettled(supervisors.map((supervisor) => supervisor.answer));
      await this.threads.close();
      this.startup?.resolve();
    });
    return this.closing;
  }

  private dispatch(): void {
    if (this.draining) return;
    const busy = this.busy;
    this.threads.grow(
      Math.max(this.standingThreads, this.threads.assigned + Math.min(this.queue.length, this.size - busy)),
    );
    const idle = this.threads.unassigned().filter((thread) => thread.warm);
    if (idle.length === this.standingThreads) this.startup?.resolve();
    const [supervisor] = this.queue;
    if (!supervisor || idle.length === 0 || busy >= this.size) return;
    this.queue.shift();
    this.running.add(supervisor);
    supervisor.start(idle[0]);
    this.dispatch();
  }

  /** Helpers come only from capacity that no queued task wants, and nobody waits for them. */
  private recruit(wanted: number): Thread[] {
    const count = this.draining ? 0 : Math.max(0, Math.min(wanted, this.size - this.busy - this.queue.length));
    this.threads.grow(this.threads.assigned + count);
    return this.threads.unassigned().slice(0, count);
  }

  private onRelease(supervisor: Supervisor): void {
    if (supervisor.workers === 0) {
      this.running.delete(supervisor);
      if (this.queue.includes(supervisor)) this.queue.splice(this.queue.indexOf(supervisor), 1);
    }
    this.dispatch();
  }

  /** Only the next task starts another thread, so that a broken installation does not spin. */
  private onStartFailure(error: unknown): void {
    this.startup?.reject(error);
    if (this.threads.size > 0) return;
    for (const supervisor of this.queue.splice(0)) supervisor.fail(workerFailure('No worker could start.', error));
  }
}
