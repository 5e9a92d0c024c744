import { MessageChannel } from 'node:worker_threads';
import type { Limits } from '../../contract/limits.js';
import { now } from '../clock.js';
import type { Accepted, Comparing, Grant, Report, Reservation } from '../messages.js';
import { Signals } from '../signals.js';
import type { Answer, RunOptions, Task } from '../task.js';
import { CompareStandIn } from './compare-stand-in.js';
import { Deadline } from './deadline.js';
import type { MemoryBudget } from './memory.js';
import { PlanRelay } from './plan-relay.js';
import { fromProblem, lostPlan, unavailable, workerDeath, workerFailure } from './refusals.js';
import { StandIn, type Substitute, type SubstituteReason } from './stand-in.js';
import type { Thread, ThreadListener, Threads } from './threads.js';

/** An answer may be late by 0.3 s or 5 % of its limit. The worker gets half of that; the rest is for standing in. */
const GRACE_MS = 150;
const GRACE_SHARE = 0.025;
/** For work that has no time limit of its own: reading, converting, generating. */
const UNTIMED_MS = 300_000;
/** An evaluation has no stand-in, so a late result is worth waiting for. */
const EVALUATION_GRACE_MS = 30_000;
/** How long a shutdown waits for a task that has no best plan to give. */
const DRAIN_MS = 5000;

export interface Resources {
  readonly threads: Threads;
  readonly limits: Limits;
  readonly memory: MemoryBudget;
  /** Whether no other task is running. */
  isAlone(): boolean;
  recruit(count: number): Thread[];
  /** `workers` has fallen, or the task has ended. */
  onRelease(): void;
}

/** Sees one task through from the queue to its answer, and answers on time whatever becomes of its workers. */
export class Supervisor {
  readonly answer: Promise<Answer>;
  private resolve!: (answer: Answer) => void;
  private reject!: (error: unknown) => void;
  private readonly signals = new Signals();
  private readonly members = new Map<Thread, ThreadListener>();
  private readonly ended = new AbortController();
  private readonly deadline = new Deadline();
  private readonly queuedAt = now();
  private startedAt = 0;
  private standIn?: Substitute;
  private plans?: PlanRelay;
  private draining = false;
  private isWriting = false;

  constructor(
    private readonly task: Task,
    private readonly options: RunOptions,
    private readonly resources: Resources,
  ) {
    this.answer = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    const { cancel, stop } = options;
    const { signal } = this.ended;
    cancel?.addEventListener('abort', () => this.fail(cancel.reason), { signal });
    stop?.addEventListener('abort', () => this.stop(), { signal });
    if (stop?.aborted) this.stop();
  }

  get workers(): number {
    return this.members.size;
  }

  start(thread: Thread): void {
    const { task, options, resources } = this;
    this.startedAt = now();
    // Posting a view would copy the whole buffer under it.
    const body = options.transfer ? task.raw.body : new Uint8Array(task.raw.body);
    const listener: ThreadListener = {
      onReport: (report) => this.onReport(report, thread),
      onDeath: (error) => this.onDeath(error),
    };
    this.members.set(thread, listener);
    resources.threads.assign(
      thread,
      {
        type: 'task',
        task: { ...task, raw: { ...task.raw, body } },
        limits: resources.limits,
        signals: this.signals.buffer,
        queueSeconds: this.queueSeconds,
        startedAt: this.startedAt,
      },
      [body.buffer as ArrayBuffer],
      listener,
    );
    this.awaitResult(UNTIMED_MS);
    options.onStart?.();
  }

  /** A solve that is under way answers with its best plan; work that is not yet is better done elsewhere. */
  shutDown(): void {
    this.draining = true;
    const refuse = () => this.fail(unavailable('The server is shutting down.'));
    if (this.standIn) this.stop();
    else if (this.workers === 0 || this.task.kind === 'solve' || this.task.kind === 'compare') refuse();
    else this.deadline.set(now() + DRAIN_MS, refuse);
  }

  fail(error: unknown): void {
    this.reject(error);
    this.end();
  }

  private get queueSeconds(): number {
    return (this.startedAt - this.queuedAt) / 1000;
  }

  private stop(): void {
    this.signals.interrupt();
    if (this.standIn && !this.isWriting) this.deadline.shorten(now() + GRACE_MS, () => this.answerInstead('shutdown'));
  }

  private onReport(report: Report, thread: Thread): void {
    this.standIn?.hear(thread, report);
    switch (report.type) {
      case 'reserve': {
        const refusal = this.resources.memory.reserve(this, report.footprint, this.resources.isAlone());
        thread.worker.postMessage({ type: 'reservation', refusal } satisfies Reservation);
        break;
      }
      case 'accepted':
      case 'comparing':
        this.resources.memory.release(this);
        this.onAccepted(report);
        break;
      case 'writing':
        this.isWriting = true;
        this.deadline.set(now() + UNTIMED_MS, () => this.answerInstead('time'));
        break;
      case 'line':
        this.options.onLine?.(report);
        break;
      case 'evaluating':
        this.resources.memory.release(this);
        this.awaitResult(1000 * report.timeLimitSeconds + EVALUATION_GRACE_MS);
        break;
      case 'recruit':
        this.grantHelpers(thread, report.helpers);
        break;
      case 'checkpoint':
      case 'progress':
        if (report.entries.length > 0) this.options.onProgress?.(report.entries);
        this.plans?.watch();
        break;
      case 'plan':
        this.plans?.pass(report);
        break;
      case 'answer':
        this.resolve(report.answer);
        this.end();
        break;
      case 'refusal':
        this.fail(fromProblem(report.problem));
    }
  }

  private onAccepted(report: Accepted | Comparing): void {
    const { startedAt, queueSeconds, signals } = this;
    const circumstances = { format: this.task.format, startedAt, queueSeconds, signals };
    if (report.type === 'comparing') {
      this.standIn = new CompareStandIn(report, circumstances);
    } else {
      const standIn = new StandIn(report, circumstances);
      const { onPlan } = this.options;
      this.standIn = standIn;
      if (report.streamPlans && onPlan)
        this.plans = new PlanRelay(standIn, onPlan, (error) => this.fail(lostPlan(error)));
    }
    const limitMs = 1000 * (report.type === 'comparing' ? report : report.settings).timeLimitSeconds;
    const at = startedAt + limitMs + Math.max(GRACE_MS, GRACE_SHARE * limitMs);
    this.deadline.set(at, () => this.answerInstead('time'));
    if (signals.interrupted) this.stop();
    this.options.onAccepted?.();
  }

  private grantHelpers(leader: Thread, count: number): void {
    const { threads, recruit, onRelease } = this.resources;
    const ports = recruit(count).map((helper) => {
      const { port1, port2 } = new MessageChannel();
      const leave = () => {
        this.members.delete(helper);
        onRelease();
      };
      const onReport = (report: Report) => {
        this.standIn?.hear(helper, report);
        if (report.type === 'idle') leave();
        this.plans?.watch();
      };
      const listener = { onReport, onDeath: leave };
      const order = { type: 'help', port: port2, signals: this.signals.buffer, startedAt: this.startedAt } as const;
      this.members.set(helper, listener);
      threads.assign(helper, order, [port2], listener);
      return port1;
    });
    leader.worker.postMessage({ type: 'grant', ports } satisfies Grant, ports);
  }

  private onDeath(error: unknown): void {
    if (this.standIn?.hasPlan) this.answerInstead('failure');
    else this.fail(workerDeath(error, this.standIn !== undefined));
  }

  private answerInstead(stopReason: SubstituteReason): void {
    this.standIn?.answer(stopReason).then(this.resolve, (error) => this.reject(lostPlan(error)));
    this.end();
  }

  private awaitResult(ms: number): void {
    if (!this.draining)
      this.deadline.set(now() + ms, () => this.fail(workerFailure('The worker did not finish in time.')));
  }

  private end(): void {
    if (this.ended.signal.aborted) return;
    this.ended.abort('ended');
    this.deadline.clear();
    this.plans?.close();
    this.signals.interrupt();
    for (const [thread, listener] of this.members) this.resources.threads.recall(thread, listener);
    this.members.clear();
    this.resources.memory.release(this);
    this.resources.onRelease();
  }
}
