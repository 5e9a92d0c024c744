import { deserialize } from 'node:v8';
import type { SolveRequest } from '../../contract/request.js';
import { checkPlan } from '../../model/checker/check.js';
import { MOST_TRACE_ENTRIES } from '../../search/trace.js';
import { NO_STATS, type Outcome, type Settings, type TraceEntry } from '../../search/types.js';
import { type Checkpoint, withLanesOf } from '../checkpoint.js';
import { now } from '../clock.js';
import type { Accepted, Report } from '../messages.js';
import { type Circumstances, planLine, type Solve, solveAnswer } from '../render.js';
import type { Answer } from '../task.js';

/** No cost is negative, so 0 is a bound before any search. */
const NOT_BEGUN: Checkpoint = {
  state: {
    status: 'unknown',
    stopReason: 'interrupted',
    objective: null,
    lowerBound: 0,
    gap: null,
    stats: NO_STATS,
    reasons: [],
    warnings: [],
  },
};

export type SubstituteReason = 'time' | 'shutdown' | 'failure';

/** Speaks for workers that are stuck or dead, from what they last reported. Until then it only holds bytes. */
export interface Substitute {
  readonly hasPlan: boolean;
  hear(member: object, report: Report): void;
  answer(stopReason: SubstituteReason): Promise<Answer>;
}

/** The substitute for a solve. */
export class StandIn implements Substitute {
  private readonly checkpoints = new Map<object, Checkpoint>();
  private settings: Settings;
  private request?: SolveRequest;

  constructor(
    private readonly accepted: Accepted,
    private readonly circumstances: Circumstances,
  ) {
    this.settings = accepted.settings;
  }

  hear(member: object, report: Report): void {
    if (report.type === 'settings') this.settings = report.settings;
    if (report.type === 'checkpoint') {
      this.checkpoints.set(member, { ...this.checkpoints.get(member), ...report.checkpoint });
    }
  }

  get hasPlan(): boolean {
    return this.objective < Infinity;
  }

  /** Infinity while there is no plan. */
  get objective(): number {
    return objectiveOf(this.best());
  }

  async answer(stopReason: SubstituteReason): Promise<Answer> {
    const [solve, outcome] = this.restore();
    if (stopReason === 'time') outcome.stats.glpkTimeouts += this.circumstances.signals.threadsInGlpk;
    return solveAnswer(solve, outcome, stopReason);
  }

  planLine(): { line: Uint8Array; objective: number } {
    return { line: planLine(...this.restore()), objective: this.objective };
  }

  private best(): Checkpoint {
    const bound = ({ state }: Checkpoint) => state.lowerBound ?? 0;
    const [best] = [...this.checkpoints.values()].sort(
      (a, b) => objectiveOf(a) - objectiveOf(b) || bound(b) - bound(a),
    );
    return best ?? NOT_BEGUN;
  }

  private restore(): [Solve, Outcome] {
    const { state, best, trace = '[]' } = this.best();
    this.request ??= deserialize(this.accepted.request) as SolveRequest;
    const instance = best ? withLanesOf(this.request.instance, best) : this.request.instance;
    if (best && !checkPlan(instance, best.plan).feasible) throw new Error('A checkpoint holds an infeasible plan.');

    const { startedAt, signals } = this.circumstances;
    const seconds = (now() - startedAt) / 1000;
    return [
      { ...this.circumstances, request: { ...this.request, instance }, settings: this.settings },
      {
        ...state,
        plan: best?.plan ?? null,
        trace: completeTrace(JSON.parse(trace), state, seconds),
        stats: { ...state.stats, glpkCalls: signals.glpkCalls },
      },
    ];
  }
}

function objectiveOf({ state }: Checkpoint): number {
  return state.objective ?? Infinity;
}

/** The trace may be older than the state; its end must agree with the state all the same. */
function completeTrace(trace: TraceEntry[], state: Checkpoint['state'], seconds: number): TraceEntry[] {
  const { objective, lowerBound, stats } = state;
  const entries = trace.filter((entry) => entry.event !== 'end').slice(0, MOST_TRACE_ENTRIES - 2);
  const figures = { iteration: stats.iterations, objective, lowerBound };
  const last = entries.at(-1);
  if (objective !== (last?.objective ?? null)) {
    entries.push({ seconds: Math.max(stats.secondsToBest ?? 0, last?.seconds ?? 0), event: 'incumbent', ...figures });
  }
  return [...entries, { seconds, event: 'end', ...figures }];
}
