import type { Glpk } from '../../mip/glpk.js';
import type { Instance } from '../../model/instance.js';
import type { Host, Outcome, Team, TraceEntry } from '../../search/types.js';
import { pricePlan } from '../checkpoint.js';
import { now } from '../clock.js';
import type { Send } from '../messages.js';
import type { Signals } from '../signals.js';
import { Pace } from './pace.js';

/** Of the entries between two reports, only this many of the latest are passed on. */
const MAX_BATCH = 16;

/** What a worker has at hand for any task. */
export interface Context {
  readonly glpk: Glpk;
  readonly send: Send;
  readonly signals: Signals;
  readonly startedAt: number;
}

/** A host for work that reports nothing but its result. */
export function quietHost({ glpk, signals, startedAt }: Context): Host {
  return { glpk, elapsed: () => (now() - startedAt) / 1000, interrupted: () => signals.interrupted };
}

/**
 * Tells the supervisor how the search stands. While the thread runs, reports are paced. Before GLPK, which may never
 * come back, any news goes at once, but without the trace: that costs a copy of the plan at most.
 */
export class ReportingHost implements Host {
  readonly glpk: Glpk;
  private readonly reports = new Pace(20, 200);
  private readonly traces = new Pace(20, 1000);
  private readonly plans = new Pace(250, 1000);
  private entries: TraceEntry[] = [];
  private snapshot?: () => Outcome;
  private reported: Outcome | undefined;
  private streamedObjective: number | null = null;
  private hasFirstPlan = false;
  private inGlpk = false;

  constructor(
    private readonly context: Context,
    private readonly instance: Instance,
    readonly team?: Team,
    private readonly toPlanLine?: (outcome: Outcome) => Uint8Array,
  ) {
    // Not by `interrupted`, which takes each call as a sign that the thread is back from GLPK.
    this.glpk = { solve: (model, seconds) => context.glpk.solve(model, seconds, () => context.signals.interrupted) };
  }

  // These are properties, so that a search may take them off the host.
  readonly elapsed = (): number => (now() - this.context.startedAt) / 1000;

  readonly interrupted = (): boolean => {
    this.reportIfDue();
    return this.context.signals.interrupted;
  };

  readonly onProgress = (entry: TraceEntry, snapshot: () => Outcome): void => {
    if (this.entries.push(entry) > MAX_BATCH) this.entries.shift();
    this.snapshot = snapshot;
    if (!this.hasFirstPlan && entry.objective !== null) {
      this.hasFirstPlan = true;
      this.report();
    }
    this.reportIfDue();
  };

  readonly beforeGlpk = (snapshot: () => Outcome): void => {
    this.snapshot = snapshot;
    this.report();
    this.reportIfDue();
    this.inGlpk = true;
    this.context.signals.enterGlpk();
  };

  /** Sends a checkpoint now, if there is any news. */
  report(): void {
    if (!this.snapshot || (this.reported && this.entries.length === 0)) return;
    const outcome = this.snapshot();
    const { plan, trace, ...state } = outcome;
    const isNew = plan && state.objective !== this.reported?.objective;
    const checkpoint = { state, ...(isNew && { best: pricePlan(this.instance, plan) }) };
    if (this.traces.due) this.traces.run(() => Object.assign(checkpoint, { trace: JSON.stringify(trace) }));
    this.context.send({ type: 'checkpoint', checkpoint, entries: this.entries });
    this.entries = [];
    this.reported = outcome;
  }

  /** Sends the entries still held back, when the result is about to follow. */
  finish(): void {
    if (this.entries.length > 0) this.context.send({ type: 'progress', entries: this.entries });
  }

  private reportIfDue(): void {
    if (this.inGlpk) this.context.signals.leaveGlpk();
    this.inGlpk = false;
    if (this.entries.length > 0 && this.reports.due) this.reports.run(() => this.report());
    const { reported, toPlanLine } = this;
    if (!toPlanLine || !reported) return;
    const { objective } = reported;
    if (objective === null || objective === this.streamedObjective || !this.plans.due) return;
    this.streamedObjective = objective;
    this.plans.run(() => {
      const line = toPlanLine(reported);
      this.context.send({ type: 'plan', line, objective }, line);
    });
  }
}
