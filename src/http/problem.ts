import { STATUS_CODES } from 'node:http';
import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import type { Problem } from '../contract/api.js';
import { ApiError } from '../contract/error.js';
import { describeError, note } from './observe.js';

const RETRY_AFTER_SECONDS = 1;
/** How long the rest of a refused upload is read and thrown away. */
const LINGER_MS = 5000;

export const notFound: RequestHandler = (_req, res) => {
  note(res, { route: 'other' });
  throw new ApiError(404, 'There is nothing at this path; /docs lists the routes.');
};

/** The caller's view of any error. One of ours is noted for the log. */
export function toProblem(error: unknown, res: Response): Problem {
  const problem = problemOf(error);
  if (problem.status === 500) note(res, { error: describeError((error as Error | undefined)?.cause ?? error) });
  return problem;
}

function problemOf(error: unknown): Problem {
  if (error instanceof ApiError) return error.toProblem();
  // Express and its static files mark the caller's faults, such as a broken escape or range, with a status.
  const status = (error as { status?: unknown } | undefined)?.status;
  if (typeof status === 'number' && status >= 400 && status < 500) {
    const problem = new ApiError(status, 'The path or a header of the request cannot be served.').toProblem();
    return { ...problem, title: STATUS_CODES[status] ?? problem.title };
  }
  return new ApiError(500, 'The server failed; its log has the place, under this request id.').toProblem();
}

export const sendProblem: ErrorRequestHandler = (error, req, res, _next) => {
  const problem = toProblem(error, res);
  if (res.headersSent) return void res.destroy();
  const body = Buffer.from(JSON.stringify(problem));
  res.status(problem.status);
  res.set({ 'Content-Type': 'application/problem+json', 'Content-Length': `${body.length}` });
  if (problem.status === 503) res.set('Retry-After', `${RETRY_AFTER_SECONDS}`);
  if (req.complete) res.end(body);
  else answerBeforeUploadEnds(req, res, body);
};

/** Closing on unread bytes resets the connection, and the client would see that in place of the answer. */
function answerBeforeUploadEnds(req: Request, res: Response, body: Buffer): void {
  res.set('Cache-Control', 'no-transform').write(body);
  const timer = setTimeout(() => res.destroy(), LINGER_MS).unref();
  res.once('close', () => clearTimeout(timer));
  req.once('end', () => res.end()).resume();
}
