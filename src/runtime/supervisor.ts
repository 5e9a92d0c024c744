import { MessageChannel } from 'node:worker_threads';
import type { Limits } from '../formats/limits.js';
import { now } from './clock.js';
import type { Crew, Thread, ThreadListener } from './crew.js';
import type { Accepted, Grant, Report } from './messages.js';
import { fromProblem, unavailable, workerFailure } from './refusals.js';
import { Signals } from './signals.js';
import { StandIn } from './stand-in.js';
import type { Answer, RunOptions, Task } from './task.js';

/** An answer may be late by 0.3 s or 5 % of its limit. The worker gets half of that; the rest is for standing in. */
const GRACE_MS = 150;
const GRACE_SHARE = 0.025;
/** For work that has no time limit of its own: reading a request, evaluating, generating. */
const UNTIMED_MS = 300_000;
/** How long a shutdown waits for a task that has no best plan to give. */
const DRAIN_MS = 5000;
/** How long a worker may hold back a plan from the stream before it is taken for blocked. */
const PLAN_DELAY_MS = 500;
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface Resources {
  readonly crew: Crew;
  readonly limits: Limits;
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
  private readonly queuedAt = now();
  private startedAt = 0;
  private standIn?: StandIn;
  private deadline?: NodeJS.Timeout;
  private deadlineAt = Infinity;
  private planTimer?: NodeJS.Timeout;
  private streamedObjective = Infinity;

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
    resources.crew.assign(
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
    this.setDeadline(now() + UNTIMED_MS, () => this.fail(workerFailure('The worker did not finish in time.')));
    options.onStart?.();
  }

  /** A solve that is under way answers with its best plan; work that is not yet is better done elsewhere. */
  shutDown(): void {
    const refuse = () => this.fail(unavailable('The server is shutting down.'));
    if (this.standIn) this.stop();
    else if (this.workers === 0 || this.task.kind === 'solve') refuse();
    else this.setDeadline(now() + DRAIN_MS, refuse);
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
    const at = now() + GRACE_MS;
    if (this.standIn && at < this.deadlineAt) this.setDeadline(at, () => this.answerInstead('shutdown'));
  }

  private onReport(report: Report, thread: Thread): void {
    switch (report.type) {
      case 'accepted':
        this.onAccepted(report);
        break;
      case 'settings':
        this.standIn?.useSettings(report.settings);
        break;
      case 'recruit':
        this.grantHelpers(thread, report.helpers);
        break;
      case 'checkpoint':
      case 'progress':
        if (report.type === 'checkpoint') this.standIn?.keep(thread, report.checkpoint);
        if (report.entries.length > 0) this.options.onProgress?.(report.entries);
        this.watchPlans();
        break;
      case 'plan':
        this.streamPlan(report);
        break;
      case 'answer':
        this.resolve(report.answer);
        this.end();
        break;
      case 'refusal':
        this.fail(fromProblem(report.problem));
    }
  }

  private onAccepted(report: Accepted): void {
    const { startedAt, queueSeconds, signals } = this;
    this.standIn = new StandIn(report, { format: this.task.format, startedAt, queueSeconds, signals });
    const limitMs = report.settings.timeLimitSeconds * 1000;
    const at = startedAt + limitMs + Math.max(GRACE_MS, GRACE_SHARE * limitMs);
    this.setDeadline(at, () => this.answerInstead('time'));
    if (signals.interrupted) this.stop();
    this.options.onAccepted?.();
  }

  private grantHelpers(leader: Thread, count: number): void {
    const { crew, recruit, onRelease } = this.resources;
    const ports = recruit(count).map((helper) => {
      const { port1, port2 } = new MessageChannel();
      const leave = () => {
        this.members.delete(helper);
        onRelease();
      };
      const onReport = (report: Report) => {
        if (report.type === 'checkpoint') this.standIn?.keep(helper, report.checkpoint);
        if (report.type === 'idle') leave();
        this.watchPlans();
      };
      const listener = { onReport, onDeath: leave };
      const order = { type: 'help', port: port2, signals: this.signals.buffer, startedAt: this.startedAt } as const;
      this.members.set(helper, listener);
      crew.assign(helper, order, [port2], listener);
      return port1;
    });
    leader.worker.postMessage({ type: 'grant', ports } satisfies Grant, ports);
  }

  private streamPlan({ line, objective }: { line: Uint8Array; objective: number }): void {
    clearTimeout(this.planTimer);
    this.planTimer = undefined;
    if (objective < this.streamedObjective) {
      this.streamedObjective = objective;
      this.options.onPlan?.(line);
    }
    this.watchPlans();
  }

  /** A worker that is blocked in GLPK cannot stream the plan that it was holding back. */
  private watchPlans(): void {
    const { standIn } = this;
    if (!standIn?.streamsPlans || standIn.objective >= this.streamedObjective || this.ended.signal.aborted) return;
    this.planTimer ??= setTimeout(() => this.guarded(() => this.streamPlan(standIn.planLine())), PLAN_DELAY_MS);
  }

  private onDeath(error: unknown): void {
    if (this.standIn && this.standIn.objective < Infinity) this.answerInstead('failure');
    else this.fail(workerFailure('The worker failed before it had a result.', error));
  }

  private answerInstead(stopReason: 'time' | 'shutdown' | 'failure'): void {
    this.guarded(() => {
      if (this.standIn) this.resolve(this.standIn.answer(stopReason));
      this.end();
    });
  }

  /** What runs from a timer must not throw into the event loop. */
  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(workerFailure('The best plan could not be recovered from the worker.', error));
    }
  }

  private setDeadline(at: number, onMissed: () => void): void {
    clearTimeout(this.deadline);
    this.deadlineAt = at;
    // Timers run before messages are read, so wait a turn for any that have already arrived.
    const check = () => {
      if (this.ended.signal.aborted || this.deadlineAt !== at) return;
      if (now() + 1 < at) this.setDeadline(at, onMissed);
      else onMissed();
    };
    this.deadline = setTimeout(() => setImmediate(check), Math.max(0, Math.min(at - now(), MAX_TIMER_MS)));
  }

  private end(): void {
    if (this.ended.signal.aborted) return;
    this.ended.abort('ended');
    clearTimeout(this.deadline);
    clearTimeout(this.planTimer);
    this.signals.interrupt();
    for (const [thread, listener] of this.members) this.resources.crew.recall(thread, listener);
    this.members.clear();
    this.resources.onRelease();
  }
}
