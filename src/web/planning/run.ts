import type { Solution, SolveResponse, StreamLine, TraceEntry } from '../../contract/api.js';
import { Failure, failure } from '../api/failure.js';

/** How long a stop waits for a plan that the stream has announced but not yet carried. */
const STOP_GRACE_MS = 3000;

export interface CostedPlan {
  objective: number;
  solution: Solution;
}

/** What a stream has told so far. */
export interface Progress {
  plan: CostedPlan | null;
  lowerBound: number | null;
  trace: readonly TraceEntry[];
  /** Null until the last line, and for good if the solve is stopped or cut off. */
  response: SolveResponse | null;
}

export const NO_PROGRESS: Progress = { plan: null, lowerBound: null, trace: [], response: null };

export function gapOf({ plan, lowerBound, response }: Progress): number | null {
  if (response) return response.gap;
  if (!plan || lowerBound === null) return null;
  return plan.objective === 0 ? 0 : Math.max(0, (plan.objective - lowerBound) / plan.objective);
}

/** One solve, followed line by line. */
export class Run {
  progress = NO_PROGRESS;
  private readonly connection = new AbortController();
  private stopping = false;

  /** Resolves when the solve ends or is stopped. After a rejection, `progress` still holds the best plan. */
  async follow(open: (signal: AbortSignal) => AsyncIterable<StreamLine[]>, onProgress: () => void): Promise<void> {
    const { signal } = this.connection;
    try {
      for await (const lines of open(signal)) {
        if (signal.aborted) break;
        for (const line of lines) this.progress = advance(this.progress, line);
        onProgress();
        if (this.stopping && this.holdsBestPlan()) this.cancel();
      }
    } catch (error) {
      if (error instanceof Failure && !signal.aborted) throw error;
      // Browsers report a broken connection as a TypeError.
      if (!signal.aborted && !(error instanceof TypeError)) throw error;
    }
    if (!signal.aborted && !this.progress.response) {
      throw failure('The connection was lost', 'The solve was cut off before its result arrived.');
    }
  }

  /** Hangs up as soon as the best plan that the server has announced is here. */
  stop(): void {
    this.stopping = true;
    if (this.holdsBestPlan()) this.cancel();
    else setTimeout(() => this.cancel(), STOP_GRACE_MS);
  }

  cancel(): void {
    this.connection.abort();
  }

  private holdsBestPlan(): boolean {
    const announced = this.progress.trace.at(-1)?.objective ?? Infinity;
    return (this.progress.plan?.objective ?? Infinity) <= announced * (1 + 1e-9);
  }
}

function advance(progress: Progress, line: StreamLine): Progress {
  switch (line.type) {
    case 'progress': {
      const { type: _, ...entry } = line;
      return { ...progress, lowerBound: tighter(progress, entry), trace: [...progress.trace, entry] };
    }
    case 'plan': {
      const { objective, solution } = line;
      return { ...progress, lowerBound: tighter(progress, line), plan: { objective, solution } };
    }
    case 'result': {
      const { type: _, ...response } = line;
      const { objective, solution, lowerBound, trace } = response;
      return { plan: solution && objective !== null ? { objective, solution } : null, lowerBound, trace, response };
    }
    case 'error':
      throw new Failure(line);
    default:
      return progress;
  }
}

function tighter({ lowerBound: held }: Progress, { lowerBound }: { lowerBound: number | null }): number | null {
  return held === null ? lowerBound : Math.max(held, lowerBound ?? held);
}
