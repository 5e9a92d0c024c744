import type { IncomingMessage } from 'node:http';
import type { SolveResponse, StreamLine } from '../contract/api.js';
import { ApiError } from '../contract/error.js';
import type { SolveControls } from './backend.js';
import { ServerLost } from './http.js';
import { Transcript } from './transcript.js';

/** Twelve missed heartbeats. */
const SILENCE_MS = 60_000;
/** Plans are sent at a bounded rate, so after a stop the best one may still be on its way. */
export const LAST_PLAN_MS = 1500;

/** Reads a solve's NDJSON up to its result. If it is stopped or cut off first, the last plan sent is the answer. */
export async function readStream(body: IncomingMessage, { stop, onProgress }: SolveControls): Promise<SolveResponse> {
  const transcript = new Transcript();
  let timer: NodeJS.Timeout | undefined;
  const onStop = () => {
    timer = setTimeout(() => body.destroy(), transcript.hasBestPlan ? 0 : LAST_PLAN_MS);
  };
  stop?.addEventListener('abort', onStop);
  try {
    for await (const line of linesOf<StreamLine>(body)) {
      if (line.type === 'result') return withoutType(line);
      if (line.type === 'error') throw new ApiError(line.status, line.errors);
      if (line.type === 'plan') transcript.addPlan(withoutType(line));
      if (line.type === 'progress') {
        transcript.addEntry(withoutType(line));
        onProgress?.(withoutType(line));
      }
      if (stop?.aborted && transcript.hasBestPlan) break;
    }
  } finally {
    stop?.removeEventListener('abort', onStop);
    clearTimeout(timer);
  }
  const response = stop && transcript.toResponse(stop.aborted ? 'shutdown' : 'failure');
  if (response) return response;
  throw new ServerLost('The connection to the server was lost before the result came.');
}

export function withoutType<Line extends { type: string }>({ type: _, ...rest }: Line): Omit<Line, 'type'> {
  return rest;
}

/** Ends where the connection does, without the line that it cut. */
export async function* linesOf<Line>(body: IncomingMessage): AsyncGenerator<Line> {
  body.setTimeout(SILENCE_MS, () => body.destroy());
  let unfinished = '';
  try {
    for await (const chunk of body.setEncoding('utf8')) {
      const lines: string[] = chunk.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      for (const line of lines) if (line.trim()) yield JSON.parse(line);
    }
  } catch (error) {
    if (error instanceof SyntaxError) throw new Error(`The server sent a line that is not JSON: ${error.message}`);
  }
}
