import type { StreamLine } from '../../contract/api.js';
import { Failure, failure } from '../api/failure.js';
import { type Costed, gapOf, PROVEN_GAP } from '../study/difference.js';
import type { Answer } from '../study/study.js';

/** How long a stop waits for a plan that the stream has announced but not yet carried. */
const STOP_GRACE_MS = 3000;

const NOTHING_YET: Answer = {
  status: 'unknown',
  objective: null,
  lowerBound: null,
  gap: null,
  solution: null,
  reasons: [],
  trace: [],
};

/** Reads a stream until its result, or until it is aborted. */
export async function follow<Line extends { type: string }>(
  stream: AsyncIterable<Line[]>,
  signal: AbortSignal,
  onLines: (lines: Line[]) => void,
): Promise<void> {
  let hasEnded = false;
  try {
    for await (const lines of stream) {
      if (signal.aborted) break;
      onLines(lines);
      const last = lines.at(-1);
      if (last?.type === 'error') throw new Failure(last as Line & Failure['problem']);
      hasEnded = last?.type === 'result';
    }
  } catch (error) {
    // Browsers report a broken connection as a TypeError.
    if (!signal.aborted && !(error instanceof TypeError)) throw error;
  }
  if (!signal.aborted && !hasEnded) {
    throw failure('The connection was lost', 'The search was cut off before its result arrived.');
  }
}

/** One solve, followed line by line. */
export class Run {
  /** After a rejection too, it holds the best plan. */
  answer = NOTHING_YET;
  private readonly connection = new AbortController();
  private stopping = false;

  follow(open: (signal: AbortSignal) => AsyncIterable<StreamLine[]>, onProgress: () => void): Promise<void> {
    const { signal } = this.connection;
    return follow(open(signal), signal, (lines) => {
      this.answer = lines.reduce(advance, this.answer);
      onProgress();
      if (this.stopping && this.holdsBestPlan()) this.cancel();
    });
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
    const announced = this.answer.trace?.at(-1)?.objective ?? Infinity;
    return (this.answer.objective ?? Infinity) <= announced * (1 + 1e-9);
  }
}

function advance(answer: Answer, line: StreamLine): Answer {
  switch (line.type) {
    case 'progress': {
      const { type: _, ...entry } = line;
      return bounded({ ...answer, trace: [...(answer.trace ?? []), entry] }, entry);
    }
    case 'plan': {
      const { objective, solution, warnings } = line;
      return bounded({ ...answer, objective, solution, warnings }, line);
    }
    case 'result': {
      const { type: _, ...response } = line;
      return response;
    }
    default:
      return answer;
  }
}

/** With the tighter of the two bounds, and the gap and status that follow. */
export function bounded(answer: Answer, { lowerBound: other }: Pick<Costed, 'lowerBound'>): Answer {
  const lowerBound = other === null ? answer.lowerBound : Math.max(other, answer.lowerBound ?? other);
  const gap = gapOf({ ...answer, lowerBound });
  return {
    ...answer,
    lowerBound,
    gap,
    status: gap === null ? answer.status : gap <= PROVEN_GAP ? 'optimal' : 'feasible',
  };
}
