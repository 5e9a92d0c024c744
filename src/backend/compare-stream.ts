import type { IncomingMessage } from 'node:http';
import type { CompareResponse, CompareStreamLine, ScenarioResult } from '../contract/api.js';
import { ApiError } from '../contract/error.js';
import { referenceOf, tallyOpen, withChange } from '../output/comparison.js';
import { gapOf } from '../search/compare/standings.js';
import { OPTIMAL_GAP } from '../search/types.js';
import type { CompareControls } from './backend.js';
import { ServerLost } from './http.js';
import { LAST_PLAN_MS, linesOf, withoutType } from './stream.js';

/** Reads a comparison's NDJSON up to its result. If it is stopped or cut off first, the last plans sent are the answer. */
export async function readComparison(body: IncomingMessage, controls: CompareControls): Promise<CompareResponse> {
  const { stop, onScenario } = controls;
  let start: CompareResponse | undefined;
  const latest = new Map<string, ScenarioResult>();
  const bounds = new Map<string, number>();
  let seconds = 0;
  let timer: NodeJS.Timeout | undefined;
  const onStop = () => {
    timer = setTimeout(() => body.destroy(), LAST_PLAN_MS);
  };
  stop?.addEventListener('abort', onStop);
  try {
    for await (const line of linesOf<CompareStreamLine>(body)) {
      if (line.type === 'result') return withoutType(line);
      if (line.type === 'error') throw new ApiError(line.status, line.errors);
      if (line.type === 'start') start = withoutType(line);
      if (line.type === 'plan' || line.type === 'scenario') latest.set(line.name, withoutType(line));
      if (line.type === 'scenario') onScenario?.(withoutType(line));
      if (line.type === 'progress') {
        bounds.set(line.name, line.lowerBound ?? 0);
        seconds = line.seconds;
      }
    }
  } finally {
    stop?.removeEventListener('abort', onStop);
    clearTimeout(timer);
  }
  if (!stop || !start || latest.size === 0) {
    throw new ServerLost('The connection to the server was lost before the result came.');
  }
  const results = start.results.map((first) => withBound(latest.get(first.name) ?? first, bounds.get(first.name)));
  return cutShort({ ...start, results, seconds, stopReason: stop.aborted ? 'shutdown' : 'failure' });
}

/** A bound goes on rising after its plan was sent. */
function withBound(result: ScenarioResult, bound = 0): ScenarioResult {
  const { objective, lowerBound, change } = result;
  if (objective === null || lowerBound === null || bound <= lowerBound) return result;
  const gap = gapOf({ objective, bound });
  const higher = gap === 0 ? objective : bound;
  return {
    ...result,
    status: gap <= OPTIMAL_GAP ? 'optimal' : 'feasible',
    lowerBound: higher,
    gap,
    ...(change && { change: { ...change, least: Math.min(change.objective, change.least + higher - lowerBound) } }),
  };
}

function cutShort(response: CompareResponse): CompareResponse {
  const { results, facilities, stopReason, warnings } = response;
  // The base may have improved since a result was set against it.
  const base = referenceOf(results[0]);
  const open = results.flatMap(({ solution }) => solution?.facilities.map(({ id }) => id) ?? []);
  const cause = stopReason === 'failure' ? 'The connection was lost' : 'The comparison was interrupted';
  return {
    ...response,
    results: results.map((result) => (result.change?.against === 'baseline' ? result : withChange(result, base))),
    facilities: tallyOpen(
      facilities.map(({ id }) => id),
      open,
    ),
    warnings: [
      ...warnings,
      { code: 'stream-cut', message: `${cause}. These are the last plans that the server sent.` },
    ],
  };
}
