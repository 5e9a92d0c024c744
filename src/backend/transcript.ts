import type { SolveResponse, StreamLine, TraceEntry } from '../contract/api.js';
import { MOST_TRACE_ENTRIES } from '../search/trace.js';
import { OPTIMAL_GAP } from '../search/types.js';

type PlanLine = Omit<Extract<StreamLine, { type: 'plan' }>, 'type'>;

/** What a stream has told so far: enough to write the response if its result never comes. */
export class Transcript {
  private trace: TraceEntry[] = [];
  private stride = 1;
  private entries = 0;
  private latest?: TraceEntry;
  private plan?: PlanLine;

  /** False while progress has told of a better plan than the last one sent. */
  get hasBestPlan(): boolean {
    return (this.plan?.objective ?? Infinity) <= (this.latest?.objective ?? Infinity);
  }

  addPlan(plan: PlanLine): void {
    this.plan = plan;
  }

  addEntry(entry: TraceEntry): void {
    this.latest = entry;
    if (this.entries++ % this.stride !== 0 || this.trace.push(entry) < MOST_TRACE_ENTRIES) return;
    this.trace = this.trace.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** Null where no plan has come. */
  toResponse(stopReason: 'shutdown' | 'failure'): SolveResponse | null {
    if (!this.plan) return null;
    const { seconds: sentAt, ...plan } = this.plan;
    const { objective, stats, settings, warnings } = plan;
    const { seconds, iteration } =
      this.latest && this.latest.seconds > sentAt ? this.latest : { seconds: sentAt, iteration: stats.iterations };
    const lowerBound = Math.min(objective, Math.max(plan.lowerBound ?? 0, this.latest?.lowerBound ?? 0));
    const gap = objective === 0 ? 0 : (objective - lowerBound) / objective;
    const reference = settings.referenceObjective;
    const cause = stopReason === 'failure' ? 'The connection was lost' : 'The solve was interrupted';
    const message = `${cause}. This is the last plan that the server sent, and the counts in stats are from then.`;
    return {
      status: gap <= OPTIMAL_GAP ? 'optimal' : 'feasible',
      stopReason,
      ...plan,
      lowerBound,
      gap,
      ...(reference !== undefined && { referenceGap: reference === 0 ? null : (objective - reference) / reference }),
      trace: [
        ...this.trace.filter((entry) => (entry.objective ?? Infinity) >= objective),
        { seconds, iteration, event: 'end', objective, lowerBound },
      ],
      stats: { ...stats, seconds },
      reasons: [],
      warnings: [...warnings, { code: 'stream-cut', message }],
    };
  }
}
