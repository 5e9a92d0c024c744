// One log line and one latency sample for each request. Neither holds a URL, a header or any text of a body.
import { randomUUID } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import type { Logger } from 'pino';
import type { SolveSummary } from '../runtime/task.js';
import type { Metrics } from './metrics.js';

/** nginx's code for a client that hung up. */
const HUNG_UP = 499;

interface Notes {
  route?: string;
  solve?: SolveSummary;
  error?: ReturnType<typeof describeError>;
}

const notes = new WeakMap<Response, Notes>();

/** Adds to the request's log line. */
export function note(res: Response, more: Notes): void {
  notes.set(res, { ...notes.get(res), ...more });
}

export function nameRoute(route: string): RequestHandler {
  return (_req, res, next) => {
    note(res, { route });
    next();
  };
}

export function observe(log: Logger, metrics: Metrics): RequestHandler {
  return (req, res, next) => {
    const start = performance.now();
    const given = req.get('X-Request-Id') ?? '';
    const requestId = /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
    res.set({ 'X-Request-Id': requestId, 'X-Content-Type-Options': 'nosniff' });
    res.once('close', () => {
      const { route = 'other', solve, error } = notes.get(res) ?? {};
      const status = res.writableFinished || res.statusCode >= 400 ? res.statusCode : HUNG_UP;
      const seconds = (performance.now() - start) / 1000;
      metrics.countRequest(route, req.method, status, seconds);
      const line = { requestId, method: req.method, route, status, seconds, solve, error };
      log[error ? 'error' : status === 503 ? 'warn' : 'info'](line, 'request');
    });
    next();
  };
}

/** An error's kind and place. Its message is left out, since it may quote the instance. */
export function describeError(error: unknown): { name: string; code?: string; stack: string[] } | undefined {
  if (!(error instanceof Error)) return undefined;
  const { name, code, message, stack = '' } = error as NodeJS.ErrnoException;
  const frames = stack.replace(message, '').match(/(?<=^ +at ).*/gm) ?? [];
  return { name, code, stack: frames };
}
