import { type Transferable, Worker } from 'node:worker_threads';
import type { Order, Report } from '../messages.js';

/** How long a worker that was told to stop may take to come back before it is replaced. */
const RECALL_MS = 300;

export const RESTART_CAUSES = ['crash', 'stuck', 'memory'] as const;
export type RestartCause = (typeof RESTART_CAUSES)[number];

export interface ThreadListener {
  onReport(report: Report): void;
  onDeath(error: unknown): void;
}

export interface ThreadsOptions {
  readonly script: URL;
  readonly maxThreads: number;
  /** A thread has become idle, or has gone. */
  onChange(): void;
  /** The last of the threads that were starting is ready. */
  onWarm(): void;
  onStartFailure(error: unknown): void;
  onRestart(cause: RestartCause, error?: unknown): void;
}

export interface Thread {
  readonly worker: Worker;
  warm: boolean;
  /** From its order until it reports `idle`. */
  assigned: boolean;
  listener?: ThreadListener;
  recall?: NodeJS.Timeout;
}

/** The pool's threads: starts them, hands them out, and ends those that do not come back. */
export class Threads {
  private readonly all = new Set<Thread>();

  constructor(private readonly options: ThreadsOptions) {}

  /** Starts threads until there are `count`, as far as the cap allows. */
  grow(count: number, warmUpSeconds = 0): void {
    while (this.all.size < Math.min(count, this.options.maxThreads)) this.spawn(warmUpSeconds);
  }

  get size(): number {
    return this.all.size;
  }

  get assigned(): number {
    return this.all.size - this.unassigned().length;
  }

  /** The threads without an order, the warm ones first. */
  unassigned(): Thread[] {
    return [...this.all].filter((thread) => !thread.assigned).sort((a, b) => Number(b.warm) - Number(a.warm));
  }

  assign(thread: Thread, order: Order, transfer: Transferable[], listener: ThreadListener): void {
    thread.worker.postMessage(order, transfer);
    thread.assigned = true;
    thread.listener = listener;
    thread.worker.ref();
  }

  /** Stops listening to a thread whose task has been interrupted, and replaces it unless it is soon idle. */
  recall(thread: Thread, listener: ThreadListener): void {
    if (thread.listener !== listener) return;
    thread.listener = undefined;
    if (thread.warm) this.awaitReturn(thread);
  }

  async close(): Promise<void> {
    await Promise.all([...this.all].map((thread) => this.remove(thread)));
  }

  private awaitReturn(thread: Thread): void {
    thread.recall = setTimeout(() => this.replace(thread, 'stuck'), RECALL_MS);
  }

  private spawn(warmUpSeconds: number): void {
    // The parent's flags, such as a loader or --input-type, are not meant for this script.
    const worker = new Worker(this.options.script, { execArgv: [], workerData: { warmUpSeconds } });
    const thread: Thread = { worker, warm: false, assigned: false };
    let failure: unknown = new Error('The worker exited.');
    this.all.add(thread);
    worker.on('message', (report: Report) => this.receive(thread, report));
    worker.on('error', (error) => {
      failure = error;
    });
    // Every message that the thread posted is delivered before `exit`, but not before `error`.
    worker.on('exit', () => {
      if (!this.all.has(thread)) return;
      const { listener } = thread;
      if (thread.warm) {
        this.replace(thread, 'crash', failure);
      } else {
        this.remove(thread);
        this.options.onStartFailure(failure);
      }
      listener?.onDeath(failure);
    });
  }

  private receive(thread: Thread, report: Report): void {
    if (!this.all.has(thread)) return;
    if (report.type === 'warm') {
      thread.warm = true;
      if ([...this.all].every(({ warm }) => warm)) this.options.onWarm();
      if (!thread.assigned) this.rest(thread);
      else if (!thread.listener) this.awaitReturn(thread);
    } else if (report.type === 'idle') {
      const { listener } = thread;
      if (report.bloated) this.replace(thread, 'memory');
      else this.rest(thread);
      listener?.onReport(report);
    } else {
      thread.listener?.onReport(report);
    }
  }

  private rest(thread: Thread): void {
    clearTimeout(thread.recall);
    thread.assigned = false;
    thread.listener = undefined;
    thread.worker.unref();
    this.options.onChange();
  }

  private replace(thread: Thread, cause: RestartCause, error?: unknown): void {
    this.remove(thread);
    this.options.onRestart(cause, error);
    this.options.onChange();
  }

  private remove(thread: Thread): Promise<unknown> {
    clearTimeout(thread.recall);
    thread.listener = undefined;
    this.all.delete(thread);
    return thread.worker.terminate();
  }
}
